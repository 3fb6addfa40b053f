"""Which columns hold the ends, the probes and their values.

The numbers decide, because books disagree on whether x1 is the left probe, and on whether d is a
place or a distance. Headings settle what the numbers leave open.
"""

import math
import re
from collections.abc import Sequence
from itertools import combinations, permutations

from ...errors import SearchError
from ...search.methods import R
from .cells import number_in
from .curve import Curve
from .grids import Grid, plain_name
from .partial import ends_come_after, is_midpoint, partial_layout

Layout = dict[str, int]  # from "a", "c", "d", "b", "fc" and "fd" to a column. Some may be absent
Places = Sequence[float]  # a, c, d and b in one row. A blank is NaN

_ROWS_TRIED = 8
_NEAR = 0.02  # as a share of the row's width
_USUAL_ENDS = [("a", "b"), ("ak", "bk"), ("xl", "xu"), ("xl", "xr"), ("lo", "hi"), ("l", "u")]
_USUAL_ENDS += [("left", "right"), ("lower", "upper"), ("low", "high")]
_USUAL_PROBES = [{"c", "d"}, {"x1", "x2"}, {"λ", "μ"}, {"lambda", "mu"}, {"λk", "μk"}, {"p", "q"}]
USUAL_NAMES = {name for pair in (*_USUAL_ENDS, *_USUAL_PROBES) for name in pair}


def with_values(grid: Grid, places: Layout, curves: Sequence[Curve]) -> Layout:
    """`curves` are f, and then the ways in which a student may have misread it."""
    layout = dict(places)
    if "c" not in layout:
        return layout
    taken = {*places.values(), *grid.counters()}
    others = [i for i in numeric_columns(grid) if i not in taken]
    for role in "cd":
        for i in others:
            if _names_value_of(grid.headings[i], grid.headings[layout[role]]):
                layout["f" + role] = i
    if {"fc", "fd"} <= layout.keys():
        return layout
    for curve in curves:
        if found := _value_columns(grid, layout, others, curve):
            return layout | found
    return layout


def numeric_columns(grid: Grid) -> list[int]:
    columns = range(len(grid.headings))
    return [i for i in columns if any(cell.value is not None for cell in grid.column(i))]


def looks_like_a_value(heading: str) -> bool:
    return bool(re.fullmatch(r"-?[fgy] ?[(_].*|f\w{0,2}|y\d", heading.lower()))


def place_columns(grid: Grid) -> Layout:
    """The columns of a, c, d and b: the four that behave most like them, or else two of them."""
    if grid.headings[7:9] == ["new", "width after"]:  # a watched search may put its probes anywhere
        return {"a": 1, "c": 2, "d": 3, "b": 4}
    columns = [i for i in numeric_columns(grid) if not looks_like_a_value(grid.headings[i])]
    rows = _first_rows(grid)

    counters = set(grid.counters())
    names = [plain_name(heading) for heading in grid.headings]
    with_a_value = {i for i in columns if any(_names_value_of(name, names[i]) for name in names)}
    named = [i for i in columns if names[i] in USUAL_NAMES][:8]
    candidates = {four for four in permutations(named, 4) if all(_are_usual(names, four))}
    for values in rows[:3]:
        rising = sorted((i for i in columns if math.isfinite(values[i])), key=values.__getitem__)
        candidates.update(combinations(rising, 4))

    def merit(four: tuple[int, ...]) -> float:
        likeness = _likeness([[values[i] for i in four] for values in rows])
        hints = (0, 3, 10)[sum(_are_usual(names, four))]  # one pair of names may be a chance
        hints += 2 * len(with_a_value.intersection(four[1:3]))
        return likeness + hints - 3 * len(counters.intersection(four))

    best = max(sorted(candidates), key=merit, default=None)
    # A search scores 4 in its first row and 7 in each later one. Other numbers score 1 or 2.
    whole: Layout = {}
    if best and merit(best) >= 2.5 * len(rows) and not ends_come_after(rows, best):
        whole = dict(zip("acdb", best, strict=True))
        is_golden = any(_row_likeness([values[i] for i in best]) == 4 for values in rows[:3])
        if all(_are_usual(names, best)) or (is_golden and counters.isdisjoint(best)):
            return whole

    def is_usual(pair: tuple[int, int]) -> bool:
        return any(_are_usual(names, (pair[0], *pair, pair[1]))) or with_a_value >= set(pair)

    part = partial_layout(rows, [i for i in columns if i not in counters], is_usual)
    if not whole and not part:
        raise SearchError(
            "We can't tell which columns hold the ends of the interval, and which the two probes. "
            "Give each step a row, under headings such as a, c, d, b, f(c), f(d)."
        )
    if not whole or not part:
        return whole or part
    # Beside the ends, a count or a midpoint may pass for one more place.
    has_a_midpoint = any(is_midpoint(rows, whole["a"], whole[x], whole["b"]) for x in "cd")
    if counters.intersection(whole.values()) or has_a_midpoint:
        return part
    is_named = any(_are_usual(names, list(whole.values())))
    return whole if is_named or part.items() <= whole.items() else part


