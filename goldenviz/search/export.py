"""A run's table as CSV and as Markdown."""

import csv
import io
import re

from ..run import Run
from .summary import describe_problem, format_cautions
from .table import build_row, footnotes, headings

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
