"""Reshape whatever a student hands in into a table: headings, rows, and the lines under them.

Everything becomes plain text first. That is split into columns, each with its heading on top.
"""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain, islice, pairwise, zip_longest
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import SearchError
from .cells import NUMBER, RESULT, STEPS, Number, look_up, read_cells

Texts = Sequence[str]

_MAX_ROWS, _MAX_COLUMNS = 1000, 40
_MAX_LINES = 10 * _MAX_ROWS  # a log has several lines for each row
_TOO_LARGE = f"This table is too large: the limit is {_MAX_ROWS:,} rows, of {_MAX_COLUMNS} columns."

_NO_TABLE = {
    r"(?m)^.{20000}": _TOO_LARGE,
    r"(?i)\A.{1,500}\.(csv|tsv|txt|md|tex|xlsx?)\s*\Z": (
        "{0!r} looks like the name of a file, and text is read as the table itself. "
        "After `from pathlib import Path`, pass Path({0!r})."
    ),
    r"</t[dh]>": "This is the code of a web page. Open it, copy the table and paste that.",
}

# Each pattern is replaced by the text beside it, in this order.
_MARKUP: dict[str, Any] = {
    # LaTeX and Markdown
    r"^\{?\\(?![(\[])[^&\n]*$": "",
    r"\\shortstack\[r\]\{(.*?)-?\\\\(.*?)\}": r"\1 \2",
    r"\\(?:times|cdot) ?10\^\{?([-+]?\d+)": r"e\1",
    r"\\(?:[a-z]*(?:line|rule)|text[a-z]*|math[a-z]*|ensuremath)\b|\\[()]": "",
    r"[\\{}$€£`\ufeff]|\*\*": "",
    r"^[-=+|:_─ ]{3,}$": "",
    r"^(?=.{170})(.*[a-z\]]\. [A-Z].*[^.:\n])\n": r"\1 ",  # a long sentence that was wrapped
    # Numbers as people, spreadsheets and programs print them
    r"[−–—]": "-",
    r"[！-～]": lambda full_width: chr(ord(full_width[0]) - 0xFEE0),
    r"(?<=\d)[\u00a0\u202f'’](?=\d{3}\b)": "",
    r"[^\S\t\n]": " ",
    r"(?<=\d) ?e(?=[-+]\d)| ?[×x*] ?10\^(?=-?\d)": "e",
    r"(?<=\d),(?=\d{3} (probes|evaluations))": "",  # a count has no decimals
    "µ": "μ",
    r"'([^' ]+)':": r"\1 =",  # a dict's key
    r"np\.float\d+\((.*?)\)": r"\1",
    r"(?<![^\s,;|\"])\((\d+[.,]\d+)\)(?= *(?:[\t,;|\"]|$))": r"-\1",  # an accountant's minus
    r"\b(?:NaN|nan|NA|None)\b|#[A-Z/0]{3,}[!?]?": lambda blank: "-".rjust(len(blank[0])),
    r"(?<=[\t;\"])(-?\d{1,3}) (?=\d{3}(?:[.,]\d+)?(?:[\t;\"]|$))": r"\1",  # 1 234,5
    r"\A[\s,]*0[ ,]+1[ ,]+2([ ,]+\d+)*\n(?=0[ ,])": "",  # pandas numbers unnamed columns
    r"\[,(\d+)\]": r"  V\1",  # and so does R
    # MATLAB prints a common factor above a matrix
    r"1\.0+(e[-+]\d+) \*((?:Column.*|[-\d.\s])*)": lambda matrix: re.sub(
        r"\.\d+", rf"\g<0>{matrix[1]}", matrix[2]
    ),
    # numpy wraps a long row, and Python prints a list of rows on one line
    r"^ *\[[^\]\n]*(?:\n[^\[\]\n]*)+\]": lambda row: row[0].replace("\n", " "),
    r"\A(\s*[\[(]{2}.*)\Z": lambda rows: re.sub(r"(?<=[\])]),", "\n", rows[1]),
    # The comma inside an interval is no separator, so ‥ stands for it
    r"\[[a-z]\w*, ?[a-z]\w*\]": "interval",
    rf"(?<!\w)[\[(] *({NUMBER}) *[;,] *({NUMBER}) *[\])]": r"[\1‥\2]",
    # What is left of a blank row or a rule
    r"^[ \t,;|]*(\n|\Z)": "",
}

