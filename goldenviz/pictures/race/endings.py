"""How each lane's search ended, judged by the race's rules and not by its own."""

from collections.abc import Sequence
from dataclasses import asdict
from enum import Enum, auto

from ...run import Run
from ...search.inputs import Interval
from ...search.rules import Rules

# A grid plans for exactly tol and may round to just over it.
_SLACK = 1 + 1e-5


class Ending(Enum):
    """Only a lane that reached the race's width has finished. The others have merely ended."""

    FINISHED = auto()
    OUT_OF_BUDGET = auto()
    STOPPED = auto()
    CUT_OFF = auto()  # it would never have stopped
    WRONG_WAY = auto()  # it minimized in a race for a maximum, or the reverse
    IDLE = auto()  # it never called f


def has_goal(rules: Rules) -> bool:
    """Whether there is a finish line. The other rules stop each lane at a width of its own."""
    return rules.tol is not None or rules.rtol is not None


def goal_width(rules: Rules, interval: Interval) -> float:
    """The width that finishes the race. Under rtol it depends on where the interval lies."""
    a, b = interval
    return max(rules.tol or 0.0, (rules.rtol or 0.0) * (abs(a) / 2 + abs(b) / 2))


def shared_tol(runs: Sequence[Run]) -> float | None:
    """The tol that stopped some of these runs, unless another tol stopped others."""
    tols = {run.rules.tol for run in runs if run.stopped_by == "tol"}
    return tols.pop() if len(tols) == 1 else None


def ending_of(run: Run, rules: Rules, maximize: bool) -> Ending:
    if not run.probes:
        return Ending.IDLE
    if run.maximize != maximize:
        return Ending.WRONG_WAY
    if any(caution.kind == "cut-off" for caution in run.cautions):
        return Ending.CUT_OFF
    if reaches_goal(run.intervals[-1], rules) and not _is_over_budget(run, rules):
        return Ending.FINISHED
    if run.stopped_by == "budget" or run.evaluations == rules.budget:
        return Ending.OUT_OF_BUDGET
    return Ending.STOPPED


def is_contender(run: Run, ending: Ending, rules: Rules) -> bool:
    """Whether it ran this race, within its limits, so that its last width may win."""
    if ending in (Ending.IDLE, Ending.WRONG_WAY, Ending.CUT_OFF) or _is_over_budget(run, rules):
        return False
    return rules.steps is None or len(run.steps) <= rules.steps


def unbound_note(run: Run, rules: Rules, kept: set[str]) -> list[str]:
    """A note on the rules that did not bind this run. It was given those named in `kept`."""
    unbound = []
    for name, value in asdict(rules).items():
        if value is None:
            continue
        is_bound = _kept_to_tol(run, value, name in kept) if name == "tol" else name in kept
        if not is_bound:
            unbound.append(f"{name} = {value:g}")
    if not unbound or not run.probes:
        return []
    return [f"In this race, {run.method} was not held to {' or '.join(unbound)}."]


def _kept_to_tol(run: Run, tol: float, was_given_it: bool) -> bool:
    widths = [b - a for a, b in run.intervals]
    if was_given_it:
        # Probes can prove more than a search knows, so it may fairly go on a little past tol.
        return not run.watched or all(width > tol / 10 for width in widths[:-2])
    return widths[-1] <= tol * _SLACK and all(width > tol for width in widths[:-1])


def reaches_goal(interval: Interval, rules: Rules) -> bool:
    a, b = interval
    if rules.tol is not None and b - a <= rules.tol * _SLACK:
        return True
    return rules.rtol is not None and (b - a) / (abs(a) + abs(b)) <= rules.rtol / 2


def _is_over_budget(run: Run, rules: Rules) -> bool:
    return rules.budget is not None and run.evaluations > rules.budget
