"""A lesson's picture on the front page. It is one that the lesson already draws."""

import re
from html import escape
from typing import Any

from bs4 import BeautifulSoup
from nbformat import NotebookNode

from goldenviz.drawing.style import WIDTH

from .contents import Warn
from .page_formatter import PAGE_MIME
from .prose import embedded, parse
from .published import is_published, published_outputs, setting

# Labels would be too small to read, and might give an answer away. Only a listing keeps its text.
_LABELS = re.compile(r"<text\b(?![^>]*--gv-code).*?</text>", re.DOTALL)
_BEHIND_A_LABEL = "fill:var(--gv-paper);fill-opacity"


def _panel(view: dict[str, Any], choice: dict[str, int]) -> str:
    """One panel of a film that pack.py wrote. Its colours follow the page's theme."""
    film = view["films"][0]
    number = choice.get("panel", film["heights"].index(max(film["heights"])))
    panel = film["frames"][choice.get("frame", film["start"])]["panels"][number]
    drawing = ""
    for placing in panel["placed"]:
        shape, x, y, *_ = view["placed"][placing]
        svg = _LABELS.sub("", view["shapes"][shape])
        if svg and _BEHIND_A_LABEL not in svg:
            drawing += f'<g transform="translate({x} {y})">{svg}</g>'
    return f'<svg viewBox="0 0 {WIDTH} {film["heights"][number]}">{drawing}</svg>'


def chosen_cover(cell: NotebookNode, warn: Warn) -> str:
    """The panel that a cell's metadata names, as "site": {"picture": {"frame": 3, "panel": 0}}."""
    choice = setting(cell, "site", "picture")
    if choice is None or not is_published(cell):
        return ""
    shown = (output.get("data", {}).get(PAGE_MIME, "") for output in published_outputs(cell))
    try:
        return _panel(embedded(parse("".join(shown)), "view")[0], choice)
    except (AttributeError, IndexError, TypeError):
        warn("names a picture for the front page, but draws no such frame or panel")
        return ""


def first_cover(body: BeautifulSoup) -> str:
    """The lesson's first picture, as it stands when the page opens."""
    for part in body.select(".gv-view, img[src]"):
        is_folded = part.find_parent("details") is not None  # it may be a solution
        if part.name == "img" and not is_folded:
            kind = "still" if part.find_parent(class_="gv-still") else "image"
            return f'<img class="{kind}" alt="" src="{escape(str(part["src"]))}">'
        if part.parent and not is_folded:
            return _panel(embedded(part.parent, "view")[0], {})
    return ""
