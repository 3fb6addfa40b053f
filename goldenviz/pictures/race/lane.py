"""A race on one clock, its lanes, and how far each has come at a given time."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...drawing.shapes import Marker
from ...drawing.style import GOLD, INK, SPENT
from ...run import Probe, Run, Step, best_of
from ...search.rules import Rules
from .endings import Ending

# The course's three main lanes look the same in every race.
_MARKERS = {
    "golden": Marker("square", GOLD, size=11),
    "trisection": Marker("triangle up", INK, size=12),
    "golden, no reuse": Marker("triangle down", SPENT, size=12),
}
_OTHER_MARKERS = [
    Marker("plus", INK, size=12),
    Marker("square", SPENT, size=9, hollow=True),
    Marker("pentagon", INK, size=12),
    Marker("triangle left", SPENT, size=12),
    Marker("triangle right", INK, size=12),
    Marker("hexagon", SPENT, size=12),
]
MAX_LANES = len(_OTHER_MARKERS)


@dataclass(frozen=True)
class Lane:
    run: Run
    ending: Ending
    marker: Marker
    # The clock's reading at the start, and at the end of each step.
    times: list[int]
    end_time: int  # it may pay for more after its last step, as when ftol reads the ends

    @property
    def name(self) -> str:
        """For a sentence, where a comma in the name would mislead."""
        return f"“{self.run.method}”" if "," in self.run.method else self.run.method

    def steps_done(self, time: int) -> int:
        return bisect.bisect(self.times, time) - 1

    def latest_step(self, time: int) -> Step | None:
        """The last step that it has begun."""
        begun = min(bisect.bisect_left(self.times, time), len(self.run.steps))
        return self.run.steps[begun - 1] if begun else None

    def has_finished(self, time: int) -> bool:
        return time >= self.end_time and self.ending is Ending.FINISHED

    def width_at(self, time: int) -> float:
        a, b = self.run.intervals[self.steps_done(time)]
        return b - a

    @property
    def last_width(self) -> float:
        return self.width_at(self.end_time)

    @cached_property
    def wasted(self) -> dict[int, Probe]:
        """For a step's number, the survivor of the step before, if it is never used again."""
        run = self.run
        last_used_in = {probe.number: step.number for step in run.steps for probe in step.probes}
        wasted = {}
        for step in run.steps[:-1]:
            a, b = step.after
            inside = [probe for probe in step.probes if a < probe.x < b]
            if inside:
                survivor = best_of(inside, run.maximize, run.ties)
                if last_used_in[survivor.number] == step.number:
                    wasted[step.number + 1] = survivor
        return wasted

    def wasted_by(self, time: int) -> list[Probe]:
        step = self.latest_step(time)
        return [probe for number, probe in self.wasted.items() if step and number <= step.number]


@dataclass(frozen=True)
class Race:
    lanes: list[Lane]
    rules: Rules
    clock: str  # it counts each "step" or each "evaluation"

    @property
    def counts_evaluations(self) -> bool:
        """If not, nothing may tell how many there were: a student is asked to predict that."""
        return self.clock == "evaluation"

    @property
    def time_limit(self) -> int | None:
        return self.rules.budget if self.counts_evaluations else self.rules.steps

    @property
    def end_time(self) -> int:
        return max(1, *(lane.end_time for lane in self.lanes))

    def format_width(self, lane: Lane, time: int) -> str:
        """With enough digits to tell it from tol, and at the end from the other lanes' widths."""
        width, tol = lane.width_at(time), self.rules.tol
        others = []
        if time == self.end_time:
            others = [other.last_width for other in self.lanes]
            others = [other for other in others if not same_width(other, width)]
        if tol and width > tol and not lane.has_finished(time):
            others.append(tol)
        digits = 2 if width < 100 else 3
        while any(f"{other:.{digits}g}" == f"{width:.{digits}g}" for other in others):
            digits += 1
        return f"{width:.{digits}g}"


def same_width(one: float, other: float) -> bool:
    """Two searches that make the same cuts may round them differently."""
    return math.isclose(one, other, rel_tol=1e-5)


def race_of(runs: Sequence[Run], endings: Sequence[Ending], rules: Rules, clock: str) -> Race:
    spare_markers = iter(_OTHER_MARKERS)
    lanes = []
    for run, ending in zip(runs, endings, strict=True):
        if clock == "step":
            times, end_time = [step.number for step in run.steps], len(run.steps)
        else:
            times, end_time = [step.evaluations for step in run.steps], run.evaluations
        marker = _MARKERS.get(run.method) or next(spare_markers)
        lanes.append(Lane(run, ending, marker, [0, *times], end_time))
    return Race(lanes, rules, clock)
