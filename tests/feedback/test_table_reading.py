"""One table in many dresses gets one verdict, and what can't be read gets its reason."""

import itertools
import re
import zipfile
from pathlib import Path

import numpy as np
import pytest

import goldenviz as gv

F = "(x - 1234)^2 / 100 - 900"
HEAD = ["k", "a", "c", "d", "b", "f(c)", "f(d)"]
ROWS = [
    [step.number, step.before[0], c.x, d.x, step.before[1], c.value, d.value]
    for step in gv.golden(F, 0, 3000, steps=5).steps
    for c, d in [step.probes]
]
WRONG = [[*row[:5], row[5] + 20 * (row[0] == 3), row[6]] for row in ROWS]


def lines(rows, separator, style="{:.2f}", head=HEAD):
    cells = [[str(row[0]), *map(style.format, row[1:])] for row in rows]
    return "\n".join(separator.join(line) for line in [head, *cells] if line)


def matlab(rows, columns):
    return "\n".join("".join(f"{row[i] / 1000:10.4f}" for i in columns) for row in rows)


def pandas_print(rows, columns, ending=""):
    printed = [" " + "".join(f"{HEAD[i]:>10}" for i in columns) + ending]
    for index, row in enumerate(rows):
        printed.append(str(index) + "".join(f"{round(row[i], 2):10}" for i in columns))
    return "\n".join(printed)


DRESSES = {
    "decimal commas": lambda rows: lines(rows, ";").replace(".", ","),
    "quoted commas": lambda rows: (
        '"' + lines(rows, '"|"').replace(".", ",").replace("|", ",").replace("\n", '"\n"') + '"'
    ),
    "thousands": lambda rows: lines(rows, "\t", "{:,.2f}"),
    "whole thousands": lambda rows: lines(rows, ";", "{:,.0f}"),
    "currency": lambda rows: lines(rows, "\t", "€{:.2f}").replace("€-", "-€"),
    "accountant's minus": lambda rows: re.sub(r"-([\d.]+)", r"(\1)", lines(rows, "\t")),
    "transposed": lambda rows: list(zip(HEAD, *rows, strict=True)),
    "full width": lambda rows: lines(rows, "，").replace(".", "．").replace("1", "１"),
    "doubled tabs": lambda rows: lines(rows, "\t\t").replace("\t\t", "\t", 3),
    "opening row": lambda rows: lines(rows, ",").replace("\n", "\n0,0,,,3000,,\n", 1),
    "worked out": lambda rows: "\n".join(
        f"Step {k}: [a, b] = [{a:.2f}, {b:.2f}]\nc = {b:.2f} - 0.618034({b - a:.2f}) = {c:.2f}\n"
        f"d = {d:.2f}\nf({c:.2f}) = {fc:.2f}, f({d:.2f}) = {fd:.2f}"
        for k, a, c, d, b, fc, fd in rows
    ),
    "exponents": lambda rows: lines(rows, " ", "{:.5E}"),
    "title": lambda rows: "Homework 3, page 2\n\n0 3000 0.01\n" + lines(rows, ", "),
    "blank rows": lambda rows: lines(rows, ",").replace("\n", "\n,,,,,,\n\n"),
    "Windows": lambda rows: "\ufeff" + lines(rows, ";").replace("\n", "\r\n"),
    "answer below": lambda rows: lines(rows, " ") + "\n1281.15\nThe minimum is near 1250.",
    "MATLAB": lambda rows: f">> T\n\nT =\n\n   1.0e+03 *\n\n{matlab(rows, range(7))}\n",
    "MATLAB, wrapped": lambda rows: (
        f"T =\n\n   1.0e+03 *\n\n  Columns 1 through 6\n\n{matlab(rows, range(6))}\n\n"
        f"  Column 7\n\n{matlab(rows, [6])}"
    ),
    "pandas": lambda rows: pandas_print(rows, range(7)),
    "pandas, wrapped": lambda rows: (
        pandas_print(rows, range(4), "  \\") + "\n\n" + pandas_print(rows, range(4, 7))
    ),
    "labelled": lambda rows: "\n".join(
        "Step {}: a = {:.2f}, c = {:.2f}, d = {:.2f}, b = {:.2f}, fc = {:.2f}, fd = {:.2f}".format(
            *row
        )
        for row in rows
    ),
    "numpy, printed": lambda rows: np.array2string(
        np.array(rows), precision=2, suppress_small=True
    ),
    "array": np.array,
    "list of rows": lambda rows: [HEAD, *rows],
    "list of dicts": lambda rows: [dict(zip(HEAD, row, strict=True)) for row in rows],
}


@pytest.mark.parametrize("dress", DRESSES)
def test_the_dress_changes_nothing(dress):
    result = gv.check_table(DRESSES[dress](ROWS), F, steps=5)
    assert result.passed, result
    assert gv.check_table(DRESSES[dress](WRONG), F).row == 3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file(encoding, tmp_path):
    path = tmp_path / "table.txt"
    path.write_text("Übung\n" + lines(WRONG, "\t"), encoding)
    assert gv.check_table(path, F).row == 3


TABLE = lines(ROWS, ",")
UNREADABLE = {
    "no table": ("", "found no table"),
    "a file's name": ("homework.csv", r"Path\('homework.csv'\)"),
    "no such file": (Path("no such folder/table.csv"), "Check its name"),
    "not a table": (3.5, "pasted text, a Path, or a list"),
    "a web page": ("<table><tr><td>1</td></tr></table>", "copy the table"),
    "a formula": (TABLE.replace("708.20", "=1+1", 1), "Can't read '=1\\+1'"),
    "a cell left out": (lines(ROWS, " ").replace(" 708.20", "", 1), "which are left out"),
    "commas twice over": (TABLE.replace(".", ","), "from decimal commas"),
    "no search": ("3.14 1.59 2.65\n3.58 9.79 3.23\n8.46 2.64 3.38", "which column|a and b"),
    "columns left out": ("a c ... d b\n0 1.5 ... 2.5 4", "Print them all"),
    "no step": ("a b\n0 3000", "no iteration"),
    "one line": ("1145.9 1854.1 708.2 1416.4", "a and b"),
    "probes with no ends": ([1145.9, 1854.1], "a and b"),
    "1,001 rows": ("1 2 3 4 5\n" * 1001, "1,000 rows"),
    "a million rows": ("1 2 3 4 5\n" * 10**6, "1,000 rows"),
    "a line without end": ("1 " * 10**5, "too large"),
    "probes without end": (itertools.count(), "1,000 rows"),
}


@pytest.mark.parametrize("kind", UNREADABLE)
def test_a_reason_and_no_verdict(kind):
    table, reason = UNREADABLE[kind]
    with pytest.raises(gv.SearchError, match=reason):
        gv.check_table(table, F)


def test_a_workbook_is_not_text(tmp_path):
    with zipfile.ZipFile(tmp_path / "table.xlsx", "w", zipfile.ZIP_DEFLATED) as workbook:
        workbook.writestr("xl/worksheets/sheet1.xml", TABLE)
    with pytest.raises(gv.SearchError, match="Save the table as CSV"):
        gv.check_table(tmp_path / "table.xlsx", F)


@pytest.mark.parametrize("text", ["7O8.20", "#NUM!", "?", ""])
def test_a_cell_that_is_no_number_is_wrong(text):
    assert gv.check_table(TABLE.replace("708.20", text, 1), F).row == 2
