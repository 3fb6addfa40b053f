"""A student's code: which files are theirs, what each line says, and which globals it reads."""

import ast
import dis
import inspect
import linecache
import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, lru_cache, partial
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from ..search.formatting import cut_short

_STANDARD_LIBRARY = Path(inspect.__file__).parent
_THIS_PACKAGE = Path(__file__).parents[1]

UNDEFINED = object()


def file_of(search: Any) -> str | None:
    """Where a search was written, also if it is a partial, a method or an object to call."""
    while isinstance(search, partial):
        search = search.func
    search = inspect.unwrap(search)
    code = getattr(search, "__code__", None) or getattr(type(search).__call__, "__code__", None)
    return code.co_filename if code else None


@cache
def is_library(filename: str) -> bool:
    # Python writes some functions itself, such as those of a dataclass, and calls them "<string>".
    if filename == "<string>" or filename.startswith("<frozen"):
        return True
    path = Path(filename)
    if {"site-packages", "dist-packages"} & set(path.parts):
        return True
    return path.is_relative_to(_STANDARD_LIBRARY) or path.is_relative_to(_THIS_PACKAGE)


class Source:
    """The text of one file or cell. It has no lines if Python has not kept them."""

    def __init__(self, text: str) -> None:
        self.lines = text.split("\n")
        self._statement_at: dict[int, ast.stmt] = {}
        self._compiled: list[CodeType] = []
        try:
            with warnings.catch_warnings(action="ignore"):  # its author has seen them already
                tree = ast.parse(text)
                self._compiled = _with_inner_code(compile(tree, "", "exec", dont_inherit=True))
        except (SyntaxError, ValueError):
            return
        # Outer statements come first, so an inner one takes over the lines that are its own.
        for node in ast.walk(tree):
            if isinstance(node, ast.stmt):
                for number in self._lines_of(node):
                    outer = self._statement_at.get(number)
                    if outer is None or node.lineno not in self._lines_of(outer):
                        self._statement_at[number] = node

    def line(self, number: int) -> str:
        return self.lines[number - 1] if 1 <= number <= len(self.lines) else ""

    def cite(self, number: int) -> str:
        """Such as "line 9 (fc = f(c))". Code typed at a prompt has a number but no text."""
        text = cut_short(self.line(number).strip(), 70)
        return f"line {number} ({text})" if text else f"line {number}"

    def statement(self, number: int) -> ast.stmt | None:
        """The statement that this line belongs to. Of several on one line, it is the first."""
        return self._statement_at.get(number)

    def span(self, number: int) -> range:
        """The lines that run as one with this line, since a statement may take several."""
        statement = self.statement(number)
        return self._lines_of(statement) if statement else range(number, number + 1)

    def may_repeat(self, number: int) -> bool:
        """Whether this line could run twice with no other between, as a one-line loop does."""
        return isinstance(self.statement(number), ast.While | ast.For | None)

    def is_outdated(self, code: CodeType) -> bool:
        """Whether the text has been edited since this function was made from it."""
        # A cell has no file. Its text can't change, but Jupyter compiles it in its own way.
        has_a_file = os.path.isfile(code.co_filename)
        return has_a_file and bool(self._compiled) and code not in self._compiled

    def _lines_of(self, statement: ast.stmt) -> range:
        """Its own lines. For an `if`, a loop or a `def`, those are the ones down to its colon."""
        last = statement.end_lineno or statement.lineno
        if isinstance(statement, ast.If | ast.While):
            last = statement.test.end_lineno or last
        elif isinstance(statement, ast.Match):
            last = statement.lineno
        elif body := getattr(statement, "body", None):
            last = max(statement.lineno, body[0].lineno - 1)
            while last > statement.lineno and not self._has_code(last):
                last -= 1
        return range(statement.lineno, last + 1)

    def _has_code(self, number: int) -> bool:
        text = self.line(number).strip()
        return bool(text) and not text.startswith("#")


def _with_inner_code(code: CodeType) -> list[CodeType]:
    found = [code]
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            found += _with_inner_code(constant)
    return found


def read_source(filename: str) -> Source:
    linecache.checkcache(filename)  # the file may have been edited and loaded again
    return _parsed("".join(linecache.getlines(filename)))


@lru_cache(maxsize=8)
def _parsed(text: str) -> Source:
    return Source(text)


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
    """List the globals that a search reads, and then those that each of its helpers reads."""
    found = []
    functions = functions_of(search)
    for function in functions:  # the list grows as helpers are found
        codes = _with_inner_code(function.__code__)
        for name in dict.fromkeys(name for code in codes for name in global_names_in(code)):
            found.append(Global(function.__globals__, name))
            functions += [each for each in functions_of(found[-1].value) if each not in functions]
    return found


def functions_of(value: Any) -> list[FunctionType]:
    """List the student's code behind a value: a function, or the methods of its class."""
    if isinstance(value, partial):
        return functions_of(value.func)
    owner = value.__self__ if inspect.ismethod(value) else value
    members = vars(owner if inspect.isclass(owner) else type(owner)).values()
    functions = [inspect.unwrap(each) for each in (value, *members) if callable(each)]
    return [
        each
        for each in filter(inspect.isfunction, functions)
        if each.__code__.co_filename == "<string>"  # as from `exec`
        or not is_library(each.__code__.co_filename)
    ]
