"""Judge the trials: find the gravest fault, or write the notes for a search that passes.

Only one fault is reported, since others may follow from it. The next check shows any that remain.
"""

import math
from collections.abc import Iterator

from ...methods import R
from ...run import Probe
from ...search.formatting import format_distinct, format_interval
from ..recording import Caller
from .causes import explain_departure
from .slips import NO_REUSE, ROUNDED_RATIO
from .trials import EXACT, SPARE, Fault, Trial, without_tie

_GAP = 2 * R - 1  # the distance between the two probes, as a share of the width
_MAX_WASTED = 8  # evaluations beyond those needed, of every kind together
_ROUNDING = 1e-9  # an error below this share of the width is not worth a note


def find_fault(caller: Caller, trials: list[Trial]) -> Fault | None:
    """Return the gravest fault, or None if the search passes."""
    return next(_generate_faults(caller, trials), None)


def _generate_faults(caller: Caller, trials: list[Trial]) -> Iterator[Fault]:
    """Yield the faults, gravest first. Each test may take it that those before it found nothing."""
    if trials[-1].was_too_long:
        yield from _check_stopping(trials[-1:])
        yield from _check_cost(trials[-1:])
    if not any(trial.probes or trial.recording.answer is None for trial in trials):
        hint = "Does your loop run at all? Does it call another function, or reuse old values?"
        yield Fault(trials[0], "no-probes", "it never calls the function that we give it", hint)
    for trial in trials:
        # Outside its ends f may well fail, and then the error is not the mistake.
        if not (trial.returned or trial.was_cut_off or trial.outside):
            yield Fault(trial, "raises", "it raised an error", "")
    if any(trial.departure for trial in trials):
        yield explain_departure(caller, trials)

    yield from _check_stopping(trials)
    yield from _check_returns(trials)
    if not _stops_on_half_width(trials):
        yield from _check_early(without_tie(trials))
    yield from _check_answers(trials)

    for trial in trials:
        if trial.outside:
            remark = "where f may not be defined."
            yield _blame_probe(trial, trial.outside, "outside", "it leaves [a, b]", remark)
    # How far off the first probes are, as a share of the width. A rounded ratio is always as far.
    errors = [max(t.path.errors[:2]) if t.path.errors[1:] else 0 for t in trials]
    if errors[0] > EXACT and math.isclose(min(errors), max(errors), rel_tol=0.01):
        trial = trials[0]
        first = trial.path.golden[:2]
        c, d = sorted(trial.problem.share(probe.x) for probe in first)
        kind, headline, hint = ROUNDED_RATIO
        said = f"Its first probes are {c:.7g} and {d:.7g} of the way from a to b. They should be"
        yield Fault(
            trial, kind, headline, f"{said} {1 - R:.7f} and {R:.7f}. {hint}", first[1].number
        )
    yield from _check_cost(trials)
    for trial in trials:
        if trial.is_unreadable:  # this is last, since its answer may well be right
            hint = "Return x, (x, f(x)) or the last interval."
            yield Fault(trial, "wrong-answer", "we can't find x in what it returns", hint)


def _blame_probe(trial: Trial, probe: Probe, kind: str, headline: str, remark: str) -> Fault:
    words = f"Probe {probe.number}{trial.cite_probe(probe.number)} is at {probe.x:.6g}, {remark}"
    return Fault(trial, kind, headline, words, probe.number)


def _check_stopping(trials: list[Trial]) -> Iterator[Fault]:
    for trial in trials:
        if trial.was_cut_off and not trial.was_still_narrowing:
            headline = "it does not stop"
            hint = "Does every iteration move an end? Does the stopping test use the new ends?"
            if trial.path.is_overlong:
                headline = "it continues after reaching tol, and does not stop"
                hint = "Its probes are right. Does the stopping test use the new ends?"
            elif trial.problem.has_tie:
                hint = "Here the first two probes have equal values. Does a tie move an end?"
            yield Fault(trial, "never-stops", headline, hint)


def _check_returns(trials: list[Trial]) -> Iterator[Fault]:
    headline, hint = "it returns nothing", "It should end by returning its estimate of x*."
    if any(trial.recording.answer is not None for trial in trials):
        headline, hint = "it sometimes returns nothing", "Does every branch return x?"
    for trial in trials:
        if trial.returned_nothing:
            yield Fault(trial, "returns-nothing", headline, hint)
    returned = [trial for trial in trials if trial.returned]
    # The search may have turned f over, so the sign is ignored.
    if returned and all(
        t.points and abs(t.points[0]) in [abs(probe.value) for probe in t.probes] for t in returned
    ):
        hint = "That number is a value of f. We want the point x at which f has that value."
        yield Fault(returned[0], "returns-value", "it returns f(x), not x", hint)


