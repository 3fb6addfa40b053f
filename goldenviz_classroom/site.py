"""Write the lessons as linked pages that work from a folder, with no server and no network.

Every file is made in memory first, so that a fault leaves an old site whole.
"""

import textwrap
from pathlib import Path
from typing import Any

import nbformat
from pygments.formatters import HtmlFormatter

from goldenviz.feedback.exercises import FILE_NAME, read_keys
from goldenviz.player import assets

from . import course
from .cells import CellWriter
from .contents import CSS, Contents
from .files import prepare_folder, render, write_files
from .lesson import Lesson, add_anchors, find_data, find_title
from .live import runtime
from .live.needs import describe_cells
from .prose import parse_html
from .published import copy_to_download, prepare_notebook
from .report import Report

_FONT = Path(__file__).with_name("font")
_ADD_KEYS = """# This marks the answer boxes below. It holds their answers, so leave it folded.
import goldenviz
goldenviz.add_exercises({!r})"""


def write_site(
    folder: Path, lessons: Path | None = None, overwrite: bool = False, live: bool = False
) -> None:
    """Carry out `goldenviz site`."""
    site = Site(lessons, live)
    contents = site.contents
    if not contents.lessons:
        nothing = f"There are no notebooks to publish in '{contents.source}'."
        raise ValueError(" ".join([nothing, *site.list_left_out()]))
    prepare_folder(folder, [*site.files, *contents.names.values()], overwrite)
    site.build()
    if site.report.faults:
        raise ValueError("\n".join(site.report.faults))

    files = dict(site.files)
    originals = {(contents.source / file).resolve(): name for file, name in contents.names.items()}
    for name in site.files:
        if original := originals.get((folder / name).resolve()):
            if original != name:
                raise FileExistsError(f"The lessons use '{folder / name}'. Choose another folder.")
            del files[name]  # it is in place already, because the two folders are one
    write_files(folder, files, overwrite)

    print(f"Published: {', '.join(map(str, contents.names))}", *site.list_left_out(), sep="\n")
    present = (file.as_posix() for file in course.find_files(folder, "**/*"))
    if others := [name for name in present if name not in site.files and "/." not in f"/{name}"]:
        some = textwrap.shorten(", ".join(others), 200)
        print(f"'{folder}' also holds files that are not part of this site: {some}")
    front = folder / "index.html"
    verdict = "Written, but see the lines above" if site.report.warnings else "Done"
    print(*dict.fromkeys(site.report.warnings), f"{verdict}. Open {front}", sep="\n")


def _sort_for_reading(unread: dict[str, Lesson]) -> list[Lesson]:
    """After each lesson, put the one that it calls next, or else the first that is unread."""
    order: list[Lesson] = []
    while unread:
        wanted = order[-1].next_name if order else ""
        order.append(unread.pop(wanted if wanted in unread else next(iter(unread))))
    return order


