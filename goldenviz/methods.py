"""The search methods. Each is a loop that probes f, compares, and cuts the interval.

A `Recorder`, called `search` below, keeps the record. So a loop need only do the mathematics:

    search.must_stop(a, c, d, b, cost=2)
        Ask before each step. Give its ends and all its probes, from left to right, and the
        number of probes that it would pay for. True means that a stopping rule forbids it.
    search.evaluate(c)
        Pay for f(c). When maximizing this gives -f(c), so every loop looks for a minimum.
    search.evaluate_once(c)
        The same, but free if exactly this place has been probed before.
    search.left_wins(fc, fd)
        Whether fc < fd. On a tie it is false, unless the user said ties="left".
    search.keep(a, b, compared=(c, d))
        Write down a cut: the interval that it leaves, and the probes, new or reused, behind it.
    search.finish("golden")
        Return the Run, under the method's name.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import asdict, replace
from functools import partial
from itertools import repeat

from .errors import SearchError
from .run import Run
from .search import conventions, plans
from .search.driver import Recorder
from .search.inputs import Function, explain_unknown_keywords
from .search.notation import NotationLike
from .search.rules import Rules

R = (math.sqrt(5) - 1) / 2  # 0.618..., the root of r² + r − 1 = 0

# Where a new probe goes, given the end on its side, the other end, and the survivor.
_Placing = Callable[[float, float, float], float]
_FromEnds = Callable[[float, float], float]  # the same, with no survivor


@explain_unknown_keywords
def golden(
    f: Function | str,
    a: float,
    b: float,
    *,
    ratio: float | None = None,
    decimals: int | None = None,
    reuse: bool = True,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
) -> Run:
    """Golden-section search for the minimum of f on [a, b], or with `maximize` its maximum.

    f is a function, or a formula as text. The first of these rules to hold ends the search:

        tol         b − a ≤ tol. With no rule given, tol is a thousandth of the first width
        rtol        2(b − a) / (|a| + |b|) ≤ rtol
        ftol        |f(b) − f(a)| ≤ ftol
        budget      the next step would take more evaluations than this
        steps       this many steps have been taken
        resolution  three probes read less than this from the best

    With `reuse=False` it pays for both probes at every step, which is a common mistake.
    These make it follow a book:

        ratio       0.618 or 0.382, as worked by hand: each new probe is measured from the ends
        decimals    each new probe, and the answer, is rounded to this many, as on paper
        ties        the part that is kept when the probes read the same, "right" or "left"
        notation    "x1x2", "bazaraa", "chapra", or four names from left to right: "a, p, q, b"

    >>> run = gv.golden("(x - 4.1)^2", 3, 5, tol=0.001)
    >>> round(run.x, 3), len(run.steps), run.evaluations
    (4.1, 16, 17)
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    ratio = conventions.rounded_ratio(ratio)
    search = Recorder(f, a, b, rules, maximize, ties, notation, ratio=ratio, decimals=decimals)
    if ratio is not None or decimals is not None:
        return _golden_by_hand(search, ratio, reuse)

    a, b = search.start
    c = b - R * (b - a)
    d = a + R * (b - a)
    if not reuse:
        return _one_new_place(search, c, d, repeat(_towards_survivor(R)), "golden, no reuse", reuse)
    if search.must_stop(a, c, d, b, cost=2):
        return search.finish("golden")
    fc = search.evaluate(c)
    fd = search.evaluate(d)

    # Below, c = a + R * (d - a) is the same place as b - R * (b - a), because R² = 1 - R.
    # Measured from the survivor like this, rounding can never put c and d in the wrong order.
    while True:
        if fc < fd or (fc == fd and ties == "left"):
            b = d
            search.keep(a, b, compared=(c, d))
            d, fd = c, fc  # c survives as the new d, and its value comes with it
            c = a + R * (d - a)
            if search.must_stop(a, c, d, b, cost=1):
                break
            fc = search.evaluate(c)  # the one probe that the next step pays for
        else:
            a = c
            search.keep(a, b, compared=(c, d))
            c, fc = d, fd  # d survives as the new c, and its value comes with it
            d = b - R * (b - c)
            if search.must_stop(a, c, d, b, cost=1):
                break
            fd = search.evaluate(d)  # the one probe that the next step pays for
    return search.finish("golden")


