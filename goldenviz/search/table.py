"""Write a run's iteration table as text, HTML, CSV or Markdown."""

import csv
import io
import math
import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape

from ..run import Run, Step, best_of
from .formatting import (
    align_columns,
    describe_problem,
    format_cautions,
    format_distinct,
    plural,
    summarize,
)
from .options import SUBSCRIPTS

# On the screen, a table of more rows than this shows only its first and last few.
_MAX_ROWS_SHOWN = 60
_ROWS_AT_EACH_END = 20
_PROBE_COLUMNS = (2, 5), (3, 6)  # the indices of c and f(c), and of d and f(d)
_NEW = 7  # the index of "new", the only column of a CSV file whose cells hold a user's text
# The course's blue, translucent to suit any theme. A notebook has no style sheet of ours.
_SHADED = ' style="background-color:rgba(60,150,255,0.25)"'
_HEADING = "text-align:center;white-space:normal"
_HTML_SUBSCRIPTS = {
    ord(subscript): f"<sub>{plain if plain.isdigit() else f'<i>{plain}</i>'}</sub>"
    for subscript, plain in SUBSCRIPTS.items()
}


def build_table(run: Run, steps: Sequence[Step], for_program: bool = False) -> list[list[str]]:
    """Return the headings, and then the cells of these iterations.

    A program gets every digit, under headings that never change. It needs no words to tell which
    subinterval was kept, or that two values tie.
    """

    def write(*numbers: float, decimals: int = 4) -> list[str]:
        return list(map(repr, numbers)) if for_program else format_distinct(numbers, decimals)

    names = run.notation.typed if for_program else run.notation
    if for_program:
        headings, joint = ["step", *names.headings, "new", "width after", "evaluations"], " and "
    else:
        joint = ", "
        headings = ["iteration", *names.headings, "new", "keep", "width after", "evaluations"]
    if names.answer_is_best:
        headings.append(names.error if for_program else f"{names.error} (%)")
    if not for_program and any(step.is_tie for step in run.steps):
        headings.append("note")

    rows = [headings]
    for step in steps:
        (a, b), (left, right) = step.before, step.after
        if len(step.probes) == 2:
            c, d = step.probes
            cells = write(a, c.x, d.x, b) + write(c.compared_value, d.compared_value)
            name_at = {a: names.a, c.x: names.c, d.x: names.d, b: names.b}
            cells.append(joint.join(name_at[p.x] for p in step.probes if p in step.new))
        else:
            first, last = write(a, b)
            cells, name_at = [first, "", "", last, "", "", plural(len(step.new), "probe")], {}
        if not for_program:
            is_named = left in name_at and right in name_at
            cells.append(f"[{name_at[left]}, {name_at[right]}]" if is_named else "")
        row = [str(step.number), *cells, *write(right - left), str(step.evaluations)]
        if names.answer_is_best:
            row += write(percent_error(run, step), decimals=2)
        if headings[-1] == "note":
            row.append("tie" if step.is_tie else "")
        rows.append(row)
    return rows


def percent_error(run: Run, step: Step) -> float:
    """Return Chapra's ea: how far the better probe may be from x*, in per cent of itself.

    In golden-section search, that probe is (1 − r)(b − a) from the further end of the subinterval
    that is kept, as in his formula. The distance itself serves for the other methods too.
    """
    x = best_of(step.probes, run.maximize, run.ties).x
    (a, b), (left, right) = step.before, step.after
    distance = (1 - run.ratio) * (b - a) if run.ratio else max(x - left, right - x)
    return 100 * (distance / abs(x)) if x else math.inf


def footnotes(run: Run) -> list[str]:
    """Return the summary, and the meaning of any column that only some tables have."""
    sentences = [summarize(run)]
    if run.notation.answer_is_best:
        sentences.append(
            f"{run.notation.error} estimates the relative error of each row's better probe."
        )
    if not run.watched and any(step.is_tie for step in run.steps):
        other = "left" if run.ties == "right" else "right"
        sentences.append(
            f"On a tie, the {run.ties} subinterval is kept. If your book keeps the {other} one, "
            f"give ties='{other}'."
        )
    return sentences


