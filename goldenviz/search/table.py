"""A run as a table: plain text, HTML, CSV, Markdown and LaTeX."""

import csv
import io
import re
from html import escape
from typing import TYPE_CHECKING

from .digits import middle, plural, span, spell

if TYPE_CHECKING:
    from .record import Run, Step

HEADINGS = ["step", "a", "c", "d", "b", "f(c)", "f(d)", "new", "width after", "evaluations"]
MOST_ROWS_SHOWN = 60


def summary(run: "Run") -> str:
    return (
        f"{run.method}: {plural(len(run.steps), 'step')}, {plural(run.evaluations, 'evaluation')}. "
        f"The {'maximum' if run.maximize else 'minimum'} is placed in {span(*run.intervals[-1])}, "
        f"midpoint {middle(*run.intervals[-1])}. Stopped because {run.reason}."
    )


def warnings(run: "Run") -> list[str]:
    return [f"Caution: {caution}" for caution in run.cautions]


def _row(step: "Step", exact: bool = False) -> list[str]:
    def write(values: list[float]) -> list[str]:
        return [repr(v) for v in values] if exact else spell(values)

    if len(step.probes) == 2:
        c, d = step.probes
        places = write([step.before[0], c.x, d.x, step.before[1]])
        values = write([c.value, d.value])
        new = " and ".join(name for name, p in (("c", c), ("d", d)) if p in step.new)
    else:
        a, b = write(list(step.before))
        places, values, new = [a, "", "", b], ["", ""], plural(len(step.new), "probe")
    width = step.after[1] - step.after[0]
    shown_width = repr(width) if exact else f"{width:.4g}"
    return [str(step.number), *places, *values, new, shown_width, str(step.evaluations)]


def _shown(run: "Run") -> list[list[str]]:
    if len(run.steps) <= MOST_ROWS_SHOWN:
        return [_row(step) for step in run.steps]
    return [*map(_row, run.steps[:20]), ["..."] * len(HEADINGS), *map(_row, run.steps[-20:])]


def plain(run: "Run") -> str:
    rows = [HEADINGS, *_shown(run)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    return "\n".join([*lines, summary(run), *warnings(run)])


def html(run: "Run") -> str:
    head = "".join(f'<th scope="col">{name}</th>' for name in HEADINGS)
    body = "".join(
        "<tr>" + "".join(f"<td>{cell}</td>" for cell in row) + "</tr>" for row in _shown(run)
    )
    notes = "".join(f"<p><strong>{escape(line)}</strong></p>" for line in warnings(run))
    # The two "ignore" classes keep MathJax from reading dollar signs in a name as maths.
    return (
        '<div class="gv-table tex2jax_ignore mathjax_ignore">'
        f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>"
        f"<p>{escape(summary(run))}</p>{notes}</div>"
    )


def csv_text(run: "Run") -> str:
    # A spreadsheet would run a name that starts like a formula.
    method = "'" + run.method if re.match(r"[\s=+\-@]", run.method) else run.method
    cautions = " ".join(caution.kind for caution in run.cautions)
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow([*HEADINGS, "method", "cautions"])
    writer.writerows([*_row(step, exact=True), method, cautions] for step in run.steps)
    return out.getvalue()


def markdown(run: "Run") -> str:
    rows = [HEADINGS, ["--:"] * len(HEADINGS), *map(_row, run.steps)]
    notes = [
        re.sub(r"[\\`*_<>&$|~\[\]]|^[#+-]", r"\\\g<0>", " ".join(line.split()))
        for line in (summary(run), *warnings(run))
    ]
    return "\n\n".join(["\n".join(f"| {' | '.join(row)} |" for row in rows), *notes]) + "\n"


_TEX = str.maketrans(
    {char: "\\" + char for char in "&%$#_{}"}
    | {
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)


def latex(run: "Run") -> str:
    head, *rows = (" & ".join(row) + r" \\" for row in (HEADINGS, *map(_row, run.steps)))
    lines = [rf"\begin{{tabular}}{{{'r' * len(HEADINGS)}}}", head, r"\hline", *rows]
    notes = [line.translate(_TEX) for line in (summary(run), *warnings(run))]
    return "\n\n".join(["\n".join([*lines, r"\end{tabular}"]), *notes]) + "\n"
