"""The methods in a race, each in a lane: how far it has come at a given time, and which wins.

Every run is judged by the race's rules, whatever its own were. The first to finish wins. If
none does, and a budget or a number of iterations held them all back alike, the narrowest wins.
"""

import math
from bisect import bisect, bisect_left
from dataclasses import dataclass, replace

from ...run import Run
from ...search.formatting import optimum_name, plural
from ...search.inputs import Interval
from ...search.options import Rules
from ..roles import Moment, find_wasted, follow_steps

# Widths this close are equal. A grid plans for exactly tol and may round to just over it, and two
# searches that make the same cuts may round them differently.
SLACK = 1e-5


def goal_width(rules: Rules, interval: Interval) -> float:
    """Return the width that finishes the race, or 0. Under rtol it depends on the interval."""
    a, b = interval
    return max(rules.tol or 0, (rules.rtol or 0) * (abs(a) / 2 + abs(b) / 2))


class Lane:
    """The run in one row of a race, with time counted by "iteration" or by "evaluation"."""

    def __init__(self, row: int, run: Run, rules: Rules, maximize: bool, unit: str) -> None:
        self.row, self.run, self.rules, self.unit = row, run, rules, unit
        self._moments = list(follow_steps(run))
        # For a sentence, where a comma in the name would mislead.
        self.name = f"“{run.method}”" if "," in run.method else run.method
        self.widths = [b - a for a, b in run.intervals]
        # The time at the start and at the end of each iteration, and when the run stops.
        self.times = list(range(len(run.intervals)))
        self.end, self.wasted = len(run.steps), {}
        if unit == "evaluation":
            self.times[1:] = [step.evaluations for step in run.steps]
            # It may evaluate f after its last iteration, as ftol does at the ends.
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
        self.finished = self.may_win and self.is_within_tolerance(self.end)

    def interval_at(self, time: int) -> Interval:
        return self.run.intervals[bisect(self.times, time) - 1]

    def width_at(self, time: int) -> float:
        return self.widths[bisect(self.times, time) - 1]

    def moment_at(self, time: int) -> Moment:
        """Return the last iteration that it has begun, with only what may be shown by then."""
        moment = self._moments[bisect_left(self.times, min(time, self.times[-1]))]
        if self.unit == "iteration":
            return replace(moment, wasted=None, repeats_survivor=False)
        return replace(moment, probes=[probe for probe in moment.probes if probe.number <= time])

    def is_within_tolerance(self, time: int) -> bool:
        return self.width_at(time) <= goal_width(self.rules, self.interval_at(time)) * (1 + SLACK)


@dataclass(frozen=True, eq=False)
class Race:
    """All the lanes, with one unit of time."""

    lanes: list[Lane]
    rules: Rules
    # By "iteration", nothing may tell the evaluations: a student is asked to predict them.
    unit: str

    @property
    def counts_evaluations(self) -> bool:
        return self.unit == "evaluation"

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
    """Return a headline with the winner and the margin, and sentences that add the reason."""
    if len({lane.run.intervals[0] for lane in race.lanes}) > 1:
        return "No winner", "The starting intervals differ, so there is no winner."
    field = [lane for lane in race.lanes if lane.may_win]
    field.sort(key=lambda lane: (0, lane.end) if lane.finished else (1, lane.widths[-1]))
    if not field or not (field[0].finished or race.rules.budget or race.rules.steps):
        return "No winner", "No method reached the tolerance, so there is no winner."

    first = field[0]
    if first.finished:
        winners = [lane for lane in field if lane.finished and lane.end == first.end]
    else:
        winners = [lane for lane in field if lane.widths[-1] <= first.widths[-1] * (1 + SLACK)]
    losers = field[len(winners) :]

    if len(winners) > 1:
        headline, result = "A tie", f"{_list_names(winners)} tie"
    else:
        margin = _format_margin(race, first, losers[0]) if losers else "unopposed"
        headline = result = f"{first.name} wins {margin}"
    sentences = f"So {result}."
    if losers:
        sentences += _explain(race, first, losers)
    if others := [lane for lane in race.lanes if not lane.may_win]:
        sentences += f" This does not count {_list_names(others)}, which did not follow the rules."
    return headline, sentences


def _format_margin(race: Race, winner: Lane, second: Lane) -> str:
    if second.finished:
        return f"by {plural(second.end - winner.end, race.unit)}"
    if winner.finished:
        return "by reaching the tolerance"
    factor = second.widths[-1] / winner.widths[-1]
    return f"by ending {float(f'{factor:.3g}'):,g} times narrower"


def _explain(race: Race, winner: Lane, losers: list[Lane]) -> str:
    """Compare an iteration of the winner with one of the runner-up, if each is always the same."""
    # A method has finished only when it stops, so a loser may be seen to reach the tolerance first.
    if late := [lane for lane in losers if lane.is_within_tolerance(winner.end)]:
        return f" By then {_list_names(late)} had reached the tolerance too, but did not stop."
    clauses = []
    for lane in winner, losers[0]:
        kinds = {
            (round(lane.widths[step.number] / lane.widths[step.number - 1], 3), len(step.new))
            for step in lane.run.steps[1:]
        }
        if len(kinds) != 1:
            return ""
        share, count = kinds.pop()
        clause = f"{lane.name} keeps {share:.3f} of the width"
        if race.counts_evaluations:
            clause += f" and needs {plural(count, 'evaluation')}"
            if count == 1 and not lane.wasted:
                clause += ", because it reuses its survivor"
        clauses.append(clause)
    return f" In each iteration after the first, {'; '.join(clauses)}."


def _list_names(lanes: list[Lane]) -> str:
    return " and ".join(lane.name for lane in lanes)
