"""A problem sheet and its key, as two pages to print, and the key again for a spreadsheet."""

import hashlib
import secrets
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from html import escape

from goldenviz.formulas import formula
from goldenviz.player.page import document
from goldenviz.search.files import write_whole
from goldenviz.search.formatting import format_interval
from goldenviz.search.inputs import whole_number
from goldenviz.search.notation import NOTATIONS, OURS, Notation, notation_of

from .folders import prepare_folder
from .key_csv import key_csv
from .problems import (
    MAX_PROBLEMS,
    MAX_STEPS,
    RATIO,
    Problem,
    SolvedMystery,
    problems,
    solve_mystery,
    working_headings,
)
from .seeds import is_easily_guessed, seed_number

_STYLE = """<style>
@page { margin: 16mm; }
body { max-width: 180mm; margin: auto; padding: 0 8px; font: 11pt/1.4 Georgia, serif; }
section { break-inside: avoid; margin-top: 7mm; }
article + article { break-before: page; }
h1, p, th, .mysteries td { overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 18pt; }
.name { margin: 6mm 0 3mm; }
h2 { margin: 0; font-size: 12pt; }
p { margin: 2mm 0; }
table { width: 100%; table-layout: fixed; border-collapse: collapse; }
td, th { height: 7mm; padding: 0 1.5mm; border: 0.5pt solid; text-align: center; font-size: 10pt; }
th:last-child { width: 20%; }
th:first-child { width: 7%; }
.mysteries th { width: 25%; }
.call { font-size: 9pt; }
</style>"""
_NAME_LINE = f'<p class="name">Name: {"_" * 45}</p>'
_CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # with no vowels, a code spells no word
_ABOUT_CALLS = "Each call gives the table above it, after <code>import goldenviz as gv</code>."


def _rules(notation: Notation) -> str:
    a, c, d, b = notation.names
    rules = (
        f"Work to four decimals, with {c} = {b} − 0.618({b} − {a}) and "
        f"{d} = {a} + 0.618({b} − {a}). After the first step, reuse the surviving probe and its "
        "value, and compute only the new one."
    )
    if notation.answer_is_best:
        rules += (
            f" Give each step's error in per cent, to two decimals: ea = 38.2({b} − {a})/xopt, "
            "where xopt is its better probe."
        )
    return escape(rules)


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    head = "".join(f'<th scope="col">{escape(name)}</th>' for name in headings)
    body = ""
    for row in rows:
        body += "<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in row) + "</tr>"
    return f"<table><tr>{head}</tr>{body}</table>"


def _section(number: int, problem: Problem, solved: bool) -> str:
    notation = problem.notation
    headings = ["step", *working_headings(notation), "interval kept"]
    rows: list[list[object]] = []
    for step, row in enumerate(problem.rows, 1):
        left, right = row.kept
        working = [*row.working(notation), f"[{left}, {right}]"]
        blanks = [""] * len(working)
        rows.append([step, *working] if solved else [step, *blanks])
    goal = "Maximize" if problem.maximize else "Minimize"
    asked = "Best probe" if notation.answer_is_best else "Midpoint of the last interval"
    answer = problem.answer if solved else "_" * 12
    evaluations = len(rows) + 1 if solved else "_" * 6
    return (
        f"<section><h2>Problem {number}</h2><p><b>{goal}</b> f(x) = {escape(problem.text)} "
        f"on [{problem.a}, {problem.b}], with {len(rows)} steps of golden-section search.</p>"
        f"{_table(headings, rows)}"
        f"<p>{asked}: {answer} &emsp; Evaluations of f: {evaluations}</p>"
        f"{_call(problem) if solved else ''}</section>"
    )


