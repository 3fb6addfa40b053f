"""Reshape plain text into a table: headings, rows of cells, and the lines under them."""

import csv
import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

from ...errors import SearchError
from .cells import NUMBER, RESULT, Cell, read_cells
from .headings import STEPS, look_up
from .text import MAX_COLUMNS, MAX_ROWS, TOO_LONG

Row = list[str]

_ONE_NUMBER = re.compile(rf"\W*{NUMBER}(‥{NUMBER})?\D{{0,6}}")
_LABEL = re.compile(r"\W*[^\W\d]")
_LABELLED_NUMBER = re.compile(r"[=:]\s*\[?[-+]?\.?\d")
_WORDS_OR_NUMBER = re.compile(r"(?:(?!\W*\d)\S+ (?=[^\W\d]))*[^\s,]*[^\s,;\[\]]\S*")
# MATLAB announces a further piece. R and pandas indent its headings, and LaTeX repeats "step".
_NEXT_PIECE = re.compile(r"\s*Columns? \d.*| {2,}[^<>=.,:]*|step &.*|(\S[^\t]*\t){2}.+")
_SETTINGS = ("method", "cautions", "tol")  # columns that hold no work
_MATLAB_SCALE = re.compile(r"1\.0+e([-+]\d+) \*")


class Table(NamedTuple):
    headings: Sequence[str]  # blank where there is none
    rows: Sequence[Sequence[Cell]]
    notes: Sequence[str]  # the lines under it
    remark: str = ""  # on which of several tables this is

    def column(self, i: int) -> list[Cell]:
        return [row[i] for row in self.rows]

    def numeric_columns(self) -> list[int]:
        return [i for i in range(len(self.headings)) if any(x.is_number for x in self.column(i))]


def read_tables(text: str) -> list[Table]:
    """Return the text's table. A sheet's key has one for each problem."""
    scale = _MATLAB_SCALE.search(text)
    lines = [line for line in _MATLAB_SCALE.sub("", text).split("\n") if line.strip(" \t,;|")]
    (headings, *rows), notes = _read_rows(lines)
    if len(rows) > MAX_ROWS or len(headings) > MAX_COLUMNS:
        raise SearchError(TOO_LONG)

    parts, first = [rows], 0
    if steps := list(filter(_is_step, headings)):
        first = headings.index(steps[0])
        numbered = [row for row in rows if row[first].isdigit()]
        starts = [i for i, row in enumerate(numbered) if row[first] == numbered[0][first] in "01"]
        problems = [numbered[i:j] for i, j in pairwise([*starts, None])]
        if len(problems) > 1 and min(map(len, problems)) > 1:
            parts, notes = problems, []

    tables = []
    for number, part in enumerate(parts, 1):
        names, columns = [], []
        for i, (heading, *texts) in enumerate(zip(headings, *part, strict=True)):
            is_about_problem = i < first and len(set(texts)) == 1
            if (heading or any(texts)) and not is_about_problem and heading not in _SETTINGS:
                for column in zip_longest(*map(_split_numbers, texts), fillvalue=""):
                    names.append(heading)
                    columns.append(column)
        cells = read_cells(columns, int(scale[1]) if scale else 0)
        remark = f"Only table number {number} was checked." * (len(parts) > 1)
        tables.append(Table(names, list(zip(*cells, strict=True)), notes, remark))
    return tables


def labelled_numbers(line: str) -> list[tuple[str, str]]:
    """Return each number of a line, after the words that lead up to it."""
    clauses = [re.split("[,;.] ", words)[-1] for words in RESULT.split(line)]
    clauses = [re.sub(rf"\({NUMBER}\)", "()", clause) for clause in clauses]
    labels = [re.split("[=≈]", clause)[0].strip(" \t,;:|[]") for clause in clauses]
    return list(zip(labels, RESULT.findall(line), strict=False))


