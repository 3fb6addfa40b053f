"""What each number that a search returns stands for: x, an end, a value of f, or none of these.

A search returns the same things in the same order on every problem. So their roles are read off one
problem, on which a place, a value of f, a count and a width can't be taken for one another.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from ...run import Probe
from ...search.inputs import Interval
from ..answers import PLACES, Key, Part, Role
from .problems import Problem

Parts = dict[Key, Part]


@dataclass(frozen=True)
class Answer:
    """A return value's numbers, as they came and then sorted by role."""

    parts: list[Part]
    points: list[float]  # its estimates of x*
    interval: Interval | None
    values: list[float]
    unchecked: list[Part]


def read_answer(parts: Parts, roles: dict[Key, Role]) -> Answer:
    def numbers(role: Role) -> list[float]:
        return [parts[key].number for key in roles if roles[key] == role]

    points, ends = numbers("x"), numbers("end")
    interval = None
    if len(ends) > 1 and not any(map(math.isnan, ends)):
        interval = min(ends), max(ends)
    else:
        points += ends
    unchecked = [part for key, part in parts.items() if key not in roles]
    return Answer(list(parts.values()), points, interval, numbers("value"), unchecked)


def find_roles(
    parts: Parts, problem: Problem, probes: Sequence[Probe], constant: set[Key]
) -> dict[Key, Role]:
    """Give a role to each number that can be checked. The `constant` ones never change."""
    visited = [problem.a, problem.b, *(probe.x for probe in probes)]
    strays = [k for k in parts if all(abs(parts[k].number - x) > problem.tol for x in visited)]
    roles = _find_places(parts, problem, strays)
    rest = {key: part for key, part in parts.items() if key not in roles}
    optimum = abs(problem.f(problem.x_star))

    def is_plainly_a_value(part: Part) -> bool:
        is_near_optimum = abs(abs(part.number) - optimum) < 1.5
        return part.role == "value" or is_near_optimum or not math.isfinite(part.number)

    def has_no_other_use(key: Key) -> bool:
        """Whether it is unnamed, and is not a count, a given end, or an error bound after x."""
        part = parts[key]
        is_a_count = (part.role == "count" and key not in constant) or part.number in range(2, 100)
        is_a_bound = 0 < part.number < 1 and part is not next(iter(parts.values()))
        return not (part.name or is_a_count or is_a_bound or part.number in (problem.a, problem.b))

    values = [key for key in rest if is_plainly_a_value(rest[key])]
    values = values or [key for key in rest if has_no_other_use(key)][:1]
    points = [key for key in roles if roles[key] == "x" and not parts[key].name]
    if not values and set(points) - set(strays):  # a stray beside x is not a second x
        values = [key for key in points if key in strays]
    return roles | dict.fromkeys(values, "value")


def _find_places(parts: Parts, problem: Problem, strays: list[Key]) -> dict[Key, Role]:
    inside = [key for key, part in parts.items() if problem.a <= part.number <= problem.b]
    roles = {key: part.role for key, part in parts.items() if part.role in PLACES}

    # An unnamed place is x, unless there is another in the same tuple. Then they span an interval.
    # A stray, which is far from everywhere that the search has been, is never an end.
    unnamed = [key for key in inside if parts[key].role == "unknown" and not parts[key].name]
    for key in unnamed:
        ends = [other for other in unnamed if other[:-1] == key[:-1] and other not in strays]
        roles[key] = "end" if key in ends and len(ends) > 1 else "x"
    if "x" not in roles.values():  # then it may be under a name that we don't know
        others = [key for key in inside if key not in roles and parts[key].role != "count"]
        roles |= dict.fromkeys(others, "x")

    # A result may repeat the ends that it was given, but not as its last interval.
    given = [key for key in roles if parts[key].number in (problem.a, problem.b)]
    if 2 <= len(given) < len(roles) and (roles[given[0]] == "x" or isinstance(given[0][-1], str)):
        return {key: role for key, role in roles.items() if key not in given}
    # With no place at all, some number is a wrong x.
    first = inside[:1] or sorted(parts, key=lambda key: parts[key].role == "count")[:1]
    return roles or dict.fromkeys(first, "x")
