"""A run as a table: plain text, HTML, CSV, Markdown and LaTeX."""

import csv
import io
import re
from dataclasses import dataclass
from html import escape

from .digits import format_distinct, plural
from .latex_table import handout
from .record import Caution, Step

HEADINGS = ["step", "a", "c", "d", "b", "f(c)", "f(d)", "new", "width after", "evaluations"]
# On the screen, a table of more rows than this shows only its first and last few.
_MOST_ROWS_SHOWN = 60
_ROWS_AT_EACH_END = 20

_MARKDOWN_SIGNS = re.compile(r"[\\`*_<>&$|~\[\]]|^[#+-]")


@dataclass(frozen=True)
class Table:
    method: str
    problem: str  # for a handout. On the screen, the code above the table says it
    steps: tuple[Step, ...]
    summary: str
    cautions: tuple[Caution, ...]

    @property
    def warnings(self) -> list[str]:
        return [f"Caution: {caution}" for caution in self.cautions]

    def plain(self) -> str:
        rows = [HEADINGS, *self._rows_on_screen()]
        widths = [max(len(row[i]) for row in rows) for i in range(len(HEADINGS))]
        lines = []
        for row in rows:
            cells = [cell.rjust(width) for cell, width in zip(row, widths, strict=True)]
            lines.append("  ".join(cells))
        return "\n".join([*lines, self.summary, *self.warnings])

    def html(self) -> str:
        head = "".join(f'<th scope="col">{name}</th>' for name in HEADINGS)
        body = ""
        for row in self._rows_on_screen():
            body += "<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>"
        notes = "".join(f"<p><strong>{escape(line)}</strong></p>" for line in self.warnings)
        # The two "ignore" classes keep MathJax from reading dollar signs in a name as maths.
        return (
            '<div class="gv-table tex2jax_ignore mathjax_ignore">'
            f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
            f"<p>{escape(self.summary)}</p>{notes}</div>"
        )

    def csv(self) -> str:
        method = spreadsheet_text(self.method)
        kinds = " ".join(caution.kind for caution in self.cautions)
        out = io.StringIO()
        writer = csv.writer(out)
        writer.writerow([*HEADINGS, "method", "cautions"])
        for step in self.steps:
            writer.writerow([*_row(step, every_digit=True), method, kinds])
        return out.getvalue()

    def markdown(self) -> str:
        rows = [HEADINGS, ["--:"] * len(HEADINGS), *map(_row, self.steps)]
        paragraphs = ["\n".join(f"| {' | '.join(row)} |" for row in rows)]
        for sentence in (self.problem, self.summary, *self.warnings):
            one_line = " ".join(sentence.split())
            paragraphs.append(_MARKDOWN_SIGNS.sub(lambda sign: "\\" + sign[0], one_line))
        return "\n\n".join(paragraphs) + "\n"

    def latex(self) -> str:
        rows = [dict(zip(HEADINGS, _row(step), strict=True)) for step in self.steps]
        for row in rows:
            row["new"] = row["new"].replace(" and ", ", ")  # a printed page is narrow
        return handout(self.problem, rows, [self.summary, *self.warnings])

    def _rows_on_screen(self) -> list[list[str]]:
        if len(self.steps) <= _MOST_ROWS_SHOWN:
            return [_row(step) for step in self.steps]
        first = [_row(step) for step in self.steps[:_ROWS_AT_EACH_END]]
        last = [_row(step) for step in self.steps[-_ROWS_AT_EACH_END:]]
        return [*first, ["..."] * len(HEADINGS), *last]


def spreadsheet_text(text: str) -> str:
    """The text for a cell of a CSV file, marked if a spreadsheet would run it as a formula."""
    return "'" + text if re.match(r"[\s=+\-@＝＋－＠]", text) else text


def _row(step: Step, every_digit: bool = False) -> list[str]:
    def write(*numbers: float) -> list[str]:
        texts = format_distinct(numbers)
        # Written alike, two tiny numbers beside a large one can still look equal.
        if every_digit or len(set(texts)) < len(set(numbers)):
            return [repr(number) for number in numbers]
        return texts

    a, b = step.before
    if len(step.probes) == 2:
        c, d = step.probes
        places = write(a, c.x, d.x, b)
        values = write(c.value, d.value)
        new = " and ".join(name for name, probe in (("c", c), ("d", d)) if probe in step.new)
    else:
        left, right = write(a, b)
        places = [left, "", "", right]
        values = ["", ""]
        new = plural(len(step.new), "probe")
    width = step.after[1] - step.after[0]
    written_width = repr(width) if every_digit else f"{width:.4g}"
    return [str(step.number), *places, *values, new, written_width, str(step.evaluations)]
