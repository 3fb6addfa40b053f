"""The searches that a table may follow, as rules for placing the probes."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...methods import R
from .cells import Number
from .reading import Table

_ROUNDED_RATIOS = list(map(Number, (R, 0.618, 0.6181, 0.61803, 1 / 1.618)))


class Method(NamedTuple):
    """`ratios` takes a step, from 0, and its width. It returns each right (d - a) / (b - a)."""

    name: str
    ratios: Callable[[int, float], Sequence[Number]]
    reuses: bool = False
    grid: Mapping[str, float] = {}  # a grid has one step, which keeps the part from c to d


GOLDEN = Method("golden", lambda step, width: _ROUNDED_RATIOS, reuses=True)


def other_methods(table: Table, start: Sequence[Number]) -> Iterator[Method]:
    """Yield the methods to try if golden section doesn't fit."""
    yield Method("golden", lambda step, width: [Number(0.62)], reuses=True)
    rows, width = len(table.rows), start[1].value - start[0].value
    if rows > 1:  # in a single row, a wrong ratio is as likely as another method
        yield Method("trisection", lambda step, width: [Number(2 / 3)])
        yield from map(_fibonacci, range(rows - 1, min(rows + 6, 40)))
        for cell in (*table.rows[0], *table.rows[1]):
            off_centre = abs((cell.value - start[0].value) / width - 0.5)
            if off_centre < 0.08 and cell.unit < width / 50:
                yield _dichotomous(off_centre, cell.unit / width, width)


def _fibonacci(steps: int) -> Method:
    """Its last two probes would meet, so one of them stands a small gap from the middle."""

    def ratios(step: int, width: float) -> list[Number]:
        ratio = 0.5
        for _ in range(step + 1, steps):
            ratio = 1 / (1 + ratio)
        return [Number(ratio, 0.06 * (step == steps - 1))]

    return Method("Fibonacci", ratios, reuses=True)


def _dichotomous(off_centre: float, error: float, first_width: float) -> Method:
    """Its gap keeps the share of the width, or the length, that it has in the first step."""

    def ratios(step: int, width: float) -> list[Number]:
        growths = (1, first_width / (width or first_width))
        return [Number(0.5 + off_centre * growth, error * growth) for growth in growths]

    return Method("dichotomous", ratios)
