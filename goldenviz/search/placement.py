"""Place the probes where that takes more than a ratio: by hand, a gap apart, or by a plan."""

import math
from collections.abc import Callable
from typing import Any

from ..errors import SearchError
from ..run import Caution
from .formatting import plural
from .inputs import Interval, finite_number, rounded_by_hand
from .options import Rules

_GOLDEN = (math.sqrt(5) - 1) / 2
# The default gap between two probes that are side by side, as a fraction of the room there is.
# With a smaller one, rounding error would decide their comparison sooner.
RELATIVE_GAP = 0.01
_MAX_GRID_POINTS = 200_001


def is_golden(r: float) -> bool:
    """Tell whether r is the golden ratio, to within rounding error."""
    return math.isclose(r, _GOLDEN, rel_tol=1e-12)


def is_nearly_golden(r: float) -> bool:
    """Tell whether r is the golden ratio as someone might write it: 0.62, 0.618 or 1/1.618."""
    return math.isclose(r, 0.62) or abs(r - _GOLDEN) < 1e-4


def rounded_ratio(ratio: Any) -> float | None:
    """Check `golden`'s ratio. Return 0.618 for either 0.618 or 0.382, or None if it is exact."""
    if ratio is None:
        return None
    given = finite_number("ratio", ratio)
    r = max(given, round(1 - given, 15))
    if not is_nearly_golden(r):
        raise SearchError(
            f"ratio must be the golden ratio rounded, such as 0.618 or 0.382, not {ratio}. "
            "If your book has 1.618, give 0.618. No other ratio can reuse a probe. To try one, "
            "call gv.section."
        )
    return None if is_golden(r) else r


def placed_by_hand(r: float, decimals: int | None) -> Callable[[float, float], float]:
    """Return the placement that measures each probe from the further end, and rounds it."""
    return lambda near_end, far_end: rounded_by_hand(far_end, near_end, r, decimals)


def placed_with_gap(
    gap: float, start: Interval, tol: float | None
) -> Callable[[float, float], float]:
    """Return the placement that puts two probes `gap` apart, around the midpoint."""
    width = start[1] - start[0]
    if gap >= width:
        raise SearchError(f"gap = {gap:g} doesn't fit in a width of {width:g}. Give a smaller gap.")
    _check_gap(gap, start, width, tol)
    return lambda near, far: near / 2 + far / 2 + math.copysign(gap / 2, near - far)


def section_ratio(ratio: Any) -> float:
    """Check `section`'s ratio, and return it."""
    r = finite_number("ratio", ratio)
    if not 0.5 < r < 1:
        raise SearchError(
            f"ratio is the fraction that is kept: above 0.5 and below 1, not {ratio}. "
            "For probes at 0.3 and 0.7, give 0.7. For golden-section search, call gv.golden."
        )
    return r


def reuse_lost(r: float) -> Caution:
    """Return the caution for a section whose ratio is golden, but rounded."""
    sentence = (
        f"{r:.12g} is not exactly the golden ratio, so gv.section evaluates f twice in every "
        f"iteration. To reuse the survivor, as books do, call gv.golden(f, a, b, ratio={r:.12g})."
    )
    return Caution("no-reuse", sentence)


def _check_gap(gap: float, start: Interval, width: float, tol: float | None) -> None:
    """Refuse a gap that can't reach tol, or that is lost in an interval of this width."""
    if tol is not None and tol <= gap:
        raise SearchError(
            f"Probes that are gap = {gap:g} apart always leave an interval wider than that, "
            f"so it can't shrink to tol = {tol:g}. Give a smaller gap, or a larger tol."
        )
    # Any closer, and `same_place` would take the two probes for one.
    least = max(2e-9 * width, 32 * math.ulp(max(map(abs, start))))
    if gap < least:
        raise SearchError(
            f"gap = {gap:g} is so small that the two probes would count as one point. "
            f"Give a gap of at least {2 * least:.0e}."
        )


def fibonacci_ratios(start: Interval, rules: Rules, gap: float | None) -> list[float]:
    """Return one ratio for each probe: ... 5/8, 3/5, 2/3, 1/2, and then almost 1.

    They are worked out from the last, which would be 1 if two probes could share a point.
    """
    tol, budget = _goal(rules)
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
        _check_gap(gap, start, 2 * room, rules.tol)
        if gap >= room * (1 - 1e-9):
            raise SearchError(
                f"The plan has {plural(len(ratios) - 1, 'iteration')}, and leaves only {room:.4g} "
                f"on each side of the last survivor. A probe can't be gap = {gap:g} from it. "
                "Give a smaller gap, or stop sooner."
            )
        ratios[0] = 1 - gap / room
    ratios.reverse()
    return ratios


def grid_subintervals(width: float, rules: Rules) -> int:
    """Return how many subintervals a grid needs. Two are kept, and they must fit within tol."""
    tol, budget = _goal(rules)
    if rules.steps is not None and rules.tol is None and rules.budget is None:
        budget = max(rules.steps + 1, 3)
    count = budget - 1
    if tol > 0:
        count = min(count, 2 * width / tol)
    if count >= _MAX_GRID_POINTS:
        raise SearchError(
            f"That grid needs {count:.3g} points, and the limit is {_MAX_GRID_POINTS:,}. "
            "Loosen tol or lower the budget."
        )
    if budget == 2:
        raise SearchError("A grid of two points discards nothing. Give a budget of at least 3.")
    return max(math.ceil(count), 2)


def _goal(rules: Rules) -> tuple[float, float]:
    """Return the width to reach, and the evaluations allowed."""
    if rules.tol is None and rules.budget is None and rules.steps is None:
        raise SearchError(
            "This method plans its evaluations in advance. Give it tol or budget, or steps."
        )
    return rules.tol or 0.0, rules.budget or math.inf
