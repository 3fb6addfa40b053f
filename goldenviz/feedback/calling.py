"""How to call anyone's search: by its parameters' names if those are plain, and else by position.

A parameter's *meaning* is what its name suggests. Its *role* is what we decide to give it.
"""

import inspect
import operator
import re
from collections.abc import Generator, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, replace
from functools import partial
from inspect import Parameter, Signature
from itertools import dropwhile, pairwise
from numbers import Real
from typing import Any, cast

from ..errors import SearchError
from ..search.inputs import Function
from ..search.true_curve import NoCurve, without_a_reading
from .recording import Recording, Search, record
from .source import UNDEFINED, Global, functions_of, globals_read_by

HOW_TO_CALL = """\
A search needs parameters for the function, the two ends, and the width at which to stop: \
(f, a, b, tol). Give yours those, or write a function that does and pass that in its place:

    def wrapped(f, a, b, tol):
        return my_search(...)  # call yours here, with all that it needs"""

ITERATION_CAP = 200  # far more than any search needs, and well within Python's recursion limit

# Each pattern is tried on a whole name, in lower case and with _ between its words.
# The first that fits gives the name's meaning.
_NAMES = {
    "switch": r"verbose|verbosity|debug|disp|display|(show|print|plot|return)(_.*)?|trace|log",
    "other": (
        r"[fy]_?(tol|eps).*|(tol|eps)_?[fy]|f_?[abcd]|(.*_)?(ratio|digits|decimals)|phi|gr|args|"
        r"kwargs|params|options|callback|mode|method|flag|sign|seed|gap|ties|notation|"
        r"min_?(it|eval).*|min_?steps"
    ),
    "count": (
        r"n|k|[nik]_?max|max_?[nk]|(n|num|number)_.*|num|max_?(fun|step|depth)|budget|cap|limit|"
        r"(.*_)?(n|max|num)?(ite?|its|itr|iters?|itera[a-z]+)(_?max|_.*)?|"
        r"(.*_)?(n|max|num)?(steps|evals|evaluations|fev|calls|count|loops)|max_?eval"
    ),
    "relative": r"es|ea|r_?tol|rel_?(tol|eps|err).*|relative_.*|(tol|eps)_?rel|.*percent.*",
    "maximize": r"maximi[sz]e|maximi[sz]ing|(find|is|seek|search)_?max(imum|imi[sz]e)?",
    "minimize": r"minimi[sz]e|minimi[sz]ing|(find|is|seek|search)_?min(imum|imi[sz]e)?",
    "tol": (
        r"(.*_)?(x|a|xa|abs)?(tol|toler[a-z]+|eps|epsi?lon|precision|accuracy|error|threshold)"
        r"(_?x|_.*)?|e|ep|err|acc|prec|delta|ε|(.*_)?(width|length)"
    ),
    "f": (
        r"f|f_?x|(.*_)?(obj|my|cost|f)?(fn|fun|fcn|func[a-z]*|funk[a-z]*|objective)(_.*)?|"
        r"f?_?obj|obj_?f|cost|loss"
    ),
    "a": (
        r"a_?(0|1|init|start)?|xa|l|lb|x_?l|minimum|.*_(lo|low|lower|left|min)|"
        r"(x_?)?(lo|low|lower|left|min|start|begin)(_?x|_?bound|_.*)?"
    ),
    "b": (
        r"b_?(0|1|init|start)?|xb|[ruh]|[ur]b|x_?[urh]|maximum|.*_(hi|high|upper|right|max)|"
        r"(x_?)?(hi|high|up|upper|right|max|end|stop)(_?x|_?bound|_.*)?"
    ),
    "interval": r"(.*_)?(interval[oe]?|bounds|bracket|brack|limits|range|domain|segment)|ab",
}
_FLAGS = {"max": "maximize", "maximum": "maximize", "min": "minimize", "minimum": "minimize"}
_NEVER_F = ("a", "tol", "tolerance", "eps", "epsilon")
_BY_PLACE = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)


