"""What the value that a search returns may mean."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from ..search.inputs import Interval, real
from ..search.run import Run

# The names under which a dict, a named tuple or an object may hold each part of an answer.
# They are matched in lower case, without underscores or spaces.
_X = (
    r"x|x(min|max|opt|star|best|mid|\*)|(arg|best|opt|optimal|min|max)x|arg(min|max)|"
    r"m(in|ax)imi[sz]er"
)
_VALUE = r"fun|f|y|fx|f\(x\)|[fy](min|max|opt|star|best|val|\*)|(best|opt|min|max)[fy]"
_INTERVAL = r"(final|last)?(interval|bracket)"
_ENDS = [("a", "b"), ("lo", "hi"), ("low", "high"), ("lower", "upper"), ("left", "right")]
_MAYBE_X = r"(min|max|opt)(imum)?|result|solution|answer|estimate|point|midpoint|location"
_MOST_PARTS = 8  # anything longer is a history, not an answer


@dataclass(frozen=True)
class Claim:
    """One reading of an answer: where the optimum is, or what holds it, and perhaps f there."""

    x: float | None = None
    interval: Interval | None = None
    value: float | None = None


def claims_in(answer: Any) -> list[Claim]:
    """Every plausible meaning of `answer`, the likeliest first. Each has an x or an interval.

    >>> [(claim.x, claim.interval, claim.value) for claim in claims_in((2, 3))]
    [(2.0, None, 3.0), (None, (2.0, 3.0), None), (3.0, None, 2.0)]
    """
    if isinstance(answer, Run):
        return [Claim(answer.x, answer.intervals[-1])]
    x = _number(answer)
    if x is not None:
        return [Claim(x)]
    claims = _named_claims(_fields_of(answer))
    if claims:
        return claims
    if isinstance(answer, Mapping):  # its keys may be in another language
        return _placed_claims(_without_counts(_parts_of(list(answer.values()))))
    return _placed_claims(_parts_of(answer))


def numbers_in(answer: Any) -> list[float]:
    """The numbers in a short tuple, list or array, and in any such inside it."""
    numbers = []
    for part in _parts_of(answer):
        for each in _parts_of(part) or [part]:
            numbers.append(_number(each))
    return [number for number in numbers if number is not None]


def _number(value: Any) -> float | None:
    return None if isinstance(value, bool) else real(value)


def _parts_of(answer: Any) -> list[Any]:
    """The items of a short tuple, list or array."""
    is_array = getattr(answer, "ndim", 0) > 0 and hasattr(answer, "tolist")
    parts = answer.tolist() if is_array else answer
    return list(parts) if isinstance(parts, tuple | list) and len(parts) <= _MOST_PARTS else []


def _without_counts(parts: list[Any]) -> list[Any]:
    return [part for part in parts if not isinstance(part, int)]


def _as_interval(ends: Any) -> Interval | None:
    numbers = [_number(end) for end in _parts_of(ends)]
    if len(numbers) != 2 or numbers[0] is None or numbers[1] is None:
        return None
    if math.isnan(numbers[0]) or math.isnan(numbers[1]):
        return math.nan, math.nan
    return min(numbers[0], numbers[1]), max(numbers[0], numbers[1])


def _fields_of(answer: Any) -> dict[str, Any]:
    """The named parts of a dict, a named tuple or an object."""
    items: Iterable[tuple[Any, Any]]
    if isinstance(answer, Mapping):
        items = answer.items()
    else:
        names = [*getattr(answer, "_fields", ()), *getattr(answer, "__dict__", ())]
        names += [*getattr(answer, "__slots__", ()), "x"]  # x may be a property
        items = [(name, getattr(answer, name, None)) for name in names]
    return {re.sub(r"[_ ]", "", str(name).lower()): value for name, value in items}


def _named_claims(fields: dict[str, Any]) -> list[Claim]:
    def numbers(names: str) -> list[float]:
        found = [_number(fields[name]) for name in fields if re.fullmatch(names, name)]
        return [number for number in found if number is not None]

    pairs = [fields[name] for name in fields if re.fullmatch(_INTERVAL, name)]
    pairs += [(fields.get(left), fields.get(right)) for left, right in _ENDS]
    interval = next(filter(None, map(_as_interval, pairs)), None)
    value = next(iter(numbers(_VALUE)), None)
    places = numbers(_X) or numbers(_MAYBE_X)
    if places:
        return [Claim(x, interval, value) for x in places]
    return [Claim(interval=interval)] if interval else []


def _placed_claims(parts: list[Any]) -> list[Claim]:
    """The meanings of a tuple, whose other parts may be a count, a history or a message."""
    if not parts:
        return []
    first = _number(parts[0])
    if first is None:  # such as ((a, b), steps), or ((x, fx), history)
        inner = _parts_of(parts[0])
        is_flat = all(_number(part) is not None for part in inner)
        claims = _placed_claims(inner) if is_flat else []
        return claims or _placed_claims(_without_counts(parts[1:]))  # a history may come first
    second = _number(parts[1]) if len(parts) > 1 else None
    is_a_count = len(parts) > 1 and type(parts[1]) is int and type(parts[0]) is not int
    if second is None or is_a_count:
        return [Claim(first)]
    claims = [Claim(first, value=second), Claim(interval=_as_interval(parts[:2]))]
    claims.append(Claim(second, value=first))
    return claims if len(parts) == 2 else [*claims, Claim(first)]
