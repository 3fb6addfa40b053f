"""Find a starting interval by walking downhill in growing strides."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from . import inputs
from .digits import span
from .inputs import Function, SearchError
from .methods import R
from .record import Probe

MOST_STRIDES = 60


@dataclass(frozen=True, repr=False)
class Bracket:
    """An interval [a, b] around a local optimum, and the walk that found it. Unpacks as a, b."""

    f: Function = field(compare=False)
    maximize: bool
    a: float
    b: float
    probes: tuple[Probe, ...]

    @property
    def evaluations(self) -> int:
        return len(self.probes)

    def __iter__(self) -> Iterator[float]:
        return iter((self.a, self.b))

    def __repr__(self) -> str:
        optimum = "maximum" if self.maximize else "minimum"
        return f"{span(self.a, self.b)} holds a local {optimum} ({self.evaluations} evaluations)."


def bracket(
    f: Function | str, start: float = 0.0, step: float = 1.0, *, maximize: bool = False
) -> Bracket:
    """Walk downhill from `start`, each stride 1.618 times the last, until f rises."""
    f = inputs.function(f)
    start, step = inputs.finite("start", start), inputs.finite("step", step)
    if start + step == start:
        raise SearchError(f"A step of {step:g} does not move from {start:g}. Give a larger one.")
    probes: list[Probe] = []

    def read(x: float) -> tuple[float, float]:
        probes.append(Probe(len(probes) + 1, x, inputs.evaluate(f, x)))
        return x, -probes[-1].value if maximize else probes[-1].value

    (behind, before), (here, height) = read(start), read(start + step)
    if height > before:
        behind, here, height = here, behind, before
    for _ in range(MOST_STRIDES):
        ahead = here + (here - behind) / R
        if not math.isfinite(ahead):
            break
        ahead, next_height = read(ahead)
        if next_height > height:
            return Bracket(f, maximize, min(behind, ahead), max(behind, ahead), tuple(probes))
        behind, here, height = here, ahead, next_height
    way, optimum = ("rising", "maximum") if maximize else ("falling", "minimum")
    raise SearchError(
        f"f kept {way} or stayed level for {len(probes)} evaluations, from x = {start:g} to "
        f"x = {here:.3g}. It may have no {optimum} that way: check its sign, or start elsewhere."
    )