class CannotCall(SearchError):
    """A search's parameters can't be matched."""


@dataclass(frozen=True)
class Caller:
    """A search, and the name of its parameter for each role: see `_match`."""

    search: Search
    signature: Signature
    roles: dict[str, str]
    extras: dict[str, Any]  # the values of other parameters, such as an iteration cap
    global_f: Global | None = None  # the function that it searches, if no parameter takes one

    @property
    def takes_tol(self) -> bool:
        """Whether it can be told the width to reach. A relative tolerance is not a width."""
        return "tol" in self.roles and _meaning_of_name(self.roles["tol"]) != "relative"

    def needs(self, role: str) -> bool:
        return role in self.roles and _is_required(self.signature.parameters[self.roles[role]])

    def with_caps_raised(self) -> "Caller":
        """Override each iteration cap whose default may be too small for the checker's problems."""
        raised = {
            name: ITERATION_CAP
            for name, parameter in self.signature.parameters.items()
            # A count that starts from 0 or 1 is the step number of a recursion.
            if _meaning_of(parameter) == "count" and parameter.default in range(2, 30)
        }
        return replace(self, extras=self.extras | raised)

    def call(
        self, f: Function, a: float, b: float, tol: float | None, maximize: bool | None
    ) -> Any:
        """Run the search. None leaves `tol` or `maximize` at the search's own default.

        With no default, it is given a thousandth of the width, and is told to minimize.
        """
        for_role = {"f": f, "a": a, "b": b, "interval": [a, b]}  # a search may change the list
        if tol is not None or self.needs("tol"):
            for_role["tol"] = tol or (b - a) / 1000
        if maximize is not None or self.needs("maximize") or self.needs("minimize"):
            for_role |= {"maximize": bool(maximize), "minimize": not maximize}
        values = {name: for_role[role] for role, name in self.roles.items() if role in for_role}
        values |= self.extras
        for parameter in self.signature.parameters.values():  # those that can't be skipped
            if parameter.kind is Parameter.POSITIONAL_ONLY:
                values.setdefault(parameter.name, parameter.default)
        # By place for as long as possible, since a decorator may pass on nothing but *args.
        bound = inspect.BoundArguments(self.signature, values)

        with _replacing(self.global_f, f) if self.global_f else nullcontext():
            return _finished(self.search(*bound.args, **bound.kwargs))

    def record(
        self, f: Function, a: float, b: float, tol: float | None, maximize: bool, **limits: int
    ) -> Recording:
        """Run the search, and note each of its probes and lines."""
        call = partial(self.call, tol=tol, maximize=maximize)
        return record(self.search, call, f, a, b, tol, follow=True, **limits)


def _replacing(global_f: Global, f: Function) -> AbstractContextManager[None]:
    original = global_f.value

    def stand_in(x: Any) -> Any:
        with global_f.bound_to(original):  # f may be written in terms of that very function
            return f(x)

    return global_f.bound_to(stand_in)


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
    roles = _match(parameters)
    # Beside a tolerance, a count is only a cap. By itself, it decides when the search stops.
    for_meaning = {"switch": False, "count": ITERATION_CAP if "tol" in roles else None}
    extras = {
        p.name: for_meaning.get(str(_meaning_of(p)))
        for p in parameters
        if _is_required(p) and p.name not in roles.values()
    }
    if not _has_ends(roles) or None in extras.values():
        raise CannotCall(HOW_TO_CALL)
    caller = Caller(search, Signature(parameters), roles, extras)
    return caller if "f" in roles else _with_global_f(caller)


def _parameters_of(search: Search) -> list[Parameter]:
    """Its parameters. In place of *args or **kwargs come those of (f, a, b, tol) that it lacks."""
    parameters: list[Parameter] = []
    extra_kinds = Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD
    every = declared_parameters(search)
    roles = _match([p for p in every if p.kind not in extra_kinds])
    for place, parameter in enumerate(every):
        if parameter.kind not in extra_kinds:
            parameters.append(parameter)
        elif parameter.kind is Parameter.VAR_KEYWORD:
            if "tol" not in _match(parameters):
                parameters.append(Parameter("tol", Parameter.KEYWORD_ONLY, default=None))
        elif not _has_ends(roles) or "tol" not in roles:
            for name in ("_f", "_a", "_b", "_tol")[place:]:
                parameters.append(Parameter(name, Parameter.POSITIONAL_OR_KEYWORD, default=None))
    return parameters


