"""A view: one or more films that display in a notebook and save to a file."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..figures import stills
from ..figures.film import Film, pack
from ..search import files
from ..search.inputs import whole
from . import page
from .bundle import bundle, still
from .player import Player, with_sliders


class View:
    """Displays as a player. Each display gets widgets of its own, so none disturbs another."""

    def __init__(self, films: Sequence[Film], title: str = "") -> None:
        self._films = films
        self._title = str(title)

    def save(self, path: str | Path, *, frame: int | None = None, overwrite: bool = False) -> Path:
        """Write .html (the player), .gif or .pdf (every frame), or .png or .svg (one `frame`).

        Frames count from 0, and -1 is the last. Only .html holds more than a view's last tab.
        """
        path = files.target(path, (".html", ".gif", ".pdf", ".png", ".svg"), overwrite)
        kind, film = path.suffix.lower()[1:], self._films[-1]
        if frame is not None and kind not in ("png", "svg"):
            raise ValueError(f"A .{kind} file holds every frame. Only .png and .svg take frame=.")
        count = len(film.frames)
        index = film.still if frame is None else whole("frame", frame, -count, count - 1)
        if kind == "html":
            title = self._title or "Golden-section search"
            content = page.standalone(pack(self._films, self._title), title).encode()
        else:
            content = stills.export(film, kind, index, self._title)
        path.write_bytes(content)
        return path

    def __repr__(self) -> str:
        film = self._films[-1]
        return "\n".join(filter(None, [self._title, film.summary, *film.notes]))

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        player = Player(film=pack(self._films, self._title))
        widget = with_sliders(player, len(self._films[0].dials))
        return bundle(widget, still(self._films[-1], self._title), repr(self))
