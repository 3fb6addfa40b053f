"""Put a marking into words, and show the table as it was read."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from statistics import median_low

from ...search.formatting import optimum_name, plural
from .cells import Cell
from .headings import QUANTITIES, VALUES
from .iterations import Iteration
from .layout import Layout
from .marking import Marking, Slip, mark

MAX_ROWS_SHOWN = 40


def verdict(marking: Marking) -> str:
    """Return a headline, and under it the reasons and how the table was read."""
    slip = marking.slip
    headline, *reasons = _describe_slip(marking, slip) if slip else _describe_rest(marking)
    return "\n".join([headline, " ".join(reasons), " ".join(_describe_reading(marking))])


def _describe_slip(marking: Marking, slip: Slip) -> Iterator[str]:
    layout, (row, quantity, column, cell) = marking.layout, slip
    value, error = row.options(quantity)[0]
    if quantity in ("c", "d", "distance") and quantity != row.survivor and row.row < 100:
        exact = _exactly(row).known(quantity).value  # as a key would have it
        value = exact if abs(exact - value) <= error else value
    right = f"{value:z.{max(_count_decimals(layout.table.column(column)), 0)}f}"
    where = f"Probe {marking.row}" if layout.is_list else f"Row {row.row}: {_name(marking, column)}"
    yield f"✗ {where} should be {right}, not {cell.text or 'blank'}."

    cut = row if quantity.startswith("next") or "best" in quantity else row.above
    is_wrong_part = cut and cut.row and layout.walk()[cut.row - 1].kept != cut.kept
    if cut and (is_wrong_part or quantity in ("a", "b", "next a", "next b", "best")):
        values = " and ".join(f"f({_show(cut, x)}) = {_show(cut, f'f({x})')}" for x in "cd")
        yield f"As {values}, the cut for a {optimum_name(layout.maximize)} keeps"
        yield f"{_show_interval(cut, cut.kept)}."
        if is_wrong_part:
            yield "Your numbers go on with the other part."
    elif quantity == row.survivor:
        yield "This probe survives the cut, so it is carried down."
    elif quantity in VALUES:
        yield f"It is {_signed(layout, 'f')} at x = {_show(row, quantity[2:-1])}."
        if row.count_misses(VALUES) > 1:
            yield "Another value here is wrong too. Check your f, and that any angle is in radians."
    elif quantity not in ("a", "b"):
        meaning = QUANTITIES[quantity].replace("right", "right-hand")  # and not "correct"
        yield f"It is the {meaning} for {_show_interval(row, 'ab')}."
        if quantity in ("c", "d") and layout.method.name == "golden":
            yield "Each probe is 0.618… of the width from the further end."

    if len(marking.iterations) > 2 and not mark(replace(layout, maximize=not layout.maximize)).slip:
        yield f"The table would be right for a {optimum_name(not layout.maximize)}."
    yield "That is the first slip. Mend it and what follows from it, then check again."


def _exactly(row: Iteration) -> Iteration:
    """Return the same step, reached by the same cuts with no rounding."""
    return Iteration(row.problem, row.row, [], row.above and _exactly(row.above)).keep(row.kept)


def _describe_rest(marking: Marking) -> Iterator[str]:
    """The table has no wrong cell, but it may be too short, or hold more than was understood."""
    layout, last = marking.layout, marking.iterations[-1]
    count = plural(last.row, "step")
    if marking.row:
        yield f"✗ This has {count}, and {layout.steps} are required."
    elif marking.unknown_notes:
        numbers = (f"{number} in {_quote([note])}" for number, note in marking.unknown_notes[:5])
        yield f"✗ The table does not account for {', nor for '.join(numbers)}."
        yield f"Its last cut keeps {_show_interval(last, last.kept)}, with the midpoint"
        yield f"{_show(last, 'next midpoint')}, where f = {_show(last, 'f(next midpoint)')}."
        yield f"Its better probe is {_show(last, 'best')}, where f = {_show(last, 'f(best)')}."
    elif marking.unknown_columns:
        yield "? No slip was found, but not every number could be checked."
    else:
        name = layout.method.name
        method = "" if name == "golden" else f" for {name} search, not golden-section search"
        given = "" if layout.curve.f else ", given your own values of f"
        yield f"✓ Your work is right{method}{given}."

    places = [cell for row in marking.iterations for q, cell in row.cells.items() if q in "abcd"]
    decimals = _count_decimals(places or list(last.cells.values()))
    precision = plural(decimals, "decimal") if decimals > 0 else f"the nearest {10**-decimals}"
    values = [cell for row in marking.iterations for q, cell in row.cells.items() if q in VALUES]
    if values and 0 < _count_decimals(values) < decimals:
        precision += f" (f to {_count_decimals(values)})"
    yield f"We checked {count} to {precision}, allowing a unit or two in the last place."
    if last.width < 10 ** (1 - decimals):
        yield "By the last step, so few digits can hardly tell one probe from another."


def _describe_reading(marking: Marking) -> Iterator[str]:
    layout = marking.layout
    a, b = (_shortest(*end) for end in layout.start)
    method = layout.method.name.replace("golden", "golden-section")
    yield f"Read as a {method} search for the {optimum_name(layout.maximize)} in [{a}, {b}]."
    if layout.skips_first:
        yield "The table starts after the first cut."
    if layout.sign < 0:
        yield "Its values are those of −f."
    if names := list(dict.fromkeys(_name(marking, i) for i in marking.unknown_columns)):
        yield f"No quantity of the search accounts for the numbers under {_quote(names)}."
        yield "Mend them, leave them out, or say what they are with check_table's columns=."
    if layout.table.remark:
        yield layout.table.remark


def _show(row: Iteration, quantity: str) -> str:
    """Write a number. A value is that of f itself, even if the table has those of −f."""
    sign = row.problem.sign if quantity in VALUES else 1
    return f"{sign * row.known(quantity).value:z.{12 if quantity in row.cells else 6}g}"


def _signed(layout: Layout, meaning: str) -> str:
    return f"−{meaning}" if layout.sign < 0 and meaning.startswith("f") else meaning


def _show_interval(row: Iteration, part: str) -> str:
    return f"[{_show(row, part[0])}, {_show(row, part[1])}]"


def _count_decimals(cells: Sequence[Cell]) -> int:
    return -round(math.log10(median_low([x.unit for x in cells if x.is_number] or [1e-4])))


def _shortest(value: float, error: float) -> str:
    rounded = (x for places in range(20) if abs((x := round(value, places)) - value) <= error)
    return f"{next(rounded, value):z.12g}"


def _name(marking: Marking, column: int) -> str:
    """Return a column's heading, or its meaning if the heading doesn't single it out."""
    headings = marking.layout.table.headings
    if headings[column] and headings.count(headings[column]) == 1:
        return headings[column]
    return QUANTITIES.get(
        marking.layout.meanings.get(column) or "", headings[column] or f"column {column + 1}"
    )


def _quote(texts: Sequence[str]) -> str:
    return ", ".join(f"“{text.strip().replace('‥', ', ')[:200]}”" for text in texts[:5])


def table_as_read(marking: Marking) -> tuple[str, str]:
    """Return the headings, their meanings and the rows, as plain text and as HTML."""
    layout, table, slip = marking.layout, marking.layout.table, marking.slip
    meanings = [
        _signed(layout, QUANTITIES.get(layout.meanings.get(i) or "", "not checked"))
        for i in range(len(table.headings))
    ]
    lines = [["", *table.headings], ["row", *meanings]]
    lines += [[str(i), *(cell.text for cell in row)] for i, row in enumerate(table.rows, 1)]
    for i in marking.unknown_columns:
        lines[1][i + 1] = "✗ unknown"
    if slip:
        lines[slip.iteration.row + 1][slip.column + 1] = f"✗ {slip.cell.text}"
    del lines[max(MAX_ROWS_SHOWN, marking.row or 0) + 2 :]

    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    text = "\n".join("  ".join(map(str.rjust, line, widths)) for line in lines)
    html = ""
    for i, line in enumerate(lines):
        tag = "th" if i == 1 else "td"
        html += "<tr>"
        for cell in line:
            html += f"<{tag}{' class=gv-wrong' * cell.startswith('✗')}>{escape(cell)}</{tag}>"
        html += "</tr>"
    return text, f'<table class="gv-read">{html}</table>'
