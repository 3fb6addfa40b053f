"""The game that opens the course: find the lowest point of a valley in fog.

The browser plays it, from fog_game.js. Python gives it the valleys, golden section's readings of
each, and the scenery. That is the same for every valley, so it gives nothing away.
"""

import json
import math
import random
from dataclasses import asdict
from typing import Any

from ..drawing.film import Film, Frame
from ..drawing.panel import Panel, Scale
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import CENTRE, PAPER, SPENT, WIDTH
from ..methods import golden
from ..pictures.graph import X_STAR, interval_bar, probe_marker
from ..player import page

_LENGTH = 100  # of the ground
_FLOOR, _RIM = 18, 90  # its lowest height, and its height at both ends
_READINGS = 6
# Where each valley is lowest, and the ledges on each of its sides. In these valleys golden section
# never compares two readings that look level.
_VALLEYS = [(68, 2), (23, 1), (77, 1), (36, 2)]

# Heights in the picture, in points. The two players' bars go below the base.
_BASE, _FOG_TOP, _TOP = 62, 164, 200
_SCALE = Scale(0, _LENGTH, 0, _RIM, bottom=_BASE, top=148, left=40, right=320)
# Beyond each end, the ground climbs out of the fog. Each point is a place and a height.
_HILLS: list[list[tuple[float, float]]] = [
    [(-15, 128), (-12, 142), (-9.5, 131), (-7.5, 133), (-5, 116), (-3, 109), (0, _RIM)],
    [(100, _RIM), (103, 107), (105, 112), (108, 129), (110, 126), (113, 139), (115, 132)],
]


class FogGame:
    """The game, as a notebook or a page displays it."""

    def __repr__(self) -> str:
        return f"A valley in fog, {_LENGTH} long. Find its lowest point with {_READINGS} readings."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..player.widget import Widget, bundle, still  # only a notebook needs these

        film = Film([Frame([_draw_still()], repr(self))], [], repr(self))
        return bundle(Widget("fog_widget", _pack_game()), still(film), repr(self))

    def _repr_page_(self) -> str:
        return page.embed("fog", _pack_game())


def fog_game() -> FogGame:
    """Show a valley in fog to search by clicking. Then golden section searches the same valley.

    Returns
    -------
    FogGame
        It displays as the game, and needs no kernel.

    Examples
    --------
    >>> gv.fog_game()
    A valley in fog, 100 long. Find its lowest point with 6 readings.
    """
    return FogGame()


def _pack_game() -> str:
    """Write all that the browser needs as JSON. The markers are the stepper's own."""
    scenery = {
        "size": [WIDTH, _TOP],
        "scale": asdict(_SCALE),
        "fogTop": _FOG_TOP,
        "hills": _HILLS,
        "fog": "".join(shape.svg() for shape in _draw_fog(layers=1)),  # the browser blurs it
        "markers": {
            "new": probe_marker(new=True, size=16).svg(),
            "reused": probe_marker(new=False, size=15).svg(),
            "old": probe_marker(new=False, size=10, spent=True).svg(),
            "lowest": X_STAR.svg(),
        },
    }
    valleys = [_build_valley(*valley) for valley in _VALLEYS]
    game = {"length": _LENGTH, "purse": _READINGS, "valleys": valleys, "scenery": scenery}
    return json.dumps(game, separators=(",", ":"))


def _build_valley(lowest: int, ledges: int) -> dict[str, Any]:
    """Return the ground's height at each whole number, and golden section's readings of it."""
    angle = 2 * math.pi * ledges

    def ground(x: float) -> float:
        """Climb to the rim on both sides. A ledge slows the climb, but never stops it."""
        side = lowest if x < lowest else _LENGTH - lowest
        climbed = math.pow(abs(x - lowest) / side, 1.2)
        climbed += 0.6 * math.sin(angle * climbed) / angle
        return round(_FLOOR + (_RIM - _FLOOR) * climbed, 1)

    heights = list(map(ground, range(_LENGTH + 1)))
    probes = golden(ground, 0, _LENGTH, budget=_READINGS).probes
    readings = [{"place": probe.x, "height": probe.value} for probe in probes]
    return {"heights": heights, "golden": readings}


def _draw_fog(layers: int) -> list[Rectangle]:
    """Draw a bank that hides the foot of the hills, billows along its top, and pale wisps below."""
    shapes = []

    def add_cloud(
        x: float, y: float, half_width: int, half_height: int, colour: str, opacity: float
    ) -> None:
        """Make a soft edge, 12 points deep, from layers whose opacities add up to the cloud's."""
        opacity = round(1 - (1 - opacity) ** (1 / layers), 3)
        for layer in range(layers):
            inset = 12 * ((layer + 0.5) / layers - 0.5)
            across, up = half_width - 2 * inset, half_height - inset
            shapes.append(Rectangle(x - across, x + across, y - up, y + up, colour, opacity, up))

    pick = random.Random(5).randint
    add_cloud(CENTRE, 100, 400, 62, PAPER, 0.99)
    add_cloud(CENTRE, 96, 400, 62, SPENT, 0.26)
    for x in range(0, WIDTH + 1, 40):
        add_cloud(x, pick(144, 154), 34, pick(14, 20), SPENT, 0.12)
    for y in range(_BASE + 14, 150, 13):
        for x in range(pick(0, 120), WIDTH + 40, 190):
            add_cloud(x, y, pick(45, 75), pick(7, 11), PAPER, 0.42)
    return shapes


def _draw_still() -> Panel:
    """Draw the valley before any reading, for wherever the game can't run."""
    panel = Panel(_TOP)
    for hill in _HILLS:
        for drop in range(55):  # a hill is filled in by lines, from its outline down into the fog
            outline = tuple((_SCALE.x(x), _SCALE.y(max(y - drop, _RIM - 4))) for x, y in hill)
            panel.pin(Line(outline, SPENT, width=1.5))
    for shape in _draw_fog(layers=8):
        panel.pin(shape)
    panel.pin(Rectangle(0, WIDTH, 0, _BASE, PAPER))
    interval_bar(panel, _SCALE.left, _SCALE.right, _BASE)
    for x in range(0, _LENGTH + 1, 25):
        panel.label(Text(str(x), SPENT, size=11), (_SCALE.x(x), _BASE - 13))
    panel.label(Text("Where is the lowest point?", size=17, bold=True), (CENTRE, 20))
    return panel
