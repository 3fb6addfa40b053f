"""From a cell's text to its number, and to how exactly that number was meant."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from .number import Number

# A number may be rounded or cut short, so it is out by anything less than its last digit.
_ERROR_IN_UNITS = 0.99
_LONGEST_NUMBER = 60
_BLANKS = {"", "-", "--", "---", '"', "''", "〃", "same", "nan", "na", "n/a", "<na>", "none"}
_DASHES = str.maketrans("−–—‐‑", "-----")
_RAISED = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")


def _pattern(point: str, thousands: str) -> re.Pattern[str]:
    return re.compile(
        rf"(?P<sign>[-+]?) ?(?P<whole>[1-9]\d{{0,2}}(?:[{thousands}'’\s]\d{{3}})+|\d*)"
        rf"(?:[{point}](?P<decimals>\d*))?"
        r"(?:(?:[eEdD]| ?[×x*·] ?10\^?)(?P<exponent>[-+]?\d{1,3}))?"
        r" ?[%*]?"  # a star may mark the better value
    )


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


@dataclass(frozen=True)
class Cell:
    """`value` is None if the text is no number. `unit` is the size of its last digit."""

    text: str
    value: float | None = None
    unit: float = 0.0
    digits: int = 0  # the significant ones

    @property
    def is_blank(self) -> bool:
        return self.text.translate(_DASHES).lower() in _BLANKS

    @property
    def is_word(self) -> bool:
        return self.value is None and not self.is_blank


def read_cell(text: str, decimal_mark: str = ".") -> Cell:
    """The mark settles what 1,234 and 1.234 mean. A cell with only one reading gets that one."""
    other_mark = "," if decimal_mark == "." else "."
    return _read(text, decimal_mark) or _read(text, other_mark) or Cell(text)


def is_number(text: str) -> bool:
    return read_cell(text).value is not None


def has_two_readings(text: str) -> bool:
    return read_cell(text, ".").value != read_cell(text, ",").value


@lru_cache(maxsize=4096)  # each cell is tried under several separators
def _read(text: str, mark: str) -> Cell | None:
    if len(text) > _LONGEST_NUMBER:
        return None
    plain = unicodedata.normalize("NFKC", _RAISED.sub(r"^\g<0>", text)).translate(_DASHES)
    if plain.lower().lstrip("+-") in ("inf", "∞"):
        return Cell(text, -math.inf if plain.startswith("-") else math.inf)
    parts = _PATTERNS[mark].fullmatch(plain)
    if not parts or not (parts["whole"] or parts["decimals"]):
        return None
    decimals = parts["decimals"] or ""
    digits = re.sub(r"\D", "", parts["whole"]) + decimals
    exponent = int(parts["exponent"] or 0) - len(decimals)
    value = float(f"{parts['sign']}{digits}e{exponent}")
    return Cell(text, value, float(f"1e{exponent}"), len(digits.lstrip("0")))


def decimal_mark_of(texts: Iterable[str]) -> str:
    """The mark that more of these cells need. If none needs either, the one that they hold."""
    needed = {".": 0, ",": 0}
    held = {".": 0, ",": 0}
    for text in texts:
        marks = [mark for mark in ".," if _read(text, mark)]
        for mark in marks:
            needed[mark] += len(marks) == 1
            held[mark] += mark in text
    return max(".,", key=lambda mark: (needed[mark], held[mark]))


def number_in(cell: Cell, peers: Sequence[Cell]) -> Number | None:
    """The cell's number, if it has one. `peers` are the cells that were printed like it.

    A spreadsheet shows 1.8000 as 1.8, so a cell as short as that is as exact as its peers.
    """
    if cell.value is None:
        return None
    unit = cell.unit
    is_short = cell.digits < 3 or cell.unit > 0.01
    if is_short:
        finite = [peer for peer in (cell, *peers) if peer.unit]
        unit = min((peer.unit for peer in finite), default=0.0)
        if cell.digits:  # its peers may keep so many significant digits, and not so many decimals
            dropped = max(2, *(peer.digits for peer in finite)) - cell.digits
            unit = max(unit, cell.unit / 10**dropped)
    return Number(cell.value, _ERROR_IN_UNITS * unit, cell.text)


def written_like(value: float, model: Number, decimal_mark: str) -> str:
    """A number with as many decimals as the one that it should replace."""
    if not math.isfinite(value) or not 0 < model.error < math.inf:
        text = f"{value:z.6g}"
    else:
        decimals = -round(math.log10(model.error))
        size = math.floor(math.log10(abs(value))) if value else 0
        if "e" in model.text.lower():
            text = f"{value:z.{min(max(size + decimals, 2), 16)}e}"
        else:
            text = f"{value:z.{max(decimals, 0)}f}"
    return text.replace(".", decimal_mark)
