"""A cell's output: a live widget, with a still and plain text to fall back on."""

import hashlib
import uuid
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import ipywidgets
from traitlets import Int, Unicode

from ..drawing.film import Film
from ..drawing.stills import preview
from . import assets
from .page import notebook_file, show_png

WIDGET_MIME = "application/vnd.jupyter.widget-view+json"
# This user and this notebook, or this kernel if it has no notebook.
_OWNER = repr((Path.home(), notebook_file() or uuid.uuid4()))


class Widget(anywidget.AnyWidget):
    """Hands JSON `data` to one of the scripts in web/ whose names end in `_widget`."""

    _css = Unicode().tag(sync=True)
    data = Unicode().tag(sync=True)
    # Outside JupyterLab, web/player/work.js keeps a student's answers under this.
    owner = Unicode(hashlib.sha256(_OWNER.encode()).hexdigest()[:16]).tag(sync=True)

    def __init__(self, script: str, data: str, **traits: str) -> None:
        super().__init__(
            _anywidget_id=f"goldenviz.{script}",  # a page holds one style sheet for each id
            _esm=assets.script(script),
            _css=assets.style(script),
            data=data,
            **traits,
        )


class Player(Widget):
    """Plays packed films."""

    # Each slider's position and last position. The browser sets them from the film.
    position0 = Int(0).tag(sync=True)
    position1 = Int(0).tag(sync=True)
    last0 = Int(1).tag(sync=True)
    last1 = Int(1).tag(sync=True)

    def with_sliders(self, count: int) -> ipywidgets.Box:
        """Put the player in a box with ipywidgets sliders, which the browser links to it."""
        sliders = []
        for i in range(count):
            classes = ["gv-slider", f"gv-slider{i}"]
            slider = ipywidgets.IntSlider(max=1, readout=False, _dom_classes=classes)
            ipywidgets.jsdlink((self, f"last{i}"), (slider, "max"))
            ipywidgets.jslink((self, f"position{i}"), (slider, "value"))
            sliders.append(slider)
        return ipywidgets.Box([self, *sliders], _dom_classes=["gv-view"])


def bundle(
    widget: Widget, still: dict[str, str], text: str, box: ipywidgets.Box | None = None
) -> Any:
    """Return an output's data. Where a host needs metadata too, as Colab does, return both."""
    view = {"model_id": (box or widget).model_id, "version_major": 2, "version_minor": 0}
    data = {WIDGET_MIME: view, **still, "text/plain": text}
    _, metadata = widget._repr_mimebundle_() or ({}, {})
    return (data, metadata) if metadata else data


def still(film: Film, title: str = "", table: str = "") -> dict[str, str]:
    """Draw what stands for a film where its widget can't be shown. LaTeX takes only the PNG."""
    frame = film.frames[film.still]
    question = frame.question.text if frame.question else ""
    lines = filter(None, [title, frame.caption, question, *film.notes, *frame.cautions])
    words = "".join(f"<p>{escape(line)}</p>" for line in lines)
    return show_png(preview(frame), frame.columns, frame.caption, words + table)