_ONE_NUMBER = re.compile(rf"\W*{NUMBER}(‥{NUMBER})?\D{{0,6}}")
_LABEL = re.compile(r"\W*[^\W\d]")
_LABELLED_NUMBER = r"[=:]\s*\[?[-+]?\.?\d"
_WORDS_OR_NUMBER = r"(?:(?!\W*\d)\S+ (?=[^\W\d]))*[^\s,]*[^\s,;\[\]]\S*"
# MATLAB announces a further piece. R and pandas indent its headings, and LaTeX repeats the first.
_NEXT_PIECE = r"\s*Columns? \d.*| {2,}[^<>=.,:]*|(step|iteration) &.*|(\S[^\t]*\t){2}.+"
_SETTINGS = ("method", "cautions", "tol")  # columns that hold no work


class Table(NamedTuple):
    headings: Texts  # blank where there is none
    rows: Sequence[Sequence[Number]]
    notes: Texts  # the lines under it
    remark: str = ""  # on which of several tables this is

    def column(self, i: int) -> list[Number]:
        return [row[i] for row in self.rows]

    def numeric_columns(self) -> list[int]:
        return [i for i in range(len(self.headings)) if drop_blanks(self.column(i))]


def drop_blanks(cells: Sequence[Number]) -> list[Number]:
    return [cell for cell in cells if not cell.is_blank]


def plain_text(table: Any) -> str:
    """Return the table's text, without markup or blank lines."""
    text = _read_file(Path(table).expanduser()) if isinstance(table, PathLike) else _write(table)
    lines = [line for line in text.splitlines() if line.strip(" \t,;")]
    if len(lines) > _MAX_LINES:
        raise SearchError(_TOO_LARGE)
    text = "\n".join(lines)
    for pattern, reason in _NO_TABLE.items():
        if re.search(pattern, text):
            raise SearchError(reason.format(text.strip()))
    for pattern, replacement in _MARKUP.items():
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return text


def _read_file(path: Path) -> str:
    from charset_normalizer import from_path  # only a file needs it

    try:
        text = from_path(path).best()
    except OSError as error:
        raise SearchError(f"Can't read '{path}': {error.strerror}. Check its name.") from None
    if text is None:
        raise SearchError(f"'{path}' is not text. Save the table as CSV, or paste its cells.")
    return str(text)


def _write(table: Any) -> str:
    """Write a data frame, a Run or a list as text, with a line for each row."""
    if isinstance(table, str):
        return table
    if hasattr(table, "to_csv"):
        return str(table.to_csv())
    if isinstance(table, bytes | dict | set) or not hasattr(table, "__iter__"):
        raise SearchError(
            f"The table must be pasted text, a Path, or a list, not {type(table).__name__}."
        )
    lines = []
    for row in islice(table, _MAX_LINES + 1):
        is_line = isinstance(row, str | dict) or not hasattr(row, "__iter__")  # a dict is a log's
        lines.append(str(row) if is_line else "\t".join(map(str, row)))
    return "\n".join(lines)


def read_tables(text: str) -> list[Table]:
    """Return the text's table. A sheet's key has one for each problem, numbered afresh."""
    notes: list[str] = []
    headings, *rows = zip_longest(*_read_columns(text.splitlines(), notes), fillvalue="")
    if len(rows) > _MAX_ROWS or len(headings) > _MAX_COLUMNS:
        raise SearchError(_TOO_LARGE)

    step = next((i for i, heading in enumerate(headings) if look_up(heading) == STEPS), 0)
    numbered = [row for row in rows if row[step].isdigit()]
    starts = [i for i, row in enumerate(numbered) if row[step] == numbered[0][step] in "01"]
    problems = [numbered[i:j] for i, j in pairwise([*starts, None])]
    if len(problems) < 2 or min(map(len, problems)) < 2:
        return [_build_table(headings, rows, step, notes)]
    return [_build_table(headings, part, step, []) for part in problems]


def _build_table(headings: Texts, rows: Sequence[Texts], step: int, notes: Texts) -> Table:
    """Give each number its own column. A constant left of the step column describes the problem."""
    names, columns = [], []
    for i, (heading, *texts) in enumerate(zip(headings, *rows, strict=True)):
        is_work = heading not in _SETTINGS and (i >= step or len(set(texts)) > 1)
        if is_work and (heading or any(texts)):
            for column in zip_longest(*map(_split_numbers, texts), fillvalue=""):
                names.append(heading)
                columns.append(column)
    return Table(names, list(zip(*read_cells(columns), strict=True)), notes)


