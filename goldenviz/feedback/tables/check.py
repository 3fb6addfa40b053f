"""Check a table of a search. Each column is a named quantity, and every number is accounted for.

The stages, in order:

    text, reading, cells   from what was handed in to a table of numbers, each with its precision
    methods, iterations    what each number of a row should be, given the row before
    headings, layout       which quantity each column is
    marking, notes         the first wrong number, and the numbers that nothing accounts for
    verdict, film          what the student reads and sees
"""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Any

from ...errors import SearchError
from ...methods import grid
from ...player.view import View, pack
from ...search import inputs
from ...search.inputs import Function
from .cells import Cell, Number
from .film import table_film
from .headings import QUANTITIES, STEPS, look_up
from .iterations import Curve
from .layout import Layout, find_layout
from .marking import Marking, mark
from .methods import GOLDEN
from .reading import read_tables
from .text import plain_text
from .verdict import table_as_read, verdict

Columns = Sequence[str | None] | None


class TableFeedback(View):
    """The verdict on a table, over a stepper that plays its numbers.

    Attributes
    ----------
    passed : bool
        Whether every number was accounted for, and is right.
    row : int or None
        The first row that is wrong or missing, from 1. Headings don't count.
    method : str
        The search that the table was checked as.
    """

    def __init__(self, marking: Marking, f: Function, fog: bool | None) -> None:
        self.passed, self.row = marking.passed, marking.row
        self.method = marking.layout.method.name
        self.words = verdict(marking)
        self._text, html = table_as_read(marking)
        super().__init__([table_film(marking, f, fog)], self.words, html)

    def packed(self) -> str:
        """Return the table and the stepper for a player, without the words."""
        return pack(self._films, table=self._table)

    def __repr__(self) -> str:
        return f"{self._title}\n\n{self._text}"


def check_table(
    table: str | Path | Iterable[Any],
    f: Function | str,
    a: float | None = None,
    b: float | None = None,
    maximize: bool = False,
    *,
    steps: int | None = None,
    columns: Columns = None,
    fog: bool | None = None,
) -> TableFeedback:
    """Check a table of golden-section search, and name its first wrong number.

    Parameters
    ----------
    table : str, Path, list or data frame
        A row for each step, with its ends, its probes, or both. Or the probes in order.
    f : callable or str
        The function, or its formula.
    a, b : float, optional
        The interval on which the table must start. A list of probes needs it.
    maximize : bool
        Whether the table looks for a maximum.
    steps : int, optional
        The number of rows that the table must have, at least.
    columns : list, optional
        The quantity in each column, such as "step", "a" or "f(c)". None ignores a column.
    fog : bool, optional
        As in `stepper`.

    Returns
    -------
    TableFeedback
        It has `passed`, `row` and `method`, and shows the table as it was read.

    Raises
    ------
    SearchError
        If the table can't be read. The message says why.

    Examples
    --------
    >>> feedback = gv.check_table([1.5279, 2.4721, 0.9], "(x - 1)^2", 0, 4)
    >>> feedback.passed, feedback.row
    (False, 3)
    """
    f, text = inputs.function(f), plain_text(table)
    tables = read_tables(text)
    given = Layout(
        Curve(f),
        start=[] if a is b is None else list(map(Number, inputs.interval(a, b))),
        maximize=bool(maximize),
        table=tables[0],
        meanings={},
        steps=0 if steps is None else inputs.whole_number("steps", steps, least=1),
    )
    if len(tables) > 1:
        marking = _mark_the_one_meant([replace(given, table=each) for each in tables], columns)
    elif len(given.table.rows) == 1 and (count := re.search(r"(\d+) probes", text)):
        marking = mark(_lay_out_grid(given, int(count[1])))
    else:
        marking = _mark_table(given, columns)
        whole = re.sub(r"(?<=\d),(?=\d{3}\b)", "", text)  # the comma in 1,528 may mark thousands
        if not marking.passed and text != whole:
            with suppress(Exception):  # f may fail at such large numbers
                other = _mark_table(replace(given, table=read_tables(whole)[0]), columns)
                marking = max(marking, other, key=lambda each: (each.passed, each.layout.score()))
    return TableFeedback(marking, f, fog)


