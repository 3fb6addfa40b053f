"""Gather a table's lines. It may be printed a few rows at a time, or a few columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from .cells import Cell, is_number, read_cell
from .lines import Line, count_numbers, is_row

COUNTERS = {"step", "k", "i", "n", "iter", "iteration", "it", "itr", "no", "row"}
_SCALE = re.compile(r"1(?:\.0*)?(e[-+]\d+) ?\*")  # MATLAB prints this above the numbers it scales
_MORE_COLUMNS = re.compile(r"Columns? (\d+)( (through|and|to) \d+)?:?")


@dataclass
class Piece:
    """Rows that follow one another, and the line above them."""

    above: Line
    rows: list[Line] = field(default_factory=list)

    @property
    def width(self) -> int:
        return max(map(len, self.rows))

    @property
    def last_number(self) -> int:
        """The last column that holds a number. Notes may come after it."""
        return max(i for row in self.rows for i, cell in enumerate(row) if count_numbers([cell]))

    @property
    def headings(self) -> Line:
        names = self.above
        if sum(map(bool, names)) < 2 or count_numbers(names) > len(names) / 2:
            return [""] * self.width  # that line is a title
        if len(names) == self.width - 1 and self._counts(0):
            is_its_heading = names[0].lower() in COUNTERS and not self._counts(1)
            if not is_its_heading:
                names = ["", *names]  # R and pandas number the rows, under no heading
        names = [re.sub(r"^\[,\d+\]$", "", name) for name in names]
        return (names + [""] * self.width)[: self.width]

    def _counts(self, column: int) -> bool:
        return counts_rows([read_cell(row[column]) for row in self.rows if column < len(row)])


def whole_pieces(lines: Sequence[Line]) -> list[Piece]:
    """The runs of rows, with those that belong together joined up."""
    pieces = _joined_sideways(_pieces(lines))
    # Two numbers in a row may be an interval. Beside a wider table, they are only strays.
    wide = [_trimmed(piece, least=4) for piece in pieces]
    narrow = [_trimmed(piece, least=2) for piece in pieces]
    found = [each for each in wide if each.rows] or [each for each in narrow if len(each.rows) > 1]
    return _stacked(found)


def counts_rows(cells: Sequence[Cell]) -> bool:
    """Whether this column is whole numbers that mostly go up by one."""
    values = [cell.value for cell in cells if cell.value is not None]
    if len(values) <= len(cells) / 2 or not all(value.is_integer() for value in values):
        return False
    rises = [after - before for before, after in pairwise(values)]
    return rises.count(1) >= len(rises) / 2


def _pieces(lines: Sequence[Line]) -> list[Piece]:
    pieces = [Piece([])]
    exponent = ""
    for line in lines:
        text = " ".join(line).strip()
        if scale := _SCALE.fullmatch(text):
            exponent = scale[1]
        elif is_row(line) and not _numbers_the_columns(line):
            cells = [re.sub(r"^\[(\d+),\]$", r"\1", cell) for cell in line]
            pieces[-1].rows.append(
                [c + exponent if is_number(c) and c != "0" else c for c in cells]
            )
        elif pieces[-1].rows and _is_spoilt_row(line, pieces[-1].rows[-1]):
            pieces[-1].rows.append(line)
        else:
            pieces.append(Piece(line))
            if text.endswith("="):  # MATLAB goes on to another variable
                exponent = ""
    return [piece for piece in pieces if piece.rows]


def _is_spoilt_row(line: Line, row_above: Line) -> bool:
    """A row with few numbers left, such as one of #NUM! or of formulas, must not pass unseen."""
    is_like_a_cell = any(re.match(r"#[A-Z]|=|[-−]?\d+[.,]\d", cell) for cell in line)
    return is_like_a_cell and len(line) == len(row_above) and sum(map(bool, line)) >= 4


def _numbers_the_columns(line: Line) -> bool:
    """pandas heads its columns 0, 1, 2... if they have no names."""
    cells = [cell for cell in line if cell]
    return len(cells) >= 4 and cells == [str(i) for i in range(len(cells))]


def _joined_sideways(pieces: Sequence[Piece]) -> list[Piece]:
    """A table that is too wide for a page is printed a few columns at a time."""
    joined: list[Piece] = []
    for piece in pieces:
        skipped = _shared_columns(joined[-1], piece) if joined else None
        if skipped is None:
            joined.append(piece)
            continue
        left = joined.pop()
        rows = []
        for start, rest in zip(left.rows, piece.rows, strict=True):
            rows.append(start + [""] * (left.width - len(start)) + rest[skipped:])
        joined.append(Piece(left.headings + piece.headings[skipped:], rows))
    return joined


def _shared_columns(left: Piece, right: Piece) -> int | None:
    """How many columns `right` repeats, if it holds more columns of the same rows."""
    if len(left.rows) != len(right.rows):
        return None
    more = _MORE_COLUMNS.fullmatch(" ".join(right.above))
    if more and more[1] != "1":
        return 0
    same_rows = [row[0] for row in left.rows] == [row[0] for row in right.rows]
    is_headed = any(right.headings) or "[," in " ".join(right.above)
    repeats = {*left.headings[1:]} & {*right.headings[1:]} - {""}
    return 1 if same_rows and is_headed and not repeats else None


def _trimmed(piece: Piece, least: int) -> Piece:
    """Without the stray numbers around the table, such as a tolerance or the answer."""
    rows = [row for row in piece.rows if len(row) > 1 or count_numbers(row) > 1]
    if not any(count_numbers(row) >= least for row in rows):
        return Piece(piece.above)
    while count_numbers(rows[0]) < least:
        if len(rows[0]) == piece.width and any(piece.headings):
            break
        del rows[0]
    return Piece(piece.above, rows)


def _stacked(pieces: Sequence[Piece]) -> list[Piece]:
    """A table goes on after a remark, a row of dots or its headings again."""
    stacked: list[Piece] = []
    for piece in pieces:
        top = stacked[-1] if stacked else None
        if top and any(piece.headings) and sorted(piece.headings) == sorted(top.headings):
            order = [piece.headings.index(name) for name in top.headings]
            if piece.headings == top.headings:  # some of them may be alike
                order = list(range(top.width))
            top.rows += [[(row + [""] * top.width)[i] for i in order] for row in piece.rows]
        elif top and piece.last_number == top.last_number and not _is_headed(piece):
            if _is_dots(piece.above):
                top.rows.append(["..."] * top.width)
            top.rows += piece.rows
        else:
            stacked.append(piece)
    return stacked


def _is_dots(line: Line) -> bool:
    return bool(re.fullmatch(r"[.…⋮\s]+", "".join(line)))


def _is_headed(piece: Piece) -> bool:
    return sum(map(bool, piece.headings)) >= 4 and not _is_dots(piece.above)
