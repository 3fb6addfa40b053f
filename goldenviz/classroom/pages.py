"""Run the lessons, and make the pages of their site."""

from pathlib import Path

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ..player import assets
from . import course, front
from .anchors import add_anchors
from .cells import CellWriter
from .contents import FONT, FONT_LICENCE, Contents, Warn
from .cover import chosen_cover, first_cover
from .messages import about_cell
from .navigation import Navigation
from .outline import Outline, in_reading_order, title_of
from .prose import code_style, parse

_HERE = Path(__file__).parent


def _style() -> str:
    names = ("site.css", "navigation.css", "front.css")
    sheets = [(_HERE / name).read_text(encoding="utf-8") for name in names]
    return "\n".join([assets.style(), code_style(), *sheets])


class Site:
    """A site's files, in memory. A fault stops it from being written, and a warning does not."""

    def __init__(self, source: Path, lessons: list[Path]) -> None:
        self.lessons = [path.relative_to(source) for path in lessons]
        self.contents = Contents(source, self.lessons)
        self.notebooks: dict[Path, NotebookNode] = {}  # each lesson, once it has run
        self.faults: list[str] = []
        self.warnings: list[str] = []
        self.files: dict[str, str | bytes] = {
            "index.html": "",
            "course.css": _style(),
            ".nojekyll": "",
            "course.js": assets.script("site"),
            FONT: (_HERE / "font" / "maths.woff").read_bytes(),
            FONT_LICENCE: (_HERE / "font" / "LICENSE.txt").read_bytes(),
        }
        for path in course.data(source):
            file = path.relative_to(source)
            if file.suffix == ".md" and self.contents.is_inside(file):
                self.contents.add(file)

    def make(self, is_our_course: bool, is_live: bool) -> None:
        outlines = {}
        for number, lesson in enumerate(self.lessons, 1):
            print(f"[{number}/{len(self.lessons)}] Running {lesson}", flush=True)
            try:
                self.notebooks[lesson] = course.execute(self.contents.source / lesson)
            except ValueError as fault:
                self.faults.append(str(fault))
            else:
                outlines[self.contents.names[lesson]] = self._outline(lesson)

        index = outlines.pop("index.html", None)
        lessons = in_reading_order(list(outlines.values()))
        title = front.COURSE_TITLE if is_our_course else "Lessons"
        if index:
            title = title_of(index.body, Path(title))
        navigation = Navigation(title, lessons)
        for outline in lessons:
            self.files[outline.name] = navigation.lesson_page(outline)
        welcome = (
            str(index.body) if index else front.welcome(title, lessons, is_our_course, is_live)
        )
        self.files["index.html"] = navigation.front_page(welcome + front.cards(lessons), index)
        while self.contents.waiting:
            self._add(self.contents.waiting.popleft(), navigation)

    def _outline(self, lesson: Path) -> Outline:
        notebook = self.notebooks[lesson]
        writer = CellWriter(lesson, self.contents)
        parts, cover = [], ""
        for index, cell in enumerate(notebook.cells):
            warnings: list[str] = []
            try:
                parts.append(writer.html(cell, warnings.append))
            except ValueError as fault:
                self.faults.append(about_cell(lesson, index, cell, str(fault)))
            cover = cover or chosen_cover(cell, warnings.append)
            self.warnings += [about_cell(lesson, index, cell, words) for words in warnings]
        body = parse("\n".join(parts))
        add_anchors(body)
        for link in body.select("a.gv-notebook"):
            link.attrs |= {"href": "#", "download": lesson.name}
        name = self.contents.names[lesson]
        return Outline(lesson, name, body, notebook, cover or first_cover(body))

    def _add(self, file: Path, navigation: Navigation) -> None:
        warnings: list[str] = []
        try:
            self.files[self.contents.names[file]] = self._content(file, navigation, warnings.append)
        except UnicodeError:
            self.faults.append(f"'{file}' is not text in UTF-8. Save it so.")
        except ValueError as fault:
            self.faults.append(f"'{file}' {str(fault).rstrip('.')}.")
        self.warnings += [f"'{file}' {words}." for words in warnings]

    def _content(self, file: Path, navigation: Navigation, warn: Warn) -> str | bytes:
        """What the site holds for a file that a page refers to. It may refer to others in turn."""
        content = (self.contents.source / file).read_bytes()
        if file.suffix == ".md":
            cell = new_markdown_cell(content.decode("utf-8-sig"))
            body = parse(CellWriter(file, self.contents).html(cell, warn))
            add_anchors(body)
            return navigation.other_page(body, file)
        # Bytes that are not UTF-8 are carried through as they are.
        if file.suffix.lower() in (".html", ".htm"):
            html = content.decode(errors="surrogateescape")
            followed = self.contents.follow_html(html, file, warn)
            if followed != str(parse(html)):
                return followed.encode(errors="surrogateescape")
        if file.suffix.lower() == ".css":
            css = content.decode(errors="surrogateescape")
            return self.contents.follow_css(css, file, warn).encode(errors="surrogateescape")
        return content
