"""`gv.watch`: run anyone's search, and return the Run that its probes prove."""

import math
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any

from ..run import Caution, Run
from ..search import inputs
from ..search.formatting import format_interval, optimum_name, proved_interval
from ..search.inputs import Function
from ..search.options import MAX_STEPS, Rules
from .calling import caller_for, read_parameters
from .from_probes import infer_steps, run_from_probes
from .recording import CutOff, Recording, Search
from .values import find_numbers

_FURTHEST = 1e150  # a little further, and the square of x overflows
_MAXIMIZE_NOT_PASSED_ON = (
    "This search looked for a minimum, though maximize=True was asked for. "
    "Give it a parameter called maximize, and pass that on."
)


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
    """Run your own search, and return the Run that its probes prove.

    A search that never stops, or that diverges, is shown up to that point with a caution.

    Parameters
    ----------
    search : callable
        Usually ``search(f, a, b, tol)``. Parameters with plain names, such as
        ``(lo, hi, eps, func)``, may come in any order.
    f : callable or str
        A function of one number, or a formula as text.
    a, b : float
        The ends of the interval, with a < b.
    tol : float, optional
        For a search that takes a tolerance. If it needs one, the default is (b − a) / 1000.
    maximize : bool, default False
        Whether it looks for a maximum. A search with a parameter for that is told so too.
    name : str, optional
        The Run's `method`. By default it is the function's name.

    Returns
    -------
    Run
        Its last interval lies between the best probe's neighbours.

    Examples
    --------
    >>> def three_guesses(f, a, b):
    ...     return min([2, 5, 7], key=f)
    >>> gv.watch(three_guesses, "(x - 4.1)^2", 0, 10).intervals[-1]
    (2.0, 7.0)
    """
    run, _ = watch_under(Rules(tol=tol), search, f, a, b, bool(maximize))
    return replace(run, method=str(name)) if name else run


def watch_under(
    rules: Rules, search: Search, f: Function | str, a: float, b: float, maximize: bool
) -> tuple[Run, set[str]]:
    """Watch a search that is given each rule that it names, and is stopped at the budget.

    Return its Run, and the names of the rules that it was held to.
    """
    f = inputs.function(f)
    tol = None if rules.tol is None else inputs.positive_number("tol", rules.tol)
    named = read_parameters(search).keys() - {"tol"}  # a tolerance goes by many names
    told = {key: rule for key, rule in vars(rules).items() if key in named and rule is not None}
    caller = caller_for(partial(search, **told) if told else search)

    def guarded_f(x: float) -> Any:
        if abs(x) > _FURTHEST and not a <= x <= b:
            raise OverflowError
        return f(x)

    # False is only what watch assumes, so it must not undo partial(golden, maximize=True).
    recording = caller.record(
        guarded_f, a, b, tol, maximize or None, rules.budget or MAX_STEPS, 1_000_000, follow=False
    )
    answer = recording.answer
    if isinstance(answer, Run) and answer.probes == recording.probes:  # it is one of ours
        run = replace(answer, f=f)
        if maximize and not run.maximize:
            run = _warn(run, "direction", _MAXIMIZE_NOT_PASSED_ON)
    else:
        reason, sentence = _describe_ending(recording, rules.budget)
        name = getattr(search, "__name__", "search").replace("<lambda>", "search")
        run = run_from_probes(name, f, recording.start, recording.probes, maximize, reason)
        run = _warn(run, "direction", _check_direction(run))
        run = _warn(run, "answer", _check_answer(run, recording, tol or 0))
        run = _warn(run, "cut-off", sentence)
        named &= {"steps"}  # its rtol or ftol may not mean what ours does
    if caller.takes_width and (tol or caller.needs("tol")):
        named.add("tol")
    return run, named | {"budget"}


def _warn(run: Run, kind: str, sentence: str) -> Run:
    """Put a caution before the others, unless its sentence is empty."""
    return replace(run, cautions=(Caution(kind, sentence), *run.cautions)) if sentence else run


