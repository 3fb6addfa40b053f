"""Run anyone's search with a recording f, and work out what its probes prove."""

import math
from dataclasses import asdict, replace
from decimal import Decimal
from functools import partial
from typing import Any

from ..run import Caution, Probe, Run, best_of
from ..search import inputs
from ..search.formatting import format_interval, optimum_name
from ..search.inputs import Function, Interval
from ..search.rules import MAX_STEPS, Rules
from ..search.table import proved_interval
from .answers import PLACES, format_answer, numbers_in
from .calling import Caller, caller_for, declared_parameters
from .from_probes import run_from_probes
from .loop_limit import CutOff
from .recording import Recording, Search, record

_FURTHEST = 1e150  # a little further, and the square of x overflows

_PROBES_IN_TWO_STEPS = 4


class _RanAway(CutOff):
    """The search asked for f at a place that is far beyond any picture, or is not a number."""


def watch(
    search: Search,
    f: Function | str,
    a: float,
    b: float,
    *,
    tol: float | None = None,
    maximize: bool = False,
    name: str | None = None,
) -> Run:
    """Run `search(f, a, b)` and return the Run that its probes prove.

    A search that takes a tolerance is given `tol`; if it needs one and none is given,
    a thousandth of the width. Say `maximize=True` if the search is to look for a maximum.
    A search with a parameter for that is told so too. Parameters with plain names, such as
    `(lo, hi, eps, func)`, may come in any order. A search that runs away is shown up to that point.

    >>> def three_guesses(f, a, b):
    ...     return min([2, 5, 7], key=f)
    >>> gv.watch(three_guesses, "(x - 4.1)^2", 0, 10).intervals[-1]
    (2.0, 7.0)
    """
    run = watch_under(Rules(tol=tol), search, f, a, b, bool(maximize))
    return replace(run, method=str(name)) if name else run


def watch_under(
    rules: Rules, search: Search, f: Function | str, a: float, b: float, maximize: bool
) -> Run:
    """Like `watch`. The search is given each rule that it names, and is stopped at the budget."""
    f = inputs.function(f)
    ends = inputs.interval(a, b)
    tol = None if rules.tol is None else inputs.positive_number("tol", rules.tol)
    caller = _caller_under(rules, search)
    furthest = max(_FURTHEST, *(2 * abs(end) for end in ends))
    last_asked = None

    def call(recording_f: Function, a: float, b: float) -> Any:
        def noting_f(x: Any) -> Any:
            nonlocal last_asked
            last_asked = inputs.real(x)  # if f fails, no probe will say where
            if last_asked is not None and not abs(last_asked) <= furthest:  # or it is NaN
                raise _RanAway
            return recording_f(x)

        # False is only what watch assumes, so it must not undo partial(golden, maximize=True).
        return caller.call(noting_f, a, b, tol, maximize or None)

    max_probes = rules.budget or MAX_STEPS
    seen = record(search, call, f, a, b, tol, max_probes=max_probes, max_turns=1_000_000)
    if isinstance(seen.answer, Run) and seen.answer.probes == seen.probes:  # it is one of ours
        run = replace(seen.answer, f=f)
        if maximize and not run.maximize:
            sentence = (
                "This search looked for a minimum, though maximize=True was asked for. "
                "Give it a parameter called maximize, and pass that on."
            )
            return _with_caution(run, Caution("direction", sentence))
        return run

    reason, caution = _ending(seen, last_asked, rules.budget)
    name = getattr(search, "__name__", "search").replace("<lambda>", "search")
    run = run_from_probes(name, f, ends, seen.probes, maximize, reason)
    run = _with_caution(run, _wrong_direction(run))
    if seen.error is None:
        caution = contradicted_answer(run, seen.answer, tol)
    return _with_caution(run, caution)


def rules_kept(rules: Rules, search: Search, run: Run) -> set[str]:
    """The names of the rules that `watch_under` held this search to, when it made this Run."""
    caller = _caller_under(rules, search)
    kept = {"budget"}
    if caller.takes_tol and (rules.tol is not None or caller.needs("tol")):
        kept.add("tol")
    names = caller.signature.parameters.keys() - {"tol"}
    if run.watched:  # its rtol or ftol may not mean what ours does
        return kept | (names & {"steps"})
    return kept | names


def _caller_under(rules: Rules, search: Search) -> Caller:
    """The search, with each rule that it names. The tolerance is apart: it has many names."""
    names = {parameter.name for parameter in declared_parameters(search)} - {"tol"}
    told = {
        name: rule for name, rule in asdict(rules).items() if name in names and rule is not None
    }
    return caller_for(partial(search, **told) if told else search)


