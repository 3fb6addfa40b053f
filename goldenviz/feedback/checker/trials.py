"""Run a search on each problem, and hold the facts of each run."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ...search.inputs import Function, Interval
from ...search.record import Probe
from ..answers import Claim, claims_in
from ..calling import Caller
from ..recording import CutOff, Recording, record
from .path import EXACT, NEAR, Departure, Path, first_departure, follow
from .problems import Problem

# Room for a search that also plots its curve. Once it has been cut off, it gets far less.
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
        return _places(self.claim, self.problem) if self.claim else []

    @property
    def is_right(self) -> bool:
        """Whether its x is within tol of x*, and its interval holds x* and is no wider than tol."""
        return self.allows_for(self.problem.x_star, self.problem.x_star)

    def allows_for(self, a: float, b: float) -> bool:
        """Whether its answer would be right wherever x* was in [a, b]."""
        tol = self.problem.tol * (1 + EXACT)
        if not self.places or not all(b - tol <= x <= a + tol for x in self.places):
            return False
        # The first two numbers of a longer tuple need not be ends, as in (x, a, b).
        answer = self.recording.answer
        if len(self.places) == 1 or (type(answer) in (tuple, list) and len(answer) > 2):
            return True
        low, high, slack = min(self.places), max(self.places), NEAR * (b - a) + EXACT * tol
        return low - slack <= a and b <= high + slack and high - low <= tol

    def answers_with(self, interval: Interval) -> bool:
        """Whether it returned this interval, or its midpoint."""
        a, b = interval
        meanings = [[(a + b) / 2], [a, b], [(a + b) / 2, a, b]]
        return any(_are_same(self.places, places, b - a) for places in meanings)

    @cached_property
    def stopped_at(self) -> Interval | None:
        """The interval that it held when its loop ended, if its probes and its answer show that."""
        path = self.path
        # It may end by reading f at its answer, but any other reading means that it went on.
        others = [p for p in path.unusual if p is not path.survivor and p.x not in self.places]
        if others and not path.is_complete:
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
        departure = first_departure(self.path, self.probes)
        has_a_place = any(self.problem.a <= x <= self.problem.b for x in self.places)
        return departure if departure.probe or has_a_place else None


def _are_same(these: list[float], those: list[float], width: float) -> bool:
    pairs = zip(these, those, strict=False)
    return len(these) == len(those) and all(abs(x - y) <= width / 1000 for x, y in pairs)


def _places(claim: Claim, problem: Problem) -> list[float]:
    if claim.x is None:
        return list(claim.interval or ())
    if claim.interval in (None, (problem.a, problem.b)):  # a result may repeat what was asked
        return [claim.x]
    return [claim.x, *(claim.interval or ())]


def run_trials(caller: Caller, problems: list[Problem], briefly: bool = False) -> list[Trial]:
    recordings: list[Recording] = []
    for problem in problems:
        recordings.append(_attempt(caller, problem, briefly))
        briefly = briefly or isinstance(recordings[-1].error, CutOff)
    claims = _meanings(problems, [_claims(each) for each in recordings])
    return [Trial(*parts) for parts in zip(problems, recordings, claims, strict=True)]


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


def _claims(recording: Recording) -> list[Claim]:
    """What its answer may mean. x may come second only after a value of f, or after a count."""
    values = {abs(probe.value) for probe in recording.probes}
    claims = claims_in(recording.answer)

    def is_plausible(claim: Claim) -> bool:
        return claim.value is None or abs(claim.value) in values or claim.value.is_integer()

    return claims[:1] + [claim for claim in claims[1:] if is_plausible(claim)]


def _meanings(problems: list[Problem], claims: list[list[Claim]]) -> list[Claim | None]:
    """One meaning for each answer. A pair may be (x, f(x)) or an interval, but always the same.

    The meaning taken is the one that most often names places between the problem's ends.
    If two numbers are both places, they are an interval.
    """

    def fit(index: int) -> tuple[bool, int]:
        inside = []
        for problem, meanings in zip(problems, claims, strict=True):
            places = _places(meanings[index], problem) if index < len(meanings) else [math.nan]
            if all(problem.a <= x <= problem.b for x in places):
                inside.append(len(places))
        is_usual = len(inside) > len(problems) / 2
        return is_usual, max(inside) if is_usual else 0

    best = max(range(max(1, *map(len, claims))), key=fit)
    return [meanings[min(best, len(meanings) - 1)] if meanings else None for meanings in claims]
