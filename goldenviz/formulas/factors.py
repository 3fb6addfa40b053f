"""Things written side by side, and the refusal of those whose reach is unclear.

With no brackets, an exponent or a function's argument may be meant to take in what follows it:
e^2x, sin 2(x + 1), sin pi*x, e^-x/2.
"""

from dataclasses import dataclass, replace
from itertools import pairwise

from ..errors import FormulaError
from . import terms
from .refusals import ambiguous
from .terms import Precedence, Term, join


@dataclass(frozen=True)
class Unbracketed:
    """Something written with no brackets, so that it may be meant to reach further."""

    before: str  # the "e^" of e^2, or the "sin" of sin x
    argument: Term

    def unclear(self, sign: str, more: Term, position: int | None) -> FormulaError:
        own = self.argument.text
        rest = sign + more.text_within(Precedence.POWER)
        first, second = f"{self.before}({own}){rest}", f"{self.before}({own}{rest})"
        return ambiguous("this", first, second, position)


@dataclass(frozen=True)
class Factor:
    """One of several things written side by side, with what is needed to see a second reading."""

    term: Term
    position: int | None
    bracketed: bool = False
    is_call: bool = False
    bare_exponent: Unbracketed | None = None  # as in e^2 or √2
    bare_argument: Unbracketed | None = None  # as in sin x
    is_python: bool = False  # a power written **, whose reach Python settles

    @property
    def ends_an_argument(self) -> bool:
        """The name of a function ends the argument before it, as in ln 2 sin x. A root doesn't."""
        return self.is_call and not self.term.text.startswith(("sqrt", "cbrt"))


@dataclass(frozen=True)
class Row:
    """Factors written side by side, after any signs."""

    factors: list[Factor]
    negative: bool = False
    signs: int = 0

    @property
    def term(self) -> Term:
        return terms.negate(product(self.factors)) if self.negative else product(self.factors)


def product(factors: list[Factor]) -> Term:
    whole = factors[0].term
    for left, right in pairwise(factors):
        if unclear := _unclear_beside(left, right):
            raise unclear.unclear("*", right.term, left.position)
        whole = join(whole, "*", right.term)
    return whole


def argument(function: str, factors: list[Factor], position: int | None) -> Term:
    """What a function with no brackets takes. sin 2πx is plain, but sin x e^x is not."""
    varying = [index for index, factor in enumerate(factors) if factor.term.varies]
    if len(varying) > 1:
        second = varying[1]
        so_far = Unbracketed(function, product(factors[:second]))
        raise so_far.unclear("*", factors[second].term, position)
    return product(factors)


def _unclear_beside(left: Factor, right: Factor) -> Unbracketed | None:
    exponent, call = left.bare_exponent, left.bare_argument
    # Nobody reads x^2(x - 1) or e^2 sin x in two ways. They do e^2(x - 1) and x^2x.
    open_ended = not left.term.varies or right.term.text == "x"
    if exponent and not exponent.argument.varies and open_ended and not right.is_call:
        return exponent
    if call and not right.ends_an_argument:
        if not call.argument.varies:  # sin 2(x + 1)
            return call
        # Books write ln x(x + 1) for one logarithm, but sin x (1 + cos x) for a product.
        is_one_piece = right.bracketed and call.argument.is_algebraic and right.term.is_algebraic
        if call.before.startswith(("ln", "log", "sqrt")) and is_one_piece:
            return call
    return None


def refuse_unclear_product(left: Factor, right: Row, position: int | None) -> None:
    """`left` is the factor just before a *."""
    exponent, call = left.bare_exponent, left.bare_argument
    if right.factors[0].ends_an_argument:
        return
    if call and (not call.argument.varies or right.term.text == "pi"):  # sin pi*x, sin x*pi
        raise call.unclear("*", right.term, position)
    if exponent and _is_a_rate(left, exponent) and right.term.varies:  # e^-2*x
        raise exponent.unclear("*", right.term, position)


def refuse_unclear_division(top: Term, left: Factor, right: Row, position: int | None) -> None:
    """`top` is everything that is divided, and `left` is its last factor."""
    if len(right.factors) > 1:  # as in 1/2x
        divisor = replace(right, factors=right.factors[:1]).term
        rest = product(right.factors[1:]).text_within(Precedence.PRODUCT)
        first = f"({join(top, '/', divisor).text})*{rest}"
        raise ambiguous("this", first, join(top, "/", right.term).text, position)

    exponent, call, by = left.bare_exponent, left.bare_argument, right.term
    if call and not by.varies:  # sin x/2
        raise call.unclear("/", by, position)
    if call and not call.argument.varies and not right.factors[0].ends_an_argument:  # sin 1/x
        raise call.unclear("/", by, position)
    if not exponent:
        return
    # x^2/10 and e^x/2 are plain enough. But x^1/2 may be a root, and e^-x^2/2 a bell curve.
    if exponent.argument.text == "1" and not by.varies:
        raise exponent.unclear("/", by, position)
    if left.is_python or exponent.before == "sqrt":
        return
    if by.varies:
        is_unclear = _is_a_rate(left, exponent)  # e^-1/x
    elif exponent.argument.varies:
        is_unclear = exponent.argument.precedence in (Precedence.SIGN, Precedence.POWER)
    else:
        is_unclear = exponent.argument.text == "-1"
    if is_unclear:
        raise exponent.unclear("/", by, position)


def _is_a_rate(power: Factor, exponent: Unbracketed) -> bool:
    """Whether this is like the e^-2 that starts e^-2*x, and is seldom meant as a number."""
    is_negative = exponent.argument.text.startswith("-")
    return exponent.before == "e^" and is_negative and not power.term.varies and not power.is_python
