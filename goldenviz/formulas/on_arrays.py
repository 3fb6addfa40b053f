"""What each operation of a formula does to a whole array at once. A loop would be far slower."""

from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from .terms import Term

OPERATIONS: dict[str, Callable[..., Any]] = {
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "sec": lambda x: 1 / np.cos(x),
    "csc": lambda x: 1 / np.sin(x),
    "cot": lambda x: 1 / np.tan(x),
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "log2": np.log2,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": np.abs,
    "sign": np.sign,
    "floor": np.floor,
    "ceil": np.ceil,
    "pow": np.power,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "<": np.less,
    ">": np.greater,
    "<=": np.less_equal,
    ">=": np.greater_equal,
    "negate": np.negative,
    "if": np.where,
}


def value(term: Term, x: Any) -> Any:
    xs = np.asarray(x, dtype=float)
    with np.errstate(all="ignore"):
        result = term.value(xs, OPERATIONS)
    if xs.ndim == 0:
        return float(result)
    return result + np.zeros_like(xs)  # even a formula with no x in it gives one value for each x
