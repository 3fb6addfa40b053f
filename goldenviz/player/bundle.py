"""What a cell's output holds: a live widget, with a still and plain text to fall back on."""

import base64
from html import escape
from typing import Any

import ipywidgets

from ..drawing.film import Film
from ..drawing.stills import preview
from .page import RUN_ALL, as_text
from .widget import Widget

WIDGET_MIME = "application/vnd.jupyter.widget-view+json"
_PIXELS_ACROSS_A_PANEL = 400


def bundle(
    inner: Widget,
    still: dict[str, str],
    text: str,
    within: ipywidgets.Box | None = None,
) -> Any:
    """The output's data. Where a host needs metadata too, as Colab does, it is a pair of both."""
    view = {"model_id": (within or inner).model_id, "version_major": 2, "version_minor": 0}
    data = {WIDGET_MIME: view, **still, "text/plain": text}
    _, metadata = inner._repr_mimebundle_() or ({}, {})
    return (data, metadata) if metadata else data


def still(film: Film, title: str = "", table: str = "") -> dict[str, str]:
    """What stands for a film where its widget can't be shown. LaTeX and PDF take only the PNG."""
    frame = film.frames[film.still]
    png = base64.b64encode(preview(frame)).decode()
    html = (
        f'<img src="data:image/png;base64,{png}" width="{_PIXELS_ACROSS_A_PANEL * frame.columns}" '
        f'alt="Picture. {escape(frame.caption)}">'
    )
    question = frame.question.text if frame.question else ""
    for line in (title, frame.caption, question, *film.notes, *frame.cautions):
        if line:
            html += f"<p>{escape(line)}</p>"
    html += f'{table}<p class="gv-unrun"><em>This is a still. {RUN_ALL} to make it work.</em></p>'
    return {"text/html": as_text(html, "gv-still"), "image/png": png}
