"""The panel that shows the whole function, with the discarded parts faded."""

from functools import lru_cache

from ...drawing.panel import Label, Panel
from ...drawing.scale import Scale
from ...drawing.shapes import Marker, Rectangle, Text
from ...drawing.style import ALARM, KEPT, LEFT, PAPER, RIGHT, SHORT
from ...search.inputs import Interval
from .. import symbols
from ..axis import true_minus
from ..curves import value_range
from .moments import Moment, ShownRun
from .roles import earlier_probes

# Values of y in the panel, from the bottom up.
_NUMBERS = 10
_POINTER = 18
_AXIS = 24
_LOWEST_VALUE = 38
_HIGHEST_VALUE = 121
_CEILING = 128

_TOO_NARROW_TO_FIND = 12  # an interval narrower than this gets a pointer
_CROWD = 30  # this many probes get small markers


def overview_at_start(shown: ShownRun) -> Panel:
    interval = shown.run.intervals[0]
    panel, scale = _background(shown, interval)
    _foreground(panel, scale, shown, interval, cuts_made=None)
    return panel


def overview(shown: ShownRun, moment: Moment) -> Panel:
    panel, scale = _background(shown, moment.interval)
    in_view = [probe for probe in earlier_probes(shown.run, moment.step) if scale.shows(probe.x)]
    earlier = [scale.at(probe.x, probe.value) for probe in in_view]
    for position in dict.fromkeys(earlier):  # each position once, in order
        panel.pin(symbols.OLD_PROBE, position)
    probes = [each for each in shown.probes(moment.step) if scale.shows(each.probe.x)]
    size = 11 if len(probes) < _CROWD else 5
    for each in probes:
        marker = symbols.probe_marker(new=each.paid, size=size, spent=moment.is_spent(each))
        panel.marker(marker, scale.at(each.probe.x, each.probe.value))
    _foreground(panel, scale, shown, moment.interval, moment.cuts_made)
    return panel


@lru_cache(maxsize=1)  # every frame starts from a copy of this
def _whole_curve(shown: ShownRun) -> tuple[Panel, Scale]:
    left, right = shown.extent
    readings = [probe.value for probe in shown.run.probes if left <= probe.x <= right]
    values = value_range(shown.whole_curve, readings, shown.run.maximize)
    scale = Scale(*shown.extent, *values, bottom=_LOWEST_VALUE, top=_HIGHEST_VALUE)
    panel = Panel(SHORT, "The readings so far" if shown.fog else "The whole function", scale)
    if shown.fog:
        symbols.fog(panel, _AXIS, _CEILING)
    panel.curve(scale, shown.whole_curve, between=(_AXIS, _CEILING))
    return panel, scale


def _background(shown: ShownRun, interval: Interval) -> tuple[Panel, Scale]:
    """The curve and the interval, which go behind the probes."""
    curve, scale = _whole_curve(shown)
    panel = curve.copy()
    left, right = scale.x(interval[0]), scale.x(interval[1])
    for start, end in ((LEFT - 1, left), (right, RIGHT + 1)):  # one more covers the curve's ends
        if end - start > 1:
            panel.add(Rectangle(start, end, _AXIS, _CEILING + 1, PAPER, opacity=0.65))
    panel.add(Rectangle(left, right, _AXIS, _CEILING, KEPT, opacity=0.12))
    symbols.x_axis(panel, _AXIS)
    symbols.interval_bar(panel, left, right, _AXIS)
    return panel, scale


def _foreground(
    panel: Panel, scale: Scale, shown: ShownRun, interval: Interval, cuts_made: int | None
) -> None:
    """The labels and signs, which go over the probes."""
    for x, y in shown.verdict.witnesses:
        panel.marker(Marker("circle", ALARM, size=13, hollow=True), scale.at(x, y))

    a, b = shown.run.intervals[0]
    digits = 6 if f"{a:.6g}" != f"{b:.6g}" else 16
    panel.row(_NUMBERS, [Label(Text(true_minus(f"{x:.{digits}g}")), scale.x(x)) for x in (a, b)])

    if shown.x_star is not None and scale.shows(shown.x_star):
        name = "x*"
        if shown.lost_at is not None and cuts_made is not None and cuts_made >= shown.lost_at:
            name = f"x* lost at step {shown.lost_at}"
        symbols.mark_x_star(panel, (scale.x(shown.x_star), _AXIS), name)

    left, right = scale.x(interval[0]), scale.x(interval[1])
    if right - left < _TOO_NARROW_TO_FIND:
        panel.pin(Marker("triangle up", KEPT, size=9), (round((left + right) / 2), _POINTER))
