"""One panel of one frame: its scale, its shapes, and labels that keep clear of each other.

A position is in points, from the panel's bottom left corner.
"""

import copy
import math
import re
import sys
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, Self

from .shapes import Line, Marker, Position, Rectangle, Shape, Text
from .style import INK, LEFT, PAPER, RIGHT, TALL, WIDTH

_MARGIN = 2  # labels keep this far from the panel's sides
_SMALLEST_TYPE = 12
_SUBSCRIPTED = re.compile(r"(.)([₀-₉ₐ-ₜᵣᵤ]+)")
# A value further out of view than this many heights is drawn as if it were there.
_FURTHEST = 20


@dataclass(frozen=True)
class Scale:
    """It puts x0 at `left` and x1 at `right`, and y0 at `bottom` and y1 at `top`.

    Offsets are taken before scaling, so no zoom is too deep.
    """

    x0: float
    x1: float
    y0: float = 0.0
    y1: float = 1.0
    bottom: float = 0
    top: float = 1
    left: float = LEFT
    right: float = RIGHT

    def shows(self, x: float) -> bool:
        return self.x0 <= x <= self.x1

    def x(self, x: float) -> float:
        share = (x - self.x0) / (self.x1 - self.x0)
        return round(self.left + share * (self.right - self.left), 1)

    def y(self, y: float) -> float:
        # Halving first keeps the difference of two huge values finite.
        share = (y / 2 - self.y0 / 2) / (self.y1 / 2 - self.y0 / 2)
        share = clamp(share, -_FURTHEST, _FURTHEST)
        return round(self.bottom + share * (self.top - self.bottom), 1)

    def value_at(self, y: float) -> float:
        """Return the value that is drawn at this height, or the nearest that a float can hold."""
        share = (y - self.bottom) / (self.top - self.bottom)
        value = self.y0 + 2 * share * (self.y1 / 2 - self.y0 / 2)
        return clamp(value, -sys.float_info.max, sys.float_info.max)

    def at(self, x: float, y: float) -> Position:
        """Return where a marker goes: at the edge, if its value is infinite or out of view."""
        return self.x(x), clamp(self.y(y), self.bottom, self.top)


