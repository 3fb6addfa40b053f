"""The lanes of a race: how far each has come at a given time, and who wins.

Every run is judged by the race's rules, whatever its own were. The first lane to finish wins. If
none does, and a budget or a number of steps held them all back alike, the narrowest wins.
"""

import math
from bisect import bisect, bisect_left
from dataclasses import dataclass
from itertools import pairwise

from ...run import Run, Step
from ...search.formatting import optimum_name, plural
from ...search.inputs import Interval
from ...search.options import Rules
from ..roles import find_wasted

# Widths this close are equal. A grid plans for exactly tol and may round to just over it, and two
# searches that make the same cuts may round them differently.
SLACK = 1e-5


def goal_width(rules: Rules, interval: Interval) -> float:
    """Return the width that finishes the race, or 0. Under rtol it depends on the interval."""
    a, b = interval
    return max(rules.tol or 0, (rules.rtol or 0) * (abs(a) / 2 + abs(b) / 2))


class Lane:
    """The run in one row of a race, timed by a clock that counts "step" or "evaluation"."""

    def __init__(self, row: int, run: Run, rules: Rules, maximize: bool, clock: str) -> None:
        self.row, self.run, self.rules = row, run, rules
        # For a sentence, where a comma in the name would mislead.
        self.name = f"“{run.method}”" if "," in run.method else run.method
        self.widths = [b - a for a, b in run.intervals]
        # The clock's reading at the start and at the end of each step, and when the run stops.
        self.times = list(range(len(run.intervals)))
        self.end, self.wasted = len(run.steps), {}
        if clock == "evaluation":
            self.times[1:] = [step.evaluations for step in run.steps]
            # It may pay for more after its last step, as when ftol reads the ends.
            self.end, self.wasted = run.evaluations, find_wasted(run)

        self.fault = ""  # why its widths mean nothing in this race
        if not run.probes:
            self.fault = "never called f"
        elif run.maximize != maximize:
            self.fault = f"looked for a {optimum_name(run.maximize)} instead"
        self.may_win = (
            not self.fault
            and all(caution.kind != "cut-off" for caution in run.cautions)
            and run.evaluations <= (rules.budget or math.inf)
            and len(run.steps) <= (rules.steps or math.inf)
        )
        self.finished = self.may_win and self.is_over_line(self.end)
        self.out_of_budget = run.stopped_by == "budget" or run.evaluations == rules.budget

    def interval_at(self, time: int) -> Interval:
        return self.run.intervals[bisect(self.times, time) - 1]

    def width_at(self, time: int) -> float:
        return self.widths[bisect(self.times, time) - 1]

    def step_at(self, time: int) -> Step | None:
        """Return the last step that it has begun."""
        begun = self.run.steps[: bisect_left(self.times, time)]
        return begun[-1] if begun else None

    def is_over_line(self, time: int) -> bool:
        return self.width_at(time) <= goal_width(self.rules, self.interval_at(time)) * (1 + SLACK)


@dataclass(frozen=True, eq=False)
class Race:
    """All the lanes, on one clock."""

    lanes: list[Lane]
    rules: Rules
    # On the "step" clock nothing may tell the evaluations: a student is asked to predict them.
    clock: str

    @property
    def counts_evaluations(self) -> bool:
        return self.clock == "evaluation"

    def format_width(self, lane: Lane, time: int) -> str:
        """Write a lane's width, with enough digits to tell it from tol and from the others'."""
        width = lane.width_at(time)
        others = [self.rules.tol or 0, *(other.width_at(time) for other in self.lanes)]
        others = [other for other in others if not math.isclose(other, width, rel_tol=SLACK)]
        digits = 2 if width < 100 else 3
        while any(f"{other:.{digits}g}" == f"{width:.{digits}g}" for other in others):
            digits += 1
        return f"width {width:.{digits}g}"


def judge(race: Race) -> tuple[str, str]:
    """Return a headline with the winner and the margin, and sentences that add one reason."""
    if len({lane.run.intervals[0] for lane in race.lanes}) > 1:
        return "No winner", "The lanes had different starts, so there is no winner."
    field = [lane for lane in race.lanes if lane.may_win]
    field.sort(key=lambda lane: (0, lane.end) if lane.finished else (1, lane.widths[-1]))
    if not field or not (field[0].finished or race.rules.budget or race.rules.steps):
        return "No winner", "No lane finished, so there is no winner."

    first = field[0]
    if first.finished:
        winners = [lane for lane in field if lane.finished and lane.end == first.end]
    else:
        winners = [lane for lane in field if lane.widths[-1] <= first.widths[-1] * (1 + SLACK)]
    losers = field[len(winners) :]

    if len(winners) > 1:
        headline, result = "A tie for first", f"{_list_names(winners)} tie"
    else:
        margin = _format_margin(race, first, losers[0]) if losers else "unopposed"
        headline = result = f"{first.name} wins {margin}"
    sentences = f"So {result}."
    if losers:
        sentences += _explain(race, first, losers)
    if others := [lane for lane in race.lanes if not lane.may_win]:
        sentences += f" That leaves out {_list_names(others)}, which did not keep to the rules."
    return headline, sentences


def _format_margin(race: Race, winner: Lane, second: Lane) -> str:
    if second.finished:
        return f"by {plural(second.end - winner.end, race.clock)}"
    if winner.finished:
        return "by finishing"
    factor = second.widths[-1] / winner.widths[-1]
    if factor < 2:
        return f"by ending {100 - 100 / factor:.2g}% narrower"
    return f"by ending {float(f'{factor:.2g}'):,g} times narrower"


def _explain(race: Race, winner: Lane, losers: list[Lane]) -> str:
    """Return why the winner beat the runner-up, if one thing held at every step, or else ""."""
    # A lane has finished only when it stops, so a loser's line may be seen to cross first.
    if late := [lane for lane in losers if lane.is_over_line(winner.end)]:
        return f" By then {_list_names(late)} had crossed the line too, but did not stop there."
    second = losers[0]
    if not (second.finished or second.out_of_budget or len(second.run.steps) == race.rules.steps):
        return ""  # it lost by stopping of its own accord

    lost_on_cost = race.counts_evaluations if second.finished else second.out_of_budget
    costs = _step_costs(winner), _step_costs(second)
    if lost_on_cost and costs[0] != costs[1]:
        wastes_every_survivor = len(second.wasted) == len(second.run.steps) - 1
        if costs != ({1}, {2}) or winner.wasted or not wastes_every_survivor:
            return ""
        return (
            f" After step 1, {winner.name} reuses its survivor and pays for 1 evaluation a step; "
            f"{second.name} wastes its own and pays for 2."
        )
    ours, theirs = _share_kept(winner), _share_kept(second)
    if not 0 < ours < theirs:
        return ""
    return (
        f" Each cut of {winner.name} is deeper than one of {second.name}: "
        f"it keeps {ours:.3f} of the width, against {theirs:.3f}."
    )


def _step_costs(lane: Lane) -> set[int]:
    """Return the numbers of evaluations that its steps took, after the first."""
    return {len(step.new) for step in lane.run.steps[1:]}


def _share_kept(lane: Lane) -> float:
    """Return the share of the width that its steps kept, or 0 if that was not always the same."""
    shares = [after / before for before, after in pairwise(lane.widths)]
    return round(shares[0], 3) if len(shares) > 1 and max(shares) - min(shares) < 1e-4 else 0


def _list_names(lanes: list[Lane]) -> str:
    return " and ".join(lane.name for lane in lanes)
