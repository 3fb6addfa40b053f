"""Two games on [0, 100] that score your probes against golden section's.

A mystery is a fixed valley that counts its readings. The opponent has no function: it makes its
valley up as you go.
"""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from ..drawing.film import Film, Frame
from ..drawing.panel import Panel, Scale
from ..drawing.shapes import Rectangle, Text
from ..drawing.style import CENTRE, GOLD, INK, KEPT, LEFT, SPENT, TALL, WIDTH
from ..errors import FormulaError, SearchError
from ..feedback.from_probes import run_from_probes
from ..formulas import constant
from ..methods import R, golden
from ..pictures.fibonacci_argument import longest
from ..pictures.graph import sample, value_range
from ..pictures.readings import draw_readings
from ..player.view import View, pack
from ..run import Probe, best_of
from ..search import inputs
from ..search.formatting import format_distinct, format_interval, plural
from ..search.inputs import Interval
from ..search.true_curve import Metered
from .forms import Event, Field, Form, Part

ENDS = 0.0, 100.0
_COLOURS = {"you": KEPT, "golden": GOLD}


def _compare(widths: dict[str, float]) -> str:
    """Say whether your width beats golden section's, ties with it or loses to it."""
    lead = widths["golden"] - widths["you"]
    # Probes that are typed to one decimal can change a width by 0.1. But a narrow interval needs
    # more decimals, or a better plan would pass for a tie.
    if abs(lead) <= min(0.1, 0.03 * widths["golden"]):
        return "ties with"
    return "beats" if lead > 0 else "loses to"


def _draw_scores(widths: dict[str, float]) -> Panel:
    """Draw a bar for the width that each player leaves."""
    panel = Panel(TALL, "Width left: shorter is better")
    scale = Scale(0, max(widths.values()), left=LEFT + 2)  # no bar is too short to see
    for row, (name, width) in enumerate(widths.items()):
        y, colour = 220 - 56 * row, _COLOURS.get(name, SPENT)
        panel.add(Rectangle(LEFT, scale.x(width), y - 8, y + 8, colour))
        text = Text(f"{name}: {width:.4g}", colour, size=15, bold=True, align="left")
        panel.label(text, (LEFT, y + 21))
    return panel


# The mystery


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
        digest = hashlib.sha256(f"goldenviz mystery {_format_seed(seed)}".encode()).digest()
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


def _format_seed(seed: int | str) -> str:
    """Write a seed as text, so that 1 and "1" give the same valley."""
    if isinstance(seed, str) and seed.strip():
        return seed.strip()
    number = inputs.real(seed)
    if number is not None and number.is_integer():
        return str(int(seed))
    raise SearchError(f"The seed must be a whole number or a name, not {seed!r}.")


