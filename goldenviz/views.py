"""The three general views. Each checks its arguments, has a film drawn, and wraps it in a View."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import islice
from typing import TYPE_CHECKING, Any

from .drawing.film import MAX_FRAMES
from .errors import SearchError
from .methods import METHODS, section
from .pictures.race import race_films
from .pictures.race.lanes import SLACK
from .pictures.race.panels import MAX_LANES
from .pictures.stepper.film import stepper_film
from .player.view import View, frame_index
from .run import Run
from .search.inputs import Function, checked_ties, whole_number
from .search.options import NotationLike, Rules, notation_of

if TYPE_CHECKING:
    from .search.first_interval import Bracket


def stepper(
    run: "Run | Bracket",
    fog: bool | None = None,
    predict: bool = False,
    *,
    start: int | None = None,
    x_star: float | None = None,
    first_step: int = 1,
    panels: int = 3,
    title: str = "",
) -> View:
    """Step through a search, one comparison and one discarded subinterval at a time.

    Parameters
    ----------
    run : Run or Bracket
        A finished search of any method, or the result of `bracket`.
    fog : bool, optional
        True hides the curve, and never calls f. False draws the curve. By default it is
        drawn unless that would take more than about two seconds.
    predict : bool, default False
        Ask what will happen before showing it.
    start : int, optional
        The frame that is shown first. Frames count from 0, and -1 is the last. Iteration n
        compares its probes in frame 2n − 1, and discards a subinterval in frame 2n.
    x_star : float, optional
        A known optimum. It is marked, and so is the iteration that discards it.
    first_step : int, default 1
        A view holds 200 iterations, from this one.
    panels : {1, 2, 3}, default 3
        The whole function alone, with a close-up, or with the latest iterations too.
    title : str, optional

    Returns
    -------
    View
        It plays in a notebook, and its `save` writes a file.

    Examples
    --------
    >>> view = gv.stepper(gv.golden("x^2 - 2x", 0, 3), predict=True)
    >>> view.save("search.html").name
    'search.html'
    """
    if isinstance(run, Run):
        drawn = stepper_film(run, fog, predict, x_star, first_step, panels)
    else:
        from .pictures.readings import bracket_film
        from .search.first_interval import Bracket  # an extra, so it is loaded only now

        if not isinstance(run, Bracket):
            raise TypeError(
                f"stepper needs a finished search, not {run!r}. Try gv.stepper(gv.golden(f, a, b))."
            )
        drawn = bracket_film(run, fog)
    if start is not None:
        start = frame_index("start", start, drawn)
        drawn = replace(drawn, start=start, still=start)
    return View([drawn], title)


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
    """Run several methods on one problem, and compare them by iterations and by evaluations.

    The first method to reach `tol` or `rtol` wins. If none does, the narrowest interval wins under
    `budget` or `steps`. A note names any rule that did not apply to a method.

    Parameters
    ----------
    f : callable or str
        A function of one number, or a formula.
    a, b : float
        The ends of the interval.
    methods : iterable or dict, default ("golden", "trisection")
        Up to six. Each is a method or its name, anyone's `search(f, a, b)`, or a finished Run.
        A dict's keys name them.
    title : str, optional
    fog : bool, optional
        As in `stepper`.
    tol, rtol, ftol, budget, steps, resolution, maximize, ties, notation
        As in `golden`.
    **options
        Any other keyword, such as `ratio` or `gap`, goes to those of our methods that take it.

    Returns
    -------
    View
        It has two tabs, "by iterations" and "by evaluations".

    Examples
    --------
    >>> gv.race("(x - 4.1)^2", 3, 5, tol=0.001)
    golden: 16 iterations, 17 evaluations
    trisection: 19 iterations, 38 evaluations
    """
    if isinstance(methods, str) or not isinstance(methods, Iterable):
        methods = [methods]
    names = []
    if isinstance(methods, Mapping):
        names, methods = list(methods), methods.values()
    searches = list(map(_look_up, methods))
    if not 1 <= len(searches) <= MAX_LANES:
        raise SearchError(f"A race has from 1 to {MAX_LANES} methods, not {len(searches)}.")
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    if rules != Rules():
        rules = rules.checked(width=1.0)  # the width matters only when no rule is given
    maximize = bool(maximize)
    options |= vars(rules)
    options.update(maximize=maximize, ties=checked_ties(ties), notation=notation_of(notation))
    # An option that no method takes goes to them all, to be refused.
    unknown = set(options).difference(*map(_list_options, searches))

    runs, rules_given = [], []
    for search in searches:
        if isinstance(search, Run):
            run, given = search, set[str]()
        elif given := _list_options(search):
            share = {key: options[key] for key in options.keys() & (given | unknown)}
            run = search(f, a, b, **share)
        else:
            from .feedback.watch import watch_under  # an extra, so it is loaded late

            run, given = watch_under(rules, search, f, a, b, maximize)
        runs.append(replace(run, method=str(names.pop(0))) if names else run)
        rules_given.append(given)

    if rules == Rules():  # each went by its own tol. If they agree, that is the race's
        tols = {run.rules.tol for run in runs if run.stopped_by == "tol"}
        left, right = runs[0].intervals[0]
        rules = Rules(tols.pop() if len(tols) == 1 else None).checked(right - left)
    notes = [
        f"In this race, {run.method} did not have to follow {' or '.join(broken)}."
        for run, given in zip(runs, rules_given, strict=True)
        if run.probes and (broken := _list_broken_rules(run, rules, given))
    ]
    maximize = maximize or all(run.maximize for run in runs)
    return View(race_films(rules, runs, maximize, fog, notes), title)


def _look_up(method: Any) -> Any:
    """Return the method of this name. Anything but a name is returned as it is."""
    if not isinstance(method, str):
        return method
    for name, search in METHODS.items():
        if name.lower() == method.lower():
            return search
    names = ", ".join(map(repr, METHODS))
    raise SearchError(f"There is no method {method!r}. Choose from {names}.")


def _list_options(search: Any) -> set[str]:
    """Name the parameters of one of our methods. Anything else has none that we can rely on."""
    is_ours = search in (section, *METHODS.values())
    return set(inspect.signature(search).parameters if is_ours else ())


def _list_broken_rules(run: Run, rules: Rules, given: set[str]) -> list[str]:
    """List the rules that did not bind a run, which was given those that `given` names."""
    kept = given - {"tol"}
    if tol := rules.tol:
        *widths, last = (b - a for a, b in run.intervals)
        if "tol" in given:
            # Probes can prove more than a search knows, so it may fairly go on a little past tol.
            keeps_tol = not run.watched or all(width > tol / 10 for width in widths[:-1])
        else:
            keeps_tol = last <= tol * (1 + SLACK) and all(width > tol for width in widths)
        if keeps_tol:
            kept.add("tol")
    return [
        f"{name} = {value:g}"
        for name, value in vars(rules).items()
        if value is not None and name not in kept
    ]


def film(
    draw: Callable[..., object],
    values: Iterable[Any],
    label: str = "frame",
    *,
    panels: int = 1,
    start: int = 0,
    title: str = "",
) -> View:
    """Make a film from your own matplotlib function, with a slider over its values.

    Parameters
    ----------
    draw : callable
        `draw(ax, value)` draws one frame, and may return its caption. It may be called again for
        the same value, and must then draw the same.
    values : iterable
        One for each frame, and 401 at most.
    label : str, default "frame"
        The slider's name.
    panels : int, default 1
        Up to 4. With 2, the function is `draw(left, right, value)`.
    start : int, default 0
        The index of the value that is shown first.
    title : str, optional

    Returns
    -------
    View

    Examples
    --------
    >>> def draw(ax, r):
    ...     ax.plot([r**k for k in range(10)])
    ...     return f"Nine iterations leave {r**9:.3f}."
    >>> gv.film(draw, [0.5, 0.618], "r")
    r = 0.5. Nine iterations leave 0.002.
    r = 0.618. Nine iterations leave 0.013.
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
