"""What a view stands on: a plain web page, which needs no Python and no network, or a notebook."""

import base64
import sys
from html import escape
from pathlib import Path

_PIXELS_ACROSS_A_PANEL = 400


def as_text(html: str, classes: str = "") -> str:
    """Wrap HTML so that MathJax leaves any dollar signs in it alone."""
    return f'<div class="{classes} tex2jax_ignore mathjax_ignore">{html}</div>'


def show_png(png: bytes, panels: int, alt: str, html: str) -> dict[str, str]:
    """Return the data of an output that shows an image, so many panels wide, over some HTML."""
    encoded = base64.b64encode(png).decode()
    image = (
        f'<img src="data:image/png;base64,{encoded}" width="{_PIXELS_ACROSS_A_PANEL * panels}" '
        f'alt="Picture. {escape(alt)}">'
    )
    return {"text/html": as_text(image + html, "gv-still"), "image/png": encoded}


def embed(kind: str, data: str) -> str:
    """Return the HTML of a "view", "exercise", "tally" or "fog", which web/site/page.js starts."""
    # With no "<" in it, no text in the JSON can end the script element.
    safe = data.replace("<", "\\u003c")
    return f'<div class="gv-{kind}"><script type="application/json">{safe}</script></div>'


def document(title: str, head: str, body: str) -> str:
    """Return a whole page. `head` and `body` are HTML."""
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)}</title>{head}</head>\n'
        f'<body class="gv-page">{body}</body></html>\n'
    )


def notebook_file() -> Path | None:
    """Return the notebook's file, if VS Code or the Jupyter server has named it to the kernel."""
    variables = vars(sys.modules["__main__"])
    name = variables.get("__vsc_ipynb_file__") or variables.get("__session__")
    return Path(name) if name else None
