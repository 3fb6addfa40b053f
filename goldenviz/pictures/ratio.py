"""Lesson 2's pictures: why the probes are symmetric, and which ratio lets one be reused.

All three draw the interval [0, 1] with its two probes, and under it what an iteration may keep.
"""

from collections.abc import Sequence
from functools import partial

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Label, Panel, Scale, fitted
from ..drawing.shapes import Line, Marker, Rectangle, Text, true_minus
from ..drawing.style import (
    ALARM,
    CENTRE,
    GOLD,
    INK,
    KEPT,
    LEFT,
    NEW,
    REUSED,
    RIGHT,
    SPENT,
    TALL,
    TARGET,
)
from ..methods import R
from ..player.view import View
from ..search.options import Notation, NotationLike, notation_of
from .graph import F_AXIS, Graph, Levels, interval_bar, old_interval_bar, probe_marker, write_names

_UNIT = Scale(0, 1)
# Heights in the panel: of [0, 1], of the line that spans the gap, and of the next interval.
_THIS_BAR, _GAP_LINE, _NEXT_BAR = 212, 122, 92
_bold = partial(Text, size=15, bold=True)


def _draw_interval(
    title: str, names: Notation, c: float, d: float, places: Sequence[str], colour: str
) -> Panel:
    """Start a panel with [0, 1]. Over it go the four names, and `places` for the two probes."""
    panel = Panel(TALL, title)
    old_interval_bar(panel, LEFT, RIGHT, _THIS_BAR)
    xs = LEFT, _UNIT.x(c), _UNIT.x(d), RIGHT
    write_names(panel, _THIS_BAR + 44, names.names, xs, (INK, colour, colour, INK))
    texts = [Text(place, size=15) for place in ("0", *places, "1")]
    panel.row(_THIS_BAR + 23, map(Label, texts, xs, "acdb"))
    return panel


def _draw_guide(panel: Panel, x: float, bottom: float) -> None:
    """Drop a dashed line from [0, 1] to a subinterval that is drawn under it."""
    panel.add(Line(((x, _THIS_BAR - 9), (x, bottom)), SPENT, dashed=True))


def _draw_cut(names: Notation, r: float, places: Sequence[str], scale: Scale = _UNIT) -> Panel:
    """Draw probes at 1 − r and r, and under them [0, r] with rings where its own probes belong.

    A reversed `scale` mirrors it.
    """
    panel = _draw_interval("This interval, and the next", names, 1 - r, r, places, INK)
    survivor = scale.x(1 - r)
    left, right = sorted([scale.x(0), scale.x(r)])
    for x in left, right:
        _draw_guide(panel, x, _NEXT_BAR)
    panel.add(Line(((survivor, _THIS_BAR), (survivor, _NEXT_BAR)), REUSED, width=2.5))
    for y in _THIS_BAR, _NEXT_BAR:
        interval_bar(panel, left, right, y)
        panel.marker(probe_marker(new=False, size=16), (survivor, y), f"survivor at {y}")
    panel.marker(probe_marker(new=False, size=16, spent=True), (scale.x(r), _THIS_BAR), "worse")
    beside_its_line = scale.x(1 - r - 0.13), 172
    panel.label(_bold("survivor", REUSED, size=14), beside_its_line, id="its name")

    xs = sorted([scale.x(r * (1 - r)), scale.x(r * r)])
    for i, x in enumerate(xs):
        panel.marker(Marker("circle", NEW, size=22, hollow=True), (x, _NEXT_BAR), f"ring {i}")
    write_names(panel, _NEXT_BAR - 25, (names.c, names.d), xs, (NEW, NEW))
    panel.label(Text("rings: the probes of the next iteration", NEW), (CENTRE, 18))
    return panel


# The sliding pair

_APART = 0.2
_PLACES = [i / 20 for i in range(1, 16)]  # of the left probe


def sliding_pair(*, notation: NotationLike = None) -> View:
    """Show two probes that slide together, and the two subintervals that may be kept.

    Parameters
    ----------
    notation : str or sequence of str, optional
        As in `golden`.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.sliding_pair()
    Two probes, 0.2 apart, to slide along [0, 1]
    """
    names = notation_of(notation)
    tour = [_PLACES.index(c) for c in (0.1, 0.65, 0.3, 0.4)]
    film = Film(
        [_draw_parts(c, c + _APART, names) for c in _PLACES],
        [Slider("probes", [f"probes at {c:.2f} and {c + _APART:.2f}" for c in _PLACES])],
        f"Two probes, {_APART} apart, to slide along [0, 1]",
        start=tour[0],
        still=tour[0],
        drag_stops=[_UNIT.x(c + _APART / 2) for c in _PLACES],
        tour=tour,
    )
    return View([film])


