"""A piece of a formula: how to compute it, and how to write it back."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from functools import reduce
from typing import Any

import numpy as np

Operation = Callable[..., Any]

CONSTANTS = {"pi": math.pi, "e": math.e}
FUNCTIONS: dict[str, Operation] = {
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
}
ALIASES = {
    "log": "ln",
    "arcsin": "asin",
    "arccos": "acos",
    "arctan": "atan",
    "cosec": "csc",
    "fabs": "abs",
    "power": "pow",
    "minimum": "min",
    "maximum": "max",
    "ceiling": "ceil",
}


class Binds(IntEnum):
    """How tightly a term holds together, which decides where its text needs brackets."""

    CHOICE = 0
    SUM = 1
    SIGN = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Term:
    """`steps` is a postfix program, so that a long formula needs no deep recursion.

    A step is a number, None for x, or an operation with its number of arguments.
    """

    steps: tuple[float | None | tuple[Operation, int], ...]
    text: str
    binds: Binds = Binds.ATOM
    depth: int = 0

    @property
    def varies(self) -> bool:
        return None in self.steps

    def within(self, binds: Binds) -> str:
        return self.text if self.binds >= binds else f"({self.text})"

    def at(self, x: Any) -> Any:
        stack: list[Any] = []
        for step in self.steps:
            if isinstance(step, tuple):
                operation, count = step
                stack[-count:] = [operation(*stack[-count:])]
            else:
                stack.append(x if step is None else step)
        return stack[0]


def apply(operation: Operation, parts: list[Term], text: str, binds: Binds) -> Term:
    steps = tuple(step for part in parts for step in part.steps)
    return Term((*steps, (operation, len(parts))), text, binds, max(p.depth for p in parts))


def call(name: str, *arguments: Term) -> Term:
    text = f"{name}({', '.join(argument.text for argument in arguments)})"
    return apply(FUNCTIONS[name], list(arguments), text, Binds.ATOM)


def negate(term: Term) -> Term:
    return apply(np.negative, [term], "-" + term.within(Binds.PRODUCT), Binds.SIGN)


_OPERATORS: dict[str, tuple[Operation, str, Binds, Binds, Binds]] = {
    # symbol: operation, text, what it binds as, what its left and right sides must bind as
    "+": (np.add, " + ", Binds.SUM, Binds.SUM, Binds.PRODUCT),
    "-": (np.subtract, " - ", Binds.SUM, Binds.SUM, Binds.PRODUCT),
    "*": (np.multiply, "*", Binds.PRODUCT, Binds.SIGN, Binds.PRODUCT),
    "/": (np.divide, "/", Binds.PRODUCT, Binds.SIGN, Binds.POWER),
    "^": (np.power, "^", Binds.POWER, Binds.ATOM, Binds.ATOM),
    "<": (np.less, " < ", Binds.SUM, Binds.SUM, Binds.SUM),
    ">": (np.greater, " > ", Binds.SUM, Binds.SUM, Binds.SUM),
    "<=": (np.less_equal, " <= ", Binds.SUM, Binds.SUM, Binds.SUM),
    ">=": (np.greater_equal, " >= ", Binds.SUM, Binds.SUM, Binds.SUM),
}


def join(left: Term, symbol: str, right: Term) -> Term:
    operation, sign, binds, left_needs, right_needs = _OPERATORS[symbol]
    text = left.within(left_needs) + sign + right.within(right_needs)
    if text.startswith("-"):
        binds = min(binds, Binds.SIGN)
    return apply(operation, [left, right], text, binds)


def choose(then: Term, test: Term, otherwise: Term) -> Term:
    text = f"{then.within(Binds.SUM)} if {test.text} else {otherwise.text}"
    return apply(np.where, [test, then, otherwise], text, Binds.CHOICE)
