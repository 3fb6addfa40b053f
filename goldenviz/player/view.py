"""A view: one or more films that display in a notebook and save to a file."""

import json
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from ..drawing.film import Film, Frame, Question
from ..drawing.panel import Motion, Panel, Scale
from ..drawing.shapes import Shape
from ..search.files import checked_path, write_whole
from ..search.inputs import whole_number
from . import page


class View:
    """Displays as a player. Each display gets widgets of its own, so none disturbs another."""

    _table = ""  # HTML, with any text of a user's escaped

    def __init__(self, films: Sequence[Film], title: str = "", table: str = "") -> None:
        self._films = films
        self._table = table
        self._title = str(title)

    def save(self, path: str | Path, *, frame: int | None = None, overwrite: bool = False) -> Path:
        """Write .html (the player), .gif or .pdf (every frame), or .png or .svg (one `frame`).

        Frames count from 0, and -1 is the last. Only .html holds more than a view's last tab.
        """
        path = checked_path(path, (".html", ".gif", ".pdf", ".png", ".svg"), overwrite)
        kind = path.suffix.lower().removeprefix(".")
        film = self._films[-1]
        index = film.still
        if frame is not None:
            if kind not in ("png", "svg"):
                raise ValueError(
                    f"A .{kind} file holds every frame. Only .png and .svg take frame=."
                )
            index = whole_number("frame", frame, least=-len(film.frames), most=len(film.frames) - 1)

        if kind == "html":
            title = self._title or "Golden-section search"
            heading = "\n".join(line for line in (self._title, film.problem) if line)
            content = page.standalone(pack(self._films, heading, self._table), title).encode()
        else:
            from ..drawing.export import export  # only these files need matplotlib

            content = export(film, kind, index, self._title)
        write_whole({path: content})
        return path

    def __repr__(self) -> str:
        film = self._films[-1]
        lines = self._title, film.summary, *film.cautions, *film.notes
        return "\n".join(line for line in lines if line)

    def _repr_mimebundle_(self, **_: Any) -> Any:
        """Jupyter calls this to show the view in a notebook."""
        from .widget import Player, bundle, still, with_sliders  # only a notebook needs these

        player = Player("player_widget", pack(self._films, self._title, self._table))
        box = with_sliders(player, len(self._films[0].sliders))
        picture = still(self._films[-1], self._title, self._table)
        return bundle(player, picture, repr(self), within=box)

    def _repr_page_(self) -> str | None:
        """The offline site calls this to put the view on a page."""
        return page.embed("view", pack(self._films, self._title, self._table))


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
