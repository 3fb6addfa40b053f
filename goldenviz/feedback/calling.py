"""Work out how to call anyone's search: by its parameters' names if plain, or else by position.

A parameter's *meaning* is what its name suggests. Its *role* is what we decide to give it.
"""

import inspect
import operator
import re
from functools import partial
from inspect import Parameter
from itertools import pairwise
from numbers import Real
from typing import Any

from ..errors import SearchError
from ..search.inputs import Function
from ..search.true_curve import NoCurve, without_a_reading
from .recording import Caller, Search, is_required
from .source import UNDEFINED, Global, list_functions, list_globals_read

HOW_TO_CALL = (
    "A search needs parameters for the function, the two ends, and the width at which to stop: "
    "(f, a, b, tol). Give yours those, or write a function that does and pass that in its place:\n"
    "\ndef wrapped(f, a, b, tol):\n    return my_search(...)  # call yours here, with all it needs"
)

ITERATION_CAP = 200  # far more than any search needs, and well within Python's recursion limit

# Each pattern is tried on a whole name, in lower case and with _ between its words. The first that
# fits gives the name's meaning. A parameter that holds a bool is read with is_ before its name.
_NAMES = {
    "maximize": r"(is_)?maximi[sz](e|ing)|((is|find|seek|search)_?)+max(imum|imi[sz]e)?",
    "minimize": r"(is_)?minimi[sz](e|ing)|((is|find|seek|search)_?)+min(imum|imi[sz]e)?",
    "switch": r"is_.*|verbose|verbosity|debug|disp(lay)?|(show|print|plot|return)(_.*)?|trace|log",
    "other": (
        r"[fy]_?(tol|eps).*|(tol|eps)_?[fy]|f_?[abcd]|(.*_)?(ratio|digits|decimals)|phi|gr|args|"
        r"kwargs|params|options|callback|mode|method|flag|sign|seed|ties|notation|"
        r"min_?(it|eval).*|min_?steps"
    ),
    "count": (
        r"n|k|[nik]_?max|max_?[nk]|(n|num|number)_.*|num|max_?(fun|step|depth)|budget|cap|limit|"
        r"(.*_)?(n|max|num)?(ite?|its|itr|iters?|itera[a-z]+)(_?max|_.*)?|"
        r"(.*_)?(n|max|num)?(steps|evals|evaluations|fev|calls|count|loops)|max_?eval"
    ),
    "relative": r"es|ea|r_?tol|rel_?(tol|eps|err).*|relative_.*|(tol|eps)_?rel|.*percent.*",
    "tol": (  # Bazaraa's book calls the last interval's length l
        r"(.*_)?(x|a|xa|abs)?(tol|toler[a-z]+|eps|epsi?lon|precision|accuracy|error|threshold)"
        r"(_?x|_.*)?|e|l|ep|err|acc|prec|delta|ε|(.*_)?(width|length)"
    ),
    "f": (
        r"f|f_?x|(.*_)?(obj|my|cost|f)?(fn|fun|fcn|func[a-z]*|funk[a-z]*|objective)(_.*)?|"
        r"f?_?obj|obj_?f|cost|loss"
    ),
    "a": (
        r"a_?(0|1|init|start)?|xa|lb|x_?l|minimum|.*_(lo|low|lower|left|min)|"
        r"(x_?)?(lo|low|lower|left|min|start|begin)(_?x|_?bound|_.*)?"
    ),
    "b": (
        r"b_?(0|1|init|start)?|xb|[ur]b|x_?[urh]|maximum|.*_(hi|high|upper|right|max)|"
        r"(x_?)?(hi|high|up|upper|right|max|end|stop)(_?x|_?bound|_.*)?"
    ),
    "interval": r"(.*_)?(interval[oe]?|bounds|bracket|brack|limits|range|domain|segment)|ab",
}


class CannotCall(SearchError):
    """A search's parameters can't be matched."""


