"""What a picture calls a function and its variable."""

import re
from types import FunctionType

from ..search.formatting import describe_function
from ..search.inputs import Function, is_formula
from ..search.true_curve import true_function
from .graph import SUPERSCRIPTS, true_minus

_LONGEST_VARIABLE = 12
_GREEK = {"alpha": "α", "theta": "θ"}  # the two that a formula may spell out


def variable_of(f: Function) -> str:
    """A formula's own letter, or the name of a Python function's parameter. Failing those, x."""
    f = true_function(f) or f  # a picture draws the true curve, so it names the true function
    name = "x"
    if is_formula(f):
        name = f.variable
    elif isinstance(f, FunctionType) and f.__code__.co_argcount:
        name = f.__code__.co_varnames[0]
    if name.startswith("_") or len(name) > _LONGEST_VARIABLE:
        return "x"
    return _GREEK.get(name, name)


def equation_of(f: Function, variable: str) -> str:
    """Such as "f(t) = t² − 2·t" or "f(r) = cost(r)". Just "f(x)", if f has no name."""
    words = describe_function(true_function(f) or f)
    words = re.sub(r"\^(\d+)(?![\w.])", lambda power: power[1].translate(SUPERSCRIPTS), words)
    words = true_minus(words).replace("*", "·")
    # An x is the variable unless it is part of a name, as in exp or max.
    return re.sub(r"(?<!\w)x(?![a-zA-Z0-9_(])", variable, words)
