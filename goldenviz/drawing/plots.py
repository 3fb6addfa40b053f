"""Make a film from a user's matplotlib function, for `gv.film`.

Each panel is a figure of its own. `_SvgRenderer`, at the foot, turns it into shapes for the player.
A still calls the user's function again, so that it is matplotlib's own drawing.
"""

import base64
import io
import warnings
from collections.abc import Callable, Sequence
from functools import cache, partial
from html import escape
from numbers import Real
from typing import Any

import numpy as np
from matplotlib.backend_bases import FigureCanvasBase, GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, findfont, get_font, ttfFontProperty
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, BboxTransformTo, Transform, TransformedBbox
from PIL import Image

from .film import Film, Frame, Slider
from .panel import Panel
from .shapes import Position, ReadySvg, svg_colour, svg_number
from .stills import POINTS_PER_INCH, house_style
from .style import TALL, WIDTH

Draw = Callable[..., object]
Margins = np.ndarray  # the points at the left, bottom, right and top of a panel's axes

_USUAL_MARGINS = np.array([64, 42, 18, 26])
_INCHES = WIDTH / POINTS_PER_INCH, TALL / POINTS_PER_INCH


def plots_film(draw: Draw, values: Sequence[Any], name: str, panels: int, start: int) -> Film:
    """Build a film with a frame for each value."""
    labels = [
        f"{name} = {float(value):.6g}" if isinstance(value, Real) else f"{name}: {value}"
        for value in values
    ]
    frames, margins = [], []
    # Matplotlib remembers the size of a text for each renderer, so one serves the whole film.
    render = partial(_render_frame, _SvgRenderer(), draw)
    with house_style():
        for value, label in zip(values, labels, strict=True):
            frame, needed = render(value, label, [_USUAL_MARGINS] * panels)
            frames.append(frame)
            margins.append(needed)
        # So that the axes hold still, every frame gets the widest margins that any needs.
        widest = np.max(margins, axis=0)
        for i, needed in enumerate(margins):
            if not np.array_equal(needed, widest):
                frames[i], _ = render(values[i], labels[i], widest)
    summary = [
        label if frame.caption == label else f"{label}. {frame.caption}"
        for frame, label in zip(frames, labels, strict=True)
    ]
    return Film(frames, [Slider(name, labels)], "\n".join(summary), start=start, still=start)


def _render_frame(
    renderer: "_SvgRenderer", draw: Draw, value: Any, label: str, least: Sequence[Margins]
) -> tuple[Frame, list[Margins]]:
    """Draw one frame with at least these margins, and return it and the margins that it took."""
    figures = [Figure(_INCHES, dpi=POINTS_PER_INCH, facecolor="none") for _ in least]
    try:
        returned = _plot(draw, value, figures)
    except Exception as error:
        error.add_note(f"while drawing the frame for {label}")
        raise
    panels, margins = [], []
    for figure, own in zip(figures, least, strict=True):
        _Canvas(figure).renderer = renderer
        margins.append(_fit_margins(figure, own))
        renderer.panel = Panel()
        figure.draw(renderer)
        panels.append(renderer.panel)
    caption = returned if isinstance(returned, str) else label
    return Frame(panels, caption, plot=partial(_plot_in_still, draw, value, margins)), margins


def _plot(draw: Draw, value: Any, figures: Sequence[Figure]) -> object:
    """Call the user's function with axes in each figure, and return its result."""
    for figure in figures:
        _set_margins(figure, _USUAL_MARGINS)
    returned = draw(*[figure.add_subplot() for figure in figures], value)
    for figure in figures:
        labels = list(figure.texts)
        for axes in figure.axes:
            # Text at a data point gets no room, since it may be far outside the limits.
            for text in axes.texts:
                text.set_in_layout(False)
            # Nor does a legend inside the axes, which would move with them.
            if (legend := axes.get_legend()) and legend.get_bbox_to_anchor() is axes.bbox:
                legend.set_in_layout(False)
            titles = [child for child in axes.get_children() if isinstance(child, Text)]
            labels += [*set(titles) - set(axes.texts), axes.xaxis.label, axes.yaxis.label]
        for label in labels:
            if "$" not in label.get_text():  # matplotlib would break maths in two
                label.set_wrap(True)
    return returned


