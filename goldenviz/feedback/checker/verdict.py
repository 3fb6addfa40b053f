"""Say what is established, in this order: the facts, the first departure, and a cause.

A cause is named only if a program with that mistake makes the same probes.
"""

from dataclasses import dataclass

from ..calling import Caller
from . import faults, words
from .catalogue import WRONG_SIDE, ZERO_ONLY, Cause
from .causes import causes_of, depends_on_level, depends_on_zero
from .faults import Fault, without_tie
from .path import Departure
from .problems import problems
from .trials import Trial, run_trials

_ROUNDING = 1e-9  # an error below this share of the width is not worth a note


@dataclass(frozen=True)
class Verdict:
    """`fault` is the gravest, if there is any. The first of the `lines` is the headline."""

    fault: Fault | None
    trial: Trial
    lines: list[str]


def judge(caller: Caller, maximize: bool) -> Verdict:
    trials = run_trials(caller, problems(maximize))
    found = [fault for fault in _faults(caller, trials) if fault]
    if not found:
        return Verdict(None, trials[0], _passed(trials))

    fault, *others = found
    trial = fault.trial
    lines = [f"✗ {fault.headline}."]
    if trial.is_blank:
        return Verdict(fault, trial, [*lines, f"We tried {trial.problem}. {fault.words}"])
    lines += [words.score(trials), f"We tried {trial.problem}. {words.outcome(trial)}"]
    lines.append(fault.words.strip())
    for other in others:
        elsewhere = "" if other.trial is trial else f", on {other.trial.problem}"
        lines.append(f"Also{elsewhere}: {_in_a_sentence(other.headline)}. {other.words.strip()}")
    return Verdict(fault, trial, lines)


def _faults(caller: Caller, trials: list[Trial]) -> list[Fault | None]:
    """The gravest first. What follows from a fault is not listed as another."""
    if never_called := faults.no_probes(trials):
        return [never_called]
    departing = [(trial, trial.departure) for trial in trials if trial.departure]
    if departing:
        departure = _departure(caller, trials, departing)
        rounded = faults.rounded_ratio(trials) if departure.kind != "rounded-ratio" else None
        return [faults.raises(trials), departure, faults.returns_nothing(trials), rounded]
    of_returning = faults.returns_nothing(trials) or faults.returns_value(trials)
    of_cost = faults.no_reuse(trials) or faults.extra_readings(trials)
    return [
        faults.raises(trials),
        faults.never_stops(trials),
        of_returning or faults.early(trials) or faults.wrong_answer(trials),
        faults.outside(trials),
        faults.rounded_ratio(trials),
        of_cost,
        faults.late(trials),
    ]


def _departure(
    caller: Caller, trials: list[Trial], departing: list[tuple[Trial, Departure]]
) -> Fault:
    """The first wrong probe, where it is plainest, and its cause if that can be shown."""
    trial, where = min(
        departing, key=lambda pair: (pair[0].is_right, pair[1].probe is None, pair[1].number)
    )
    is_outside = where.probe is not None and where.probe is trial.outside
    if is_outside:
        kind, headline = "outside", "It leaves [a, b]"
    elif trial.was_cut_off:
        kind, headline = "never-stops", "It does not stop"
    else:
        kind = "unexplained"
        headline = "A probe is not where it belongs" if where.probe else "A probe is missing"

    causes, explanation = _explain(caller, trials, trial, where)
    if causes:
        named = ", or ".join(_in_a_sentence(cause.headline) for cause in causes)
        if is_outside and causes[0].kind in ("wrong-ratio", "misplaced"):
            headline += f": {named}"
        else:
            kind, headline = causes[0].kind, named[0].upper() + named[1:]
    said = f"{words.departure(trial, where)}\n{explanation}"
    if where.probe is None:
        return Fault(kind, headline, trial, said)
    return Fault(kind, headline, trial, said, where.number, where.expected)


def _explain(
    caller: Caller, trials: list[Trial], trial: Trial, where: Departure
) -> tuple[list[Cause], str]:
    """The causes that can be shown, and words that say how they were shown and what to look at."""
    if causes := causes_of(caller, without_tie(trials)):
        proof = "A search with this mistake begins with the same probes as yours."
        if len(causes) > 1:
            proof = "Each of these mistakes begins with the same probes, so it could be either."
        parts = sorted({cause.part for cause in causes})
        if "" not in parts:
            proof += f" Look at the lines that keep the {' or the '.join(parts)} part."
        return causes, "\n".join([proof, *(_hint(cause, caller, trial) for cause in causes)])

    unknown = "These probes point to no one mistake that we know, so we can't name the cause."
    if where.probe and depends_on_level(caller, trial, where.number):
        return [], (
            f"{unknown} One clue: that probe moves when we add a constant to f. "
            "Is a value of f used as a place, or compared with anything but another value?"
        )
    if where.probe and depends_on_zero(caller, trial, where.number):
        proof = "When we slide the problem along the axis, that probe does not slide with it."
        return [ZERO_ONLY], f"{proof}\n{ZERO_ONLY.hint}"
    return [], f"{unknown} Step back through the trace from there, and watch each variable."


def _hint(cause: Cause, caller: Caller, trial: Trial) -> str:
    if cause != WRONG_SIDE or caller.takes_maximize:
        return cause.hint
    if trial.problem.maximize:
        return f"{cause.hint} If it is meant to find a minimum, leave out maximize=True."
    return f"{cause.hint} If it is meant to find a maximum, use gv.check(search, maximize=True)."


def _in_a_sentence(headline: str) -> str:
    return headline[0].lower() + headline[1:]


def _passed(trials: list[Trial]) -> list[str]:
    """The verdict on a right search, with a note on each harmless imperfection."""
    shown = trials[0]
    lines = [
        f"✓ Your search passed all {len(trials)} problems.",
        f"One was {shown.problem}. {words.outcome(shown)}",
    ]
    drift = max(max(trial.path.errors) for trial in without_tie(trials))
    if faults.ratio_error(trials) > _ROUNDING / 1000:
        lines.append(
            "Note: its ratio is slightly rounded. That does no harm here, but it can at a much "
            "smaller tol. Let Python compute the ratio."
        )
    elif drift > _ROUNDING:
        lines.append(
            f"Note: its probes drift from their places, by up to {drift:.0e} of the width. That "
            "does no harm here, but it can at a much smaller tol. One known cause is placing "
            "the new probe as a + b − x."
        )
    if faults.stops_on_half_width(trials):
        lines.append(
            "Note: it stops once half the width is within tol. That is enough for the midpoint. "
            "This course goes on until b − a ≤ tol, so its counts are a little higher."
        )
    return lines
