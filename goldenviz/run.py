"""The record that a search returns. Every table, picture and sentence is derived from it.

A `Run` is a sequence of `Step`s. A `Step` is one iteration: it compares `Probe`s, and discards a
subinterval. A probe is one evaluation of f. When it is reused, two iterations hold the same probe.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from .search.inputs import Function, Interval, evaluate, rounded_by_hand
from .search.options import OURS, Notation, Rules

# How good a probe is. Tuples compare item by item, so the second number only breaks ties.
Score = tuple[float, float]


@dataclass(frozen=True)
class Probe:
    """One evaluation of f.

    Attributes
    ----------
    number : int
        1 for the first evaluation of a run, 2 for the second, and so on.
    x, value : float
        Where f was evaluated, and what it returned.
    """

    number: int
    x: float
    value: float
    # From these two, a picture decides whether it may call f again to draw the curve: the time
    # that f took, and whether it was a call that `gv.noisy`, `gv.rounded` or `gv.mystery` counts.
    seconds: float = field(default=0.0, compare=False, repr=False)
    is_reading: bool = field(default=False, compare=False, repr=False)
    # The value of the probe that it was compared with, if the two differ only by rounding error.
    # In a symmetric problem that is common, and the rule for a tie should decide, not the last bit.
    ties_with: float | None = field(default=None, compare=False, repr=False)

    @property
    def compared_value(self) -> float:
        """Its value as a comparison sees it. Two probes tie if these are equal."""
        return self.value if self.ties_with is None else self.ties_with

    def score(self, maximize: bool, ties: str) -> Score:
        """Return a key by which the better probe is smaller. A tie goes to the side `ties`."""
        return height(self.compared_value, maximize), self.x if ties == "left" else -self.x


@dataclass(frozen=True)
class Step:
    """One iteration.

    Attributes
    ----------
    number : int
        1 for the first iteration of a run.
    before, after : tuple of float
        The interval (a, b) at the start of the iteration, and the subinterval that it kept.
    probes : tuple of Probe
        The probes that it compared, from left to right. Usually they are c and d.
    new : tuple of Probe
        Those that were evaluated in this iteration. Any other was reused.
    """

    number: int
    before: Interval
    after: Interval
    probes: tuple[Probe, ...]
    new: tuple[Probe, ...]

    @cached_property
    def evaluations(self) -> int:
        """The number of evaluations from the start of the run to the end of this iteration."""
        return max(probe.number for probe in self.probes)

    @property
    def is_tie(self) -> bool:
        """Whether it compared two different points, and their values tie."""
        if len(self.probes) != 2:
            return False
        c, d = self.probes
        return c.compared_value == d.compared_value and not same_place(c.x, d.x, self.before)


@dataclass(frozen=True)
class Caution:
    """A reason to doubt a run's answer. It prints as its sentence.

    Attributes
    ----------
    kind : str
        Such as "boundary", "not-unimodal" or "precision".
    """

    kind: str
    sentence: str
    # If the probes prove less than the run's last interval claims, the interval that they prove.
    proved: Interval | None = field(default=None, repr=False)

    def __str__(self) -> str:
        return self.sentence


@dataclass(frozen=True, repr=False)
class Run:
    """A finished search. It displays as its table.

    Attributes
    ----------
    method : str
        The method's name, such as "golden".
    f : callable
    maximize : bool
    intervals : tuple of (a, b)
        The first interval, and then the one that each iteration kept.
    steps : tuple of Step
    probes : tuple of Probe
        Every evaluation, in order.
    reason : str
        Why the search stopped, such as "the width is within tol = 0.001".
    cautions : tuple of Caution
    watched : bool
        True for a Run from `gv.watch`. That sees only where a student's code evaluates f, so the
        intervals are inferred from the probes.

    Examples
    --------
    >>> run = gv.golden("(x - 4.1)^2", 3, 5, budget=3)
    >>> [[probe.number for probe in step.probes] for step in run.steps]  # probe 2 is reused
    [[1, 2], [2, 3]]
    >>> run.best.number, run.lost_at(4.1)
    (2, None)
    """

    method: str
    f: Function = field(compare=False)
    maximize: bool
    intervals: tuple[Interval, ...]
    steps: tuple[Step, ...]
    probes: tuple[Probe, ...]
    reason: str
    cautions: tuple[Caution, ...]
    watched: bool = False
    # The options that the search was given. `golden` explains them.
    ties: str = "right"
    notation: Notation = OURS
    ratio: float | None = None
    decimals: int | None = None
    rules: Rules = field(default=Rules(), compare=False)
    # `reason` as one word, for programs: such as "tol" or "budget".
    stopped_by: str = field(default="", compare=False)

    @property
    def x(self) -> float:
        """The answer: the last interval's midpoint, or in Chapra's notation the best probe."""
        if probe := self.answering_probe:
            return probe.x
        a, b = self.intervals[-1]
        return rounded_by_hand(a, b, 1 / 2, self.decimals)

    @cached_property
    def fx(self) -> float:
        """f at `x`. For a midpoint, the first use makes one more evaluation, not counted."""
        if probe := self.answering_probe:
            return probe.value
        return evaluate(self.f, self.x)

    @property
    def best(self) -> Probe | None:
        """The best probe, or None if the search stopped before its first."""
        return best_of(self.probes, self.maximize, self.ties) if self.probes else None

    @property
    def answering_probe(self) -> Probe | None:
        """The probe that is the answer, or None if the answer is the midpoint."""
        return self.best if self.notation.answer_is_best else None

    @property
    def evaluations(self) -> int:
        """How many times the search evaluated f."""
        return len(self.probes)

    def lost_at(self, x_star: float) -> int | None:
        """Find the iteration that discarded a known minimizer or maximizer.

        Parameters
        ----------
        x_star : float

        Returns
        -------
        int or None
            Its number, 0 if `x_star` was never in the interval, or None if it still is.
        """
        for number, (a, b) in enumerate(self.intervals):
            if not a <= x_star <= b:
                return number
        return None

    # The rest shows or exports the table. Those modules need Run, so they are imported late.

    def __repr__(self) -> str:
        from .search.table import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from .search.table import as_html

        return as_html(self)

    def to_csv(self) -> str:
        """Return the table as CSV, with every digit."""
        from .search.table import as_csv

        return as_csv(self)

    def to_markdown(self) -> str:
        """Return the table, the problem and a summary, as Markdown."""
        from .search.table import as_markdown

        return as_markdown(self)

    def to_latex(self) -> str:
        """Return the problem, the table and a summary, as LaTeX that needs no package."""
        from .search.latex import as_latex

        return as_latex(self)

    def save(self, path: str | Path, *, overwrite: bool = False) -> Path:
        """Write the table to a file.

        Parameters
        ----------
        path : str or Path
            Its ending chooses the format: .csv, .md or .tex.
        overwrite : bool, default False
            Allow an existing file to be replaced.

        Returns
        -------
        Path
        """
        from .search.files import checked_path, write_whole

        writers = {".csv": self.to_csv, ".md": self.to_markdown, ".tex": self.to_latex}
        path = checked_path(path, writers, overwrite)
        write_whole({path: writers[path.suffix.lower()]()})
        return path


def height(value: float, maximize: bool) -> float:
    """Return a value of f, negated when maximizing, so that smaller is always better."""
    return -value if maximize else value


def best_of(probes: Iterable[Probe], maximize: bool, ties: str = "right") -> Probe:
    """Return the probe that would win a comparison with any of the others."""
    return min(probes, key=lambda probe: probe.score(maximize, ties))


def same_place(x: float, y: float, interval: Interval) -> bool:
    """Tell whether x and y are one point of this interval, apart from rounding error."""
    a, b = interval
    rounding = min(16 * math.ulp(max(abs(a), abs(b))), 1e-3 * (b - a))
    return abs(x - y) <= max(1e-9 * (b - a), rounding)
