"""The plans of the two methods that must know their number of evaluations before they start."""

import math

from ..errors import SearchError
from .conventions import check_gap
from .formatting import plural
from .inputs import Interval
from .rules import Rules

# The default gap between two probes that are side by side, as a fraction of the room there is.
# With a smaller one, rounding error would decide their comparison sooner.
RELATIVE_GAP = 0.01
MAX_GRID_POINTS = 200_001


def fibonacci_ratios(start: Interval, rules: Rules, gap: float | None) -> list[float]:
    """Return one ratio for each probe: ... 5/8, 3/5, 2/3, 1/2, and then almost 1.

    They are worked out from the last, which would be 1 if two probes could share a place.
    """
    tol, budget = _goal(rules, "Fibonacci search")
    if rules.steps is not None:
        budget = min(budget, rules.steps + 1)
    ratios = [1 - RELATIVE_GAP, 1 / 2]
    a, b = start
    room = (b - a) / 2  # on either side of the last survivor

    def last_width() -> float:
        return room * (1 + RELATIVE_GAP) if gap is None else room + gap

    while len(ratios) < budget and last_width() > tol and room > math.ulp(0.0):
        ratio = 1 / (1 + ratios[-1])
        ratios.append(ratio)
        room *= ratio
    if gap is not None:
        check_gap(gap, start, 2 * room, rules.tol)
        if gap >= room * (1 - 1e-9):
            raise SearchError(
                f"The plan has {plural(len(ratios) - 1, 'step')}, and leaves only {room:.4g} on "
                f"either side of the last survivor. A probe can't go gap = {gap:g} from it. "
                "Give a smaller gap, or stop sooner."
            )
        ratios[0] = 1 - gap / room
    ratios.reverse()
    return ratios


def grid_subintervals(width: float, rules: Rules) -> int:
    """Return how many subintervals a grid needs. Two are kept, and they must fit within tol."""
    tol, budget = _goal(rules, "A grid")
    if rules.steps is not None and rules.tol is None and rules.budget is None:
        budget = max(rules.steps + 1, 3)
    count = budget - 1
    if tol > 0:
        count = min(count, 2 * width / tol)
    if count >= MAX_GRID_POINTS:
        raise SearchError(
            f"That grid needs {count:.3g} points, and the limit is {MAX_GRID_POINTS:,}. "
            "Loosen tol or lower the budget."
        )
    if budget == 2:
        raise SearchError("A grid of two points rules nothing out. Give a budget of at least 3.")
    return max(math.ceil(count), 2)


def _goal(rules: Rules, method: str) -> tuple[float, float]:
    """Return the width to reach, and the evaluations allowed."""
    if rules.tol is None and rules.budget is None and rules.steps is None:
        raise SearchError(
            f"{method} plans its evaluations in advance. Give it tol or budget, or steps."
        )
    return rules.tol or 0.0, rules.budget or math.inf
