"""Functions to classify: unimodal or not?"""

import math
from dataclasses import dataclass

from ..search.inputs import Function
from . import graph
from .film import Ask, Dial, Film, Frame, Option, Sketches
from .shapes import Line, Text
from .sketch import LEFT, RIGHT, Sketch, Window
from .style import ALARM, KEPT, SPENT, TALL, WIDTH


@dataclass(frozen=True)
class Exhibit:
    name: str
    f: Function
    a: float
    b: float
    # The minimizer, if f is strictly unimodal. If not, the stretch that spoils it.
    key: float | tuple[float, float]
    why: str


EXHIBITS = [
    Exhibit("(x − 4.1)²", lambda x: (x - 4.1) ** 2, 3, 5, 4.1, "It falls to x* = 4.1, then rises."),
    Exhibit(
        "|x² − 2|",
        lambda x: abs(x * x - 2),
        0,
        3,
        2**0.5,
        "A kink does no harm: it falls to √2, then rises.",
    ),
    Exhibit(
        "x⁴ − 2x² + x/2",
        lambda x: x**4 - 2 * x * x + x / 2,
        -1.6,
        1.6,
        (0.127, 0.930),
        "It has one lowest point, but it falls again after rising: two valleys.",
    ),
    Exhibit(
        "√|x − 1|",
        lambda x: math.sqrt(abs(x - 1)),
        0,
        3,
        1,
        "This cusp is not convex, but it falls and then rises, and that is all we ask.",
    ),
    Exhibit(
        "max(|x|, 1)",
        lambda x: max(abs(x), 1),
        -3,
        3,
        (-1, 1),
        "It is convex, but on the flat bottom it neither falls nor rises.",
    ),
    Exhibit(
        "eˣ",
        math.exp,
        0,
        2,
        0,
        "It only rises, so x* is the left end. The falling part may be empty.",
    ),
    Exhibit(
        "|x − 2| + 0.5(x − 2)²",
        lambda x: abs(x - 2) + 0.5 * (x - 2) ** 2,
        0,
        3,
        2,
        "Both terms fall until 2 and rise after it. So does |x − μ| + β(x − μ)² for any β ≥ 0.",
    ),
]


def _picture(exhibit: Exhibit, answered: bool) -> Sketches:
    key = exhibit.key
    curve = graph.sample(
        exhibit.f, exhibit.a, exhibit.b, key if isinstance(key, tuple) else [key], 120
    )
    window = Window(exhibit.a, exhibit.b, *graph.levels(curve, [], False), 66, 232)
    sketch = Sketch(TALL, f"f(x) = {exhibit.name}")
    sketch.pin(Line((LEFT, RIGHT), (30, 30), SPENT))
    sketch.row(16, [(Text(graph.minus(f"{x:g}")), window.x(x), "") for x in (exhibit.a, exhibit.b)])
    sketch.curve(window, curve, (30, 240), width=2.5)
    if answered:
        if isinstance(key, tuple):
            sketch.curve(
                window, [p for p in curve if key[0] <= p[0] <= key[1]], (30, 240), ALARM, 6
            )
            verdict = Text("not strictly unimodal", ALARM, 17, bold=True)
        else:
            graph.star(sketch, window.at(key, exhibit.f(key)))
            verdict = Text("strictly unimodal", KEPT, 17, bold=True)
        sketch.label(verdict, (WIDTH / 2, 256))
    return Sketches(sketch)


def gallery_film() -> Film:
    frames, labels = [], []
    for number, exhibit in enumerate(EXHIBITS, 1):
        unimodal = not isinstance(exhibit.key, tuple)
        options = [Option("yes", unimodal, ""), Option("no", not unimodal, "")]
        shown = graph.minus(f"f(x) = {exhibit.name} on [{exhibit.a:g}, {exhibit.b:g}].")
        frames += [
            Frame(_picture(exhibit, False), shown, ask=Ask("Is it strictly unimodal?", options)),
            Frame(_picture(exhibit, True), exhibit.why),
        ]
        labels += [f"function {number} of {len(EXHIBITS)}", f"answer {number}"]
    return Film(frames, [Dial("function", labels)], f"{len(EXHIBITS)} functions to classify")
