"""The grammar of formulas, and the refusal of those that people read in two ways."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from ..errors import FormulaError
from . import terms
from .on_floats import FUNCTIONS
from .terms import Precedence, Term, join
from .tokens import CONSTANTS, MOST_LEVELS, ambiguous, tokens, too_deep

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
?enclosed: group | group POW exponent               -> power
?exponent: factor | ADD exponent                    -> signed_factor
atom: NUMBER | VAR | CONST
group: OPEN choice CLOSE | BAR choice UNBAR
     | FRAC OPEN choice CLOSE OPEN choice CLOSE     -> fraction
     | NTH OPEN choice CLOSE OPEN choice CLOSE      -> nth_root
call: head arguments | head arguments POW exponent  -> call_power
    | head bare                                     -> call_bare
    | ROOT factor                                   -> root
head: FUNC | FUNC POW ADD? (atom | group)
arguments: OPEN choice (COMMA choice)* CLOSE
bare: ADD? simple+ | ADD? call
    | BAR choice UNBAR                              -> bars
%declare NUMBER VAR CONST FUNC ROOT FRAC NTH POW MUL DIV ADD COMPARE IF ELSE
%declare OPEN CLOSE BAR UNBAR COMMA
"""


@dataclass(frozen=True)
class _Unbracketed:
    """Something written with no brackets, so that it may be meant to reach further."""

    before: str  # the "e^" of e^2, or the "sin" of sin x
    argument: str


@dataclass(frozen=True)
class _Factor:
    """One of several things written side by side, with what is needed to see a second reading."""

    term: Term
    position: int | None
    bracketed: bool = False
    is_call: bool = False
    bare_exponent: _Unbracketed | None = None  # as in e^2 or √2
    bare_argument: _Unbracketed | None = None  # as in sin x


@dataclass(frozen=True)
class _Head:
    """A function's name, with its power if it is written like sin^2."""

    name: str
    position: int | None
    power: Term | None


def _nested(term: Term, position: int | None) -> Term:
    if term.depth >= MOST_LEVELS:
        raise too_deep(position)
    return replace(term, depth=term.depth + 1)


def _product(factors: list[_Factor]) -> Term:
    product = factors[0].term
    for left, right in pairwise(factors):
        # Nobody reads x^2(x - 1) or e^2 sin x in two ways. They do e^2(x - 1) and x^2x.
        open_ended = not left.term.varies or right.term.text == "x"
        if left.bare_exponent and open_ended and not right.is_call:
            before, own = left.bare_exponent.before, left.bare_exponent.argument
            more = right.term.text_within(Precedence.POWER)
            first, second = f"{before}({own})*{more}", f"{before}({own}*{more})"
            raise ambiguous("this", first, second, left.position)
        product = join(product, "*", right.term)
    return product


@dataclass(frozen=True)
class _Row:
    """Factors written side by side, after any signs."""

    factors: list[_Factor]
    negative: bool = False
    signs: int = 0

    @property
    def term(self) -> Term:
        return terms.negate(_product(self.factors)) if self.negative else _product(self.factors)


@dataclass(frozen=True)
class _Sum:
    """Anything larger than a row, and the factor that it ends with."""

    term: Term
    last: _Factor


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


def _takes(function: str, count: int) -> bool:
    """Whether a function takes this many arguments."""
    if function in ("min", "max"):
        return count >= 2
    if function == "pow":
        return count == 2
    return count == 1


def _refuse_unclear_division(left: _Sum, right: _Row, position: int | None) -> None:
    if len(right.factors) > 1:  # as in 1/2x
        divisor = replace(right, factors=right.factors[:1]).term
        rest = _product(right.factors[1:]).text_within(Precedence.PRODUCT)
        first = f"({join(left.term, '/', divisor).text})*{rest}"
        raise ambiguous("this", first, join(left.term, "/", right.term).text, position)

    unclear = left.last.bare_argument  # as in sin x/2
    exponent = left.last.bare_exponent
    if exponent and exponent.argument == "1":  # x^2/10 is plain enough, but x^1/2 may be a root
        unclear = exponent
    if unclear and not right.term.varies:
        by = right.term.text_within(Precedence.POWER)
        first = f"{unclear.before}({unclear.argument})/{by}"
        second = f"{unclear.before}({unclear.argument}/{by})"
        raise ambiguous("this", first, second, position)


