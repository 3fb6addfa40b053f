"""Show a marking: the verdict in words, the table as it was read, and a film of its probes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from html import escape
from statistics import median_low

from ...drawing.film import Film
from ...pictures.stepper.film import stepper_film
from ...run import Probe, height
from ...search.formatting import align_columns, optimum_name, plural
from ...search.inputs import Function
from ...search.options import Notation
from ..from_probes import run_from_probes
from .cells import POINTS, QUANTITIES, VALUES, Number
from .iterations import LEFT, RIGHT, Entry, Iteration, Layout
from .marking import Marking

_MAX_ROWS_SHOWN = 40
_MAX_NAME_LENGTH = 6  # a longer heading would not fit under its probe


def write_verdict(marking: Marking) -> str:
    """Return a headline, and under it the reasons and how the table was read."""
    slip = marking.slip
    headline, *reasons = _describe_slip(marking, *slip) if slip else _describe_rest(marking)
    return "\n".join([headline, " ".join(reasons), " ".join(_describe_layout(marking.layout))])


def _describe_slip(marking: Marking, row: Iteration, entry: Entry) -> Iterator[str]:
    layout, (quantity, column, cell) = marking.layout, entry
    right = row.options(quantity)[0]
    if quantity in ("c", "d", "distance") and quantity != row.survivor and row.row < 100:
        exact = _without_rounding(row).known(quantity)  # as a key would have it
        right = exact if abs(exact.value - right.value) <= right.error else right
    decimals = max(_count_decimals(layout.table.column(column)), 0)
    where = f"Probe {marking.row}" if layout.is_list else f"Row {row.row}: {_name(layout, column)}"
    mistake = f"{where} should be {right.value:z.{decimals}f}, not {cell.text or 'blank'}."
    if not Marking(replace(layout, maximize=not layout.maximize)).slip:
        goal, other = optimum_name(layout.maximize), optimum_name(not layout.maximize)
        yield f"✗ This table is right for a {other}, but it was checked for a {goal}."
        yield f"If the problem asks for a {other}, choose that and check again. If not: {mistake}"
    else:
        yield f"✗ {mistake}"

    step = row if quantity.startswith("next") or "best" in quantity else row.above
    is_wrong_part = step and step.row and layout.walk()[step.row - 1].cut != step.cut
    if step and (is_wrong_part or quantity in ("a", "b", "next a", "next b", "best")):
        values = " and ".join(f"f({_show(step, x)}) = {_show(step, f'f({x})')}" for x in "cd")
        yield f"Because {values}, a search for the {optimum_name(layout.maximize)} keeps"
        yield f"{_show_kept(step)}."
        if is_wrong_part:
            yield "Your numbers continue with the other subinterval."
    elif quantity == row.survivor:
        yield "This probe is the survivor, so it is reused from the row above."
    elif quantity in VALUES:
        yield f"It is {_signed(layout, 'f')} at x = {_show(row, quantity[2:-1])}."
        if len(row.find_slips(VALUES)) > 1:
            yield "Another value here is wrong too. Check your f, and that any angle is in radians."
    elif quantity not in ("a", "b"):
        meaning = QUANTITIES[quantity].replace("right", "right-hand")  # and not "correct"
        yield f"It is the {meaning} for [{_show(row, 'a')}, {_show(row, 'b')}]."
        if quantity in ("c", "d") and layout.method.name == "golden":
            yield "Each probe is 0.618… of the width from the further end."

    yield "That is the first mistake. Correct it and the numbers after it, then check again."


def _without_rounding(row: Iteration) -> Iteration:
    """Return the same row, reached by the same choices with none of the student's numbers."""
    return replace(row, entries=[], above=row.above and _without_rounding(row.above))


def _describe_rest(marking: Marking) -> Iterator[str]:
    """Describe a table with no wrong cell. It may be too short, or hold unknown numbers."""
    layout, last = marking.layout, marking.steps[-1]
    count = plural(last.row, "iteration")
    if marking.row:
        yield f"✗ This has {count}, and {marking.required_steps} are required."
    elif marking.wrong_note:
        number, note = marking.wrong_note
        yield f"✗ The number {number} in {_quote(note)} does not follow from the table."
        yield f"Its last iteration keeps {_show_kept(last)}, with the midpoint"
        yield f"{_show(last, 'next midpoint')}, where f = {_show(last, 'f(next midpoint)')}."
        yield f"Its better probe is {_show(last, 'best')}, where f = {_show(last, 'f(best)')}."
    elif layout.unknown_columns:
        yield "? No mistake was found, but not every number could be checked."
    else:
        name = layout.method.name
        method = "" if name == "golden" else f" for {name} search, not golden-section search"
        given = "" if layout.curve.f else ", given your own values of f"
        yield f"✓ Your work is right{method}{given}."

    points = [x for row in marking.steps for q, _, x in row.entries if q in POINTS]
    decimals = _count_decimals(points)
    precision = plural(decimals, "decimal") if decimals > 0 else f"the nearest {10**-decimals}"
    yield f"We checked {count}: the points to {precision}, and each other column to"
    yield "its own digits. An error of a unit or two in the last digit is allowed."
    if last.width < 10 ** (1 - decimals):
        yield "In the last iteration, the two probes are almost equal to so few digits."