def caller_for(search: Any, raise_caps: bool = False) -> Caller:
    """Find the way to call a search, or raise CannotCall if there is none.

    `raise_caps` overrides any iteration cap whose default is below 30.
    """
    if not callable(search):
        raise SearchError(
            f"search must be a function search(f, a, b) or search(f, a, b, tol), not {search!r}. "
            "Pass the function itself, without calling it."
        )
    parameters = read_parameters(search)
    roles = _assign_roles(list(parameters.values()))
    can_call = bool(roles)
    extras: dict[str, Any] = {}
    for name, parameter in parameters.items():
        meaning = _read_meaning(parameter)
        is_missing = is_required(parameter) and name not in roles.values()
        # A count that starts from 0 or 1 is the iteration number of a recursion.
        is_low = raise_caps and meaning == "count" and parameter.default in range(2, 30)
        # Beside a tolerance, a count is only a cap. By itself, it decides when the search stops.
        if meaning == "count" and "tol" in roles and (is_missing or is_low):
            extras[name] = ITERATION_CAP
        elif is_missing:
            extras[name] = False
            can_call &= meaning == "switch"

    if can_call:
        takes_width = "tol" in roles and _look_up_name(roles["tol"]) != "relative"
        caller = Caller(search, parameters, roles, extras, takes_width)
        if "f" in roles:
            return caller
        if with_global := _find_global_f(caller):
            return with_global
    raise CannotCall(HOW_TO_CALL)


def read_parameters(function: Any) -> dict[str, Parameter]:
    """Return a function's parameters by name, with optional ones for its *args and **kwargs."""
    try:
        declared = list(inspect.signature(function).parameters.values())
    except (TypeError, ValueError):  # a built-in may have no signature to read
        declared = [Parameter("args", Parameter.VAR_POSITIONAL)]
    parameters = []
    for position, p in enumerate(declared):
        if p.kind is p.VAR_POSITIONAL:  # it takes what is left of (f, a, b, tol)
            for later in range(position, 4):
                parameters.append(Parameter(f"_{later}", p.POSITIONAL_OR_KEYWORD, default=None))
        elif p.kind is not p.VAR_KEYWORD:
            parameters.append(p)
        elif "tol" not in _assign_roles(parameters):
            parameters.append(Parameter("tol", p.KEYWORD_ONLY, default=None))
    return {p.name: p for p in parameters}


def _look_up_name(name: str) -> str | None:
    """Return one of the keys of _NAMES, or None if the name says nothing."""
    words = re.sub(r"(?<=[a-z])(?=[A-Z])", "_", name).lower().strip("_")
    return next((key for key, names in _NAMES.items() if re.fullmatch(names, words)), None)


def _read_meaning(parameter: Parameter) -> str | None:
    """Return the meaning of a parameter's name, unless its default or its type says otherwise.

    An int whose name says nothing is "whole": it may be an end, but is not a tolerance.
    """
    name, default = parameter.name, parameter.default
    # An annotation may be a type or its name.
    types = type(default).__name__, getattr(parameter.annotation, "__name__", parameter.annotation)
    meaning = _look_up_name(f"is_{name}" if "bool" in types else name)
    if isinstance(default, float) and round(default, 2) in (0.38, 0.62, 1.62):
        return "other"  # the golden ratio
    if "int" in types and name.startswith(("prec", "acc")):
        return "other"  # a number of digits
    if meaning is None and "int" in types:
        return "whole"
    is_numeric = is_required(parameter) or isinstance(default, Real | None)
    return meaning if meaning or is_numeric else "other"


