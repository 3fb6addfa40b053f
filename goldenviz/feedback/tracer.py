"""Note each line of a student's code as Python runs it, with the variables just after it."""

import ast
import inspect
import io
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from types import CodeType, FrameType
from typing import Any, Literal, NamedTuple

from .source import Source, list_global_names, read_source
from .values import Copier

MAX_LINES = 20_000

# A float is kept as the very object that the search held. What is not a number becomes a few words.
Value = float | str

# What a line did: it began its function, ran, called another function of the student's,
# returned, or was where the search ended with an error or was cut off.
Kind = Literal["began", "ran", "called", "returned", "stopped"]


class Variable(NamedTuple):
    """A name such as `c`, or a part of one, such as `x[1]` or `self.a`."""

    function: str
    name: str


@dataclass
class LineRun:
    """One run of one line, and how things stood just after it."""

    kind: Kind
    code: CodeType
    source: Source
    number: int
    depth: int  # 1 in the search itself, 2 in a function that it calls, and so on
    variables: dict[Variable, Value]
    evaluations: int
    printed: str
    next_number: int | None  # the line that ran next in this function


@dataclass
class _Call:
    """A function of the student's that has started, and has not yet returned."""

    frame: FrameType
    source: Source
    number: int  # the line that is running
    event: str = "call"  # the latest that Python has reported in it


class LineTracer:
    """Turns the events of `sys.settrace` into LineRuns, up to MAX_LINES of them."""

    def __init__(self) -> None:
        self.lines: list[LineRun] = []
        self.last: LineRun | None = None  # where the search returned, raised or was cut off
        self.evaluations = 0  # whoever calls f keeps this up to date
        self.output = io.StringIO()  # what has been printed since the last line
        self.copier = Copier()
        self._calls: list[_Call] = []
        self._read_source = cache(read_source)
        self._error: BaseException | None = None
        self._raised_at: LineRun | None = None

    def note(self, frame: FrameType, event: str, arg: Any, loops_back: bool) -> None:
        """Note that a function starts, reaches a line, raises or returns."""
        if event == "call":
            self._begin(frame)
        if not self._calls or self._calls[-1].frame is not frame:
            return
        call = self._calls[-1]
        if event == "line":
            number = call.source.span(frame.f_lineno or call.number)[0]
            # From Python 3.12 a comprehension loops within its line, but that line runs only once.
            is_loop = isinstance(call.source.statements.get(number), ast.While | ast.For | None)
            if call.event != "call" and (number != call.number or (loops_back and is_loop)):
                self._keep("ran", number)
            call.number = number
        elif event == "exception" and arg[1] is not self._error:  # this is where it came from
            self._error, self._raised_at = arg[1], self._snapshot("stopped")
        elif event == "return":
            if call.event != "exception":
                self._end_at(self._snapshot("returned"))
            self._calls.pop()
        call.event = event

    def stop(self) -> None:
        """Note the line at which an error ended the search."""
        # If calls remain, the loop limit raised it, and Python has reported nothing since.
        stopped = self._snapshot("stopped") if self._calls else self._raised_at
        if stopped:
            self._end_at(stopped)

    def _begin(self, frame: FrameType) -> None:
        code = frame.f_code
        if self._calls:
            if code.co_name.startswith("<"):
                return  # a lambda or a comprehension is a part of the line that uses it
            self._keep("called")
        source = self._read_source(code.co_filename)
        self._calls.append(_Call(frame, source, source.span(frame.f_lineno)[0]))
        is_resumed = code.co_flags & inspect.CO_GENERATOR and frame.f_lineno != code.co_firstlineno
        if not is_resumed:
            self._keep("began")

    def _keep(self, kind: Kind, next_number: int | None = None) -> None:
        if len(self.lines) < MAX_LINES:  # a snapshot is costly, so none is taken in vain
            self.lines.append(self._snapshot(kind, next_number))

    def _end_at(self, line: LineRun) -> None:
        self.last = line
        if len(self.lines) < MAX_LINES:
            self.lines.append(line)

    def _snapshot(self, kind: Kind, next_number: int | None = None) -> LineRun:
        printed = self.output.getvalue()
        self.output.seek(0)
        self.output.truncate()
        call = self._calls[-1]
        where = call.frame.f_code, call.source, call.number, len(self._calls)
        return LineRun(kind, *where, self._copy_variables(), self.evaluations, printed, next_number)

    def _copy_variables(self) -> dict[Variable, Value]:
        """Copy each running function's own variables, and the global numbers that it uses.

        A caller's variables stay in view, unless a function that it has called uses their names.
        """
        variables = {}
        hidden: set[str] = set()
        frames: dict[CodeType, FrameType] = {}
        for call in reversed(self._calls):  # of a recursion, only the innermost call counts
            frames.setdefault(call.frame.f_code, call.frame)
        for code, frame in frames.items():
            values = dict(frame.f_locals)
            for name in list_global_names(code):
                if self.copier.to_float(frame.f_globals.get(name)) is not None:
                    values[name] = frame.f_globals[name]
            for name, value in values.items():
                if name not in hidden and not name.startswith("__"):
                    with suppress(Exception):  # a half-built object must not end the trace
                        for part, copy in self.copier.copy(name, value).items():
                            variables[Variable(code.co_name, part)] = copy
            hidden.update(values, code.co_varnames, code.co_cellvars)
        return variables
