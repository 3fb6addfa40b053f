"""The panel of code. It scrolls only as far as it must to show the line that has just run."""

import ast
import contextlib
import textwrap
import tokenize
from collections.abc import Sequence
from types import CodeType
from typing import NamedTuple

from ...drawing.panel import Panel, shortened
from ...drawing.shapes import CODE_LETTER, Rectangle, Text, code_width_in_ems
from ...drawing.style import ALARM, INK, NEW, REUSED, SPENT, TALL, WIDTH
from ..source import Source
from ..tracer import LineRun
from .moments import Moment

_SIZES = (15, 14, 13, 12)  # of type. The largest at which all the code fits is used
_SPACING = 1.2  # from row to row, in ems
_TOP = TALL - 24
_BAND_LEFT, _BAND_RIGHT = 3, WIDTH - 8
_NO_SOURCE = "(Python has not kept this code's text)"


class _Row(NamedTuple):
    """A line of the source, or a piece of one that is too long."""

    number: int
    code: str
    comment: str
    starts_line: bool = True


class Listing:
    """The functions of one file or cell that ran. It remembers how far it has scrolled."""

    def __init__(self, source: Source, lines: Sequence[LineRun]) -> None:
        self._source = source
        rows = _rows(source, lines)
        self._digits = len(str(rows[-1].number))
        narrower = [_with_half_indent(row) for row in rows]
        widest = max(len(row.code) for row in narrower)
        for size in _SIZES:
            self._size = size
            if len(rows) <= self._most_rows and widest <= self._columns:
                break
        if any(len(row.code) + 1 + len(row.comment) > self._columns for row in rows):
            rows = narrower
        self._rows = [piece for row in rows for piece in _wrapped(row, self._columns)]
        self._definitions = set(_first_lines(lines).values())
        self._first = 0
        self._panels: dict[tuple[int, int, str, str], Panel] = {}

    @property
    def _most_rows(self) -> int:
        return int(_TOP / (_SPACING * self._size))

    @property
    def _code_left(self) -> float:
        return round(10 + (self._digits + 1) * CODE_LETTER * self._size, 1)

    @property
    def _columns(self) -> int:
        return int((_BAND_RIGHT - self._code_left) / (CODE_LETTER * self._size))

    def panel(self, moment: Moment) -> Panel:
        line = moment.line
        span = self._source.span(line.number)
        marked = [i for i, row in enumerate(self._rows) if row.number in span] or [0]
        self._first = min(max(self._first, marked[-1] + 1 - self._most_rows), marked[0])
        title = line.code.co_name + (f", {line.depth} calls deep" if line.depth > 1 else "")
        key = self._first, line.number, _band_colour(moment), title
        if key not in self._panels:
            self._panels[key] = self._draw(marked, _band_colour(moment), title)
        return self._panels[key]

    def _y(self, index: int) -> float:
        return round(_TOP - (index - self._first + 0.5) * _SPACING * self._size, 1)

    def _draw(self, marked: list[int], colour: str, title: str) -> Panel:
        panel = Panel(TALL, title)
        shown = range(self._first, min(self._first + self._most_rows, len(self._rows)))
        half = _SPACING * self._size / 2
        depth = self._y(marked[0]) - self._y(min(marked[-1], shown[-1])) + half
        top_row = 0, self._y(marked[0])
        panel.pin(Rectangle(_BAND_LEFT, _BAND_RIGHT, -depth, half, colour, 0.17), top_row, "band")
        panel.pin(Rectangle(_BAND_LEFT, _BAND_LEFT + 4, -depth, half, colour), top_row, "bar")
        for index in shown:
            self._write_row(panel, index, bold=index in marked)
        if len(shown) < len(self._rows):  # a scroll bar says that there is more
            top, bottom = (_TOP * (1 - i / len(self._rows)) for i in (shown.start, shown.stop))
            panel.pin(Rectangle(WIDTH - 6, WIDTH - 3, bottom + 2, top, SPENT, 0.5))
        return panel

    def _write_row(self, panel: Panel, index: int, bold: bool) -> None:
        row, y, size = self._rows[index], self._y(index), self._size
        letter = CODE_LETTER * size
        if row.starts_line:
            number = Text(str(row.number), INK if bold else SPENT, size, bold, "right", code=True)
            if row.number in self._definitions and index > self._first:  # a rule parts functions
                above = round(_SPACING * size / 2, 1)
                rule = Rectangle(_BAND_LEFT, _BAND_RIGHT, above - 0.4, above + 0.4, SPENT, 0.6)
                panel.pin(rule, (0, y), f"rule {index}")
            panel.pin(number, (round(self._code_left - letter, 1), y), f"number {index}")
        code = Text(row.code, INK, size, bold, "left", code=True)
        panel.pin(code, (self._code_left, y), f"code {index}")
        left = self._code_left + code.width + (letter if row.code.strip() else 0)
        if row.comment and _BAND_RIGHT - left > 8 * letter:
            comment = Text(row.comment, SPENT, size, align="left", code=True)
            panel.pin(shortened(comment, _BAND_RIGHT - left), (round(left, 1), y), f"note {index}")


