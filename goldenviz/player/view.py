"""A view: one or more films that display in a notebook and save to a file."""

import json
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import Any

from ..drawing.film import Film
from ..drawing.panel import Panel
from ..drawing.shapes import Shape
from ..search.inputs import positive_number, whole_number
from . import assets, page


class View:
    """A picture to step through, as `gv.stepper`, `gv.race` and `gv.film` return.

    In a notebook it displays as a player, whose frames are all in the browser, so that it needs no
    kernel. Each display has widgets of its own. Elsewhere it prints as its summary.

    Parameters
    ----------
    films : sequence of Film
        The frames and their sliders. Several films appear as tabs.
    title : str, optional
        Plain text, which stands over the picture.
    table : str, optional
        HTML, which stands under the title. Any text of a user's in it must have been escaped.

    Examples
    --------
    >>> view = gv.stepper(gv.golden("x^2", -1, 2, steps=3), title="Week 5")
    >>> repr(view).splitlines()[0]
    'Week 5'
    """

    _table = ""

    def __init__(self, films: Sequence[Film], title: str = "", table: str = "") -> None:
        self._films = films
        self._table = table
        self._title = str(title)

    def save(
        self,
        path: str | Path,
        *,
        frame: int | None = None,
        caption: bool = True,
        dpi: float = 144,
        overwrite: bool = False,
    ) -> Path:
        """Write the view to a file, whole or not at all.

        Parameters
        ----------
        path : str or Path
            Its ending chooses the format: .html is the whole player in one file, .gif and .pdf
            hold every frame, and .png and .svg hold one. Only .html has more than the last tab.
        frame : int, optional
            The one frame to write, as a .png, .svg or .pdf. Frames count from 0, and -1 is the
            last. For a .png or .svg the default is the one that a notebook shows before it is run.
        caption : bool, default True
            If False, write the picture without the words under it. An .html file always has them.
        dpi : float, default 144
            The dots per inch of a .png. A panel is 5 inches wide.
        overwrite : bool, default False
            Whether to replace a file that exists.

        Returns
        -------
        Path
            The file that was written.

        Examples
        --------
        >>> import tempfile
        >>> view = gv.stepper(gv.golden("x^2", -1, 2, steps=3))
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     view.save(f"{folder}/steps.html").name
        'steps.html'
        """
        from ..search.files import checked_path, write_whole

        path = checked_path(path, (".html", ".gif", ".pdf", ".png", ".svg"), overwrite)
        kind = path.suffix[1:].lower()
        film = self._films[-1]
        if frame is not None:
            if kind in ("html", "gif"):
                raise ValueError(f"A .{kind} file holds every frame. For one, save a .png or .pdf.")
            frame = frame_index("frame", frame, film)

        if kind == "html":
            if not caption:
                raise ValueError("The player needs its captions. For a bare picture, save a .png.")
            write_whole({path: self._to_html()})
        else:
            from ..drawing.export import export  # only these files need matplotlib

            dpi = positive_number("dpi", dpi)
            write_whole({path: export(film, kind, frame, self._title, caption, dpi)})
        return path

    def _to_html(self) -> str:
        """Return a page that holds the player, and says what was searched."""
        heading = f"{self._title}\n{self._films[-1].problem}".strip()
        view = page.embed("view", pack(self._films, heading, self._table))
        return page.document(
            self._title or "Golden-section search",
            f"<style>{assets.style()}</style>",
            f'<main class="gv-alone">{view}</main><script>{assets.script("page")}</script>',
        )

    def __repr__(self) -> str:
        film = self._films[-1]
        notes = [note.replace("−", "-") for note in film.notes]  # a terminal may lack the sign
        return "\n".join(filter(None, [self._title, film.summary, *notes]))

    def _repr_mimebundle_(self, **_: Any) -> Any:
        """Show the view in a notebook."""
        from .widget import Player, bundle, still  # only a notebook needs these

        player = Player("player_widget", pack(self._films, self._title, self._table))
        picture = still(self._films[-1], self._title, self._table)
        return bundle(player, picture, repr(self), player.with_sliders(len(self._films[0].sliders)))

    def _repr_page_(self) -> str | None:
        """Put the view on a page of the site."""
        return page.embed("view", pack(self._films, self._title, self._table))


def frame_index(name: str, index: int, film: Film) -> int:
    """Check the argument `name`, which counts frames from 0, or back from -1."""
    count = len(film.frames)
    return whole_number(name, index, least=-count, most=count - 1) % count


def pack(films: Sequence[Film], title: str = "", table: str = "") -> str:
    """Write films as JSON, for web/player/unpack.js.

    A film and each of its parts is written as its fields. But frames repeat each other a lot, so a
    panel is a list of numbers, which refer to two tables:

        placed   each distinct [shape's number, x, y, motion, id], with y from the panel's top
        shapes   the SVG of each distinct shape

    A saved notebook or page holds the script that reads its films, so the format may change.
    """
    shapes: dict[Shape, int] = {}
    placed: dict[tuple[object, ...], int] = {}

    def encode(part: object) -> object:
        if callable(part):  # a frame's `plot`
            return True
        if isinstance(part, Film):
            # Only a saved file may name the function, and it does that in its title.
            heights = [panel.height for panel in part.frames[0].panels]
            return vars(part) | {"heights": heights, "problem": ""}
        if not isinstance(part, Panel):
            return vars(part)
        numbers = []
        for shape, (x, y), motion, id in part.shapes:
            shape_number = shapes.setdefault(shape, len(shapes))
            placing = shape_number, x, round(part.height - y, 1), motion, escape(id)
            numbers.append(placed.setdefault(placing, len(placed)))
        return {"placed": numbers, "scale": _axes(part)}

    whole = {
        "title": title,
        "table": table,
        "films": json.loads(json.dumps(films, default=encode)),  # this fills the two tables
        "placed": list(placed),
        "shapes": [shape.svg() for shape in shapes],
    }
    return json.dumps(whole, separators=(",", ":"), ensure_ascii=False, allow_nan=False)


def _axes(panel: Panel) -> dict[str, list[float]] | None:
    """Return, for each axis, two values and then the two positions that they are drawn at."""
    if not (scale := panel.scale):
        return None
    return {
        "x": [scale.x0, scale.x1, scale.left, scale.right],
        "y": [scale.y0, scale.y1, panel.height - scale.bottom, panel.height - scale.top],
    }
