"""The operations that a formula may use, and the `Term` that evaluates and prints one."""

import math
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

_IN_MATH = "sin cos tan asin acos atan sinh cosh tanh exp log10 log2 sqrt cbrt pow"
# The names that a formula may use.
FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in _IN_MATH.split()},
    "sec": lambda x: 1 / math.cos(x),
    "csc": lambda x: 1 / math.sin(x),
    "cot": lambda x: 1 / math.tan(x),
    "ln": math.log,
    "abs": abs,
    # These five keep a NaN, or the sign of a zero, as numpy does.
    "sign": lambda x: math.copysign(1, x) if abs(x) > 0 else abs(x),
    "floor": lambda x: math.copysign(math.floor(x), x),
    "ceil": lambda x: math.copysign(math.ceil(x), x),
    "min": lambda *xs: math.nan if any(map(math.isnan, xs)) else min(xs),
    "max": lambda *xs: math.nan if any(map(math.isnan, xs)) else max(xs),
}
CONSTANTS = {"pi": math.pi, "e": math.e}

_OPERATIONS: dict[str, Callable[..., float]] = FUNCTIONS | {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "negate": operator.neg,
    "if": lambda test, then, otherwise: then if test else otherwise,
}


def _apply(name: str, values: Sequence[float]) -> float:
    try:
        return _OPERATIONS[name](*values)
    except (ArithmeticError, ValueError):
        return _infinity_or_nan(name, *values)


def _infinity_or_nan(name: str, x: float, y: float = math.nan) -> float:
    """Return what numpy gives where Python raises an error, as for 1/0, exp(1000) or ln(-1)."""
    if name == "/":
        return x * math.copysign(math.inf, y)  # 0 times infinity is NaN, as 0/0 should be
    if name in ("csc", "cot") and x == 0:
        return math.copysign(math.inf, x)
    if name in ("ln", "log10", "log2") and x == 0:
        return -math.inf
    is_power = name in ("^", "pow") and (x >= 0 or y.is_integer())
    if name in ("sinh", "floor", "ceil") or (is_power and y % 2 == 1):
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

    Its `program` puts each operation after its arguments: 2x is 2.0, "x", ("*", 2), where the
    last 2 counts the arguments. A loop can run that, so a long formula needs no deep recursion.
    """

    program: tuple[float | str | tuple[str, int], ...]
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
        return not any(isinstance(step, tuple) and step[0] in FUNCTIONS for step in self.program)

    def text_within(self, precedence: int) -> str:
        """Return its text, in brackets if it holds together less tightly than this."""
        return self.text if self.precedence >= precedence else f"({self.text})"

    def evaluate(self, x: float) -> float:
        """Run its program."""
        stack: list[float] = []
        for step in self.program:
            if isinstance(step, tuple):
                name, count = step
                stack[-count:] = [_apply(name, stack[-count:])]
            else:
                stack.append(x if isinstance(step, str) else step)
        return stack[0]


def combine(parts: Sequence[Term], operation: str, text: str, precedence: int) -> Term:
    """Build the term that evaluates these parts, and then applies this operation to them."""
    program = [step for part in parts for step in part.program] + [(operation, len(parts))]
    return Term(tuple(program), text, precedence, max(part.depth for part in parts))


def number(text: str) -> Term:
    """Build a number, or a constant such as pi."""
    return Term((CONSTANTS.get(text) or float(text),), text)


def call(name: str, *arguments: Term) -> Term:
    """Build a call of one of FUNCTIONS."""
    text = ", ".join(argument.text for argument in arguments)
    return combine(arguments, name, f"{name}({text})", ATOM)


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
    return combine([left, right], sign, text, precedence)
