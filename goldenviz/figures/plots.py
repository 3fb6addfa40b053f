"""A film of one's own, from an ordinary matplotlib drawing function."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice
from numbers import Real
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..search.inputs import whole
from .film import MOST_FRAMES, Corner, Dial, Film, Frame, Store
from .style import TALL, WIDTH, house_style
from .svg import Fragments

Draw = Callable[..., Any]
# Fixed margins, in points, keep the axes still from frame to frame.
_LEFT, _BOTTOM, _RIGHT, _TOP = 64, 42, 18, 26


def _axes(figure: Figure, corner: Corner) -> Axes:
    width, height = figure.get_size_inches() * 72
    left, bottom = (corner[0] + _LEFT) / width, (corner[1] + _BOTTOM) / height
    size = (WIDTH - _LEFT - _RIGHT) / width, (TALL - _BOTTOM - _TOP) / height
    return figure.add_axes((left, bottom, *size))


@dataclass(frozen=True)
class _Plot:
    draw: Draw
    value: Any
    drawn: list[list[str]]

    @property
    def heights(self) -> list[int]:
        return [TALL] * len(self.drawn)

    def pack(self, store: Store) -> list[dict[str, Any]]:
        return [{"items": [store.number(fragment) for fragment in panel]} for panel in self.drawn]

    def paint(self, figure: Figure, corners: list[Corner]) -> None:
        self.draw(*(_axes(figure, corner) for corner in corners), self.value)


def _frame(draw: Draw, value: Any, panels: int, fallback: str) -> Frame:
    figures = [Figure((WIDTH / 72, TALL / 72), dpi=72, frameon=False) for _ in range(panels)]
    try:
        caption = draw(*(_axes(figure, (0, 0)) for figure in figures), value)
    except Exception as error:
        error.add_note(f"while drawing the frame for {fallback}")
        raise
    renderers = [Fragments(TALL) for _ in figures]
    for figure, renderer in zip(figures, renderers, strict=True):
        figure.draw(renderer)
    plot = _Plot(draw, value, [renderer.drawn for renderer in renderers])
    return Frame(plot, caption if isinstance(caption, str) else fallback)


def plots_film(draw: Draw, values: Iterable[Any], label: str, panels: int, start: int) -> Film:
    values = list(islice(values, MOST_FRAMES + 1))
    if not 1 <= len(values) <= MOST_FRAMES:
        raise ValueError(
            f"A film needs from 1 to {MOST_FRAMES} values, since every frame is drawn in advance. "
            "Give a shorter list, such as values[::10], or make several films."
        )
    panels, start = whole("panels", panels, 1, 4), whole("start", start, 0, len(values) - 1)
    labels = [
        f"{label} = {float(v):.6g}" if isinstance(v, Real) else f"{label}: {v}" for v in values
    ]
    with house_style():
        frames = [
            _frame(draw, value, panels, text) for value, text in zip(values, labels, strict=True)
        ]
    summary = "\n".join(
        text if frame.caption == text else f"{text}. {frame.caption}"
        for text, frame in zip(labels, frames, strict=True)
    )
    return Film(frames, [Dial(label, labels)], summary, start=start, still=start)
