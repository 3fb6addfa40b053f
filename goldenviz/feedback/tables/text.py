"""From pasted text to lines of cells, whatever separates them."""

import csv
import re
from collections.abc import Sequence

from ...errors import SearchError
from .cells import is_number
from .lines import Line, count_numbers, is_row
from .spaces import split_at_spaces, split_line

# Spaces and commas are in sentences and numbers too, so what they find counts for less.
_SEPARATORS = {"\t": 1, ";": 1, "|": 1, "&": 1, " ": 0.7, ",": 0.7}
_LINES_TRIED = 60
_LATEX_LETTERS = {"lambda": "λ", "mu": "μ", "alpha": "α", "beta": "β", "times": "×", "cdot": "×"}
_LATEX_LETTERS |= {"epsilon": "ε", "varepsilon": "ε", "dots": "...", "vdots": "...", "infty": "∞"}
_RULE = re.compile(r"[-=_+|:─━═┼│\s]*")
_LABELLED = re.compile(r"([^\s=,;:|]{1,40}) *[=:] *([-−+]?[\d.,]{0,40}\d(?:[eE][-+]?\d+)?)")


def lines_in(text: str) -> list[Line]:
    """The lines that hold anything, each as its cells."""
    texts = [_without_markup(line) for line in text.lstrip("\ufeff").splitlines()]
    texts = [line for line in texts if not _RULE.fullmatch(line)]
    if labelled := _labelled_lines(texts, least=4):
        return labelled
    tried = [line for line in texts if re.search(r"\d", line)][:_LINES_TRIED]
    separator = max(_SEPARATORS, key=lambda each: _SEPARATORS[each] * _digits_found(tried, each))
    has_rows = any(is_row(_split(line, separator)) and "=" not in line for line in tried)
    if not has_rows and (labelled := _labelled_lines(texts, least=2)):  # just the two ends
        return labelled
    if separator == " ":
        return split_at_spaces(texts)
    lines = [_split(line, separator) for line in texts]
    if separator == "\t" and _is_padded(lines):
        lines = [[cell for cell in line if cell] for line in lines]
    if separator == ",":
        _refuse_decimal_commas(lines)
    return [line for line in lines if any(line)]


def _refuse_decimal_commas(lines: Sequence[Line]) -> None:
    """Between commas, 0,50 falls apart into 0 and 50. Then a row is too many whole numbers."""
    rows = [line for line in lines if is_row(line) and count_numbers(line) >= 7]
    if not rows or any("." in cell for row in rows for cell in row):
        return
    is_padded = any(re.fullmatch(r"0\d+", cell) for row in rows for cell in row)
    if is_padded or len(rows[0]) > len(lines[0]) + 1:
        raise SearchError(
            f"In the line {','.join(rows[0])[:80]!r}, we can't tell the commas between cells from "
            "decimal commas. Separate the cells by semicolons or tabs, or use decimal points."
        )


def _without_markup(line: str) -> str:
    line = line.replace("│", "|").removesuffix(" \\")  # pandas ends a wrapped heading so
    if re.fullmatch(r"\s*\[+[^\[\]]*\]+,?\s*", line):  # a row of a list, as Python prints it
        return re.sub(r"\[|\],?", " ", line)
    if "&" in line and "|" not in line:
        line = line.replace("-\\\\", "").replace("\\\\", " ").replace("shortstack[r]", "")
        line = re.sub(r"\\([a-zA-Z]+)", lambda name: _LATEX_LETTERS.get(name[1], ""), line)
        return re.sub(r"[\\${}]", "", line)
    if line.lstrip().startswith(("\\", "{\\")):  # LaTeX that is not a row
        return ""
    if "|" in line:
        line = line.replace(r"\|", "¦").strip().removeprefix("|").removesuffix("|")
        return re.sub(r"\*\*|[`$]|\\(?=\W|_)", "", line)
    return line


def _labelled_lines(texts: Sequence[str], least: int) -> list[Line]:
    """Lines such as "a = 0, c = 1.5, d = 2.5, b = 4", as a table with headings."""
    found = []
    for text in texts:
        pairs = [pair for pair in _LABELLED.findall(text) if is_number(pair[1])]
        if len(pairs) >= least:
            found.append(dict(pairs))
    if len(found) < 2 or found[-1].keys() != found[-2].keys():
        return []
    headings = list(found[-1])
    rows = [row for row in found if len(row.keys() & headings) >= least]
    return [headings, *([row.get(name, "") for name in headings] for row in rows)]


def _split(text: str, separator: str) -> Line:
    if separator == " ":
        return split_line(text)
    if re.search(r'(^|[\t;,|&])\s*"\s*($|[\t;,|&])', text):  # a ditto mark opens no quotation
        cells = text.split(separator)
    else:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    return [cell.strip() for cell in cells]


def _digits_found(texts: Sequence[str], separator: str) -> int:
    """How much of the text is numbers in rows, if it is split in this way."""
    total = 0
    for text in texts:
        line = _split(text, separator)
        if is_row(line) and (len(line) > 1 or separator == " "):
            numbers = [cell for cell in line if count_numbers([cell])]
            total += len(re.findall(r"\d", "".join(numbers)))
    return total


def _is_padded(lines: Sequence[Line]) -> bool:
    """Whether extra tabs only line the columns up, and stand for no blank cells."""
    rows = [line for line in lines if is_row(line)]
    filled = {sum(map(bool, row)) for row in rows}
    return len(filled) == 1 and len({len(row) for row in rows}) > 1
