"""Cut a formula into the grammar's tokens, and fold the many spellings of each thing into one."""

import re
from typing import NamedTuple

from lark import Token

from ..errors import FormulaError
from .characters import FRACTIONS, PlainText, ambiguous
from .terms import FUNCTIONS

MAX_CHARACTERS = 1000

_ALIASES = {
    "log": "ln",
    "lg": "log10",
    "log_10": "log10",
    "log_2": "log2",
    "tg": "tan",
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
_FUNCTION = "|".join(sorted([*FUNCTIONS, *_ALIASES], key=len, reverse=True))
_LETTER = rf"(?:theta|alpha|[^\W\d_{FRACTIONS}])"

# What may stand before the formula itself. Every part of it is optional.
_HEADER = re.compile(
    rf"""
    [\s$]*
    (?:
        # The left side of x = cos x, ln(x) = x - 2 or lnx = x - 2 names no new function.
        (?! x\s*= | (?:log|{"|".join(FUNCTIONS)}) (?: x\b | \s* (?:\\left)? \( ) )
        (?P<name> [a-z]\w* (?: (?<=_) \{{ \w+ \}} )? ) \s*  # f(t) =   or   y :=   or   f <-
        (?: (?:\\left)? \( \s* \\? (?P<named>{_LETTER}) \s* (?:\\right)? \) )? \s*
        (?: := | =(?!=) | <- ) \s*
      | (?P<spreadsheet> = ) (?!=)
    )?
    (?:
        lambda \s+ (?P<python>{_LETTER}) \s* :              # lambda t:
      | (?: @ | function | \\ ) \s*                         # @(t)   or   function(t)
        \( \s* (?P<matlab>{_LETTER}) \s* \)
    )?
    """,
    re.VERBOSE,
)

# Each kind of piece. Where two match, the earlier wins.
_PATTERNS = {
    "SKIP": r"\s+|\$|;\s*$|(?<!\.)\.[\s$]*$|\\[,;:! ]|\\(?:left|right|q?quad|mathrm|displaystyle)"
    r"|(?:np|numpy|math)\.",
    "NUMBER": r"(?:[0-9]+(?:,[0-9]+(?:\.[0-9]+)?|\.(?![*/^])[0-9]*)?|\.[0-9]+)(?:e[+-]?[0-9]+)?"
    rf"|[{FRACTIONS}]",
    "POW": r"\.?\^|\*\*",
    "MUL": r"\.?\*|\\cdot|\\times",
    "DIV": r"\.?/|\\div",
    "ADD": r"[+-]",
    "COMPARE": r"[<>]=?",
    "CONDITION": r"(?<=\s)(?:for|on|in|over|from|where|when|with)(?=\s)|∈|\\in\b",
    "_IF": r"if\b",
    "_ELSE": r"else\b",
    "_FRAC": r"\\[dt]?frac",
    "_ROOT": r"√|\\sqrt(?=\s*(?:\w|√|\\pi))",  # with no braces, \sqrt reaches as far as √
    "_NTH_ROOT": r"\\sqrt(?=\s*\[)",
    "OPEN": r"[(\[{]",
    "_CLOSE": r"[)\]}]",
    "_BAR": r"\||\\[lr]?vert",
    "_COMMA": r",",
    # Names that we don't know, but which start like one that we do. "sine x" is not sin(e*x).
    "UNKNOWN": r"\\?(?:sech|csch|co(?:sec|t)h|a(?:rc)?(?:sin|cos|tan)h|sinc|cotg|(?:sin|cos|tan)d)"
    r"(?![a-z])|\\?(?:sin|log)e(?!xp|\s*(?:\^|\*\*))|expm1|log1p|\\e(?!xp)[a-z]+",
    # The number in exp2(x), sin2 x, log 3 x or log2x may be part of a name, a power or a base.
    "NUMBERED": rf"\\?(?!log_|log(?:2|10)(?![0-9]))(?:log\s*|{_FUNCTION})[0-9]+"
    rf"(?=\s*[(\[{{]|\s+\\?{_LETTER}(?![a-z]))|\\?log(?:2|10)[\w.√]+",
    "FUNC": rf"\\?(?:log_(?:[0-9]+(?![.,]?[0-9])|\{{[0-9]+\}})|(?!log_)(?:{_FUNCTION})|log)",
    "CONST": r"\\?(?:pi|e)",
    "VAR": rf"\\(?:theta|alpha)|{_LETTER}",
    "EQUALS": r"=",
    "SUBSCRIPT": r"_",
    "OTHER": r"\\[a-z]+|.",
}
_PIECE = re.compile("|".join(f"(?P<{kind}>{rule})" for kind, rule in _PATTERNS.items()), re.DOTALL)
# The kinds that are always a mistake.
_REFUSALS = {
    "UNKNOWN": "'{}' is not a known name. The functions are " + ", ".join(sorted(FUNCTIONS)) + ".",
    "NUMBERED": "'{}' is not a known function. Its number may be a base, a power or a factor, "
    "so type it like log_3(x), 2^x, sin(x)^2 or sin(2*x).",
    "EQUALS": "this is an equation, not a function. Type f(x) alone.",
    "SUBSCRIPT": "a subscript or _ can only give a logarithm's whole base, as in log_3(x). "
    "Call the variable x, and type any other base as in ln(x)/ln(2.5).",
    "OTHER": "'{}' has no meaning here.",
}
_ENDS_A_VALUE = {"NUMBER", "VAR", "CONST", "_CLOSE", "_UNBAR"}
_STARTS_A_VALUE = {"NUMBER", "VAR", "CONST", "FUNC", "OPEN", "_BAR", "_ROOT", "_FRAC", "_NTH_ROOT"}


class _Piece(NamedTuple):
    """A stretch of the plain text that will be a token."""

    kind: str
    text: str
    start: int
    end: int
    origin: int  # the position of its start in the text as it was typed
    gap: str  # what was skipped just before it
    bracket: int  # where the innermost bracket round it opens, or -1. No bracket is inside itself


def _cut(plain: PlainText, start: int) -> list[_Piece]:
    """Cut the plain text into pieces."""
    pieces = []
    gap, brackets = "", [-1]
    for match in _PIECE.finditer(plain.text, start):
        kind = str(match.lastgroup)
        if kind == "SKIP":
            gap += match[0]
            continue
        if kind == "_CLOSE" and len(brackets) > 1:
            brackets.pop()
        origin = plain.origins[match.start()]
        pieces.append(_Piece(kind, match[0], *match.span(), origin, gap, brackets[-1]))
        if kind == "OPEN":
            brackets.append(match.start())
        gap = ""
    return pieces


class Scanner:
    """Read a formula's `tokens`, its `variable` and whether it `is_spreadsheet`, or else raise."""

    def __init__(self, typed: str) -> None:
        if not isinstance(typed, str):
            raise FormulaError(f"A formula is text, such as 'x^2 - 2x', not {typed!r}.")
        if len(typed) > MAX_CHARACTERS:
            raise FormulaError(
                f"The formula has {len(typed):,} characters, and the limit is {MAX_CHARACTERS:,}."
            )
        self.plain = plain = PlainText(typed)
        header = _HEADER.match(plain.text)
        assert header
        self.is_spreadsheet = bool(header["spreadsheet"])
        self._pieces = pieces = _cut(plain, header.end())
        if not pieces:
            raise FormulaError("The formula is empty. Type one such as x^2 - 2x.")
        if aside := _find_aside(plain.text, pieces):
            raise FormulaError(
                f"'{plain.as_typed(*aside)}' looks like an interval, a condition, a label or a "
                "unit. Leave it out. If you mean a product or a decimal, type * or a point.",
                plain.origins[aside[0]],
            )

        self.tokens: list[Token] = []
        self._previous = Token("", "")
        # The open brackets, each with the token before it, which may be a function's name.
        self._open: list[tuple[_Piece, Token]] = []
        for piece in pieces:
            self._read(piece)
        if self._open:
            opener, _ = self._open[-1]
            raise FormulaError(f"the bracket '{opener.text}' is never closed.", opener.origin)
        self.variable = _find_variable(plain, header, pieces)

    def _add(self, kind: str, value: str, piece: _Piece) -> None:
        """Add a token."""
        if "\n" in piece.gap and self._previous.type in _ENDS_A_VALUE and kind in _STARTS_A_VALUE:
            raise FormulaError(
                "a new line starts with no sign. If a fraction or a power came apart in "
                "pasting, type it with / or ^; for a product, type *.",
                piece.origin,
            )
        self._previous = Token(kind, value, piece.origin)
        self.tokens.append(self._previous)

    def _read(self, piece: _Piece) -> None:
        """Turn a piece into a token, if it may stand where it does."""
        kind, value = piece.kind, piece.text.lstrip("\\")
        if kind in _REFUSALS:
            raise FormulaError(_REFUSALS[kind].format(piece.text), piece.origin)
        if value == "log" and self.is_spreadsheet:
            raise ambiguous("after =, log", "ln", "log10")
        if kind == "NUMBER":
            value = self._read_number(piece)
        elif kind == "FUNC":
            name = re.sub("[{}]", "", value)  # log_{3} is the function log_3
            value = _ALIASES.get(name, name)
        elif kind in ("OPEN", "_CLOSE", "_BAR"):
            kind = self._read_bracket(piece)
        elif kind == "_FRAC":
            self._refuse_mixed_number(piece)
        self._add(kind, value, piece)

    def _read_bracket(self, piece: _Piece) -> str:
        """Open or close a bracket, and return its kind. The same sign opens and closes |x|."""
        opener = self._open[-1][0] if self._open else piece._replace(kind="")
        if piece.kind == opener.kind == "_BAR" and self._previous.type in _ENDS_A_VALUE:
            self._open.pop()
            return "_UNBAR"
        if piece.kind != "_CLOSE":
            self._open.append((piece, self._previous))
        elif opener.text + piece.text in ("()", "[]", "{}"):
            self._open.pop()
        else:
            raise FormulaError(f"the bracket '{piece.text}' has no partner.", piece.origin)
        return piece.kind

    def _read_number(self, piece: _Piece) -> str:
        """Return a number with a decimal point. A comma in it may instead part two arguments."""
        previous, typed, text = self._previous, piece.text, self.plain.text
        is_apart = previous == "}" or (previous.type == "_UNBAR" and text[piece.start - 1] != "|")
        if previous.type in _ENDS_A_VALUE and not is_apart:
            raise FormulaError(
                f"'{typed}' follows '{previous}' with no sign between. If a superscript was lost "
                f"in pasting, type {previous}^{typed}. Otherwise type the * or + that you mean.",
                piece.origin,
            )
        whole, comma, rest = typed.partition(",")
        if not comma:
            return typed

        decimal = f"{whole}.{rest}"
        function = self._open[-1][1] if self._open else ""
        if function in ("pow", "min", "max"):
            commas = [p for p in self._pieces if p.text == "," and p.bracket == piece.bracket]
            if any(text[p.end :][:1].isspace() for p in commas):  # as in max(x, 0,5)
                raise ambiguous(typed, decimal, f"{whole}, {rest}")
            self._add("NUMBER", whole, piece)
            self._add("_COMMA", comma, piece)
            return rest
        if "." in rest:
            raise FormulaError(
                f"{typed} has both a comma and a point. Type a space after a comma that parts "
                "two arguments, and no comma between thousands.",
                piece.origin,
            )
        if int(whole) and function == "ln":
            raise ambiguous(typed, decimal, f"{whole}, {rest} (a base)")
        if int(whole) and re.match(r"[0-9]{1,3},[0-9]{3}(?![0-9])", typed):
            raise ambiguous(typed, decimal, whole + rest)
        # Whoever writes a half as 0,5 may write a thousand as 1.000.
        if point := re.search(r"(?<![0-9])([1-9][0-9]{0,2})\.([0-9]{3})(?![0-9])", text):
            what = f"beside a decimal comma, {point[0]}"
            raise ambiguous(what, point.expand(r"\1,\g<2>0"), point.expand(r"\1\2"))
        return decimal

    def _refuse_mixed_number(self, frac: _Piece) -> None:
        r"""Refuse 2\frac{1}{2}, which is two and a half in one book, and a product in another."""
        parts = re.match(r"\s*\{\s*([0-9]+)\s*\}\s*\{\s*([0-9]+)\s*\}", self.plain.text[frac.end :])
        is_exponent = len(self.tokens) > 1 and self.tokens[-2].type == "POW"
        if parts and self._previous.isdigit() and not is_exponent:
            whole, part = self._previous, parts.expand(r"\1/\2")
            raise ambiguous("this", f"({whole} + {part})", f"{whole}*{part}")


def _find_variable(plain: PlainText, header: re.Match[str], pieces: list[_Piece]) -> str:
    """Return the header's variable, else x, else the first letter. Refuse any other letter."""
    letters = {p: plain.as_typed(p.start, p.end).lstrip("\\") for p in pieces if p.kind == "VAR"}
    declared = None
    if header.lastgroup in ("named", "python", "matlab"):
        declared = plain.as_typed(*header.span(header.lastgroup))
    xs = [name for name in ("x", "X") if name in letters.values()]
    variable = declared or [*xs, *letters.values(), "x"][0]

    # E^x is the exponential. Any other E may well be an energy, or some other quantity.
    es = [piece for piece in pieces if piece.text in ("e", r"\e")]
    capitals = [piece for piece in es if plain.as_typed(piece.start, piece.end).isupper()]
    are_bases = all(re.match(r"\s*(\.?\^|\*\*)", plain.text[piece.end :]) for piece in capitals)
    is_unclear = capitals and not (are_bases and letters and capitals == es)
    if is_unclear or PlainText(variable).text == "e":
        raise FormulaError(
            "e or E could mean 2.718… or a quantity of your own. Type e for the first. "
            "For the second, type a number, or call the variable something else, such as x."
        )

    for piece, letter in letters.items():
        if letter == variable:
            continue
        # Blame the whole of a longer word, not the first stray letter in it.
        word = next(w for w in re.finditer(r"\\?[^\W\d_]+", plain.text) if w.end() >= piece.end)
        if len(word[0]) > 2 and word[0] != piece.text:
            raise FormulaError(_REFUSALS["UNKNOWN"].format(word[0]), plain.origins[word.start()])
        raise FormulaError(
            f"'{letter}' has no value. The variable is {variable}: put a number for {letter}, "
            f"leave it out if it is a unit, or type {variable} if they are the same.",
            piece.origin,
        )
    if header["name"] and not declared and plain.as_typed(*header.span("name")) == variable:
        raise FormulaError(_REFUSALS["EQUALS"])  # t = t^2, or x<-1
    return variable


# An aside is what was pasted along with a formula: an interval, a condition, a label or a unit.
# Side by side means "times", so x^2 - 2x (3.1) would otherwise be read as x^2 - 6.2x.
_LABEL = r"(?:[1-9][0-9]*(?:(?:\.[0-9]+)*|-[0-9]+)|e)"  # 3, 3.1, 3-1, or part (e)
_UNIT = r"[mshg]"  # the units that may also be a variable
_LEADING_ASIDE = re.compile(
    rf"""[\s$]*
    ( \( (?:{_LABEL}|[0-9]+,[0-9]+) \) | \[ -? [0-9][0-9.,\s]* \] | [0-9]+ [.)] )
    \s+ (?: (?!if\b)[\w(|√] | \\(?!cdot|times|div) | -\S )""",
    re.VERBOSE,
)
_POWER_OF_A_FUNCTION = re.compile(rf"(?!e)(?:{_FUNCTION})\s*\^\s*[({{]?[0-9]+[)}}]?$")


def _find_aside(text: str, pieces: list[_Piece]) -> tuple[int, int] | None:
    """Return where an aside starts and ends, if there is one."""
    kinds = [piece.kind for piece in pieces]
    for piece in pieces:
        if piece.kind == "CONDITION" or (piece.kind == "COMPARE" and "_IF" not in kinds):
            return piece.start, piece.end
    if "VAR" in kinds and (label := _LEADING_ASIDE.match(text)):
        return label.span(1)
    last = pieces[-1]
    if unit := re.search(rf"(?<![a-z])({_UNIT})\s+(\1+)$", text[: last.end]):  # 2m m
        return unit.span(2)
    # (0, 1] counts as a pair of brackets.
    openers = [i for i, p in enumerate(pieces) if p.kind == "OPEN" and p.bracket == last.bracket]
    if last.kind == "_CLOSE" and openers and _is_aside(text, pieces, openers[-1]):
        return pieces[openers[-1]].start, last.end
    return None


def _is_aside(text: str, pieces: list[_Piece], index: int) -> bool:
    """Tell whether the last bracket, which opens at pieces[index], is an aside."""
    before, opener, inside = pieces[:index], pieces[index], pieces[index + 1 : -1]
    if opener.text == "{" and (not before or before[-1].kind == "_CLOSE"):
        return False  # LaTeX's own braces, as at the end of a fraction
    words = "".join(piece.text for piece in inside)
    outermost = "".join(piece.text for piece in inside if piece.bracket == opener.start)
    is_constant = all(piece.kind != "VAR" for piece in inside)
    is_interval = is_constant and bool(re.search("[,;:]", outermost))
    if all(piece.kind != "VAR" for piece in before):
        return is_interval and not before
    if re.fullmatch(_LABEL, words) and re.search(r"(\s--|---)\s*$", text[: opener.start]):
        return True
    # After + or sin or sin^2, a bracket belongs to the formula.
    last = before[-1]
    follows_a_value = last.kind in {*_ENDS_A_VALUE, "_BAR", "_COMMA", "OTHER"}
    if not follows_a_value or _POWER_OF_A_FUNCTION.search(text[: last.end]):
        return False
    is_label = re.fullmatch(f"{_LABEL}|{_UNIT}", words) or (is_constant and opener.text == "[")
    return is_interval or bool(is_label and re.search(r"\s|quad|\\[,;:]", opener.gap))