def _ending(
    seen: Recording, last_asked: float | None, budget: int | None
) -> tuple[str, Caution | None]:
    """Why the search stopped, and a caution if it did not return. An ordinary error is raised."""
    error = seen.error
    if error is None:
        x = inputs.real(seen.answer)
        return "the search returned" if x is None else f"the search returned {x:.7g}", None
    if isinstance(error, SystemExit):
        said = "" if error.code is None else repr(error.code)
        sentence = f"The search called exit({said}). To end it, use return or break."
        return "it called exit", Caution("cut-off", sentence)
    if isinstance(error, CutOff) and not isinstance(error, _RanAway):
        if len(seen.probes) == budget:
            return f"the budget of {budget} evaluations was spent", None
        sentence = f"The search was cut off: {error}. Check how its loop ends."
        return "it was cut off", Caution("cut-off", sentence)

    a, b = seen.start
    is_outside = last_asked is not None and not a <= last_asked <= b
    if isinstance(error, _RanAway):
        what = f"ran away to x = {last_asked:.3g}"
    elif is_outside and seen.f_failed:
        what = f"f failed at x = {last_asked:.6g} with {type(error).__name__}"
    elif is_outside and isinstance(error, OverflowError):
        what = f"its numbers overflowed, after a probe at x = {last_asked:.6g}"
    else:
        raise error
    sentence = f"The search left its interval, and {what}. Check how it places each new probe."
    return "it ran away", Caution("cut-off", sentence)


def _wrong_direction(run: Run) -> Caution | None:
    """A caution, if the search ended up at its worst reading and far from its best."""
    a, b = run.intervals[0]
    probes = [probe for probe in run.probes if a <= probe.x <= b]
    if len(probes) < 5:
        return None
    best, worst = best_of(probes, run.maximize), best_of(probes, not run.maximize)
    if best.value == worst.value:
        return None
    if any(abs(probe.x - worst.x) > abs(probe.x - best.x) / 4 for probe in probes[-3:]):
        return None
    # A sweep from end to end may finish at its worst reading too, but it does not slow down.
    first_stride, last_stride = probes[1].x - probes[0].x, probes[-1].x - probes[-2].x
    is_steady = math.isclose(last_stride, probes[-2].x - probes[-3].x, rel_tol=1e-6)
    if is_steady or abs(last_stride) > abs(first_stride) / 2:
        return None
    wanted, other = optimum_name(run.maximize), optimum_name(not run.maximize)
    advice = "leave out maximize=True" if run.maximize else "say maximize=True"
    sentence = (
        f"The probes close in on the {'lowest' if run.maximize else 'highest'} reading, at "
        f"x = {worst.x:.6g}, but the interval is for a {wanted}. "
        f"If this search looks for a {other}, {advice}."
    )
    return Caution("direction", sentence)


def _with_caution(run: Run, caution: Caution | None) -> Run:
    return replace(run, cautions=(caution, *run.cautions)) if caution else run


def contradicted_answer(run: Run, answer: Any, tol: float | None) -> Caution | None:
    """A caution, if `answer` is far from what the probes prove, however it is read."""
    parts = list(numbers_in(answer).values())
    if not parts or run.best is None:
        return None
    # Unless names say which numbers are places, any but a count may be one. An end may be whole.
    places = [part.number for part in parts if part.role in PLACES]
    unnamed = [x for x, _, role in parts if role != "count" or x in run.intervals[0]]
    places = places or unnamed or [parts[0].number]
    if finite := list(filter(math.isfinite, places)):
        allowed = _allowed(run, tol)
        low, high = min(finite), max(finite)
        if not allowed or (
            low - _rounding(low) <= allowed[1] and allowed[0] <= high + _rounding(high)
        ):
            return None

    sentence = (
        f"The search returned {format_answer(answer, parts)}, but its own probes place the "
        f"{optimum_name(run.maximize)} in {format_interval(*run.intervals[-1])}."
    )
    if len(places) == 1 and places[0] in [probe.value for probe in run.probes]:
        sentence += " That number is one of its readings of f. Did you mean to return the place, x?"
    return Caution("answer", sentence)


def _allowed(run: Run, tol: float | None) -> Interval | None:
    """Where a right search with these probes might put its answer. None means anywhere."""
    if {"not-unimodal", "outside", "direction"} & {caution.kind for caution in run.cautions}:
        return None
    first_readings: dict[float, Probe] = {}
    for probe in run.probes:
        if first_readings.setdefault(probe.x, probe).value != probe.value:
            return None  # the readings are noisy, and the search may have averaged them
    a, b = proved_interval(run)
    # The probes may prove more than the search knows, and it may answer from its own interval.
    margin = max(3 * _finest_scale(run, list(first_readings)), 2 * (tol or 0.0))
    return a - margin, b + margin


def _finest_scale(run: Run, places: list[float]) -> float:
    """The least width that holds two steps' worth of probes: the last, or any with the interval."""
    a, b = run.intervals[-1]
    # A survivor that is placed afresh differs from its first place only by rounding.
    distinct = list({f"{x:.12e}": x for x in places}.values())
    widths = [run.intervals[0][1] - run.intervals[0][0]]
    for i in range(len(distinct) - _PROBES_IN_TWO_STEPS + 1):
        held = [a, b, *distinct[i : i + _PROBES_IN_TWO_STEPS]]
        widths.append(max(held) - min(held))
    # It may have closed in on some other place. Where readings tie, a right search may do so too.
    if len(distinct) >= _PROBES_IN_TWO_STEPS and not any(each.proved for each in run.cautions):
        last = distinct[-_PROBES_IN_TWO_STEPS:]
        widths.append(max(last) - min(last))
    return min(widths)


def _rounding(x: float) -> float:
    """How far `round` may have moved a number, to give it as few decimals as x has."""
    decimals = max(0, -int(Decimal(repr(x)).normalize().as_tuple().exponent))
    return 0.5 * 10.0**-decimals
