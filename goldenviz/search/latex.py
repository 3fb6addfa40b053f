"""A run's table as LaTeX that needs no package, and fits the page of an `article`."""

import re
import textwrap
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from ..run import Run
from .formatting import describe_problem, format_cautions
from .options import OURS
from .table import Row, build_row, footnotes, headings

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


def as_latex(run: Run) -> str:
    """Return the problem, the table and the sentences under it, ready for \\input."""
    problem = describe_problem(run)
    sentences = footnotes(run) + format_cautions(run)
    head, rows = _cells(run)
    if not _layout_and_size(head, rows):  # only a notation with very long names is this wide
        pairs = zip(OURS.names, run.notation.names, strict=True)
        key = "; ".join(f"{letter} for {name}" for letter, name in pairs)
        problem += f" To fit the page, the table has {key}."
        head, rows = _cells(replace(run, notation=OURS))

    paragraphs = [escape_latex(problem) + r"\par\nopagebreak"]
    for first in range(0, max(len(rows), 1), _ROWS_IN_A_TABULAR):
        some_rows = rows[first : first + _ROWS_IN_A_TABULAR]
        fit = _layout_and_size(head, some_rows)
        assert fit, "The last layout has room for the longest floats."
        layout, size = fit
        paragraphs += [_tabular(head, some_rows, columns, size) for columns in layout]
    paragraphs += [escape_latex(sentence) for sentence in sentences]
    body = "\n\n".join(paragraphs)

    lines = [r"\par\begingroup\raggedright\setlength{\parskip}{\medskipamount}"]
    if r"\gvchar" in body:
        lines.append(_GVCHAR_DEFINITION)
    lines += [body, r"\par\endgroup"]
    return "\n".join(lines) + "\n"


def _cells(run: Run) -> tuple[Row, list[Row]]:
    return headings(run), [build_row(run, step, joint=", ") for step in run.steps]


def _layout_and_size(head: Row, rows: Sequence[Row]) -> tuple[list[list[str]], str] | None:
    """Return the fewest tabulars that these rows fit in, and then the larger type."""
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
        widths = [_width_in_digits(row[column]) for row in rows]
        if head[column] == column:  # our own words are of narrow letters, on the whole
            widths += [len(line) for line in _TWO_LINE_HEADINGS.get(column, [column])]
        else:
            widths.append(_width_in_digits(head[column]))
        width += max(widths)
    return width


def _tabular(head: Row, rows: Sequence[Row], columns: list[str], size: str) -> str:
    names = []
    for column in columns:
        if column in _TWO_LINE_HEADINGS:
            upper, lower = _TWO_LINE_HEADINGS[column]
            names.append(rf"\shortstack[r]{{{upper}\\{lower}}}")
        else:
            names.append(escape_latex(head[column]))
    lines = [
        "{" + size + r"\setlength{\tabcolsep}{0.375em}%",
        r"\begin{tabular}[t]{@{}" + "r" * len(columns) + "@{}}",
        " & ".join(names) + r" \\",
        r"\hline",
    ]
    for row in rows:
        cells = [
            escape_latex(row[column]) if column == "new" else row[column] for column in columns
        ]
        lines.append(" & ".join(cells) + r" \\")
    lines.append(r"\end{tabular}}")
    return "\n".join(lines)


# A word that prints more characters than this might be wider than a line.
_LONGEST_UNBROKEN_WORD = 25

# These are no wider than a digit, or very little.
_NARROW = "0123456789abcdefghijklnopqrstuvxyz()+,_ "


def _pairs(signs: str, commands: str) -> dict[str, str]:
    return dict(zip(signs, commands.split(), strict=True))


