"""Read a student's code: which files are theirs, what each line says, and which globals it uses."""

import ast
import dis
import inspect
import linecache
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache, lru_cache, partial
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from ..search.formatting import cut_short

_LIBRARIES = {Path(inspect.__file__).parent, Path(__file__).parents[1]}  # Python's, and ours

UNDEFINED = object()


@cache
def is_library(filename: str) -> bool:
    """Tell whether a file belongs to Python, to an installed package or to goldenviz."""
    return filename.startswith("<frozen") or any(
        folder in _LIBRARIES or folder.name in ("site-packages", "dist-packages")
        for folder in Path(filename).parents
    )


class Source:
    """The text of one file or cell. It has no lines if Python has not kept them."""

    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        # The statement that each line belongs to. Of several on one line, it is the first.
        self.statements: dict[int, ast.stmt] = {}
        self._compiled: list[CodeType] = []
        # Its author has already seen any warning about it.
        with suppress(SyntaxError, ValueError), warnings.catch_warnings(action="ignore"):
            self._compiled = _list_nested_code(compile(text, "", "exec", dont_inherit=True))
            # Outer statements come first, so they keep any line that they share with an inner one.
            for node in ast.walk(ast.parse(text)):
                if isinstance(node, ast.stmt):
                    for number in self._find_own_lines(node):
                        self.statements.setdefault(number, node)

    def line(self, number: int) -> str:
        """Return the text of a line, counting from 1."""
        return self.lines[number - 1] if 1 <= number <= len(self.lines) else ""

    def cite(self, number: int) -> str:
        """Name a line, as in "line 9 (fc = f(c))". Code typed at a prompt has no text."""
        text = cut_short(self.line(number).strip(), 70)
        return f"line {number} ({text})" if text else f"line {number}"

    def span(self, number: int) -> range:
        """Return the lines that run as one with this line, since a statement may take several."""
        statement = self.statements.get(number)
        return self._find_own_lines(statement) if statement else range(number, number + 1)

    def is_outdated(self, code: CodeType) -> bool:
        """Tell whether the text has been edited since this function was made from it."""
        # A cell has no file. Its text can't change, but Jupyter compiles it in its own way.
        return os.path.isfile(code.co_filename) and code not in (self._compiled or [code])

    def _find_own_lines(self, statement: ast.stmt) -> range:
        """Return its own lines. For an `if`, a loop or a `def`, those go down to its colon."""
        first = statement.lineno
        last = statement.end_lineno or first
        if isinstance(statement, ast.Match):
            last = first
        elif body := getattr(statement, "body", None):
            last = body[0].lineno - 1
            while last > first and self.line(last).strip()[:1] in ("", "#"):
                last -= 1
        return range(first, max(first, last) + 1)


_parse = lru_cache(maxsize=8)(Source)


def read_source(filename: str) -> Source:
    """Read a file or a cell as it is now. It may have been edited and loaded again."""
    linecache.checkcache(filename)
    return _parse("".join(linecache.getlines(filename)))


def _list_nested_code(code: CodeType) -> list[CodeType]:
    found = [code]
    for each in found:  # the list grows
        found += filter(inspect.iscode, each.co_consts)
    return found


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
        self.namespace[self.name] = value
        try:
            yield
        finally:
            self.namespace[self.name] = before
            if before is UNDEFINED:
                del self.namespace[self.name]


@lru_cache(maxsize=100)
def list_global_names(code: CodeType) -> list[str]:
    """List the global names that a function's own code uses."""
    return [each.argval for each in dis.get_instructions(code) if each.opname.endswith("_GLOBAL")]


def list_globals_read(search: Any) -> list[Global]:
    """List the globals that a search reads, and then those that each of its helpers reads."""
    found = []
    functions = list_functions(search)
    for function in functions:  # the list grows as helpers are found
        codes = _list_nested_code(function.__code__)
        for name in dict.fromkeys(name for code in codes for name in list_global_names(code)):
            found.append(Global(function.__globals__, name))
            functions += [each for each in list_functions(found[-1].value) if each not in functions]
    return found


def list_functions(value: Any, in_libraries: bool = False) -> list[FunctionType]:
    """List the student's code behind a value: a function, or the methods of its class."""
    while isinstance(value, partial):
        value = value.func
    owner = getattr(value, "__self__", value)
    members = vars(owner if inspect.isclass(owner) else type(owner)).values()
    functions = map(inspect.unwrap, filter(callable, [value, *members]))
    return [
        each
        for each in filter(inspect.isfunction, functions)
        if in_libraries or not is_library(each.__code__.co_filename)
    ]
