"""How to call anyone's search, whatever its parameters are called and in whatever order."""

import inspect
from collections.abc import Generator
from contextlib import suppress
from dataclasses import dataclass, replace
from inspect import Parameter
from typing import Any, NamedTuple, cast

from ..errors import SearchError
from ..search.inputs import Function
from ..search.true_curve import NoCurve, without_a_reading
from .global_names import UNDEFINED, Global, functions_of, globals_read_by
from .parameters import has_ends, is_required, is_whole_problem, match, meaning_of, meaning_of_name
from .recording import Recording, Search, record

HOW_TO_CALL = """\
A search needs parameters for the function, the two ends, and the width at which to stop: \
(f, a, b, tol). Give yours those, or write a function that does and pass that in its place:

    def wrapped(f, a, b, tol):
        return my_search(...)  # call yours here, with all that it needs"""

ITERATION_CAP = 200  # far more than any search needs, and well within Python's recursion limit

_FLAGS = ("maximize", "minimize")
_IF_GIVEN = object()  # the default of a tolerance that goes into *args or **kwargs


class CannotCall(SearchError):
    """A search's parameters can't be matched."""


@dataclass(frozen=True)
class Caller:
    """A search, and the name of its parameter for each role: see `parameters.match`."""

    search: Search
    parameters: tuple[Parameter, ...]
    roles: dict[str, str]
    extras: dict[str, Any]  # the values of other parameters, such as an iteration cap
    global_f: Global | None = None  # the function that it searches, if no parameter takes one

    @property
    def takes_tol(self) -> bool:
        """Whether it can be told the width to reach. A relative tolerance is not a width."""
        return any(
            p.name == self.roles.get("tol") and meaning_of(p) != "relative" for p in self.parameters
        )

    @property
    def needs_tol(self) -> bool:
        return any(p.name == self.roles.get("tol") and is_required(p) for p in self.parameters)

    @property
    def takes_maximize(self) -> bool:
        return "maximize" in self.roles or "minimize" in self.roles

    def with_caps_raised(self, least: int) -> "Caller":
        """Override each iteration cap whose default is below `least`."""
        raised = {
            p.name: ITERATION_CAP
            for p in self.parameters
            # A count that starts from 0 or 1 is the step number of a recursion.
            if meaning_of(p) == "count"
            and type(p.default) in (int, float)
            and 1 < p.default < least
        }
        return replace(self, extras=self.extras | raised)

    def call(
        self, f: Function, a: float, b: float, tol: float | None, maximize: bool | None
    ) -> Any:
        """Run the search. None leaves `tol` or `maximize` at the search's own default.

        With no default, it is given a thousandth of the width, and is told to minimize.
        """
        for_role = {
            "f": f,
            "a": a,
            "b": b,
            "interval": [a, b],  # a list, since a search may move its ends in place
            "tol": (b - a) / 1000 if tol is None else tol,
            "maximize": bool(maximize),
            "minimize": not maximize,
        }
        unsaid = {"tol": tol is None, "maximize": maximize is None, "minimize": maximize is None}
        values = self.extras | {name: for_role[role] for role, name in self.roles.items()}
        role_of = {name: role for role, name in self.roles.items()}

        # By place for as long as possible, since a decorator may pass on nothing but *args.
        by_place, by_name = [], {}
        has_skipped = False
        for parameter in self.parameters:
            name, role = parameter.name, role_of.get(parameter.name, "")
            is_given = name in values and (is_required(parameter) or not unsaid.get(role))
            if parameter.kind is Parameter.POSITIONAL_ONLY:
                if is_given or parameter.default is not _IF_GIVEN:
                    by_place.append(values[name] if is_given else parameter.default)
            elif not is_given:
                has_skipped = True
            elif has_skipped or parameter.kind is Parameter.KEYWORD_ONLY or role in _FLAGS:
                by_name[name] = values[name]
                has_skipped = True
            else:
                by_place.append(values[name])

        global_f = self.global_f
        if global_f is None:
            return _finished(self.search(*by_place, **by_name))
        original = global_f.value

        def stand_in(x: Any) -> Any:
            with global_f.bound_to(original):  # f may be written in terms of that very function
                return f(x)

        with global_f.bound_to(stand_in):
            return _finished(self.search(*by_place, **by_name))


