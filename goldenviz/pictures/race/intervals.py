"""The left panel: each lane's interval and probes on one axis, under the curve."""

from ...drawing.panel import Label, Panel, Scale, clamp, shortened
from ...drawing.shapes import Marker, Rectangle, Text
from ...drawing.style import ALARM, KEPT, LEFT, RIGHT, TALL, WIDTH
from ...run import Step
from ...search.inputs import Interval
from .. import graph as symbols
from .backdrop import CEILING, Backdrop
from .lane import Lane, Race

_TITLE_AT = 6, TALL - 11
_KEY_XS = {"new": 140, "reused": 200, "wasted": 278}
_MAX_LABELLED_LANES = 3  # more have no room to label their probes, and share a key
# Across the line over each bar: a marker, the lane's name, and its width.
_MARKER_X, _NAME_X, _WIDTH_X = 12, 23, WIDTH - 8
_ROOM_FOR_WORDS = WIDTH - 40
_FEW_PROBES, _MAX_PROBES = 3, 40  # a step's probes are labelled if few, and thinned if too many
_NARROW = 40  # an interval narrower than this gets small markers


def intervals_panel(race: Race, backdrop: Backdrop, time: int) -> Panel:
    panel, scale = backdrop.showing(*_in_view(race, time))
    _write_title(panel, race, is_zoomed=_in_view(race, time) != _in_view(race, 0))
    height = backdrop.lane_height
    for row, lane in enumerate(race.lanes):
        words_y = backdrop.top_of_lanes - height * row - min(13, height / 4)
        bar_y = words_y - min(19, 0.4 * height)
        _write_name_and_width(panel, race, lane, time, words_y)
        _draw_interval(panel, scale, lane, time, bar_y)
        if step := lane.latest_step(time):
            _draw_probes(panel, scale, race, row, step, time, bar_y)
    return panel


def _in_view(race: Race, time: int) -> Interval:
    """Room for the latest cuts. A lane that ended earlier needs room only for what it kept."""
    ends: list[float] = []
    for lane in race.lanes:
        ends += lane.run.intervals[lane.steps_done(time)]
        step = lane.latest_step(time)
        if step and time <= lane.end_time:
            ends += step.before
    return min(ends), max(ends)


def _marker(role: str, size: float) -> Marker:
    if role == "wasted":  # larger, so that it shows behind a new probe at the same place
        return Marker("cross", ALARM, size + 3)
    return symbols.probe_marker(new=role == "new", size=size)


def _write_title(panel: Panel, race: Race, is_zoomed: bool) -> None:
    needs_key = len(race.lanes) > _MAX_LABELLED_LANES
    if needs_key:
        title = "Zoomed in" if is_zoomed else "The intervals"
    else:
        title = "Each lane's interval, zoomed in" if is_zoomed else "Each lane's interval"
    panel.label(Text(title, bold=True, align="left"), _TITLE_AT)
    if needs_key:
        _, y = _TITLE_AT
        for role, x in _KEY_XS.items():
            if race.counts_evaluations or role != "wasted":
                marker = _marker(role, size=10)
                panel.pin(marker, (x, y))
                panel.label(Text(role, marker.colour, size=12, align="left"), (x + 10, y))


def _write_name_and_width(panel: Panel, race: Race, lane: Lane, time: int, y: float) -> None:
    words = f"width {race.format_width(lane, time)}"
    if time >= lane.end_time:
        words += " ✓" if lane.has_finished(time) else ", stopped"
    width = Text(words, align="right")
    name = Text(lane.run.method, lane.marker.colour, size=14, bold=True, align="left")
    panel.pin(lane.marker, (_MARKER_X, y))
    panel.label(shortened(name, _ROOM_FOR_WORDS - width.width), (_NAME_X, y))
    panel.label(width, (_WIDTH_X, y))


def _draw_interval(panel: Panel, scale: Scale, lane: Lane, time: int, y: float) -> None:
    left, right = (scale.x(x) for x in lane.run.intervals[lane.steps_done(time)])
    panel.add(Rectangle(left, right, y, CEILING, KEPT, opacity=0.07))
    if step := lane.latest_step(time):
        old_left, old_right = (clamp(scale.x(x), LEFT, RIGHT) for x in step.before)
        symbols.old_interval_bar(panel, old_left, old_right, y)
    symbols.interval_bar(panel, left, right, y)


def _draw_probes(
    panel: Panel, scale: Scale, race: Race, row: int, step: Step, time: int, y: float
) -> None:
    probes = list(step.probes[:: 1 + len(step.probes) // _MAX_PROBES])
    wasted = None
    if race.counts_evaluations:
        probes = [probe for probe in probes if probe.number <= time]  # it may be partly paid for
        wasted = race.lanes[row].wasted.get(step.number)
    paid_before = step.evaluations - len(step.new)
    roles = [(wasted, "wasted")] if wasted else []
    roles += [(probe, "new" if probe.number > paid_before else "reused") for probe in probes]

    is_few = len(step.probes) <= _FEW_PROBES
    is_wide = scale.x(step.before[1]) - scale.x(step.before[0]) > _NARROW
    labels = []
    for probe, role in roles:
        if scale.shows(probe.x):
            marker, x = _marker(role, size=12 if is_few and is_wide else 7), scale.x(probe.x)
            panel.pin(marker, (x, y), f"lane {row} probe {probe.number}")
            labels.append(Label(Text(role, marker.colour, size=12, bold=role == "wasted"), x))
    if is_few and len(race.lanes) <= _MAX_LABELLED_LANES:
        panel.row(y - 16, labels)
