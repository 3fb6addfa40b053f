"""What of a notebook may be published."""

import re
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


def setting(cell: NotebookNode, section: str, name: str) -> Any:
    """A value from a cell's metadata, or None. Metadata is typed by hand, and may hold anything."""
    settings = cell.metadata.get(section)
    return settings.get(name) if isinstance(settings, dict) else None


def is_published(cell: NotebookNode) -> bool:
    is_note = setting(cell, "slideshow", "slide_type") == "notes"
    is_private = is_note or "notebook-only" in cell.metadata.get("tags", [])
    return not is_private and cell.cell_type != "raw" and bool(cell.source.strip())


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


def copy_to_download(notebook: NotebookNode) -> NotebookNode:
    """The published cells, unrun. It holds nothing that the page leaves out."""
    cells = []
    for number, cell in enumerate(filter(is_published, notebook.cells)):
        copy = new_code_cell(cell.source) if cell.cell_type == "code" else _markdown_copy(cell)
        copy.id = f"cell-{number}"
        copy.metadata = _metadata_copy(cell)
        cells.append(copy)
    metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    return new_notebook(cells=cells, metadata=metadata)  # type: ignore[no-any-return]
