"""Choose and write the numbers along an axis."""

import math
from collections.abc import Sequence
from decimal import Decimal, localcontext

from ..drawing.panel import Panel
from ..drawing.shapes import Text
from ..drawing.style import CENTRE, SPENT
from ..search.formatting import exponent_of

_MAX_GAPS = 5
_LONGEST_NUMBER = 8
_KEY_Y = 9
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def round_ticks(low: float, high: float) -> list[float]:
    """A few round numbers from low to high. Their spacing is 1, 2 or 5 times a power of ten."""
    least = max((high - low) / _MAX_GAPS, math.ulp(0.0))
    power = Decimal(10) ** exponent_of(least)  # in decimal, 3 times 0.1 is exactly 0.3
    spacing = next(m * power for m in (1, 2, 5, 10) if float(m * power) >= least)
    first = math.floor(Decimal(low) / spacing)
    ticks = [float((first + i) * spacing) for i in range(_MAX_GAPS + 2)]
    return [x for x in ticks if low <= x <= high]


def power_of_ten(exponent: int) -> str:
    return "10" + raised(str(exponent))


def raised(digits: str) -> str:
    return digits.translate(_SUPERSCRIPTS)


def true_minus(text: str) -> str:
    """The text with minus signs for its hyphens."""
    return text.replace("-", "−")


def axis_numbers(xs: Sequence[float], variable: str = "x") -> tuple[list[str], str]:
    """Short labels for places on an axis and, if they are offsets, the key to reading them."""
    low, high = min(xs), max(xs)
    exponent = exponent_of(high - low)
    decimals = 3 if exponent == 0 else max(0, 2 - exponent)
    plain = [true_minus(f"{x:z.{decimals}f}") for x in xs]
    if all(len(label) <= _LONGEST_NUMBER for label in plain):
        return plain, ""

    with localcontext(prec=60):  # enough digits that nothing below is rounded
        base = _round_number_near(Decimal(low), Decimal(high), exponent)
        offsets = [float((Decimal(x) - base).scaleb(-exponent)) for x in xs]
        labels = [true_minus(f"{offset:z.2f}") for offset in offsets]
        written_base = f"{base:f}" if -6 < base.adjusted() < 16 else f"{base:e}"
    key = f"{variable} = {true_minus(written_base)} + label" if base else f"{variable} = label"
    if exponent:
        key += f" × {power_of_ten(exponent)}"
    return labels, key


def _round_number_near(low: Decimal, high: Decimal, exponent: int) -> Decimal:
    """The roundest number near [low, high]. Offsets from it hold just the digits that differ."""
    centre = (low + high) / 2
    for place in range(centre.adjusted() + 2, exponent - 2, -1):
        rounded = round(centre, -place)
        if abs(rounded - centre) <= 5 * (high - low):
            return rounded.normalize()
    return Decimal(0)


def write_key(panel: Panel, key: str) -> None:
    """Write the key from `axis_numbers`, if there is one, at the foot of the panel."""
    if key:
        panel.label(Text(key, SPENT, size=12), (CENTRE, _KEY_Y))