def _finished(result: Any) -> Any:
    """A search that yields its steps answers with what it returns, or else with its last step."""
    last = None
    while isinstance(result, Generator):
        try:
            last = next(result)
        except StopIteration as end:
            return last if end.value is None else end.value
    return result


def caller_for(search: Any) -> Caller:
    """Find the way to call `search`, or raise CannotCall if there is none."""
    if not callable(search):
        raise SearchError(
            f"search must be a function search(f, a, b) or search(f, a, b, tol), not {search!r}. "
            "Pass the function itself, without calling it."
        )
    parameters = _parameters_of(search)
    roles = match(parameters)
    # Beside a tolerance, a count is only a cap. By itself, it decides when the search stops.
    for_meaning = {"switch": False, "count": ITERATION_CAP if "tol" in roles else None}
    extras = {
        p.name: for_meaning.get(str(meaning_of(p)))
        for p in parameters
        if is_required(p) and p.name not in roles.values()
    }
    if not has_ends(roles) or None in extras.values():
        raise CannotCall(HOW_TO_CALL)
    caller = Caller(search, tuple(parameters), roles, extras)
    return caller if "f" in roles else _with_global_f(caller)


def _parameters_of(search: Search) -> list[Parameter]:
    """Its parameters. In place of *args or **kwargs come those of (f, a, b, tol) that it lacks."""
    every = declared_parameters(search)
    kinds = [p.kind for p in every]
    parameters = [p for p in every if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    if Parameter.VAR_POSITIONAL in kinds:
        place = kinds.index(Parameter.VAR_POSITIONAL)
        usual = [Parameter(name, Parameter.POSITIONAL_ONLY) for name in ("_f", "_a", "_b")]
        usual.append(Parameter("_tol", Parameter.POSITIONAL_ONLY, default=_IF_GIVEN))
        roles = match(parameters)
        if not is_whole_problem(roles) or (place == 3 and "tol" not in roles):
            parameters[place:place] = usual[place:]
    if Parameter.VAR_KEYWORD in kinds and "tol" not in match(parameters):
        parameters.append(Parameter("tol", Parameter.KEYWORD_ONLY, default=_IF_GIVEN))
    return parameters


def declared_parameters(function: Any) -> list[Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # a built-in may have no signature to read
        return [Parameter("args", Parameter.VAR_POSITIONAL)]


def _with_global_f(caller: Caller) -> Caller:
    """Find the global function that a search searches, by trying a valley in place of each."""
    best, best_score = None, _Score()
    for candidate in filter(_could_be_global_f, globals_read_by(caller.search)):
        tried = replace(caller, global_f=candidate)
        with suppress(NoCurve):  # the real function is an instrument, whose readings count
            score = _score(tried, is_named_f=meaning_of_name(candidate.name) == "f")
            if score > best_score:
                best, best_score = tried, score
    if best is None:
        raise CannotCall(HOW_TO_CALL)
    return best


def _could_be_global_f(candidate: Global) -> bool:
    value = candidate.value
    if value is UNDEFINED:
        return meaning_of_name(candidate.name) == "f"
    if not callable(value) or inspect.isclass(value):
        return False
    # `sqrt` is a tool, but `cost = math.cos` is a function to search.
    is_a_tool = getattr(value, "__name__", None) == candidate.name and not functions_of(value)
    return not is_a_tool and sum(map(is_required, declared_parameters(value))) <= 1


class _Score(NamedTuple):
    """How likely a global is to be the function to search. The earlier fields count for more."""

    is_read_repeatedly: bool = False
    is_named_f: bool = False
    steers_the_search: bool = False
    saving: int = 0  # a function is read less often than a cache in front of it
    is_read: bool = False


def _score(caller: Caller, is_named_f: bool) -> _Score:
    a, b, x_star, tol = 10.0, 11.0, 10.37, 0.1

    def valley(x: float) -> float:
        return abs(x - x_star)

    def call(f: Function, a: float, b: float) -> Any:
        return caller.call(f, a, b, tol, None)

    def try_on_a_valley(_: float) -> Recording:
        return record(caller.search, call, valley, a, b, tol, max_probes=30, follow=True)

    recording = cast(Recording, without_a_reading(try_on_a_valley, 0))
    places = [probe.x for probe in recording.probes if a <= probe.x <= b]
    steers = len(places) > 3 and abs(places[-1] - x_star) <= tol
    return _Score(len(places) > 2, is_named_f, steers, -len(places) * steers, bool(places))
