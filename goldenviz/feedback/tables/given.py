"""What a student may hand in, as text: pasted text, a file, a list or a data frame."""

import csv
import io
import os
import re
from itertools import islice
from pathlib import Path
from typing import Any

from ...errors import SearchError
from .cells import is_number

MOST_ROWS = 1000
# Headings, remarks and a table printed in pieces make more lines than rows, but not this many.
_MOST_LINES = 4 * MOST_ROWS
_MOST_CHARACTERS = 1_000_000
_LONGEST_LINE = 30_000
_FILE_NAME = re.compile(
    r"[^\n]{1,500}\.(csv|tsv|txt|md|tex|dat|out|xlsx?|ods|html?)", re.IGNORECASE
)


class EndsNeeded(SearchError):
    """Given a and b too, we may be able to check this table."""


def too_long() -> SearchError:
    return SearchError(
        f"This table is too long: the limit is {MOST_ROWS:,} rows. A search needs fewer than a "
        "hundred, so give just its first rows."
    )


def text_of(table: Any) -> str:
    if isinstance(table, os.PathLike):
        text = _read(Path(table).expanduser())
    elif isinstance(table, str):
        text = table
        if _FILE_NAME.fullmatch(text.strip()):
            raise SearchError(
                f"{text.strip()!r} looks like the name of a file, and text is read as the table "
                f"itself. After `from pathlib import Path`, pass Path({text.strip()!r})."
            )
    else:
        text = _as_lines(table)
    if len(text) > _MOST_CHARACTERS:
        raise too_long()
    lines = [line for line in text.splitlines() if line.strip()]
    if len(lines) > _MOST_LINES or any(len(line) > _LONGEST_LINE for line in lines):
        raise too_long()
    if re.search(r"</t[dh]>", text):
        raise SearchError(
            "This is the code of a web page. Open it in a browser, copy the table, and paste that."
        )
    return text


def _read(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(4 * _MOST_CHARACTERS + 1)
    except OSError as error:
        raise SearchError(f"Can't read '{path}': {error.strerror}. Check its name.") from None
    # Excel's "Unicode text" is UTF-16. In any other encoding, only a heading can be garbled.
    text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8", "replace")
    if "\0" in text:
        raise SearchError(
            f"'{path}' is not a text file. Save the table as CSV, or copy its cells and paste them."
        )
    return text


def _as_lines(table: Any) -> str:
    """A list of probes has one on each line, and a list of rows has tabs between its cells."""
    if hasattr(table, "columns") and hasattr(table, "head"):  # a data frame of pandas
        return str(table.head(_MOST_LINES + 1).to_csv(index=False))
    if hasattr(table, "to_markdown") and hasattr(table, "steps"):  # a Run
        return str(table.to_csv())
    if isinstance(table, bytes | dict | set) or not hasattr(table, "__iter__"):
        raise SearchError(
            "The table must be pasted text, a Path, or a list of the probes in order, "
            f"not {type(table).__name__}."
        )
    out = io.StringIO()
    writer = csv.writer(out, delimiter="\t")
    for count, item in enumerate(islice(table, _MOST_LINES + 1), 1):
        if isinstance(item, dict):
            if count == 1:
                writer.writerow(item)
            writer.writerow(item.values())
        elif hasattr(item, "__iter__") and not isinstance(item, str):
            writer.writerow(map(_as_cell, item))
        elif is_number(_as_cell(item)) or isinstance(item, str) and len(item.split()) > 1:
            out.write(_as_cell(item).rstrip("\n") + "\n")
        else:
            raise SearchError(
                f"Probe {count} is {item!r:.40}. It must be a number, such as 1.5279."
            )
    return out.getvalue()


def _as_cell(item: Any) -> str:
    return "" if item is None else str(item)
