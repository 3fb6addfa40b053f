"""Faults that the facts show by themselves. Each function looks for one, in all the trials."""

import math
from dataclasses import dataclass

from ...search.digits import format_distinct, format_interval
from ...search.methods import R
from . import words
from .trials import Trial

_GAP = 2 * R - 1  # the distance between the two probes, as a share of the width


@dataclass(frozen=True)
class Fault:
    """`kind` is a value of `Feedback.mistake`, and `words` are about `trial`.

    The trace opens at probe number `at_probe`, which belongs at `expected`, or else at the end.
    """

    kind: str
    headline: str
    trial: Trial
    words: str
    at_probe: int | None = None
    expected: float | None = None


def without_tie(trials: list[Trial]) -> list[Trial]:
    return [trial for trial in trials if not trial.problem.has_tie]


def raises(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        has_failed = not trial.returned and not trial.was_cut_off
        # Outside its ends f may well fail, and then the error is not the mistake.
        if has_failed and not trial.outside:
            return Fault("raises", "It raised an error", trial, words.error(trial))
    return None


def no_probes(trials: list[Trial]) -> Fault | None:
    if any(trial.probes or trial.recording.answer is None for trial in trials):
        return None
    hint = (
        "Does your loop run at all? Does it read the function through the argument f? "
        "Does it keep values from an earlier call?"
    )
    return Fault("no-probes", "It never calls f", trials[0], hint)


def outside(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.outside:
            number = trial.outside.number
            said = f"{words.probe(trial, number)}, where f need not even exist."
            return Fault("outside", "It leaves [a, b]", trial, said, number)
    return None


def never_stops(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.was_cut_off and not trial.was_still_narrowing:
            ending = "does not seem to stop" if trial.timed_out else "never stops"
            headline = f"It {ending}"
            hint = "Does every turn move an end? Does the stopping test look at the new ends?"
            if trial.path.is_overlong:
                headline = f"It goes on after reaching tol, and {ending}"
                hint = "Its probes are right. Does the stopping test look at the new ends?"
            elif trial.problem.has_tie:
                hint = "Here the first two probes have equal values. Does a tie move an end?"
            return Fault("never-stops", headline, trial, hint)
    return None


def returns_nothing(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.returned and trial.recording.answer is None:
            hint = "It should end by returning its estimate of x*."
            return Fault("returns-nothing", "It returns nothing", trial, hint)
    return None


def unreadable(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.is_unreadable:
            said = f"{words.last_line(trial, 'returned')} Return x, (x, f(x)) or the last interval."
            return Fault("wrong-answer", "We can't find x in what it returns", trial, said)
    return None


def returns_value(trials: list[Trial]) -> Fault | None:
    def does_so(trial: Trial) -> bool:
        # The search may have turned f over, so the sign is ignored.
        readings = {abs(probe.value) for probe in trial.probes}
        return bool(trial.places) and abs(trial.places[0]) in readings

    returned = [trial for trial in trials if trial.returned]
    if not returned or not all(map(does_so, returned)):
        return None
    last_line = words.last_line(returned[0], "returned")
    said = f"{last_line} That number is a value of f. We want the place where f has it."
    return Fault("returns-value", "It returns f(x), not x", returned[0], said)


def stops_on_half_width(trials: list[Trial]) -> bool:
    """Whether it returns the midpoint as soon as that must be within tol, as some books do."""

    def does_so(trial: Trial) -> bool:
        narrow = [(a, b) for a, b in trial.path.intervals if b - a <= 2 * trial.problem.tol]
        is_a_midpoint = len(trial.places) == 1 and bool(narrow) and trial.answers_with(narrow[0])
        return is_a_midpoint and trial.stopped_at == narrow[0]

    return all(map(does_so, without_tie(trials)))


def _stops_on_the_gap(trials: list[Trial], cuts_later: int = 0) -> bool:
    """Whether it always stops this many cuts after the gap between its probes is within tol."""
    lengths = set()
    for trial in without_tie(trials):
        intervals = trial.path.intervals
        narrow = [(a, b) for a, b in intervals if _GAP * (b - a) <= trial.problem.tol]
        # Unless its answer shows where it stopped, it may or may not have compared its last probe.
        last = [each for each in intervals[-2:] if trial.answers_with(each)] or intervals[-2:]
        if not (trial.returned and len(narrow) > cuts_later and narrow[cuts_later] in last):
            return False
        lengths.add(len(narrow))
    return len(lengths) == 1


def early(trials: list[Trial]) -> Fault | None:
    if stops_on_half_width(trials):
        return None
    about_gap = f"That gap is only {_GAP:.3f} of the width b − a. Which does your loop test?"
    if _stops_on_the_gap(trials):
        said = (
            f"{words.last_line(trials[0], 'returned')} On every problem, it stops as soon as its "
            f"two probes are within tol of each other. {about_gap}"
        )
        return Fault("early", "It stops too early, on the gap between its probes", trials[0], said)
    hint = "What ends your loop?"
    if _stops_on_the_gap(trials, cuts_later=1):
        hint = f"It stops one cut after the gap between its probes is within tol. {about_gap}"
    # With enough probes, only its answer shows where it stopped. One match could be chance.
    is_telling = all(trial.stopped_at for trial in without_tie(trials))
    for trial in sorted(without_tie(trials), key=lambda trial: trial.is_right):
        a, b = trial.stopped_at or (0, 0)
        if b - a > trial.problem.tol and (is_telling or not trial.path.is_complete):
            width, _ = format_distinct([b - a, trial.problem.tol])
            said = (
                f"{words.last_line(trial, 'returned')} Its answer comes from an interval "
                f"{width} wide, which is more than tol. {hint}"
            )
            return Fault("early", "It stops too early", trial, said)
    return None


def wrong_answer(trials: list[Trial]) -> Fault | None:
    for trial in sorted(trials, key=lambda trial: trial.is_right):
        if not trial.places:
            continue
        a, b = trial.path.intervals[-1]
        is_judged = trial.path.is_complete and not trial.problem.has_tie
        if trial.is_right and not (is_judged and not trial.allows_for(a, b)):
            continue
        if is_judged:
            hint = f"Its probes are right, and place x* in {format_interval(a, b)}."
            if trial.is_right:
                hint += " Its answer does not allow for all of that, so it was right by luck."
            is_rounded = all(x == round(x, 7) for each in trials for x in each.places)
            hint += " Do you round it?" if is_rounded else " What do you return?"
        elif trial.problem.has_tie:
            hint = "Here the first two probes have equal values. What does a tie do?"
        else:
            hint = "Step back through the trace to see where the answer comes from."
        if trial.answer.interval:
            low, high = trial.answer.interval
            hint = f"We take [{low:.7g}, {high:.7g}] to be its last interval. {hint}"
        said = f"{words.last_line(trial, 'returned')} {hint}"
        return Fault("wrong-answer", "It returns the wrong answer", trial, said)
    return None


def wrong_value(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.is_right and trial.wrong_values:
            x = trial.places[0]
            value, true_value = trial.wrong_values[0], trial.problem.f(x)
            found, expected = format_distinct([value, true_value])
            is_negated = math.isclose(value, -true_value, rel_tol=0.01)
            said = (
                f"{words.last_line(trial, 'returned')} We take {found} to be its value of f, "
                f"but f({x:.7g}) is {expected}. "
                + ("Is its sign turned over?" if is_negated else "Where does it come from?")
            )
            return Fault("wrong-answer", "Its x is right, but its value of f is not", trial, said)
    return None