def _fit_margins(figure: Figure, least: Margins) -> Margins:
    """Widen these margins to hold the labels, legends and colour bars. Set and return them."""
    for _ in range(2):  # smaller axes may get other ticks, or wrap their title again
        with warnings.catch_warnings(action="ignore"):  # if nothing would fit, nothing moves
            figure.tight_layout(pad=0.2)
        box = figure.subplotpars
        shares = np.array([box.left, box.bottom, 1 - box.right, 1 - box.top])
        margins: Margins = np.maximum(least, np.round(shares * [WIDTH, TALL, WIDTH, TALL]))
        _set_margins(figure, margins)
        if np.array_equal(margins, least):
            break
    return margins


def _set_margins(figure: Figure, margins: Margins) -> None:
    left, bottom, right, top = margins
    figure.subplots_adjust(left / WIDTH, bottom / TALL, 1 - right / WIDTH, 1 - top / TALL)


def _plot_in_still(
    draw: Draw, value: Any, margins: list[Margins], still: Figure, corners: list[Position]
) -> None:
    figures = [_PanelFigure(still, corner) for corner in corners]
    _plot(draw, value, figures)
    for figure, own in zip(figures, margins, strict=True):
        _set_margins(figure, own)


class _PanelFigure(Figure):
    """One panel's own figure inside a still, with its bottom left corner at `corner`.

    So `ax.figure` is one panel, as it is in the player, and its legend or title stays there.
    A SubFigure works in the same way, but lacks methods that a user's function may call.
    """

    def __init__(self, still: Figure, corner: Position) -> None:
        self._still = still
        super().__init__(_INCHES, facecolor="none")
        self.dpi_scale_trans = still.dpi_scale_trans
        start = np.divide(corner, POINTS_PER_INCH)
        inches = Bbox([start, start + _INCHES])
        self.bbox = self.figbbox = TransformedBbox(inches, still.dpi_scale_trans)
        self.transFigure = self.transSubfigure = BboxTransformTo(self.bbox)
        self.patch.set_transform(self.transFigure)
        still.artists.append(self)

    @property
    def dpi(self) -> float:
        return self._still.dpi

    @dpi.setter
    def dpi(self, _: float) -> None:
        """Leave it to the still."""


class _Canvas(FigureCanvasBase):
    """Makes a figure measure its text with the renderer that will draw it."""

    renderer: RendererBase

    def get_renderer(self) -> RendererBase:
        return self.renderer


class _SvgRenderer(RendererBase):
    """Adds each thing that matplotlib draws to `panel`, as one small SVG element.

    Matplotlib's own SVG has ids and a style sheet, so frames could not share it, nor views a page.
    Matplotlib calls the public methods, and chose their names and arguments.
    """

    panel: Panel

    def get_canvas_width_height(self) -> tuple[float, float]:
        return WIDTH, TALL

    def _add(self, gc: GraphicsContextBase, element: str) -> None:
        """Add an element, clipped as `gc` says."""
        shape: Any
        shape, transform = gc.get_clip_path()
        if shape is not None and transform is not None:
            element = _clip(element, _trace_path(shape, transform))
        if (box := gc.get_clip_rectangle()) is not None:
            x, y, w, h = map(svg_number, (box.x0, TALL - box.y1, box.width, box.height))
            place = f"x='{x}' y='{y}' width='{w}' height='{h}' viewBox='{x} {y} {w} {h}'"
            element = f"<svg {place}>{element}</svg>"
        self.panel.pin(ReadySvg(element), (0, TALL))  # SVG measures from the top left corner

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        outline = _trace_path(path, transform, path.should_simplify and rgbFace is None)
        if not outline:
            return
        self._add(gc, _paint_path(outline, gc, rgbFace))
        if (hatch := gc.get_hatch_path()) is not None:
            # A hatch is one square inch of pattern, repeated over the panel from its top left.
            tiles = "".join(
                _trace_path(hatch, Affine2D().scale(72).translate(x, y))
                for x in range(0, WIDTH, 72)
                for y in range(TALL - 72, -72, -72)
            )
            colour = gc.get_hatch_color()
            style = _format_paint("fill", colour, gc) + _format_paint("stroke", colour, gc)
            style += f"--w:{gc.get_hatch_linewidth()};stroke-linejoin:miter"
            self._add(gc, _clip(f"<path d='{tiles}' style='{style}'/>", outline))
            self._add(gc, _paint_path(outline, gc, None))  # the edge lies over the hatching

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        if ismath:  # matplotlib typesets it, and draws it as outlines
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        style = _format_paint("fill", gc.get_rgb(), gc) + _format_font(findfont(prop))
        style += f"font-size:{svg_number(prop.get_size_in_points())}px;"
        turn = f" transform='rotate({_format_numbers([-angle, x, y])})'" if angle else ""
        # The browser's font may be narrower than matplotlib's, so hold the aligned side still.
        align = mtext.get_horizontalalignment() if mtext else "left"
        if align != "left":
            width = self.get_text_width_height_descent(s, prop, False)[0]
            x += width / 2 if align == "center" else width
            style += f"text-anchor:{'middle' if align == 'center' else 'end'}"
        place = f"x='{svg_number(x)}' y='{svg_number(y)}'"
        self._add(gc, f"<text {place}{turn} style='{style}'>{escape(s)}</text>")

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: Any, transform: Any = None
    ) -> None:
        height, width = im.shape[:2]
        png = io.BytesIO()
        Image.fromarray(im[::-1]).save(png, "png")
        place = f"x='{svg_number(x)}' y='{svg_number(TALL - y - height)}'"
        source = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
        self._add(gc, f"<image {place} width='{width}' height='{height}' href='{source}'/>")

    def draw_gouraud_triangles(self, *args: Any, **kwargs: Any) -> None:
        raise ValueError("A film can't hold Gouraud shading. Use shading='auto', or imshow.")


