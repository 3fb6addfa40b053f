"""Run a search on each problem, and hold the facts of each run."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...run import Probe
from ...search.inputs import Interval
from ..answers import Key, Role, numbers_in
from ..calling import Caller
from ..loop_limit import CutOff, TimedOut
from ..recording import MAX_TURNS, Recording
from .path import EXACT, NEAR, Departure, Path, first_departure, follow
from .problems import Problem
from .return_value import Answer, Parts, find_roles, read_answer

# Room for a search that also plots its curve. Once it has proved endless, it gets far less.
MAX_PROBES, MAX_TURNS = 10_000, MAX_TURNS
_FEW_PROBES, _FEW_TURNS = 100, 200
_CLOSING_READINGS = 3  # a search may end by reading f at its answer, or at a few candidates for it


@dataclass(frozen=True)
class Trial:
    """One run of the search."""

    problem: Problem
    recording: Recording
    answer: Answer

    @property
    def probes(self) -> tuple[Probe, ...]:
        return self.recording.probes

    @property
    def returned(self) -> bool:
        return self.recording.error is None

    @property
    def was_cut_off(self) -> bool:
        return isinstance(self.recording.error, CutOff)

    @property
    def is_endless(self) -> bool:
        """Whether it was cut off, other than while it still read new places, as a grid does."""
        is_sweeping = len({probe.x for probe in self.probes}) == len(self.probes) >= _FEW_PROBES
        return self.was_cut_off and not is_sweeping

    @property
    def timed_out(self) -> bool:
        return isinstance(self.recording.error, TimedOut)

    @property
    def was_still_narrowing(self) -> bool:
        """Whether other readings used up its evaluations, while its search was going well."""
        if len(self.probes) < MAX_PROBES or self.problem.has_tie:
            return False
        return self.path.last_golden > MAX_PROBES / 2 and not self.path.is_overlong

    @property
    def is_unreadable(self) -> bool:
        """Whether it returned something, but no number that we could find."""
        return self.recording.answer is not None and not self.places

    @property
    def is_blank(self) -> bool:
        """Whether it did nothing at all, as a search does that has yet to be written."""
        return self.returned and not self.probes and self.recording.answer is None

    @cached_property
    def path(self) -> Path:
        return follow(self.problem, self.probes)

    @cached_property
    def outside(self) -> Probe | None:
        """The first probe beyond the ends."""
        slack = self.problem.tol / 1000
        a, b = self.problem.a - slack, self.problem.b + slack
        return next((probe for probe in self.probes if not a <= probe.x <= b), None)

    @property
    def places(self) -> list[float]:
        """The places that its answer names."""
        return [*self.answer.points, *(self.answer.interval or ())]

    @property
    def is_right(self) -> bool:
        """Whether its x is within tol of x*, and its interval holds x* and is no wider than tol."""
        return self.allows_for(self.problem.x_star, self.problem.x_star)

    def allows_for(self, a: float, b: float) -> bool:
        """Whether its answer would be right wherever x* was in [a, b]."""
        tol = self.problem.tol * (1 + EXACT)
        if not self.places or not all(b - tol <= x <= a + tol for x in self.places):
            return False
        if self.answer.interval is None:
            return True
        (low, high), slack = self.answer.interval, NEAR * (b - a) + EXACT * tol
        return low - slack <= a and b <= high + slack and high - low <= tol

    @property
    def wrong_values(self) -> list[float]:
        """The values in its answer that f does not take near x*, or that are another probe's."""
        problem, values = self.problem, self.answer.values
        at_probes = {probe.x: probe.value for probe in self.path.golden}
        if len(self.places) == len(values) == 1 and self.places[0] in at_probes:
            is_its_own = math.isclose(values[0], at_probes[self.places[0]], rel_tol=1e-12)
            if values[0] in at_probes.values() and not is_its_own:
                return values
        # A search may return the midpoint with its best reading, which is up to 2 tol from x*.
        optimum, reach = problem.f(problem.x_star), 2 * problem.tol
        spread = max(abs(problem.f(problem.x_star + step) - optimum) for step in (-reach, reach))
        return [value for value in values if not abs(value - optimum) <= spread]

    def answers_with(self, interval: Interval) -> bool:
        """Whether it returned this interval, or its midpoint."""
        a, b = interval
        found = self.answer.interval or self.places
        return _are_same(found, interval if self.answer.interval else [(a + b) / 2], b - a)

    @cached_property
    def stopped_at(self) -> Interval | None:
        """The interval that it held when its loop ended, if its probes and its answer show that."""
        path = self.path
        # It may end with a reading or two at its answer. Any others mean that it went on.
        last = path.unusual
        is_closing = len(last) <= 2 and all(p is path.survivor or p.x in self.places for p in last)
        if not (path.is_complete or is_closing):
            return None
        # It need not have compared its last probe.
        for interval in path.intervals[-2:]:
            if self.answers_with(interval):
                return interval
        a, b = path.intervals[-1]
        inner = [path.survivor.x, path.expected(a)] if path.survivor else []
        return (a, b) if any(_are_same(self.places, [x], b - a) for x in inner) else None

    @cached_property
    def departure(self) -> Departure | None:
        """Where it left golden section's path, other than by ending too soon."""
        path = self.path
        if self.problem.has_tie or path.is_complete or self.stopped_at or self.was_still_narrowing:
            return None
        if not (self.returned or self.was_cut_off or path.unusual):
            return None  # an error ended it before it could go wrong
        has_a_place = any(self.problem.a <= x <= self.problem.b for x in self.places)
        departure = first_departure(path, self.probes)
        if departure.number == len(self.probes) and self.probes[-1].x in self.answer.points:
            departure = replace(departure, probe=None)  # that reading is for its answer
        if departure.probe is None:
            return departure if has_a_place else None
        # Without its x, nothing tells a last reading at its answer from a misplaced probe.
        is_closing = len(self.probes) - departure.number < _CLOSING_READINGS and not self.outside
        return None if self.returned and not self.places and is_closing else departure


