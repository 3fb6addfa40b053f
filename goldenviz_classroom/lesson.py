"""One page's body, and what the rest of the site reads from it: its card, place and anchors."""

import json
import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from bs4 import BeautifulSoup, Tag
from markupsafe import Markup
from nbformat import NotebookNode, writes

from goldenviz.drawing.style import WIDTH
from goldenviz.feedback.exercises import COURSE_KEYS, FILE_NAME, read_keys

from .cells import CellWriter
from .contents import Contents
from .course import name_cell
from .files import render_part
from .prose import parse_html
from .published import copy_to_download, get_setting
from .report import Report, warn

# A question's paragraph starts in bold, as "Question 3a." and "3.1 By hand." do.
_QUESTION = re.compile(r"<strong>(?:Question (\w+(?:\.\w+)*)|(\d+\.\d+) [A-Z])")
_TIME = re.compile(
    r"""In \s+ (?:about \s+)? (?P<lesson>\d+) \s+ minutes
        (?:, \s+ and \s+ (?P<more>\d+) \s+ more \s+ for \s+ the \s+ exercises)? ,? \s+ you\b
      | (?P<talk>\d+)-minute \s+ (?:class|lecture|lesson)""",
    re.VERBOSE,
)
# On a card, labels would be too small to read, and might give an answer away. A listing's stay.
_LABELS = re.compile(r"(?s)<text\b(?![^>]*--gv-code).*?</text>")
_BEHIND_A_LABEL = "fill:var(--gv-paper);fill-opacity"
_ADD_KEYS = """# This marks the answer boxes below. It holds their answers, so leave it folded.
import goldenviz
goldenviz.add_exercises({!r})"""


def _find_data(part: Tag, kind: str) -> list[Any]:
    """Find the data of each "view", "exercise" or "fog" in this part of a page."""
    return [json.loads(script.get_text()) for script in part.select(f".gv-{kind} > script")]


def find_title(body: BeautifulSoup, default: str) -> str:
    """Find the words of a page's first main heading."""
    return (body.h1 and _copy_words(body.h1)) or default


def _copy_words(part: Tag) -> Markup:
    """Copy a heading or a paragraph, as HTML that can go in a link on any page."""
    copy = parse_html(part.decode_contents())
    for unwanted in copy.select(".anchor, img, script, style, .formula"):
        unwanted.extract()
    for inner in copy.select("a, [id]"):
        inner.unwrap()
    return Markup(copy).strip()


def add_anchors(body: BeautifulSoup) -> None:
    """Give each heading and question an address of its own, and a link to that."""
    for paragraph in body.select("p"):
        if label := _QUESTION.match(paragraph.decode_contents()):
            paragraph["data-question"] = label[1] or label[2]
    # A question with no such label takes the name of its answer box.
    for cell in body.select(".gv-cell"):
        keys = _find_data(cell, "exercise")
        if keys and not body.find(True, {"data-question": keys[0]["name"]}):
            above = cell.find_previous_sibling(True)
            if not above or above.name != "p" or above.attrs:
                above = body.new_tag("p")
                cell.insert_before(above)
            above["data-question"] = keys[0]["name"]
    for part in body.select("[data-question]"):
        part.attrs.setdefault("id", f"question-{part['data-question']}".replace(" ", "-"))

    # Where two parts want one id, the first keeps it, since a browser goes to the first.
    for part in body.select(":is(h1, h2, h3, h4, h5, h6, [data-question])[id]:not([id=''])"):
        name, copies = part["id"], 1
        first = body.find(id=name)
        while first is not part and body.find(id=name):
            copies += 1
            name = f"{part['id']}-{copies}"
        part["id"] = name
        if not part.css.match("h1, a *, summary *"):
            part.append(parse_html(render_part("anchor", part.attrs)))


def _draw_cover(part: Tag, choice: Any) -> str:
    """Draw one panel of a part's first view, without its labels.

    A cell may choose it, as in "site": {"picture": {"frame": 3, "panel": 0}}.
    """
    try:
        view = _find_data(part, "view")[0]
        film = view["films"][0]
        number = choice.get("panel", film["heights"].index(max(film["heights"])))
        panel = film["frames"][choice.get("frame", film["start"])]["panels"][number]
    except (AttributeError, IndexError, TypeError):
        warn("names a picture for the front page, but draws no such frame or panel")
        return ""
    shapes = []
    for placing in panel["placed"]:
        shape, x, y, *_ = view["placed"][placing]
        svg = _LABELS.sub("", view["shapes"][shape])
        if svg and _BEHIND_A_LABEL not in svg:
            shapes.append((svg, x, y))
    return render_part("cover", shapes, WIDTH, film["heights"][number])


def _write_keys_code(path: Path, exercises: list[Any]) -> str:
    """Write code that gives a kernel one page's keys. Their file may have next week's too."""
    keys = read_keys(COURSE_KEYS) | read_keys(path) if exercises else {}
    own = {box["name"]: keys[box["name"]] for box in exercises if box["name"] in keys}
    return _ADD_KEYS.format(own) if own else ""


class Lesson:
    """A notebook that has been run, the body of its page, and its copy to download."""

    def __init__(
        self, file: Path, notebook: NotebookNode, contents: Contents, report: Report
    ) -> None:
        self.file, self.notebook = file, notebook
        self.name = contents.names[file]
        self.group = self.cover = ""
        writer, parts = CellWriter(file, contents), []
        for index, cell in enumerate(notebook.cells):
            with report.about(name_cell(file, index, cell)):
                html = writer.render_cell(cell)
                parts.append(render_part("marked", cell.metadata, html))
                self.group = self.group or str(get_setting(cell, "site", "group") or "")
                choice = get_setting(cell, "site", "picture")
                if html and choice is not None and not self.cover:
                    self.cover = _draw_cover(parse_html(html), choice)
        self.body = parse_html("\n".join(parts))
        add_anchors(self.body)
        self.title = find_title(self.body, file.stem)
        self.exercises = _find_data(self.body, "exercise")
        self.games = _find_data(self.body, "fog")
        self.keys_code = _write_keys_code(contents.source / FILE_NAME, self.exercises)
        self.download = writes(copy_to_download(notebook, self.keys_code)) + "\n"
        # A picture that is folded may be a solution.
        first = self.body.select_one(":is(.gv-view, img[src]):not(details *)")
        if first and not self.cover:
            if first.script:
                self.cover = _draw_cover(first, {})
            else:
                self.cover = render_part(
                    "cover_image", first["src"], first.find_parent(class_="gv-still")
                )

    @property
    def opening(self) -> str:
        """The paragraph under the title, which asks the lesson's question."""
        paragraph = self.body.select_one("h1:first-of-type + p")
        return _copy_words(paragraph) if paragraph else ""

    @property
    def time(self) -> re.Match[str] | None:
        """What the lesson says, before its first section, of how long it takes."""
        start = self.body.select("p:not(h2 ~ *, h2 ~ * *)")
        return _TIME.search(" ".join(map(Tag.get_text, start)))

    @property
    def next_name(self) -> str:
        """The name of the page that the lesson's own "Next:" links to."""
        links = self.body.select("strong:-soup-contains-own('Next:') ~ a[href]")
        return unquote(str(links[-1]["href"]).split("#")[0]) if links else ""

    @property
    def sections(self) -> list[tuple[Tag, str]]:
        """Each heading of a section, or question, that is not folded, with its words."""
        parts = self.body.select(":is(h2[id]:not([id='']), [data-question]):not(details *)")
        return [(part, _copy_words(part)) for part in parts]
