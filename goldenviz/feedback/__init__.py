"""Feedback on a student's own work: watching a search, checking it, and exercises."""
