"""Type any function, and get its stepper, race and table."""

from collections.abc import Callable, Iterator
from typing import Any

from ..errors import FormulaError, SearchError
from ..formulas import Formula, constant, formula
from ..pictures.race.film import race_films
from ..pictures.stepper.film import stepper_film
from ..player.pack import pack
from ..search import inputs
from ..search.inputs import Function
from ..search.methods import METHODS
from ..search.rules import Rules
from ..search.run import table_of
from .forms import Event, Field, Form, Part

_FIRST_RIVALS = ("golden", "trisection")


class Playground(Form):
    """Its state is what the fields held when they last made sense."""

    def __init__(self, f: Function | str, a: str, b: str, tol: str) -> None:
        # A Python function can't be typed, so a name stands for it in the field.
        self._functions: dict[str, Function] = {}
        if isinstance(f, str | Formula):
            text = str(f)
        else:
            text = _stand_in_for(f)
            self._functions[text] = inputs.function(f)

        problem = [
            Field("text", "f(x) =", "f", text, width=20),
            Field("text", "a", "a", a),
            Field("text", "b", "b", b),
            Field("text", "tol", "tol", tol),
            Field("submit", "Search"),
        ]
        settings = [
            Field("menu", "Find the", "goal", "minimum", options=["minimum", "maximum"]),
            Field("menu", "by", "method", "golden", options=list(METHODS)),
            Field("tick", "in fog", "fog", False),
            Field("again", "Start again"),
        ]
        rivals = [Field("tick", name, f"race {name}", name in _FIRST_RIVALS) for name in METHODS]
        self._first_values = {
            field.name: field.value for field in [*problem, *settings, *rivals] if field.name
        }
        over_race = [Field("words", "Race it against:"), *rivals]
        rows: list[Any] = [problem, settings, "reply", "picture", over_race, "race", "table"]
        super().__init__(f"playground {text} on [{a}, {b}] to {tol}", rows)

    def _answer(self, event: Event) -> Iterator[Part]:
        given = event["state"] if event["kind"] == "resume" else event["values"]
        values: dict[str, Any] = self._first_values | (given or {})
        is_typed = values["f"] not in self._functions
        f = _read("f(x)", values["f"], formula) if is_typed else self._functions[values["f"]]
        a = _read("a", values["a"], constant)
        b = _read("b", values["b"], constant)
        tol = _read("tol", values["tol"], constant)
        maximize = values["goal"] == "maximum"
        run = METHODS[values["method"]](f, a, b, tol=tol, maximize=maximize)
        self.film = stepper_film(run, values["fog"])
        self.state = given
        yield "picture", pack([self.film])  # it is shown while the race is still being drawn

        words = f"Read as {f!r}" if is_typed else f"Searched {values['f']}"
        words += f" on [{a:.10g}, {b:.10g}]."
        lanes = [run]
        for name, method in METHODS.items():
            if values[f"race {name}"] and name != run.method:
                try:
                    lanes.append(method(f, a, b, tol=tol, maximize=maximize))
                except Exception as error:  # a Python function may raise anything
                    words += f" The race leaves out {name}. {_cause(error)}"
        yield "race", pack(race_films(Rules(tol=tol), lanes, maximize))
        yield "table", table_of(run).html()
        yield self._reply(words)

    def _explain(self, error: Exception) -> str:
        return f"{_cause(error)} The pictures show the last good input."


def _stand_in_for(f: Function) -> str:
    name = getattr(f, "__name__", "")
    return f"your Python function {name}" if name.isidentifier() else "your Python function"


def _cause(error: Exception) -> str:
    if isinstance(error, SearchError):
        return str(error)
    notes = getattr(error, "__notes__", [])  # the search has noted the x
    return " ".join([f"{type(error).__name__}: {error}.", *notes])


def _read(label: str, text: str, reader: Callable[[str], Any]) -> Any:
    """What a field holds, or an error that names the field."""
    try:
        return reader(text)
    except FormulaError as error:
        raise FormulaError(f"In {label}: {error}") from None


def playground(
    f: Function | str = "x^2/10 - 2 sin x",
    a: float | str = 0,
    b: float | str = 4,
    tol: float | str = 0.01,
) -> Playground:
    """Fields for a function, its ends and a tolerance, over a stepper, a race and a table.

    >>> gv.playground("|x - 1|", 0, "pi", tol=0.1)
    golden: 8 steps, 9 evaluations...
    """
    return Playground(f, str(a), str(b), str(tol))
