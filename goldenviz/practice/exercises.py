"""Answer boxes for the lessons' exercises. Their keys are in exercises.toml."""

import json
import tomllib
from functools import cache
from html import escape
from importlib.resources import files
from typing import Any

import anywidget
import traitlets

from ..widgets import assets
from ..widgets.bundle import as_text, bundle


class AnswerBox(anywidget.AnyWidget):
    _esm = assets.script("exercise.js") + (
        "export default { render: ({ model, el }) => "
        'mountExercise(element("div", "", el), JSON.parse(model.get("exercise"))) };'
    )
    _css = assets.style()

    exercise = traitlets.Unicode().tag(sync=True)


@cache
def bank() -> dict[str, dict[str, Any]]:
    return tomllib.loads((files(__package__) / "exercises.toml").read_text(encoding="utf-8"))


class Exercise:
    def __init__(self, name: str) -> None:
        key = bank()[name]
        self._label = key.get("label", "Your answer")
        if "choices" in key:
            known = [(*choice, choice[0] == key["answer"]) for choice in key["choices"]]
        else:
            known = [
                (key["answer"], key["why"], True),
                *((*w, False) for w in key.get("wrong", [])),
            ]
        self._choices = [value for value, *_ in key.get("choices", [])]
        answers = [
            {"value": value, "words": words, "right": right, "within": key.get("within", 0)}
            for value, words, right in known
        ]
        self._json = json.dumps(
            {"label": self._label, "answers": answers, "otherwise": key.get("hint")}
        )

    def __repr__(self) -> str:
        return f"Choose: {' / '.join(self._choices)}" if self._choices else f"{self._label} ____"

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        html = as_text(f"<p>{escape(repr(self))} <em>(Run the cell to have it checked.)</em></p>")
        return bundle(AnswerBox(exercise=self._json), html, repr(self))


def exercise(name: str) -> Exercise:
    """The answer box for one of the course's exercises, such as "3.2"."""
    if str(name) not in bank():
        raise ValueError(f"There is no exercise {name!r}. There are: {', '.join(bank())}.")
    return Exercise(str(name))
