"""A game on [0, 100] against an opponent that has no function: it makes its valley up as you go.

It answers each probe so that the longer part is kept, and its answers always fall and then rise.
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

# The height of the two ends, of the first answer, and of the lowest that there can be.
_RIM, _FIRST, _LAST = 100.0, 60.0, 15.0

Heights = dict[float, float]  # by place: the two ends, and then the probes in their order


def _find_lowest(heights: Heights) -> float:
    return min(heights, key=lambda x: heights[x])


def _find_neighbours(heights: Heights, x: float) -> Interval:
    """Return the nearest known place on each side of x."""
    left = max((place for place in heights if place < x), default=x)
    return left, min(place for place in heights if place > x)


def _answer_probes(places: list[float], allowed: int) -> Heights:
    """Choose a height for each place in turn."""
    if len(places) > allowed:
        raise SearchError("All your probes are placed. Start again for another try.")
    heights = dict.fromkeys(ENDS, _RIM)
    for place in places:
        x = round(inputs.finite_number("A probe", place), 6)  # any closer, and answers could tie
        if not 0 < x < 100:
            raise SearchError(f"A probe must lie strictly between 0 and 100, and {x:g} does not.")
        if x in heights:
            raise SearchError(f"You have already probed {x:g}. Choose another place.")

        best = _find_lowest(heights)
        a, b = _find_neighbours(heights, best)
        left, right = _find_neighbours(heights, x)
        # If x reads lower than the best, its two neighbours are kept. If higher, x becomes an end.
        kept_if_higher = x - a if x > best else b - x
        if best in ENDS:
            heights[x] = _FIRST
        elif a < x < b and right - left > kept_if_higher:
            heights[x] = heights[best] - (_FIRST - _LAST) / (allowed - 1)
        else:  # a value on the line between its neighbours leaves the valley's shape as it is
            rise = heights[right] - heights[left]
            heights[x] = heights[left] + rise * (x - left) / (right - left)
    return heights


def _draw_game(heights: Heights, n: int) -> Film:
    """Draw the answers and the scores. After the last of n probes, draw a valley that fits."""
    probes = [Probe(number, x, heights[x]) for number, x in enumerate(list(heights)[2:], 1)]
    best = _find_lowest(heights)
    a, b = kept = _find_neighbours(heights, best)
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
        x_star, floor = (best + (a if best - a > b - best else b)) / 2, heights[best] - 10
        valley = sorted([*heights.items(), (x_star, floor)])
        graph = draw_readings("A valley that fits every answer", ENDS, values, valley, probes, kept)
        graph.mark_x_star(x_star, value=floor)
        # Any sooner, and this would tell the student what there is to find.
        widths["Fibonacci's bound"] = 100 / longest(n)
        caption += f" That {compare_widths(widths)} golden section's {widths['golden']:.4g}."
    frame = Frame([graph, draw_scores(widths)], caption, f"Probes left: {n - len(probes)}")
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
        # It plays from the start, so a bad move changes nothing.
        heights = _answer_probes(places, self._allowed)
        self.state = list(heights)[2:] or None
        self.film = _draw_game(heights, self._allowed)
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
