"""Exercises: their keys, their answer boxes and the tally. The browser marks and counts.

"Add an exercise", in docs/teaching.md, describes the form of a key.
"""

import json
import math
import re
import tomllib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from html import escape
from pathlib import Path
from typing import Any

from ..player.box import Box
from ..player.page import as_text, notebook_file

FILE_NAME = "exercises.toml"
# The course's keys serve a lesson that stands alone. They are beside the lessons, which are inside
# this package in a wheel, and next to it in a checkout.
_IN_WHEEL = Path(__file__).parents[1] / "notebooks" / FILE_NAME
COURSE_KEYS = _IN_WHEEL if _IN_WHEEL.exists() else _IN_WHEEL.parents[2] / "notebooks" / FILE_NAME

Key = dict[str, Any]

_parse_toml = lru_cache(maxsize=2)(tomllib.loads)  # a tally looks up many keys in the same text
_added: dict[str, Key] = {}
_asked: list[str] = []  # the questions that this kernel has asked, in order


def exercise(name: str) -> Box:
    """Show the answer box of an exercise.

    Parameters
    ----------
    name : str
        Such as "3.2". Its key comes from an exercises.toml in the kernel's folder, or else from
        `add_exercises`, or else from the course. The file is read anew each time.

    Returns
    -------
    Box
        It marks an answer in the browser, with no kernel.

    Examples
    --------
    >>> gv.exercise("3.2")
    Evaluations: ____
    """
    name = str(name)
    key = _find_key(name)
    _asked.append(name)
    label = key.get("label", "Your answer" if "answer" in key else "In your own words:")
    paragraphs = re.split(r"\n\s*\n", key.get("explanation", ""))
    explanation = [" ".join(each.split()) for each in paragraphs if each.strip()]

    text = f"{label} ____"
    still = _tag_each("p", text)
    if choices := _list_choices(key.get("choices", [])):
        text = f"Choose: {' / '.join(choices)}"
        still = f"<p>Choose one:</p><ul>{_tag_each('li', *choices)}</ul>"
    if explanation:
        folded = _tag_each("p", *explanation)
        if "answer" in key:
            folded = f"<p><strong>Answer: {escape(str(key['answer']))}</strong></p>{folded}"
        still += f"<details><summary>Show the answer</summary>{folded}</details>"
    data = {**_build_marking(name, key), "label": label, "explanation": explanation}
    return Box("exercise", text, _as_still(still), data, data)


def tally() -> Box:
    """Show your results on each `exercise` of this notebook.

    Returns
    -------
    Box
        It changes as you answer them.

    Examples
    --------
    >>> box = gv.exercise("3.2")
    >>> gv.tally()
    Your tally for ...3.2...
    """
    questions = {}
    for name in dict.fromkeys(_find_names_in_notebook() + _asked):
        with suppress(ValueError):  # its own cell says what is wrong with its key
            questions[name] = _build_marking(name, _find_key(name))
    text = f"Your tally for {', '.join(questions)}."
    if not questions:
        text = "No question has been run yet, so there is nothing to count."
    # A page gets no data. It counts its own boxes, so no key of an unpublished cell reaches it.
    return Box("tally", text, _as_still(escape(text)), list(questions.values()))


def add_exercises(keys: dict[str, Key]) -> None:
    """Give this kernel the keys of more exercises.

    A notebook that is downloaded from a site carries its keys in this way.

    Parameters
    ----------
    keys : dict
        Each key under its name, with the fields that it would have in exercises.toml.

    Examples
    --------
    >>> gv.add_exercises({"12.1": {"answer": 0.382, "label": "Width:"}})
    >>> gv.exercise("12.1")
    Width: ____
    """
    for name, key in keys.items():
        for _, complaint in _find_flaws(key):
            raise ValueError(f"Exercise {name!r}: {complaint}")
    _added.update(keys)


def _as_still(html: str) -> dict[str, str]:
    return {"text/html": as_text(html, "gv-unrun-box")}  # the server extension knows this class


def _tag_each(tag: str, *texts: str) -> str:
    return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)


def _list_choices(choices: list[list[str]]) -> list[str]:
    return [choice[0] for choice in choices]


def _build_marking(name: str, key: Key) -> dict[str, Any]:
    """Return what the browser needs to find a student's answer, and to judge it."""
    answer = key.get("answer")
    # Of numbers, the right one is first. One's own words have no answer, and are not marked.
    replies = key.get("choices") or [(answer, key.get("why", "")), *key.get("wrong", [])]
    return {
        "id": f"exercise {name}",  # students' answers are kept under this
        "name": name,
        "hasChoices": "choices" in key,
        "answers": [
            # A pick is stored as its `value`. A reworded choice keeps its first wording as that.
            {"shown": shown, "value": [*first, shown][0], "words": words, "right": shown == answer}
            for shown, words, *first in replies
            if shown is not None
        ],
        "within": key.get("within", 0),
        "decimals": key.get("decimals"),
        "hint": key.get("hint", ""),
    }


