"""Seeded problems to work by hand, as a sheet and its key to print, and the key as CSV."""

import csv
import hashlib
import io
import random
import secrets
import sys
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

from goldenviz.formulas import formula
from goldenviz.games.mystery import ENDS, Valley
from goldenviz.methods import golden
from goldenviz.run import Run
from goldenviz.search.formatting import format_ends
from goldenviz.search.inputs import whole_number
from goldenviz.search.options import OURS, Notation, notation_of
from goldenviz.search.table import percent_error, spreadsheet_text

from .files import render, write_files

# Hand arithmetic moves a value by far less than this, so it can't flip a comparison.
CLEAR_MARGIN = 0.02
# Each is strictly unimodal for x > 0 when k and m are positive. True means that it has a maximum.
_FAMILIES = [
    ("{m}x² − {k}x", False),
    ("{k}x − {m}x²", True),
    ("{m}x + {k}/x", False),
    ("x³ − {k}x", False),
    ("eˣ − {k}x", False),
    ("{m}x² − {k} ln(x)", False),
    ("{k} ln(x) − {m}x", True),
    ("|x² − {k}|", False),
]
_CODE_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # with no vowels, a code spells no word


@dataclass(frozen=True)
class Problem:
    """A problem as it is printed, and its search as a student works it: 0.618, four decimals."""

    text: str
    a: int
    b: int
    run: Run

    @property
    def goal(self) -> str:
        return "maximize" if self.run.maximize else "minimize"

    @property
    def rows(self) -> list[list[Decimal]]:
        """Each iteration's a, c, d, b, f(c), f(d), perhaps Chapra's ea, and the ends kept."""
        rows = []
        for step in self.run.steps:
            (a, b), (c, d) = step.before, step.probes
            row = list(map(_round, (a, c.x, d.x, b, c.value, d.value)))
            if self.run.notation.answer_is_best:
                # Without the last bits of a float, an exact half is seen to be one.
                row.append(_round(f"{percent_error(self.run, step):.10f}", "0.01"))
            rows.append([*row, *map(_round, step.after)])
        return rows


def _round(value: float | str, unit: str = "0.0001") -> Decimal:
    """Round as a student does, with halves going up."""
    return Decimal(value).quantize(Decimal(unit), ROUND_HALF_UP)


def _is_clear(exact: Run, by_hand: Run) -> bool:
    """Tell whether both ends of the interval move, and no comparison is close."""
    for step, worked in zip(exact.steps, by_hand.steps, strict=True):
        fc, fd = (probe.value for probe in step.probes)
        hand_fc, hand_fd = (float(_round(probe.value)) for probe in worked.probes)
        if abs(fc - fd) < max(CLEAR_MARGIN, 10 * (abs(hand_fc - fc) + abs(hand_fd - fd))):
            return False
    (a, b), *_, (left, right) = exact.intervals
    return a < left and right < b


def draw_problems(count: int, seed: int, steps: int, notation: Notation) -> list[Problem]:
    """Draw problems that all differ. A seed must give the same ones in every release."""
    uniform = random.Random(seed).random  # only this is promised to be the same in every Python

    def pick(least: int, most: int) -> int:
        return least + int(uniform() * (most - least + 1))

    found: dict[object, Problem] = {}
    while len(found) < count:
        pattern, maximize = _FAMILIES[pick(0, len(_FAMILIES) - 1)]
        text = pattern.format(k=pick(5, 30), m=pick(2, 5))
        a = pick(1, 3)
        b = a + pick(2, 6)
        f = formula(text)
        by_hand = golden(
            f, a, b, steps=steps, maximize=maximize, ratio=0.618, decimals=4, notation=notation
        )
        if _is_clear(golden(f, a, b, steps=steps, maximize=maximize), by_hand):
            found[text, a, b] = Problem(text, a, b, by_hand)
    return list(found.values())


def _read_seed(seed: str) -> tuple[int, str]:
    """Return the number to draw problems from, and the seed in its plainest spelling."""
    with suppress(ValueError, OverflowError):
        if int(seed) >= 0:
            # Sheets have been made from numbers that were rounded to a float, so they still are.
            return int(float(int(seed))), str(int(seed))
    phrase = " ".join(unicodedata.normalize("NFC", seed).split())
    if not phrase:
        raise ValueError("--seed is empty. Give a phrase in quotes, or a whole number.")
    text = f"goldenviz sheet 1 {phrase}".encode(errors="backslashreplace")
    return int.from_bytes(hashlib.sha256(text).digest()), phrase.casefold()


