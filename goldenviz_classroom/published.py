"""Decide what of a notebook may be published, and make the copy that a page offers."""

import html
import re
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .course import METADATA
from .prose import parse_markdown

# What nbgrader keeps from students. A part that has no end takes the rest of its cell.
_NBGRADER_PART = re.compile(
    r"^(?P<indent>[ \t]*).*BEGIN (?P<kind>SOLUTION|HIDDEN TESTS|MARK SCHEME)(?s:.*?)"
    r"(?:END (?P=kind).*|\Z)",
    re.MULTILINE,
)
_MARKED_OR_WAITING = re.compile(r"BEGIN SOLUTION|# YOUR CODE HERE\s+raise NotImplementedError")
# Markdown has two ways to write what is not shown: a comment, and the definition of a link that
# nothing uses, as in [//]: # (a remark).
_MAY_BE_HIDDEN = re.compile(
    r"""<!--.*?(?:-->|\Z)|\[[^\[\]]+\]:\s*\S+(?:\s+(?:"[^"]*"|'[^']*'|\([^)]*\)))?""", re.DOTALL
)


def get_setting(cell: NotebookNode, section: str, name: str) -> Any:
    """Return a value from a cell's metadata, or None. It is typed by hand, and may be anything."""
    settings = cell.metadata.get(section)
    return settings.get(name) if isinstance(settings, dict) else None


def is_published(cell: NotebookNode, part: str = "input") -> bool:
    """Tell whether a cell's "input" or "output" may be published. A private cell still runs."""
    return (
        bool(cell.source.strip())  # a blank cell is not run, so its outputs would be old ones
        and cell.cell_type != "raw"
        and get_setting(cell, "slideshow", "slide_type") != "notes"
        and {"notebook-only", "remove-cell", f"remove-{part}"}.isdisjoint(cell.metadata.tags)
    )


def get_outputs(cell: NotebookNode) -> list[NotebookNode]:
    """Return the outputs of a cell that may be published."""
    return cell.get("outputs", []) if is_published(cell, "output") else []


def prepare_notebook(notebook: NotebookNode) -> list[int]:
    """Give every cell a list of tags, and take out what nbgrader would.

    This comes before the notebook is run, so that no output can give a solution away. It returns
    the numbers of the cells that will be left out, in whole or in part.
    """
    left_out, awaits_code = [], False
    for number, cell in enumerate(notebook.cells, 1):
        # Tags that were typed by hand may not be a list, and yet be meant to keep a cell private.
        # Jupyter Book also takes remove_cell for remove-cell.
        tags = str(cell.metadata.get("tags")).replace("_", "-")
        cell.metadata.tags = re.findall(r"[\w-]+", tags)
        source, cell.source = cell.source, _strip_solutions(cell)
        awaits_code |= "# YOUR CODE HERE" in cell.source
        if awaits_code:  # it may fail until the student has written their part
            cell.metadata.tags.append("raises-exception")
        is_whole = source == cell.source and is_published(cell) and is_published(cell, "output")
        if source.strip() and not is_whole:
            left_out.append(number)
    return left_out


def _strip_solutions(cell: NotebookNode) -> str:
    is_code = cell.cell_type == "code"
    stub = "# YOUR CODE HERE\nraise NotImplementedError()" if is_code else "YOUR ANSWER HERE"

    def replace(part: re.Match[str]) -> str:
        return re.sub("(?m)^", part["indent"], stub) if part["kind"] == "SOLUTION" else ""

    # A cell for an answer is all solution, unless it marks a part or is still waiting for one.
    if get_setting(cell, "nbgrader", "solution") and not _MARKED_OR_WAITING.search(cell.source):
        return stub
    return _NBGRADER_PART.sub(replace, cell.source)


def _copy_markdown(cell: NotebookNode) -> NotebookNode:
    """Copy a cell without the text and the pasted files that it does not show.

    What only looks like a comment, as in a listing, stays: without it the page would change.
    """
    source, start = cell.source, 0
    shown = str(parse_markdown(source))
    while found := _MAY_BE_HIDDEN.search(source, start):
        start = found.start() + 1
        for stand_in in ("", "<!-- -->", "[//]: #"):  # an empty one may keep two blocks apart
            shorter = source[: found.start()] + stand_in + source[found.end() :]
            if str(parse_markdown(shorter)).split() == shown.split():
                source, start = shorter, found.start() + len(stand_in)
                break
    copy: NotebookNode = new_markdown_cell(source)
    for name, forms in cell.get("attachments", {}).items():
        if f'="attachment:{unquote(name)}"' in unquote(html.unescape(shown)):
            copy.setdefault("attachments", {})[name] = forms
    return copy


def copy_to_download(notebook: NotebookNode, keys_code: str) -> NotebookNode:
    """Copy the published cells, unrun, with only the metadata that says how to show or run them.

    `keys_code` gives the kernel the page's keys, so that the notebook runs by itself.
    """
    folded = {"jupyter": {"source_hidden": True}}
    cells = [new_code_cell(keys_code, id="keys", metadata=folded)] if keys_code else []
    for number, cell in enumerate(filter(is_published, notebook.cells)):
        copy = new_code_cell(cell.source) if cell.cell_type == "code" else _copy_markdown(cell)
        copy.id = f"cell-{number}"
        for section in ("jupyter", "slideshow"):
            if isinstance(cell.metadata.get(section), dict):
                copy.metadata[section] = cell.metadata[section]
        if "raises-exception" in cell.metadata.tags:
            copy.metadata.tags = ["raises-exception"]
        cells.append(copy)
    return new_notebook(cells=cells, metadata=METADATA)  # type: ignore[no-any-return]
