"""The panel that shows each lane's interval on one axis, under the curve."""

from ...drawing.panel import Label, Panel, shortened
from ...drawing.scale import Scale
from ...drawing.shapes import Line, Rectangle, Text
from ...drawing.style import KEPT, LEFT, RIGHT, SPENT, TALL, WIDTH
from ...search.digits import plural
from .. import symbols
from ..axis import axis_numbers, write_key
from ..curves import sample, value_range
from .endings import Ending
from .lane import Lane

# Values of y in the panel, from the bottom up. The lanes stand on the axis, and the curve on them.
_NUMBERS = 25
_TICK_ENDS = 34
_AXIS = 40
_CEILING = 278
_CURVE_MARGIN = 4

_ROOM_FOR_LANES = 216
_TALLEST_LANE = 62
# Across the line over each bar: a marker, the lane's name, and its score.
_MARKER_X, _NAME_X, _SCORE_X = 12, 23, WIDTH - 8
_ROOM_FOR_WORDS = WIDTH - 40
# A step's probes are drawn if they are fewer than this, on a bar that is wider than this.
_CROWD, _NARROW = 12, 16


def intervals_panel(lanes: list[Lane], time: int) -> Panel:
    # Frame the intervals that the latest cuts started from, so that the cuts are in view.
    ends: list[float] = []
    for lane in lanes:
        done = lane.steps_done(time)
        ends += [*lane.run.intervals[max(done - 1, 0)], *lane.run.intervals[done]]
    a, b = min(ends), max(ends)

    lane_height = min(_TALLEST_LANE, _ROOM_FOR_LANES // len(lanes))
    top_of_lanes = _AXIS + lane_height * len(lanes)
    run = lanes[0].run
    curve = sample(run.f, a, b, through=[run.x], gaps=50)
    values = value_range(curve, [], run.maximize)
    scale = Scale(a, b, *values, bottom=top_of_lanes + _CURVE_MARGIN, top=_CEILING - _CURVE_MARGIN)
    panel = Panel(TALL, "The intervals, on one axis", scale)
    panel.curve(scale, curve, between=(top_of_lanes, _CEILING))

    for row, lane in enumerate(lanes):
        top = top_of_lanes - lane_height * row
        bar_y = top - min(36, lane_height - 9)
        words_y = bar_y + (17 if lane_height < 45 else 20)  # closer, when the lanes are many
        _draw_interval(panel, scale, lane, time, bar_y, id=f"lane {row}")
        _write_score(panel, lane, time, words_y)

    corners = (LEFT, _TICK_ENDS), (LEFT, _AXIS), (RIGHT, _AXIS), (RIGHT, _TICK_ENDS)
    panel.pin(Line(corners, SPENT))
    (left_number, right_number), key = axis_numbers([a, b])
    panel.row(_NUMBERS, [Label(Text(left_number), LEFT), Label(Text(right_number), RIGHT)])
    write_key(panel, key)
    return panel


def _draw_interval(panel: Panel, scale: Scale, lane: Lane, time: int, y: float, id: str) -> None:
    done = lane.steps_done(time)
    a, b = lane.run.intervals[done]
    left, right = scale.x(a), scale.x(b)
    step = lane.run.steps[done - 1] if done else None

    panel.add(Rectangle(left, right, y, _CEILING, KEPT, opacity=0.07))
    if step:
        symbols.old_interval_bar(panel, scale.x(step.before[0]), scale.x(step.before[1]), y)
    symbols.interval_bar(panel, left, right, y)
    if step and len(step.probes) < _CROWD and right - left > _NARROW:
        for probe in step.probes:
            if scale.shows(probe.x):
                marker = symbols.probe_marker(new=probe in step.new, size=11)
                panel.marker(marker, (scale.x(probe.x), y), f"{id} probe {probe.number}")


def _write_score(panel: Panel, lane: Lane, time: int, y: float) -> None:
    done = lane.steps_done(time)
    words = f"{plural(done, 'step')}, {lane.paid(done):,} paid"
    if done == len(lane.run.steps):
        words += " ✓" if lane.ending is Ending.FINISHED else ", stopped"
    score = Text(words, align="right")
    name = Text(lane.run.method, lane.marker.colour, size=14, bold=True, align="left")
    panel.pin(lane.marker, (_MARKER_X, y))
    panel.label(shortened(name, _ROOM_FOR_WORDS - score.width), (_NAME_X, y))
    panel.label(score, (_SCORE_X, y))
