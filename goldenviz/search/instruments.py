"""Imperfect ways to read f, and the way a picture looks past them at the true curve."""

import math
import random
import statistics
from collections.abc import Callable, Iterable
from contextvars import ContextVar

import numpy as np

from . import inputs
from .inputs import Function, SearchError

# Set while a picture samples f. A flag, unlike an attribute, reaches an instrument through
# whatever function a student has wrapped around it.
drawing: ContextVar[bool] = ContextVar("drawing", default=False)


def true_values(f: Function, xs: Iterable[float]) -> list[float]:
    """f at each x for a picture: no noise, no charge, and NaN (a gap) wherever f fails."""

    def value(x: float) -> float:
        try:
            number = inputs.real(f(x))
        except Exception:
            return math.nan
        return math.nan if number is None else number

    token = drawing.set(True)
    try:
        with np.errstate(all="ignore"):
            return [value(x) for x in xs]
    finally:
        drawing.reset(token)


class Instrument:
    """A function that reads f imperfectly. `readings` counts every reading taken."""

    def __init__(self, f: Function | str, read: Callable[[float], float], per_probe: int) -> None:
        self._f = inputs.function(f)
        self._read = read
        self._per_probe = per_probe
        self.readings = 0

    def __call__(self, x: float) -> float:
        if drawing.get():
            return true_values(self._f, [x])[0]
        value = self._f(x)
        number = inputs.real(value)
        self.readings += self._per_probe
        # Anything but a finite number is passed on for the search to judge.
        return self._read(number) if number is not None and math.isfinite(number) else value


def readings_per_probe(f: Function) -> int:
    return f._per_probe * readings_per_probe(f._f) if isinstance(f, Instrument) else 1


def rounded(f: Function | str, step: float = 0.01) -> Instrument:
    """f as shown by a display that rounds to the nearest multiple of `step`."""
    unit = inputs.positive("step", step)
    return Instrument(f, lambda value: round(value / unit, 0) * unit, 1)


def noisy(
    f: Function | str,
    scale: float = 0.01,
    *,
    seed: int = 0,
    noise: str = "gaussian",
    readings: int = 1,
    combine: str = "mean",
) -> Instrument:
    """f plus seeded "gaussian" or "cauchy" noise: the "mean" or "median" of `readings` readings."""
    size = inputs.positive("scale", scale, or_zero=True)
    count = inputs.whole("readings", readings, least=1)
    # Only random() is promised to give the same sequence in every Python, so invert the CDFs.
    uniform = random.Random(inputs.whole("seed", seed, least=0)).random
    quantiles: dict[str, Callable[[float], float]] = {
        "gaussian": statistics.NormalDist().inv_cdf,
        "cauchy": lambda u: math.tan(math.pi * (u - 0.5)),
    }
    averages: dict[str, Callable[[list[float]], float]] = {
        "mean": statistics.fmean,
        "median": statistics.median,
    }
    for name, choice, known in (("noise", noise, quantiles), ("combine", combine, averages)):
        if choice not in known:
            raise SearchError(f"{name} must be {' or '.join(map(repr, known))}, not {choice!r}.")
    quantile, average = quantiles[noise], averages[combine]

    def read(value: float) -> float:
        return value + size * average([quantile(uniform() or 0.5) for _ in range(count)])

    return Instrument(f, read, count)
