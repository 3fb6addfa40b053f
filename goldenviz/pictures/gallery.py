"""Lesson 1's functions to classify: unimodal or not?"""

import math
from dataclasses import dataclass

from ..drawing.film import Choice, Film, Frame, Question, Slider
from ..drawing.panel import Label, Panel, Scale
from ..drawing.shapes import Text
from ..drawing.style import ALARM, CENTRE, KEPT, TALL
from ..player.view import View
from ..search.inputs import Function, Interval
from . import graph as symbols
from .graph import sample, true_minus, value_range

# Values of y in the panel, from the bottom up.
_NUMBERS = 16
_AXIS = 30
_LOWEST_VALUE = 66
_HIGHEST_VALUE = 232
_CEILING = 240
_VERDICT = 256


@dataclass(frozen=True)
class Example:
    """A strictly unimodal f has an `x_star`. Any other has a `flaw`: the stretch that spoils it."""

    name: str
    f: Function
    interval: Interval
    why: str
    x_star: float | None = None
    flaw: Interval | None = None


EXAMPLES = [
    Example(
        "(x − 4.1)²",
        lambda x: (x - 4.1) ** 2,
        (3, 5),
        "It falls to x* = 4.1, then rises.",
        x_star=4.1,
    ),
    Example(
        "|x² − 2|",
        lambda x: abs(x * x - 2),
        (0.5, 2.5),
        "A sharp corner does no harm: it falls to √2, then rises.",
        x_star=2**0.5,
    ),
    Example(
        "x⁴ − 2x² + x/2",
        lambda x: x**4 - 2 * x * x + x / 2,
        (-1.6, 1.6),
        "It has one lowest point, but it falls again after rising: two valleys.",
        flaw=(0.127, 0.930),
    ),
    Example(
        "√|x − 1|",
        lambda x: math.sqrt(abs(x - 1)),
        (0, 3),
        "This spike is not convex, but it falls and then rises, and that is all we ask.",
        x_star=1,
    ),
    Example(
        "max(|x|, 1)",
        lambda x: max(abs(x), 1),
        (-3, 3),
        "It is convex, but on the flat bottom it neither falls nor rises.",
        flaw=(-1, 1),
    ),
    Example(
        "eˣ",
        math.exp,
        (0, 2),
        "It only rises, so x* is the left end. The falling part may be empty.",
        x_star=0,
    ),
    Example(
        "|x − 2| + 0.5(x − 2)²",
        lambda x: abs(x - 2) + 0.5 * (x - 2) ** 2,
        (0, 3),
        "Both terms fall until 2 and rise after it, so their sum does too.",
        x_star=2,
    ),
]


def gallery() -> View:
    """Functions to classify as unimodal or not.

    >>> gv.gallery()
    7 functions to classify
    """
    frames, labels = [], []
    for number, example in enumerate(EXAMPLES, 1):
        a, b = example.interval
        caption = true_minus(f"f(x) = {example.name} on [{a:g}, {b:g}].")
        is_unimodal = example.flaw is None
        choices = [Choice("yes", right=is_unimodal), Choice("no", right=not is_unimodal)]
        question = Question(f"unimodal {example.name}", "Is it strictly unimodal?", choices)
        frames.append(Frame([_panel(example, answered=False)], caption, question=question))
        labels.append(f"function {number} of {len(EXAMPLES)}")
        frames.append(Frame([_panel(example, answered=True)], example.why))
        labels.append(f"answer {number}")
    summary = f"{len(EXAMPLES)} functions to classify"
    return View([Film(frames, [Slider("function", labels)], summary)])


def _panel(example: Example, answered: bool) -> Panel:
    x_star, flaw = example.x_star, example.flaw
    kinks = [x_star] if x_star is not None else flaw
    curve = sample(example.f, *example.interval, through=kinks or [], gaps=120)
    values = value_range(curve, [], maximize=False)
    scale = Scale(*example.interval, *values, bottom=_LOWEST_VALUE, top=_HIGHEST_VALUE)

    panel = Panel(TALL, f"f(x) = {example.name}")
    symbols.x_axis(panel, _AXIS)
    panel.row(_NUMBERS, [Label(Text(true_minus(f"{x:g}")), scale.x(x)) for x in example.interval])
    panel.curve(scale, curve, between=(_AXIS, _CEILING), width=2.5)
    if answered and flaw:
        flawed_part = [(x, y) for x, y in curve if flaw[0] <= x <= flaw[1]]
        panel.curve(scale, flawed_part, between=(_AXIS, _CEILING), colour=ALARM, width=6)
        panel.label(Text("not strictly unimodal", ALARM, size=17, bold=True), (CENTRE, _VERDICT))
    if answered and x_star is not None:
        symbols.mark_x_star(panel, scale.at(x_star, example.f(x_star)))
        panel.label(Text("strictly unimodal", KEPT, size=17, bold=True), (CENTRE, _VERDICT))
    return panel
