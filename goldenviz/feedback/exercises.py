"""Answer boxes. exercise_keys.py reads their keys, and web/judge.js marks a typed answer."""

import json
from html import escape
from typing import Any

import anywidget
import traitlets

from ..player import assets, page
from ..player.bundle import bundle
from .exercise_keys import Key, find_key


class AnswerBox(anywidget.AnyWidget):
    _esm = assets.widget_script("exercise_widget")
    _css = assets.style()

    exercise = traitlets.Unicode().tag(sync=True)


def _known_answers(key: Key) -> list[dict[str, Any]]:
    """Each answer that has a reply of its own. Of numbers, the right one is first."""
    replies = key.get("choices") or [(key["answer"], key.get("why", "")), *key.get("wrong", [])]
    return [
        {"value": value, "words": words, "right": value == key["answer"]}
        for value, words in replies
    ]


class Exercise:
    def __init__(self, name: str, key: Key) -> None:
        self._label = key.get("label", "Your answer")
        self._choices = [value for value, _ in key.get("choices", [])]
        self._json = json.dumps(
            {
                "id": f"exercise {name}",  # students' answers are kept under this
                "label": self._label,
                "hasChoices": bool(self._choices),
                "answers": _known_answers(key),
                "within": key.get("within", 0),
                "decimals": key.get("decimals"),
                "hint": key.get("hint", ""),
            }
        )

    def __repr__(self) -> str:
        if self._choices:
            return f"Choose: {' / '.join(self._choices)}"
        return f"{self._label} ____"

    def _repr_mimebundle_(self, **_: Any) -> Any:
        html = f"<p>{escape(repr(self))} <em>(Run the cell to have it checked.)</em></p>"
        return bundle(AnswerBox(exercise=self._json), page.as_text(html), repr(self))

    def _repr_page_(self) -> str:
        return page.embed("exercise", self._json)


def exercise(name: str) -> Exercise:
    """The answer box for an exercise of the course, or of an exercises.toml beside the notebook.

    >>> gv.exercise("3.2")
    Evaluations: ____
    """
    return Exercise(str(name), find_key(str(name)))
