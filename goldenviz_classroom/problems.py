"""Seeded problems to work by hand, each solved the way that a student would solve it."""

import random
from dataclasses import dataclass, replace
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from goldenviz.formulas import formula
from goldenviz.games.valleys import ENDS, Valley
from goldenviz.methods import golden
from goldenviz.run import Step
from goldenviz.search.inputs import Interval
from goldenviz.search.notation import OURS, Notation

MAX_PROBLEMS, MAX_STEPS = 300, 6
RATIO = Decimal("0.618")
# Hand arithmetic moves a value by far less than this, so it can't flip a comparison.
CLEAR_MARGIN = 0.02

# Each is strictly unimodal for x > 0 when k and m are positive. True means that it is a hill.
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


@dataclass(frozen=True)
class Row:
    """One step on paper, to four decimals."""

    keeps_left: bool
    a: Decimal
    c: Decimal
    d: Decimal
    b: Decimal
    fc: Decimal
    fd: Decimal

    @property
    def kept(self) -> tuple[Decimal, Decimal]:
        return (self.a, self.d) if self.keeps_left else (self.c, self.b)

    @property
    def survivor(self) -> Decimal:
        return self.c if self.keeps_left else self.d

    @property
    def error(self) -> Decimal:
        """Chapra's ea, in per cent. No problem's interval holds 0."""
        ea = 100 * (1 - RATIO) * (self.b - self.a) / self.survivor
        return ea.quantize(Decimal("0.01"), ROUND_HALF_UP)

    def working(self, notation: Notation) -> list[Decimal]:
        """The numbers that stand under `working_headings`."""
        numbers = [self.a, self.c, self.d, self.b, self.fc, self.fd]
        return [*numbers, self.error] if notation.answer_is_best else numbers


def working_headings(notation: Notation) -> list[str]:
    headings = [*notation.names, f"f({notation.c})", f"f({notation.d})"]
    return [*headings, "ea"] if notation.answer_is_best else headings


@dataclass(frozen=True)
class Problem:
    text: str
    maximize: bool
    a: int
    b: int
    rows: tuple[Row, ...]
    notation: Notation = OURS

    @property
    def answer(self) -> Decimal:
        if self.notation.answer_is_best:
            return self.rows[-1].survivor
        a, b = self.rows[-1].kept
        return four_decimals((a + b) / 2)


class SolvedMystery(NamedTuple):
    seed: str
    valley: Valley
    reached: Interval  # by golden section, with 12 readings


def solve_mystery(seed: str) -> SolvedMystery:
    valley = Valley.from_seed(seed)
    return SolvedMystery(seed, valley, golden(valley, *ENDS, budget=12).intervals[-1])


def four_decimals(value: float | Decimal) -> Decimal:
    return Decimal(value).quantize(Decimal("0.0001"), ROUND_HALF_UP)


def _on_paper(step: Step) -> Row:
    (a, b), (c, d) = step.before, step.probes
    numbers = map(four_decimals, (a, c.x, d.x, b, c.value, d.value))
    return Row(step.after[0] == a, *numbers)


def _worked(text: str, maximize: bool, a: int, b: int, steps: int) -> Problem | None:
    """The problem, if both its ends move and none of its comparisons is close."""
    f = formula(text)
    run = golden(f, a, b, steps=steps, maximize=maximize)
    by_hand = golden(f, a, b, ratio=float(RATIO), decimals=4, steps=steps, maximize=maximize)
    rows = tuple(map(_on_paper, by_hand.steps))
    for step, row in zip(run.steps, rows, strict=True):
        c, d = step.probes
        error = abs(float(row.fc) - c.value) + abs(float(row.fd) - d.value)
        if abs(c.value - d.value) < max(CLEAR_MARGIN, 10 * error):
            return None
    left, right = run.intervals[-1]
    return Problem(text, maximize, a, b, rows) if a < left and right < b else None


def problems(count: int, seed: int, steps: int, notation: Notation = OURS) -> list[Problem]:
    # Only random() is promised to give the same sequence in every Python.
    uniform = random.Random(seed).random

    def pick(least: int, most: int) -> int:
        return least + int(uniform() * (most - least + 1))

    # A seed must give the same problems in every release, so keep the order of these picks.
    tried = set()
    found: list[Problem] = []
    while len(found) < count:
        pattern, maximize = _FAMILIES[pick(0, len(_FAMILIES) - 1)]
        text = pattern.format(k=pick(5, 30), m=pick(2, 5))
        a = pick(1, 3)
        b = a + pick(2, 6)
        if (text, a, b) not in tried:
            tried.add((text, a, b))
            if problem := _worked(text, maximize, a, b, steps):
                found.append(replace(problem, notation=notation))
    return found
