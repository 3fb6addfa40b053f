"""Lesson 2's derivation of r² + r − 1 = 0, a line at a time."""

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Panel
from ..drawing.shapes import Text
from ..drawing.style import GOLD, INK, SPENT, TALL, TARGET
from ..methods import R
from ..player.view import View
from ..search.notation import Notation, NotationLike, notation_of
from .letters import letter
from .two_steps import TwoSteps

# Each line of the derivation, and what is said as it appears. That ends by asking for the next.
_DERIVATION = [
    (
        "the survivor is at 1 − r",
        "Say the part right of {d} goes. Then {c} survives, at 1 − r. "
        "Next line: in the part that is kept, where must the next {d} go?",
    ),
    (
        "the next {d} is at r · r",
        "The next interval is r long, and its {d} is r of the way along it. "
        "Next line: which equation says that the survivor is already there?",
    ),
    (
        "r · r = 1 − r",
        "To reuse the survivor, the two places must be the same, so we slide r until they meet. "
        "Next line: what do you get with all the terms on one side?",
    ),
    (
        "r² + r − 1 = 0",
        "We have added r to both sides, and taken 1 from both. "
        "Next line: what does the quadratic formula give?",
    ),
    (
        "r = (−1 ± √5) / 2",
        "There are two roots, one for each sign. Next line: which of them can be our r?",
    ),
    (
        f"r = (√5 − 1) / 2 = {R:.3f}…",
        f"The other root is −{1 + R:.3f}…, and a length can't be negative. Our root's "
        f"reciprocal, {1 / R:.3f}…, is the golden ratio φ. "
        "Next line: what if the left part goes instead?",
    ),
    (
        "other cut: r = 1 − r · r",
        "Then we keep [1 − r, 1], which is r long. Its {c} is r · r back from the right "
        "end, at 1 − r · r. The survivor, at r, must be there. Rearranged, that is r² + r − 1 = 0.",
    ),
]
# The indices of three of those lines.
_EQUATION, _RESULT, _MIRROR_CASE = 2, 5, 6

_WRONG_RATIO = 0.68
_INDENT, _FIRST_LINE, _LINE_SPACING = 24, 250, 36


def derivation(*, notation: NotationLike = None) -> View:
    """r² + r − 1 = 0, a line at a time beside its picture.

    >>> gv.derivation()
    r = (√5 − 1) / 2 = 0.618…
    """
    names = notation_of(notation)
    frames, labels = [], []
    for latest, (_, caption) in enumerate(_DERIVATION):
        panels = [_lengths(latest, names), _algebra(latest, names)]
        frames.append(Frame(panels, caption.format(c=names.c, d=names.d)))
        labels.append(f"line {latest + 1}")
    result, _ = _DERIVATION[_RESULT]
    return View([Film(frames, [Slider("line", labels)], result)])


def _lengths(latest: int, names: Notation) -> Panel:
    if latest == _MIRROR_CASE:
        steps = TwoSteps(R, names, mirror=True)
        panel = steps.this_step("The other cut", "1 − r", "r")
        steps.add_next_step(panel, "1 − r·r", "")
        return panel
    # The picture holds a wrong r until the algebra demands that the gap close.
    steps = TwoSteps(_WRONG_RATIO if latest < _EQUATION else R, names)
    panel = steps.this_step("The lengths", "1 − r", "r")
    if latest > 0:
        steps.add_next_step(panel, names.c, "r · r")
    return panel


def _algebra(latest: int, names: Notation) -> Panel:
    panel = Panel(TALL, "The algebra")
    for row, (line, _) in enumerate(_DERIVATION[: latest + 1]):
        colour = INK if row == latest else SPENT
        if row == _RESULT:
            colour = GOLD
        words = line.format(d=letter(names.d).words)
        text = Text(words, colour, size=18, bold=row == latest, align="left")
        panel.label(text, (_INDENT, _FIRST_LINE - _LINE_SPACING * row), id=f"line {row}")
    if latest + 1 < len(_DERIVATION):
        question = Text("what is the next line?", TARGET, size=16, align="left")
        y = _FIRST_LINE - _LINE_SPACING * (latest + 1)
        panel.label(question, (_INDENT, y), id="question")
    return panel
