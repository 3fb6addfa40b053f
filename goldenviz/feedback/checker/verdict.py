"""Say what is established, in this order: the facts, the first departure, and a cause.

A cause is named only if a program with that mistake makes the same probes.
"""

from dataclasses import dataclass, replace

from ...search.formatting import optimum_name
from ..calling import Caller, global_functions
from . import faults, words
from .catalogue import NO_REUSE, WRONG_SIDE, ZERO_ONLY, Cause
from .causes import causes_of, depends_on_level, depends_on_zero
from .faults import Fault, without_tie
from .path import Departure
from .problems import Problem, problems
from .trials import Trial, run_trials

_NO_FLAG = (
    "We found no maximize flag to set. If it has another switch for that, check a wrapper that "
    "sets it: lambda f, a, b, tol: my_search(...)."
)


@dataclass(frozen=True)
class Verdict:
    """`fault` is the gravest, if there is any. The first of the `lines` is the headline."""

    fault: Fault | None
    trial: Trial
    lines: list[str]


def judge(caller: Caller, maximize: bool) -> Verdict:
    caller = caller.with_caps_raised()
    posed = problems(maximize)
    trials = run_trials(caller, posed)
    found = [fault for fault in _faults(caller, trials) if fault]
    if not found:
        shown = trials[0]
        lines = [f"✓ Your search passed all {len(trials)} problems.", *words.how_called(caller)]
        lines += [f"One was {shown.problem}. {words.outcome(shown)}", *faults.notes(trials)]
        return Verdict(None, shown, lines)

    fault, *others = found
    trial = fault.trial
    is_upside_down = _passes_upside_down(caller, trials)
    if is_upside_down and maximize:
        fault, others = Fault("wrong-side", "It searches for a minimum", trial, _NO_FLAG), []
    elif _differs_when_repeated(caller, trials[0]):  # then no comparison of runs shows a cause
        headline = "It makes other probes when it is given the same problem again"
        hint = "Does it keep anything from one call to the next, or draw random numbers?"
        fault, others = Fault("unexplained", headline, trial, hint), []
    elif name := _stray_function(caller, trials):
        headline = f"It calls the global {name}, in place of the function that we give it"
        hint = f"With our function in its place, it passes. Call {caller.roles['f']} every time."
        fault, others = Fault("no-probes", headline, trial, hint), []
    lines = [f"✗ {fault.headline}.", *words.how_called(caller)]
    if trial.is_blank:
        return Verdict(fault, trial, [*lines, f"We tried {trial.problem}. {fault.words}"])
    is_unclear = any(each.is_unreadable or (each.is_right and each.wrong_values) for each in trials)
    if len(trials) == len(posed) and not is_unclear:
        lines.append(words.score(trials))
    # A search can make enough evaluations and still stop early, if it leaves the last one unused.
    with_cost = fault.kind != "early" or len(trial.probes) < trial.problem.needed
    lines += [f"We tried {trial.problem}. {words.outcome(trial, with_cost)}", fault.words.strip()]
    if _needs_floats(caller, trial):
        lines.append("These ends are ints. With floats, its answer is right.")
    for other in others:
        elsewhere = "" if other.trial is trial else f", on {other.trial.problem}"
        lines.append(f"Also{elsewhere}: {_in_a_sentence(other.headline)}. {other.words.strip()}")
    if is_upside_down:
        advice = "leave out maximize=True" if maximize else "use gv.check(search, maximize=True)"
        lines.append(
            f"It passes as a search for a {optimum_name(not maximize)}. For that, {advice}."
        )
    return Verdict(fault, trial, lines)


def _needs_floats(caller: Caller, trial: Trial) -> bool:
    problem = trial.problem
    if trial.is_right or not isinstance(problem.a, int):
        return False
    return run_trials(caller, [replace(problem, a=1.0 * problem.a, b=1.0 * problem.b)])[0].is_right


def _differs_when_repeated(caller: Caller, trial: Trial) -> bool:
    if not trial.returned:
        return False
    (again,) = run_trials(caller, [trial.problem])
    return {probe.x for probe in again.probes} != {probe.x for probe in trial.probes}


