"""What lies behind the lanes in the left panel: the curve above them, and the axis below."""

from collections.abc import Sequence

from ...drawing.panel import Label, Panel, Scale
from ...drawing.shapes import Line, Text
from ...drawing.style import LEFT, RIGHT, SPENT, TALL
from ...run import Run
from ...search.inputs import Function
from .. import graph as symbols
from ..graph import axis_numbers, sample, value_range, write_key

# Values of y in the panel, from the bottom up. The lanes stand on the axis, and the curve on them.
_NUMBERS = 25
_TICK_ENDS = 34
_AXIS = 40
CEILING = 278
_CURVE_MARGIN = 4

_ROOM_FOR_LANES = 186
_TALLEST_LANE = 66


class Backdrop:
    """The two clocks pass through much the same intervals, so each is drawn only once."""

    def __init__(self, runs: Sequence[Run], true_f: Function | None) -> None:
        self._run = runs[0]
        self._true_f = true_f
        self.lane_height = min(_TALLEST_LANE, _ROOM_FOR_LANES // len(runs))
        self.top_of_lanes = _AXIS + self.lane_height * len(runs)
        self._drawn: dict[tuple[float, float], tuple[Panel, Scale]] = {}

    def showing(self, a: float, b: float) -> tuple[Panel, Scale]:
        """A new panel that runs from a to b."""
        if (a, b) not in self._drawn:
            self._drawn[a, b] = self._draw(a, b)
        panel, scale = self._drawn[a, b]
        return panel.copy(), scale

    def _draw(self, a: float, b: float) -> tuple[Panel, Scale]:
        run, floor = self._run, self.top_of_lanes
        curve = sample(self._true_f, a, b, through=[run.x], gaps=50)
        values = value_range(curve, [], run.maximize)
        scale = Scale(a, b, *values, bottom=floor + _CURVE_MARGIN, top=CEILING - _CURVE_MARGIN)
        panel = Panel(TALL, scale=scale)
        if not curve:
            symbols.fog(panel, floor, CEILING)
        panel.curve(scale, curve, between=(floor, CEILING))

        corners = (LEFT, _TICK_ENDS), (LEFT, _AXIS), (RIGHT, _AXIS), (RIGHT, _TICK_ENDS)
        panel.pin(Line(corners, SPENT))
        (left_number, right_number), key = axis_numbers([a, b])
        panel.row(_NUMBERS, [Label(Text(left_number), LEFT), Label(Text(right_number), RIGHT)])
        write_key(panel, key)
        return panel, scale
