"""Type any function, and get its stepper, race and table. Paste a table, and have it checked."""

import json
from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import Any

from ..errors import FormulaError, SearchError
from ..feedback.tables.check import check_table
from ..formulas import Formula, constant, formula
from ..methods import METHODS
from ..pictures.race import race_films
from ..pictures.stepper.film import stepper_film
from ..player.view import pack
from ..search import inputs
from ..search.inputs import Function, Interval
from ..search.notation import NOTATIONS
from ..search.rules import Rules
from ..search.table import as_html
from .forms import Event, Field, Form, Part

_FIRST_RIVALS = ("golden", "trisection")
_GOALS = {"minimum": "minimum", "maximum": "maximum"}
_AUTHORS = {"bazaraa": " (Bazaraa)", "chapra": " (Chapra)"}


class Playground(Form):
    """Its state is what the fields held when they last made sense.

    Students hold states under this form's id and its fields' names, so those must never change.
    """

    def __init__(self, f: Function | str, a: str, b: str, tol: str, fog: bool | None) -> None:
        self._fog_unless_ticked = None if fog else fog
        # A Python function can't be typed, so a name stands for it in the field.
        self._functions: dict[str, Function] = {}
        if isinstance(f, str | Formula):
            text = str(f)
        else:
            text = _stand_in_for(f)
            self._functions[text] = inputs.function(f)

        # The table whose picture is on the screen, and what the fields held when it was checked.
        self._drawn_table: tuple[str, dict[str, Any]] | None = None

        problem = [
            Field("text", "f(x) =", "f", text, width=17),
            Field("text", "a", "a", a, width=5),
            Field("text", "b", "b", b, width=5),
            Field("text", "tol", "tol", tol, width=5, unless="steps"),
            Field("text", "or steps", "steps", width=3),
            Field("submit", "Search"),
        ]
        settings = [
            Field("menu", "Find the", "goal", "minimum", options=_GOALS),
            Field("menu", "by", "method", "golden", options={name: name for name in METHODS}),
            Field("menu", "using", "notation", "ours", options=_notation_menu()),
            Field("tick", "in fog", "fog", bool(fog)),
            Field("again", "Start again"),
        ]
        rivals = [Field("tick", name, f"race {name}", name in _FIRST_RIVALS) for name in METHODS]
        self._first_values = {
            field.name: field.value for field in [*problem, *settings, *rivals] if field.name
        }
        over_race = [Field("words", "Race it against:"), *rivals]
        rows: list[Any] = [problem, settings, "reply", "verdict", "picture"]
        rows += [over_race, "race", "table"]
        super().__init__(f"playground {text} on [{a}, {b}] to {tol}", rows)

    def _answer(self, event: Event) -> Iterator[Part]:
        if event["kind"] == "check":
            yield self._verdict(event["table"], self._first_values | event["values"])
        else:
            yield from self._search(event["state" if event["kind"] == "resume" else "values"])

    def _function(self, text: str) -> Function:
        return self._functions[text] if text in self._functions else _read("f(x)", text, formula)

    def _fog(self, values: dict[str, Any]) -> bool | None:
        return True if values["fog"] else self._fog_unless_ticked

    def _search(self, given: dict[str, Any] | None) -> Iterator[Part]:
        values: dict[str, Any] = self._first_values | (given or {})
        f = self._function(values["f"])
        a, b = _ends_in(values)
        rules = _rules_in(values)
        maximize = values["goal"] == "maximum"
        options = asdict(rules) | {"maximize": maximize, "notation": values["notation"]}
        run = METHODS[values["method"]](f, a, b, **options)
        self.film = stepper_film(run, self._fog(values))
        self.state = given
        yield "picture", pack([self.film])  # it is shown while the race is still being drawn

        words = f"Searched {values['f']}" if values["f"] in self._functions else f"Read as {f!r}"
        words += f" on [{a:.10g}, {b:.10g}]."
        if rules.steps:
            words += " It stops by steps. To stop by tol, leave steps empty."
        lanes = [run]
        for name, method in METHODS.items():
            if values[f"race {name}"] and name != run.method:
                try:
                    lanes.append(method(f, a, b, **options))
                except Exception as error:  # a Python function may raise anything
                    words += f" The race leaves out {name}. {_cause(error)}"
        yield "race", pack(race_films(rules, lanes, maximize, self._fog(values)))
        yield "table", as_html(run)
        if self._drawn_table:
            table, checked_with = self._drawn_table
            if checked_with["fog"] != values["fog"]:
                yield self._verdict(table, checked_with | {"fog": values["fog"]})
        yield self._reply(words)

    def _verdict(self, table: str, values: dict[str, Any]) -> Part:
        """What web/table_box.js shows of a pasted table. It says which input it is `about`."""
        about = {"table": table} | {name: values[name] for name in ("f", "a", "b", "goal")}
        try:
            f = self._function(values["f"])
            maximize = values["goal"] == "maximum"
            feedback = check_table(table, f, *_ends_in(values), maximize, fog=self._fog(values))
        except Exception as error:  # a Python function may raise anything
            result = {"outcome": "unread", "words": _cause(error), "problem": ""}
        else:
            self._drawn_table = table, values
            problem = f"Checked with {values['f'] if values['f'] in self._functions else repr(f)}."
            if feedback.row:
                problem += " If your problem is another, change it above."
            result = {
                "outcome": "right" if feedback.passed else "wrong",
                "words": feedback.words,
                "problem": problem,
                "film": feedback.packed(),
            }
        return "verdict", json.dumps({"number": next(self._numbers), "about": about, **result})

    def _explain(self, error: Exception) -> str:
        return f"{_cause(error)} The pictures show the last good input."


def _notation_menu() -> dict[str, str]:
    menu = {}
    for name, notation in NOTATIONS.items():
        menu[name] = ", ".join(notation.names) + _AUTHORS.get(name, "")
    return menu


def _ends_in(values: dict[str, Any]) -> Interval:
    return _read("a", values["a"], constant), _read("b", values["b"], constant)


def _rules_in(values: dict[str, Any]) -> Rules:
    """Steps take the place of tol. With both, tol could end the search before the steps typed."""
    if values["steps"].strip():
        steps = _read("steps", values["steps"], constant)
        return Rules(steps=int(steps) if steps.is_integer() else steps)
    if not values["tol"].strip():
        raise SearchError("Say when to stop: give tol, such as 0.01, or steps, such as 8.")
    return Rules(tol=_read("tol", values["tol"], constant))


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
    *,
    fog: bool | None = None,
) -> Playground:
    """Fields for a function, its ends and a tolerance, over a stepper, a race and a table.

    It also offers a number of steps, other books' notations, and a box that checks your own table.
    `fog` is as in `stepper`.

    >>> gv.playground("|x - 1|", 0, "pi", tol=0.1)
    golden: 8 steps, 9 evaluations...
    """
    return Playground(f, str(a), str(b), str(tol), fog)