def _check_answers(trials: list[Trial]) -> Iterator[Fault]:
    for trial in sorted(trials, key=lambda trial: trial.is_right):
        a, b = trial.path.intervals[-1]
        is_wrong = not trial.is_right
        hint = "Step back through the trace to see where the answer comes from."
        if trial.problem.has_tie:
            hint = "Here the first two probes have equal values. What does a tie do?"
        elif trial.path.is_complete:
            hint = f"Its probes are right, and show that x* is in {format_interval(a, b)}."
            if trial.is_right and not trial.path.is_overlong:  # we follow those only so far
                is_wrong = not trial.allows_for(a, b)
                hint += " Its answer would be wrong for some x* there, so it is right by luck."
            hint += " What do you return? Is it rounded?"
        if trial.points and is_wrong:
            yield Fault(trial, "wrong-answer", "it returns the wrong answer", hint)

    for trial in trials:
        for value in trial.wrong_values:
            x = trial.points[0]
            found, expected = format_distinct([value, trial.problem.f(x)])
            hint = f"We take {found} to be its value of f, but f({x:.7g}) is {expected}."
            yield Fault(trial, "wrong-answer", "its x is right, but its value of f is not", hint)


def _check_early(trials: list[Trial]) -> Iterator[Fault]:
    # How many iterations each run went on for, once the gap between its probes was within tol.
    delays = set()
    for trial in trials:
        # If its answer does not show where it stopped, its last probe is likely a spare one.
        a, b = trial.stopped_at or trial.path.intervals[-2:][0]
        delays.add(math.log(_GAP * (b - a) / trial.problem.tol, R) // 1)
    about_gap = f"That gap is only {_GAP:.3f} of the width b − a. Which does your loop test?"
    if delays == {0}:
        headline = "it stops too early, on the gap between its probes"
        yield Fault(trials[0], "early", headline, about_gap)
    hint = "What ends your search?"
    if delays == {1}:
        hint = f"It stops one iteration after its probes' gap is within tol. {about_gap}"
    # With enough probes, only its answer shows where it stopped. One match could be chance.
    is_telling = all(trial.stopped_at for trial in trials)
    for trial in sorted(trials, key=lambda trial: trial.is_right):
        a, b = trial.stopped_at or (0, 0)
        if b - a > trial.problem.tol and (is_telling or not trial.path.is_complete):
            width, _ = format_distinct([b - a, trial.problem.tol])
            said = f"Its answer comes from an interval {width} wide, which is more than tol."
            yield Fault(trial, "early", "it stops too early", f"{said} {hint}")


def _stops_on_half_width(trials: list[Trial]) -> bool:
    """Tell whether it returns the midpoint as soon as that must be within tol, as some books do."""
    for trial in without_tie(trials):
        first = [(a, b) for a, b in trial.path.intervals if b - a <= 2 * trial.problem.tol][:1]
        if trial.interval or [trial.stopped_at] != first or not trial.answers_with(*first):
            return False
    return True


def _check_cost(trials: list[Trial]) -> Iterator[Fault]:
    for trial in without_tie(trials):
        path, needed = trial.path, trial.problem.needed
        again = [p for p, at, _ in path.strays if at == "survivor" and p.number < path.last_golden]
        if len(again) > SPARE:
            remark = f"where the value of f is already known. {NO_REUSE.hint}"
            yield _blame_probe(trial, again[0], "no-reuse", NO_REUSE.headline, remark)
        elif path.is_overlong:
            remark = f"though probe {path.golden[needed - 1].number} was enough to reach tol."
            remark += " More follow. What ends your search?"
            yield _blame_probe(
                trial, path.golden[needed], "late", "it continues after reaching tol", remark
            )
        elif len(trial.probes) > needed + _MAX_WASTED:
            # An evaluation or two at the ends or at the survivor is the least of it.
            probe, _, _ = min(path.strays, key=lambda stray: stray.kind in ("end", "survivor"))
            remark = (
                f"and is one of {len(path.strays):,} that the search does not need. "
                "A call of f counts, even if it is only to print or to plot."
            )
            yield _blame_probe(trial, probe, "extra-readings", "it makes extra evaluations", remark)


def write_notes(trials: list[Trial]) -> Iterator[str]:
    """Say what could be better in a search that passes."""
    trials = without_tie(trials)
    drift = max(max(trial.path.errors) for trial in trials)
    if drift > _ROUNDING:
        yield (
            f"Note: its probes are slightly off, by up to {drift:.0e} of the width. That does no "
            "harm here, but it can at a much smaller tol. The usual causes are a rounded ratio, "
            "and placing the new probe at a + b − x."
        )
    if _stops_on_half_width(trials):
        yield (
            "Note: it stops once half the width is within tol, which is enough for the midpoint. "
            "This course continues until b − a ≤ tol, so its counts are a little higher."
        )
    if all(len(trial.probes) > trial.problem.needed for trial in trials):
        yield "Note: it makes a few extra evaluations. That matters only if f is slow to evaluate."
    first = trials[0]
    if first.unchecked:
        names = ", ".join(name or f"{number:.7g}" for number, name, _ in first.unchecked)
        yield f"Note: in what it returns, we did not check {names}."
