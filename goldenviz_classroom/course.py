"""Where the lessons are, and how to run one."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode


def folder() -> Path:
    """The lessons beside this package: inside it in a wheel, or at the top of a checkout."""
    here = Path(__file__).parent
    packed = here / "notebooks"
    return packed if packed.is_dir() else here.parent / "notebooks"


def _files(within: Path, pattern: str) -> list[Path]:
    """The files that are not hidden, in order of name, with week 2 before week 10."""

    def padded(path: Path) -> str:
        return re.sub(r"\d+", lambda number: number[0].zfill(20), path.name)

    found = sorted(within.glob(pattern))
    return sorted((p for p in found if not p.is_dir() and not p.name.startswith(".")), key=padded)


def paths(within: Path | None = None) -> list[Path]:
    return _files(within or folder(), "*.ipynb")


def data(within: Path, ending: str = "") -> list[Path]:
    return _files(within, f"data/*{ending}")


def _mend_tags(cell: NotebookNode) -> None:
    """Tags that were typed by hand may not be a list, and yet be meant to keep a cell private."""
    tags = cell.metadata.get("tags", [])
    if isinstance(tags, str):
        cell.metadata["tags"] = tags.replace(",", " ").split()
    elif not isinstance(tags, list):
        cell.metadata["tags"] = list(tags) if isinstance(tags, dict) else []


def read(path: Path) -> NotebookNode:
    try:
        notebook: NotebookNode = nbformat.read(path, as_version=4)
        for cell in notebook.cells:
            _mend_tags(cell)
        return notebook
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise ValueError(f"'{path}' is not a notebook that can be read.") from error


def title(path: Path) -> str:
    """The notebook's first main heading, or else its file's name."""
    for cell in read(path).cells:
        if cell.cell_type == "markdown":
            for line in cell.source.splitlines():
                if line.startswith("# "):
                    return str(line.removeprefix("# ").strip())
    return path.stem


def execute(path: Path, notebook: NotebookNode) -> None:
    """Give the notebook fresh outputs. A view's output includes its form for a static page."""
    from .kernel import Execution  # it is slow to import

    if any(cell.cell_type == "code" for cell in notebook.cells):
        Execution(path, notebook).run()
