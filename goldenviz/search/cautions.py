"""Read a run's own probes for reasons to doubt its answer."""

import bisect
import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .digits import span, spell
from .inputs import Interval
from .record import Caution, Probe, Step, same_place
from .shape import hump, rounding_slack

# An end that never moved means little until the interval has shrunk this many times.
TELLING_SHRINK = 50


def cautions(
    intervals: Sequence[Interval],
    steps: Sequence[Step],
    probes: Sequence[Probe],
    maximize: bool,
    out_of_floats: bool = False,
) -> tuple[Caution, ...]:
    found = _from_readings(intervals[0], steps, probes, maximize) if steps else []
    kinds = {caution.kind for caution in found}
    (a, b), (left, right) = intervals[0], intervals[-1]
    if out_of_floats and "precision" not in kinds:
        sentence = (
            "Floating-point numbers can't split the interval any further. "
            f"The answer is accurate to about {right - left:.1e}, and no better."
        )
        found.append(Caution("precision", sentence))
    if (
        right - left <= (b - a) / TELLING_SHRINK
        and "ties" not in kinds
        and (left == a or right == b)
    ):
        side, end = ("left", a) if left == a else ("right", b)
        sentence = (
            f"The {side} end, {end:.12g}, never moved. The {'maximum' if maximize else 'minimum'} "
            "may be at that end or beyond it: try a wider interval."
        )
        found.append(Caution("boundary", sentence))
    return tuple(found)


def _distinct(steps: Sequence[Step], probes: Sequence[Probe]) -> list[Probe]:
    """The probes from left to right, one for each place."""
    interval = {p.number: step.before for step in steps for p in step.new}
    kept: list[Probe] = []
    for probe in probes:
        i = bisect.bisect(kept, probe.x, key=lambda p: p.x)
        within = interval.get(probe.number, steps[0].before)
        if not any(same_place(p.x, probe.x, within) for p in kept[max(i - 1, 0) : i + 1]):
            kept.insert(i, probe)
    return kept


def _from_readings(
    start: Interval, steps: Sequence[Step], probes: Sequence[Probe], maximize: bool
) -> list[Caution]:
    sign = -1 if maximize else 1
    distinct = _distinct(steps, probes)
    xs, heights = [p.x for p in distinct], [sign * p.value for p in distinct]
    low = min(heights)
    slack = rounding_slack([p.value for p in steps[0].probes] + [low])
    ulps = 4 * math.ulp(low) if math.isfinite(low) else 0.0

    def proved(noise: float) -> Interval:
        alike = [i for i, h in enumerate(heights) if h <= low + noise]
        fence = [start[0], *xs, start[1]]
        return fence[alike[0]], fence[alike[-1] + 2]

    found = []
    if witnesses := hump(heights, slack):
        left, top, right = spell(xs[i] for i in witnesses)
        sentence = (
            f"The probe at {top} is {'lower' if maximize else 'higher'} than those at {left} and "
            f"{right}, on either side of it. f is not unimodal or its readings are noisy, "
            "so the best point may have been thrown away."
        )
        found.append(Caution("not-unimodal", sentence))

    shared, count = Counter(heights).most_common(1)[0]
    next_level = min((h - low for h in heights if h > low), default=math.inf)
    # Values creep up from a floor of rounding error, and jump up from a true plateau.
    creeps = next_level <= 1000 * slack
    blurred = (
        sum(h <= low + ulps for h in heights) >= 3
        or (not witnesses and hump(heights, 0.0) is not None)
        or any(_close_call(s) and _close_call(t) for s, t in pairwise(steps))
    )
    rounding = blurred and (creeps or count < 3)
    if rounding:
        p, q = proved(max(ulps, 4 * next_level) if creeps else ulps)
        sentence = (
            "Rounding error decided some comparisons, because f is too flat here for floats. "
            f"The readings prove only {span(p, q)}, so trust the answer to about {q - p:.0e}."
        )
        found.append(Caution("precision", sentence))
    if count >= 3 and not (rounding and shared <= low + 1000 * slack):
        sentence = (
            f"{count} probes gave the same value, {sign * shared + 0.0:.6g}, which a strictly "
            "unimodal f can't do. f is flat there or its readings are rounded, and they prove "
            f"no more than {span(*proved(0.0))}."
        )
        found.append(Caution("ties", sentence))
    return found


def _close_call(step: Step) -> bool:
    """Whether two probes at different places read within rounding of each other."""
    if len(step.probes) != 2:
        return False
    c, d = step.probes
    return abs(c.value - d.value) <= 4 * math.ulp(c.value) < math.inf and not same_place(
        c.x, d.x, step.before
    )
