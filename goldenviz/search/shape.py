"""What samples of f say about its shape. They can disprove unimodality, never prove it."""

import math
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import inputs
from .digits import spell
from .inputs import Function

Point = tuple[float, float]


def rounding_slack(values: Iterable[float]) -> float:
    """How far rounding may move a value that was computed from numbers of about this size."""
    sizes = sorted(abs(v) for v in values if math.isfinite(v))
    return 64 * sys.float_info.epsilon * sizes[len(sizes) // 2] if sizes else 0.0


def hump(heights: Sequence[float], slack: float) -> tuple[int, int, int] | None:
    """Indices of the height that stands out most above one on each side, if any does."""
    h = np.asarray(heights, dtype=float)
    if len(h) < 3:
        return None
    sides = np.fmax(np.fmin.accumulate(h), np.fmin.accumulate(h[::-1])[::-1])
    with np.errstate(invalid="ignore"):
        rounding = 64 * sys.float_info.epsilon * np.abs(sides) if slack else 0.0
        rise = np.nan_to_num(h - sides - rounding, nan=0.0)
    top = int(rise.argmax())
    if rise[top] <= slack:
        return None
    return int(np.nanargmin(h[:top])), top, top + int(np.nanargmin(h[top:]))


@dataclass(frozen=True, repr=False)
class Verdict:
    """The answer of `looks_unimodal`: false if the three `witnesses` among the samples exist."""

    samples: tuple[Point, ...]
    witnesses: tuple[Point, ...] = field(default=())

    def __bool__(self) -> bool:
        return not self.witnesses

    def __repr__(self) -> str:
        if self:
            return (
                f"None of the {len(self.samples)} samples disproves unimodality. "
                "That is no proof: f may do anything between them."
            )
        xs, values = (spell(column, 3) for column in zip(*self.witnesses, strict=True))
        left, top, right = (f"f({x}) = {value}" for x, value in zip(xs, values, strict=True))
        side = "above" if self.witnesses[1][1] > self.witnesses[0][1] else "below"
        return f"Not unimodal: {top} is {side} both {left} and {right}."

    def draw(self, ax: Any) -> None:
        """Plot the samples on matplotlib axes, and ring those that disprove unimodality."""
        ax.plot(*zip(*self.samples, strict=True), "o", color="black", ms=4, label="samples")
        if self.witnesses:
            xs, values = zip(*self.witnesses, strict=True)
            ax.plot(xs, values, "o--", color="C3", ms=13, mfc="none", mew=2, label="disproof")


def judge(samples: Iterable[Point], maximize: bool) -> Verdict:
    samples = tuple(samples)
    heights = [-value if maximize else value for _, value in samples]
    return Verdict(samples, tuple(samples[i] for i in hump(heights, rounding_slack(heights)) or ()))


def looks_unimodal(
    f: Function | str, a: float, b: float, *, maximize: bool = False, samples: int = 101
) -> Verdict:
    """Evaluate f at evenly spaced points, and look for one above a lower one on each side."""
    f = inputs.function(f)
    xs = np.linspace(*inputs.interval(a, b), inputs.whole("samples", samples, 3, 1_000_000))
    return judge(((x, inputs.evaluate(f, x)) for x in xs.tolist()), maximize)
