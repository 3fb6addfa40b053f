"""An opponent with no function. It answers each probe so that the longer part is kept."""

import bisect

from ..errors import SearchError
from ..run import Probe
from ..search import inputs
from ..search.inputs import Interval
from ..search.unimodal import Point

LENGTH = 100.0
# The height of the two ends, of the first answer, and of the lowest that there can be.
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
        if not self.probes:
            return 0.0, LENGTH
        (a, _), _, (b, _) = self._lowest()
        return a, b

    def answer(self, x: float) -> Probe:
        x = round(inputs.finite_number("A probe", x), 6)  # any closer, and two answers could tie
        if self.over:
            raise SearchError("All your probes are placed. Start again for another try.")
        if not 0 < x < LENGTH:
            raise SearchError(f"A probe must lie strictly between 0 and 100, and {x:g} does not.")
        if any(probe.x == x for probe in self.probes):
            raise SearchError(f"You have already probed {x:g}. Choose another place.")
        probe = Probe(len(self.probes) + 1, x, self._value_for(x))
        self.probes.append(probe)
        bisect.insort(self._points, (x, probe.value))
        return probe

    def _value_for(self, x: float) -> float:
        if not self.probes:
            return _FIRST
        i = bisect.bisect(self._points, x, key=lambda point: point[0])
        left, at_left = self._points[i - 1]
        right, at_right = self._points[i]
        (a, _), (best, lowest), (b, _) = self._lowest()
        if a < x < b:
            # If x reads lower, its two neighbours are kept. If higher, x becomes an end.
            kept_if_lower = right - left
            kept_if_higher = x - a if x > best else b - x
            if kept_if_lower > kept_if_higher:
                return lowest - (_FIRST - _LAST) / (self.allowed - 1)
        # A value on the line between its neighbours leaves the valley's shape as it is.
        return at_left + (at_right - at_left) * (x - left) / (right - left)

    def valley(self) -> list[Point]:
        """The corners of a strictly unimodal curve through every answer."""
        (a, _), (best, low), (b, _) = self._lowest()
        far = a if best - a > b - best else b
        return sorted([*self._points, ((best + far) / 2, low - 10)])
