"""The panel that plots each lane's width against the clock, on a log scale."""

import math
from itertools import pairwise

from ...drawing.panel import Panel, shortened
from ...drawing.scale import Scale
from ...drawing.shapes import Line, Position, Rectangle, Text
from ...drawing.style import PAPER, SPENT, TALL, WIDTH
from ..axis import power_of_ten, round_ticks
from .lane import Lane

# The edges of the plot, and the text around it.
_LEFT, _RIGHT = 52, WIDTH - 22
_BOTTOM, _TOP = 44, TALL - 32
_WIDTHS_X = _LEFT - 5
_TIMES_Y = _BOTTOM - 12
_CLOCK_Y = 11

_MOST_GRID_GAPS = 7
_KEY_TOP, _KEY_SPACING, _KEY_WIDTH = _TOP - 9, 17, 130


class WidthChart:
    """Every frame holds the whole lines, and a blank cover hides what is still to come.

    So the frames share their lines, and the player draws them out by sliding the cover.
    """

    def __init__(self, lanes: list[Lane], clock_name: str, end: int) -> None:
        self._lanes = lanes
        self._clock_name = clock_name
        logs: list[float] = []
        for lane in lanes:
            logs += [math.log10(b - a) for a, b in lane.run.intervals]
        self._lowest_power = math.floor(min(logs) - 0.05)  # the margin keeps a line off the axis
        self._highest_power = math.ceil(max(logs))
        self._scale = Scale(
            0, end, self._lowest_power, self._highest_power, _BOTTOM, _TOP, _LEFT, _RIGHT
        )
        self._lines = [self._staircase(lane) for lane in lanes]

    def panel(self, time: int) -> Panel:
        panel = Panel(TALL, "Width (log scale)")
        for line in self._lines:
            panel.pin(line)
        now = self._scale.x(time) + 1.2  # just clear of a line's thickness
        panel.pin(Rectangle(now, WIDTH, _BOTTOM - 2, _TOP + 2, PAPER), id="cover")
        self._draw_axes(panel)
        self._draw_key(panel)
        for row, lane in enumerate(self._lanes):
            position = self._position(lane, min(time, lane.end_time))
            panel.marker(lane.marker, position, id=f"lane {row}")
        return panel

    def _position(self, lane: Lane, time: int) -> Position:
        return self._scale.at(time, math.log10(lane.width(lane.steps_done(time))))

    def _staircase(self, lane: Lane) -> Line:
        """A width holds until the next cut, and then drops."""
        cuts = []
        for done, time in enumerate(lane.times):
            cuts.append(self._scale.at(time, math.log10(lane.width(done))))
        corners = [cuts[0]]
        for (_, y_before), (x, y) in pairwise(cuts):
            corners += [(x, y_before), (x, y)]
        return Line(tuple(corners), lane.marker.colour, width=2)

    def _draw_axes(self, panel: Panel) -> None:
        scale = self._scale
        stride = math.ceil((self._highest_power - self._lowest_power) / _MOST_GRID_GAPS)
        grid_line = Rectangle(_LEFT, _RIGHT, -0.4, 0.4, SPENT, opacity=0.35)
        for power in range(self._highest_power, self._lowest_power - 1, -stride):
            panel.pin(grid_line, (0, scale.y(power)))
            width = f"{10.0**power:g}" if -4 < power < 4 else power_of_ten(power)
            panel.label(Text(width, align="right"), (_WIDTHS_X, scale.y(power)))
        panel.pin(Line(((_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)), SPENT))
        for time in round_ticks(scale.x0, scale.x1):
            if time.is_integer():
                panel.label(Text(f"{time:.0f}"), (scale.x(time), _TIMES_Y))
        panel.label(Text(self._clock_name, bold=True), ((_LEFT + _RIGHT) / 2, _CLOCK_Y))

    def _draw_key(self, panel: Panel) -> None:
        """The lanes often finish side by side, so a key is clearer than a label on each."""
        names = []
        for lane in self._lanes:
            name = Text(lane.run.method, lane.marker.colour, bold=True, align="left")
            names.append(shortened(name, _KEY_WIDTH))
        left = _RIGHT - max(name.width for name in names)
        for row, lane in enumerate(self._lanes):
            y = _KEY_TOP - _KEY_SPACING * row
            panel.label(names[row], (left, y), backed=True)
            panel.pin(lane.marker, (left - 10, y))