def _without_tokens(parts: tuple[Any, ...]) -> list[Term]:
    """The terms among a rule's parts, without its brackets, commas and signs."""
    return [part.term for part in parts if not isinstance(part, Token)]


@v_args(inline=True)
class _Meaning(Transformer[Token, Any]):
    """Each method gives a meaning to the grammar rule of the same name."""

    def atom(self, token: Token) -> _Factor:
        if token.type == "VAR":
            return _Factor(terms.X, token.start_pos)
        value = CONSTANTS[token] if token.type == "CONST" else float(token)
        return _Factor(terms.number(value, str(token)), token.start_pos)

    def group(self, opener: Token, inside: _Sum, _: Token) -> _Factor:
        term = terms.call("abs", inside.term) if opener == "|" else inside.term
        return _Factor(_nested(term, opener.start_pos), opener.start_pos, bracketed=True)

    def fraction(self, frac: Token, *parts: Any) -> _Factor:
        top, bottom = _without_tokens(parts)
        term = _nested(join(top, "/", bottom), frac.start_pos)
        return _Factor(term, frac.start_pos, bracketed=True)

    def nth_root(self, root: Token, *parts: Any) -> _Factor:
        degree, inside = _without_tokens(parts)
        exponent = join(terms.number(1.0, "1"), "/", degree)
        term = terms.call("cbrt", inside) if degree.text == "3" else join(inside, "^", exponent)
        return _Factor(_nested(term, root.start_pos), root.start_pos, bracketed=True)

    def power(self, base: _Factor, sign: Token, exponent: _Factor) -> _Factor:
        term = join(base.term, "^", exponent.term)
        if not exponent.bracketed:
            term = _nested(term, sign.start_pos)
        if exponent.bracketed or exponent.term.varies:
            return _Factor(term, base.position)
        bare = _Unbracketed(base.term.text_within(Precedence.ATOM) + "^", exponent.term.text)
        return _Factor(term, base.position, bare_exponent=bare)

    def signed_factor(self, sign: Token, factor: _Factor) -> _Factor:
        term = terms.negate(factor.term) if sign == "-" else factor.term
        return replace(factor, term=_nested(term, sign.start_pos))

    def root(self, sign: Token, inside: _Factor) -> _Factor:
        term = _nested(terms.call("sqrt", inside.term), sign.start_pos)
        if inside.bracketed or term.varies:
            return _Factor(term, sign.start_pos, is_call=True)
        bare = _Unbracketed("sqrt", inside.term.text)
        return _Factor(term, sign.start_pos, is_call=True, bare_exponent=bare)

    def head(self, name: Token, *parts: Any) -> _Head:
        power = None
        if parts:  # a ^, perhaps a sign, and the power
            (power,) = _without_tokens(parts)
            if "-" in parts:
                power = terms.negate(power)
        return _Head(str(name), name.start_pos, power)

    def arguments(self, *parts: Any) -> list[Term]:
        return _without_tokens(parts)

    def call(self, head: _Head, arguments: list[Term]) -> _Factor:
        return _Factor(_call(head, arguments), head.position, bracketed=True, is_call=True)

    def call_power(self, head: _Head, arguments: list[Term], sign: Token, to: _Factor) -> _Factor:
        return replace(self.power(self.call(head, arguments), sign, to), is_call=True)

    def call_bare(self, head: _Head, argument: Term) -> _Factor:
        bare = _Unbracketed(head.name, argument.text)
        return _Factor(_call(head, [argument]), head.position, is_call=True, bare_argument=bare)

    def bare(self, *parts: Any) -> Term:
        term = _product([part for part in parts if isinstance(part, _Factor)])
        return terms.negate(term) if parts[0] == "-" else term

    def bars(self, opener: Token, inside: _Sum, closer: Token) -> Term:
        return self.group(opener, inside, closer).term

    def row(self, *factors: _Factor) -> _Row:
        return _Row(list(factors))

    def signed_row(self, sign: Token, row: _Row) -> _Row:
        if row.signs >= MOST_LEVELS:
            raise too_deep(sign.start_pos)
        negative = not row.negative if sign == "-" else row.negative
        return _Row(row.factors, negative, row.signs + 1)

    def first(self, row: _Row) -> _Sum:
        return _Sum(row.term, row.factors[-1])

    def multiply(self, left: _Sum, sign: Token, right: _Row) -> _Sum:
        if sign.type == "MUL":
            return _Sum(join(left.term, "*", right.term), right.factors[-1])
        _refuse_unclear_division(left, right, sign.start_pos)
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
