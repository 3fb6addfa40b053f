"""The grammar of formulas, the meaning of each rule, and the refusal of missing brackets."""

import unicodedata
from dataclasses import replace
from functools import cache, reduce
from typing import Any, NamedTuple

from lark import Lark, Token, Transformer, UnexpectedToken, v_args

from ..errors import FormulaError
from .characters import FRACTIONS, ambiguous
from .terms import (
    ATOM,
    CHOICE,
    FUNCTIONS,
    POWER,
    PRODUCT,
    SIGN,
    SUM,
    OpenEnd,
    Term,
    call,
    combine,
    join,
    number,
)

MAX_LEVELS = 25

# The names in capitals are kinds of token. Those that start with _ are not passed to `_Meaning`.
# A rule that starts with _ hands its parts to the rule that uses it.
# After -> is the method that handles that case.
# Where the parser could stop or go on, it goes on: "sin 2x" takes both the 2 and the x.
GRAMMAR = """
?start: choice
?choice: sum | sum _IF sum COMPARE sum _ELSE choice -> piecewise
?sum: term | sum ADD term                           -> add
term: _row -> product | term (MUL | DIV) _row       -> multiply
_row: signed{factor} factor*
?signed{x}: x | ADD signed{x}                       -> sign
?factor: simple | enclosed | function
?simple: atom | atom POW signed{factor}             -> power
?enclosed: bracket | bracket POW signed{factor}     -> power
?function: call | call POW signed{factor}           -> power
    | head _bare                                    -> bare_call
    | _ROOT factor                                  -> root
atom: NUMBER | VAR | CONST
?bracket: group | bars | fraction | nth_root
group: OPEN choice _CLOSE
bars: _BAR choice _UNBAR
fraction: _FRAC group group
nth_root: _NTH_ROOT group group
call: head OPEN choice (_COMMA choice)* _CLOSE
head: FUNC | FUNC POW signed{head_power}
?head_power: atom | bracket
_bare: signed{simple} simple* | signed{function} | signed{fraction} | bars
%declare NUMBER VAR CONST FUNC POW MUL DIV ADD COMPARE OPEN
%declare _CLOSE _BAR _UNBAR _COMMA _ROOT _FRAC _NTH_ROOT _IF _ELSE
"""


class _Head(NamedTuple):
    """A function's name, with its power if it is written like sin^2."""

    name: Token
    sign: Token | None = None
    power: Term | None = None


def _nest(term: Term, **how_typed: Any) -> Term:
    """Count one more level of nesting, and note how the term was typed."""
    if term.depth >= MAX_LEVELS:
        raise FormulaError(f"The formula is nested more than {MAX_LEVELS} levels deep.")
    return Term(term.program, term.text, term.precedence, term.depth + 1, **how_typed)


