"""Check a table of a search. Each column is a named quantity, and every number is accounted for.

The stages, in order:

    reading, cells   from what was handed in to a table of numbers, each with its precision
    iterations       what each number of a row should be, given the row before
    layout           which quantity each column is, and which method the table follows
    marking          the first wrong number, and the lines under the table
    verdict          what the student reads and sees
"""

import math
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
from .cells import QUANTITIES, STEPS, Number, look_up
from .iterations import GOLDEN, Curve, Layout
from .layout import count_misses, find_layout, name_columns
from .marking import Marking
from .reading import Table, drop_blanks, plain_text, read_tables
from .verdict import draw_film, write_table, write_verdict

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
        self.words = write_verdict(marking)
        self._text, html = write_table(marking)
        super().__init__([draw_film(marking, f, fog)], self.words, html)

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
        A row for each iteration, with its ends, its probes, or both. Or the probes in order.
    f : callable or str
        The function, or its formula.
    a, b : float, optional
        The interval on which the table must start. A list of probes needs it.
    maximize : bool
        Whether the table looks for a maximum.
    steps : int, optional
        The number of rows that the table must have, at least.
    columns : list, optional
        The quantity in each column, from the names below. None ignores a column. An interval in
        one cell counts as two columns.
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

    Notes
    -----
    The names for `columns`:

    - "step", "step from 0", "step from 2": the iteration's number
    - "a", "c", "d", "b": the ends and the probes, from left to right. "best": the better probe
    - "width", "half width", "midpoint": of [a, b]
    - "next a", "next b", "next width", "next half width", "next midpoint": of the subinterval kept
    - "cut from", "cut to": the ends of the subinterval that is discarded
    - "f(c)", "f(best)", "f(next a)" and so on: f at an end, a probe or a midpoint
    - "distance", "short distance", "gap", "ratio": d − a, c − a, d − c and (d − a)/(b − a)
    - "ea", "ea as a fraction": Chapra's error bound, (1 − r)(b − a)/|best|, in per cent or not
    - "evaluations", "evaluations without reuse": the count so far

    The table must start on `a` and `b`, or on the subinterval that the first iteration keeps.
    A number that is copied from the row above may be left blank. Words are not checked, nor is
    anything above the headings. Values of −f are right if the comparisons allow for the sign.
    If two values are printed alike, either subinterval may be kept.

    Lines under the table may give the final interval, its midpoint, the best probe, their values
    and counts. A tolerance, a caution, and the working before a result are not checked.

    A grid's row is checked against a grid of its size. Of a sheet's whole key, the problem with
    this `f` is checked.

    Examples
    --------
    >>> feedback = gv.check_table([1.5279, 2.4721, 0.9], "(x - 1)^2", 0, 4)
    >>> feedback.passed, feedback.row
    (False, 3)
    """
    f, text = inputs.function(f), plain_text(table)
    ends = (
        {} if a is b is None else dict(zip("ab", map(Number, inputs.interval(a, b)), strict=True))
    )
    required = 0 if steps is None else inputs.whole_number("steps", steps, least=1)
    curve = Curve(f)

    def mark(table: Table) -> Marking:
        layouts = _lay_out(Layout(curve, bool(maximize), ends, table, {}), columns, text)
        marking = max((Marking(layout, required) for layout in layouts), key=_rate_progress)
        _refuse_a_guess(marking, columns)
        return marking

    tables, markings = read_tables(text), []
    if len(tables) == 1:
        markings.append(mark(tables[0]))
        whole = re.sub(r"(?<=\d),(?=\d{3}\b)", "", text)  # the comma in 1,528 may mark thousands
        if not markings[0].passed and text != whole:
            with suppress(Exception):  # f may fail at such large numbers
                markings.append(mark(read_tables(whole)[0]))
    else:  # of a sheet's key, the table that starts as this problem does
        for number, each in enumerate(tables, 1):
            with suppress(Exception):  # f may fail on another problem's interval
                markings.append(
                    mark(each._replace(remark=f"Only table number {number} was checked."))
                )
        markings = [marking for marking in markings if marking.row != 1]
        if len(markings) != 1:
            raise SearchError(
                f"This holds {len(tables)} tables, and {len(markings) or 'none'} of them start as "
                "this problem does. Paste just one."
            )
    return TableFeedback(max(markings, key=_rate_progress), f, fog)


def _rate_progress(marking: Marking) -> tuple[bool, float, float]:
    """Rank two readings of one text: the better one stays right the longer."""
    return marking.passed, marking.row or math.inf, -sum(count_misses(marking.layout))


def _lay_out(given: Layout, columns: Columns, text: str) -> list[Layout]:
    """Return the ways to read a table, which may be a grid's row or a list of probes."""
    if len(given.table.rows) == 1 and (count := re.search(r"(\d+) probes", text)):
        return [_lay_out_grid(given, int(count[1]))]
    given = _drop_opening_row(given)
    table = given.table
    if columns:
        return [find_layout(_with_columns(given, columns))]
    cells = drop_blanks(list(chain(*table.rows)))
    is_line = len(table.rows) == 1 and re.fullmatch(r"(x\d+)*", "".join(table.headings))
    has_an_end = any(Number(cell.value) in given.given.values() for cell in cells)
    if len(table.numeric_columns()) < 2 or is_line and not has_an_end:
        return [_lay_out_probes(given, cells, new) for new in (1, 2)]
    return [find_layout(given)]


