"""Lesson 2's search for a ratio at which the survivor can be reused."""

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Panel, Scale, around
from ..drawing.shapes import Line, Marker, Text
from ..drawing.style import ALARM, GOLD, SPENT, TALL
from ..methods import R
from ..player.view import View
from ..search.notation import Notation, NotationLike, notation_of
from .graph import true_minus
from .two_steps import NEXT_BAR, UNIT, TwoSteps

# The root of r³ + r² + r = 1.
_TRIBONACCI = 3 / (1 + (19 + 3 * 33**0.5) ** (1 / 3) + (19 - 3 * 33**0.5) ** (1 / 3))
_LANDMARKS = {_TRIBONACCI: "Tribonacci", 2 / 3: "thirds"}
_SPECIAL_RATIOS = [R, *_LANDMARKS]
_RATIOS = sorted([i / 100 for i in range(51, 76)] + _SPECIAL_RATIOS)
# Too small, too large, closer, and right.
_TOUR = [0.53, 0.72, 0.59, R]

# In the left panel, the height of the line that spans the gap.
_GAP_LINE = 122
# In the right panel, the edges of the plot, and heights from the bottom up.
_LEFT, _RIGHT = 52, 346
_AXIS_NAME = 11
_NUMBERS = 30
_BOTTOM = 44
_LANDMARK_NAMES = 55
_LANDMARK_BOTTOM, _LANDMARK_TOP = 64, 240
_TOP = 266
_PLOT = Scale(
    x0=0.5, x1=0.76, y0=-0.33, y1=0.27, bottom=_BOTTOM, top=_TOP, left=_LEFT, right=_RIGHT
)


def ratio_slider(*, notation: NotationLike = None) -> View:
    """A slider for r, to find the one ratio at which the survivor can be reused.

    >>> gv.ratio_slider()
    The gap runs from +0.2299 to -0.3125.
    """
    names = notation_of(notation)
    frames = [Frame([_lengths(r, names), _gap_plot(r)], _caption(r, names)) for r in _RATIOS]
    labels = [f"r = {r:.4f}" if r in _SPECIAL_RATIOS else f"r = {r:.2f}" for r in _RATIOS]
    summary = f"The gap runs from {_gap(_RATIOS[0]):+.4f} to {_gap(_RATIOS[-1]):+.4f}."
    tour = [_RATIOS.index(r) for r in _TOUR]
    film = Film(frames, [Slider("r", labels)], summary, start=tour[0], still=tour[0], tour=tour)
    return View([film])


def _gap(r: float) -> float:
    """From where the next step wants d, which is r², to the survivor at 1 − r."""
    return 1 - r - r * r


def _lengths(r: float, names: Notation) -> Panel:
    steps = TwoSteps(r, names)
    panel = steps.this_step("This interval, and the next", f"{1 - r:.3f}", f"{r:.3f}")
    steps.add_next_step(panel, names.c, names.d)
    survivor, ring = UNIT.x(1 - r), UNIT.x(r * r)
    if r == R:
        text = Text("no gap!", GOLD, size=16, bold=True, align="left")
        panel.label(text, (survivor + 8, _GAP_LINE + 2), backed=True)
    else:
        top_of_ring = ring, NEXT_BAR + 11
        panel.add(Line(((survivor, _GAP_LINE), (ring, _GAP_LINE), top_of_ring), ALARM, width=3))
        text = Text(true_minus(f"gap {_gap(r):+.3f}"), ALARM, size=15, bold=True, align="left")
        panel.label(text, (survivor + 8, _GAP_LINE + 15), id="gap", backed=True)
    return panel


def _gap_plot(r: float) -> Panel:
    panel = Panel(TALL, "The gap, for each r")
    _draw_axes(panel)
    if r in _LANDMARKS:  # it is marked only here, where the caption says what it is
        x = _PLOT.x(r)
        panel.pin(Line(((x, _LANDMARK_BOTTOM), (x, _LANDMARK_TOP)), SPENT, dashed=True))
        panel.label(Text(_LANDMARKS[r], SPENT), (x, _LANDMARK_NAMES))
    # The line is drawn only as far as the slider has come, so that its root is not given away.
    so_far = [(ratio, _gap(ratio)) for ratio in _RATIOS if ratio <= r]
    panel.curve(_PLOT, so_far, between=(_BOTTOM, _TOP), colour=ALARM)
    position = _PLOT.at(r, _gap(r))
    if r == R:
        panel.marker(Marker("star", GOLD, size=24), position, id="this r")
        text = Text(f"r = {R:.6f}…", GOLD, size=15, bold=True)
        _above, _below, *beside = around(position, text, distance=13)
        panel.label(text, *beside, backed=True)
    else:
        panel.marker(Marker("circle", ALARM, size=12), position, id="this r")
    return panel


def _draw_axes(panel: Panel) -> None:
    panel.pin(Line(((_LEFT, _TOP), (_LEFT, _BOTTOM), (_RIGHT, _BOTTOM)), SPENT))
    panel.pin(Line(((_LEFT, _PLOT.y(0)), (_RIGHT, _PLOT.y(0)))))
    for gap in (-0.2, 0, 0.2):
        panel.label(Text(true_minus(f"{gap:g}"), align="right"), (_LEFT - 6, _PLOT.y(gap)))
    for r in (0.5, 0.6, 0.7):
        panel.pin(Line(((0, 0), (0, -4)), SPENT), (_PLOT.x(r), _BOTTOM))
        panel.label(Text(f"{r:g}"), (_PLOT.x(r), _NUMBERS))
    panel.label(Text("r", bold=True), ((_LEFT + _RIGHT) / 2, _AXIS_NAME))


def _caption(r: float, names: Notation) -> str:
    if r == R:
        return (
            f"Found it! At r = {R:.6f}… the survivor sits exactly where the next step wants "
            f"{names.d}. Its value is known, so only {names.c} must be paid for."
        )
    if r == _TRIBONACCI:
        return (
            "Still a gap, so both probes must be paid for. The mark is the Tribonacci ratio, the r "
            "with r + r² + r³ = 1. With it the survivor can be reused three steps later, but only "
            "if the cuts happen to fall the right way."
        )
    caption = (
        f"With r = {r:.4g}, the survivor is at {1 - r:.3f} but the next step wants {names.d} at "
        f"{r * r:.3f}. Both probes must be paid for."
    )
    if r == 2 / 3:
        caption += " These probes cut the interval into thirds: the survivor is between the rings."
    return caption
