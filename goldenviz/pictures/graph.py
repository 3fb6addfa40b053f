"""The graph panel that every picture of a function shares, and the symbols that are drawn on it.

A picture samples its function, chooses the values to show, and then draws from back to front:

    curve = sample(f, a, b)
    graph = Graph((a, b), value_range(curve, probed, maximize), levels, "A title")
    graph.draw_y_axis("f(x)")
    graph.draw_curve(curve)
    graph.mark_interval(kept)
    graph.draw_probe(probe, probe_marker(new=True, size=25))
    graph.write_numbers([a, b])
    graph.tint(kept)

The file has four parts: the curve, the numbers on the axes, the symbols, and `Graph` itself.
"""

import math
import statistics
from collections.abc import Iterable, Sequence
from decimal import Decimal, localcontext
from typing import NamedTuple

from ..drawing.panel import Label, Panel, Scale, around, clamp, fitted
from ..drawing.shapes import Line, Marker, Position, Rectangle, Text, true_minus
from ..drawing.style import (
    ALARM,
    CENTRE,
    INK,
    KEPT,
    LEFT,
    NEW,
    PAPER,
    REUSED,
    RIGHT,
    SPENT,
    TALL,
    TARGET,
)
from ..run import Probe, height
from ..search.formatting import exponent_of
from ..search.inputs import Function, Interval, Point, value_or_nan

# The curve

# A value this many times further from the best than the median is belongs to a pole.
_POLE = 12


def sample(
    f: Function | None, a: float, b: float, through: Iterable[float] = (), gaps: int = 75
) -> list[Point]:
    """Sample f on [a, b], exactly through the given points, kinks included. None has no curve."""
    if f is None:
        return []
    places = [a + (b - a) * i / gaps for i in range(gaps)]
    return [(x, value_or_nan(f, x)) for x in sorted({*places, b, *through}) if a <= x <= b]


def value_range(
    curve: Sequence[Point], probed: Iterable[float], maximize: bool, share: float = 1.0
) -> tuple[float, float]:
    """Choose the values to show: all `probed`, and the best `share` of the curve, less poles.

    When maximizing it shows all, since a curve that ran into the x-axis would seem to have a root.
    """
    values = sorted((y for _, y in curve if math.isfinite(y)), key=lambda y: height(y, maximize))
    if values:
        best = values[0]
        # To show a pole would flatten all the rest.
        reach = _POLE * abs(statistics.median_low(values) - best) or math.inf
        better = values if maximize else values[: math.ceil(share * len(values))]
        values = [y for y in better if abs(y - best) <= reach]
    values += filter(math.isfinite, probed)

    low, high = min(values, default=0.0), max(values, default=0.0)
    if high / 2 == low / 2:  # a level line, as a Scale would see it
        room = abs(low) / 4 if abs(low) > 1e-300 else 1.0
        return low - room, high + room
    return low, high


# The numbers on the axes

_LONGEST_NUMBER = 8
F_AXIS = 48  # the x of an f-axis, which leaves room for its numbers
SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def round_ticks(low: float, high: float, gaps: int = 5) -> list[float]:
    """Choose a few round numbers from low to high, spaced by 1, 2 or 5 times a power of ten."""
    least = max(high / gaps - low / gaps, math.ulp(0.0))
    power = Decimal(10) ** exponent_of(least)  # in decimal, 3 times 0.1 is exactly 0.3
    spacing = next(m * power for m in (1, 2, 5, 10) if float(m * power) >= least)
    first = math.floor(Decimal(low) / spacing)
    ticks = {float((first + i) * spacing) for i in range(gaps + 2)}
    return sorted(x for x in ticks if low <= x <= high)


def power_of_ten(exponent: int) -> str:
    """Write a power of ten, such as 10⁻³."""
    return "10" + str(exponent).translate(SUPERSCRIPTS)


