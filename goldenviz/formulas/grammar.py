"""The grammar of formulas, and the meaning of each of its rules."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from ..errors import FormulaError
from . import factors, terms
from .characters import FRACTIONS
from .factors import Factor, Row, Unbracketed
from .names import CONSTANTS
from .on_floats import FUNCTIONS
from .refusals import MAX_LEVELS, ambiguous, too_deep
from .terms import Precedence, Term, join
from .tokens import tokens

# The names in capitals are kinds of token. After -> is the method that handles that case.
# Where the parser could stop or go on, it goes on: "sin 2x" takes both the 2 and the x.
GRAMMAR = """
?start: choice
?choice: sum | sum IF sum COMPARE sum ELSE choice   -> piecewise
?sum: term | sum ADD term                           -> add
?term: signed -> first | term (MUL | DIV) signed    -> multiply
?signed: row | ADD signed                           -> signed_row
row: factor+
?factor: simple | enclosed | call
?simple: atom | atom POW exponent                   -> power
?enclosed: bracket | bracket POW exponent           -> power
?exponent: factor | ADD exponent                    -> signed_factor
atom: NUMBER | VAR | CONST
?bracket: group | fraction
fraction: FRAC OPEN choice CLOSE OPEN choice CLOSE
group: OPEN choice CLOSE | BAR choice UNBAR
     | NTH OPEN choice CLOSE OPEN choice CLOSE      -> nth_root
call: head arguments | head arguments POW exponent  -> call_power
    | head bare                                     -> call_bare
    | ROOT factor                                   -> root
head: FUNC | FUNC POW ADD? (atom | bracket)
arguments: OPEN choice (COMMA choice)* CLOSE
bare: ADD? simple+ | ADD? call | ADD? fraction
    | BAR choice UNBAR                              -> bars
%declare NUMBER VAR CONST FUNC ROOT FRAC NTH POW MUL DIV ADD COMPARE IF ELSE
%declare OPEN CLOSE BAR UNBAR COMMA
"""


@dataclass(frozen=True)
class _Head:
    """A function's name, with its power if it is written like sin^2."""

    name: str
    position: int | None
    power: Term | None


@dataclass(frozen=True)
class _Arguments:
    terms: list[Term]
    in_square_brackets: bool


def _nested(term: Term, position: int | None) -> Term:
    if term.depth >= MAX_LEVELS:
        raise too_deep(position)
    return replace(term, depth=term.depth + 1)


@dataclass(frozen=True)
class _Sum:
    """Anything larger than a row, and the factor that it ends with."""

    term: Term
    last: Factor


def _call(head: _Head, arguments: list[Term]) -> Term:
    name, count = head.name, len(arguments)
    if name.startswith("log_") and count == 1:  # log_2 x is ln(x, 2)
        base = name.removeprefix("log_")
        name, arguments = "ln", [*arguments, terms.number(float(base), base)]
    if name == "ln" and len(arguments) == 2:
        term = join(terms.call("ln", arguments[0]), "/", terms.call("ln", arguments[1]))
    elif _takes(name, count):
        term = terms.call(name, *arguments)
    else:
        noun = "argument" if count == 1 else "arguments"
        raise FormulaError(f"{name} can't take {count} {noun}.", head.position)

    if head.power:
        if head.power.text == "-1":
            inverse = f"a{term.text}" if f"a{name}" in FUNCTIONS else f"the inverse of {name}"
            raise ambiguous(f"{name}^-1", inverse, f"1/{term.text}", head.position)
        term = join(term, "^", head.power)
    return _nested(term, head.position)


def _refuse_unclear_base(arguments: _Arguments, position: int | None) -> None:
    """Python and R put a logarithm's base last. Mathematica, Julia and GeoGebra put it first."""
    one, two = arguments.terms
    if arguments.in_square_brackets or (two.varies and not one.varies):
        base_first, base_last = f"ln({two.text})/ln({one.text})", f"ln({one.text})/ln({two.text})"
        raise ambiguous("this logarithm", base_first, base_last, position)


def _takes(function: str, count: int) -> bool:
    """Whether a function takes this many arguments."""
    if function in ("min", "max"):
        return count >= 2
    if function == "pow":
        return count == 2
    return count == 1


def _without_tokens(parts: tuple[Any, ...]) -> list[Term]:
    """The terms among a rule's parts, without its brackets, commas and signs."""
    return [part.term for part in parts if not isinstance(part, Token)]


