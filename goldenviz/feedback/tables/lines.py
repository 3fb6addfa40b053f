"""A line of cells, and whether it is a row of numbers."""

import re

from .cells import is_number, read_cell

Line = list[str]

PAIR = re.compile(r"[\[(]\s*([^\[\]();]{1,60}?)\s*(?:;|,\s)\s*([^\[\]();]{1,60}?)\s*[\])]")
_TIGHT_PAIR = re.compile(r"[\[(]([^,]{1,60}),([^,]{1,60})[\])]")


def pair_in(text: str) -> tuple[str, str] | None:
    """The two numbers of a cell such as [0.9, 2.4]."""
    pair = PAIR.fullmatch(text) or _TIGHT_PAIR.fullmatch(text)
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
