"""The stopping rules that a user can give to a search."""

from dataclasses import dataclass

from .inputs import positive_number, whole_number

MOST_STEPS = 10_000


@dataclass(frozen=True, kw_only=True)
class Rules:
    """A rule that is None does not apply. `golden` says what each of them means."""

    tol: float | None = None
    rtol: float | None = None
    ftol: float | None = None
    budget: int | None = None
    resolution: float | None = None
    steps: int | None = None

    def checked(self, width: float, gap: float | None = None) -> "Rules":
        """These rules as plain numbers, for a first interval of this width."""
        tol = rtol = ftol = budget = resolution = steps = None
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
        if self.steps is not None:
            steps = whole_number("steps", self.steps, least=1, most=MOST_STEPS)
        rules = Rules(
            tol=tol, rtol=rtol, ftol=ftol, budget=budget, resolution=resolution, steps=steps
        )
        if rules == Rules():
            # Probes a fixed gap apart can always reach three gaps, but never one.
            return Rules(tol=max(width / 1000, 3 * (gap or 0.0)))
        return rules
