"""Write numbers with enough digits that different ones look different."""

import math
from collections.abc import Iterable
from itertools import pairwise


def spell(values: Iterable[float], decimals: int = 4) -> list[str]:
    """Write values alike, with more than `decimals` places where the closest two need it."""
    values = list(values)
    known = sorted({v for v in values if math.isfinite(v)})
    largest = max(map(abs, known), default=0.0) or 1.0
    lead = math.floor(math.log10(largest))
    gap = min([largest, *(q - p for p, q in pairwise(known))])
    needed = 1 - math.floor(math.log10(gap))
    if -4 < lead < 15:
        form = f"z.{max(0, min(max(needed, min(decimals, 6 - lead)), 16 - lead))}f"
    else:
        form = f"z.{min(max(2, lead + needed), 16)}e"
    # A small value must not be written as zero, unless it is negligible beside the rest.
    written = ((v, format(v, form)) for v in values)
    return [text if float(text) or abs(v) < 1e-9 * largest else f"{v:.1e}" for v, text in written]


def span(a: float, b: float) -> str:
    # An end that is exactly 2 reads better as 2 than as 2.0000.
    ends = zip((a, b), spell((a, b)), strict=True)
    return "[{}, {}]".format(*(f"{x:zg}" if float(f"{x:.4g}") == x else text for x, text in ends))


def middle(a: float, b: float) -> str:
    """The midpoint of [a, b], to the digits that the width justifies."""
    return spell((a, a + (b - a) / 2, b))[1]


def plural(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
