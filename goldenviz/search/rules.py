"""The stopping rules that a user can give to a search."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from .inputs import Interval, positive_number, whole_number

MAX_STEPS = 10_000

_CHECKS: dict[str, Any] = {
    "resolution": partial(positive_number, or_zero=True),
    "budget": partial(whole_number, least=2),
    "steps": partial(whole_number, least=1, most=MAX_STEPS),
}


@dataclass(frozen=True)
class Rules:
    """A rule that is None does not apply. `golden` says what each of them means."""

    tol: float | None = None
    rtol: float | None = None
    ftol: float | None = None
    budget: int | None = None
    steps: int | None = None
    resolution: float | None = None

    def checked(self, width: float, gap: float | None = None) -> "Rules":
        """Return these rules as plain numbers, or the default for an interval of this width."""
        given = {
            name: _CHECKS.get(name, positive_number)(name, value)
            for name, value in vars(self).items()
            if value is not None
        }
        # Probes a fixed gap apart can always reach three gaps, but never one.
        return Rules(**given) if given else Rules(tol=max(width / 1000, 3 * (gap or 0.0)))


class ResolutionRule:
    """Tracks which probes can be told from the best, when f is known only to a resolution."""

    def __init__(self, resolution: float) -> None:
        # The margin lets values that are one unit apart, give or take rounding error, differ.
        self._least_difference = resolution * (1 - 1e-6)
        self._best_value = 0.0
        # Only the probes that can still matter are kept, so that a long run stays fast: those that
        # may be like the best, and those that may yet become an end of the interval.
        self._alike: dict[float, float] = {}
        self._inside: set[tuple[float, float]] = set()

    def add(self, x: float, value: float, best_value: float) -> None:
        """Note a new probe, and the best value so far."""
        self._best_value = best_value
        self._alike[x] = value
        self._inside.add((x, value))

    def is_reached(self) -> bool:
        """Tell whether three probes can't be told apart."""
        self._alike = {x: value for x, value in self._alike.items() if not self._is_worse(value)}
        return len(self._alike) >= 3

    def proved_part(self, before: Interval, after: Interval) -> Interval:
        """Return what a step may keep: an end moves only to a probe that is clearly worse."""
        worse = [x for x, value in self._inside if self._is_worse(value)]
        a = max([before[0], *(x for x in worse if x <= after[0])])
        b = min([before[1], *(x for x in worse if x >= after[1])])
        self._inside = {(x, value) for x, value in self._inside if a < x < b}
        return a, b

    def _is_worse(self, value: float) -> bool:
        return abs(value - self._best_value) > self._least_difference
