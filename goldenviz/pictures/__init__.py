"""The stepper, the race and the lessons' pictures, all on one graph panel. Start at stepper/."""
