"""All that stands behind methods.py and run.py. Start at driver.py."""
