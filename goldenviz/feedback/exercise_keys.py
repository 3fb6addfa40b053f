"""Read the exercises' keys. "Add an exercise", in docs/teaching.md, describes their form."""

import math
import re
import tomllib
from pathlib import Path
from typing import Any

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
