"""Find reasons to doubt a run's answer, from its own probes.

A point here is a probe's x and its height, so the optimum is always the lowest.
Lists of points run from left to right.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise

from ..run import Caution, Probe, Step, height, same_place
from .formatting import format_distinct, format_interval, optimum_name
from .inputs import Function, Interval, Point
from .rounding import ROUNDING, cancellation_error, last_digits, typical_size
from .true_curve import Instrument

# An end that never moved means little until the interval has shrunk this many times.
_SHRINK_FOR_BOUNDARY = 50


def find_cautions(
    f: Function, steps: Sequence[Step], probes: Sequence[Probe], maximize: bool
) -> tuple[Caution, ...]:
    """Return the cautions of kind not-unimodal, precision, ties and boundary that apply."""
    if not steps:
        return ()
    found = tuple(_doubt_values(f, steps, probes, maximize))
    (a, b), (left, right) = steps[0].before, steps[-1].after
    has_shrunk = right - left <= (b - a) / _SHRINK_FOR_BOUNDARY
    if has_shrunk and (left == a or right == b) and all(each.kind != "ties" for each in found):
        side, end = ("left", a) if left == a else ("right", b)
        sentence = (
            f"The {side} end, {end:.12g}, never moved. The {optimum_name(maximize)} "
            "may be at that end or beyond it: try a wider interval."
        )
        found += (Caution("boundary", sentence),)
    return found


def _doubt_values(
    f: Function, steps: Sequence[Step], probes: Sequence[Probe], maximize: bool
) -> Iterator[Caution]:
    """Yield the cautions that the values call for: a hump, a floor of rounding, and ties."""
    probes = _one_for_each_place(steps, probes)
    points = [(probe.x, height(probe.value, maximize)) for probe in probes]
    heights = [y for _, y in points]
    lowest = min(heights)
    size = typical_size([probe.value for probe in steps[0].probes] + [lowest])
    # An instrument's steps and scatter are its own, and no fault of floats.
    is_instrument = isinstance(f, Instrument)
    cancellation = 0.0 if is_instrument else cancellation_error(points, size)

    # Rounding has two measures: `slack` is the most that it could be, and `error` what is likely.
    slack = _rounding_slack(size, cancellation)
    error = max(last_digits(lowest), cancellation)
    for probe, y in zip(probes, heights, strict=True):
        ignored = 2 * abs(probe.value - probe.compared_value)
        if y - lowest <= ignored:  # it was taken for a tie, and no lower probe has settled that
            error = max(error, ignored)

    if hump := _find_hump(points, slack):
        left, top, right = format_distinct(x for x, _ in hump)
        sentence = (
            f"The probe at {top} has a {'smaller' if maximize else 'larger'} value than those at "
            f"{left} and {right}, on either side of it. So f is not unimodal, or its values are "
            f"noisy, and the {optimum_name(maximize)} may be in a subinterval that was discarded."
        )
        yield Caution("not-unimodal", sentence)
    elif ripple := _find_hump(points, 0.0):  # rounding made it, so it measures rounding
        foot, peak, other_foot = (y for _, y in ripple)
        error = max(error, 4 * (peak - max(foot, other_foot)))

    # Values creep up from a floor of rounding error, and jump up from a true plateau.
    floor = lowest + 1000 * slack
    tied_height, tied = Counter(heights).most_common(1)[0]
    is_plateau = tied >= 3 and not any(lowest < y <= floor for y in heights)
    if _may_mislead(points, lowest, error) and not is_plateau:
        # The interval must hold x* even if cancellation was worse than its traces show.
        a, b = _proved_interval(points, lowest + max(error, 4 * cancellation), steps[0].before)
        sentence = (
            "Rounding error decided some comparisons, because f is too flat here for "
            f"floating-point numbers. The function values prove only {format_interval(a, b)}, "
            f"so the error of the answer may be about {b - a:.0e}."
        )
        yield Caution("precision", sentence, proved=(a, b))
        if tied_height <= floor:  # rounding explains those ties too
            return

    a, b = _proved_interval(points, lowest, steps[0].before)
    last_a, last_b = steps[-1].after
    # A tie of two probes is harmless if f is exact. If they tie twice running, it is not exact.
    is_rounded = is_instrument or any(one.is_tie and two.is_tie for one, two in pairwise(steps))
    if tied >= 3 or tied == 2 and is_rounded and (a < last_a or last_b < b):
        sentence = (
            f"{tied} probes gave the same value, {height(tied_height, maximize):z.6g}. If f is "
            "constant there, or its values are rounded, a tie does not show which side to keep. "
            f"So the values prove only {format_interval(a, b)}."
        )
        yield Caution("ties", sentence, proved=(a, b))


def _may_mislead(points: Sequence[Point], lowest: float, error: float) -> bool:
    """Tell whether an error of this size in the heights could have misled a comparison."""
    near = [x for x, y in points if y <= lowest + error]
    if len(near) != 2:
        return len(near) > 2
    # Two probes also tie if the optimum is midway between them, and then either subinterval is
    # right. On one side of a parabola through a neighbour, they would differ by bend × gap².
    c, d = near
    before = [(x, y) for x, y in points if x < c]
    after = [(x, y) for x, y in points if x > d]
    for x, y in before[-1:] + after[:1]:
        share = (d - c) / (x - (c + d) / 2)
        if (y - lowest) * share * share <= error:
            return True
    return False


def _proved_interval(points: Sequence[Point], level: float, start: Interval) -> Interval:
    """Return the interval between the neighbours of all the points at or below this level."""
    near = [x for x, y in points if y <= level]
    a = max((x for x, _ in points if x < near[0]), default=start[0])
    b = min((x for x, _ in points if x > near[-1]), default=start[1])
    return a, b


def _one_for_each_place(steps: Sequence[Step], probes: Sequence[Probe]) -> list[Probe]:
    """Sort the probes from left to right, and keep one of any that share a place."""
    interval_of = {probe.number: step.before for step in steps for probe in step.new}
    kept, *others = sorted(probes, key=lambda probe: probe.x)
    distinct = [kept]
    for probe in others:
        # The later probe was placed in the narrower interval, where smaller distances count.
        interval = interval_of.get(max(kept.number, probe.number), steps[0].before)
        if not same_place(kept.x, probe.x, interval):
            kept = probe
            distinct.append(probe)
    return distinct


def _rounding_slack(size: float, cancellation: float) -> float:
    """Return the highest hump that rounding could make. It is generous, so a disproof is sure."""
    return max(ROUNDING * size, 16 * cancellation)


def _find_hump(points: Sequence[Point], slack: float) -> tuple[Point, ...]:
    """Find the point that rises most above one on each side. Return all three, or none.

    A hump must rise by more than `slack` and its own rounding. With no slack, any rise counts.
    """
    lower = partial(min, key=lambda point: (point[1], point[0]))  # of equals, the leftmost
    lowest_to_left = accumulate(points, lower)
    lowest_to_right = reversed(list(accumulate(reversed(points), lower)))

    hump: tuple[Point, ...] = ()
    greatest_rise = slack
    for left, top, right in zip(lowest_to_left, points, lowest_to_right, strict=True):
        foot = max(left[1], right[1])
        rise = top[1] - foot - (ROUNDING * abs(foot) if slack else 0)
        if rise > greatest_rise:
            hump, greatest_rise = (left, top, right), rise
    return hump


def find_witnesses(samples: Sequence[Point], maximize: bool) -> tuple[Point, ...]:
    """Return three samples that disprove unimodality, or none. They run from left to right."""
    points = [(x, height(value, maximize)) for x, value in samples if not math.isnan(value)]
    size = typical_size(y for _, y in points)
    hump = _find_hump(points, _rounding_slack(size, cancellation_error(points, size)))
    return tuple((x, height(y, maximize)) for x, y in hump)


def describe_witnesses(witnesses: Sequence[Point]) -> str:
    """Say how these three samples disprove unimodality."""
    xs, values = zip(*witnesses, strict=True)
    written = zip(format_distinct(xs, 3), format_distinct(values, 3), strict=True)
    left, top, right = [f"f({x}) = {value}" for x, value in written]
    side = "above" if values[1] > values[0] else "below"
    return f"Not unimodal: {top} is {side} both {left} and {right}."
