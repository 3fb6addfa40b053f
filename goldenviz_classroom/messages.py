"""How a message points to a cell."""

from pathlib import Path

from nbformat import NotebookNode


def about_cell(path: Path, index: int, cell: NotebookNode, words: str) -> str:
    """One line. Cells are counted from 1 at the top, whatever their kind."""
    start = " ".join(cell.source.split())[:40]
    said = " ".join(words.split()).rstrip(":").removesuffix(".")
    return f"A cell of '{path.name}' {said}. It is cell {index + 1}, which starts: {start}"
