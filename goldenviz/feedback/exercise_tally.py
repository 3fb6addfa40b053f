"""A reader's own results. Only the browser knows the answers, so web/tally.js does the counting."""

import json
from html import escape
from typing import Any

from ..player import page
from ..player.page import RUN_ALL
from .exercises import ASKED


class Tally:
    def __init__(self, questions: dict[str, dict[str, Any]]) -> None:
        self._names = list(questions)
        self._json = json.dumps(list(questions.values()))

    def __repr__(self) -> str:
        if not self._names:
            return "No question has been run yet, so there is nothing to count."
        return f"Your tally for {', '.join(self._names)}."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        from ..player.bundle import bundle  # only a notebook needs these
        from .exercise_widgets import TallyBox

        html = (
            f"<p>{escape(repr(self))}</p>"
            f'<p class="gv-unrun"><em>{RUN_ALL} to have your answers counted here.</em></p>'
        )
        still = page.as_text(html, "gv-unrun-box")
        return bundle(TallyBox(questions=self._json), still, repr(self))

    def _repr_page_(self) -> str:
        return page.embed("tally", self._json)


def tally() -> Tally:
    """Your results on each `gv.exercise` that has run so far. It changes as you answer them.

    >>> box = gv.exercise("3.2")
    >>> gv.tally()
    Your tally for ...3.2...
    """
    return Tally(ASKED)
