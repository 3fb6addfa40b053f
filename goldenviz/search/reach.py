"""What a function can reach, found by reading it and never by calling it."""

import builtins
import contextlib
import dis
import sys
from collections.abc import Iterator, Mapping
from functools import lru_cache, partial
from itertools import islice
from types import BuiltinFunctionType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any, NamedTuple

# A wrapper reaches a dozen things. These limits keep a large program or table from costing time.
_MOST_THINGS = 1000
_MOST_ITEMS = 50

_DATA = (type(None), bool, int, float, complex, str, range, tuple, list, dict)
_BUILT_INS = (abs, divmod, enumerate, len, max, min, pow, print, round, sum, zip, *_DATA)
_MATHEMATICS = ("math.", "numpy.", "goldenviz.formulas.")
# These instructions put a value where it outlives the call, or bring in code that we can't see.
_NOT_PLAIN = {"STORE_GLOBAL", "STORE_ATTR", "STORE_SUBSCR", "STORE_SLICE", "IMPORT_NAME"}


class Reach(NamedTuple):
    """The things of the wanted kind that were found, and whether all else only does arithmetic."""

    found: list[Any]
    is_plain: bool


class _Code(NamedTuple):
    global_names: set[str]
    attribute_names: set[str]
    actions: set[str]  # the names of its instructions, and operators such as +=


def reach(f: object, wanted: type) -> Reach:
    """Follow the variables and attributes that f names, and those that they name in turn.

    It looks inside neither a library's code nor what is `wanted`. A plain f has no way to store
    a value or to hand work to a thread. When in doubt, f is not plain.
    """
    things = {id(f): f}
    size = 0
    while size < len(things) <= _MOST_THINGS:
        size = len(things)
        others: list[Any] = [each for each in things.values() if wanted not in type(each).__mro__]
        codes = [_read(thing.__code__) for thing in others if _is_users_function(thing)]
        # Any object may be passed to any function, so every attribute is looked for on them all.
        names = {"__wrapped__"}.union(*(code.attribute_names for code in codes))
        for thing in others:
            for part in (*_contents(thing), *_attributes(thing, names)):
                things[id(part)] = part

    actions = {action for code in codes for action in code.actions}
    can_grow = actions & {"+=", "|="} and any(type(thing) in (list, dict) for thing in others)
    can_store = bool(can_grow or actions & _NOT_PLAIN)
    is_plain = len(things) == size and not can_store and all(map(_is_plain, others))
    return Reach([each for each in things.values() if wanted in type(each).__mro__], is_plain)


def _contents(thing: Any) -> Iterator[object]:
    kind = type(thing)
    if kind is FunctionType:
        for cell in thing.__closure__ or ():
            with contextlib.suppress(ValueError):  # the variable has no value yet
                yield cell.cell_contents
    if _is_users_function(thing):
        yield from thing.__defaults__ or ()
        yield from (thing.__kwdefaults__ or {}).values()
        for name in _read(thing.__code__).global_names:
            yield thing.__globals__.get(name, vars(builtins).get(name))
    elif kind is MethodType:
        yield from (thing.__func__, thing.__self__)
    elif kind in (staticmethod, classmethod):
        yield thing.__func__
    elif kind is partial:
        yield from (thing.func, *thing.args, *thing.keywords.values())
    elif issubclass(kind, tuple | list | dict):
        items = dict.values(thing) if issubclass(kind, dict) else thing
        yield from list(islice(items, _MOST_ITEMS))


def _attributes(thing: Any, names: set[str]) -> Iterator[object]:
    """Those with these names, and all of a user's methods. Unlike getattr, it runs no property."""
    own: Mapping[str, object] = {}
    with contextlib.suppress(TypeError):
        own = vars(thing)
    yield from (own[name] for name in names if name in own)
    if _is_mathematics(thing):
        return
    for ancestor in thing.__mro__ if issubclass(type(thing), type) else type(thing).__mro__:
        for name, value in list(vars(ancestor).items()):
            if name in names or _is_users_function(value):
                yield value


@lru_cache(maxsize=1000)
def _read(code: CodeType) -> _Code:
    """What some code names and does, with the functions that it defines."""
    found = _Code(set(), set(), set())
    for instruction in dis.get_instructions(code):
        action, name = instruction.opname, instruction.argval
        if action == "LOAD_GLOBAL":
            found.global_names.add(name)
        elif action in ("LOAD_ATTR", "LOAD_METHOD"):
            found.attribute_names.add(name)
        elif action == "BINARY_OP":
            action = instruction.argrepr
        elif action == "STORE_DEREF" and name in code.co_freevars:
            action = "STORE_GLOBAL"  # a nonlocal variable outlives the call too
        found.actions.add(action)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            for ours, theirs in zip(found, _read(constant), strict=True):
                ours.update(theirs)
    return found


def _module_name(thing: Any) -> str:
    if type(thing) is FunctionType:
        return str(thing.__globals__.get("__name__"))  # a decorator may have changed __module__
    if type(thing) in (BuiltinFunctionType, type):
        return str(thing.__module__)
    return type(thing).__module__


def _is_users_function(thing: object) -> bool:
    if type(thing) is not FunctionType:
        return False
    package = _module_name(thing).partition(".")[0]
    if package in sys.stdlib_module_names and package != "__main__":
        return False
    return package != "goldenviz" and "-packages" not in thing.__code__.co_filename


def _is_mathematics(thing: object) -> bool:
    return f"{_module_name(thing)}.".startswith(_MATHEMATICS)


def _is_plain(thing: object) -> bool:
    if _is_users_function(thing) or _is_mathematics(thing):
        return True
    return type(thing) in (*_DATA, partial, ModuleType) or any(thing is f for f in _BUILT_INS)
