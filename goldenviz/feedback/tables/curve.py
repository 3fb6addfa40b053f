"""f as the checker may know it. It never takes a reading from an instrument or a mystery."""

import math
import re
from contextlib import suppress
from itertools import pairwise

from ...errors import SearchError
from ...formulas import Formula
from ...search import inputs
from ...search.inputs import Function
from ...search.instruments import Instrument
from ...search.reach import reach
from ...search.true_curve import Metered, true_values, why_no_curve, without_a_reading
from .number import Number

_GAPS = 8
_FLOAT_ERROR = 1e-12
_UNKNOWN = Number(math.nan, math.inf)


class Curve:
    """`is_known` is false if f is hidden, or gives readings that can't be repeated."""

    def __init__(self, f: Function, x: float) -> None:
        """x is any place at which the search called f."""
        self.f, self.x = f, x
        metered = reach(f, Metered).found
        self._is_metered = bool(metered)
        is_imperfect = any(isinstance(each, Instrument) for each in metered)
        is_hidden = self._is_metered and math.isnan(true_values(f, [x])[0])
        self.is_known = not (is_imperfect or is_hidden or why_no_curve(f, x, x))
        self._found: dict[tuple[float, float], Number] = {}

    def at(self, x: Number) -> Number:
        """f at x. Its error covers every place that x may stand for."""
        if not self.is_known or not math.isfinite(x.value + x.error):
            return _UNKNOWN
        if (x.value, x.error) not in self._found:
            self._found[x.value, x.error] = self._around(x)
        return self._found[x.value, x.error]

    def _around(self, x: Number) -> Number:
        xs = [x.value + x.error * (2 * i / _GAPS - 1) for i in range(_GAPS + 1)]
        ys = true_values(self.f, xs) if self._is_metered else list(map(self._plain_value, xs))
        middle = ys[_GAPS // 2]
        if math.isnan(middle):
            return Number(math.nan)
        finite = [y for y in ys if math.isfinite(y)]
        if len(finite) < len(ys):  # f ends near here, or has a pole
            return Number(middle, math.inf)
        # Between two samples, a sharp valley may go a little lower than either.
        hidden = 2 * max(abs(after - before) for before, after in pairwise(ys))
        furthest = max(abs(y - middle) for y in ys)
        return Number(middle, furthest + hidden + _FLOAT_ERROR * abs(middle))

    def _plain_value(self, x: float) -> float:
        return without_a_reading(lambda: inputs.evaluate(self.f, x))

    def insist_on(self, x: float) -> None:
        """Raise the error that a search would, if f has no value at x."""
        if self.is_known and math.isnan(self.at(Number(x)).value):
            inputs.evaluate(self.f, x)


def misreadings(curve: Curve) -> dict[str, Curve]:
    """Other functions that a student may have worked with, each under the words that name it."""
    f, x = curve.f, curve.x
    if not curve.is_known:
        return {}
    found = {"with the opposite sign": Curve(lambda x: -f(x), x)}
    if not isinstance(f, Formula):
        found["if x is taken in degrees"] = Curve(lambda x: f(math.radians(x)), x)
        return found
    # sin(2*x) becomes sin((pi/180)*(2*x)). An angle with brackets of its own is left alone.
    in_degrees = re.sub(r"\b(sin|cos|tan)\(([^()]*)\)", r"\1((pi/180)*(\2))", str(f))
    in_base_ten = re.sub(r"\bln\(", "log10(", str(f))
    for words, text in (("with angles in degrees", in_degrees), ("with log10 for ln", in_base_ten)):
        if text != str(f):
            with suppress(SearchError):  # it has grown too long to be a formula
                found[words] = Curve(inputs.function(text), x)
    return found
