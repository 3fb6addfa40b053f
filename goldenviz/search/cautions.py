"""Read a run's own probes for reasons to doubt its answer."""

import bisect
import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .digits import format_distinct, format_interval
from .inputs import Interval
from .record import Caution, Probe, Step, height, optimum_name, same_place
from .unimodal import find_hump, rounding_slack

# An end that never moved means little until the interval has shrunk this many times.
_TELLING_SHRINK = 50


def find_cautions(
    intervals: Sequence[Interval],
    steps: Sequence[Step],
    probes: Sequence[Probe],
    maximize: bool,
    out_of_floats: bool = False,
) -> tuple[Caution, ...]:
    found = _Readings(steps, probes, maximize).cautions() if steps else []
    kinds = {caution.kind for caution in found}
    a, b = intervals[0]
    left, right = intervals[-1]
    if out_of_floats and "precision" not in kinds:
        sentence = (
            "Floating-point numbers can't split the interval any further. "
            f"The answer is accurate to about {right - left:.1e}, and no better."
        )
        found.append(Caution("precision", sentence))

    has_shrunk = right - left <= (b - a) / _TELLING_SHRINK
    if has_shrunk and "ties" not in kinds and (left == a or right == b):
        side, end = ("left", a) if left == a else ("right", b)
        sentence = (
            f"The {side} end, {end:.12g}, never moved. The {optimum_name(maximize)} "
            "may be at that end or beyond it: try a wider interval."
        )
        found.append(Caution("boundary", sentence))
    return tuple(found)


class _Readings:
    """A run's probes from left to right, and what their heights show."""

    def __init__(self, steps: Sequence[Step], probes: Sequence[Probe], maximize: bool) -> None:
        self.steps = steps
        self.maximize = maximize
        self.probes = _one_for_each_place(steps, probes)
        self.heights = [height(probe.value, maximize) for probe in self.probes]
        self.lowest = min(self.heights)
        # Two measures of rounding: in computing f, and in merely storing the lowest height.
        self.slack = rounding_slack([probe.value for probe in steps[0].probes] + [self.lowest])
        self.last_digits = 4 * math.ulp(self.lowest) if math.isfinite(self.lowest) else 0.0
        self.hump = find_hump(self.heights, self.slack)
        self.tied_height, self.tied_count = Counter(self.heights).most_common(1)[0]

    def cautions(self) -> list[Caution]:
        not_unimodal = self._not_unimodal()
        precision = self._precision()
        # Ties at the very bottom are no news once rounding has been blamed.
        ties_explained = precision and self.tied_height <= self.lowest + 1000 * self.slack
        ties = None if ties_explained else self._ties()
        return [caution for caution in (not_unimodal, precision, ties) if caution]

    def _not_unimodal(self) -> Caution | None:
        if self.hump is None:
            return None
        left, top, right = format_distinct(self.probes[i].x for i in self.hump)
        worse = "lower" if self.maximize else "higher"
        sentence = (
            f"The probe at {top} is {worse} than those at {left} and {right}, on either side of "
            "it. f is not unimodal or its readings are noisy, "
            "so the best point may have been thrown away."
        )
        return Caution("not-unimodal", sentence)

    def _precision(self) -> Caution | None:
        if not self._shows_rounding():
            return None
        # Values creep up from a floor of rounding error, and jump up from a true plateau.
        rises = [here - self.lowest for here in self.heights if here > self.lowest]
        first_rise = min(rises, default=math.inf)
        if first_rise <= 1000 * self.slack:
            noise = max(self.last_digits, 4 * first_rise)
        elif self.tied_count < 3:
            noise = self.last_digits
        else:
            return None
        a, b = self._proved_interval(noise)
        sentence = (
            "Rounding error decided some comparisons, because f is too flat here for floats. "
            f"The readings prove only {format_interval(a, b)}, "
            f"so trust the answer to about {b - a:.0e}."
        )
        return Caution("precision", sentence)

    def _shows_rounding(self) -> bool:
        at_the_bottom = [here for here in self.heights if here <= self.lowest + self.last_digits]
        if len(at_the_bottom) >= 3:
            return True
        if self.hump is None and find_hump(self.heights, 0.0) is not None:
            return True  # there is a hump, but only of rounding's size
        return any(_is_close_call(one) and _is_close_call(two) for one, two in pairwise(self.steps))

    def _ties(self) -> Caution | None:
        if self.tied_count < 3:
            return None
        value = self.probes[self.heights.index(self.tied_height)].value
        sentence = (
            f"{self.tied_count} probes gave the same value, {value:z.6g}, which a strictly "
            "unimodal f can't do. f is flat there or its readings are rounded, and they prove "
            f"no more than {format_interval(*self._proved_interval(0.0))}."
        )
        return Caution("ties", sentence)

    def _proved_interval(self, noise: float) -> Interval:
        """The interval between the neighbours of all probes within `noise` of the lowest."""
        near = [i for i, here in enumerate(self.heights) if here <= self.lowest + noise]
        a, b = self.steps[0].before
        if near[0] > 0:
            a = self.probes[near[0] - 1].x
        if near[-1] < len(self.probes) - 1:
            b = self.probes[near[-1] + 1].x
        return a, b


def _one_for_each_place(steps: Sequence[Step], probes: Sequence[Probe]) -> list[Probe]:
    """The probes from left to right, without those that repeat an earlier one's place."""
    interval_of = {}
    for step in steps:
        for probe in step.new:
            interval_of[probe.number] = step.before

    kept: list[Probe] = []
    for probe in probes:
        i = bisect.bisect(kept, probe.x, key=lambda other: other.x)
        neighbours = kept[max(i - 1, 0) : i + 1]
        interval = interval_of.get(probe.number, steps[0].before)
        if not any(same_place(other.x, probe.x, interval) for other in neighbours):
            kept.insert(i, probe)
    return kept


def _is_close_call(step: Step) -> bool:
    """Whether two probes at different places read within rounding of each other."""
    if len(step.probes) != 2:
        return False
    c, d = step.probes
    if not math.isfinite(c.value) or same_place(c.x, d.x, step.before):
        return False
    return abs(c.value - d.value) <= 4 * math.ulp(c.value)
