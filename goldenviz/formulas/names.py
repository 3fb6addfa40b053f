"""The names that a formula may use, and the one letter that is its variable."""

import math
import re

from ..errors import FormulaError
from .characters import FRACTIONS, PlainText
from .on_floats import FUNCTIONS

CONSTANTS = {"pi": math.pi, "e": math.e}
ALIASES = {
    "log": "ln",
    "lg": "log10",
    "tg": "tan",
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

# Three regular expressions.
LETTER = rf"(?:theta|alpha|[^\W\d_{FRACTIONS}])"
KNOWN = "|".join(sorted([*FUNCTIONS, *ALIASES, *CONSTANTS], key=len, reverse=True))
# Names that we don't know, but which start like one that we do. "sine x" is not sin(e*x).
UNKNOWN = (
    r"\\?(?:sech|csch|co(?:sec|t)h|a(?:rc)?(?:sin|cos|tan)h|sinc|cotg|(?:sin|cos|tan)d)(?![a-z])"
    r"|\\?(?:sin|log)e(?!xp|\s*(?:\^|\*\*))"
    r"|expm1|log1p|\\e(?!xp)[a-z]+"
)

Span = tuple[int, int]  # where something starts and ends in the plain text


def unknown_name(name: str, position: int) -> FormulaError:
    known = ", ".join(FUNCTIONS)
    return FormulaError(f"'{name}' is not a known name. The functions are {known}.", position)


def the_variable(plain: PlainText, letters: list[Span], declared: Span | None) -> str | None:
    """Every letter must be the variable: the header's, else x, else the first letter."""
    if not letters:
        return None
    typed = [plain.as_typed(*span) for span in letters]
    xs = [name for name in ("x", "X") if name in typed]
    variable = plain.as_typed(*declared) if declared else (xs or typed)[0]
    for name, (start, end) in zip(typed, letters, strict=True):
        if name == variable:
            continue
        word = next(word for word in re.finditer(r"\\?[^\W\d_]+", plain.text) if word.end() >= end)
        advice = f"put a number for {name}, or leave it out if it is a unit"
        if PlainText(name).text == PlainText(variable).text:
            advice = f"type {variable} for {name} if they are the same, or else a number"
        # Blame the whole of a longer word, not the first stray letter in it.
        elif len(word[0]) > 2 and word[0].lstrip("\\") != plain.text[start:end]:
            raise unknown_name(word[0], plain.origins[word.start()])
        raise FormulaError(
            f"'{name}' has no value. The variable is {variable}: {advice}.", plain.origins[start]
        )
    return variable


def check_capital_e(plain: PlainText, es: list[Span], has_variable: bool) -> None:
    """E^x is the exponential. Any other E may well be an energy, or some other quantity."""
    capitals = [span for span in es if plain.as_typed(*span).isupper()]
    for start, end in capitals:
        is_base = re.match(r"\s*(\.?\^|\*\*)", plain.text[end:])
        if not (is_base and has_variable and capitals == es):
            raise FormulaError(
                "E could mean 2.718… or a quantity of your own. "
                "Type e for the first, and x or a number for the second.",
                plain.origins[start],
            )
