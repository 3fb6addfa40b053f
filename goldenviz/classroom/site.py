"""The lessons as linked pages that work from a folder, with no Python and no network."""

import re
from html import escape
from importlib.resources import files
from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from ..widgets import assets, page
from ..widgets.bundle import WIDGET_MIME
from . import lessons
from .folders import claim
from .prose import code, code_style, prose

_NEEDS_PYTHON = '<p class="needs-python">This part needs Python. Open the notebook to use it.</p>'


def _widget(model_id: str, states: dict[str, Any]) -> str | None:
    """A film or an answer box, if the widget is one. Any other needs Python."""
    state = states[model_id]["state"]
    if "exercise" in state:
        return page.embed("exercise", state["exercise"])
    if "gv-view" in state.get("_dom_classes", []):
        player = states[state["children"][0].removeprefix("IPY_MODEL_")]["state"]
        return page.embed("view", player["film"])
    return None


def _output(output: NotebookNode, states: dict[str, Any]) -> str:
    data = output.get("data", {"text/plain": output.get("text", "")})
    if WIDGET_MIME in data and (live := _widget(data[WIDGET_MIME]["model_id"], states)):
        return live
    words = escape(data.get("text/plain", ""))
    if "text/html" in data:
        shown = f'<div class="output" tabindex="0">{data["text/html"]}</div>'
    elif "image/png" in data:
        shown = f'<img alt="{words}" src="data:image/png;base64,{data["image/png"]}">'
    else:
        shown = f'<pre class="output" tabindex="0">{words}</pre>'
    return shown + (_NEEDS_PYTHON if WIDGET_MIME in data else "")


def _cell(cell: NotebookNode, states: dict[str, Any]) -> str:
    tags = cell.metadata.get("tags", [])
    if "notebook-only" in tags or cell.cell_type == "raw":
        return ""
    if cell.cell_type == "markdown":
        return prose(cell.source)
    source = "" if re.fullmatch(r"gv\.exercise\(.*\)", cell.source) else code(cell.source)
    if cell.metadata.get("slideshow", {}).get("slide_type") == "skip":
        source = f'<details class="set-up"><summary>Set-up code</summary>{source}</details>'
    outputs = "".join(_output(output, states) for output in cell.outputs)
    return source + outputs + (_NEEDS_PYTHON if "needs-python" in tags else "")


def _page(title: str, body: str, root: str = "") -> str:
    return page.document(
        title,
        f'<link rel="stylesheet" href="{root}course.css">',
        f'<nav><a href="{root}index.html">All lessons</a></nav><main>{body}</main>'
        f'<script src="{root}course.js"></script>',
    )


def _lesson(path: Path) -> str:
    notebook = lessons.execute(path)
    stored = notebook.metadata.get("widgets", {}).get("application/vnd.jupyter.widget-state+json")
    states = stored["state"] if stored else {}
    return _page(lessons.title(path), "\n".join(_cell(cell, states) for cell in notebook.cells))


def _index(paths: list[Path]) -> str:
    items = "".join(
        f'<li><a href="{escape(path.stem)}.html">{escape(lessons.title(path))}</a></li>'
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
    source = source or lessons.folder()
    paths = lessons.paths(source)
    if not paths:
        raise ValueError(f"There are no notebooks in '{source}'.")
    sheet = (files(__package__) / "site.css").read_text(encoding="utf-8")
    pages = {
        "index.html": _index(paths),
        "course.css": "\n".join([assets.style(), code_style(), sheet]),
        "course.js": page.script(),
        ".nojekyll": "",
    }
    for path in lessons.data(source):
        if path.suffix == ".md":
            pages[f"data/{path.stem}.html"] = _page(
                "Data", prose(path.read_text(encoding="utf-8")), "../"
            )
    claim(folder, [*pages, *(f"{path.stem}.html" for path in paths)], overwrite)
    for number, path in enumerate(paths, 1):
        print(f"[{number}/{len(paths)}] Running {path.name}", flush=True)
        pages[f"{path.stem}.html"] = _lesson(path)
    # Nothing is written until every lesson has run, so a failure leaves an old site whole.
    for name, text in pages.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    print(f"Done. Open {folder / 'index.html'}")
