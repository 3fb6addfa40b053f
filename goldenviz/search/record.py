"""What a search leaves behind. Every table, picture and sentence is derived from it."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from . import files, table
from .inputs import Function, Interval, evaluate


@dataclass(frozen=True)
class Probe:
    """One evaluation of f. It keeps its number for as long as it is reused."""

    number: int
    x: float
    value: float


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


@dataclass(frozen=True)
class Caution:
    """A reason to doubt a run's answer."""

    kind: str
    sentence: str

    def __str__(self) -> str:
        return self.sentence


def best_of(probes: tuple[Probe, ...] | list[Probe], maximize: bool) -> Probe:
    """The lowest probe (or the highest). Of equals the right one wins, as in a cut."""
    return min(probes, key=lambda p: (-p.value if maximize else p.value, -p.x))


def same_place(x: float, y: float, interval: Interval) -> bool:
    """Whether x and y are one point, reached by arithmetic that rounded differently."""
    a, b = interval
    rounding = min(16 * math.ulp(max(abs(a), abs(b))), 1e-3 * (b - a))
    return abs(x - y) <= max(1e-9 * (b - a), rounding)


@dataclass(frozen=True, repr=False)
class Run:
    """A finished search. It displays as its table."""

    method: str
    f: Function = field(compare=False)
    maximize: bool
    intervals: tuple[Interval, ...]
    steps: tuple[Step, ...]
    probes: tuple[Probe, ...]
    reason: str
    cautions: tuple[Caution, ...]
    # True if the intervals are what someone else's probes prove, not cuts that we made.
    watched: bool = False

    @property
    def x(self) -> float:
        """The last interval's midpoint."""
        a, b = self.intervals[-1]
        return a + (b - a) / 2

    @cached_property
    def fx(self) -> float:
        """f at `x`: one more call, made on first use and outside the count."""
        return evaluate(self.f, self.x)

    @property
    def best(self) -> Probe | None:
        """The best probe, or None if the search stopped before its first."""
        return best_of(self.probes, self.maximize) if self.probes else None

    @property
    def evaluations(self) -> int:
        return len(self.probes)

    def lost_at(self, x_star: float) -> int | None:
        """The step whose cut threw x_star away: 0 if it was never inside, None if it still is."""
        return next((k for k, (a, b) in enumerate(self.intervals) if not a <= x_star <= b), None)

    def to_csv(self) -> str:
        return table.csv_text(self)

    def to_markdown(self) -> str:
        return table.markdown(self)

    def to_latex(self) -> str:
        return table.latex(self)

    def save(self, path: str | Path, *, overwrite: bool = False) -> Path:
        """Write the table as .csv, .md or .tex."""
        writers = {".csv": self.to_csv, ".md": self.to_markdown, ".tex": self.to_latex}
        path = files.target(path, writers, overwrite)
        path.write_text(writers[path.suffix.lower()](), encoding="utf-8", newline="")
        return path

    def __repr__(self) -> str:
        return table.plain(self)

    def _repr_html_(self) -> str:
        return table.html(self)
