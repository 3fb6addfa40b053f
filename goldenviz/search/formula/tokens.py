"""Cut a formula into tokens, folding the many spellings of each thing into one."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from lark import Token

from ..inputs import SearchError
from .terms import ALIASES, CONSTANTS, FUNCTIONS

MOST_CHARACTERS = 1000
MOST_LEVELS = 25


class FormulaError(SearchError):
    """A formula can't be read. `position` counts characters from 0, or is None."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message if position is None else f"Character {position + 1}: {message}")
        self.position = position


def ambiguous(what: str, first: str, second: str, position: int | None) -> FormulaError:
    return FormulaError(f"{what} could mean {first} or {second}. Type the one you mean.", position)


def too_deep(position: int | None) -> FormulaError:
    return FormulaError(f"this is nested more than {MOST_LEVELS} levels deep.", position)


_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ˣ"
_LOOKALIKES = {
    "-": "−–—‐‑‒",
    "*": "×·⋅∙•∗",
    "/": "÷⁄∕",
    "|": "∣│",
    "^": "ˆ",
    "pi ": "π",
    "sqrt!": "√",
    "<=": "≤",
    ">=": "≥",
    "": "\u200b\u200c\u200d\u2060\u2061\u2062\ufeff\u00ad",
}
_PLAIN = {char: plain for plain, chars in _LOOKALIKES.items() for char in chars}
_LETTER = r"(?:theta|alpha|[^\W\d_])"
_HEADER = re.compile(
    rf"[\s$]*(?:(?:[a-z]\w*\s*(?:\(\s*\\?(?P<named>{_LETTER})\s*\))?\s*(?::=|=(?!=)|<-))\s*)?"
    rf"(?:lambda\s+(?P<python>{_LETTER})\s*:|(?:@|function|\\)\s*\(\s*(?P<other>{_LETTER})\s*\))?"
)
_NAMES = "|".join(sorted([*FUNCTIONS, *ALIASES, *CONSTANTS], key=len, reverse=True))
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


def _plain(text: str) -> tuple[str, list[int]]:
    """The text in plain lower-case characters, and where each of them came from."""
    pieces = []
    for match in re.finditer(f"([{_SUPERSCRIPTS}]+)|.", text, re.DOTALL):
        # Superscripts go first: normalising alone would turn x² into x2.
        piece = _PLAIN.get(match[0], unicodedata.normalize("NFKC", match[0]))
        piece = "".join(_PLAIN.get(char, char) for char in piece.lower())
        if match[1]:
            piece = f"^({piece})"
        elif "VULGAR" in unicodedata.name(match[0], ""):
            if text[: match.start()].rstrip()[-1:].isdigit():
                raise FormulaError("write a mixed number as a decimal, such as 1.5.", match.start())
            piece = f"({piece})"
        pieces += [(char, match.start()) for char in piece]
    return "".join(char for char, _ in pieces), [*(at for _, at in pieces), len(text)]


@dataclass(frozen=True)
class _Open:
    bracket: str
    position: int
    function: str | None


class _Scanner:
    def __init__(self, text: str) -> None:
        self.text, self.origin = _plain(text)
        header = _HEADER.match(self.text)
        assert header  # every part of it is optional
        if re.match(r"\s*x\s*=", self.text):
            raise FormulaError("this is an equation, not a function. Type f(x) alone.")
        self.at = header.end()
        self.variable = header["python"] or header["other"] or header["named"]
        self.tokens: list[Token] = []
        self.open: list[_Open] = []
        self.letters: list[tuple[str, int]] = []

    def scan(self) -> list[Token]:
        while match := _TOKEN.match(self.text, self.at):
            start, self.at = match.span()
            if match.lastgroup != "SKIP":
                kind, value = self._classify(match.lastgroup or "", match[0].lstrip("\\"), start)
                self.tokens.append(Token(kind, value, start_pos=self.origin[start]))
        if self.open:
            raise FormulaError(
                f"the bracket '{self.open[-1].bracket}' is never closed.", self.open[-1].position
            )
        self._check_letters()
        return self.tokens

    def _classify(self, kind: str, value: str, start: int) -> tuple[str, str]:
        position = self.origin[start]
        previous = self.tokens[-1] if self.tokens else Token("", "")
        if kind == "NUMBER":
            if previous.type in _ENDS_A_VALUE - {"UNBAR"} and previous != "}":
                raise FormulaError(
                    f"'{value}' follows '{previous}' with no sign between. If a superscript was "
                    f"lost in pasting, type {previous}^{value}; for a product, {previous}*{value}.",
                    position,
                )
            return kind, self._with_decimal_comma(value, position)
        if kind == "NAME":
            if value[-1].isdigit() and re.match(r"[\w.]", self.text[self.at :]):
                rest = re.split(r"[^\w.]", self.text[self.at :])[0]
                raise ambiguous(
                    value + rest, f"{value}({rest})", f"ln({value[3:]}{rest})", position
                )
            return "CONST" if value in CONSTANTS else "FUNC", ALIASES.get(value, value)
        if kind == "BASE":
            return "FUNC", re.sub("[{}]", "", value)
        if kind == "VAR":
            self.letters.append((value, start))
        if kind == "BAR":
            closes = previous.type in _ENDS_A_VALUE and self.open and self.open[-1].bracket == "|"
            kind, value = "UNBAR" if closes else "BAR", "|"
        if kind in ("OPEN", "BAR"):
            self.open.append(_Open(value, position, previous if previous.type == "FUNC" else None))
            if len(self.open) > MOST_LEVELS:
                raise too_deep(position)
        if kind in ("CLOSE", "UNBAR") and (
            not self.open or _CLOSERS[self.open.pop().bracket] != value
        ):
            raise FormulaError(f"the bracket '{value}' has no partner.", position)
        if kind == "OTHER":
            if value == "=":
                raise FormulaError(
                    "this is an equation, not a function. Type f(x) alone.", position
                )
            raise FormulaError(f"{self.text[start : self.at]!r} has no meaning here.", position)
        return kind, value.lstrip(".") if kind in ("POW", "MUL", "DIV") else value

    def _with_decimal_comma(self, digits: str, position: int) -> str:
        tail = re.match(r",([0-9]+)(e[+-]?[0-9]+)?", self.text[self.at :])
        inside = self.open[-1].function if self.open else None
        if not tail or not digits.isdigit() or inside in ("pow", "min", "max"):
            return digits
        decimal = f"{digits}.{tail[1]}"
        if inside == "ln" and int(digits):
            raise ambiguous(digits + tail[0], decimal, f"{digits}, {tail[1]} (a base)", position)
        if len(tail[1]) == 3 and len(digits) <= 3 and int(digits):
            raise ambiguous(digits + tail[0], decimal, digits + tail[1], position)
        self.at += tail.end()
        return decimal + (tail[2] or "")

    def _check_letters(self) -> None:
        names = [name for name, _ in self.letters]
        variable = self.variable or ("x" if "x" in names or not names else names[0])
        for name, start in self.letters:
            word = next(m for m in re.finditer(r"\\?[^\W\d_]+", self.text) if m.end() > start)
            # Blame the whole of a longer word, not the first stray letter in it.
            if name != variable and len(word[0]) > 2 and word[0].lstrip("\\") != name:
                raise FormulaError(
                    f"'{word[0]}' is not a known name. The functions are {', '.join(FUNCTIONS)}.",
                    self.origin[word.start()],
                )
            if name != variable:
                raise FormulaError(
                    f"'{name}' has no value. The variable is {variable}: put a number for {name}.",
                    self.origin[start],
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
