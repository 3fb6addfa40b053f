"""Find which known mistakes, if any, make the very probes that a search made."""

import math
from dataclasses import replace

from ..calling import Caller
from .catalogue import ROUNDED_RATIO, Cause, candidates
from .problems import Problem
from .replay import Evidence, evidence_of, is_same, reproduces, without_repeats
from .trials import Trial, run_trials

_MOST_CAUSES = 2  # a longer list would be guesswork


def causes_of(caller: Caller, trials: list[Trial]) -> tuple[list[Cause], bool]:
    """The mistakes that reproduce what the search did on every one of these problems.

    The second part is true if they do so only in a search that also pays again for its survivor.
    """
    # Several mistakes run straight to an end. They part ways on a problem turned upside down.
    if not trials[0].path.readings_of("sample"):  # a plot would use up a brief run
        turned = [_turned_over(trial.problem) for trial in (trials[2], trials[-1])]
        trials = [*trials, *run_trials(caller, turned, briefly=True)]
    evidence = [evidence_of(trial) for trial in trials]
    if found := _reproducing(evidence):
        return found, False
    fresh = [without_repeats(each) for each in evidence]
    pairs = zip(evidence, fresh, strict=True)
    if all(each.probes[:4] != once.probes[:4] for each, once in pairs):  # from its first cut on
        found = _reproducing(fresh)
    return found, bool(found)


def _turned_over(problem: Problem) -> Problem:
    return replace(problem, f=lambda x: -problem.f(x))


def _reproducing(evidence: list[Evidence]) -> list[Cause]:
    is_stuck = all(len({probe.x for probe in each.probes}) < 2 for each in evidence)
    if is_stuck or any(len(each.probes) < 2 for each in evidence):
        return []  # that is too little to go on
    problem = evidence[0].trial.problem
    c, d = sorted((probe.x - problem.a) / problem.width for probe in evidence[0].probes[:2])
    # Most programs are ruled out soonest where the search went wrong soonest.
    evidence = sorted(evidence, key=lambda each: len(each.trial.path.golden))
    found: dict[str, Cause] = {}
    for cause, program in candidates((c, d), problem.maximize):
        if found.get(cause.headline) != cause and reproduces(program, evidence):
            if cause == ROUNDED_RATIO:  # with no slip at all, so there is no more to explain
                return [cause]
            # If it fits in more than one part of the loop, we can't say which.
            is_first = cause.headline not in found
            found[cause.headline] = cause if is_first else replace(cause, part="")
    return list(found.values()) if len(found) <= _MOST_CAUSES else []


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
