"""Explain a departure from golden section's path, by experiment.

A cause is named only if a program with that mistake makes the very probes that the search made.
"""

from contextlib import suppress
from itertools import pairwise
from statistics import fmean
from typing import NamedTuple

from ...run import Probe
from ...search.formatting import format_distinct, optimum_name
from ..recording import Caller
from .slips import NO_REUSE, ROUNDED_RATIO, WRONG_SIDE, Cause, Program, generate_slips
from .trials import Departure, Fault, Trial, run_trials, without_tie

_MAX_CAUSES = 2  # a longer list would be guesswork
# A program must make this many of the search's probes, and go a little past the departure.
_COMPARED = 12
_SLACK = 2  # one search may make a spare probe, or test its width elsewhere, and another not

_ZERO_ONLY = Cause(
    "zero-only",
    "a probe depends on where zero is",
    "A probe is an end plus or minus a length, and a length is the difference of two points. "
    "Is that true of each of your formulas?",
)


def explain_departure(caller: Caller, trials: list[Trial]) -> Fault:
    """Describe the first wrong probe, where it is plainest, and its cause if that can be shown."""

    def obscurity(pair: tuple[Trial, Departure]) -> tuple[int, ...]:
        trial, (number, _, probe) = pair
        return trial.is_right, not probe, trial.problem.width < 0.01, number

    departures = [(trial, trial.departure) for trial in trials if trial.departure]
    trial, (number, expected, probe) = min(departures, key=obscurity)
    if probe:
        right, wrong = format_distinct([expected, probe.x])
        said = (
            f"Probe {number} should be at {right}. Yours{trial.cite_probe(number)} is at {wrong}."
        )
        if number <= 2:
            said += f" That is {trial.problem.share(probe.x):.3g} of the way from a to b."
        kind, headline = "unexplained", "a probe is at the wrong point"
    else:
        said = f"The next probe should be at {expected:.6g}, but f is not evaluated there."
        kind, headline = "unexplained", "a probe is missing"
    if probe and probe is trial.outside:
        kind, headline = "outside", "it leaves [a, b]"
    elif trial.is_endless:
        kind, headline = "never-stops", "it does not stop"

    causes, explanation = _replay_slips(caller, without_tie(trials))
    if not causes:
        causes, explanation = _look_for_clues(caller, trials, trial, probe)
    if causes:
        named = ", or ".join(cause.headline for cause in causes)
        if kind == "outside" and causes[0].kind in ("wrong-ratio", "misplaced"):
            headline += f": {named}"
        else:
            kind, headline = causes[0].kind, named
    return Fault(trial, kind, headline, f"{said}\n{explanation}", number, expected)


def _look_for_clues(
    caller: Caller, trials: list[Trial], trial: Trial, probe: Probe | None
) -> tuple[list[Cause], str]:
    """See how the wrong probe responds when the curve is moved, and say what that shows."""
    problem = trial.problem

    def lag(slide: float, lift: float) -> float:
        """Return how far the probe moves along the curve, if it is the first to move."""
        moved = problem._replace(
            f=lambda x: problem.f(x - slide) + lift, a=problem.a + slide, b=problem.b + slide
        )
        (again,) = run_trials(caller, [moved], briefly=True)
        for new, old in zip(again.probes, trial.probes, strict=False):
            if not problem.coincide(new.x - slide, old.x):
                return new.x - slide - old.x if old is probe else 0
        return 0

    if not probe:
        hint = "Does your loop end too soon, or does it not evaluate f at a new probe?"
    elif all(each.probes and each.probes[0].x == trial.probes[0].x for each in trials):
        hint = "One clue: it starts at the same point on any interval. Does it set a and b itself?"
    elif probe.number > 1 and (lag(0, 500) or lag(0, -500)):
        hint = (
            "One clue: that probe moves when we add a constant to f. "
            "Is a value of f used as an x, or compared with anything but another value?"
        )
    elif (once := lag(problem.width, 0)) and problem.coincide(2 * once, lag(2 * problem.width, 0)):
        proof = "When we shift the problem along the x-axis, that probe does not shift with it."
        return [_ZERO_ONLY], f"{proof}\n{_ZERO_ONLY.hint}"
    else:
        hint = "Step back through the trace from there, and watch each variable."
    return (
        [],
        f"These probes match no single mistake that we know, so we can't name the cause. {hint}",
    )


class _Evidence(NamedTuple):
    """The probes that a program must make on one problem, `compared` of them if it has so many."""

    trial: Trial
    probes: list[Probe]
    compared: int


def _replay_slips(caller: Caller, trials: list[Trial]) -> tuple[list[Cause], str]:
    """Find the known mistakes that reproduce every trial, and say how they were shown."""
    maximize = trials[0].problem.maximize
    # Several mistakes run straight to an end. They part ways on a problem turned upside down.
    if not trials[0].path.samples:  # a plot would use up a brief run
        turned = [trial.problem.negated(maximize) for trial in (trials[2], trials[-1])]
        trials = trials + run_trials(caller, turned, briefly=True)
    evidence = list(map(_gather_evidence, trials))
    found = _find_reproducing(evidence)
    also = []
    # It may make a slip and also evaluate f again at its survivor, in every iteration.
    fresh = list(map(_drop_repeats, evidence))
    if not found and all(
        x.probes[:4] != y.probes[:4] for x, y in zip(evidence, fresh, strict=True)
    ):
        found = _find_reproducing(fresh)
        also = [f"Also: {NO_REUSE.headline}. {NO_REUSE.hint}"]

    causes = list(dict.fromkeys(cause for cause, _ in found))
    proof = "We made this mistake on purpose, and got the same probes as you."
    if len(causes) > 1:
        proof = "We made each mistake on purpose. Both give your probes, so it could be either."
    sides = {program.faulty_side for _, program in found}
    if sides in ({"left"}, {"right"}):
        proof += f" Look at the lines that keep the {sides.pop()} subinterval."
    if WRONG_SIDE in causes:
        proof += f" We asked for a {optimum_name(maximize)}."
    lines = [proof, *(cause.hint for cause in causes), *also]
    return causes if len(causes) <= _MAX_CAUSES else [], "\n".join(lines)


