"""The panel that shows the whole function, with the discarded parts faded."""

from functools import lru_cache

from ...drawing.panel import Label, Panel, Scale
from ...drawing.shapes import Marker, Text
from ...drawing.style import ALARM, KEPT, LEFT, RIGHT, SHORT
from .. import graph as symbols
from ..graph import true_minus
from .ladder import ladder_range
from .moments import Moment, ShownRun
from .names import titled_panel, write_variable
from .roles import earlier_probes

# Values of y in the panel, from the bottom up.
_NUMBERS = 10
_POINTER = 18
AXIS = 24
_LOWEST_VALUE = 38
_HIGHEST_VALUE = 121
_CEILING = 128

_TOO_NARROW_TO_FIND = 12  # an interval narrower than this gets a pointer
_CROWD = 30  # this many probes get small markers


def overview(shown: ShownRun, moment: Moment | None) -> Panel:
    curve, scale = _whole_curve(shown)
    panel = curve.copy()
    left, right = map(scale.x, shown.interval(moment))
    symbols.spotlight(panel, left, right, AXIS, _CEILING)
    if moment:
        _draw_probes(panel, scale, shown, moment)
    _foreground(panel, scale, shown, moment)
    if right - left < _TOO_NARROW_TO_FIND:
        panel.pin(Marker("triangle up", KEPT, size=9), (round((left + right) / 2), _POINTER))
    return panel


def _draw_probes(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment) -> None:
    in_view = [probe for probe in earlier_probes(shown.run, moment.step) if scale.shows(probe.x)]
    earlier = [scale.at(probe.x, probe.value) for probe in in_view]
    for position in dict.fromkeys(earlier):  # each position once, in order
        panel.pin(symbols.OLD_PROBE, position)
    probes = [each for each in shown.probes(moment.step) if scale.shows(each.probe.x)]
    size = 11 if len(probes) < _CROWD else 5
    for each in probes:
        marker = symbols.probe_marker(new=each.paid, size=size, spent=moment.is_spent(each))
        panel.marker(marker, scale.at(each.probe.x, each.probe.value))


@lru_cache(maxsize=1)  # every frame starts from a copy of this
def _whole_curve(shown: ShownRun) -> tuple[Panel, Scale]:
    scale = Scale(*shown.extent, *shown.value_range, bottom=_LOWEST_VALUE, top=_HIGHEST_VALUE)
    return whole_graph(shown, SHORT, scale, AXIS, _CEILING), scale


def whole_graph(shown: ShownRun, height: int, scale: Scale, axis: float, ceiling: float) -> Panel:
    """A panel with the whole curve, or the fog that hides it, and the function's name."""
    panel = titled_panel(shown, height, scale)
    if shown.fog:
        symbols.fog(panel, axis, ceiling)
    panel.curve(scale, shown.whole_curve, between=(axis, ceiling))
    write_variable(panel, shown, axis)
    return panel


def _foreground(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment | None) -> None:
    """The labels and signs, which go over the probes. With no moment, the search has not begun."""
    low, high = ladder_range(shown, moment.step) if moment else shown.extent
    is_magnified = (low, high) != shown.extent
    if is_magnified:  # the ladder, just below, carries these lines on to the ends of its top row
        symbols.zoom_guide(panel, (scale.x(low), AXIS), (LEFT, 0))
        symbols.zoom_guide(panel, (scale.x(high), AXIS), (RIGHT, 0))
    ends = end_labels(shown, scale)
    panel.row(_NUMBERS, ends, backed=is_magnified)
    for end in ends:  # or "lost at step 6" and an end's 5 would read as one number
        panel.keep_clear((end.x, _NUMBERS), end.text.width + 40, end.text.size)
    mark_what_is_known(panel, scale, shown, moment, AXIS)


def end_labels(shown: ShownRun, scale: Scale) -> list[Label]:
    """The numbers at the two ends of the first interval."""
    a, b = shown.run.intervals[0]
    digits = 6 if f"{a:.6g}" != f"{b:.6g}" else 16
    return [Label(Text(true_minus(f"{x:.{digits}g}")), scale.x(x)) for x in (a, b)]


def mark_what_is_known(
    panel: Panel, scale: Scale, shown: ShownRun, moment: Moment | None, axis: float
) -> None:
    """What we know and the search doesn't: x*, and three points that show f is not unimodal."""
    for x, y in shown.verdict.witnesses:
        panel.marker(Marker("circle", ALARM, size=13, hollow=True), scale.at(x, y))
    if shown.x_star is not None and scale.shows(shown.x_star):
        name = shown.star
        if shown.lost_at is not None and moment and moment.cuts_made >= shown.lost_at:
            name += f" lost at step {shown.lost_at}"
        symbols.mark_x_star(panel, (scale.x(shown.x_star), axis), name)