def _towards_survivor(r: float) -> _Placing:
    return lambda end, _, survivor: end + r * (survivor - end)


def _one_new_place(
    search: Recorder,
    c: float,
    d: float,
    placings: Iterable[_Placing],
    name: str,
    reuse: bool = True,
) -> Run:
    """The loop of `golden`, with a placing for each step. Without `reuse` it pays twice."""
    evaluate = search.evaluate_once if reuse else search.evaluate
    a, b = search.start
    cost = 2
    for place in placings:
        if search.must_stop(a, c, d, b, cost=cost):
            break
        if search.left_wins(evaluate(c), evaluate(d)):
            b = d
            search.keep(a, b, compared=(c, d))
            c, d = place(a, b, c), c
        else:
            a = c
            search.keep(a, b, compared=(c, d))
            c, d = d, place(b, a, d)
        cost = 1 if reuse else 2
    return search.finish(name)


def _golden_by_hand(search: Recorder, ratio: float | None, reuse: bool) -> Run:
    """With rounding, the survivor is not quite where the ends would put it. It stays put."""

    def place(end: float, other_end: float, _survivor: float = 0.0) -> float:
        return conventions.on_paper(other_end, end, ratio or R, search.decimals)

    name = f"golden, ratio {ratio:.12g}" if ratio else "golden"
    if not reuse:
        return _two_new_probes(search, place, f"{name}, no reuse")
    a, b = search.start
    return _one_new_place(search, place(a, b), place(b, a), repeat(place), name)


@explain_unknown_keywords
def trisection(
    f: Function | str,
    a: float,
    b: float,
    *,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
) -> Run:
    """Probe at the thirds of each interval. The keywords are those of `golden`.

    >>> run = gv.trisection("(x - 4.1)^2", 3, 5, tol=0.001)
    >>> len(run.steps), run.evaluations
    (19, 38)
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    search = Recorder(f, a, b, rules, maximize, ties, notation)
    return _two_new_probes(search, _keeping(2 / 3), "trisection")


def _keeping(r: float) -> _FromEnds:
    """Place the probes so that a cut keeps the fraction r of the interval."""
    return lambda end, other_end: other_end + r * (end - other_end)


def _two_new_probes(search: Recorder, place: _FromEnds, name: str) -> Run:
    """Pay for two probes at every step. `place` is given a probe's nearer end, then the other."""
    a, b = search.start
    while True:
        c, d = place(a, b), place(b, a)
        if search.must_stop(a, c, d, b, cost=2):
            return search.finish(name)
        if search.left_wins(search.evaluate(c), search.evaluate(d)):
            b = d
        else:
            a = c
        search.keep(a, b, compared=(c, d))


@explain_unknown_keywords
def section(
    f: Function | str,
    a: float,
    b: float,
    *,
    ratio: float = 0.6,
    reuse: bool = True,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
) -> Run:
    """Probe at 1 − ratio and ratio of each interval. Only the golden ratio reuses a probe.

    The other keywords are those of `golden`. For 0.618 with reuse, call golden(ratio=0.618).

    >>> gv.section("(x - 4.1)^2", 3, 5, ratio=0.75, budget=2).intervals
    ((3.0, 5.0), (3.5, 5.0))
    """
    r = conventions.section_ratio(ratio)
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    if conventions.is_golden(r):
        return golden(
            f, a, b, reuse=reuse, **asdict(rules), maximize=maximize, ties=ties, notation=notation
        )
    search = Recorder(f, a, b, rules, maximize, ties, notation)
    run = _two_new_probes(search, _keeping(r), f"ratio {r:g}")
    if reuse and conventions.is_nearly_golden(r):
        return replace(run, cautions=(*run.cautions, conventions.reuse_lost(r)))
    return run