def _drop_opening_row(layout: Layout) -> Layout:
    """Drop a first row with the ends alone, above fuller rows. It only states the start."""
    first, *rest = layout.table.rows
    numbers = drop_blanks(first)
    ends = dict(zip("ab", numbers[-2:], strict=False))
    is_short = 2 <= len(numbers) <= min(3, len(layout.table.numeric_columns()) - 2)
    if is_short and all(ends[name].value == x.value for name, x in layout.given.items()):
        return replace(layout, given=layout.given or ends, table=layout.table._replace(rows=rest))
    return layout


def _with_columns(layout: Layout, names: Sequence[str | None]) -> Layout:
    """Match `columns=` with all the table's columns, or with those that have numbers."""
    for indices in (range(len(layout.table.headings)), layout.table.numeric_columns()):
        if len(indices) == len(names) and all(name in (None, *QUANTITIES) for name in names):
            return replace(layout, meanings={i: names[k] or "" for k, i in enumerate(indices)})
    cells = [cell.text for cell in layout.table.rows[0]]
    raise SearchError(f"columns must name each of {cells}, by None or one of {list(QUANTITIES)}.")


def _lay_out_probes(layout: Layout, probes: list[Number], new: int) -> Layout:
    """Make a table of a list, with so many new probes in each iteration after the first."""
    if not layout.given or not probes:
        raise SearchError("A list of probes needs its interval. Give a and b, such as a=0, b=4.")
    steps = [probes[:2], *(probes[i : i + new] for i in range(2, len(probes), new))]
    table = layout.table._replace(headings=["", ""], rows=[[*step, Number()][:2] for step in steps])
    return replace(
        layout, table=table, meanings={0: "c", 1: "d"}, probes_may_swap=True, is_list=True
    )


def _lay_out_grid(layout: Layout, count: int) -> Layout:
    """Read a grid's one row: its number, the ends, a count of probes and the width that is left."""
    a, b = layout.given.values() or drop_blanks(layout.table.rows[0])[1:3]
    layout.curve.value(a.value)  # this finds out whether f reads an instrument
    f = layout.curve.f or layout.curve.value
    run = grid(f, a.value, b.value, budget=count, maximize=layout.maximize)
    c, d = map(Number, run.intervals[1])
    given = {"a": a, "b": b, "c": c, "d": d, "evaluations": Number(count)}
    return name_columns(replace(layout, given=given, method=GOLDEN._replace(name="grid")))


def _refuse_a_guess(marking: Marking, columns: Columns) -> None:
    """Raise an error in place of a verdict that the table can't support."""
    layout, table = marking.layout, marking.layout.table
    quantities = set(layout.meanings.values())
    if not layout.curve.f and not {"f(c)", "f(d)"} <= quantities:
        raise SearchError(
            "f is a mystery function or an instrument, which the checker never evaluates. So the "
            "table needs your values, under headings such as f(c) and f(d)."
        )
    is_early = len(table.rows) < 2 or marking.row in (1, 2)
    if is_early and not layout.given and not {"a", "b"} <= quantities:
        raise SearchError("The first rows don't show where the search starts. Give a and b.")
    if len(table.rows) < 2 and quantities <= {"a", "b", *STEPS}:
        raise SearchError("This shows an interval, but no iteration. Add probes, or more rows.")
    is_bare = not columns and not any(map(look_up, table.headings))
    if is_bare and marking.slip and layout.unknown_columns:
        raise SearchError(
            "These numbers don't fit a search of this f and interval, and we can't tell which "
            "column is which. Add headings such as a, c, d and b, or use columns=."
        )
