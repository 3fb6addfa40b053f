"""Run anyone's search with a recording f, and work out what its probes prove."""

from dataclasses import replace
from typing import Any

from ..errors import SearchError
from ..search import inputs
from ..search.inputs import Function
from ..search.record import Caution
from ..search.recorder import MOST_STEPS
from ..search.run import Run
from .from_probes import run_from_probes
from .recording import Search, accepts, record, taking_tol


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
    a thousandth of the width. Say `maximize=True` if the search looks for a maximum.

    >>> def three_guesses(f, a, b):
    ...     return min([2, 5, 7], key=f)
    >>> gv.watch(three_guesses, "(x - 4.1)^2", 0, 10).intervals[-1]
    (2.0, 7.0)
    """
    f = inputs.function(f)
    a, b = inputs.interval(a, b)
    width = (b - a) / 1000 if tol is None else inputs.positive_number("tol", tol)
    with_tol = taking_tol(search)
    needs_tol = not accepts(search, f, a, b)
    if needs_tol and not with_tol:
        raise SearchError(f"search must be a function search(f, a, b), not {search!r}.")

    def call(recording_f: Function) -> Any:
        if with_tol and (needs_tol or tol is not None):
            return with_tol(recording_f, a, b, width)
        return search(recording_f, a, b)

    seen = record(call, f, most_probes=MOST_STEPS, most_turns=1_000_000)
    if isinstance(seen.error, Exception):
        raise seen.error
    if isinstance(seen.answer, Run) and seen.answer.probes == seen.probes:  # it is one of ours
        return replace(seen.answer, f=f, method=str(name or seen.answer.method))

    name = str(name or getattr(search, "__name__", "search").replace("<lambda>", "search"))
    if seen.error is None:
        x = inputs.real(seen.answer)
        reason = "the search returned" if x is None else f"the search returned {x:.7g}"
        return run_from_probes(name, f, (a, b), seen.probes, maximize, reason)
    run = run_from_probes(name, f, (a, b), seen.probes, maximize, "it was cut off")
    endless = Caution("cut-off", f"The search was cut off: {seen.error}. Check how its loop ends.")
    return replace(run, cautions=(endless, *run.cautions))
