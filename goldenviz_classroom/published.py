"""What of a notebook may be published."""

import re
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .prose import read_markdown

# Markdown has two ways to write what is not shown: a comment, and the definition of a link that
# nothing uses, as in [//]: # (a remark). Each pattern has what may stand in its place.
_MAY_BE_HIDDEN = [
    (re.compile(r"<!--.*?(?:-->|\Z)", re.DOTALL), ["", "<!-- -->"]),
    (re.compile(r"""\[[^\[\]]+\]:\s*\S+(?:\s+(?:"[^"]*"|'[^']*'|\([^)]*\)))?"""), ["", "[//]: #"]),
]
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# Such as hw1_solutions.ipynb and hw1-Copy1.ipynb.
_PRIVATE_NAME = re.compile(
    r"(?<!re)solution|soln|answer|untitled|(?<![a-z])(sols?|key|copy)(?![a-z])"
)
# What nbgrader keeps from students. A part that has no end takes the rest of its cell.
_NBGRADER_PART = re.compile(
    r"^(?P<indent>[ \t]*).*BEGIN (?P<kind>SOLUTION|HIDDEN TESTS|MARK SCHEME)(?s:.*?)"
    r"(?:END (?P=kind).*|\Z)",
    re.MULTILINE,
)
_MARKED_OR_WAITING = re.compile(r"BEGIN SOLUTION|# YOUR CODE HERE\s+raise NotImplementedError")
_STUBS = {
    "code": ["# YOUR CODE HERE", "raise NotImplementedError()"],
    "markdown": ["YOUR ANSWER HERE"],
}


def setting(cell: NotebookNode, section: str, name: str) -> Any:
    """A value from a cell's metadata, or None. Metadata is typed by hand, and may hold anything."""
    settings = cell.metadata.get(section)
    return settings.get(name) if isinstance(settings, dict) else None


def has_private_name(file: Path) -> bool:
    return bool(_PRIVATE_NAME.search(file.stem.lower()))


def _hides(cell: NotebookNode, part: str) -> bool:
    """Whether a cell's "input" or "output" is private. It still runs when the site is built."""
    # The remove tags are Jupyter Book's, which also takes remove_cell for remove-cell.
    tags = {str(tag).replace("_", "-") for tag in cell.metadata.get("tags", [])}
    is_note = setting(cell, "slideshow", "slide_type") == "notes"
    return is_note or not tags.isdisjoint({"notebook-only", "remove-cell", f"remove-{part}"})


def is_published(cell: NotebookNode) -> bool:
    """Whether a cell's source may go on its page, and into the download."""
    return not _hides(cell, "input") and cell.cell_type != "raw" and bool(cell.source.strip())


def published_outputs(cell: NotebookNode) -> list[NotebookNode]:
    """A blank cell is not run, so its outputs would be old ones."""
    return [] if _hides(cell, "output") or not cell.source.strip() else cell.get("outputs", [])


def private_cells(notebook: NotebookNode) -> list[int]:
    """The numbers of the cells that are left out, in whole or in part, counting from 1."""
    cells = enumerate(notebook.cells, 1)
    return [
        number
        for number, cell in cells
        if cell.source.strip() and (not is_published(cell) or _hides(cell, "output"))
    ]


def remove_solutions(notebook: NotebookNode) -> list[int]:
    """Take out what nbgrader would, and return the numbers of the cells that were changed.

    This comes before the notebook is run, so that no output can give a solution away either.
    """
    changed, awaits_code = [], False
    for number, cell in enumerate(notebook.cells, 1):
        source = _without_solutions(cell)
        if source != cell.source:
            changed.append(number)
        cell.source = source
        awaits_code = awaits_code or _STUBS["code"][0] in source
        if awaits_code:  # it may fail until the student has written their part
            cell.metadata["tags"] = [*cell.metadata.get("tags", []), "raises-exception"]
    return changed


def _without_solutions(cell: NotebookNode) -> str:
    stub = _STUBS.get(cell.cell_type, [""])

    def stand_in(part: re.Match[str]) -> str:
        return "\n".join(part["indent"] + line for line in stub if part["kind"] == "SOLUTION")

    # A cell for an answer is all solution, unless it marks a part or is still waiting for one.
    if setting(cell, "nbgrader", "solution") and not _MARKED_OR_WAITING.search(cell.source):
        return "\n".join(stub)
    return _NBGRADER_PART.sub(stand_in, cell.source)


def _as_shown(markdown: str) -> list[str]:
    return str(read_markdown(markdown)).split()


def _without_hidden_text(markdown: str) -> str:
    """What only looks like a comment, as in a listing, stays: without it the page would change."""
    shown = _as_shown(markdown)
    for pattern, stand_ins in _MAY_BE_HIDDEN:
        start = 0
        while found := pattern.search(markdown, start):
            start = found.start() + 1
            for stand_in in stand_ins:
                shorter = markdown[: found.start()] + stand_in + markdown[found.end() :]
                if _as_shown(shorter) == shown:
                    markdown, start = shorter, found.start() + len(stand_in)
                    break
    return markdown


def _markdown_copy(cell: NotebookNode) -> NotebookNode:
    copy: NotebookNode = new_markdown_cell(_without_hidden_text(cell.source))
    tags = read_markdown(copy.source).select("[src], [href]")
    addresses = {str(tag.get(name)) for tag in tags for name in ("src", "href")}
    addresses |= set(map(unquote, addresses))
    for name, forms in cell.get("attachments", {}).items():
        if f"attachment:{name}" in addresses:
            copy.setdefault("attachments", {})[name] = forms
    return copy


def _metadata_copy(cell: NotebookNode) -> dict[str, object]:
    """Only what changes how Jupyter shows or runs the cell."""
    kept: dict[str, object] = {}
    for section in ("jupyter", "slideshow"):
        if isinstance(cell.metadata.get(section), dict):
            kept[section] = cell.metadata[section]
    if "raises-exception" in cell.metadata.get("tags", []):
        kept["tags"] = ["raises-exception"]
    return kept


def copy_to_download(notebook: NotebookNode, keys_code: str) -> NotebookNode:
    """The published cells, unrun. It holds nothing that the page leaves out.

    `keys_code` gives the kernel an instructor's keys, so that the notebook runs by itself.
    """
    folded = {"jupyter": {"source_hidden": True}}
    cells = [new_code_cell(keys_code, id="keys", metadata=folded)] if keys_code else []
    for number, cell in enumerate(filter(is_published, notebook.cells)):
        copy = new_code_cell(cell.source) if cell.cell_type == "code" else _markdown_copy(cell)
        copy.id = f"cell-{number}"
        copy.metadata = _metadata_copy(cell)
        cells.append(copy)
    metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    return new_notebook(cells=cells, metadata=metadata)  # type: ignore[no-any-return]
