"""Draw a frame with matplotlib, for wherever the player can't run."""

import io
import re
from contextlib import AbstractContextManager, suppress
from functools import cache

import matplotlib.style
from cycler import cycler
from matplotlib import lines, patches, text
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager, get_font
from matplotlib.transforms import Affine2D
from PIL import Image

from .film import Frame
from .shapes import Line, Marker, Position, Rectangle, Shape, Text
from .style import ALARM, GOLD, KEPT, NEW, REUSED, SPENT, TARGET, WIDTH

POINTS_PER_INCH = 72
_SCREEN_DPI = 90
_FONT = "DejaVu Sans"
# Control characters and lone surrogates. No font has them, and an SVG file may not hold them.
_UNDRAWABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")

_SETTINGS = {
    "axes.prop_cycle": cycler(color=[REUSED, NEW, KEPT, ALARM, TARGET, GOLD, SPENT]),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titlesize": 13,
    "axes.titleweight": "bold",
    "axes.formatter.limits": (-3, 5),
    "font.size": 12,
    "grid.color": SPENT,
    "grid.alpha": 0.3,
    "legend.edgecolor": "none",
    "legend.handlelength": 1.5,
    "legend.labelspacing": 0.3,
    "lines.linewidth": 2,
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
}


def house_style() -> AbstractContextManager[None]:
    """Use our matplotlib settings in a `with` block, and restore the user's afterwards."""
    return matplotlib.style.context(_SETTINGS, after_reset=True)


def preview(frame: Frame) -> bytes:
    """Return a small PNG of the frame's panels."""
    out = io.BytesIO()
    with house_style():
        image = rasterize(draw_frame(frame))
    # With 256 colours it is a third of the size, and an output holds it twice.
    image.quantize(method=Image.Quantize.FASTOCTREE).save(out, "png")
    return out.getvalue()


def rasterize(figure: Figure) -> Image.Image:
    """Draw a figure as pixels."""
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    return Image.frombytes("RGBA", size, pixels).convert("RGB")


def draw_frame(frame: Frame, text_height: float = 0) -> Figure:
    """Draw the panels, and leave `text_height` points of room under them."""
    # Each panel goes under the shorter column, as the player's grid places it.
    column_heights = [0] * frame.columns
    offsets = []
    for panel in frame.panels:
        column = column_heights.index(min(column_heights))
        column_heights[column] += panel.height
        offsets.append((column * WIDTH, column_heights[column]))

    width, height = frame.columns * WIDTH, max(column_heights) + text_height
    figure = Figure((width / POINTS_PER_INCH, height / POINTS_PER_INCH), dpi=_SCREEN_DPI)
    corners = [(left, height - depth) for left, depth in offsets]
    if frame.plot:
        frame.plot(figure, corners)
    else:
        for panel, (left, bottom) in zip(frame.panels, corners, strict=True):
            for shape, (x, y), _, _ in panel.shapes:
                draw_shape(figure, shape, (left + x, bottom + y))
    return figure


def draw_shape(figure: Figure, shape: Shape, position: Position) -> None:
    """Draw a shape at a position, in points from the figure's bottom left corner."""
    to_inches = Affine2D().translate(*position).scale(1 / POINTS_PER_INCH)
    artist = _make_artist(shape)
    artist.set_transform(to_inches + figure.dpi_scale_trans)
    artist.set_zorder(1)  # all on one level, so that later shapes cover earlier ones
    figure.add_artist(artist)


def _make_artist(shape: Shape) -> Artist:
    """Build matplotlib's version of a shape. It must look like the shape's own SVG."""
    if isinstance(shape, Line):
        xs, ys = zip(*shape.points, strict=True)
        dashes = "--" if shape.dashed else "-"
        return lines.Line2D(
            xs, ys, linewidth=shape.width, ls=dashes, color=shape.colour, solid_capstyle="butt"
        )
    if isinstance(shape, Rectangle):
        return patches.FancyBboxPatch(
            (shape.left, shape.bottom),
            shape.right - shape.left,
            shape.top - shape.bottom,
            boxstyle=f"round,pad=0,rounding_size={shape.rounding}",
            facecolor=(shape.colour, shape.opacity),
            linewidth=0,
        )
    if isinstance(shape, Marker):
        corners = shape.corners
        patch = patches.Polygon(corners) if corners else patches.Circle((0, 0), shape.size / 2)
        fill, edge, width = shape.paint
        patch.set(facecolor=fill, edgecolor=edge, linewidth=width, joinstyle="round")
        return patch
    assert isinstance(shape, Text)
    words = _UNDRAWABLE.sub("\ufffd", shape.words)
    return text.Text(
        y=shape.baseline,
        text=words,
        color=shape.colour,
        # Matplotlib takes each letter from the first of these families that has it.
        family=[f"{_FONT} Mono" if shape.code else _FONT, *sorted(set(map(_find_font, words)))],
        size=shape.size,
        weight="bold" if shape.bold else "normal",
        horizontalalignment=shape.align,
        parse_math=False,
    )


@cache
def _find_font(character: str) -> str:
    """Name a font that has this character: ours if it does, or else one of this computer's."""
    for font in sorted(fontManager.ttflist, key=lambda font: (font.name != _FONT, font.name)):
        # "Last Resort" has a box for every character.
        if font.style == "normal" and font.weight == 400 and "Last Resort" not in font.name:
            with suppress(OSError, RuntimeError):  # it was removed after matplotlib listed it
                if get_font(font.fname).get_char_index(ord(character)):
                    return font.name
    return _FONT  # matplotlib will draw a box, and warn
