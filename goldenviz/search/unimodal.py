"""What samples of f say about its shape. They can disprove unimodality, never prove it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import accumulate
from typing import Any

from ..errors import SearchError
from ..run import height
from . import inputs
from .formatting import format_distinct
from .inputs import Function
from .instruments import Instrument
from .rounding import ROUNDING, cancellation_error, typical_size
from .true_curve import Metered, NoCurve, without_a_reading

Point = tuple[float, float]


def rounding_slack(size: float, cancellation: float) -> float:
    """Return the highest hump that rounding could make. It is generous, so a disproof is sure."""
    return max(ROUNDING * size, 16 * cancellation)


def find_hump(heights: Sequence[float], slack: float) -> tuple[int, int, int] | None:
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


@dataclass(frozen=True, repr=False)
class UnimodalityCheck:
    """The result of `looks_unimodal`. It is false if the samples disprove unimodality.

    Attributes
    ----------
    samples : tuple of (x, f(x))
    witnesses : tuple of (x, f(x))
        Three samples of which the middle one is the worst, or none.
    """

    samples: tuple[Point, ...]
    witnesses: tuple[Point, ...] = ()

    def __bool__(self) -> bool:
        return not self.witnesses

    def __repr__(self) -> str:
        if not self.witnesses:
            return (
                f"None of the {len(self.samples)} samples disproves unimodality. "
                "That is no proof: f may do anything between them."
            )
        xs, values = zip(*self.witnesses, strict=True)
        written = zip(format_distinct(xs, 3), format_distinct(values, 3), strict=True)
        left, top, right = [f"f({x}) = {value}" for x, value in written]
        side = "above" if values[1] > values[0] else "below"
        return f"Not unimodal: {top} is {side} both {left} and {right}."

    def draw(self, ax: Any) -> None:
        """Plot the samples on matplotlib axes, and ring those that disprove unimodality.

        Parameters
        ----------
        ax : matplotlib.axes.Axes
        """
        xs, values = zip(*self.samples, strict=True)
        ax.plot(xs, values, "o", color="black", ms=4, label="samples")
        if self.witnesses:
            xs, values = zip(*self.witnesses, strict=True)
            ax.plot(xs, values, "o--", color="C3", ms=13, mfc="none", mew=2, label="disproof")


def judge(samples: Sequence[Point], maximize: bool) -> UnimodalityCheck:
    """Look for a hump in samples that run from left to right. A value of NaN is passed over."""
    known = [(x, value) for x, value in samples if not math.isnan(value)]
    points = [(x, height(value, maximize)) for x, value in known]
    heights = [y for _, y in points]
    size = typical_size(heights)
    hump = find_hump(heights, rounding_slack(size, cancellation_error(points, size)))
    return UnimodalityCheck(tuple(samples), tuple(known[i] for i in hump or ()))


def looks_unimodal(
    f: Function | str, a: float, b: float, *, maximize: bool = False, samples: int = 101
) -> UnimodalityCheck:
    """Evaluate f at evenly spaced points, and look for one above a lower one on each side.

    Samples can disprove unimodality, but never prove it.

    Parameters
    ----------
    f : callable or str
    a, b : float
        The ends of the interval, which are sampled too.
    maximize : bool, default False
        Ask whether f has one peak, instead of one valley.
    samples : int, default 101

    Returns
    -------
    UnimodalityCheck
        False if f is not unimodal. It has `samples`, `witnesses` and `draw(ax)`.

    Examples
    --------
    >>> bool(gv.looks_unimodal("(x - 1)^2", 0, 3))
    True
    >>> gv.looks_unimodal("x^4 - 2x^2", -2, 2)
    Not unimodal: f(0.000) = 0.000 is above both f(-1.000) = -1.000 and f(1.000) = -1.000.
    """
    f = inputs.function(f)
    a, b = inputs.interval(a, b)
    gaps = inputs.whole_number("samples", samples, least=3, most=1_000_000) - 1
    gap = (b - a) / gaps
    xs = [a + i * gap for i in range(gaps)] + [b]
    try:  # the first sample shows what f reads, before any reading is spent
        points = [(a, inputs.evaluate(partial(without_a_reading, f), a))]
    except NoCurve:
        _check_readings_left(Metered.last_called, len(xs))
        points = []
    points += [(x, inputs.evaluate(f, x)) for x in xs[len(points) :]]
    return judge(points, maximize)


def _check_readings_left(f: Function, samples: int) -> None:
    while isinstance(f, Instrument):
        f = f._f
    remaining = getattr(f, "remaining", math.inf)  # only a mystery has a limit
    if remaining < samples:
        raise SearchError(
            f"Each of {samples} samples would spend a reading, and the mystery has only "
            f"{remaining} left. None was spent."
        )
