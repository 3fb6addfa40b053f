"""Judge a table whose layout is known: its first wrong number, and what nothing accounts for."""

import math
import re
from collections.abc import Iterator, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

from ...search.inputs import evaluate
from .cells import Cell, Number, parse_number
from .headings import EVALUATIONS, POINTS, STEPS, VALUES
from .iterations import ORDER, Iteration
from .layout import Layout
from .reading import labelled_numbers

_ANSWERS = ("best", "next midpoint", "midpoint")
_WIDTHS = ("next width", "next half width", "width", "half width", "ea", "ea as a fraction")

# What a number under the table may be, by the words before it. The first pattern that fits counts.
_LABELS = {
    r"tol|\beps|ε|\bratio|resolution|decimals|gap|^[<≤]|^(r|problem|page|question|‥)$": None,
    r"eval": EVALUATIONS,
    r"\b(steps|iterations)$": STEPS[:2],
    r"\b[fg](\b|min|max|opt)|value": VALUES,
    r"best": ("best", "f(best)"),
    r"mid": _ANSWERS[1:],
    r"width|length|error|±": _WIDTHS,
    r"\bx(\b|min|max|opt)|\bat$|answer|estimate|mi[sz]er": _ANSWERS,
    r"m(in|ax)": (*_ANSWERS, "f(best)", "f(next midpoint)", "f(midpoint)"),
    r"": (*STEPS, *EVALUATIONS, *POINTS, *_ANSWERS, *_WIDTHS, *VALUES),
}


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
    unknown_notes: Sequence[str]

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
        before = list(chain(*self.layout.table.rows))[: 2 * (row - 1) + column]
        return sum(cell.is_number for cell in before) + 1 if self.layout.is_list else row


def mark(layout: Layout) -> Marking:
    """Find the first wrong number, in the order in which a student works them out."""
    rows = layout.walk(follow=False)
    written, ends = rows[-1].cells.keys(), set(ORDER[: ORDER.index("ratio")])
    is_closing = {"a", "b"} <= written <= ends and not rows[0].cells.keys() <= ends
    steps = rows[:-1] if is_closing else rows
    slip = next(chain.from_iterable(_find_slips(row, len(steps)) for row in rows), None)
    columns = [i for i in layout.table.numeric_columns() if i not in layout.meanings]
    notes = [note for note in layout.table.notes if not slip and not _is_result(note, steps)]
    return Marking(layout, steps, slip, columns, notes)


def _find_slips(row: Iteration, last_row: int) -> Iterator[Slip]:
    for quantity, column, cell in sorted(row.entries, key=lambda entry: ORDER.index(entry[0])):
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
    carried = ("a", "b", "f(a)", "f(b)", row.survivor, f"f({row.survivor})")
    is_optional = (
        quantity.startswith("next")
        and row.row == last_row
        or quantity.startswith("ea")
        and row.row == 1
    )
    return (quantity in carried or is_optional) and not row.cells.keys() <= set(STEPS)


def _is_result(note: str, rows: Sequence[Iteration]) -> bool:
    """Say whether each number of a line under the table follows from the last row."""
    last = rows[-1]

    def agrees(text: str, x: Number, quantity: str = "") -> bool:
        """An answer may be rounded further than the table, but not by half the interval."""
        number = parse_number(text)
        rounding = 10.0 ** int(number.as_tuple().exponent)
        if quantity in STEPS + EVALUATIONS:
            rounding = 0
        elif quantity not in VALUES and not quantity.startswith("ea"):
            rounding = min(rounding, last.width / 3)
        return abs(float(number) - x.value) <= rounding + 2 * x.error

    numbers = labelled_numbers(re.sub(r"[fg]\(x\) ?[=:].*?x.*?(?= on |$)", "", note).lower())
    for (label, text), (next_label, next_text) in pairwise([*numbers, ("", "")]):
        if next_label == "‥":
            intervals = [(last.known(f"{when}a"), last.known(f"{when}b")) for when in ("", "next ")]
            if re.search(r"\b(on|over|initial|start\w*)\b", label):
                intervals = [(last.problem.start[0], last.problem.start[1])]
            is_right = any(agrees(text, a) and agrees(next_text, b) for a, b in intervals)
        else:
            meant = next(each for words, each in _LABELS.items() if re.search(words, label))
            among = rows if "best" in label and last.problem.method.name != "golden" else [last]
            is_right = not meant or any(
                agrees(text, row.known(q), q) for q in meant for row in among
            )
        if not is_right:
            return False
    return True
