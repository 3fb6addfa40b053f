"""Our widgets' base class, and the player, under ipywidgets sliders that are linked to it."""

import anywidget
import ipywidgets
import traitlets

from . import assets
from .notebook import owner


class Widget(anywidget.AnyWidget):
    """Outside JupyterLab, web/work.js keeps a student's answers under the name of its `owner`."""

    _css = assets.style()

    owner = traitlets.Unicode(owner()).tag(sync=True)


class DataWidget(Widget):
    """Hands JSON to a script, such as that of an answer box."""

    data = traitlets.Unicode().tag(sync=True)

    def __init__(self, script: str, data: str) -> None:
        super().__init__(_esm=assets.widget_script(script), data=data)


class Player(Widget):
    """Plays the packed `film`."""

    _esm = assets.widget_script("player_widget")

    film = traitlets.Unicode().tag(sync=True)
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