def _describe_layout(layout: Layout) -> Iterator[str]:
    a, b = (_shorten(layout.start[end]) for end in "ab")
    method = layout.method.name.replace("golden", "golden-section")
    yield f"Checked as a {method} search for the {optimum_name(layout.maximize)} in [{a}, {b}]."
    if layout.first_row == 0:
        yield "The table starts after the first iteration."
    if layout.sign < 0:
        yield "Its values are those of −f."
    if names := dict.fromkeys(_quote(_name(layout, i)) for i in layout.unknown_columns[:5]):
        yield f"The numbers under {', '.join(names)} match no quantity of the search."
        yield "Correct them, leave them out, or say what they are with check_table's columns=."
    if layout.table.remark:
        yield layout.table.remark


def _show(row: Iteration, quantity: str) -> str:
    """Write a number. A value is that of f itself, even if the table has those of −f."""
    sign = row.layout.sign if quantity in VALUES else 1
    return f"{sign * row.known(quantity).value:z.{12 if quantity in row.cells else 6}g}"


def _show_kept(row: Iteration) -> str:
    return f"[{_show(row, row.cut['next a'])}, {_show(row, row.cut['next b'])}]"


def _signed(layout: Layout, meaning: str) -> str:
    return f"−{meaning}" if layout.sign < 0 and meaning.startswith("f") else meaning


def _count_decimals(cells: Sequence[Number]) -> int:
    return -round(math.log10(median_low([x.unit for x in cells if x.unit] or [1e-4])))


def _shorten(x: Number) -> str:
    """Write a number with the fewest decimals that its error allows."""
    places = next((n for n in range(20) if abs(round(x.value, n) - x.value) <= x.error), 20)
    return f"{round(x.value, places):z.12g}"


def _name(layout: Layout, column: int) -> str:
    """Return a column's heading, or else its meaning or its number."""
    meaning = QUANTITIES.get(layout.meanings.get(column, ""))
    return layout.table.headings[column] or meaning or f"column {column + 1}"


def _quote(text: str) -> str:
    return f"“{text.strip().replace('‥', ', ')[:200]}”"


def write_table(marking: Marking) -> tuple[str, str]:
    """Return the headings, their meanings and the rows, as plain text and as HTML."""
    layout, table = marking.layout, marking.layout.table
    meanings = [
        "✗ unknown"
        if i in layout.unknown_columns
        else _signed(layout, QUANTITIES.get(layout.meanings.get(i, ""), "not checked"))
        for i in range(len(table.headings))
    ]
    lines = [["", *table.headings], ["row", *meanings]]
    lines += [[str(i), *(cell.text for cell in row)] for i, row in enumerate(table.rows, 1)]
    if marking.slip:
        row, entry = marking.slip
        lines[row.row + 1][entry.column + 1] = f"✗ {entry.cell.text}"
    del lines[max(_MAX_ROWS_SHOWN, marking.row or 0) + 2 :]

    html = ""
    for i, line in enumerate(lines):
        tag = "th" if i == 1 else "td"
        html += "<tr>"
        for cell in line:
            html += f"<{tag}{' class=gv-wrong' * cell.startswith('✗')}>{escape(cell)}</{tag}>"
        html += "</tr>"
    return align_columns(lines), f'<table class="gv-read">{html}</table>'


def draw_film(marking: Marking, f: Function, fog: bool | None) -> Film:
    """Play the probes as far as they are right. Open at the slip, drawn as it should be."""
    layout, rows = marking.layout, list(marking.steps)
    if marking.slip:
        wrong, entry = marking.slip
        mended = replace(wrong, entries=wrong.entries[: wrong.entries.index(entry)])
        rows[wrong.row - 1 :] = [mended.with_cut(mended.allow_cuts()[0])]

    probes: list[Probe] = []
    for row in rows[:_MAX_ROWS_SHOWN]:
        c, d = _find_probe(row, "c"), _find_probe(row, "d")
        is_left = height(c.value - d.value, layout.maximize) < 0
        if not c.x < d.x or row.cut != (LEFT if is_left else RIGHT):
            break  # the picture would settle this close call in the other way
        for name, probe in (("c", c), ("d", d)):
            if name != row.survivor or not probes:
                probes.append(replace(probe, number=len(probes) + 1))

    start = rows[0].known("a").value, rows[0].known("b").value
    reason = "no more of the table is drawn"
    run = run_from_probes("your table", f, start, tuple(probes), layout.maximize, reason)
    headings = {q: layout.table.headings[i] for i, q in layout.meanings.items()}
    names = {q: x for q, x in headings.items() if q in [*"abcd"] and 0 < len(x) <= _MAX_NAME_LENGTH}
    if len(set((notation := Notation(**names)).names)) == 4:  # type: ignore[arg-type]
        run = replace(run, notation=notation.with_subscripts())
    film = replace(stepper_film(run, fog if layout.curve.f else True, panels=2), problem="")
    if not marking.slip or len(run.steps) != wrong.row:
        return film
    frame = 2 * wrong.row - 1 - (entry.quantity in ("a", "b"))  # a wrong end is a wrong cut
    note = "The mistake is corrected in this picture."
    return replace(film, start=frame, still=frame, notes=[note, *film.notes])


def _find_probe(row: Iteration, name: str) -> Probe:
    """Return the student's place with f's value, or with their own if f is not known."""
    x, value = row.known(name).value, row.known(f"f({name})").value
    return row.layout.curve.probes.get(x) or Probe(0, x, value)
