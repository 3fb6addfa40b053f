"""The player as a widget, under ipywidgets sliders that are linked to it in the browser."""

import anywidget
import ipywidgets
import traitlets

from . import assets


class Player(anywidget.AnyWidget):
    """Plays the packed `film`. If it is `clickable`, a click sends its x to Python."""

    _esm = assets.script("quiz.js", "player.js", "notebook.js")
    _css = assets.style()

    film = traitlets.Unicode().tag(sync=True)
    clickable = traitlets.Bool(False).tag(sync=True)
    # Each dial's position and last position. The browser sets them from the film.
    dial0 = traitlets.Int(0).tag(sync=True)
    dial1 = traitlets.Int(0).tag(sync=True)
    last0 = traitlets.Int(1).tag(sync=True)
    last1 = traitlets.Int(1).tag(sync=True)


def with_sliders(player: Player, dials: int) -> ipywidgets.Box:
    sliders = []
    for dial in range(dials):
        classes = ["gv-slider", f"gv-dial{dial}"]
        slider = ipywidgets.IntSlider(max=1, readout=False, _dom_classes=classes)
        ipywidgets.jsdlink((player, f"last{dial}"), (slider, "max"))
        ipywidgets.jslink((player, f"dial{dial}"), (slider, "value"))
        sliders.append(slider)
    return ipywidgets.Box([player, *sliders], _dom_classes=["gv-view"])
