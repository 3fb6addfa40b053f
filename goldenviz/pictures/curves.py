"""Sample a function for a picture, and choose which of its values to show."""

import math
import statistics
from collections.abc import Iterable, Sequence

from ..run import height
from ..search.inputs import Function, value_or_nan
from ..search.unimodal import Point

# A value this many times further from the best than the median is belongs to a pole.
_POLE = 12


def sample(
    f: Function | None, a: float, b: float, through: Iterable[float] = (), gaps: int = 75
) -> list[Point]:
    """The curve on [a, b], exactly through the given places, kinks included. None has no curve."""
    if f is None:
        return []
    places = {a + (b - a) * i / gaps for i in range(gaps)}
    places.add(b)
    places.update(x for x in through if a <= x <= b)
    return [(x, value_or_nan(f, x)) for x in sorted(places)]


def value_range(
    curve: Sequence[Point], readings: Iterable[float], maximize: bool, share: float = 1.0
) -> tuple[float, float]:
    """The values to show: every reading, and the better `share` of the curve, without its poles."""
    values = [y for _, y in curve if math.isfinite(y)]
    if len(values) > 2:
        values.sort(key=lambda y: height(y, maximize))
        best = values[0]
        # To show a pole would flatten all the rest.
        reach = _POLE * abs(statistics.median_low(values) - best) or math.inf
        better = values[: math.ceil(share * len(values))]
        values = [y for y in better if abs(y - best) <= reach]
    values += [y for y in readings if math.isfinite(y)]

    low, high = min(values, default=0.0), max(values, default=0.0)
    if high / 2 == low / 2:  # a level line, as a Scale would see it
        room = abs(low) / 4 if abs(low) > 1e-300 else 1.0
        return low - room, high + room
    return low, high
