"""A run's table as LaTeX that needs no package, and fits the page of an `article`."""

import re
import textwrap
import unicodedata
from dataclasses import replace

from ..run import Run
from .formatting import describe_problem, format_cautions
from .options import OURS, SUBSCRIPTS
from .table import build_table, footnotes

# A tabular can't run on to the next page, so a long table is set as several. Two fill a page.
_ROWS_IN_A_TABULAR = 20
# How many digits of each size an article's line holds, whether it is at 10, 11 or 12 points.
_FOOTNOTESIZE_LINE = 77
_SCRIPTSIZE_LINE = 84
_DIGITS_IN_A_GAP = 1.3
_TWO_LINE_HEADINGS = {"width after": ["width", "after"], "evaluations": ["evalu-", "ations"]}

Column = tuple[str, ...]  # a heading, and then the cells


def as_latex(run: Run) -> str:
    """Return the problem, the table and the sentences under it, ready for \\input."""
    problem = describe_problem(run)
    sentences = footnotes(run) + format_cautions(run)
    # The column "new" may hold two names, and must fit on a line beside "iteration".
    if 2 * max(map(_width_in_digits, run.notation.names)) > _SCRIPTSIZE_LINE - 12:
        problem += f" To fit the page, a, c, d and b stand for {'; '.join(run.notation.names)}."
        run = replace(run, notation=OURS)

    # Each tabular starts with the iterations' numbers, and takes as many more columns as fit.
    # A page has no room for "keep", which the next row's ends show too.
    columns = zip(*build_table(run, run.steps), strict=True)
    numbers, *others = (column for column in columns if column[0] != "keep")
    groups = [[numbers]]
    for column in others:
        if _table_width([*groups[-1], column]) > _SCRIPTSIZE_LINE:
            groups.append([numbers])
        groups[-1].append(column)

    paragraphs = [_escape(problem) + r"\par\nopagebreak"]
    for first in range(1, max(len(numbers), 2), _ROWS_IN_A_TABULAR):
        rows = slice(first, first + _ROWS_IN_A_TABULAR)
        paragraphs += [_tabular([(each[0], *each[rows]) for each in group]) for group in groups]
    body = "\n\n".join([*paragraphs, *map(_escape, sentences)])

    lines = [r"\par\begingroup\raggedright\setlength{\parskip}{\medskipamount}"]
    if r"\gvchar" in body:
        lines.append(_GVCHAR_DEFINITION)
    return "\n".join([*lines, body, r"\par\endgroup"]) + "\n"


def _table_width(columns: list[Column]) -> float:
    width = _DIGITS_IN_A_GAP * (len(columns) - 1)
    for heading, *cells in columns:
        width += max(map(_width_in_digits, _TWO_LINE_HEADINGS.get(heading, [heading]) + cells))
    return width


def _tabular(columns: list[Column]) -> str:
    size = r"\footnotesize" if _table_width(columns) <= _FOOTNOTESIZE_LINE else r"\scriptsize"
    head, *rows = (" & ".join(map(_cell, row)) + r" \\" for row in zip(*columns, strict=True))
    lines = [
        "{" + size + r"\setlength{\tabcolsep}{0.325em}%",
        r"\begin{tabular}[t]{@{}" + "r" * len(columns) + "@{}}",
    ]
    return "\n".join([*lines, head, r"\hline", *rows, r"\end{tabular}}"])


def _cell(text: str) -> str:
    if text in _TWO_LINE_HEADINGS:
        return r"\shortstack[r]{" + r"\\".join(_TWO_LINE_HEADINGS[text]) + "}"
    return as_maths(text) or _escape(text)


