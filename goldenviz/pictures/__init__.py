"""The stepper and the race: each turns Runs into a film. Start at stepper/film.py."""