def _read_rows(lines: list[str]) -> tuple[list[Row], list[str]]:
    """Return the headings and the rows, all of one length, and then the other lines."""
    separator = max(["\t", "|", "&", ";", ",", ""], key=lambda each: _fit(lines, each))
    rows = [line for line in lines if _is_row(line, separator)]
    while rows and _LABEL.match(rows[-1]) and not _LABEL.match(rows[len(rows) // 3]):
        rows.pop()  # such as "Final interval  1.2  1.4"
    labelled = len(_LABELLED_NUMBER.findall("\n".join(lines)))
    if not rows or labelled > 2 * len(RESULT.findall("\n".join(rows))):
        return _read_log(lines)
    end = len(lines) - lines[::-1].index(rows[-1])
    if {"...", "…", "⋮"} & set(" ".join(lines[:end]).split()):
        raise SearchError("Some rows or columns are left out, as ... shows. Print them all.")

    cells = [_split(line, separator) for line in rows]
    labels = [row[0] for row in cells]
    if len(set(labels)) == len(rows) and _are_headings(labels):  # it is transposed
        return list(map(list, zip_longest(*cells, fillvalue=""))), lines[end:]
    if len(cells[0]) == 1 and _are_headings(lines[: lines.index(rows[0])]):
        raise SearchError("Each cell is on a line of its own. Put each row on one line.")
    return _join_pieces(lines, rows, separator)


def _fit(lines: Sequence[str], separator: str) -> float:
    """Count the numbers that a separator puts side by side. "" stands for any spaces."""
    if separator == "," and all(line.count(",") + ("." in line) < 2 for line in lines):
        return 0  # a line such as 1,528 is one number
    count = sum(_count_neighbours(line, separator) for line in lines)
    return count if separator else count / 2 + 0.1


def _count_neighbours(line: str, separator: str) -> int:
    cells = filter(None, _split(line, separator))
    return sum(map(all, pairwise(map(_ONE_NUMBER.fullmatch, cells))))


def _split(line: str, separator: str) -> Row:
    if not separator:
        return _WORDS_OR_NUMBER.findall(line)
    cells = csv.reader(
        [line.strip(" ").removeprefix("|").removesuffix("|")],
        delimiter=separator,
        skipinitialspace=True,
    )
    return [cell.strip() for cell in next(cells)]


def _is_row(line: str, separator: str) -> bool:
    """A row has two numbers side by side, or a number and no words. Prose has many words."""
    numbers, words = len(RESULT.findall(line)), len(re.findall(r"[^\W\d]+", RESULT.sub("", line)))
    if len(_LABELLED_NUMBER.findall(line)) > 1 or words > 2 * numbers and not separator:
        return False
    return numbers > words == 0 or _count_neighbours(line, separator) > 0


def _are_headings(words: Sequence[str]) -> bool:
    known = len(list(filter(look_up, words)))
    return known >= 2 and 3 * known >= len(words)


def _is_step(heading: str) -> bool:
    return look_up(heading) == (STEPS, ())


def _join_pieces(lines: list[str], rows: list[str], separator: str) -> tuple[list[Row], list[str]]:
    """A wide printout has a piece under each line of headings. The pieces go side by side."""
    pieces: dict[str, list[str]] = {}
    heading, notes = "", []
    for line, below in pairwise([*lines, ""]):
        words = _split(line, separator) if separator else line.split()
        if line in rows:
            pieces.setdefault(heading, []).append(line)
        elif not pieces:  # above the table, any other line is a title
            heading = line if _are_headings(words) or below in rows and not heading else heading
        elif (
            below in rows
            and "=" not in line
            and (_are_headings(words) or _NEXT_PIECE.fullmatch(line))
        ):
            heading = line
        else:
            notes.append(line)

    longest = max(map(len, pieces.values()))
    joined = []
    for heading, piece in pieces.items():
        if len(piece) == longest:
            joined.append(_align(heading, piece, separator, notes))
        elif joined or len(piece) > 1:  # one row above the table states the problem
            notes += piece
    return [list(chain(*parts)) for parts in zip(*joined, strict=False)], notes


def _align(heading: str, lines: list[str], separator: str, notes: list[str]) -> list[Row]:
    """Put one piece's cells in columns. Headings that don't fit them are dropped."""
    rows = [_split(line, separator) for line in lines]
    filled = [list(filter(None, row)) for row in (_split(heading, separator), *rows)]
    if separator == "\t" and len(set(map(len, filled))) == 1:
        return filled  # tabs may have been doubled, to line the columns up
    fullest = max(rows, key=len)
    if not separator and min(map(len, rows)) < len(fullest):  # blanks show if columns line up
        tabbed = _tab_gutters([heading, *lines])
        if not re.search(r"\d +-?\d", "\n".join(tabbed[1:])):
            return _align(tabbed[0], tabbed[1:], "\t", notes)
    ways = [re.split(r"\s{2,}", heading.strip()), re.findall(r"\S+(?: \(.*?\))?", heading)]
    if separator:
        ways = [_split(heading, separator)]
        if separator == "," and heading and any(fullest[len(ways[0]) + 1 :]):
            raise SearchError(
                "Some rows have more cells than headings. If that comes from decimal commas, "
                "put semicolons between the cells."
            )
    ways += [["", *way] for way in ways]  # an index needs no heading
    headings = next((way for way in ways if len(way) == len(fullest)), [])
    if separator:
        return _pad([headings or ways[0] * _are_headings(ways[0]), *rows])

    # Between spaces words may come and go, so only the numbers keep their places.
    headings = [name for name, cell in zip(headings, fullest, strict=False) if _holds_place(cell)]
    rows = [list(filter(_holds_place, row)) for row in rows]
    count = max(map(len, rows))
    if len(rows[-1]) < count and not "".join(rows[-1]).isdigit():
        notes.append(" ".join(rows.pop()))
    if any(1 < len(row) < count for row in rows):
        raise SearchError(
            "Some rows have fewer numbers than others, and we can't tell which are left out. "
            "Put a - in each empty cell."
        )
    return _pad([headings * (len(headings) == count), *rows])


def _tab_gutters(lines: list[str]) -> list[str]:
    """Put a tab wherever two spaces run down through all the lines."""
    columns = zip_longest(*lines, fillvalue=" ")
    ink = "".join("#" if "".join(column).strip() else " " for column in columns)
    spans = [found.span() for found in re.finditer("#( ?#)*", ink)]
    return ["\t".join(line[start:end] for start, end in spans) for line in lines]


def _holds_place(cell: str) -> bool:
    return cell == "-" or bool(RESULT.search(cell))


def _pad(rows: list[Row]) -> list[Row]:
    count = max(map(len, rows))
    return [row + [""] * (count - len(row)) for row in rows]


def _read_log(lines: Sequence[str]) -> tuple[list[Row], list[str]]:
    """In a log such as "a = 0, b = 4" each label is a heading, and the first one starts a row."""
    items = [(label, x, line) for line in lines for label, x in labelled_numbers(line)]
    counts = Counter(label for label, _, _ in items)
    if len(counts) < 2:
        raise SearchError(
            "We found no table. It needs a row for each step, with the two ends and the two "
            "probes, such as: 0  1.5279  2.4721  4. Or give the probes in order, with a and b."
        )
    leader = max(counts, key=lambda label: (counts[label] > 1, _is_step(label)))
    rows: list[dict[tuple[str, int], str]] = []
    sources = {}
    for label, x, line in items:
        if label == leader:
            rows.append({})
        if rows:
            key = label, sum(other == label for other, _ in rows[-1])
            rows[-1][key], sources[key] = x, line
    # What comes only once, such as the answer, is no column.
    uses = Counter(chain(*rows))
    keys = [key for key in uses if uses[key] > 1 or len(rows) == 1]
    cells = [[row.get(key, "") for key in keys] for row in rows]
    notes = dict.fromkeys(sources[key] for key in uses if key not in keys)
    return [[label.strip("‥") for label, _ in keys], *cells], list(notes)


def _split_numbers(text: str) -> list[str]:
    """Give each of a cell's numbers its own column."""
    numbers = RESULT.findall(text)
    if not numbers and re.fullmatch(r"\W*\d[\W\d]*", text):
        raise SearchError(f"Can't read {text[:40]!r} as a number. Write its result.")
    return numbers if len(numbers) > 1 else [text.strip("[]()," if numbers else "")]
