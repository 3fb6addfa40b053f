"""Prepare a search: find an interval around an optimum, and test it for unimodality."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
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
_STAGE = 15  # this many iterations shrink an interval about a thousand times
_NOT_CHECKED = "It does if f is continuous. That was not checked, because f is costly to evaluate."


@dataclass(frozen=True, repr=False)
class Bracket:
    """An interval around a local optimum, and the probes that found it. It unpacks as a, b.

    Attributes
    ----------
    a, b : float
    evaluations : int
        The number of evaluations that it took.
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
        return (
            f"{format_interval(self.a, self.b)} {'may not contain' if self.doubt else 'contains'} "
            f"a local {optimum_name(self.maximize)} ({self.evaluations} evaluations). {self.doubt}"
        ).strip()


def bracket(
    f: Function | str, start: float = 0.0, step: float = 1.0, *, maximize: bool = False
) -> Bracket:
    """Find an interval that contains a local minimum.

    From `start`, it moves in the direction in which f decreases, until f increases. Each step
    length is 1.618 times the one before.

    An increase proves a minimum only if f is continuous and its values are exact. So f is then
    checked, as a picture would draw it: by up to 103 evaluations that are not counted. A pole, or
    an increase that is only rounding error, is an error. Any lesser doubt is printed, and so is a
    note if f was too costly to check.

    Parameters
    ----------
    f : callable or str
    start : float, default 0
    step : float, default 1
        The first step length. If f increases in that direction, the other is used.
    maximize : bool, default False
        Find an interval that contains a local maximum instead.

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
        raise SearchError(f"step = {step:g} does not move from {start:g}. Give a larger one.")
    probes: list[Probe] = []

    def probe_at(x: float) -> Probe:
        try:
            probes.append(take_probe(f, x, len(probes) + 1))
        except Exception as error:
            if probes:
                error.add_note(
                    f"The search came here from x = {start:g}. If it has left f's domain, try a "
                    "smaller step length, or give a search two ends between which f is defined."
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
            walk = Bracket(f, maximize, a, b, tuple(probes))
            check = partial(_check_bracket, walk, behind, here, ahead)
            return replace(walk, doubt=with_true_curve(check, f, probes, fog=None, calls=100))
        behind, here = here, ahead
    trend = "increasing" if maximize else "decreasing"
    raise SearchError(
        f"f kept {trend} or stayed constant for {len(probes)} evaluations, from x = {start:g} to "
        f"x = {here.x:.3g}. It may have no {optimum_name(maximize)} in that direction. Check its "
        "sign, or start elsewhere."
    )


def _check_bracket(
    walk: Bracket,
    behind: Probe,
    here: Probe,
    ahead: Probe,
    true_f: Function | None,
    why_no_curve: list[str],
) -> str:
    """Return why there may be no optimum between `behind` and `ahead`, or "" if there is one.

    It raises a SearchError if the rise from `here` to `ahead` came from a pole or from rounding.
    """
    if true_f is None:  # a mystery has no curve either, but is unimodal by design
        return _NOT_CHECKED if why_no_curve else ""
    heights, ends = _search_closely(true_f, walk, here.x)
    best, lowest = min(heights.items(), key=lambda point: point[1])
    rise_behind, rise_ahead = heights[behind.x] - lowest, heights[ahead.x] - lowest
    depth = min(rise_behind, rise_ahead)
    is_instrument = isinstance(walk.f, Instrument)
    cancellation = cancellation_error(sorted(heights.items()), typical_size(heights.values()))
    error = max(last_digits(lowest), 4 * cancellation)

    # Near a true optimum, each stage of the search gains far less than the one before.
    # Near a pole, the lower end falls as far as before. At a jump, the higher end stays up.
    has_pole, has_jump = lowest == -math.inf, ends[-1][1] == math.inf
    if len(ends) > 2 * _STAGE:
        (low, high), (next_low, next_high), (last_low, _) = ends[-1 - 2 * _STAGE :: _STAGE]
        # Not all rounding leaves a trace, so a fall or a jump must also matter beside the depth.
        least = max(error, 1e-8 * depth if math.isfinite(depth) else 0.0)
        fall, last_fall = low - next_low, next_low - last_low
        keeps_falling = fall > 0 and last_fall > max(least, 0.7 * fall)
        has_pole |= keeps_falling and last_fall > 1e-4 * abs(lowest)
        # The last stage is left out, since an end may land on the jump itself.
        has_jump |= keeps_falling or next_high - lowest > max(least, 0.7 * (high - lowest))

    optimum, place = optimum_name(walk.maximize), f"{round(best, 9):z.6g}"
    if has_pole:
        raise SearchError(
            f"f {'increases' if walk.maximize else 'decreases'} without limit near x = {place}, or "
            f"overflows there, so the search from x = {walk.probes[0].x:g} found no {optimum}. "
            f"Try a smaller step length, or give a search two ends on one side of {place}."
        )
    if is_instrument and depth <= error:
        return "Noise or rounding in the values misled the search. Try a larger step length."
    if rise_ahead <= error:
        raise SearchError(
            f"f changed at x = {ahead.x:.6g} by so little that "
            f"rounding error can explain it. It may have no {optimum} in that direction. "
            "Start elsewhere, try a larger step length, or rewrite f so that less of it cancels."
        )
    if rise_behind <= error or len(set(heights.values())) <= 3:
        return (
            "f is constant on part of that interval, within rounding error. It may still change "
            "very slowly there. Plot f to see, or start where it is steeper."
        )
    if has_jump:
        return (
            f"The best values are near x = {place}, where f jumps, overflows or stops having a "
            "value. It may approach its best value there and never reach it. Plot f to see."
        )
    return ""


def _search_closely(
    f: Function, walk: Bracket, middle: float
) -> tuple[dict[float, float], list[list[float]]]:
    """Search the bracket by golden section, until it is level or floats run out.

    Return the height at each place, and the heights of each iteration's ends, the lower first.
    """
    heights: dict[float, float] = {}

    def score(x: float) -> Score:
        if x not in heights:
            value = value_or_nan(f, x)
            heights[x] = math.inf if math.isnan(value) else height(value, walk.maximize)
        # The earlier probe wins a tie, so that the search stays put on a flat floor.
        return heights[x], list(heights).index(x)

    score(middle)
    # The walk's strides have left its middle probe at one golden section. This is the other.
    c, d = sorted([middle, walk.a + (walk.b - middle)])
    loop = golden_loop(score, walk.a, c, d, walk.b)
    ends = []
    for a, c, d, b in islice(loop, _MAX_STEPS):
        ends.append(sorted([score(a)[0], score(b)[0]]))
        lowest = min(heights.values())
        if ends[-1][1] - lowest <= last_digits(lowest) or not a < c < d < b:
            break
    return heights, ends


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
    """Evaluate f at evenly spaced points, and look for a value with a smaller one on each side.

    Samples can disprove unimodality, but never prove it.

    Parameters
    ----------
    f : callable or str
    a, b : float
        The ends of the interval, which are sampled too.
    maximize : bool, default False
        Ask whether f is unimodal for a maximum: first increasing, and then decreasing.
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
    xs = [a + i * ((b - a) / gaps) for i in range(gaps)] + [b]
    try:  # the first sample shows what f calls, before any evaluation is counted
        points = [(a, inputs.evaluate(partial(without_a_reading, f), a))]
    except NoCurve:
        _check_budget(Metered.last_called, len(xs))
        points = []
    points += [(x, inputs.evaluate(f, x)) for x in xs[len(points) :]]
    return UnimodalityCheck(tuple(points), find_witnesses(points, maximize))


def _check_budget(f: Function, samples: int) -> None:
    while isinstance(f, Instrument):
        f = f._f
    remaining = getattr(f, "remaining", math.inf)  # only a mystery has a limit
    if remaining < samples:
        raise SearchError(
            f"The test needs {samples} evaluations, and the mystery function has only "
            f"{remaining} left. None was made."
        )