_FLIP = Affine2D().scale(1, -1).translate(0, TALL)
_COMMANDS: dict[Any, str] = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}


def _trace_path(path: Path, transform: Transform, simplify: bool = False) -> str:
    """Return a path's outline, in SVG's commands."""
    return "".join(
        "Z" if code == Path.CLOSEPOLY else _COMMANDS[code] + _format_numbers(points.tolist())
        for points, code in path.iter_segments(transform + _FLIP, simplify=simplify)
    )


def _paint_path(outline: str, gc: GraphicsContextBase, face: Any) -> str:
    """Return the element for an outline, filled with `face` and stroked as `gc` says."""
    style = "fill:none;" if face is None else _format_paint("fill", face, gc)
    if gc.get_linewidth() and gc.get_rgb()[3]:
        style += f"{_format_paint('stroke', gc.get_rgb(), gc)}--w:{svg_number(gc.get_linewidth())};"
        # The player's own lines have butt ends and round joins, so those go without saying.
        if (cap := gc.get_capstyle()) != "butt":
            style += f"stroke-linecap:{cap.replace('projecting', 'square')};"
        if (join := gc.get_joinstyle()) != "round":
            style += f"stroke-linejoin:{join};stroke-miterlimit:10;"  # as in a PDF
        offset, dashes = gc.get_dashes()
        if dashes is not None:
            lengths = " ".join(f"{length:.4g}" for length in np.ravel(dashes))
            style += f"stroke-dasharray:{lengths};stroke-dashoffset:{offset:.4g};"
    if not gc.get_antialiased():  # or the cells of a mesh or a colour bar would show seams
        style += "shape-rendering:crispEdges;"
    return f"<path d='{outline}' style='{style}'/>"


def _clip(element: str, outline: str) -> str:
    return f"<g style='clip-path:path(\"{outline}\") view-box'>{element}</g>"


def _format_paint(part: str, rgba: Any, gc: GraphicsContextBase) -> str:
    """Return the style of the "fill" or the "stroke"."""
    alpha = gc.get_alpha() if gc.get_forced_alpha() or len(rgba) < 4 else rgba[3]
    paint = f"{part}:{svg_colour(to_hex(tuple(rgba[:3])))};"
    return paint if alpha == 1 else f"{paint}{part}-opacity:{alpha:.2g};"


@cache
def _format_font(file: str) -> str:
    """Return the style of the font that matplotlib chose, where it differs from the player's."""
    font = ttfFontProperty(get_font(file))
    style = ""
    if font.name != "DejaVu Sans":
        like = "sans-serif" if "Sans" in font.name else "serif"
        like = "monospace" if "Mono" in font.name else like
        style += escape(f'font-family:"{font.name}",{like};')
    for name in ("weight", "style", "stretch"):
        if (value := getattr(font, name)) not in ("normal", 400):
            style += f"font-{name}:{value};"
    return style


def _format_numbers(values: Sequence[float]) -> str:
    return " ".join(map(svg_number, values))