@v_args(inline=True)
class _Meaning(Transformer[Token, Any]):
    """Each method gives a meaning to the grammar rule of the same name."""

    def atom(self, token: Token) -> Factor:
        if token.type == "VAR":
            return Factor(terms.X, token.start_pos)
        if token in FRACTIONS:
            top, bottom = unicodedata.normalize("NFKC", token).split("⁄")
            term = join(terms.number(float(top), top), "/", terms.number(float(bottom), bottom))
            return Factor(term, token.start_pos)
        value = CONSTANTS[token] if token.type == "CONST" else float(token)
        return Factor(terms.number(value, str(token)), token.start_pos)

    def group(self, opener: Token, inside: _Sum, _: Token) -> Factor:
        term = terms.call("abs", inside.term) if opener == "|" else inside.term
        return Factor(_nested(term, opener.start_pos), opener.start_pos, bracketed=True)

    def fraction(self, frac: Token, *parts: Any) -> Factor:
        top, bottom = _without_tokens(parts)
        term = _nested(join(top, "/", bottom), frac.start_pos)
        return Factor(term, frac.start_pos, bracketed=True)

    def nth_root(self, root: Token, *parts: Any) -> Factor:
        degree, inside = _without_tokens(parts)
        exponent = join(terms.number(1.0, "1"), "/", degree)
        term = terms.call("cbrt", inside) if degree.text == "3" else join(inside, "^", exponent)
        return Factor(_nested(term, root.start_pos), root.start_pos, bracketed=True)

    def power(self, base: Factor, sign: Token, exponent: Factor) -> Factor:
        term = join(base.term, "^", exponent.term)
        if exponent.bracketed:
            return Factor(term, base.position)
        bare = Unbracketed(base.term.text_within(Precedence.ATOM) + "^", exponent.term)
        term = _nested(term, sign.start_pos)
        return Factor(term, base.position, bare_exponent=bare, is_python=sign == "**")

    def signed_factor(self, sign: Token, factor: Factor) -> Factor:
        term = terms.negate(factor.term) if sign == "-" else factor.term
        bracketed = factor.bracketed and not term.varies  # the sign of e^-(x^2)/2 is outside them
        return replace(factor, term=_nested(term, sign.start_pos), bracketed=bracketed)

    def root(self, sign: Token, inside: Factor) -> Factor:
        term = _nested(terms.call("sqrt", inside.term), sign.start_pos)
        if inside.bracketed or term.varies:
            return Factor(term, sign.start_pos, is_call=True)
        bare = Unbracketed("sqrt", inside.term)
        return Factor(term, sign.start_pos, is_call=True, bare_exponent=bare)

    def head(self, name: Token, *parts: Any) -> _Head:
        power = None
        if parts:  # a ^, perhaps a sign, and the power
            (power,) = _without_tokens(parts)
            if "-" in parts:
                power = terms.negate(power)
        return _Head(str(name), name.start_pos, power)

    def arguments(self, opener: Token, *parts: Any) -> _Arguments:
        return _Arguments(_without_tokens(parts), in_square_brackets=opener == "[")

    def call(self, head: _Head, arguments: _Arguments) -> Factor:
        if head.name == "ln" and len(arguments.terms) == 2:
            _refuse_unclear_base(arguments, head.position)
        return Factor(_call(head, arguments.terms), head.position, bracketed=True, is_call=True)

    def call_power(self, head: _Head, arguments: _Arguments, sign: Token, to: Factor) -> Factor:
        return replace(self.power(self.call(head, arguments), sign, to), is_call=True)

    def call_bare(self, head: _Head, row: Row) -> Factor:
        argument = factors.argument(head.name, row.factors, head.position)
        if row.negative:
            argument = terms.negate(argument)
        bare = Unbracketed(head.name, argument)
        return Factor(_call(head, [argument]), head.position, is_call=True, bare_argument=bare)

    def bare(self, *parts: Any) -> Row:
        return Row([part for part in parts if isinstance(part, Factor)], negative=parts[0] == "-")

    def bars(self, opener: Token, inside: _Sum, closer: Token) -> Row:
        return Row([self.group(opener, inside, closer)])

    def row(self, *parts: Factor) -> Row:
        return Row(list(parts))

    def signed_row(self, sign: Token, row: Row) -> Row:
        if row.signs >= MAX_LEVELS:
            raise too_deep(sign.start_pos)
        negative = not row.negative if sign == "-" else row.negative
        return Row(row.factors, negative, row.signs + 1)

    def first(self, row: Row) -> _Sum:
        return _Sum(row.term, row.factors[-1])

    def multiply(self, left: _Sum, sign: Token, right: Row) -> _Sum:
        if sign.type == "MUL":
            factors.refuse_unclear_product(left.last, right, sign.start_pos)
            return _Sum(join(left.term, "*", right.term), right.factors[-1])
        factors.refuse_unclear_division(left.term, left.last, right, sign.start_pos)
        return _Sum(join(left.term, "/", right.term), right.factors[-1])

    def add(self, left: _Sum, sign: Token, right: _Sum) -> _Sum:
        return _Sum(join(left.term, sign, right.term), right.last)

    def piecewise(self, then: _Sum, word: Token, *parts: Any) -> _Sum:
        left, sign, right, _, otherwise = parts
        term = terms.choose(then.term, join(left.term, sign, right.term), otherwise.term)
        return _Sum(_nested(term, word.start_pos), otherwise.last)


class _Tokens(Lexer):
    def __init__(self, _: object) -> None:
        """Lark passes its own lexer settings, which this lexer has no use for."""

    def lex(self, text: Any) -> Iterator[Token]:  # type: ignore[override]
        return tokens(text)


@cache
def _parser() -> Lark:
    return Lark(GRAMMAR, parser="lalr", lexer=_Tokens, transformer=_Meaning())


def parse(text: str) -> Term:
    if not isinstance(text, str):
        raise FormulaError(f"A formula is text, such as 'x^2 - 2x', not {text!r}.")
    try:
        whole: Any = _parser().parse(text)
    except UnexpectedToken as error:
        token = error.token
        if token.type == "$END":
            raise FormulaError("the formula ends too soon.", len(text.rstrip()) - 1) from None
        raise FormulaError(f"'{token}' can't come here.", token.start_pos) from None
    term: Term = whole.term
    return term
