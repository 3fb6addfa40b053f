"""Sample f to see whether it is unimodal. Samples can disprove that, but never prove it."""

import math
from dataclasses import dataclass
from functools import partial
from typing import Any

from ..errors import SearchError
from . import inputs
from .cautions import describe_witnesses, find_witnesses
from .inputs import Function, Point
from .true_curve import Instrument, Metered, NoCurve, without_a_reading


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
        return describe_witnesses(self.witnesses)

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
    return UnimodalityCheck(tuple(points), find_witnesses(points, maximize))


def _check_readings_left(f: Function, samples: int) -> None:
    while isinstance(f, Instrument):
        f = f._f
    remaining = getattr(f, "remaining", math.inf)  # only a mystery has a limit
    if remaining < samples:
        raise SearchError(
            f"Each of {samples} samples would spend a reading, and the mystery has only "
            f"{remaining} left. None was spent."
        )
