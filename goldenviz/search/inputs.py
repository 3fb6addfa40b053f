"""Check what a user hands to a search, and what f hands back."""

import math
import reprlib
import sys
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal, localcontext
from typing import TYPE_CHECKING, Any, TypeGuard

from ..errors import SearchError

if TYPE_CHECKING:
    from ..formulas import Formula

Function = Callable[[float], Any]
Interval = tuple[float, float]
Point = tuple[float, float]  # x and f(x)


def function(f: Function | str) -> Function:
    """Return f itself, or the function that a text spells."""
    if isinstance(f, str):
        from ..formulas import formula  # the parser loads only when there is text to read

        return formula(f)
    if not callable(f):
        raise SearchError(
            f"f must be a function or a formula such as 'x^2 - 2x', not {f!r}. "
            "Pass the function itself: f, not f(x)."
        )
    return f


def is_formula(f: Function) -> "TypeGuard[Formula]":
    """Tell whether f was read from text. It can't have been, unless the parser is loaded."""
    formulas = sys.modules.get("goldenviz.formulas")
    return formulas is not None and isinstance(f, formulas.Formula)


def real(value: Any) -> float | None:
    """Return the one real number in value, or None. One too large for a float is infinite."""
    numpy = sys.modules.get("numpy")  # the value can't be numpy's unless that is loaded
    if numpy and isinstance(value, numpy.ndarray | numpy.generic):
        value = value.item() if value.size == 1 else None
    if isinstance(value, str | bytes):
        return None
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf
    except (TypeError, ValueError):
        return None


def finite_number(name: str, value: Any) -> float:
    number = real(value)
    if number is None or not math.isfinite(number):
        raise SearchError(f"{name} must be a finite number, such as 2 or 0.5, not {value!r}.")
    return number


def positive_number(name: str, value: Any, *, or_zero: bool = False) -> float:
    number = finite_number(name, value)
    if number < 0 or (number == 0 and not or_zero):
        raise SearchError(f"{name} must be positive, such as 0.001, not {value!r}.")
    return number


def whole_number(name: str, value: Any, least: int, most: float = math.inf) -> int:
    number = real(value)
    if number is None or not number.is_integer() or not least <= number <= most:
        allowed = f"of at least {least}" if most == math.inf else f"from {least} to {most}"
        raise SearchError(f"{name} must be a whole number {allowed}, not {value!r}.")
    return int(number)


def interval(a: Any, b: Any) -> Interval:
    left, right = finite_number("The left end a", a), finite_number("The right end b", b)
    if left > right:
        raise SearchError(
            f"The left end {a} is greater than the right end {b}. Did you mean a={b}, b={a}?"
        )
    if left == right:
        raise SearchError(f"Both ends are {a}, which leaves nothing to search. Give ends a < b.")
    if math.isinf(right - left):
        raise SearchError(f"The width of [{a}, {b}] overflows a float. Bring the ends closer.")
    return left, right


def checked_ties(ties: Any) -> str:
    if not isinstance(ties, str) or ties not in ("left", "right"):
        raise SearchError(f"ties is the side kept on a tie: 'left' or 'right', not {ties!r}.")
    return ties


def rounded_by_hand(start: float, end: float, share: float, decimals: int | None) -> float:
    """Return start + share × (end − start), with any `decimals` rounded as a person would."""
    if decimals is None:
        return start + share * (end - start)
    with localcontext(prec=400):  # enough for any float
        first, last, part = (Decimal(repr(number)) for number in (start, end, share))
        x = first + part * (last - first)
        return float(x.quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))


def evaluate(f: Function, x: float) -> float:
    """Return f(x) as a plain float, or raise an error that names x."""
    try:
        value = f(x)
    except Exception as error:
        where = f"while evaluating f at x = {x!r}"
        if error.args == (str(error),):  # its message is plain text, which can be added to
            error.args = (f"{error} ({where})",)
        else:
            error.add_note(where)
        raise
    number = real(value)
    if number is not None and not math.isnan(number):
        return number
    raise SearchError(f"At x = {x!r}, f gave {_what_is_wrong_with(value)}")


def value_or_nan(f: Function, x: float) -> float:
    """Return f(x), or NaN where f has no value. A picture leaves a gap there."""
    try:
        return evaluate(f, x)
    except Exception:
        return math.nan


def _what_is_wrong_with(value: Any) -> str:
    if value is None:
        return "None. Does it lack a return statement?"
    if isinstance(value, complex) or real(value) is not None:
        return f"{value}. Choose an interval on which f is a real number, and not NaN or complex."
    return f"{reprlib.repr(value)}. It must return one real number, not text or several values."
