"""The left panel: each lane's interval and probes on one axis, under the curve."""

from ...drawing.panel import Label, Panel, shortened
from ...drawing.scale import Scale
from ...drawing.shapes import Line, Marker, Rectangle, Text
from ...drawing.style import ALARM, KEPT, LEFT, NEW, REUSED, RIGHT, SPENT, TALL, WIDTH
from ...search.inputs import Interval
from ...search.record import Step
from .. import symbols
from ..axis import axis_numbers, write_key
from ..curves import sample, value_range
from .endings import Ending
from .lane import Lane, Race

# Values of y in the panel, from the bottom up. The lanes stand on the axis, and the curve on them.
_NUMBERS = 25
_TICK_ENDS = 34
_AXIS = 40
_CEILING = 278
_CURVE_MARGIN = 4
_KEY_Y = TALL - 11

_ROOM_FOR_LANES = 186
_TALLEST_LANE = 66
_ROOMY_LANE = 60  # from this height a lane labels its probes, and below it the panel has a key
# Across the line over each bar: a marker, the lane's name, and its width.
_MARKER_X, _NAME_X, _WIDTH_X = 12, 23, WIDTH - 8
_ROOM_FOR_WORDS = WIDTH - 40
_FEW_PROBES, _MOST_PROBES = 3, 40  # a step's probes are labelled if few, and thinned if too many
_NARROW = 40  # an interval narrower than this gets small markers


class IntervalsPanel:
    def __init__(self, race: Race, fog: bool) -> None:
        self._race = race
        self._fog = fog
        self._lane_height = min(_TALLEST_LANE, _ROOM_FOR_LANES // len(race.lanes))
        self._top_of_lanes = _AXIS + self._lane_height * len(race.lanes)
        self._backgrounds: dict[Interval, tuple[Panel, Scale]] = {}

    def at(self, time: int) -> Panel:
        # Frame the intervals that the latest steps started from, so that their cuts are in view.
        ends: list[float] = []
        for lane in self._race.lanes:
            ends += lane.run.intervals[max(lane.steps_begun(time) - 1, 0)]
            ends += lane.run.intervals[lane.steps_done(time)]
        view = min(ends), max(ends)
        if view not in self._backgrounds:
            self._backgrounds[view] = self._background(*view)
        background, scale = self._backgrounds[view]

        panel = background.copy()
        for row, lane in enumerate(self._race.lanes):
            words_y = self._top_of_lanes - self._lane_height * row - min(13, self._lane_height / 4)
            bar_y = words_y - min(19, self._lane_height / 2 - 1)
            self._write_name_and_width(panel, lane, time, words_y)
            self._draw_interval(panel, scale, lane, time, bar_y, id=f"lane {row}")
        return panel

    def _background(self, a: float, b: float) -> tuple[Panel, Scale]:
        run, floor = self._race.lanes[0].run, self._top_of_lanes
        curve = [] if self._fog else sample(run.f, a, b, through=[run.x], gaps=50)
        values = value_range(curve, [], run.maximize)
        scale = Scale(a, b, *values, bottom=floor + _CURVE_MARGIN, top=_CEILING - _CURVE_MARGIN)
        if self._lane_height >= _ROOMY_LANE:
            panel = Panel(TALL, "Each lane's interval, and its latest probes", scale)
        else:
            panel = Panel(TALL, "The intervals", scale)
            self._draw_key(panel)
        if self._fog:
            symbols.fog(panel, floor, _CEILING)
        panel.curve(scale, curve, between=(floor, _CEILING))

        corners = (LEFT, _TICK_ENDS), (LEFT, _AXIS), (RIGHT, _AXIS), (RIGHT, _TICK_ENDS)
        panel.pin(Line(corners, SPENT))
        (left_number, right_number), key = axis_numbers([a, b])
        panel.row(_NUMBERS, [Label(Text(left_number), LEFT), Label(Text(right_number), RIGHT)])
        write_key(panel, key)
        return panel, scale

    def _draw_key(self, panel: Panel) -> None:
        entries = [
            (symbols.probe_marker(new=True, size=11), "new", 140),
            (symbols.probe_marker(new=False, size=11), "reused", 200),
        ]
        if self._race.counts_evaluations:
            entries.append((Marker("cross", ALARM, size=11), "wasted", 278))
        for marker, words, x in entries:
            panel.pin(marker, (x, _KEY_Y))
            panel.label(Text(words, marker.colour, size=12, align="left"), (x + 10, _KEY_Y))

    def _write_name_and_width(self, panel: Panel, lane: Lane, time: int, y: float) -> None:
        words = f"width {self._race.format_width(lane, time)}"
        if time >= lane.end_time:
            words += " ✓" if lane.ending is Ending.FINISHED else ", stopped"
        width = Text(words, align="right")
        name = Text(lane.run.method, lane.marker.colour, size=14, bold=True, align="left")
        panel.pin(lane.marker, (_MARKER_X, y))
        panel.label(shortened(name, _ROOM_FOR_WORDS - width.width), (_NAME_X, y))
        panel.label(width, (_WIDTH_X, y))

    def _draw_interval(
        self, panel: Panel, scale: Scale, lane: Lane, time: int, y: float, id: str
    ) -> None:
        a, b = lane.run.intervals[lane.steps_done(time)]
        left, right = scale.x(a), scale.x(b)
        begun = lane.steps_begun(time)
        step = lane.run.steps[begun - 1] if begun else None

        panel.add(Rectangle(left, right, y, _CEILING, KEPT, opacity=0.07))
        if step:
            symbols.old_interval_bar(panel, scale.x(step.before[0]), scale.x(step.before[1]), y)
        symbols.interval_bar(panel, left, right, y)
        if step:
            self._draw_probes(panel, scale, lane, step, time, y, id)

    def _draw_probes(
        self, panel: Panel, scale: Scale, lane: Lane, step: Step, time: int, y: float, id: str
    ) -> None:
        """Counting evaluations, a step may be only partly paid for."""
        counts_evaluations = self._race.counts_evaluations
        is_few = len(step.probes) <= _FEW_PROBES
        is_wide = scale.x(step.before[1]) - scale.x(step.before[0]) > _NARROW
        size = 12 if is_few and is_wide else 7
        labels = []

        wasted = lane.wasted.get(step.number)
        if wasted and counts_evaluations:
            x = scale.x(wasted.x)
            panel.pin(Marker("cross", ALARM, size + 3), (x, y), f"{id} probe {wasted.number}")
            labels.append(Label(Text("wasted", ALARM, size=12, bold=True), x))

        paid = step.probes
        if counts_evaluations and time < step.evaluations:
            paid = tuple(probe for probe in paid if probe.number <= time)
        paid_before = step.evaluations - len(step.new)
        for probe in paid[:: 1 + len(paid) // _MOST_PROBES]:
            if scale.shows(probe.x):
                x, is_new = scale.x(probe.x), probe.number > paid_before
                marker = symbols.probe_marker(new=is_new, size=size)
                panel.pin(marker, (x, y), f"{id} probe {probe.number}")
                words = Text("new", NEW, size=12) if is_new else Text("reused", REUSED, size=12)
                labels.append(Label(words, x))
        if is_few and self._lane_height >= _ROOMY_LANE:
            panel.row(y - 16, labels)
