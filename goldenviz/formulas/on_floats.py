"""What each operation of a formula does to plain floats.

Python's `math` raises an error for 1/0 or ln(-1). A formula gives infinity or NaN instead, as
numpy does, so that it means the same for a number as for an array.
"""

import math
import operator
from collections.abc import Callable
from typing import Any

OneArgument = Callable[[float], float]


def _or_nan(function: OneArgument) -> OneArgument:
    """For a function that has no value at some places, such as sqrt at -1."""

    def forgiving(x: float) -> float:
        try:
            return function(x)
        except ValueError:
            return math.nan

    return forgiving


def _or_infinity(function: OneArgument) -> OneArgument:
    """For a positive function that can outgrow a float."""

    def forgiving(x: float) -> float:
        try:
            return function(x)
        except OverflowError:
            return math.inf

    return forgiving


def _logarithm(function: OneArgument) -> OneArgument:
    def forgiving(x: float) -> float:
        if x > 0:
            return function(x)
        return -math.inf if x == 0 else math.nan

    return forgiving


def _to_whole(function: Callable[[float], int]) -> OneArgument:
    def forgiving(x: float) -> float:
        return math.copysign(function(x), x) if math.isfinite(x) else x

    return forgiving


def _divide(top: float, bottom: float) -> float:
    if bottom == 0:
        return top * math.copysign(math.inf, bottom)  # 0 times infinity is NaN, as 0/0 should be
    return top / bottom


def _power(base: float, exponent: float) -> float:
    if -math.inf < base < 0 and math.isfinite(exponent) and not exponent.is_integer():
        return math.nan
    try:
        return math.pow(base, exponent)
    except (OverflowError, ValueError):  # too large, or zero to a negative power
        is_odd = exponent % 2 == 1
        return math.copysign(math.inf, base) if is_odd else math.inf


def _sinh(x: float) -> float:
    try:
        return math.sinh(x)
    except OverflowError:
        return math.copysign(math.inf, x)


def _sign(x: float) -> float:
    if x > 0:
        return 1.0
    if x < 0:
        return -1.0
    return abs(x)  # zero or NaN


def _least(*values: float) -> float:
    return math.nan if any(math.isnan(value) for value in values) else min(values)


def _greatest(*values: float) -> float:
    return math.nan if any(math.isnan(value) for value in values) else max(values)


def _choose(test: bool, then: float, otherwise: float) -> float:
    return then if test else otherwise


_sin, _cos, _tan = _or_nan(math.sin), _or_nan(math.cos), _or_nan(math.tan)

# The functions that a formula may name.
FUNCTIONS: dict[str, Callable[..., float]] = {
    "sin": _sin,
    "cos": _cos,
    "tan": _tan,
    "sec": lambda x: _divide(1, _cos(x)),
    "csc": lambda x: _divide(1, _sin(x)),
    "cot": lambda x: _divide(1, _tan(x)),
    "asin": _or_nan(math.asin),
    "acos": _or_nan(math.acos),
    "atan": math.atan,
    "sinh": _sinh,
    "cosh": _or_infinity(math.cosh),
    "tanh": math.tanh,
    "exp": _or_infinity(math.exp),
    "ln": _logarithm(math.log),
    "log10": _logarithm(math.log10),
    "log2": _logarithm(math.log2),
    "sqrt": _or_nan(math.sqrt),
    "cbrt": math.cbrt,
    "abs": abs,
    "sign": _sign,
    "floor": _to_whole(math.floor),
    "ceil": _to_whole(math.ceil),
    "pow": _power,
    "min": _least,
    "max": _greatest,
}
OPERATIONS: dict[str, Callable[..., Any]] = {
    **FUNCTIONS,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": _divide,
    "^": _power,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "negate": operator.neg,
    "if": _choose,
}
