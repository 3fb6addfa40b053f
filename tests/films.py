"""What a view shows, read from the page that it saves. Only this file knows a film's format."""

import html
import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path
from types import SimpleNamespace

import goldenviz as gv

WIDTH = 360  # of a panel, in points


@dataclass(frozen=True)
class Shape:
    """Something on a panel. `x` and `y` are from the panel's bottom left corner."""

    svg: str
    x: float
    y: float
    id: str

    def _find(self, pattern):
        found = re.search(pattern, self.svg)
        return found[1] if found else ""

    @property
    def kind(self):
        if self.svg.startswith("<text"):
            return "text"
        if "stroke:" not in self.svg:
            return "area"
        return "marker" if self.outline.endswith("Z") else "line"

    @property
    def words(self):
        return html.unescape(self._find(r">(.*)</text>"))

    @property
    def outline(self):
        return self._find(r"<path d='(.*?)'")

    @property
    def points(self):
        """The corners of a line, or of a marker that has them."""
        pairs = re.findall(r"[ML](\S+) ([-\d.]+)", self.outline)
        return [(float(x), -float(y)) for x, y in pairs]

    @property
    def colour(self):
        """By what it means, such as "new", "kept" or "alarm"."""
        return self._find(r"var\(--gv-(\w+)\)")


@dataclass(frozen=True)
class Panel:
    height: int
    shapes: list[Shape]
    scale: SimpleNamespace | None  # for each axis, two values and their two positions

    def of_kind(self, kind):
        return [shape for shape in self.shapes if shape.kind == kind]

    @property
    def words(self):
        return [text.words for text in self.of_kind("text")]

    @property
    def names(self):
        """Each label that has an id, with its subscript after an underscore."""
        texts = {text.id: text for text in self.of_kind("text") if text.id}
        names = set()
        for id, text in texts.items():
            subscript = texts.get(f"{id} subscript")
            assert not subscript or subscript.y < text.y
            names.add(f"{text.words}_{subscript.words}" if subscript else text.words)
        return names

    @property
    def curves(self):
        """The lines that may be graphs of f. Axes and guides are not in ink."""
        return [line for line in self.of_kind("line") if line.colour == "ink"]

    def x_of(self, value):
        first, last, left, right = self.scale.x
        return round(left + (value - first) / (last - first) * (right - left), 1)


def films_in(packed):
    """The film of each tab. A film has `frames`, and a frame has a `caption` and `panels`."""
    data = json.loads(packed, object_hook=lambda fields: SimpleNamespace(**fields))

    def panel_of(panel, height):
        shapes = []
        for number in panel.placed:
            shape, x, from_top, _, id = data.placed[number]
            shapes.append(Shape(data.shapes[shape], x, height - from_top, html.unescape(id)))
        return Panel(height, shapes, panel.scale)

    for film in data.films:
        for frame in film.frames:
            frame.panels = list(map(panel_of, frame.panels, film.heights))
    return data.films


def data_in(page):
    """The JSON of the first picture or answer box in some HTML."""
    return re.search(r'<div class="gv-\w+"><script type="application/json">(.*?)</script>', page)[1]


def films_of(view):
    with tempfile.TemporaryDirectory() as folder:
        return films_in(data_in(view.save(Path(folder, "view.html")).read_text("utf-8")))


def film_of(view):
    return films_of(view)[0]


def stepper_film(run, **options):
    return film_of(gv.stepper(run, **options))


def still_caption(view):
    """The caption of the frame that stands for a view in a notebook that has not been run."""
    still = view._repr_mimebundle_()["text/html"]
    return html.unescape(re.search(r'alt="Picture\. (.*?)"', still, re.DOTALL)[1])
