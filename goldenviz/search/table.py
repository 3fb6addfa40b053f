"""Write a run's iteration table as text, HTML, CSV or Markdown."""

import csv
import io
import math
import re
from html import escape

from ..run import Run, Step, best_of
from .formatting import describe_problem, format_cautions, format_distinct, plural, summarize

Row = dict[str, str]  # from each column, by its heading in our own notation, to its cell

_COLUMNS = ["step", "a", "c", "d", "b", "f(c)", "f(d)", "new", "width after", "evaluations"]
# On the screen, a table of more rows than this shows only its first and last few.
_MAX_ROWS_SHOWN = 60
_ROWS_AT_EACH_END = 20


def as_text(run: Run) -> str:
    """Return the table in aligned columns, with its sentences."""
    rows = _rows_on_screen(run)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
    return "\n".join([*lines, *footnotes(run), *format_cautions(run)])


def as_html(run: Run) -> str:
    """Return the table as HTML, with its sentences."""
    names, *rows = _rows_on_screen(run)
    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in names)
    body = ""
    for row in rows:
        body += "<tr>" + "".join(f"<td>{escape(cell)}</td>" for cell in row) + "</tr>"
    under = "".join(f"<p>{escape(line)}</p>" for line in footnotes(run))
    under += "".join(f"<p><strong>{escape(line)}</strong></p>" for line in format_cautions(run))
    # The two "ignore" classes keep MathJax from reading dollar signs in a name as maths.
    return (
        '<div class="gv-table tex2jax_ignore mathjax_ignore">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{under}</div>"
    )


def _rows_on_screen(run: Run) -> list[list[str]]:
    """Return the headings, and then the cells of each row that is shown."""
    head = headings(run)
    if len(run.steps) <= _MAX_ROWS_SHOWN:
        rows = [build_row(run, step) for step in run.steps]
    else:
        first, last = run.steps[:_ROWS_AT_EACH_END], run.steps[-_ROWS_AT_EACH_END:]
        rows = [build_row(run, step) for step in first + last]
        rows.insert(_ROWS_AT_EACH_END, dict.fromkeys(head, "..."))
    return [[row[column] for column in head] for row in (head, *rows)]


def headings(run: Run) -> Row:
    """Return this table's columns, and the heading of each in the run's notation."""
    a, c, d, b = run.notation.names
    head = {column: column for column in _COLUMNS}
    head |= {"a": a, "c": c, "d": d, "b": b, "f(c)": f"f({c})", "f(d)": f"f({d})"}
    if run.notation.answer_is_best:
        head["ea"] = "ea"
    if any(step.is_tie for step in run.steps):
        head["note"] = "note"
    return head


def build_row(run: Run, step: Step, every_digit: bool = False, joint: str = " and ") -> Row:
    """Return a step's cells. `joint` goes between the names of two new probes."""

    def write(*numbers: float) -> list[str]:
        return list(map(repr, numbers)) if every_digit else format_distinct(numbers)

    a, b = step.before
    if len(step.probes) == 2:
        c, d = step.probes
        numbers = write(a, c.x, d.x, b) + write(c.compared_value, d.compared_value)
        named = (run.notation.c, c), (run.notation.d, d)
        new = joint.join(name for name, probe in named if probe in step.new)
    else:
        left, right = write(a, b)
        numbers = [left, "", "", right, "", ""]
        new = plural(len(step.new), "probe")
    style = "" if every_digit else ".4g"
    width = format(step.after[1] - step.after[0], style)
    cells = [str(step.number), *numbers, new, width, str(step.evaluations)]
    extras = {"ea": format(_percent_error(run, step), style), "note": "tie" if step.is_tie else ""}
    return dict(zip(_COLUMNS, cells, strict=True)) | extras


def _percent_error(run: Run, step: Step) -> float:
    """Return Chapra's ea: how far the step's better probe may be from x*, in per cent of itself.

    That probe's distance to the further end of the part kept is (1 − r)(b − a) in golden-section
    search, as in his formula. The distance itself serves for the other methods too.
    """
    x = best_of(step.probes, run.maximize, run.ties).x
    (a, b), (left, right) = step.before, step.after
    distance = (1 - run.ratio) * (b - a) if run.ratio else max(x - left, right - x)
    return 100 * (distance / abs(x)) if x else math.inf


def footnotes(run: Run) -> list[str]:
    """Return the summary, and the meaning of any column that only some tables have."""
    sentences = [summarize(run)]
    if run.notation.answer_is_best:
        sentences.append("ea estimates the error of each row's better probe, in per cent of its x.")
    if not run.watched and any(step.is_tie for step in run.steps):
        other = "left" if run.ties == "right" else "right"
        sentences.append(
            f"On a tie the {run.ties} part is kept. If your book keeps the {other}, "
            f"say ties='{other}'."
        )
    return sentences


_MARKDOWN_SIGNS = re.compile(r"[\\`*_<>&$|~\[\]]|^[#+-]")


def as_csv(run: Run) -> str:
    """Return the table with every digit. A tie is then two equal numbers, and needs no note."""
    head = headings(run)
    head.pop("note", None)
    about_run = [spreadsheet_text(run.method), " ".join(each.kind for each in run.cautions)]
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow([*map(spreadsheet_text, head.values()), "method", "cautions"])
    for step in run.steps:
        row = build_row(run, step, every_digit=True)
        row["new"] = spreadsheet_text(row["new"])
        writer.writerow([row[column] for column in head] + about_run)
    return out.getvalue()


def spreadsheet_text(text: str) -> str:
    """Mark the text for a cell of a CSV file, if a spreadsheet would run it as a formula."""
    return "'" + text if re.match(r"[\s=+\-@＝＋－＠]", text) else text


def as_markdown(run: Run) -> str:
    """Return the table, and under it the problem and the summary."""
    head = headings(run)
    rows = [list(map(_escape_markdown, head.values())), ["--:"] * len(head)]
    for step in run.steps:
        row = build_row(run, step)
        row["new"] = _escape_markdown(row["new"])
        rows.append([row[column] for column in head])
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    sentences = [describe_problem(run), *footnotes(run), *format_cautions(run)]
    return "\n\n".join([table, *map(_escape_markdown, sentences)]) + "\n"


def _escape_markdown(text: str) -> str:
    return _MARKDOWN_SIGNS.sub(r"\\\g<0>", " ".join(text.split()))
