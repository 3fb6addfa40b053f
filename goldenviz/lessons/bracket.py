"""Find a starting interval by walking downhill in growing strides."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from ..errors import SearchError
from ..search import inputs
from ..search.digits import format_interval
from ..search.inputs import Function
from ..search.methods import R
from ..search.record import Probe, height, optimum_name
from ..search.true_curve import take_probe, with_true_curve
from .bracket_check import doubt_about

MOST_STRIDES = 60


@dataclass(frozen=True, repr=False)
class Bracket:
    """An interval [a, b] around a local optimum, and the walk that found it. Unpacks as a, b."""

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
    for _ in range(MOST_STRIDES):
        x = here.x + (here.x - behind.x) / R
        if not math.isfinite(x):
            break
        ahead = probe_at(x)
        if is_worse(ahead, here):
            a, b = sorted([behind.x, ahead.x])
            check = partial(doubt_about, f, behind, here, ahead, probes, maximize)
            doubt = with_true_curve(check, f, probes, fog=None, calls=100)
            return Bracket(f, maximize, a, b, tuple(probes), doubt)
        behind, here = here, ahead
    trend = "rising" if maximize else "falling"
    raise SearchError(
        f"f kept {trend} or stayed level for {len(probes)} evaluations, from x = {start:g} to "
        f"x = {here.x:.3g}. It may have no {optimum_name(maximize)} that way: check its sign, "
        "or start elsewhere."
    )
