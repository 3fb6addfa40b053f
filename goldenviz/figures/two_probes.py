"""Two movable probes in fog: what the readings allow, and what they rule out."""

import math
from collections.abc import Callable
from itertools import pairwise

from ..search.shape import Point
from . import graph
from .film import Dial, Film, Frame, Sketches
from .shapes import Block, Dot, Line, Text
from .sketch import LEFT, RIGHT, Sketch, Window, probe_dot
from .style import ALARM, INK, KEPT, NEW, SPENT, TALL, TARGET, WIDTH

_AXIS, _CEILING = 44, 272
_WINDOW = Window(0, 10, 0, 10, _AXIS, _CEILING)
_PLACES = range(1, 10)


def _reading(x: float) -> float:
    return round(3 + 0.55 * math.pow(abs(x - 4.5), 1.4), 1)


def _valley(probes: list[Point], m: float, floor: float) -> Callable[[float], float]:
    """A curve through the probes that falls to `floor` at m, and rises on both sides of it."""

    def height(x: float) -> float:
        side = [p for p in probes if (p[0] - m) * (x - m) > 0] or probes
        (near, rise), *rest = sorted((abs(at - m), y - floor) for at, y in side)
        power = 1.7
        if rest and rest[0][0] > near and rest[0][1] > rise:
            power = math.log(rest[0][1] / rise) / math.log(rest[0][0] / near)
        return floor + rise * math.pow(abs(x - m) / near, power)

    return height


def _panel(title: str, probes: list[Point], kept: tuple[float, float]) -> Sketch:
    sketch = Sketch(TALL, title)
    left, right = map(_WINDOW.x, kept)
    sketch.add(Block(left, right, _AXIS, _CEILING, KEPT, 0.09))
    sketch.pin(Line((LEFT, RIGHT), (_AXIS, _AXIS), SPENT))
    sketch.bar(left, right, _AXIS)
    for x, y in probes:
        sketch.line((_WINDOW.x(x), _AXIS), _WINDOW.at(x, y), SPENT)
    return sketch


def _finish(sketch: Sketch, probes: list[Point], kept: tuple[float, float]) -> Sketch:
    names = [("a", 0.0, INK), ("b", 10.0, INK)]
    for letter, (x, y) in zip("cd", probes, strict=False):
        sketch.dot(probe_dot(True, 17), _WINDOW.at(x, y), letter)
        names.append((letter, x, NEW))
    sketch.row(28, [(Text(n, colour, 17, True), _WINDOW.x(x), n + "!") for n, x, colour in names])
    for p, q in ((0, kept[0]), (kept[1], 10)):
        if q > p:
            sketch.label(Text("ruled out", SPENT, bold=True), (_WINDOW.x((p + q) / 2), 9))
    return sketch


def _allowed(probes: list[Point], kept: tuple[float, float]) -> Sketch:
    sketch = _panel("Valleys that fit the readings", probes, kept)
    best, low = min(probes, key=lambda p: p[1])
    cuts = sorted({*kept, best})
    bottoms = [(p + q) / 2 for p, q in pairwise(cuts)]
    p, q = max(pairwise(cuts), key=lambda part: part[1] - part[0])
    bottoms = [m for m in bottoms if not p < m < q] + [p + (q - p) * t for t in (0.3, 0.7)]
    for i, m in enumerate(bottoms):
        floor = low * (0.3, 0.75, 0.5)[i]
        curve = graph.sample(_valley(probes, m, floor), 0, 10, [m, *(x for x, _ in probes)], 50)
        sketch.curve(_WINDOW, curve, (_AXIS, _CEILING), INK, 1.3)
        sketch.dot(Dot("*", TARGET, 17), _WINDOW.at(m, floor), f"star{i}")
    return _finish(sketch, probes, kept)


def _forbidden(probes: list[Point], kept: tuple[float, float]) -> Sketch:
    sketch = _panel("Could x* be in a ruled-out part?", probes, kept)
    if len(probes) == 1:
        sketch.label(Text("nothing is ruled out", SPENT, 15), (WIDTH / 2, 250))
        return _finish(sketch, probes, kept)
    (c, at_c), (d, at_d) = probes
    m = (d + 10) / 2 if at_c < at_d else c / 2
    dip = [((c + d) / 2, at_c - 1.2)] if at_c == at_d else []
    knots = sorted([(0, 9.5), *probes, *dip, (m, 1.0), (10, 9.5)])
    curve = [
        (x0 + (x1 - x0) * i / 12, y0 + (y1 - y0) * (1 - math.cos(math.pi * i / 12)) / 2)
        for (x0, y0), (x1, y1) in pairwise(knots)
        for i in range(13)
    ]
    sketch.curve(_WINDOW, curve, (_AXIS, _CEILING), ALARM)
    sketch.dot(Dot("*", TARGET, 17), _WINDOW.at(m, 1.0), "star")
    text = Text("only with a second valley", ALARM, 14, bold=True)
    sketch.label(text, (WIDTH / 2, 262), backed=True)
    return _finish(sketch, probes, kept)


def _frame(places: tuple[int, ...]) -> Frame:
    probes: list[Point] = [(x, _reading(x)) for x in places]
    (c, at_c), (d, at_d) = probes[0], probes[-1]
    kept: tuple[float, float]
    if c == d:
        kept = 0, 10
        caption = f"One reading, f({c}) = {at_c}, rules out nothing: x* could be on either side."
    elif at_c == at_d:
        kept = c, d
        caption = (
            f"A tie: f(c) = f(d) = {at_c}. The bottom is between them, so both outer parts go."
        )
    else:
        kept, word, side = (
            ((0, d), "below", "right of d") if at_c < at_d else ((c, 10), "above", "left of c")
        )
        caption = (
            f"f(c) = {at_c} is {word} f(d) = {at_d}, so the part {side} goes. "
            "The stars show that x* may be on either side of the lower probe."
        )
    counter = f"Kept: [{kept[0]}, {kept[1]}], {10 * (kept[1] - kept[0]):.0f}% of the interval"
    return Frame(Sketches(_allowed(probes, kept), _forbidden(probes, kept)), caption, counter)


def two_probes_film() -> Film:
    pairs = [tuple(sorted({p, q})) for p in _PLACES for q in _PLACES]
    made = {pair: _frame(pair) for pair in dict.fromkeys(pairs)}
    dials = [Dial(n, [f"{n} at {x}" for x in _PLACES]) for n in ("one probe", "the other")]
    start = pairs.index((3, 7))
    return Film(
        [made[pair] for pair in pairs],
        dials,
        made[3, 7].caption,
        start=start,
        still=start,
        handles=[_WINDOW.x(x) for x in _PLACES],
    )
