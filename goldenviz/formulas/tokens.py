"""Cut a formula into tokens, folding the many spellings of each thing into one."""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token

from ..errors import FormulaError
from .on_floats import FUNCTIONS

MOST_CHARACTERS = 1000
MOST_LEVELS = 25

CONSTANTS = {"pi": math.pi, "e": math.e}
_ALIASES = {
    "log": "ln",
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


def ambiguous(what: str, first: str, second: str, position: int | None) -> FormulaError:
    return FormulaError(f"{what} could mean {first} or {second}. Type the one you mean.", position)


def too_deep(position: int | None) -> FormulaError:
    return FormulaError(f"this is nested more than {MOST_LEVELS} levels deep.", position)


_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣ"
# Each plain spelling, and the characters that stand for it. The last are invisible.
_LOOKALIKES = {
    "-": "−–—‐‑‒",
    "*": "×·⋅∙•∗",
    "/": "÷⁄∕",
    "|": "∣│",
    "^": "ˆ",
    "pi ": "π",
    "sqrt!": "√",  # marked, because √ reaches less far than sqrt does
    "<=": "≤",
    ">=": "≥",
    "": "\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad",
}
_PLAIN = {char: plain for plain, chars in _LOOKALIKES.items() for char in chars}
_LETTER = r"(?:theta|alpha|[^\W\d_])"
# What may come before the formula itself, and name its variable. Both parts are optional.
_HEADER = re.compile(
    rf"""
    [\s$]*
    (?:                                                    # f(t) =   or   y :=   or   f <-
        [a-z]\w* \s*
        (?: \( \s* \\? (?P<named>{_LETTER}) \s* \) )? \s*
        (?: := | =(?!=) | <- ) \s*
    )?
    (?:
        lambda \s+ (?P<python>{_LETTER}) \s* :             # lambda t:
      | (?: @ | function | \\ ) \s*                        # @(t)   or   function(t)
        \( \s* (?P<other>{_LETTER}) \s* \)
    )?
    """,
    re.VERBOSE,
)
_NAMES = "|".join(sorted([*FUNCTIONS, *_ALIASES, *CONSTANTS], key=len, reverse=True))
# Each kind of token. Where two match, the earlier wins.
_PATTERNS = {
    "SKIP": r"\s+|\$|;\s*$|\\[,;:! ]|\\(?:left|right|q?quad|mathrm|displaystyle)"
    r"|(?:np|numpy|math)\.",
    "NUMBER": r"(?:[0-9]+(?:\.(?![*/^])[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?",
    "POW": r"\.?\^|\*\*",
    "MUL": r"\.?\*|\\cdot|\\times",
    "DIV": r"\.?/|\\div",
    "ADD": r"[+-]",
    "COMPARE": r"[<>]=?",
    "IF": r"if\b",
    "ELSE": r"else\b",
    "FRAC": r"\\[dt]?frac",
    "ROOT": r"sqrt!",
    "NTH": r"\\sqrt(?=\s*\[)",
    "BASE": r"\\?log_(?:[0-9]+|\{[0-9]+\})",
    "OPEN": r"[(\[{]",
    "CLOSE": r"[)\]}]",
    "BAR": r"\||\\[lr]?vert",
    "COMMA": r",",
    "NAME": rf"\\?(?:{_NAMES})",
    "VAR": rf"\\(?:theta|alpha)|{_LETTER}",
    "OTHER": r"\\[a-z]+|.",
}
_TOKEN = re.compile("|".join(f"(?P<{kind}>{rule})" for kind, rule in _PATTERNS.items()), re.DOTALL)
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_ENDS_A_VALUE = {"NUMBER", "VAR", "CONST", "CLOSE", "UNBAR"}


def _not_a_function(position: int | None) -> FormulaError:
    return FormulaError("this is an equation, not a function. Type f(x) alone.", position)


def _plain(text: str) -> tuple[str, list[int]]:
    """The text in plain lower-case characters, and the position that each of them came from."""
    plain = ""
    origins: list[int] = []
    # Take a run of superscripts as one piece, and any other character by itself.
    for match in re.finditer(f"(?P<superscript>[{_SUPERSCRIPTS}]+)|.", text, re.DOTALL):
        piece = _PLAIN.get(match[0], unicodedata.normalize("NFKC", match[0]))
        piece = "".join(_PLAIN.get(char, char) for char in piece.lower())
        if match["superscript"]:  # normalising alone would turn x² into x2
            piece = f"^({piece})"
        elif "VULGAR" in unicodedata.name(match[0], ""):  # a fraction such as ½
            if text[: match.start()].rstrip()[-1:].isdigit():
                raise FormulaError("write a mixed number as a decimal, such as 1.5.", match.start())
            piece = f"({piece})"
        plain += piece
        origins += [match.start()] * len(piece)
    return plain, [*origins, len(text)]


@dataclass(frozen=True)
class _OpenBracket:
    sign: str
    position: int
    function: str | None  # the function whose arguments it holds


class _Scanner:
    """Walks along the plain text. `at` is how far it has come."""

    def __init__(self, text: str) -> None:
        self.text, self.origins = _plain(text)
        if re.match(r"\s*x\s*=", self.text):
            raise _not_a_function(None)
        header = _HEADER.match(self.text)
        assert header  # every part of it is optional
        self.at = header.end()
        self.variable = header["python"] or header["other"] or header["named"]
        self.tokens: list[Token] = []
        self.open: list[_OpenBracket] = []
        self.letters: list[tuple[str, int]] = []

    @property
    def previous(self) -> Token:
        return self.tokens[-1] if self.tokens else Token("", "")

    def scan(self) -> list[Token]:
        while match := _TOKEN.match(self.text, self.at):
            start, self.at = match.span()
            if match.lastgroup != "SKIP":
                kind, value = self._classify(match.lastgroup or "", match[0].lstrip("\\"), start)
                self.tokens.append(Token(kind, value, start_pos=self.origins[start]))
        if self.open:
            bracket = self.open[-1]
            raise FormulaError(f"the bracket '{bracket.sign}' is never closed.", bracket.position)
        self._check_letters()
        return self.tokens

    def _classify(self, kind: str, value: str, start: int) -> tuple[str, str]:
        """The kind and value of a token, as the grammar knows them."""
        position = self.origins[start]
        if kind == "NUMBER":
            return kind, self._number(value, position)
        if kind == "NAME":
            return self._name(value, position)
        if kind == "BASE":  # log_{2} is the function log_2
            return "FUNC", re.sub("[{}]", "", value)
        if kind in ("OPEN", "CLOSE", "BAR"):
            return self._bracket(kind, value, position)
        if kind in ("POW", "MUL", "DIV"):  # MATLAB writes .^ and .* and ./
            return kind, value.lstrip(".")
        if kind == "OTHER":
            if value == "=":
                raise _not_a_function(position)
            raise FormulaError(f"{self.text[start : self.at]!r} has no meaning here.", position)
        if kind == "VAR":
            self.letters.append((value, start))
        return kind, value

    def _name(self, name: str, position: int) -> tuple[str, str]:
        if name in ("log2", "log10") and (more := re.match(r"[\w.]+", self.text[self.at :])):
            rest, base = more[0], name.removeprefix("log")
            raise ambiguous(name + rest, f"{name}({rest})", f"ln({base}{rest})", position)
        if name in CONSTANTS:
            return "CONST", name
        return "FUNC", _ALIASES.get(name, name)

    def _bracket(self, kind: str, sign: str, position: int) -> tuple[str, str]:
        if kind == "BAR":  # the same sign opens and closes |x|
            sign = "|"
            if self.previous.type in _ENDS_A_VALUE and self.open and self.open[-1].sign == "|":
                kind = "UNBAR"
        if kind in ("OPEN", "BAR"):
            function = self.previous if self.previous.type == "FUNC" else None
            self.open.append(_OpenBracket(sign, position, function))
            if len(self.open) > MOST_LEVELS:
                raise too_deep(position)
        elif self.open and _CLOSERS[self.open[-1].sign] == sign:
            self.open.pop()
        else:
            raise FormulaError(f"the bracket '{sign}' has no partner.", position)
        return kind, sign

    def _number(self, digits: str, position: int) -> str:
        previous = self.previous
        if previous.type in _ENDS_A_VALUE and previous not in ("|", "}"):
            raise FormulaError(
                f"'{digits}' follows '{previous}' with no sign between. If a superscript was "
                f"lost in pasting, type {previous}^{digits}; for a product, {previous}*{digits}.",
                position,
            )
        return self._with_decimal_comma(digits, position)

    def _with_decimal_comma(self, digits: str, position: int) -> str:
        """Read 0,5 as 0.5, unless the comma may part two arguments or group thousands."""
        tail = re.match(r",(?P<decimals>[0-9]+)(?P<exponent>e[+-]?[0-9]+)?", self.text[self.at :])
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
        return number + (tail["exponent"] or "")

    def _check_letters(self) -> None:
        """Every letter must be the variable: the header's, else x, else the first letter."""
        names = [name for name, _ in self.letters]
        if not names:
            return
        variable = self.variable or ("x" if "x" in names else names[0])
        for name, start in self.letters:
            if name == variable:
                continue
            # Blame the whole of a longer word, not the first stray letter in it.
            words = re.finditer(r"\\?[^\W\d_]+", self.text)
            word = next(word for word in words if word.end() > start)
            if len(word[0]) > 2 and word[0].lstrip("\\") != name:
                raise FormulaError(
                    f"'{word[0]}' is not a known name. The functions are {', '.join(FUNCTIONS)}.",
                    self.origins[word.start()],
                )
            raise FormulaError(
                f"'{name}' has no value. The variable is {variable}: put a number for {name}.",
                self.origins[start],
            )


def tokens(text: str) -> Iterator[Token]:
    if len(text) > MOST_CHARACTERS:
        raise FormulaError(
            f"The formula has {len(text):,} characters, and the limit is {MOST_CHARACTERS:,}."
        )
    found = _Scanner(text).scan()
    if not found:
        raise FormulaError("The formula is empty. Type one such as x^2 - 2x.")
    return iter(found)