_SIGNS = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **_pairs("\\~^", r"\textbackslash{} \textasciitilde{} \textasciicircum{}"),
    **_pairs("<>|`", r"\textless{} \textgreater{} \textbar{} \textasciigrave{}"),
    **_pairs("‘’“”–—…", r"{`} {'} {``} {''} \textendash{} \textemdash{} \dots{}"),
    **_pairs("ßæÆœŒøØłŁı", r"\ss{} \ae{} \AE{} \oe{} \OE{} \o{} \O{} \l{} \L{} \i{}"),
}
_MATHS = {
    **_pairs("αβγδεζηθι", r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota"),
    **_pairs("κλμνξοπρσ", r"\kappa \lambda \mu \nu \xi o \pi \rho \sigma"),
    **_pairs("ςτυφϕχψω", r"\varsigma \tau \upsilon \varphi \phi \chi \psi \omega"),
    **_pairs(
        "ΓΔΘΛΞΠΣΥΦΨΩ", r"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega"
    ),
    **_pairs("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X"),
    **_pairs("−±×·÷√∞°′", r"- \pm \times \cdot \div \surd \infty ^\circ '"),
    **_pairs("≤≥≠≈∈→←", r"\leq \geq \neq \approx \in \rightarrow \leftarrow"),
}
# Unicode's combining accents, and the commands that put them on a letter.
_ACCENTS = _pairs(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327",
    r"\` \' \^ \~ \= \u \. \" \r \H \v \d \c",
)
_RAISED_OR_LOWERED = {"<super>": r"\textsuperscript", "<sub>": r"\textsubscript"}

# A bare document has no font for most scripts, and pdflatex stops at their first letter.
_GVCHAR_DEFINITION = r"""% A character if the document has it, or else its Unicode number.
\def\gvchar#1#2{\ifdefined\Umathchar #1\else
  \ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 [U+#2]\else
  \ifcsname u8:\detokenize{#1}\endcsname #1\else [U+#2]\fi\fi\fi}"""


def escape_latex(sentence: str) -> str:
    """Return any text as LaTeX that pdflatex can set with no package."""
    words = []
    for word in unicodedata.normalize("NFC", sentence).split():
        pieces = [_character(character) for character in word]
        codes = sum(piece.startswith(("[U+", r"\gvchar")) for piece in pieces)
        length = len(word) + codes * len("[U+0000]")
        # A penalty lets the line break inside a word, if it must.
        glue = r"\penalty50 " if length > _LONGEST_UNBROKEN_WORD else ""
        words.append(re.sub("-(?=-)", "-{}", glue.join(pieces)))  # two hyphens would make a dash
    # TeX reads a line break as a space, and refuses a line that is very long.
    return textwrap.fill(" ".join(words), 200, break_long_words=False, break_on_hyphens=False)


def _width_in_digits(text: str) -> float:
    """Estimate how many digits would take the room of this text. It errs on the wide side."""
    width = 0.0
    for character in unicodedata.normalize("NFC", text):
        if character in ".-":
            width += 2 / 3
        elif character in _NARROW:
            width += 1
        else:
            width += 2.1 if _in_any_document(character) else 14  # a W, or [U+1DCDC]
    return width


def _character(character: str) -> str:
    code = f"{ord(character):04X}"
    if not character.isprintable():
        return f"[U+{code}]"
    return _in_any_document(character) or rf"\gvchar{{{character}}}{{{code}}}"


def _in_any_document(character: str) -> str | None:
    """Return the character in LaTeX's own commands, if they can make it."""
    if character in _SIGNS:
        return _SIGNS[character]
    if character in _MATHS:
        return rf"\ensuremath{{{_MATHS[character]}}}"
    if character.isascii():
        return character

    # Unicode says how other characters are made: é is e with an accent, and ² is a raised 2.
    parts = unicodedata.normalize("NFKD", character)
    base, accent = parts[0], parts[1:]
    latex = _in_any_document(base) if base != character and base != " " else None
    if latex is None or (accent and accent not in _ACCENTS):
        return None
    if base in _MATHS and accent:  # Greek, whose one common accent is the acute
        return rf"\ensuremath{{\acute{{{_MATHS[base]}}}}}" if accent == "\u0301" else None
    if accent:
        return f"{_ACCENTS[accent]}{{{latex}}}"
    kind, *_ = unicodedata.decomposition(character).split()
    if kind in _RAISED_OR_LOWERED:
        return f"{_RAISED_OR_LOWERED[kind]}{{{latex}}}"
    return latex