def as_maths(text: str) -> str | None:
    """Set symbols such as "a", "f(x₁)" or "λ, μ" as maths. Any other text, a word say, gives None.

    Both LaTeX and matplotlib can read the result.
    """
    lowered = f"[{''.join(SUBSCRIPTS)}]+"
    symbol = f"[a-zA-Zα-ωΑ-ΡΣ-Ω](?:{lowered})?"
    if not re.fullmatch(rf"f\({symbol}\)|{symbol}(, {symbol})?", text):
        return None
    text = re.sub(lowered, lambda found: f"_{{{unicodedata.normalize('NFKC', found[0])}}}", text)
    return f"${text.translate(str.maketrans(_MATHS))}$"


# A word that is wider than this many digits might not fit in a line of text.
_WIDEST_UNBROKEN_WORD = 50

# These are no wider than a digit, or very little.
_NARROW = "0123456789abcdefghjknopqrstuvxyz()+_"


def _pairs(signs: str, commands: str) -> dict[str, str]:
    return dict(zip(signs, commands.split(), strict=True))


_SIGNS = {
    **{sign: "\\" + sign for sign in "&%$#_{}"},
    **_pairs("\\~^", r"\textbackslash{} \textasciitilde{} \textasciicircum{}"),
    **_pairs("<>|`", r"\textless{} \textgreater{} \textbar{} \textasciigrave{}"),
    **_pairs("‘’“”–—…", r"{`} {'} {``} {''} \textendash{} \textemdash{} \dots{}"),
    **_pairs("²³", r"\textsuperscript{2} \textsuperscript{3}"),
    **{sign: rf"\textsubscript{{{plain}}}" for sign, plain in SUBSCRIPTS.items()},
}
_MATHS = {
    **_pairs("αβγδεζηθι", r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota"),
    **_pairs("κλμµνξοπρσ", r"\kappa \lambda \mu \mu \nu \xi o \pi \rho \sigma"),
    **_pairs("ςτυφϕχψω", r"\varsigma \tau \upsilon \varphi \phi \chi \psi \omega"),
    **_pairs(
        "ΓΔΘΛΞΠΣΥΦΨΩ", r"\Gamma \Delta \Theta \Lambda \Xi \Pi \Sigma \Upsilon \Phi \Psi \Omega"
    ),
    **_pairs("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X"),
    **_pairs("−±×·÷√∞°′", r"- \pm \times \cdot \div \surd \infty ^\circ '"),
    **_pairs("≤≥≠≈∈→←", r"\leq \geq \neq \approx \in \rightarrow \leftarrow"),
}
# LaTeX itself can set these in any document: plain text, and most letters with an accent.
_KNOWN = re.compile("[ -~]|(?![ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų])[À-ž]")

# A bare document has no font for most scripts, and pdflatex stops at their first letter.
_GVCHAR_DEFINITION = r"""% A character if the document has it, or else its Unicode number.
\def\gvchar#1#2{\ifdefined\Umathchar #1\else
  \ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 [U+#2]\else
  \ifcsname u8:\detokenize{#1}\endcsname #1\else [U+#2]\fi\fi\fi}"""


def _escape(sentence: str) -> str:
    """Return any text as LaTeX that pdflatex can set with no package."""
    words = []
    for word in unicodedata.normalize("NFC", sentence).split():
        # A penalty lets the line break inside a word, if it must.
        glue = r"\penalty50 " if _width_in_digits(word) > _WIDEST_UNBROKEN_WORD else ""
        # Two hyphens would make a dash.
        words.append(re.sub("-(?=-)", "-{}", glue.join(map(_character, word))))
    # TeX reads a line break as a space, and refuses a line that is very long.
    return textwrap.fill(" ".join(words), 1000, break_long_words=False, break_on_hyphens=False)


def _width_in_digits(text: str) -> float:
    """Estimate how many digits would take the room of this text. It errs on the wide side."""
    width = 0.0
    for character in unicodedata.normalize("NFC", text):
        if character in ".-,il ":
            width += 2 / 3
        elif character in _NARROW:
            width += 1
        elif _in_any_document(character):
            width += 2.1  # a W
        else:
            width += 14  # a code, such as [U+1DCDC]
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
    return character if _KNOWN.fullmatch(character) else None
