"""Carries the fog game to a notebook."""

import traitlets

from ..player import assets
from ..player.widget import Widget


class FogWidget(Widget):
    _esm = assets.widget_script("fog_widget")

    game = traitlets.Unicode().tag(sync=True)
