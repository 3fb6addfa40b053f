"""Carries the fog game to a notebook."""

import anywidget
import traitlets

from ..player import assets


class FogWidget(anywidget.AnyWidget):
    _esm = assets.widget_script("fog_widget")
    _css = assets.style()

    game = traitlets.Unicode().tag(sync=True)
