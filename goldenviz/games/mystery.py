"""A mystery function on [0, 100]. It counts its evaluations, and compares them with golden's."""

import hashlib
from collections.abc import Sequence
from typing import Any

from ..drawing.film import Film, Frame
from ..drawing.panel import Panel, Scale
from ..drawing.shapes import Rectangle, Text
from ..drawing.style import GOLD, INK, KEPT, LEFT, SPENT, TALL
from ..errors import SearchError
from ..feedback.from_probes import run_from_probes
from ..methods import golden
from ..pictures.graph import sample, value_range
from ..pictures.readings import draw_readings
from ..player.view import View
from ..run import Probe, best_of
from ..search import inputs
from ..search.formatting import format_distinct, format_interval, plural
from ..search.true_curve import Metered

ENDS = 0.0, 100.0
_COLOURS = {"you": KEPT, "golden": GOLD}


def compare_widths(widths: dict[str, float]) -> str:
    """Say whether your width beats golden section's, ties with it or loses to it."""
    lead = widths["golden"] - widths["you"]
    # Probes that are typed to one decimal can change a width by 0.1. But a narrow interval needs
    # more decimals, or a better plan would pass for a tie.
    if abs(lead) <= min(0.1, 0.03 * widths["golden"]):
        return "ties with"
    return "beats" if lead > 0 else "loses to"


def draw_scores(widths: dict[str, float]) -> Panel:
    """Draw a bar for the width that each player leaves."""
    panel = Panel(TALL, "Interval width: smaller is better")
    scale = Scale(0, max(widths.values()), left=LEFT + 2)  # no bar is too short to see
    for row, (name, width) in enumerate(widths.items()):
        y, colour = 220 - 56 * row, _COLOURS.get(name, SPENT)
        panel.add(Rectangle(LEFT, scale.x(width), y - 8, y + 8, colour))
        text = Text(f"{name}: {width:.4g}", colour, size=15, bold=True, align="left")
        panel.label(text, (LEFT, y + 21))
    return panel


class Valley:
    """The function behind a seed. Marked homework depends on its never changing, on any machine.

    So it uses SHA-256 and the four basic operations, and no random module, exp or pow.
    """

    def __init__(self, seed: int | str) -> None:
        digest = hashlib.sha256(f"goldenviz mystery {_format_seed(seed)}".encode()).digest()
        # Each four bytes of the digest give a number between 0 and 1.
        shares = [int.from_bytes(digest[i : i + 4]) / 2**32 for i in range(0, 20, 4)]
        self.x_star = 8 + 84 * shares[0]
        self.floor = 100 + 400 * shares[1]
        self.left_steepness = 60 + 240 * shares[2]
        self.right_steepness = 60 + 240 * shares[3]
        self.kink = 0.2 + shares[4]

    def __call__(self, x: float) -> float:
        t = abs(x - self.x_star) / 40
        steepness = self.left_steepness if x < self.x_star else self.right_steepness
        return self.floor + steepness * (self.kink * t + t * t) / (1 + t * t / 4 + t / 2)


def _format_seed(seed: int | str) -> str:
    """Write a seed as text, so that 1 and "1" give the same function."""
    if isinstance(seed, str) and seed.strip():
        return seed.strip()
    number = inputs.real(seed)
    if number is not None and number.is_integer():
        return str(int(seed))
    raise SearchError(f"The seed must be a whole number or a name, not {seed!r}.")


