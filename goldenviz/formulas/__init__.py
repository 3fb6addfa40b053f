"""Read a function from text. The text is parsed, and never run.

Each stage refuses whatever it can see that people read in two ways:

- `characters` turns pasted characters into plain ones,
- `scanner` cuts those into tokens, and finds the variable,
- `grammar` parses the tokens into a `Term`, which `terms` can evaluate and write back.

The folder is not called "formula", because Python would then hide the function `gv.formula`.
"""

from typing import Any

from ..errors import FormulaError
from .grammar import parse
from .scanner import Scanner


class Formula:
    """A function of a number or an array. It prints as it was read, with x for its variable.

    Attributes
    ----------
    variable : str
        The letter that was typed for the variable, or "x" if there is none.
    """

    def __init__(self, text: str) -> None:
        scanner = Scanner(text)
        self.term = parse(scanner.tokens, scanner.is_spreadsheet)
        self.variable = scanner.variable

    def __call__(self, x: Any) -> Any:
        if isinstance(x, float | int):
            return self.term.evaluate(float(x))
        import numpy as np  # only arrays need it

        xs = np.asarray(x, dtype=float)
        values = list(map(self.term.evaluate, xs.ravel().tolist()))
        return np.reshape(values, xs.shape) if xs.ndim else values[0]

    def __str__(self) -> str:
        return self.term.text

    def __repr__(self) -> str:
        return f"f(x) = {self}"


def formula(text: str) -> Formula:
    """Read a function of one variable from text.

    Parameters
    ----------
    text : str
        In school, Python, MATLAB, R or simple LaTeX notation. `log` is the natural logarithm.

    Returns
    -------
    callable
        A function of a number or an array, which prints as it was understood. Where it has no
        finite value it gives infinity or NaN, as numpy does.

    Raises
    ------
    FormulaError
        With both readings of something ambiguous, or the `position` of a mistake.

    Examples
    --------
    >>> f = gv.formula("x² - 2x")
    >>> f, f(3)
    (f(x) = x^2 - 2*x, 3.0)
    """
    return Formula(text)


def constant(text: str) -> float:
    """Read a number from text, such as pi/2 or 0,5."""
    f = Formula(text)
    if f.term.varies:
        raise FormulaError(f"'{text}' is not a number. Type one such as 2, 0.5 or pi/2.")
    return float(f(0))