@explain_unknown_keywords
def dichotomous(
    f: Function | str,
    a: float,
    b: float,
    *,
    gap: float | None = None,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
) -> Run:
    """Probe either side of the middle: 1% of the width apart, or always `gap` apart.

    The other keywords are those of `golden`. With no rule given, tol is at least three gaps.

    >>> run = gv.dichotomous("|x - 30|", 0, 100, budget=2)
    >>> [probe.x for probe in run.probes]
    [49.5, 50.5]
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    search = Recorder(f, a, b, rules, maximize, ties, notation, gap=gap)
    if search.gap is None:
        return _two_new_probes(search, _keeping((1 + plans.NUDGE) / 2), "dichotomous")

    a, b = search.start
    if search.gap >= b - a:
        raise SearchError(f"gap = {gap} doesn't fit in a width of {b - a:g}. Give a smaller gap.")
    conventions.check_gap(search.gap, search.start, b - a, search.rules.tol)
    half_gap = search.gap / 2

    def beside_middle(end: float, other_end: float) -> float:
        return (
            min(end, other_end)
            + abs(other_end - end) / 2
            + math.copysign(half_gap, end - other_end)
        )

    return _two_new_probes(search, beside_middle, "dichotomous")


@explain_unknown_keywords
def fibonacci(
    f: Function | str,
    a: float,
    b: float,
    *,
    gap: float | None = None,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
) -> Run:
    """The best search for a cost that is known in advance, from `budget`, `steps` or `tol`.

    The last probe goes just beside the survivor, or `gap` from it. The other keywords are those
    of `golden`. With no rule given, tol is at least three gaps.

    >>> run = gv.fibonacci("(x - 3.4)^2", 0, 8, budget=5)
    >>> [round(probe.x, 2) for probe in run.probes]
    [3.0, 5.0, 2.0, 4.0, 2.99]
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    search = Recorder(f, a, b, rules, maximize, ties, notation, gap=gap)
    a, b = search.start
    ratios = plans.fibonacci_ratios(search.start, search.rules, search.gap)
    d = a + ratios[0] * (b - a)
    c = a + ratios[1] * (d - a)
    placings = map(_towards_survivor, [*ratios[2:], 0])  # the last step's new place is not used
    return _one_new_place(search, c, d, placings, "Fibonacci")


@explain_unknown_keywords
def grid(
    f: Function | str,
    a: float,
    b: float,
    *,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    steps: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
    ties: str = "right",
    notation: NotationLike = "ours",
) -> Run:
    """Evaluate f at evenly spaced points, ends included, and keep the best one's neighbours.

    The keywords are those of `golden`. The points are planned from `budget` or `tol`.
    A grid is one step. Given only `steps`, it pays what `golden` would: steps + 1 points.

    >>> gv.grid("(x - 3.2)^2", 0, 10, budget=11).intervals[-1]
    (2.0, 4.0)
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    search = Recorder(f, a, b, rules, maximize, ties, notation)
    a, b = search.start
    gaps = plans.grid_gaps(b - a, search.rules)
    xs = [a + (b - a) * (i / gaps) for i in range(gaps)] + [b]
    if search.must_stop(*xs, cost=0):  # the plan has already counted the cost
        return search.finish("grid")

    values = [search.evaluate_once(x) for x in xs]  # ftol may have paid for the ends
    best = 0
    for i, value in enumerate(values):
        if not search.left_wins(values[best], value):
            best = i
    search.keep(xs[max(best - 1, 0)], xs[min(best + 1, gaps)], compared=xs)
    return search.finish("grid")


# The methods that the race and the playground know by name.
METHODS: dict[str, Callable[..., Run]] = {
    "golden": golden,
    "trisection": trisection,
    "golden, no reuse": partial(golden, reuse=False),
    "Fibonacci": fibonacci,
    "dichotomous": dichotomous,
    "grid": grid,
}
