"""A sheet's key for a spreadsheet: a row for each step of each problem, then for each mystery."""

import csv
import io
from collections.abc import Sequence

from goldenviz.search.export import spreadsheet_text
from goldenviz.search.formatting import format_ends

from .problems import Problem, SolvedMystery, working_headings

_KEPT = ["kept from", "kept to"]
_MYSTERY = ["mystery", "x*", "f(x*)"]
# Without this mark at its start, Excel does not read a file as UTF-8, and garbles x² and −.
_BYTE_ORDER_MARK = "\ufeff"


def key_csv(code: str, made: Sequence[Problem], mysteries: Sequence[SolvedMystery]) -> str:
    notation = made[0].notation
    of_step = ["step", *map(spreadsheet_text, working_headings(notation))]
    function = "function" if "f(x)" in of_step else "f(x)"  # a probe may be called x
    answer_name = "best probe" if notation.answer_is_best else "midpoint"
    of_problem = ["problem", "goal", function, answer_name, "evaluations"]

    out = io.StringIO()
    writer = csv.writer(out)
    writer.writerow(["sheet", *of_problem, *of_step, *_KEPT, *_MYSTERY])
    for number, problem in enumerate(made, 1):
        goal = "maximize" if problem.maximize else "minimize"
        text = spreadsheet_text(problem.text)
        about = [number, goal, text, problem.answer, len(problem.rows) + 1]
        for step, row in enumerate(problem.rows, 1):
            working = [step, *row.working(notation)]
            writer.writerow([code, *about, *working, *row.kept, *_blanks(_MYSTERY)])
    for seed, valley, reached in mysteries:
        kept = format_ends(*reached)
        answer = [spreadsheet_text(seed), f"{valley.x_star:.4f}", f"{valley.floor:.4f}"]
        writer.writerow([code, *_blanks(of_problem + of_step), *kept, *answer])
    return _BYTE_ORDER_MARK + out.getvalue()


def _blanks(headings: list[str]) -> list[str]:
    return [""] * len(headings)
