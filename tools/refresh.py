"""Re-run notebooks and store them as the repository keeps them: python tools/refresh.py [FILE...]

A stored widget would open as "model not found", so each view keeps only its still and its text.
"""

import sys
from pathlib import Path

import nbformat

from goldenviz.player.widget import WIDGET_MIME
from goldenviz.search.files import write_whole
from goldenviz_classroom import course
from goldenviz_classroom.page_formatter import FORM_MIME, PAGE_MIME

for path in [*map(Path, sys.argv[1:])] or [course.FOLDER / file for file in course.find_files()]:
    notebook = course.read_notebook(path)
    course.execute(path.parent, path, notebook)
    notebook.metadata = course.METADATA
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            for kind in (WIDGET_MIME, PAGE_MIME, FORM_MIME):
                output.get("data", {}).pop(kind, None)
    write_whole({path: nbformat.writes(notebook) + "\n"})
    print(f"Refreshed {path.name}")
