"""The sentences that state a run's problem, its result and its cautions."""

import math
from collections.abc import Sequence

from ..run import Run
from .formatting import (
    describe_function,
    format_distinct,
    format_exact,
    format_interval,
    optimum_name,
    plural,
)
from .inputs import Interval, is_formula, value_or_nan


def format_cautions(run: Run) -> list[str]:
    return [f"Caution: {caution}" for caution in run.cautions]


def summarize(run: Run, with_value: bool = True) -> str:
    """Return the run's cost, its result and why it stopped. `with_value` adds a value of f."""
    last = run.intervals[-1]
    if probe := run.answering_probe:
        answer = f"best probe {format_answer(run)}, where f = {format_distinct([probe.value])[0]}"
    else:
        answer = f"midpoint {format_answer(run)}{_format_final_value(run) if with_value else ''}"
    result = f"{format_interval(*last)}, {answer}"

    if (proved := proved_interval(run)) != last:
        result = (
            f"{format_interval(*proved)}. Cuts that the readings don't prove went on to {result}"
        )
    return (
        f"{describe_cost(run)}. The {optimum_name(run.maximize)} is placed in {result}. "
        f"Stopped because {run.reason}."
    )


def proved_interval(run: Run) -> Interval:
    """Return the last interval, widened as far as the run's cautions demand."""
    ends = list(run.intervals[-1])
    for caution in run.cautions:
        ends += caution.proved or ()
    return min(ends), max(ends)


def _format_final_value(run: Run) -> str:
    """Return the summary's clause about f. A formula is pure, so only it may be called again."""
    if is_formula(run.f) and not math.isnan(value := value_or_nan(run.f, run.x)):
        return f", where f = {format_distinct([value])[0]} (one more call, not counted)"
    return f" (the best probe read {format_distinct([run.best.value])[0]})" if run.best else ""


def format_answer(run: Run) -> str:
    """Return run.x, to the digits that the last interval justifies."""
    a, b = run.intervals[-1]
    return format_distinct((a, run.x, b))[1]


def describe_cost(run: Run) -> str:
    """Return a phrase such as "golden: 16 steps, 17 evaluations"."""
    steps, evaluations = plural(len(run.steps), "step"), plural(run.evaluations, "evaluation")
    return f"{run.method}: {steps}, {evaluations}"


def describe_problem(run: Run, hide_f: bool = False) -> str:
    """Return what was searched, where and for what, as a sentence for a handout."""
    a, b = map(format_exact, run.intervals[0])
    f = "f(x)" if hide_f else describe_function(run.f)
    return f"Find the {optimum_name(run.maximize)} of {f} on [{a}, {b}]."


def describe_problems(runs: Sequence[Run]) -> str:
    """Return the problem that these runs share, or else each one's own."""
    if len(set(map(describe_problem, runs))) == 1:
        return describe_problem(runs[0])
    return " ".join(f"{run.method}: {describe_problem(run)}" for run in runs)
