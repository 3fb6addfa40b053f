"""Re-run notebooks and store them as the repository keeps them: python tools/refresh.py [FILE...]

A stored widget would open as "model not found", so each view keeps only its still and its text.
"""

import sys
from pathlib import Path

import nbformat

from goldenviz.classroom import lessons
from goldenviz.widgets.bundle import WIDGET_MIME


def refresh(path: Path) -> None:
    notebook = lessons.execute(path)
    notebook.metadata = {
        "kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"},
        "language_info": {"name": "python"},
    }
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET_MIME, None)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    for path in [*map(Path, sys.argv[1:])] or lessons.paths():
        refresh(path)
        print(f"Refreshed {path.name}")
