"""Lesson 1's two movable probes in fog: what the readings allow, and what they rule out."""

import math
from collections.abc import Callable
from itertools import pairwise

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Label, Panel, Scale
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import ALARM, CENTRE, INK, KEPT, NEW, SPENT, TALL
from ..player.view import View
from ..search.inputs import Interval
from ..search.notation import Notation, NotationLike, notation_of
from ..search.unimodal import Point
from . import graph as symbols
from .graph import sample
from .letters import letter

_A, _B = 0, 10
_PLACES = range(_A + 1, _B)
# The right part goes, then the left part, and then a tie takes both.
_TOUR = [(3, 7), (2, 5), (2, 7)]

# Values of y in the panel, from the bottom up.
_RULED_OUT = 9
_LETTERS = 28
_AXIS = 44
_REMARK = 250
_ALARM = 262
_CEILING = 272
_SCALE = Scale(_A, _B, y0=0, y1=10, bottom=_AXIS, top=_CEILING)


def two_probes(*, notation: NotationLike = None) -> View:
    """Two probes to move, and what their readings rule out.

    >>> gv.two_probes()
    f(c) = 4.0 is below f(d) = 5.0, so the part right of d goes...
    """
    names = notation_of(notation)
    frame_of: dict[tuple[int, int], Frame] = {}
    for one in _PLACES:
        for other in _PLACES:
            # Swapping the two probes changes nothing, so half of the frames are already made.
            frame_of[one, other] = frame_of.get((other, one)) or _frame(sorted({one, other}), names)
    sliders = [
        Slider("one probe", [f"one probe at {x}" for x in _PLACES]),
        Slider("the other", [f"the other at {x}" for x in _PLACES]),
    ]
    tour = [list(frame_of).index(places) for places in _TOUR]
    film = Film(
        list(frame_of.values()),
        sliders,
        summary=frame_of[_TOUR[0]].caption,
        start=tour[0],
        still=tour[0],
        drag_stops=[_SCALE.x(x) for x in _PLACES],
        tour=tour,
    )
    return View([film])


def _reading(x: float) -> float:
    return round(3 + 0.55 * math.pow(abs(x - 4.5), 1.4), 1)


def _frame(places: list[int], names: Notation) -> Frame:
    probes: list[Point] = [(x, _reading(x)) for x in places]
    c, fc = probes[0]
    d, fd = probes[-1]
    stars = "The stars show that x* may be on either side of the lower probe."
    left, right = f"f({names.c})", f"f({names.d})"
    kept: Interval
    if c == d:
        kept = _A, _B
        caption = f"One reading, f({c}) = {fc}, rules out nothing: x* could be on either side."
    elif fc == fd:
        kept = c, d
        caption = (
            f"A tie: {left} = {right} = {fc}. The bottom is between them, so both outer parts go."
        )
    elif fc < fd:
        kept = _A, d
        caption = (
            f"{left} = {fc} is below {right} = {fd}, so the part right of {names.d} goes. {stars}"
        )
    else:
        kept = c, _B
        caption = (
            f"{left} = {fc} is above {right} = {fd}, so the part left of {names.c} goes. {stars}"
        )
    a, b = kept
    counter = f"Kept: [{a}, {b}], {(b - a) / (_B - _A):.0%} of the interval"
    panels = [_allowed(probes, kept), _forbidden(probes, kept)]
    for panel in panels:
        _foreground(panel, probes, kept, names)
    return Frame(panels, caption, counter)


def _allowed(probes: list[Point], kept: Interval) -> Panel:
    """Valleys through the readings: one on the best probe's shorter side, two on its longer."""
    panel = _background("Valleys that fit the readings", probes, kept)
    best, lowest_reading = min(probes, key=lambda probe: probe[1])
    sides = list(pairwise(sorted({*kept, best})))  # after a tie there is only one
    start, end = max(sides, key=lambda side: side[1] - side[0])
    bottoms = [(left + right) / 2 for left, right in sides if (left, right) != (start, end)]
    bottoms += [start + 0.3 * (end - start), start + 0.7 * (end - start)]

    places = [x for x, _ in probes]
    floors = [0.3 * lowest_reading, 0.75 * lowest_reading, 0.5 * lowest_reading]
    for i, (bottom, floor) in enumerate(zip(bottoms, floors, strict=False)):
        curve = sample(_valley(probes, bottom, floor), _A, _B, through=[bottom, *places], gaps=50)
        panel.curve(_SCALE, curve, between=(_AXIS, _CEILING), width=1.3)
        panel.marker(symbols.X_STAR, _SCALE.at(bottom, floor), id=f"star {i}")
    return panel