def _gather_evidence(trial: Trial) -> _Evidence:
    """Take its probes, but for a plot's, any opening ones at both ends, and a closing one at x."""
    probes = [probe for probe in trial.probes if probe.number not in trial.path.samples]
    ends = set(trial.path.intervals[0])
    if ends <= {probe.x for probe in probes[:4]}:
        probes = [probe for probe in probes if probe.number > 4 or probe.x not in ends]
    if len(probes) > 2 and [probes[-1].x] == trial.points[:1]:
        probes.pop()
    departure = trial.departure.number if trial.departure else 0
    up_to_departure = sum(probe.number <= departure for probe in probes)
    return _Evidence(trial, probes, max(_COMPARED, up_to_departure + _SLACK))


def _drop_repeats(evidence: _Evidence) -> _Evidence:
    trial, probes, compared = evidence
    fresh: list[Probe] = []
    for probe in probes[: 4 * compared]:
        if not any(trial.problem.coincide(probe.x, seen.x) for seen in fresh):
            fresh.append(probe)
    return _Evidence(trial, fresh, compared)


def _find_reproducing(evidence: list[_Evidence]) -> list[tuple[Cause, Program]]:
    """List the programs that probe, keep their variables and end as the search did."""
    is_stuck = all(len({probe.x for probe in each.probes}) < 2 for each in evidence)
    if is_stuck or any(len(each.probes) < 2 for each in evidence):
        return []  # that is too little to go on
    trial, probes, _ = evidence[0]
    c, d = sorted(trial.problem.share(probe.x) for probe in probes[:2])
    # If probes are only missing, none of them points to a cause, so the answers must.
    by_answer = not any(each.trial.departure and each.trial.departure.probe for each in evidence)
    # Most programs are ruled out soonest where the search went wrong soonest.
    evidence = sorted(evidence, key=lambda each: len(each.trial.path.golden))
    found = []
    for cause, program in generate_slips(c, d, trial.problem.maximize):
        if all(_replays(program, e) and _ends_alike(program, e, by_answer) for e in evidence):
            if cause == ROUNDED_RATIO:  # with no slip at all, so there is no more to explain
                return [(cause, program)]
            found.append((cause, program))
    return found


class _Decided(Exception):
    """A program has made all the probes that it had to, or one that it must not."""


def _replays(program: Program, evidence: _Evidence) -> bool:
    """Tell whether a program makes the search's probes, and holds the same points meanwhile.

    It is given the search's own values, so that rounding settles each near tie the same way.
    """
    trial, probes, compared = evidence
    problem = trial.problem
    waiting = probes[: compared + 1]
    last = probes[:compared][-1].number
    made = []

    def is_done() -> bool:
        return not waiting or waiting[0].number > last

    def evaluate(x: float) -> float:
        for i, probe in enumerate(waiting[:2]):  # two probes may be evaluated in either order
            if problem.coincide(x, probe.x) and not is_done():
                made.append(probe.number)
                return waiting.pop(i).value
        raise _Decided

    held = []
    with suppress(_Decided):
        for s in program.states(evaluate, problem.a, problem.b):
            if not is_done():
                held.append(((s.a, s.c, s.d, s.b), max(made), waiting[0].number))
    if not is_done():
        return False
    # Different mistakes can make the same probes, and their variables tell most of them apart.
    # A search that doesn't hold all four points to begin with is judged by its probes alone.
    opening = problem.a, probes[0].x, probes[1].x, problem.b
    if not _variables_hold(trial, opening, probes[1].number, probes[1].number + 1):
        return True
    return all(_variables_hold(trial, *step) for step in held)


def _variables_hold(trial: Trial, points: tuple[float, ...], after: int, before: int) -> bool:
    """Tell whether its variables, under any names, hold all these points between two probes."""
    # One line may both evaluate f and move an end, so the line before it counts too.
    for line, following in pairwise(trial.recording.lines):
        if line.evaluations >= before:
            break
        if following.evaluations >= after:
            values = [value for value in line.variables.values() if not isinstance(value, str)]
            if all(any(trial.problem.coincide(x, value) for value in values) for x in points):
                return True
    return False


def _ends_alike(program: Program, evidence: _Evidence, by_answer: bool) -> bool:
    """Tell whether the program stops as soon, if the search made few probes."""
    trial, probes, compared = evidence
    if len(probes) + _SLACK >= compared and not by_answer:
        return True
    problem = trial.problem
    made = []

    def evaluate(x: float) -> float:
        made.append(x)
        return float(problem.f(x))

    try:
        answer = program.search(evaluate, problem.a, problem.b, problem.tol)
    except OverflowError:
        return trial.recording.f_failed
    if by_answer:
        is_alike = bool(trial.points) and problem.coincide(answer, fmean(trial.points))
        return is_alike and len(made) <= len(trial.probes)
    return len(made) <= len(probes) + _SLACK
