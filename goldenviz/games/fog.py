"""The game that opens the course: find the lowest point of a valley in fog.

The browser plays it, from web/fog_game.js. Python gives it the valleys, golden section's readings
of each, and the scenery.
"""

import json
import math
from typing import Any

from ..drawing.film import Film, Frame
from ..methods import golden
from ..player import page
from . import fog_scenery
from .fog_scenery import LENGTH, RIM

_READINGS = 6
_FLOOR = 18
# Where each valley is lowest, and the ledges on each of its sides. In these valleys golden section
# never compares two readings that look level.
_VALLEYS = [(68, 2), (23, 1), (77, 1), (36, 2)]


class FogGame:
    def __init__(self) -> None:
        self._json = json.dumps(
            {
                "length": LENGTH,
                "purse": _READINGS,
                "valleys": [_valley(lowest, ledges) for lowest, ledges in _VALLEYS],
                "scenery": fog_scenery.for_browser(),
            },
            separators=(",", ":"),
        )

    def __repr__(self) -> str:
        return f"A valley in fog, {LENGTH} long. Find its lowest point with {_READINGS} readings."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..player.widget import Widget, bundle, still  # only a notebook needs these

        film = Film([Frame([fog_scenery.poster()], repr(self))], [], repr(self))
        return bundle(Widget("fog_widget", self._json), still(film), repr(self))

    def _repr_page_(self) -> str:
        return page.embed("fog", self._json)


def fog_game() -> FogGame:
    """A valley in fog to search by clicking. Then golden section searches the same valley.

    >>> gv.fog_game()
    A valley in fog, 100 long. Find its lowest point with 6 readings.
    """
    return FogGame()


def _valley(lowest: int, ledges: int) -> dict[str, Any]:
    # The ground runs straight from each whole number to the next, so these heights are exact.
    heights = [round(_height(x, lowest, ledges), 1) for x in range(LENGTH + 1)]

    def ground(x: float) -> float:
        left = min(int(x), LENGTH - 1)
        return heights[left] + (x - left) * (heights[left + 1] - heights[left])

    run = golden(ground, 0, LENGTH, budget=_READINGS)
    readings = [{"place": probe.x, "height": probe.value} for probe in run.probes]
    return {"heights": heights, "golden": readings}


def _height(x: float, lowest: int, ledges: int) -> float:
    """Both sides climb to the rim. A ledge slows the climb, but never stops it."""
    side = lowest if x < lowest else LENGTH - lowest
    climbed = math.pow(abs(x - lowest) / side, 1.2)
    angle = 2 * math.pi * ledges
    return _FLOOR + (RIM - _FLOOR) * (climbed + 0.6 * math.sin(angle * climbed) / angle)