def _valley(probes: list[Point], bottom: float, floor: float) -> Callable[[float], float]:
    """A curve through the probes that falls to `floor` at x = `bottom`, and rises on both sides."""

    def valley(x: float) -> float:
        # Each side is a power of the distance from the bottom, fitted to the probes on that side.
        same_side = [(at, value) for at, value in probes if (at - bottom) * (x - bottom) > 0]
        outwards = sorted((abs(at - bottom), value - floor) for at, value in same_side or probes)
        near, near_rise = outwards[0]
        far, far_rise = outwards[-1]
        power = 1.7  # any will do, if there is only one probe to fit
        if far > near and far_rise > near_rise:
            power = math.log(far_rise / near_rise) / math.log(far / near)
        return floor + near_rise * math.pow(abs(x - bottom) / near, power)

    return valley


def _forbidden(probes: list[Point], kept: Interval) -> Panel:
    """What it would take for x* to be in a part that is ruled out."""
    panel = _background("If x* were in a ruled-out part…", probes, kept)
    if len(probes) == 1:
        panel.label(Text("nothing is ruled out", SPENT, size=15), (CENTRE, _REMARK))
    else:
        (c, fc), (d, fd) = probes
        rim, floor = 9.5, 1.0
        x_star = (d + _B) / 2 if fc < fd else (_A + c) / 2
        turns = [(_A, rim), *probes, (x_star, floor), (_B, rim)]
        if fc == fd:  # a tie needs a dip between the probes too
            turns.append(((c + d) / 2, fc - 1.2))
        panel.curve(_SCALE, _smooth(sorted(turns)), between=(_AXIS, _CEILING), colour=ALARM)
        panel.marker(symbols.X_STAR, _SCALE.at(x_star, floor), id="star")
        text = Text("…there would be a second valley", ALARM, size=14, bold=True)
        panel.label(text, (CENTRE, _ALARM), backed=True)
    return panel


def _smooth(points: list[Point]) -> list[Point]:
    """A curve that joins each point to the next by half a cosine wave."""
    pieces = 12
    curve = []
    for (x0, y0), (x1, y1) in pairwise(points):
        for i in range(pieces + 1):
            eased = (1 - math.cos(math.pi * i / pieces)) / 2
            curve.append((x0 + (x1 - x0) * i / pieces, y0 + (y1 - y0) * eased))
    return curve


def _background(title: str, probes: list[Point], kept: Interval) -> Panel:
    panel = Panel(TALL, title)
    left, right = _SCALE.x(kept[0]), _SCALE.x(kept[1])
    panel.add(Rectangle(left, right, _AXIS, _CEILING, KEPT, opacity=0.09))
    symbols.x_axis(panel, _AXIS)
    symbols.interval_bar(panel, left, right, _AXIS)
    for x, y in probes:
        panel.add(Line(((_SCALE.x(x), _AXIS), _SCALE.at(x, y)), SPENT))
    return panel


def _foreground(panel: Panel, probes: list[Point], kept: Interval, names: Notation) -> None:
    letters = [_letter("a", names.a, _A, INK), _letter("b", names.b, _B, INK)]
    for role, name, (x, y) in zip("cd", (names.c, names.d), probes, strict=False):
        panel.marker(symbols.probe_marker(new=True, size=17), _SCALE.at(x, y), f"probe {role}")
        letters.append(_letter(role, name, x, NEW))
    panel.row(_LETTERS, letters)
    for start, end in ((_A, kept[0]), (kept[1], _B)):
        if end > start:
            panel.label(symbols.RULED_OUT, (_SCALE.x((start + end) / 2), _RULED_OUT))


def _letter(role: str, name: str, x: float, colour: str) -> Label:
    return Label(letter(name, colour), _SCALE.x(x), id=f"letter {role}")
