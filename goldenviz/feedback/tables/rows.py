"""A table's rows as steps of a search, in the course's own letters."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from ...errors import SearchError
from ...search.wording import cut_short
from .cells import Cell, number_in
from .columns import Layout, has_ends_after
from .grids import Grid
from .number import Number
from .partial import ends_around

PLACES, VALUES = ("a", "c", "d", "b"), ("fc", "fd")
LARGEST_PLACE = 1e300  # beyond this, a width may overflow
_LONGEST_QUOTE = 40


@dataclass(frozen=True)
class Row:
    """`numbers` has "a", "c", "d", "b", "fc" and "fd", except for those that were left blank."""

    position: int  # from 1
    step: int  # by the table's own count, which may start anywhere and skip rows
    numbers: dict[str, Number]
    follows_on: bool  # false for the first row, and for one that comes after a gap
    cells: Sequence[Cell] = ()

    def __getitem__(self, role: str) -> Number:
        return self.numbers[role]

    def changed(self, role: str, number: Number) -> "Row":
        return replace(self, numbers=self.numbers | {role: number})


def shortened(text: str) -> str:
    """A student's text, short enough to quote."""
    return cut_short(" ".join(text.split()), _LONGEST_QUOTE)


def rows_of(grid: Grid, layout: Layout) -> list[Row]:
    """Each has the interval before its cut. If the table shows none, row 1 gets it from c and d."""
    ends_after = has_ends_after(grid, layout)
    kept: dict[str, Number] = {}  # by the cut in the row above
    counter = next((i for i in grid.counters() if i not in layout.values()), None)
    rows: list[Row] = []
    after_dots = False
    for cells in grid.rows:
        if cells[0].text == "...":
            after_dots = True
            continue
        if all(cells[index].is_blank for index in layout.values()):
            continue
        position = len(rows) + 1
        _refuse_words(grid, layout, cells, position)
        count = None if counter is None else cells[counter].value
        next_step = rows[-1].step + 1 if rows else 1
        step = next_step if count is None else int(count)
        numbers = _numbers(cells, layout)
        before = kept
        if ends_after:
            kept = {end: numbers.pop(end) for end in "ab" if end in numbers}
        is_gap = not rows or after_dots or (step > next_step and _is_far_on(rows[-1], numbers))
        if not is_gap:
            numbers |= before
        numbers = numbers or kept  # the first interval may have a row of its own
        if not rows and {"a", "b"} <= numbers.keys():
            numbers = _as_first_row(numbers, cells, grid, layout)
        elif not rows and {"c", "d"} <= numbers.keys() and (ends_after or "a" not in layout):
            numbers |= ends_around(numbers["c"], numbers["d"])
        rows.append(Row(position, step, numbers, not is_gap, cells))
        after_dots = False
    rows[-1] = _with_ends_in_place(rows[-1])
    if kept:
        blanks = [Cell("")] * len(grid.headings)
        rows.append(Row(len(rows) + 1, rows[-1].step + 1, kept, True, blanks))
    for row in rows:
        if not row.follows_on and not {"a", "b"} <= row.numbers.keys():
            raise SearchError(f"Row {row.position} lacks an end of its interval. Fill in both.")
    _refuse_unusable_start(rows[0])
    _refuse_old_and_new(rows)
    return rows


def _refuse_words(grid: Grid, layout: Layout, cells: Sequence[Cell], position: int) -> None:
    for role, index in layout.items():
        cell = cells[index]
        if cell.is_word or (role in PLACES and abs(cell.value or 0) > LARGEST_PLACE):
            column = shortened(grid.headings[index]) or f"column {index + 1}"
            raise SearchError(
                f"Row {position} has {shortened(cell.text)!r} under {column}, which we can't read "
                "as a number. Write just the number there, such as 1.5279."
            )


def _numbers(cells: Sequence[Cell], layout: Layout) -> dict[str, Number]:
    numbers = {}
    for roles in (PLACES, VALUES):
        peers = {role: cells[layout[role]] for role in roles if role in layout}
        for role, cell in peers.items():
            if number := number_in(cell, list(peers.values())):
                numbers[role] = number
    return numbers


def _as_first_row(
    numbers: dict[str, Number], cells: Sequence[Cell], grid: Grid, layout: Layout
) -> dict[str, Number]:
    """The first row often has round numbers, which are more exact than they look."""
    numbers = dict(numbers)
    places = numbers.keys() & PLACES
    if is_coarse(numbers) or "c" not in layout:  # such as 0, 0.4, 0.6 and 1
        peers = [cell for row in grid.rows[:2] for cell in row]
        for role in places:
            numbers[role] = number_in(cells[layout[role]], peers) or numbers[role]
    # The ends were given, not worked out. So 10 beside 3.82 means 10.00, and not 10.0.
    finest = min(numbers[role].error for role in places)
    for role in "ab":
        if numbers[role].value.is_integer():
            numbers[role] = replace(numbers[role], error=finest)
    return numbers


def is_coarse(numbers: dict[str, Number]) -> bool:
    """Whether a row has so few digits that wrong probes could pass for right ones."""
    errors = [numbers[role].error for role in "cd" if role in numbers]
    return min(errors, default=0) > (numbers["b"].value - numbers["a"].value) / 20


def _is_far_on(before: Row, numbers: dict[str, Number]) -> bool:
    """Whether a jump in the count is a real gap: the interval has shrunk by more than one step."""
    for left, right in ("ab", "cd"):
        if {left, right} <= before.numbers.keys() & numbers.keys():
            width = numbers[right].value - numbers[left].value
            return width < 0.48 * (before[right].value - before[left].value)
    return False


def _with_ends_in_place(last: Row) -> Row:
    """A last row of just two places is the last interval, under whichever headings it stands."""
    places = sorted((last[role] for role in PLACES if role in last.numbers), key=lambda x: x.value)
    if len(last.numbers) == len(places) == 2 and last.numbers.keys() == {"a", "c"}:
        return replace(last, numbers={"a": places[0], "b": places[1]})
    return last


def _refuse_old_and_new(rows: Sequence[Row]) -> None:
    """Some programs keep the survivor in one variable, on whichever side it is."""
    full = [row for row in rows if row.numbers.keys() >= set(PLACES)]
    crossed = [row for row in full if row["c"].value > row["d"].value]
    mirrored = [row for row in crossed if (row["c"] - row["a"]).agrees(row["b"] - row["d"])]
    for role in "cd" if mirrored and len(full) > 2 else "":
        if all(any(row[role].agrees(above[p]) for p in "cd") for above, row in pairwise(full)):
            raise SearchError(
                f"In row {mirrored[0].position} the two probes have changed sides. "
                "Keep one column for the left probe and one for the right, each with its value."
            )


def _refuse_unusable_start(first: Row) -> None:
    if first["a"].value >= first["b"].value:
        raise SearchError(
            f"Row 1 runs from {first['a'].text} to {first['b'].text}, which is no interval. "
            "Its left end must be below its right end."
        )
