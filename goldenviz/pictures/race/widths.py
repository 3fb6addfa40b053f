"""The chart of each lane's width against the clock, on a log scale, with the finish line."""

import math
from dataclasses import replace

from ...drawing.panel import Panel, Scale
from ...drawing.shapes import Line, Position, Rectangle, Text
from ...drawing.style import GOLD, INK, KEPT, PAPER, SPENT, TALL, WIDTH
from ..graph import power_of_ten, round_ticks
from .endings import goal_width
from .lane import Lane, Race

_TOP = TALL - 39
_ROOM_FOR_TIMES, _TIMES_BELOW = 24, 10
_GRID_SPACING = 20  # at least
# In powers of ten: the room over the widest interval, and under the narrowest.
_ROOM_ABOVE, _ROOM_BELOW = 0.05, 0.3


class WidthChart:
    """Every frame holds the whole lines, and a blank cover hides what is still to come.

    So the frames share their lines, and the player draws them out by sliding the cover.
    """

    def __init__(self, race: Race, axis: Scale, floor: float) -> None:
        self._race = race
        narrowest = min(race.lanes, key=lambda lane: lane.last_width)
        self._goal = goal_width(race.rules, narrowest.run.intervals[-1])
        widths = [b - a for lane in race.lanes for a, b in lane.run.intervals]
        if self._goal:
            widths.append(self._goal)
        low, high = math.log10(min(widths)) - _ROOM_BELOW, math.log10(max(widths)) + _ROOM_ABOVE
        low = min(low, math.floor(high) - 0.05)  # so that the axis has a number
        self._scale = replace(axis, y0=low, y1=high, bottom=floor + _ROOM_FOR_TIMES, top=_TOP)
        self._lines = [self._staircase(lane) for lane in race.lanes]

        self._axes = Panel(TALL)
        if self._goal:
            self._draw_finish_line(self._axes)
        if race.time_limit == axis.x1:
            self._draw_time_limit(self._axes)
        self._draw_axes(self._axes)  # last, so that its numbers give way to theirs

    def draw(self, panel: Panel, time: int) -> None:
        scale = self._scale
        for line in self._lines:
            panel.pin(line)
        now = scale.x(time) + 1.6  # just clear of a line's thickness
        panel.pin(Rectangle(0, WIDTH, scale.bottom - 2, _TOP + 2, PAPER), (now, 0), id="cover")
        panel.shapes += self._axes.shapes
        for row, lane in enumerate(self._race.lanes):
            position = self._position(lane, min(time, lane.end_time))
            panel.pin(lane.marker, position, id=f"lane {row}")

    def _position(self, lane: Lane, time: int) -> Position:
        return self._scale.at(time, math.log10(lane.width_at(time)))

    def _staircase(self, lane: Lane) -> Line:
        """A width holds until the next cut, and then drops."""
        end = min(lane.end_time, int(self._scale.x1))
        corners = [self._position(lane, 0)]
        for time in [*(time for time in lane.times if 0 < time < end), end]:
            x, y = self._position(lane, time)
            _, y_before = corners[-1]
            corners += [(x, y_before), (x, y)]
        colour = lane.marker.colour
        # Two lanes may make the same cuts. A dashed line lets the one beneath it show.
        return Line(
            tuple(corners), colour, width=3 if colour == GOLD else 2, dashed=colour == SPENT
        )

    def _draw_axes(self, panel: Panel) -> None:
        scale = self._scale
        left, right, bottom = scale.left, scale.right, scale.bottom
        stride = math.ceil(_GRID_SPACING * (scale.y1 - scale.y0) / (_TOP - bottom))
        grid_line = Rectangle(left, right, -0.4, 0.4, SPENT, opacity=0.35)
        for power in range(math.floor(scale.y1), math.ceil(scale.y0) - 1, -stride):
            panel.pin(grid_line, (0, scale.y(power)))
            width = f"{10.0**power:g}" if -4 < power < 4 else power_of_ten(power)
            panel.label(Text(width, size=12, align="right"), (left - 4, scale.y(power)))
        panel.pin(Line(((left, _TOP), (left, bottom), (right, bottom)), SPENT))
        for time in round_ticks(scale.x0, scale.x1):
            if time.is_integer():
                panel.label(Text(f"{time:,.0f}", size=12), (scale.x(time), bottom - _TIMES_BELOW))
        name = Text("width (log scale)", SPENT, size=12, align="left")
        panel.label(name, (6, _TOP + 12))

    def _draw_finish_line(self, panel: Panel) -> None:
        scale = self._scale
        y = scale.y(math.log10(self._goal))
        panel.pin(Rectangle(scale.left, scale.right, scale.bottom, y, KEPT, opacity=0.12))
        panel.pin(Line(((scale.left, y), (scale.right, y)), KEPT, width=2, dashed=True))
        words = "finish line"
        if self._goal == self._race.rules.tol:  # under rtol, each lane's line is a little different
            tol = Text(f"{self._goal:g}", KEPT, size=12, align="right")
            if tol.width < scale.left - 4:
                panel.label(tol, (scale.left - 4, y))
            else:
                words += f": {tol.words}"
        name = Text(words, KEPT, size=12, bold=True, align="left")
        panel.label(name, (scale.left + 4, y + 9), (scale.left + 4, y - 9), backed=True)

    def _draw_time_limit(self, panel: Panel) -> None:
        scale = self._scale
        x = scale.right
        panel.pin(Line(((x, scale.bottom), (x, _TOP + 6)), INK, width=1.5, dashed=True))
        words = "budget" if self._race.counts_evaluations else "limit"
        name = Text(f"{words} {scale.x1:,}", size=12, bold=True, align="right")
        panel.label(name, (x + 8, scale.bottom - _TIMES_BELOW))