def times(zoom: float) -> str:
    """Write a magnification, such as ×2.6, ×1,364 or ×1.3e7."""
    if 10 <= zoom < 1e6:
        return f"×{zoom:,.0f}"
    return f"×{zoom:.2g}".replace("e+0", "e").replace("e+", "e")


def axis_numbers(xs: Sequence[float], variable: str = "x") -> tuple[list[str], str]:
    """Return short labels for points on an axis and, if they are offsets, the key to them."""
    low, high = min(xs), max(xs)
    exponent = exponent_of(high - low)
    decimals = 3 if exponent == 0 else max(0, 2 - exponent)
    plain = [true_minus(f"{x:z.{decimals}f}") for x in xs]
    if max(map(len, plain)) <= _LONGEST_NUMBER:
        return plain, ""
    offsets, key = _offsets(xs, exponent, variable)
    return [true_minus(f"{offset:z.2f}") for offset in offsets], key


def _tick_numbers(ticks: Sequence[float]) -> tuple[list[str], str]:
    """Return short labels for round values of f and, if they are offsets, the key to them."""
    exponent = exponent_of(1.01 * (ticks[1] - ticks[0])) if len(ticks) > 1 else 0
    plain = [true_minus(f"{y:z.{max(0, -exponent)}f}") for y in ticks]
    if all(Text(number, size=12).width <= F_AXIS - 3 for number in plain):
        return plain, ""
    offsets, key = _offsets(ticks, exponent, "f")
    return [true_minus(f"{offset:z.0f}") for offset in offsets], key


def _offsets(xs: Sequence[float], exponent: int, variable: str) -> tuple[list[float], str]:
    """Return the offsets from a round number nearby, in units of 10^exponent, and their key."""
    with localcontext(prec=60):  # enough digits that nothing below is rounded
        base = round(Decimal(min(xs)), -exponent - 1).normalize()
        offsets = [float((Decimal(x) - base).scaleb(-exponent)) for x in xs]
    written = f"{base:f}" if -6 < base.adjusted() < 16 else f"{base:e}"
    key = f"{variable} = {true_minus(written)} + label" if base else f"{variable} = label"
    if exponent:
        key += f" × {power_of_ten(exponent)}"
    return offsets, key


# The symbols. They mean the same in every picture, whether or not it is a graph.

_OLD_PROBE = Marker("circle", SPENT, size=7)
X_STAR = Marker("star", TARGET, size=17)
DISCARDED = Text("discarded", SPENT, bold=True)
KEY = [
    Label(Text("◆ new", NEW, size=12), 190),
    Label(Text("● reused", REUSED, size=12), 250),
    Label(Text("✘ wasted", ALARM, size=12), 320),
]
_TICK = Line(((0, 0), (0, -6)))
_SMALLEST_NUMBERED_MARKER = 20


def probe_marker(*, new: bool, size: float, spent: bool = False) -> Marker:
    """Return an orange diamond for a new probe, or a blue disc for a reused one. Spent is grey."""
    if new:  # a diamond looks larger than a disc of the same size
        return Marker("diamond", SPENT if spent else NEW, 0.92 * size)
    return Marker("circle", SPENT if spent else REUSED, size)


def interval_bar(panel: Panel, left: float, right: float, y: float) -> None:
    """Draw the interval that is kept, never too narrow to see."""
    extra = max(0.0, 1 - (right - left) / 2)
    panel.add(Rectangle(left - extra, right + extra, y - 2.5, y + 2.5, KEPT))


def old_interval_bar(panel: Panel, left: float, right: float, y: float) -> None:
    """Draw an interval as it was before its cut."""
    panel.add(Rectangle(left, right, y - 1, y + 1, SPENT, opacity=0.6))


