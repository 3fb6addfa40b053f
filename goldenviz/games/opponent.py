"""The game against the opponent: click or type each probe."""

from collections.abc import Iterator

from ..drawing.film import Film, Frame
from ..errors import FormulaError, SearchError
from ..formulas import constant
from ..methods import golden, trisection
from ..pictures.fibonacci_argument import longest
from ..pictures.graph import mark_x_star
from ..pictures.readings import against_golden, readings_panel, readings_scale, scores_panel
from ..player.view import pack
from ..search.formatting import format_interval, plural
from ..search.inputs import whole_number
from .adversary import LENGTH, Adversary
from .forms import Event, Field, Form, Part

_SCALE = readings_scale((0, LENGTH), values=(5, 100))


def _widths_to_beat(game: Adversary) -> dict[str, float]:
    """The width that each method leaves. It is the same for every f."""
    widths = {}
    for method in (trisection, golden):
        run = method(abs, 0, LENGTH, budget=game.allowed)
        a, b = run.intervals[-1]
        widths[run.method] = b - a
    if game.over:  # any sooner, and it would tell the student what there is to find
        widths["Fibonacci's bound"] = LENGTH / longest(game.allowed)
    return widths


def _film(game: Adversary) -> Film:
    a, b = game.kept
    remaining = game.allowed - len(game.probes)
    to_beat = _widths_to_beat(game)
    if game.probes:
        last = game.probes[-1]
        caption = f"f({last.x:g}) = {last.value:.4g}. "
        if not a <= last.x <= b:
            caption += "That part was already ruled out. "
        caption += f"Now x* is in {format_interval(a, b)}, which is {b - a:.4g} wide."
    else:
        caption = f"You have {plural(remaining, 'probe')}. Leave as narrow an interval as you can."

    if game.over:
        valley = game.valley()
        board = readings_panel(
            "A valley that fits every answer", _SCALE, valley, game.probes, (a, b)
        )
        bottom = min(valley, key=lambda point: point[1])
        mark_x_star(board, _SCALE.at(*bottom))
        outcome = against_golden(b - a, to_beat["golden"])
        caption += f" That {outcome} golden section's {to_beat['golden']:.4g}."
    else:
        board = readings_panel("Click to probe", _SCALE, [], game.probes, (a, b))
    scores = scores_panel({"you": b - a, **to_beat})
    return Film([Frame([board, scores], caption, f"Probes left: {remaining}")], [], caption)


def _number_in(typed: str) -> float:
    try:
        return constant(typed)
    except FormulaError:
        raise SearchError(f"'{typed}' is not one plain number. Type one such as 37.5.") from None


class Game(Form):
    """Its state is the places that have been probed, in order."""

    def __init__(self, allowed: int) -> None:
        self._game = Adversary(allowed)
        fields = [
            Field("move", "Or type a probe, then Enter:", "probe"),
            Field("submit", "Probe"),
            Field("again", "Start again"),
        ]
        super().__init__(f"opponent {allowed}", ["picture", "reply", fields], clickable=True)

    def _answer(self, event: Event) -> Iterator[Part]:
        if event["kind"] == "resume":
            game = Adversary(self._game.allowed)
            for x in event["state"] or []:
                game.answer(x)
            self._game = game
        elif event["kind"] == "click":
            self._game.answer(round(event["x"], 1))
        elif typed := event["values"]["probe"].strip():
            self._game.answer(_number_in(typed))
        else:
            raise SearchError("Type a number between 0 and 100, or click the picture.")
        self.state = [probe.x for probe in self._game.probes] or None
        self.film = _film(self._game)
        yield "picture", pack([self.film])
        yield self._reply("")


def opponent(probes: int = 5) -> Game:
    """A game on [0, 100]: place this many probes freely, and leave as little room as you can.

    >>> gv.opponent(probes=3)
    You have 3 probes. Leave as narrow an interval as you can.
    """
    return Game(whole_number("probes", probes, least=2, most=12))
