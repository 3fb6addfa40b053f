"""What may stand before the formula itself: "f(t) =", "lambda t:", or a spreadsheet's "="."""

import re

from ..errors import FormulaError
from .characters import PlainText
from .names import LETTER, Span
from .on_floats import FUNCTIONS
from .refusals import not_a_function

_HEADER = re.compile(
    rf"""
    [\s$]*
    (?:                                                    # f(t) =   or   y :=   or   f <-
        (?P<name> [a-z]\w* (?: (?<=_) \{{ \w+ \}} )? ) \s*
        (?: (?:\\left)? \( \s* \\? (?P<named>{LETTER}) \s* (?:\\right)? \) )? \s*
        (?: := | =(?!=) | <- ) \s*
      | (?P<spreadsheet> = ) (?!=)
    )?
    (?:
        lambda \s+ (?P<python>{LETTER}) \s* :              # lambda t:
      | (?: @ | function | \\ ) \s*                        # @(t)   or   function(t)
        \( \s* (?P<other>{LETTER}) \s* \)
    )?
    """,
    re.VERBOSE,
)


class Header:
    """The formula starts at `end`. `variable` is the letter that the header names, if any."""

    def __init__(self, plain: PlainText) -> None:
        match = _HEADER.match(plain.text)
        assert match  # every part of it is optional
        self.end = match.end()
        self.is_spreadsheet = bool(match["spreadsheet"])
        self._name = plain.as_typed(*match.span("name")) if match["name"] else ""
        self.variable: Span | None = None
        for group in ("named", "other", "python"):
            if match[group]:
                self.variable = match.span(group)

        # The left side of ln(x) = x - 2, or of lnx = x - 2, does not name a new function.
        name = match["name"] or ""
        is_call = match["named"] or name.endswith("x")
        if is_call and name.removesuffix("x") in (*FUNCTIONS, "log"):
            raise not_a_function(None)
        if re.match(r"\s*x\s*=", plain.text):
            raise not_a_function(None)
        if self.variable and plain.text[slice(*self.variable)] == "e":
            raise FormulaError(
                "e and E stand for 2.718… here, so call the variable something else, such as x.",
                plain.origins[self.variable[0]],
            )

    def check_against(self, variable: str | None) -> None:
        """Refuse t = t^2, and x<-1, whose left side is the variable itself."""
        if not self.variable and self._name == (variable or "x"):
            raise not_a_function(None)
