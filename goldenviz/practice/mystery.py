"""A hidden valley that counts its readings."""

import hashlib
import math
from dataclasses import dataclass
from typing import Any

from ..figures import graph
from ..figures.film import Film, Frame, Sketches
from ..figures.readings import AXIS, framing, readings, scores
from ..search import inputs
from ..search.digits import plural, span
from ..search.inputs import SearchError
from ..search.instruments import drawing
from ..search.methods import golden
from ..search.record import Probe
from ..search.watch import proved
from ..widgets.view import View

ENDS = 0.0, 100.0


@dataclass(frozen=True)
class Valley:
    """Marked homework depends on this never changing, on any machine or in any release.

    So it uses SHA-256 and the four basic operations, and no random module, exp or pow.
    """

    x_star: float
    floor: float
    left: float
    right: float
    kink: float

    @classmethod
    def from_seed(cls, seed: int | str) -> "Valley":
        number = inputs.real(seed)
        if not (
            isinstance(seed, str) and seed.strip() or number is not None and number.is_integer()
        ):
            raise SearchError(f"The seed must be a whole number or a name, not {seed!r}.")
        text = seed.strip() if isinstance(seed, str) else str(int(seed))
        digest = hashlib.sha256(f"goldenviz mystery {text}".encode()).digest()
        u = [int.from_bytes(digest[i : i + 4]) / 2**32 for i in range(0, 20, 4)]
        return cls(8 + 84 * u[0], 100 + 400 * u[1], 60 + 240 * u[2], 60 + 240 * u[3], 0.2 + u[4])

    def __call__(self, x: float) -> float:
        t = abs(x - self.x_star) / 40
        steepness = self.left if x < self.x_star else self.right
        return self.floor + steepness * (self.kink * t + t * t) / (1 + t * t / 4 + t / 2)


class Mystery:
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

    def __call__(self, x: float) -> float:
        if drawing.get():
            return self._valley(x) if self._revealed else math.nan
        x = inputs.finite("x", x)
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
        return self._view()

    def _view(self) -> View:
        probes, valley = tuple(self._probes), self._valley
        kept = proved("", valley, ENDS, probes, False, "").intervals[-1]
        curve = graph.sample(valley, *ENDS, [valley.x_star]) if self._revealed else []
        window = framing(ENDS, graph.levels(curve, (p.value for p in probes), False))
        sketches = [readings("Your readings", window, curve, probes, kept)]
        caption = (
            f"After {plural(len(probes), 'reading')} of {self._budget}, you have x* in "
            f"{span(*kept)}, which is {kept[1] - kept[0]:.3g} wide."
        )
        if self._revealed:
            a, b = golden(valley, *ENDS, budget=self._budget).intervals[-1]
            graph.star(sketches[0], (window.x(valley.x_star), AXIS))
            sketches.append(scores({"you": kept[1] - kept[0], "golden": b - a}))
            caption += (
                f" In fact x* = {valley.x_star:.4f}. With {self._budget} readings golden section "
                f"reaches {span(a, b)}, which is {b - a:.3g} wide."
            )
        return View([Film([Frame(Sketches(*sketches), caption)], [], caption)])

    def __repr__(self) -> str:
        return f"A hidden valley on [0, 100], with {plural(self.remaining, 'reading')} left."

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return self._view()._repr_mimebundle_()


def mystery(seed: int | str, budget: int = 12) -> Mystery:
    """A valley on [0, 100] that depends on `seed`, and allows `budget` readings.

    It is an honour system: nothing stops a student from making the same valley again.
    """
    return Mystery(Valley.from_seed(seed), inputs.whole("budget", budget, 2, 60))
