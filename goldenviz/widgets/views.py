"""The views that lessons call."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Unpack

from ..figures.gallery import gallery_film
from ..figures.plots import Draw, plots_film
from ..figures.race import MOST_LANES, race_film
from ..figures.ratio import derivation_film, ratio_film
from ..figures.readings import bracket_film
from ..figures.stepper import stepper_film
from ..figures.two_probes import two_probes_film
from ..search.bracket import Bracket
from ..search.inputs import Function, SearchError
from ..search.ledger import Options
from ..search.methods import METHODS, section
from ..search.record import Run
from ..search.watch import watch
from .view import View

CLOCKS = ("steps", "evaluations")


def stepper(
    run: Run | Bracket,
    fog: bool = False,
    predict: bool = False,
    *,
    x_star: float | None = None,
    first_step: int = 1,
    title: str = "",
) -> View:
    """Step through a Run of any method, or the walk that `bracket` took.

    `fog` shows only the probes, and never calls f. `predict` asks before it shows. `x_star`
    marks a known optimum, and the step that loses it. A view holds 200 steps from `first_step`.
    """
    if isinstance(run, Bracket):
        return View([bracket_film(run, fog)], title)
    if not isinstance(run, Run):
        raise TypeError(
            f"stepper needs a finished search, not {run!r}. Try gv.stepper(gv.golden(f, a, b))."
        )
    return View([stepper_film(run, fog, predict, x_star, first_step)], title)


def race(
    f: Function | str,
    a: float,
    b: float,
    methods: Iterable[Any] | Mapping[str, Any] = ("golden", "trisection"),
    *,
    title: str = "",
    **options: Unpack[Options],
) -> View:
    """Run several methods on one problem, and show them on either clock.

    A method is a name, one of ours, anyone's `search(f, a, b)` or a finished Run. A dict gives
    the lanes their names. The options are those of `golden`.
    """
    named: list[tuple[Any, Any]]
    if isinstance(methods, Mapping):
        named = list(methods.items())
    else:
        several = isinstance(methods, Iterable) and not isinstance(methods, str)
        named = [(None, method) for method in (methods if several else [methods])]
    if not 1 <= len(named) <= MOST_LANES:
        raise SearchError(f"A race has from 1 to {MOST_LANES} methods, not {len(named)}.")
    runs = [(name, _lane(method, f, a, b, options)) for name, method in named]
    lanes = [run if name is None else replace(run, method=str(name)) for name, run in runs]
    return View([race_film(lanes, clock) for clock in CLOCKS], title)


def _lane(method: Any, f: Function | str, a: float, b: float, options: Options) -> Run:
    if isinstance(method, Run):
        return method
    if isinstance(method, str):
        known = {name.lower(): search for name, search in METHODS.items()}
        if method.lower() not in known:
            names = ", ".join(map(repr, METHODS))
            raise SearchError(f"There is no method {method!r}. Choose from {names}.")
        method = known[method.lower()]
    if method in (section, *METHODS.values()):
        return method(f, a, b, **options)  # type: ignore[no-any-return]
    return watch(method, f, a, b, tol=options.get("tol"), maximize=bool(options.get("maximize")))


def film(
    draw: Draw,
    values: Iterable[Any],
    label: str = "frame",
    *,
    panels: int = 1,
    start: int = 0,
    title: str = "",
) -> View:
    """A film of your own: `draw(ax, value)` is called for each value, and may return a caption.

    With `panels=2` it is `draw(left, right, value)`. `start` is the index of the first value shown.
    """
    return View([plots_film(draw, values, str(label), panels, start)], title)


def gallery() -> View:
    """Functions to classify as unimodal or not."""
    return View([gallery_film()])


def two_probes() -> View:
    """Two probes to move, and what their readings rule out."""
    return View([two_probes_film()])


def ratio_slider() -> View:
    """A slider for r, to find the one ratio at which the survivor can be reused."""
    return View([ratio_film()])


def derivation() -> View:
    """r² + r − 1 = 0, a line at a time beside its picture."""
    return View([derivation_film()])
