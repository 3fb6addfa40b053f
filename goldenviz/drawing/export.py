"""Write a film as a PNG, SVG, PDF or GIF, with or without the words under each frame."""

import io
import textwrap

from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure

from .film import Film, Frame
from .shapes import Text
from .stills import draw_frame, draw_shape, house_style, rasterize
from .style import ALARM, INK, SPENT, TARGET, WIDTH

_INDENT = 8
_LINE_HEIGHT = 17
_FRAME_MILLISECONDS = 1400
_QUESTION_MILLISECONDS = 6000  # time to think, before the answer comes


def export(
    film: Film, kind: str, index: int | None, title: str, captioned: bool, dpi: float
) -> bytes:
    """Return frame `index` as a file. With None, a "gif" or "pdf" has every frame."""
    indices = [film.still if index is None else index]
    if index is None and kind in ("gif", "pdf"):
        indices = list(range(len(film.frames)))
    captions = {i: _write_caption(film, i, title) if captioned else [] for i in indices}
    rows = max(map(len, captions.values()))  # so that all frames are of one size
    figures = (_draw_page(film.frames[i], captions[i], rows) for i in indices)

    out = io.BytesIO()
    with house_style():
        if kind == "gif":
            durations = [
                _QUESTION_MILLISECONDS if frame.question else _FRAME_MILLISECONDS
                for frame in film.frames
            ]
            images = map(rasterize, figures)
            next(images).save(
                out, kind, save_all=True, append_images=images, duration=durations, loop=0
            )
        elif kind == "pdf":
            with PdfPages(out) as pages:
                for figure in figures:
                    pages.savefig(figure, dpi=dpi)
        else:
            next(figures).savefig(out, format=kind, dpi=dpi)
    return out.getvalue()


def _draw_page(frame: Frame, caption: list[Text], rows: int) -> Figure:
    figure = draw_frame(frame, text_height=rows * _LINE_HEIGHT + 12 if rows else 0)
    for row, line in enumerate(caption):
        draw_shape(figure, line, (_INDENT, (rows - row) * _LINE_HEIGHT))
    return figure


def _write_caption(film: Film, index: int, title: str) -> list[Text]:
    """Return the lines of text that go under one frame."""
    frame = film.frames[index]
    paragraphs = [(title, INK), (film.problem, INK)]
    if index > 0 and (asked := film.frames[index - 1].question):
        right = [choice for choice in asked.choices if choice.right]
        labels = " or ".join(choice.label for choice in right)
        paragraphs.append((f"Answer to the previous question: {labels}. {right[0].reason}", TARGET))
    paragraphs += [(frame.caption, INK), (frame.counter, SPENT)]
    texts = [Text(words, colour) for words, colour in paragraphs]
    if frame.question:
        choices = "".join(f"    ☐ {choice.label}" for choice in frame.question.choices)
        texts.append(Text(frame.question.text + choices, TARGET, bold=True))
    texts += [Text(note, ALARM) for note in (*film.notes, *frame.cautions)]

    # Pixels round each letter's width, so a line is drawn a little wider than it is measured.
    room = 0.96 * (frame.columns * WIDTH - 2 * _INDENT)
    return [line for text in texts for line in _wrap(text, room)]


def _wrap(paragraph: Text, room: float) -> list[Text]:
    """Break a paragraph into lines that fit. Letters vary in width, so try ever fewer of them."""
    for letters in range(130, 0, -2):
        pieces = textwrap.wrap(paragraph.words, letters, break_on_hyphens=False)
        lines = [paragraph._replace(words=piece, size=12, align="left") for piece in pieces]
        if all(line.width <= room for line in lines):
            break
    return lines
