"""A view: one or more films that display in a notebook and save to a file."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..drawing.film import Film
from ..search.files import checked_path, write_whole
from ..search.inputs import whole_number
from . import page
from .pack import pack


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
            from ..drawing import stills  # only these files need matplotlib

            content = stills.export(film, kind, index, self._title)
        write_whole({path: content})
        return path

    def __repr__(self) -> str:
        film = self._films[-1]
        lines = self._title, film.summary, *film.cautions, *film.notes
        return "\n".join(line for line in lines if line)

    def _repr_mimebundle_(self, **_: Any) -> Any:
        """Jupyter calls this to show the view in a notebook."""
        from .bundle import bundle, still  # only a notebook needs matplotlib and ipywidgets
        from .widget import Player, with_sliders

        player = Player("player_widget", pack(self._films, self._title, self._table))
        box = with_sliders(player, len(self._films[0].sliders))
        picture = still(self._films[-1], self._title, self._table)
        return bundle(player, picture, repr(self), within=box)

    def _repr_page_(self) -> str | None:
        """The offline site calls this to put the view on a page."""
        return page.embed("view", pack(self._films, self._title, self._table))