def _find_names_in_notebook() -> list[str]:
    """Return the questions in the notebook's file. This kernel may have run only a few of them."""
    try:
        cells = json.loads((notebook_file() or Path()).read_bytes())["cells"]
    except (OSError, ValueError):  # the kernel has no notebook, or it is one of Jupytext's
        return []
    code = "\n".join("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    return re.findall(r"""(?m)^[^#\n]*?\bexercise\(\s*["'](.+?)["']""", code)


def _read_text(path: Path) -> str:
    return path.read_text("utf-8-sig") if path.exists() else ""


def read_keys(path: Path) -> dict[str, Key]:
    """Read a file of keys, without checking them. If there is no file, there are none."""
    try:
        return _parse_toml(_read_text(path))
    except UnicodeDecodeError as error:
        line = error.object.count(b"\n", 0, error.start) + 1
        raise ValueError(f"{path}, line {line}: this is not UTF-8. Save the file so.") from None
    except tomllib.TOMLDecodeError as error:  # its message ends with the place
        last = len(path.read_bytes().splitlines())
        cause = str(error).replace("end of document", f"line {last}, the last")
        raise ValueError(f"{path} can't be read: {cause}.") from None


def _find_key(name: str) -> Key:
    """Return the key from the kernel's folder, or else one that was added, or else the course's."""
    path = Path.cwd() / FILE_NAME
    known = read_keys(path)
    if name in known:
        for field, complaint in _find_flaws(known[name]):
            line = _find_line(path, rf"""[\["' ]*{re.escape(name)}["' ]*[\]=.]""", field)
            raise ValueError(f"{path}, line {line}, exercise {name!r}: {complaint}")
    elif line := _find_line(path, rf" *\[ *{re.escape(name)} *\]", ""):
        raise ValueError(f'{path}, line {line}: a name with a dot needs quotes: ["{name}"].')
    # A mere copy of the course's key must not overrule one that a downloaded notebook brings.
    course = read_keys(COURSE_KEYS)
    known = course | _added | {each: key for each, key in known.items() if key != course.get(each)}
    if name in known:
        return known[name]
    raise ValueError(
        f"There is no exercise {name!r} in the course, or in {path}. There are: {', '.join(known)}."
    )


def _find_line(path: Path, heading: str, field: str) -> int:
    """Return the number of a field's line below this heading, or else the heading's, or else 0."""
    text = _read_text(path)
    found = re.search(rf"""(?ms)^{heading}(.*?^["' ]*{re.escape(field)}["' ]*=)?""", text)
    return text.count("\n", 0, found.end()) + 1 if found else 0


def _is_number(value: Any) -> bool:
    return type(value) in (int, float) and math.isfinite(value)


def _is_text(value: Any) -> bool:
    return isinstance(value, str)


def _is_words(value: Any) -> bool:
    return _is_text(value) and bool(value.strip())


def _are_replies(replies: Any, *tests: Callable[[Any], bool]) -> bool:
    """Tell whether this is a list of [answer, reply], or longer, with a test for each item."""
    return isinstance(replies, list) and all(
        isinstance(reply, list)
        and 2 <= len(reply) <= len(tests)
        and all(test(item) for test, item in zip(tests, reply, strict=False))
        for reply in replies
    )


def _are_choices(choices: Any) -> bool:
    if not _are_replies(choices, _is_words, _is_text, _is_words):
        return False
    wordings = [text for shown, _, *first in choices for text in {shown, *first}]
    return len(set(wordings)) == len(wordings)


# Each field's test, and what to say if it fails. The answer's test depends on the other fields.
_TEXT = _is_text, "text, in quotes"
_FIELDS: dict[str, tuple[Callable[[Any], bool], str]] = {
    "label": _TEXT,
    "explanation": (_is_words, "some text, in quotes"),
    "choices": (
        _are_choices,
        'different choices, each with its reply: [["yes", "Its reply."], ["no", "Its reply."]]',
    ),
    "within": (lambda value: _is_number(value) and value >= 0, "a number, zero or above"),
    "decimals": (lambda value: type(value) is int and value >= 0, "a whole number, zero or above"),
    "why": _TEXT,
    "hint": _TEXT,
    "wrong": (
        lambda pairs: _are_replies(pairs, _is_number, _is_text),
        'numbers, each with its reply: [[12, "Its reply."]]',
    ),
}


def _find_flaws(key: Any) -> Iterator[tuple[str, str]]:
    """Yield a field and what is wrong with it. Take only the first: the rest rely on it."""
    if not isinstance(key, dict):
        yield "", "a key starts with its name in square brackets, on a line of its own."
    allowed = ["answer", *(["choices", "explanation", "label"] if "choices" in key else _FIELDS)]
    for field, value in key.items():
        if field not in allowed:
            yield field, f"it can't have {field!r}. It can have: {', '.join(allowed)}."
        elif field != "answer" and not _FIELDS[field][0](value):
            yield field, f"{field} must be {_FIELDS[field][1]}."

    if "answer" not in key:
        if key.keys() - {"label"} != {"explanation"}:  # that asks for one's own words
            yield "", "it has no answer."
    elif "choices" in key:
        if key["answer"] not in _list_choices(key["choices"]):
            yield "answer", f"the answer {key['answer']!r} is not one of the choices."
    elif not _is_number(key["answer"]):
        yield "answer", "with no choices, the answer must be a number, without quotes."
    for wrong, _ in key.get("wrong", []):
        if abs(wrong - key["answer"]) <= key.get("within", 0):
            yield "wrong", f"the wrong answer {wrong} would be marked right."
