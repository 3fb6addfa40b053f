"""Split a table that has only spaces between its cells, as programs print it."""

import re
from collections.abc import Sequence

from ...errors import SearchError
from .cells import read_cell
from .lines import PAIR, Line, count_numbers, is_row, pair_in

Span = tuple[int, int]


def split_line(text: str) -> Line:
    return [text[start:end] for start, end in _spans(text)]


def _spans(text: str) -> list[Span]:
    """Where each cell is. Words one space apart, such as "c and d", make one cell."""
    spans: list[Span] = []
    follows_a_word = False
    for piece in re.finditer(rf"{PAIR.pattern}(?!\S)|\S+", text):
        is_word = read_cell(piece[0]).is_word and not pair_in(piece[0])
        if is_word and follows_a_word and piece.start() == spans[-1][1] + 1:
            spans[-1] = spans[-1][0], piece.end()
        else:
            spans.append(piece.span())
        follows_a_word = is_word
    return spans


def split_at_spaces(texts: Sequence[str]) -> list[Line]:
    """Each run of rows is split as a whole, since only its layout shows a blank cell."""
    lines: list[Line] = []
    heading = ""
    rows: list[str] = []
    for text in [*(text.expandtabs() for text in texts), ""]:
        if is_row(split_line(text)):
            rows.append(text)
            continue
        if rows:
            lines += _split_block(heading, rows)
        elif heading:
            lines.append([heading.strip()])
        heading, rows = text, []
    return lines


def _split_block(heading: str, texts: Sequence[str]) -> list[Line]:
    rows = [split_line(text) for text in texts]
    columns = _aligned_columns(texts)
    if len({len(row) for row in rows}) > 1:
        rows = _with_blanks(texts, rows, columns)
    if not heading:
        return rows
    width = max(map(len, rows))
    wide_apart = re.split(r"\s{2,}", heading.strip())
    for names in (wide_apart, heading.split()):
        if len(names) == width:
            return [names, *rows]
    if len(columns) == width and (names := _headings_over(heading, columns)):
        return [names, *rows]
    names = heading.split()
    return [names if len(names) == width - 1 else [heading.strip()], *rows]


def _aligned_columns(texts: Sequence[str]) -> list[Span]:
    """The stretches that the cells cover, or none if they don't stand under one another."""
    columns: list[Span] = []
    for start, end in sorted({span for text in texts for span in _spans(text)}):
        if columns and start < columns[-1][1]:
            columns[-1] = columns[-1][0], max(end, columns[-1][1])
        else:
            columns.append((start, end))
    for text in texts:
        if any(len(_spans(text[start:end])) > 1 for start, end in columns):
            return []
    # Blanks in every row can leave each a few cells short, but more columns than that are chance.
    return columns if len(columns) <= max(len(_spans(text)) for text in texts) + 2 else []


def _with_blanks(texts: Sequence[str], rows: list[Line], columns: Sequence[Span]) -> list[Line]:
    """Rows of unequal length. Where their blanks are must be plain to see."""
    is_spaced_out = all(
        "  " in text.strip() or len(row) < 3 for text, row in zip(texts, rows, strict=True)
    )
    if columns and is_spaced_out:
        return [[text[start:end].strip() for start, end in columns] for text in texts]
    most = max(map(count_numbers, rows))
    long_rows = [i for i, row in enumerate(rows) if count_numbers(row) >= 4]
    # The last row may stop short, and stray numbers may stand above the first.
    for i in range(min(long_rows, default=len(rows)), len(rows) - 1):
        if count_numbers(rows[i]) < most and len(rows[i]) < max(map(len, rows)):
            raise SearchError(
                f"The line {texts[i].strip()[:80]!r} has {count_numbers(rows[i])} numbers where "
                f"another has {most}, and we can't tell which are left out. "
                "Put a dash in each empty cell, or separate the cells by tabs or semicolons."
            )
    return rows


def _headings_over(heading: str, columns: Sequence[Span]) -> Line:
    """Each word goes to the column under it. If that leaves a column bare, there are none."""
    names = [""] * (len(columns) + 1)  # the last is for a column that is blank so far
    for word in re.finditer(r"\S+", heading):
        gaps = [max(start - word.end(), word.start() - end) for start, end in columns]
        nearest = gaps.index(min(gaps))
        if gaps[nearest] >= 0 and word.start() > columns[nearest][1]:
            nearest += 1  # the first word of a long heading, or a heading over nothing
        names[nearest] = f"{names[nearest]} {word[0]}".strip()
    return names if all(names[1:-1]) else []
