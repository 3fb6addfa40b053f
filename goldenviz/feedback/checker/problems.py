"""The problems that a search is tried on."""

import math
from dataclasses import dataclass, replace
from typing import Self

from ...methods import R
from ...search.inputs import Function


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
    # Its places, values, counts and widths lie far apart. So an answer's numbers show their roles.
    shows_roles: bool = False

    @property
    def width(self) -> float:
        return self.b - self.a

    @property
    def needed(self) -> int:
        """How many evaluations golden-section search takes: one for each cut, and one more."""
        return math.ceil(math.log(self.tol / self.width, R)) + 1

    def turned_over(self) -> Self:
        return replace(self, name=f"−({self.name})", f=lambda x: -self.f(x))

    def __str__(self) -> str:
        return f"{self.name} on [{self.a:g}, {self.b:g}] with tol = {self.tol:g}"


_LEVEL = (R**2 + (1 - R) ** 2) / 2


def _cusp(x: float) -> float:
    return math.sqrt(abs(x - 53 * math.pi)) + 400


def _lopsided(x: float) -> float:
    """The first probes on [0, 1] tie, however they are rounded, but x* is not half way between."""
    return round(abs(x * x - _LEVEL), 10) + 3


# Between them they tell one slip from another, and let none hide:
# - The parts kept begin right-right, left-left, left-right and right-left. One optimum is an end.
# - Values of f lie above x in some and below it in others, and never between the ends.
#   So a value can't pass for a place.
# - No inner optimum is a round number, and one tolerance is tight. So a rounded answer is wrong.
# - One has ints for ends, which make an integer array of whatever is built from them.
# - One interval is centred on zero, where |b| − |a| is no measure of its width.
# - A loop that tests half the width ends one cut sooner on some, and two on others. One that tests
#   the gap between its probes ends where neither 4 tol nor 5 tol would.
# - None takes over 20 cuts. A search may have a limit of its own, and exact SymPy numbers double
#   in length at every cut.
_VALLEYS = [
    Problem("(x − 5/7)² + 5", lambda x: (x - 5 / 7) ** 2 + 5, 0.0, 1.0, 0.01, 5 / 7),
    Problem("(x − √13)² − 2", lambda x: (x - 13**0.5) ** 2 - 2, 3, 5, 0.001, 13**0.5),
    Problem("√|x − 53π| + 400", _cusp, 100.0, 260.0, 0.2, 53 * math.pi, shows_roles=True),
    Problem("eˣ + 2", lambda x: math.exp(x) + 2, -3.0, -2.0, 0.001, -3),
    Problem("|9300x − 1| + 2", lambda x: abs(9300 * x - 1) + 2, -3e-4, 3e-4, 1e-7, 1 / 9300),
    Problem("|x² − 0.263932| + 3", _lopsided, 0.0, 1.0, 0.005, math.sqrt(_LEVEL), has_tie=True),
]


def problems(maximize: bool) -> list[Problem]:
    return [replace(p.turned_over(), maximize=True) for p in _VALLEYS] if maximize else _VALLEYS