def _draw_parts(c: float, d: float, names: Notation) -> Frame:
    """Draw the two subintervals that may be kept, and mark the longer as the worst case."""
    panel = _draw_interval(
        "The two subintervals that we may keep", names, c, d, (f"{c:.2f}", f"{d:.2f}"), NEW
    )
    left_y, right_y = 138, 52
    for x, y in (_UNIT.x(d), left_y), (_UNIT.x(c), right_y):
        _draw_guide(panel, x, y)
        panel.marker(probe_marker(new=True, size=17), (x, _THIS_BAR), f"probe over {y}")

    worst = round(max(d, 1 - c), 2)  # rounded, so that two equal lengths compare as equal
    longest = []
    for start, end, y, word, part in (
        (0, d, left_y, "either", f"[{names.a}, {names.d}]"),
        (c, 1, right_y, "or", f"[{names.c}, {names.b}]"),
    ):
        length = _bold(f"width {end - start:.2f}", KEPT)
        if round(end - start, 2) == worst:
            longest.append(part)
            length = _bold(f"width {worst:.2f}: worst case", ALARM)
        panel.add(Rectangle(_UNIT.x(start), _UNIT.x(end), y - 7, y + 7, KEPT))
        middle = _UNIT.x((start + end) / 2)
        panel.label(Text(f"{word} we keep {part}", size=15), (middle, y + 21), id=word, backed=True)
        panel.label(length, (middle, y - 21), id=f"{word} length", backed=True)

    if len(longest) == 2:
        caption = (
            f"For probes this far apart, this is best: both subintervals have width {worst:.2f}. "
            "The probes are symmetric: each is equally far from its own end."
        )
    else:
        caption = (
            "We cannot know which subinterval we will keep. In the worst case it is the wider "
            f"one, {longest[0]}, and {worst:.2f} of the interval is left. "
            "Can you make this worst case smaller?"
        )
    return Frame([panel], caption)


# The ratio slider

_TRIBONACCI = 0.5436890127  # the root of r³ + r² + r = 1
_LANDMARKS = {_TRIBONACCI: "Tribonacci", R: f"r = {R:.6f}…", 2 / 3: "thirds"}
_RATIOS = sorted([i / 100 for i in range(51, 76)] + list(_LANDMARKS))


def ratio_slider(*, notation: NotationLike = None) -> View:
    """Show a slider for r, to find the one ratio at which the survivor can be reused.

    Parameters
    ----------
    notation : str or sequence of str, optional
        As in `golden`.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.ratio_slider()
    The gap runs from +0.2299 to -0.3125.
    """
    names = notation_of(notation)
    frames = [Frame([_draw_gap(r, names), _plot_gap(r)], _describe_gap(r, names)) for r in _RATIOS]
    slider = Slider("r", [f"r = {r:.4f}" if r in _LANDMARKS else f"r = {r:.2f}" for r in _RATIOS])
    summary = f"The gap runs from {_gap(_RATIOS[0]):+.4f} to {_gap(_RATIOS[-1]):+.4f}."
    tour = [_RATIOS.index(r) for r in (0.53, 0.72, 0.59, R)]  # too small, too large, closer, right
    return View([Film(frames, [slider], summary, start=tour[0], still=tour[0], tour=tour)])


def _gap(r: float) -> float:
    """Measure from where the next iteration needs d, which is r², to the survivor at 1 − r."""
    return 1 - r - r * r


def _draw_gap(r: float, names: Notation) -> Panel:
    """Draw a cut, and the gap between its survivor and the next d."""
    panel = _draw_cut(names, r, (f"{1 - r:.3f}", f"{r:.3f}"))
    survivor, ring = _UNIT.x(1 - r), _UNIT.x(r * r)
    words, colour = "no gap!", GOLD
    if r != R:
        words, colour = true_minus(f"gap {_gap(r):+.3f}"), ALARM
        corners = (survivor, _GAP_LINE), (ring, _GAP_LINE), (ring, _NEXT_BAR + 11)
        panel.add(Line(corners, ALARM, width=3))
    above_the_line = survivor + 8, _GAP_LINE + 15
    panel.label(_bold(words, colour, align="left"), above_the_line, id="gap", backed=True)
    return panel


def _plot_gap(r: float) -> Graph:
    """Plot the gap against the ratio, only as far as r, so that its root is not given away."""
    levels = Levels(numbers=28, axis=44, lowest=44, highest=264, ceiling=264, left=F_AXIS)
    graph = Graph((0.5, 0.76), (-0.33, 0.27), levels, "The gap, for each r")
    scale = graph.scale
    graph.write_numbers([0.5, 0.6, 0.7])
    graph.label(Text("r", bold=True), (CENTRE, 11))
    graph.draw_y_axis("gap")
    graph.pin(Line((scale.at(scale.x0, 0), scale.at(scale.x1, 0))))  # the root is what we seek

    so_far = [(ratio, _gap(ratio)) for ratio in _RATIOS if ratio <= r]
    graph.curve(scale, so_far, (levels.axis, levels.ceiling), ALARM)
    x, y = scale.at(r, _gap(r))
    marker = Marker("star", GOLD, size=24) if r == R else Marker("circle", ALARM, size=12)
    graph.marker(marker, (x, y), "this r")
    if r in _LANDMARKS:
        graph.label(_bold(_LANDMARKS[r], marker.colour, align="left"), (x + 6, y + 22))
    return graph


