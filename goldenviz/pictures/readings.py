"""Probes taken one at a time: their graph, which the games share, and the walk of `bracket`."""

import math
from collections.abc import Sequence

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import around
from ..drawing.shapes import Text
from ..run import Probe, best_of, height
from ..search.first_interval import Bracket
from ..search.formatting import (
    describe_function,
    format_distinct,
    format_exact,
    format_interval,
    optimum_name,
)
from ..search.inputs import Function, Interval, Point
from ..search.true_curve import with_true_curve
from .graph import F_AXIS, Graph, Levels, probe_marker, round_ticks, sample, value_range

_LEVELS = Levels(numbers=28, axis=44, lowest=70, highest=242, ceiling=264, left=F_AXIS)
# With more probes than this on one scale, a walk's first strides would be too short to see.
_PROBES_ON_ONE_SCALE = 7


def draw_readings(
    title: str,
    interval: Interval,
    values: tuple[float, float],
    curve: Sequence[Point],
    probes: Sequence[Probe],
    kept: Interval | None,
    maximize: bool = False,
) -> Graph:
    """Draw numbered probes over a curve, which is hidden if it is empty.

    The latest probe is new, the best is still of use, and the rest are spent.
    """
    graph = Graph(interval, values, _LEVELS, title)
    graph.draw_y_axis("f(x)")
    graph.draw_curve(curve)
    if kept:
        graph.tint(kept)
        graph.mark_interval(kept)
    graph.write_numbers(round_ticks(*interval) or interval)

    numbers = []
    for probe in probes:
        is_new = probe is probes[-1]
        is_spent = not is_new and probe is not best_of(probes, maximize)
        marker = probe_marker(new=is_new, size=12, spent=is_spent)
        graph.draw_probe(probe, marker)
        numbers.append(
            (Text(str(probe.number), marker.colour, size=14, bold=True), graph.at(probe))
        )
    for text, position in reversed(numbers):  # the latest get first pick of the room
        graph.label(text, *around(position, text), id=f"probe {text.words} name")
    return graph


def bracket_film(walk: Bracket, fog: bool | None) -> Film:
    """Draw the walk that `bracket` took, one probe to a frame."""
    problem = (
        f"Find an interval around a {optimum_name(walk.maximize)} of "
        f"{'f(x)' if fog else describe_function(walk.f)}, "
        f"from x = {format_exact(walk.probes[0].x)}."
    )
    slider = Slider("probe", [f"probe {probe.number}" for probe in walk.probes])

    def draw(true_f: Function | None, notes: list[str]) -> Film:
        frames = [_draw_stride(walk, probe, true_f) for probe in walk.probes]
        last = len(frames) - 1
        return Film(frames, [slider], repr(walk), notes=notes, still=last, problem=problem)

    return with_true_curve(draw, walk.f, walk.probes, fog, calls=80 * walk.evaluations)


def _draw_stride(walk: Bracket, latest: Probe, true_f: Function | None) -> Frame:
    """Draw the walk as far as its latest probe."""
    n = latest.number
    in_view = walk.probes[: math.ceil(n / _PROBES_ON_ONE_SCALE) * _PROBES_ON_ONE_SCALE]
    xs = [probe.x for probe in in_view]
    margin = (max(xs) - min(xs)) / 8
    interval = min(xs) - margin, max(xs) + margin
    curve = sample(true_f, *interval, through=xs)
    values = value_range(curve, [probe.value for probe in in_view], walk.maximize)
    kept = (walk.a, walk.b) if n == walk.evaluations else None
    title = "Looking for a starting interval"
    graph = draw_readings(title, interval, values, curve, walk.probes[:n], kept, walk.maximize)
    return Frame([graph], _describe_stride(walk, latest), f"Evaluations: {n}")


def _describe_stride(walk: Bracket, probe: Probe) -> str:
    """Give a probe's value, and what the walk does about it."""
    value = f"f({format_distinct([probe.x], 3)[0]}) = {format_distinct([probe.value], 3)[0]}"
    worse = "smaller" if walk.maximize else "larger"
    if probe.number == 1:
        return f"We start with {value}."
    if probe.number == 2 and height(probe.value - walk.probes[0].value, walk.maximize) > 0:
        return f"{value} is {worse}, so we go in the other direction."
    if probe.number < walk.evaluations:
        return f"{value} is not {worse}, so we continue, with a larger step length."

    interval, optimum = format_interval(walk.a, walk.b), optimum_name(walk.maximize)
    if walk.doubt:
        return f"{value} is {worse}. But {interval} may not contain a local {optimum}. {walk.doubt}"
    (middle,) = (each for each in walk.probes if walk.a < each.x < walk.b)
    return (
        f"{value} is {worse}. Probe {middle.number} is inside {interval} and neither end is "
        f"better, so this interval contains a local {optimum}."
    )
