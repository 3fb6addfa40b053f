"""Which meaning a search's answers have. A pair may be (x, f(x)) or an interval, for one.

A search means the same on every problem. So a number is a place if it mostly lies between the ends.
"""

from dataclasses import dataclass

from ...search.record import Probe
from ..answers import Claim, claims_in
from ..recording import Recording
from .problems import Problem


@dataclass(frozen=True)
class Answer:
    """What one answer may mean and, if it is a plain tuple or list, every float in it."""

    claims: list[Claim]
    floats: list[float]


def read_answer(recording: Recording) -> Answer:
    def is_plausible(claim: Claim) -> bool:
        """x may come second only after a value of f, or after a count."""
        value = claim.value
        return value is None or is_a_reading(value, recording.probes) or value.is_integer()

    claims = claims_in(recording.answer)
    parts: list[object] = []
    for part in recording.answer if type(recording.answer) in (tuple, list) else ():
        is_a_pair = type(part) in (tuple, list) and len(part) == 2
        parts += part if is_a_pair else [part]
    floats = [part for part in parts if isinstance(part, float)] if claims else []
    return Answer(claims[:1] + list(filter(is_plausible, claims[1:])), floats)


def is_a_reading(value: float, probes: tuple[Probe, ...]) -> bool:
    """Whether f gave this value. The search may have turned f over, so the sign is ignored."""
    return any(abs(value) == abs(probe.value) for probe in probes)


def places_of(claim: Claim, problem: Problem) -> list[float]:
    """Its x, then the ends of its interval."""
    if claim.x is None:
        return list(claim.interval or ())
    if claim.interval in (None, (problem.a, problem.b)):  # a result may repeat what was asked
        return [claim.x]
    return [claim.x, *(claim.interval or ())]


def meanings_of(problems: list[Problem], answers: list[Answer]) -> list[Claim | None]:
    """One meaning for each answer: the one that names the most places."""
    pairs = list(zip(problems, answers, strict=True))

    def are_places(numbers: list[list[float]]) -> bool:
        """Given some numbers for each problem, whether on most they lie between its ends."""
        rows = zip(problems, numbers, strict=True)
        inside = [row and all(p.a <= x <= p.b for x in row) for p, row in rows]
        return sum(map(bool, inside)) > len(problems) / 2

    def places_named(index: int) -> int:
        numbers = [places_of(a.claims[index], p) if a.claims[index:] else [] for p, a in pairs]
        return max(map(len, numbers)) if are_places(numbers) else 0

    # Three places or more, as in (x, a, b) or (x, (a, b)), span an interval.
    count = min((len(answer.floats) for answer in answers if answer.claims), default=0)
    spanning = [i for i in range(count) if are_places([a.floats[i : i + 1] for a in answers])]
    best = max(range(max(1, *(len(answer.claims) for answer in answers))), key=places_named)

    def meaning(answer: Answer) -> Claim:
        if len(spanning) < 3:
            return answer.claims[min(best, len(answer.claims) - 1)]
        places = [answer.floats[i] for i in spanning]
        return Claim(answer.claims[0].x, (min(places), max(places)))

    return [meaning(answer) if answer.claims else None for answer in answers]
