"""Faults that the facts show by themselves. Each function looks for one, in all the trials."""

import math
from dataclasses import dataclass

from ...methods import R
from ...search.formatting import format_distinct, format_interval
from ..answers import format_parts
from . import words
from .catalogue import NO_REUSE, ROUNDED_RATIO
from .path import EXACT, SPARE
from .trials import Trial

_GAP = 2 * R - 1  # the distance between the two probes, as a share of the width

_MAX_WASTED = 8  # evaluations beyond those needed, of every kind together
_ROUNDING = 1e-9  # an error below this share of the width is not worth a note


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


def _at_end(kind: str, headline: str, trial: Trial, hint: str) -> Fault:
    return Fault(kind, headline, trial, f"{words.last_line(trial)} {hint}")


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
    hint = "Does your loop run at all? Does it call another function, or reuse old values?"
    return Fault("no-probes", "It never calls the function that we give it", trials[0], hint)


def outside(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if probe := trial.outside:
            said = f"{words.probe(trial, probe.number)}, where f need not even exist."
            return Fault("outside", "It leaves [a, b]", trial, said, probe.number)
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
            headline, hint = "It returns nothing", "It should end by returning its estimate of x*."
            if any(other.recording.answer is not None for other in trials):
                headline, hint = "It sometimes returns nothing", "Does every branch return x?"
            return Fault("returns-nothing", headline, trial, hint)
    return None


def unreadable(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.is_unreadable:
            hint = "Return x, (x, f(x)) or the last interval."
            return _at_end("wrong-answer", "We can't find x in what it returns", trial, hint)
    return None


def returns_value(trials: list[Trial]) -> Fault | None:
    def does_so(trial: Trial) -> bool:
        # The search may have turned f over, so the sign is ignored.
        readings = {abs(probe.value) for probe in trial.probes}
        return bool(trial.places) and abs(trial.places[0]) in readings

    returned = [trial for trial in trials if trial.returned]
    if not returned or not all(map(does_so, returned)):
        return None
    hint = "That number is a value of f. We want the place where f has it."
    return _at_end("returns-value", "It returns f(x), not x", returned[0], hint)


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
        hint = (
            f"On every problem, it stops once its probes are within tol of each other. {about_gap}"
        )
        return _at_end(
            "early", "It stops too early, on the gap between its probes", trials[0], hint
        )
    hint = "What ends your search?"
    if _stops_on_the_gap(trials, cuts_later=1):
        hint = f"It stops one cut after the gap between its probes is within tol. {about_gap}"
    # With enough probes, only its answer shows where it stopped. One match could be chance.
    is_telling = all(trial.stopped_at for trial in without_tie(trials))
    for trial in sorted(without_tie(trials), key=lambda trial: trial.is_right):
        a, b = trial.stopped_at or (0, 0)
        if b - a > trial.problem.tol and (is_telling or not trial.path.is_complete):
            width, _ = format_distinct([b - a, trial.problem.tol])
            hint = f"Its answer comes from an interval {width} wide, which is more than tol. {hint}"
            return _at_end("early", "It stops too early", trial, hint)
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
        return _at_end("wrong-answer", "It returns the wrong answer", trial, hint)
    return None


def wrong_value(trials: list[Trial]) -> Fault | None:
    for trial in trials:
        if trial.is_right and trial.wrong_values:
            x = trial.places[0]
            value, true_value = trial.wrong_values[0], trial.problem.f(x)
            found, expected = format_distinct([value, true_value])
            hint = f"We take {found} to be its value of f, but f({x:.7g}) is {expected}."
            if value * true_value < 0:
                hint += " Is its sign turned over?"
            return _at_end("wrong-answer", "Its x is right, but its value of f is not", trial, hint)
    return None


def _ratio_error(trials: list[Trial]) -> float:
    """How far off the first probes are, as a share of the width, if it is so on every problem."""
    errors = [max(trial.path.errors[:2], default=0.0) for trial in trials]
    is_steady = all(math.isclose(error, errors[0], rel_tol=0.01) for error in errors)
    return errors[0] if is_steady else 0.0


def rounded_ratio(trials: list[Trial]) -> Fault | None:
    trial = trials[0]
    first = trial.path.golden[:2]
    if _ratio_error(trials) <= EXACT or len(first) < 2:
        return None
    if trial.departure and trial.departure.number < first[1].number:
        return None  # it went astray first, and came near a golden place by chance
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
            number = again[0].number
            said = (
                f"{words.probe(trial, number)}, where the survivor's reading would have done. "
                f"{NO_REUSE.hint}"
            )
            return Fault(NO_REUSE.kind, NO_REUSE.headline, trial, said, number)
    return None


def late(trials: list[Trial]) -> Fault | None:
    for trial in without_tie(trials):
        if trial.returned and trial.path.is_overlong:
            last, needless = trial.path.golden[trial.problem.needed - 1 :][:2]
            said = (
                f"Probe {last.number} is enough to reach tol. "
                f"{words.probe(trial, needless.number)}, and more follow. What ends your search?"
            )
            return Fault("late", "It goes on after reaching tol", trial, said, needless.number)
    return None


def extra_readings(trials: list[Trial]) -> Fault | None:
    for trial in without_tie(trials):
        path = trial.path
        wasted = len(trial.probes) - trial.problem.needed
        is_on_course = (trial.returned and not path.is_overlong) or trial.was_still_narrowing
        if is_on_course and wasted > _MAX_WASTED:
            needless = path.readings_of("known", "middle", "sample", "stray")
            first = needless[0] if needless else path.asides[0][0]
            said = (
                f"The search can do without {len(path.asides):,} of them. "
                f"{words.probe(trial, first.number)}, and is one. "
                "A call of f counts, even if it is only to print or to plot."
            )
            return Fault("extra-readings", "It makes extra readings", trial, said, first.number)
    return None


def notes(trials: list[Trial]) -> list[str]:
    """What could be better in a search that passes."""
    trials = without_tie(trials)
    found = []
    drift = max(max(trial.path.errors) for trial in trials)
    harmless = "That does no harm here, but it can at a much smaller tol."
    if _ratio_error(trials) > _ROUNDING / 1000:
        found.append(f"its ratio is slightly rounded. {harmless} Let Python compute the ratio.")
    elif drift > _ROUNDING:
        found.append(
            f"its probes drift from their places, by up to {drift:.0e} of the width. {harmless} "
            "One known cause is placing the new probe as a + b − x."
        )
    if stops_on_half_width(trials):
        found.append(
            "it stops once half the width is within tol, which is enough for the midpoint. "
            "This course goes on until b − a ≤ tol, so its counts are a little higher."
        )
    if all(len(trial.probes) > trial.problem.needed for trial in trials):
        found.append("the few spare evaluations are fine, unless each one is costly.")
    first = trials[0].answer
    offsets = [abs(trials[0].problem.f(x) - y) for x in first.points for y in first.values]
    if min(offsets, default=0) > _ROUNDING:
        found.append("the value that it returns is close to f at its x, but is not exactly that.")
    if first.unchecked:
        found.append(f"in what it returns, we did not check {format_parts(first.unchecked)}.")
    return [f"Note: {note}" for note in found]
