"""What a cell's output holds: a live widget, with a still and plain text to fall back on."""

import base64
from html import escape
from typing import Any

import ipywidgets

from ..figures.film import Film
from ..figures.stills import preview

WIDGET_MIME = "application/vnd.jupyter.widget-view+json"


def bundle(widget: ipywidgets.Widget, html: str, text: str) -> dict[str, Any]:
    # Built from the model's id, because ipywidgets 7 bypasses a widget's own bundle.
    view = {"model_id": widget.model_id, "version_major": 2, "version_minor": 0}
    return {WIDGET_MIME: view, "text/html": html, "text/plain": text}


def as_text(html: str, classes: str = "") -> str:
    """Wrap HTML so that MathJax leaves any dollar signs in it alone."""
    return f'<div class="{classes} tex2jax_ignore mathjax_ignore">{html}</div>'


def still(film: Film, title: str = "") -> str:
    frame = film.frames[film.still]
    png = base64.b64encode(preview(frame)).decode()
    width = 400 * min(2, len(frame.picture.heights))
    lines = [title, frame.caption, frame.ask.question if frame.ask else "", *film.notes]
    return as_text(
        f'<img src="data:image/png;base64,{png}" width="{width}" '
        f'alt="Picture. {escape(frame.caption)}">'
        + "".join(f"<p>{escape(line)}</p>" for line in lines if line)
        + '<p class="gv-unrun"><em>This is a still. Run the cell to get its controls.</em></p>',
        "gv-still",
    )
