"""Draw a film's frames with matplotlib, as PNG, SVG, PDF or GIF."""

import io
from collections.abc import Iterator

from matplotlib import lines, patches, text
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D
from PIL import Image

from .film import Film, Frame
from .fonts import font_for
from .panel import Panel
from .plot_style import house_style
from .shapes import Line, Marker, Position, Rectangle, Shape, Text
from .style import TALL, WIDTH
from .words_under import INDENT, TYPE_SIZE, LineOfText, words_under

POINTS_IN_AN_INCH = 72
_SCREEN_DPI = 90
_PRINT_DPI = 144
_GIF_FRAME_MILLISECONDS = 1400
_GIF_QUESTION_MILLISECONDS = 6000  # time to think, before the answer comes

# The text under a frame.
_LINE_HEIGHT = 17
_ROOM_BELOW_TEXT = 12

# The usual margins of a `gv.film`. plot_layout.py widens them where labels need it.
_LEFT_MARGIN, _RIGHT_MARGIN = 64, 18
_BOTTOM_MARGIN, _TOP_MARGIN = 42, 26

MATPLOTLIB_MARKERS = {
    "circle": "o",
    "square": "s",
    "diamond": "D",
    "plus": "P",
    "cross": "X",
    "triangle up": "^",
    "triangle down": "v",
    "triangle left": "<",
    "triangle right": ">",
    "pentagon": "p",
    "hexagon": "h",
    "star": "*",
}


def preview(frame: Frame) -> bytes:
    """The panels alone, as a small PNG, for wherever the player can't run."""
    out = io.BytesIO()
    with house_style():
        _image(_figure(frame, [], 0)).save(out, "png")
    return out.getvalue()


def export(film: Film, kind: str, index: int, title: str) -> bytes:
    """The whole film as a "gif" or "pdf", or frame `index` as a "png" or "svg"."""
    out = io.BytesIO()
    with house_style():
        if kind == "gif":
            images = (_image(figure) for figure in _every_figure(film, title))
            first = next(images)
            first.save(
                out,
                "gif",
                save_all=True,
                append_images=images,
                duration=[_milliseconds(frame) for frame in film.frames],
                loop=0,
            )
        elif kind == "pdf":
            from matplotlib.backends.backend_pdf import PdfPages  # slow to import

            with PdfPages(out) as pages:
                for figure in _every_figure(film, title):
                    pages.savefig(figure)
        else:
            frame = film.frames[index]
            words = words_under(film, index % len(film.frames), title)
            _figure(frame, words, len(words)).savefig(out, format=kind, dpi=_PRINT_DPI)
    return out.getvalue()


def add_axes(figure: Figure, corner: Position) -> Axes:
    """Axes for a user's plot, in the tall panel whose bottom left corner is here."""
    figure_width, figure_height = figure.get_size_inches() * POINTS_IN_AN_INCH
    left = (corner[0] + _LEFT_MARGIN) / figure_width
    bottom = (corner[1] + _BOTTOM_MARGIN) / figure_height
    width = (WIDTH - _LEFT_MARGIN - _RIGHT_MARGIN) / figure_width
    height = (TALL - _BOTTOM_MARGIN - _TOP_MARGIN) / figure_height
    return figure.add_axes((left, bottom, width, height))


def _milliseconds(frame: Frame) -> int:
    return _GIF_QUESTION_MILLISECONDS if frame.question else _GIF_FRAME_MILLISECONDS


def _every_figure(film: Film, title: str) -> Iterator[Figure]:
    words = [words_under(film, index, title) for index in range(len(film.frames))]
    most_lines = max(len(under_one) for under_one in words)  # so that all are of one size
    for frame, under_it in zip(film.frames, words, strict=True):
        yield _figure(frame, under_it, most_lines)


def _figure(frame: Frame, words: list[LineOfText], room_for_lines: int) -> Figure:
    # Each panel goes under the shorter column, as the player's grid places it.
    column_heights = [0] * frame.columns
    lefts, depths = [], []
    for panel in frame.panels:
        column = column_heights.index(min(column_heights))
        column_heights[column] += panel.height
        lefts.append(column * WIDTH)
        depths.append(column_heights[column])

    text_height = room_for_lines * _LINE_HEIGHT + _ROOM_BELOW_TEXT if room_for_lines else 0
    width, height = frame.columns * WIDTH, max(column_heights) + text_height
    figure = Figure((width / POINTS_IN_AN_INCH, height / POINTS_IN_AN_INCH))
    corners = [(left, height - depth) for left, depth in zip(lefts, depths, strict=True)]
    if frame.plot:
        frame.plot(*[add_axes(figure, corner) for corner in corners])
    else:
        for panel, corner in zip(frame.panels, corners, strict=True):
            _draw_panel(figure, panel, corner)

    for row, line in enumerate(words, 1):
        x, y = INDENT / width, (text_height - row * _LINE_HEIGHT) / height
        font = font_for(line.words, TYPE_SIZE, line.bold)
        figure.text(x, y, line.words, color=line.colour, fontproperties=font, parse_math=False)
    return figure


def _draw_panel(figure: Figure, panel: Panel, corner: Position) -> None:
    in_points = Affine2D().scale(1 / POINTS_IN_AN_INCH) + figure.dpi_scale_trans
    for placed in panel.shapes:
        x, y = placed.position
        artist = _artist(placed.shape, corner[0] + x, corner[1] + y)
        artist.set_transform(in_points)
        artist.set_zorder(1)  # all on one level, so that later shapes cover earlier ones
        figure.add_artist(artist)


def _artist(shape: Shape, x: float, y: float) -> Artist:
    """Matplotlib's version of a shape, with its origin at (x, y)."""
    if isinstance(shape, Line):
        return lines.Line2D(
            [x + point[0] for point in shape.points],
            [y + point[1] for point in shape.points],
            color=shape.colour,
            linewidth=shape.width,
            linestyle="--" if shape.dashed else "-",
            solid_capstyle="butt",
        )
    if isinstance(shape, Rectangle):
        return patches.FancyBboxPatch(
            (x + shape.left, y + shape.bottom),
            shape.right - shape.left,
            shape.top - shape.bottom,
            boxstyle=patches.BoxStyle("Round", pad=0, rounding_size=shape.rounding),
            facecolor=shape.colour,
            alpha=shape.opacity,
            linewidth=0,
        )
    if isinstance(shape, Marker):
        return lines.Line2D(
            [x],
            [y],
            linestyle="none",
            marker=MATPLOTLIB_MARKERS[shape.kind],
            markersize=shape.size,
            markerfacecolor="none" if shape.hollow else shape.colour,
            markeredgecolor=shape.edge_colour,
            markeredgewidth=shape.edge_width,
        )
    assert isinstance(shape, Text)
    return text.Text(
        x,
        y + shape.baseline,
        shape.words,
        color=shape.colour,
        fontproperties=font_for(shape.words, shape.size, shape.bold, shape.code),
        horizontalalignment=shape.align,
        parse_math=False,
    )


def _image(figure: Figure) -> Image.Image:
    figure.set_dpi(_SCREEN_DPI)
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    return Image.frombytes("RGBA", size, pixels).convert("RGB")