def _mark_the_one_meant(problems: list[Layout], columns: Columns) -> Marking:
    """Of several tables, as in a sheet's key, mark the one that starts as this problem does."""
    markings = []
    for given in problems:
        with suppress(Exception):  # f may fail on another problem's interval
            markings.append(_mark_table(given, columns))
    fitting = [marking for marking in markings if marking.row != 1]
    if len(fitting) != 1:
        raise SearchError(
            f"This holds {len(problems)} tables, and {len(fitting) or 'none'} of them start as "
            "this problem does. Paste just one."
        )
    return fitting[0]


def _mark_table(given: Layout, columns: Columns) -> Marking:
    """Mark one table, and give no verdict that would rest on a guess."""
    given = _without_opening_row(given)
    table = given.table
    cells = [cell for cell in chain(*table.rows) if cell.is_number]
    is_bare = not columns and not any(map(look_up, table.headings))
    is_line = len(table.rows) == 1 and re.fullmatch(r"(x\d+)*", "".join(table.headings))
    has_an_end = any(Number(cell.value) in given.start for cell in cells)
    if not columns and (len(table.numeric_columns()) < 2 or is_line and not has_an_end):
        marking = mark(_lay_out_probes(given, cells))
    else:
        marking = mark(find_layout(_with_columns(given, columns) if columns else given))

    quantities = set(marking.layout.meanings.values())
    if not given.curve.f and not {"f(c)", "f(d)"} <= quantities:
        raise SearchError(
            "f is a mystery or an instrument, which is never read. So the table needs your "
            "values, under headings such as f(c) and f(d)."
        )
    is_early = len(table.rows) < 2 or marking.row in (1, 2)
    if is_early and not given.start and not {"a", "b"} <= quantities:
        raise SearchError("The first rows don't show where the search starts. Give a and b.")
    if len(table.rows) < 2 and quantities <= {"a", "b", *STEPS}:
        raise SearchError("This shows an interval, but no step. Add the probes, or more rows.")
    if is_bare and marking.slip and marking.unknown_columns:
        raise SearchError(
            "These numbers don't fit a search of this f and interval, and we can't tell which "
            "column is which. Add headings such as a, c, d and b, or use columns=."
        )
    return marking


def _without_opening_row(given: Layout) -> Layout:
    """A first row with the ends alone, above fuller rows, only states where the search starts."""
    first, *rest = given.table.rows
    numbers = [cell.number for cell in first if cell.is_number]
    start = given.start or numbers[-2:]
    is_short = len(numbers) in (2, 3) and len(given.table.numeric_columns()) > len(numbers) + 1
    if is_short and [x.value for x in start] == [x.value for x in numbers[-2:]]:
        return replace(given, start=start, table=given.table._replace(rows=rest))
    return given


def _with_columns(given: Layout, names: Sequence[str | None]) -> Layout:
    """Match `columns=` with all the table's columns, or with those that have numbers."""
    for indices in (range(len(given.table.headings)), given.table.numeric_columns()):
        if len(indices) == len(names) and all(name in (None, *QUANTITIES) for name in names):
            return replace(given, meanings=dict(zip(indices, names, strict=True)))
    cells = [cell.text for cell in given.table.rows[0]]
    raise SearchError(f"columns must name each of {cells}, by None or one of {list(QUANTITIES)}.")


def _lay_out_probes(given: Layout, probes: list[Cell]) -> Layout:
    """Make a table of a list, with one new probe in each step or with two."""
    if not given.start or not probes:
        raise SearchError("A list of probes needs its interval. Give a and b, such as a=0, b=4.")
    padded = [*probes, Cell("")]
    with_reuse = [padded[:2], *([probe, Cell("")] for probe in probes[2:])]
    without = [padded[i : i + 2] for i in range(0, len(probes), 2)]
    given = replace(given, meanings={0: "c", 1: "d"}, probes_may_swap=True, is_list=True)
    tables = [given.table._replace(headings=["", ""], rows=rows) for rows in (with_reuse, without)]
    return max((replace(given, table=table) for table in tables), key=Layout.score)


def _lay_out_grid(given: Layout, count: int) -> Layout:
    """A grid's one row has its step, the ends, a count of probes and the width that is left."""
    a, b = start = given.start or [x.number for x in given.table.rows[0] if x.is_number][1:3]
    given.curve.value(a.value)  # this finds out whether f reads an instrument
    f = given.curve.f or given.curve.value
    c, d = grid(f, a.value, b.value, budget=count, maximize=given.maximize).intervals[1]
    method = GOLDEN._replace(name="grid", grid={"c": c, "d": d, "evaluations": count})
    layout = replace(given, start=start, method=method)
    return layout.name_columns([*STEPS, "a", "b", "next width", "evaluations"])
