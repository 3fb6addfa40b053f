"""What the stepper's panels and captions share: the run, its curve, and each probe's part in it."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from ...search.record import Probe, Run, Step, best_of, same_place
from ...search.shape import Point, judge
from ..graph import levels, sample

# A step with more probes than this is drawn as a row of small marks.
FEW = 4


@dataclass(frozen=True)
class Part:
    """A probe as it appears in one step. Its role is "new", "reused" or "paid again"."""

    probe: Probe
    role: str
    letter: str
    fate: str

    @property
    def wins(self) -> bool:
        return self.fate == "survives"

    @property
    def paid(self) -> bool:
        return self.role != "reused"


class Scene:
    def __init__(self, run: Run, fog: bool, x_star: float | None) -> None:
        self.run = run
        self.x_star = x_star
        self.lost_at = None if x_star is None else run.lost_at(x_star)
        self.optimum = "maximum" if run.maximize else "minimum"
        places = [*run.intervals[0], *(p.x for p in run.probes)]
        self.extent = min(places), max(places)
        self.whole_curve = [] if fog else sample(run.f, *self.extent, self._sharp(), 200)
        # A mystery refuses to be drawn until it is revealed.
        self.fog = all(math.isnan(y) for _, y in self.whole_curve)
        a, b = run.intervals[0]
        self.verdict = judge((p for p in self.whole_curve if a <= p[0] <= b), run.maximize)
        self.levels = levels(self.whole_curve, (p.value for p in run.probes), run.maximize)
        self._parts: dict[int, list[Part]] = {}
        self._curves: dict[tuple[float, float], list[Point]] = {}

    def _sharp(self) -> list[float]:
        """Where a kink is likely to be."""
        return [self.run.x]

    def curve(self, a: float, b: float, probes: list[Probe]) -> list[Point]:
        if (a, b) not in self._curves:
            through = [*self._sharp(), *(p.x for p in probes[:FEW])]
            self._curves[a, b] = [] if self.fog else sample(self.run.f, a, b, through)
        return self._curves[a, b]

    def interval(self, step: Step | None, cut: bool) -> tuple[float, float]:
        return self.run.intervals[step.number - (not cut) if step else 0]

    @cached_property
    def saved(self) -> list[int]:
        """How many evaluations reuse has saved by the end of each step."""
        free = (sum(not part.paid for part in self.parts(step)) for step in self.run.steps)
        return [0, *accumulate(free)]

    def previous(self, step: Step) -> Step | None:
        return self.run.steps[step.number - 2] if step.number > 1 else None

    def earlier(self, step: Step) -> tuple[Probe, ...]:
        """The latest probes made before this step: as many as could be told apart in a picture."""
        count = step.evaluations - len(step.new)
        return self.run.probes[:12][:count] + self.run.probes[max(12, count - 12) : count]

    def parts(self, step: Step) -> list[Part]:
        if step.number not in self._parts:
            self._parts[step.number] = self._cast(step)
        return self._parts[step.number]

    def _cast(self, step: Step) -> list[Part]:
        probes, earlier = list(step.probes), self.earlier(step)
        best = best_of(probes, self.run.maximize)
        if len(probes) > 150:
            probes = sorted({*probes[:: len(probes) // 75], best}, key=lambda p: p.x)

        def twins(p: Probe, q: Probe) -> bool:
            return p.number < q.number and same_place(p.x, q.x, step.before)

        def role(probe: Probe) -> str:
            if probe.number <= step.evaluations - len(step.new):
                return "reused"
            return "paid again" if any(twins(p, probe) for p in (*earlier, *probes)) else "new"

        # Where one place was probed twice, the later probe stands for both.
        shown = [p for p in probes if not any(twins(p, q) for q in probes)]
        inside = [p for p in shown if step.after[0] <= p.x <= step.after[1]]
        best = best_of(inside or shown, self.run.maximize)
        a, b = step.before
        pair = len(shown) == 2 and all(a <= p.x <= b for p in shown)
        letters = ["c", "d"] if pair else [""] * len(shown)

        def fate(probe: Probe) -> str:
            if probe is best:
                return "survives"
            if probe.x in step.after and probe.x not in step.before:
                return "new end"
            return "no help" if a <= probe.x <= b else "outside"

        return [Part(p, role(p), name, fate(p)) for p, name in zip(shown, letters, strict=True)]

    def wasted(self, step: Step) -> Probe | None:
        """The last step's survivor, if it lies inside this interval and goes unused."""
        previous = self.previous(step)
        if previous is None:
            return None
        survivor = next(part.probe for part in self.parts(previous) if part.wins)
        used = any(same_place(survivor.x, p.x, step.before) for p in step.probes)
        return survivor if not used and step.before[0] < survivor.x < step.before[1] else None
