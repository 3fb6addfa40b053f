"""Find what each column of a table means, and which method the table follows.

Two columns, the ends or the probes, settle all the rest. So each pair is tried in those roles, and
the other columns are named by what then follows. The layout that stays right the longest wins, and
of equals the plainest. Those trials never call f: only the winner's values are looked at.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise, permutations, product

from ...errors import SearchError
from .cells import POINTS, QUANTITIES, STEPS, Number, look_up, simplify
from .iterations import GOLDEN, Curve, Layout, Method
from .reading import drop_blanks

_WITHOUT_F = (*STEPS, *POINTS, "width", "midpoint", "distance", "best", "next width")
# The likeliest come first. The part that is cut off needs a heading, or wrong cuts pass as it.
_UNDER_ANY_HEADING = (*_WITHOUT_F, "f(c)", "f(d)", *(q for q in QUANTITIES if "cut" not in q))
_MAX_FINALISTS = 6
_AFTER_CUT = {"a": "next a", "b": "next b"}


def find_layout(given: Layout) -> Layout:
    """Return the best way to read a table. `given` has what the user has said."""
    pairs = sorted(_propose(given), key=lambda pair: _count_slips(_cut_short(pair, 6)))
    if not pairs:
        raise SearchError(
            "We can't tell which columns hold the ends or the probes. Give them headings such as "
            "a, c, d and b, or name them with columns=."
        )
    # A pair's own numbers rule most pairs out. A short table keeps any that has a right row.
    finalists = pairs[:_MAX_FINALISTS]
    golden = finalists if len(given.table.rows) > 2 else pairs
    golden = [pair for pair in golden if 0 in _count_slips(_cut_short(pair, 6))] or golden
    best = _choose(map(_try, golden))
    if wrong := sum(_count_slips(best)):
        # Another method must leave fewer points wrong, and less than one for each row.
        limit = min(wrong, len(best.table.rows))
        others = [_try(pair, each) for pair in finalists for each in _other_methods(pair)]
        best = _choose([best, *(other for other in others if sum(_count_slips(other)) < limit)])

    points = {i: quantity for i, quantity in best.meanings.items() if quantity in POINTS}
    best = replace(
        best, table=given.table, curve=given.curve, meanings={**points, **given.meanings}
    )
    plain, negated = (name_columns(replace(best, sign=sign)) for sign in (1, -1))
    first = negated.walk()[0]  # values of -f are right only if the cuts allow for the sign
    is_negated = sum(count_misses(negated)) < sum(count_misses(plain))
    return negated if is_negated and first.cut in first.allow_cuts() else plain


def count_misses(layout: Layout, most: float = math.inf) -> list[float]:
    """Count each row's unknown cells, and its wrong ones up to `most`.

    Such lists compare from row 1 down, so the least belongs to the layout that is right longest.
    """
    # A known heading is no evidence here: it gets a meaning in the end, in any layout.
    unknown = sum(not look_up(layout.table.headings[i]) for i in layout.unknown_columns)
    return [min(len(row.find_slips()), most) + unknown for row in layout.walk()]


def _count_slips(layout: Layout) -> list[int]:
    """Count the wrong ends and probes of each row."""
    return [len(row.find_slips(POINTS)) for row in layout.walk()]


def _choose(layouts: Iterable[Layout]) -> Layout:
    """Return the layout that stays right the longest. A slip counts once, whatever it spoils."""
    return min(layouts, key=partial(count_misses, most=1))


def _cut_short(layout: Layout, rows: int) -> Layout:
    """Keep the first rows for a trial, without f, which may be costly or fail in odd places."""
    return replace(
        layout, table=layout.table._replace(rows=layout.table.rows[:rows]), curve=Curve(None)
    )


def _try(pair: Layout, method: Method = GOLDEN) -> Layout:
    return name_columns(replace(_cut_short(pair, 40), method=method), is_trial=True)


def _propose(given: Layout) -> Iterator[Layout]:
    """Yield a layout for each pair of columns that may be ends or probes, the plainest first."""
    layouts = [given, replace(given, ends_after=True)]
    if given.given:
        layouts.append(replace(given, first_row=0))
    first, columns = given.table.rows[0], given.table.numeric_columns()[:10]
    for layout, (i, j) in product(layouts, permutations(columns, 2)):
        partners = {"c": "d", "next a": "next b"} if layout.ends_after else {"c": "d", "a": "b"}
        lefts, rights = _allow(layout, i), _allow(layout, j)
        for left in dict.fromkeys(lefts):
            # Only a heading can say that the larger number is on the left.
            if partners.get(left) in rights and (left == lefts[0] or first[i] < first[j]):
                meanings = {**given.meanings, i: left, j: partners[left]}
                may_swap = left == "c" and not (_is_known(lefts) or _is_known(rights))
                pair = replace(layout, meanings=meanings, probes_may_swap=may_swap)
                if pair.start["a"].value < pair.start["b"].value:
                    yield pair


def name_columns(layout: Layout, is_trial: bool = False) -> Layout:
    """Give each unnamed column the quantity that it equals in most rows.

    A known heading gets one of its quantities, however much of its column is wrong. Any other
    column may be right in just one row of two, or repeat another. A trial grants that only to the
    headings of points, or a wrong pair could explain too much.
    """
    rows, table = layout.walk(), layout.table
    # The headings that allow the least choose first.
    for i in sorted(layout.unknown_columns, key=lambda i: len(_allow(layout, i))):
        column, allowed = table.column(i), _allow(layout, i)
        count, taken = len(drop_blanks(column)), set(layout.meanings.values()).difference(STEPS)
        quantities = [q for q in allowed if q not in taken and (q in _WITHOUT_F or not is_trial)]
        limit = (count - 1) // 2  # of wrong cells
        if _is_known(allowed) and (allowed[0] in POINTS or not is_trial):
            limit = len(rows)
        elif not is_trial:
            quantities += [q for q in allowed if q in taken]
            limit += count == 2

        fits: dict[str, tuple[int, list[bool]]] = {}
        for quantity in quantities:
            wrong = [not row.accepts(quantity, x) for row, x in zip(rows, column, strict=True)]
            if sum(wrong) <= (0 if quantity in taken else limit):
                fits[quantity] = sum(wrong), wrong
            if not any(wrong):
                break  # to look further would only cost calls of f
        if fits:
            meaning = min(fits, key=fits.__getitem__)
            layout = replace(layout, meanings={**layout.meanings, i: meaning})
    return layout


def _is_known(allowed: Sequence[str]) -> bool:
    return len(allowed) < len(_UNDER_ANY_HEADING)


def _allow(layout: Layout, column: int) -> Sequence[str]:
    """Return the quantities that a column may be, given what others are."""
    if column in layout.meanings:
        return [layout.meanings[column]]
    headings = layout.table.headings
    for i, quantity in layout.meanings.items():  # f(x1) and f1 are f at whichever point x1 is
        x = simplify(headings[i])
        spellings = (f"f({x})", f"g({x})", f"f{x}", f"f{x.removeprefix('x')}")
        if x and simplify(headings[column]) in spellings and f"f({quantity})" in QUANTITIES:
            return [f"f({quantity})"]
    cells = layout.table.column(column)
    rises = [below.value - x.value for x, below in pairwise(cells)]
    # So coarse a column would pass for a probe, if it were tried as one.
    is_count = cells[0].unit >= 1 and 2 * rises.count(1) > len(rises)
    quantities = look_up(headings[column]) or (STEPS if is_count else _UNDER_ANY_HEADING)
    return [_AFTER_CUT.get(q, q) for q in quantities] if layout.ends_after else quantities


def _other_methods(layout: Layout) -> Iterator[Method]:
    """Yield the methods to try if golden section doesn't fit."""
    yield Method("golden", lambda step, width: [Number(0.62)], reuses=True)
    rows, a = layout.table.rows, layout.start["a"].value
    width = layout.start["b"].value - a
    if len(rows) > 1:  # in a single row, a wrong ratio is as likely as another method
        yield Method("trisection", lambda step, width: [Number(2 / 3)])
        for cell in (*rows[0], *rows[1]):
            offset = abs(cell.value - a - width / 2)
            if offset < 0.08 * width and cell.unit < width / 50:
                yield Method("dichotomous", partial(_dichotomous_ratios, offset, cell.unit, width))
        for steps in range(len(rows) - 1, min(len(rows) + 6, 40)):
            yield Method("Fibonacci", partial(_fibonacci_ratios, steps), reuses=True)


def _fibonacci_ratios(steps: int, step: int, width: float) -> list[Number]:
    """Return the ratio. The last two probes would meet, so one stands a small gap aside."""
    ratio = 0.5
    for _ in range(step + 1, steps):
        ratio = 1 / (1 + ratio)
    return [Number(ratio, 0.06 * (step == steps - 1))]


def _dichotomous_ratios(
    offset: float, error: float, first_width: float, step: int, width: float
) -> list[Number]:
    """Return two ratios: the first gap may keep its share of the width, or its length."""
    return [Number(0.5 + offset / w, error / w) for w in (first_width, width) if w]
