"""The search methods. Each is a loop that probes f, compares, and cuts the interval.

A `Recorder`, called `search` below, keeps the record. So a loop need only do the mathematics:

    search.must_stop(a, c, d, b, cost=2)
        Ask before each step. Give its ends and all its probes, from left to right, and the
        number of probes that it would pay for. True means that a stopping rule forbids it.
    search.evaluate(c)
        Pay for f(c). When maximizing this gives -f(c), so every loop looks for a minimum.
    search.evaluate_once(c)
        The same, but free if exactly this place has been probed before.
    search.keep(a, b, compared=(c, d))
        Write down a cut: the interval that it leaves, and the probes, new or reused, behind it.
    search.finish("golden")
        Return the Run, under the method's name.

Of probes that tie, the rightmost counts as the best.
"""

import math
from collections.abc import Callable
from functools import partial

from ..errors import SearchError
from .inputs import Function, explain_unknown_keywords, finite_number
from .recorder import Recorder
from .rules import Rules
from .run import Run

R = (math.sqrt(5) - 1) / 2  # 0.618..., the root of r² + r − 1 = 0

# "Just beside", as a fraction of the room there is. Any closer and rounding decides sooner.
NUDGE = 0.01
MOST_GRID_POINTS = 200_001


@explain_unknown_keywords
def golden(
    f: Function | str,
    a: float,
    b: float,
    *,
    reuse: bool = True,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
) -> Run:
    """Golden-section search for the minimum of f on [a, b], or with `maximize` its maximum.

    f is a function, or a formula as text. The first of these rules to hold ends the search:

        tol         b − a ≤ tol. With no rule given, tol is a thousandth of the first width
        rtol        2(b − a) / (|a| + |b|) ≤ rtol
        ftol        |f(b) − f(a)| ≤ ftol
        budget      the next step would take more evaluations than this
        resolution  three probes read less than this from the best

    With `reuse=False` it pays for both probes at every step, which is a common mistake.

    >>> run = gv.golden("(x - 4.1)^2", 3, 5, tol=0.001)
    >>> round(run.x, 3), len(run.steps), run.evaluations
    (4.1, 16, 17)
    """
    rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
    search = Recorder(f, a, b, rules, maximize)
    if not reuse:
        return _golden_without_reuse(search)

    a, b = search.start
    c = b - R * (b - a)
    d = a + R * (b - a)
    if search.must_stop(a, c, d, b, cost=2):
        return search.finish("golden")
    fc = search.evaluate(c)
    fd = search.evaluate(d)

    # Below, c = a + R * (d - a) is the same place as b - R * (b - a), because R² = 1 - R.
    # Measured from the survivor like this, rounding can never put c and d in the wrong order.
    while True:
        if fc < fd:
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


def _golden_without_reuse(search: Recorder) -> Run:
    """The same probes as `golden`, but the survivor's value is forgotten and paid for again."""
    a, b = search.start
    c = b - R * (b - a)
    d = a + R * (b - a)
    while not search.must_stop(a, c, d, b, cost=2):
        if search.evaluate(c) < search.evaluate(d):
            b = d
            search.keep(a, b, compared=(c, d))
            d = c
            c = a + R * (d - a)
        else:
            a = c
            search.keep(a, b, compared=(c, d))
            c = d
            d = b - R * (b - c)
    return search.finish("golden, no reuse")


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
    resolution: float | None = None,
    maximize: bool = False,
) -> Run:
    """Probe at the thirds of each interval. The keywords are those of `golden`.

    >>> run = gv.trisection("(x - 4.1)^2", 3, 5, tol=0.001)
    >>> len(run.steps), run.evaluations
    (19, 38)
    """
    rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
    search = Recorder(f, a, b, rules, maximize)
    return _two_new_probes(search, 2 / 3, "trisection")


def _two_new_probes(search: Recorder, r: float, name: str) -> Run:
    """Keep the fraction r of the interval at every step, and pay for two probes to do it."""
    a, b = search.start
    while True:
        c = b - r * (b - a)
        d = a + r * (b - a)
        if search.must_stop(a, c, d, b, cost=2):
            return search.finish(name)
        if search.evaluate(c) < search.evaluate(d):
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
    resolution: float | None = None,
    maximize: bool = False,
) -> Run:
    """Probe at 1 − ratio and ratio of each interval. Only the golden ratio reuses a probe.

    The other keywords are those of `golden`.

    >>> gv.section("(x - 4.1)^2", 3, 5, ratio=0.75, budget=2).intervals
    ((3.0, 5.0), (3.5, 5.0))
    """
    r = finite_number("ratio", ratio)
    if not 0.5 < r < 1:
        hint = f" Did you mean ratio={1 - r:g}?" if 0 < r < 0.5 else ""
        raise SearchError(f"ratio is the part kept: above 0.5 and below 1, not {ratio}.{hint}")
    if math.isclose(r, R, rel_tol=1e-12):
        return golden(
            f,
            a,
            b,
            reuse=reuse,
            tol=tol,
            rtol=rtol,
            ftol=ftol,
            budget=budget,
            resolution=resolution,
            maximize=maximize,
        )
    rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
    search = Recorder(f, a, b, rules, maximize)
    return _two_new_probes(search, r, f"ratio {r:g}")


