"""A piece of a formula: how to compute it, and how to write it back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Any


class Precedence(IntEnum):
    """How tightly a term holds together, which decides where its text needs brackets."""

    CHOICE = 0
    SUM = 1
    SIGN = 2
    PRODUCT = 3
    POWER = 4
    ATOM = 5


@dataclass(frozen=True)
class Apply:
    """An instruction: replace the last `count` values by this operation's result."""

    operation: str
    count: int


@dataclass(frozen=True)
class Term:
    """Its `program` puts each operation after its arguments: 2x + 1 is 2, "x", *, 1, +.

    A loop can run that, so a long formula needs no deep recursion. `depth` counts its nesting.
    """

    program: tuple[float | str | Apply, ...]
    text: str
    precedence: Precedence = Precedence.ATOM
    depth: int = 0

    @property
    def varies(self) -> bool:
        return "x" in self.program

    @property
    def is_algebraic(self) -> bool:
        """Whether it is made with + - * / ^ alone, and calls no function."""
        operations = [each.operation for each in self.program if isinstance(each, Apply)]
        return all(name in _OPERATORS or name == "negate" for name in operations)

    def text_within(self, needed: Precedence) -> str:
        """The text, in brackets if it holds together less tightly than is needed."""
        return self.text if self.precedence >= needed else f"({self.text})"

    def value(self, x: Any, operations: Mapping[str, Callable[..., Any]]) -> Any:
        values: list[Any] = []
        for instruction in self.program:
            if isinstance(instruction, Apply):
                arguments = values[-instruction.count :]
                del values[-instruction.count :]
                values.append(operations[instruction.operation](*arguments))
            elif instruction == "x":
                values.append(x)
            else:
                values.append(instruction)
        return values[0]


X = Term(("x",), "x")


def number(value: float, text: str) -> Term:
    return Term((value,), text)


def _apply(operation: str, parts: list[Term], text: str, precedence: Precedence) -> Term:
    program: list[float | str | Apply] = []
    for part in parts:
        program += part.program
    program.append(Apply(operation, len(parts)))
    return Term(tuple(program), text, precedence, max(part.depth for part in parts))


def call(name: str, *arguments: Term) -> Term:
    text = f"{name}({', '.join(argument.text for argument in arguments)})"
    return _apply(name, list(arguments), text, Precedence.ATOM)


def negate(term: Term) -> Term:
    return _apply("negate", [term], "-" + term.text_within(Precedence.PRODUCT), Precedence.SIGN)


@dataclass(frozen=True)
class _Operator:
    """How it is written, its own precedence, and what it needs of the terms on each side."""

    text: str
    own: Precedence
    left: Precedence
    right: Precedence


_OPERATORS = {
    "+": _Operator(" + ", Precedence.SUM, left=Precedence.SUM, right=Precedence.PRODUCT),
    "-": _Operator(" - ", Precedence.SUM, left=Precedence.SUM, right=Precedence.PRODUCT),
    "*": _Operator("*", Precedence.PRODUCT, left=Precedence.SIGN, right=Precedence.PRODUCT),
    "/": _Operator("/", Precedence.PRODUCT, left=Precedence.SIGN, right=Precedence.POWER),
    "^": _Operator("^", Precedence.POWER, left=Precedence.ATOM, right=Precedence.ATOM),
    "<": _Operator(" < ", Precedence.SUM, left=Precedence.SUM, right=Precedence.SUM),
    ">": _Operator(" > ", Precedence.SUM, left=Precedence.SUM, right=Precedence.SUM),
    "<=": _Operator(" <= ", Precedence.SUM, left=Precedence.SUM, right=Precedence.SUM),
    ">=": _Operator(" >= ", Precedence.SUM, left=Precedence.SUM, right=Precedence.SUM),
}


def join(left: Term, symbol: str, right: Term) -> Term:
    operator = _OPERATORS[symbol]
    text = left.text_within(operator.left) + operator.text + right.text_within(operator.right)
    precedence = operator.own
    if text.startswith("-"):
        precedence = min(precedence, Precedence.SIGN)
    return _apply(str(symbol), [left, right], text, precedence)


def choose(then: Term, test: Term, otherwise: Term) -> Term:
    text = f"{then.text_within(Precedence.SUM)} if {test.text} else {otherwise.text}"
    return _apply("if", [test, then, otherwise], text, Precedence.CHOICE)
