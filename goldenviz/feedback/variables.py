"""A running function's variables, copied without calling any of the student's code."""

import math
from numbers import Number
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

from ..search.digits import plural
from ..search.inputs import real
from .global_names import global_names_in

# A float is kept as the very object that the search held. What is not a number becomes a few words.
Value = float | str

_MOST_ITEMS = 4
_MOST_FIELDS = 12
_DEEPEST = 2  # as in self.x[0]
_LONGEST_TEXT = 20


class Variable(NamedTuple):
    """A name such as `c`, or a part of one, such as `x[1]` or `self.a`."""

    function: str
    name: str


class Numbers:
    """Turns numbers of any type into floats.

    The trace tells variables apart by identity, so one object always gives the very same float.
    """

    def __init__(self) -> None:
        self._known: dict[int, tuple[Any, float | None]] = {}  # it keeps each object, and so its id

    def convert(self, value: Any) -> float | None:
        """Return the float for this value, or None if it is not a real number."""
        if isinstance(value, float):
            return value
        if not isinstance(value, Number) and not _is_from_sympy(value):
            return None
        if id(value) not in self._known:
            self._known[id(value)] = value, self._evaluate(value)
        return self._known[id(value)][1]

    def _evaluate(self, value: Any) -> float | None:
        if not (getattr(value, "is_Add", False) or getattr(value, "is_Mul", False)):
            return real(value)
        # An exact SymPy probe is made of earlier ones. float() would work them all out again.
        terms = [number for number in map(self.convert, value.args) if number is not None]
        if len(terms) < len(value.args):
            return None
        return sum(terms) if value.is_Add else math.prod(terms)


def _is_from_sympy(value: Any) -> bool:
    """An exact number such as sqrt(5) is an expression, and not a `Number`."""
    return type(value).__module__.startswith("sympy.")


def variables_of(frame: FrameType, hidden: set[str], numbers: Numbers) -> dict[Variable, Value]:
    """The frame's own variables and the global numbers that it uses, except any named in hidden."""
    code = frame.f_code
    named = dict(frame.f_locals)
    for name in global_names_in(code):
        if numbers.convert(frame.f_globals.get(name)) is not None:
            named[name] = frame.f_globals[name]
    found: dict[str, Value] = {}
    for name, value in named.items():
        if name not in hidden and not name.startswith("__"):
            found |= parts_of(name, value, numbers)
    return {Variable(code.co_name, name): value for name, value in found.items()}


def names_in(code: CodeType) -> set[str]:
    """Every name that may be a variable of this function."""
    return {*code.co_varnames, *code.co_cellvars, *code.co_freevars, *global_names_in(code)}


def parts_of(name: str, value: Any, numbers: Numbers, depth: int = 0) -> dict[str, Value]:
    """The value under its name or, if it is a short list or a small record, each part of it."""
    if value is None or isinstance(value, bool):
        return {name: str(value)}
    if isinstance(value, float) or (isinstance(value, int) and abs(value) < 10**15):
        return {name: value}
    if isinstance(value, str):
        return {name: repr(value[:_LONGEST_TEXT])}
    if (number := numbers.convert(value)) is not None:
        return {name: number}
    if isinstance(value, ModuleType | type) or (callable(value) and name != "self"):
        return {}

    inside = _inside(value) if depth < _DEEPEST else None
    if not inside:
        is_sized = isinstance(value, list | tuple | dict | set) or _is_row(value)
        return {name: plural(len(value), "item") if is_sized else f"({type(value).__name__})"}
    parts: dict[str, Value] = {}
    for suffix, part in inside.items():
        parts |= parts_of(name + suffix, part, numbers, depth + 1)
    return parts


def _is_row(value: Any) -> bool:
    """Whether it is a numpy array with something to count."""
    return type(value).__name__ == "ndarray" and value.ndim > 0


def _inside(value: Any) -> dict[str, Any] | None:
    """Its parts, each under what follows the name to reach it. None if there are too many."""
    if isinstance(value, tuple) and hasattr(type(value), "_fields"):
        fields = getattr(type(value), "_fields")  # noqa: B009
        return {f".{field}": part for field, part in zip(fields, value, strict=True)}
    if isinstance(value, list | tuple) or _is_row(value):
        if len(value) > _MOST_ITEMS:
            return None
        return {f"[{index}]": part for index, part in enumerate(value)}
    if isinstance(value, dict):
        if len(value) > _MOST_FIELDS or not all(isinstance(key, str) for key in value):
            return None
        return {f"[{key!r}]": part for key, part in value.items()}
    fields = getattr(value, "__dict__", {}) if type(value).__dictoffset__ else {}
    if len(fields) > _MOST_FIELDS:
        return None
    return {f".{field}": part for field, part in fields.items() if field[:1] != "_"}
