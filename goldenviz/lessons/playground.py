"""Type any function, and get its stepper, race and table."""

from collections.abc import Callable
from typing import Any

import ipywidgets

from ..errors import FormulaError, SearchError
from ..formulas import constant, formula
from ..pictures.race.film import race_films
from ..pictures.stepper.film import stepper_film
from ..player.bundle import bundle, still
from ..player.pack import pack
from ..player.widget import Player, with_sliders
from ..search.methods import METHODS
from ..search.run import table_of
from .forms import checkbox, dropdown, fields, form, message, text_field

_FIRST_RIVALS = ("golden", "trisection")


class Playground:
    """Its widgets are made once. A change of function swaps only the films that they play."""

    def __init__(self, f: str, a: str, b: str, tol: str) -> None:
        self._f = text_field("f(x) =", f, "26em")
        self._a = text_field("a", a, "8em")
        self._b = text_field("b", b, "8em")
        self._tol = text_field("tol", tol, "9em")
        self._goal = dropdown("Find the", ["minimum", "maximum"])
        self._method = dropdown("by", list(METHODS))
        self._fog = checkbox("in fog", ticked=False)
        self._rivals = [checkbox(name, ticked=name in _FIRST_RIVALS) for name in METHODS]
        self._message = ipywidgets.HTML()
        self._stepper = Player()
        self._race = Player()
        self._table = ipywidgets.HTML()
        self._redraw()

        problem = [self._f, self._a, self._b, self._tol]
        settings = [self._goal, self._method, self._fog]
        for control in [*problem, *settings, *self._rivals]:
            control.observe(self._changed, "value")
        self._widget = form(
            fields(*problem),
            fields(*settings),
            self._message,
            with_sliders(self._stepper, 1),
            fields(ipywidgets.Label("Race it against:"), *self._rivals),
            with_sliders(self._race, 1),
            self._table,
        )

    def _redraw(self) -> None:
        f = _read(self._f, formula)
        a = _read(self._a, constant)
        b = _read(self._b, constant)
        tol = _read(self._tol, constant)
        maximize = self._goal.value == "maximum"
        run = METHODS[self._method.value](f, a, b, tol=tol, maximize=maximize)
        self._film = stepper_film(run, self._fog.value)
        # The stepper goes to the browser now, while the race is still being drawn.
        self._stepper.film = pack([self._film])

        words = f"Read as {f!r} on [{a:.10g}, {b:.10g}]."
        lanes = [run]
        for box in self._rivals:
            name = box.description
            if box.value and name != run.method:
                try:
                    lanes.append(METHODS[name](f, a, b, tol=tol, maximize=maximize))
                except SearchError as error:
                    words += f" The race leaves out {name}. {error}"
        self._race.film = pack(race_films(lanes))
        self._table.value = table_of(run).html()
        self._message.value = message(words)

    def _changed(self, _: Any) -> None:
        try:
            self._redraw()
        except Exception as error:  # nothing else would show an error in a callback
            words = f"{error} The pictures show the last good input."
            self._message.value = message(words, wrong=True)

    def __repr__(self) -> str:
        return self._film.summary

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return bundle(self._widget, still(self._film), repr(self))


def _read(field: ipywidgets.Text, reader: Callable[[str], Any]) -> Any:
    """What the field holds, or an error that names the field."""
    try:
        return reader(field.value)
    except FormulaError as error:
        raise FormulaError(f"In {field.description.removesuffix(' =')}: {error}") from None


def playground(
    f: str = "x^2/10 - 2 sin x", a: float | str = 0, b: float | str = 4, tol: float | str = 0.01
) -> Playground:
    """Fields for a function, its ends and a tolerance, over a stepper, a race and a table.

    >>> gv.playground("|x - 1|", 0, "pi", tol=0.1)
    golden: 8 steps, 9 evaluations...
    """
    return Playground(f, str(a), str(b), str(tol))
