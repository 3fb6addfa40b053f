"""Find which known mistakes, if any, make the very probes that a search made, by replaying each."""

import math
from bisect import bisect_left
from contextlib import suppress
from dataclasses import dataclass, replace
from statistics import fmean

from ...run import Probe
from ..calling import Caller
from ..tracer import LineRun
from .catalogue import ROUNDED_RATIO, Cause, candidates
from .problems import Problem
from .slips import Program, State
from .trials import Trial, run_trials

_MAX_CAUSES = 2  # a longer list would be guesswork

# A program must make this many of the search's probes, and go a little past the departure.
_COMPARED = 12
_SLACK = 2  # one search may make a spare probe, or test its width elsewhere, and another not


@dataclass(frozen=True)
class Evidence:
    """The probes that a program must make on one problem, `compared` of them if it has so many."""

    trial: Trial
    probes: list[Probe]
    compared: int


def causes_of(caller: Caller, trials: list[Trial]) -> tuple[list[Cause], bool]:
    """The mistakes that reproduce what the search did on every one of these problems.

    The second part is true if they do so only in a search that also pays again for its survivor.
    """
    # Several mistakes run straight to an end. They part ways on a problem turned upside down.
    if not trials[0].path.readings_of("sample"):  # a plot would use up a brief run
        turned = [trials[2].problem.turned_over(), trials[-1].problem.turned_over()]
        trials = [*trials, *run_trials(caller, turned, briefly=True)]
    evidence = [_evidence_of(trial) for trial in trials]
    if found := _reproducing(evidence):
        return found, False
    fresh = [_without_repeats(each) for each in evidence]
    pairs = zip(evidence, fresh, strict=True)
    if all(each.probes[:4] != once.probes[:4] for each, once in pairs):  # from its first cut on
        found = _reproducing(fresh)
    return found, bool(found)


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
        if found.get(cause.headline) != cause and _reproduces(program, evidence):
            if cause == ROUNDED_RATIO:  # with no slip at all, so there is no more to explain
                return [cause]
            # If it fits in more than one part of the loop, we can't say which.
            is_first = cause.headline not in found
            found[cause.headline] = cause if is_first else replace(cause, part="")
    return list(found.values()) if len(found) <= _MAX_CAUSES else []


def depends_on_zero(caller: Caller, trial: Trial, number: int) -> bool:
    """Whether this probe is the first to lag or lead, and in step, as the problem is slid along."""
    once, twice = (_lag(caller, trial, number, slide=k * trial.problem.width) for k in (1, 2))
    return once != 0 and _is_same(2 * once, twice, trial.problem)


def depends_on_level(caller: Caller, trial: Trial, number: int) -> bool:
    """Whether this probe is the first to change when a constant is added to f."""
    return number > 1 and any(_lag(caller, trial, number, lift=lift) for lift in (500, -500))


def _lag(caller: Caller, trial: Trial, number: int, slide: float = 0, lift: float = 0) -> float:
    """How far this probe moves along the curve when the curve is moved, if it is the first to."""
    problem = trial.problem
    moved = replace(
        problem, f=lambda x: problem.f(x - slide) + lift, a=problem.a + slide, b=problem.b + slide
    )
    (again,) = run_trials(caller, [moved], briefly=True)
    for new, old in zip(again.probes, trial.probes, strict=False):
        if not _is_same(new.x - slide, old.x, problem):
            return new.x - slide - old.x if new.number == number else 0
    return 0


class _Decided(Exception):
    """A program has made all the probes that it had to, or one that it must not."""


def _evidence_of(trial: Trial) -> Evidence:
    """Its probes, but for a plot's, any opening ones at both ends, and a closing one at x."""
    samples = set(trial.path.readings_of("sample"))
    probes = [probe for probe in trial.probes if probe not in samples]
    ends = (trial.problem.a, trial.problem.b)
    if set(ends) <= {probe.x for probe in probes[:4]}:
        probes = [probe for probe in probes if probe.number > 4 or probe.x not in ends]
    if len(probes) > 2 and [probes[-1].x] == trial.places[:1]:
        probes.pop()
    departure = trial.departure.number if trial.departure else 0
    departure -= sum(sample.number < departure for sample in samples)
    return Evidence(trial, probes, max(_COMPARED, departure + _SLACK))