@v_args(inline=True)
class _Meaning(Transformer[Token, Any]):
    """Each method builds the meaning of the grammar rule of the same name."""

    def __init__(self, is_spreadsheet: bool) -> None:
        super().__init__()
        self._is_spreadsheet = is_spreadsheet

    def _is_spreadsheet_power(self, term: Term) -> bool:
        """Tell whether a spreadsheet would apply a sign or a ^ before this term to its base."""
        return self._is_spreadsheet and term.precedence == POWER and not term.bracketed

    def atom(self, token: Token) -> Term:
        if token.type == "VAR":
            return Term(("x",), "x")
        if token in FRACTIONS:
            top, bottom = unicodedata.normalize("NFKC", token).split("⁄")
            return join(number(top), "/", number(bottom))
        return number(token.value)

    def group(self, _: Token, inside: Term) -> Term:
        return _nest(inside, bracketed=True)

    def bars(self, inside: Term) -> Term:
        return _nest(call("abs", inside), bracketed=True)

    def fraction(self, top: Term, bottom: Term) -> Term:
        return replace(join(top, "/", bottom), bracketed=True)

    def nth_root(self, degree: Term, inside: Term) -> Term:
        if degree.text == "3":  # which, unlike a power, is real for a negative number
            return replace(call("cbrt", inside), bracketed=True)
        return replace(join(inside, "^", join(number("1"), "/", degree)), bracketed=True)

    def root(self, inside: Term) -> Term:
        end = None if inside.bracketed or inside.varies else OpenEnd("sqrt", inside, "√")
        return _nest(call("sqrt", inside), function="sqrt", open_end=end)

    def power(self, base: Term, sign: Token, exponent: Term) -> Term:
        if self._is_spreadsheet_power(exponent):
            raise ambiguous("after =, a^b^c", "a^(b^c)", "(a^b)^c")
        term = join(base, "^", exponent)
        if exponent.bracketed:
            return replace(term, function=base.function)
        end = OpenEnd(base.text_within(ATOM) + "^", exponent, sign.lstrip("."), base.varies)
        return _nest(term, function=base.function, open_end=end)

    def sign(self, sign: Token, term: Term) -> Term:
        signed = term
        if sign == "-":
            if self._is_spreadsheet_power(term):
                raise ambiguous("after =, -a^b", "-(a^b)", "(-a)^b")
            signed = combine([term], "negate", "-" + term.text_within(PRODUCT), SIGN)
        bracketed = term.bracketed and not term.varies  # the sign of e^-(x^2)/2 is outside them
        return _nest(signed, bracketed=bracketed, function=term.function, open_end=term.open_end)

    head = staticmethod(_Head)

    def call(self, head: _Head, opener: Token, *arguments: Term) -> Term:
        if head.name == "ln" and len(arguments) == 2:
            # Python and R put the base last. Mathematica, Julia and GeoGebra put it first.
            one, two = arguments
            if opener == "[" or (two.varies and not one.varies):
                raise ambiguous("this logarithm", _log(two, one).text, _log(one, two).text)
        return _nest(_apply(head, *arguments), bracketed=True, function=head.name)

    def bare_call(self, head: _Head, argument: Term, *factors: Term) -> Term:
        for factor in factors:
            if argument.varies and factor.varies:  # sin 2πx is plain, but sin x e^x is not
                raise _offer_brackets(OpenEnd(head.name, argument), "*", factor)
            argument = _multiply(argument, factor)
        end = OpenEnd(head.name, argument)
        return _nest(_apply(head, argument), function=head.name, open_end=end)

    def product(self, *row: Term) -> Term:
        return reduce(_multiply, row)

    def multiply(self, left: Term, sign: Token, *row: Term) -> Term:
        right = self.product(*row)
        if sign.type == "DIV" and len(row) > 1:  # as in 1/2x
            rest = self.product(*row[1:]).text_within(PRODUCT)
            first = f"({join(left, '/', row[0]).text})*{rest}"
            raise ambiguous("this", first, join(left, "/", right).text)
        return _multiply(left, right, "/" if sign.type == "DIV" else "*")

    add = staticmethod(join)

    def piecewise(self, then: Term, left: Term, sign: Token, right: Term, otherwise: Term) -> Term:
        test = join(left, sign, right)
        text = f"{then.text_within(SUM)} if {test.text} else {otherwise.text}"
        return _nest(combine([test, then, otherwise], "if", text, CHOICE))


def _log(x: Term, base: Term) -> Term:
    """Build a logarithm to any base."""
    return join(call("ln", x), "/", call("ln", base))


def _apply(head: _Head, *arguments: Term) -> Term:
    """Build a call, if the function takes that many arguments."""
    name, count = head.name.value, len(arguments)
    if name == "ln" and count == 2:
        term = _log(*arguments)
    elif not (count > 1 if name in ("min", "max") else count == (2 if name == "pow" else 1)):
        raise FormulaError(f"{name} has the wrong number of arguments.", head.name.start_pos)
    elif name.startswith("log_"):
        term = _log(arguments[0], number(name.removeprefix("log_")))
    else:
        term = call(name, *arguments)

    if head.power and head.power.text == "-1":
        inverse = f"a{term.text}" if f"a{name}" in FUNCTIONS else f"the inverse of {name}"
        raise ambiguous(f"{name}^-1", inverse, f"1/{term.text}")
    return join(term, "^", head.power) if head.power else term


