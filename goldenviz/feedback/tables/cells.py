"""What a cell says: a number and its precision, or the quantities that a heading stands for."""

import math
import re
import unicodedata
from collections.abc import Iterator, Sequence
from decimal import Decimal
from functools import lru_cache
from statistics import median_low
from typing import NamedTuple

NUMBER = (
    r"[-+]?(?:\d{1,3}(?:,\d{3})+\.\d+|\d{1,3}(?:\.\d{3})+,\d+|\d{1,3}(?:,\d{3}){2,}"  # thousands
    r"|\d{1,99}(?:[.,]\d{1,99}|\.)?|\.\d{1,99})(?:[eE][-+]?\d\d?)?"
)
# In "f(1.5) = 2 * 0.3 = 0.6" only the last number is a result. The others are working.
RESULT = re.compile(
    rf"(?<![\w.^*/×·+-])(?<![-+*/×·] )(?<!\w\()(?>{NUMBER})"
    r"(?![(^]|[-+]\d|\s?[*/×·]\s?[\w(]| [-+] [\w(])"
)

STEPS = ("step", "step from 0", "step from 2")
EVALUATIONS = ("evaluations", "evaluations without reuse")
COUNTS = STEPS + EVALUATIONS
POINTS = ("a", "b", "c", "d", "next a", "next b")

# Every quantity with its meaning, in the order in which a student works them out.
QUANTITIES = {
    **dict.fromkeys(STEPS, "iteration"),
    "a": "left end",
    "b": "right end",
    "f(a)": "f(left end)",
    "f(b)": "f(right end)",
    "width": "width",
    "half width": "half width",
    "midpoint": "midpoint",
    "f(midpoint)": "f(midpoint)",
    "ratio": "ratio",
    "distance": "distance to far probe",
    "short distance": "distance to near probe",
    "c": "left probe",
    "d": "right probe",
    "gap": "gap between probes",
    "f(c)": "f(left probe)",
    "f(d)": "f(right probe)",
    **dict.fromkeys(EVALUATIONS, "evaluations so far"),
    "best": "better probe",
    "f(best)": "f(better probe)",
    "cut from": "left end of the discarded subinterval",
    "cut to": "right end of the discarded subinterval",
    "next a": "next left end",
    "next b": "next right end",
    "f(next a)": "f(next left end)",
    "f(next b)": "f(next right end)",
    "next width": "next width",
    "next half width": "next half width",
    "next midpoint": "next midpoint",
    "f(next midpoint)": "f(next midpoint)",
    "ea": "error bound in %",
    "ea as a fraction": "relative error bound",
}
VALUES = tuple(quantity for quantity in QUANTITIES if quantity.startswith("f("))

_LEFT = r"a|x?(lo|low|lower|left)(end|bound|limit)?|xl|from"
_RIGHT = r"b|x?(hi|high|upper|right)(end|bound|limit)?|x[ur]|to"
_AFTER = r"(new|next|kept)({0})|({0})(new|next|[kni]?\+1|')"
# Books give the same letter to different points, so a heading allows several, the usual one first.
_HEADINGS: dict[str, Sequence[str]] = {
    r"[ijkn#]|no|nr|it|steps?|iter[a-z]*": STEPS,
    _LEFT: ("a", "c"),
    _RIGHT: ("b", "d", "c"),
    r"d": ("d", "distance", "short distance", *POINTS),
    r"c|x[1-4]|λ|μ|lambda|mu": ("c", "d", *POINTS),
    _AFTER.format(_LEFT): ("next a",),
    _AFTER.format(_RIGHT): ("next b",),
    r"(width|length)(after)?|\|?(b-a|xu-xl)\|?": ("width", "next width"),
    r".*(discard|eliminat|drop|remov|reject).*": ("cut from", "cut to"),
    r"x?mid(dle|point)?": ("midpoint", "next midpoint"),
    r"xopt|x?best(probe|point|x)?": ("best", "midpoint", "next midpoint"),
    r"ea|εa": ("ea", "ea as a fraction", "width", "next width", "short distance"),
    r"eval[a-z]*": EVALUATIONS,
    r"[fg]\(.+\)|[fy]x?([1-4a-dlu]|opt)|value[12]": ("f(c)", "f(d)", *VALUES),
}


