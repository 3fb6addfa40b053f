"""The lesser faults, of a search that may well get the right answer, and the harmless ones."""

import math

from ...search.methods import R
from ..answers import format_parts
from . import words
from .catalogue import NO_REUSE, ROUNDED_RATIO
from .faults import Fault, stops_on_half_width, without_tie
from .path import EXACT, SPARE
from .trials import Trial

_MOST_WASTED = 8  # evaluations beyond those needed, of every kind together
_ROUNDING = 1e-9  # an error below this share of the width is not worth a note


def _ratio_error(trials: list[Trial]) -> float:
    """How far off the first probes are, as a share of the width, if it is so on every problem."""
    errors = [max(trial.path.errors[:2], default=0.0) for trial in trials]
    is_steady = all(math.isclose(error, errors[0], rel_tol=0.01) for error in errors)
    return errors[0] if is_steady else 0.0


def rounded_ratio(trials: list[Trial]) -> Fault | None:
    trial = trials[0]
    if _ratio_error(trials) <= EXACT or len(trial.path.golden) < 2:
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
                f"{words.probe(trial, needless.number)}, and more follow. What ends your loop?"
            )
            return Fault("late", "It goes on after reaching tol", trial, said, needless.number)
    return None


def extra_readings(trials: list[Trial]) -> Fault | None:
    for trial in without_tie(trials):
        path = trial.path
        wasted = len(trial.probes) - trial.problem.needed
        is_on_course = (trial.returned and not path.is_overlong) or trial.was_still_narrowing
        if is_on_course and wasted > _MOST_WASTED:
            first = (path.readings_of("known", "middle", "sample", "stray") or [path.asides[0][0]])[
                0
            ]
            said = (
                f"The search can do without {len(path.asides):,} of them. "
                f"{words.probe(trial, first.number)}, and is one. "
                "A call of f counts, even if it is only to print or to plot."
            )
            return Fault("extra-readings", "It makes extra readings", trial, said, first.number)
    return None


def _has_value_from_elsewhere(trial: Trial) -> bool:
    points, values = trial.answer.points, trial.answer.values
    is_exact = (math.isclose(trial.problem.f(x), y, rel_tol=1e-12) for x in points for y in values)
    return bool(points and values) and not any(is_exact)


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
    if any(map(_has_value_from_elsewhere, trials)):
        found.append("the value that it returns is close to f at its x, but is not exactly that.")
    if unchecked := trials[0].answer.unchecked:
        found.append(f"in what it returns, we did not check {format_parts(unchecked)}.")
    return [f"Note: {note}" for note in found]
