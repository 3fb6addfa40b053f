"""What a search returns. Every table, picture and sentence is derived from it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from .digits import format_interval, format_midpoint, plural
from .files import checked_path, write_whole
from .inputs import Function, Interval, evaluate
from .record import Caution, Probe, Step, best_of, optimum_name
from .table import Table
from .wording import describe_function, exactly


@dataclass(frozen=True, repr=False)
class Run:
    """A finished search. It displays as its table.

    >>> run = gv.golden("(x - 4.1)^2", 3, 5, budget=3)
    >>> [[probe.number for probe in step.probes] for step in run.steps]
    [[1, 2], [2, 3]]
    >>> run.best.number, run.lost_at(4.1)
    (2, None)
    """

    method: str
    f: Function = field(compare=False)
    maximize: bool
    intervals: tuple[Interval, ...]  # the first interval, and then the one after each step
    steps: tuple[Step, ...]  # Step, Probe and Caution are in record.py
    probes: tuple[Probe, ...]  # in the order in which they were paid for
    reason: str  # why it stopped
    cautions: tuple[Caution, ...]
    # True for a Run from `gv.watch`, which sees where a student's search probes but not where it
    # cuts. The intervals are then worked out from the probes.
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
        """How many times the search called f."""
        return len(self.probes)

    def lost_at(self, x_star: float) -> int | None:
        """The step whose cut threw x_star away: 0 if it was never inside, None if it still is."""
        for number, (a, b) in enumerate(self.intervals):
            if not a <= x_star <= b:
                return number
        return None

    def to_csv(self) -> str:
        """The table as CSV, with every digit."""
        return table_of(self).csv()

    def to_markdown(self) -> str:
        """The table, the problem and a summary, as Markdown."""
        return table_of(self).markdown()

    def to_latex(self) -> str:
        """The problem, the table and a summary, as LaTeX that needs no package."""
        return table_of(self).latex()

    def save(self, path: str | Path, *, overwrite: bool = False) -> Path:
        """Write the table as .csv, .md or .tex."""
        writers = {".csv": self.to_csv, ".md": self.to_markdown, ".tex": self.to_latex}
        path = checked_path(path, writers, overwrite)
        write_whole({path: writers[path.suffix.lower()]()})
        return path

    def __repr__(self) -> str:
        return table_of(self).plain()

    def _repr_html_(self) -> str:
        return table_of(self).html()


def costs_of(run: Run) -> str:
    return (
        f"{run.method}: {plural(len(run.steps), 'step')}, {plural(run.evaluations, 'evaluation')}"
    )


def problem_of(run: Run, hide_f: bool = False) -> str:
    """What was searched, where and for what, as a sentence for a handout."""
    a, b = run.intervals[0]
    f = "f(x)" if hide_f else describe_function(run.f)
    return f"Find the {optimum_name(run.maximize)} of {f} on [{exactly(a)}, {exactly(b)}]."


def problem_of_all(runs: Sequence[Run]) -> str:
    """The problem that these runs share, or else each one's own."""
    problems = [problem_of(run) for run in runs]
    if len(set(problems)) == 1:
        return problems[0]
    return " ".join(f"{run.method}: {problem_of(run)}" for run in runs)


def _outcome_of(run: Run) -> str:
    a, b = run.intervals[-1]
    last = f"{format_interval(a, b)}, midpoint {format_midpoint(a, b)}"
    placed = f"The {optimum_name(run.maximize)} is placed in"
    ends = [a, b]
    for caution in run.cautions:
        ends += caution.proved or ()
    if (min(ends), max(ends)) == (a, b):
        return f"{placed} {last}."
    proved = format_interval(min(ends), max(ends))
    return f"{placed} {proved}. Cuts that the readings don't prove went on to {last}."


def table_of(run: Run) -> Table:
    summary = f"{costs_of(run)}. {_outcome_of(run)} Stopped because {run.reason}."
    return Table(run.method, problem_of(run), run.steps, summary, run.cautions)
