"""Write numbers with enough digits that different ones look different."""

import math
import re
from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise

# A float holds about this many digits after its first.
_FLOAT_DIGITS = 16


def exponent_of(x: float) -> int:
    """The power of ten of a positive number's first digit: 2 for 345, and -2 for 0.012."""
    return math.floor(math.log10(x))


def format_distinct(values: Iterable[float], decimals: int = 4) -> list[str]:
    """Write values alike, with more than `decimals` places where the closest two need it."""
    values = list(values)
    finite = sorted({value for value in values if math.isfinite(value)})
    largest = max((abs(value) for value in finite), default=0.0) or 1.0
    closest = min([largest, *(right - left for left, right in pairwise(finite))])
    style = _number_style(exponent_of(largest), 1 - exponent_of(closest), decimals)
    texts = []
    for value in values:
        text = format(value, style)
        # A small value must not be written as zero, unless it is negligible beside the rest.
        if float(text) == 0 and abs(value) >= 1e-9 * largest:
            text = f"{value:.1e}"
        texts.append(text)

    # Written alike, two tiny numbers beside a large one can still look equal.
    meanings = Counter(text for text, _ in set(zip(texts, values, strict=True)))
    return [
        repr(value) if meanings[text] > 1 else text
        for text, value in zip(texts, values, strict=True)
    ]


def _number_style(exponent: int, needed: int, wanted: int) -> str:
    """A format for numbers of about 10^exponent, from the decimals that they need and want.

    Its z writes -0.00 as 0.00.
    """
    if -4 < exponent < 15:
        wanted = min(wanted, 6 - exponent)  # a large number has digits enough before its point
        places = min(max(needed, wanted), _FLOAT_DIGITS - exponent)
        return f"z.{max(places, 0)}f"
    places = min(max(exponent + needed, 2), _FLOAT_DIGITS)
    return f"z.{places}e"


def format_interval(a: float, b: float) -> str:
    return "[{}, {}]".format(*format_ends(a, b))


def format_ends(a: float, b: float) -> tuple[str, str]:
    """Write the ends rounded outwards, so that they hold all that the interval does."""
    left, right = format_distinct((a, b))
    return _format_end(a, left, outwards=-1), _format_end(b, right, outwards=1)


def _format_end(x: float, nearest: str, outwards: int) -> str:
    if not math.isfinite(x) or float(f"{x:.4g}") == x:  # 2 reads better as 2 than as 2.0000
        return f"{x:zg}"
    digits = Decimal(nearest)
    last_place = Decimal(f"1e{digits.as_tuple().exponent}")
    # The margin lets 3.0000000000000004 be written as 3.0000.
    if outwards * (x - float(nearest)) <= 1e-6 * float(last_place):
        return nearest
    moved = format(digits + outwards * last_place, "e" if "e" in nearest else "f")
    return re.sub(r"(?<=e[+-])(?=\d$)", "0", moved)  # a Decimal writes e-4 for a float's e-04


def plural(count: int, noun: str) -> str:
    ending = "" if count == 1 else "s"
    return f"{count:,} {noun}{ending}"
