"""Faults that the facts show by themselves. Each function looks for one, in all the trials."""

from dataclasses import dataclass

from ...search.digits import format_distinct, format_interval
from . import words
from .meanings import is_a_reading
from .trials import Trial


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
        if trial.was_cut_off:
            headline = "It never stops"
            hint = "Does every turn move an end? Does the stopping test look at the new ends?"
            if trial.path.is_overlong:
                headline = "It goes on after reaching tol, and never stops"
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


def returns_value(trials: list[Trial]) -> Fault | None:
    def does_so(trial: Trial) -> bool:
        return bool(trial.places) and is_a_reading(trial.places[0], trial.probes)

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


def early(trials: list[Trial]) -> Fault | None:
    if stops_on_half_width(trials):
        return None
    # With enough probes, only its answer shows where it stopped. One match could be chance.
    is_telling = all(trial.stopped_at for trial in without_tie(trials))
    for trial in sorted(without_tie(trials), key=lambda trial: trial.is_right):
        a, b = trial.stopped_at or (0, 0)
        if b - a > trial.problem.tol and (is_telling or not trial.path.is_complete):
            width, _ = format_distinct([b - a, trial.problem.tol])
            said = (
                f"{words.last_line(trial, 'returned')} Its answer comes from an interval "
                f"{width} wide, which is more than tol. What ends your loop?"
            )
            return Fault("early", "It stops too early", trial, said)
    return None


def wrong_answer(trials: list[Trial]) -> Fault | None:
    for trial in sorted(trials, key=lambda trial: trial.is_right):
        if not trial.returned:
            continue
        a, b = trial.path.intervals[-1]
        is_judged = trial.path.is_complete and not trial.problem.has_tie
        if trial.is_right and not (is_judged and not trial.allows_for(a, b)):
            continue
        if not trial.places:
            said = f"{words.last_line(trial, 'returned')} Return x, (x, f(x)) or the last interval."
            return Fault("wrong-answer", "We can't find x in what it returns", trial, said)
        if is_judged:
            hint = f"Its probes are right, and place x* in {format_interval(a, b)}."
            if trial.is_right:
                hint += " Its answer does not allow for all of that, so it was right by luck."
            hint += " What do you return?"
        elif trial.problem.has_tie:
            hint = "Here the first two probes have equal values. What does a tie do?"
        else:
            hint = "Step back through the trace to see where the answer comes from."
        said = f"{words.last_line(trial, 'returned')} {hint}"
        return Fault("wrong-answer", "It returns the wrong answer", trial, said)
    return None
