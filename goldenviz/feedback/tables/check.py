"""Is my table right? The verdict, over a stepper that plays the student's own numbers.

Each stage has its own files, in this order:

    given, text, spaces, lines   from what was handed in to lines of cells
    pieces, grids, cells         from lines to a grid of numbers, and how exact each one is
    columns, partial, rows       what each column means, and the steps that the rows show
    method                       which search that is
    placing, judge, extras       what belongs in each cell
    marking, probe_list, doubts  the first slip, in a table or in a list of probes
    grid_search                  the one row that gv.grid prints
    causes, words, film          what the student reads and sees
"""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import dropwhile
from pathlib import Path
from typing import Any

from ...errors import SearchError
from ...player.view import View
from ...search import inputs
from ...search.inputs import Function, Interval
from .cells import is_number, read_cell
from .columns import place_columns, with_values
from .doubts import refuse_few_digits, refuse_last_reading
from .film import table_film
from .given import MOST_ROWS, EndsNeeded, text_of, too_long
from .grid_search import counts_its_probes, mark_grid
from .grids import Grid, grids_in
from .lines import Line, is_row, pair_in
from .marking import Marking, curve_for, mark_table
from .number import Number
from .probe_list import mark_probes
from .rows import rows_of
from .text import lines_in
from .words import verdict


class TableFeedback(View):
    """`passed` says whether the table is right. If it is not, `row` is the first wrong one.

    Rows count from 1, and headings don't count. `method` is the search that it was read as.
    """

    def __init__(self, marking: Marking, fog: bool | None) -> None:
        self.passed = marking.slip is None
        self.row = marking.number_of(marking.slip) if marking.slip else None
        self.method = marking.method.name
        super().__init__([table_film(marking, fog)], verdict(marking))

    def __repr__(self) -> str:
        return self._title


def check_table(
    table: str | Path | Iterable[Any],
    f: Function | str,
    a: float | None = None,
    b: float | None = None,
    maximize: bool = False,
    *,
    fog: bool | None = None,
) -> TableFeedback:
    """Check a table of golden-section search, and name its first wrong number.

    `table` is pasted text or a Path, with a row for each step: its ends, its two probes, or both.
    Or it is a list of the probes in order, and then a and b are needed. A table that can't be
    read, or has too few digits to judge by, is a SearchError, which says why. `fog` is as in
    `stepper`.

    >>> feedback = gv.check_table([1.5279, 2.4721, 0.9], "(x - 1)^2", 0, 4)
    >>> feedback.passed, feedback.row
    (False, 3)
    """
    return TableFeedback(mark(table, f, a, b, maximize), fog)


def mark(
    table: Any, f: Function | str, a: float | None, b: float | None, maximize: bool
) -> Marking:
    text = text_of(table)
    f = inputs.function(f)
    if (a is None) != (b is None):
        raise SearchError("Give both ends, a and b, or neither.")
    start = None if a is None else inputs.interval(a, b)
    lines = lines_in(text)
    if probes := _probes_in(lines, start):
        if len(probes) > MOST_ROWS:
            raise too_long()
        marking = mark_probes(probes, f, start, bool(maximize))
    elif counts_its_probes(grid := _grid_in(lines, f, start)):
        return mark_grid(grid, f, start, bool(maximize))
    else:
        marking = mark_table(grid, text, f, start, bool(maximize))
    if marking.slip is None:
        refuse_few_digits(marking.judged)
    elif marking.grid is None or marking.grid.is_ours:
        refuse_last_reading(marking.judged, marking.slip)
    return marking


def _grid_in(lines: Sequence[Line], f: Function, start: Interval | None) -> Grid:
    grids = grids_in(lines)
    if sum(len(grid.rows) for grid in grids) > MOST_ROWS:
        raise too_long()
    if not grids:
        raise SearchError(
            "We found no table. It needs a row for each step, with the two ends and the two "
            "probes, such as: 0  1.5279  2.4721  4. Or give the probes in order, with a and b."
        )
    return grids[0] if len(grids) == 1 else _the_one_meant(grids, f, start)


def _probes_in(lines: Sequence[Line], start: Interval | None) -> list[str]:
    """The cells of a text that is one column or one line of numbers. A heading may be above it."""
    rows = [[cell.strip(",") for cell in line if cell] for line in lines]
    rows = list(dropwhile(lambda row: not is_row(row), rows))
    if all(len(row) == 1 and not pair_in(row[0]) for row in rows):
        return [row[0] for row in rows]
    if len(lines) == 1 and all(map(is_number, rows[0])):
        if start is None:
            raise EndsNeeded(
                "One line of numbers may be a row of a table, or the probes in order. "
                "Give the ends of the interval too, such as a=0, b=4."
            )
        values = [read_cell(cell).value for cell in rows[0]]
        is_a_step = any(end in values for end in start)  # then it is a table of one row
        return [] if is_a_step else rows[0]
    return []


def _the_one_meant(grids: Sequence[Grid], f: Function, start: Interval | None) -> Grid:
    """Of several tables, as in a sheet's key, the one that starts with this f and interval."""
    searches, fitting = [], []
    for grid in grids:
        with suppress(SearchError):  # it is a table of something else
            places = place_columns(grid)
            curve = curve_for(grid, places, f)
            first = rows_of(grid, with_values(grid, places, [curve]))[0]
            searches.append(grid)
            pairs = [(first[end], Number(x)) for end, x in zip("ab", start or (), strict=False)]
            for role in "cd":
                if {role, "f" + role} <= first.numbers.keys():
                    pairs.append((first["f" + role], curve.at(first[role])))
            if pairs and all(written.agrees(true) for written, true in pairs):
                fitting.append(grid)
    if len(searches) <= 1:
        remark = "Other rows of numbers, which don't continue this table, were not checked."
        return (searches or grids)[0].with_remark(remark)
    if len(fitting) != 1:
        advice = "Paste just one" if start or not fitting else "Give a and b, or paste just one"
        raise EndsNeeded(
            f"This holds {len(searches)} tables, and {len(fitting) or 'none'} of them start with "
            f"this f{' and interval' if start else ''}. {advice}."
        )
    number = searches.index(fitting[0]) + 1
    remark = f"Of the {len(searches)} tables there, we checked only number {number}."
    return fitting[0].with_remark(remark)