def clamp(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value  # twice as fast as min and max


def _clip(point: Position, towards: Position, low: float, high: float) -> Position:
    """Slide a point along its segment until it is between these heights."""
    x, y = point
    if low <= y <= high:
        return point
    edge = clamp(y, low, high)
    other_x, other_y = towards
    return x + (edge - y) * (other_x - x) / (other_y - y), edge


class Motion(StrEnum):
    """How the player moves a shape when the panel's scale changes between two frames."""

    PINNED = "pinned"  # it keeps its size. If it has an id, it slides to its new position
    ZOOMS = "zooms"  # it stretches with the scale, as a curve does
    WIDENS = "widens"  # it stretches only from side to side, as an interval does


class Placed(NamedTuple):
    """A shape on a panel. Shapes with the same `id` in two frames are the same thing."""

    shape: Shape
    position: Position
    motion: Motion
    id: str


# Most of a frame repeats the one before, so equal parts are shared, to save memory.
_place = lru_cache(maxsize=500)(Placed)


class Label(NamedTuple):
    """Text that belongs at this x, in a row of labels."""

    text: Text
    x: float
    id: str = ""


class _Box(NamedTuple):
    x: float  # of its centre
    y: float
    width: float
    height: float

    def touches(self, other: "_Box") -> bool:
        same_level = 2 * abs(self.y - other.y) < self.height + other.height
        return same_level and 2 * abs(self.x - other.x) < self.width + other.width + 2


class Panel:
    """Shapes are drawn in the order in which they are added.

    If it `scrolls`, a change of scale moves its rectangles up and down as well as sideways.
    """

    def __init__(
        self, height: int = TALL, title: str = "", scale: Scale | None = None, scrolls: bool = False
    ) -> None:
        self.height = height
        self.scale = scale
        self.shapes: list[Placed] = []
        self._scrolls = scrolls
        self._taken: list[_Box] = []
        if title:
            self.label(Text(title, bold=True, align="left"), (6, height - 11), id="title")

    def add(self, shape: Shape) -> None:
        """Add a shape that stretches with the scale."""
        widens = isinstance(shape, Rectangle) and not self._scrolls
        self.shapes.append(_place(shape, (0, 0), Motion.WIDENS if widens else Motion.ZOOMS, ""))

    def pin(self, shape: Shape, position: Position = (0, 0), id: str = "") -> None:
        """Add a shape that keeps its size, with its own origin at this position."""
        self.shapes.append(_place(shape, position, Motion.PINNED, id))

    def copy(self) -> Self:
        """Return a panel with the same shapes. What is added to one is not in the other."""
        twin = copy.copy(self)
        twin.shapes, twin._taken = list(self.shapes), list(self._taken)
        return twin

    def curve(
        self,
        scale: Scale,
        points: Iterable[tuple[float, float]],
        between: tuple[float, float],
        colour: str = INK,
        width: float = 2,
    ) -> None:
        """Add a graph, with gaps where it is not finite, or not between these two heights."""
        low, high = between
        positions = [(scale.x(x), scale.y(y)) if math.isfinite(y) else None for x, y in points]
        pieces: list[list[Position]] = []
        for start, end in pairwise(positions):
            if start and end and min(start[1], end[1]) <= high and max(start[1], end[1]) >= low:
                first = _clip(start, end, low, high)
                if not pieces or pieces[-1][-1] != first:
                    pieces.append([first])
                pieces[-1].append(_clip(end, start, low, high))
        for piece in pieces:
            self.add(Line(tuple(piece), colour, width))

    def marker(self, marker: Marker, position: Position, id: str = "") -> None:
        """Pin a marker, and keep later labels off it."""
        self.pin(marker, position, id)
        self.keep_clear(position, marker.size, marker.size)

    def keep_clear(self, centre: Position, width: float, height: float) -> None:
        """Keep later labels out of this box."""
        self._taken.append(_Box(*centre, width, height))

    def label(self, text: Text, *positions: Position, id: str = "", backed: bool = False) -> None:
        """Write at the first of these positions that is free, or not at all if none is.

        The label is fitted and moved inside the panel. A `backed` one hides what lies behind it.
        """
        text = fitted(text, WIDTH - 4 * _MARGIN)
        width, half_height = text.width, 0.58 * text.size
        to_centre = width * {"left": 0.5, "center": 0, "right": -0.5}[text.align]
        for x, y in positions:
            x = _keep_inside(x + to_centre, width)
            y = clamp(y, half_height + 1, self.height - half_height - 1)
            box = _Box(x, y, width, 2 * half_height)
            if not any(map(box.touches, self._taken)):
                self._taken.append(box)
                position = round(x - to_centre, 1), round(y, 1)
                if backed:
                    sides = to_centre - width / 2, to_centre + width / 2
                    backing = Rectangle(*sides, -half_height, half_height, PAPER, opacity=0.8)
                    self.pin(backing, position, f"{id} backing" if id else "")
                self._pin_text(text, position, id)
                return

    def _pin_text(self, text: Text, position: Position, id: str) -> None:
        """Pin text. A name gets a larger subscript than the font's, in which l looks like 1."""
        if text.align == "center" and (name := _SUBSCRIPTED.fullmatch(text.words)):
            letter = text._replace(words=name[1], align="right")
            words = unicodedata.normalize("NFKC", name[2]).replace("l", "ℓ")
            subscript = text._replace(words=words, size=round(0.72 * text.size), align="left")
            position = x, y = round(position[0] + letter.width - text.width / 2), position[1]
            self.pin(subscript, (x + 1, round(y - 0.3 * text.size)), id and f"{id} subscript")
            text = letter
        self.pin(text, position, id)

    def row(self, y: float, labels: Iterable[Label]) -> None:
        """Write labels on one line, pushed apart where they would touch."""
        in_order = sorted(labels, key=lambda label: label.x)
        xs = spread([label.x for label in in_order], [label.text.width for label in in_order])
        for label, x in zip(in_order, xs, strict=True):
            self.label(label.text, (x, y), id=label.id)


def _keep_inside(centre: float, width: float) -> float:
    """Move a centre, so that something of this width lies between the panel's sides."""
    return clamp(centre, _MARGIN + width / 2, WIDTH - _MARGIN - width / 2)


def spread(xs: list[float], widths: list[float], gap: float = 7) -> list[float]:
    """Move ascending centres a little, so that things of these widths fit side by side."""
    for _ in range(40):  # each round halves an overlap, so this is plenty
        xs = list(map(_keep_inside, xs, widths))
        settled = True
        for i, pair in enumerate(pairwise(widths)):
            overlap = sum(pair) / 2 + gap - (xs[i + 1] - xs[i])
            if overlap > 0.5:
                xs[i] -= overlap / 2
                xs[i + 1] += overlap / 2
                settled = False
        if settled:
            break
    return xs


def around(position: Position, text: Text, distance: float = 9) -> list[Position]:
    """List positions for a centred label next to this one: above, below, right, then left."""
    x, y = position
    sideways = text.width / 2 + distance
    upwards = 0.6 * text.size + distance
    found = [(x, y + upwards), (x, y - upwards)]
    for side in (x + sideways, x - sideways):
        found += [(side, y + upwards), (side, y - upwards), (side, y)]
    return found


def fitted(text: Text, room: float) -> Text:
    """Fit text into this width: in smaller type, and then without its middle.

    Its two ends are kept, since names such as lower_x and upper_x, or point_1 and point_2,
    differ there.
    """
    words = text.words
    half = min(len(words) // 2, 40)  # no line holds more than twice as many letters
    while text.width > room and (half or text.size > _SMALLEST_TYPE):
        if text.size > _SMALLEST_TYPE:
            text = text._replace(size=text.size - 1)
        else:
            half -= 1
            text = text._replace(words=f"{words[: half + 1]}…{words[len(words) - half :]}")
    return text