def as_text(run: Run) -> str:
    """Return the table in aligned columns, with its sentences. A terminal may lack subscripts."""
    run = replace(run, notation=run.notation.typed)
    table = align_columns(_rows_on_screen(run, space=" "))
    return "\n".join([table, *footnotes(run), *format_cautions(run)])


def as_html(run: Run) -> str:
    """Return the table as HTML, with its sentences. Each reused probe and its value are shaded."""
    names, *rows = _rows_on_screen(run, space="\N{FIGURE SPACE}")
    shading = {
        (str(step.number), column): _SHADED
        for step in run.steps
        for probe, columns in zip(step.probes, _PROBE_COLUMNS, strict=False)
        if probe not in step.new
        for column in columns
    }
    head = "".join(f'<th scope="col" style="{_HEADING}">{to_html(name)}</th>' for name in names)
    body = ""
    for row in rows:
        cells = (f"<td{shading.get((row[0], i), '')}>{to_html(x)}</td>" for i, x in enumerate(row))
        body += f"<tr>{''.join(cells)}</tr>"
    under = "<p>The shaded numbers are a reused probe and its value.</p>" if shading else ""
    under += "".join(f"<p>{to_html(line)}</p>" for line in footnotes(run))
    under += "".join(f"<p><strong>{escape(line)}</strong></p>" for line in format_cautions(run))
    # The two "ignore" classes keep MathJax from reading dollar signs in a name as maths.
    return (
        '<div class="gv-table tex2jax_ignore mathjax_ignore"><table style="white-space:nowrap">'
        f"<thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>{under}</div>"
    )


def to_html(text: str) -> str:
    """Escape text, and set its subscripts in the page's font. In italics, l can't pass for 1."""
    return escape(text).translate(_HTML_SUBSCRIPTS)


def _rows_on_screen(run: Run, space: str) -> list[list[str]]:
    """Return the table, padded with `space` so that the decimal points of a column line up."""
    is_long = len(run.steps) > _MAX_ROWS_SHOWN
    ends = run.steps[:_ROWS_AT_EACH_END] + run.steps[-_ROWS_AT_EACH_END:]
    headings, *rows = build_table(run, ends if is_long else run.steps)
    for column in range(1, _NEW):  # a row has more decimals only if its numbers need them
        decimals = [len(row[column].partition(".")[2]) for row in rows]
        for row, count in zip(rows, decimals, strict=True):
            row[column] += space * (max(decimals) - count)
    if is_long:
        rows.insert(_ROWS_AT_EACH_END, ["..."] * len(headings))
    return [headings, *rows]


def as_csv(run: Run) -> str:
    """Return the table with every digit, and the method and the cautions in each row."""
    headings, *rows = build_table(run, run.steps, for_program=True)
    kinds = " ".join(caution.kind for caution in run.cautions)
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow([*map(spreadsheet_text, headings), "method", "cautions"])
    for row in rows:
        row[_NEW] = spreadsheet_text(row[_NEW])
        writer.writerow([*row, spreadsheet_text(run.method), kinds])
    return out.getvalue()


def spreadsheet_text(text: str) -> str:
    """Mark the text for a cell of a CSV file, if a spreadsheet would run it as a formula."""
    return "'" + text if re.match(r"[\s=+\-@＝＋－＠]", text) else text


def as_markdown(run: Run) -> str:
    """Return the table, and under it the problem and the summary."""
    rows = build_table(run, run.steps)
    rows.insert(1, ["--:"] * len(rows[0]))
    table = "\n".join(f"| {' | '.join(map(_escape_markdown, row))} |" for row in rows)
    sentences = [describe_problem(run), *footnotes(run), *format_cautions(run)]
    # At the start of a paragraph, these signs would make a heading or a list.
    paragraphs = [re.sub("^(?=[#+-])", r"\\", _escape_markdown(each)) for each in sentences]
    return "\n\n".join([table, *paragraphs]) + "\n"


def _escape_markdown(text: str) -> str:
    return re.sub(r"[\\`*_<>&$|~\[\]]", r"\\\g<0>", " ".join(text.split()))
