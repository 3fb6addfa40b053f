"""Cut a formula into tokens, folding the many spellings of each thing into one."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from lark import Token

from ..errors import FormulaError
from . import names, spreadsheet
from .asides import refuse_asides
from .characters import FRACTIONS, PlainText
from .header import Header
from .refusals import MAX_LEVELS, ambiguous, not_a_function, too_deep

MAX_CHARACTERS = 1000

# Each kind of token. Where two match, the earlier wins.
_PATTERNS = {
    "SKIP": r"\s+|\$|;\s*$|(?<!\.)\.[\s$]*$|\\[,;:! ]|\\(?:left|right|q?quad|mathrm|displaystyle)"
    r"|(?:np|numpy|math)\.",
    "NUMBER": rf"(?:[0-9]+(?:\.(?![*/^])[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?|[{FRACTIONS}]",
    "POW": r"\.?\^|\*\*",
    "MUL": r"\.?\*|\\cdot|\\times",
    "DIV": r"\.?/|\\div",
    "ADD": r"[+-]",
    "COMPARE": r"[<>]=?",
    "IF": r"if\b",
    "ELSE": r"else\b",
    "FRAC": r"\\[dt]?frac",
    "ROOT": r"sqrt!|\\sqrt(?=\s*(?:\w|\\pi))",  # with no braces, \sqrt reaches as far as √
    "NTH": r"\\sqrt(?=\s*\[)",
    "BASE": r"\\?log_(?:[0-9]+(?![.,]?[0-9])|\{[0-9]+\})",
    "OPEN": r"[(\[{]",
    "CLOSE": r"[)\]}]",
    "BAR": r"\||\\[lr]?vert",
    "COMMA": r",",
    "UNKNOWN": names.UNKNOWN,
    "NAME": rf"\\?(?:{names.KNOWN})",
    "VAR": rf"\\(?:theta|alpha)|{names.LETTER}",
    "OTHER": r"\\[a-z]+|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{rule})" for kind, rule in _PATTERNS.items()), re.DOTALL)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_ENDS_A_VALUE = {"NUMBER", "VAR", "CONST", "CLOSE", "UNBAR"}
_STARTS_A_VALUE = {"NUMBER", "VAR", "CONST", "FUNC", "OPEN", "BAR", "ROOT", "FRAC", "NTH"}


@dataclass(frozen=True)
class _OpenBracket:
    sign: str
    position: int
    function: str | None  # the function whose arguments it holds
    commas: list[int] = field(default_factory=list)  # where they are in the plain text


class _Scanner:
    """Walks along the plain text. `at` is how far it has come."""

    def __init__(self, text: str) -> None:
        self.plain = PlainText(text)
        self.text, self.origins = self.plain.text, self.plain.origins
        self.header = Header(self.plain)
        self.at = self.header.end
        self.tokens: list[Token] = []
        self.open: list[_OpenBracket] = []
        self.letters: list[names.Span] = []
        self.es: list[names.Span] = []  # where the constant e is
        self.has_decimal_comma = False
        self.variable: str | None = None

    @property
    def previous(self) -> Token:
        return self.tokens[-1] if self.tokens else Token("", "")

    @property
    def rest(self) -> str:
        return self.text[self.at :]

    def scan(self) -> list[Token]:
        pieces = [each for each in _TOKEN.finditer(self.text, self.at) if each.lastgroup != "SKIP"]
        if not pieces:
            raise FormulaError("The formula is empty. Type one such as x^2 - 2x.")
        refuse_asides(self.plain, pieces)

        gap = ""
        while match := _TOKEN.match(self.text, self.at):
            start, self.at = match.span()
            if match.lastgroup == "SKIP":
                gap += match[0]
                continue
            kind, value = self._classify(match.lastgroup or "", match[0].lstrip("\\"), start)
            if "\n" in gap and self.previous.type in _ENDS_A_VALUE and kind in _STARTS_A_VALUE:
                raise FormulaError(
                    "a new line starts with no sign. If a fraction or a power came apart in "
                    "pasting, type it with / or ^; for a product, type *.",
                    self.origins[start],
                )
            self.tokens.append(Token(kind, value, start_pos=self.origins[start]))
            gap = ""
        self._check_the_whole()
        return self.tokens

    def _check_the_whole(self) -> None:
        if self.open:
            bracket = self.open[-1]
            raise FormulaError(f"the bracket '{bracket.sign}' is never closed.", bracket.position)
        self.variable = names.the_variable(self.plain, self.letters, self.header.variable)
        names.check_capital_e(self.plain, self.es, self.variable is not None)
        self.header.check_against(self.variable)
        if self.header.is_spreadsheet:
            spreadsheet.refuse_other_meanings(self.plain, self.tokens)
        # Whoever writes a half as 0,5 may write a thousand as 1.000.
        point = re.search(r"(?<![0-9])([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9])", self.text)
        if point and self.has_decimal_comma:
            whole, rest = point.groups()
            what, position = f"beside a decimal comma, {point[0]}", self.origins[point.start()]
            raise ambiguous(what, f"{whole},{rest}0", whole + rest, position)

    def _classify(self, kind: str, value: str, start: int) -> tuple[str, str]:
        """The kind and value of a token, as the grammar knows them."""
        position = self.origins[start]
        if kind == "NUMBER":
            return kind, self._number(value, start)
        if kind == "NAME":
            return self._name(value, start)
        if kind == "BASE":  # log_{2} is the function log_2
            return "FUNC", re.sub("[{}]", "", value)
        if kind in ("OPEN", "CLOSE", "BAR"):
            return self._bracket(kind, value, position)
        if kind in ("POW", "MUL", "DIV"):  # MATLAB writes .^ and .* and ./
            return kind, value.lstrip(".")
        if kind == "UNKNOWN":
            raise names.unknown_name(self.text[start : self.at], position)
        if kind == "OTHER":
            raise _meaningless(self.text[start : self.at], position)
        if kind == "FRAC":
            self._refuse_mixed_number(position)
        if kind == "COMMA" and self.open:
            self.open[-1].commas.append(start)
        if kind == "VAR":
            self.letters.append((self.at - len(value), self.at))
        return kind, value

    def _name(self, name: str, start: int) -> tuple[str, str]:
        position = self.origins[start]
        if name == "e":
            self.es.append((self.at - 1, self.at))
        if name in names.CONSTANTS:
            return "CONST", name
        if name in ("log2", "log10") and (more := re.match(r"[\w.]+", self.rest)):
            rest, base = more[0], name.removeprefix("log")
            raise ambiguous(name + rest, f"{name}({rest})", f"ln({base}{rest})", position)
        # The number in exp2(x), sin2 x or log 3 x may be part of a name, a power or a base.
        space = r"\s*" if name == "log" else ""
        lone_letter = rf"\s+\\?{names.LETTER}(?![a-z])"
        if number := re.match(rf"{space}([0-9]+)(?=\s*[(\[{{]|{lone_letter})", self.rest):
            n = number[1]
            other = {"log": f"log_{n}(x)", "exp": f"{n}^x"}.get(name, f"{name}(x)^{n}")
            raise FormulaError(
                f"'{name}{number[0]}' is not a known function. "
                f"Type it like {other}, {name}({n}*x) or {name}({n})*x, whichever you mean.",
                position,
            )
        return "FUNC", names.ALIASES.get(name, name)

    def _bracket(self, kind: str, sign: str, position: int) -> tuple[str, str]:
        if kind == "BAR":  # the same sign opens and closes |x|
            sign = "|"
            if self.previous.type in _ENDS_A_VALUE and self.open and self.open[-1].sign == "|":
                kind = "UNBAR"
        if kind in ("OPEN", "BAR"):
            function = self.previous if self.previous.type == "FUNC" else None
            self.open.append(_OpenBracket(sign, position, function))
            if len(self.open) > MAX_LEVELS:
                raise too_deep(position)
        elif self.open and _CLOSERS[self.open[-1].sign] == sign:
            self._check_commas(self.open.pop())
        else:
            raise FormulaError(f"the bracket '{sign}' has no partner.", position)
        return kind, sign

    def _check_commas(self, bracket: _OpenBracket) -> None:
        """In max(x, 0,5) one comma has a space after it, so the other may be a decimal mark."""
        if not any(self.text[comma + 1].isspace() for comma in bracket.commas):
            return
        for number in re.finditer(r"(?<![0-9.])([0-9]+),([0-9]+)(?![0-9.])", self.text):
            if number.end(1) in bracket.commas:
                one, two = ".".join(number.groups()), ", ".join(number.groups())
                raise ambiguous(number[0], one, two, self.origins[number.start()])

    def _number(self, digits: str, start: int) -> str:
        previous, position = self.previous, self.origins[start]
        if previous.type == "NUMBER" and digits in FRACTIONS:
            raise FormulaError("write a mixed number as a decimal, such as 1.5.", position)
        is_apart = previous == "}" or (previous == "|" and self.text[start - 1] != "|")
        if previous.type in _ENDS_A_VALUE and not is_apart:
            raise FormulaError(
                f"'{digits}' follows '{previous}' with no sign between. If a superscript was "
                f"lost in pasting, type {previous}^{digits}; for a product, {previous}*{digits}.",
                position,
            )
        return self._with_decimal_comma(digits, position)

    def _refuse_mixed_number(self, position: int) -> None:
        r"""2\frac{1}{2} is two and a half in one book, and a product in another."""
        parts = re.match(r"\s*\{\s*([0-9]+)\s*\}\s*\{\s*([0-9]+)\s*\}", self.rest)
        is_exponent = len(self.tokens) > 1 and self.tokens[-2].type == "POW"
        if parts and self.previous.isdigit() and not is_exponent:
            whole, part = self.previous, "/".join(parts.groups())
            raise ambiguous("this", f"({whole} + {part})", f"{whole}*{part}", position)

    def _with_decimal_comma(self, digits: str, position: int) -> str:
        """Read 0,5 as 0.5, unless the comma may part two arguments or group thousands."""
        tail = re.match(r",(?P<decimals>[0-9]+)(?P<exponent>e[+-]?[0-9]+)?", self.rest)
        function = self.open[-1].function if self.open else None
        if not tail or not digits.isdigit() or function in ("pow", "min", "max"):
            return digits
        typed, decimals = digits + tail[0], tail["decimals"]
        number = f"{digits}.{decimals}"
        if int(digits) > 0:
            if function == "ln":
                raise ambiguous(typed, number, f"{digits}, {decimals} (a base)", position)
            if len(decimals) == 3 and len(digits) <= 3:
                raise ambiguous(typed, number, digits + decimals, position)
        self.at += tail.end()
        self.has_decimal_comma = True
        return number + (tail["exponent"] or "")


def _meaningless(piece: str, position: int) -> FormulaError:
    if piece == "=":
        return not_a_function(position)
    if piece == "_":
        return FormulaError(
            "a subscript or _ can only give a logarithm's whole base, as in log_3(x). "
            "Call the variable x, and type any other base as in ln(x)/ln(2.5).",
            position,
        )
    return FormulaError(f"{piece!r} has no meaning here.", position)


def tokens(text: str) -> Iterator[Token]:
    if len(text) > MAX_CHARACTERS:
        raise FormulaError(
            f"The formula has {len(text):,} characters, and the limit is {MAX_CHARACTERS:,}."
        )
    return iter(_Scanner(text).scan())


def variable_in(text: str) -> str:
    """The letter that a formula has for its variable, or x if it has none."""
    scanner = _Scanner(text)
    scanner.scan()
    return scanner.variable or "x"
