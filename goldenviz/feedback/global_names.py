"""The global names that a student's search reads, and how to rebind one for a single run."""

import dis
import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache, partial
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from .source import is_library, with_inner_code

UNDEFINED = object()


class Global(NamedTuple):
    """A name in a module or a notebook."""

    namespace: dict[str, Any]
    name: str

    @property
    def value(self) -> Any:
        return self.namespace.get(self.name, UNDEFINED)

    @contextmanager
    def bound_to(self, value: Any) -> Iterator[None]:
        """Give the name this value, and restore the old one however the block ends."""
        before = self.value
        self._bind(value)
        try:
            yield
        finally:
            self._bind(before)

    def _bind(self, value: Any) -> None:
        if value is UNDEFINED:
            self.namespace.pop(self.name, None)
        else:
            self.namespace[self.name] = value


@lru_cache(maxsize=100)
def global_names_in(code: CodeType) -> list[str]:
    instructions = dis.get_instructions(code)
    return [each.argval for each in instructions if each.opname.endswith("_GLOBAL")]


def globals_read_by(search: Any) -> list[Global]:
    """List the globals that a search reads, and then those that its helpers read."""
    found: dict[tuple[int, str], Global] = {}
    functions = functions_of(search)
    for function in functions:  # the list grows as helpers are found
        for code in with_inner_code(function.__code__):
            for name in global_names_in(code):
                read = Global(function.__globals__, name)
                found[id(read.namespace), name] = read
                functions += [each for each in functions_of(read.value) if each not in functions]
    return list(found.values())


def functions_of(value: Any) -> list[FunctionType]:
    """List the student's code behind a value: a function, or the methods of its class."""
    if isinstance(value, partial):
        return functions_of(value.func)
    owner = value.__self__ if inspect.ismethod(value) else value
    members = vars(owner if inspect.isclass(owner) else type(owner)).values()
    functions = [inspect.unwrap(each) for each in (value, *members) if callable(each)]
    return [each for each in functions if inspect.isfunction(each) and _is_own(each.__code__)]


def _is_own(code: CodeType) -> bool:
    return code.co_filename == "<string>" or not is_library(code.co_filename)  # as from `exec`
