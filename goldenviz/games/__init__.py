"""The games and the playground. Each loads on first use."""
