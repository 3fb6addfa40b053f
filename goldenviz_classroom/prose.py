"""Read a lesson's Markdown as JupyterLab does, and set its TeX as MathML, which needs no script."""

import re
import warnings
from html import escape, unescape

import mistune
from bs4 import BeautifulSoup
from bs4.element import Comment, NavigableString
from math_core import LatexError, LatexToMathML

from .report import warn

_convert_markdown = mistune.create_markdown(
    renderer=mistune.HTMLRenderer(escape=False, allow_harmful_protocols=True),  # for data: images
    plugins=[
        "table",
        "mistune.plugins.table.table_in_list",
        "mistune.plugins.table.table_in_quote",
        "strikethrough",
        "task_lists",
        "url",
    ],
)
_MATHS = re.compile(
    r"""
      (?P<dollar> \\{1,2}\$ )
    | \$\$ (?P<display> .+? ) \$\$
    | (?P<environment> \\begin\{ (?P<name> [a-zA-Z]+\*? ) \} .*? \\end\{ (?P=name) \} )
    | \\{1,2}\( (?P<round> .+? ) \\{1,2}\)
    | \\\\\[ (?P<square> .+? ) \\\\\]
    # With one backslash, \[1\] is Markdown's way to write [1]. So look for a sign of a formula.
    | \\\[ (?= [^]]*? (?: [=<>+^_] | &[lg]t; | \\[a-zA-Z] ) ) (?P<plain_square> .+? ) \\\]
    # An amount of money, if the next dollar sign starts another amount or a formula.
    | (?P<money> \$ (?= \d [^$\\^_{=]* (?: \$\d | [\s(] \\* \$ [\w\\(|$-] ) )
               | (?<=\d) \$ (?= [\s.,;)] ) | (?<=\() \$ (?=\)) )
    | \$ (?P<inline> (?: \\(?:text|mbox)\w*\{[^{}]*\} | \\. | (?! \n\s*\n | </\w ) [^$`] )++ ) \$
    | (?P<unclosed> \$\$ | \\(?:begin|end)\{ | \$\\[a-zA-Z] | \$[a-zA-Z][_^] )
    """,
    re.VERBOSE | re.DOTALL,
)
# Code comes first, so that a dollar sign in it is not paired with one outside.
_CODE = r"(?P<fence>```+|~~~+) .*? (?P=fence) | `[^`\n]+` | <!-- .*? -->"
_CODE_OR_MATHS = re.compile(f"(?P<code> {_CODE} ) | {_MATHS.pattern}", _MATHS.flags)
_LITERAL = "code, pre, textarea, math, svg, .mathjax_ignore, .tex2jax_ignore"

# What JupyterLab accepts, and how math-core wants it spelt.
_RESPELLINGS = [
    (r"\\(begin|end)\{split\}", r"\\\1{aligned}"),
    (r"\\(begin|end)\{displaymath\}", r"\\\1{equation}"),
    (r"\\begin\{alignat\*?\}\{\d+\}", r"\\begin{align}"),
    (r"\\end\{alignat\*?\}", r"\\end{align}"),
    (r"\\begin\{eqnarray\*?\}", r"\\begin{darray}{rcl}"),
    (r"\\end\{eqnarray\*?\}", r"\\end{darray}"),
    # JupyterLab numbers only the equations that have a \tag.
    (r"\\(begin|end)\{(equation|align|gather|multline)\}", r"\\\1{\2*}"),
    # These two options for the spacing would be printed.
    (r"\\\\\[\s*-?[\d.]+\s*[a-z]{2}\s*\]", r"\\\\"),
    (r"(\\begin\{(?:aligned|gathered)\})\[[tcb]\]", r"\1"),
    (r"\\(?:mbox|hbox|textnormal|textup)\b", r"\\text"),
    (r"\\mathop\{(?:\\(?:mathrm|text)\{([^{}]*)\}|\\rm ([^{}]*))\}", r"\\operatorname*{\1\2}"),
    (r"\\mathop\{\\arg\s*\\(min|max)\}", r"\\operatorname*{arg\\,\1}"),
    (r"\\left<", r"\\left\\langle "),
    (r"\\right>", r"\\right\\rangle "),
    (r"\\hspace\*", r"\\hspace"),
    (r"\\dots[bcimo]\b", r"\\dots"),
    (r"\\cr\b", r"\\\\"),
    # A formula means the same without these.
    (r"\\require\{\w+\}|\\(?:tiny|small|normalsize|large|Large|LARGE|huge|Huge|hfill)\b", ""),
    # In JupyterLab a definition may replace an earlier one, or a command that is built in.
    (r"\\(?:re)?newcommand\*?\s*\{?(\\[a-zA-Z]+)\}?", r"\\providecommand{\1}{}\\renewcommand{\1}"),
    (r"\\DeclareMathOperator(\*?)\s*\{(\\[a-zA-Z]+)\}\s*(\{.*?\})", r"\\def\2{\\operatorname\1\3}"),
]
_FOR_BROWSERS = [
    # A font's prime is small and raised already. As a power, it would be so twice over.
    (
        r"<msup>(<mi\b[^>]*>[^<]*</mi>)<mo>([′″‴])</mo></msup>",
        r'<mrow>\1<mo lspace="0.08em" rspace="0">\2</mo></mrow>',
    ),
    # WebKit spaces the star of x* as if it were a multiplication.
    ("<mo>∗</mo></msup>", '<mo lspace="0" rspace="0">∗</mo></msup>'),
    # Chromium sets an accent so low that it touches its letter, and \vec's arrow to one side.
    (' accent(under)?="true"', ""),
    ("\u20d7", "→"),
    # A wide formula scrolls sideways, by the keyboard too.
    (r'(?s)<math display="block".*?</math>', r'<span class="formula" tabindex="0">\g<0></span>'),
    # A browser may break a line after any formula, even before a comma.
    (r"<math>(?:(?!</math>).)*</math>[.,;:?!)]+", r'<span class="unbroken">\g<0></span>'),
]
_TEXT = re.compile(r"(\\text(?:rm|bf|it|sf|tt)?)\{((?:\\.|[^{}$]|\$[^$]*\$)*+)\}")
# After one of these errors the TeX may be sound, but beyond math-core. Any other error is a slip.
_BEYOND_MATH_CORE = ("Unknown ", "Invalid parameter number", "Expected non-special")
_MACROS = {
    "LaTeX": r"\text{LaTeX}",
    "TeX": r"\text{TeX}",
    "pmb": r"\boldsymbol{#1}",
    "smash": "{#1}",
    "substack": r"\begin{subarray}{c}#1\end{subarray}",
}


