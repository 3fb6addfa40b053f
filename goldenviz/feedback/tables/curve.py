"""f as the checker may know it. It never takes a reading from an instrument or a mystery."""

import math
import re
from contextlib import suppress
from functools import partial

from ...errors import SearchError
from ...formulas import Formula
from ...search import inputs
from ...search.inputs import Function
from ...search.instruments import Instrument
from ...search.record import Probe
from ...search.true_curve import NoCurve, take_probe, true_function, without_a_reading
from .number import Number

_FLOAT_ERROR = 1e-12
_UNKNOWN = Number(math.nan, math.inf)


class Curve:
    """`is_known` is false if f is hidden, or gives readings that can't be repeated."""

    def __init__(self, f: Function, x: float) -> None:
        """x is any place at which the search called f."""
        self.f, self.x = f, x
        self.probes: list[Probe] = []  # they show the picture how long f takes
        self._values: dict[float, float] = {}
        self._true_f = None if isinstance(f, Instrument) else true_function(f)
        self.value(x)  # this finds out whether f reads an instrument

    @property
    def is_known(self) -> bool:
        return self._true_f is not None

    def value(self, x: float) -> float:
        """f at x, or NaN if it has no value there. f may be slow, so it is asked only once."""
        if x not in self._values and self._true_f is not None:
            try:
                probe = take_probe(partial(without_a_reading, self._true_f), x, number=0)
            except NoCurve:
                self._true_f = None
            except Exception:
                self._values[x] = math.nan
            else:
                self.probes.append(probe)
                self._values[x] = probe.value
        return self._values.get(x, math.nan)

    def at(self, x: Number) -> Number:
        """f at x. Its error covers every place that x may stand for."""
        if not math.isfinite(x.value + x.error):
            return _UNKNOWN
        left, middle, right = (self.value(x.value + side * x.error) for side in (-1, 0, 1))
        if not self.is_known:
            return _UNKNOWN
        if math.isnan(middle):
            return Number(math.nan)
        if not math.isfinite(left + middle + right):  # f ends near here, or has a pole
            return Number(middle, math.inf)
        # Between two samples, a sharp valley may go a little lower than either.
        furthest = 1.5 * max(abs(left - middle), abs(right - middle))
        return Number(middle, furthest + _FLOAT_ERROR * abs(middle))

    def insist_on(self, x: float) -> None:
        """Raise the error that a search would, if f has no value at x."""
        if self.is_known and math.isnan(self.at(Number(x)).value):
            inputs.evaluate(self.f, x)


def misreadings(curve: Curve) -> dict[str, Curve]:
    """Other functions that a student may have worked with, each under the words that name it."""
    f, x = curve.f, curve.x
    if not curve.is_known:
        return {}
    found = {"with the opposite sign": Curve(lambda x: -curve.value(x), x)}
    if not isinstance(f, Formula):
        found["if x is taken in degrees"] = Curve(lambda x: curve.value(math.radians(x)), x)
        return found
    # sin(2*x) becomes sin((pi/180)*(2*x)). An angle with brackets of its own is left alone.
    in_degrees = re.sub(r"\b(sin|cos|tan)\(([^()]*)\)", r"\1((pi/180)*(\2))", str(f))
    in_base_ten = re.sub(r"\bln\(", "log10(", str(f))
    for words, text in (("with angles in degrees", in_degrees), ("with log10 for ln", in_base_ten)):
        if text != str(f):
            with suppress(SearchError):  # it has grown too long to be a formula
                found[words] = Curve(inputs.function(text), x)
    return found
