"""Whether the answer that a watched search returns is one that its own probes rule out."""

import math
from decimal import Decimal
from typing import Any

from ..search.digits import format_interval
from ..search.inputs import Interval
from ..search.record import Caution, Probe, optimum_name, same_place
from ..search.run import Run
from .answers import PLACES, format_parts, numbers_in

_PROBES_IN_TWO_STEPS = 4


def contradicted_answer(run: Run, answer: Any, tol: float | None) -> Caution | None:
    """A caution, if `answer` is far from what the probes prove, however it is read."""
    parts = list(numbers_in(answer).values())
    if not parts or run.best is None:
        return None
    # Unless names say which numbers are places, any but a count may be one.
    places = [part.number for part in parts if part.role in PLACES]
    places = places or [part.number for part in parts if part.role != "count"] or [parts[0].number]
    if finite := list(filter(math.isfinite, places)):
        allowed = _allowed(run, tol)
        low, high = min(finite), max(finite)
        if not allowed or (
            low - _rounding(low) <= allowed[1] and allowed[0] <= high + _rounding(high)
        ):
            return None

    sentence = (
        f"The search returned {format_parts(parts)}, but its own probes place the "
        f"{optimum_name(run.maximize)} in {format_interval(*run.intervals[-1])}."
    )
    if len(places) == 1 and places[0] in [probe.value for probe in run.probes]:
        sentence += " That number is one of its readings of f. Did you mean to return the place, x?"
    return Caution("answer", sentence)


def _allowed(run: Run, tol: float | None) -> Interval | None:
    """Where a right search with these probes might put its answer. None means anywhere."""
    if {"not-unimodal", "outside", "direction"} & {caution.kind for caution in run.cautions}:
        return None
    first_readings: dict[float, Probe] = {}
    for probe in run.probes:
        if first_readings.setdefault(probe.x, probe).value != probe.value:
            return None  # the readings are noisy, and the search may have averaged them
    ends = list(run.intervals[-1])
    for caution in run.cautions:
        ends += caution.proved or ()
    # The probes may prove more than the search knows, and it may answer from its own interval.
    margin = max(3 * _finest_scale(run, list(first_readings)), 2 * (tol or 0.0))
    return min(ends) - margin, max(ends) + margin


def _finest_scale(run: Run, places: list[float]) -> float:
    """The least width that holds two steps' worth of probes: the last, or any with the interval."""
    a, b = run.intervals[-1]
    distinct = places[:1]
    for x in places:
        if not any(same_place(x, other, (a, b)) for other in distinct[-_PROBES_IN_TWO_STEPS:]):
            distinct.append(x)
    widths = [run.intervals[0][1] - run.intervals[0][0]]
    for i in range(len(distinct) - _PROBES_IN_TWO_STEPS + 1):
        held = [a, b, *distinct[i : i + _PROBES_IN_TWO_STEPS]]
        widths.append(max(held) - min(held))
    # It may have closed in on some other place. Where readings tie, a right search may do so too.
    if len(distinct) >= _PROBES_IN_TWO_STEPS and not any(each.proved for each in run.cautions):
        last = distinct[-_PROBES_IN_TWO_STEPS:]
        widths.append(max(last) - min(last))
    return min(widths)


def _rounding(x: float) -> float:
    """How far `round` may have moved a number, to give it as few decimals as x has."""
    decimals = max(0, -int(Decimal(repr(x)).normalize().as_tuple().exponent))
    return 0.5 * 10.0**-decimals
