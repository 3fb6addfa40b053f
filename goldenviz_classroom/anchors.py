"""Give each heading and question of a page an address of its own."""

import re
from urllib.parse import quote

from bs4 import BeautifulSoup, Tag

from .prose import embedded

# A question's paragraph starts in bold, as "Question 3a." and "3.1 By hand." do.
_LABEL = re.compile(r"Question (?P<within>\w+(?:\.\w+)*)|(?P<at_end>\d+\.\d+) [A-Z]")


def link_to(part: Tag) -> str:
    return "#" + quote(str(part["id"]), safe=",:?'")


def _paragraph_above(cell: Tag) -> Tag:
    """If there is none, an empty one is made, to hold the anchor."""
    above = cell.find_previous_sibling(True)
    if not isinstance(above, Tag) or above.name != "p" or above.attrs:
        above = Tag(name="p")
        cell.insert_before(above)
    return above


def _name_questions(body: BeautifulSoup) -> None:
    for bold in body.select("p > strong:first-child"):
        label = _LABEL.match(bold.get_text())
        if label and bold.parent and not bold.previous_sibling:
            bold.parent["data-question"] = label["within"] or label["at_end"]
    # A question with no such label takes the name of its answer box.
    named = {part["data-question"] for part in body.select("[data-question]")}
    for cell in body.select(".gv-cell"):
        for key in embedded(cell, "exercise")[:1]:
            if key["name"] not in named:
                _paragraph_above(cell)["data-question"] = key["name"]
    for part in body.select("[data-question]"):
        part.attrs.setdefault("id", "question-" + str(part["data-question"]).replace(" ", "-"))


def add_anchors(body: BeautifulSoup) -> None:
    """Where two parts want one id, the first keeps it, since a browser goes to the first."""
    _name_questions(body)
    wanted = {part["id"] for part in body.select("[id]")}
    given = set()
    for part in body.select(":is(h1, h2, h3, h4, h5, h6, [data-question])[id]:not([id=''])"):
        name, copies = part["id"], 1
        while part["id"] in given or (copies > 1 and part["id"] in wanted):
            copies += 1
            part["id"] = f"{name}-{copies}"
        given.add(part["id"])
        if part.name != "h1" and not part.find_parent(["a", "summary"]):
            kind = "question" if part.has_attr("data-question") else "section"
            words = f"Link to this {kind}"
            anchor = {"class": "anchor", "href": link_to(part), "aria-label": words}
            part.append(Tag(name="a", attrs=anchor))
