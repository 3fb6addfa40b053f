"""What of a notebook may be published."""

import re

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

_COMMENT_OR_CODE = re.compile(r"(?P<code>(```+|~~~+).*?\2|`[^`\n]+`)|<!--.*?-->", re.DOTALL)
_CELL_METADATA = ("jupyter", "slideshow", "tags")
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def is_published(cell: NotebookNode) -> bool:
    is_note = cell.metadata.get("slideshow", {}).get("slide_type") == "notes"
    is_private = is_note or "notebook-only" in cell.metadata.get("tags", [])
    return not is_private and cell.cell_type != "raw" and bool(cell.source.strip())


def copy_to_download(notebook: NotebookNode) -> NotebookNode:
    """The published cells, unrun. It holds nothing that the page leaves out."""
    cells = []
    for number, cell in enumerate(filter(is_published, notebook.cells)):
        if cell.cell_type == "code":
            copy = new_code_cell(cell.source)
        else:
            copy = new_markdown_cell(_COMMENT_OR_CODE.sub(r"\g<code>", cell.source))
            if "attachments" in cell:
                copy.attachments = cell.attachments
        copy.id = f"cell-{number}"
        copy.metadata = {key: cell.metadata[key] for key in _CELL_METADATA if key in cell.metadata}
        cells.append(copy)
    metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    return new_notebook(cells=cells, metadata=metadata)  # type: ignore[no-any-return]
