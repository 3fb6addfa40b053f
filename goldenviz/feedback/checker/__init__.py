"""What `gv.check` establishes about a search. Start at verdict.py."""
