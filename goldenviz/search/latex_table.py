"""A run's table as LaTeX that needs no package, and fits the page of an `article`."""

from collections.abc import Sequence

from .latex_text import GVCHAR_DEFINITION, as_latex, width_in_digits

Row = dict[str, str]  # from each column, by its heading in our notation, to its cell

# A tabular can't run on to the next page, so a long table is set as several. Two fill a page.
_ROWS_IN_A_TABULAR = 20
# How many digits of each size an article's line holds, whether it is at 10, 11 or 12 points.
_DIGITS_IN_A_LINE = {r"\footnotesize": 77, r"\scriptsize": 84}
_DIGITS_IN_A_GAP = 1.5
_PLACES = ["step", "a", "c", "d", "b"]
_THE_REST = ["f(c)", "f(d)", "new", "width after", "evaluations", "ea", "note"]
# When the numbers are too long for one tabular, its columns are shared among two, or three.
_LAYOUTS = [
    [[*_PLACES, *_THE_REST]],
    [_PLACES, ["step", *_THE_REST]],
    [
        ["step", "a", "b", "width after", "ea"],
        ["step", "c", "d", "new"],
        ["step", "f(c)", "f(d)", "evaluations", "note"],
    ],
]
_TWO_LINE_HEADINGS = {"width after": ("width", "after"), "evaluations": ("evalu-", "ations")}


def fits_the_page(head: Row, rows: Sequence[Row]) -> bool:
    """Only a notation with very long names can make this false."""
    return _layout_and_size(head, rows) is not None


def handout(problem: str, head: Row, rows: Sequence[Row], sentences: Sequence[str]) -> str:
    """The problem, the table and the sentences under it, ready for \\input."""
    paragraphs = [as_latex(problem) + r"\par\nopagebreak"]
    for first in range(0, max(len(rows), 1), _ROWS_IN_A_TABULAR):
        some_rows = rows[first : first + _ROWS_IN_A_TABULAR]
        fit = _layout_and_size(head, some_rows)
        assert fit, "The last layout has room for the longest floats."
        layout, size = fit
        paragraphs += [_tabular(head, some_rows, columns, size) for columns in layout]
    paragraphs += [as_latex(sentence) for sentence in sentences]
    body = "\n\n".join(paragraphs)

    lines = [r"\par\begingroup\raggedright\setlength{\parskip}{\medskipamount}"]
    if r"\gvchar" in body:
        lines.append(GVCHAR_DEFINITION)
    lines += [body, r"\par\endgroup"]
    return "\n".join(lines) + "\n"


def _layout_and_size(head: Row, rows: Sequence[Row]) -> tuple[list[list[str]], str] | None:
    """The fewest tabulars that these rows fit in, and then the larger type."""
    for full_layout in _LAYOUTS:
        layout = [[column for column in columns if column in head] for columns in full_layout]
        widest = max(_digits_across(head, rows, columns) for columns in layout)
        for size, room in _DIGITS_IN_A_LINE.items():
            if widest <= room:
                return layout, size
    return None


def _digits_across(head: Row, rows: Sequence[Row], columns: list[str]) -> float:
    width = _DIGITS_IN_A_GAP * (len(columns) - 1)
    for column in columns:
        widths = [width_in_digits(row[column]) for row in rows]
        if head[column] == column:  # our own words are of narrow letters, on the whole
            widths += [len(line) for line in _TWO_LINE_HEADINGS.get(column, [column])]
        else:
            widths.append(width_in_digits(head[column]))
        width += max(widths)
    return width


def _tabular(head: Row, rows: Sequence[Row], columns: list[str], size: str) -> str:
    headings = []
    for column in columns:
        if column in _TWO_LINE_HEADINGS:
            upper, lower = _TWO_LINE_HEADINGS[column]
            headings.append(rf"\shortstack[r]{{{upper}\\{lower}}}")
        else:
            headings.append(as_latex(head[column]))
    lines = [
        "{" + size + r"\setlength{\tabcolsep}{0.375em}%",
        r"\begin{tabular}[t]{@{}" + "r" * len(columns) + "@{}}",
        " & ".join(headings) + r" \\",
        r"\hline",
    ]
    for row in rows:
        cells = [as_latex(row[column]) if column == "new" else row[column] for column in columns]
        lines.append(" & ".join(cells) + r" \\")
    lines.append(r"\end{tabular}}")
    return "\n".join(lines)
