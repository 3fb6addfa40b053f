"""Films on a plain web page, with no Python and no request to anywhere."""

import hashlib
import sys
import uuid
from html import escape
from pathlib import Path

from . import assets

RUN_ALL = "Choose <strong>Run ▸ Run All Cells</strong>"


def as_text(html: str, classes: str = "") -> str:
    """Wrap HTML so that MathJax leaves any dollar signs in it alone."""
    return f'<div class="{classes} tex2jax_ignore mathjax_ignore">{html}</div>'


def embed(kind: str, data: str) -> str:
    """A "view", an "exercise" or a "tally", from its JSON."""
    # With no "<" in it, no text in the data can end the script element.
    safe = data.replace("<", "\\u003c")
    return f'<div class="gv-{kind}"><script type="application/json">{safe}</script></div>'


def document(title: str, head: str, body: str) -> str:
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<link rel="icon" href="data:,"><title>{escape(title)}</title>{head}</head>\n'
        f'<body class="gv-page">{body}</body></html>\n'
    )


def standalone(packed: str, title: str) -> str:
    style = (
        ":root{color-scheme:light dark;--gv-widest:1100px;--gv-type:17px}"
        "body{background:var(--gv-paper)}main{display:flex;justify-content:center}"
    )
    head = f"<style>{assets.style()}{style}</style>"
    body = f"<main>{embed('view', packed)}</main><script>{assets.script('page')}</script>"
    return document(title, head, body)


def notebook_file() -> Path | None:
    """Return the notebook's file, if VS Code or the Jupyter server has named it to the kernel."""
    variables = vars(sys.modules["__main__"])
    name = variables.get("__vsc_ipynb_file__") or variables.get("__session__")
    return Path(name) if name else None


def owner() -> str:
    """Return a hash of this user and this notebook, or of this kernel if it has no notebook."""
    facts = Path.home(), notebook_file() or uuid.uuid4()
    return hashlib.sha256(repr(facts).encode()).hexdigest()[:16]
