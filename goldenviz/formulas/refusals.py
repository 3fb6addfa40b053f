"""The refusals that several stages of reading a formula share."""

from ..errors import FormulaError

MAX_LEVELS = 25


def ambiguous(what: str, first: str, second: str, position: int | None) -> FormulaError:
    return FormulaError(f"{what} could mean {first} or {second}. Type the one you mean.", position)


def too_deep(position: int | None) -> FormulaError:
    return FormulaError(f"this is nested more than {MAX_LEVELS} levels deep.", position)


def not_a_function(position: int | None) -> FormulaError:
    return FormulaError("this is an equation, not a function. Type f(x) alone.", position)
