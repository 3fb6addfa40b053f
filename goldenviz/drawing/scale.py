"""Where on a panel a value goes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

from .shapes import Position
from .style import LEFT, RIGHT

# A value further out of view than this many heights is drawn as if it were there.
_FURTHEST = 20


@dataclass(frozen=True)
class Scale:
    """It puts x0 at `left` and x1 at `right`, and y0 at `bottom` and y1 at `top`.

    Offsets are taken before scaling, so no zoom is too deep.
    """

    x0: float
    x1: float
    y0: float = 0.0
    y1: float = 1.0
    bottom: float = 0
    top: float = 1
    left: float = LEFT
    right: float = RIGHT

    def shows(self, x: float) -> bool:
        return self.x0 <= x <= self.x1

    def x(self, x: float) -> float:
        share = (x - self.x0) / (self.x1 - self.x0)
        return round(self.left + share * (self.right - self.left), 1)

    def y(self, y: float) -> float:
        # Halving first keeps the difference of two huge values finite.
        share = (y / 2 - self.y0 / 2) / (self.y1 / 2 - self.y0 / 2)
        share = clamp(share, -_FURTHEST, _FURTHEST)
        return round(self.bottom + share * (self.top - self.bottom), 1)

    def at(self, x: float, y: float) -> Position:
        """Where a marker goes: at the edge, if its value is infinite or out of view."""
        return self.x(x), clamp(self.y(y), self.bottom, self.top)

    def pieces(
        self, curve: Iterable[tuple[float, float]], low: float, high: float
    ) -> list[list[Position]]:
        """The parts of a curve that have finite values, and lie between these heights."""
        positions = [(self.x(x), self.y(y)) if math.isfinite(y) else None for x, y in curve]
        pieces: list[list[Position]] = []
        for start, end in pairwise(positions):
            if start is None or end is None:
                continue
            if (start[1] > high and end[1] > high) or (start[1] < low and end[1] < low):
                continue
            first = _pulled_within(start, end, low, high)
            last = _pulled_within(end, start, low, high)
            if pieces and pieces[-1][-1] == first:
                pieces[-1].append(last)
            else:
                pieces.append([first, last])
        return pieces


def clamp(value: float, low: float, high: float) -> float:
    if value < low:
        return low
    if value > high:
        return high
    return value


def _pulled_within(point: Position, towards: Position, low: float, high: float) -> Position:
    """The point, slid along its segment until it is between these heights."""
    x, y = point
    if low <= y <= high:
        return point
    edge = clamp(y, low, high)
    other_x, other_y = towards
    return x + (edge - y) * (other_x - x) / (other_y - y), edge
