"""Where each method puts its probes, and which part of the interval a cut keeps."""

from collections.abc import Callable
from dataclasses import dataclass

from ...search.methods import R
from ...search.plans import NUDGE
from .number import Number, between
from .rows import Row

# 0.618, 1/1.618 and the exact ratio are all within this of one another.
_HAND_SLACK = 1e-4
_MOST_STEPS_LEFT_OUT = 30


@dataclass(frozen=True)
class Side:
    """The part that a cut keeps, as roles in the row before it and in the row after it."""

    name: str
    ends: dict[str, str]  # where each end of the next row comes from
    survivor: str
    becomes: str  # the survivor's role in the next row
    new: str  # the role of that row's new probe


LEFT = Side("left", {"a": "a", "b": "d"}, survivor="c", becomes="d", new="c")
RIGHT = Side("right", {"a": "c", "b": "b"}, survivor="d", becomes="c", new="d")


@dataclass(frozen=True)
class Method:
    """`ratio` gives the share of a row's interval that its cut keeps."""

    name: str
    ratio: Callable[[Row], Number]
    reuses: bool

    def place(self, row: Row, role: str) -> Number:
        """Where c or d belongs, measured from the row's own ends."""
        start, end = (row["b"], row["a"]) if role == "c" else (row["a"], row["b"])
        return between(start, end, self.ratio(row))

    def places_a_probe_of(self, row: Row) -> bool:
        return any(row[role].agrees(self.place(row, role)) for role in "cd")

    def places_beside(self, survivor: Number, row: Row, role: str) -> list[Number]:
        """Other right ways to place a golden probe. They differ only after rounding or a slip."""
        if self.name != "golden":
            return []
        near, far = (row["a"], row["b"]) if role == "c" else (row["b"], row["a"])
        mirror_image = near + (far - survivor)
        return [mirror_image, between(near, survivor, self.ratio(row))]


def golden_methods(first_probes: list[Number], a: Number, b: Number) -> list[Method]:
    """Golden section, with the ratio that the student seems to have used, and then with 0.62."""

    def distance(r: float) -> float:
        places = [between(a, b, Number(r)), between(b, a, Number(r))]
        return min((abs(x.value - p.value) for x in first_probes for p in places), default=0)

    ratios = [Number(min((R, 0.618), key=distance), _HAND_SLACK), Number(0.62)]
    return [_constant("golden", ratio, reuses=True) for ratio in ratios]


def other_methods(rows: list[Row], any_ratio: bool) -> list[Method]:
    """The course's other methods, with the settings that the first row suggests."""
    first = rows[0]
    methods = [_constant("trisection", Number(2 / 3, 5 * _HAND_SLACK), reuses=False)]
    methods.append(_constant("dichotomous", Number((1 + NUDGE) / 2), reuses=False))
    last_step = max(row.step for row in rows if row is first or {"c", "d"} & row.numbers.keys())
    if {"c", "d"} <= first.numbers.keys():
        gap, width = first["d"] - first["c"], first["b"] - first["a"]
        if any_ratio or gap.value < width.value / 5:
            methods.append(_dichotomous(gap))
        if any_ratio:
            r = (first["d"] - first["a"]) / width
            methods.append(_constant("section", r, reuses=False))
    return methods + [_fibonacci(last_step + more) for more in range(_MOST_STEPS_LEFT_OUT)]


def _constant(name: str, ratio: Number, reuses: bool) -> Method:
    return Method(name, lambda row: ratio, reuses)


def _dichotomous(gap: Number) -> Method:
    def ratio(row: Row) -> Number:
        share = gap / (row["b"] - row["a"])
        return Number((1 + share.value) / 2, share.error / 2)

    return Method("dichotomous", ratio, reuses=False)


def _fibonacci(last_step: int) -> Method:
    def ratio(row: Row) -> Number:
        if row.step >= last_step:  # the last probe is beside the survivor, at any small distance
            return Number(0.5, 0.25)
        r = 0.5
        for _ in range(min(last_step - row.step, 40)):
            r = 1 / (1 + r)
        return Number(r, _HAND_SLACK)

    return Method("Fibonacci", ratio, reuses=True)
