"""The verdict in words. Its first line is the headline."""

import math

from ...search.digits import plural
from ...search.record import optimum_name
from .causes import cause_of, cause_of_all
from .cells import written_like
from .doubts import first_unsure
from .extras import KEPT_ENDS
from .judge import JudgedRow, Kind, Slip
from .marking import Marking
from .number import Number
from .rows import PLACES, shortened


def verdict(marking: Marking) -> str:
    slip = marking.slip
    if slip is None:
        headline, sentences = _praise(marking)
    else:
        headline = f"✗ {correction(marking, slip)}"
        sentences = [_reason(marking, slip)]
        if cause := cause_of_all(marking, slip):
            sentences.append(cause)
        else:
            sentences += [cause_of(marking, slip), _the_rest(marking, slip)]
    sentences += _how_it_was_read(marking)
    return f"{headline}\n{' '.join(sentence for sentence in sentences if sentence)}"


def correction(marking: Marking, slip: Slip) -> str:
    """Such as "Row 4: xl should be 0.9443, not 1.5279." """
    right = shown(marking, slip.expected, like=slip.written)
    wrong = slip.written.text
    if marking.grid is None:
        return f"Probe {marking.number_of(slip)} should be {right}, not {wrong}."
    where = _row(marking, marking.number_of(slip)).capitalize()
    if slip.kind is Kind.INSIDE or math.isnan(slip.expected.value):
        return f"{where}: {_cell(marking, slip)} can't be {wrong}."
    return f"{where}: {_cell(marking, slip)} should be {right}, not {wrong}."


def shown(marking: Marking, number: Number, like: Number | None = None) -> str:
    """A number as the student wrote it, or else as they would have."""
    mark = marking.grid.decimal_mark if marking.grid else "."
    return number.text or written_like(number.value, like or Number(0), mark)


def interval(marking: Marking, a: Number, b: Number) -> str:
    ends = shown(marking, a), shown(marking, b)
    return f"[{'; '.join(ends)}]" if "," in "".join(ends) else f"[{', '.join(ends)}]"


def comparison(marking: Marking, each: JudgedRow) -> str:
    """Such as "f(c) = 1.5310 is below f(d) = 1.7647"."""
    row = each.row
    sides = []
    for role in "cd":
        name = marking.name("f" + role) if marking.grid else f"f({shown(marking, row[role])})"
        sides.append(f"{name} = {shown(marking, row['f' + role])}")
    if len(each.may_keep) == 2 and row["c"].value < row["d"].value:
        return f"{sides[0]} and {sides[1]} are too close to tell apart"
    return f"{sides[0]} is {'below' if row['fc'].value < row['fd'].value else 'above'} {sides[1]}"


def _row(marking: Marking, position: int) -> str:
    """A row by its place, and by the table's own count if that is different."""
    step = marking.rows[position - 1].step
    return f"row {position}" if step == position else f"row {position} (numbered {step})"


def _column(marking: Marking, index: int) -> str:
    assert marking.grid is not None
    return shortened(marking.grid.headings[index]) or f"column {index + 1}"


def _cell(marking: Marking, slip: Slip) -> str:
    assert marking.grid is not None
    if slip.column is not None:
        return _column(marking, slip.column)
    index = marking.layout[slip.role]
    if marking.grid.headings[index]:
        return marking.name(slip.role)
    return f"{marking.name(slip.role)}, in column {index + 1},"


def _search(marking: Marking) -> str:
    method = marking.method
    if method.name == "section":
        return f"a search with the ratio {method.ratio(marking.judged[0].row).value:.3g}"
    return "golden-section search" if method.name == "golden" else f"{method.name} search"


def _praise(marking: Marking) -> tuple[str, list[str]]:
    method, problem = marking.method.name, marking.problem
    search = _search(marking)
    count = len(marking.rows) if marking.grid else max(marking.probes)
    count -= marking.ends_after and "c" not in marking.rows[-1].numbers
    what = plural(count, "row" if marking.grid else "probe")
    headline = f"✓ Your {'table is' if marking.grid else 'probes are'} right."
    if not problem.curve.is_known:
        headline = "✓ Your probes and cuts are right, going by your own values of f."
    if method != "golden":
        headline = f"✓ This is a right table of {search}, not of golden-section search."
    first = marking.judged[0].row
    sentence = (
        f"We checked {what} of {search} for the {optimum_name(problem.maximize)} "
        f"in {interval(marking, first['a'], first['b'])}."
    )
    if unsure := first_unsure(marking.judged):
        sentence += (
            f" From {'row' if marking.grid else 'step'} {unsure.position} on, the interval is only "
            "a few last digits wide, so a slip of that size would not show."
        )
    return headline, [sentence]


