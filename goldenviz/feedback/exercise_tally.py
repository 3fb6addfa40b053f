"""A reader's own results. Only the browser knows the answers, so web/tally.js does the counting."""

import json
import re
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

from ..player import page
from ..player.page import RUN_ALL, notebook_file
from .exercise_keys import find_key
from .exercises import ASKED, box_bundle, marking

_CALL = re.compile(r"""^[^#\n]*?\bexercise\(\s*["'](.+?)["']""", re.MULTILINE)


class Tally:
    def __init__(self, names: list[str]) -> None:
        self._questions = {}
        for name in dict.fromkeys(names):
            with suppress(ValueError):  # its own cell says what is wrong with its key
                self._questions[name] = marking(name, find_key(name))

    def __repr__(self) -> str:
        if not self._questions:
            return "No question has been run yet, so there is nothing to count."
        return f"Your tally for {', '.join(self._questions)}."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        html = (
            f"<p>{escape(repr(self))}</p>"
            f'<p class="gv-unrun"><em>{RUN_ALL} to have your answers counted here.</em></p>'
        )
        data = json.dumps(list(self._questions.values()))
        return box_bundle("tally_widget", data, html, repr(self))

    def _repr_page_(self) -> str:
        """A page counts its own answer boxes, so no key of an unpublished cell reaches it."""
        return page.embed("tally", "null")


def _names_in_notebook() -> list[str]:
    """Return the questions in the notebook's file. This kernel may have run only a few of them."""
    try:
        cells = json.loads((notebook_file() or Path()).read_bytes())["cells"]
    except (OSError, ValueError):  # the kernel has no notebook, or it is one of Jupytext's
        return []
    sources = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    return _CALL.findall("\n".join(sources))


def tally() -> Tally:
    """Your results on each `gv.exercise` of this notebook. It changes as you answer them.

    >>> box = gv.exercise("3.2")
    >>> gv.tally()
    Your tally for ...3.2...
    """
    return Tally(_names_in_notebook() + ASKED)
