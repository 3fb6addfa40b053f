"""The methods, the Run that they return, and its cautions. Start at methods.py."""
