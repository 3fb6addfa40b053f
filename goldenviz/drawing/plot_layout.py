"""Make room in a panel of `gv.film` for a second axis, a colour bar, a legend or a long title.

Matplotlib's layout engines would move the axes from frame to frame. Here they only ever shrink,
so one box can serve a whole film.
"""

import math
from typing import NamedTuple

from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Bbox, BboxTransform

from .style import TALL, WIDTH

_AIR = 6  # points left between a label and the panel's edge, once the axes have had to give way
_MAX_GIVEN = 0.6  # of the axes' width or height
_MAX_TRIES = 4


class Sides(NamedTuple):
    """A length in points at each side."""

    left: float = 0
    bottom: float = 0
    right: float = 0
    top: float = 0


class Layout:
    """Moves all the axes of one panel together. `usual` is the box that they were drawn in."""

    def __init__(self, figure: Figure, usual: Bbox) -> None:
        self._figure = figure
        self._usual = usual
        self._places = {axes: axes.get_position(original=True).frozen() for axes in figure.axes}
        self._given = Sides()

    def give(self, room: Sides) -> None:
        """Draw the axes in, by this much from their usual box."""
        if room == self._given:
            return
        self._given = room
        move = BboxTransform(self._usual, self._box(room))
        for axes, place in self._places.items():
            axes.set_position(place.transformed(move))

    def fit(self, room: Sides, renderer: RendererBase) -> Sides:
        """Give this much room, or more if a label needs it. Returns how much was given."""
        self.give(room)
        over = self._overflow(renderer)
        for side in Sides._fields * _MAX_TRIES:  # a smaller box may get other ticks, so try again
            if not getattr(over, side):
                continue
            needed = getattr(room, side) + math.ceil(getattr(over, side)) + _AIR
            more = room._replace(**{side: needed})
            if self._is_too_much(more):
                continue
            self.give(more)
            over_now = self._overflow(renderer)
            if sum(over_now) < sum(over) - 0.5:  # not so, if the label is wider than the panel
                room, over = more, over_now
        self.give(room)
        return room

    def wrap_long_labels(self) -> None:
        """Matplotlib breaks a line only at the figure's edge. It would break maths in two."""
        labels: list[Text] = list(self._figure.texts)
        for axes in self._figure.axes:
            titles = [child for child in axes.get_children() if isinstance(child, Text)]
            labels += [title for title in titles if title not in axes.texts]
            labels += [axes.xaxis.label, axes.yaxis.label]
        for label in labels:
            if " " in label.get_text() and "$" not in label.get_text():
                label.set_wrap(True)

    def _box(self, room: Sides) -> Bbox:
        left, bottom, right, top = self._usual.extents
        return Bbox.from_extents(
            left + room.left / WIDTH,
            bottom + room.bottom / TALL,
            right - room.right / WIDTH,
            top - room.top / TALL,
        )

    def _is_too_much(self, room: Sides) -> bool:
        box, usual = self._box(room), self._usual
        return min(box.width / usual.width, box.height / usual.height) < 1 - _MAX_GIVEN

    def _overflow(self, renderer: RendererBase) -> Sides:
        """How far the axes' labels and legends reach out of the panel.

        Text placed at a data point doesn't count: it may be far outside the limits in some frame.
        """
        boxes = [self._figure.bbox]
        for axes in self._figure.axes:
            legend = axes.get_legend()
            parts = [*axes.child_axes, *([legend] if legend and legend.get_visible() else [])]
            box = axes.get_tightbbox(renderer, bbox_extra_artists=parts, for_layout_only=True)
            if box is not None:
                boxes.append(box)
        whole = Bbox.union(boxes)
        lengths = -whole.x0, -whole.y0, whole.x1 - WIDTH, whole.y1 - TALL
        return Sides(*(length if length > 0.5 else 0 for length in lengths))
