"""Follow a search's probes along the path of golden-section search, as far as they keep to it.

Each step is worked out from the search's own numbers, so a small error counts only once.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from ...methods import R
from ...run import Probe, best_of
from ...search.inputs import Interval
from .problems import Problem

# As shares of the interval's width: a probe this near a place is at it, or is at it exactly.
NEAR = 5e-3
EXACT = 1e-6
# A search may go this many probes past tol: it may make a spare one, or aim at half of tol.
SPARE = 3
_MIN_SAMPLES = 8  # so many evenly spaced readings in a row are for a plot

# What a reading off the path is of: the survivor, another place already read, an end of the
# problem, the middle of the interval, a sample of the curve, or none of these.
Aside = Literal["survivor", "known", "end", "middle", "sample", "stray"]


@dataclass
class Path:
    problem: Problem
    intervals: list[Interval]  # the first one, and what each comparison leaves of it
    golden: list[Probe] = field(default_factory=list)  # the probes that are where they belong
    errors: list[float] = field(default_factory=list)  # how far off each is, as a share
    asides: list[tuple[Probe, Aside]] = field(default_factory=list)  # all the other readings
    survivor: Probe | None = None

    @property
    def is_complete(self) -> bool:
        """Whether its comparisons narrow the interval to tol."""
        return len(self.golden) >= self.problem.needed

    @property
    def is_overlong(self) -> bool:
        return len(self.golden) > self.problem.needed + SPARE

    @property
    def last_golden(self) -> int:
        """The number of the last probe that is where it belongs, or 0."""
        return self.golden[-1].number if self.golden else 0

    @property
    def unusual(self) -> list[Probe]:
        """The readings off the path, but for those of a kind that it has since come back from."""
        habits = {kind for probe, kind in self.asides if probe.number < self.last_golden}
        habits = (habits - {"stray"}) | {"sample"} if self.golden else {"end"}
        return [probe for probe, kind in self.asides if kind not in habits]

    def expected(self, near: float) -> float:
        """Where the next probe belongs. The first may be either one, and is the one `near` this."""
        a, b = self.intervals[-1]
        c, d = b - R * (b - a), a + R * (b - a)
        if self.survivor is None:
            return c if near < (a + b) / 2 else d
        return d if self.survivor.x < (a + b) / 2 else c

    def error_of(self, probe: Probe) -> float:
        a, b = self.intervals[-1]
        return abs(probe.x - self.expected(probe.x)) / (b - a)

    def readings_of(self, *kinds: Aside) -> list[Probe]:
        return [probe for probe, kind in self.asides if kind in kinds]

    def take(self, probe: Probe) -> None:
        """Add the next golden probe, and make the cut that it allows."""
        self.golden.append(probe)
        self.errors.append(self.error_of(probe))
        if self.survivor is None:
            self.survivor = probe
            return
        a, b = self.intervals[-1]
        c, d = sorted([self.survivor, probe], key=lambda each: each.x)
        self.survivor = best_of([c, d], self.problem.maximize)
        self.intervals.append((a, d.x) if self.survivor is c else (c.x, b))

    def set_aside(self, probe: Probe) -> None:
        a, b = self.intervals[-1]

        def is_at(places: Sequence[float]) -> bool:
            return any(abs(probe.x - x) <= NEAR * (b - a) for x in places)

        kind: Aside = "stray"
        if self.survivor and is_at([self.survivor.x]):
            kind = "survivor"
            self.survivor = probe  # a search that places it afresh goes on from the new place
        elif is_at(self.intervals[0]):
            kind = "end"
        elif is_at([each.x for each in self.golden]):
            kind = "known"
        elif is_at([sum(interval) / 2 for interval in self.intervals[-2:]]):
            kind = "middle"
        self.asides.append((probe, kind))


def follow(problem: Problem, probes: Sequence[Probe]) -> Path:
    """Sort the probes into golden ones and others. It ends once they have gone well past tol."""
    path = Path(problem, [(problem.a, problem.b)])
    samples = _samples(problem, probes)
    for probe in probes:
        if probe.number in samples:
            path.asides.append((probe, "sample"))
        elif path.error_of(probe) <= NEAR:
            path.take(probe)
        else:
            path.set_aside(probe)
        if path.is_overlong:
            break
    return path


def _samples(problem: Problem, probes: Sequence[Probe]) -> set[int]:
    """The numbers of the probes that sample the curve. Some fall near golden places by chance."""
    numbers: set[int] = set()
    run: list[Probe] = []
    for probe in (each for each in probes if problem.a <= each.x <= problem.b):
        stride = run[1].x - run[0].x if run[1:] else 0
        if not (stride and math.isclose(probe.x - run[-1].x, stride, rel_tol=1e-3)):
            run = run[-1:]
        run.append(probe)
        if len(run) >= _MIN_SAMPLES:
            numbers.update(each.number for each in run[-_MIN_SAMPLES:])
    return numbers


@dataclass(frozen=True)
class Departure:
    """Probe `number` belongs at `expected`. `probe` is what came instead, if anything did."""

    number: int
    expected: float
    probe: Probe | None


def first_departure(path: Path, probes: Sequence[Probe]) -> Departure:
    """Where a path that is not complete went wrong."""
    later = [p for p, kind in path.asides if p.number > path.last_golden and kind != "sample"]
    faults = path.unusual + later
    if not faults:
        return Departure(len(probes) + 1, path.expected(path.problem.a), None)
    probe = faults[0]
    before = follow(path.problem, probes[: probe.number - 1])
    return Departure(probe.number, before.expected(probe.x), probe)
