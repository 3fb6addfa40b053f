"""Tables that show less than a whole step in each row. The judge fills in what they leave out.

One kind has only the probes. One has the probes, and the interval after their cut.
One has only the intervals.
"""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise, permutations

from ...search.methods import R
from .number import Number

Values = Sequence[Sequence[float]]  # a table's first few rows. A blank is NaN
Pair = tuple[int, int]


def partial_layout(
    rows: Values, columns: Sequence[int], is_usual: Callable[[Pair], bool]
) -> dict[str, int]:
    """The columns of whichever places the table shows, or none. `is_usual` judges headings."""

    def merit(four: Sequence[int]) -> tuple[int, int]:
        a, _, _, b = four
        carries = sum(above[a] == row[a] or above[b] == row[b] for above, row in pairwise(rows))
        return _count_cuts(rows, four), carries

    if probes := _shrinking_pair(rows, columns, is_usual, changes_sides=True):
        others = [i for i in columns if i not in probes]
        fours = [(a, *probes, b) for a, b in permutations(others, 2)]
        four = max(fours, key=merit, default=None)
        if four and ends_come_after(rows, four):
            return dict(zip("acdb", four, strict=True))
        return dict(zip("cd", probes, strict=True))
    ends = _shrinking_pair(rows, columns, is_usual, changes_sides=False)
    if ends is None:
        return {}
    a, b = ends
    inside = [i for i in columns if i != a and all(row[a] <= row[i] < row[b] for row in rows)]
    inside = [i for i in inside if not is_midpoint(rows, a, i, b)]
    return {"a": a, "b": b} if len(inside) < 2 else {}  # those two may be probes, far from right


def is_midpoint(rows: Values, a: int, column: int, b: int) -> bool:
    hits = [abs(2 * row[column] - row[a] - row[b]) < (row[b] - row[a]) / 25 for row in rows]
    return sum(hits) > len(rows) / 2


def _shrinking_pair(
    rows: Values, columns: Sequence[int], is_usual: Callable[[Pair], bool], changes_sides: bool
) -> Pair | None:
    """Two columns that close in by r at each step, while one of their numbers is carried on.

    An end is carried on in its own column, and a probe changes sides.
    """

    def merit(pair: Pair) -> int:
        carries = shrinks = 0
        for above, below in pairwise([row[i] for i in pair] for row in rows):
            gap = above[1] - above[0]
            carried = above[::-1] if changes_sides else above
            if any(abs(x - old) < gap / 10 for x, old in zip(below, carried, strict=True)):
                carries += 1
                shrinks += abs(below[1] - below[0] - R * gap) < gap / 15
        return carries + shrinks + is_usual(pair) if shrinks or is_usual(pair) else 0

    best = max(permutations(columns, 2), key=merit, default=None)
    return best if best and merit(best) >= max(len(rows) - 1, 2) else None


def ends_come_after(rows: Values, four: Sequence[int]) -> bool:
    """Whether the ends in these columns are those that each row's cut leaves."""
    uncut = 0
    for a, c, d, b in ([row[i] for i in four] for row in rows):
        uncut += abs((c - a) - (b - d)) < (d - c) / 4
    cuts = _count_cuts(rows, four)
    return 2 * cuts >= len(rows) and cuts > uncut


def _count_cuts(rows: Values, four: Sequence[int]) -> int:
    count = 0
    for a, c, d, b in ([row[i] for i in four] for row in rows):
        near = (d - c) / 20
        count += (abs(a - c) < near and d < b) or (abs(b - d) < near and a < c)
    return count


def ends_around(c: Number, d: Number) -> dict[str, Number]:
    """The interval that has these golden probes, written with as few digits as they allow."""
    ends = {}
    for role, near, far in (("a", c, d), ("b", d, c)):
        end = near + (near - far) * Number(1 / R, 1e-3)  # 0.618 for r makes this much difference
        decimals = -math.ceil(math.log10(2 * end.error))
        short = round(end.value, decimals)
        short = short if end.agrees(Number(short)) else round(end.value, decimals + 1)
        ends[role] = Number(end.value, end.error, f"{short:z.15g}")
    return ends
