"""Find the TeX in a text, and turn it into MathML, which needs no script."""

import re
from html import escape

from math_core import LatexError, LatexToMathML

MATHS = re.compile(
    r"""
      (?P<dollar> \\{1,2}\$ )
    | \$\$ (?P<display> .+? ) \$\$
    | (?P<environment> \\begin\{ (?P<name> [a-zA-Z]+\*? ) \} .*? \\end\{ (?P=name) \} )
    | \\{1,2}\( (?P<round> .+? ) \\{1,2}\)
    | \\\\\[ (?P<square> .+? ) \\\\\]
    # With one backslash, \[1\] is Markdown's way to write [1]. So look for a sign of a formula.
    | \\\[ (?= [^]]*? (?: [=<>+^_] | \\[a-zA-Z] ) ) (?P<plain_square> .+? ) \\\]
    # An amount of money, if the next dollar sign starts another amount or a formula.
    | (?P<money> \$ (?= \d [^$\\^_{=]* (?: \$\d | [\s(] \\* \$ [\w\\(|$-] ) )
               | (?<=\d) \$ (?= [\s.,;)] ) | (?<=\() \$ (?=\)) )
    | \$ (?P<inline> (?: \\(?:text|mbox)\w*\{[^{}]*\} | \\. | (?! \n\s*\n | </\w ) [^$`] )++ ) \$
    | (?P<unclosed> \$\$ | \\(?:begin|end)\{ | \$\\[a-zA-Z] | \$[a-zA-Z][_^] )
    """,
    re.VERBOSE | re.DOTALL,
)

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
_TEXT = re.compile(r"(\\text(?:rm|bf|it|sf|tt)?)\{((?:\\.|[^{}$]|\$[^$]*\$)*+)\}")
_TAKES_A_TAG = re.compile(r"\\begin\{(?:equation|align|gather|multline)\*")
# After one of these errors the TeX may be sound, but beyond math-core. Any other error is a slip.
_BEYOND_MATH_CORE = ("Unknown ", "Invalid parameter number", "Expected non-special")
_LONE_PRIME = re.compile(r"<msup>(<mi\b[^>]*>[^<]*</mi>)<mo>([′″‴])</mo></msup>")
_CLINGING = re.compile(r"[.,;:?!)]+")  # punctuation that must not start a line
_MACROS = {
    "LaTeX": r"\text{LaTeX}",
    "TeX": r"\text{TeX}",
    "pmb": r"\boldsymbol{#1}",
    "smash": "{#1}",
    "substack": r"\begin{subarray}{c}#1\end{subarray}",
}


def _respelt_text(text: re.Match[str]) -> str:
    r"""\text{max_n if $x$ is} becomes \text{max\_n if }x\text{ is}."""
    command, inside = text.groups()
    tex = ""
    for number, piece in enumerate(re.split(r"(?<!\\)\$", inside)):
        if number % 2:  # it stood between dollar signs
            tex += piece
        else:
            tex += command + "{" + re.sub(r"(?<!\\)[_&%#]", r"\\\g<0>", piece) + "}"
    return tex


def _respelt(tex: str, is_display: bool) -> str:
    for old, new in _RESPELLINGS:
        tex = re.sub(old, new, tex)
    tex = _TEXT.sub(_respelt_text, tex)
    if is_display and r"\\" in tex and not re.search(r"\\begin|\\substack", tex):
        return f"\\begin{{gather*}}{tex}\n\\end{{gather*}}"
    if re.search(r"\\tag|\\label", tex) and not _TAKES_A_TAG.search(tex):
        return f"\\begin{{equation*}}{tex}\n\\end{{equation*}}"
    return tex


def _for_browsers(mathml: str) -> str:
    """Reword the MathML that a browser would draw badly."""
    # A font's prime is small and raised already. As a power, it would be so twice over.
    mathml = _LONE_PRIME.sub(r'<mrow>\1<mo lspace="0.08em" rspace="0">\2</mo></mrow>', mathml)
    # WebKit spaces the star of x* as if it were a multiplication.
    mathml = mathml.replace("<mo>∗</mo></msup>", '<mo lspace="0" rspace="0">∗</mo></msup>')
    # Chromium sets an accent so low that it touches its letter, and \vec's arrow to one side.
    return re.sub(' accent(under)?="true"', "", mathml).replace("\u20d7", "→")


class Typesetter:
    """The maths of one page. It remembers the commands and labels that a formula defines."""

    def __init__(self) -> None:
        self._converter = LatexToMathML(
            macros=_MACROS, global_group=True, fancy_error=False, allow_unreliable_rendering=True
        )
        self.warnings: list[str] = []  # one for each formula that was left as TeX

    def html(self, text: str, may_be_data: bool = False) -> str:
        """Plain text as HTML, with its maths typeset. In data, a lone $$ is no slip."""
        html, done = "", 0
        for match in MATHS.finditer(text):
            if match["unclosed"] and may_be_data:
                continue
            html += escape(text[done : match.start()])
            piece, done = self._piece(match), match.end()
            # A browser may break a line after any formula, even before a comma.
            if piece.startswith("<math>") and (marks := _CLINGING.match(text, done)):
                piece = f'<span class="unbroken">{piece}{marks[0]}</span>'
                done = marks.end()
            html += piece
        return html + escape(text[done:])

    def _piece(self, match: re.Match[str]) -> str:
        kind = str(match.lastgroup)
        if kind in ("dollar", "money"):
            return "$"
        if kind == "unclosed":
            start = match.string[match.start() :].splitlines()[0][:40]
            raise ValueError(f"has maths that is not opened and closed in pairs, at '{start}'")
        is_display = kind not in ("inline", "round")
        tex = _respelt(match[kind], is_display)
        refusal = f"has maths that can't be typeset, '{' '.join(match[0].split())[:60]}'"
        try:
            mathml = self._converter.convert_with_global_state(tex, displaystyle=is_display)
        except LatexError as error:
            cause = re.sub(r"^\d+: ", "", str(error))  # its place is one in the respelt formula
            if cause.startswith(_BEYOND_MATH_CORE):
                return self._left_as_tex(match[0], f"{refusal}: {cause}")
            raise ValueError(f"{refusal}: {cause}") from None
        if "(??)</a>" in mathml:
            cause = "no earlier equation has that \\label and a \\tag."
            return self._left_as_tex(match[0], f"{refusal}: {cause}")
        if is_display:  # a wide formula scrolls sideways, by the keyboard too
            return f'<span class="formula" tabindex="0">{_for_browsers(mathml)}</span>'
        return _for_browsers(mathml)

    def _left_as_tex(self, tex: str, why: str) -> str:
        self.warnings.append(f"{why} The page shows its TeX")
        return f"<code>{escape(tex)}</code>"
