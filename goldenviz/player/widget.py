"""The player as a widget, under ipywidgets sliders that are linked to it in the browser."""

import anywidget
import ipywidgets
import traitlets

from . import assets


class Player(anywidget.AnyWidget):
    """Plays the packed `film`."""

    _esm = assets.widget_script("player_widget")
    _css = assets.style()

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
