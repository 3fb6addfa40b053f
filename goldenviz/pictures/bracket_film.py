"""The walk that `bracket` took, one probe to a frame."""

import math

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Panel
from ..run import Probe, height
from ..search.bracket import Bracket
from ..search.formatting import (
    describe_function,
    format_distinct,
    format_exact,
    format_interval,
    optimum_name,
)
from ..search.inputs import Function
from ..search.true_curve import with_true_curve
from .graph import sample, value_range
from .readings import readings_panel, readings_scale

# With more probes than this on one scale, the first strides would be too short to see.
_PROBES_ON_ONE_SCALE = 7


def bracket_film(walk: Bracket, fog: bool | None) -> Film:
    f = "f(x)" if fog else describe_function(walk.f)
    problem = (
        f"Find an interval around a {optimum_name(walk.maximize)} of {f}, "
        f"from x = {format_exact(walk.probes[0].x)}."
    )
    slider = Slider("probe", [f"probe {probe.number}" for probe in walk.probes])

    def draw(true_f: Function | None, notes: list[str]) -> Film:
        frames = [
            Frame([_panel(walk, p, true_f)], _caption(walk, p), f"Evaluations paid: {p.number}")
            for p in walk.probes
        ]
        return Film(
            frames, [slider], repr(walk), notes=notes, still=len(frames) - 1, problem=problem
        )

    return with_true_curve(draw, walk.f, walk.probes, fog, calls=80 * walk.evaluations)


def _panel(walk: Bracket, latest: Probe, true_f: Function | None) -> Panel:
    seen = walk.probes[: latest.number]
    stage = math.ceil(latest.number / _PROBES_ON_ONE_SCALE)
    in_view = walk.probes[: stage * _PROBES_ON_ONE_SCALE]
    xs = [probe.x for probe in in_view]
    margin = (max(xs) - min(xs)) / 8
    a, b = min(xs) - margin, max(xs) + margin
    curve = sample(true_f, a, b, through=xs)
    values = value_range(curve, [probe.value for probe in in_view], walk.maximize)
    scale = readings_scale((a, b), values)
    kept = (walk.a, walk.b) if latest is walk.probes[-1] else None
    return readings_panel(
        "Looking for a starting interval", scale, curve, seen, kept, walk.maximize
    )


def _caption(walk: Bracket, probe: Probe) -> str:
    (x,) = format_distinct([probe.x], 3)
    (value,) = format_distinct([probe.value], 3)
    reading = f"f({x}) = {value}"
    worse = "lower" if walk.maximize else "higher"
    first = walk.probes[0]
    if probe is first:
        return f"We start with {reading}."
    if probe is walk.probes[-1]:
        return f"{reading} is {worse}. {_conclusion(walk, worse)}"
    is_worse = height(probe.value, walk.maximize) > height(first.value, walk.maximize)
    if probe.number == 2 and is_worse:
        return f"{reading} is {worse}, so we turn round."
    return f"{reading} is no {worse}, so we go on, with a longer stride."


def _conclusion(walk: Bracket, worse: str) -> str:
    interval = format_interval(walk.a, walk.b)
    if walk.doubt:
        return f"But {interval} may not hold a local {optimum_name(walk.maximize)}. {walk.doubt}"
    # After turning round at once, the middle probe is the first, and not the one before the last.
    _, middle, _ = (p for p in sorted(walk.probes, key=lambda p: p.x) if walk.a <= p.x <= walk.b)
    if [probe.value for probe in walk.probes[-3:-1]] == [middle.value] * 2:
        return (
            f"The two probes before it tie, and a closer look shows that {interval} "
            "holds a local optimum."
        )
    name = "The probe before it" if middle is walk.probes[-2] else f"Probe {middle.number}"
    return f"{name} has a {worse} one on each side, so {interval} holds a local optimum."
