"""Say what went wrong in a cell, by the student's own lines and none of ours."""

import traceback
from dataclasses import dataclass

from .outputs import Message

# Packages that the notebooks have and the page has not, and what to call them.
ONLY_IN_NOTEBOOKS = {
    "matplotlib": "matplotlib",
    "scipy": "SciPy",
    "IPython": "Jupyter",
    "ipywidgets": "Jupyter",
    "anywidget": "Jupyter",
}
_MAX_PLACES = 6
_MAX_CHARACTERS = 3000


@dataclass(frozen=True)
class Origin:
    """A cell, and the text that it had when it was run."""

    cell: str
    source: str


def _place(origin: Origin, number: int, function: str) -> Message:
    lines = origin.source.split("\n")
    number = min(max(number, 1), len(lines))
    function = "" if function == "<module>" else function
    return {"cell": origin.cell, "line": number, "text": lines[number - 1], "function": function}


def _places(error: BaseException, origins: dict[str, Origin]) -> list[Message]:
    """The student's lines that led to the error. The last is where it happened."""
    found = []
    for frame, number in traceback.walk_tb(error.__traceback__):
        if origin := origins.get(frame.f_code.co_filename):
            found.append(_place(origin, number, frame.f_code.co_name))
    if isinstance(error, SyntaxError) and (origin := origins.get(error.filename or "")):
        found.append(_place(origin, error.lineno or 1, "") | {"column": error.offset})
    # A recursion comes through the same lines again and again. Keep the last visit to each.
    distinct: list[Message] = []
    for place in reversed(found):
        if place not in distinct:
            distinct.insert(0, place)
    return distinct[-_MAX_PLACES:]


def _lack(error: BaseException, lacking: dict[str, str]) -> str:
    """What the page would need to have, if that is all that went wrong."""
    if isinstance(error, ModuleNotFoundError):
        return ONLY_IN_NOTEBOOKS.get((error.name or "").split(".")[0], "")
    if isinstance(error, NameError):
        return lacking.get(error.name or "", "")
    if isinstance(error, SyntaxError) and (error.text or "").lstrip().startswith(("%", "!")):
        return "Jupyter" if error.lineno == 1 else ""  # a later line may be half of a sum
    return ""


def _words(error: BaseException) -> str:
    if isinstance(error, SyntaxError):
        return f"{type(error).__name__}: {error.msg}"
    # Made so, it has Python's "Did you mean", and any notes that the search has added.
    lines = traceback.TracebackException.from_exception(error).format_exception_only()
    words = "".join(lines).strip().removeprefix(f"{type(error).__module__}.")
    return words if len(words) <= _MAX_CHARACTERS else words[:_MAX_CHARACTERS] + "…"


def describe(error: BaseException, origins: dict[str, Origin], lacking: dict[str, str]) -> Message:
    """`lacking` has each variable of the lesson that can't be made here, and what it needs."""
    if needs := _lack(error, lacking):
        return {"kind": "lack", "needs": needs}
    words = _words(error)
    if isinstance(error, ModuleNotFoundError):
        words += "\nThis page has goldenviz, numpy and most of Python's standard library."
    return {"kind": "error", "text": words, "places": _places(error, origins)}
