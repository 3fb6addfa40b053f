"""How to call anyone's search, whatever its parameters are called and in whatever order."""

import inspect
from collections.abc import Callable, Generator
from dataclasses import dataclass
from inspect import Parameter
from typing import Any

from ..errors import SearchError
from ..search.inputs import Function
from .parameters import is_required, is_whole_problem, match, meaning_of
from .wrappers import advice_for, named_parameters, searching_method

Search = Callable[..., Any]

_FLAGS = ("maximize", "minimize")
_IF_GIVEN = object()  # the default of a tolerance that goes into *args or **kwargs


class CannotCall(SearchError):
    """A search's parameters can't be matched. The message shows a wrapper that would work."""


@dataclass(frozen=True)
class Caller:
    """A search, and the name of its parameter for each role: see `parameters.match`."""

    search: Search
    parameters: tuple[Parameter, ...]
    roles: dict[str, str]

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

    def call(
        self, f: Function, a: float, b: float, tol: float | None, maximize: bool | None
    ) -> Any:
        """Run the search. None leaves `tol` or `maximize` at the search's own default.

        With no default, it is given a thousandth of the width, and is told to minimize.
        """
        values = {
            "f": f,
            "a": a,
            "b": b,
            "interval": [a, b],  # a list, since a search may move its ends in place
            "tol": (b - a) / 1000 if tol is None else tol,
            "maximize": bool(maximize),
            "minimize": not maximize,
        }
        unsaid = {"tol": tol is None, "maximize": maximize is None, "minimize": maximize is None}
        role_of = {name: role for role, name in self.roles.items()}

        # By place for as long as possible, since a decorator may pass on nothing but *args.
        by_place, by_name = [], {}
        has_skipped = False
        for parameter in self.parameters:
            role = role_of.get(parameter.name, "")
            is_given = role != "" and (is_required(parameter) or not unsaid.get(role))
            if parameter.kind is Parameter.POSITIONAL_ONLY:
                if is_given or parameter.default is not _IF_GIVEN:
                    by_place.append(values[role] if is_given else parameter.default)
            elif not is_given:
                has_skipped = True
            elif has_skipped or parameter.kind is Parameter.KEYWORD_ONLY or role in _FLAGS:
                by_name[parameter.name] = values[role]
                has_skipped = True
            else:
                by_place.append(values[role])
        result = self.search(*by_place, **by_name)
        return _last_of(result) if inspect.isgenerator(result) else result


def _last_of(steps: Generator[Any, Any, Any]) -> Any:
    """A search that yields its steps answers with what it returns, or else with its last step."""
    last = None
    while True:
        try:
            last = next(steps)
        except StopIteration as end:
            return last if end.value is None else end.value


def caller_for(search: Any) -> Caller:
    """The way to call `search`, or CannotCall if there is none. The search is not run."""
    if not callable(search):
        raise SearchError(
            f"search must be a function search(f, a, b) or search(f, a, b, tol), not {search!r}. "
            "Pass the function itself, without calling it."
        )
    parameters = _parameters_of(search)
    roles = match(parameters)
    lacks_a_value = any(is_required(p) and p.name not in roles.values() for p in parameters)
    is_a_guess = "middle" in roles  # so its author should see it, in a wrapper
    if not is_whole_problem(roles) or lacks_a_value or is_a_guess or searching_method(search):
        raise CannotCall(advice_for(search))
    return Caller(search, tuple(parameters), roles)


def _parameters_of(search: Search) -> list[Parameter]:
    """Its parameters. In place of *args or **kwargs come those of (f, a, b, tol) that it lacks."""
    try:
        kinds = [p.kind for p in inspect.signature(search).parameters.values()]
    except ValueError:  # a built-in with no signature to read
        kinds = [Parameter.VAR_POSITIONAL]
    parameters = named_parameters(search)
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
