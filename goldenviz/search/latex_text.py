"""Any text as LaTeX that pdflatex can set with no package."""

import re
import textwrap
import unicodedata

# A word that prints more characters than this might be wider than a line.
_LONGEST_UNBROKEN_WORD = 25

# These are no wider than a digit, or very little.
_NARROW = "0123456789abcdefghijklnopqrstuvxyz()+,_ "

_SIGNS = {
    "&": r"\&",
    "%": r"\%",
    "$": r"\$",
    "#": r"\#",
    "_": r"\_",
    "{": r"\{",
    "}": r"\}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    "‘": "{`}",
    "’": "{'}",
    "“": "{``}",
    "”": "{''}",
    "–": r"\textendash{}",
    "—": r"\textemdash{}",
    "…": r"\dots{}",
    "ß": r"\ss{}",
    "æ": r"\ae{}",
    "Æ": r"\AE{}",
    "œ": r"\oe{}",
    "Œ": r"\OE{}",
    "ø": r"\o{}",
    "Ø": r"\O{}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "ı": r"\i{}",
}


def _pairs(signs: str, commands: str) -> dict[str, str]:
    return dict(zip(signs, commands.split(), strict=True))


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
GVCHAR_DEFINITION = r"""% A character if the document has it, or else its Unicode number.
\def\gvchar#1#2{\ifdefined\Umathchar #1\else
  \ifnum\pdfstrcmp{\encodingdefault}{OT1}=0 [U+#2]\else
  \ifcsname u8:\detokenize{#1}\endcsname #1\else [U+#2]\fi\fi\fi}"""


def as_latex(sentence: str) -> str:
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


def width_in_digits(text: str) -> float:
    """About how many digits would take the room of this text. It errs on the wide side."""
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
    """The character in LaTeX's own commands, if they can make it."""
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
