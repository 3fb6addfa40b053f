"""Instruments: functions that give the values of f rounded, or with noise."""

import math
import random
import statistics
from collections.abc import Callable

from ..errors import SearchError
from . import inputs
from .inputs import Function
from .true_curve import Instrument


def rounded(f: Function | str, step: float = 0.01) -> Instrument:
    """Return f as a display would show it, rounded to the nearest multiple of `step`.

    Parameters
    ----------
    f : callable or str
    step : float, default 0.01

    Returns
    -------
    callable
        A function to search. Its attribute `readings` counts the calls.

    Examples
    --------
    >>> meter = gv.rounded("x^2", step=0.5)
    >>> meter(1.2), meter.readings
    (1.5, 1)
    """
    unit = inputs.positive_number("step", step)
    return Instrument(f, lambda value: round(value / unit, 0) * unit, per_probe=1)


# Each turns a uniform number in (0, 1) into noise. We use only random(), because it alone is
# promised to give the same sequence in every Python.
_NOISES: dict[str, Callable[[float], float]] = {
    "gaussian": statistics.NormalDist().inv_cdf,
    "cauchy": lambda u: math.tan(math.pi * (u - 0.5)),
}
_AVERAGES: dict[str, Callable[[list[float]], float]] = {
    "mean": statistics.fmean,
    "median": statistics.median,
}


def noisy(
    f: Function | str,
    scale: float = 0.01,
    *,
    seed: int = 0,
    noise: str = "gaussian",
    readings: int = 1,
    combine: str = "mean",
) -> Instrument:
    """Return f with seeded noise added to its values.

    Parameters
    ----------
    f : callable or str
    scale : float, default 0.01
        The size of the noise. For Gaussian noise it is the standard deviation.
    seed : int, default 0
        The same seed gives the same noise, on every machine.
    noise : {"gaussian", "cauchy"}
    readings : int, default 1
        How many noisy evaluations each call makes.
    combine : {"mean", "median"}
        How their results become one value.

    Returns
    -------
    callable
        A function to search. Its attribute `readings` counts all those evaluations.

    Examples
    --------
    >>> meter = gv.noisy("x^2", scale=0.1, readings=4)
    >>> round(meter(3), 2), round(meter(3), 2), meter.readings
    (9.02, 9.0, 8)
    """
    size = inputs.positive_number("scale", scale, or_zero=True)
    count = inputs.whole_number("readings", readings, least=1)
    uniform = random.Random(inputs.whole_number("seed", seed, least=0)).random
    if noise not in _NOISES:
        raise SearchError(f"noise must be 'gaussian' or 'cauchy', not {noise!r}.")
    if combine not in _AVERAGES:
        raise SearchError(f"combine must be 'mean' or 'median', not {combine!r}.")
    to_noise, average = _NOISES[noise], _AVERAGES[combine]

    def read(value: float) -> float:
        errors = [to_noise(uniform() or 0.5) for _ in range(count)]  # 0 would be infinite noise
        return value + size * average(errors)

    return Instrument(f, read, per_probe=count)