def _reason(marking: Marking, slip: Slip) -> str:
    """Why the right number is what it is."""
    each = marking.judged[slip.position - 1]
    row, name = each.row, marking.name
    if slip.kind is Kind.START:
        return "That end of the first interval was given."
    if slip.kind is Kind.INSIDE:
        return (
            f"An interval only shrinks, and that end was already {shown(marking, slip.expected)}."
        )
    if slip.kind is Kind.EXTRA:
        cut = f" {_cut(marking, each)}" if slip.role in KEPT_ENDS else ""
        return f"In the other rows, that column holds {slip.role}.{cut}"
    if slip.kind is Kind.VALUE:
        place = f"{name(slip.role[1])} = {shown(marking, row[slip.role[1]])}"
        if math.isnan(slip.expected.value):
            return f"f has no value at {place}."
        if each.came_from and marking.method.reuses and slip.role[1] == each.came_from.becomes:
            return f"That is f at {place}, which survived from the row above with its value."
        return f"That is f at {place}."
    if slip.kind is Kind.PROBE and marking.grid:
        return _placing(marking, each, slip.role)
    if slip.position == 1:
        return f"The first two probes divide the interval. {_placing(marking, each, slip.role)}"
    above = marking.judged[slip.position - 2]
    if slip.kind is Kind.PROBE:
        return f"{_cut(marking, above, each)} {_placing(marking, each, slip.role)}"
    if slip.kind is Kind.SURVIVOR:
        assert each.came_from is not None
        return (
            f"The cut after row {above.row.position} leaves its {name(each.came_from.survivor)} "
            f"inside the interval. That probe survives, and is the new {name(slip.role)}."
        )
    return _cut(marking, above, each)


def _cut(marking: Marking, above: JudgedRow, below: JudgedRow | None = None) -> str:
    side = above.may_keep[0]
    if below and below.came_from in above.may_keep:
        side = below.came_from
    kept = interval(marking, *(above.row[side.ends[end]] for end in "ab"))
    where = f"In {_row(marking, above.row.position)}, " if marking.grid else ""
    if len(above.may_keep) == 2:
        either = f"{where}either" if where else "Either"
        return f"{either} part may be kept. The {side.name} part is {kept}."
    return (
        f"{where}{comparison(marking, above)}, so a search for the "
        f"{optimum_name(marking.problem.maximize)} keeps the {side.name} part, {kept}."
    )


def _placing(marking: Marking, each: JudgedRow, role: str) -> str:
    row = each.row
    a, b = shown(marking, row["a"]), shown(marking, row["b"])
    r = marking.method.ratio(row).value
    ratio = shown(marking, Number(round(r, 6)))
    start = f"{b} −" if role == "c" else f"{a} +"
    width = f"({b} − ({a}))" if row["a"].value < 0 else f"({b} − {a})"
    side = "left" if role == "c" else "right"
    return f"The {side} probe belongs at {start} {ratio} × {width}."


def _the_rest(marking: Marking, slip: Slip) -> str:
    unit = "row" if marking.grid else "probe"
    if later := marking.next_slip:
        if marking.number_of(later) == marking.number_of(slip) and marking.grid:
            return f"In the same row, {_cell(marking, later)} is wrong too."
        where = f"{unit} {marking.number_of(later)}"
        return f"Going on from your own numbers, the next slip is in {where}."
    if slip.position == len(marking.rows):
        return "It is the only slip."
    return "It is the only slip: the rest follows from your own numbers."


def _how_it_was_read(marking: Marking) -> list[str]:
    grid = marking.grid
    if grid is None:
        return []
    sentences = list(grid.remarks)
    if marking.method.name == "grid":
        return sentences
    if not all(grid.headings[i] for role, i in marking.layout.items() if role in PLACES):
        by_column = sorted(marking.layout, key=marking.layout.__getitem__)
        columns = ", ".join(str(marking.layout[role] + 1) for role in by_column)
        names = ", ".join(map(marking.name, by_column))
        order = " < ".join(role for role in PLACES if role in marking.layout)
        sentences.append(f"We read columns {columns} as {names}, where {order}.")
    if marking.ends_after:
        sentences.append("We took each row's interval for the one after its cut.")
    if "c" not in marking.layout:
        sentences.append("Your table has no probes, so we worked them out, and their values.")
    if marking.slip and marking.method.name != "golden":
        sentences.append(f"We took this for a table of {_search(marking)}.")
    if after_gaps := [row.position for row in marking.rows[1:] if not row.follows_on]:
        sentences.append(f"Steps are left out before {_row(marking, after_gaps[0])}.")
    rows = [each.row for each in marking.judged]
    if "c" in marking.layout and any(
        row[x].text and not row["f" + x].text for row in rows[:-1] for x in "cd"
    ):
        sentences.append("Where your table has no value of f, we worked it out.")
    if not marking.problem.curve.is_known:
        sentences.append("f is a mystery or an instrument, so we took no reading of our own.")
    if marking.unchecked:
        columns = ", ".join(_column(marking, index) for index in marking.unchecked)
        sentences.append(f"Not checked: {columns}.")
    return sentences
