"""Judge the lines under a table, such as its final answer."""

import re
from collections.abc import Sequence
from itertools import pairwise

from .cells import NUMBER, Number, parse_number
from .headings import EVALUATIONS, POINTS, STEPS, VALUES
from .iterations import Iteration
from .reading import labelled_numbers

# These put each label before its number, and write each interval in one way.
_PHRASES = [
    (r"[fg]\(x\) ?[=:].*?x.*?(?= on |$)", ""),  # the formula
    (r"^gv\..*", ""),  # the call under a key's table
    (r"(\d+) (?:function )?(iterations|steps|evaluations)", r", \2: \1,"),
    (rf"({NUMBER}) (?:and|to|[<≤]=? ?x\*? ?[<≤]=?) ({NUMBER})", r"\1‥\2"),
    (rf"(interval\W*?{NUMBER})[\s,;|]+({NUMBER})", r"\1‥\2"),
    (r"(point\D*\[[^‥]*)‥", r"\1, f = "),
]
_ANSWERS = ("best", "next midpoint", "midpoint")
_ERRORS = ("next width", "width", "next half width", "half width", "ea", "ea as a fraction")
_AT_ANSWERS = tuple(f"f({point})" for point in _ANSWERS)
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
    r"": STEPS + EVALUATIONS + POINTS + _ANSWERS + _ERRORS + VALUES,
}


def find_wrong_notes(notes: Sequence[str], rows: Sequence[Iteration]) -> list[tuple[str, str]]:
    """Return each line's first number that does not follow from the last row, with the line."""
    last, wrong = rows[-1], []
    values = _AT_ANSWERS  # once an x has been named, a value of f must be the one there
    for note in notes:
        line = note.lower()
        # Under values of −f, "max f" must have its sign back. Any other value may have either.
        goal = "max" if last.problem.maximize else "min"
        signs = {last.problem.sign} if goal in line else {last.problem.sign, 1}
        for pattern, replacement in _PHRASES:
            line = re.sub(pattern, replacement, line)
        for (label, text), (after, other) in pairwise([*labelled_numbers(line), ("", "")]):
            if after == "‥":
                intervals = [[last.known(when + end) for end in "ab"] for when in ("", "next ")]
                if re.search(r"\b(on|over|initial|start\w*)\b", label):
                    intervals = [list(last.problem.start)]
                is_right = any(
                    _agrees(text, a, last) and _agrees(other, b, last) for a, b in intervals
                )
            else:
                meant = next(each for words, each in _LABELS.items() if re.search(words, label))
                among = rows if "best" in label and not last.survivor else [last]
                fits = [
                    q
                    for q in (values if meant is _AT_ANSWERS else meant)
                    for value, error in (row.known(q) for row in among)
                    for sign in (signs if q in VALUES else {1})
                    if _agrees(text, Number(sign * value, error), last, q)
                ]
                values = tuple(f"f({q})" for q in fits if q in _ANSWERS) or values
                is_right = bool(fits) or not meant
            if not is_right:
                wrong.append((f"[{text}, {other}]" if after == "‥" else text, note))
                break
    return wrong


def _agrees(text: str, x: Number, last: Iteration, quantity: str = "") -> bool:
    """An answer may be rounded further than the table, but not by much of the last interval."""
    number = parse_number(text)
    rounding = 10.0 ** int(number.as_tuple().exponent) * (quantity not in STEPS + EVALUATIONS)
    if not quantity.startswith(("f(", "ea")):
        rounding = min(rounding, last.width / 3)
    return abs(float(number) - x.value) <= rounding + 2 * x.error
