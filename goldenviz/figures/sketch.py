"""One panel of one frame: shapes in panel coordinates, and labels that keep clear of each other."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from .shapes import Block, Dot, Line, Shape, Text
from .style import INK, KEPT, NEW, PAPER, REUSED, SPENT, TALL, WIDTH

Spot = tuple[float, float]
LEFT, RIGHT = 30, WIDTH - 30


@dataclass(frozen=True)
class Window:
    """The data that a panel shows, and where. Offsets come first, so no zoom is too deep."""

    x0: float
    x1: float
    y0: float = 0.0
    y1: float = 1.0
    bottom: float = 0
    top: float = 1
    left: float = LEFT
    right: float = RIGHT

    def x(self, x: float) -> float:
        return round(self.left + (x - self.x0) / (self.x1 - self.x0) * (self.right - self.left), 1)

    def y(self, y: float) -> float:
        # Halving first keeps the difference of two huge values finite.
        height = (y / 2 - self.y0 / 2) / (self.y1 / 2 - self.y0 / 2)
        return round(self.bottom + min(max(height, -20), 20) * (self.top - self.bottom), 1)

    def at(self, x: float, y: float) -> Spot:
        """Where a marker goes: at the edge, if its value is infinite or out of view."""
        return self.x(x), min(max(self.y(y), self.bottom), self.top)


class Mark(NamedTuple):
    """A shape with no spot follows the camera. One with a `gid` slides to its next spot."""

    shape: Shape
    spot: Spot | None = None
    gid: str = ""


class Sketch:
    """Its blocks follow the camera only from side to side, unless it `scrolls`."""

    def __init__(
        self,
        height: int = TALL,
        title: str = "",
        camera: Window | None = None,
        scrolls: bool = False,
    ) -> None:
        self.scrolls = scrolls
        self.height = height
        self.camera = camera
        self.marks: list[Mark] = []
        self._taken: list[tuple[float, float, float, float]] = []
        if title:
            self.label(Text(title, bold=True, align="left"), (6, height - 11), gid="title")

    def add(self, shape: Shape) -> None:
        self.marks.append(Mark(shape))

    def pin(self, shape: Shape, spot: Spot = (0, 0), gid: str = "") -> None:
        self.marks.append(Mark(shape, spot, gid))

    def line(self, start: Spot, end: Spot, colour: str = INK, width: float = 1) -> None:
        self.add(Line((start[0], end[0]), (start[1], end[1]), colour, width))

    def dashes(self, start: Spot, end: Spot, colour: str = SPENT, width: float = 1) -> None:
        self.add(Line((start[0], end[0]), (start[1], end[1]), colour, width, dashed=True))

    def bar(self, left: float, right: float, y: float, colour: str = KEPT) -> None:
        """An interval, never too narrow to see."""
        pad = max(0.0, 1 - (right - left) / 2)
        self.add(Block(left - pad, right + pad, y - 2.5, y + 2.5, colour))

    def trace(self, left: float, right: float, y: float) -> None:
        """An interval as it was before its cut."""
        self.add(Block(left, right, y - 1, y + 1, SPENT, 0.6))

    def curve(
        self,
        window: Window,
        points: Iterable[tuple[float, float]],
        limits: tuple[float, float],
        colour: str = INK,
        width: float = 2,
    ) -> None:
        """A graph, cut off at the limits in height, with gaps where it has no finite value."""
        low, high = limits
        spots = [(window.x(x), window.y(y) if math.isfinite(y) else math.nan) for x, y in points]
        path: list[Spot] = []
        for (x0, y0), (x1, y1) in pairwise(spots):
            if math.isnan(y0 + y1) or min(y0, y1) > high or max(y0, y1) < low:
                continue
            start, end = (
                (x, y) if low <= y <= high else (x + (edge - y) * (x1 - x0) / (y1 - y0), edge)
                for x, y, edge in ((x, y, min(max(y, low), high)) for x, y in ((x0, y0), (x1, y1)))
            )
            path += [end] if path and path[-1] == start else [(math.nan, math.nan), start, end]
        if path:
            xs, ys = zip(*path[1:], strict=True)
            self.add(Line(xs, ys, colour, width))

    def dot(self, dot: Dot, spot: Spot, gid: str = "") -> None:
        self.pin(dot, spot, gid)
        reach = dot.size / 2
        self._taken.append((spot[0] - reach, spot[0] + reach, spot[1] - reach, spot[1] + reach))

    def numbered(self, dot: Dot, spot: Spot, name: str, gid: str = "") -> None:
        self.dot(dot, spot, gid)
        size = 13 if len(name) < 3 else 27 / len(name)
        self.pin(Text(name, PAPER, size, bold=True), spot, gid and gid + "#")

    def label(self, text: Text, *spots: Spot, gid: str = "", backed: bool = False) -> bool:
        """Write at the first free spot, moved inside the panel. False if none is free."""
        text = shortened(text, WIDTH - 8)
        width, half = text.width, text.size * 0.58
        offset = {"left": 0.0, "center": width / 2, "right": width}[text.align]
        for x, y in spots:
            left = min(max(x - offset, 2), WIDTH - 2 - width)
            y = min(max(y, half + 1), self.height - half - 1)
            if not any(
                left < x1 + 1 and x0 - 1 < left + width and y - half < y1 and y0 < y + half
                for x0, x1, y0, y1 in self._taken
            ):
                self._taken.append((left, left + width, y - half, y + half))
                spot = round(left + offset, 1), round(y, 1)
                if backed:
                    backing = Block(-offset, width - offset, -half, half, PAPER, 0.8)
                    self.pin(backing, spot, gid and gid + "_")
                self.pin(text, spot, gid)
                return True
        return False

    def row(self, y: float, labels: Sequence[tuple[Text, float, str]]) -> None:
        """Write (text, x, gid) labels on one line, pushed apart where they would touch."""
        labels = sorted(labels, key=lambda label: label[1])
        xs = spread([x for _, x, _ in labels], [text.width for text, _, _ in labels])
        for (text, _, gid), x in zip(labels, xs, strict=True):
            self.label(text, (x, y), gid=gid)


def spread(centres: list[float], widths: list[float], gap: float = 7) -> list[float]:
    """Move ascending centres a little, so that things of these widths fit side by side."""
    xs = list(centres)
    for _ in range(40):
        xs = [min(max(x, 2 + w / 2), WIDTH - 2 - w / 2) for x, w in zip(xs, widths, strict=True)]
        settled = True
        for i in range(len(xs) - 1):
            overlap = (widths[i] + widths[i + 1]) / 2 + gap - (xs[i + 1] - xs[i])
            if overlap > 0.5:
                xs[i], xs[i + 1], settled = xs[i] - overlap / 2, xs[i + 1] + overlap / 2, False
        if settled:
            break
    return xs


def around(spot: Spot, text: Text, reach: float = 9) -> list[Spot]:
    """Places for a centred label next to a spot, the best first."""
    (x, y), side, up = spot, text.width / 2 + reach, text.size * 0.6 + reach
    return [(x + i * side, y + j * up) for i in (0, 1, -1) for j in (1, -1, 0) if i or j]


def shortened(text: Text, room: float) -> Text:
    words = " ".join(text.words.split())[:80]
    if words != text.words:
        text = replace(text, words=words)
    while text.width > room:
        words = words[:-1]
        text = replace(text, words=words + "…")
    return text


def probe_dot(new: bool, size: float = 10, spent: bool = False) -> Dot:
    """A new probe is an orange diamond and a reused one a blue disc, everywhere."""
    if new:
        return Dot("D", SPENT if spent else NEW, size * 0.92)
    return Dot("o", SPENT if spent else REUSED, size)


OLD_PROBE = Dot("o", SPENT, 7)