def _call(problem: Problem) -> str:
    """The Python that works a problem again, with its formula in letters that a keyboard has."""
    arguments = [repr(str(formula(problem.text))), str(problem.a), str(problem.b)]
    arguments += [f"ratio={RATIO}", "decimals=4", f"steps={len(problem.rows)}"]
    if problem.maximize:
        arguments.append("maximize=True")
    if problem.notation != OURS:
        presets = {notation: name for name, notation in NOTATIONS.items()}
        arguments.append(f"notation={presets.get(problem.notation, problem.notation.names)!r}")
    return f'<p class="call"><code>gv.golden({escape(", ".join(arguments))})</code></p>'


def _mysteries(mysteries: Sequence[SolvedMystery]) -> str:
    rows = []
    for seed, valley, reached in mysteries:
        x_star, floor = f"{valley.x_star:.4f}", f"{valley.floor:.4f}"
        rows.append([seed, x_star, floor, format_interval(*reached)])
    table = _table(["seed", "x*", "f(x*)", "golden section, 12 readings"], rows)
    return f'<section class="mysteries"><h2>Mystery valleys</h2>{table}</section>'


def _problems_page(title: str, code: str, made: Sequence[Problem], one_per_page: bool) -> str:
    top = f"<h1>{escape(title)}</h1>{_NAME_LINE}<p>Sheet {code}. {_rules(made[0].notation)}</p>"
    sections = [_section(n, problem, solved=False) for n, problem in enumerate(made, 1)]
    if one_per_page:
        body = "".join(f"<article>{top}{section}</article>" for section in sections)
    else:
        body = top + "".join(sections)
    return document(title, _STYLE, f"<main>{body}</main>")


def _key_page(
    title: str,
    code: str,
    made: Sequence[Problem],
    mysteries: Sequence[SolvedMystery],
    about_seed: str,
) -> str:
    heading = f"{title}: key"
    body = f"<h1>{escape(heading)}</h1><p>Sheet {code}. {_rules(made[0].notation)}</p>"
    body += f"<p>{_ABOUT_CALLS} {about_seed}</p>"
    body += "".join(_section(n, problem, solved=True) for n, problem in enumerate(made, 1))
    if mysteries:
        body += _mysteries(mysteries)
    return document(heading, _STYLE, f"<main>{body}</main>")


def _sheet_code(made: Sequence[Problem]) -> str:
    """Six letters that match a sheet to its key.

    They come from the problems as they are printed, so they tell nothing more about the seed.
    """
    printed = "\n".join(f"{p.maximize} {p.text} {p.a} {p.b} {len(p.rows)}" for p in made)
    if made[0].notation != OURS:  # its key has other headings, and may have other answers
        printed += "\n" + " ".join(working_headings(made[0].notation))
    digest = hashlib.sha256(printed.encode()).digest()
    return "".join(_CODE_LETTERS[byte % len(_CODE_LETTERS)] for byte in digest[:6])


def write_sheets(args: Namespace) -> None:
    """Carry out `goldenviz sheet`, with the arguments that cli.py has read."""
    folder, seed, title = args.dir, args.seed, args.title
    about_seed = ""
    if seed is None:
        seed = secrets.token_hex(12)
        about_seed = f"To make this sheet again, give <code>--seed {seed}</code>. Keep that secret."
    made = problems(
        whole_number("--count", args.count, 1, MAX_PROBLEMS),
        seed_number(seed),
        whole_number("--steps", args.steps, 2, MAX_STEPS),
        notation_of(args.notation),
    )
    solved = [solve_mystery(name) for name in args.mysteries]
    code = _sheet_code(made)
    files = {
        "problems.html": _problems_page(title, code, made, args.one_per_page),
        "key.html": _key_page(title, code, made, solved, about_seed),
        "key.csv": key_csv(code, made, solved),
    }
    prepare_folder(folder, files, args.overwrite)
    write_whole({folder / name: text for name, text in files.items()})
    for name in files:
        print(f"Wrote {folder / name}")
    print(f"Each is marked as sheet {code}.")
    if is_easily_guessed(seed, title):
        print(
            "goldenviz: This seed is easy to guess, and a student who guesses it can make the key. "
            "For marked work, leave out --seed.",
            file=sys.stderr,
        )
