"""A number that is known only as well as it was printed, and arithmetic on such numbers."""

import math
from dataclasses import dataclass

# Programs that work out the same formula differently may differ by this many steps of a float.
_FLOAT_STEPS = 16


@dataclass(frozen=True)
class Number:
    """The true number is within `error` of `value`. `text` is the cell, if it was written down."""

    value: float
    error: float = 0.0
    text: str = ""

    def agrees(self, other: "Number") -> bool:
        """Whether the two could be the same number."""
        if math.isinf(self.value) or math.isinf(other.value):
            return self.value == other.value
        return abs(self.value - other.value) <= self.error + other.error

    def __add__(self, other: "Number") -> "Number":
        error = self.error + other.error + _rounding(self, other)
        return Number(self.value + other.value, error)

    def __sub__(self, other: "Number") -> "Number":
        return self + Number(-other.value, other.error)

    def __mul__(self, other: "Number") -> "Number":
        error = abs(self.value) * other.error + (abs(other.value) + other.error) * self.error
        return Number(self.value * other.value, error)

    def __truediv__(self, other: "Number") -> "Number":
        least = abs(other.value) - other.error
        if least <= 0:  # it may be a division by zero, which can give anything
            return Number(0.0, math.inf)
        value = self.value / other.value
        return Number(value, (self.error + abs(value) * other.error) / least)

    def __abs__(self) -> "Number":
        return Number(abs(self.value), self.error)


def between(start: Number, end: Number, share: Number) -> Number:
    """The place that is this share of the way from `start` to `end`."""
    length = end.value - start.value
    error = max(start.error, end.error) + share.error * abs(length) + _rounding(start, end)
    return Number(start.value + share.value * length, error)


def _rounding(one: Number, other: Number) -> float:
    return _FLOAT_STEPS * math.ulp(max(abs(one.value), abs(other.value)))