class Mystery(Metered):
    """A mystery function, to call like any f. It displays as its evaluations so far.

    Attributes
    ----------
    a, b : float
        Its ends, 0 and 100.
    remaining : int
        How many more evaluations it allows.
    """

    a, b = ENDS

    def __init__(self, valley: Valley, budget: int) -> None:
        self._valley = valley
        self._budget = budget
        self._probes: tuple[Probe, ...] = ()
        self._revealed = False

    @property
    def remaining(self) -> int:
        """How many more evaluations it allows."""
        return self._budget - len(self._probes)

    def _true_function(self) -> Valley | None:
        return self._valley if self._revealed else None

    def _take_reading(self, x: float) -> float:
        x = inputs.finite_number("x", x)
        if not self.a <= x <= self.b:
            raise SearchError(f"The function is defined on [0, 100], and {x:g} is outside that.")
        if self._revealed:
            raise SearchError("This function has been revealed. Make another with a new seed.")
        if not self.remaining:
            raise SearchError(
                f"All {self._budget} evaluations are used. Call .reveal() to see your result."
            )
        probe = Probe(len(self._probes) + 1, x, self._valley(x))
        self._probes += (probe,)
        return probe.value

    def reveal(self) -> View:
        """End the game, and show the curve, your probes, and what golden section would reach.

        Returns
        -------
        View

        Examples
        --------
        >>> gv.mystery(1).reveal()
        After 0 evaluations of 12, you know that x* is in [0, 100], which is 100 wide. In fact ...
        """
        self._revealed = True
        return self._view(with_scores=True)

    def _view(self, with_scores: bool = False) -> View:
        """Draw the probes, beside a list of them or else beside the scores."""
        probes, valley = self._probes, self._valley
        run = run_from_probes("you", valley, ENDS, probes, maximize=False, reason="")
        a, b = kept = run.intervals[-1]
        curve = sample(self._true_function(), *ENDS, through=[valley.x_star])
        values = value_range(curve, [probe.value for probe in probes], maximize=False)
        graph = draw_readings("Your evaluations", ENDS, values, curve, probes, kept)
        beside = _list_probes(probes)
        caption = summary = (
            f"After {plural(len(probes), 'evaluation')} of {self._budget}, "
            f"you know that x* is in {format_interval(a, b)}, which is {b - a:.3g} wide."
        )
        if self._revealed:
            graph.mark_x_star(valley.x_star)
            left, right = golden(valley, *ENDS, budget=self._budget).intervals[-1]
            widths = {"you": b - a, "golden": right - left}
            summary += (
                f" In fact x* = {valley.x_star:.4f}. With {self._budget} evaluations, "
                f"golden section reaches {format_interval(left, right)}, "
                f"which is {right - left:.3g} wide."
            )
            caption = f"{summary} Your search {compare_widths(widths)} golden section."
            if with_scores:
                beside = draw_scores(widths)
        return View([Film([Frame([graph, beside], caption)], [], summary)])

    def __repr__(self) -> str:
        return f"A mystery function on [0, 100], with {plural(self.remaining, 'evaluation')} left."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._view()._repr_mimebundle_()

    def _repr_page_(self) -> str | None:
        return self._view()._repr_page_()


def _list_probes(probes: Sequence[Probe]) -> Panel:
    """List the probes in order of x, so that the best stands between the interval's ends."""
    panel = Panel(max(TALL, 56 + 20 * len(probes)), "In order of x. The smallest value is bold")

    def write_row(y: float, *cells: str, colour: str = INK, bold: bool = False) -> None:
        for words, right in zip(cells, (32, 188, 350), strict=True):  # room for all 17 digits
            panel.pin(Text(words, colour, bold=bold, align="right"), (right, y))

    y = panel.height - 36
    write_row(y, "no.", "x", "f(x)", colour=SPENT)
    probes = sorted(probes, key=lambda probe: probe.x)
    xs = format_distinct(probe.x for probe in probes)
    values = format_distinct(probe.value for probe in probes)
    for probe, x, value in zip(probes, xs, values, strict=True):
        y -= 20
        write_row(y, str(probe.number), x, value, bold=probe is best_of(probes, False))
    return panel


def mystery(seed: int | str, budget: int = 12) -> Mystery:
    """Make a hidden unimodal function on [0, 100] that allows a limited number of evaluations.

    It relies on honesty: nothing stops a student from making the same function again.

    Parameters
    ----------
    seed : int or str
        A whole number or a name. It gives the same function on every machine and in every release.
    budget : int, default 12
        The number of evaluations, from 2 to 60.

    Returns
    -------
    Mystery
        Call it like any f. It has `a`, `b`, `remaining` and `reveal()`.

    Examples
    --------
    >>> f = gv.mystery(1)
    >>> round(f(50), 2), f.remaining
    (335.53, 11)
    """
    return Mystery(Valley(seed), inputs.whole_number("budget", budget, least=2, most=60))
