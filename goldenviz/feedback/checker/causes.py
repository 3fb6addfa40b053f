"""Find which known mistakes, if any, make the very probes that a search made."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace

from ...search.record import Probe
from ..calling import Caller
from .catalogue import ZERO_ONLY, Cause, suspects
from .problems import Problem
from .slips import Program
from .trials import Trial, attempt

# A program must make this many of the search's probes, and go a little past the departure.
_COMPARED = 12
_SLACK = 2  # one search may make a spare probe, or test its width elsewhere, and another not


@dataclass(frozen=True)
class _Evidence:
    """The probes that a program must make on one problem, `compared` of them if it has so many."""

    trial: Trial
    probes: list[Probe]
    compared: int


class _Decided(Exception):
    """A program has made all the probes that it had to, or one that it must not."""


def causes_of(trials: list[Trial]) -> list[Cause]:
    """The mistakes that reproduce the search's probes on every one of these problems."""
    as_made = [_evidence(trial) for trial in trials]
    if any(len(each.probes) < 2 for each in as_made):
        return []
    # A search that pays again for its survivor may have another mistake as well.
    without_repeats = [_without_repeats(each) for each in as_made]
    problem = trials[0].problem
    c, d = sorted((probe.x - problem.a) / problem.width for probe in as_made[0].probes[:2])
    for evidence in (as_made, without_repeats):
        found: list[Cause] = []
        for cause, program in suspects((c, d), problem.maximize):
            if cause not in found and _reproduces(program, evidence):
                found.append(cause)
        if found or as_made == without_repeats:
            return found
    return []


def _evidence(trial: Trial) -> _Evidence:
    """Its probes, but for any opening readings at both ends, and a closing one at its answer."""
    probes = list(trial.probes)
    ends = (trial.problem.a, trial.problem.b)
    if set(ends) <= {probe.x for probe in probes[:4]}:
        probes = [probe for probe in probes if probe.number > 4 or probe.x not in ends]
    if len(probes) > 2 and [probes[-1].x] == trial.places[:1]:
        probes.pop()
    departure = trial.departure.number if trial.departure else 0
    return _Evidence(trial, probes, max(_COMPARED, departure + _SLACK))


def _without_repeats(evidence: _Evidence) -> _Evidence:
    fresh: list[Probe] = []
    for probe in evidence.probes[: 4 * evidence.compared]:
        if not any(_is_same(probe.x, seen.x, evidence.trial.problem) for seen in fresh):
            fresh.append(probe)
    return replace(evidence, probes=fresh)


def _is_same(x: float, y: float, problem: Problem) -> bool:
    return math.isclose(x, y, abs_tol=1e-7 * problem.width)


def _reproduces(program: Program, evidence: list[_Evidence]) -> bool:
    if not all(_makes_the_probes(program, each) for each in evidence):
        return False
    # If probes are only missing, none of them points to a cause, so the answers must.
    by_answer = not any(each.trial.departure and each.trial.departure.probe for each in evidence)
    return all(_ends_alike(program, each, by_answer) for each in evidence)


def _makes_the_probes(program: Program, evidence: _Evidence) -> bool:
    """Run it on the search's own readings, so that rounding settles each near tie the same way."""
    problem = evidence.trial.problem
    waiting = evidence.probes[: evidence.compared + 1]
    last = waiting[: evidence.compared][-1]

    def is_done() -> bool:
        return not waiting or waiting[0].number > last.number

    def reading(x: float) -> float:
        for i, probe in enumerate(waiting[:2]):  # a step's two probes may be read in either order
            if _is_same(x, probe.x, problem) and not is_done():
                return waiting.pop(i).value
        raise _Decided

    with suppress(_Decided):
        program(reading, problem.a, problem.b, -math.inf)
    return is_done()


def _ends_alike(program: Program, evidence: _Evidence, by_answer: bool) -> bool:
    """If the search made few probes, whether the program stops as soon."""
    trial, problem = evidence.trial, evidence.trial.problem
    if len(evidence.probes) + _SLACK >= evidence.compared and not by_answer:
        return True
    made: list[float] = []

    def reading(x: float) -> float:
        made.append(x)
        return problem.f(x)

    try:
        answer = program(reading, problem.a, problem.b, problem.tol)
    except OverflowError:
        return trial.recording.f_failed
    if by_answer and not any(abs(answer - x) <= problem.tol for x in trial.places):
        return False
    return len(made) <= len(evidence.probes) + _SLACK


def depends_on_zero(caller: Caller, trial: Trial) -> list[Cause]:
    """ZERO_ONLY, if the first wrong probe lags or leads in step as the problem is slid along."""
    if not (trial.departure and trial.departure.probe):
        return []
    problem, number = trial.problem, trial.departure.number
    lags = []
    for slide in (problem.width, 2 * problem.width):
        # f is lifted by the square, so a place made from a value of f does not keep in step.
        moved = attempt(caller, _slid(problem, slide, slide**2), briefly=True).probes[:number]
        if len(moved) < number:
            return []
        lags.append([new.x - slide - old.x for new, old in zip(moved, trial.probes, strict=False)])
    (*earlier, lag), (*_, double_lag) = lags
    is_first = all(_is_same(each, 0, problem) for each in earlier)
    keeps_in_step = not _is_same(lag, 0, problem) and _is_same(2 * lag, double_lag, problem)
    return [ZERO_ONLY] if is_first and keeps_in_step else []


def _slid(problem: Problem, slide: float, lift: float) -> Problem:
    def f(x: float) -> float:
        return problem.f(x - slide) + lift

    return replace(problem, f=f, a=problem.a + slide, b=problem.b + slide)