def _split_numbers(text: str) -> Texts:
    numbers = RESULT.findall(text)
    if not numbers and re.fullmatch(r"\W*\d[\W\d]*", text):
        raise SearchError(f"Can't read {text[:40]!r} as a number. Write its result.")
    return numbers if len(numbers) > 1 else [text.strip("[]()," if numbers else "")]


def _read_columns(lines: Texts, notes: list[str]) -> Sequence[Texts]:
    """Return the columns, and add the lines under them to `notes`."""
    separator = max(["", *"\t|&;,"], key=lambda each: _rate_separator(lines, each))
    rows = [line for line in lines if _is_row(line, separator)]
    while rows and _LABEL.match(rows[-1]) and not _LABEL.match(rows[len(rows) // 3]):
        rows.pop()  # such as "Final interval  1.2  1.4"
    labelled = re.findall(_LABELLED_NUMBER, "\n".join(lines))
    if not rows or len(labelled) > 2 * len(RESULT.findall("\n".join(rows))):
        return _read_log(lines, notes)
    end = len(lines) - lines[::-1].index(rows[-1])
    if {"...", "…", "⋮"} & set(" ".join(lines[:end]).split()):
        raise SearchError("Some rows or columns are left out, as ... shows. Print them all.")

    cells = [_split(line, separator) for line in rows]
    labels = [row[0] for row in cells]
    if len(set(labels)) == len(rows) and _are_headings(labels):  # it is transposed
        notes += lines[end:]
        return cells
    if len(cells[0]) == 1 and _are_headings(lines[: lines.index(rows[0])]):
        raise SearchError("Each cell is on a line of its own. Put each row on one line.")
    return list(_join_pieces(lines, rows, separator, notes))


def _rate_separator(lines: Texts, separator: str) -> float:
    """Count the numbers that a separator puts side by side.

    "" stands for spaces. They count half, because they often come beside another separator.
    """
    if separator == "," and all(line.count(",") + ("." in line) < 2 for line in lines):
        return 0  # a line such as 1,528 is one number
    return sum(_count_neighbours(line, separator) for line in lines) / (1 if separator else 2)


def _count_neighbours(line: str, separator: str) -> int:
    cells = filter(None, _split(line, separator))
    return sum(map(all, pairwise(map(_ONE_NUMBER.fullmatch, cells))))


def _split(line: str, separator: str) -> Texts:
    if not separator:
        return re.findall(_WORDS_OR_NUMBER, line)
    line = re.sub(r"^ *\|?|\|? *$", "", line)  # Markdown's borders
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    return [cell.strip() for cell in cells]


def _is_row(line: str, separator: str) -> bool:
    """Tell whether a line has two numbers side by side, or numbers alone. Prose has many words."""
    numbers, words = len(RESULT.findall(line)), len(re.findall(r"[^\W\d]+", RESULT.sub("", line)))
    if len(re.findall(_LABELLED_NUMBER, line)) > 1 or words > 2 * numbers and not separator:
        return False
    return numbers > words == 0 or _count_neighbours(line, separator) > 0


def _are_headings(words: Texts) -> bool:
    return len(list(filter(look_up, words))) >= max(2, len(words) / 3)


def _join_pieces(lines: Texts, rows: Texts, separator: str, notes: list[str]) -> Iterator[Texts]:
    """Yield the columns of each piece. A wide printout has one under each line of headings."""
    pieces: dict[str, list[str]] = {}
    heading = ""
    for line, below in pairwise([*lines, ""]):
        is_heading = _are_headings(_split(line, separator) if separator else line.split())
        if line in rows:
            pieces.setdefault(heading, []).append(line)
        elif not pieces:  # above the table, any other line is a title
            if is_heading or below in rows and not heading:
                heading = line
        elif below in rows and "=" not in line and (is_heading or re.fullmatch(_NEXT_PIECE, line)):
            heading = line
        else:
            notes.append(line)

    for i, (heading, piece) in enumerate(pieces.items()):
        if len(piece) == max(map(len, pieces.values())):
            yield from zip_longest(*_split_piece(heading, piece, separator, notes), fillvalue="")
        elif i or len(piece) > 1:  # one row above the table states the problem
            notes += piece


def _split_piece(heading: str, lines: Texts, separator: str, notes: list[str]) -> Sequence[Texts]:
    """Return the headings and the rows. Headings that don't fit the rows are dropped."""
    names, rows = _split(heading, separator), [_split(line, separator) for line in lines]
    fullest = max(rows, key=len)
    if separator:
        filled = [list(filter(None, row)) for row in (names, *rows)]
        if separator == "\t" and len(set(map(len, filled))) == 1:
            return filled  # tabs may have been doubled, to line the columns up
        if separator == "," and names[1:] and any(fullest[len(names) + 1 :]):
            raise SearchError(
                "Some rows have more cells than headings. If that comes from decimal commas, "
                "put semicolons between the cells."
            )
        return [_fit_headings(fullest, names) or (names if _are_headings(names) else []), *rows]

    if min(map(len, rows)) < len(fullest):  # blanks show where the columns line up
        tabbed_heading, *tabbed = _tab_gutters([heading, *lines])
        if not re.search(r"\d +-?\d", "\n".join(tabbed)):
            return _split_piece(tabbed_heading, tabbed, "\t", notes)

    # Between spaces words may come and go, so only the numbers keep their places.
    names = _fit_headings(
        fullest, re.split(r"\s{2,}", heading.strip()), re.findall(r"\S+(?: \(.*?\))?", heading)
    )
    names = [name for name, cell in zip(names, fullest, strict=False) if _holds_place(cell)]
    rows = [list(filter(_holds_place, row)) for row in rows]
    count = max(map(len, rows))
    if len(rows[-1]) < count and not "".join(rows[-1]).isdigit():
        notes.append(" ".join(rows.pop()))
    if any(1 < len(row) < count for row in rows):
        raise SearchError(
            "Some rows have fewer numbers than others, and we can't tell which are left out. "
            "Put a - in each empty cell."
        )
    return [names * (len(names) == count), *rows]


def _fit_headings(row: Texts, *ways: Texts) -> Texts:
    """Return the first list of headings that has one for each cell, or for all but an index."""
    ways += tuple(["", *way] for way in ways)
    return next((way for way in ways if len(way) == len(row)), [])


def _tab_gutters(lines: Texts) -> Texts:
    """Put a tab wherever two spaces run down through all the lines."""
    ink = "".join(map(max, zip_longest(*lines, fillvalue=" ")))
    spans = [slice(*found.span()) for found in re.finditer(r"\S( ?\S)*", ink)]
    return ["\t".join(line[span] for span in spans) for line in lines]


def _holds_place(cell: str) -> bool:
    return cell == "-" or bool(RESULT.search(cell))


def _read_log(lines: Texts, notes: list[str]) -> Sequence[Texts]:
    """Read a log such as "a = 0, b = 4". Each label is a heading, and the first starts a row."""
    items = [(label, x, line) for line in lines for label, x in label_numbers(line)]
    counts = Counter(item[0] for item in items)
    if len(counts) < 2:
        raise SearchError(
            "We found no table. It needs a row for each iteration, with the two ends and the two "
            "probes, such as: 0  1.5279  2.4721  4. Or give the probes in order, with a and b."
        )
    leader = max(counts, key=lambda label: (counts[label] > 1, look_up(label) == STEPS))
    rows: list[dict[str, str]] = []
    sources = {}
    for label, x, line in items:
        if label == leader:
            rows.append({})
        if rows:
            while label in rows[-1]:  # one label may serve two columns
                label += "‥"
            rows[-1][label], sources[label] = x, line

    columns = []
    for label, uses in Counter(chain(*rows)).items():
        if uses > 1 or len(rows) == 1:
            columns.append([label.strip("‥"), *(row.get(label, "") for row in rows)])
        elif sources[label] not in notes:  # what comes only once, such as the answer
            notes.append(sources[label])
    return columns


def label_numbers(line: str) -> list[tuple[str, str]]:
    """Return each number of a line, after the words that lead up to it."""
    clauses = [re.split("[,;.] ", words)[-1] for words in RESULT.split(line)]
    labels = [re.sub(rf"(?<=\(){NUMBER}(?=\))|[=≈].*", "", clause) for clause in clauses]
    return list(zip([x.strip(" \t,;:|[]") for x in labels], RESULT.findall(line), strict=False))
