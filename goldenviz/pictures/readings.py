"""What the bracket, the mystery and the opponent share: readings, and scores."""

from collections.abc import Sequence

from ..drawing.panel import Label, Panel, Scale, around
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import GOLD, KEPT, LEFT, SPENT, TALL
from ..run import Probe, best_of
from ..search.inputs import Interval
from ..search.unimodal import Point
from . import graph as symbols
from .graph import axis_numbers, round_ticks, true_minus, write_key

# Values of y in the panel of readings, from the bottom up.
_NUMBERS = 28
AXIS = 44
_LOWEST_VALUE = 70
_HIGHEST_VALUE = 250
_CEILING = 272
_TICK = Line(((0, 0), (0, -6)), SPENT)

# In the panel of scores.
_FIRST_BAR, _BAR_SPACING, _BAR_HALF_HEIGHT = 220, 56, 8
_NAME_UP = 21
_COLOURS = {"you": KEPT, "golden": GOLD}

# Probes that are typed to one decimal can change a width by this much.
_ROUNDING = 0.1
# But a narrow interval needs more decimals, or a better plan would pass for a tie.
_LARGEST_SHARE_FOR_A_TIE = 0.03


def readings_scale(interval: Interval, values: tuple[float, float]) -> Scale:
    return Scale(*interval, *values, bottom=_LOWEST_VALUE, top=_HIGHEST_VALUE)


def readings_panel(
    title: str,
    scale: Scale,
    curve: Sequence[Point],
    probes: Sequence[Probe],
    kept: Interval | None,
    maximize: bool = False,
) -> Panel:
    """Numbered probes over a curve, or in fog if there is no curve."""
    panel = Panel(TALL, title, scale)
    if not curve:
        symbols.fog(panel, AXIS, _CEILING)
    symbols.x_axis(panel, AXIS)
    if kept:
        left, right = scale.x(kept[0]), scale.x(kept[1])
        panel.add(Rectangle(left, right, AXIS, _CEILING, KEPT, opacity=0.12))
        symbols.interval_bar(panel, left, right, AXIS)
    panel.curve(scale, curve, between=(AXIS, _CEILING))
    if probes:
        _draw_probes(panel, scale, probes, maximize)
    _label_axis(panel, scale)
    return panel


def _draw_probes(panel: Panel, scale: Scale, probes: Sequence[Probe], maximize: bool) -> None:
    """The latest probe is new, the best is still of use, and the rest are spent."""
    latest, best = probes[-1], best_of(probes, maximize)
    drawn = []
    for probe in probes:
        if scale.shows(probe.x):
            spent = probe not in (best, latest)
            marker = symbols.probe_marker(new=probe is latest, size=12, spent=spent)
            position = scale.at(probe.x, probe.value)
            panel.marker(marker, position, f"probe {probe.number}")
            drawn.append((probe.number, marker.colour, position))
    for number, colour, position in reversed(drawn):  # the latest get first pick of the room
        text = Text(str(number), colour, size=14, bold=True)
        panel.label(text, *around(position, text), id=f"probe {number} name")


def _label_axis(panel: Panel, scale: Scale) -> None:
    places = round_ticks(scale.x0, scale.x1) or [scale.x0, scale.x1]
    numbers, key = [true_minus(f"{x:zg}") for x in places], ""
    if len(set(numbers)) < len(places):  # six digits don't tell them apart
        numbers, key = axis_numbers(places)
    labels = []
    for x, number in zip(places, numbers, strict=True):
        panel.pin(_TICK, (scale.x(x), AXIS))
        labels.append(Label(Text(number), scale.x(x)))
    panel.row(_NUMBERS, labels)
    write_key(panel, key)


def against_golden(width: float, golden_width: float) -> str:
    """How a player's width compares with golden section's: it beats, ties with or loses to it."""
    if abs(width - golden_width) <= min(_ROUNDING, _LARGEST_SHARE_FOR_A_TIE * golden_width):
        return "ties with"
    return "beats" if width < golden_width else "loses to"


def scores_panel(widths: dict[str, float]) -> Panel:
    """A bar for the width that each player leaves."""
    panel = Panel(TALL, "Width left: shorter is better")
    scale = Scale(0, max(widths.values()))
    for row, (name, width) in enumerate(widths.items()):
        y = _FIRST_BAR - _BAR_SPACING * row
        colour = _COLOURS.get(name, SPENT)
        right = max(scale.x(width), LEFT + 2)  # never too short to see
        panel.add(Rectangle(LEFT, right, y - _BAR_HALF_HEIGHT, y + _BAR_HALF_HEIGHT, colour))
        text = Text(f"{name}: {width:.4g}", colour, size=15, bold=True, align="left")
        panel.label(text, (LEFT, y + _NAME_UP))
    return panel