@lru_cache
def simplify(heading: str) -> str:
    """Return "x1" for "X_1 (cm)", and "f(a)" for "f(a_k)"."""
    heading = unicodedata.normalize("NFKC", heading).lower()  # x₁ is x1
    heading = re.sub(r"=.*| \(.*\)$| \[.*\]$|\(?%\)?|[\s_.:\"]", "", heading)
    return re.sub(r"\b([abcdλμ]|lambda|mu|x\d)[kni]\b", r"\1", heading)


@lru_cache
def look_up(heading: str) -> Sequence[str]:
    """Return the quantities that a heading allows, or none if it is not known."""
    name = simplify(heading)
    return next((each for pattern, each in _HEADINGS.items() if re.fullmatch(pattern, name)), ())


class Number(NamedTuple):
    """A number that is known to within an error. A blank cell or a word has NaN for its value."""

    value: float = math.nan
    error: float = 0.0
    # Only a cell of the table has these: what was typed, and a unit in its column's last place.
    text: str = ""
    unit: float = 0.0

    @property
    def is_blank(self) -> bool:
        return math.isnan(self.value)


def parse_number(text: str) -> Decimal:
    """Read one number, and keep its digits. The last point or comma is the decimal mark."""
    if len(marks := re.findall("[.,]", text)) > 1:
        text = text.replace(marks[0], "")  # it groups thousands
    return Decimal(text.replace(",", "."))


def last_place(x: Decimal) -> int:
    """Return -2 for 1.53."""
    return int(x.as_tuple().exponent)


def read_cells(columns: Sequence[Sequence[str]]) -> Iterator[list[Number]]:
    """Read columns of texts that hold one number at most, and find each column's precision."""
    texts = set().union(*columns)
    numbers = {text: parse_number(found[0]) for text in texts if (found := RESULT.search(text))}
    places = [last_place(x) for x in map(Decimal.normalize, numbers.values()) if _digits(x) > 1]
    typical = median_low(places or [0])

    for column in columns:
        written = {text: numbers[text] for text in column if text in numbers}
        finest = _find_precision(list(written.values()), typical)
        most_digits = max(map(_digits, written.values())) if len(written) > 2 else 0
        cells = {}
        for text, x in written.items():
            own = max(finest, last_place(x))
            place = own if _digits(x) == most_digits > 1 else finest  # by significant digits
            # Among numbers such as 1.5279, a short one such as 4 or 1.8 has only dropped its zeros.
            is_complete = _is_long(x) or x != 0 and "0.000" in text
            error = 10.0 ** (own if is_complete else place) / 2
            noise = 1e-14 * abs(float(x))
            cells[text] = Number(float(x), error + noise, text, 10.0**place + noise)
        yield [cells.get(text, Number(text=text)) for text in column]


def _find_precision(column: list[Decimal], typical: int) -> int:
    """Return the last place to which a column is worked. `typical` is that of the whole table."""
    places = set(map(last_place, column))
    finest = min(places, default=0)
    fractions = {x.normalize() for x in column if float(x) % 1}
    if len(fractions) > 1:  # work to two decimals may be printed as 1.5300 and 0.9400
        finest = max(finest, min(-2, typical, *map(last_place, fractions)))
    is_clear = len(column) > 2 or len(fractions) > 1 == len(places) or any(map(_is_long, column))
    return finest if is_clear else min(finest, typical)


def _digits(x: Decimal) -> int:
    return len(x.as_tuple().digits)


def _is_long(x: Decimal) -> bool:
    """Tell whether a number has digits enough to show its own precision."""
    return last_place(x) <= -2 and _digits(x) >= 2 or _digits(x.normalize()) >= 3
