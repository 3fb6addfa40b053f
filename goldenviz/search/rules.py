"""The stopping rules that a user can give to a search."""

import math
from dataclasses import dataclass

from ..errors import SearchError
from .inputs import positive_number, whole_number


@dataclass(frozen=True, kw_only=True)
class Rules:
    """A rule that is None does not apply. `golden` says what each of them means."""

    tol: float | None = None
    rtol: float | None = None
    ftol: float | None = None
    budget: int | None = None
    resolution: float | None = None

    def checked(self, width: float) -> "Rules":
        """These rules as plain numbers, for a first interval of this width."""
        tol = rtol = ftol = budget = resolution = None
        if self.tol is not None:
            tol = positive_number("tol", self.tol)
        if self.rtol is not None:
            rtol = positive_number("rtol", self.rtol)
        if self.ftol is not None:
            ftol = positive_number("ftol", self.ftol)
        if self.resolution is not None:
            resolution = positive_number("resolution", self.resolution, or_zero=True)
        if self.budget is not None:
            budget = whole_number("budget", self.budget, least=2)
        rules = Rules(tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution)
        if rules == Rules():
            return Rules(tol=width / 1000)
        return rules

    def plan(self, method: str) -> tuple[float, float]:
        """The width to reach and the evaluations allowed, for a method that plans ahead."""
        if self.tol is None and self.budget is None:
            raise SearchError(f"{method} plans its evaluations in advance. Give it tol or budget.")
        return self.tol or 0.0, self.budget or math.inf
