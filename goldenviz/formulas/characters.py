"""Turn pasted characters into plain ones, without losing what their shape or height means.

Unicode's own normalisation is too eager for this: it turns x² into x2, and ① into 1.
"""

import re
import unicodedata
from itertools import groupby

from ..errors import FormulaError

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
# What goes round a run of raised or lowered characters: x²³ becomes x^(23), and x₁ becomes x_{1}.
_BRACKETS = {"<super>": ("^(", ")"), "<sub>": ("_{", "}")}
# These are raised, but are typed for degrees, ordinals or a fraction's bar, not as exponents.
_NOT_EXPONENTS = "ºᵒªᐟ"
# Older British books print 1.5 as 1·5. Nobody means a decimal by 2·10^3, 1.5·2 or x^2·3.
_RAISED_POINT = re.compile(
    r"(?<![0-9.^√])(?<![0-9],)(?<!\*\*)(?<!\^-)([0-9]+)"
    rf"[{_DOTS}](?!10(?:\^|\*\*|[⁻⁺⁰¹²³⁴-⁹]))([0-9]+)(?![.,]?[0-9])"
)


def ambiguous(what: str, first: str, second: str) -> FormulaError:
    """Build the error that offers two readings."""
    return FormulaError(f"{what} could mean {first} or {second}. Type the one you mean.")


def _decompose(char: str) -> tuple[str, str]:
    """Return how a character is set, and what it is a form of: ² gives ("<super>", "2")."""
    match unicodedata.decomposition(char).split():
        case ["<super>" | "<sub>" | "<font>" | "<wide>" | "<small>" as setting, code]:
            return setting, chr(int(code, 16))
    return "", char


def _brackets_for(char: str) -> tuple[str, str]:
    """Return what goes round a character. For one on the line, both are empty."""
    return _BRACKETS.get(_decompose(char)[0], ("", ""))


def _to_plain(char: str, position: int) -> str:
    """Return a character's plain spelling, in lower case."""
    _, base = _decompose(char)
    if base in _PLAIN:
        return _PLAIN[base]
    # Python takes modifier letters, and numerals such as ① and Ⅱ, for letters of a word.
    is_odd = unicodedata.category(base) in ("Lm", "No", "Nl") and base not in FRACTIONS
    if is_odd or char in _NOT_EXPONENTS:
        raise FormulaError(f"{char!r} has no meaning here.", position)
    return base.lower()


def _is_unclear_exponent(raised: str, after: str) -> bool:
    """Tell whether raised characters may be only part of an exponent, or a root's degree."""
    following = after.lstrip(f" ./⁄˙,{_DOTS}")
    goes_on = following.startswith(("^", "**")) or (following and any(_brackets_for(following[0])))
    is_nested = re.search("[a-z][0-9]", unicodedata.normalize("NFKC", raised))  # eˣ²
    is_degree = after.startswith("√") and raised.isdigit() and raised != "²"
    return bool(goes_on or is_nested or is_degree)


class PlainText:
    """Typed text in plain lower case. `origins` has the position that each character came from."""

    def __init__(self, typed: str) -> None:
        if point := _RAISED_POINT.search(typed):
            raise ambiguous(point[0], point.expand(r"\1.\2"), point.expand(r"\1*\2"))
        self.typed = typed
        self.text = ""
        self.origins: list[int] = []
        runs = groupby(range(len(typed)), key=lambda position: _brackets_for(typed[position]))
        for (opener, closer), run in runs:
            positions = list(run)
            start, end = positions[0], positions[-1] + 1
            if opener == "^(" and _is_unclear_exponent(typed[start:end], typed[end:]):
                raise FormulaError(
                    f"the exponent that starts {typed[start:end]} is unclear. Type it with "
                    "brackets, as in x^(2.5), (x^2)^3, e^(x^2), or x^(1/3) for a root.",
                    start,
                )
            self._add(opener, start)
            for position in positions:
                self._add(_to_plain(typed[position], position), position)
            self._add(closer, end - 1)

    def _add(self, plain: str, origin: int) -> None:
        self.text += plain
        self.origins += [origin] * len(plain)

    def as_typed(self, start: int, end: int) -> str:
        """Return this part of `text` in the case and style that tell R from r, and 𝐱 from x.

        Italic is no style of its own, since it is how a book prints every variable.
        """
        letters = ""
        for char in self.typed[self.origins[start] : self.origins[end - 1] + 1]:
            setting, base = _decompose(char)
            is_italic = unicodedata.name(char, "").startswith(("MATHEMATICAL ITALIC", "PLANCK"))
            letters += char if setting == "<font>" and not is_italic else base
        return letters