@explain_unknown_keywords
def dichotomous(
    f: Function | str,
    a: float,
    b: float,
    *,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
) -> Run:
    """Probe either side of the middle, 1% of the width apart. The keywords are those of `golden`.

    >>> run = gv.dichotomous("|x - 30|", 0, 100, budget=2)
    >>> [probe.x for probe in run.probes]
    [49.5, 50.5]
    """
    rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
    search = Recorder(f, a, b, rules, maximize)
    return _two_new_probes(search, (1 + NUDGE) / 2, "dichotomous")


@explain_unknown_keywords
def fibonacci(
    f: Function | str,
    a: float,
    b: float,
    *,
    tol: float | None = None,
    rtol: float | None = None,
    ftol: float | None = None,
    budget: int | None = None,
    resolution: float | None = None,
    maximize: bool = False,
) -> Run:
    """The best search for a number of evaluations known in advance, from `budget` or `tol`.

    The keywords are those of `golden`.

    >>> run = gv.fibonacci("(x - 3.4)^2", 0, 8, budget=5)
    >>> [round(probe.x, 2) for probe in run.probes]
    [3.0, 5.0, 2.0, 4.0, 2.99]
    """
    rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
    search = Recorder(f, a, b, rules, maximize)
    a, b = search.start
    goal_width, most_probes = search.rules.plan("Fibonacci search")
    ratios = _fibonacci_ratios(b - a, goal_width, most_probes)
    d = a + ratios[0] * (b - a)
    c = a + ratios[1] * (d - a)
    if search.must_stop(a, c, d, b, cost=2):
        return search.finish("Fibonacci")
    fc = search.evaluate(c)
    fd = search.evaluate(d)

    # This is the loop of `golden`, with a different ratio at each step.
    for r in ratios[2:]:
        if fc < fd:
            b = d
            search.keep(a, b, compared=(c, d))
            d, fd = c, fc
            c = a + r * (d - a)
            if search.must_stop(a, c, d, b, cost=1):
                return search.finish("Fibonacci")
            fc = search.evaluate(c)
        else:
            a = c
            search.keep(a, b, compared=(c, d))
            c, fc = d, fd
            d = b - r * (b - c)
            if search.must_stop(a, c, d, b, cost=1):
                return search.finish("Fibonacci")
            fd = search.evaluate(d)

    if fc < fd:
        b = d
    else:
        a = c
    search.keep(a, b, compared=(c, d))
    return search.finish("Fibonacci")


def _fibonacci_ratios(width: float, tol: float, budget: float) -> list[float]:
    """One ratio for each probe: ... 5/8, 3/5, 2/3, 1/2, and then almost 1.

    They are worked out from the last, which would be 1 if two probes could share a place.
    """
    ratios = [1 - NUDGE, 1 / 2]
    width /= 2
    while len(ratios) < budget and width * (1 + NUDGE) > tol and width > math.ulp(0.0):
        ratio = 1 / (1 + ratios[-1])
        ratios.append(ratio)
        width *= ratio
    ratios.reverse()
    return ratios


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
    resolution: float | None = None,
    maximize: bool = False,
) -> Run:
    """Evaluate f at evenly spaced points, ends included, and keep the best one's neighbours.

    The keywords are those of `golden`. The points are planned from `budget` or `tol`.

    >>> gv.grid("(x - 3.2)^2", 0, 10, budget=11).intervals[-1]
    (2.0, 4.0)
    """
    rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
    search = Recorder(f, a, b, rules, maximize)
    a, b = search.start
    goal_width, most_probes = search.rules.plan("A grid")
    gaps = _grid_gaps(b - a, goal_width, most_probes)
    xs = [a + (b - a) * (i / gaps) for i in range(gaps)] + [b]
    if search.must_stop(*xs, cost=0):  # the plan has already counted the cost
        return search.finish("grid")

    values = [search.evaluate_once(x) for x in xs]  # ftol may have paid for the ends
    best = 0
    for i, value in enumerate(values):
        if value <= values[best]:  # on a tie the right one wins
            best = i
    search.keep(xs[max(best - 1, 0)], xs[min(best + 1, gaps)], compared=xs)
    return search.finish("grid")


def _grid_gaps(width: float, tol: float, budget: float) -> int:
    """How many gaps a grid needs. Two of them are kept, and they must fit within tol."""
    gaps = budget - 1
    if tol > 0:
        gaps = min(gaps, 2 * width / tol)
    if gaps >= MOST_GRID_POINTS:
        raise SearchError(
            f"That grid needs {gaps:.3g} points, and the limit is {MOST_GRID_POINTS:,}. "
            "Loosen tol or lower the budget."
        )
    if budget == 2:
        raise SearchError("A grid of two points rules nothing out. Give a budget of at least 3.")
    return max(math.ceil(gaps), 2)


# The methods that the race and the playground know by name.
METHODS: dict[str, Callable[..., Run]] = {
    "golden": golden,
    "trisection": trisection,
    "golden, no reuse": partial(golden, reuse=False),
    "Fibonacci": fibonacci,
    "dichotomous": dichotomous,
    "grid": grid,
}
