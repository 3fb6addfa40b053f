"""The bookkeeping around a search: it counts evaluations, records cuts and says when to stop."""

from dataclasses import dataclass
from typing import TypedDict, Unpack

from . import inputs
from .cautions import cautions
from .inputs import Function, SearchError
from .record import Probe, Run, Step, best_of

MOST_STEPS = 10_000


class Options(TypedDict, total=False):
    """The keywords that every method takes."""

    tol: float | None
    rtol: float | None
    ftol: float | None
    budget: int | None
    resolution: float | None
    maximize: bool


@dataclass(frozen=True)
class Rules:
    """The stopping rules. The first that holds ends the run."""

    tol: float | None = None
    rtol: float | None = None
    ftol: float | None = None
    budget: int | None = None
    resolution: float | None = None


def _rules(options: Options, width: float) -> Rules:
    unknown = options.keys() - Options.__annotations__.keys()
    if unknown:
        raise TypeError(
            f"There is no option {min(unknown)!r}. "
            f"Choose from {', '.join(Options.__annotations__)}."
        )
    limits = {
        name: inputs.positive(name, options.get(name), or_zero=name == "resolution")
        for name in ("tol", "rtol", "ftol", "resolution")
        if options.get(name) is not None
    }
    if options.get("budget") is not None:
        return Rules(budget=inputs.whole("budget", options["budget"], least=2), **limits)
    return Rules(budget=None, **(limits or {"tol": width / 1000}))


class Ledger:
    """A method asks `continues`, calls `read` for each probe, then says what to `keep`."""

    def __init__(
        self, f: Function | str, a: float, b: float, reuse: bool, /, **options: Unpack[Options]
    ) -> None:
        self.f = inputs.function(f)
        self.start = self._own = inputs.interval(a, b)
        self.rules = _rules(options, self.start[1] - self.start[0])
        self._maximize = bool(options.get("maximize"))
        self._reuse = reuse
        self._intervals = [self.start]
        self._probes: list[Probe] = []
        self._at: dict[float, Probe] = {}
        self._steps: list[Step] = []
        self._compared: list[Probe] = []
        self._paid = 0
        self._reason = "the planned evaluations were all made"
        self._out_of_floats = False

    def continues(self, *xs: float) -> bool:
        """Whether to take another step, which would compare f at these points."""
        reason = self._goal_reached() or self._obstacle(xs)
        if reason:
            self._reason = reason
            return False
        if len(self._steps) == MOST_STEPS:
            raise SearchError(
                f"No stopping rule held within {MOST_STEPS:,} steps. "
                "Loosen the tolerance, or give a budget."
            )
        self._paid = len(self._probes)
        return True

    def read(self, x: float) -> float:
        """f(x), negated when maximizing so that lower is always better. Free if x is known."""
        probe = self._at[x] if self._reuse and x in self._at else self._pay(x)
        self._compared.append(probe)
        return -probe.value if self._maximize else probe.value

    def keep(self, a: float, b: float) -> None:
        """Record the cut that leaves [a, b]."""
        before = self._intervals[-1]
        self._own = (a, b)
        if self.rules.resolution is not None:
            # Record only as much of the cut as readings that differ have proved.
            worse = [p.x for p in self._probes if self._told_from_best(p)]
            a = max([before[0], *(x for x in worse if x <= a)])
            b = min([before[1], *(x for x in worse if x >= b)])
        new = tuple(self._probes[self._paid :])
        self._steps.append(Step(len(self._steps) + 1, before, (a, b), tuple(self._compared), new))
        self._intervals.append((a, b))
        self._compared = []

    def run(self, method: str) -> Run:
        steps, probes = tuple(self._steps), tuple(self._probes)
        doubts = cautions(self._intervals, steps, probes, self._maximize, self._out_of_floats)
        intervals = tuple(self._intervals)
        return Run(method, self.f, self._maximize, intervals, steps, probes, self._reason, doubts)

    def _pay(self, x: float) -> Probe:
        probe = self._at[x] = Probe(len(self._probes) + 1, x, inputs.evaluate(self.f, x))
        self._probes.append(probe)
        if probe.number == 1:
            self._best = probe
        self._best = best_of((self._best, probe), self._maximize)
        return probe

    def _told_from_best(self, probe: Probe) -> bool:
        # The margin lets readings that are one unit apart, give or take rounding, differ.
        return abs(probe.value - self._best.value) > (self.rules.resolution or 0) * (1 - 1e-6)

    def _goal_reached(self) -> str | None:
        rules, (a, b) = self.rules, self._intervals[-1]
        if rules.tol is not None and b - a <= rules.tol:
            return f"the width is within tol = {rules.tol:g}"
        if rules.rtol is not None and (b - a) / (abs(a) + abs(b)) <= rules.rtol / 2:
            return f"the relative width is within rtol = {rules.rtol:g}"
        if rules.ftol is not None:
            fa, fb = ((self._at.get(x) or self._pay(x)).value for x in (a, b))
            if abs(fb - fa) <= rules.ftol:
                return f"the values at the ends agree within ftol = {rules.ftol:g}"
        if (
            rules.resolution is not None
            and sum(not self._told_from_best(p) for p in self._at.values()) >= 3
        ):
            return f"three probes can't be told apart at resolution = {rules.resolution:g}"
        return None

    def _obstacle(self, xs: tuple[float, ...]) -> str | None:
        cost = sum(not (self._reuse and x in self._at) for x in xs)
        budget = self.rules.budget
        if budget is not None and len(self._probes) + cost > budget:
            return f"another step would exceed the budget of {budget} evaluations"
        a, b = self._own
        ordered = a < xs[0] < xs[1] < b if len(xs) == 2 else len(set(xs)) == len(xs)
        if not ordered:
            self._out_of_floats = True
            return "floating-point precision can't split the interval further"
        return None
