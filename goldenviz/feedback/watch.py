"""Run anyone's search with a recording f, and work out what its probes prove."""

import inspect
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from ..errors import SearchError
from ..search import inputs
from ..search.inputs import Function
from ..search.record import Caution, best_of, optimum_name
from ..search.recorder import MOST_STEPS
from ..search.rules import Rules
from ..search.run import Run
from .from_probes import run_from_probes
from .recording import Search, accepts, parameter_names, record, taking_tol

_NO_DEFAULT = inspect.Parameter.empty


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
    A search with a parameter of that name is told so too.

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
    a, b = inputs.interval(a, b)
    tol = (b - a) / 1000 if rules.tol is None else inputs.positive_number("tol", rules.tol)
    told = partial(search, **_keywords(search, rules, maximize)) if callable(search) else search
    with_tol = taking_tol(told)
    needs_tol = not accepts(told, f, a, b)
    if needs_tol and not with_tol:
        raise SearchError(f"search must be a function search(f, a, b), not {search!r}.")

    def call(recording_f: Function) -> Any:
        if with_tol and (needs_tol or rules.tol is not None):
            return with_tol(recording_f, a, b, tol)
        return told(recording_f, a, b)

    seen = record(call, f, most_probes=rules.budget or MOST_STEPS, most_turns=1_000_000)
    if isinstance(seen.error, Exception):
        raise seen.error
    if isinstance(seen.answer, Run) and seen.answer.probes == seen.probes:  # it is one of ours
        run = replace(seen.answer, f=f)
        if maximize and not run.maximize:
            sentence = (
                "This search looked for a minimum, though maximize=True was asked for. "
                "Give it a parameter called maximize, and pass that on."
            )
            return _with_caution(run, Caution("direction", sentence))
        return run

    caution = None
    if seen.error is None:
        x = inputs.real(seen.answer)
        reason = "the search returned" if x is None else f"the search returned {x:.7g}"
    elif len(seen.probes) == rules.budget:
        reason = f"the budget of {rules.budget} evaluations was spent"
    else:
        reason = "it was cut off"
        sentence = f"The search was cut off: {seen.error}. Check how its loop ends."
        caution = Caution("cut-off", sentence)
    name = getattr(search, "__name__", "search").replace("<lambda>", "search")
    run = run_from_probes(name, f, (a, b), seen.probes, maximize, reason)
    return _with_caution(_with_caution(run, _wrong_direction(run)), caution)


def _keywords(search: Search, rules: Rules, maximize: bool) -> dict[str, Any]:
    """What `search` can be told by name. The tolerance is apart, since it may go by place."""
    names = parameter_names(search)
    keywords = {}
    for name, value in asdict(rules).items():
        if name in names and name != "tol" and value is not None:
            keywords[name] = value
    if "maximize" in names:
        # False is only what watch assumes, so it must not undo partial(golden, maximize=True).
        has_default = inspect.signature(search).parameters["maximize"].default is not _NO_DEFAULT
        if maximize or not has_default:
            keywords["maximize"] = maximize
    return keywords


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
    if abs(last_stride) > abs(first_stride) / 2:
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
