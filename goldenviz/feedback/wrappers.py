"""For a search that can't be called as it is: why not, and the lines that would make it work."""

import dis
import inspect
import re
from collections.abc import Sequence
from inspect import Parameter
from textwrap import indent
from typing import Any

from .parameters import has_ends, is_required, match, meaning_of, meaning_of_name

_FOR_ROLE = {"f": "f", "a": "a", "b": "b", "interval": "[a, b]", "tol": "tol"}
_FOR_ROLE |= {"middle": "a + 0.381966 * (b - a)", "maximize": "False", "minimize": "True"}
_UNKNOWN = "..."
_METHOD_NAMES = r"(.*_)?(search|run|solve|find|(minim|maxim|optim)i[sz]e|golden.*)(_.*)?|__call__"


def named_parameters(search: Any) -> list[Parameter]:
    """In order, its parameters other than *args and **kwargs."""
    try:
        every = inspect.signature(search).parameters.values()
    except (TypeError, ValueError):  # it is not a function, or has no signature to read
        return []
    return [p for p in every if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]


def searching_method(search: Any) -> str | None:
    """If `search` is a class, the method that does its searching, unless __init__ calls that."""
    if not inspect.isclass(search):
        return None
    used_at_once = getattr(getattr(search.__init__, "__code__", None), "co_names", ())
    methods = [name for name, _ in inspect.getmembers(search, inspect.isroutine)]
    likely = [name for name in methods if re.fullmatch(_METHOD_NAMES, name)]
    if not likely or set(likely) & set(used_at_once):
        return None
    return max(likely, key=lambda name: not name.startswith("_"))  # the first that is public


def advice_for(search: Any) -> str:
    """What stops us from calling `search(f, a, b, tol)`, and the code that would mend it."""
    name = _name_of(search)
    calls = {name: named_parameters(search)}
    if method := searching_method(search):
        own = named_parameters(getattr(search, method))
        calls[method] = [p for p in own if p.name not in ("self", "cls")]
    parameters = [p for each in calls.values() for p in each]
    roles = match(parameters)
    global_f = None if "f" in roles else _global_f(search)
    if not has_ends(roles) or not ("f" in roles or global_f):
        return _new_first_line(search, parameters, roles)

    values = _values(parameters, roles)
    extras = [p.name for p in parameters if p.name in values and p.name not in roles.values()]
    if method:
        why = f"{name} is a class, and we need a function."
    elif global_f:
        why = f"{name} always searches {global_f}, and has no parameter for another function."
    elif "middle" in roles:
        why = f"{name} seems to start from three points, and we have only the two ends."
    elif extras:
        why = f"We can't tell what to give {name} for {' or '.join(extras)}."
    else:
        return _new_first_line(search, parameters, roles)

    code = indent(_wrapper(calls, values, global_f), "    ")
    paragraphs = [f"{why} Run these lines, and pass wrapped in its place:", code]
    if _UNKNOWN in values.values():
        paragraphs.append("Where it says ..., put the value that you would give.")
    if name != getattr(search, "__name__", None) or inspect.ismethod(search):
        paragraphs.append(f"Where it says {name}, put your own search.")
    if not {"tol", "steps"} & set(values.values()):
        paragraphs.append("We found no parameter for tol. To be checked, it must be given tol too.")
    return "\n\n".join(paragraphs)


def _wrapper(
    calls: dict[str, list[Parameter]], values: dict[str, str], global_f: str | None
) -> str:
    """Code that makes these calls: of a function, or of a class and then its method."""
    call = ".".join(f"{called}({_arguments(own, values)})" for called, own in calls.items())
    imports, body = "", f"return {call}"
    if "steps" in values.values():
        imports += "import math\n"
        body = f"steps = 2 + int(math.log(tol / (b - a), 0.618))  # enough to reach tol\n{body}"
    if global_f:
        imports += "from unittest.mock import patch\n"
        swap = f"with patch.dict({next(iter(calls))}.__globals__, {global_f}=f):"
        body = f"{swap}  # for this call only\n{indent(body, '    ')}"
    return f"{imports}def wrapped(f, a, b, tol):\n{indent(body, '    ')}"


def _name_of(search: Any) -> str:
    name = getattr(search, "__name__", "")
    is_usable = name.isidentifier() and name not in ("wrapped", "f", "a", "b", "tol", "steps")
    return name if is_usable else "my_search"


def _values(parameters: Sequence[Parameter], roles: dict[str, str]) -> dict[str, str]:
    """For each parameter that the wrapper fills, the code that it is given."""
    values = {name: _FOR_ROLE[role] for role, name in roles.items()}
    for parameter in parameters:
        name, meaning = parameter.name, meaning_of(parameter)
        if name in values:
            continue
        if meaning == "count" and not {"tol", "steps"} & set(values.values()):
            values[name] = "steps"
        elif is_required(parameter):
            values[name] = {"count": "1000", "switch": "False"}.get(str(meaning), _UNKNOWN)
    return values


def _arguments(parameters: Sequence[Parameter], values: dict[str, str]) -> str:
    """By place while that is clear to read, and then by name."""
    arguments = []
    by_name = False
    for parameter in parameters:
        value = values.get(parameter.name)
        if parameter.kind is not Parameter.POSITIONAL_ONLY:
            is_plain = value in ("f", "a", "b", "[a, b]", "tol")
            by_name = by_name or not is_plain or parameter.kind is Parameter.KEYWORD_ONLY
        if value:
            arguments.append(f"{parameter.name}={value}" if by_name else value)
    return ", ".join(arguments)


def _new_first_line(search: Any, parameters: Sequence[Parameter], roles: dict[str, str]) -> str:
    """No wrapper can reach a function, an interval or a tolerance that is written inside it."""
    name = _name_of(search)
    own = [str(p.replace(annotation=p.empty)) for p in parameters]
    if not has_ends(roles):
        lack, own = "the ends of the interval", ["f", "a", "b", "tol"]
        remedy = "use these in place of any function or numbers of its own"
    elif "f" not in roles:
        lack, own = "the function to search", ["f", *own]
        remedy = "call f wherever it now uses a function of its own"
    else:
        lack, own = "the width to reach", [*own, "tol=0.001"]
        remedy = "stop its loop when b − a ≤ tol"
    first_line = f"def {name}({', '.join(['self', *own] if inspect.ismethod(search) else own)}):"
    return (
        f"We can't find a parameter of {name} for {lack}. "
        f"Begin it with this line, and let it {remedy}:\n\n    {first_line}"
    )


def _global_f(search: Any) -> str | None:
    """The name of the global function that `search` reads, if there is no doubt which it is."""
    if not inspect.isfunction(search) or hasattr(search, "__wrapped__"):
        return None
    known = search.__globals__
    used = _globals_read(search)
    for name in sorted(used):  # it may leave the readings to a helper
        if inspect.isfunction(known.get(name)) and len(named_parameters(known[name])) > 1:
            used |= _globals_read(known[name]) if known[name].__globals__ is known else set()
    named_f = [name for name in used if meaning_of_name(name) == "f"]
    own = [name for name in used if inspect.isfunction(known.get(name))]
    found = named_f or [name for name in own if len(named_parameters(known[name])) == 1]
    return found[0] if len(found) == 1 else None


def _globals_read(function: Any) -> set[str]:
    instructions = dis.get_instructions(function)
    return {each.argval for each in instructions if each.opname == "LOAD_GLOBAL"}
