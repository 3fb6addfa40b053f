"""Turn pasted characters into plain ones, without losing what their shape or height means.

Unicode's own normalisation is too eager for this: it turns x² into x2, and ① into 1.
"""

import re
import unicodedata
from itertools import groupby

from ..errors import FormulaError
from .refusals import ambiguous

FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞↉"
_DOTS = "·⋅∙•"
# Each plain spelling, and the characters that stand for it. The last two rows are invisible.
_LOOKALIKES = {
    "-": "−–—‐‑‒",
    "*": "×∗" + _DOTS,
    "/": "÷⁄∕",
    "|": "∣│",
    "^": "ˆ",
    ".": "․",
    "pi ": "π",
    "sqrt!": "√",  # marked, because √ reaches less far than sqrt does
    "ln": "㏑",
    "log": "㏒",
    "fl": "ﬂ",
    "fi": "ﬁ",
    "<=": "≤",
    ">=": "≥",
    " ": "\u2061\u2062",
    "": "\u200b\u200c\u200d\u2060\ufeff\u00ad",
}
_PLAIN = {char: plain for plain, chars in _LOOKALIKES.items() for char in chars}
# These are raised, but are typed for degrees, ordinals or a fraction's bar, not as exponents.
_NOT_EXPONENTS = "ºᵒªᐟ"
# Older British books print 1.5 as 1·5. Nobody means a decimal by 2·10^3, 1.5·2 or x^2·3.
_RAISED_POINT = re.compile(
    r"(?<![0-9.^√])(?<![0-9],)(?<!\*\*)(?<!\^-)([0-9]+)"
    rf"[{_DOTS}](?!10(?:\^|\*\*|[⁻⁺⁰¹²³⁴-⁹]))([0-9]+)(?![.,]?[0-9])"
)


def _form(char: str) -> tuple[str, str]:
    """How a character is set, and what it is a form of: ² gives ("<super>", "2")."""
    match unicodedata.decomposition(char).split():
        case ["<super>" | "<sub>" | "<font>" | "<wide>" | "<small>" as setting, code]:
            return setting, chr(int(code, 16))
    return "", char


def _height(char: str) -> str:
    setting, _ = _form(char)
    return setting if setting in ("<super>", "<sub>") else ""


def _plain(char: str, position: int) -> str:
    _, base = _form(char)
    if base in _PLAIN:
        return _PLAIN[base]
    # Python takes modifier letters, and numerals such as ① and Ⅱ, for letters of a word.
    is_odd = unicodedata.category(base) in ("Lm", "No", "Nl") and base not in FRACTIONS
    if is_odd or char in _NOT_EXPONENTS:
        raise FormulaError(f"{char!r} has no meaning here.", position)
    return base.lower()


class PlainText:
    """`text` is in plain lower case. `origins` has the position that each character came from."""

    def __init__(self, typed: str) -> None:
        if point := _RAISED_POINT.search(typed):
            whole, rest = point.groups()
            raise ambiguous(point[0], f"{whole}.{rest}", f"{whole}*{rest}", point.start())
        self._typed = typed
        self.text = ""
        self.origins: list[int] = []
        for height, run in groupby(range(len(typed)), key=lambda at: _height(typed[at])):
            self._add_run(height, list(run))
        self.origins.append(len(typed))

    def _add_run(self, height: str, positions: list[int]) -> None:
        """Add characters that stand at one height: x²³ becomes x^(23), and x₁ becomes x_{1}."""
        start, end = positions[0], positions[-1] + 1
        opener = closer = ""
        if height == "<super>":
            self._check_superscript(start, end)
            opener, closer = "^(", ")"
        elif self.text.endswith("log") and self._typed[start:end] in ("₂", "₁₀"):
            closer = " "  # log2 and log10 are functions of their own
        elif height == "<sub>":
            opener, closer = "_{", "}"
        self._add(opener, start)
        for position in positions:
            self._add(_plain(self._typed[position], position), position)
        self._add(closer, end - 1)

    def _add(self, piece: str, origin: int) -> None:
        self.text += piece
        self.origins += [origin] * len(piece)

    def _check_superscript(self, start: int, end: int) -> None:
        raised, after = self._typed[start:end], self._typed[end:]
        following = after.lstrip(f" ./⁄˙,{_DOTS}")
        goes_on = following.startswith(("^", "**")) or any(map(_height, following[:1]))
        if goes_on or re.search("[a-z][0-9]", unicodedata.normalize("NFKC", raised)):
            raise FormulaError(
                f"the exponent that starts {raised} is unclear. "
                "Type it with brackets, as in x^(2.5), x^(1/2), (x^2)^3 or e^(x^2).",
                start,
            )
        if after.startswith("√") and raised.isdigit() and raised != "²":
            number = unicodedata.normalize("NFKC", raised)
            power, root = f"^{number}*sqrt(…)", f"the root (…)^(1/{number})"
            raise ambiguous(f"{raised}√", power, root, start)

    def as_typed(self, start: int, end: int) -> str:
        """This part of `text`, in the case and style that tell R from r, and 𝐱 from x.

        Italic is no style of its own, since it is how a book prints every variable.
        """
        letters = ""
        for char in self._typed[self.origins[start] : self.origins[end - 1] + 1]:
            setting, base = _form(char)
            is_italic = unicodedata.name(char, "").startswith(("MATHEMATICAL ITALIC", "PLANCK"))
            letters += char if setting == "<font>" and not is_italic else base
        return letters
