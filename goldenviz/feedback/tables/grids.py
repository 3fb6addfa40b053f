"""From lines of cells to tables. One table may come in pieces, and one text may hold several."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from ...errors import SearchError
from .cells import Cell, decimal_mark_of, has_two_readings, is_number, read_cell
from .lines import Line, count_numbers, is_row, pair_in

_MOST_COLUMNS = 30
_COUNTERS = {"step", "k", "i", "n", "iter", "iteration", "it", "itr", "no", "row"}
_SCALE = re.compile(r"1(?:\.0*)?(e[-+]\d+) ?\*")  # MATLAB prints this above the numbers it scales
_MORE_COLUMNS = re.compile(r"Columns? (\d+)( (through|and|to) \d+)?:?")


@dataclass(frozen=True)
class Grid:
    """A table's cells. Every row is as long as `headings`, in which "" stands for none."""

    headings: list[str]
    rows: list[list[Cell]]
    decimal_mark: str
    remarks: tuple[str, ...] = ()  # what the student should know about how it was read

    @property
    def doubtful(self) -> str:
        """A cell such as 1,146, if no other shows that commas mark decimals and not thousands."""
        with_commas = [
            cell.text for row in self.rows for cell in row if "," in cell.text and cell.unit
        ]
        is_open = self.decimal_mark == "," and all(map(has_two_readings, with_commas))
        return with_commas[0] if is_open and with_commas else ""

    def with_remark(self, sentence: str) -> "Grid":
        return replace(self, remarks=(*self.remarks, sentence))

    def column(self, index: int) -> list[Cell]:
        return [row[index] for row in self.rows]

    def counters(self) -> list[int]:
        """The columns that number the rows. One with a heading that says so comes first."""
        found = [i for i in range(len(self.headings)) if _counts(self.column(i))]
        named = [i for i in found if plain_name(self.headings[i]) in _COUNTERS]
        unnamed = [i for i in found if not self.headings[i] and len(self.rows) > 1]
        return named + unnamed or ([0] if 0 in found else [])


@dataclass
class _Piece:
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
        if len(names) == self.width - 1 and _counts([read_cell(row[0]) for row in self.rows]):
            names = ["", *names]  # R and pandas number the rows, under no heading
        names = [re.sub(r"^\[,\d+\]$", "", name) for name in names]
        return (names + [""] * self.width)[: self.width]


def plain_name(heading: str) -> str:
    """A heading's letters and digits alone, so that f(x_1) and fx1 are the same."""
    return re.sub(r"[\W_]", "", heading.lower().translate(str.maketrans("₀₁₂₃₄ₗₖ", "01234lk")))


def grids_in(lines: Sequence[Line]) -> list[Grid]:
    """Each table of four columns or more."""
    pieces = _joined_sideways(_pieces(lines))
    pieces = [piece for piece in map(_trimmed, pieces) if piece.rows]
    grids = []
    for piece in _stacked(pieces):
        grids += _split_where_the_count_restarts(_grid(piece))
    return grids


def _pieces(lines: Sequence[Line]) -> list[_Piece]:
    pieces = [_Piece([])]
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
            pieces.append(_Piece(line))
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


def _joined_sideways(pieces: Sequence[_Piece]) -> list[_Piece]:
    """A table that is too wide for a page is printed a few columns at a time."""
    joined: list[_Piece] = []
    for piece in pieces:
        skipped = _shared_columns(joined[-1], piece) if joined else None
        if skipped is None:
            joined.append(piece)
            continue
        left = joined.pop()
        rows = []
        for start, rest in zip(left.rows, piece.rows, strict=True):
            rows.append(start + [""] * (left.width - len(start)) + rest[skipped:])
        joined.append(_Piece(left.headings + piece.headings[skipped:], rows))
    return joined


def _shared_columns(left: _Piece, right: _Piece) -> int | None:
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


def _trimmed(piece: _Piece) -> _Piece:
    """Without the stray numbers around the table, such as a tolerance or the answer."""
    rows = [row for row in piece.rows if len(row) > 1]
    if not any(count_numbers(row) >= 4 for row in rows):
        return _Piece(piece.above)
    while count_numbers(rows[0]) < 4 and not (len(rows[0]) == piece.width and any(piece.headings)):
        del rows[0]
    return _Piece(piece.above, rows)


def _stacked(pieces: Sequence[_Piece]) -> list[_Piece]:
    """A table goes on after a remark, a row of dots or its headings again."""
    stacked: list[_Piece] = []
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


def _is_headed(piece: _Piece) -> bool:
    return sum(map(bool, piece.headings)) >= 4 and not _is_dots(piece.above)


def _grid(piece: _Piece) -> Grid:
    if piece.width > _MOST_COLUMNS:
        raise SearchError(
            f"This table has {piece.width:,} columns, and the limit is {_MOST_COLUMNS}. "
            "Give each step a row, and leave out the columns that are not part of the search."
        )
    headings: list[str] = []
    columns: list[Sequence[str]] = []
    for i, heading in enumerate(piece.headings):
        texts = [row[i] if i < len(row) else "" for row in piece.rows]
        pairs = [pair_in(text) for text in texts]
        if any(pairs):  # an interval in one cell is read as two columns
            halves = [pair or (text, text) for pair, text in zip(pairs, texts, strict=True)]
            columns += zip(*halves, strict=True)
            headings += [f"{heading} ({end} end)" if heading else "" for end in ("left", "right")]
        else:
            columns.append(texts)
            headings.append(heading)
    mark = decimal_mark_of(text for column in columns for text in column)
    rows = [[read_cell(text, mark) for text in row] for row in zip(*columns, strict=True)]
    return Grid(headings, rows, mark)


def _counts(cells: Sequence[Cell]) -> bool:
    values = [cell.value for cell in cells if cell.value is not None]
    if len(values) <= len(cells) / 2 or not all(value.is_integer() for value in values):
        return False
    rises = [after - before for before, after in pairwise(values)]
    return rises.count(1) >= len(rises) / 2


def _split_where_the_count_restarts(grid: Grid) -> list[Grid]:
    if not grid.counters():
        return [grid]
    counter = grid.counters()[0]
    first = grid.rows[0][counter].value
    groups: list[list[list[Cell]]] = [[]]
    for row in grid.rows:
        if len(groups[-1]) > 1 and first is not None and row[counter].value == first:
            groups.append([])
        groups[-1].append(row)
    return [Grid(grid.headings, rows, grid.decimal_mark) for rows in groups]
