"""Run a method's loop: count its evaluations, apply the stopping rules, and make the Run."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from ..errors import SearchError
from ..run import Caution, Probe, Run, Score, Step
from . import inputs
from .cautions import find_cautions
from .formatting import plural
from .inputs import Function, Interval
from .options import MAX_STEPS, NotationLike, Rules, notation_of
from .rounding import differ_by_rounding
from .true_curve import take_probe


class Stop(NamedTuple):
    cause: str  # the name of a rule, or "plan", "floats", "ratio", "decimals" or "gap"
    reason: str
    caution: Caution | None = None


class Driver:
    """Checks a search's arguments, and then runs one loop. methods.py says what a loop yields."""

    def __init__(
        self,
        f: Function | str,
        a: float,
        b: float,
        rules: Rules,
        maximize: bool,
        ties: str,
        notation: NotationLike,
        *,
        ratio: float | None = None,
        decimals: int | None = None,
        gap: float | None = None,
    ) -> None:
        self._f = inputs.function(f)
        self.start = a, b = inputs.interval(a, b)
        self.gap = None if gap is None else inputs.positive_number("gap", gap)
        self.rules = rules.checked(b - a, self.gap)
        self.decimals = (
            None if decimals is None else inputs.whole_number("decimals", decimals, 0, 15)
        )
        self._ratio = ratio
        self._maximize = bool(maximize)
        self._ties = inputs.checked_ties(ties)
        self._notation = notation_of(notation)
        self._score = partial(Probe.score, maximize=self._maximize, ties=self._ties)

        self._intervals = [self.start]
        self._steps: list[Step] = []
        self._probes: list[Probe] = []
        self._probe_at: dict[float, Probe] = {}
        self._rival: Probe | None = None  # the best of the current iteration's probes so far
        self._compared: set[float] = set()  # where this iteration reuses or asks for a value
        # The probes that the resolution rule may still need, with the best of all among them.
        # Dropping the rest keeps that rule fast.
        self._in_play: list[Probe] = []
        # A formula is pure and free, so its values at the ends may help to tell a tie.
        is_free = inputs.is_formula(self._f)
        self._values = {x: inputs.value_or_nan(self._f, x) for x in self.start if is_free}

    def run(self, method: str, loop: Iterator[Sequence[float]], *, reuse: bool) -> Run:
        """Resume the loop until it must stop, and return the Run under the name `method`.

        With `reuse`, a point that has been evaluated is not evaluated again, and a
        budget makes no room for it.
        """
        self._reuse = reuse
        points = next(loop)
        while not (stop := self._reason_to_stop(points)):
            if len(self._steps) == MAX_STEPS:
                raise SearchError(
                    f"No stopping rule held within {MAX_STEPS:,} iterations. "
                    "Loosen the tolerance, or give a budget."
                )
            first_new = len(self._probes)
            self._compared = {x for x in points[1:-1] if reuse and x in self._probe_at}
            reused = [self._probe_at[x] for x in self._compared]
            self._rival = min(reused, key=self._score, default=None)
            points = next(loop)
            self._record_step((points[0], points[-1]), tuple(self._probes[first_new:]))

        steps, probes = tuple(self._steps), tuple(self._probes)
        cautions = find_cautions(self._f, steps, probes, self._maximize)
        if stop.caution and all(each.kind != stop.caution.kind for each in cautions):
            cautions += (stop.caution,)
        return Run(
            method,
            self._f,
            self._maximize,
            tuple(self._intervals),
            steps,
            probes,
            stop.reason,
            cautions,
            ties=self._ties,
            notation=self._notation,
            ratio=self._ratio,
            decimals=self.decimals,
            rules=self.rules,
            stopped_by=stop.cause,
        )

    def evaluate(self, x: float) -> Score:
        """Evaluate f at x, and return the score. This is the `f` that a loop is given."""
        self._compared.add(x)
        return self._score(self._probe(x, self._reuse))

    def _probe(self, x: float, reuse: bool) -> Probe:
        if reuse and x in self._probe_at:
            return self._probe_at[x]
        probe = self._mark_tie(take_probe(self._f, x, len(self._probes) + 1))
        self._probes.append(probe)
        self._probe_at[x] = probe
        self._values[x] = probe.value
        self._rival = min(self._rival or probe, probe, key=self._score)
        self._in_play.append(probe)
        return probe

    def _mark_tie(self, probe: Probe) -> Probe:
        """Mark a new probe if it differs only by rounding from the one that it has to beat."""
        rival = self._rival
        if rival is None:
            return probe
        near = {*self._intervals[-1], *(p.x for p in self._probes[-2:])} - {probe.x, rival.x}
        neighbours = [(x, self._values[x]) for x in near if x in self._values]
        span = max(map(abs, self.start))
        if differ_by_rounding(
            (probe.x, probe.value), (rival.x, rival.compared_value), neighbours, span
        ):
            return replace(probe, ties_with=rival.compared_value)
        return probe

    def _record_step(self, kept: Interval, new: tuple[Probe, ...]) -> None:
        before = self._intervals[-1]
        after = kept if self.rules.resolution is None else self._proved_part(before, kept)
        probes = tuple(self._probe_at[x] for x in sorted(self._compared))
        self._steps.append(Step(len(self._steps) + 1, before, after, probes, new))
        self._intervals.append(after)

    def _proved_part(self, before: Interval, kept: Interval) -> Interval:
        """Return what may be kept, if an end moves only to a probe that is clearly worse."""
        alike = self._like_the_best()
        worse = {probe.x for probe in self._in_play} - alike
        a = max([before[0], *(x for x in worse if x <= kept[0])])
        b = min([before[1], *(x for x in worse if x >= kept[1])])
        self._in_play = [probe for probe in self._in_play if a < probe.x < b or probe.x in alike]
        return a, b

    def _like_the_best(self) -> set[float]:
        """Return the places of the probes that the resolution can't tell from the best."""
        if self.rules.resolution is None or not self._in_play:
            return set()
        best = min(self._in_play, key=self._score).value
        # The margin lets values that are one unit apart, give or take rounding error, differ.
        margin = self.rules.resolution * (1 - 1e-6)
        return {p.x for p in self._in_play if p.value == best or abs(p.value - best) <= margin}

    def _reason_to_stop(self, points: Sequence[float]) -> Stop | None:
        """Return why the iteration with these ends and probes must not start, if it must not."""
        rules = self.rules
        a, b = self._intervals[-1]
        if len(points) == 2:
            return Stop("plan", "the planned evaluations were all made")
        if rules.tol and b - a <= rules.tol:
            return Stop("tol", f"the width is within tol = {rules.tol:g}")
        if rules.rtol and (b - a) / (abs(a) + abs(b)) <= rules.rtol / 2:
            return Stop("rtol", f"the relative width is within rtol = {rules.rtol:g}")
        if rules.ftol:
            fa, fb = (self._probe(x, reuse=True).compared_value for x in (a, b))
            if abs(fb - fa) <= rules.ftol:
                return Stop("ftol", f"the values at the ends agree within ftol = {rules.ftol:g}")
        if len(self._like_the_best()) >= 3:
            reason = f"three values agree to within resolution = {rules.resolution:g}"
            return Stop("resolution", reason)
        if len(self._steps) == rules.steps:
            limit = plural(len(self._steps), "iteration")
            return Stop("steps", f"the limit of {limit} was reached")
        cost = sum(not (self._reuse and x in self._probe_at) for x in points[1:-1])
        if rules.budget and len(self._probes) + cost > rules.budget:
            reason = f"another iteration would exceed the budget of {rules.budget} evaluations"
            return Stop("budget", reason)
        if any(left >= right for left, right in pairwise(points)):
            return self._why_points_meet(points[0], points[-1])
        return None

    def _why_points_meet(self, a: float, b: float) -> Stop:
        if self.gap and b - a < 2 * self.gap:
            return Stop("gap", f"the interval has shrunk to the probes' gap = {self.gap:g}")
        if b - a > 32 * math.ulp(max(abs(a), abs(b))):  # floats have room, so a book's rounding
            if self.decimals is not None and (not self._ratio or b - a < 10 ** (2 - self.decimals)):
                digits = plural(self.decimals, "decimal")
                return Stop("decimals", f"the probes would meet, when rounded to {digits}")
            if self._ratio:
                reason = f"the probes would cross, with ratio = {self._ratio:.12g}"
                sentence = (
                    f"{self._ratio:.12g} is not exactly the golden ratio, so the error in a reused "
                    "probe's position grows. The next probe would meet or pass it, so the search "
                    "stopped early. To go further, leave out ratio, or give it more digits."
                )
                return Stop("ratio", reason, Caution("crossed", sentence))
        sentence = (
            "Floating-point numbers can't split the interval any further. "
            f"The answer is accurate to about {b - a:.1e}, and no better."
        )
        reason = "floating-point precision can't split the interval further"
        return Stop("floats", reason, Caution("precision", sentence))
