"""A game on [0, 100] against an opponent that has no function: it makes the values up as you go.

It answers each probe so that the longer subinterval is kept, and its answers always stay unimodal.
"""

from collections.abc import Iterator

from ..drawing.film import Film, Frame
from ..errors import FormulaError, SearchError
from ..formulas import constant
from ..methods import R
from ..pictures.fibonacci_argument import longest
from ..pictures.readings import draw_readings
from ..player.view import pack
from ..run import Probe
from ..search import inputs
from ..search.formatting import format_interval
from ..search.inputs import Interval
from .forms import Event, Field, Form, Part
from .mystery import ENDS, compare_widths, draw_scores

# The value at the two ends, the first answer, and the smallest that there can be.
_AT_ENDS, _FIRST, _LAST = 100.0, 60.0, 15.0

Values = dict[float, float]  # by x: the two ends, and then the probes in their order


def _find_best(known: Values) -> float:
    return min(known, key=lambda x: known[x])


def _find_neighbours(known: Values, x: float) -> Interval:
    """Return the nearest known point on each side of x."""
    left = max((point for point in known if point < x), default=x)
    return left, min(point for point in known if point > x)


def _answer_probes(points: list[float], allowed: int) -> Values:
    """Choose a value for each point in turn."""
    if len(points) > allowed:
        raise SearchError("You have used all your probes. Press Start again for another try.")
    known = dict.fromkeys(ENDS, _AT_ENDS)
    for point in points:
        x = round(inputs.finite_number("A probe", point), 6)  # any closer, and answers could tie
        if not 0 < x < 100:
            raise SearchError(f"A probe must lie strictly between 0 and 100, and {x:g} does not.")
        if x in known:
            raise SearchError(f"You have already probed {x:g}. Choose another point.")

        best = _find_best(known)
        a, b = _find_neighbours(known, best)
        left, right = _find_neighbours(known, x)
        # If f(x) is the smallest yet, its two neighbours are kept. If not, x becomes an end.
        kept_if_higher = x - a if x > best else b - x
        if best in ENDS:
            known[x] = _FIRST
        elif a < x < b and right - left > kept_if_higher:
            known[x] = known[best] - (_FIRST - _LAST) / (allowed - 1)
        else:  # a value on the line between its neighbours keeps the function unimodal
            rise = known[right] - known[left]
            known[x] = known[left] + rise * (x - left) / (right - left)
    return known


def _draw_game(known: Values, n: int) -> Film:
    """Draw the answers and the scores. After the last of n probes, draw a curve that fits."""
    probes = [Probe(number, x, known[x]) for number, x in enumerate(list(known)[2:], 1)]
    best = _find_best(known)
    a, b = kept = _find_neighbours(known, best)
    # The methods' widths are the same for every f.
    widths = {"you": b - a, "trisection": 100 * (2 / 3) ** (n // 2), "golden": 100 * R ** (n - 1)}
    caption = f"You have {n} probes. Leave as narrow an interval as you can."
    if probes:
        last = probes[-1]
        caption = f"f({last.x:g}) = {last.value:.4g}. "
        if not a <= last.x <= b:
            caption += "That point was already discarded. "
        caption += f"Now x* is in {format_interval(a, b)}, which is {b - a:.4g} wide."

    values = 5, _AT_ENDS
    if len(probes) < n:
        graph = draw_readings("Click to place a probe", ENDS, values, [], probes, kept)
    else:
        x_star, floor = (best + (a if best - a > b - best else b)) / 2, known[best] - 10
        curve = sorted([*known.items(), (x_star, floor)])
        graph = draw_readings("A unimodal f with these values", ENDS, values, curve, probes, kept)
        graph.mark_x_star(x_star, value=floor)
        # Any sooner, and this would tell the student what there is to find.
        widths["Fibonacci's bound"] = 100 / longest(n)
        caption += f" That {compare_widths(widths)} golden section's {widths['golden']:.4g}."
    frame = Frame([graph, draw_scores(widths)], caption, f"Probes left: {n - len(probes)}")
    return Film([frame], [], caption)


class Opponent(Form):
    """The game against the opponent. Its state is the points that have been probed, in order."""

    def __init__(self, allowed: int) -> None:
        self._allowed = allowed
        fields = [
            Field("move", "Or type a probe, then Enter:", "probe"),
            Field("submit", "Probe"),
            Field("again", "Start again"),
        ]
        super().__init__(
            id=f"opponent {allowed}", rows=["picture", "reply", fields], clickable=True
        )

    def _answer(self, event: Event) -> Iterator[Part]:
        if event["kind"] == "resume":
            points = event["state"] or []
        else:
            points = [*(self.state or []), _read_move(event)]
        # It plays from the start, so a bad move changes nothing.
        known = _answer_probes(points, self._allowed)
        self.state = list(known)[2:] or None
        self.film = _draw_game(known, self._allowed)
        yield "picture", pack([self.film])
        yield self._reply("")


def _read_move(event: Event) -> float:
    """Return the point that was clicked or typed."""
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
