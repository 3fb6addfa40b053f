"""A run as a table: plain text, HTML, CSV, Markdown and LaTeX."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from html import escape

from .formatting import format_distinct, plural
from .latex import fits_the_page, handout
from .notation import OURS, Notation
from .record import Caution, Step

# The columns that every table has, as our own notation heads them.
HEADINGS = ["step", "a", "c", "d", "b", "f(c)", "f(d)", "new", "width after", "evaluations"]
# On the screen, a table of more rows than this shows only its first and last few.
_MAX_ROWS_SHOWN = 60
_ROWS_AT_EACH_END = 20

_MARKDOWN_SIGNS = re.compile(r"[\\`*_<>&$|~\[\]]|^[#+-]")


@dataclass(frozen=True)
class Table:
    method: str
    problem: str  # for a handout. On the screen, the code above the table says it
    steps: tuple[Step, ...]
    summary: str
    cautions: tuple[Caution, ...]
    notation: Notation = OURS
    ties: str | None = None  # the part that the search keeps on a tie, if that is known
    errors: Sequence[float] | None = None  # the column ea, if the notation has it

    @property
    def warnings(self) -> list[str]:
        return [f"Caution: {caution}" for caution in self.cautions]

    def plain(self) -> str:
        rows = self._rows_on_screen()
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = []
        for row in rows:
            cells = [cell.rjust(width) for cell, width in zip(row, widths, strict=True)]
            lines.append("  ".join(cells).rstrip())
        return "\n".join([*lines, self.summary, *self._legend(), *self.warnings])

    def html(self) -> str:
        headings, *rows = self._rows_on_screen()
        head = "".join(f'<th scope="col">{escape(name)}</th>' for name in headings)
        body = ""
        for row in rows:
            body += "<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>"
        under = "".join(f"<p>{escape(line)}</p>" for line in (self.summary, *self._legend()))
        under += "".join(f"<p><strong>{escape(line)}</strong></p>" for line in self.warnings)
        # The two "ignore" classes keep MathJax from reading dollar signs in a name as maths.
        return (
            '<div class="gv-table tex2jax_ignore mathjax_ignore">'
            f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{under}</div>"
        )

    def csv(self) -> str:
        """It has no column of notes. With every digit there, a tie is two equal numbers."""
        method = spreadsheet_text(self.method)
        kinds = " ".join(caution.kind for caution in self.cautions)
        head = self._head()
        head.pop("note", None)
        out = io.StringIO()
        writer = csv.writer(out)
        writer.writerow([*map(spreadsheet_text, head.values()), "method", "cautions"])
        for step in self.steps:
            row = self._row(step, every_digit=True)
            row["new"] = spreadsheet_text(row["new"])
            writer.writerow([*(row[column] for column in head), method, kinds])
        return out.getvalue()

    def markdown(self) -> str:
        head = self._head()
        rows = [[_as_markdown(name) for name in head.values()], ["--:"] * len(head)]
        for step in self.steps:
            row = self._row(step)
            row["new"] = _as_markdown(row["new"])
            rows.append([row[column] for column in head])
        paragraphs = ["\n".join(f"| {' | '.join(row)} |" for row in rows)]
        paragraphs += map(
            _as_markdown, (self.problem, self.summary, *self._legend(), *self.warnings)
        )
        return "\n\n".join(paragraphs) + "\n"

    def latex(self) -> str:
        head = self._head()
        rows = [self._row(step, joint=", ") for step in self.steps]  # a printed page is narrow
        if self.notation != OURS and not fits_the_page(head, rows):
            pairs = zip(OURS.names, self.notation.names, strict=True)
            key = "; ".join(f"{letter} for {name}" for letter, name in pairs)
            problem = f"{self.problem} To fit the page, the table has {key}."
            return replace(self, problem=problem, notation=OURS).latex()
        return handout(self.problem, head, rows, [self.summary, *self._legend(), *self.warnings])

    def _head(self) -> dict[str, str]:
        """This table's columns, and the heading of each in its notation."""
        a, c, d, b = self.notation.names
        head = {column: column for column in HEADINGS}
        head |= {"a": a, "c": c, "d": d, "b": b, "f(c)": f"f({c})", "f(d)": f"f({d})"}
        if self.errors is not None:
            head["ea"] = "ea"
        if any(step.is_tie for step in self.steps):
            head["note"] = "note"
        return head

    def _row(self, step: Step, every_digit: bool = False, joint: str = " and ") -> dict[str, str]:
        def write(*numbers: float) -> list[str]:
            return [repr(x) for x in numbers] if every_digit else format_distinct(numbers)

        def write_size(size: float) -> str:
            return repr(size) if every_digit else f"{size:.4g}"

        a, b = step.before
        if len(step.probes) == 2:
            c, d = step.probes
            places = write(a, c.x, d.x, b)
            values = write(c.compared_value, d.compared_value)
            named = (self.notation.c, c), (self.notation.d, d)
            new = joint.join(name for name, probe in named if probe in step.new)
        else:
            left, right = write(a, b)
            places = [left, "", "", right]
            values = ["", ""]
            new = plural(len(step.new), "probe")
        width = write_size(step.after[1] - step.after[0])
        cells = [str(step.number), *places, *values, new, width, str(step.evaluations)]
        row = dict(zip(HEADINGS, cells, strict=True))
        if self.errors is not None:
            row["ea"] = write_size(self.errors[step.number - 1])
        row["note"] = "tie" if step.is_tie else ""
        return row

    def _rows_on_screen(self) -> list[list[str]]:
        """The headings come first."""
        head = self._head()
        if len(self.steps) <= _MAX_ROWS_SHOWN:
            rows = [self._row(step) for step in self.steps]
        else:
            first = [self._row(step) for step in self.steps[:_ROWS_AT_EACH_END]]
            last = [self._row(step) for step in self.steps[-_ROWS_AT_EACH_END:]]
            rows = [*first, dict.fromkeys(head, "..."), *last]
        return [[row[column] for column in head] for row in (head, *rows)]

    def _legend(self) -> list[str]:
        """What the columns that only some tables have mean."""
        sentences = []
        if self.errors is not None:
            sentences.append(
                "ea estimates the error of each row's better probe, in per cent of its x."
            )
        if self.ties and any(step.is_tie for step in self.steps):
            other = "left" if self.ties == "right" else "right"
            sentences.append(
                f"On a tie the {self.ties} part is kept. If your book keeps the {other}, "
                f"say ties='{other}'."
            )
        return sentences


def spreadsheet_text(text: str) -> str:
    """The text for a cell of a CSV file, marked if a spreadsheet would run it as a formula."""
    return "'" + text if re.match(r"[\s=+\-@＝＋－＠]", text) else text


def _as_markdown(text: str) -> str:
    one_line = " ".join(text.split())
    return _MARKDOWN_SIGNS.sub(lambda sign: "\\" + sign[0], one_line)
