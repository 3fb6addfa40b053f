"""`gv.trace`: run a search once, and show its code beside its picture."""

from ...player.view import View
from ...search import inputs
from ...search.inputs import Function
from ...search.rules import MAX_STEPS
from ..calling import caller_for
from ..recording import Search
from .film import trace_film


def trace(
    search: Search,
    f: Function | str,
    a: float,
    b: float,
    tol: float | None = None,
    maximize: bool = False,
    *,
    first_frame: int = 0,
    fog: bool | None = None,
) -> View:
    """Step through your own `search(f, a, b, tol)` a line at a time, with its variables as tags.

    It is called as `watch` calls it. A search that raises or never stops is shown up to that point.
    A view holds 401 frames, one for each line that ran, from `first_frame`. `fog` is as in
    `stepper`.

    >>> def three_guesses(f, a, b):
    ...     return min([2, 5, 7], key=f)
    >>> gv.trace(three_guesses, "(x - 4.1)^2", 0, 10)
    three_guesses: 3 evaluations. At line 2, the search returned 5.
    """
    caller = caller_for(search)
    f = inputs.function(f)
    if tol is not None:
        tol = inputs.positive_number("tol", tol)
    first_frame = inputs.whole_number("first_frame", first_frame, least=0)
    maximize = bool(maximize)
    recording = caller.record(f, a, b, tol, maximize, max_probes=MAX_STEPS)
    return View([trace_film(recording, f, maximize, fog, first_frame=first_frame)])
