"""The four shapes that our pictures are made of. Each writes its own SVG.

Lengths are in points. Here y runs upwards, and in SVG it runs downwards, so every y is negated.
`stills.py` draws the same shapes with matplotlib, and a test holds the two drawings together.

A film makes and compares thousands of shapes, so they are tuples, which are fast at both.
"""

import json
import math
import re
import unicodedata
from collections.abc import Sequence
from functools import cache, lru_cache
from html import escape
from pathlib import Path
from typing import Literal, NamedTuple

from .style import INK, PAPER, THEMES

Position = tuple[float, float]

UNITS_IN_AN_EM = 2048
CODE_LETTER = 0.602  # in ems, the width of every letter in DejaVu Sans Mono and its like


def true_minus(text: str) -> str:
    """Give each negative number or exponent a minus sign in place of its hyphen."""
    return re.sub(r"(?:(?<![\w)])|(?<=\de))-(?=\d|inf\b)", "−", text)


def svg_number(value: float) -> str:
    """Write a length to a tenth of a point, with no needless characters."""
    return f"{value:z.1f}".removesuffix(".0")


def svg_colour(colour: str) -> str:
    """Write a colour. One of ours goes by its name, so that it can follow the page's theme."""
    return f"var(--gv-{THEMES[colour][0]})" if colour in THEMES else colour


def _format_path(points: Sequence[Position]) -> str:
    return "M" + "L".join([f"{svg_number(x)} {svg_number(-y)}" for x, y in points])


def _format_paint(fill: str, stroke: str, width: float) -> str:
    # player.css turns --w into a width, and keeps that steady during a zoom.
    return f"fill:{svg_colour(fill)};stroke:{svg_colour(stroke)};--w:{svg_number(width)}"


@cache
def _load_glyph_widths(bold: bool) -> dict[str, int]:
    """Read the widths of DejaVu Sans's letters, so that text is measured without loading a font.

    It is as wide as any font that a browser will use. tools/glyph_widths.py writes the table.
    """
    table = json.loads(Path(__file__).with_name("glyph_widths.json").read_bytes())
    return {
        character: int(width)
        for width, characters in table["bold" if bold else "normal"].items()
        for character in characters
    }


@lru_cache(maxsize=1000)  # most labels come back in every frame
def _width_in_ems(words: str, bold: bool) -> float:
    """Measure text in ems, the size of its type. A character not in the table counts as one."""
    widths = _load_glyph_widths(bold)
    return sum(widths.get(character, UNITS_IN_AN_EM) for character in words) / UNITS_IN_AN_EM


def code_width_in_ems(words: str) -> float:
    """Measure text in a typewriter's font, where a Chinese letter, say, takes the room of two."""
    wide = [letter for letter in words if unicodedata.east_asian_width(letter) in "WF"]
    return CODE_LETTER * (len(words) + len(wide))


class Line(NamedTuple):
    points: tuple[Position, ...]
    colour: str = INK
    width: float = 1
    dashed: bool = False

    def svg(self) -> str:
        style = _format_paint("none", self.colour, self.width)
        if self.dashed:  # matplotlib's own dash and gap
            dash, gap = 3.7 * self.width, 1.6 * self.width
            style += f";stroke-dasharray:{svg_number(dash)} {svg_number(gap)}"
        return f"<path d='{_format_path(self.points)}' style='{style}'/>"


class Rectangle(NamedTuple):
    left: float
    right: float
    bottom: float
    top: float
    colour: str
    opacity: float = 1
    rounding: float = 0  # how far along each side its corners are rounded

    def svg(self) -> str:
        left, right = svg_number(self.left), svg_number(self.right)
        bottom, top = svg_number(-self.bottom), svg_number(-self.top)
        style = f"fill:{svg_colour(self.colour)}"
        if self.opacity != 1:
            style += f";fill-opacity:{self.opacity:g}"
        outline = f"M{left} {bottom}H{right}V{top}H{left}Z"
        if r := self.rounding:  # each corner is a parabola, as matplotlib draws it
            across = svg_number(self.right - self.left - 2 * r)
            up = svg_number(self.top - self.bottom - 2 * r)
            outline = (
                f"M{svg_number(self.left + r)} {bottom}"
                f"h{across}q{r} 0 {r} -{r}v-{up}q0 -{r} -{r} -{r}"
                f"h-{across}q-{r} 0 -{r} {r}v{up}q0 {r} {r} {r}Z"
            )
        return f"<path d='{outline}' style='{style}'/>"


