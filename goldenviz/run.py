"""What a search returns. Every table, picture and sentence is derived from it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from .search.conventions import on_paper
from .search.files import checked_path, write_whole
from .search.formatting import describe_function, exactly, format_distinct, format_interval, plural
from .search.inputs import Function, Interval, evaluate, is_formula
from .search.notation import OURS, Notation
from .search.record import Caution, Probe, Step, best_of, optimum_name
from .search.rules import Rules
from .search.table import Table
from .search.true_curve import value_or_nan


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
    ties: str = "right"  # the part that is kept when two probes read the same
    notation: Notation = OURS
    ratio: float | None = None  # the golden ratio as it was rounded, if it was
    decimals: int | None = None  # what its places were rounded to, if they were
    # The stopping rules that it was given, and the name of what ended it, such as "tol".
    rules: Rules = field(default=Rules(), compare=False)
    stopped_by: str = field(default="", compare=False)

    @property
    def x(self) -> float:
        """The answer: the last interval's midpoint, or in Chapra's notation the best probe."""
        if probe := answering_probe(self):
            return probe.x
        a, b = self.intervals[-1]
        return on_paper(a, b, 1 / 2, self.decimals)

    @cached_property
    def fx(self) -> float:
        """f at `x`: one more call, made on first use and outside the count, unless x is a probe."""
        if probe := answering_probe(self):
            return probe.value
        return evaluate(self.f, self.x)

    @property
    def best(self) -> Probe | None:
        """The best probe, or None if the search stopped before its first."""
        return best_of(self.probes, self.maximize, self.ties) if self.probes else None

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


def answering_probe(run: Run) -> Probe | None:
    """The probe that is the run's answer, if its notation takes one for that."""
    return run.best if run.notation.answer_is_best else None


def format_answer(run: Run) -> str:
    """run.x, to the digits that the last interval justifies."""
    a, b = run.intervals[-1]
    _, x, _ = format_distinct((a, run.x, b))
    return x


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
    if len(set(map(problem_of, runs))) == 1:
        return problem_of(runs[0])
    return " ".join(f"{run.method}: {problem_of(run)}" for run in runs)


def _format_final_value(run: Run) -> str:
    """Return the summary's clause about f. A formula is pure, so only it may be called again."""
    if is_formula(run.f) and not math.isnan(value := value_or_nan(run.f, run.x)):
        return f", where f = {format_distinct([value])[0]} (one more call, not counted)"
    return f" (the best probe read {format_distinct([run.best.value])[0]})" if run.best else ""


def _outcome_of(run: Run, with_value: bool) -> str:
    a, b = run.intervals[-1]
    if probe := answering_probe(run):
        answer = f"best probe {format_answer(run)}, where f = {format_distinct([probe.value])[0]}"
    else:
        answer = f"midpoint {format_answer(run)}{_format_final_value(run) if with_value else ''}"
    last = f"{format_interval(a, b)}, {answer}"
    placed = f"The {optimum_name(run.maximize)} is placed in"
    ends = [a, b]
    for caution in run.cautions:
        ends += caution.proved or ()
    if (min(ends), max(ends)) == (a, b):
        return f"{placed} {last}."
    proved = format_interval(min(ends), max(ends))
    return f"{placed} {proved}. Cuts that the readings don't prove went on to {last}."


def _errors_of(run: Run) -> list[float]:
    """Chapra's ea for each step: how far its better probe may be from x*, in per cent of itself.

    That probe's distance to the further end of the part kept is (1 − r)(b − a) in golden-section
    search, as in his formula. The distance itself serves for the other methods too.
    """
    errors = []
    for step in run.steps:
        x = best_of(step.probes, run.maximize, run.ties).x
        (a, b), (left, right) = step.before, step.after
        distance = (1 - run.ratio) * (b - a) if run.ratio else max(x - left, right - x)
        errors.append(100 * (distance / abs(x)) if x else math.inf)
    return errors


def table_of(run: Run, with_value: bool = True) -> Table:
    """Build the iteration table. Its summary gives a value of f only `with_value`."""
    summary = f"{costs_of(run)}. {_outcome_of(run, with_value)} Stopped because {run.reason}."
    return Table(
        run.method,
        problem_of(run),
        run.steps,
        summary,
        run.cautions,
        run.notation,
        ties=None if run.watched else run.ties,
        errors=_errors_of(run) if run.notation.answer_is_best else None,
    )
