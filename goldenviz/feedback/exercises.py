"""Answer boxes for the lessons' exercises. Their keys are in exercises.toml."""

import json
import tomllib
from functools import cache
from html import escape
from pathlib import Path
from typing import Any

import anywidget
import traitlets

from ..player import assets, page
from ..player.bundle import bundle


class AnswerBox(anywidget.AnyWidget):
    _esm = assets.widget_script("exercise_widget")
    _css = assets.style()

    exercise = traitlets.Unicode().tag(sync=True)


@cache
def exercise_keys() -> dict[str, dict[str, Any]]:
    return tomllib.loads(Path(__file__).with_name("exercises.toml").read_text(encoding="utf-8"))


def _known_answers(key: dict[str, Any]) -> list[dict[str, Any]]:
    """Each answer that has a reply of its own, as exercise.js wants it."""
    replies = key.get("choices") or [(key["answer"], key["why"]), *key.get("wrong", [])]
    within = key.get("within", 0)
    return [
        {"value": value, "words": words, "right": value == key["answer"], "within": within}
        for value, words in replies
    ]


class Exercise:
    def __init__(self, key: dict[str, Any]) -> None:
        self._label = key.get("label", "Your answer")
        self._choices = [value for value, _ in key.get("choices", [])]
        self._json = json.dumps(
            {"label": self._label, "answers": _known_answers(key), "otherwise": key.get("hint")}
        )

    def __repr__(self) -> str:
        if self._choices:
            return f"Choose: {' / '.join(self._choices)}"
        return f"{self._label} ____"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        html = f"<p>{escape(repr(self))} <em>(Run the cell to have it checked.)</em></p>"
        return bundle(AnswerBox(exercise=self._json), page.as_text(html), repr(self))

    def _repr_page_(self) -> str:
        return page.embed("exercise", self._json)


def exercise(name: str) -> Exercise:
    """The answer box for one of the course's exercises.

    >>> gv.exercise("3.2")
    Evaluations: ____
    """
    keys = exercise_keys()
    if str(name) not in keys:
        raise ValueError(f"There is no exercise {name!r}. There are: {', '.join(keys)}.")
    return Exercise(keys[str(name)])
