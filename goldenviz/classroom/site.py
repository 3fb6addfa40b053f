"""The lessons as linked pages that work from a folder, with no Python and no network."""

import re
from html import escape
from pathlib import Path

from nbformat import NotebookNode

from ..player import assets, page
from ..player.bundle import WIDGET_MIME
from ..search.files import write_whole
from . import course
from .folders import prepare_folder
from .page_formatter import PAGE_MIME
from .prose import code, code_style, prose

_NEEDS_PYTHON = '<p class="needs-python">This part needs Python. Open the notebook to use it.</p>'


def _output(output: NotebookNode) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if PAGE_MIME in data:
        return str(data[PAGE_MIME])
    words = escape(data.get("text/plain", ""))
    if "text/html" in data:
        shown = f'<div class="output" tabindex="0">{data["text/html"]}</div>'
    elif "image/png" in data:
        shown = f'<img alt="{words}" src="data:image/png;base64,{data["image/png"]}">'
    else:
        shown = f'<pre class="output" tabindex="0">{words}</pre>'
    if WIDGET_MIME in data:  # a widget that has no form for a page
        return shown + _NEEDS_PYTHON
    return shown


def _cell(cell: NotebookNode) -> str:
    tags = cell.metadata.get("tags", [])
    if "notebook-only" in tags or cell.cell_type == "raw":
        return ""
    if cell.cell_type == "markdown":
        return prose(cell.source)
    source = "" if re.fullmatch(r"gv\.exercise\(.*\)", cell.source) else code(cell.source)
    if cell.metadata.get("slideshow", {}).get("slide_type") == "skip":
        source = f'<details class="set-up"><summary>Set-up code</summary>{source}</details>'
    outputs = "".join(_output(output) for output in cell.outputs)
    return source + outputs + (_NEEDS_PYTHON if "needs-python" in tags else "")


def _page(title: str, body: str, root: str = "") -> str:
    return page.document(
        title,
        f'<link rel="stylesheet" href="{root}course.css">',
        f'<nav><a href="{root}index.html">All lessons</a></nav><main>{body}</main>'
        f'<script src="{root}course.js"></script>',
    )


def _lesson(path: Path) -> str:
    notebook = course.execute(path)
    return _page(course.title(path), "\n".join(_cell(cell) for cell in notebook.cells))


def _index(paths: list[Path]) -> str:
    items = "".join(
        f'<li><a href="{escape(path.stem)}.html">{escape(course.title(path))}</a></li>'
        for path in paths
    )
    return _page(
        "Golden-section search",
        "<h1>Golden-section search</h1><p>How do you find the bottom of a valley in fog, when "
        "every reading costs? The pictures, predictions and answer boxes on these pages all work "
        f"offline. To change or run the code, use the notebooks.</p>"
        f'<ul class="lessons">{items}</ul>',
    )


def write_site(folder: Path, source: Path | None, overwrite: bool) -> None:
    source = source or course.folder()
    paths = course.paths(source)
    if not paths:
        raise ValueError(f"There are no notebooks in '{source}'.")
    sheet = Path(__file__).with_name("site.css").read_text(encoding="utf-8")
    pages = {
        "index.html": _index(paths),
        "course.css": "\n".join([assets.style(), code_style(), sheet]),
        "course.js": assets.script("page"),
        ".nojekyll": "",
    }
    for path in course.data(source):
        if path.suffix == ".md":
            pages[f"data/{path.stem}.html"] = _page(
                "Data", prose(path.read_text(encoding="utf-8")), "../"
            )
    prepare_folder(folder, [*pages, *(f"{path.stem}.html" for path in paths)], overwrite)
    for number, path in enumerate(paths, 1):
        print(f"[{number}/{len(paths)}] Running {path.name}", flush=True)
        pages[f"{path.stem}.html"] = _lesson(path)
    # Nothing is written until every lesson has run, so a failure leaves an old site whole.
    for name in pages:
        (folder / name).parent.mkdir(exist_ok=True)
    write_whole({folder / name: text for name, text in pages.items()})
    print(f"Done. Open {folder / 'index.html'}")
