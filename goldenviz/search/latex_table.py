"""A run's table as LaTeX that needs no package, and fits the page of an `article`."""

from collections.abc import Sequence

from .latex_text import GVCHAR_DEFINITION, as_latex

Row = dict[str, str]  # from each heading to its cell

# A tabular can't run on to the next page, so a long table is set as several. Two fill a page.
_ROWS_IN_A_TABULAR = 20
# How many digits of each size an article's line holds, whether it is at 10, 11 or 12 points.
_DIGITS_IN_A_LINE = {r"\footnotesize": 77, r"\scriptsize": 84}
_DIGITS_IN_A_GAP = 1.5
# When the numbers are too long for one tabular, its columns are shared among two, or three.
_LAYOUTS = [
    [["step", "a", "c", "d", "b", "f(c)", "f(d)", "new", "width after", "evaluations"]],
    [
        ["step", "a", "c", "d", "b"],
        ["step", "f(c)", "f(d)", "new", "width after", "evaluations"],
    ],
    [
        ["step", "a", "b", "width after"],
        ["step", "c", "d", "new"],
        ["step", "f(c)", "f(d)", "evaluations"],
    ],
]
_TWO_LINE_HEADINGS = {"width after": ("width", "after"), "evaluations": ("evalu-", "ations")}


def handout(problem: str, rows: Sequence[Row], sentences: Sequence[str]) -> str:
    """The problem, the table and the sentences under it, ready for \\input."""
    paragraphs = [as_latex(problem) + r"\par\nopagebreak"]
    for first in range(0, max(len(rows), 1), _ROWS_IN_A_TABULAR):
        some_rows = rows[first : first + _ROWS_IN_A_TABULAR]
        layout, size = _layout_and_size(some_rows)
        paragraphs += [_tabular(some_rows, headings, size) for headings in layout]
    paragraphs += [as_latex(sentence) for sentence in sentences]
    body = "\n\n".join(paragraphs)

    lines = [r"\par\begingroup\raggedright\setlength{\parskip}{\medskipamount}"]
    if r"\gvchar" in body:
        lines.append(GVCHAR_DEFINITION)
    lines += [body, r"\par\endgroup"]
    return "\n".join(lines) + "\n"


def _layout_and_size(rows: Sequence[Row]) -> tuple[list[list[str]], str]:
    """The fewest tabulars that these rows fit in, and then the larger type."""
    for layout in _LAYOUTS:
        widest = max(_digits_across(rows, headings) for headings in layout)
        for size, room in _DIGITS_IN_A_LINE.items():
            if widest <= room:
                return layout, size
    raise AssertionError("The last layout has room for the longest floats.")


def _digits_across(rows: Sequence[Row], headings: list[str]) -> float:
    width = _DIGITS_IN_A_GAP * (len(headings) - 1)
    for heading in headings:
        cells = [*_TWO_LINE_HEADINGS.get(heading, [heading]), *(row[heading] for row in rows)]
        # A point or a minus is little more than half as wide as a digit.
        width += max(len(cell) - (cell.count(".") + cell.count("-")) / 3 for cell in cells)
    return width


def _tabular(rows: Sequence[Row], headings: list[str], size: str) -> str:
    head = []
    for heading in headings:
        if heading in _TWO_LINE_HEADINGS:
            upper, lower = _TWO_LINE_HEADINGS[heading]
            head.append(rf"\shortstack[r]{{{upper}\\{lower}}}")
        else:
            head.append(heading)
    lines = [
        "{" + size + r"\setlength{\tabcolsep}{0.375em}%",
        r"\begin{tabular}[t]{@{}" + "r" * len(headings) + "@{}}",
        " & ".join(head) + r" \\",
        r"\hline",
    ]
    for row in rows:
        lines.append(" & ".join(row[heading] for heading in headings) + r" \\")
    lines.append(r"\end{tabular}}")
    return "\n".join(lines)
