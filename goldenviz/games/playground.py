"""Type any function, and get its stepper, race and table. Drag its ends, ratio and tolerance.

Or paste a table, and have it checked.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import asdict, replace
from functools import partial
from typing import Any

from ..errors import FormulaError, SearchError
from ..feedback.tables import check_table
from ..formulas import Formula, constant, formula
from ..methods import METHODS, R, golden, section, trisection
from ..pictures.race import race_films
from ..pictures.race.panels import MAX_LANES
from ..pictures.stepper.film import stepper_film
from ..player.view import pack
from ..run import Run
from ..search import inputs
from ..search.formatting import describe_cost
from ..search.inputs import Function, Interval
from ..search.options import NOTATIONS, Rules
from ..search.placement import is_nearly_golden
from ..search.table import as_html
from .forms import Event, Field, Form, Part, describe_error

Values = dict[str, Any]  # what each field holds, by its name

_GOALS = {"minimum": "minimum", "maximum": "maximum"}
_METHODS = {name: name for name in METHODS}
_AUTHORS = {"bazaraa": " (Bazaraa)", "chapra": " (Chapra)"}
_NOTATIONS = {
    name: ", ".join(each.names) + _AUTHORS.get(name, "") for name, each in NOTATIONS.items()
}
_RATIOS = {"golden": R, "golden, no reuse": R, "trisection": 2 / 3}
_COSTLY_SECONDS = 0.5  # of one search's evaluations


class Playground(Form):
    """The playground. Its state is what the fields held when they last made sense.

    Students hold states under this form's id and its fields' names, so those must never change.
    """

    _after_error = " The pictures show the last valid input."
    _home: Interval  # the interval that the stepper's axes were fitted to
    _is_costly = False  # if so, a drag would use up evaluations or time on searches nobody wants

    def __init__(self, f: Function | str, a: str, b: str, tol: str, fog: bool | None) -> None:
        self._fog_unless_ticked = None if fog else fog
        # The table whose picture is on the screen, and what the fields held when it was checked.
        self._table, self._table_values = "", Values()
        # A Python function can't be typed, so a name stands for it in the field.
        self._functions: dict[str, Function] = {}
        if isinstance(f, str | Formula):
            text = str(f)
        else:
            name = getattr(f, "__name__", "")
            text = f"your Python function {name}" if name.isidentifier() else "your Python function"
            self._functions[text] = inputs.function(f)

        problem = [
            Field("text", "f(x) =", "f", text, width=17),
            Field("text", "a", "a", a),
            Field("text", "b", "b", b),
            Field("text", "tol", "tol", tol, unless="steps"),
            Field("text", "or iterations", "steps", width=3),
            Field("submit", "Search"),
        ]
        settings = [
            Field("menu", "Find the", "goal", "minimum", options=_GOALS),
            Field("menu", "by", "method", "golden", options=_METHODS, unless="ratio"),
            Field("text", "or ratio", "ratio", width=4),
            Field("menu", "using", "notation", "ours", options=_NOTATIONS),
            Field("tick", "hide the curve", "fog", bool(fog)),
            Field("again", "Start again"),
        ]
        rivals = [Field("words", "Race it against:")]
        for name in METHODS:
            rivals.append(Field("tick", name, f"race {name}", name in ("golden", "trisection")))
        self._first_values: Values = {each.name: each.value for each in problem + settings + rivals}
        rows = problem, settings, "reply", "verdict", "picture", "sliders", rivals, "race", "table"
        letters = {name: each.typed.names for name, each in NOTATIONS.items()}
        super().__init__(
            id=f"playground {text} on [{a}, {b}] to {tol}", rows=rows, notations=letters
        )

    def _answer(self, event: Event) -> Iterator[Part]:
        given = event["state" if event["kind"] == "resume" else "values"]
        values = self._first_values | (given or {})
        values["fog"] = bool(values["fog"]) or self._fog_unless_ticked
        if event["kind"] == "check":
            yield self._check(event["table"], values)
            return
        if event["kind"] == "drag" and self._is_costly:
            words = "f is costly to evaluate, so the search runs when you release the slider."
            yield self._pack("preview", words=words)
            return

        f, a, b, maximize = self._read_problem(values)
        rules = _read_rules(values)
        options = asdict(rules) | {"maximize": maximize, "notation": values["notation"]}
        search, ratio = _read_method(values)
        run = search(f, a, b, **options)
        cost = describe_cost(run)
        if event["kind"] == "drag":
            film = stepper_film(run, values["fog"], home=self._home, only=event["frame"])
            yield self._pack("preview", words=cost, film=pack([film]))
            return

        home = self._home if "frame" in event and _suits(self._home, a, b) else (a, b)
        film = stepper_film(run, values["fog"], home=home)
        self.film = replace(film, start=min(event.get("frame", 0), len(film.frames) - 1))
        self.state, self._home, self._is_costly = given, home, _is_costly(run)
        yield "picture", pack([self.film])  # it is shown while the race is still being drawn
        yield self._pack("sliders", words=cost, ends=(a, b), ratio=ratio, tol=rules.tol)

        words = f"Understood as {_describe(f, values)} on [{a:.10g}, {b:.10g}]."
        if values["ratio"].strip():
            reuse = "reuses a probe" if run.method.startswith("golden") else "reuses no probe"
            words += f" Each iteration keeps {ratio:.10g} of the interval, and {reuse}."
        if rules.steps:
            words += " To stop by tol, leave the number of iterations empty."
        lanes = [run]
        for name, method in METHODS.items():
            if values[f"race {name}"] and name != run.method:
                try:
                    if len(lanes) == MAX_LANES:
                        raise SearchError(f"It can show only {MAX_LANES} methods.")
                    lanes.append(method(f, a, b, **options))
                except Exception as error:  # a Python function may raise anything
                    words += f" The race leaves out {name}. {describe_error(error)}"
        yield "race", pack(race_films(rules, lanes, maximize, values["fog"]))
        yield "table", as_html(run)
        if self._table and self._table_values["fog"] != values["fog"]:
            yield self._check(self._table, self._table_values | {"fog": values["fog"]})
        yield self._reply(words)

    def _read_problem(self, values: Values) -> tuple[Function, float, float, bool]:
        """Read f, a, b and whether to maximize from the fields."""
        text = values["f"]
        f = self._functions[text] if text in self._functions else _read("f(x)", text, formula)
        return f, _read("a", values["a"]), _read("b", values["b"]), values["goal"] == "maximum"

    def _check(self, table: str, values: Values) -> Part:
        """Check a pasted table, for table_box.js. The verdict says which input it is `about`."""
        about = {"table": table} | {name: values[name] for name in ("f", "a", "b", "goal")}
        try:
            f, a, b, maximize = self._read_problem(values)
            feedback = check_table(table, f, a, b, maximize, fog=values["fog"])
        except Exception as error:  # a Python function may raise anything
            return self._pack("verdict", about=about, outcome="unread", words=describe_error(error))
        self._table, self._table_values = table, values
        return self._pack(
            "verdict",
            about=about,
            outcome="right" if feedback.passed else "wrong",
            words=feedback.words,
            problem=f"Checked with {_describe(f, values)}. You can change the problem above.",
            film=feedback.packed(),
        )


def _describe(f: Function, values: Values) -> str:
    """Write a formula as it was understood, or the name that stands for a Python function."""
    return repr(f) if isinstance(f, Formula) else values["f"]


def _suits(home: Interval, a: float, b: float) -> bool:
    """Tell whether axes that were fitted to `home` leave room to drag both these ends."""
    low, high = home
    slack = (high - low) / 5
    return low - slack <= a and b <= high + slack and b - a >= 2 * slack


def _is_costly(run: Run) -> bool:
    seconds = sum(probe.seconds for probe in run.probes)
    return seconds > _COSTLY_SECONDS or any(probe.is_reading for probe in run.probes)


def _read_method(values: Values) -> tuple[Callable[..., Run], float | None]:
    """Read the ratio, or else the menu. Return the search, and its ratio if it has one."""
    if not values["ratio"].strip():
        return METHODS[values["method"]], _RATIOS.get(values["method"])
    ratio = _read("ratio", values["ratio"])
    kept = max(ratio, 1 - ratio)  # some books give 0.382 or 1/3, which places the same probes
    if is_nearly_golden(kept):
        return partial(golden, ratio=ratio), kept
    if not 0.5 < kept < 1:
        raise SearchError(f"ratio is the fraction kept: between 0.5 and 1, not {ratio:.10g}.")
    return trisection if math.isclose(kept, 2 / 3) else partial(section, ratio=kept), kept


def _read_rules(values: Values) -> Rules:
    """Read steps, or else tol. With both, tol could end the search before the steps typed."""
    if values["steps"].strip():
        steps = _read("iterations", values["steps"])
        return Rules(steps=int(steps) if steps.is_integer() else steps)
    if not values["tol"].strip():
        raise SearchError("Say when to stop: give tol, such as 0.01, or iterations, such as 8.")
    return Rules(tol=_read("tol", values["tol"]))


def _read(label: str, text: str, reader: Callable[[str], Any] = constant) -> Any:
    """Read a field's text, or raise an error that names the field."""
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
    """Show fields for a function, its ends and a tolerance, over a stepper, a race and a table.

    Drag either end of the interval on the curve, or slide the ratio or the tolerance. The stepper
    follows at once and stays on its iteration, and the race and the table follow on release. If f
    is slow, an instrument or a mystery, they all wait until then. A Python function is never called
    beyond the ends that you have given or dragged to.

    It also offers a number of iterations, other books' notations, and a check of your own table.

    Parameters
    ----------
    f : callable or str, optional
    a, b, tol : float or str, optional
        What the fields hold at first. Text may be arithmetic, such as "pi/2".
    fog : bool, optional
        As in `stepper`.

    Returns
    -------
    Playground
        It displays as the playground, and needs a kernel.

    Examples
    --------
    >>> gv.playground("|x - 1|", 0, "pi", tol=0.1)
    golden: 8 iterations, 9 evaluations...
    """
    return Playground(f, str(a), str(b), str(tol), fog)
