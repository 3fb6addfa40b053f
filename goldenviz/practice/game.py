"""The game against the opponent: click or type each probe."""

from collections.abc import Callable
from typing import Any

import ipywidgets

from ..figures import graph
from ..figures.film import Film, Frame, Sketches, pack
from ..figures.readings import framing, readings, scores
from ..search.digits import plural
from ..search.formula import constant
from ..search.inputs import SearchError, whole
from ..search.methods import METHODS
from ..widgets.bundle import bundle, still
from ..widgets.forms import fields, form, message, text_field
from ..widgets.player import Player, with_sliders
from .adversary import LENGTH, Adversary


def _par(allowed: int) -> dict[str, float]:
    """The width that each method leaves. It is the same for every f."""
    runs = [
        METHODS[n](abs, 0, LENGTH, budget=allowed) for n in ("trisection", "golden", "Fibonacci")
    ]
    return {run.method: run.intervals[-1][1] - run.intervals[-1][0] for run in runs}


def _film(game: Adversary) -> Film:
    (a, b), left = game.kept, game.allowed - len(game.probes)
    par = _par(game.allowed)
    valley = game.valley() if game.over else []
    window = framing((0, LENGTH), (5, 100))
    title = "A valley that fits every answer" if game.over else "Click to probe"
    board = readings(title, window, valley, game.probes, game.kept)
    caption = f"You have {plural(left, 'probe')}. Leave as narrow an interval as you can."
    if game.probes:
        last = game.probes[-1]
        caption = f"f({last.x:g}) = {last.value:.4g}. "
        caption += "" if a <= last.x <= b else "That part was already ruled out. "
        caption += f"Now x* is in [{a:g}, {b:g}], which is {b - a:.4g} wide."
    if game.over:
        graph.star(board, window.at(*min(valley, key=lambda point: point[1])))
        beaten = b - a < par["golden"]
        caption += (
            f" That {'beats' if beaten else 'does not beat'} golden section's {par['golden']:.4g}."
        )
    standings = scores({"you": b - a, **par})
    frame = Frame(Sketches(board, standings), caption, f"Probes left: {left}")
    return Film([frame], [], caption)


class Game:
    def __init__(self, allowed: int) -> None:
        self._game = Adversary(allowed)
        self._player = Player(film=pack([_film(self._game)]), clickable=True)
        self._player.on_msg(lambda _, click, __: self._probe(lambda: round(click["x"], 1)))
        self._field = text_field("Or type a probe, then Enter:", "", "21em")
        self._field.observe(self._typed, "value")
        again = ipywidgets.Button(description="Start again")
        again.on_click(self._restart)
        self._said = ipywidgets.HTML()
        self._widget = form(with_sliders(self._player, 0), fields(self._field, again), self._said)

    def _typed(self, change: dict[str, str]) -> None:
        if change["new"].strip():
            self._probe(lambda: constant(change["new"]))
            self._field.value = ""

    def _probe(self, place: Callable[[], float]) -> None:
        try:
            self._game.answer(place())
        except SearchError as error:
            self._said.value = message(str(error), wrong=True)
        else:
            self._show()

    def _restart(self, _: Any) -> None:
        self._game = Adversary(self._game.allowed)
        self._show()

    def _show(self) -> None:
        self._player.film, self._said.value = pack([_film(self._game)]), ""

    def __repr__(self) -> str:
        return _film(self._game).summary

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        film = _film(self._game)
        return bundle(self._widget, still(film), film.summary)


def opponent(probes: int = 5) -> Game:
    """A game on [0, 100]: place this many probes freely, and leave as little room as you can."""
    return Game(whole("probes", probes, 2, 12))
