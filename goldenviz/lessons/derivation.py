"""Lesson 2's derivation of r² + r − 1 = 0, a line at a time."""

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Panel
from ..drawing.shapes import Text
from ..drawing.style import GOLD, INK, SPENT, TALL
from ..player.view import View
from ..search.methods import R
from .two_steps import TwoSteps

# Each line of the derivation, and what the lecturer says as it appears.
_DERIVATION = [
    ("the survivor is at 1 − r", "Say the part right of d goes. Then c survives, at 1 − r."),
    ("the next d is at r · r", "The next interval is r long, and its d is r of the way along it."),
    ("1 − r = r · r", "To reuse the survivor as the next d, the two places must be the same."),
    ("r² + r − 1 = 0", "Collect the terms. This says that the gap, 1 − r − r², is zero."),
    ("r = (−1 ± √5) / 2", f"Two roots: {R:.3f} and {-1 - R:.3f}. A length can't be negative."),
    (
        f"r = (√5 − 1) / 2 = {R:.3f}…",
        f"One ratio works. It is 1/φ, where φ = {1 / R:.3f}… is the golden ratio.",
    ),
    (
        "mirror: r = 1 − r · r",
        "If the part left of c goes, the survivor at r must be the next c, which is r · r back "
        "from 1. That is the same equation.",
    ),
]
# The indices of three of those lines.
_EQUATION, _RESULT, _MIRROR_CASE = 2, 5, 6

_WRONG_RATIO = 0.68
_INDENT, _FIRST_LINE, _LINE_SPACING = 24, 250, 36


def derivation() -> View:
    """r² + r − 1 = 0, a line at a time beside its picture.

    >>> gv.derivation()
    r = (√5 − 1) / 2 = 0.618…
    """
    frames, labels = [], []
    for latest, (_, caption) in enumerate(_DERIVATION):
        frames.append(Frame([_lengths(latest), _algebra(latest)], caption))
        labels.append(f"line {latest + 1}")
    result, _ = _DERIVATION[_RESULT]
    return View([Film(frames, [Slider("line", labels)], result, still=_RESULT)])


def _lengths(latest: int) -> Panel:
    if latest == _MIRROR_CASE:
        steps = TwoSteps(R, mirror=True)
        panel = steps.this_step("The mirror case", "1 − r", "r")
        steps.add_next_step(panel, "1 − r·r", "")
        return panel
    # The picture holds a wrong r until the algebra demands that the gap close.
    steps = TwoSteps(_WRONG_RATIO if latest < _EQUATION else R)
    panel = steps.this_step("The lengths", "1 − r", "r")
    if latest > 0:
        steps.add_next_step(panel, "c", "r · r")
    return panel


def _algebra(latest: int) -> Panel:
    panel = Panel(TALL, "The algebra")
    for row, (line, _) in enumerate(_DERIVATION[: latest + 1]):
        colour = INK if row == latest else SPENT
        if row == _RESULT:
            colour = GOLD
        text = Text(line, colour, size=18, bold=row == latest, align="left")
        panel.label(text, (_INDENT, _FIRST_LINE - _LINE_SPACING * row), id=f"line {row}")
    return panel
