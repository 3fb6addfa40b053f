"""Find reasons to doubt a run's answer, from its own probes."""

import bisect
import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from ..run import Caution, Probe, Step, height, same_place
from .formatting import format_distinct, format_interval, optimum_name
from .inputs import Function, Interval, Point
from .rounding import ROUNDING, cancellation_error, last_digits, typical_size
from .true_curve import Instrument

# An end that never moved means little until the interval has shrunk this many times.
_SHRINK_FOR_BOUNDARY = 50


def find_cautions(
    f: Function,
    intervals: Sequence[Interval],
    steps: Sequence[Step],
    probes: Sequence[Probe],
    maximize: bool,
    out_of_floats: bool = False,
) -> tuple[Caution, ...]:
    """Return the cautions of kind not-unimodal, precision, ties and boundary that apply."""
    found = _Profile(f, steps, probes, maximize).cautions() if steps else []
    kinds = {caution.kind for caution in found}
    a, b = intervals[0]
    left, right = intervals[-1]
    if out_of_floats and "precision" not in kinds:
        sentence = (
            "Floating-point numbers can't split the interval any further. "
            f"The answer is accurate to about {right - left:.1e}, and no better."
        )
        found.append(Caution("precision", sentence))

    has_shrunk = right - left <= (b - a) / _SHRINK_FOR_BOUNDARY
    if has_shrunk and "ties" not in kinds and (left == a or right == b):
        side, end = ("left", a) if left == a else ("right", b)
        sentence = (
            f"The {side} end, {end:.12g}, never moved. The {optimum_name(maximize)} "
            "may be at that end or beyond it: try a wider interval."
        )
        found.append(Caution("boundary", sentence))
    return tuple(found)


class _Profile:
    """A run's probes from left to right, and what their heights show."""

    def __init__(
        self, f: Function, steps: Sequence[Step], probes: Sequence[Probe], maximize: bool
    ) -> None:
        self.steps = steps
        self.maximize = maximize
        self.probes = _one_for_each_place(steps, probes)
        self.places = [probe.x for probe in self.probes]
        self.heights = [height(probe.value, maximize) for probe in self.probes]
        self.lowest = min(self.heights)
        self.tied_height, self.tied_count = Counter(self.heights).most_common(1)[0]

        size = typical_size([probe.value for probe in steps[0].probes] + [self.lowest])
        points = list(zip(self.places, self.heights, strict=True))
        # An instrument's steps and scatter are its own, and no fault of floats.
        self.is_instrument = isinstance(f, Instrument)
        self.cancellation = 0.0 if self.is_instrument else cancellation_error(points, size)
        # Two measures of rounding: what it is likely to be, and the most that it could be.
        self.error = max(last_digits(self.lowest), self.cancellation, self._doubt_from_ties())
        self.slack = _rounding_slack(size, self.cancellation)
        self.hump = _find_hump(self.heights, self.slack)

    def cautions(self) -> list[Caution]:
        not_unimodal = self._not_unimodal()
        precision = self._precision()
        # Ties at the very bottom are no news once rounding has been blamed.
        ties_explained = precision and self.tied_height <= self.lowest + 1000 * self.slack
        ties = None if ties_explained else self._ties()
        return [caution for caution in (not_unimodal, precision, ties) if caution]

    def _doubt_from_ties(self) -> float:
        """Return the largest difference ignored as a tie, unless a lower probe settles it."""
        doubts = [0.0]
        for probe, here in zip(self.probes, self.heights, strict=True):
            ignored = 2 * abs(probe.value - probe.compared_value)
            if here - self.lowest <= ignored:
                doubts.append(ignored)
        return max(doubts)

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
        error = max(self.error, 4 * self._hump_of_rounding())
        if not self._leaves_doubt(error):
            return None
        # Values creep up from a floor of rounding error, and jump up from a true plateau.
        rises = [here - self.lowest for here in self.heights if here > self.lowest]
        first_rise = min(rises, default=math.inf)
        if first_rise <= 1000 * self.slack:
            error = max(error, 4 * first_rise)
        elif self.tied_count >= 3:
            return None
        # The interval must hold x* even if cancellation was worse than its traces show.
        a, b = self._proved_interval(max(error, 4 * self.cancellation))
        sentence = (
            "Rounding error decided some comparisons, because f is too flat here for floats. "
            f"The readings prove only {format_interval(a, b)}, "
            f"so trust the answer to about {b - a:.0e}."
        )
        return Caution("precision", sentence, proved=(a, b))

    def _hump_of_rounding(self) -> float:
        """Return the height of the highest hump, if it is low enough to be rounding's work."""
        hump = _find_hump(self.heights, 0.0)
        if hump is None or self.hump is not None:
            return 0.0
        left, top, right = (self.heights[i] for i in hump)
        return top - max(left, right)

    def _leaves_doubt(self, error: float) -> bool:
        """Tell whether an error of this size could have misled a cut."""
        near = self._near_lowest(error)
        if len(near) != 2:
            return len(near) > 2
        # Two probes also read alike if the optimum is midway between them, and then either cut is
        # right. On one side of a parabola they would differ by bend × gap² or more.
        c, d = (self.places[i] for i in near)
        bends = []
        for i in (near[0] - 1, near[1] + 1):
            if 0 <= i < len(self.places):
                share = (d - c) / (self.places[i] - (c + d) / 2)
                bends.append((self.heights[i] - self.lowest) * share * share)
        return bool(bends) and min(bends) <= error

    def _near_lowest(self, error: float) -> list[int]:
        return [i for i, here in enumerate(self.heights) if here <= self.lowest + error]

    def _ties(self) -> Caution | None:
        if self.tied_count < 3:
            return self._tied_pairs()
        value = self.probes[self.heights.index(self.tied_height)].value
        proved = self._proved_interval(0.0)
        sentence = (
            f"{self.tied_count} probes gave the same value, {value:z.6g}, which a strictly "
            "unimodal f can't do. f is flat there or its readings are rounded, and they prove "
            f"no more than {format_interval(*proved)}."
        )
        return Caution("ties", sentence, proved)

    def _tied_pairs(self) -> Caution | None:
        """Warn of a tie of two probes. It is harmless if f is exact, but not if f is rounded."""
        a, b = self._proved_interval(0.0)
        left, right = self.steps[-1].after
        if self.tied_count < 2 or (left <= a and b <= right):
            return None
        keeps_tying = any(one.is_tie and two.is_tie for one, two in pairwise(self.steps))
        if not (self.is_instrument or keeps_tying):
            return None
        sentence = (
            "Two probes gave the same value. A tie of rounded readings may hide a difference, "
            f"so they prove no more than {format_interval(a, b)}."
        )
        return Caution("ties", sentence, proved=(a, b))

    def _proved_interval(self, error: float) -> Interval:
        """Return the interval between the neighbours of all probes within `error` of the lowest."""
        near = self._near_lowest(error)
        a, b = self.steps[0].before
        if near[0] > 0:
            a = self.probes[near[0] - 1].x
        if near[-1] < len(self.probes) - 1:
            b = self.probes[near[-1] + 1].x
        return a, b


