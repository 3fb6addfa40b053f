"""For instructors: the command line, the offline site and problem sheets."""