def has_ends_after(grid: Grid, layout: Layout) -> bool:
    """Whether each row shows the interval after its cut, and not the one before."""
    if grid.is_ours or not layout.keys() >= set("acdb"):
        return False
    return ends_come_after(_first_rows(grid), [layout[role] for role in "acdb"])


def _first_rows(grid: Grid) -> list[list[float]]:
    rows = grid.rows[:_ROWS_TRIED]
    return [[math.nan if cell.value is None else cell.value for cell in row] for row in rows]


def _likeness(rows: Sequence[Places]) -> float:
    """How much these places look like a search, within each row and from one row to the next."""
    above = rows[0]
    score = _row_likeness(above)
    for row in rows[1:]:
        a, c, d, b = above
        near = _NEAR * (b - a)
        tries = []
        for carried in ((a, math.nan, c, d), (c, d, math.nan, b)):  # keeping the left or the right
            pairs = list(zip(row, carried, strict=True))
            filled = [old if math.isnan(x) else x for x, old in pairs]
            follows = sum(abs(x - old) < near for x, old in pairs)
            tries.append((follows + _row_likeness(filled), filled))
        best, above = max(tries, key=lambda each: each[0])
        score += best
    return score


def _row_likeness(row: Places) -> float:
    a, c, d, b = row
    if not a < c < d < b:
        return 0
    gaps = [(c - a) - (b - d), b - R * (b - a) - c, a + R * (b - a) - d]
    return 1 + sum(abs(gap) < _NEAR * (b - a) for gap in gaps)


def _are_usual(names: Sequence[str], four: Sequence[int]) -> tuple[bool, bool]:
    """Whether these columns are headed as ends often are, and as probes often are."""
    a, c, d, b = (names[i] for i in four)
    return (a, b) in _USUAL_ENDS, {c, d} in _USUAL_PROBES


def _names_value_of(heading: str, place: str) -> bool:
    """Such as f(x1), fx1, f1 or y1, for x1."""
    name, place = plain_name(heading), plain_name(place)
    return bool(place) and name[:1] in ("f", "g", "y") and name[1:] in (place, place.lstrip("x"))


def _value_columns(grid: Grid, layout: Layout, others: Sequence[int], curve: Curve) -> Layout:
    """The two columns that agree with the curve at the probes, in half of their cells at least."""
    if not curve.is_known:
        return {}
    hits = {(role, i): _hits(grid, layout[role], i, curve) for role in "cd" for i in others}
    best: Layout = {}
    best_score = 0
    for fc, fd in permutations(others, 2):
        left, right = hits["c", fc], hits["d", fd]
        score = sum(left + right) * 2 - len(left + right)
        if any(left) and any(right) and score >= 0 and (not best or score > best_score):
            best, best_score = {"fc": fc, "fd": fd}, score
    return best


def _hits(grid: Grid, place: int, value: int, curve: Curve) -> list[bool]:
    hits = []
    for row in grid.rows[:_ROWS_TRIED]:
        x, y = number_in(row[place], row), number_in(row[value], row)
        if x and y:
            hits.append(curve.at(x).agrees(y))
    return hits
