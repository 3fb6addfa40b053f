"""A reader's own results. Only the browser knows the answers, so web/tally.js does the counting."""

import json
from html import escape
from typing import Any

import anywidget
import traitlets

from ..player import assets, page
from ..player.bundle import RUN_ALL, bundle
from .exercises import ASKED


class TallyBox(anywidget.AnyWidget):
    _esm = assets.widget_script("tally_widget")
    _css = assets.style()

    questions = traitlets.Unicode().tag(sync=True)


class Tally:
    def __init__(self, questions: dict[str, dict[str, Any]]) -> None:
        self._names = list(questions)
        self._json = json.dumps(list(questions.values()))

    def __repr__(self) -> str:
        if not self._names:
            return "No question has been run yet, so there is nothing to count."
        return f"Your tally for {', '.join(self._names)}."

    def _repr_mimebundle_(self, **_: Any) -> Any:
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