class Site:
    """A site's files, by name, and what went wrong in making them."""

    def __init__(self, source: Path | None, live: bool) -> None:
        """Prepare a site of the notebooks in a folder, or with None of our own course."""
        self._is_ours, self._is_live = source is None, live
        light, dark = (
            HtmlFormatter(style=name).get_token_style_defs(".code")
            for name in ("xcode", "github-dark")
        )
        self.files: dict[str, str | bytes] = {
            "index.html": "",
            "course.css": assets.style() + render("course.css", light=light, dark=dark, live=live),
            "course.js": assets.script("live" if live else "site"),
            "course-maths.woff": (_FONT / "maths.woff").read_bytes(),
            "course-maths-licence.txt": (_FONT / "LICENSE.txt").read_bytes(),
            ".nojekyll": "",
        }
        self.contents = Contents(source or course.FOLDER, list(self.files))
        self.report = Report()
        # A notebook that can't be read is found before any is run.
        self._notebooks = {
            file: course.read_notebook(self.contents.source / file)
            for file in self.contents.lessons
        }
        self._private_cells = {file: prepare_notebook(nb) for file, nb in self._notebooks.items()}

    def list_left_out(self) -> list[str]:
        """Give a line for each file, and each notebook's cells, that the site goes without."""
        lines = [
            f"Left out '{file}', whose name suggests solutions or a copy. To publish it, rename it."
            for file in self.contents.private
            if file not in self.contents.names
        ]
        return lines + [
            f"Left out of '{file}': solutions, notes or other private parts, in cells {numbers}."
            for file, numbers in self._private_cells.items()
            if numbers
        ]

    def build(self) -> None:
        """Run the lessons, and make their pages, the front page and the files they refer to."""
        # Fetching may fail, so it goes before the long part.
        python_files, python = runtime.build_runtime() if self._is_live else ({}, {})
        pages = self._run_lessons()
        index = pages.pop("index.html", None)
        lessons = _sort_for_reading(pages)
        title = "Golden-section search" if self._is_ours else "Lessons"
        if index:
            title = find_title(index.body, title)
        for file in self.contents.others:
            with self.report.about(f"'{file}'"):
                self.files[self.contents.names[file]] = self._make_other_file(file, title)

        groups: dict[str, list[Lesson]] = {}
        the_rest = "Other lessons" if any(lesson.group for lesson in lessons) else ""
        for lesson in lessons:
            groups.setdefault(lesson.group or the_rest, []).append(lesson)
        shared = {"site_title": title, "groups": groups, "lessons": lessons}
        for lesson in lessons:
            data = self._gather_data(lesson, python)
            self.files[lesson.name] = render("lesson.html", **shared, **data)
        games = [(lesson, game) for lesson in lessons for game in find_data(lesson.body, "fog")]
        data = self._gather_data(index, python) if index else {}
        self.files["index.html"] = render(
            "front.html", **shared, **data, games=games, ours=self._is_ours, live=self._is_live
        )

        if python and any(name.lower().startswith(f"{runtime.FOLDER}/") for name in self.files):
            raise ValueError(f"The lessons use '{runtime.FOLDER}', which --live needs. Rename it.")
        self.files |= python_files

    def _run_lessons(self) -> dict[str, Lesson]:
        pages = {}
        for number, (file, notebook) in enumerate(self._notebooks.items(), 1):
            print(f"[{number}/{len(self._notebooks)}] Running {file}", flush=True)
            try:
                course.execute(self.contents.source, file, notebook)
            except ValueError as fault:
                self.report.faults.append(str(fault))
            else:
                lesson = Lesson(file, notebook, self.contents, self.report)
                pages[lesson.name] = lesson
        return pages

    def _gather_data(self, lesson: Lesson, python: dict[str, Any]) -> dict[str, Any]:
        """Gather what a page carries for its scripts: its notebook, and what makes it live."""
        # Only this page's keys, which it holds anyway. The file may have next week's too.
        path, names = self.contents.source / FILE_NAME, [key["name"] for key in lesson.exercises]
        keys = read_keys(path) if names and path.exists() else {}
        own = {name: keys[name] for name in names if name in keys}
        keys_code = _ADD_KEYS.format(own) if own else ""
        download = nbformat.writes(copy_to_download(lesson.notebook, keys_code)) + "\n"
        live = None
        if self._is_live:
            live = describe_cells(lesson.notebook, self.contents) | python | {"setUp": keys_code}
        return {"lesson": lesson, "download": download, "live_data": live}

    def _make_other_file(self, file: Path, site_title: str) -> str | bytes:
        """Make the site's copy of a file that a page refers to. It may refer to others in turn."""
        content = (self.contents.source / file).read_bytes()
        text = content.decode(errors="surrogateescape")  # any other bytes are carried through
        if file.suffix == ".md":
            if text != content.decode(errors="replace"):
                raise ValueError("is not text in UTF-8. Save it so")
            markdown = text.removeprefix("\ufeff")
            body = parse_html(CellWriter(file, self.contents).render_markdown(markdown, {}))
            add_anchors(body)
            title, root = find_title(body, file.stem), "../" * len(file.parent.parts)
            return render("page.html", site_title=site_title, title=title, body=body, root=root)
        if file.suffix.lower() in (".html", ".htm"):
            tree = parse_html(text)
            self.contents.follow_html(tree, file)
            if tree != parse_html(text):  # or else the author's own spelling stays
                text = str(tree)
        elif file.suffix.lower() == ".css":
            text = self.contents.follow(CSS, text, file)
        return text.encode(errors="surrogateescape")
