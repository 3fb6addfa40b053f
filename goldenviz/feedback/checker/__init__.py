"""What `gv.check` establishes about a search. Start at faults.py."""
