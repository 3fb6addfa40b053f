"""Run a search on each problem, and hold the facts of each run."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...search.inputs import Function, Interval
from ...search.record import Probe
from ..answers import Claim
from ..calling import Caller
from ..recording import CutOff, Recording, record
from .meanings import meanings_of, places_of, read_answer
from .path import EXACT, NEAR, Departure, Path, first_departure, follow
from .problems import Problem

# Room for a search that also plots its curve. Once it has proved endless, it gets far less.
MOST_PROBES, MOST_TURNS = 10_000, 20_000
_FEW_PROBES, _FEW_TURNS = 100, 200


@dataclass(frozen=True)
class Trial:
    """One run of the search. `claim` is what its answer means, if it means anything."""

    problem: Problem
    recording: Recording
    claim: Claim | None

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
        return places_of(self.claim, self.problem) if self.claim else []

    @property
    def is_right(self) -> bool:
        """Whether its x is within tol of x*, and its interval holds x* and is no wider than tol."""
        return self.allows_for(self.problem.x_star, self.problem.x_star)

    def allows_for(self, a: float, b: float) -> bool:
        """Whether its answer would be right wherever x* was in [a, b]."""
        tol = self.problem.tol * (1 + EXACT)
        if not self.places or not all(b - tol <= x <= a + tol for x in self.places):
            return False
        if len(self.places) == 1:
            return True
        low, high, slack = min(self.places), max(self.places), NEAR * (b - a) + EXACT * tol
        return low - slack <= a and b <= high + slack and high - low <= tol

    def answers_with(self, interval: Interval) -> bool:
        """Whether it returned this interval, or its midpoint."""
        a, b = interval
        return any(_are_same(self.places[-2:], named, b - a) for named in ([(a + b) / 2], [a, b]))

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
        if self.problem.has_tie or self.path.is_complete or self.stopped_at:
            return None
        if not (self.returned or self.was_cut_off or self.path.unusual):
            return None  # an error ended it before it could go wrong
        departure = first_departure(self.path, self.probes)
        has_a_place = any(self.problem.a <= x <= self.problem.b for x in self.places)
        return departure if departure.probe or has_a_place else None


def is_endless(recording: Recording) -> bool:
    """Whether it was cut off, other than while it was still reading new places, as a grid does."""
    count = len(recording.probes)
    is_sweeping = count >= _FEW_PROBES and len({probe.x for probe in recording.probes}) == count
    return isinstance(recording.error, CutOff) and not is_sweeping


def _are_same(these: list[float], those: list[float], width: float) -> bool:
    pairs = zip(these, those, strict=False)
    return len(these) == len(those) and all(abs(x - y) <= width / 1000 for x, y in pairs)


def run_trials(caller: Caller, problems: list[Problem], briefly: bool = False) -> list[Trial]:
    recordings: list[Recording] = []
    answers = []
    for problem in problems:
        recordings.append(_attempt(caller, problem, briefly))
        answers.append(read_answer(recordings[-1]))  # now: the next run may change the same object
        briefly = briefly or is_endless(recordings[-1])
    meant = meanings_of(problems, answers)
    return [Trial(*parts) for parts in zip(problems, recordings, meant, strict=True)]


def _attempt(caller: Caller, problem: Problem, briefly: bool) -> Recording:
    def call(f: Function, a: float, b: float) -> Any:
        return caller.call(f, a, b, problem.tol, problem.maximize)

    return record(
        caller.search,
        call,
        problem.f,
        problem.a,
        problem.b,
        most_probes=_FEW_PROBES if briefly else MOST_PROBES,
        most_turns=_FEW_TURNS if briefly else MOST_TURNS,
        follow=True,
    )