def _band_colour(moment: Moment) -> str:
    if moment.line.kind == "stopped" or moment.left_behind:
        return ALARM
    if moment.new:
        return NEW
    return REUSED if moment.reused else SPENT


def _first_lines(lines: Sequence[LineRun]) -> dict[CodeType, int]:
    """The number of each function's `def` line."""
    first: dict[CodeType, int] = {}
    for line in lines:
        first.setdefault(line.code, line.number)
    return first


def _rows(source: Source, lines: Sequence[LineRun]) -> list[_Row]:
    """Without blank lines or docstrings, to leave room for large type."""
    ran = {line.number for line in lines}
    numbers = set(ran)
    for code, first in _first_lines(lines).items():
        last = max(number or 0 for _, _, number in code.co_lines())
        numbers.update(range(first, source.span(last).stop))
    comment_at = _comments(source)

    rows: list[_Row] = []
    for number in sorted(numbers):
        text = source.line(number)
        if number in ran or (text.strip() and not _is_docstring(source.statement(number))):
            column = comment_at.get(number, len(text))
            start = text[:column].expandtabs(4) if text.strip() else "…" if rows else _NO_SOURCE
            code_text = " " * _indent(start) + _printable(start.strip())
            rows.append(_Row(number, code_text, _printable(text[column:])))
    margin = min(_indent(row.code) for row in rows)
    return [row._replace(code=row.code[margin:]) for row in rows]


def _with_half_indent(row: _Row) -> _Row:
    return row._replace(code=row.code[_indent(row.code) // 2 :])


def _indent(text: str) -> int:
    return len(text) - len(text.lstrip())


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


def _is_docstring(statement: ast.stmt | None) -> bool:
    return isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)


def _comments(source: Source) -> dict[int, int]:
    """For each line with a comment, the column at which it starts."""
    found = {}
    lines = (line + "\n" for line in source.lines)
    with contextlib.suppress(SyntaxError, tokenize.TokenError):
        for token in tokenize.generate_tokens(lambda: next(lines, "")):
            if token.type == tokenize.COMMENT:
                number, column = token.start
                found[number] = column
    return found


def _wrapped(row: _Row, columns: int) -> list[_Row]:
    width = round(code_width_in_ems(row.code) / CODE_LETTER)
    if width <= columns:
        return [row]
    if width > len(row.code):  # some of its letters take two columns
        columns //= 2
    indent = " " * min(_indent(row.code), columns // 3)
    pieces = textwrap.wrap(
        row.code.strip(), columns, initial_indent=indent, subsequent_indent=indent + "   "
    )
    return [_Row(row.number, piece, "", starts_line=i == 0) for i, piece in enumerate(pieces)]