class Mystery(Metered):
    """A hidden valley, to call like any f. It displays as its readings so far.

    Attributes
    ----------
    a, b : float
        Its ends, 0 and 100.
    remaining : int
        How many more readings it allows.
    """

    a, b = ENDS

    def __init__(self, valley: Valley, budget: int) -> None:
        self._valley = valley
        self._budget = budget
        self._probes: tuple[Probe, ...] = ()
        self._revealed = False

    @property
    def remaining(self) -> int:
        """How many more readings it allows."""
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
        After 0 readings of 12, you have x* in [0, 100], which is 100 wide. In fact x* = ...
        """
        self._revealed = True
        return self._view(with_scores=True)

    def _view(self, with_scores: bool = False) -> View:
        """Draw the readings, beside a list of them or else beside the scores."""
        probes, valley = self._probes, self._valley
        run = run_from_probes("you", valley, ENDS, probes, maximize=False, reason="")
        a, b = kept = run.intervals[-1]
        curve = sample(self._true_function(), *ENDS, through=[valley.x_star])
        values = value_range(curve, [probe.value for probe in probes], maximize=False)
        graph = draw_readings("Your readings", ENDS, values, curve, probes, kept)
        beside = _list_readings(probes, kept)
        caption = summary = (
            f"After {plural(len(probes), 'reading')} of {self._budget}, you have x* in "
            f"{format_interval(a, b)}, which is {b - a:.3g} wide."
        )
        if self._revealed:
            graph.mark_x_star(valley.x_star)
            left, right = golden(valley, *ENDS, budget=self._budget).intervals[-1]
            widths = {"you": b - a, "golden": right - left}
            summary += (
                f" In fact x* = {valley.x_star:.4f}. With {self._budget} readings golden section "
                f"reaches {format_interval(left, right)}, which is {right - left:.3g} wide."
            )
            caption = f"{summary} Your search {_compare(widths)} golden section."
            if with_scores:
                beside = _draw_scores(widths)
        return View([Film([Frame([graph, beside], caption)], [], summary)])

    def __repr__(self) -> str:
        return f"A hidden valley on [0, 100], with {plural(self.remaining, 'reading')} left."

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self._view()._repr_mimebundle_()

    def _repr_page_(self) -> str | None:
        return self._view()._repr_page_()


def _list_readings(probes: Sequence[Probe], kept: Interval) -> Panel:
    """List the readings in order of place, so that the lowest stands between the ends of `kept`."""
    panel = Panel(max(TALL, 56 + 20 * len(probes)), "From left to right, the lowest in bold")
    if not probes:
        panel.label(Text("Your readings will be listed here.", SPENT), (CENTRE, TALL / 2))
        return panel

    def write_row(y: float, *cells: str, colour: str = INK, bold: bool = False) -> None:
        for words, right in zip(cells, (32, 188, 350), strict=True):  # room for all 17 digits
            panel.pin(Text(words, colour, bold=bold, align="right"), (right, y))

    y = panel.height - 36
    write_row(y, "no.", "x", "f(x)", colour=SPENT)
    best = best_of(probes, maximize=False)
    probes = sorted(probes, key=lambda probe: probe.x)
    places = format_distinct(probe.x for probe in probes)
    values = format_distinct(probe.value for probe in probes)
    for probe, place, value in zip(probes, places, values, strict=True):
        y -= 20
        if kept[0] <= probe.x <= kept[1]:
            panel.pin(Rectangle(6, WIDTH - 6, y - 10, y + 10, KEPT, opacity=0.12))
        write_row(y, str(probe.number), place, value, bold=probe is best)
    return panel


def mystery(seed: int | str, budget: int = 12) -> Mystery:
    """Make a hidden valley on [0, 100] that allows only so many readings.

    It is an honour system: nothing stops a student from making the same valley again.

    Parameters
    ----------
    seed : int or str
        A whole number or a name. It gives the same valley on every machine and in every release.
    budget : int, default 12
        The number of readings, from 2 to 60.

    Returns
    -------
    Mystery
        Call it like any f. It has `a`, `b`, `remaining` and `reveal()`.

    Examples
    --------
    >>> valley = gv.mystery(1)
    >>> round(valley(50), 2), valley.remaining
    (335.53, 11)
    """
    return Mystery(Valley.from_seed(seed), inputs.whole_number("budget", budget, least=2, most=60))


# The opponent

# The height of the two ends, of the first answer, and of the lowest that there can be.
_RIM, _FIRST, _LAST = 100.0, 60.0, 15.0


class _Adversary:
    """Answers each probe so that the longer part is kept. Its answers fall, and then rise."""

    def __init__(self, allowed: int) -> None:
        self.allowed = allowed
        self.probes: list[Probe] = []
        self.heights = dict.fromkeys(ENDS, _RIM)
        self.best = 0.0  # the place of the lowest answer

    def find_neighbours(self, x: float) -> Interval:
        """Return the nearest known place on each side of x."""
        left = max((place for place in self.heights if place < x), default=x)
        return left, min(place for place in self.heights if place > x)

    def answer(self, x: float) -> None:
        """Choose the value at x, and add its probe."""
        x = round(inputs.finite_number("A probe", x), 6)  # any closer, and two answers could tie
        if len(self.probes) == self.allowed:
            raise SearchError("All your probes are placed. Start again for another try.")
        if not 0 < x < 100:
            raise SearchError(f"A probe must lie strictly between 0 and 100, and {x:g} does not.")
        if x in self.heights:
            raise SearchError(f"You have already probed {x:g}. Choose another place.")

        a, b = self.find_neighbours(self.best)
        left, right = self.find_neighbours(x)
        # If x reads lower than the best, its two neighbours are kept. If higher, x becomes an end.
        kept_if_higher = x - a if x > self.best else b - x
        if not self.probes:
            self.best, value = x, _FIRST
        elif a < x < b and right - left > kept_if_higher:
            self.best, value = x, self.heights[self.best] - (_FIRST - _LAST) / (self.allowed - 1)
        else:  # a value on the line between its neighbours leaves the valley's shape as it is
            rise = self.heights[right] - self.heights[left]
            value = self.heights[left] + rise * (x - left) / (right - left)
        self.heights[x] = value
        self.probes.append(Probe(len(self.probes) + 1, x, value))


def _draw_game(game: _Adversary) -> Film:
    """Draw the answers and the scores. After the last probe, draw a valley that fits them all."""
    n, probes, best = game.allowed, game.probes, game.best
    a, b = kept = game.find_neighbours(best)
    # The methods' widths are the same for every f.
    widths = {"you": b - a, "trisection": 100 * (2 / 3) ** (n // 2), "golden": 100 * R ** (n - 1)}
    caption = f"You have {n} probes. Leave as narrow an interval as you can."
    if probes:
        last = probes[-1]
        caption = f"f({last.x:g}) = {last.value:.4g}. "
        if not a <= last.x <= b:
            caption += "That part was already ruled out. "
        caption += f"Now x* is in {format_interval(a, b)}, which is {b - a:.4g} wide."

    values = 5, _RIM
    if len(probes) < n:
        graph = draw_readings("Click to probe", ENDS, values, [], probes, kept)
    else:
        x_star, floor = (best + (a if best - a > b - best else b)) / 2, game.heights[best] - 10
        valley = sorted([*game.heights.items(), (x_star, floor)])
        graph = draw_readings("A valley that fits every answer", ENDS, values, valley, probes, kept)
        graph.mark_x_star(x_star, value=floor)
        # Any sooner, and this would tell the student what there is to find.
        widths["Fibonacci's bound"] = 100 / longest(n)
        caption += f" That {_compare(widths)} golden section's {widths['golden']:.4g}."
    frame = Frame([graph, _draw_scores(widths)], caption, f"Probes left: {n - len(probes)}")
    return Film([frame], [], caption)


class Opponent(Form):
    """The game against the opponent. Its state is the places that have been probed, in order."""

    def __init__(self, allowed: int) -> None:
        self._allowed = allowed
        fields = [
            Field("move", "Or type a probe, then Enter:", "probe"),
            Field("submit", "Probe"),
            Field("again", "Start again"),
        ]
        super().__init__(f"opponent {allowed}", ["picture", "reply", fields], clickable=True)

    def _answer(self, event: Event) -> Iterator[Part]:
        if event["kind"] == "resume":
            places = event["state"] or []
        else:
            places = [*(self.state or []), _read_move(event)]
        game = _Adversary(self._allowed)  # it plays from the start, so a bad move changes nothing
        for x in places:
            game.answer(x)
        self.state = [probe.x for probe in game.probes] or None
        self.film = _draw_game(game)
        yield "picture", pack([self.film])
        yield self._reply("")


def _read_move(event: Event) -> float:
    """Return the place that was clicked or typed."""
    if event["kind"] == "click":
        return round(float(event["x"]), 1)
    try:
        return constant(event["values"]["probe"])
    except FormulaError:
        raise SearchError(
            "That is not one plain number. Type one such as 37.5, or click the picture."
        ) from None


def opponent(probes: int = 5) -> Opponent:
    """Start a game on [0, 100]: place probes freely, and leave as narrow an interval as you can.

    Parameters
    ----------
    probes : int, default 5
        How many you may place, from 2 to 12.

    Returns
    -------
    Opponent
        It displays as the game, and needs a kernel.

    Examples
    --------
    >>> gv.opponent(probes=3)
    You have 3 probes. Leave as narrow an interval as you can.
    """
    return Opponent(inputs.whole_number("probes", probes, least=2, most=12))
