"""Prepare a search: find an interval around an optimum, and test it for unimodality."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from typing import Any

from ..errors import SearchError
from ..methods import R, golden_loop
from ..run import Probe, Score, height
from . import inputs
from .cautions import describe_witnesses, find_witnesses
from .formatting import format_interval, optimum_name
from .inputs import Function, Point, value_or_nan
from .rounding import cancellation_error, last_digits, typical_size
from .true_curve import Instrument, Metered, NoCurve, take_probe, with_true_curve, without_a_reading

_MAX_STRIDES = 60
_MAX_STEPS = 100  # of the search that checks a bracket
_STAGE = 15  # this many steps shrink an interval about a thousand times
_NOT_CHECKED = "It does if f is continuous. Calls of f are costly, so that was not checked."


@dataclass(frozen=True, repr=False)
class Bracket:
    """An interval around a local optimum, and the walk that found it. It unpacks as a, b.

    Attributes
    ----------
    a, b : float
    evaluations : int
        How many times the walk called f.
    """

    f: Function = field(compare=False)
    maximize: bool
    a: float
    b: float
    probes: tuple[Probe, ...]
    doubt: str = ""  # why [a, b] may hold no optimum after all

    @property
    def evaluations(self) -> int:
        return len(self.probes)

    def __iter__(self) -> Iterator[float]:
        return iter((self.a, self.b))

    def __repr__(self) -> str:
        interval, optimum = format_interval(self.a, self.b), optimum_name(self.maximize)
        cost = f"({self.evaluations} evaluations)"
        if self.doubt:
            return f"{interval} may not hold a local {optimum} {cost}. {self.doubt}"
        return f"{interval} holds a local {optimum} {cost}."


def bracket(
    f: Function | str, start: float = 0.0, step: float = 1.0, *, maximize: bool = False
) -> Bracket:
    """Walk downhill from `start`, each stride 1.618 times the last, until f rises.

    A rise proves a minimum only if f is continuous and its readings are true. So f is then looked
    at closely, as a picture would look at it: by up to 103 calls that are outside the count.
    A pole, or a rise that is only rounding error, is an error. Any lesser doubt is printed, and so
    is an f that was too costly to look at.

    Parameters
    ----------
    f : callable or str
    start : float, default 0
    step : float, default 1
        The first stride. The walk turns round if that goes uphill.
    maximize : bool, default False
        Walk uphill instead.

    Returns
    -------
    Bracket
        It unpacks as `a, b`, and plays in `gv.stepper`.

    Examples
    --------
    >>> a, b = gv.bracket("(x - 12)^2")
    >>> round(a, 2), round(b, 2)
    (5.24, 16.33)
    """
    f = inputs.function(f)
    start, step = inputs.finite_number("start", start), inputs.finite_number("step", step)
    if start + step == start:
        raise SearchError(f"A step of {step:g} does not move from {start:g}. Give a larger one.")
    probes: list[Probe] = []

    def probe_at(x: float) -> Probe:
        try:
            probes.append(take_probe(f, x, len(probes) + 1))
        except Exception as error:
            if probes:
                error.add_note(
                    f"The walk came here from x = {start:g}. If it has left f's domain, try a "
                    "smaller step, or give a search two ends between which f is defined."
                )
            raise
        return probes[-1]

    def is_worse(probe: Probe, other: Probe) -> bool:
        return height(probe.value, maximize) > height(other.value, maximize)

    behind = probe_at(start)
    here = probe_at(start + step)
    if is_worse(here, behind):  # turn round
        behind, here = here, behind
    for _ in range(_MAX_STRIDES):
        x = here.x + (here.x - behind.x) / R
        if not math.isfinite(x):
            break
        ahead = probe_at(x)
        if is_worse(ahead, here):
            a, b = sorted([behind.x, ahead.x])
            check = partial(_check_bracket, f, behind, here, ahead, probes, maximize)
            doubt = with_true_curve(check, f, probes, fog=None, calls=100)
            return Bracket(f, maximize, a, b, tuple(probes), doubt)
        behind, here = here, ahead
    trend = "rising" if maximize else "falling"
    raise SearchError(
        f"f kept {trend} or stayed level for {len(probes)} evaluations, from x = {start:g} to "
        f"x = {here.x:.3g}. It may have no {optimum_name(maximize)} that way: check its sign, "
        "or start elsewhere."
    )


def _check_bracket(
    f: Function,
    behind: Probe,
    here: Probe,
    ahead: Probe,
    walk: Sequence[Probe],
    maximize: bool,
    true_f: Function | None,
    why_no_curve: list[str],
) -> str:
    """Return why there may be no optimum between `behind` and `ahead`, or "" if there is one.

    It raises a SearchError if the rise from `here` to `ahead` came from a pole or from rounding.
    """
    if true_f is None:  # a mystery has no curve either, but is a valley by design
        return _NOT_CHECKED if why_no_curve else ""
    search = _CheckingSearch(true_f, behind.x, here.x, ahead.x, maximize)
    optimum = optimum_name(maximize)
    place = f"{round(search.x, 9):z.6g}"
    is_instrument = isinstance(f, Instrument)
    # The walk's own readings show the traces of rounding too, unless an instrument has hidden them.
    readings = {} if is_instrument else {p.x: height(p.value, maximize) for p in walk}
    error = max(_rounding_error(search.heights), _rounding_error(readings | search.heights))
    rise_behind, rise_ahead = (search.heights[p.x] - search.lowest for p in (behind, ahead))
    depth = min(rise_behind, rise_ahead)
    # Not all rounding leaves a trace, so a fall or a jump must also matter beside the depth.
    telling = max(error, 1e-8 * depth if math.isfinite(depth) else 0.0)

    if search.keeps_falling(least=max(telling, 1e-4 * abs(search.lowest))):
        raise SearchError(
            f"f {'rises' if maximize else 'falls'} without limit near x = {place}, or overflows "
            f"there, so the walk from x = {walk[0].x:g} found no {optimum}. Try a smaller step, "
            f"or give a search two ends on one side of {place}."
        )
    if is_instrument and depth <= error:
        return "The readings are noisy or rounded, and they misled the walk. Try a larger step."
    if rise_ahead <= error:
        raise SearchError(
            f"f turned at x = {ahead.x:.6g} by only {abs(ahead.value - here.value):.1e}, which "
            f"rounding error can explain. It may level off with no {optimum} that way: "
            "start elsewhere, try a larger step, or rewrite f so that less of it cancels."
        )
    if rise_behind <= error:
        return (
            f"f is level from x = {behind.x:.6g} to x = {here.x:.6g}, as far as floats can tell. "
            "It may be flat there, or still sloping: start where f is steeper."
        )
    if len(set(search.heights.values())) <= 3:
        return (
            "f takes only two or three values there. Its steps may be real, or rounding error: "
            "plot f to see."
        )
    if search.has_jump(least=telling) or search.keeps_falling(least=telling):
        return (
            f"The best values are near x = {place}, where f jumps, overflows or stops having a "
            "value. It may come close to its best there and never reach it: plot f to see."
        )
    return ""


def _rounding_error(heights: dict[float, float]) -> float:
    cancellation = cancellation_error(sorted(heights.items()), typical_size(heights.values()))
    return max(last_digits(min(heights.values())), 4 * cancellation)


class _CheckingSearch:
    """A golden-section search of the true curve, which keeps the heights of its ends."""

    def __init__(self, f: Function, end: float, x: float, other_end: float, maximize: bool) -> None:
        self._f, self._maximize = f, maximize
        self.heights: dict[float, float] = {}
        self._ends: list[tuple[float, float]] = []  # their heights at each step, the lower first
        a, b = sorted([end, other_end])
        # The walk's strides have left x at one golden section of [a, b]. This is the other.
        c, d = sorted([x, x + (1 - R) * ((a if x - a > b - x else b) - x)])
        self._height(x)
        loop = golden_loop(self._score, a, c, d, b)
        for a, c, d, b in islice(loop, _MAX_STEPS):
            self.x = c if c in self.heights else d  # the survivor
            self.lowest = self._height(self.x)
            lower, higher = sorted([self._height(a), self._height(b)])
            self._ends.append((lower, higher))
            is_level = higher - self.lowest <= last_digits(self.lowest)
            if is_level or not a < c < d < b:
                break

    def _score(self, x: float) -> Score:
        """Let the earlier probe win a tie, so that the search stays put on a flat floor."""
        return self._height(x), list(self.heights).index(x)

    def _height(self, x: float) -> float:
        if x not in self.heights:
            value = value_or_nan(self._f, x)
            self.heights[x] = math.inf if math.isnan(value) else height(value, self._maximize)
        return self.heights[x]

    def keeps_falling(self, least: float) -> bool:
        """Tell whether the last stage fell about as far as the one before, or further."""
        if self.lowest == -math.inf:
            return True
        if len(self._ends) <= 2 * _STAGE:
            return False
        early, middle, late = (self._ends[-1 - n * _STAGE][0] for n in (2, 1, 0))
        first_fall, last_fall = early - middle, middle - late
        return first_fall > 0 and last_fall > max(least, 0.7 * first_fall)

    def has_jump(self, least: float) -> bool:
        """Tell whether the higher end stayed well above the lowest point, as the two closed up."""
        if self._ends[-1][1] == math.inf:  # f has no value right beside its best point
            return True
        if len(self._ends) <= 2 * _STAGE:
            return False
        # The last stage is left out, since an end may land on the jump itself.
        early, late = (self._ends[-1 - n * _STAGE][1] - self.lowest for n in (2, 1))
        return late > least and late >= 0.7 * early


@dataclass(frozen=True, repr=False)
class UnimodalityCheck:
    """The result of `looks_unimodal`. It is false if the samples disprove unimodality.

    Attributes
    ----------
    samples : tuple of (x, f(x))
    witnesses : tuple of (x, f(x))
        Three samples of which the middle one is the worst, or none.
    """

    samples: tuple[Point, ...]
    witnesses: tuple[Point, ...] = ()

    def __bool__(self) -> bool:
        return not self.witnesses

    def __repr__(self) -> str:
        if not self.witnesses:
            return (
                f"None of the {len(self.samples)} samples disproves unimodality. "
                "That is no proof: f may do anything between them."
            )
        return describe_witnesses(self.witnesses)

    def draw(self, ax: Any) -> None:
        """Plot the samples on matplotlib axes, and ring those that disprove unimodality.

        Parameters
        ----------
        ax : matplotlib.axes.Axes
        """
        xs, values = zip(*self.samples, strict=True)
        ax.plot(xs, values, "o", color="black", ms=4, label="samples")
        if self.witnesses:
            xs, values = zip(*self.witnesses, strict=True)
            ax.plot(xs, values, "o--", color="C3", ms=13, mfc="none", mew=2, label="disproof")


def looks_unimodal(
    f: Function | str, a: float, b: float, *, maximize: bool = False, samples: int = 101
) -> UnimodalityCheck:
    """Evaluate f at evenly spaced points, and look for one above a lower one on each side.

    Samples can disprove unimodality, but never prove it.

    Parameters
    ----------
    f : callable or str
    a, b : float
        The ends of the interval, which are sampled too.
    maximize : bool, default False
        Ask whether f has one peak, instead of one valley.
    samples : int, default 101

    Returns
    -------
    UnimodalityCheck
        False if f is not unimodal. It has `samples`, `witnesses` and `draw(ax)`.

    Examples
    --------
    >>> bool(gv.looks_unimodal("(x - 1)^2", 0, 3))
    True
    >>> gv.looks_unimodal("x^4 - 2x^2", -2, 2)
    Not unimodal: f(0.000) = 0.000 is above both f(-1.000) = -1.000 and f(1.000) = -1.000.
    """
    f = inputs.function(f)
    a, b = inputs.interval(a, b)
    gaps = inputs.whole_number("samples", samples, least=3, most=1_000_000) - 1
    gap = (b - a) / gaps
    xs = [a + i * gap for i in range(gaps)] + [b]
    try:  # the first sample shows what f reads, before any reading is spent
        points = [(a, inputs.evaluate(partial(without_a_reading, f), a))]
    except NoCurve:
        _check_readings_left(Metered.last_called, len(xs))
        points = []
    points += [(x, inputs.evaluate(f, x)) for x in xs[len(points) :]]
    return UnimodalityCheck(tuple(points), find_witnesses(points, maximize))


def _check_readings_left(f: Function, samples: int) -> None:
    while isinstance(f, Instrument):
        f = f._f
    remaining = getattr(f, "remaining", math.inf)  # only a mystery has a limit
    if remaining < samples:
        raise SearchError(
            f"Each of {samples} samples would spend a reading, and the mystery has only "
            f"{remaining} left. None was spent."
        )
