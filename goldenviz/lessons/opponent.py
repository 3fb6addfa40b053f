"""The game against the opponent: click or type each probe."""

from typing import Any

import ipywidgets

from ..drawing.film import Film, Frame
from ..errors import SearchError
from ..formulas import constant
from ..pictures.symbols import mark_x_star
from ..player.bundle import bundle, still
from ..player.pack import pack
from ..player.widget import Player, with_sliders
from ..search.digits import plural
from ..search.inputs import whole_number
from ..search.methods import fibonacci, golden, trisection
from .adversary import LENGTH, Adversary
from .forms import fields, form, message, text_field
from .readings import readings_panel, readings_scale, scores_panel

_SCALE = readings_scale((0, LENGTH), values=(5, 100))


def _widths_to_beat(allowed: int) -> dict[str, float]:
    """The width that each method leaves. It is the same for every f."""
    widths = {}
    for method in (trisection, golden, fibonacci):
        run = method(abs, 0, LENGTH, budget=allowed)
        a, b = run.intervals[-1]
        widths[run.method] = b - a
    return widths


def _film(game: Adversary) -> Film:
    a, b = game.kept
    remaining = game.allowed - len(game.probes)
    to_beat = _widths_to_beat(game.allowed)
    if game.probes:
        last = game.probes[-1]
        caption = f"f({last.x:g}) = {last.value:.4g}. "
        if not a <= last.x <= b:
            caption += "That part was already ruled out. "
        caption += f"Now x* is in [{a:g}, {b:g}], which is {b - a:.4g} wide."
    else:
        caption = f"You have {plural(remaining, 'probe')}. Leave as narrow an interval as you can."

    if game.over:
        valley = game.valley()
        board = readings_panel(
            "A valley that fits every answer", _SCALE, valley, game.probes, (a, b)
        )
        bottom = min(valley, key=lambda point: point[1])
        mark_x_star(board, _SCALE.at(*bottom))
        outcome = "beats" if b - a < to_beat["golden"] else "does not beat"
        caption += f" That {outcome} golden section's {to_beat['golden']:.4g}."
    else:
        board = readings_panel("Click to probe", _SCALE, [], game.probes, (a, b))
    scores = scores_panel({"you": b - a, **to_beat})
    return Film([Frame([board, scores], caption, f"Probes left: {remaining}")], [], caption)


class Game:
    def __init__(self, allowed: int) -> None:
        self._game = Adversary(allowed)
        self._player = Player(film=pack([_film(self._game)]), clickable=True)
        self._player.on_msg(self._clicked)
        self._field = text_field("Or type a probe, then Enter:", "", "21em")
        self._field.observe(self._typed, "value")
        again = ipywidgets.Button(description="Start again")
        again.on_click(self._restart)
        self._message = ipywidgets.HTML()
        self._widget = form(
            with_sliders(self._player, 0), fields(self._field, again), self._message
        )

    def _clicked(self, player: Player, click: dict[str, float], buffers: Any) -> None:
        self._probe(round(click["x"], 1))

    def _typed(self, change: dict[str, str]) -> None:
        if change["new"].strip():
            self._probe(change["new"])
            self._field.value = ""

    def _probe(self, place: float | str) -> None:
        try:
            self._game.answer(constant(place) if isinstance(place, str) else place)
        except SearchError as error:
            self._message.value = message(str(error), wrong=True)
        else:
            self._show()

    def _restart(self, _: Any) -> None:
        self._game = Adversary(self._game.allowed)
        self._show()

    def _show(self) -> None:
        self._player.film = pack([_film(self._game)])
        self._message.value = ""

    def __repr__(self) -> str:
        return _film(self._game).summary

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        film = _film(self._game)
        return bundle(self._widget, still(film), film.summary)


def opponent(probes: int = 5) -> Game:
    """A game on [0, 100]: place this many probes freely, and leave as little room as you can.

    >>> gv.opponent(probes=3)
    You have 3 probes. Leave as narrow an interval as you can.
    """
    return Game(whole_number("probes", probes, least=2, most=12))
