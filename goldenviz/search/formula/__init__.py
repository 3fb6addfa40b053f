"""Read a function from text: `tokens` cuts it up, `grammar` parses it, `terms` gives it meaning."""

from typing import Any

import numpy as np

from .grammar import parse
from .terms import Term
from .tokens import FormulaError

__all__ = ["Formula", "FormulaError", "constant", "formula"]


class Formula:
    """A function of x. `str()` writes it as it was understood."""

    def __init__(self, term: Term) -> None:
        self._term = term

    def __call__(self, x: Any) -> Any:
        xs = np.asarray(x, dtype=float)
        with np.errstate(all="ignore"):
            value = self._term.at(xs)
        return value + np.zeros_like(xs) if xs.ndim else float(value)

    def __str__(self) -> str:
        return self._term.text

    def __repr__(self) -> str:
        return f"f(x) = {self}"


def formula(text: str) -> Formula:
    """The function that `text` spells, in school, Python, MATLAB, R or simple LaTeX notation."""
    return Formula(parse(text))


def constant(text: str) -> float:
    """The number that `text` spells, such as pi/2 or 0,5."""
    term = parse(text)
    if term.varies:
        raise FormulaError(f"'{text}' is not a number. Type one such as 2, 0.5 or pi/2.")
    return float(Formula(term)(0.0))
