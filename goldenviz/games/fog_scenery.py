"""The fog game's hills and fog. They are the same for every valley, so they give nothing away."""

import random
from dataclasses import asdict
from typing import Any, NamedTuple

from ..drawing.panel import Panel, Scale
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import CENTRE, PAPER, SPENT, WIDTH
from ..pictures import graph as symbols

LENGTH = 100  # of the ground
RIM = 90  # its height at both ends
_SOFT_EDGE = 12  # a cloud fades out over this many points

# Values of y in the picture, from the bottom up. The two players' bars go below the base.
_BASE = 62
_FOG_TOP = 164
_TOP = 200
_SCALE = Scale(0, LENGTH, 0, RIM, bottom=_BASE, top=148, left=40, right=WIDTH - 40)

# Beyond each end, the ground climbs out of the fog. Each point is a place and a height.
_LEFT_HILL = [(-15, 128), (-12, 142), (-9.5, 131), (-7.5, 133), (-5, 116), (-3, 109), (0, RIM)]
_RIGHT_HILL = [(100, RIM), (103, 107), (105, 112), (108, 129), (110, 126), (113, 139), (115, 132)]


class _Cloud(NamedTuple):
    x: float  # of its middle
    y: float
    half_width: float
    half_height: float
    colour: str
    opacity: float

    def shapes(self, layers: int) -> list[Rectangle]:
        """Each layer is smaller than the last, so several make a soft edge."""
        # Through all the layers, this adds up to the cloud's own opacity.
        opacity = round(1 - (1 - self.opacity) ** (1 / layers), 3)
        shapes = []
        for layer in range(layers):
            inset = _SOFT_EDGE * ((layer + 0.5) / layers - 0.5)
            across, up = self.half_width - 2 * inset, self.half_height - inset
            sides = self.x - across, self.x + across, self.y - up, self.y + up
            shapes.append(Rectangle(*sides, self.colour, opacity, rounding=round(up, 1)))
        return shapes


def _fog(layers: int) -> list[Rectangle]:
    """A bank that hides the foot of the hills, billows along its top, and pale wisps below."""
    pick = random.Random(5).randint
    clouds = [_Cloud(CENTRE, 100, 400, 62, PAPER, 0.99), _Cloud(CENTRE, 96, 400, 62, SPENT, 0.26)]
    for x in range(0, WIDTH + 1, 40):
        clouds.append(_Cloud(x, pick(144, 154), 34, pick(14, 20), SPENT, 0.12))
    for y in range(_BASE + 14, 150, 13):
        for x in range(pick(0, 120), WIDTH + 40, 190):
            clouds.append(_Cloud(x, y, pick(45, 75), pick(7, 11), PAPER, 0.42))
    return [shape for cloud in clouds for shape in cloud.shapes(layers)]


def for_browser() -> dict[str, Any]:
    """What web/fog_picture.js draws with. The markers are the stepper's own."""
    return {
        "size": [WIDTH, _TOP],
        "scale": asdict(_SCALE),
        "fogTop": _FOG_TOP,
        "hills": [_LEFT_HILL, _RIGHT_HILL],
        "fog": "".join(shape.svg() for shape in _fog(layers=1)),  # the browser blurs it
        "markers": {
            "new": symbols.probe_marker(new=True, size=16).svg(),
            "reused": symbols.probe_marker(new=False, size=15).svg(),
            "old": symbols.probe_marker(new=False, size=10, spent=True).svg(),
            "lowest": symbols.X_STAR.svg(),
        },
    }


def poster() -> Panel:
    """The valley before any reading, for wherever the game can't run."""
    below = _BASE - 22  # it has no bars, so only the numbers need room under it
    panel = Panel(_TOP - below)
    # A hill is filled in by lines from its outline down into the fog.
    for hill in (_LEFT_HILL, _RIGHT_HILL):
        outline = [(_SCALE.x(x), _SCALE.y(y)) for x, y in hill]
        for drop in range(round(max(y for _, y in outline) - _SCALE.top) + 6):
            lowered = tuple((x, max(y - drop, _SCALE.top - 4)) for x, y in outline)
            panel.pin(Line(lowered, SPENT, width=1.5), (0, -below))
    for shape in _fog(layers=8):
        panel.pin(shape, (0, -below))
    panel.pin(Rectangle(0, WIDTH, 0, _BASE - below, PAPER))
    symbols.interval_bar(panel, _SCALE.left, _SCALE.right, _BASE - below)
    for x in range(0, LENGTH + 1, 25):
        panel.label(Text(str(x), SPENT, size=11), (_SCALE.x(x), 9))
    panel.label(Text("Where is the lowest point?", size=17, bold=True), (CENTRE, 68))
    return panel
