"""Our widgets' base class, and the player, under ipywidgets sliders that are linked to it."""

import base64
from html import escape
from typing import Any

import anywidget
import ipywidgets
import traitlets

from ..drawing.film import Film
from ..drawing.stills import preview
from . import assets
from .page import RUN_ALL, as_text, owner


class Widget(anywidget.AnyWidget):
    """Hands JSON `data` to a script in web/. The one for an answer box needs no more."""

    _css = traitlets.Unicode().tag(sync=True)
    data = traitlets.Unicode().tag(sync=True)
    # Outside JupyterLab, web/work.js keeps a student's answers under this.
    owner = traitlets.Unicode(owner()).tag(sync=True)

    def __init__(self, script: str, data: str, **traits: str) -> None:
        super().__init__(
            _anywidget_id=f"goldenviz.{script}",  # a page holds one style sheet for each id
            _esm=assets.script(script),
            _css=assets.style(script),
            data=data,
            **traits,
        )


class Player(Widget):
    """Plays a packed film."""

    # Each slider's position and last position. The browser sets them from the film.
    position0 = traitlets.Int(0).tag(sync=True)
    position1 = traitlets.Int(0).tag(sync=True)
    last0 = traitlets.Int(1).tag(sync=True)
    last1 = traitlets.Int(1).tag(sync=True)


def with_sliders(player: Player, count: int) -> ipywidgets.Box:
    sliders = []
    for i in range(count):
        classes = ["gv-slider", f"gv-slider{i}"]
        slider = ipywidgets.IntSlider(max=1, readout=False, _dom_classes=classes)
        ipywidgets.jsdlink((player, f"last{i}"), (slider, "max"))
        ipywidgets.jslink((player, f"position{i}"), (slider, "value"))
        sliders.append(slider)
    return ipywidgets.Box([player, *sliders], _dom_classes=["gv-view"])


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
