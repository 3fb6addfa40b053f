"""An opponent with no function. It answers each probe so that the longer part is kept."""

import bisect

from ..search import inputs
from ..search.inputs import Interval, SearchError
from ..search.record import Probe
from ..search.shape import Point

LENGTH = 100.0
_RIM, _FIRST, _LAST = 100.0, 60.0, 15.0


class Adversary:
    def __init__(self, allowed: int) -> None:
        self.allowed = allowed
        self.probes: list[Probe] = []
        # Every answer so far from left to right, between two high ends. They fall, then rise.
        self._points: list[Point] = [(0.0, _RIM), (LENGTH, _RIM)]

    @property
    def over(self) -> bool:
        return len(self.probes) == self.allowed

    def _lowest(self) -> list[Point]:
        """The lowest answer, between its neighbours."""
        best = min(range(len(self._points)), key=lambda i: self._points[i][1])
        return self._points[best - 1 : best + 2]

    @property
    def kept(self) -> Interval:
        return (self._lowest()[0][0], self._lowest()[2][0]) if self.probes else (0.0, LENGTH)

    def answer(self, x: float) -> Probe:
        x = round(inputs.finite("A probe", x), 6)  # any closer, and two answers could tie
        if self.over:
            raise SearchError("All your probes are placed. Start again for another try.")
        if not 0 < x < LENGTH:
            raise SearchError(f"A probe must lie strictly between 0 and 100, and {x:g} does not.")
        if any(probe.x == x for probe in self.probes):
            raise SearchError(f"You have already probed {x:g}. Choose another place.")
        i = bisect.bisect(self._points, (x, 0.0))
        (left, at_left), (right, at_right) = self._points[i - 1 : i + 1]
        value = at_left + (at_right - at_left) * (x - left) / (right - left)
        if not self.probes:
            value = _FIRST
        elif self.kept[0] < x < self.kept[1]:
            (a, _), (best, low), (b, _) = self._lowest()
            # If x reads lower, its two neighbours are kept. If higher, x becomes an end.
            if right - left > (x - a if x > best else b - x):
                value = low - (_FIRST - _LAST) / (self.allowed - 1)
        self._points.insert(i, (x, value))
        self.probes.append(Probe(len(self.probes) + 1, x, value))
        return self.probes[-1]

    def valley(self) -> list[Point]:
        """The corners of a strictly unimodal curve through every answer."""
        (a, _), (best, low), (b, _) = self._lowest()
        far = a if best - a > b - best else b
        return sorted([*self._points, ((best + far) / 2, low - 10)])
