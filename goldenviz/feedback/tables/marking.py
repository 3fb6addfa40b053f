"""Judge a table whose layout is known: its first wrong number, and the lines under it."""

import re
from collections.abc import Sequence
from itertools import chain, pairwise

from ...search.inputs import evaluate
from .cells import (
    COUNTS,
    EVALUATIONS,
    NUMBER,
    POINTS,
    STEPS,
    VALUES,
    Number,
    last_place,
    parse_number,
)
from .iterations import Entry, Iteration, Layout
from .reading import drop_blanks, label_numbers

# These put each label before its number, and write each interval in one way.
_PHRASES = {
    r"[fg]\(x\) ?[=:].*?x.*?(?= on |$)": "",  # the formula
    r"^gv\..*": "",  # the call under a key's table
    r"^caution:.*|prove only.*?\]": "",  # a doubt about the answer is no part of the work
    r"(\d+) (?:function )?(iterations|steps|evaluations)": r", \2: \1,",
    rf"({NUMBER}) (?:and|to|[<≤]=? ?x\*? ?[<≤]=?) ({NUMBER})": r"\1‥\2",
    rf"(interval\W*?{NUMBER})[\s,;|]+({NUMBER})": r"\1‥\2",
    r"(point\D*\[[^‥]*)‥": r"\1, f = ",
}
_ANSWERS = ("best", "next midpoint", "midpoint")
_AT_ANSWERS = ("f(best)", "f(next midpoint)", "f(midpoint)")
_ERRORS = ("next width", "width", "next half width", "half width", "ea", "ea as a fraction")
# What a number may be, by its label. The first pattern that fits counts. A setting is no work.
_LABELS = {
    r"tol|\beps|ε|\bratio|resolution|decimals|gap|^[<≤]|^(r|problem|page|question|‥)$": (),
    r"eval": EVALUATIONS,
    r"\b(steps|iterations)$": STEPS[:2],
    r"\b[fg](\b|min|max|opt)|value": _AT_ANSWERS,
    r"best": ("best", "f(best)"),
    r"mid": _ANSWERS[1:],
    r"width|length": _ERRORS[:2],
    r"error|±": _ERRORS,
    r"\bx(\b|min|max|opt)|\bat$|answer|estimate|point|mi[sz]er": _ANSWERS,
    r"m(in|ax)": _ANSWERS + _AT_ANSWERS,
    r"": COUNTS + POINTS + _ANSWERS + _ERRORS + VALUES,
}


class Marking:
    """A table's first slip, or else the first number under it that it does not account for."""

    def __init__(self, layout: Layout, required_steps: int = 0) -> None:
        self.layout, self.required_steps = layout, required_steps
        rows = layout.walk(follow=False)
        self.steps = [row for row in rows if not row.is_closing]
        self.slip = _find_slip(rows)
        self.wrong_note = None if self.slip else _find_wrong_note(self.steps)
        if self.wrong_note and not rows[-1].is_closing:
            *earlier, last = rows
            for other in map(last.with_cut, last.allow_cuts()):  # a last tie leaves the cut open
                if not other.find_slips() and not _find_wrong_note([*earlier, other]):
                    self.steps, self.wrong_note = [*earlier, other], None

        row, column = len(self.steps) + 1, 0
        if self.slip:
            row, column = self.slip[0].row, self.slip[1].column
        self.row = row if self.slip or row <= required_steps else None
        if self.row and layout.is_list:  # its probes are counted
            self.row = len(drop_blanks(list(chain(*layout.table.rows))[: 2 * row - 2 + column])) + 1
        self.passed = not (self.row or layout.unknown_columns or self.wrong_note)


def _find_slip(rows: Sequence[Iteration]) -> tuple[Iteration, Entry] | None:
    """Return the first wrong entry. Where f has no value, raise the error that a search would."""
    for row in rows:
        slips, curve = row.find_slips(), row.layout.curve
        for quantity in [slips[0].quantity] if slips else ["f(c)", "f(d)"]:
            if quantity in VALUES and row.options(quantity)[-1].is_blank and curve.f:
                evaluate(curve.f, row.known(quantity[2:-1]).value)
        if slips:
            return row, slips[0]
    return None


def _find_wrong_note(steps: Sequence[Iteration]) -> tuple[str, str] | None:
    """Return the first number under the table that the last row doesn't give, with its line."""
    last, layout = steps[-1], steps[-1].layout
    values: Sequence[str] = _AT_ANSWERS  # once an x is named, a value of f must be the one there
    for note in layout.table.notes:
        line = note.lower()
        # Under values of −f, "max f" must have its sign back. Any other value may have either.
        signs = {layout.sign} if ("max" if layout.maximize else "min") in line else {layout.sign, 1}
        for pattern, replacement in _PHRASES.items():
            line = re.sub(pattern, replacement, line)
        for (label, text), (after, other) in pairwise([*label_numbers(line), ("", "")]):
            if after == "‥":
                intervals = [[last.known(when + end) for end in "ab"] for when in ("", "next ")]
                if re.search(r"\b(on|over|initial|start\w*)\b", label):
                    intervals = [[layout.start["a"], layout.start["b"]]]
                if not any(
                    _agrees(text, a, last) and _agrees(other, b, last) for a, b in intervals
                ):
                    return f"[{text}, {other}]", note
            elif meant := next(each for words, each in _LABELS.items() if re.search(words, label)):
                # A method that reuses no probe may have found its best one in any row.
                rows = steps if "best" in label and not last.survivor else [last]
                fits = [
                    quantity
                    for quantity in (values if meant is _AT_ANSWERS else meant)
                    for x in (row.known(quantity) for row in rows)
                    for sign in (signs if quantity in VALUES else {1})
                    if _agrees(text, Number(sign * x.value, x.error), last, quantity)
                ]
                values = [f"f({quantity})" for quantity in fits if quantity in _ANSWERS] or values
                if not fits:
                    return text, note
    return None


def _agrees(text: str, x: Number, last: Iteration, quantity: str = "") -> bool:
    """Allow an answer to be rounded further than the table, but not by much of the last width."""
    number = parse_number(text)
    rounding = 10.0 ** last_place(number) * (quantity not in COUNTS)
    if not quantity.startswith(("f(", "ea")):
        rounding = min(rounding, last.width / 3)
    return abs(float(number) - x.value) <= rounding + 2 * x.error