def declared_parameters(function: Any) -> list[Parameter]:
    try:
        return list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # a built-in may have no signature to read
        return [Parameter("args", Parameter.VAR_POSITIONAL)]


def global_functions(search: Search) -> list[Global]:
    """List the globals that a search reads, and that could be a function to search."""
    return [each for each in globals_read_by(search) if _could_be_global_f(each)]


def _with_global_f(caller: Caller) -> Caller:
    """Find the global function that a search searches: the one whose values steer its probes."""
    read = global_functions(caller.search)
    names = [each.name for each in read]
    # Try first one that is named like f, and then one that both the search and a helper read.
    read.sort(key=lambda each: (_meaning_of_name(each.name) != "f", -names.count(each.name)))
    fallbacks = []
    for candidate in read:
        tried = replace(caller, global_f=candidate)
        uphill, downhill = _first_probes(tried, operator.pos), _first_probes(tried, operator.neg)
        if uphill != downhill:
            return tried
        if uphill or _meaning_of_name(candidate.name) == "f":
            fallbacks.append(tried)
    if not fallbacks:
        raise CannotCall(HOW_TO_CALL)
    return fallbacks[0]


def _first_probes(caller: Caller, f: Function) -> list[float]:
    run = partial(caller.record, f, 10, 11, maximize=False, max_probes=10)  # it still needs tol
    try:
        return [probe.x for probe in cast(Recording, without_a_reading(run, 0.1)).probes]
    except NoCurve:  # the real function is an instrument, whose readings count
        return []


def _could_be_global_f(candidate: Global) -> bool:
    value = candidate.value
    if value is UNDEFINED:
        return _meaning_of_name(candidate.name) == "f"
    if not callable(value) or inspect.isclass(value):
        return False
    # `sqrt` is a tool, but `cost = math.cos` is a function to search.
    is_a_tool = getattr(value, "__name__", None) == candidate.name and not functions_of(value)
    return not is_a_tool and sum(map(_is_required, declared_parameters(value))) <= 1