def write_names(
    panel: Panel,
    y: float,
    names: Iterable[str],
    xs: Iterable[float],
    colours: Iterable[str] = (INK, NEW, NEW, INK),
) -> None:
    """Write the names of ends and probes in a row, each made small enough for four to fit."""
    labels = []
    for i, (name, x, colour) in enumerate(zip(names, xs, colours, strict=True)):
        text = fitted(Text(name, colour, size=17, bold=True), room=70)
        labels.append(Label(text, x, f"name {i} at {y}"))
    panel.row(y, labels)


# The panel


class Levels(NamedTuple):
    """The heights of a graph's parts, in points from the foot of its panel."""

    numbers: float  # the row of numbers under the axis
    axis: float
    lowest: float  # where the lowest of the values is drawn
    highest: float  # and the highest, which leaves room for the labels over a probe
    ceiling: float  # the curve, the fog and the shading end here
    floor: float = 0  # the curve and the fog begin at the axis, or here if this is higher
    left: float = LEFT  # the x at which the axis starts. With an f-axis, F_AXIS or more


class Graph(Panel):
    """A panel with an x-axis for `interval`, on which f runs over `values`.

    Its methods take values of x and of f, and they skip what is out of view. Anything else can
    be drawn with the methods of `Panel`, at positions from `scale`.
    """

    scale: Scale

    def __init__(
        self,
        interval: Interval,
        values: tuple[float, float],
        levels: Levels,
        title: str = "",
        height: int = TALL,
    ) -> None:
        scale = Scale(*interval, *values, levels.lowest, levels.highest, levels.left)
        super().__init__(height, title, scale)
        self.levels = levels
        self.pin(Line(((levels.left, levels.axis), (RIGHT, levels.axis)), SPENT))

    def at(self, probe: Probe) -> Position:
        """Return the position of a probe's marker."""
        return self.scale.at(probe.x, probe.value)

    def sides(self, interval: Interval) -> tuple[float, float]:
        """Return the left and right positions of the part of an interval that is in view."""
        left, right = (clamp(self.scale.x(x), self.scale.left, RIGHT) for x in interval)
        return left, right

    def draw_y_axis(self, name: str) -> None:
        """Draw a scale up the left side, and a line at 0 if that is in view."""
        scale, axis, ceiling = self.scale, self.levels.axis, self.levels.ceiling
        low, high = scale.value_at(min(axis + 10, scale.bottom)), scale.value_at(ceiling - 5)
        ticks = round_ticks(low, high, gaps=6 if self.height == TALL else 5)
        numbers, key = _tick_numbers(ticks)

        outline = [(scale.left, axis), (F_AXIS, axis)]
        for tick, number in zip(ticks, numbers, strict=True):
            y = scale.y(tick)
            outline += [(F_AXIS, y), (F_AXIS - 4, y), (F_AXIS, y)]
            self.label(Text(number, size=12, align="right"), (F_AXIS - 6, y))
            if tick == 0:
                self.add(Line(((F_AXIS, y), (RIGHT, y)), SPENT, width=0.5))
        self.pin(Line((*outline, (F_AXIS, ceiling)), SPENT))
        self.label(Text(key or name, SPENT, size=12, align="left"), (F_AXIS - 26, ceiling + 9))

    def draw_curve(self, curve: Sequence[Point]) -> None:
        """Draw the function, or fog if the curve is empty."""
        band = max(self.levels.axis, self.levels.floor), self.levels.ceiling
        if not curve:
            self.pin(Rectangle(self.scale.left, RIGHT, *band, SPENT, opacity=0.13))
        self.curve(self.scale, curve, between=band)

    def mark_interval(self, kept: Interval, fade: bool = False) -> None:
        """Draw the kept interval on the axis. With `fade`, fade all that lies outside it."""
        left, right = self.sides(kept)
        axis, ceiling = self.levels.axis, self.levels.ceiling
        for start, end in ((self.scale.left + 0.5, left), (right, RIGHT + 1)):
            if fade and end - start > 1:
                self.add(Rectangle(start, end, axis + 1, ceiling + 1, PAPER, opacity=0.7))
        interval_bar(self, left, right, axis)

    def tint(self, interval: Interval) -> None:
        """Shade an interval. Do this last, or the labels' backings will show as white boxes."""
        self.add(Rectangle(*self.sides(interval), self.levels.axis, self.levels.ceiling, KEPT, 0.1))

    def draw_old_probes(self, probes: Iterable[Probe]) -> None:
        """Draw a small grey dot for each probe."""
        for probe in probes:
            y = self.scale.y(probe.value)
            if self.scale.shows(probe.x) and self.levels.axis < y < self.levels.ceiling:
                self.pin(_OLD_PROBE, (self.scale.x(probe.x), y), f"probe {probe.number}")

    def draw_stems(self, probes: Iterable[Probe]) -> None:
        """Join each probe to the axis."""
        for x, y in (self.at(probe) for probe in probes if self.scale.shows(probe.x)):
            self.pin(Line(((x, self.levels.axis), (x, y)), SPENT))

    def draw_comparison(self, better: Probe, worse: Probe) -> None:
        """Draw a level line from the better probe to the worse one's stem."""
        x, y = self.at(better)
        self.pin(Line(((x, y), (self.scale.x(worse.x), y)), SPENT, dashed=True))

    def draw_probe(self, probe: Probe, marker: Marker) -> None:
        """Draw a probe, with its number inside if the marker is large enough.

        Its id is the same in every frame, so the player slides a survivor to its new position.
        """
        name, id = str(probe.number), f"probe {probe.number}"
        if self.scale.shows(probe.x):
            self.marker(marker, self.at(probe), id)
            if marker.size >= _SMALLEST_NUMBERED_MARKER:
                text = Text(name, PAPER, size=min(13, 27 / len(name)), bold=True)
                self.pin(text, self.at(probe), f"{id} name")

    def write_numbers(self, xs: Iterable[float], variable: str = "x") -> None:
        """Put a tick and a number at each point, with a key at the foot if they are offsets."""
        places = sorted(filter(self.scale.shows, set(xs)))
        numbers, key = [true_minus(f"{x:zg}") for x in places], ""
        if any(float(f"{x:.4g}") != x for x in places):  # round numbers need no more digits
            # The ends of the view set the digits, so that a number keeps them until it zooms.
            numbers, key = axis_numbers([*places, self.scale.x0, self.scale.x1], variable)
        labels = {}
        for x, number in zip(places, numbers, strict=False):
            self.pin(_TICK, (self.scale.x(x), self.levels.axis), f"tick {x}")
            # Points too close for these digits to tell apart share one label.
            words = f"≈{number}" if number in labels else number
            labels[number] = Label(Text(words), self.scale.x(x), f"number {x}")
        self.row(self.levels.numbers, labels.values())
        if key:
            self.label(Text(key, SPENT, size=12), (CENTRE, 9))

    def mark_x_star(self, x: float | None, name: str = "x*", value: float | None = None) -> None:
        """Mark the optimum, if it is known: on the axis, or at this value of f."""
        if x is not None and self.scale.shows(x):
            at = self.scale.x(x), self.levels.axis if value is None else self.scale.y(value)
            self.marker(X_STAR, at, "x*")
            text = Text(name, TARGET, bold=True)
            higher_up = [(at[0], at[1] + rise) for rise in (42, 60)]
            self.label(text, *around(at, text, 10), *higher_up, id="x* name", backed=True)

    def mark_answer(self, x: float) -> None:
        """Point to the search's answer on the axis."""
        if self.scale.shows(x):
            left, axis = self.scale.x(x), self.levels.axis
            self.marker(Marker("triangle down", TARGET, size=11), (left, axis + 8))
            beside = [(left + aside, axis + 12) for aside in (-34, 34, -52, 52)]
            self.label(Text("answer", TARGET, bold=True), *beside, backed=True)
