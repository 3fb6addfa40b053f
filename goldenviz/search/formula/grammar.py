"""The grammar of formulas, and the refusal of those that people read in two ways."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce
from itertools import pairwise
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedToken, v_args
from lark.lexer import Lexer

from . import terms
from .terms import Binds, Term, join
from .tokens import MOST_LEVELS, FormulaError, ambiguous, tokens, too_deep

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
class _Factor:
    """One of several things written side by side, with what is needed to see a second reading."""

    term: Term
    position: int | None
    bracketed: bool = False
    # An exponent or root with no brackets: (the text before it, its own text).
    loose: tuple[str, str] | None = None
    # A function with no brackets: (its name, its argument).
    bare: tuple[str, str] | None = None
    is_call: bool = False


@dataclass(frozen=True)
class _Head:
    name: str
    position: int | None
    power: Term | None


def _nested(term: Term, position: int | None) -> Term:
    if term.depth >= MOST_LEVELS:
        raise too_deep(position)
    return replace(term, depth=term.depth + 1)


def _product(row: list[_Factor]) -> Term:
    for left, right in pairwise(row):
        # Nobody reads x^2(x - 1) or e^2 sin x in two ways. They do e^2(x - 1) and x^2x.
        open_ended = not left.term.varies or right.term.text == "x"
        if left.loose and open_ended and not right.is_call:
            (before, own), more = left.loose, right.term.within(Binds.POWER)
            first, second = f"{before}({own})*{more}", f"{before}({own}*{more})"
            raise ambiguous("this", first, second, left.position)
    return reduce(lambda left, right: join(left, "*", right), (factor.term for factor in row))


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


def _function(head: _Head, arguments: list[Term]) -> Term:
    name, count = head.name, len(arguments)
    if name.startswith("log_") and count == 1:
        name, arguments = "ln", [*arguments, Term((float(name[4:]),), name[4:])]
    if name == "ln" and len(arguments) == 2:
        term = join(terms.call("ln", arguments[0]), "/", terms.call("ln", arguments[1]))
    elif count >= 2 if name in ("min", "max") else count == (2 if name == "pow" else 1):
        term = terms.call(name, *arguments)
    else:
        raise FormulaError(f"{name} can't take {count} argument{'s' * (count > 1)}.", head.position)
    if head.power and head.power.text == "-1":
        inverse = f"a{term.text}" if f"a{name}" in terms.FUNCTIONS else f"the inverse of {name}"
        raise ambiguous(f"{name}^-1", inverse, f"1/{term.text}", head.position)
    return _nested(join(term, "^", head.power) if head.power else term, head.position)


@v_args(inline=True)
class _Meaning(Transformer[Token, Any]):
    """Each method gives a meaning to the grammar rule of the same name."""

    def atom(self, token: Token) -> _Factor:
        if token.type == "VAR":
            return _Factor(Term((None,), "x"), token.start_pos)
        value = terms.CONSTANTS[token] if token.type == "CONST" else float(token)
        return _Factor(Term((value,), str(token)), token.start_pos)

    def group(self, opener: Token, inside: _Sum, _: Token) -> _Factor:
        term = terms.call("abs", inside.term) if opener == "|" else inside.term
        return _Factor(_nested(term, opener.start_pos), opener.start_pos, bracketed=True)

    def fraction(self, frac: Token, *parts: Any) -> _Factor:
        term = _nested(join(parts[1].term, "/", parts[4].term), frac.start_pos)
        return _Factor(term, frac.start_pos, bracketed=True)

    def nth_root(self, root: Token, *parts: Any) -> _Factor:
        degree, inside = parts[1].term, parts[4].term
        exponent = join(Term((1.0,), "1"), "/", degree)
        term = terms.call("cbrt", inside) if degree.text == "3" else join(inside, "^", exponent)
        return _Factor(_nested(term, root.start_pos), root.start_pos, bracketed=True)

    def power(self, base: _Factor, sign: Token, exponent: _Factor) -> _Factor:
        term = join(base.term, "^", exponent.term)
        if not exponent.bracketed:
            term = _nested(term, sign.start_pos)
        loose = (base.term.within(Binds.ATOM) + "^", exponent.term.text)
        unclear = not (exponent.bracketed or exponent.term.varies)
        return _Factor(term, base.position, loose=loose if unclear else None)

    def signed_factor(self, sign: Token, factor: _Factor) -> _Factor:
        term = terms.negate(factor.term) if sign == "-" else factor.term
        return replace(factor, term=_nested(term, sign.start_pos))

    def root(self, sign: Token, inside: _Factor) -> _Factor:
        term = _nested(terms.call("sqrt", inside.term), sign.start_pos)
        unclear = not (inside.bracketed or term.varies)
        loose = ("sqrt", inside.term.text) if unclear else None
        return _Factor(term, sign.start_pos, loose=loose, is_call=True)

    def head(self, name: Token, *power: Any) -> _Head:
        exponent = power[-1].term if power else None
        if len(power) == 3 and power[1] == "-":
            exponent = terms.negate(power[-1].term)
        return _Head(str(name), name.start_pos, exponent)

    def arguments(self, *parts: Any) -> list[Term]:
        return [part.term for part in parts[1::2]]

    def call(self, head: _Head, arguments: list[Term]) -> _Factor:
        return _Factor(_function(head, arguments), head.position, bracketed=True, is_call=True)

    def call_power(self, head: _Head, arguments: list[Term], sign: Token, to: _Factor) -> _Factor:
        return replace(self.power(self.call(head, arguments), sign, to), is_call=True)

    def call_bare(self, head: _Head, argument: Term) -> _Factor:
        term = _function(head, [argument])
        return _Factor(term, head.position, bare=(head.name, argument.text), is_call=True)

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
        return _Row(row.factors, row.negative != (sign == "-"), row.signs + 1)

    def first(self, row: _Row) -> _Sum:
        return _Sum(row.term, row.factors[-1])

    def multiply(self, left: _Sum, sign: Token, right: _Row) -> _Sum:
        if sign.type == "MUL":
            return _Sum(join(left.term, "*", right.term), right.factors[-1])
        quotient = join(left.term, "/", right.term)
        if len(right.factors) > 1:
            near = join(left.term, "/", replace(right, factors=right.factors[:1]).term)
            first = f"({near.text})*{_product(right.factors[1:]).within(Binds.PRODUCT)}"
            raise ambiguous("this", first, quotient.text, sign.start_pos)
        # x^2/10 is plain enough, but whoever types x^1/2 may well want a root.
        reach = left.last.bare or left.last.loose
        if reach and (left.last.bare or reach[1] == "1") and not right.term.varies:
            (name, argument), divisor = reach, right.term.within(Binds.POWER)
            first, second = f"{name}({argument})/{divisor}", f"{name}({argument}/{divisor})"
            raise ambiguous("this", first, second, sign.start_pos)
        return _Sum(quotient, right.factors[-1])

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
