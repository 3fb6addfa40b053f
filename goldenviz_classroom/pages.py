"""Run the lessons, and make the pages of their site."""

from pathlib import Path

from bs4 import BeautifulSoup
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from goldenviz.feedback.exercises import FILE_NAME, read_keys
from goldenviz.player import assets

from . import course, front
from .anchors import add_anchors
from .cells import CellWriter
from .contents import FONT, FONT_LICENCE, Contents, Warn
from .cover import chosen_cover, first_cover
from .messages import about_cell
from .navigation import Navigation
from .outline import Outline, in_reading_order, title_of
from .prose import code_style, embedded, parse
from .published import has_private_name, private_cells, remove_solutions

_HERE = Path(__file__).parent
_ADD_KEYS = """# This marks the answer boxes below. It holds their answers, so leave it folded.
import goldenviz
goldenviz.add_exercises({!r})"""


def _style() -> str:
    names = ("site.css", "navigation.css", "front.css")
    sheets = [(_HERE / name).read_text(encoding="utf-8") for name in names]
    return "\n".join([assets.style(), code_style(), *sheets])


class Site:
    """A site's files, in memory. A fault stops it from being written, and a warning does not."""

    def __init__(self, source: Path) -> None:
        texts = [
            path.relative_to(source) for path in course.paths(source) + course.data(source, ".md")
        ]
        self._private = list(filter(has_private_name, texts))
        self._cells_left_out: list[str] = []  # a line for each notebook and kind
        public = [file for file in texts if file not in self._private]
        self.lessons = [file for file in public if file.suffix == ".ipynb"]
        self.contents = Contents(source, self.lessons)
        self.outlines: list[Outline] = []  # each lesson, once it has run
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
        for file in filter(self.contents.is_inside, public):
            self.contents.add(file)

    def left_out(self) -> list[str]:
        """A line for each file, or each notebook's cells, that the site goes without."""
        why = "whose name suggests solutions or a copy. To publish it, rename it."
        files = [file for file in self._private if file not in self.contents.names]
        return [f"Left out '{file}', {why}" for file in files] + self._cells_left_out

    def make(self, is_our_course: bool, is_live: bool) -> None:
        for number, lesson in enumerate(self.lessons, 1):
            print(f"[{number}/{len(self.lessons)}] Running {lesson}", flush=True)
            try:
                self.outlines.append(self._outline(lesson, self._run(lesson)))
            except ValueError as fault:
                self.faults.append(str(fault))

        outlines = {outline.name: outline for outline in self.outlines}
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

    def _run(self, lesson: Path) -> NotebookNode:
        path = self.contents.source / lesson
        notebook = course.read(path)
        parts = {
            "nbgrader's solutions and hidden tests": remove_solutions(notebook),
            "notes, raw cells and what is tagged as private": private_cells(notebook),
        }
        for what, numbers in parts.items():
            if numbers:
                self._cells_left_out.append(f"Left out of '{lesson}': {what}, in cells {numbers}.")
        course.execute(path, notebook)
        return notebook

    def _keys_code(self, body: BeautifulSoup) -> str:
        """Only this page's keys, which it holds anyway. The file may have next week's too."""
        path = self.contents.source / FILE_NAME
        names = [key["name"] for key in embedded(body, "exercise")]
        keys = read_keys(path) if names and path.exists() else {}
        own = {name: keys[name] for name in names if name in keys}
        return _ADD_KEYS.format(own) if own else ""

    def _outline(self, lesson: Path, notebook: NotebookNode) -> Outline:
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
        return Outline(
            lesson, name, body, notebook, cover or first_cover(body), self._keys_code(body)
        )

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
