"""A matplotlib renderer for `gv.film`. It writes each thing drawn as one small SVG element.

Matplotlib's own SVG has ids and a style sheet, so frames could not share it, nor views a page.
"""

import base64
import io
import math
from functools import cache
from html import escape
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.colors import to_hex
from matplotlib.font_manager import FontProperties, findfont, get_font, ttfFontProperty
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform
from PIL import Image

from .shapes import svg_colour, svg_number
from .style import WIDTH

_COMMANDS: dict[Any, str] = {
    int(Path.MOVETO): "M",
    int(Path.LINETO): "L",
    int(Path.CURVE3): "Q",
    int(Path.CURVE4): "C",
}


def _opacity(rgba: Any, gc: GraphicsContextBase) -> float:
    return float(gc.get_alpha() if gc.get_forced_alpha() or len(rgba) < 4 else rgba[3])


def _paint(part: str, rgba: Any, gc: GraphicsContextBase) -> str:
    """The style of the "fill" or the "stroke"."""
    alpha = _opacity(rgba, gc)
    paint = f"{part}:{svg_colour(to_hex(tuple(rgba[:3])))};"
    if alpha != 1:
        paint += f"{part}-opacity:{alpha:.2g};"
    return paint


def _numbers(values: Any) -> str:
    return " ".join(svg_number(value) for value in values)


def _line_style(gc: GraphicsContextBase) -> str:
    """The player's own lines have butt ends and round joins, so those go without saying."""
    style = f"{_paint('stroke', gc.get_rgb(), gc)}--w:{svg_number(gc.get_linewidth())};"
    if (cap := gc.get_capstyle()) != "butt":
        style += f"stroke-linecap:{'square' if cap == 'projecting' else cap};"
    if (join := gc.get_joinstyle()) != "round":
        style += f"stroke-linejoin:{join};"
    if join == "miter":
        style += "stroke-miterlimit:10;"  # as in a PDF
    offset, dashes = gc.get_dashes()
    if dashes is not None:
        style += f"stroke-dasharray:{' '.join(f'{length:.4g}' for length in np.ravel(dashes))};"
        if offset:
            style += f"stroke-dashoffset:{svg_number(offset)};"
    return style


@cache
def _font_style(file: str) -> str:
    """Describe the font that matplotlib chose, where it differs from the player's own."""
    font = ttfFontProperty(get_font(file))
    style = ""
    if font.name != "DejaVu Sans":
        like = "sans-serif" if "Sans" in font.name else "serif"
        like = "monospace" if "Mono" in font.name else like
        style += escape(f'font-family:"{font.name}",{like};')
    if font.weight not in ("normal", 400):
        style += f"font-weight:{font.weight};"
    if font.style != "normal":
        style += "font-style:italic;"
    if font.stretch != "normal":
        style += f"font-stretch:{font.stretch};"
    return style


def _has_an_edge(gc: GraphicsContextBase) -> bool:
    return bool(gc.get_linewidth() and gc.get_rgb()[3])


class SvgRenderer(RendererBase):
    """Collects in `drawn` what is drawn on a panel of this height, at 72 dots an inch.

    Matplotlib calls the methods, and chose their names and arguments.
    """

    def __init__(self, height: float) -> None:
        super().__init__()
        self.height = height
        self.drawn: list[str] = []
        self._flip = Affine2D().scale(1, -1).translate(0, height)

    def get_canvas_width_height(self) -> tuple[float, float]:
        return WIDTH, self.height

    def flipy(self) -> bool:
        return True

    def _outline(self, path: Path, transform: Transform, simplify: bool = False) -> str:
        outline = ""
        for points, code in path.iter_segments(transform + self._flip, simplify=simplify):
            if code == Path.CLOSEPOLY:
                outline += "Z"
            else:
                outline += _COMMANDS[code] + _numbers(points.tolist())
        return outline

    def _add(self, gc: GraphicsContextBase, element: str) -> None:
        shape: Any
        shape, transform = gc.get_clip_path()
        if shape is not None and transform is not None:
            element = _clipped(self._outline(shape, transform), element)
        if (box := gc.get_clip_rectangle()) is not None:
            x, y, w, h = map(svg_number, (box.x0, self.height - box.y1, box.width, box.height))
            element = (
                f"<svg x='{x}' y='{y}' width='{w}' height='{h}' viewBox='{x} {y} {w} {h}'>"
                f"{element}</svg>"
            )
        self.drawn.append(element)

    def _style(self, gc: GraphicsContextBase, face: Any) -> str:
        style = "fill:none;" if face is None else _paint("fill", face, gc)
        if _has_an_edge(gc):
            style += _line_style(gc)
        if not gc.get_antialiased():  # or the cells of a mesh or a colour bar would show seams
            style += "shape-rendering:crispEdges;"
        return style

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        outline = self._outline(path, transform, path.should_simplify and rgbFace is None)
        if not outline:
            return
        if _has_an_edge(gc) or (rgbFace is not None and _opacity(rgbFace, gc)):
            self._add(gc, f"<path d='{outline}' style='{self._style(gc, rgbFace)}'/>")
        if (hatch := gc.get_hatch_path()) is not None:
            self._add(gc, _clipped(outline, self._hatching(gc, hatch)))
            if _has_an_edge(gc):  # the edge lies over the hatching
                self._add(gc, f"<path d='{outline}' style='{self._style(gc, None)}'/>")

    def _hatching(self, gc: GraphicsContextBase, hatch: Path) -> str:
        """A hatch is one square inch of pattern, repeated over the panel from its top left."""
        tiles = "".join(
            self._outline(hatch, Affine2D().scale(72).translate(x, self.height - 72 - depth))
            for x in range(0, WIDTH, 72)
            for depth in range(0, math.ceil(self.height), 72)
        )
        colour, width = gc.get_hatch_color(), svg_number(gc.get_hatch_linewidth())
        style = f"{_paint('fill', colour, gc)}{_paint('stroke', colour, gc)}--w:{width}"
        return f"<path d='{tiles}' style='{style};stroke-linejoin:miter'/>"

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        outlines = [
            self._outline(marker_path, marker_trans + Affine2D().translate(*points[-2:]))
            for points, _ in path.iter_segments(trans, simplify=False)
        ]
        # One path is shorter, but its markers can't cover or darken each other.
        is_one_colour = rgbFace is None or tuple(rgbFace) == tuple(gc.get_rgb())
        if is_one_colour and _opacity(gc.get_rgb(), gc) == 1:
            outlines = ["".join(outlines)]
        style = self._style(gc, rgbFace)
        self._add(gc, "".join(f"<path d='{outline}' style='{style}'/>" for outline in outlines))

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
        style = _paint("fill", gc.get_rgb(), gc)
        style += f"font-size:{svg_number(prop.get_size_in_points())}px;"
        style += _font_style(findfont(prop))
        turn = f" transform='rotate({_numbers([-angle, x, y])})'" if angle else ""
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
        place = f"x='{svg_number(x)}' y='{svg_number(self.height - y - height)}'"
        source = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
        self._add(gc, f"<image {place} width='{width}' height='{height}' href='{source}'/>")

    def draw_gouraud_triangles(self, *args: Any, **kwargs: Any) -> None:
        raise ValueError("A film can't hold Gouraud shading. Use shading='auto', or imshow.")


def _clipped(outline: str, element: str) -> str:
    return f"<g style='clip-path:path(\"{outline}\") view-box'>{element}</g>"
