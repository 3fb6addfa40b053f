"""Exercises: their keys, their answer boxes and the tally. The browser marks and counts."""

import json
import math
import re
import tomllib
from contextlib import suppress
from html import escape
from pathlib import Path
from typing import Any

from ..player import page
from ..player.page import RUN_ALL, notebook_file

FILE_NAME = "exercises.toml"
COURSE_KEYS = sorted(Path(__file__).with_name("keys").glob("*.toml"))  # one for each notebook
_FOR_A_CHOICE = ("answer", "choices", "explanation", "label")
_FOR_A_NUMBER = ("answer", "decimals", "explanation", "hint", "label", "why", "within", "wrong")
_FOR_OWN_WORDS = ("explanation", "label")

Key = dict[str, Any]

_ADDED: dict[str, Key] = {}


class _BadField(Exception):
    def __init__(self, field: str, words: str) -> None:
        super().__init__(words)
        self.field = field


def add_exercises(keys: dict[str, Key]) -> None:
    """Give this kernel the keys of exercises, each with the fields that it has in exercises.toml.

    A notebook that is downloaded from a site carries its instructor's keys in this way.

    >>> gv.add_exercises({"12.1": {"answer": 0.382, "label": "Width:"}})
    >>> gv.exercise("12.1")
    Width: ____
    """
    for name, key in keys.items():
        try:
            _check(key)
        except _BadField as error:
            raise ValueError(f"Exercise {name!r}: {error}") from None
    _ADDED.update(keys)


def find_key(name: str) -> Key:
    """The key from the notebook's folder, or else one that was added, or else the course's.

    A file is read anew each time.
    """
    known: list[str] = []
    for path in (Path.cwd() / FILE_NAME, *COURSE_KEYS):
        keys = read_keys(path) if path.exists() else {}
        if name in keys:
            return _checked(keys[name], name, path)
        if line := _line_of(path, rf"\[\s*{re.escape(name)}\s*\]"):
            raise ValueError(
                f'{path}, line {line}: a name with a dot needs quotes. Write ["{name}"].'
            )
        if name in _ADDED:
            return _ADDED[name]
        known += keys
    raise ValueError(
        f"There is no exercise {name!r} in the course, or in {Path.cwd() / FILE_NAME}. "
        f"There are: {', '.join(dict.fromkeys(known))}."
    )


def read_keys(path: Path) -> dict[str, Key]:
    try:
        text = path.read_bytes().decode("utf-8-sig")
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise ValueError(f"{path}, line {line}: this is not UTF-8. Save the file so.") from None
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:  # its message ends with the place
        cause = str(error).replace("end of document", f"line {len(text.splitlines())}, the last")
        raise ValueError(f"{path} can't be read: {cause}.") from None


def _line_of(path: Path, start: str, after: int = 0) -> int:
    """The number of the first line that starts with this pattern, or 0."""
    lines = path.read_text(encoding="utf-8-sig").split("\n") if path.exists() else []
    for number, line in enumerate(lines, 1):
        if number > after and re.match(start, line.strip()):
            return number
    return 0


def _checked(key: Any, name: str, path: Path) -> Key:
    try:
        _check(key)
    except _BadField as error:
        line = _line_of(path, rf"""\[?\s*["']?{re.escape(name)}["']?\s*[\]=.]""")
        if error.field:
            field = rf"""["']?{re.escape(error.field)}["']?\s*="""
            line = _line_of(path, field, after=line) or line
        raise ValueError(f"{path}, line {line}, exercise {name!r}: {error}") from None
    return dict(key)


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and math.isfinite(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _check(key: Any) -> None:
    if not isinstance(key, dict):
        raise _BadField("", "a key starts with its name in square brackets, on a line of its own.")
    allowed = _FOR_A_CHOICE if "choices" in key else _FOR_A_NUMBER
    for field, value in key.items():
        if field not in allowed:
            raise _BadField(field, f"it can't have {field!r}. It can have: {', '.join(allowed)}.")
        if field in ("explanation", "hint", "label", "why") and not _is_text(value):
            raise _BadField(field, f"{field} must be text, in quotes.")
    if "explanation" in key and not key["explanation"].strip():
        raise _BadField("explanation", "the explanation is empty.")
    if "explanation" in key and all(field in _FOR_OWN_WORDS for field in key):
        return
    if "answer" not in key:
        raise _BadField("", "it has no answer.")
    if "choices" in key:
        _check_choices(key)
    else:
        _check_number(key)


def _first_of_each_pair(key: Key, field: str, example: str) -> list[Any]:
    pairs = key.get(field, [])
    if not isinstance(pairs, list) or not all(
        isinstance(pair, list) and len(pair) == 2 and _is_text(pair[1]) for pair in pairs
    ):
        raise _BadField(field, f"{field} must be a list of pairs, such as [{example}].")
    return [first for first, _ in pairs]


def _check_choices(key: Key) -> None:
    choices = _first_of_each_pair(key, "choices", '["yes", "Its reply."], ["no", "Its reply."]')
    if not all(_is_text(choice) and choice.strip() for choice in choices):
        raise _BadField("choices", "each choice must be some text, in quotes.")
    if len(set(choices)) < len(choices):
        raise _BadField("choices", "two of the choices are the same.")
    if key["answer"] not in choices:
        raise _BadField("answer", f"the answer {key['answer']!r} is not one of {choices}.")


def _check_number(key: Key) -> None:
    answer, within, decimals = key["answer"], key.get("within", 0), key.get("decimals", 0)
    if not _is_number(answer):
        raise _BadField("answer", "with no choices, the answer must be a number, without quotes.")
    if not _is_number(within) or within < 0:
        raise _BadField("within", "within must be a number, zero or above.")
    if type(decimals) is not int or decimals < 0:
        raise _BadField("decimals", "decimals must be a whole number, zero or above.")
    for wrong in _first_of_each_pair(key, "wrong", '[12, "Its reply."]'):
        if not _is_number(wrong):
            raise _BadField("wrong", f"the wrong answer {wrong!r} must be a number.")
        if abs(wrong - answer) <= within:
            raise _BadField("wrong", f"the wrong answer {wrong} would be marked right.")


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
