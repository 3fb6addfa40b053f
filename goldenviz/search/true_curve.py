"""How a picture gets f's true curve without taking a reading, or does without the curve.

An instrument or a mystery is often wrapped, as in `lambda x: -meter(x)`, and only that wrapper can
give the curve. But a wrapper with a cache would keep the picture's values as if they were readings,
and one with a thread would take real readings. So a picture reads f before it calls it:

    f reaches nothing metered     it is called
    f only does arithmetic on it  it is called, and the metered thing gives its true value
    f may do anything else        it is not called, and the picture says why it has no curve
"""

import contextlib
import math
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from contextvars import ContextVar

from . import inputs
from .inputs import Function
from .reach import reach

_UNSAFE = (
    "Only the probes are drawn. f reads an instrument or a mystery through code that may store "
    "values or use a thread, so drawing the curve could spend readings or leave false ones behind."
)

# While this thread draws, the metered things that may give it their true values.
_drawing: ContextVar["list[Metered] | None"] = ContextVar("drawing", default=None)


class _Unsafe(BaseException):
    """Ends a drawing. No cache stores it, and `except Exception` in f can't swallow it."""


class Metered(ABC):
    """A function whose readings count: an instrument, or a mystery."""

    def __call__(self, x: float) -> float:
        allowed = _drawing.get()
        if allowed is None:
            return self._take_reading(x)
        true_function = self._true_function()
        if true_function is None or self not in allowed:  # reading f did not find this one
            raise _Unsafe
        return _value_or_nan(true_function, x)

    @abstractmethod
    def _take_reading(self, x: float) -> float:
        """What a search gets."""

    @abstractmethod
    def _true_function(self) -> Function | None:
        """What a picture gets, or None while that is a secret."""


def true_values(f: Function, xs: Sequence[float]) -> list[float]:
    """f at each x for a picture: no noise, no charge, and NaN (a gap) wherever there is none."""
    try:
        return _true_values(f, xs)
    except _Unsafe:
        return [math.nan] * len(xs)


def why_no_curve(f: Function, a: float, b: float) -> list[str]:
    """A note, if it is not safe to draw f on [a, b]. A mystery's own fog needs none."""
    try:
        _true_values(f, [a, b])
    except _Unsafe:
        return [_UNSAFE]
    return []


def without_a_reading(get_value: Callable[[], float]) -> float:
    """What `get_value` gives, or NaN if it fails or would take a reading."""
    try:
        with _drawing_with(allowed=[]):
            return get_value()
    except (Exception, _Unsafe):
        return math.nan


def _true_values(f: Function, xs: Sequence[float]) -> list[float]:
    allowed = _plainly_read_by(f)
    if any(metered._true_function() is None for metered in allowed):
        return [math.nan] * len(xs)
    with _drawing_with(allowed):
        return [_value_or_nan(f, x) for x in xs]


@contextlib.contextmanager
def _drawing_with(allowed: list[Metered]) -> Iterator[None]:
    # If f uses numpy, its warnings about the gaps would only clutter the notebook.
    numpy = sys.modules.get("numpy")
    quietly = numpy.errstate(all="ignore") if numpy else contextlib.nullcontext()
    token = _drawing.set(allowed)
    try:
        with quietly:
            yield
    finally:
        _drawing.reset(token)


def _plainly_read_by(f: Function) -> list[Metered]:
    """The metered things that f reads, and those that they read in turn."""
    allowed: list[Metered] = []
    to_read: list[Function | None] = [f]
    while to_read:
        found, is_plain = reach(to_read.pop(), Metered)
        if found and not is_plain:
            raise _Unsafe
        new = [metered for metered in found if metered not in allowed]
        allowed += new
        to_read += [metered._true_function() for metered in new]
    return allowed


def _value_or_nan(f: Function, x: float) -> float:
    try:
        number = inputs.real(f(x))
    except Exception:
        return math.nan
    return math.nan if number is None else number
