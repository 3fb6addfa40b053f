"""Our widgets' base class, and the player, under ipywidgets sliders that are linked to it."""

import anywidget
import ipywidgets
import traitlets

from . import assets
from .notebook import owner


class Widget(anywidget.AnyWidget):
    """Hands JSON `data` to a script in web/. The one for an answer box needs no more."""

    _css = assets.style()

    data = traitlets.Unicode().tag(sync=True)
    # Outside JupyterLab, web/work.js keeps a student's answers under this.
    owner = traitlets.Unicode(owner()).tag(sync=True)

    def __init__(self, script: str, data: str, **traits: str) -> None:
        super().__init__(_esm=assets.widget_script(script), data=data, **traits)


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