def parse_html(html: str) -> BeautifulSoup:
    """Read HTML into a tree. A tag left open is closed, so it can't swallow the rest of a page."""
    with warnings.catch_warnings(action="ignore"):  # of text that looks like an address, or XML
        return BeautifulSoup(html, "html.parser")


def parse_markdown(markdown: str) -> BeautifulSoup:
    """Read Markdown into a tree, without its comments, and with its maths still in TeX."""
    held: list[str] = []

    def hold(match: re.Match[str]) -> str:
        """Set maths aside, and mark its place in a way that Markdown leaves alone."""
        if match["code"] or match["money"]:
            return match[0]
        held.append(escape(match[0]))
        return f"gvHeldMaths{len(held) - 1}X"

    html = str(_convert_markdown(_CODE_OR_MATHS.sub(hold, markdown)))
    tree = parse_html(re.sub(r"gvHeldMaths(\d+)X", lambda mark: held[int(mark[1])], html))
    for part in list(tree.descendants):
        if isinstance(part, Comment):  # its author meant it not to be read
            part.extract()
    return tree


def find_words(tree: BeautifulSoup) -> list[NavigableString]:
    """Find the pieces of ordinary text, which leaves out code, formulas, scripts and the like."""
    literal = {id(text) for part in tree.select(_LITERAL) for text in part.descendants}
    return [t for t in tree.descendants if type(t) is NavigableString and id(t) not in literal]


def _respell_text(text: re.Match[str]) -> str:
    r"""Turn \text{max_n if $x$ is} into \text{max\_n if }x\text{ is}."""
    pieces = re.split(r"(?<!\\)\$", text[2])  # words and maths, in turn
    for index in range(0, len(pieces), 2):
        words = re.sub(r"(?<!\\)[_&%#]", r"\\\g<0>", pieces[index])
        pieces[index] = f"{text[1]}{{{words}}}"
    return "".join(pieces)


def _respell(tex: str, is_display: bool) -> str:
    for old, new in _RESPELLINGS:
        tex = re.sub(old, new, tex)
    tex = _TEXT.sub(_respell_text, tex)
    # math-core takes a line break or a tag only in an environment.
    if is_display and r"\\" in tex and not re.search(r"\\begin|\\substack", tex):
        return f"\\begin{{gather*}}{tex}\n\\end{{gather*}}"
    takes_a_tag = re.search(r"\\begin\{(equation|align|gather|multline)\*", tex)
    if re.search(r"\\tag|\\label", tex) and not takes_a_tag:
        return f"\\begin{{equation*}}{tex}\n\\end{{equation*}}"
    return tex


class Typesetter:
    """Typesets the maths of one page. It remembers the commands and labels that are defined."""

    def __init__(self) -> None:
        self._converter = LatexToMathML(
            macros=_MACROS, global_group=True, fancy_error=False, allow_unreliable_rendering=True
        )

    def typeset(self, tree: BeautifulSoup, is_data: bool) -> None:
        """Replace a tree's TeX by MathML, or raise ValueError. In data, a lone $$ is no slip."""
        for text in filter(_MATHS.search, find_words(tree)):
            html = _MATHS.sub(lambda tex: self._convert(tex, is_data), escape(text, quote=False))
            for old, new in _FOR_BROWSERS:
                html = re.sub(old, new, html)
            text.replace_with(parse_html(html))

    def _convert(self, match: re.Match[str], is_data: bool) -> str:
        kind = str(match.lastgroup)
        if kind in ("dollar", "money"):
            return "$"
        if kind == "unclosed" and is_data:
            return match[0]
        written = " ".join(unescape(match.string[match.start() :]).split())[:60]
        if kind == "unclosed":
            raise ValueError(f"has maths that is not opened and closed in pairs, at '{written}'")
        is_display = kind not in ("inline", "round")
        tex = _respell(unescape(match[kind]), is_display)
        try:
            mathml = self._converter.convert_with_global_state(tex, displaystyle=is_display)
            if "(??)</a>" not in mathml:
                return mathml
            cause = "Unknown label: no earlier equation has that \\label and a \\tag."
        except LatexError as error:
            cause = re.sub(r"^\d+: ", "", str(error))  # its place is one in the respelt formula
        refusal = f"has maths that can't be typeset, at '{written}': {cause}"
        if not cause.startswith(_BEYOND_MATH_CORE):
            raise ValueError(refusal)
        warn(f"{refusal} The page shows its TeX")
        return f"<code>{match[0]}</code>"
