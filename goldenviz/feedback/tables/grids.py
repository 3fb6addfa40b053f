"""From lines of cells to tables of numbers. One text may hold several, as a sheet's key does."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...errors import SearchError
from .cells import Cell, decimal_mark_of, has_two_readings, read_cell
from .lines import Line, pair_in
from .pieces import COUNTERS, Piece, counts_rows, whole_pieces

_MOST_COLUMNS = 30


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

    @property
    def is_ours(self) -> bool:
        """Whether a Run printed it."""
        return "width after" in self.headings

    def with_remark(self, sentence: str) -> "Grid":
        return replace(self, remarks=(*self.remarks, sentence))

    def column(self, index: int) -> list[Cell]:
        return [row[index] for row in self.rows]

    def counters(self) -> list[int]:
        """The columns that number the rows. One with a heading that says so comes first."""
        found = [i for i in range(len(self.headings)) if counts_rows(self.column(i))]
        named = [i for i in found if plain_name(self.headings[i]) in COUNTERS]
        unnamed = [i for i in found if not self.headings[i] and len(self.rows) > 1]
        return named + unnamed or ([0] if 0 in found else [])


def plain_name(heading: str) -> str:
    """A heading's letters and digits alone, so that f(x_1) and fx1 are the same."""
    return re.sub(r"[\W_]", "", heading.lower().translate(str.maketrans("₀₁₂₃₄ₗₖ", "01234lk")))


def grids_in(lines: Sequence[Line]) -> list[Grid]:
    grids = []
    for piece in whole_pieces(lines):
        grids += _split_where_the_count_restarts(_grid(piece))
    return grids


def _grid(piece: Piece) -> Grid:
    if piece.width > _MOST_COLUMNS:
        raise SearchError(
            f"This table has {piece.width:,} columns, and the limit is {_MOST_COLUMNS}. "
            "Give each step a row, and leave out the columns that are not part of the search."
        )
    if "..." in piece.headings:
        raise SearchError(
            "Some columns were left out when this table was printed, where it has '...'. "
            "Print them all, or pass the data frame itself."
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
