"""A problem sheet and its key, as two pages to print."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from ..lessons.mystery import ENDS, Valley
from ..player.page import document
from ..search.digits import format_interval
from ..search.files import write_whole
from ..search.inputs import whole_number
from ..search.methods import golden
from .folders import prepare_folder
from .problems import MOST_PROBLEMS, MOST_STEPS, Problem, problems

_STYLE = """<style>
@page { margin: 16mm; }
body { max-width: 180mm; margin: auto; padding: 0 8px; font: 11pt/1.4 Georgia, serif; }
section { break-inside: avoid; margin-top: 9mm; }
h2 { margin: 0; font-size: 12pt; }
p { margin: 2mm 0; }
table { width: 100%; border-collapse: collapse; }
td, th { height: 7mm; padding: 0 1.5mm; border: 0.5pt solid; text-align: center; font-size: 10pt; }
th:last-child { width: 24%; }
th:first-child { width: 7%; }
.mysteries th:first-child { width: auto; }
</style>"""
_HEADINGS = ["step", "a", "c", "d", "b", "f(c)", "f(d)", "interval kept"]
_RULES = (
    "Work to four decimals, with c = b − 0.618(b − a) and d = a + 0.618(b − a). "
    "After the first step, reuse the surviving probe and its value, and compute only the new one."
)


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    head = "".join(f'<th scope="col">{name}</th>' for name in headings)
    body = ""
    for row in rows:
        body += "<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in row) + "</tr>"
    return f"<table><tr>{head}</tr>{body}</table>"


def _section(number: int, problem: Problem, solved: bool) -> str:
    rows: list[list[object]] = []
    for step, row in enumerate(problem.rows, 1):
        left, right = row.kept
        working = [row.a, row.c, row.d, row.b, row.fc, row.fd, f"[{left}, {right}]"]
        blanks = [""] * len(working)
        rows.append([step, *working] if solved else [step, *blanks])
    goal = "Maximize" if problem.maximize else "Minimize"
    midpoint = problem.answer if solved else "_" * 12
    evaluations = len(rows) + 1 if solved else "_" * 6
    return (
        f"<section><h2>Problem {number}</h2><p><b>{goal}</b> f(x) = {escape(problem.text)} "
        f"on [{problem.a}, {problem.b}], with {len(rows)} steps of golden-section search.</p>"
        f"{_table(_HEADINGS, rows)}"
        f"<p>Midpoint of the last interval: {midpoint} &emsp; Evaluations of f: {evaluations}</p>"
        "</section>"
    )


def _mysteries(seeds: Sequence[str]) -> str:
    rows = []
    for seed in seeds:
        valley = Valley.from_seed(seed)
        a, b = golden(valley, *ENDS, budget=12).intervals[-1]
        rows.append([seed, f"{valley.x_star:.4f}", f"{valley.floor:.4f}", format_interval(a, b)])
    table = _table(["seed", "x*", "f(x*)", "golden section, 12 readings"], rows)
    return f'<section class="mysteries"><h2>Mystery valleys</h2>{table}</section>'


def write_sheets(
    folder: Path,
    count: int,
    seed: int,
    steps: int,
    title: str,
    mysteries: Sequence[str],
    overwrite: bool,
) -> None:
    made = problems(
        whole_number("--count", count, 1, MOST_PROBLEMS),
        whole_number("--seed", seed, 0),
        whole_number("--steps", steps, 2, MOST_STEPS),
    )
    pages = {}
    for name, solved in (("problems.html", False), ("key.html", True)):
        heading = f"{title}: key" if solved else title
        sections = "".join(_section(n, problem, solved) for n, problem in enumerate(made, 1))
        if solved and mysteries:
            sections += _mysteries(mysteries)
        body = f"<main><h1>{escape(heading)}</h1><p>Set {seed}. {_RULES}</p>{sections}</main>"
        pages[name] = document(heading, _STYLE, body)
    prepare_folder(folder, pages, overwrite)
    write_whole({folder / name: text for name, text in pages.items()})
    for name in pages:
        print(f"Wrote {folder / name}")
