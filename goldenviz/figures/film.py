"""A film: frames of panels with their captions, and its packing for the player."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Protocol

from matplotlib.figure import Figure
from matplotlib.transforms import Affine2D

from .shapes import Block, Shape
from .sketch import Mark, Sketch
from .style import house_style
from .svg import Fragments

MOST_FRAMES = 401
Corner = tuple[float, float]


class Store:
    """Each distinct fragment once. A frame is then a list of small numbers."""

    def __init__(self) -> None:
        self.fragments: dict[str, int] = {}
        self._shapes: dict[tuple[Shape, int], int] = {}
        self._figure = Figure(dpi=72)
        self._renderers: dict[int, Fragments] = {}

    def number(self, fragment: str) -> int:
        return self.fragments.setdefault(fragment, len(self.fragments))

    def _shape(self, shape: Shape, height: int) -> int:
        number = self._shapes.get((shape, height))
        if number is None:
            if height not in self._renderers:
                self._renderers[height] = Fragments(height)
            renderer, artist = self._renderers[height], shape.artist(0, 0)
            artist.set_figure(self._figure)
            artist.draw(renderer)
            number = self._shapes[shape, height] = self.number("".join(renderer.drawn))
            renderer.drawn.clear()
        return number

    def _item(self, mark: Mark, sketch: Sketch) -> Any:
        """A fragment's number n; ~n if it moves only sideways; [n, x, y, gid] if it is pinned."""
        shape, spot, gid = mark
        if spot:
            pinned = [self._shape(shape, 0), spot[0], round(sketch.height - spot[1], 1)]
            return [*pinned, gid] if gid else pinned
        number = self._shape(shape, sketch.height)
        return ~number if isinstance(shape, Block) and not sketch.scrolls else number

    def panel(self, sketch: Sketch) -> dict[str, Any]:
        items = [self._item(mark, sketch) for mark in sketch.marks]
        if (w := sketch.camera) is None:
            return {"items": items}
        x, y = (
            [w.x0, w.x1, w.left, w.right],
            [w.y0, w.y1, sketch.height - w.bottom, sketch.height - w.top],
        )
        return {"items": items, "camera": [x, y]}


class Picture(Protocol):
    """One drawing serves the player and, through matplotlib's own back ends, every file."""

    @property
    def heights(self) -> list[int]: ...

    def pack(self, store: Store) -> list[dict[str, Any]]: ...

    def paint(self, figure: Figure, corners: list[Corner]) -> None:
        """Draw each panel with its lower left corner at these points."""


class Sketches:
    def __init__(self, *sketches: Sketch) -> None:
        self.sketches = sketches
        self.heights = [sketch.height for sketch in sketches]

    def pack(self, store: Store) -> list[dict[str, Any]]:
        return [store.panel(sketch) for sketch in self.sketches]

    def paint(self, figure: Figure, corners: list[Corner]) -> None:
        points = Affine2D().scale(1 / 72) + figure.dpi_scale_trans
        for sketch, (left, bottom) in zip(self.sketches, corners, strict=True):
            for shape, spot, _ in sketch.marks:
                x, y = spot or (0, 0)
                artist = shape.artist(left + x, bottom + y)
                artist.set_transform(points)
                artist.set_zorder(1)
                figure.add_artist(artist)


@dataclass(frozen=True)
class Option:
    """An answer. A click within `span` picks it, and `echo` is added to the next frame."""

    label: str
    right: bool
    reason: str
    span: tuple[float, float] | None = None
    echo: Sketch | None = None


@dataclass(frozen=True)
class Ask:
    """A question that the next frame answers. `panel` is where clicks and echoes belong."""

    question: str
    options: Sequence[Option]
    panel: int = 0


@dataclass(frozen=True)
class Frame:
    picture: Picture
    caption: str
    counter: str = ""
    ask: Ask | None = None
    # Whether "whole steps" stops here.
    whole: bool = True


@dataclass(frozen=True)
class Dial:
    """A slider, and what it reads at each position."""

    name: str
    labels: Sequence[str]


@dataclass(frozen=True)
class Film:
    """With two dials, the frames run through the second one fastest."""

    frames: Sequence[Frame]
    dials: Sequence[Dial]
    summary: str
    name: str = ""
    notes: Sequence[str] = field(default=())
    start: int = 0
    still: int = 0
    # Where each dial's positions lie across the first panel, if they can be dragged there.
    handles: Sequence[float] = field(default=())


def _frame(frame: Frame, store: Store) -> dict[str, Any]:
    packed = {
        "panels": frame.picture.pack(store),
        "caption": frame.caption,
        "counter": frame.counter,
        "whole": frame.whole,
    }
    if ask := frame.ask:
        options = [vars(o) | {"echo": o.echo and store.panel(o.echo)["items"]} for o in ask.options]
        packed["ask"] = vars(ask) | {"options": options}
    return packed


def pack(films: Sequence[Film], title: str = "") -> str:
    """All that the player needs, as JSON. Several films appear as tabs."""
    store = Store()
    with house_style():
        packed = [
            {
                "name": film.name,
                "heights": film.frames[0].picture.heights,
                "dials": [vars(dial) for dial in film.dials],
                "notes": film.notes,
                "start": film.start,
                "handles": film.handles,
                "frames": [_frame(frame, store) for frame in film.frames],
            }
            for film in films
        ]
    whole = {"title": title, "films": packed, "fragments": list(store.fragments)}
    return json.dumps(whole, separators=(",", ":"), ensure_ascii=False, allow_nan=False)
