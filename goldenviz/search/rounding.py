"""Estimate the rounding error in values of f, from the values alone.

The size of a value is a poor guide. Near 7, x² − 14x + 49 is almost 0, but it is what is left
of numbers near 49, and it has their error. That cancellation leaves one of two traces: the
values come in steps, or they scatter about the parabola that they had been following.
"""

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from itertools import pairwise
from statistics import median_high

from .inputs import Point

# The share of a value that rounding may have moved it by, after a few dozen operations.
ROUNDING = 64 * sys.float_info.epsilon
# Rounding may put two values in the wrong order if they are this many steps apart.
_STEPS_OF_DOUBT = 8
_HUGE = 1e300  # above this, the differences between heights could overflow
_LEVELS_READ = 6
_MAX_POINTS_FITTED = 200


def last_digits(value: float) -> float:
    """Return the error of a value that a few operations gave, with no cancellation."""
    return 4 * math.ulp(value) if math.isfinite(value) else 0.0


def differ_by_rounding(one: Point, other: Point, neighbours: Sequence[Point], span: float) -> bool:
    """Tell whether two values differ only by rounding error, as in a symmetric problem.

    `neighbours` are other probes near them, and `span` is the largest |x| searched.
    """
    (x, y), (other_x, other_y) = one, other
    gap, difference = abs(x - other_x), abs(y - other_y)
    if not gap or not 0 < difference <= 1e-6 * abs(y) < math.inf:
        return False
    # The terms of a parabola such as x² − 14x + 49 are larger than its value by this, squared.
    cancelled = max(span / gap, 1)
    if difference > ROUNDING * abs(y) * cancelled * cancelled:
        return False
    # Where f is nearly flat, even a last digit is evidence. So f must be far steeper around them.
    if not all(difference / gap <= 1e-6 * abs((fx - y) / (at - x)) for at, fx in neighbours):
        return False
    if len({place < x for place, _ in neighbours}) == 2:
        return True
    # Until it has risen on both sides, this may be a plateau. So only the last bits may differ:
    # those of a float, or those that cancellation has left.
    last_bits = max(32 * math.ulp(y), 4 * _lowest_bit([0.0, y, other_y]))
    return difference <= min(last_bits, 1e-9 * abs(y))


def typical_size(values: Iterable[float]) -> float:
    """Return the median size of the finite values."""
    return median_high([abs(value) for value in values if math.isfinite(value)] or [0.0])


def cancellation_error(points: Sequence[Point], size: float) -> float:
    """Estimate how far apart cancellation may have put two of the lowest heights. It may be 0.

    The points are (x, height) from left to right. `size` is that of f away from its optimum.
    """
    points = [(x, y) for x, y in dict(points).items() if abs(y) < _HUGE]
    levels = sorted({y for _, y in points})[:_LEVELS_READ]
    if len(levels) < 2:
        return 0.0
    step = _rounding_step(points, levels)
    if step >= 1e-3 * max(size, 1):  # floats are finer than that
        step = 0.0
    scatter = _scatter(points, most=1e-9 * size)  # any more may be f's own shape, or noise
    if max(step, scatter) <= last_digits(levels[0]) / 2:
        return 0.0  # any float has that much
    return max(_STEPS_OF_DOUBT * step, 4 * scatter)


def _rounding_step(points: Sequence[Point], levels: Sequence[float]) -> float:
    """Return the step that the lowest heights come in, if rounding is its likely cause, or 0."""

    def is_rounding(step: float, step_in: Callable[[Sequence[float]], float]) -> bool:
        # Whole numbers, or a display's 0.01 or 0.25, are steps that somebody chose.
        if math.isclose(step, float(f"{step:.3g}"), rel_tol=1e-7):
            return False
        # An exact f gives steps too, if the places come in steps: think of x² at 1, 2 and 3.
        top = max(*levels[:3], *(y for y in levels if y - levels[0] <= 1000 * step))
        places = [x for x, y in points if y <= top]
        slope = (top - levels[0]) / (places[-1] - places[0])
        return step > 4 * slope * step_in(places)

    step, luck = _common_step(levels, blur=last_digits(max(levels, key=abs)) / 2)
    blur = 2 * last_digits(max(abs(x) for x, _ in points))
    if luck < 1e-3 and is_rounding(step, lambda places: _common_step(places, blur)[0]):
        return step
    step = _lowest_bit(levels)
    return step if is_rounding(step, _lowest_bit) else 0.0


def _lowest_bit(values: Sequence[float]) -> float:
    """Return the largest power of two that these rising values are apart by multiples of.

    When two large numbers cancel, what is left has no finer bits than they had.
    """
    bits = []
    for left, right in pairwise(values):
        gap = Fraction(right) - Fraction(left)  # its denominator is a power of two
        lowest_set_bit = gap.numerator & -gap.numerator
        bits.append(lowest_set_bit / gap.denominator)
    return min(bits)


def _common_step(values: Sequence[float], blur: float) -> tuple[float, float]:
    """Find a step that these rising values are apart by multiples of, give or take `blur`, or 0.

    With it comes the chance that values with no such step would fit as well, by luck.
    Dividing f by 3 fills its low bits again, but the steps are still there, a third as high.
    """
    step, *gaps = sorted(right - left for left, right in pairwise(values))
    error, luck = blur, 1.0
    for gap in gaps:
        if step <= blur or math.isinf(gap / step):
            return step, 1.0
        count = round(gap / step)
        allowed = blur + count * error + 1e-6 * gap
        if abs(gap - count * step) > allowed:
            return 0.0, 1.0
        luck *= min(2 * allowed / step, 1)
        step, error = gap / count, blur / count  # a longer gap measures the step better
    return step, luck


def _scatter(points: Sequence[Point], most: float) -> float:
    """Return how far the lowest points stray from a parabola that fits well further out, or 0.

    It fits ever wider parabolas, each through the lowest point and the two ends of a window.
    """
    x0, y0 = lowest = min(points, key=lambda point: point[1])
    middle = points.index(lowest)
    first, last = middle - 1, middle + 1
    good_fits: list[tuple[float, float]] = []
    while first >= 0 and last < len(points) and last - first < _MAX_POINTS_FITTED:
        window = [(x - x0, y - y0) for x, y in points[first : last + 1]]
        (left, left_rise), (right, right_rise) = window[0], window[-1]
        bend = (right_rise / right - left_rise / left) / (right - left)
        slope = right_rise / right - bend * right
        misfit = max(abs(y - x * (slope + bend * x)) for x, y in window)
        depth = min(left_rise, right_rise)
        if depth > 1e4 * most:
            break
        # A misfit that comes from f's shape grows with the parabola. One from rounding stays put.
        for smaller_depth, smaller_misfit in good_fits:
            if depth > 10 * smaller_depth and smaller_misfit / 2 <= misfit <= 2 * smaller_misfit:
                return misfit
        if len(window) >= 5 and misfit < min(1e-2 * depth, most):
            good_fits.append((depth, misfit))
        if left_rise < right_rise:
            first -= 1
        else:
            last += 1
    return 0.0
