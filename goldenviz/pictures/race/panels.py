"""The race's two panels.

The left one has each lane's interval and probes, under the curve. The right one has a chart of the
widths, and under that a row of tiles for each lane, one for every iteration or evaluation.
"""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache

from ...drawing.panel import Label, Panel, Scale, fitted
from ...drawing.shapes import Line, Marker, Position, Rectangle, Text
from ...drawing.style import ALARM, GOLD, INK, KEPT, NEW, PAPER, SPENT, TALL, WIDTH
from ...run import Run
from ...search.formatting import plural
from ...search.inputs import Function, Interval
from .. import graph
from ..graph import Graph, Levels
from ..rows import draw_row
from .lanes import Lane, Race, goal_width

DrawGraph = Callable[[Interval], Graph]

# The course's three main lanes look the same in every race. Any other goes by its row.
_MARKERS = {
    "golden": Marker("square", GOLD, 11),
    "trisection": Marker("triangle up", INK, 12),
    "golden, no reuse": Marker("triangle down", SPENT, 12),
}
_SPARE_MARKERS = [
    Marker("square", SPENT, 9, hollow=True),
    Marker("plus", INK, 12),
    Marker("pentagon", SPENT, 12),
    Marker("triangle down", INK, 9, hollow=True),
    Marker("plus", SPENT, 12),
    Marker("pentagon", INK, 10, hollow=True),
]
MAX_LANES = len(_SPARE_MARKERS)

_TITLE_Y = TALL - 11
_RIGHT = WIDTH - 14


def _choose_marker(lane: Lane) -> Marker:
    return _MARKERS.get(lane.run.method, _SPARE_MARKERS[lane.row])


def _write_lane(panel: Panel, lane: Lane, score: Text, x: float, y: float) -> None:
    """Write a lane's marker and name from x, and its score at the right."""
    marker = _choose_marker(lane)
    name = Text(" ".join(lane.run.method.split()), marker.colour, bold=True, align="left")
    panel.pin(marker, (x - 11, y))
    panel.label(fitted(name, _RIGHT - 8 - x - score.width), (x, y))
    panel.label(score, (_RIGHT, y))


# The left panel. From the bottom up it has the axis, the lanes and the curve.

_AXIS, _CEILING = 40, 278
_MAX_LABELLED = 3  # more lanes, or more probes in an iteration, leave no room to label the probes


def draw_graph(runs: Sequence[Run], true_f: Function | None, view: Interval) -> Graph:
    """Draw what lies behind the lanes: the curve above them, and the axis below."""
    floor = _AXIS + min(66 * len(runs), 186)
    curve = graph.sample(true_f, *view, through=[runs[0].x], gaps=50)
    values = graph.value_range(curve, [], runs[0].maximize)
    title = "The intervals" if view == runs[0].intervals[0] else "Intervals, zoomed in"
    panel = Graph(view, values, Levels(25, _AXIS, floor + 4, _CEILING - 4, _CEILING, floor), title)
    panel.draw_curve(curve)
    panel.write_numbers(view)
    return panel


def draw_intervals(race: Race, graphs: DrawGraph, time: int) -> Panel:
    """Draw the left panel, zoomed in on the latest cuts."""
    ends: list[float] = []
    for lane in race.lanes:
        ends += lane.moment_at(time).step.before if time <= lane.end else lane.interval_at(time)
    panel = graphs((min(ends), max(ends))).copy()
    is_crowded = len(race.lanes) > _MAX_LABELLED
    if is_crowded:
        panel.row(_TITLE_Y, graph.KEY if race.counts_evaluations else graph.KEY[:2])

    scale, height = panel.scale, (panel.levels.floor - _AXIS) // len(race.lanes)
    for lane in race.lanes:
        y = panel.levels.floor - height * lane.row - min(13, height / 4)
        width = race.format_width(lane, time)
        if time >= lane.end:
            width += " ✓" if lane.finished else ", stopped"
        _write_lane(panel, lane, Text(width, align="right"), 23, y)

        y -= min(19, 0.4 * height)
        moment = lane.moment_at(time)
        draw_row(panel, scale, moment, lane.interval_at(time), y, above=y, id=f"lane {lane.row}")
        if not is_crowded and len(moment.step.probes) <= _MAX_LABELLED:
            labels = [
                Label(Text(p.role, p.colour, size=12, bold=p.colour == ALARM), scale.x(p.x))
                for p in moment.in_row
                if scale.shows(p.x)
            ]
            panel.row(y - 16, labels)
    return panel


