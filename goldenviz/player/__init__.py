"""Show films: in a notebook, on a web page or as a file. Start at view.py.

The player itself runs in the browser. Its sources are in web/, beside this package, and static/
holds what is built from them. Only `widget` needs ipywidgets.
"""