def _stray_function(caller: Caller, trials: list[Trial]) -> str | None:
    """The global that some of its readings go to, if it passes once that is our function too."""
    if caller.global_f or not all(trial.returned for trial in trials):
        return None
    for candidate in global_functions(caller.search):
        both = replace(caller, global_f=candidate)
        if _passes(both, [trial.problem for trial in trials], briefly=True):
            return candidate.name
    return None


def _passes_upside_down(caller: Caller, trials: list[Trial]) -> bool:
    """Whether it passes as a search for the opposite kind of optimum."""
    is_told = "maximize" in caller.roles or "minimize" in caller.roles
    if is_told or not all(trial.returned and trial.departure for trial in without_tie(trials)):
        return False
    return _passes(caller, problems(not trials[0].problem.maximize))


def _passes(caller: Caller, posed: list[Problem], briefly: bool = False) -> bool:
    trials = run_trials(caller, posed, briefly)
    return all(trial.is_right for trial in trials) and not any(_faults(caller, trials))


def _faults(caller: Caller, trials: list[Trial]) -> list[Fault | None]:
    """The gravest first. What follows from a fault is not listed as another."""
    last = trials[-1]
    if last.timed_out or len(trials) < len(problems(False)):  # it is not run again to find a cause
        return [faults.never_stops([last]) or faults.extra_readings([last])]
    if never_called := faults.no_probes(trials):
        return [never_called]
    departing = [(trial, trial.departure) for trial in trials if trial.departure]
    if departing:
        departure = _departure(caller, trials, departing)
        rounded = faults.rounded_ratio(trials) if departure.kind != "rounded-ratio" else None
        no_answer = faults.returns_nothing(trials) or faults.unreadable(trials)
        return [faults.raises(trials), departure, no_answer, rounded]
    of_returning = faults.returns_nothing(trials) or faults.returns_value(trials)
    of_cost = faults.no_reuse(trials) or faults.extra_readings(trials)
    return [
        faults.raises(trials),
        faults.never_stops(trials),
        of_returning or faults.early(trials) or faults.wrong_answer(trials),
        faults.wrong_value(trials),
        faults.outside(trials),
        faults.rounded_ratio(trials),
        of_cost,
        faults.late(trials),
        faults.unreadable(trials),  # last, since its answer may well be right
    ]


def _departure(
    caller: Caller, trials: list[Trial], departing: list[tuple[Trial, Departure]]
) -> Fault:
    """The first wrong probe, where it is plainest, and its cause if that can be shown."""

    def obscurity(pair: tuple[Trial, Departure]) -> tuple[bool, bool, bool, int]:
        trial, where = pair
        has_tiny_numbers = trial.problem.width < 0.01
        return trial.is_right, where.probe is None, has_tiny_numbers, where.number

    trial, where = min(departing, key=obscurity)
    is_outside = where.probe is not None and where.probe is trial.outside
    if is_outside:
        kind, headline = "outside", "It leaves [a, b]"
    elif trial.is_endless:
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
        lines = [proof, *(cause.hint for cause in causes)]
        if WRONG_SIDE in causes:
            lines.append(f"We asked for a {optimum_name(trial.problem.maximize)}.")
        if pays_twice:
            lines.append(f"Also: {_in_a_sentence(NO_REUSE.headline)}. {NO_REUSE.hint}")
        return causes, "\n".join(lines)

    unknown = "These probes point to no one mistake that we know, so we can't name the cause."
    if where.probe is None and trial.returned:
        return [], f"{unknown} Does your loop end too soon, or does it leave a new probe unread?"
    if all(each.probes and each.probes[0].x == trial.probes[0].x for each in [trial, *trials]):
        return [], (
            f"{unknown} One clue: it starts at the same place, whatever ends it is given. "
            "Does it set a and b itself?"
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


def _in_a_sentence(headline: str) -> str:
    return headline[0].lower() + headline[1:]
