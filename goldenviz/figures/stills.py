"""Replay a film's frames through matplotlib's own back ends: PNG, SVG, PDF and GIF."""

import io
import textwrap
from collections.abc import Iterator

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from .film import Corner, Film, Frame
from .style import ALARM, INK, SPENT, WIDTH, house_style

_LINE = 17


def _words(film: Film, frame: Frame, title: str) -> list[tuple[str, str]]:
    """The lines of text under a frame, each with its colour."""
    columns = 50 * min(2, len(frame.picture.heights))
    parts = [(title, INK), (frame.caption, INK), (frame.counter, SPENT)]
    parts += [(note, ALARM) for note in film.notes]
    return [(line, colour) for text, colour in parts for line in textwrap.wrap(text, columns)]


def _figure(frame: Frame, words: list[tuple[str, str]], lines: int) -> Figure:
    # Each panel goes under the shorter column, as the player's grid places it.
    columns = [0] * min(2, len(frame.picture.heights))
    hanging: list[Corner] = []
    for height in frame.picture.heights:
        column = columns.index(min(columns))
        columns[column] += height
        hanging.append((column * WIDTH, columns[column]))
    width, total = len(columns) * WIDTH, max(columns) + (lines and lines * _LINE + 12)
    figure = Figure((width / 72, total / 72))
    frame.picture.paint(figure, [(x, total - depth) for x, depth in hanging])
    for row, (line, colour) in enumerate(words, 1):
        y = total - max(columns) - row * _LINE
        figure.text(8 / width, y / total, line, color=colour, size=12, parse_math=False)
    return figure


def _figures(film: Film, title: str) -> Iterator[Figure]:
    words = [_words(film, frame, title) for frame in film.frames]
    for frame, lines in zip(film.frames, words, strict=True):
        yield _figure(frame, lines, max(map(len, words)))


def _image(figure: Figure, dpi: int) -> Image.Image:
    figure.set_dpi(dpi)
    pixels, size = FigureCanvasAgg(figure).print_to_buffer()
    return Image.frombytes("RGBA", size, pixels).convert("RGB")


def preview(frame: Frame) -> bytes:
    """The picture alone, as a small PNG, for wherever the player can't run."""
    out = io.BytesIO()
    with house_style():
        _image(_figure(frame, [], 0), 90).save(out, "png", compress_level=3)
    return out.getvalue()


def export(film: Film, kind: str, index: int, title: str) -> bytes:
    """The whole film as a "gif" or "pdf", or frame `index` as a "png" or "svg"."""
    out = io.BytesIO()
    with house_style():
        if kind == "gif":
            images = (_image(figure, 90) for figure in _figures(film, title))
            next(images).save(
                out, "gif", save_all=True, append_images=images, duration=1400, loop=0
            )
        elif kind == "pdf":
            from matplotlib.backends.backend_pdf import PdfPages  # slow to import

            with PdfPages(out) as pages:
                for figure in _figures(film, title):
                    pages.savefig(figure)
        else:
            words = _words(film, film.frames[index], title)
            _figure(film.frames[index], words, len(words)).savefig(out, format=kind, dpi=144)
    return out.getvalue()
