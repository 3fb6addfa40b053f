"""The record kept around a search: it counts evaluations, notes cuts and says when to stop."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import pairwise

from ..errors import SearchError
from ..run import Run
from . import inputs
from .cautions import find_cautions
from .conventions import checked_ties, probes_crossed
from .formatting import plural
from .inputs import Function, Interval
from .notation import NotationLike, notation_of
from .record import Probe, Step, best_of, height
from .rounding import differ_by_rounding
from .rules import MAX_STEPS, Rules
from .true_curve import take_probe, value_or_nan

# Its cause, and its reason in words. A cause is the name of a rule, or else "plan", "floats",
# "ratio", "decimals" or "gap".
_Stop = tuple[str, str]


class Recorder:
    """At each step a method asks `must_stop`, calls `evaluate`, and says what to `keep`."""

    def __init__(
        self,
        f: Function | str,
        a: float,
        b: float,
        rules: Rules,
        maximize: bool,
        ties: str = "right",
        notation: NotationLike = None,
        *,
        ratio: float | None = None,
        decimals: int | None = None,
        gap: float | None = None,
    ) -> None:
        self._f = inputs.function(f)
        self.start = a, b = inputs.interval(a, b)
        self.gap = None if gap is None else inputs.positive_number("gap", gap)
        self.rules = rules.checked(b - a, self.gap)
        self._ties = checked_ties(ties)
        self._notation = notation_of(notation)
        self._ratio = ratio
        self.decimals = (
            None if decimals is None else inputs.whole_number("decimals", decimals, 0, 15)
        )
        self._maximize = bool(maximize)
        self._intervals = [self.start]
        self._steps: list[Step] = []
        self._probes: list[Probe] = []
        self._probe_at: dict[float, Probe] = {}
        # A formula is pure and free, so its values at the ends may help to tell a tie.
        is_free = inputs.is_formula(self._f)
        self._known = {x: value_or_nan(self._f, x) for x in self.start if is_free}
        self._best: Probe | None = None
        # For `resolution`, the only probes that can still matter: those that may read like the
        # best, and the place and value of those that may yet become an end.
        self._alike: dict[float, Probe] = {}
        self._inside: set[tuple[float, float]] = set()
        self._paid_before_step = 0
        self._stop = "plan", "the planned evaluations were all made"

    def must_stop(self, *places: float, cost: int) -> bool:
        """Whether the search ends here, instead of taking another step.

        `places` are that step's ends and probes from left to right, such as a, c, d, b.
        `cost` is the number of probes that it would pay for.
        """
        if stop := self._goal_reached() or self._obstacle(places, cost):
            self._stop = stop
            return True
        if len(self._steps) == MAX_STEPS:
            raise SearchError(
                f"No stopping rule held within {MAX_STEPS:,} steps. "
                "Loosen the tolerance, or give a budget."
            )
        self._paid_before_step = len(self._probes)
        return False

    def evaluate(self, x: float) -> float:
        """Pay for f(x). When maximizing this gives -f(x), so that lower is always better."""
        probe = self._with_any_tie(take_probe(self._f, x, len(self._probes) + 1))
        self._probes.append(probe)
        self._probe_at[x] = probe
        self._known[x] = probe.value
        if self.rules.resolution is not None:
            self._alike[x] = probe
            self._inside.add((x, probe.value))
        self._best = best_of([self._best or probe, probe], self._maximize, self._ties)
        return height(probe.compared_value, self._maximize)

    def evaluate_once(self, x: float) -> float:
        """Like `evaluate`, but free if x has been probed before."""
        if x in self._probe_at:
            return height(self._probe_at[x].compared_value, self._maximize)
        return self.evaluate(x)

    def left_wins(self, left: float, right: float) -> bool:
        """Whether the left one of two values from `evaluate` is the better."""
        return left < right or (left == right and self._ties == "left")

    def keep(self, a: float, b: float, compared: Iterable[float]) -> None:
        """Note the cut that leaves [a, b], and the places of the probes that decided it."""
        before, after = self._intervals[-1], (a, b)
        if self.rules.resolution is not None:
            after = self._proved_part(before, after)
        probes = tuple(self._probe_at[x] for x in compared)
        new = tuple(self._probes[self._paid_before_step :])
        self._steps.append(Step(len(self._steps) + 1, before, after, probes, new))
        self._intervals.append(after)

    def finish(self, method: str) -> Run:
        """The finished Run, under this method's name."""
        intervals, steps, probes = tuple(self._intervals), tuple(self._steps), tuple(self._probes)
        cause, reason = self._stop
        out_of_floats = cause == "floats"
        cautions = find_cautions(self._f, intervals, steps, probes, self._maximize, out_of_floats)
        if self._ratio and cause == "ratio":
            cautions += (probes_crossed(self._ratio, len(steps) + 1),)
        return Run(
            method,
            self._f,
            self._maximize,
            intervals,
            steps,
            probes,
            reason,
            cautions,
            ties=self._ties,
            notation=self._notation,
            ratio=self._ratio,
            decimals=self.decimals,
            rules=self.rules,
            stopped_by=cause,
        )

    def _with_any_tie(self, probe: Probe) -> Probe:
        """Mark a new probe if it ties with its rival: this step's last probe, or the survivor."""
        is_first = len(self._probes) == self._paid_before_step
        rival = self._best if is_first else self._probes[-1]
        if rival is None:
            return probe
        near = {*self._intervals[-1], *(p.x for p in self._probes[-2:])} - {probe.x, rival.x}
        others = [(x, self._known[x]) for x in near if x in self._known]
        span = max(map(abs, self.start))
        if differ_by_rounding(
            (probe.x, probe.value), (rival.x, rival.compared_value), others, span
        ):
            return replace(probe, ties_with=rival.compared_value)
        return probe

    def _goal_reached(self) -> _Stop | None:
        rules = self.rules
        a, b = self._intervals[-1]
        if rules.tol is not None and b - a <= rules.tol:
            return "tol", f"the width is within tol = {rules.tol:g}"
        if rules.rtol is not None and (b - a) / (abs(a) + abs(b)) <= rules.rtol / 2:
            return "rtol", f"the relative width is within rtol = {rules.rtol:g}"
        if rules.ftol is not None:
            fa = self.evaluate_once(a)
            fb = self.evaluate_once(b)
            if abs(fb - fa) <= rules.ftol:
                return "ftol", f"the values at the ends agree within ftol = {rules.ftol:g}"
        if rules.resolution is not None:
            # The best only improves, so a probe that is clearly worse stays so.
            for probe in list(self._alike.values()):
                if self._is_clearly_worse(probe.value):
                    del self._alike[probe.x]
            if len(self._alike) >= 3:
                reason = f"three probes can't be told apart at resolution = {rules.resolution:g}"
                return "resolution", reason
        return None

    def _obstacle(self, places: Sequence[float], cost: int) -> _Stop | None:
        steps, budget = self.rules.steps, self.rules.budget
        if len(self._steps) == steps:
            return "steps", f"the limit of {plural(len(self._steps), 'step')} was reached"
        if budget is not None and len(self._probes) + cost > budget:
            return "budget", f"another step would exceed the budget of {budget} evaluations"
        if all(left < right for left, right in pairwise(places)):
            return None
        a, b = places[0], places[-1]
        if self.gap and b - a < 2 * self.gap:
            return "gap", f"the interval has shrunk to the probes' gap = {self.gap:g}"
        floats_have_room = b - a > 32 * math.ulp(max(abs(a), abs(b)))
        if self.decimals is not None and floats_have_room:
            digits = plural(self.decimals, "decimal")
            if not self._ratio or b - a < 10.0 ** (2 - self.decimals):
                return "decimals", f"the probes would meet, when rounded to {digits}"
        if self._ratio and floats_have_room:
            return "ratio", f"the probes would cross, with ratio = {self._ratio:.12g}"
        return "floats", "floating-point precision can't split the interval further"

    def _proved_part(self, before: Interval, after: Interval) -> Interval:
        """As much of a cut as is proved by readings that differ by the resolution."""
        a, b = before
        for x, value in self._inside:
            if self._is_clearly_worse(value):
                if a < x <= after[0]:
                    a = x
                if after[1] <= x < b:
                    b = x
        self._inside = {(x, value) for x, value in self._inside if a < x < b}
        return a, b

    def _is_clearly_worse(self, value: float) -> bool:
        assert self._best is not None and self.rules.resolution is not None
        # The margin lets readings that are one unit apart, give or take rounding, differ.
        return abs(value - self._best.value) > self.rules.resolution * (1 - 1e-6)