def _multiply(left: Term, right: Term, sign: str = "") -> Term:
    """Build a product or a quotient, unless the left term's open end may take in the right term.

    `sign` is "*" or "/", or is empty for terms that are written side by side.
    """
    if end := left.open_end:
        may_reach = _exponent_may_reach if end.sign else _argument_may_reach
        if may_reach(end, sign, right):
            raise _offer_brackets(end, sign or "*", right)
    return replace(join(left, sign or "*", right), function=left.function, open_end=right.open_end)


def _offer_brackets(end: OpenEnd, sign: str, right: Term) -> FormulaError:
    """Build the error that shows both places for the closing bracket."""
    start, rest = f"{end.before}({end.inside.text}", sign + right.text_within(POWER)
    return ambiguous("this", f"{start}){rest}", f"{start}{rest})")


def _starts_anew(term: Term) -> bool:
    """Tell whether it starts with a function's name, as in ln 2 sin x. A root doesn't count."""
    return term.function not in ("", "sqrt", "cbrt")


def _argument_may_reach(end: OpenEnd, sign: str, right: Term) -> bool:
    """Tell whether a function's argument may be meant to take in the term on its right."""
    if not end.inside.varies and not _starts_anew(right):  # sin 2(x + 1), sin pi*x, sin 1/x
        return True
    if sign == "/":
        return not right.varies  # sin x/2
    if sign == "*":
        return right.text == "pi"  # sin x*pi
    # Books write ln x(x + 1) for one logarithm, but sin x (1 + cos x) for a product.
    is_one_piece = right.bracketed and right.is_algebraic and end.inside.is_algebraic
    return is_one_piece and end.before.startswith(("ln", "log", "sqrt"))


def _exponent_may_reach(end: OpenEnd, sign: str, right: Term) -> bool:
    """Tell whether an exponent, or a number under √, may be meant to take in the term beside it."""
    exponent = end.inside
    if not sign:
        # Nobody reads x^2(x - 1) or e^2 sin x in two ways. They do e^2(x - 1) and x^2x.
        is_open = not end.base_varies or right.text == "x"
        return is_open and not exponent.varies and not right.function
    if sign == "/" and exponent.text == "1" and not right.varies:  # x^1/2 may be a root
        return True
    if end.sign != "^":  # Python settles how far ** reaches
        return False
    if right.varies:
        # The e^-2 of e^-2*x or e^-1/x is seldom meant as a number.
        is_rate = end.before == "e^" and exponent.text.startswith("-") and not exponent.varies
        return is_rate and (sign == "/" or not _starts_anew(right))
    # x^2/10 and e^x/2 are plain enough. But x^-1/2 may be a root, and e^-x^2/2 a bell curve.
    is_compound = exponent.varies and exponent.precedence in (SIGN, POWER)
    return sign == "/" and (is_compound or exponent.text == "-1")


@cache
def _build_parser(is_spreadsheet: bool) -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer="basic", transformer=_Meaning(is_spreadsheet))


def parse(tokens: list[Token], is_spreadsheet: bool) -> Term:
    """Parse a formula's tokens."""
    parser = _build_parser(is_spreadsheet).parse_interactive("")
    try:
        for token in tokens:
            parser.feed_token(token)
        whole: Term = parser.feed_eof(tokens[-1])
    except UnexpectedToken as error:
        found = error.token  # at the end it is empty, and has the last token's position
        reason = f"'{found}' can't come here." if found else "the formula ends too soon."
        raise FormulaError(reason, found.start_pos) from None
    return whole
