"""The trace: a student's code, a line at a time, beside the curve. Start at film.py."""
