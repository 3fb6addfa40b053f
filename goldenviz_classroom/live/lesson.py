"""What web/live.js must know of one lesson, to make its cells run."""

import base64
import hashlib
import json
from typing import Any

from nbformat import NotebookNode

from ..contents import Contents
from ..page_formatter import FORM_MIME
from ..published import is_published, published_outputs
from .needs import Needs


def _key(source: str, earlier: list[dict[str, Any]]) -> str:
    """Students' edits are kept under this, so it must not change when other cells do."""
    digest = hashlib.sha256(source.encode()).hexdigest()[:12]
    twins = [cell for cell in earlier if cell["source"] == source]
    return f"{digest} {len(twins) + 1}"


def _stored_forms(cell: NotebookNode) -> list[Any]:
    shown = [output.get("data", {}) for output in published_outputs(cell)]
    return [json.loads(data[FORM_MIME]) for data in shown if FORM_MIME in data]


def lesson_data(notebook: NotebookNode, contents: Contents) -> dict[str, Any]:
    """It has an entry for each code cell on the page, in order."""
    needs = Needs(contents)
    cells: list[dict[str, Any]] = []
    for cell in notebook.cells:
        if cell.cell_type != "code":
            continue
        if not is_published(cell):
            needs.withhold(cell.source)
            continue
        verdict = needs.judge(cell.source)
        cells.append(
            {
                "key": _key(cell.source, cells),
                "source": cell.source,
                "needs": verdict.needs,
                "replay": verdict.replay,
                "isByHand": "run-by-hand" in cell.metadata.get("tags", []),
                "forms": _stored_forms(cell),
            }
        )

    files = {}
    for path in sorted(needs.files):
        files[path.as_posix()] = base64.b64encode((contents.source / path).read_bytes()).decode()
    return {"cells": cells, "lacking": needs.lacking, "files": files}
