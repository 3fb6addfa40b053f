"""A sheet's key for a spreadsheet: a row for each step of each problem, then for each mystery."""

import csv
import io
from collections.abc import Sequence

from ..search.table import spreadsheet_text
from .problems import Problem, SolvedMystery

_PROBLEM = ["problem", "goal", "f(x)", "midpoint", "evaluations"]
_STEP = ["step", "a", "c", "d", "b", "f(c)", "f(d)"]
_KEPT = ["kept from", "kept to"]
_MYSTERY = ["mystery", "x*", "f(x*)"]
# Without this mark at its start, Excel does not read a file as UTF-8, and garbles x² and −.
_BYTE_ORDER_MARK = "\ufeff"


def key_csv(code: str, made: Sequence[Problem], mysteries: Sequence[SolvedMystery]) -> str:
    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(["sheet", *_PROBLEM, *_STEP, *_KEPT, *_MYSTERY])
    for number, problem in enumerate(made, 1):
        goal = "maximize" if problem.maximize else "minimize"
        text = spreadsheet_text(problem.text)
        about = [number, goal, text, problem.answer, len(problem.rows) + 1]
        for step, row in enumerate(problem.rows, 1):
            working = [step, row.a, row.c, row.d, row.b, row.fc, row.fd]
            writer.writerow([code, *about, *working, *row.kept, *_blanks(_MYSTERY)])
    for seed, valley, reached in mysteries:
        kept = [f"{end:.4f}" for end in reached]
        answer = [spreadsheet_text(seed), f"{valley.x_star:.4f}", f"{valley.floor:.4f}"]
        writer.writerow([code, *_blanks(_PROBLEM + _STEP), *kept, *answer])
    return _BYTE_ORDER_MARK + out.getvalue()


def _blanks(headings: list[str]) -> list[str]:
    return [""] * len(headings)
