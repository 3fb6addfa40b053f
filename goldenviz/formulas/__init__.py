"""Read a function from text: `tokens` cuts it up, `grammar` parses it, `terms` gives it meaning.

Text that people read in two ways is refused, at the stage that can see it: `characters` for
raised and lowered ones, `names` for letters, `asides` for a pasted interval or label, and `factors`
for missing brackets.

The folder is not called "formula", because Python would then hide the function `gv.formula`.
"""

from typing import Any

from ..errors import FormulaError
from . import on_floats
from .grammar import parse
from .terms import Term
from .tokens import variable_in


class Formula:
    """A function of x, which may be a number or an array. `str()` writes it as it was read.

    That is always with x. `variable` is the letter that was typed for it.
    """

    def __init__(self, term: Term, variable: str = "x") -> None:
        self._term = term
        self.variable = variable

    def __call__(self, x: Any) -> Any:
        if isinstance(x, float | int):
            return self._term.value(float(x), on_floats.OPERATIONS)
        from . import on_arrays  # only arrays need numpy

        return on_arrays.value(self._term, x)

    def __str__(self) -> str:
        return self._term.text

    def __repr__(self) -> str:
        return f"f(x) = {self}"


def formula(text: str) -> Formula:
    """The function that `text` spells, in school, Python, MATLAB, R or simple LaTeX notation.

    >>> f = gv.formula("x² - 2x")
    >>> f, f(3)
    (f(x) = x^2 - 2*x, 3.0)
    """
    return Formula(parse(text), variable_in(text))


def constant(text: str) -> float:
    """The number that `text` spells, such as pi/2 or 0,5."""
    term = parse(text)
    if term.varies:
        raise FormulaError(f"'{text}' is not a number. Type one such as 2, 0.5 or pi/2.")
    return float(Formula(term)(0.0))
