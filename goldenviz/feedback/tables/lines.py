"""From pasted text to lines of cells, whatever separates them."""

import csv
import re
from collections.abc import Sequence

from ...errors import SearchError
from .cells import is_number, read_cell

Line = list[str]
Span = tuple[int, int]

# Spaces and commas are in sentences and numbers too, so what they find counts for less.
_SEPARATORS = {"\t": 1, ";": 1, "|": 1, "&": 1, " ": 0.7, ",": 0.7}
_LINES_TRIED = 60
_LATEX_LETTERS = {"lambda": "λ", "mu": "μ", "alpha": "α", "beta": "β", "times": "×", "cdot": "×"}
_LATEX_LETTERS |= {"epsilon": "ε", "varepsilon": "ε", "dots": "...", "vdots": "...", "infty": "∞"}
_RULE = re.compile(r"[-=_+|:─━═┼│\s]*")
_PAIR = re.compile(r"[\[(]\s*([^\[\]();]{1,60}?)\s*(?:;|,\s)\s*([^\[\]();]{1,60}?)\s*[\])]")
_TIGHT_PAIR = re.compile(r"[\[(]([^,]{1,60}),([^,]{1,60})[\])]")
_LABELLED = re.compile(r"([^\s=,;:|]{1,40}) *[=:] *([-−+]?[\d.,]{0,40}\d(?:[eE][-+]?\d+)?)")


def lines_in(text: str) -> list[Line]:
    """The lines that hold anything, each as its cells."""
    texts = [_without_markup(line) for line in text.lstrip("\ufeff").splitlines()]
    texts = [line for line in texts if not _RULE.fullmatch(line)]
    if labelled := _labelled_lines(texts):
        return labelled
    tried = [line for line in texts if re.search(r"\d", line)][:_LINES_TRIED]
    separator = max(_SEPARATORS, key=lambda each: _SEPARATORS[each] * _digits_found(tried, each))
    if separator == " ":
        return _split_at_spaces(texts)
    lines = [_split(line, separator) for line in texts]
    if separator == "\t" and _is_padded(lines):
        lines = [[cell for cell in line if cell] for line in lines]
    return [line for line in lines if any(line)]


def pair_in(text: str) -> tuple[str, str] | None:
    """The two numbers of a cell such as [0.9, 2.4]."""
    pair = _PAIR.fullmatch(text) or _TIGHT_PAIR.fullmatch(text)
    return (pair[1], pair[2]) if pair and is_number(pair[1]) and is_number(pair[2]) else None


def count_numbers(line: Line) -> int:
    return sum(2 if pair_in(text) else is_number(text) for text in line)


def is_row(line: Line) -> bool:
    """Whether this is a row of numbers, and not a heading or a sentence."""
    numbers = count_numbers(line)
    words = [text for text in line if read_cell(text).is_word and not pair_in(text)]
    words = [word for word in words if not re.fullmatch(r"\[\d+,?\]", word)]  # R's name for a row
    length = sum(len(word.split()) for word in words)
    if numbers >= 4:  # a row may end with a remark of any length
        return is_number(line[0]) or length <= 1.5 * numbers
    return numbers > length


def _without_markup(line: str) -> str:
    line = line.replace("│", "|")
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


def _labelled_lines(texts: Sequence[str]) -> list[Line]:
    """Lines such as "a = 0, c = 1.5, d = 2.5, b = 4", as a table with headings."""
    found = []
    for text in texts:
        pairs = [pair for pair in _LABELLED.findall(text) if is_number(pair[1])]
        if len(pairs) >= 4:
            found.append(dict(pairs))
    if len(found) < 2 or found[-1].keys() != found[-2].keys():
        return []
    headings = list(found[-1])
    rows = [row for row in found if row.keys() == set(headings)]
    return [headings, *([row[name] for name in headings] for row in rows)]


def _split(text: str, separator: str) -> Line:
    if separator == " ":
        return [text[start:end] for start, end in _spans(text)]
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


