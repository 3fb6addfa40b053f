"""What the other pages say of a lesson. All of it is read from the lesson's own notebook."""

import re
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup, Tag
from nbformat import NotebookNode

from .prose import parse
from .published import setting

_TIME = re.compile(
    r"In (?:about )?(?P<lesson>\d+) minutes(?:, and (?P<more>\d+) more for the exercises)?,? you\b"
    r"|(?P<talk>\d+)-minute (?:class|lecture|lesson)"
)
_LONGEST_OPENING = 260  # characters


def words_for_a_link(part: Tag) -> str:
    """What a heading or a paragraph says, as HTML that can go in a link on any page."""
    copy = parse(part.decode_contents())
    for unwanted in copy.select(".anchor, img, script, style, .formula"):
        unwanted.extract()
    for link in copy.select("a"):
        link.unwrap()
    for inner in copy.select("[id]"):
        del inner["id"]
    return str(copy).strip()


def title_of(body: BeautifulSoup, file: Path) -> str:
    """A page's first main heading, or else its file's name."""
    heading = body.select_one("h1")
    if not heading or not heading.get_text().strip():
        return escape(file.stem)
    return words_for_a_link(heading)


@dataclass(frozen=True)
class Outline:
    file: Path
    name: str  # of its page
    body: BeautifulSoup
    notebook: NotebookNode
    cover: str
    keys_code: str  # it gives a kernel the instructor's keys for this page's questions

    @property
    def address(self) -> str:
        return quote(self.name)

    @property
    def title(self) -> str:
        return title_of(self.body, self.file)

    @property
    def group(self) -> str:
        """It is in the metadata of a cell, as "site": {"group": "The core"}."""
        for cell in self.notebook.cells:
            if group := setting(cell, "site", "group"):
                return str(group)
        return ""

    @property
    def opening(self) -> str:
        """The paragraph under the title, which asks the lesson's question."""
        paragraph = self.body.select_one("h1 + p")
        if not paragraph or paragraph is not self.body.select("h1")[0].find_next_sibling(True):
            return ""
        words = " ".join(paragraph.get_text().split())
        if len(words) > _LONGEST_OPENING:
            return escape(words[:_LONGEST_OPENING].rsplit(" ", 1)[0]) + " …"
        return words_for_a_link(paragraph)

    @property
    def time(self) -> str:
        """What the lesson says, before its first section, of how long it takes."""
        for part in self.body.find_all(["p", "h2"]):
            if part.name == "h2":
                break
            if said := _TIME.search(" ".join(part.get_text().split())):
                more = f" + {said['more']} for exercises" if said["more"] else ""
                return f"{said['lesson'] or said['talk']} min{more}"
        return ""

    @property
    def leads_to(self) -> str:
        """The page that the lesson's own "Next:" links to."""
        links = self.body.select("strong:-soup-contains-own('Next:') ~ a[href]")
        return unquote(str(links[-1]["href"]).split("#")[0]) if links else ""


def in_groups(lessons: list[Outline]) -> dict[str, list[Outline]]:
    """If no lesson names a group, there is one group, with no name."""
    the_rest = "Other lessons" if any(lesson.group for lesson in lessons) else ""
    groups: dict[str, list[Outline]] = {}
    for lesson in lessons:
        groups.setdefault(lesson.group or the_rest, []).append(lesson)
    return groups


def in_reading_order(lessons: list[Outline]) -> list[Outline]:
    """After each lesson comes the one that it calls next, or else the first that is unread."""
    unread = {lesson.name: lesson for lesson in lessons}
    order: list[Outline] = []
    while unread:
        wanted = order[-1].leads_to if order else ""
        order.append(unread.pop(wanted if wanted in unread else next(iter(unread))))
    return order
