"""The live site: the course with Python in its pages. Start at additions.py.

The files in worker/ run in the reader's browser. The others run when the site is built.
"""
