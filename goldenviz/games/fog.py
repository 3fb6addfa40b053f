"""The game that opens the course: find the lowest point of a valley in fog.

The browser plays it, from fog_game.js. Python gives it the valleys, golden section's readings of
each, and the scenery. That is the same for every valley, so it gives nothing away.
"""

import math
import random
from dataclasses import asdict
from pathlib import Path
from typing import Any

from ..drawing.panel import Scale
from ..drawing.shapes import Rectangle
from ..drawing.style import CENTRE, PAPER, SPENT, WIDTH
from ..methods import golden
from ..pictures.graph import X_STAR, probe_marker
from ..player.box import Box
from ..player.page import show_png

_STILL = Path(__file__).with_name("fog.png")  # a screenshot of the game, before any reading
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


def fog_game() -> Box:
    """Show a valley in fog to search by clicking. Then golden section searches the same valley.

    Returns
    -------
    Box
        It displays as the game, and needs no kernel.

    Examples
    --------
    >>> gv.fog_game()
    A valley in fog, 100 long. Find its lowest point with 6 readings.
    """
    text = f"A valley in fog, {_LENGTH} long. Find its lowest point with {_READINGS} readings."
    game = _build_game()
    return Box("fog", text, show_png(_STILL.read_bytes(), 2, text, f"<p>{text}</p>"), game, game)


def _build_game() -> dict[str, Any]:
    """Return all that the browser needs. The markers are the stepper's own."""
    scenery = {
        "size": [WIDTH, _TOP],
        "scale": asdict(_SCALE),
        "fogTop": _FOG_TOP,
        "hills": _HILLS,
        "fog": _draw_fog(),
        "markers": {
            "new": probe_marker(new=True, size=16).svg(),
            "reused": probe_marker(new=False, size=15).svg(),
            "old": probe_marker(new=False, size=10, spent=True).svg(),
            "lowest": X_STAR.svg(),
        },
    }
    valleys = [_build_valley(*valley) for valley in _VALLEYS]
    return {"length": _LENGTH, "purse": _READINGS, "valleys": valleys, "scenery": scenery}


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


def _draw_fog() -> str:
    """Draw a bank that hides the foot of the hills, billows along its top, and pale wisps below.

    It is SVG, which the browser blurs.
    """
    pick = random.Random(5).randint
    clouds = [(CENTRE, 100, 400, 62, PAPER, 0.99), (CENTRE, 96, 400, 62, SPENT, 0.26)]
    for x in range(0, WIDTH + 1, 40):
        clouds.append((x, pick(144, 154), 34, pick(14, 20), SPENT, 0.12))
    for y in range(_BASE + 14, 150, 13):
        for x in range(pick(0, 120), WIDTH + 40, 190):
            clouds.append((x, y, pick(45, 75), pick(7, 11), PAPER, 0.42))
    return "".join(
        Rectangle(x - across, x + across, y - up, y + up, colour, opacity, up).svg()
        for x, y, across, up, colour, opacity in clouds
    )
