"""A running function's variables, copied without calling any of the student's code."""

import dis
from functools import lru_cache
from numbers import Real
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

from ..search.digits import plural
from ..search.inputs import real

# A number is kept as the very object that the search held. Anything else is kept as a few words.
Value = float | str

_MOST_ITEMS = 4
_MOST_FIELDS = 12
_DEEPEST = 2  # as in self.x[0]
_LONGEST_TEXT = 20


class Variable(NamedTuple):
    """A name such as `c`, or a part of one, such as `x[1]` or `self.a`."""

    function: str
    name: str


def variables_of(frame: FrameType, hidden: set[str]) -> dict[Variable, Value]:
    """The frame's own variables and the global numbers that it uses, except any named in hidden."""
    code = frame.f_code
    named = dict(frame.f_locals)
    for name in _globals_used_by(code):
        if isinstance(frame.f_globals.get(name), Real):
            named[name] = frame.f_globals[name]
    found: dict[str, Value] = {}
    for name, value in named.items():
        if name not in hidden and not name.startswith("__"):
            found |= parts_of(name, value)
    return {Variable(code.co_name, name): value for name, value in found.items()}


def names_in(code: CodeType) -> set[str]:
    """Every name that may be a variable of this function."""
    return {*code.co_varnames, *code.co_cellvars, *code.co_freevars, *_globals_used_by(code)}


@lru_cache(maxsize=100)
def _globals_used_by(code: CodeType) -> list[str]:
    instructions = dis.get_instructions(code)
    return [each.argval for each in instructions if each.opname.endswith("_GLOBAL")]


def parts_of(name: str, value: Any, depth: int = 0) -> dict[str, Value]:
    """The value under its name or, if it is a short list or a small record, each part of it."""
    if value is None or isinstance(value, bool):
        return {name: str(value)}
    if isinstance(value, float) or (isinstance(value, int) and abs(value) < 10**15):
        return {name: value}
    if isinstance(value, str):
        return {name: repr(value[:_LONGEST_TEXT])}
    if isinstance(value, Real) and (number := real(value)) is not None:
        return {name: number}
    if isinstance(value, ModuleType | type) or (callable(value) and name != "self"):
        return {}

    inside = _inside(value) if depth < _DEEPEST else None
    if not inside:
        is_sized = isinstance(value, list | tuple | dict | set) or _is_row(value)
        return {name: plural(len(value), "item") if is_sized else f"({type(value).__name__})"}
    parts: dict[str, Value] = {}
    for suffix, part in inside.items():
        parts |= parts_of(name + suffix, part, depth + 1)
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
    if type(value).__dictoffset__ and len(vars(value)) <= _MOST_FIELDS:
        return {f".{field}": part for field, part in vars(value).items() if field[:1] != "_"}
    return None
