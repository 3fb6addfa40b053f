"""The player in a notebook: views, and the controls that need Python."""
