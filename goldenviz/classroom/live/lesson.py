"""What web/live.js must know of one lesson, to make its cells run."""

import base64
import hashlib
import json
import re
from typing import Any

from nbformat import NotebookNode

from ..contents import Contents
from ..page_formatter import FORM_MIME
from ..published import is_published
from .needs import Needs

_ASKS_FOR_A_CELL = re.compile(r"\b(new|empty) cell\b|\bcell of your own\b", re.IGNORECASE)


def _key(source: str, earlier: list[dict[str, Any]]) -> str:
    """Students' edits are kept under this, so it must not change when other cells do."""
    digest = hashlib.sha256(source.encode()).hexdigest()[:12]
    twins = [cell for cell in earlier if cell["source"] == source]
    return f"{digest} {len(twins) + 1}"


def _spare(place: int, earlier: list[dict[str, Any]]) -> dict[str, Any]:
    """An empty cell, for the student's own code."""
    return {"key": _key("", earlier), "place": place, "source": "", "isSpare": True}


def _stored_forms(cell: NotebookNode) -> list[Any]:
    shown = [output.get("data", {}) for output in cell.outputs]
    return [json.loads(data[FORM_MIME]) for data in shown if FORM_MIME in data]


def lesson_data(notebook: NotebookNode, contents: Contents) -> dict[str, Any]:
    """A cell's `place` is its index in the notebook that the page offers for download."""
    needs = Needs(contents)
    cells: list[dict[str, Any]] = []
    place = 0
    wants_a_spare = False
    for cell in notebook.cells:
        if not is_published(cell):
            if cell.cell_type == "code":
                needs.withhold(cell.source)
            continue
        if cell.cell_type == "markdown":
            wants_a_spare = wants_a_spare or bool(_ASKS_FOR_A_CELL.search(cell.source))
        else:
            if wants_a_spare:
                cells.append(_spare(place, cells))
                wants_a_spare = False
            verdict = needs.judge(cell.source)
            cells.append(
                {
                    "key": _key(cell.source, cells),
                    "place": place,
                    "source": cell.source,
                    "needs": verdict.needs,
                    "replay": verdict.replay,
                    "forms": _stored_forms(cell),
                }
            )
        place += 1
    cells.append(_spare(place, cells) | {"key": "last"})

    files = {}
    for path in sorted(needs.files):
        files[path.as_posix()] = base64.b64encode((contents.source / path).read_bytes()).decode()
    return {"cells": cells, "lacking": needs.lacking, "files": files}
