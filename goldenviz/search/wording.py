"""Say which function was searched, for a handout that will be read far from its code."""

import sys

from .inputs import Function, is_formula
from .instruments import Instrument

# What decorators and function factories tend to call the function that they return.
_EMPTY_NAMES = {"f", "inner", "wrapped", "wrapper"}


def describe_function(f: Function) -> str:
    """Such as "f(x) = x^2" or "f(x) = cost(x)". Just "f(x)", if nothing true can be added.

    An object's own text is never used, since it might give a mystery away.
    """
    remark = ""
    while isinstance(f, Instrument):
        remark = " (with imperfect readings)"
        f = f._f
    if is_formula(f):
        return f"f(x) = {f}{remark}"
    if name := _name_of(f):
        return f"f(x) = {name}(x){remark}"
    return f"f(x){remark}"


def _name_of(f: Function) -> str | None:
    name = getattr(f, "__name__", None)
    if not isinstance(name, str) or not name.isidentifier():  # such as "<lambda>"
        return None
    if name in _EMPTY_NAMES or name.startswith("_"):
        return None
    if hasattr(f, "__wrapped__"):
        # It borrows the name of another function, whose values it may have changed.
        # The name is its own only if it has taken that function's place, as with an @ line.
        module = sys.modules.get(getattr(f, "__module__", ""))
        if getattr(module, name, None) is not f:
            return None
    return name


def exactly(x: float) -> str:
    """A number that the user gave, with all of its digits and no more."""
    return f"{float(x):z}".removesuffix(".0")


def cut_short(text: str, length: int) -> str:
    """At most this many characters, with dots at the end if any are missing."""
    return text if len(text) <= length else text[: length - 1] + "…"