def _are_same(these: Sequence[float], those: Sequence[float], width: float) -> bool:
    return len(these) == len(those) and math.dist(these, those) <= width / 1000


def run_trials(caller: Caller, problems: list[Problem], briefly: bool = False) -> list[Trial]:
    """Run the search on each problem, or until it is cut off and more runs would show no more."""
    runs: list[tuple[Problem, Recording, Parts]] = []
    is_on_course = True
    for problem in problems:
        max_probes, max_turns = (_FEW_PROBES, _FEW_TURNS) if briefly else (MAX_PROBES, MAX_TURNS)
        posed = problem.f, problem.a, problem.b, problem.tol, problem.maximize
        recording = caller.record(*posed, max_probes=max_probes, max_turns=max_turns)
        parts = numbers_in(recording.answer)  # now, since the next run may change the same object
        runs.append((problem, recording, parts))
        trial = Trial(problem, recording, read_answer(parts, {}))
        is_on_course &= trial.path.is_complete
        if trial.timed_out or trial.was_still_narrowing or (trial.was_cut_off and is_on_course):
            break
        briefly = briefly or trial.is_endless

    first = {} if caller.global_f else runs[0][2]  # the f that we replace may keep the count
    constant = {key for key in first if all(parts.get(key) == first[key] for *_, parts in runs)}
    usual: dict[Key, Role] = {}
    for problem, recording, parts in runs:
        # An answer that lacks a number, as (None, 0) does, shows no roles.
        if problem.shows_roles and all(len(other) <= len(parts) for *_, other in runs):
            usual = find_roles(parts, problem, recording.probes, constant)
    trials = []
    for problem, recording, parts in runs:
        is_usual = usual and usual.keys() <= parts.keys()
        roles = usual if is_usual else find_roles(parts, problem, recording.probes, constant)
        trials.append(Trial(problem, recording, read_answer(parts, roles)))
    return trials
