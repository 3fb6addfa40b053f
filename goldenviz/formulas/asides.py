"""Refuse what was pasted along with a formula: an interval, a condition, a label or a unit.

Side by side means "times", so x^2 - 2x (3.1) would otherwise be read as x^2 - 6.2x.
"""

import re

from ..errors import FormulaError
from .characters import PlainText
from .names import CONSTANTS, KNOWN

# A token as the pattern found it. Its `lastgroup` is its kind.
Piece = re.Match[str]

_LABEL = r"(?:[1-9][0-9]*(?:(?:\.[0-9]+)*|-[0-9]+)|e)"  # 3, 3.1, 3-1, or part (e)
_UNIT = r"[mshg]"  # the units that may also be a variable
_PAIR = r"[0-9]+,[0-9]+"
_LEADING = re.compile(
    rf"""[\s$]*
    (?P<aside> \( (?:{_LABEL}|{_PAIR}) \) | \[ -? [0-9][0-9.,\s]* \] | [0-9]+ [.)] )
    \s+ (?: (?!if\b)[\w(|] | \\(?!cdot|times|div) | -\S )""",
    re.VERBOSE,
)
_CONDITION = re.compile(r"(?<=\s)(?:for|on|in|over|from|where|when|with)\s|∈|\\in\b")
_POWER_OF_A_FUNCTION = re.compile(rf"(?!e|pi)(?:{KNOWN})\s*\^\s*[({{]?[0-9]+[)}}]?\s*(?:\\left)?$")


def refuse_asides(plain: PlainText, pieces: list[Piece]) -> None:
    """`pieces` are the tokens after the header."""
    kinds = [piece.lastgroup for piece in pieces]
    if word := _CONDITION.search(plain.text, pieces[0].start()):
        raise _condition(plain, word)
    if "COMPARE" in kinds and "IF" not in kinds:
        raise _condition(plain, pieces[kinds.index("COMPARE")])
    if "VAR" in kinds and (label := _LEADING.match(plain.text)):
        raise _aside(plain, *label.span("aside"), "a label or an interval")
    unit = re.search(rf"({_UNIT})\s+(\1+)$", plain.text[: pieces[-1].end()])  # 2m m
    if unit and _has_variable([piece for piece in pieces if piece.start() == unit.start()]):
        raise _aside(plain, *unit.span(2), "a unit")
    _refuse_last_bracket(plain, pieces)


def _refuse_last_bracket(plain: PlainText, pieces: list[Piece]) -> None:
    opener = _last_opener(pieces)
    if opener is None:
        return
    before, inside = pieces[:opener], pieces[opener + 1 : -1]
    if pieces[opener][0] == "{" and (not before or before[-1].lastgroup == "CLOSE"):
        return  # LaTeX's own braces, as at the end of a fraction
    start, end = pieces[opener].start(), pieces[-1].end()
    words = "".join(piece[0] for piece in inside)
    is_interval = not _has_variable(inside) and _has_two_ends(inside)
    if not before and is_interval:
        raise FormulaError(
            f"{plain.as_typed(start, end)} looks like an interval. "
            "Give its ends one at a time, or type a decimal with a point.",
            plain.origins[start],
        )
    if not _has_variable(before):
        return
    if re.fullmatch(_LABEL, words) and re.search(r"(\s--|---)\s*$", plain.text[:start]):
        raise _aside(plain, start, end, "a label after a row of dashes")
    if _awaits_a_value(plain, before[-1], start):
        return
    if is_interval:
        raise _aside(plain, start, end, "an interval")
    if re.search(r"\s|quad|\\[,;:]", plain.text[before[-1].end() : start]):
        if re.fullmatch(f"{_LABEL}|{_UNIT}", words):
            raise _aside(plain, start, end, "a label or a unit")
        if pieces[opener][0] == "[" and not _has_variable(inside):
            raise _aside(plain, start, end, "an interval")


def _last_opener(pieces: list[Piece]) -> int | None:
    """The index of the bracket that the last piece closes. (0, 1] counts as a pair."""
    depth = 0
    for index in reversed(range(len(pieces))):
        depth += {"CLOSE": 1, "OPEN": -1}.get(pieces[index].lastgroup or "", 0)
        if depth <= 0:
            return index if depth == 0 and pieces[index].lastgroup == "OPEN" else None
    return None


def _has_variable(pieces: list[Piece]) -> bool:
    return any(piece.lastgroup == "VAR" for piece in pieces)


def _has_two_ends(pieces: list[Piece]) -> bool:
    """Whether a comma or the like parts these pieces, outside any inner bracket."""
    depth = 0
    for piece in pieces:
        depth += {"OPEN": 1, "CLOSE": -1}.get(piece.lastgroup or "", 0)
        if depth == 0 and piece[0] in (",", ";", ":"):
            return True
    return False


def _awaits_a_value(plain: PlainText, last: Piece, start: int) -> bool:
    """Whether a bracket at `start` belongs to what is before it, as after + or sin or sin^2."""
    if last.lastgroup == "NAME":
        return last[0].lstrip("\\") not in CONSTANTS
    if last.lastgroup in ("NUMBER", "CLOSE"):
        return bool(_POWER_OF_A_FUNCTION.search(plain.text[:start]))
    return last.lastgroup not in ("VAR", "BAR", "COMMA", "OTHER")


def _aside(plain: PlainText, start: int, end: int, kind: str) -> FormulaError:
    return FormulaError(
        f"{plain.as_typed(start, end)} looks like {kind}. "
        "Type the formula without it, or use * if you mean to multiply.",
        plain.origins[start],
    )


def _condition(plain: PlainText, sign: Piece) -> FormulaError:
    return FormulaError(
        f"'{sign[0].strip()}' looks like part of a condition. "
        "Type the formula alone, and give the interval separately.",
        plain.origins[sign.start()],
    )
