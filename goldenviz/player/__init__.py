"""Show films: in a notebook, on a web page or as a file. Start at view.py.

The player itself is in web/, and runs in the browser. Only `widget` needs ipywidgets.
"""
