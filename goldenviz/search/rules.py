"""The stopping rules that a user can give to a search."""

from dataclasses import dataclass
from functools import partial
from typing import Any

from .inputs import positive_number, whole_number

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
        """These rules as plain numbers, for a first interval of this width."""
        given = {
            name: _CHECKS.get(name, positive_number)(name, value)
            for name, value in vars(self).items()
            if value is not None
        }
        # Probes a fixed gap apart can always reach three gaps, but never one.
        return Rules(**given) if given else Rules(tol=max(width / 1000, 3 * (gap or 0.0)))
