"""Type any function, and get its stepper, race and table."""

from typing import Any

import ipywidgets

from ..figures.film import Film, pack
from ..figures.race import race_film
from ..figures.stepper import stepper_film
from ..search import table
from ..search.formula import FormulaError, constant, formula
from ..search.inputs import SearchError
from ..search.methods import METHODS
from ..search.record import Run
from .bundle import bundle, still
from .forms import fields, form, message, text_field
from .player import Player, with_sliders
from .views import CLOCKS


class Playground:
    """Its widgets are made once. A change of function swaps only the films that they play."""

    def __init__(self, f: str, a: str, b: str, tol: str) -> None:
        self._texts = [
            text_field("f(x) =", f, "26em"),
            text_field("a", a, "8em"),
            text_field("b", b, "8em"),
            text_field("tol", tol, "9em"),
        ]
        narrow = {"layout": {"width": "auto"}, "style": {"description_width": "initial"}}
        self._goal = ipywidgets.Dropdown(
            options=["minimum", "maximum"], description="Find the", **narrow
        )
        self._method = ipywidgets.Dropdown(options=list(METHODS), description="by", **narrow)
        self._fog = ipywidgets.Checkbox(description="in fog", indent=False, **narrow)
        self._rivals = [
            ipywidgets.Checkbox(
                name in ("golden", "trisection"), description=name, indent=False, **narrow
            )
            for name in METHODS
        ]
        self._said, self._table = ipywidgets.HTML(), ipywidgets.HTML()
        self._stepper, self._race = Player(), Player()
        self._redraw()
        for control in (*self._texts, self._goal, self._method, self._fog, *self._rivals):
            control.observe(self._changed, "value")
        self._widget = form(
            fields(*self._texts),
            fields(self._goal, self._method, self._fog),
            self._said,
            with_sliders(self._stepper, 1),
            fields(ipywidgets.Label("Race it against:"), *self._rivals),
            with_sliders(self._race, 1),
            self._table,
        )

    def _read(self) -> list[Any]:
        values = []
        for field, read in zip(self._texts, (formula, constant, constant, constant), strict=True):
            try:
                values.append(read(field.value))
            except FormulaError as error:
                raise FormulaError(f"In {field.description.removesuffix(' =')}: {error}") from None
        return values

    def _redraw(self) -> None:
        f, a, b, tol = self._read()
        options = {"tol": tol, "maximize": self._goal.value == "maximum"}
        run = METHODS[self._method.value](f, a, b, **options)
        self._film: Film = stepper_film(run, self._fog.value)
        # The stepper goes to the browser now, while the race is still being drawn.
        self._stepper.film = pack([self._film])
        said = f"Read as {f!r} on [{a:.10g}, {b:.10g}]."
        lanes: list[Run] = [run]
        for name in (box.description for box in self._rivals if box.value):
            try:
                lanes += [METHODS[name](f, a, b, **options)] if name != run.method else []
            except SearchError as error:
                said += f" The race leaves out {name}. {error}"
        self._race.film = pack([race_film(lanes, clock) for clock in CLOCKS])
        self._table.value = table.html(run)
        self._said.value = message(said)

    def _changed(self, _: Any) -> None:
        try:
            self._redraw()
        except Exception as error:  # nothing else would show an error in a callback
            self._said.value = message(f"{error} The pictures show the last good input.", True)

    def __repr__(self) -> str:
        return self._film.summary

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        return bundle(self._widget, still(self._film), repr(self))


def playground(
    f: str = "x^2/10 - 2 sin x", a: float | str = 0, b: float | str = 4, tol: float | str = 0.01
) -> Playground:
    """Fields for a function, its ends and a tolerance, over a stepper, a race and a table."""
    return Playground(f, str(a), str(b), str(tol))