def _one_for_each_place(steps: Sequence[Step], probes: Sequence[Probe]) -> list[Probe]:
    """Sort the probes from left to right, and drop those that repeat an earlier one's x."""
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


def _rounding_slack(size: float, cancellation: float) -> float:
    """Return the highest hump that rounding could make. It is generous, so a disproof is sure."""
    return max(ROUNDING * size, 16 * cancellation)


def _find_hump(heights: Sequence[float], slack: float) -> tuple[int, int, int] | None:
    """Find the height that rises most above one on each side. Return the indices of all three.

    A hump must rise by more than `slack` and its own rounding. With no slack, any rise counts.
    """
    lowest_to_left = list(accumulate(heights, min))
    lowest_to_right = list(accumulate(reversed(heights), min))
    lowest_to_right.reverse()

    top, greatest_rise = None, slack
    for i, here in enumerate(heights):
        foot = max(lowest_to_left[i], lowest_to_right[i])
        rise = here - foot
        if slack:
            rise -= ROUNDING * abs(foot)
        if rise > greatest_rise:
            top, greatest_rise = i, rise
    if top is None:
        return None
    return heights.index(lowest_to_left[top]), top, heights.index(lowest_to_right[top], top)


def find_witnesses(samples: Sequence[Point], maximize: bool) -> tuple[Point, ...]:
    """Return three samples that disprove unimodality, or none. They run from left to right."""
    known = [(x, value) for x, value in samples if not math.isnan(value)]
    points = [(x, height(value, maximize)) for x, value in known]
    heights = [y for _, y in points]
    size = typical_size(heights)
    hump = _find_hump(heights, _rounding_slack(size, cancellation_error(points, size)))
    return tuple(known[i] for i in hump or ())


def describe_witnesses(witnesses: Sequence[Point]) -> str:
    """Say how these three samples disprove unimodality."""
    xs, values = zip(*witnesses, strict=True)
    written = zip(format_distinct(xs, 3), format_distinct(values, 3), strict=True)
    left, top, right = [f"f({x}) = {value}" for x, value in written]
    side = "above" if values[1] > values[0] else "below"
    return f"Not unimodal: {top} is {side} both {left} and {right}."
