"""A problem sheet and its key, as two pages to print."""

from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from ..practice.mystery import ENDS, Valley
from ..search.digits import span
from ..search.inputs import whole
from ..search.methods import golden
from ..widgets.page import document
from .folders import claim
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
    body = "".join(
        "<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in row) + "</tr>" for row in rows
    )
    return f"<table><tr>{head}</tr>{body}</table>"


def _section(number: int, problem: Problem, solved: bool) -> str:
    rows = [
        [step, row.a, row.c, row.d, row.b, row.fc, row.fd, "[{}, {}]".format(*row.kept)]
        for step, row in enumerate(problem.rows, 1)
    ]
    answers: Sequence[object] = [problem.answer, len(rows) + 1]
    if not solved:
        rows, answers = [[row[0], *[""] * 7] for row in rows], ["_" * 12, "_" * 6]
    return (
        f"<section><h2>Problem {number}</h2><p><b>{'Maximize' if problem.maximize else 'Minimize'}"
        f"</b> f(x) = {escape(problem.text)} on [{problem.a}, {problem.b}], with {len(rows)} steps "
        f"of golden-section search.</p>{_table(_HEADINGS, rows)}"
        f"<p>Midpoint of the last interval: {answers[0]} &emsp; Evaluations of f: {answers[1]}</p>"
        "</section>"
    )


def _mysteries(seeds: Sequence[str]) -> str:
    valleys = [(seed, Valley.from_seed(seed)) for seed in seeds]
    rows = [
        [
            seed,
            f"{v.x_star:.4f}",
            f"{v.floor:.4f}",
            span(*golden(v, *ENDS, budget=12).intervals[-1]),
        ]
        for seed, v in valleys
    ]
    table = _table(["seed", "x*", "f(x*)", "golden section, 12 readings"], rows)
    return f'<section class="mysteries"><h2>Mystery valleys</h2>{table}</section>' if rows else ""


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
        whole("--count", count, 1, MOST_PROBLEMS),
        whole("--seed", seed, 0),
        whole("--steps", steps, 2, MOST_STEPS),
    )
    pages = {}
    for name, solved in (("problems.html", False), ("key.html", True)):
        heading = f"{title}: key" if solved else title
        sections = "".join(_section(n, problem, solved) for n, problem in enumerate(made, 1))
        pages[name] = document(
            heading,
            _STYLE,
            f"<main><h1>{escape(heading)}</h1><p>Set {seed}. {_RULES}</p>{sections}"
            f"{_mysteries(mysteries) if solved else ''}</main>",
        )
    claim(folder, pages, overwrite)
    for name, text in pages.items():
        (folder / name).write_text(text, encoding="utf-8")
        print(f"Wrote {folder / name}")
