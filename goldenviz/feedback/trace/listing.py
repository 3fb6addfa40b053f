"""The panel of code. It scrolls only as far as it must to show the line that has just run."""

import ast
import re
import textwrap
from typing import NamedTuple

from ...drawing.panel import Panel
from ...drawing.shapes import CODE_LETTER, Rectangle, Text, code_width_in_ems
from ...drawing.style import ALARM, INK, NEW, REUSED, SPENT, TALL, WIDTH
from ..source import Source
from ..tracer import LineRun
from .moments import TraceMoment

_SIZES = 15, 14, 13, 12  # of type
_SPACING = 1.2  # from row to row, in ems
_TOP = TALL - 24
_LEFT, _RIGHT = 10, WIDTH - 8
# A line's code, and then a comment from the first # that is outside a string.
_COMMENTED = re.compile(r"""^((?:[^#'"]|'[^']*'|"[^"]*")*)#.*""")


class _Row(NamedTuple):
    """A line of the source, or a piece of one that is too long."""

    number: int
    label: str  # its number, if it starts a line
    code: str


class Listing:
    """The functions of one file or cell that ran. It remembers how far it has scrolled."""

    def __init__(self, source: Source, lines: list[LineRun]) -> None:
        texts = _read_functions(source, [line for line in lines if line.source is source])
        gutter = len(str(max(texts))) + 1
        # The type is the largest at which all the code fits.
        for size in _SIZES:
            letter = CODE_LETTER * size
            self._size, self._room = size, int(_TOP / _SPACING / size)
            self._code_left = round(_LEFT + gutter * letter, 1)
            columns = int((_RIGHT - self._code_left) / letter)
            self._rows = [row for item in texts.items() for row in _wrap(*item, columns)]
            if len(texts) == len(self._rows) <= self._room:
                break
        self._first = 0

    def draw(self, moment: TraceMoment) -> Panel:
        """Draw the code, with a band behind the line that has just run."""
        line, rows, size, room = moment.line, self._rows, self._size, self._room
        span = line.source.span(line.number)
        marked = [i for i, row in enumerate(rows) if row.number in span]
        step = _SPACING * size
        self._first = min(max(self._first, marked[-1] + 1 - room), marked[0])
        shown = range(self._first, min(self._first + room, len(rows)))

        depth = f", {line.depth} calls deep" if line.depth > 1 else ""
        panel = Panel(TALL, line.code.co_name + depth)
        colour, bottom = _choose_colour(moment), -step * min(len(marked), room)
        corner = 3, round(_TOP - (marked[0] - shown.start) * step, 1)
        panel.pin(Rectangle(0, _RIGHT - 3, bottom, 0, colour, 0.17), corner, "band")
        panel.pin(Rectangle(0, 4, bottom, 0, colour), corner, "bar")
        for index in shown:
            row, bold = rows[index], index in marked
            y = round(_TOP - (index - shown.start + 0.5) * step, 1)
            label = Text(row.label, SPENT, size, bold, "right", code=True)
            panel.pin(label, (self._code_left - 7, y), f"number {index}")
            code = Text(row.code, INK, size, bold, "left", code=True)
            panel.pin(code, (self._code_left, y), f"code {index}")
        return panel


def _choose_colour(moment: TraceMoment) -> str:
    if moment.line.kind == "stopped" or any(tag.left_behind for tag in moment.tags):
        return ALARM
    if moment.new:
        return NEW
    return REUSED if moment.handed_on else SPENT


def _read_functions(source: Source, lines: list[LineRun]) -> dict[int, str]:
    """Read the functions that ran. To leave room, drop blank lines, comments and docstrings."""
    ran = {line.number for line in lines}
    numbers = set(ran)
    for code, first in {line.code: line.number for line in reversed(lines)}.items():
        last = max(number or 0 for _, _, number in code.co_lines())
        numbers.update(range(first, source.span(last).stop))

    texts: dict[int, str] = {}
    for number in sorted(numbers):
        text = _COMMENTED.sub(r"\1", source.line(number)).expandtabs(4).rstrip()
        statement = source.statements.get(number)
        is_docstring = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Constant)
        if number in ran or (text and not is_docstring):
            text = text or ("…" if texts else "(Python has not kept this code's text)")
            texts[number] = "".join(letter if letter.isprintable() else " " for letter in text)
    # Each level is indented by two spaces.
    levels = sorted(set(map(_count_indent, texts.values())))
    for number, text in texts.items():
        texts[number] = "  " * levels.index(_count_indent(text)) + text.lstrip()
    return texts


def _count_indent(text: str) -> int:
    return len(text) - len(text.lstrip())


def _wrap(number: int, text: str, columns: int) -> list[_Row]:
    """Cut a line into rows that fit."""
    if code_width_in_ems(text) > CODE_LETTER * len(text):  # some letters take two columns
        columns //= 2
    indent = " " * min(_count_indent(text), columns // 3)
    pieces = textwrap.wrap(indent + text.strip(), columns, subsequent_indent=indent + "   ")
    return [_Row(number, "" if i else str(number), piece) for i, piece in enumerate(pieces)]
