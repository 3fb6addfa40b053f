"""Judge a table whose layout is known: its first wrong number, and what nothing accounts for."""

import math
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from ...search.inputs import evaluate
from .cells import Cell
from .headings import STEPS, VALUES
from .iterations import Iteration
from .layout import Layout
from .notes import find_wrong_notes

_ENDS = {*STEPS, "a", "b", "f(a)", "f(b)", "width", "half width", "midpoint", "f(midpoint)"}


class Slip(NamedTuple):
    iteration: Iteration
    quantity: str
    column: int
    cell: Cell


class Marking(NamedTuple):
    layout: Layout
    iterations: Sequence[Iteration]  # without a last row that has only the ends
    slip: Slip | None
    unknown_columns: Sequence[int]
    unknown_notes: Sequence[tuple[str, str]]  # a number, and its line

    @property
    def passed(self) -> bool:
        return not (self.row or self.unknown_columns or self.unknown_notes)

    @property
    def row(self) -> int | None:
        """The first row that is wrong or missing. In a list, the number of the probe."""
        row, column = len(self.iterations) + 1, 0
        if self.slip:
            row, column = self.slip.iteration.row, self.slip.column
        elif row > self.layout.steps:
            return None
        if not self.layout.is_list:
            return row
        before = list(chain(*self.layout.table.rows))[: 2 * (row - 1) + column]
        return sum(cell.is_number for cell in before) + 1


def mark(layout: Layout) -> Marking:
    """Find the first wrong number, in the order in which a student works them out."""
    rows = layout.walk(follow=False)
    is_closing = {"a", "b"} <= rows[-1].cells.keys() <= _ENDS and rows[0].cells.keys() - _ENDS
    steps = rows[:-1] if is_closing else rows
    slip = next(chain.from_iterable(_find_slips(row, len(steps)) for row in rows), None)
    columns = [i for i in layout.table.numeric_columns() if i not in layout.meanings]
    notes = [] if slip else find_wrong_notes(layout.table.notes, steps)
    if notes and not is_closing and _take_other_cut(layout.table.notes, steps):
        notes = []
    return Marking(layout, steps, slip, columns, notes)


def _take_other_cut(notes: Sequence[str], steps: Sequence[Iteration]) -> bool:
    """After a tie in the last row, make the cut that the notes follow from, if there is one."""
    last, kept = steps[-1], steps[-1].kept
    for part in (part for part in last.parts_allowed() if part != kept):
        last.keep(part)
        if not any(_find_slips(last, len(steps))) and not find_wrong_notes(notes, steps):
            return True
    last.keep(kept)
    return False


def _find_slips(row: Iteration, last_row: int) -> Iterator[Slip]:
    for quantity, column, cell in row.entries:
        if cell.is_number:
            is_right = row.accepts(quantity, cell) or quantity in VALUES and not row.problem.curve.f
        else:
            is_right = _may_be_blank(row, quantity, last_row)
        if not is_right:
            if quantity in VALUES:
                _require_value(row, quantity[2:-1])
            yield Slip(row, quantity, column, cell)
    for probe in "cd":
        _require_value(row, probe)


def _require_value(row: Iteration, point: str) -> None:
    """Raise the error that a search would, if f has no value at this point."""
    curve, x = row.problem.curve, row.known(point).value
    if math.isnan(curve.value(x)) and curve.f:
        evaluate(curve.f, x)


def _may_be_blank(row: Iteration, quantity: str, last_row: int) -> bool:
    """What is carried down need not be written again, nor the last cut made."""
    if row.row > last_row or quantity in STEPS:
        return True
    is_optional = (
        quantity.startswith("next")
        and row.row == last_row
        or quantity.startswith("ea")
        and row.row == 1
    )
    return (row.carries(quantity) or is_optional) and not row.cells.keys() <= set(STEPS)
