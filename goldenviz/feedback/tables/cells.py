"""Find the numbers in a piece of text, and say how precise each one is."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from decimal import Decimal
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


class Number(NamedTuple):
    """A number that is known to within an error."""

    value: float
    error: float = 0.0


def combine(formula: Callable[[float, float], float], x: Number, y: Number) -> Number:
    """Apply a formula to two numbers, and carry their errors through it."""
    try:
        value = formula(x.value, y.value)
        moved = (
            formula(x.value + x.error, y.value),
            formula(x.value, y.value - math.copysign(y.error, y.value)),
        )
    except ZeroDivisionError:
        return Number(math.nan)
    return Number(value, sum(abs(each - value) for each in moved))


class Cell(NamedTuple):
    """What a student wrote in one place. A blank or a word has NaN for its value."""

    text: str
    value: float = math.nan
    error: float = 0.0  # how far rounding to these digits may have moved it
    unit: float = 0.0  # of the last place to which its column is worked

    @property
    def number(self) -> Number:
        return Number(self.value, self.error)

    @property
    def is_number(self) -> bool:
        return not math.isnan(self.value)


def parse_number(text: str) -> Decimal:
    """Read one number, and keep its digits. The last point or comma is the decimal mark."""
    if len(marks := re.findall("[.,]", text)) > 1:
        text = text.replace(marks[0], "")  # it groups thousands
    return Decimal(text.replace(",", "."))


def read_cells(columns: Sequence[Sequence[str]], scale: int) -> list[list[Cell]]:
    """Read columns of texts that hold one number at most, each times 10 ** scale."""
    found = {text: RESULT.search(text) for column in columns for text in column}
    numbers = {text: parse_number(x[0]).scaleb(scale) for text, x in found.items() if x}
    places = [_last_place(x) for x in map(Decimal.normalize, numbers.values()) if _digits(x) > 1]
    return [list(_read_column(column, numbers, places or [0])) for column in columns]


def _read_column(
    texts: Sequence[str], numbers: dict[str, Decimal], places: list[int]
) -> Iterator[Cell]:
    """Among numbers such as 1.5279, a short one such as 4 or 1.8 has only dropped its zeros.

    `places` are the last places of the whole table, for a column that shows too little by itself.
    """
    written = [numbers[text] for text in texts if text in numbers] or [Decimal(0)]
    finest, typical = min(map(_last_place, written)), median_low(places)
    fractions = {x.normalize() for x in written if float(x) % 1}
    if len(fractions) > 1:  # work to two decimals may be printed as 1.5300 and 0.9400
        finest = max(finest, min(-2, typical, *map(_last_place, fractions)))
    is_even = finest < 0 and len(set(map(_last_place, written))) == 1 < len(set(written))
    if len(set(written)) < 3 and not is_even and not any(map(_shows_its_precision, written)):
        finest = min(finest, min(places) if len(set(written)) == 1 < len(texts) else typical)
    most_digits = max(map(_digits, written)) if len(set(written)) > 2 else 0

    for text in texts:
        if (x := numbers.get(text)) is None:
            yield Cell(text)
            continue
        own = max(finest, _last_place(x))
        place = own if _digits(x) == most_digits > 1 else finest  # it may be by significant digits
        noise = 1e-14 * abs(float(x))
        yield Cell(
            text,
            float(x),
            10.0 ** (own if _shows_its_precision(x) else place) / 2 + noise,
            10.0**place + noise,
        )


def _last_place(x: Decimal) -> int:
    """Return -2 for 1.53."""
    return int(x.as_tuple().exponent)


def _digits(x: Decimal) -> int:
    return len(x.as_tuple().digits)


def _shows_its_precision(x: Decimal) -> bool:
    return _last_place(x) <= -2 and _digits(x) >= 2 or _digits(x.normalize()) >= 3