def _describe_gap(r: float, names: Notation) -> str:
    """Write the caption for one ratio."""
    if r == R:
        return (
            f"Found it! At r = {R:.6f}… the survivor is exactly where the next iteration needs "
            f"{names.d}. Its value is known, so we evaluate f only at {names.c}."
        )
    if r == _TRIBONACCI:
        return (
            "There is still a gap, so we evaluate f at both probes. This is the Tribonacci ratio, "
            "the r with r + r² + r³ = 1. With it the survivor can be reused three iterations "
            "later, but only for some results of the comparisons."
        )
    caption = (
        f"With r = {r:.4g}, the survivor is at {1 - r:.3f}, but the next iteration needs {names.d} "
        f"at {r * r:.3f}. So we must evaluate f at both probes."
    )
    if r == 2 / 3:
        caption += " This is trisection. Its survivor is halfway between the rings."
    return caption


# The derivation

# Each line of the derivation, and what is said as it appears. That ends by asking for the next.
_DERIVATION = [
    (
        "the survivor is at 1 − r",
        "Suppose that we keep [{a}, {d}]. Then {c} survives, at 1 − r. "
        "Next line: in this subinterval, where must the next {d} be?",
    ),
    (
        "the next {d} is at r · r",
        "The next interval has width r, and its {d} is at the fraction r of that width. "
        "Next line: which equation says that the survivor is already there?",
    ),
    (
        "r · r = 1 − r",
        "To reuse the survivor, the two points must be the same, so we change r until they meet. "
        "Next line: what do you get with all the terms on one side?",
    ),
    (
        "r² + r − 1 = 0",
        "We have added r to both sides, and subtracted 1 from both. "
        "Next line: what does the quadratic formula give?",
    ),
    (
        "r = (−1 ± √5) / 2",
        "There are two roots, one for each sign. Next line: which of them can be our r?",
    ),
    (
        f"r = (√5 − 1) / 2 = {R:.3f}…",
        f"The other root is −{1 + R:.3f}…, and a width cannot be negative. Our root's "
        f"reciprocal, {1 / R:.3f}…, is the golden ratio φ. "
        "Next line: what if we keep [{c}, {b}] instead?",
    ),
    (
        "keeping [{c}, {b}] gives the same r",
        "Then we keep [1 − r, 1], which has width r. Its {c} is at 1 − r · r. The survivor, at r, "
        "must be there, so r = 1 − r · r. That is r² + r − 1 = 0 again.",
    ),
]
_CONCLUSION = (
    "An iteration keeps the fraction r of the interval. Its survivor is at 1 − r, and the next "
    "iteration needs a probe at r². We can reuse the survivor only if these are the same point. "
    f"So r² + r − 1 = 0, and r = {R:.3f}…"
)
# The indices of three of those lines.
_EQUATION, _RESULT, _MIRROR_CASE = 2, 5, 6


def derivation(*, notation: NotationLike = None) -> View:
    """Derive r² + r − 1 = 0, a line at a time beside its picture.

    Parameters
    ----------
    notation : str or sequence of str, optional
        As in `golden`.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.derivation()
    r = (√5 − 1) / 2 = 0.618…
    """
    names = notation_of(notation)
    letters = dict(zip("acdb", names.names, strict=True))
    frames, labels = [], []
    for latest, (line, caption) in enumerate([*_DERIVATION, ("", _CONCLUSION)]):
        r = 0.68 if latest < _EQUATION else R  # wrong, until the algebra closes the gap
        scale, formula = (Scale(1, 0), "1 − r · r") if latest == _MIRROR_CASE else (_UNIT, "r · r")
        intervals = _draw_cut(names, r, ("1 − r", "r"), scale)
        if latest:
            intervals.label(Text(formula, NEW, size=15), (scale.x(r * r), _NEXT_BAR - 46), id="r·r")
        frames.append(
            Frame([intervals, _write_algebra(latest, letters)], caption.format(**letters))
        )
        labels.append(f"line {latest + 1}" if line else "finished")
    result, _ = _DERIVATION[_RESULT]
    return View([Film(frames, [Slider("line", labels)], result, still=len(frames) - 1)])


def _write_algebra(latest: int, letters: dict[str, str]) -> Panel:
    """Write the derivation as far as its latest line, and ask for the next, if there is one."""
    panel = Panel(TALL, "The algebra")
    is_finished = latest == len(_DERIVATION)
    stressed = _RESULT if is_finished else latest
    for row, (line, _) in enumerate(_DERIVATION[: latest + 2]):
        colour = INK if row == latest or is_finished else SPENT
        if row > latest:
            line, colour = "what is the next line?", TARGET
        elif row == _RESULT:
            colour = GOLD
        text = Text(line.format(**letters), colour, size=18, bold=row == stressed, align="left")
        panel.label(fitted(text, room=330), (24, 250 - 36 * row))
    return panel
