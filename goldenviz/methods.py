"""The search methods. Read this file first, and then run.py.

Notation: the interval is [a, b], and its two probes are c and d, with a < c < d < b.

The file opens with two loops. Five of the six public methods below them use one or the other.
A loop is a generator that does only the mathematics:

- Before each iteration it yields its points from left to right: `yield a, c, d, b`.
  If it has no further iteration, it yields just the last interval: `yield a, b`.
- It calls `f(x)` for a score, and compares scores with `<`. Smaller is always better, even when
  the user maximizes, and a tie is already broken as the user asked.

`Driver.run` does the rest. At each `yield` it records the iteration that has just ended, and it
resumes the loop only if no stopping rule holds. It counts the calls of f, and returns the `Run`.
It must be told whether the loop will `reuse` values, to know what the next iteration will cost.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, replace
from functools import partial
from itertools import repeat

from .run import Run, Score
from .search import placement
from .search.driver import Driver
from .search.inputs import Function
from .search.options import NotationLike, Rules

R = (math.sqrt(5) - 1) / 2  # 0.618..., the root of r² + r − 1 = 0

Objective = Callable[[float], Score]
Loop = Iterator[tuple[float, ...]]
# Gives a probe's position from the interval's ends, the nearer one first.
Placement = Callable[[float, float], float]


def two_probe_loop(f: Objective, a: float, b: float, place: Placement) -> Loop:
    """Keep the subinterval with the better probe, and evaluate two new ones.

    If f is unimodal, the minimizer can't lie beyond the worse probe.
    """
    while True:
        c, d = place(a, b), place(b, a)
        yield a, c, d, b
        if f(c) < f(d):
            b = d
        else:
            a = c


def golden_loop(
    f: Objective,
    a: float,
    c: float,
    d: float,
    b: float,
    ratios: Iterable[float] = repeat(R),
    by_hand: Placement | None = None,
    reuse: bool = True,
) -> Loop:
    """Keep the subinterval with the better probe, reuse that probe, and evaluate one new one.

    The better probe was at R² of the old interval, and the subinterval that is kept is R as long.
    So it is now at R of the new interval, just where a probe is needed. That uses R² = 1 − R.

    With the defaults this is golden-section search, so a first reading can ignore the last three
    parameters. Fibonacci search gives other `ratios`, one for each iteration. `by_hand` places the
    new probe with a book's rounding. Without `reuse`, the survivor's value is forgotten.
    """
    fc = fd = None  # not evaluated yet
    for r in ratios:
        yield a, c, d, b
        if fc is None:
            fc = f(c)
        if fd is None:
            fd = f(d)

        # a + R * (d - a) is the textbook's b - R * (b - a), because R² = 1 - R. Measured from
        # the survivor like this, rounding can never put c and d in the wrong order.
        if fc < fd:
            b = d  # discard (d, b]
            d, fd = c, fc  # c survives as the new d, and its value comes with it
            c, fc = by_hand(a, b) if by_hand else a + r * (d - a), None
        else:
            a = c  # discard [a, c)
            c, fc = d, fd  # d survives as the new c, and its value comes with it
            d, fd = by_hand(b, a) if by_hand else b - r * (b - c), None
        if not reuse:
            fc = fd = None
    yield a, b


def keeping(r: float) -> Placement:
    """Return the placement with which every iteration keeps the fraction r of the interval."""
    return lambda near_end, far_end: far_end + r * (near_end - far_end)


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
    """Find the minimum of f on [a, b] by golden-section search.

    The stopping rules run from `tol` to `resolution`. The first that holds ends the search.

    Parameters
    ----------
    f : callable or str
        A function of one number, or a formula as text. It should be unimodal on [a, b].
    a, b : float
        The ends of the interval, with a < b.
    ratio : float, optional
        A rounded golden ratio, such as 0.618 or 0.382, to match work done by hand.
        Each new probe is then measured from the ends.
    decimals : int, optional
        Round each new probe, and the answer, to this many decimals.
    reuse : bool, default True
        If False, evaluate both probes in every iteration, which is a common mistake.
    tol : float, optional
        Stop when b − a ≤ tol. With no rule given, tol is a thousandth of the first width.
    rtol : float, optional
        Stop when 2(b − a) / (|a| + |b|) ≤ rtol.
    ftol : float, optional
        Stop when |f(b) − f(a)| ≤ ftol.
    budget : int, optional
        Stop before an iteration that would bring the number of evaluations above this.
    steps : int, optional
        Stop after this many iterations.
    resolution : float, optional
        Stop when three probes have values that are less than this from the best.
    maximize : bool, default False
        Find the maximum instead.
    ties : {"right", "left"}
        The subinterval that is kept when the two values are equal, apart from rounding error.
    notation : str or sequence of str
        "ours", "x1x2", "bazaraa", "chapra", or four names from left to right: "a, p, q, b".

    Returns
    -------
    Run
        The answer `x`, and the record of every iteration.

    Examples
    --------
    >>> run = gv.golden("(x - 4.1)^2", 3, 5, tol=0.001)
    >>> round(run.x, 3), len(run.steps), run.evaluations
    (4.1, 16, 17)
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    ratio = placement.rounded_ratio(ratio)
    driver = Driver(f, a, b, rules, maximize, ties, notation, ratio=ratio, decimals=decimals)
    a, b = driver.start  # checked, and as floats
    name = f"golden, ratio {ratio:.12g}" if ratio else "golden"

    if ratio is None and decimals is None:
        c, d = b - R * (b - a), a + R * (b - a)
        loop = golden_loop(driver.evaluate, a, c, d, b, reuse=reuse)
    else:
        place = placement.placed_by_hand(ratio or R, driver.decimals)
        if reuse:
            loop = golden_loop(driver.evaluate, a, place(a, b), place(b, a), b, by_hand=place)
        else:
            loop = two_probe_loop(driver.evaluate, a, b, place)
    return driver.run(name if reuse else f"{name}, no reuse", loop, reuse=reuse)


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
    """Find the minimum of f on [a, b] by probing at the thirds of each interval.

    Parameters
    ----------
    f, a, b, tol, rtol, ftol, budget, steps, resolution, maximize, ties, notation
        As in `golden`.

    Returns
    -------
    Run

    Examples
    --------
    >>> run = gv.trisection("(x - 4.1)^2", 3, 5, tol=0.001)
    >>> len(run.steps), run.evaluations
    (19, 38)
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    driver = Driver(f, a, b, rules, maximize, ties, notation)
    loop = two_probe_loop(driver.evaluate, *driver.start, keeping(2 / 3))
    return driver.run("trisection", loop, reuse=False)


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
    """Find the minimum of f on [a, b] by probing at 1 − ratio and ratio of each interval.

    Parameters
    ----------
    ratio : float, default 0.6
        The fraction of the interval that each iteration keeps: above 0.5 and below 1.
    reuse : bool, default True
        Reuse a probe if `ratio` is the exact golden ratio, the only one that allows it.
        For 0.618 with reuse, call ``golden(ratio=0.618)``.
    f, a, b, tol, rtol, ftol, budget, steps, resolution, maximize, ties, notation
        As in `golden`.

    Returns
    -------
    Run

    Examples
    --------
    >>> gv.section("(x - 4.1)^2", 3, 5, ratio=0.75, budget=2).intervals
    ((3.0, 5.0), (3.5, 5.0))
    """
    r = placement.section_ratio(ratio)
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    if placement.is_golden(r):
        return golden(
            f, a, b, reuse=reuse, **asdict(rules), maximize=maximize, ties=ties, notation=notation
        )
    driver = Driver(f, a, b, rules, maximize, ties, notation)
    loop = two_probe_loop(driver.evaluate, *driver.start, keeping(r))
    run = driver.run(f"ratio {r:g}", loop, reuse=False)
    if reuse and placement.is_nearly_golden(r):
        return replace(run, cautions=(*run.cautions, placement.reuse_lost(r)))
    return run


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
    """Find the minimum of f on [a, b] by probing on either side of each interval's midpoint.

    Parameters
    ----------
    gap : float, optional
        A fixed distance between the two probes. By default it is 1% of each interval's width.
        With no stopping rule given, tol is at least three gaps.
    f, a, b, tol, rtol, ftol, budget, steps, resolution, maximize, ties, notation
        As in `golden`.

    Returns
    -------
    Run

    Examples
    --------
    >>> run = gv.dichotomous("|x - 30|", 0, 100, budget=2)
    >>> [probe.x for probe in run.probes]
    [49.5, 50.5]
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    driver = Driver(f, a, b, rules, maximize, ties, notation, gap=gap)
    if driver.gap is None:
        place = keeping((1 + placement.RELATIVE_GAP) / 2)
    else:
        place = placement.placed_with_gap(driver.gap, driver.start, driver.rules.tol)
    loop = two_probe_loop(driver.evaluate, *driver.start, place)
    return driver.run("dichotomous", loop, reuse=False)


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
    """Find the minimum of f on [a, b] by Fibonacci search.

    No search guarantees a narrower interval from the same number of evaluations. That number is
    planned in advance, from `budget`, `steps` or `tol`.

    Parameters
    ----------
    gap : float, optional
        The distance between the last two probes, which by default are side by side.
        With no stopping rule given, tol is at least three gaps.
    f, a, b, tol, rtol, ftol, budget, steps, resolution, maximize, ties, notation
        As in `golden`.

    Returns
    -------
    Run

    Examples
    --------
    >>> run = gv.fibonacci("(x - 3.4)^2", 0, 8, budget=5)
    >>> [round(probe.x, 2) for probe in run.probes]
    [3.0, 5.0, 2.0, 4.0, 2.99]
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    driver = Driver(f, a, b, rules, maximize, ties, notation, gap=gap)
    a, b = driver.start
    first, second, *later = placement.fibonacci_ratios(driver.start, driver.rules, driver.gap)
    d = a + first * (b - a)
    c = a + second * (d - a)
    # The last iteration places a probe too, but it is never evaluated, so any ratio will do.
    loop = golden_loop(driver.evaluate, a, c, d, b, ratios=[*later, 0])
    return driver.run("Fibonacci", loop, reuse=True)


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
    """Find the minimum of f on [a, b] from evenly spaced probes, ends included.

    A grid is one iteration, which keeps the subinterval between the best probe's neighbours. Its
    size is planned from `budget` or `tol`. Given only `steps`, it has steps + 1 probes, as
    `golden` would.

    Parameters
    ----------
    f, a, b, tol, rtol, ftol, budget, steps, resolution, maximize, ties, notation
        As in `golden`.

    Returns
    -------
    Run

    Examples
    --------
    >>> gv.grid("(x - 3.2)^2", 0, 10, budget=11).intervals[-1]
    (2.0, 4.0)
    """
    rules = Rules(tol, rtol, ftol, budget, steps, resolution)
    driver = Driver(f, a, b, rules, maximize, ties, notation)
    a, b = driver.start
    n = placement.grid_subintervals(b - a, driver.rules)
    xs = [a + (b - a) * (i / n) for i in range(n)] + [b]
    return driver.run("grid", grid_loop(driver.evaluate, xs), reuse=True)


def grid_loop(f: Objective, xs: list[float]) -> Loop:
    """Evaluate every point, and keep the interval between the best one's neighbours."""
    yield tuple(xs)
    scores = [f(x) for x in xs]
    best = scores.index(min(scores))
    yield xs[max(best - 1, 0)], xs[min(best + 1, len(xs) - 1)]


# The methods that the race and the playground know by name.
METHODS: dict[str, Callable[..., Run]] = {
    "golden": golden,
    "trisection": trisection,
    "golden, no reuse": partial(golden, reuse=False),
    "Fibonacci": fibonacci,
    "dichotomous": dichotomous,
    "grid": grid,
}
