"""What the pictures of a function share: sampling it, framing it, fog, and axis numbers."""

import math
import statistics
from collections.abc import Iterable, Sequence
from decimal import Decimal, localcontext

from ..search.inputs import Function
from ..search.instruments import true_values
from ..search.shape import Point
from .shapes import Block, Dot, Text
from .sketch import LEFT, RIGHT, Sketch, Spot, around
from .style import SPENT, TARGET

_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def sample(
    f: Function, a: float, b: float, through: Iterable[float] = (), n: int = 75
) -> list[Point]:
    """The true curve on [a, b]. It passes exactly through the given places, kinks included."""
    xs = sorted({*(a + (b - a) * i / n for i in range(n)), b, *(x for x in through if a <= x <= b)})
    return list(zip(xs, true_values(f, xs), strict=True))


def levels(
    curve: Sequence[Point], readings: Iterable[float], maximize: bool, share: float = 1.0
) -> tuple[float, float]:
    """The values to show: every reading, and the better `share` of the curve, without its poles."""
    values = sorted((y for _, y in curve if math.isfinite(y)), reverse=maximize)
    if len(values) > 2:
        # Far beyond the bulk of the curve means a pole, which would flatten all the rest.
        reach = 12 * abs(statistics.median_low(values) - values[0]) or math.inf
        values = [
            y for y in values[: math.ceil(share * len(values))] if abs(y - values[0]) <= reach
        ]
    values += [y for y in readings if math.isfinite(y)]
    low, high = min(values, default=0.0), max(values, default=0.0)
    if high / 2 == low / 2:
        pad = abs(low) / 4 if abs(low) > 1e-300 else 1.0
        return low - pad, high + pad
    return low, high


def fog(sketch: Sketch, bottom: float, top: float) -> None:
    sketch.pin(Block(LEFT, RIGHT, bottom, top, SPENT, 0.13))


def star(sketch: Sketch, spot: Spot, name: str = "x*") -> None:
    sketch.dot(Dot("*", TARGET, 17), spot, "star")
    text = Text(name, TARGET, bold=True)
    sketch.label(text, *around(spot, text, 10), gid="star name", backed=True)


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_RAISED)


def minus(text: str) -> str:
    return text.replace("-", "−")


def axis_numbers(xs: Sequence[float]) -> tuple[list[str], str]:
    """Short labels for places on an axis and, if they are offsets, the key to reading them."""
    low, high = min(xs), max(xs)
    scale = math.floor(math.log10(high - low))
    plain = [minus(f"{x:z.{max(0, 2 - scale) + (scale == 0)}f}") for x in xs]
    if max(map(len, plain)) <= 8:
        return plain, ""
    with localcontext(prec=60):
        # The base is the roundest number near by, so that the labels hold the digits that differ.
        centre, width = (Decimal(low) + Decimal(high)) / 2, Decimal(high) - Decimal(low)
        rounded = (round(centre, -place) for place in range(centre.adjusted() + 2, scale - 2, -1))
        base = next((r for r in rounded if abs(r - centre) <= 5 * width), Decimal(0)).normalize()
        labels = [minus(f"{(Decimal(x) - base).scaleb(-scale):z.2f}") for x in xs]
        written = f"{base:f}" if -6 < base.adjusted() < 16 else f"{base:e}"
    offset = f"{minus(written)} + " if base else ""
    return labels, f"x = {offset}label" + (f" × {power_of_ten(scale)}" if scale else "")