def _solve_mystery(seed: str) -> list[str]:
    """List the ends that golden section reaches in 12 evaluations, the seed, x* and f(x*)."""
    valley = Valley(seed)
    reached = format_ends(*golden(valley, *ENDS, budget=12).intervals[-1])
    return [*reached, seed, f"{valley.x_star:.4f}", f"{valley.floor:.4f}"]


@dataclass(frozen=True)
class Sheet:
    """What the three files are made from."""

    title: str
    notation: Notation
    notation_as_given: str
    problems: list[Problem]
    mysteries: list[list[str]]

    @staticmethod
    def list_headings(names: Notation) -> list[str]:
        """Return the headings of a row's numbers, up to the ends that it keeps."""
        return [*names.headings, names.error] if names.answer_is_best else names.headings

    @property
    def code(self) -> str:
        """Six letters that match a sheet to its key. They tell nothing more about the seed."""
        lines = [f"{p.run.maximize} {p.text} {p.a} {p.b} {len(p.run.steps)}" for p in self.problems]
        if self.notation != OURS:  # its key has other headings, and may have other answers
            lines.append(" ".join(self.list_headings(self.notation.typed)))
        digest = hashlib.sha256("\n".join(lines).encode()).digest()
        return "".join(_CODE_LETTERS[byte % len(_CODE_LETTERS)] for byte in digest[:6])

    def format_call(self, problem: Problem) -> str:
        """Write the Python that works a problem again, in letters that a keyboard has."""
        run = problem.run
        return (
            f"gv.golden({str(run.f)!r}, {problem.a}, {problem.b}, ratio=0.618, decimals=4, "
            f"steps={len(run.steps)}, maximize={run.maximize}, notation={self.notation_as_given!r})"
        )

    def format_csv(self) -> str:
        """Write the key with a row for each iteration of each problem, and for each mystery."""
        code = self.code
        headings = list(map(spreadsheet_text, self.list_headings(self.notation.typed)))
        function = "function" if "f(x)" in headings else "f(x)"  # a probe may be called x
        answer = "best probe" if self.notation.answer_is_best else "midpoint"
        columns = ["problem", "goal", function, answer, "evaluations", "step", *headings]
        out = io.StringIO()
        write_row = csv.writer(out).writerow
        write_row(["sheet", *columns, "kept from", "kept to", "mystery", "x*", "f(x*)"])
        for number, problem in enumerate(self.problems, 1):
            about = [code, number, problem.goal, problem.text, _round(problem.run.x)]
            for step, row in enumerate(problem.rows, 1):
                write_row([*about, problem.run.evaluations, step, *row, "", "", ""])
        for left, right, seed, *minimum in self.mysteries:
            write_row([code, *[""] * len(columns), left, right, spreadsheet_text(seed), *minimum])
        # Without this mark, Excel does not read a file as UTF-8, and garbles x² and −.
        return "\ufeff" + out.getvalue()


def write_sheets(
    folder: Path,
    count: int,
    seed: str | None,
    steps: int,
    notation: str,
    title: str,
    one_per_page: bool,
    mysteries: list[str],
    overwrite: bool,
) -> None:
    """Carry out `goldenviz sheet`."""
    fresh_seed = secrets.token_hex(12) if seed is None else ""
    number, phrase = _read_seed(seed or fresh_seed)
    names = notation_of(notation)
    problems = draw_problems(
        whole_number("--count", count, 1, 300), number, whole_number("--steps", steps, 2, 6), names
    )
    sheet = Sheet(title, names, notation, problems, list(map(_solve_mystery, mysteries)))
    files = {
        "problems.html": render("problems.html", sheet=sheet, one_per_page=one_per_page),
        "key.html": render("key.html", sheet=sheet, fresh_seed=fresh_seed),
        "key.csv": sheet.format_csv(),
    }
    write_files(folder, files, overwrite)
    print(f"Wrote {', '.join(files)} in '{folder}'. Each is marked as sheet {sheet.code}.")
    # A student can try every short number, and every word in a dictionary or in the title.
    if len(phrase) < 12 or len(set(phrase)) < 6 or phrase in title.casefold():
        print(
            "goldenviz: This seed is easy to guess, and a student who guesses it can make the key. "
            "For marked work, leave out --seed.",
            file=sys.stderr,
        )