def _without_repeats(evidence: Evidence) -> Evidence:
    fresh: list[Probe] = []
    for probe in evidence.probes[: 4 * evidence.compared]:
        if not any(_is_same(probe.x, seen.x, evidence.trial.problem) for seen in fresh):
            fresh.append(probe)
    return replace(evidence, probes=fresh)


def _is_same(x: float, y: float, problem: Problem) -> bool:
    return math.isclose(x, y, abs_tol=1e-7 * problem.width)


def _reproduces(program: Program, evidence: list[Evidence]) -> bool:
    """Whether it makes the same probes, holds the same places, and ends alike, on every problem."""
    replays = []
    for each in evidence:
        steps = _replay(program, each)
        if steps is None:
            return False
        replays.append((each, steps))
    if not all(_holds_the_places(each, steps) for each, steps in replays):
        return False
    # If probes are only missing, none of them points to a cause, so the answers must.
    by_answer = not any(each.trial.departure and each.trial.departure.probe for each in evidence)
    return all(_ends_alike(program, each, by_answer) for each in evidence)


# A program's variables at one step, and the search's count of evaluations from then until its next.
_Step = tuple[State, range]


def _replay(program: Program, evidence: Evidence) -> list[_Step] | None:
    """Its steps, if it makes the search's probes.

    It is given the search's own readings, so that rounding settles each near tie the same way.
    """
    problem = evidence.trial.problem
    waiting = evidence.probes[: evidence.compared + 1]
    last = waiting[: evidence.compared][-1]
    made: list[int] = []

    def is_done() -> bool:
        return not waiting or waiting[0].number > last.number

    def reading(x: float) -> float:
        for i, probe in enumerate(waiting[:2]):  # a step's two probes may be read in either order
            if _is_same(x, probe.x, problem) and not is_done():
                made.append(probe.number)
                return waiting.pop(i).value
        raise _Decided

    steps = []
    with suppress(_Decided):
        for state in program.states(reading, problem.a, problem.b):
            if not is_done():
                steps.append((replace(state), range(max(made), waiting[0].number)))
    return steps if is_done() else None


def _holds_the_places(evidence: Evidence, steps: list[_Step]) -> bool:
    """Whether at each step the search's variables hold the program's ends and probes.

    Different mistakes can make the same probes, and this tells most of them apart. No names are
    assumed. A search that doesn't hold all four places to begin with is judged by its probes alone.
    """
    trial = evidence.trial

    def holds(places: tuple[float, ...], evaluations: range) -> bool:
        lines = trial.recording.lines
        first, stop = (
            bisect_left(lines, count, key=lambda line: line.evaluations)
            for count in (evaluations.start, evaluations.stop)
        )
        # One line may both read f and cut, so the line before it counts too.
        during = lines[max(first - 1, 0) : stop]
        return any(all(is_held(x, line) for x in places) for line in during)

    def is_held(x: float, line: LineRun) -> bool:
        numbers = (value for value in line.variables.values() if not isinstance(value, str))
        return any(_is_same(x, number, trial.problem) for number in numbers)

    first, second = evidence.probes[:2]
    opening = (trial.problem.a, first.x, second.x, trial.problem.b)
    if not holds(opening, range(second.number, second.number + 1)):
        return True
    return all(holds((s.a, s.c, s.d, s.b), evaluations) for s, evaluations in steps)


def _ends_alike(program: Program, evidence: Evidence, by_answer: bool) -> bool:
    """If the search made few probes, whether the program stops as soon."""
    trial, problem = evidence.trial, evidence.trial.problem
    if len(evidence.probes) + _SLACK >= evidence.compared and not by_answer:
        return True
    made: list[float] = []

    def reading(x: float) -> float:
        made.append(x)
        return float(problem.f(x))

    try:
        answer = program(reading, problem.a, problem.b, problem.tol)
    except OverflowError:
        return trial.recording.f_failed
    if by_answer:
        is_alike = bool(trial.places) and _is_same(answer, fmean(trial.places), problem)
        return is_alike and len(made) <= len(trial.probes)
    return len(made) <= len(evidence.probes) + _SLACK
