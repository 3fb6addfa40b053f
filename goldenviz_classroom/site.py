"""Write the lessons as linked pages that work from a folder, with no server and no network.

Every file is made in memory first, so that a fault leaves an old site whole.
"""

import textwrap
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from goldenviz.player import assets

from . import course
from .cells import CellWriter
from .contents import CSS, Contents
from .files import prepare_folder, render, write_files
from .lesson import Lesson, add_anchors, find_title
from .live.needs import describe_cells
from .live.runtime import build_runtime
from .prose import parse_html
from .published import prepare_notebook
from .report import Report

Files = dict[str, str | bytes]  # by their names in the site

_FONT = Path(__file__).with_name("font")


def write_site(
    folder: Path, lessons: Path | None = None, overwrite: bool = False, live: bool = False
) -> None:
    """Carry out `goldenviz site`. With no folder of `lessons`, it publishes our own course."""
    source, files, report = lessons or course.FOLDER, _make_shared_files(live), Report()
    contents = Contents(source, list(files))

    # Whatever can fail quickly comes before the lessons are run.
    notebooks = {file: course.read_notebook(source / file) for file in contents.lessons}
    if not notebooks:
        nothing = f"There are no notebooks to publish in '{source}'."
        raise ValueError(" ".join([nothing, *contents.list_left_out()]))
    prepare_folder(folder, [*files, *contents.names.values()], overwrite)
    python_files, python = build_runtime() if live else ({}, {})

    pages = _run_lessons(notebooks, contents, report)
    files |= _make_pages(pages, contents, report, python) | python_files
    if report.faults:
        raise ValueError("\n".join(report.faults))
    write_files(folder, _spare_originals(files, folder, contents), overwrite)

    print(f"Published: {', '.join(map(str, contents.names))}", *contents.list_left_out(), sep="\n")
    present = map(Path.as_posix, course.find_files(folder, "**/*"))
    if others := [name for name in present if name not in files and "/." not in f"/{name}"]:
        some = textwrap.shorten(", ".join(others), 200)
        print(f"'{folder}' also holds files that are not part of this site: {some}")
    verdict = "Written, but see the lines above" if report.warnings else "Done"
    print(*dict.fromkeys(report.warnings), f"{verdict}. Open {folder / 'index.html'}", sep="\n")


def _make_shared_files(live: bool) -> Files:
    """Make the files that every site has. The front page only keeps its name for now."""
    return {
        "index.html": "",
        "course.css": assets.style("site") + render("course.css", live=live),
        "course.js": assets.script("live" if live else "site"),
        "course-maths.woff": (_FONT / "maths.woff").read_bytes(),
        "course-maths-licence.txt": (_FONT / "LICENSE.txt").read_bytes(),
        ".nojekyll": "",
    }


def _run_lessons(
    notebooks: dict[Path, NotebookNode], contents: Contents, report: Report
) -> dict[str, Lesson]:
    """Run each notebook without its solutions. Return those that ran, by their pages' names."""
    pages = {}
    for number, (file, notebook) in enumerate(notebooks.items(), 1):
        print(f"[{number}/{len(notebooks)}] Running {file}", flush=True)
        if cells := prepare_notebook(notebook):
            print(f"Left out of '{file}': solutions, notes or private parts, in cells {cells}.")
        try:
            course.execute(contents.source, file, notebook)
        except ValueError as fault:
            report.faults.append(str(fault))
        else:
            pages[contents.names[file]] = Lesson(file, notebook, contents, report)
    return pages


def _make_pages(
    pages: dict[str, Lesson], contents: Contents, report: Report, python: dict[str, Any]
) -> Files:
    """Make the lessons' pages, the front page, and the files that they refer to.

    `python` tells a live page where its Python is. For a plain site it is empty.
    """
    index = pages.pop("index.html", None)
    # A copy of our course is still that course when a lesson has been added, or taken away.
    ours = any(file in contents.names for file in course.find_files(pattern="[0-9]*.ipynb"))
    title = "Golden-section search" if ours else "Lessons"
    if index:
        title = find_title(index.body, title)
    files: Files = {}
    # These come first, since a live page carries the published files that its code names.
    for file in contents.others:
        with report.about(f"'{file}'"):
            files[contents.names[file]] = _make_other_file(file, contents, title)

    groups = _group_for_reading(dict(pages))
    for name, lesson in [*pages.items(), ("index.html", index)]:
        files[name] = render(
            "front.html" if lesson is index else "lesson.html",
            site_title=title,
            groups=groups,
            lesson=lesson,
            ours=ours,
            live=python,
            live_data=python and lesson and describe_cells(lesson, contents) | python,
        )
    return files


def _group_for_reading(unread: dict[str, Lesson]) -> dict[str, list[Lesson]]:
    """Put the lessons in their groups, in the one order that every list of them follows.

    After each lesson comes the one that it calls next, or else the first that is unread.
    """
    groups: dict[str, list[Lesson]] = {}
    wanted = ""
    while unread:
        lesson = unread.pop(wanted if wanted in unread else next(iter(unread)))
        groups.setdefault(lesson.group, []).append(lesson)
        wanted = lesson.next_name
    return groups


def _make_other_file(file: Path, contents: Contents, site_title: str) -> str | bytes:
    """Make the site's copy of a file that a page refers to. It may refer to others in turn."""
    content = (contents.source / file).read_bytes()
    text = content.decode(errors="surrogateescape")  # any other bytes are carried through
    if file.suffix == ".md":
        if text != content.decode(errors="replace"):
            raise ValueError("is not text in UTF-8. Save it so")
        body = parse_html(CellWriter(file, contents).render_markdown(text.lstrip("\ufeff"), {}))
        add_anchors(body)
        title, root = find_title(body, file.stem), "../" * len(file.parent.parts)
        return render("page.html", site_title=site_title, title=title, body=body, root=root)
    if file.suffix.lower() in (".html", ".htm"):
        tree = parse_html(text)
        contents.follow_html(tree, file)
        if tree != parse_html(text):  # or else the author's own spelling stays
            text = str(tree)
    elif file.suffix.lower() == ".css":
        text = contents.follow(CSS, text, file)
    return text.encode(errors="surrogateescape")


def _spare_originals(files: Files, folder: Path, contents: Contents) -> Files:
    """Choose the files to write, so that none replaces a file that the site is made from.

    If the site's folder is the lessons' own, their images and data are in place already.
    """
    originals = {(contents.source / file).resolve(): name for file, name in contents.names.items()}
    to_write = {}
    for name, content in files.items():
        original = originals.get((folder / name).resolve())
        if not original:
            to_write[name] = content
        elif original != name:
            raise FileExistsError(f"The lessons use '{folder / name}'. Choose another folder.")
    return to_write
