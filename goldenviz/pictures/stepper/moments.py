"""What the stepper's panels and captions share: the run that is shown, and the moment in it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...run import Caution, Probe, Run, Step, best_of, same_place
from ...search.inputs import Function, Interval
from ...search.unimodal import Point, judge
from ..function_name import equation_of, variable_of
from ..graph import sample, value_range
from .onsets import onsets_of
from .roles import ShownProbe, assign_roles

# A step with more probes than this is drawn as a row of small markers, with no labels.
FEW_PROBES = 4


@dataclass(frozen=True)
class Moment:
    """What one frame shows: a step, either as its probes are compared or after its cut."""

    step: Step
    after_cut: bool

    @property
    def interval(self) -> Interval:
        return self.step.after if self.after_cut else self.step.before

    @property
    def cuts_made(self) -> int:
        return self.step.number if self.after_cut else self.step.number - 1

    def is_spent(self, probe: ShownProbe) -> bool:
        """Whether this probe is of no more use."""
        return self.after_cut and not probe.survives


class ShownRun:
    """A Run, with all that is worked out once for its film. If `named`, it may say what f is.

    `true_f` gives its curve, and is None in fog.
    """

    def __init__(
        self, run: Run, true_f: Function | None, x_star: float | None, named: bool = False
    ) -> None:
        self.run = run
        self._true_f = true_f
        self.x_star = x_star
        self.lost_at = None if x_star is None else run.lost_at(x_star)

        # A watched search may probe outside its interval. The picture holds that too, unless the
        # probe is so far away that the interval would be a dot.
        a, b = run.intervals[0]
        reach = 10 * (b - a)
        in_view = [probe for probe in run.probes if a - reach <= probe.x <= b + reach]
        places = [a, b, *(probe.x for probe in in_view)]
        self.extent = min(places), max(places)
        # Any kink is likely to be at the answer, so the curve goes exactly through it.
        self.whole_curve = sample(true_f, *self.extent, through=[run.x], gaps=200)
        self.fog = all(math.isnan(y) for _, y in self.whole_curve)
        self.readings = [probe.value for probe in in_view]
        self.value_range = value_range(self.whole_curve, self.readings, run.maximize)
        self.verdict = judge([(x, y) for x, y in self.whole_curve if a <= x <= b], run.maximize)

        self.variable, self.equation = "x", ""
        if named and not self.fog:
            if variable_of(run.f) not in run.notation.names:  # d can't be both a probe and the axis
                self.variable = variable_of(run.f)
            self.equation = equation_of(run.f, self.variable)
        self.star = f"{self.variable}*"

        self.onsets = onsets_of(run)
        self._probes = [assign_roles(run, step) for step in run.steps]
        self._saved = [0]
        for probes in self._probes:
            self._saved.append(self._saved[-1] + sum(not shown.paid for shown in probes))
        self._curves: dict[Interval, list[Point]] = {}

    def probes(self, step: Step) -> list[ShownProbe]:
        return self._probes[step.number - 1]

    def interval(self, moment: Moment | None) -> Interval:
        """With no moment, the search has not begun."""
        return moment.interval if moment else self.run.intervals[0]

    def span(self, step: Step) -> Interval:
        """The step's interval, widened to hold any probe or cut that falls outside it."""
        places = [*step.before, *step.after, *(each.probe.x for each in self.probes(step))]
        return min(places), max(places)

    def survivor(self, step: Step) -> Probe:
        """The probe that survives this step, or its best probe if none does."""
        probes = [shown.probe for shown in self.probes(step)]
        survivors = [shown.probe for shown in self.probes(step) if shown.survives]
        return best_of(survivors or probes, self.run.maximize)

    def previous(self, step: Step) -> Step | None:
        return self.run.steps[step.number - 2] if step.number > 1 else None

    def following(self, step: Step) -> Step:
        return self.run.steps[step.number]

    def wasted(self, step: Step) -> Probe | None:
        """The last step's survivor, if it lies inside this interval and goes unused."""
        previous = self.previous(step)
        if previous is None:
            return None
        survivor = self.survivor(previous)
        is_used = any(same_place(survivor.x, probe.x, step.before) for probe in step.probes)
        a, b = step.before
        return survivor if a < survivor.x < b and not is_used else None

    def doubt_about(self, step: Step) -> Caution | None:
        """The caution, if any, by which this step discards a part that may hold the optimum."""
        (a, b), (left, right) = step.before, step.after
        for caution in self.run.cautions:
            if caution.proved:
                low, high = caution.proved
                if left > max(a, low) or right < min(b, high):
                    return caution
        return None

    def saved(self, step: Step) -> int:
        """How many evaluations reuse has saved by the end of this step."""
        return self._saved[step.number]

    def curve(self, a: float, b: float, probes: Sequence[Probe]) -> list[Point]:
        """The curve on [a, b], exactly through these probes. f is sampled once for each [a, b]."""
        if self.fog:
            return []
        if (a, b) not in self._curves:
            through = [self.run.x, *(probe.x for probe in probes[:FEW_PROBES])]
            self._curves[a, b] = sample(self._true_f, a, b, through)
        return self._curves[a, b]