def _meaning_of_name(name: str) -> str | None:
    """One of the keys of _NAMES, or None if the name says nothing."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower().strip("_")
    return next((key for key, names in _NAMES.items() if re.fullmatch(names, words)), None)


def _meaning_of(parameter: Parameter) -> str | None:
    """What its name says that a parameter is, unless its default or its type says otherwise."""
    name, default = parameter.name, parameter.default
    meaning = _meaning_of_name(name)
    if isinstance(default, bool) or parameter.annotation in (bool, "bool"):
        return _FLAGS.get(name) or (meaning if meaning in _FLAGS.values() else "switch")
    if meaning is None and not (_is_required(parameter) or isinstance(default, Real | None)):
        return "other"
    if name.startswith(("prec", "acc")) and _is_whole(parameter):
        return "other"  # precision=6 counts digits
    return meaning


def _is_required(parameter: Parameter) -> bool:
    return parameter.default is Parameter.empty


def _match(parameters: Sequence[Parameter]) -> dict[str, str]:
    """The name of the parameter for each role that one can be found for.

    The roles are f, a, b, interval (in place of a and b), tol, maximize and minimize.
    """
    # The required ones are tried first, since in (f, x0, x1, a=1, b=2) a and b are not the ends.
    roles = _problem([p for p in parameters if _is_required(p)])
    if "f" not in roles or not _has_ends(roles):
        roles = _problem(parameters)

    left_over = [p for p in parameters if p.name not in roles.values()]
    for flag in ("maximize", "minimize"):
        for parameter in _meaning(flag, left_over)[:1]:
            roles[flag] = parameter.name
    last_end = roles.get("b") or roles.get("interval")
    tol = _tolerance(left_over, list(dropwhile(lambda p: p.name != last_end, parameters)))
    return {**roles, "tol": tol.name} if tol else roles


def _has_ends(roles: dict[str, str]) -> bool:
    return "a" in roles or "interval" in roles


def _meaning(meaning: str, parameters: Sequence[Parameter]) -> list[Parameter]:
    return [p for p in parameters if _meaning_of(p) == meaning]


def _problem(parameters: Sequence[Parameter]) -> dict[str, str]:
    """The parameters for f and for the ends."""
    roles = _named_ends(parameters)
    others = [p for p in parameters if p.name not in roles.values()]
    named_f = _meaning("f", others)
    if named_f:
        roles["f"] = named_f[0].name
    elif others and others[0] is parameters[0] and _could_be_f(others[0]):
        roles["f"] = others[0].name
    if _has_ends(roles):
        return roles

    ends = [p for p in others if p.name != roles.get("f") and _could_be_an_end(p)]
    if len(ends) == 1 and not named_f and "f" in roles:  # (x1, x2, tol) has two ends and no f
        return {"a": roles["f"], "b": ends[0].name}
    if len(ends) >= 2:
        roles |= {"a": ends[0].name, "b": ends[1].name}
    return roles


def _named_ends(parameters: Sequence[Parameter]) -> dict[str, str]:
    """One end's name proves little, as in (f, b, c). It takes two, side by side."""
    for left, right in [*pairwise(parameters), *pairwise(reversed(parameters))]:
        letters = (left.name + right.name).lower()
        go_together = len(letters) > 2 or letters in ("ab", "lr", "lu", "lh")
        if (_meaning_of(left), _meaning_of(right)) == ("a", "b") and go_together:
            return {"a": left.name, "b": right.name}
    names = [p.name for p in _meaning("interval", parameters)]
    # A search keeps to its bounds, but may leave a bracket.
    return {"interval": "bounds" if "bounds" in names else names[0]} if names else {}


def _could_be_f(parameter: Parameter) -> bool:
    """A first parameter nearly always is, even if it is called phi, error or L."""
    return parameter.name not in _NEVER_F and _meaning_of(parameter) != "count"


def _could_be_an_end(parameter: Parameter) -> bool:
    is_unclaimed = _meaning_of(parameter) in (None, "a", "b")
    is_a_letter = len(parameter.name) == 1 and _is_required(parameter)  # as in (f, s, e)
    return parameter.kind in _BY_PLACE and (is_unclaimed or is_a_letter)


def _tolerance(left_over: list[Parameter], after_the_ends: Sequence[Parameter]) -> Parameter | None:
    """The one called tol; else the first with a name like it; else the next, if it could be."""
    # Bazaraa's book calls the last interval's length l.
    if named := [p for p in left_over if _meaning_of(p) == "tol" or p.name == "l"]:
        return max(named, key=lambda p: p.name in ("tol", "tolerance"))
    following = [p for p in after_the_ends if p in left_over]
    if not following or not _could_be_tol(following[0]):
        return None
    # In (f, a, b, c, tau=1e-5) the small default marks the tolerance, and c is a third point.
    small = [p for p in following if isinstance(p.default, float) and 0 < p.default <= 0.01]
    return next(filter(_could_be_tol, small), following[0])


def _could_be_tol(parameter: Parameter) -> bool:
    default = parameter.default
    is_the_ratio = isinstance(default, float) and round(default, 2) in (0.38, 0.62, 1.62)
    if parameter.kind not in _BY_PLACE or _is_whole(parameter) or is_the_ratio:
        return False
    if parameter.name in ("k", "gap") and _is_required(parameter):  # neither says enough
        return True
    # Once the ends are found, a name such as h or min_step is free to be a length.
    return _meaning_of(parameter) in (None, "relative", "a", "b")


def _is_whole(parameter: Parameter) -> bool:
    return parameter.annotation in (int, "int") or isinstance(parameter.default, int)
