"""When a picture may call f. Evaluations are costly, so there are three rules.

1. Showing a Run never calls a Python function.
2. A curve that would take more than about two seconds is left out, unless `fog=False` asks for it.
3. An instrument's true curve is drawn when f is the instrument. If f reads an instrument or a
   mystery through any other code, there is no curve. So drawing never adds to their counts.

The search's probes say which rule applies. They can mislead, as they do behind a cache that an
earlier search has filled, so the drawing keeps to the same rules as it goes.
"""

import contextlib
import math
import statistics
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from time import perf_counter
from typing import ClassVar, TypeVar

from ..run import Probe
from . import inputs
from .inputs import Function

_Result = TypeVar("_Result")

_MAX_SECONDS = 2.0
_TOO_SLOW = "Only the probes are drawn, because f is slow. To draw its curve too, give fog=False."
_INDIRECT = (
    "Only the probes are drawn. f calls an instrument or a mystery function through other code, "
    "so drawing its curve would add to their count of evaluations."
)

# The functions that are being called by `without_a_reading`. All threads share it, since f may
# hand its work to another.
_denied: list[Function] = []


class NoCurve(BaseException):
    """Ends a drawing, and says why. No cache stores it, and `except Exception` lets it through."""


class Metered(ABC):
    """A function whose readings count: an instrument, or a mystery."""

    calls: ClassVar[int] = 0  # of them all, even those that were refused
    last_called: ClassVar["Metered"]

    def __call__(self, x: float) -> float:
        Metered.calls += 1
        Metered.last_called = self
        if _denied:
            raise NoCurve(_INDIRECT)
        return self._take_reading(x)

    @abstractmethod
    def _take_reading(self, x: float) -> float:
        """What a search gets."""

    @abstractmethod
    def _true_function(self) -> Function | None:
        """What a picture gets, or None while that is a secret."""


class Instrument(Metered):
    """A function that gives rounded or noisy values of f. `readings` counts the evaluations."""

    def __init__(self, f: Function | str, read: Callable[[float], float], per_probe: int) -> None:
        self._f = inputs.function(f)
        self._read = read
        self._per_probe = per_probe
        self.readings = 0

    def _true_function(self) -> Function:
        return self._f

    def _take_reading(self, x: float) -> float:
        value: float = self._f(x)
        self.readings += self._per_probe
        number = inputs.real(value)
        if number is None or not math.isfinite(number):
            return value  # the search will judge it
        return self._read(number)


def readings_per_probe(f: Function) -> int:
    """Return how many readings one call of f takes."""
    count = 1
    while isinstance(f, Instrument):  # one instrument may read another
        count *= f._per_probe
        f = f._f
    return count


def take_probe(f: Function, x: float, number: int) -> Probe:
    """Evaluate f at x, and note what that cost."""
    calls, start = Metered.calls, perf_counter()
    # Multiplying makes a new object, by which the trace tells equal values apart.
    value = 1.0 * inputs.evaluate(f, x)
    return Probe(number, x, value, perf_counter() - start, is_reading=Metered.calls > calls)


def true_function(f: Function | None) -> Function | None:
    """Return what f's instruments read, or f itself. A mystery gives None until it is revealed."""
    while isinstance(f, Metered):
        f = f._true_function()
    return f


def without_a_reading(f: Function, x: float) -> object:
    """Return f(x), or raise NoCurve if f tries to read an instrument or a mystery."""
    # If f uses numpy, its warnings about gaps in the curve would only clutter the notebook.
    numpy = sys.modules.get("numpy")
    calls = Metered.calls
    _denied.append(f)
    try:
        with numpy.errstate(all="ignore") if numpy else contextlib.nullcontext():
            return f(x)
    finally:
        _denied.pop()
        if Metered.calls > calls:  # even if f has caught the refusal, or left it in a thread
            raise NoCurve(_INDIRECT)


def with_true_curve(
    draw: Callable[[Function | None, list[str]], _Result],
    f: Function,
    probes: Sequence[Probe],
    fog: bool | None,
    calls: int,
) -> _Result:
    """Call `draw` with f's true function, or with None if the rules forbid that.

    `calls` is about how often `draw` would call it. It is also given any note on why there is no
    curve.
    """
    true_f = None if fog else true_function(f)
    if true_f is None or inputs.is_formula(true_f):
        return draw(true_f, [])
    if not isinstance(f, Metered) and any(probe.is_reading for probe in probes):
        return draw(None, [_INDIRECT])
    seconds_left = _MAX_SECONDS if fog is None else math.inf
    if probes and calls * statistics.median(probe.seconds for probe in probes) > seconds_left:
        return draw(None, [_TOO_SLOW])

    def timed(x: float) -> object:
        nonlocal seconds_left
        if seconds_left < 0:
            raise NoCurve(_TOO_SLOW)
        start = perf_counter()
        try:
            return without_a_reading(true_f, x)
        finally:
            seconds_left -= perf_counter() - start

    try:
        return draw(timed, [])
    except NoCurve as reason:
        return draw(None, [str(reason)])
