"""The problems that a search is tried on."""

import math
from dataclasses import dataclass, replace

from ...search.inputs import Function
from ...search.methods import R


@dataclass(frozen=True)
class Problem:
    name: str
    f: Function
    a: float
    b: float
    tol: float
    x_star: float
    maximize: bool = False
    # Its first two probes tie, and any part may be kept. So only its outcome is judged.
    has_tie: bool = False

    @property
    def width(self) -> float:
        return self.b - self.a

    @property
    def needed(self) -> int:
        """How many evaluations golden-section search takes: one for each cut, and one more."""
        return math.ceil(math.log(self.tol / self.width, R)) + 1

    def __str__(self) -> str:
        return f"{self.name} on [{self.a:g}, {self.b:g}] with tol = {self.tol:g}"


_LEVEL = (R**2 + (1 - R) ** 2) / 2


def _lopsided(x: float) -> float:
    """The first probes on [0, 1] tie, however they are rounded, but x* is not half way between."""
    return round(abs(x * x - _LEVEL), 10) + 3


# Between them they tell one slip from another, and let none hide:
# - The parts kept begin right-right, left-left, left-right and right-left. One optimum is an end.
# - Values of f lie above x in some and below it in others, and never between the ends.
#   So a value can't pass for a place.
# - A loop that tests half the width ends one cut sooner on some, and two on others.
# - None takes over 20 cuts, since a search may have a limit of its own.
_VALLEYS = [
    Problem("(x − 0.7)² + 5", lambda x: (x - 0.7) ** 2 + 5, 0, 1, 0.01, 0.7),
    Problem("(x − 3.6)² − 2", lambda x: (x - 3.6) ** 2 - 2, 3, 5, 0.001, 3.6),
    Problem("|x + 7.3| + 1", lambda x: abs(x + 7.3) + 1, -12, -2, 0.001, -7.3),
    Problem("√|x − 191| + 9", lambda x: math.sqrt(abs(x - 191)) + 9, 100, 260, 0.2, 191),
    Problem("eˣ", math.exp, 1, 2, 0.003, 1),
    Problem("|x² − 0.263932| + 3", _lopsided, 0, 1, 0.005, math.sqrt(_LEVEL), has_tie=True),
]
_HILL_NAMES = ["−(x − 0.7)² − 5", "2 − (x − 3.6)²", "−|x + 7.3| − 1", "−√|x − 191| − 9"]
_HILL_NAMES += ["−eˣ", "−|x² − 0.263932| − 3"]


def problems(maximize: bool) -> list[Problem]:
    if not maximize:
        return _VALLEYS
    return [_upside_down(*pair) for pair in zip(_VALLEYS, _HILL_NAMES, strict=True)]


def _upside_down(valley: Problem, name: str) -> Problem:
    return replace(valley, name=name, f=lambda x: -valley.f(x), maximize=True)
