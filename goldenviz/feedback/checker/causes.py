"""Find which known mistakes, if any, make the very probes that a search made."""

import math
from dataclasses import replace

from ..calling import Caller
from .catalogue import Cause, suspects
from .problems import Problem
from .replay import evidence_of, is_same, reproduces, without_repeats
from .trials import Trial, run_trials

_MOST_CAUSES = 2  # a longer list would be guesswork


def causes_of(caller: Caller, trials: list[Trial]) -> list[Cause]:
    """The mistakes that reproduce what the search did on every one of these problems."""
    # Several mistakes run straight to an end. They part ways on a problem turned upside down.
    turned = replace(trials[2].problem, f=lambda x: -trials[2].problem.f(x))
    trials = [*trials, *run_trials(caller, [turned], briefly=True)]
    as_made = [evidence_of(trial) for trial in trials]
    problem = trials[0].problem
    # A search that pays again for its survivor may have another mistake as well.
    for evidence in (as_made, [without_repeats(each) for each in as_made]):
        if any(len(each.probes) < 2 for each in evidence):
            return []
        c, d = sorted((probe.x - problem.a) / problem.width for probe in evidence[0].probes[:2])
        found: dict[str, Cause] = {}
        for cause, program in suspects((c, d), problem.maximize):
            if found.get(cause.headline) != cause and reproduces(program, evidence):
                # If it fits in more than one part of the loop, we can't say which.
                is_first = cause.headline not in found
                found[cause.headline] = cause if is_first else replace(cause, part="")
        if found:
            return list(found.values()) if len(found) <= _MOST_CAUSES else []
    return []


def depends_on_zero(caller: Caller, trial: Trial, number: int) -> bool:
    """Whether this probe is the first to lag or lead, and in step, as the problem is slid along."""
    problem = trial.problem
    once = _changes(caller, trial, number, slide=problem.width)
    twice = _changes(caller, trial, number, slide=2 * problem.width)
    return _only_last(once, problem) and is_same(2 * once[-1], twice[-1], problem)


def depends_on_level(caller: Caller, trial: Trial, number: int) -> bool:
    """Whether this probe is the first to change when a constant is added to f."""
    if any(_changes(caller, trial, number)):  # it makes other probes at every run
        return False
    lifted = (_changes(caller, trial, number, lift=lift) for lift in (500, -500))
    return any(_only_last(changes, trial.problem) for changes in lifted)


def _changes(
    caller: Caller, trial: Trial, count: int, slide: float = 0, lift: float = 0
) -> list[float]:
    """How far its first probes move along the curve when the curve is moved. NaN if not made."""
    problem = trial.problem
    moved = replace(
        problem, f=lambda x: problem.f(x - slide) + lift, a=problem.a + slide, b=problem.b + slide
    )
    probes = run_trials(caller, [moved], briefly=True)[0].probes[:count]
    changes = [new.x - slide - old.x for new, old in zip(probes, trial.probes, strict=False)]
    return changes + [math.nan] * (count - len(changes))


def _only_last(changes: list[float], problem: Problem) -> bool:
    *earlier, last = changes
    is_first = all(is_same(change, 0, problem) for change in earlier)
    return is_first and not math.isnan(last) and not is_same(last, 0, problem)