def _repeat_around(times: int, *corners: Position) -> list[Position]:
    """Return an outline that has these corners so many times, turned clockwise in equal steps."""
    outline = []
    for i in range(times):
        sin, cos = math.sin(math.tau * i / times), math.cos(math.tau * i / times)
        outline += [(x * cos + y * sin, y * cos - x * sin) for x, y in corners]
    return outline


# The corners of each kind of marker, at size 2.
_CORNERS: dict[str, list[Position]] = {
    "circle": [],
    "square": _repeat_around(4, (1, 1)),
    "diamond": _repeat_around(4, (0, math.sqrt(2))),
    "plus": _repeat_around(4, (-1 / 3, 1), (1 / 3, 1), (1 / 3, 1 / 3)),
    "cross": _repeat_around(4, (0, 0.5), (0.5, 1), (1, 0.5)),
    "triangle up": [(0, 1), (-1, -1), (1, -1)],
    "triangle down": [(0, -1), (1, 1), (-1, 1)],
    "pentagon": _repeat_around(5, (0, 1)),
    "star": _repeat_around(5, (0, 1), (0.2245, 0.309)),
}


class Marker(NamedTuple):
    """Its kind is one of _CORNERS. A solid one has a thin edge in the paper's colour."""

    kind: str
    colour: str
    size: float
    hollow: bool = False

    @property
    def corners(self) -> list[Position]:
        """Its outline. A circle has none."""
        return [(x * self.size / 2, y * self.size / 2) for x, y in _CORNERS[self.kind]]

    @property
    def paint(self) -> tuple[str, str, float]:
        """Its fill, and its edge's colour and width."""
        return ("none", self.colour, 2) if self.hollow else (self.colour, PAPER, 0.8)

    def svg(self) -> str:
        r = f"{self.size / 2:g}"
        two_half_circles = f"M0 {r}A{r} {r} 0 0 0 0 -{r}A{r} {r} 0 0 0 0 {r}"
        outline = _format_path(self.corners) if self.corners else two_half_circles
        return f"<path d='{outline}Z' style='{_format_paint(*self.paint)}'/>"


_ANCHORS = {"left": "", "center": ";text-anchor:middle", "right": ";text-anchor:end"}


class Text(NamedTuple):
    """One line, with its middle at y = 0. It is never read as maths, so any user's text is safe."""

    words: str
    colour: str = INK
    size: float = 13
    bold: bool = False
    align: Literal["left", "center", "right"] = "center"
    code: bool = False  # in a typewriter's font

    @property
    def width(self) -> float:
        if self.code:
            return self.size * code_width_in_ems(self.words)
        return self.size * _width_in_ems(self.words, self.bold)

    @property
    def baseline(self) -> float:
        """The y that the letters stand on."""
        return -0.35 * self.size

    def svg(self) -> str:
        if not self.words:
            return ""
        style = f"fill:{svg_colour(self.colour)};font-size:{svg_number(self.size)}px"
        if self.bold:
            style += ";font-weight:bold"
        if self.code:
            style += ";font-family:var(--gv-code)"
        style += _ANCHORS[self.align]
        return f"<text y='{svg_number(-self.baseline)}' style='{style}'>{escape(self.words)}</text>"


class ReadySvg(NamedTuple):
    """Not a shape of ours, but something that matplotlib has already drawn for `gv.film`."""

    markup: str

    def svg(self) -> str:
        return self.markup


Shape = Line | Rectangle | Marker | Text | ReadySvg
