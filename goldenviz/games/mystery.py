"""A hidden valley that counts its readings."""

import hashlib
from dataclasses import dataclass
from typing import Any

from ..drawing.film import Film, Frame
from ..errors import SearchError
from ..feedback.from_probes import run_from_probes
from ..methods import golden
from ..pictures.graph import mark_x_star, sample, value_range
from ..pictures.readings import AXIS, against_golden, readings_panel, readings_scale, scores_panel
from ..player.view import View
from ..run import Probe
from ..search import inputs
from ..search.formatting import format_interval, plural
from ..search.true_curve import Metered
from .readings_list import readings_list

ENDS = 0.0, 100.0


@dataclass(frozen=True)
class Valley:
    """Marked homework depends on this never changing, on any machine or in any release.

    So it uses SHA-256 and the four basic operations, and no random module, exp or pow.
    """

    x_star: float
    floor: float
    left_steepness: float
    right_steepness: float
    kink: float

    @classmethod
    def from_seed(cls, seed: int | str) -> "Valley":
        digest = hashlib.sha256(f"goldenviz mystery {_seed_text(seed)}".encode()).digest()
        # Each four bytes of the digest give a number between 0 and 1.
        shares = [int.from_bytes(digest[i : i + 4]) / 2**32 for i in range(0, 20, 4)]
        return cls(
            x_star=8 + 84 * shares[0],
            floor=100 + 400 * shares[1],
            left_steepness=60 + 240 * shares[2],
            right_steepness=60 + 240 * shares[3],
            kink=0.2 + shares[4],
        )

    def __call__(self, x: float) -> float:
        t = abs(x - self.x_star) / 40
        steepness = self.left_steepness if x < self.x_star else self.right_steepness
        return self.floor + steepness * (self.kink * t + t * t) / (1 + t * t / 4 + t / 2)


def _seed_text(seed: int | str) -> str:
    if isinstance(seed, str) and seed.strip():
        return seed.strip()
    number = inputs.real(seed)
    if number is not None and number.is_integer():
        return str(int(seed))
    raise SearchError(f"The seed must be a whole number or a name, not {seed!r}.")


class Mystery(Metered):
    """Call it like any f on [`a`, `b`]. It displays as its readings so far."""

    a, b = ENDS

    def __init__(self, valley: Valley, budget: int) -> None:
        self._valley = valley
        self._budget = budget
        self._probes: list[Probe] = []
        self._revealed = False

    @property
    def remaining(self) -> int:
        return self._budget - len(self._probes)

    def _true_function(self) -> Valley | None:
        return self._valley if self._revealed else None

    def _take_reading(self, x: float) -> float:
        x = inputs.finite_number("x", x)
        if not self.a <= x <= self.b:
            raise SearchError(f"The valley lies between 0 and 100, and {x:g} is outside it.")
        if self._revealed:
            raise SearchError("This valley has been revealed. Make a new one with another seed.")
        if not self.remaining:
            raise SearchError(
                f"All {self._budget} readings are spent. Call .reveal() to see how you did."
            )
        self._probes.append(Probe(len(self._probes) + 1, x, self._valley(x)))
        return self._probes[-1].value

    def reveal(self) -> View:
        """End the game. Shows the curve, your probes, and what golden section would reach."""
        self._revealed = True
        return self._view(with_scores=True)

    def _view(self, with_scores: bool = False) -> View:
        """The readings as a picture, beside a list of them or else beside the scores."""
        probes, valley = tuple(self._probes), self._valley
        run = run_from_probes("you", valley, ENDS, probes, maximize=False, reason="")
        a, b = run.intervals[-1]
        curve = sample(valley, *ENDS, through=[valley.x_star]) if self._revealed else []
        values = value_range(curve, [probe.value for probe in probes], maximize=False)
        scale = readings_scale(ENDS, values)
        board = readings_panel("Your readings", scale, curve, probes, (a, b))
        beside = readings_list(probes, (a, b))
        summary = (
            f"After {plural(len(probes), 'reading')} of {self._budget}, you have x* in "
            f"{format_interval(a, b)}, which is {b - a:.3g} wide."
        )
        outcome = ""
        if self._revealed:
            left, right = golden(valley, *ENDS, budget=self._budget).intervals[-1]
            mark_x_star(board, (scale.x(valley.x_star), AXIS))
            summary += (
                f" In fact x* = {valley.x_star:.4f}. With {self._budget} readings golden section "
                f"reaches {format_interval(left, right)}, which is {right - left:.3g} wide."
            )
            outcome = f" Your search {against_golden(b - a, right - left)} golden section."
            if with_scores:
                beside = scores_panel({"you": b - a, "golden": right - left})
        return View([Film([Frame([board, beside], summary + outcome)], [], summary)])

    def __repr__(self) -> str:
        return f"A hidden valley on [0, 100], with {plural(self.remaining, 'reading')} left."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._view()._repr_mimebundle_()

    def _repr_page_(self) -> str | None:
        return self._view()._repr_page_()


def mystery(seed: int | str, budget: int = 12) -> Mystery:
    """A valley on [0, 100] that depends on `seed`, and allows `budget` readings.

    It is an honour system: nothing stops a student from making the same valley again.

    >>> valley = gv.mystery(1)
    >>> round(valley(50), 2), valley.remaining
    (335.53, 11)
    """
    return Mystery(Valley.from_seed(seed), inputs.whole_number("budget", budget, least=2, most=60))