# The right panel. From the bottom up it has a key, the tiles and the chart, along one time axis.

_LEFT, _TOP = 46, TALL - 39
_KEY_Y = 9
_MAX_TILES = 50  # on a longer axis they would be too thin to see, so they are one bar
_WASTED_KEY = Text("✘ wasted: a survivor not reused", ALARM, size=12, align="right")


def draw_progress(race: Race, time: int, headline: str) -> Panel:
    """Draw the right panel.

    Every frame holds the lanes' whole lines, and a blank cover hides what is still to come. So the
    frames share their lines, and the player draws them out by sliding the cover.
    """
    # The axis grows when the time reaches its end, so its length foretells nothing.
    end = 30 if race.counts_evaluations else 15
    while end < time:
        end = 50 if end == 30 else 2 * end
    limit = race.rules.budget if race.counts_evaluations else race.rules.steps
    if limit and time <= limit < end:
        end = limit
    tile_height = min(18, 44 // len(race.lanes) + 1)
    row_height = 15 + 1.5 * tile_height
    floor = 19 + row_height * len(race.lanes)
    scale, lines, axes = _draw_chart(race, end, floor, end == limit)

    panel = lines.copy()
    cover = Rectangle(0, WIDTH, scale.bottom - 2, _TOP + 2, PAPER)
    panel.pin(cover, (scale.x(time) + 1.6, 0), "cover")  # just clear of a line's thickness
    panel.shapes += axes.shapes
    title = headline or f"The width after each {race.unit}"
    panel.label(Text(title, size=15 if headline else 13, bold=True, align="left"), (6, _TITLE_Y))
    for lane in race.lanes:
        panel.pin(_choose_marker(lane), _locate(scale, lane, time), f"lane {lane.row}")
        _draw_tiles(panel, scale, race, lane, time, floor - row_height * lane.row - 7, tile_height)
    return panel


def _locate(scale: Scale, lane: Lane, time: int) -> Position:
    """Return a lane's position on the chart. It goes no further than its end, or the axis's."""
    return scale.at(min(time, lane.end, scale.x1), math.log10(lane.width_at(time)))


@lru_cache(maxsize=1)  # many frames in a row have the same axis
def _draw_chart(race: Race, end: int, floor: float, is_limit: bool) -> tuple[Scale, Panel, Panel]:
    """Draw the widths on a log scale. Return that, and what lies under and over the cover."""
    narrowest = min(race.lanes, key=lambda lane: lane.widths[-1])
    goal = goal_width(race.rules, narrowest.run.intervals[-1])
    high = math.log10(max(goal, *(lane.widths[0] for lane in race.lanes))) + 0.05
    low = math.log10(min(goal or math.inf, narrowest.widths[-1])) - 0.3
    low = min(low, math.floor(high) - 0.05)  # so that the axis has a number
    bottom = floor + 36
    scale = Scale(0, end, low, high, bottom, _TOP, _LEFT, _RIGHT)

    lines = Panel()
    for lane in race.lanes:
        corners = [_locate(scale, lane, 0)]
        for time in (*lane.times, lane.end):
            x, y = _locate(scale, lane, time)
            corners += [(x, corners[-1][1]), (x, y)]  # a width holds until the next cut
            if time >= end:
                break
        # Two lanes may make the same cuts. A dashed line lets the one beneath it show.
        colour = _choose_marker(lane).colour
        lines.pin(Line(tuple(corners), colour, 3 if colour == GOLD else 2, colour == SPENT))

    axes = Panel()
    if goal:
        y = scale.y(math.log10(goal))
        axes.pin(Rectangle(_LEFT, _RIGHT, bottom, y, KEPT, opacity=0.12))
        axes.pin(Line(((_LEFT, y), (_RIGHT, y)), KEPT, width=2, dashed=True))
        name = Text(f"tolerance {goal:.3g}", KEPT, size=12, align="left")
        axes.label(name, (_LEFT + 4, y + 9), backed=True)
    if is_limit:
        axes.pin(Line(((_RIGHT, bottom), (_RIGHT, _TOP + 6)), width=1.5, dashed=True))
        words = f"{'budget' if race.counts_evaluations else 'limit'} {end:,}"
        axes.label(Text(words, size=12, bold=True), (_RIGHT, bottom - 10))
    stride = math.ceil(20 * (high - low) / (_TOP - bottom))  # 20 points apart, or more
    for power in range(math.floor(high), math.ceil(low) - 1, -stride):
        axes.pin(Rectangle(_LEFT, _RIGHT, -0.4, 0.4, SPENT, opacity=0.35), (0, scale.y(power)))
        number = f"{10.0**power:g}" if abs(power) < 4 else graph.power_of_ten(power)
        axes.label(Text(number, size=12, align="right"), (_LEFT - 4, scale.y(power)))
    axes.pin(Line(((_LEFT, _TOP), (_LEFT, bottom), (_RIGHT, bottom)), SPENT))
    for tick in filter(float.is_integer, graph.round_ticks(0, end)):
        axes.label(Text(f"{tick:,.0f}", size=12), (scale.x(tick), bottom - 10))
    axes.label(Text(f"{race.unit}s", SPENT, size=12), ((_LEFT + _RIGHT) / 2, bottom - 25))
    axes.label(Text("width (log scale)", SPENT, size=12, align="left"), (6, _TOP + 12))
    return scale, lines, axes


def _draw_tiles(
    panel: Panel, scale: Scale, race: Race, lane: Lane, time: int, y: float, height: float
) -> None:
    """Write a lane's count at y, and draw its tiles under that, grouped by iteration."""
    used = min(time, lane.end)
    # A wasted probe is marked on the last tile of the iteration that it survived.
    wasted = [tick for number in lane.wasted if (tick := lane.times[number - 1]) < time]
    count = plural(used, race.unit)
    if wasted:
        count += f", {len(wasted):,} wasted"
        panel.label(_WASTED_KEY, (_RIGHT, _KEY_Y))
    _write_lane(panel, lane, Text(count, size=12, align="right"), _LEFT, y)

    colour = NEW if race.counts_evaluations else SPENT
    y -= 9 + height / 2

    def draw_tile(left: float, right: float, is_wasted: bool) -> None:
        width, half = round(max(1, right - left), 1), height / 2
        panel.pin(Rectangle(0, width, -half, half, colour), (left, y))
        if is_wasted and width > 2:
            panel.pin(Rectangle(1, width - 1, 1 - half, half - 1, PAPER), (left, y))
            panel.pin(Marker("cross", ALARM, 0.85 * min(13, width, height)), (left + width / 2, y))

    if scale.x1 > _MAX_TILES:
        if used:
            draw_tile(_LEFT, scale.x(used), False)
        if wasted:
            draw_tile(scale.x(used - len(wasted)), scale.x(used), True)
        return
    panel.label(Text(f"▮ 1 {race.unit}", colour, size=12, align="left"), (_LEFT - 16, _KEY_Y))
    cuts = lane.times[: _MAX_TILES + 1]
    for tick in range(1, used + 1):
        before, after = (1.3 if edge in cuts else 0.2 for edge in (tick - 1, tick))
        draw_tile(round(scale.x(tick - 1) + before, 1), scale.x(tick) - after, tick in wasted)
