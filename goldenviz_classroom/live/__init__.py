"""The live site: the course with Python in its pages.

runtime.py and needs.py run when the site is built. session.py runs in the reader's browser.
"""

# Packages that the notebooks have and the page has not, and what to call them.
ONLY_IN_NOTEBOOKS = {
    "matplotlib": "matplotlib",
    "scipy": "SciPy",
    "IPython": "Jupyter",
    "ipywidgets": "Jupyter",
    "anywidget": "Jupyter",
}
