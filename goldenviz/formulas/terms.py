"""The operations that a formula may use, and the `Term` that evaluates and prints one."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple


class Operation(NamedTuple):
    """One operation: its function for floats, and the name of numpy's for arrays."""

    on_floats: Callable[..., Any]
    on_arrays: str
    arity: int = 1


_TRIGONOMETRIC = "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh"
_SAME_NAME = *_TRIGONOMETRIC, "exp", "log10", "log2", "sqrt", "cbrt"  # in math and in numpy
_FUNCTIONS = {name: Operation(getattr(math, name), name) for name in _SAME_NAME} | {
    "ln": Operation(math.log, "log"),
    "abs": Operation(abs, "abs"),
    # These five keep a NaN, or the sign of a zero, as numpy does.
    "sign": Operation(lambda x: math.copysign(1, x) if abs(x) > 0 else abs(x), "sign"),
    "floor": Operation(lambda x: math.copysign(math.floor(x), x), "floor"),
    "ceil": Operation(lambda x: math.copysign(math.ceil(x), x), "ceil"),
    "min": Operation(lambda x, y: y if math.isnan(y) else min(x, y), "minimum", 2),
    "max": Operation(lambda x, y: y if math.isnan(y) else max(x, y), "maximum", 2),
    "pow": Operation(math.pow, "power", 2),
}
OPERATIONS = _FUNCTIONS | {
    "+": Operation(operator.add, "add", 2),
    "-": Operation(operator.sub, "subtract", 2),
    "*": Operation(operator.mul, "multiply", 2),
    "/": Operation(operator.truediv, "divide", 2),
    "^": _FUNCTIONS["pow"],
    "<": Operation(operator.lt, "less", 2),
    ">": Operation(operator.gt, "greater", 2),
    "<=": Operation(operator.le, "less_equal", 2),
    ">=": Operation(operator.ge, "greater_equal", 2),
    "negate": Operation(operator.neg, "negative"),
    "invert": Operation(lambda x: 1 / x, "reciprocal"),
    "if": Operation(lambda test, then, otherwise: then if test else otherwise, "where", 3),
}
_RECIPROCALS = {"sec": "cos", "csc": "sin", "cot": "tan"}

# The names that a formula may use.
FUNCTIONS = sorted([*_FUNCTIONS, *_RECIPROCALS])
CONSTANTS = {"pi": math.pi, "e": math.e}


def apply_to_arrays(name: str, *arrays: Any) -> Any:
    """Apply an operation to whole arrays at once. A loop would be far slower."""
    import numpy

    return getattr(numpy, OPERATIONS[name].on_arrays)(*arrays)


def apply_to_floats(name: str, *values: float) -> Any:
    """Apply an operation to floats, with the result that it would have in an array."""
    try:
        return OPERATIONS[name].on_floats(*values)
    except (ArithmeticError, ValueError):
        return _infinity_or_nan(name, *values)


def _infinity_or_nan(name: str, x: float, y: float = math.nan) -> float:
    """Return what numpy gives where Python raises an error, as for 1/0, exp(1000) or ln(-1)."""
    if name == "/":
        return x * math.copysign(math.inf, y)  # 0 times infinity is NaN, as 0/0 should be
    if name in ("ln", "log10", "log2") and x == 0:
        return -math.inf
    is_power = name in ("^", "pow") and (x >= 0 or y.is_integer())
    if name in ("sinh", "invert", "floor", "ceil") or (is_power and y % 2 == 1):
        return math.inf * (x or math.copysign(1, x))
    return math.inf if is_power or name in ("exp", "cosh") else math.nan


# How tightly a term holds together, which decides where its text needs brackets.
CHOICE, SUM, SIGN, PRODUCT, POWER, ATOM = range(6)


class OpenEnd(NamedTuple):
    """An exponent or an argument with no brackets, which may be meant to take in what follows."""

    before: str  # the "e^" of e^2, or the "sin" of sin x
    inside: "Term"
    sign: str = ""  # "^", "**" or "√". A function's argument has none
    base_varies: bool = False


@dataclass(frozen=True)
class Term:
    """A formula, or a part of one.

    Its `program` puts each operation after its arguments: 2x + 1 is 2.0, "x", "*", 1.0, "+".
    A loop can run that, so a long formula needs no deep recursion.
    """

    program: tuple[float | str, ...]
    text: str
    precedence: int = ATOM
    depth: int = 0  # of its nesting
    # The rest is how it was typed, which tells whether it is ambiguous beside its neighbour.
    bracketed: bool = False
    function: str = ""  # the one whose name it starts with
    open_end: OpenEnd | None = None

    @property
    def varies(self) -> bool:
        """Whether it depends on x."""
        return "x" in self.program

    @property
    def is_algebraic(self) -> bool:
        """Whether it calls no function."""
        return _FUNCTIONS.keys().isdisjoint(self.program)

    def text_within(self, precedence: int) -> str:
        """Return its text, in brackets if it holds together less tightly than this."""
        return self.text if self.precedence >= precedence else f"({self.text})"

    def evaluate(self, x: Any, apply: Callable[..., Any]) -> Any:
        """Run its program, with `apply_to_floats` or `apply_to_arrays`."""
        stack: list[Any] = []
        for step in self.program:
            if isinstance(step, float):
                stack.append(step)
            elif step == "x":
                stack.append(x)
            else:
                arity = OPERATIONS[step].arity
                stack[-arity:] = [apply(step, *stack[-arity:])]
        return stack[0]


def combine(parts: Sequence[Term], operations: list[str], text: str, precedence: int) -> Term:
    """Build the term that evaluates these parts, and then applies these operations."""
    program = [step for part in parts for step in part.program]
    return Term((*program, *operations), text, precedence, max(part.depth for part in parts))


def number(text: str) -> Term:
    """Build a number, or a constant such as pi."""
    return Term((CONSTANTS.get(text) or float(text),), text)


def call(name: str, *arguments: Term) -> Term:
    """Build a call of one of FUNCTIONS."""
    if name in _RECIPROCALS:
        operations = [_RECIPROCALS[name], "invert"]
    else:
        operations = [name] * max(len(arguments) - 1, 1)  # min(a, b, c) is min(a, min(b, c))
    text = ", ".join(argument.text for argument in arguments)
    return combine(arguments, operations, f"{name}({text})", ATOM)


# For each operator: how it is written, its precedence, and that which its left and right need.
_OPERATORS = {
    "+": (" + ", SUM, SUM, PRODUCT),
    "-": (" - ", SUM, SUM, PRODUCT),
    "*": ("*", PRODUCT, SIGN, PRODUCT),
    "/": ("/", PRODUCT, SIGN, POWER),
    "^": ("^", POWER, ATOM, ATOM),
}


def join(left: Term, sign: str, right: Term) -> Term:
    """Build a sum, difference, product, quotient, power or comparison."""
    written, precedence, on_left, on_right = _OPERATORS.get(sign, (f" {sign} ", SUM, SUM, SUM))
    text = left.text_within(on_left) + written + right.text_within(on_right)
    if text.startswith("-"):
        precedence = min(precedence, SIGN)
    return combine([left, right], [str(sign)], text, precedence)
