"""Run the lessons, and make the pages of their site."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from ..player import assets, page
from . import course
from .cells import CellWriter
from .contents import Contents, Warn
from .messages import about_cell
from .prose import code_style, parse

_COURSE_TITLE = "Golden-section search"
_COURSE_WELCOME = (
    f"<h1>{_COURSE_TITLE}</h1><p>How do you find the bottom of a valley in fog, when "
    "every reading costs? The pictures, predictions and answer boxes on these pages all work "
    "offline. To change or run the code, use the notebooks.</p>"
)


def _page(title: str, body: str, root: str = "") -> str:
    return page.document(
        title,
        f'<link rel="stylesheet" href="{root}course.css">',
        f'<nav><a href="{root}index.html">All lessons</a></nav><main>{body}</main>'
        f'<script src="{root}course.js"></script>',
    )


def _title(body: str, file: Path) -> str:
    """A page's first main heading as HTML that can go in a link, or else its file's name."""
    heading = parse(body).select_one("h1")
    if not heading or not heading.get_text().strip():
        return escape(file.stem)
    for link in heading.select("a"):
        link.unwrap()
    return heading.decode_contents()


def _titled_page(body: str, file: Path) -> str:
    words = parse(_title(body, file)).get_text()
    return _page(words, body, "../" * len(file.parent.parts))


class Site:
    """A site's files, in memory. A fault stops it from being written, and a warning does not."""

    def __init__(self, source: Path, lessons: list[Path]) -> None:
        self.lessons = [path.relative_to(source) for path in lessons]
        self.contents = Contents(source, self.lessons)
        self.notebooks: dict[Path, NotebookNode] = {}  # each lesson, once it has run
        self.faults: list[str] = []
        self.warnings: list[str] = []
        sheet = Path(__file__).with_name("site.css").read_text(encoding="utf-8")
        self.files: dict[str, str | bytes] = {
            "index.html": "",
            "course.css": "\n".join([assets.style(), code_style(), sheet]),
            ".nojekyll": "",
            "course.js": assets.script("site"),
        }
        for path in course.data(source):
            file = path.relative_to(source)
            if file.suffix == ".md" and self.contents.is_inside(file):
                self.contents.add(file)

    def make(self, is_our_course: bool, is_live: bool) -> None:
        front = _COURSE_WELCOME if is_our_course else "<h1>Lessons</h1>"
        items = ""
        for number, lesson in enumerate(self.lessons, 1):
            print(f"[{number}/{len(self.lessons)}] Running {lesson}", flush=True)
            body, name = self._lesson(lesson), self.contents.names[lesson]
            if name == "index.html":
                front = body
            else:
                self.files[name] = _titled_page(body, lesson)
                items += f'<li><a href="{quote(name)}">{_title(body, lesson)}</a></li>'
        front += f'<ul class="lessons">{items}</ul>'
        self.files["index.html"] = _titled_page(front, Path("Lessons"))
        while self.contents.waiting:
            self._add(self.contents.waiting.popleft())

    def _lesson(self, lesson: Path) -> str:
        try:
            notebook = course.execute(self.contents.source / lesson)
        except ValueError as fault:
            self.faults.append(str(fault))
            return ""
        self.notebooks[lesson] = notebook
        writer = CellWriter(lesson, self.contents)
        parts = []
        for index, cell in enumerate(notebook.cells):
            warnings: list[str] = []
            try:
                parts.append(writer.html(cell, warnings.append))
            except ValueError as fault:
                self.faults.append(about_cell(lesson, index, cell, str(fault)))
            self.warnings += [about_cell(lesson, index, cell, words) for words in warnings]
        return "\n".join(parts)

    def _add(self, file: Path) -> None:
        warnings: list[str] = []
        try:
            self.files[self.contents.names[file]] = self._content(file, warnings.append)
        except UnicodeError:
            self.faults.append(f"'{file}' is not text in UTF-8. Save it so.")
        except ValueError as fault:
            self.faults.append(f"'{file}' {str(fault).rstrip('.')}.")
        self.warnings += [f"'{file}' {words}." for words in warnings]

    def _content(self, file: Path, warn: Warn) -> str | bytes:
        """What the site holds for a file that a page refers to. It may refer to others in turn."""
        content = (self.contents.source / file).read_bytes()
        if file.suffix == ".md":
            cell = new_markdown_cell(content.decode("utf-8-sig"))
            return _titled_page(CellWriter(file, self.contents).html(cell, warn), file)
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
