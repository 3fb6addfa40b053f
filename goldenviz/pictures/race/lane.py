"""One search in a race, and how far it has come at a given time."""

import bisect
from collections.abc import Sequence
from dataclasses import dataclass

from ...drawing.shapes import Marker
from ...drawing.style import GOLD, INK, SPENT
from ...search.run import Run
from .endings import Ending

# The course's three main lanes look the same in every race.
_MARKERS = {
    "golden": Marker("square", GOLD, size=11),
    "trisection": Marker("triangle up", INK, size=12),
    "golden, no reuse": Marker("triangle down", SPENT, size=12),
}
_OTHER_MARKERS = [
    Marker("plus", INK, size=12),
    Marker("cross", SPENT, size=12),
    Marker("pentagon", INK, size=12),
    Marker("triangle left", SPENT, size=12),
    Marker("triangle right", INK, size=12),
    Marker("hexagon", SPENT, size=12),
]
MOST_LANES = len(_OTHER_MARKERS)


@dataclass(frozen=True)
class Lane:
    run: Run
    ending: Ending
    marker: Marker
    # The clock's reading at the start, and at the end of each step.
    times: list[int]

    @property
    def end_time(self) -> int:
        return self.times[-1]

    def steps_done(self, time: int) -> int:
        return bisect.bisect(self.times, time) - 1

    def width(self, steps_done: int) -> float:
        a, b = self.run.intervals[steps_done]
        return b - a

    def paid(self, steps_done: int) -> int:
        if steps_done == len(self.run.steps):
            return self.run.evaluations  # even a run of no steps may have paid for its ends
        return self.run.steps[steps_done - 1].evaluations if steps_done else 0


def lanes_of(runs: Sequence[Run], endings: Sequence[Ending], clock: str) -> list[Lane]:
    """The clock counts each "step" or each "evaluation"."""
    spare_markers = iter(_OTHER_MARKERS)
    lanes = []
    for run, ending in zip(runs, endings, strict=True):
        times = [step.number if clock == "step" else step.evaluations for step in run.steps]
        marker = _MARKERS.get(run.method) or next(spare_markers)
        lanes.append(Lane(run, ending, marker, [0, *times]))
    return lanes
