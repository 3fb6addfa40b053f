"""Things for a student to do: exercises, a checker for their code, and two games."""
