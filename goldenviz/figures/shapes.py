"""The four things that our pictures are made of. Equal shapes are rendered only once a film."""

from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np
from matplotlib import font_manager, lines, patches, text
from matplotlib.artist import Artist

from .style import INK, PAPER


@dataclass(frozen=True)
class Line:
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    colour: str = INK
    width: float = 1
    dashed: bool = False

    def artist(self, x: float, y: float) -> Artist:
        return lines.Line2D(
            np.add(self.xs, x),
            np.add(self.ys, y),
            color=self.colour,
            linewidth=self.width,
            linestyle="--" if self.dashed else "-",
            solid_capstyle="butt",
        )


@dataclass(frozen=True)
class Block:
    left: float
    right: float
    bottom: float
    top: float
    colour: str
    alpha: float = 1

    def artist(self, x: float, y: float) -> Artist:
        return patches.Rectangle(
            (x + self.left, y + self.bottom),
            self.right - self.left,
            self.top - self.bottom,
            facecolor=self.colour,
            alpha=self.alpha,
            linewidth=0,
        )


@dataclass(frozen=True)
class Dot:
    marker: str
    colour: str
    size: float
    hollow: bool = False

    def artist(self, x: float, y: float) -> Artist:
        return lines.Line2D(
            [x],
            [y],
            linestyle="none",
            marker=self.marker,
            markersize=self.size,
            markerfacecolor="none" if self.hollow else self.colour,
            markeredgecolor=self.colour if self.hollow else PAPER,
            markeredgewidth=2 if self.hollow else 0.8,
        )


@dataclass(frozen=True)
class Text:
    """One line, centred on its place. It is never read as maths, so any user's text is safe."""

    words: str
    colour: str = INK
    size: float = 13
    bold: bool = False
    align: Literal["left", "center", "right"] = "center"

    @property
    def width(self) -> float:
        return self.size * sum(_advance(char, self.bold) for char in self.words)

    def artist(self, x: float, y: float) -> Artist:
        return text.Text(
            x,
            y - 0.35 * self.size,
            self.words,
            color=self.colour,
            fontproperties=_font(self.size, self.bold),
            horizontalalignment=self.align,
            parse_math=False,
        )


Shape = Line | Block | Dot | Text


@cache
def _font(size: float, bold: bool) -> font_manager.FontProperties:
    weight = "bold" if bold else "normal"
    return font_manager.FontProperties(family=["DejaVu Sans"], size=size, weight=weight)


@cache
def _advance(char: str, bold: bool) -> float:
    """A character's width in ems. DejaVu Sans is as wide as any font that a browser will use."""
    font = font_manager.get_font(font_manager.findfont(_font(10, bold)))
    if not font.get_char_index(ord(char)):
        return 1.0
    font.set_size(100, 72)
    return font.load_char(ord(char)).linearHoriAdvance / 65536 / 100
