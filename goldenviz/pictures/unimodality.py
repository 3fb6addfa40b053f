"""Lesson 1's pictures: functions to classify, and what two function values let us discard."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from ..drawing.film import Choice, Film, Frame, Question, Slider
from ..drawing.panel import Scale
from ..drawing.shapes import Text
from ..drawing.style import ALARM, CENTRE, INK, SPENT
from ..player.view import View
from ..run import Probe, best_of
from ..search.inputs import Interval, Point, function
from ..search.options import Notation, NotationLike, notation_of
from .graph import (
    DISCARDED,
    X_STAR,
    Graph,
    Levels,
    probe_marker,
    sample,
    value_range,
    write_names,
)

_BAND = 44, 272  # the heights between which a curve is drawn
_REMARK = CENTRE, 260  # where words go, above a curve

# The gallery


class _Example(NamedTuple):
    """A strictly unimodal f has an `x_star`. Any other has a `flaw`: the stretch that spoils it."""

    formula: str  # students' answers are kept under this, so it must never change
    interval: Interval
    why: str
    x_star: float = 0
    flaw: Interval | None = None


_EXAMPLES = [
    _Example("(x − 4.1)²", (3, 5), "It decreases to x* = 4.1, and then increases.", x_star=4.1),
    _Example(
        "|x² − 2|",
        (0.5, 2.5),
        "A corner is allowed. It decreases to x* = √2, and then increases.",
        x_star=2**0.5,
    ),
    _Example(
        "x⁴ − 2x² + x/2",
        (-1.6, 1.6),
        "It increases and then decreases again, so it has two local minima.",
        flaw=(0.127, 0.930),
    ),
    _Example(
        "√|x − 1|",
        (0, 3),
        "It is not convex, but it decreases and then increases. That is all we need.",
        x_star=1,
    ),
    _Example(
        "max(|x|, 1)",
        (-3, 3),
        "It is convex, but on [−1, 1] it is constant, so it has many minimizers.",
        flaw=(-1, 1),
    ),
    _Example(
        "eˣ",
        (0, 2),
        "It is strictly increasing, so x* is the left end. That is allowed.",
        x_star=0,
    ),
    _Example(
        "|x − 2| + 0.5(x − 2)²",
        (0, 3),
        "Both terms decrease until x = 2 and then increase, so their sum does too.",
        x_star=2,
    ),
]
_GALLERY_LEVELS = Levels(numbers=14, axis=30, lowest=66, highest=232, ceiling=240)


def gallery() -> View:
    """Show functions to classify as strictly unimodal or not.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.gallery()
    7 functions to classify
    """
    frames, labels = [], []
    for number, example in enumerate(_EXAMPLES, 1):
        frames += _ask_and_answer(example)
        labels += [f"function {number} of {len(_EXAMPLES)}", f"answer {number}"]
    summary = f"{len(_EXAMPLES)} functions to classify"
    return View([Film(frames, [Slider("function", labels)], summary)])


def _ask_and_answer(example: _Example) -> list[Frame]:
    """Draw the frame that asks about a function, and the one that answers."""
    formula, (a, b), why, x_star, flaw = example
    f = function(formula)
    curve = sample(f, a, b, through=flaw or [x_star], gaps=120)
    values = value_range(curve, [], maximize=False)
    asked = Graph((a, b), values, _GALLERY_LEVELS, f"f(x) = {formula}")
    asked.draw_curve(curve)
    asked.write_numbers([a, b])

    answered = asked.copy()
    if flaw:
        answered.curve(asked.scale, sample(f, *flaw), _BAND, ALARM, width=6)
    else:
        answered.mark_x_star(x_star, value=f(x_star))
    # It is in ink, because green and red say whether the student's answer was right.
    verdict = "not strictly unimodal" if flaw else "strictly unimodal"
    answered.label(Text(verdict, size=17, bold=True), _REMARK)
    # With a scale, the player would zoom from one function to the next.
    asked.scale = answered.scale = None  # type: ignore[assignment]

    caption = f"f(x) = {formula} on [{a:g}, {b:g}]."
    choices = [Choice("yes", right=not flaw), Choice("no", right=bool(flaw))]
    question = Question(f"unimodal {formula}", "Is it strictly unimodal?", choices)
    return [Frame([asked], caption, question=question), Frame([answered], why)]


# Two probes

_A, _B = 0, 10
_PLACES = range(1, 10)
# The right side is discarded, then the left side, and then after a tie both.
_TOUR = [(3, 7), (2, 5), (2, 7)]
_LEVELS = Levels(numbers=28, axis=44, lowest=44, highest=260, ceiling=272)


def two_probes(*, notation: NotationLike = None) -> View:
    """Show two probes to move, and the subinterval that their values let us discard.

    Parameters
    ----------
    notation : str or sequence of str, optional
        As in `golden`.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.two_probes()
    f(c) = 4.0 is smaller than f(d) = 5.0, so we discard the subinterval right of d...
    """
    names = notation_of(notation)
    pairs = list(product(_PLACES, _PLACES))
    frames = [_draw_pair(min(pair), max(pair), names) for pair in pairs]
    sliders = [
        Slider(name, [f"{name} at {x}" for x in _PLACES]) for name in ("one probe", "the other")
    ]
    tour = [pairs.index(pair) for pair in _TOUR]
    first = tour[0]
    stops = [Scale(_A, _B).x(x) for x in _PLACES]
    summary = frames[first].caption
    return View(
        [Film(frames, sliders, summary, start=first, still=first, drag_stops=stops, tour=tour)]
    )


@lru_cache  # swapping the two probes changes nothing, so half of the frames need no drawing
def _draw_pair(c: int, d: int, names: Notation) -> Frame:
    """Draw unimodal curves through the probes at c and d, beside a curve that is not unimodal."""
    fc, fd = (round(3 + 0.55 * math.pow(abs(x - 4.5), 1.4), 1) for x in (c, d))
    probes = Probe(1, c, fc), Probe(2, d, fd)
    if c == d:
        a, b = _A, _B
        caption = f"With only one value, f({c}) = {fc}, we cannot discard anything."
    elif fc == fd:
        a, b = c, d
        caption = (
            f"This is a tie: f({names.c}) = f({names.d}) = {fc}. The minimizer x* is between the "
            "probes, so we can discard both outer subintervals."
        )
    else:
        a, b = (_A, d) if fc < fd else (c, _B)
        than, side = (
            ("smaller", f"right of {names.d}") if fc < fd else ("larger", f"left of {names.c}")
        )
        caption = (
            f"f({names.c}) = {fc} is {than} than f({names.d}) = {fd}, so we discard the "
            f"subinterval {side}. The stars show that the minimizer x* may be on either "
            "side of the better probe."
        )

    allowed = Graph((_A, _B), (0, 10), _LEVELS, "Unimodal functions with these values")
    known: set[Point] = {(c, fc), (d, fd)}
    best = best_of(probes, maximize=False)
    sides = sorted(pairwise(sorted({a, best.x, b})), key=lambda side: side[1] - side[0])
    shorter, longer = sides[0], sides[-1]  # of the best probe. After a tie there is only one side
    # Each minimum is some share of the way along a side, at some share of the best value.
    for (start, end), along, up in (shorter, 0.5, 0.3), (longer, 0.25, 0.75), (longer, 0.75, 0.5):
        minimum = start + along * (end - start), up * best.value
        _draw_curve(allowed, known, minimum, rim=11 - 4 * up, colour=INK)

    forbidden = Graph((_A, _B), (0, 10), _LEVELS, "If x* were in a discarded subinterval…")
    if c == d:
        forbidden.label(Text("nothing is discarded", SPENT, size=15), _REMARK)
    else:
        if fc == fd:  # a tie needs a dip between the probes too
            known.add(((c + d) / 2, fc - 1.2))
        x_star = (d + _B) / 2 if fc < fd else (_A + c) / 2
        _draw_curve(forbidden, known, (x_star, 1), rim=9, colour=ALARM)
        forbidden.label(Text("…f would not be unimodal", ALARM, size=14, bold=True), _REMARK)

    for graph in allowed, forbidden:
        graph.tint((a, b))
        graph.draw_stems(probes)
        graph.mark_interval((a, b))
        for probe in probes:
            graph.draw_probe(probe, probe_marker(new=True, size=17))
        write_names(graph, _LEVELS.numbers, names.names, map(graph.scale.x, (_A, c, d, _B)))
        for start, end in (_A, a), (b, _B):
            if start < end:
                graph.label(DISCARDED, (graph.scale.x((start + end) / 2), 9))
    counter = f"We keep [{a}, {b}], which is {(b - a) / (_B - _A):.0%} of the interval."
    return Frame([allowed, forbidden], caption, counter)


def _draw_curve(
    graph: Graph, through: Iterable[Point], minimum: Point, rim: float, colour: str
) -> None:
    """Draw a smooth curve through some points, with a star at its minimum and its ends at `rim`."""
    points = sorted([(_A, rim), *through, minimum, (_B, rim)])
    graph.curve(
        graph.scale, _interpolate(points), _BAND, colour, width=2 if colour == ALARM else 1.3
    )
    graph.marker(X_STAR, graph.scale.at(*minimum), f"star {rim}")


def _interpolate(points: list[Point]) -> list[Point]:
    """Join points by a monotone cubic spline, which turns only where the points do."""
    chords = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(points)]
    # The harmonic mean of two chords' slopes is never steep enough to overshoot.
    inner = [2 * p * q / (p + q) if p * q > 0 else 0 for p, q in pairwise(chords)]
    slopes = [chords[0], *inner, chords[-1]]
    curve = []
    for i, ((x0, y0), (x1, _)) in enumerate(pairwise(points)):
        for step in range(12):
            t = step / 12
            bend = (1 - t) * (slopes[i] - chords[i]) - t * (slopes[i + 1] - chords[i])
            run = t * (x1 - x0)
            curve.append((x0 + run, y0 + run * (chords[i] + (1 - t) * bend)))
    return [*curve, points[-1]]
