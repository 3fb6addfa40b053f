"""Numbered readings over a function, hidden or shown: for the bracket, the mystery and the game."""

from collections.abc import Sequence

from matplotlib.ticker import MaxNLocator

from ..search.bracket import Bracket
from ..search.digits import span, spell
from ..search.inputs import Interval
from ..search.record import Probe, best_of
from ..search.shape import Point
from . import graph
from .film import Dial, Film, Frame, Sketches
from .shapes import Block, Line, Text
from .sketch import LEFT, RIGHT, Sketch, Window, around, probe_dot
from .style import GOLD, KEPT, SPENT, TALL, WIDTH

AXIS, _CEILING = 44, 272


def framing(interval: Interval, levels: tuple[float, float]) -> Window:
    return Window(*interval, *levels, AXIS + 26, _CEILING - 22)


def readings(
    title: str,
    window: Window,
    curve: Sequence[Point],
    probes: Sequence[Probe],
    kept: Interval | None,
    maximize: bool = False,
) -> Sketch:
    """The latest probe is new, the best of the others is still of use, and the rest are spent."""
    sketch = Sketch(TALL, title, window)
    if not curve:
        graph.fog(sketch, AXIS, _CEILING)
    sketch.pin(Line((LEFT, RIGHT), (AXIS, AXIS), SPENT))
    if kept:
        left, right = map(window.x, kept)
        sketch.add(Block(left, right, AXIS, _CEILING, KEPT, 0.12))
        sketch.bar(left, right, AXIS)
    sketch.curve(window, curve, (AXIS, _CEILING))
    best = best_of(list(probes), maximize) if probes else None
    shown = [p for p in probes if window.x0 <= p.x <= window.x1]
    dots = {p: probe_dot(p is probes[-1], 12, p not in (best, probes[-1])) for p in shown}
    for probe, dot in dots.items():
        sketch.dot(dot, window.at(probe.x, probe.value), f"p{probe.number}")
    for probe, dot in reversed(dots.items()):
        text = Text(str(probe.number), dot.colour, 14, bold=True)
        sketch.label(text, *around(window.at(probe.x, probe.value), text), gid=f"n{probe.number}")
    ticks = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(window.x0, window.x1)
    places = [float(x) for x in ticks if window.x0 <= x <= window.x1] or [window.x0, window.x1]
    numbers, key = [graph.minus(f"{x:zg}") for x in places], ""
    if len(set(numbers)) < len(places):
        numbers, key = graph.axis_numbers(places)
    for x in places:
        sketch.pin(Line((0, 0), (0, -6), SPENT), (window.x(x), AXIS))
    sketch.row(28, [(Text(n), window.x(x), "") for n, x in zip(numbers, places, strict=True)])
    if key:
        sketch.label(Text(key, SPENT, 12), (WIDTH / 2, 9))
    return sketch


def scores(widths: dict[str, float]) -> Sketch:
    """A bar for the width that each player leaves."""
    sketch = Sketch(TALL, "Width left: shorter is better")
    window = Window(0, max(widths.values()))
    for row, (name, width) in enumerate(widths.items()):
        y, colour = 220 - 56 * row, {"you": KEPT, "golden": GOLD}.get(name, SPENT)
        sketch.add(Block(LEFT, max(window.x(width), LEFT + 2), y - 8, y + 8, colour))
        sketch.label(Text(f"{name}: {width:.4g}", colour, 15, True, "left"), (LEFT, y + 21))
    return sketch


def bracket_film(walk: Bracket, fog: bool) -> Film:
    worse = "lower" if walk.maximize else "higher"
    sign = -1 if walk.maximize else 1
    frames = []
    for count, probe in enumerate(walk.probes, 1):
        seen, last = walk.probes[:count], count == len(walk.probes)
        xs = [p.x for p in walk.probes[: max(count, 3)]]
        pad = (max(xs) - min(xs)) / 8
        ends = min(xs) - pad, max(xs) + pad
        curve = [] if fog else graph.sample(walk.f, *ends, xs)
        window = framing(ends, graph.levels(curve, [p.value for p in seen], walk.maximize))
        kept = (walk.a, walk.b) if last else None
        sketch = readings(
            "Looking for a starting interval", window, curve, seen, kept, walk.maximize
        )
        said = f"f({spell([probe.x], 3)[0]}) = {spell([probe.value], 3)[0]}"
        if count == 1:
            caption = f"We start with {said}."
        elif last:
            caption = (
                f"{said} is {worse}. The probe before it has a {worse} one on each side, "
                f"so {span(walk.a, walk.b)} holds a local optimum."
            )
        elif count == 2 and sign * probe.value > sign * seen[0].value:
            caption = f"{said} is {worse}, so we turn round."
        else:
            caption = f"{said} is no {worse}, so we go on, with a longer stride."
        frames.append(Frame(Sketches(sketch), caption, f"Evaluations paid: {count}"))
    dial = Dial("probe", [f"probe {probe.number}" for probe in walk.probes])
    return Film(frames, [dial], repr(walk), still=len(frames) - 1)