def _assign_roles(parameters: list[Parameter]) -> dict[str, str]:
    """Find a parameter for each role that has one. With no ends, there are no roles at all."""
    meanings = {p.name: _read_meaning(p) for p in parameters}
    # The required ones are tried first, since in (f, x0, x1, a=1, b=2) a and b are not the ends.
    roles = _find_ends({p.name: meanings[p.name] for p in parameters if is_required(p)})
    roles = roles or _find_ends(meanings)
    if not roles:
        return {}

    unused = [name for name in meanings if name not in roles.values()]
    # A first parameter is f even if it is called phi or error, unless another is named as f.
    first = parameters[0].name
    if "f" not in map(meanings.get, unused) and first not in ("tol", "tolerance", "eps", "epsilon"):
        meanings[first] = "f"
    for name in sorted(unused, key=lambda name: name not in ("tol", "tolerance")):
        if meanings[name] in ("f", "tol", "maximize", "minimize"):
            roles.setdefault(str(meanings[name]), name)

    # With no plain name, the tolerance is the next after the ends. It may be called min_step.
    last_end = list(meanings).index(roles.get("b") or roles["interval"])
    following = [p for p in parameters[last_end:] if p.name not in roles.values()]
    # In (f, a, b, c, t=1e-5) the small default marks the tolerance, and c is a third point.
    small = [p for p in following if isinstance(p.default, float) and 0 < p.default <= 0.01]
    for p in [p for p in small if not meanings[p.name]][:1] or following[:1]:
        if meanings[p.name] in (None, "relative", "a", "b") and p.kind is not p.KEYWORD_ONLY:
            roles.setdefault("tol", p.name)
    return roles


def _find_ends(meanings: dict[str, str | None]) -> dict[str, str]:
    """Find the ends: two neighbours that are named so, an interval, or the two that follow f."""
    names = list(meanings)
    for left, right in [*pairwise(names), *pairwise(names[::-1])]:
        is_named = (meanings[left], meanings[right]) == ("a", "b")
        # Alone, such a letter would be a tolerance or a count.
        if is_named or (left + right).lower() in ("lr", "lu", "lh", "mn"):
            return {"a": left, "b": right}
    if intervals := [name for name in names if meanings[name] == "interval"]:
        # A search keeps to its bounds, but may leave a bracket.
        return {"interval": "bounds" if "bounds" in intervals else intervals[0]}

    # These two letters often name a tolerance, but not in (f, s, e).
    free = [n for n in names if meanings[n] in (None, "whole", "a", "b") or n in ("e", "l")]
    # Unless f is named, it comes first. But (x1, x2, tol) and (a, c, t) have no f.
    is_f_first = "f" not in meanings.values() and len(free) > 2 and free[0] == names[0] != "a"
    ends = free[1:] if is_f_first else free
    return {"a": ends[0], "b": ends[1]} if len(ends) > 1 else {}


def list_global_functions(search: Search) -> list[Global]:
    """List the globals that a search reads, and that could be a function to search."""
    return list(filter(_could_be_f, list_globals_read(search)))


def _could_be_f(candidate: Global) -> bool:
    value = candidate.value
    if value is UNDEFINED:
        return _look_up_name(candidate.name) == "f"
    # `sqrt` is a tool, but `cost = math.cos` is a function to search.
    is_tool = getattr(value, "__name__", None) == candidate.name and not list_functions(value)
    if is_tool or inspect.isclass(value) or not callable(value):
        return False
    return sum(map(is_required, read_parameters(value).values())) <= 1


def _find_global_f(caller: Caller) -> Caller | None:
    """Find the global function that a search searches: the one whose values steer its probes."""
    candidates = list_global_functions(caller.search)
    names = [each.name for each in candidates]
    # Try first one that is named like f, and then one that both the search and a helper read.
    candidates.sort(key=lambda each: (_look_up_name(each.name) != "f", -names.count(each.name)))
    fallback = None
    for candidate in candidates:
        tried = caller._replace(global_f=candidate)
        rising, falling = (
            _record_first_probes(tried, operator.pos),
            _record_first_probes(tried, operator.neg),
        )
        if rising != falling:
            return tried
        if rising or _look_up_name(candidate.name) == "f":
            fallback = fallback or tried
    return fallback


def _record_first_probes(caller: Caller, f: Function) -> list[float]:
    run = partial(caller.record, f, 10, 11, maximize=False, max_probes=10)  # it still needs tol
    try:
        recording: Any = without_a_reading(run, 0.1)
    except NoCurve:  # the real function is an instrument, whose evaluations count
        return []
    return [probe.x for probe in recording.probes]
