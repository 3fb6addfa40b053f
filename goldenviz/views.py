"""The three general views. Each checks its arguments, has a film drawn, and wraps it in a View."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, replace
from itertools import islice
from typing import TYPE_CHECKING, Any

from .drawing.film import MAX_FRAMES
from .errors import SearchError
from .methods import METHODS, section
from .pictures.race.endings import shared_tol, unbound_note
from .pictures.race.film import race_films
from .pictures.race.lane import MAX_LANES
from .pictures.stepper.film import stepper_film
from .player.view import View
from .run import Run
from .search.inputs import Function, checked_ties, whole_number
from .search.notation import NotationLike, notation_of
from .search.rules import Rules

if TYPE_CHECKING:
    from .search.bracket import Bracket


def stepper(
    run: "Run | Bracket",
    fog: bool | None = None,
    predict: bool = False,
    *,
    x_star: float | None = None,
    first_step: int = 1,
    panels: int = 3,
    title: str = "",
) -> View:
    """Step through a Run of any method, or the walk that `bracket` took.

    `fog=True` shows only the probes, and never calls f. `fog=False` draws the curve. By default
    it is drawn unless that would take more than about two seconds. `predict` asks before it shows.
    `x_star` marks a known optimum, and the step that loses it. A view holds 200 steps from
    `first_step`.
    A Run's `panels` are the whole function alone (1), with a close-up (2), and with the latest
    intervals too (3).

    >>> view = gv.stepper(gv.golden("x^2 - 2x", 0, 3), predict=True)
    >>> view.save("search.html").name
    'search.html'
    """
    if isinstance(run, Run):
        return View([stepper_film(run, fog, predict, x_star, first_step, panels)], title)

    from .pictures.bracket_film import bracket_film
    from .search.bracket import Bracket  # an extra, so it is loaded only now

    if isinstance(run, Bracket):
        return View([bracket_film(run, fog)], title)
    raise TypeError(
        f"stepper needs a finished search, not {run!r}. Try gv.stepper(gv.golden(f, a, b))."
    )


def race(
    f: Function | str,
    a: float,
    b: float,
    methods: Iterable[Any] | Mapping[str, Any] = ("golden", "trisection"),
    *,
    title: str = "",
    fog: bool | None = None,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
    **options: Any,
) -> View:
    """Run several methods on one problem, and show them on either clock.

    A method is a name, one of ours, anyone's `search(f, a, b)` or a finished Run. A dict gives
    the lanes their names. The keywords are those of `golden`. Any other, such as `ratio` or `gap`,
    goes to those of our methods that take it. `fog` is as in `stepper`.
    A lane finishes only by reaching `tol` or `rtol`. A note names any rule that did not bind it.

    >>> gv.race("(x - 4.1)^2", 3, 5, tol=0.001)
    golden: 16 steps, 17 evaluations
    trisection: 19 steps, 38 evaluations
    """
    named = _with_names(methods)
    if not 1 <= len(named) <= MAX_LANES:
        raise SearchError(f"A race has from 1 to {MAX_LANES} methods, not {len(named)}.")
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    if rules != Rules():
        rules = rules.checked(width=1.0)  # the width matters only when no rule is given

    book = {"ties": checked_ties(ties), "notation": notation_of(notation)}
    searches = [_method_named(each) if isinstance(each, str) else each for _, each in named]
    shares = _share_out(options, searches)

    runs, kept_rules = [], []
    for (name, _), search, share in zip(named, searches, shares, strict=True):
        run, kept = _run_lane(search, f, a, b, rules, bool(maximize), book | share)
        runs.append(run if name is None else replace(run, method=str(name)))
        kept_rules.append(kept)

    if rules == Rules():  # each lane went by its own default
        left, right = runs[0].intervals[0]
        rules = Rules(tol=shared_tol(runs)).checked(right - left)
    notes = []
    for run, kept in zip(runs, kept_rules, strict=True):
        notes += unbound_note(run, rules, kept)
    maximize = bool(maximize) or all(run.maximize for run in runs)
    return View(race_films(rules, runs, maximize, fog, notes), title)


def _with_names(methods: Any) -> list[tuple[Any, Any]]:
    """Each method, after the name that it was given or None."""
    if isinstance(methods, Mapping):
        return list(methods.items())
    if isinstance(methods, str) or not isinstance(methods, Iterable):
        return [(None, methods)]
    return [(None, method) for method in methods]


def _share_out(options: dict[str, Any], methods: list[Any]) -> list[dict[str, Any]]:
    """The options for each lane. One that no method takes goes to them all, to be refused."""
    takes = [set(inspect.signature(each).parameters if _is_ours(each) else ()) for each in methods]
    unknown = options.keys() - set().union(*takes)
    return [{name: options[name] for name in options.keys() & (own | unknown)} for own in takes]


def _is_ours(search: object) -> bool:
    return search is section or search in METHODS.values()


def _run_lane(
    search: Any,
    f: Function | str,
    a: float,
    b: float,
    rules: Rules,
    maximize: bool,
    options: dict[str, Any],
) -> tuple[Run, set[str]]:
    """The lane's Run, and the names of the rules that it was given to keep."""
    if isinstance(search, Run):
        return search, set()
    if _is_ours(search):
        return search(f, a, b, **asdict(rules), maximize=maximize, **options), set(asdict(rules))

    from .feedback.watch import rules_kept, watch_under  # an extra, so it is loaded only now

    run = watch_under(rules, search, f, a, b, maximize)
    return run, rules_kept(rules, search, run)


def _method_named(wanted: str) -> Callable[..., Run]:
    for name, method in METHODS.items():
        if name.lower() == wanted.lower():
            return method
    names = ", ".join(repr(name) for name in METHODS)
    raise SearchError(f"There is no method {wanted!r}. Choose from {names}.")


def film(
    draw: Callable[..., object],
    values: Iterable[Any],
    label: str = "frame",
    *,
    panels: int = 1,
    start: int = 0,
    title: str = "",
) -> View:
    """A film of your own: `draw(ax, value)` is called for each value, and may return a caption.

    With `panels=2` it is `draw(left, right, value)`. `start` is the index of the first value shown.

    >>> def draw(ax, r):
    ...     ax.plot([r**k for k in range(10)])
    ...     return f"Nine steps leave {r**9:.3f}."
    >>> gv.film(draw, [0.5, 0.618], "r")
    r = 0.5. Nine steps leave 0.002.
    r = 0.618. Nine steps leave 0.013.
    """
    from .drawing.plots import plots_film  # this view alone needs matplotlib

    values = list(islice(values, MAX_FRAMES + 1))  # one more than fits, in case they never end
    if not 1 <= len(values) <= MAX_FRAMES:
        raise ValueError(
            f"A film needs from 1 to {MAX_FRAMES} values, since every frame is drawn in advance. "
            "Give a shorter list, such as values[::10], or make several films."
        )
    panels = whole_number("panels", panels, least=1, most=4)
    start = whole_number("start", start, least=0, most=len(values) - 1)
    return View([plots_film(draw, values, str(label), panels, start)], title)
