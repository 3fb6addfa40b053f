"""Say what is established, in this order: the facts, the first departure, and a cause.

A cause is named only if a program with that mistake makes the same probes.
"""

from dataclasses import dataclass

from ..calling import Caller
from . import blemishes, faults, words
from .catalogue import NO_REUSE, WRONG_SIDE, ZERO_ONLY, Cause
from .causes import causes_of, depends_on_level, depends_on_zero
from .faults import Fault, without_tie
from .path import Departure
from .problems import problems
from .trials import Trial, is_endless, run_trials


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
        shown = trials[0]
        headline = f"✓ Your search passed all {len(trials)} problems."
        example = f"One was {shown.problem}. {words.outcome(shown)}"
        return Verdict(None, shown, [headline, example, *blemishes.notes(trials)])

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
        rounded = blemishes.rounded_ratio(trials) if departure.kind != "rounded-ratio" else None
        return [faults.raises(trials), departure, faults.returns_nothing(trials), rounded]
    of_returning = faults.returns_nothing(trials) or faults.returns_value(trials)
    of_cost = blemishes.no_reuse(trials) or blemishes.extra_readings(trials)
    return [
        faults.raises(trials),
        faults.never_stops(trials),
        of_returning or faults.early(trials) or faults.wrong_answer(trials),
        faults.outside(trials),
        blemishes.rounded_ratio(trials),
        of_cost,
        blemishes.late(trials),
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
    elif is_endless(trial.recording):
        kind, headline = "never-stops", "It never stops"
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
    causes, pays_twice = causes_of(caller, without_tie(trials))
    if causes:
        proof = "We made this mistake on purpose, and got the same probes as you."
        if len(causes) > 1:
            proof = "We made each mistake on purpose. Both give your probes, so it could be either."
        parts = {cause.part for cause in causes}
        if parts in ({"left"}, {"right"}):
            proof += f" Look at the lines that keep the {causes[0].part} part."
        if where.probe:
            proof += " Step back from that probe to see it happen."
        lines = [proof, *(_hint(cause, caller, trial) for cause in causes)]
        if pays_twice:
            lines.append(f"Also: {_in_a_sentence(NO_REUSE.headline)}. {NO_REUSE.hint}")
        return causes, "\n".join(lines)

    unknown = "These probes point to no one mistake that we know, so we can't name the cause."
    if _ignores_the_ends(trials):
        return [], (
            f"{unknown} One clue: it starts at the same place, whatever ends it is given. "
            "Does it set a and b itself?"
        )
    if _climbs_at_first(trials) and not caller.takes_maximize and not trial.problem.maximize:
        return [], (
            f"{unknown} One clue: on every problem, its first cut keeps the higher probe. "
            "If it is meant to find a maximum, use gv.check(search, maximize=True)."
        )
    if where.probe and depends_on_level(caller, trial, where.number):
        return [], (
            f"{unknown} One clue: that probe moves when we add a constant to f. "
            "Is a value of f used as a place, or compared with anything but another value?"
        )
    if where.probe and depends_on_zero(caller, trial, where.number):
        proof = "When we slide the problem along the axis, that probe does not slide with it."
        return [ZERO_ONLY], f"{proof}\n{ZERO_ONLY.hint}"
    return [], f"{unknown} Step back through the trace from there, and watch each variable."


def _ignores_the_ends(trials: list[Trial]) -> bool:
    first_places = {trial.probes[0].x if trial.probes else None for trial in trials}
    return len(first_places) == 1 and None not in first_places


def _climbs_at_first(trials: list[Trial]) -> bool:
    """Whether its third probe always lies beyond the higher of its first two."""
    for trial in without_tie(trials):
        if len(trial.probes) < 3:
            return False
        lower, higher = sorted(trial.probes[:2], key=lambda probe: probe.value)
        if (trial.probes[2].x - higher.x) * (higher.x - lower.x) <= 0:
            return False
    return True


def _hint(cause: Cause, caller: Caller, trial: Trial) -> str:
    if cause != WRONG_SIDE or caller.takes_maximize:
        return cause.hint
    if trial.problem.maximize:
        return f"{cause.hint} If it is meant to find a minimum, leave out maximize=True."
    return f"{cause.hint} If it is meant to find a maximum, use gv.check(search, maximize=True)."


def _in_a_sentence(headline: str) -> str:
    return headline[0].lower() + headline[1:]
