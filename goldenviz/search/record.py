"""The pieces of a search's record, and what "better" and "the same place" mean."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

from .inputs import Interval


@dataclass(frozen=True)
class Probe:
    """One evaluation of f. It keeps its number for as long as it is reused."""

    number: int
    x: float
    value: float
    # What it cost: the time that f took, and whether f read an instrument or a mystery.
    seconds: float = field(default=0.0, compare=False, repr=False)
    is_reading: bool = field(default=False, compare=False, repr=False)
    # The value of the probe that it was compared with, if the two differ only by rounding.
    ties_with: float | None = field(default=None, compare=False, repr=False)

    @property
    def compared_value(self) -> float:
        """Its value as a comparison sees it. Two probes tie if these are equal."""
        return self.value if self.ties_with is None else self.ties_with


@dataclass(frozen=True)
class Step:
    """One comparison and cut. The probes run from left to right; `new` were paid for here."""

    number: int
    before: Interval
    after: Interval
    probes: tuple[Probe, ...]
    new: tuple[Probe, ...]

    @cached_property
    def evaluations(self) -> int:
        """Evaluations paid from the start of the run to the end of this step."""
        return max(probe.number for probe in self.probes)

    @property
    def is_tie(self) -> bool:
        """Whether it has two probes, and they tie. A watched search may read one place twice."""
        if len(self.probes) != 2:
            return False
        c, d = self.probes
        return c.compared_value == d.compared_value and not same_place(c.x, d.x, self.before)


@dataclass(frozen=True)
class Caution:
    """A reason to doubt a run's answer."""

    kind: str
    sentence: str
    # If the readings prove less than the run's last interval claims, the interval that they prove.
    proved: Interval | None = field(default=None, repr=False)

    def __str__(self) -> str:
        return self.sentence


def height(value: float, maximize: bool) -> float:
    """A value of f, turned upside down when maximizing, so that lower is always better."""
    return -value if maximize else value


def optimum_name(maximize: bool) -> str:
    return "maximum" if maximize else "minimum"


def best_of(probes: Iterable[Probe], maximize: bool, ties: str = "right") -> Probe:
    """The probe of least height. Of equals, the one on the side of `ties` wins, as in a cut."""
    side = 1 if ties == "left" else -1
    return min(probes, key=lambda probe: (height(probe.compared_value, maximize), side * probe.x))


def same_place(x: float, y: float, interval: Interval) -> bool:
    """Whether x and y are one point, reached by arithmetic that rounded differently."""
    a, b = interval
    rounding = min(16 * math.ulp(max(abs(a), abs(b))), 1e-3 * (b - a))
    return abs(x - y) <= max(1e-9 * (b - a), rounding)