def _describe_ending(recording: Recording, budget: int | None) -> tuple[str, str]:
    """Say why the search stopped, with a warning if it did not return. Raise an ordinary error."""
    error, ending = recording.error, recording.ending
    if error is None:
        return ending, ""
    if isinstance(error, SystemExit):
        return "it called exit", f"In this run, {ending}. To end a search, use return or break."
    if isinstance(error, CutOff):
        if len(recording.probes) == budget:
            return f"the budget of {budget} evaluations was used", ""
        return "it did not end by itself", f"In this run, {ending}. Check how its loop ends."
    (a, b), x = recording.start, recording.last_x
    if x is None or a <= x <= b or not (recording.f_failed or isinstance(error, OverflowError)):
        raise error
    return "it left its interval", (
        f"The search left its interval, and ended at x = {x:.6g} with {type(error).__name__}. "
        "Check how it places each new probe."
    )


def _check_direction(run: Run) -> str:
    """Return a warning if the last probes gather at the opposite optimum, and not at this one."""
    if len(run.probes) < 5:
        return ""
    a, b = run.intervals[-1]
    low, high = infer_steps(run.intervals[0], run.probes, not run.maximize)[-1].after
    xs = [low, high, *(probe.x for probe in run.probes[-3:])]
    if max(xs) - min(xs) > (b - a) / 3:
        return ""
    advice = "leave out maximize=True" if run.maximize else "say maximize=True"
    return (
        f"The probes converge to the {'smallest' if run.maximize else 'largest'} value, in "
        f"{format_interval(low, high)}, but the interval is for a {optimum_name(run.maximize)}. "
        f"If this search looks for a {optimum_name(not run.maximize)}, {advice}."
    )


def _check_answer(run: Run, recording: Recording, tol: float) -> str:
    """Return a warning if the answer is far from what the probes prove, however it is read."""
    parts = find_numbers(recording.answer).values()
    if not parts or not run.probes:
        return ""
    # Unless names say which numbers are points, any but a count may be one. An end may be whole.
    points = [x for x, _, role in parts if role in ("x", "end")]
    points = points or [x for x, _, role in parts if role != "count" or x in run.intervals[0]]
    points = points or [part.number for part in parts]
    if finite := list(filter(math.isfinite, points)):
        a, b = proved_interval(run)
        low, high = min(finite), max(finite)
        margin = max(_estimate_allowed_error(run), 2 * tol)
        if (
            low - _estimate_rounding(low) - margin <= b
            and a <= high + _estimate_rounding(high) + margin
        ):
            return ""

    sentence = (
        f"The search returned {recording.answer_text}, but its own probes place the "
        f"{optimum_name(run.maximize)} in {format_interval(*run.intervals[-1])}."
    )
    if any(points == [probe.value] for probe in run.probes):
        sentence += " That number is one of its values of f. Did you mean to return the point x?"
    return sentence


def _estimate_allowed_error(run: Run) -> float:
    """Return how far outside the proved interval a right search might put its answer.

    It answers from its own last interval, which may be wider. The width that holds four successive
    probes, which is two iterations' worth, shows how wide.
    """
    # With noisy values the search may have averaged them, and then single probes prove nothing.
    is_noisy = len({(p.x, p.value) for p in run.probes}) > len({p.x for p in run.probes})
    if is_noisy or any(c.kind in ("not-unimodal", "outside", "direction") for c in run.cautions):
        return math.inf
    # A survivor that is placed afresh differs from its first x only by rounding.
    xs = list({f"{probe.x:.12e}": probe.x for probe in run.probes}.values())
    # Where values tie, a right search may converge to any point, so that shows nothing.
    ends = run.intervals[-1] if any(caution.proved for caution in run.cautions) else ()
    groups = [(*ends, *xs[i : i + 4]) for i in range(len(xs) - 3)]
    return 3 * min(max(group) - min(group) for group in [run.intervals[0], *groups])


def _estimate_rounding(x: float) -> float:
    """Return how far `round` may have moved a number, to give it as few decimals as x has."""
    return 0.5 * 10.0 ** min(int(Decimal(repr(x)).normalize().as_tuple().exponent), 0)
