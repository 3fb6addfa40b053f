"""Turn whatever a student hands in into plain text."""

import os
import re
from itertools import islice
from pathlib import Path
from typing import Any

from ...errors import SearchError
from .cells import NUMBER

MAX_ROWS, MAX_COLUMNS = 1000, 40
TOO_LONG = f"This table is too large: the limit is {MAX_ROWS:,} rows, of {MAX_COLUMNS} columns."
_MAX_LINES = 10 * MAX_ROWS  # a log has several lines for each row
_MAX_LINE_LENGTH = 20_000

# Each pattern is replaced by the text beside it, in this order.
_MARKUP = [
    # LaTeX and Markdown
    (r"^\{?\\(?![(\[])[^&\n]*$", ""),
    (r"\\shortstack\[r\]\{(.*?)-?\\\\(.*?)\}", r"\1 \2"),
    (r"\\(?:times|cdot) ?10\^\{?([-+]?\d+)", r"e\1"),
    (r"\\(?:[a-z]*(?:line|rule)|text[a-z]*|math[a-z]*|ensuremath)\b|\\[()]", ""),
    (r"[\\{}$€£`\ufeff]|\*\*", ""),
    (r"^[-=+|:_─ ]{3,}$", ""),
    # Numbers as people, spreadsheets and programs print them
    (r"[−–—]", "-"),
    (r"[！-～]", lambda full_width: chr(ord(full_width[0]) - 0xFEE0)),
    (r"(?<=\d)[\u00a0\u202f'’](?=\d{3}\b)", ""),
    (r"[^\S\t\n]", " "),
    (r"(?<=\d) ?e(?=[-+]\d)| ?[×x*] ?10\^(?=-?\d)", "e"),
    (r"(?<=\d),(?=\d{3} (probes|evaluations))", ""),  # a count has no decimals
    ("µ", "μ"),
    (r"np\.float\d+\((.*?)\)", r"\1"),
    (r"(?<![^\s,;|\"])\((\d+[.,]\d+)\)(?= *(?:[\t,;|\"]|$))", r"-\1"),  # an accountant's minus
    (r"\b(?:NaN|nan|NA|None)\b|#[A-Z/0]{3,}[!?]?", lambda blank: "-".rjust(len(blank[0]))),
    (r"(?<=[\t;\"])(-?\d{1,3}) (?=\d{3}(?:[.,]\d+)?(?:[\t;\"]|$))", r"\1"),  # 1 234,5
    (r"\A[\s,]*0[ ,]+1[ ,]+2([ ,]+\d+)*\n(?=0[ ,])", ""),  # pandas numbers unnamed columns
    (r"\[,(\d+)\]", r"  V\1"),  # and so does R
    # numpy wraps a long row, and Python prints a list of rows on one line
    (r"^ *\[[^\]\n]*(?:\n[^\[\]\n]*)+\]", lambda row: row[0].replace("\n", " ")),
    (r"\A(\s*[\[(]{2}.*)\Z", lambda rows: re.sub(r"(?<=[\])]),", "\n", rows[1])),
    # The comma inside an interval is no separator, so ‥ stands for it
    (r"\[[a-z]\w*, ?[a-z]\w*\]", "interval"),
    (rf"(?<!\w)[\[(] *({NUMBER})( *[;,] *)({NUMBER}) *[\])]", r"[\1‥\3]"),
]


def plain_text(table: Any) -> str:
    """Return the table's text, without markup."""
    if isinstance(table, os.PathLike):
        text = _read_file(Path(table).expanduser())
    elif isinstance(table, str):
        text = table
    else:
        text = _join_rows(table)
    lines = [line for line in text.splitlines() if line.strip(" \t,;")]
    if len(lines) > _MAX_LINES or any(len(line) > _MAX_LINE_LENGTH for line in lines):
        raise SearchError(TOO_LONG)
    if re.fullmatch(r".{1,500}\.(csv|tsv|txt|md|tex|xlsx?)", name := text.strip(), re.IGNORECASE):
        raise SearchError(
            f"{name!r} looks like the name of a file, and text is read as the table itself. "
            f"After `from pathlib import Path`, pass Path({name!r})."
        )
    if re.search("</t[dh]>", text):
        raise SearchError("This is the code of a web page. Open it, copy the table and paste that.")
    text = "\n".join(lines)
    for pattern, replacement in _MARKUP:
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)  # type: ignore[call-overload]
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


def _join_rows(table: Any) -> str:
    """Write a data frame, a Run or a list with a line for each row."""
    if hasattr(table, "to_csv"):
        return str(table.to_csv())
    if isinstance(table, bytes | dict | set) or not hasattr(table, "__iter__"):
        raise SearchError(
            f"The table must be pasted text, a Path, or a list, not {type(table).__name__}."
        )
    rows = list(islice(table, _MAX_LINES + 1))
    if rows and all(isinstance(row, dict) for row in rows):
        headings = list(dict.fromkeys(key for row in rows for key in row))
        rows = [headings, *([row.get(key) for key in headings] for row in rows)]
    lines = []
    for row in rows:
        is_one_cell = isinstance(row, str) or not hasattr(row, "__iter__")
        lines.append(str(row).rstrip("\n") if is_one_cell else "\t".join(map(str, row)))
    return "\n".join(lines)
