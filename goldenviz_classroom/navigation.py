"""What stands around a page's own words: the bar above, the contents, and the way on."""

import json
from html import escape
from pathlib import Path

import nbformat
from bs4 import BeautifulSoup

from goldenviz.player import page

from .anchors import link_to
from .outline import Outline, in_groups, title_of, words_for_a_link
from .prose import parse
from .published import copy_to_download

_KEEPING = (
    "Your work is only in this browser, which may erase it. Safari does so after a week away. "
    "Download the notebook to keep it, and open that here to go on. "
)


def data_script(name: str, data: object) -> str:
    """Data for web/site.js. With no "<" in it, no text in the data can end the element."""
    safe = json.dumps(data, separators=(",", ":"), ensure_ascii=False).replace("<", "\\u003c")
    return f'<script type="application/json" class="{name}">{safe}</script>'


def _document(title: str, body: str, root: str = "") -> str:
    return page.document(
        parse(title).get_text(),
        f'<link rel="stylesheet" href="{root}course.css">',
        f'{body}<script src="{root}course.js"></script>',
    )


def _download_link(lesson: Outline, words: str) -> str:
    """The notebook travels in its page, since a browser won't download one file for another."""
    return f'<a class="gv-notebook" href="#" download="{escape(lesson.file.name)}">{words}</a>'


def _notebook_script(lesson: Outline) -> str:
    notebook = copy_to_download(lesson.notebook, lesson.keys_code)
    return data_script("site-notebook", nbformat.writes(notebook) + "\n")


def _sections(body: BeautifulSoup) -> str:
    """A row for each section, with a link for each of its questions."""
    rows = ['<a href="#">The start</a>']
    for part in body.select("h2[id], [data-question]"):
        if part.find_parent("details"):
            continue
        if part.has_attr("data-question"):
            name = escape(str(part["data-question"]))
            rows[-1] += f'<a class="to-question" href="{link_to(part)}">{name}</a>'
        elif part.get_text().strip():
            rows.append(f'<a href="{link_to(part)}">{words_for_a_link(part)}</a>')
    return '<ol class="sections">' + "".join(f"<li>{row}</li>" for row in rows) + "</ol>"


def _pointing_to(lesson: Outline, here: Outline) -> str:
    """The attributes of a link to a lesson."""
    return f'href="{lesson.address}"' + (' aria-current="page"' if lesson is here else "")


def _neighbour(lesson: Outline | None, relation: str, words: str) -> str:
    if not lesson:
        return ""
    return f'<a rel="{relation}" href="{lesson.address}"><small>{words}</small> {lesson.title}</a>'


class Navigation:
    def __init__(self, title: str, lessons: list[Outline]) -> None:
        self._title = title
        self._groups = in_groups(lessons)
        self._order = lessons

    def front_page(self, html: str, index: Outline | None) -> str:
        """`index` is the instructor's own front page, if there is one."""
        footer = ""
        if index:
            link = _download_link(index, "Download this page as a notebook")
            footer = f'<footer class="site-foot"><p>{link}</p></footer>{_notebook_script(index)}'
        return _document(self._title, f'<main class="front">{html}</main>{footer}')

    def other_page(self, body: BeautifulSoup, file: Path) -> str:
        root = "../" * len(file.parent.parts)
        title = title_of(body, file)
        return _document(title, f"{self._bar(title, '', root)}<main>{body}</main>", root)

    def lesson_page(self, lesson: Outline) -> str:
        tools = '<button type="button" popovertarget="site-contents">Contents</button>'
        tools += _download_link(lesson, "Notebook")
        above = self._bar(lesson.title, tools) + self._contents(lesson) + self._place(lesson)
        below = self._footer(lesson) + _notebook_script(lesson)
        return _document(lesson.title, f"{above}<main>{lesson.body}</main>{below}")

    def _bar(self, title: str, tools: str, root: str = "") -> str:
        home = f'<a class="home" href="{root}index.html">{self._title}</a>'
        return f'<header class="site-bar">{home}<p class="title">{title}</p>{tools}</header>'

    def _place(self, lesson: Outline) -> str:
        """The course as a row of marks, one for each page."""
        html = ""
        for group, members in self._groups.items():
            marks = ""
            for member in members:
                words = escape(parse(member.title).get_text())
                marks += f'<a {_pointing_to(member, lesson)} title="{words}" tabindex="-1"></a>'
            html += f"<div>{marks}<span>{escape(group)}</span></div>"
        # It repeats the contents, which serve the keyboard and a screen reader better.
        return f'<div class="site-place" aria-hidden="true">{html}</div>'

    def _contents(self, lesson: Outline) -> str:
        """It stays shut until it is asked for, since a later heading may answer a question."""
        course = ""
        for group, members in self._groups.items():
            course += f'<p class="label">{escape(group or "Lessons")}</p><ol>'
            for member in members:
                course += f"<li><a {_pointing_to(member, lesson)}>{member.title}</a></li>"
            course += "</ol>"
        return (
            '<nav id="site-contents" aria-label="Contents" popover>'
            f'<div><p class="label">On this page</p>{_sections(lesson.body)}</div>'
            f"<div>{course}</div></nav>"
        )

    def _footer(self, lesson: Outline) -> str:
        padded = [None, *self._order, None]
        place = [each is lesson for each in padded].index(True)
        links = _neighbour(padded[place - 1], "prev", "Previous")
        links += _neighbour(padded[place + 1], "next", "Next")
        download = _download_link(lesson, "Download this page as a notebook")
        return (
            f'<footer class="site-foot"><nav aria-label="Previous and next">{links}</nav>'
            f'<p><a href="index.html">All lessons</a> · {download}</p>'
            f'<p class="site-keeping">{_KEEPING}</p>'
            "<p>Keep the notebooks in one folder, and their links to each other will work.</p>"
            "</footer>"
        )
