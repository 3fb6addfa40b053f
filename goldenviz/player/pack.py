"""Films as JSON, for the player. web/unpack.js reads it.

Frames repeat each other a lot, so each thing is written once, and referred to by its number:

    shapes   the SVG of each distinct shape
    placed   each distinct [shape's number, x, y, motion, id], with y from the panel's top
    films    their frames, in which a panel is a list of numbers into `placed`
"""

import json
from collections.abc import Sequence
from html import escape
from typing import Any

from ..drawing.film import Film, Frame, Question
from ..drawing.panel import Motion, Panel, Scale
from ..drawing.shapes import Shape

# A saved notebook or page holds the script that reads its films, so it outlives a change here.
FORMAT_VERSION = 2


def pack(films: Sequence[Film], title: str = "", table: str = "") -> str:
    """Several films appear as tabs. `table` is HTML, which stands under the title."""
    packer = _Packer()
    packed_films = [packer.film(film) for film in films]
    whole = {
        "version": FORMAT_VERSION,
        "title": title,
        "table": table,
        "films": packed_films,
        "placed": list(packer.placed),
        "shapes": [shape.svg() for shape in packer.shapes],
    }
    return json.dumps(whole, separators=(",", ":"), ensure_ascii=False, allow_nan=False)


class _Packer:
    """Numbers the shapes, and their placings, in the order in which it meets them."""

    def __init__(self) -> None:
        self.shapes: dict[Shape, int] = {}
        self.placed: dict[tuple[int, float, float, Motion, str], int] = {}

    def film(self, film: Film) -> dict[str, Any]:
        first = film.frames[0]
        return {
            "name": film.name,
            "heights": [panel.height for panel in first.panels],
            "sliders": [{"name": slider.name, "labels": slider.labels} for slider in film.sliders],
            "notes": film.notes,
            "captioned": film.captioned,
            "start": film.start,
            "tour": film.tour,
            "skip": film.skip,
            "dragStops": film.drag_stops,
            # We don't know what the parts of a user's plot are, so we can't move them smoothly.
            "animated": first.plot is None,
            "frames": [self._frame(frame) for frame in film.frames],
        }

    def _frame(self, frame: Frame) -> dict[str, Any]:
        panels = []
        for panel in frame.panels:
            scale = _scale(panel.scale, panel.height) if panel.scale else None
            panels.append({"placed": self._numbers(panel), "scale": scale})
        return {
            "panels": panels,
            "caption": frame.caption,
            "counter": frame.counter,
            "cautions": frame.cautions,
            "midStep": frame.mid_step,
            "question": self._question(frame.question) if frame.question else None,
        }

    def _question(self, question: Question) -> dict[str, Any]:
        choices = [
            {
                "label": choice.label,
                "keptAs": choice.kept_as or choice.label,
                "right": choice.right,
                "reason": choice.reason,
                "clickable": choice.clickable,
                "guess": self._numbers(choice.guess) if choice.guess else [],
            }
            for choice in question.choices
        ]
        return {
            "id": question.id,
            "text": question.text,
            "choices": choices,
            "panel": question.panel,
        }

    def _numbers(self, panel: Panel) -> list[int]:
        numbers = []
        for shape, (x, y), motion, id in panel.shapes:
            shape_number = self.shapes.setdefault(shape, len(self.shapes))
            placed = shape_number, x, round(panel.height - y, 1), motion, escape(id)
            numbers.append(self.placed.setdefault(placed, len(self.placed)))
        return numbers


def _scale(scale: Scale, height: int) -> dict[str, list[float]]:
    """For each axis, two values and then the two positions that they are drawn at."""
    return {
        "x": [scale.x0, scale.x1, scale.left, scale.right],
        "y": [scale.y0, scale.y1, height - scale.bottom, height - scale.top],
    }
