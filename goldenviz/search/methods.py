"""The searches. Each takes `maximize` and the stopping rules in `ledger.Options`."""

import math
from collections.abc import Callable
from typing import Unpack

from .inputs import Function, SearchError, finite
from .ledger import Ledger, Options
from .record import Run

R = (math.sqrt(5) - 1) / 2
# "Just beside", as a fraction of the room there is. Any closer and rounding decides sooner.
NUDGE = 0.01
MOST_GRID_POINTS = 200_001


def golden(
    f: Function | str, a: float, b: float, *, reuse: bool = True, **options: Unpack[Options]
) -> Run:
    """Golden-section search for the minimum of f on [a, b].

    Options: `maximize`, and the stopping rules `tol`, `rtol`, `ftol`, `budget`, `resolution`.
    With `reuse=False` it pays for both probes at every step, a common mistake.
    """
    search = Ledger(f, a, b, reuse, **options)
    a, b = search.start
    c, d = b - R * (b - a), a + R * (b - a)
    while search.continues(c, d):
        # The new probe is placed from the survivor, which keeps a < c < d < b in floats.
        if search.read(c) < search.read(d):
            b, d = d, c
            c = a + R * (d - a)
        else:
            a, c = c, d
            d = b - R * (b - c)
        search.keep(a, b)
    return search.run("golden" if reuse else "golden, no reuse")


def section(
    f: Function | str, a: float, b: float, *, ratio: float = 0.6, **options: Unpack[Options]
) -> Run:
    """Probe at 1 - ratio and ratio of each interval. Only the golden ratio reuses a probe."""
    r = finite("ratio", ratio)
    if not 0.5 < r < 1:
        hint = f" Did you mean ratio={1 - r:g}?" if 0 < r < 0.5 else ""
        raise SearchError(f"ratio is the part kept: above 0.5 and below 1, not {ratio}.{hint}")
    if math.isclose(r, R, rel_tol=1e-12):
        return golden(f, a, b, **options)
    return _both_new(Ledger(f, a, b, False, **options), r, f"ratio {r:g}")


def trisection(f: Function | str, a: float, b: float, **options: Unpack[Options]) -> Run:
    """Probe at the thirds of each interval. Options as for `golden`."""
    return _both_new(Ledger(f, a, b, False, **options), 2 / 3, "trisection")


def dichotomous(f: Function | str, a: float, b: float, **options: Unpack[Options]) -> Run:
    """Probe either side of the middle, 1% of the width apart. Options as for `golden`."""
    return _both_new(Ledger(f, a, b, False, **options), (1 + NUDGE) / 2, "dichotomous")


def _both_new(search: Ledger, r: float, name: str) -> Run:
    a, b = search.start
    while search.continues(c := b - r * (b - a), d := a + r * (b - a)):
        a, b = (a, d) if search.read(c) < search.read(d) else (c, b)
        search.keep(a, b)
    return search.run(name)


def fibonacci(f: Function | str, a: float, b: float, **options: Unpack[Options]) -> Run:
    """The best search for a number of evaluations known in advance, from `budget` or `tol`."""
    search = Ledger(f, a, b, True, **options)
    a, b = search.start
    tol, budget = _plan(search, "Fibonacci search")
    # ratios[k] is F(k+1)/F(k+2). The first would put two probes at one point, so it is nudged.
    ratios, exact, width = [1 - NUDGE], 0.5, (b - a) / 2
    while len(ratios) + 1 < budget and width * (1 + NUDGE) > tol and width > math.ulp(0.0):
        ratios.append(exact)
        exact = 1 / (1 + exact)
        width *= exact
    d = a + exact * (b - a)
    c = a + ratios.pop() * (d - a)
    while search.continues(c, d):
        r = ratios[-1] if ratios else 1.0
        if search.read(c) < search.read(d):
            b, d = d, c
            c = a + r * (d - a)
        else:
            a, c = c, d
            d = b - r * (b - c)
        search.keep(a, b)
        if not ratios:
            break
        ratios.pop()
    return search.run("Fibonacci")


def grid(f: Function | str, a: float, b: float, **options: Unpack[Options]) -> Run:
    """Evaluate f at evenly spaced points, ends included, and keep the best one's neighbours."""
    search = Ledger(f, a, b, True, **options)
    a, b = search.start
    tol, budget = _plan(search, "A grid")
    gaps = min(budget - 1, 2 * (b - a) / tol if tol else math.inf)
    if gaps >= MOST_GRID_POINTS:
        raise SearchError(
            f"That grid needs {gaps:.3g} points, and the limit is {MOST_GRID_POINTS:,}. "
            "Loosen tol or lower the budget."
        )
    n = math.ceil(gaps)
    if n < 2 and budget == 2:
        raise SearchError("A grid of two points rules nothing out. Give a budget of at least 3.")
    n = max(n, 2)
    xs = [a + (b - a) * (i / n) for i in range(n)] + [b]
    if search.continues(*xs):
        values = [search.read(x) for x in xs]
        best = min(reversed(range(n + 1)), key=values.__getitem__)
        search.keep(xs[max(best - 1, 0)], xs[min(best + 1, n)])
    return search.run("grid")


def _plan(search: Ledger, name: str) -> tuple[float, float]:
    """The width to reach and the evaluations allowed, for a method that plans ahead."""
    rules = search.rules
    if rules.tol is None and rules.budget is None:
        raise SearchError(f"{name} plans its evaluations in advance. Give it tol or budget.")
    return rules.tol or 0.0, rules.budget or math.inf


def _golden_without_reuse(f: Function | str, a: float, b: float, **options: Unpack[Options]) -> Run:
    return golden(f, a, b, reuse=False, **options)


METHODS: dict[str, Callable[..., Run]] = {
    "golden": golden,
    "trisection": trisection,
    "golden, no reuse": _golden_without_reuse,
    "Fibonacci": fibonacci,
    "dichotomous": dichotomous,
    "grid": grid,
}