def _spans(text: str) -> list[Span]:
    """Where each cell is. Words one space apart, such as "c and d", make one cell."""
    spans: list[Span] = []
    follows_a_word = False
    for piece in re.finditer(rf"{_PAIR.pattern}(?!\S)|\S+", text):
        is_word = read_cell(piece[0]).is_word and not pair_in(piece[0])
        if is_word and follows_a_word and piece.start() == spans[-1][1] + 1:
            spans[-1] = spans[-1][0], piece.end()
        else:
            spans.append(piece.span())
        follows_a_word = is_word
    return spans


def _split_at_spaces(texts: Sequence[str]) -> list[Line]:
    """Each run of rows is split as a whole, since only its layout shows a blank cell."""
    lines: list[Line] = []
    heading = ""
    rows: list[str] = []
    for text in [*(text.expandtabs() for text in texts), ""]:
        if is_row(_split(text, " ")):
            rows.append(text)
            continue
        if rows:
            lines += _split_block(heading, rows)
        elif heading:
            lines.append([heading.strip()])
        heading, rows = text, []
    return lines


def _split_block(heading: str, texts: Sequence[str]) -> list[Line]:
    rows = [_split(text, " ") for text in texts]
    columns = _aligned_columns(texts)
    if len({len(row) for row in rows}) > 1:
        rows = _with_blanks(texts, rows, columns)
    if not heading:
        return rows
    width = max(map(len, rows))
    wide_apart = re.split(r"\s{2,}", heading.strip())
    for names in (wide_apart, heading.split()):
        if len(names) == width:
            return [names, *rows]
    if len(columns) == width and (names := _headings_over(heading, columns)):
        return [names, *rows]
    names = heading.split()
    return [names if len(names) == width - 1 else [heading.strip()], *rows]


def _aligned_columns(texts: Sequence[str]) -> list[Span]:
    """The stretches that the cells cover, or none if they don't stand under one another."""
    columns: list[Span] = []
    for start, end in sorted({span for text in texts for span in _spans(text)}):
        if columns and start < columns[-1][1]:
            columns[-1] = columns[-1][0], max(end, columns[-1][1])
        else:
            columns.append((start, end))
    crowded = any(
        count_numbers(text[start:end].split()) > 2 for text in texts for start, end in columns
    )
    fullest = max(len(_spans(text)) for text in texts)
    return [] if crowded or not fullest <= len(columns) <= fullest + 2 else columns


def _with_blanks(texts: Sequence[str], rows: list[Line], columns: Sequence[Span]) -> list[Line]:
    """Rows of unequal length. Where their blanks are must be plain to see."""
    is_spaced_out = all(
        "  " in text.strip() or len(row) < 3 for text, row in zip(texts, rows, strict=True)
    )
    if columns and is_spaced_out:
        return [[text[start:end].strip() for start, end in columns] for text in texts]
    most = max(map(count_numbers, rows))
    long_rows = [i for i, row in enumerate(rows) if count_numbers(row) >= 4]
    for i in range(min(long_rows, default=0), len(rows) - 1):
        if long_rows and count_numbers(rows[i]) < most and len(rows[i]) < max(map(len, rows)):
            raise SearchError(
                f"The line {texts[i].strip()[:80]!r} has {count_numbers(rows[i])} numbers where "
                f"another has {most}, and we can't tell which are left out. "
                "Put a dash in each empty cell, or separate the cells by tabs or semicolons."
            )
    return rows


def _headings_over(heading: str, columns: Sequence[Span]) -> Line:
    """Each word goes to the column that it stands over. None, if they don't stand over columns."""
    names = [""] * len(columns)
    for word in re.finditer(r"\S+", heading):
        gaps = [max(start - word.end(), word.start() - end) for start, end in columns]
        nearest = gaps.index(min(gaps))
        if gaps[nearest] >= 0 and word.start() > columns[nearest][1]:
            nearest += 1  # the first word of a long heading, or a heading over nothing
        if nearest < len(names):
            names[nearest] = f"{names[nearest]} {word[0]}".strip()
    return names if all(names[1:]) else []
