"""Answer boxes. exercise_keys.py reads their keys, and web/judge.js marks a typed answer."""

import json
import re
from html import escape
from typing import Any

from ..player import page
from ..player.page import RUN_ALL
from .exercise_keys import Key, find_key

# For the tally: the questions that this kernel has asked, in the order of asking.
ASKED: list[str] = []


def _known_answers(key: Key) -> list[dict[str, Any]]:
    """Each answer that has a reply of its own. Of numbers, the right one is first."""
    if "answer" not in key:
        return []  # one's own words are not marked
    replies = key.get("choices") or [(key["answer"], key.get("why", "")), *key.get("wrong", [])]
    return [
        {"value": value, "words": words, "right": value == key["answer"]}
        for value, words in replies
    ]


def marking(name: str, key: Key) -> dict[str, Any]:
    """What the browser needs to find a student's answer, and to judge it."""
    return {
        "id": f"exercise {name}",  # students' answers are kept under this
        "name": name,
        "hasChoices": "choices" in key,
        "answers": _known_answers(key),
        "within": key.get("within", 0),
        "decimals": key.get("decimals"),
        "hint": key.get("hint", ""),
    }


def _paragraphs(text: str) -> list[str]:
    return [" ".join(part.split()) for part in re.split(r"\n\s*\n", text) if part.strip()]


def box_bundle(script: str, data: str, still: str, text: str) -> Any:
    """Make a notebook's output: a widget, and the HTML that stands for it until its cell runs."""
    from ..player.widget import Widget, bundle  # only a notebook needs these

    return bundle(Widget(script, data), {"text/html": page.as_text(still, "gv-unrun-box")}, text)


class Exercise:
    def __init__(self, name: str, key: Key) -> None:
        self._answer = key.get("answer")
        usual_label = "In your own words:" if self._answer is None else "Your answer"
        self._label = key.get("label", usual_label)
        self._choices = [value for value, _ in key.get("choices", [])]
        self._explanation = _paragraphs(key.get("explanation", ""))
        self._json = json.dumps(
            {**marking(name, key), "label": self._label, "explanation": self._explanation}
        )

    def __repr__(self) -> str:
        if self._choices:
            return f"Choose: {' / '.join(self._choices)}"
        return f"{self._label} ____"

    def _still(self) -> str:
        """The HTML that stands for the box until its cell has run."""
        html = f"<p>{escape(repr(self))}</p>"
        if self._choices:
            items = "".join(f"<li>{escape(choice)}</li>" for choice in self._choices)
            html = f"<p>Choose one:</p><ul>{items}</ul>"
        html += f'<p class="gv-unrun"><em>{RUN_ALL} to make this answer box work.</em></p>'
        if self._explanation:
            folded = "".join(f"<p>{escape(paragraph)}</p>" for paragraph in self._explanation)
            if self._answer is not None:
                folded = f"<p><strong>Answer: {escape(str(self._answer))}</strong></p>{folded}"
            html += f"<details><summary>Show the answer</summary>{folded}</details>"
        return html

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return box_bundle("exercise_widget", self._json, self._still(), repr(self))

    def _repr_page_(self) -> str:
        return page.embed("exercise", self._json)


def exercise(name: str) -> Exercise:
    """The answer box for an exercise of the course, or of an exercises.toml beside the notebook.

    >>> gv.exercise("3.2")
    Evaluations: ____
    """
    name = str(name)
    key = find_key(name)
    ASKED.append(name)
    return Exercise(name, key)
