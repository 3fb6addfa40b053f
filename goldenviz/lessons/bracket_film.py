"""The walk that `bracket` took, one probe to a frame."""

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Panel
from ..pictures.curves import sample, value_range
from ..search.digits import format_distinct, format_interval
from ..search.record import Probe, height
from .bracket import Bracket
from .readings import readings_panel, readings_scale


def bracket_film(walk: Bracket, fog: bool) -> Film:
    frames, labels = [], []
    for probe in walk.probes:
        panel = _panel(walk, probe, fog)
        frames.append(Frame([panel], _caption(walk, probe), f"Evaluations paid: {probe.number}"))
        labels.append(f"probe {probe.number}")
    return Film(frames, [Slider("probe", labels)], repr(walk), still=len(frames) - 1)


def _panel(walk: Bracket, latest: Probe, fog: bool) -> Panel:
    seen = walk.probes[: latest.number]
    xs = [probe.x for probe in walk.probes[: max(latest.number, 3)]]  # room for the first three
    margin = (max(xs) - min(xs)) / 8
    a, b = min(xs) - margin, max(xs) + margin
    curve = [] if fog else sample(walk.f, a, b, through=xs)
    values = value_range(curve, [probe.value for probe in seen], walk.maximize)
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
        return (
            f"{reading} is {worse}. The probe before it has a {worse} one on each side, "
            f"so {format_interval(walk.a, walk.b)} holds a local optimum."
        )
    is_worse = height(probe.value, walk.maximize) > height(first.value, walk.maximize)
    if probe.number == 2 and is_worse:
        return f"{reading} is {worse}, so we turn round."
    return f"{reading} is no {worse}, so we go on, with a longer stride."
