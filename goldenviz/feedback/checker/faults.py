"""Faults that the facts show by themselves. Each function looks for one, in all the trials."""

import math
from dataclasses import dataclass

from ...search.digits import format_distinct, format_interval, plural
from ...search.methods import R
from . import words
from .catalogue import ROUNDED_RATIO
from .path import EXACT, SPARE
from .trials import Trial

_MOST_WASTED = 2 * SPARE + 2  # evaluations beyond those needed, of every kind together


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
    hint = "Does your loop run at all? Does it read the function through the argument f?"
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
            headline = "It does not stop"
            hint = "Does every turn move an end? Does the stopping test look at the new ends?"
            if trial.path.is_overlong:
                headline = "It goes on after reaching tol, and does not stop"
                hint = "Its probes are right. Does the stopping test look at the new ends?"
            elif trial.problem.has_tie:
                hint = "Here the first two probes have equal values. Does a tie move an end?"
            return Fault("never-stops", headline, trial, f"{words.last_line(trial, 'was')} {hint}")
    return None


def returns_nothing(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.returned and trial.recording.answer is None:
            hint = "It should end by returning its estimate of x*."
            return Fault("returns-nothing", "It returns nothing", trial, hint)
    return None


def returns_value(trials: list[Trial]) -> Fault | None:
    def is_a_reading(trial: Trial) -> bool:
        values = {abs(probe.value) for probe in trial.probes}  # it may have turned f over
        return bool(trial.places) and abs(trial.places[0]) in values and not trial.is_right

    returned = [trial for trial in trials if trial.returned]
    if not returned or not all(map(is_a_reading, returned)):
        return None
    last_line = words.last_line(returned[0], "returned")
    said = f"{last_line} That number is a value of f. We want the place where f has it."
    return Fault("returns-value", "It returns f(x), not x", returned[0], said)


def stops_on_half_width(trials: list[Trial]) -> bool:
    """Whether it returns the midpoint as soon as that must be within tol, as some books do."""

    def does_so(trial: Trial) -> bool:
        narrow = [(a, b) for a, b in trial.path.intervals if b - a <= 2 * trial.problem.tol]
        return len(trial.places) == 1 and narrow[:1] == [trial.stopped_at] and trial.is_right

    return all(
        does_so(trial) and trial.answers_with(trial.stopped_at or (0, 0))
        for trial in without_tie(trials)
    )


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
            hint = "We can't find x in that. Return x, (x, f(x)) or the last interval."
        elif is_judged:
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


def ratio_error(trials: list[Trial]) -> float:
    """How far off the first probes are, as a share of the width, if it is so on every problem."""
    errors = [max(trial.path.errors[:2], default=0.0) for trial in trials]
    is_steady = all(math.isclose(error, errors[0], rel_tol=0.01) for error in errors)
    return errors[0] if is_steady else 0.0


def rounded_ratio(trials: list[Trial]) -> Fault | None:
    trial = trials[0]
    if ratio_error(trials) <= EXACT or len(trial.path.golden) < 2:
        return None
    first = trial.path.golden[:2]
    c, d = sorted((probe.x - trial.problem.a) / trial.problem.width for probe in first)
    said = (
        f"Its first probes are {c:.7g} and {d:.7g} of the way along, not {1 - R:.7f} and {R:.7f}. "
        f"{ROUNDED_RATIO.hint}"
    )
    return Fault(ROUNDED_RATIO.kind, ROUNDED_RATIO.headline, trial, said, first[1].number)


def no_reuse(trials: list[Trial]) -> Fault | None:
    for trial in without_tie(trials):
        path = trial.path
        again = [probe for probe in path.readings_of("survivor") if probe.number < path.last_golden]
        if len(again) > SPARE:
            said = (
                f"{words.probe(trial, again[0].number)}, which it had already read. "
                "What could it remember from one step to the next?"
            )
            return Fault("no-reuse", "It pays again for the survivor", trial, said, again[0].number)
    return None


def late(trials: list[Trial]) -> Fault | None:
    for trial in without_tie(trials):
        if trial.returned and trial.path.is_overlong:
            last, needless = trial.path.golden[trial.problem.needed - 1 :][:2]
            said = (
                f"Probe {last.number} is enough to reach tol. "
                f"{words.probe(trial, needless.number)}, and more follow. What ends your loop?"
            )
            return Fault("late", "It goes on after reaching tol", trial, said, needless.number)
    return None


def extra_readings(trials: list[Trial]) -> Fault | None:
    for trial in without_tie(trials):
        path = trial.path
        extra = path.readings_of("known", "middle", "stray")
        wasted = len(trial.probes) - trial.problem.needed
        if (
            trial.returned
            and not path.is_overlong
            and (len(extra) > 2 * SPARE or wasted > _MOST_WASTED)
        ):
            first = (extra or [probe for probe, _ in path.asides])[0]
            said = (
                f"{plural(len(path.asides), 'reading')} play no part in the search. "
                f"{words.probe(trial, first.number)}, and is one of them. "
                "A call of f counts, even if it is only to print or to plot."
            )
            return Fault("extra-readings", "It makes extra readings", trial, said, first.number)
    return None
