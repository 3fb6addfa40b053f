"""Build a Run from any list of probes: the optimum lies between the best one's two neighbours.

That rule gives the intervals. Which probes were compared is a second question. A search that
reuses sets each new probe against the best so far, and that is what we assume. One that does not
reuse places pair after pair, each centred in a subinterval that the last pair left.
"""

import bisect
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..run import Caution, Probe, Run, Step, best_of, same_place
from ..search.cautions import find_cautions
from ..search.inputs import Function, Interval

# How far off centre two probes may be, as a share of their distance apart. It allows for a rounded
# ratio. Two successive probes of a search that reuses are off by four times this, or more.
_OFF_CENTRE = 0.05


def run_from_probes(
    name: str, f: Function, start: Interval, probes: tuple[Probe, ...], maximize: bool, reason: str
) -> Run:
    """Build the Run whose intervals are those that these probes prove, in the order given."""
    steps = infer_steps(start, probes, maximize)
    intervals = (start, *(step.after for step in steps))
    cautions = find_cautions(f, steps, probes, maximize)
    a, b = start
    if outside := next((probe for probe in probes if not a <= probe.x <= b), None):
        sentence = (
            f"Probe {outside.number}, at x = {outside.x:.6g}, is outside "
            f"[{a:.12g}, {b:.12g}]. This search does not stay inside its interval."
        )
        cautions += (Caution("outside", sentence),)
    return Run(name, f, maximize, intervals, tuple(steps), probes, reason, cautions, watched=True)


def infer_steps(start: Interval, probes: Sequence[Probe], maximize: bool) -> list[Step]:
    """End an iteration at each pair that the search compared, and after those, at each new x."""
    pairs = _infer_pairs(start, probes)
    pair_ending_at = {pair.number: pair for pair in pairs}
    own_interval_at = {pair.number: following.interval for pair, following in pairwise(pairs)}
    reuses = not pairs or pairs[-1].reuses  # in any steps after the pairs

    a, b = interval = proved = start
    points = [a, b]  # the ends, and every point probed between them, in order
    best: Probe | None = None
    steps: list[Step] = []
    reused: list[Probe] = []
    new: list[Probe] = []
    for probe in probes:
        i = bisect.bisect(points, probe.x)
        is_fresh = not any(same_place(x, probe.x, proved) for x in points[max(i - 1, 0) : i + 1])
        is_inside = a <= probe.x <= b
        is_compared = is_fresh and best is not None and best.x not in start
        if is_fresh and is_inside:
            points.insert(i, probe.x)
        if (is_fresh and is_inside) or probe.x in start:
            best = best_of([best or probe, probe], maximize)
            i = bisect.bisect_left(points, best.x)
            proved = points[max(i - 1, 0)], points[min(i + 1, len(points) - 1)]

        new.append(probe)
        if pair := pair_ending_at.get(probe.number):
            reused = [each for each in (pair.c, pair.d) if each not in new]
        elif pairs and probe.number < pairs[-1].number:
            continue
        after = proved
        if pairs:
            after = _snap(proved, [*interval, *(each.x for each in reused + new)])
            # Old probes may prove more than this search knows. Until its last pair, show its own.
            low, high = own_interval_at.get(probe.number, after)
            if interval[0] <= low <= after[0] and after[1] <= high <= interval[1]:
                after = low, high
        if not is_inside:
            reused = []

        # A runaway's hundreds of probes must not all fall in one iteration.
        is_running_away = not is_inside and len(new) >= 4
        if pair or after != interval or is_compared or is_running_away or probe is probes[-1]:
            compared = sorted(reused + new, key=lambda each: each.x)
            steps.append(Step(len(steps) + 1, interval, after, tuple(compared), tuple(new)))
            interval, new = after, []
            reused = [best] if best and reuses else []
    return steps


def _snap(interval: Interval, points: list[float]) -> Interval:
    """Move each end to the last of `points` that differs from it only by rounding, if any does."""
    a, b = interval
    for x in points:
        a = x if same_place(x, a, interval) else a
        b = x if same_place(x, b, interval) else b
    return a, b


class _Pair(NamedTuple):
    """Two probes that a search may have compared, and its interval at the time."""

    interval: Interval
    c: Probe
    d: Probe
    number: int  # of the later probe
    centre: float  # midway between them, as a share of the interval. It is nearly always 0.5
    reuses: bool


def _infer_pairs(start: Interval, probes: Sequence[Probe]) -> list[_Pair]:
    """Infer the comparisons of a search that evaluates both probes. Any other gives none."""
    pairs: list[_Pair] = []
    parts = [start]  # what the last iteration may have left, the likeliest first
    i = 0
    while i + 1 < len(probes):
        one, two = probes[i : i + 2]
        options = [_make_pair(part, one, two) for part in parts]
        if pairs:  # it may reuse a probe in some iterations
            last = pairs[-1]
            options[2:2] = _make_pair(parts[0], one, last.c), _make_pair(parts[1], one, last.d)
        fitting = [pair for pair in options if pair and _fits(pair, one, pairs)]
        if fitting:
            pair = fitting[0]
            pairs.append(pair)
            (a, b), c, d, i = pair.interval, pair.c.x, pair.d.x, pair.number
            # Rarely, a search discards both sides on a tie, or splits between its probes.
            parts = [(a, d), (c, b), (c, d), (a, (c + d) / 2), ((c + d) / 2, b)]
        elif any(_is_landmark(one.x, part) for part in parts[:3]):
            i += 1
        else:
            break

    # A pair or two may be centred by chance, in a search that then goes some other way. And one
    # that always reuses may end by evaluating its best probe again, so a last pair proves little.
    fresh_pairs = sum(not pair.reuses for pair in pairs[1:-1] or pairs[1:])
    return pairs if fresh_pairs >= (3 if i + 1 < len(probes) else 1) else []


def _make_pair(interval: Interval, one: Probe, other: Probe) -> _Pair | None:
    """Pair two probes, if they are at two points inside the interval."""
    c, d = (one, other) if one.x < other.x else (other, one)
    a, b = interval
    if any(x > y or same_place(x, y, interval) for x, y in pairwise([a, c.x, d.x, b])):
        return None
    centre = (c.x - a + d.x - a) / 2 / (b - a)
    return _Pair(interval, c, d, max(c.number, d.number), centre, other.number < one.number)


def _fits(pair: _Pair, first: Probe, earlier: list[_Pair]) -> bool:
    """Tell whether a pair is centred as the first pair was, or could be the first."""
    a, b = pair.interval
    apart = (pair.d.x - pair.c.x) / (b - a)
    if earlier:
        return abs(pair.centre - earlier[0].centre) <= _OFF_CENTRE * apart
    # A first probe at the middle is only for printing, unless interval halving goes on from it.
    return not same_place(first.x, (a + b) / 2, pair.interval) or abs(apart - 1 / 4) < 1e-9


def _is_landmark(x: float, interval: Interval) -> bool:
    """Tell whether x is at an end or the middle, where a search may evaluate f only to print it."""
    a, b = interval
    return any(abs(x - point) <= (b - a) / 50 for point in (a, (a + b) / 2, b))
