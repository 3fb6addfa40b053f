"""Check a student's table of a search. Start at check.py."""
