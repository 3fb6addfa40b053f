"""Note each line of a student's code as Python runs it, with the variables just after it."""

import inspect
import io
from collections.abc import Sized
from dataclasses import dataclass, replace
from types import CodeType, FrameType
from typing import Any, Literal

from .loop_limit import LoopLimit
from .source import Source, SourceLine, read_source
from .variables import Numbers, Value, Variable, names_in, parts_of, variables_of

MOST_LINES = 20_000
_LONGEST_PRINT = 200

# What a line did: it began its function, ran, called another function of the student's,
# returned, or was where the search ended with an error or was cut off.
Kind = Literal["began", "ran", "called", "returned", "stopped"]


@dataclass(frozen=True)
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
    next_number: int | None = None  # the line that ran next in this function
    result: dict[str, Value] | None = None  # the parts of what it returned

    @property
    def source_line(self) -> SourceLine:
        return SourceLine(self.number, self.source.line(self.number).strip(), self.code.co_name)


@dataclass
class _Call:
    """A function of the student's that has started, and has not yet returned."""

    frame: FrameType
    source: Source
    number: int  # the line that is running
    has_run: bool = False  # false until its first line
    is_raising: bool = False


class LineTracer(LoopLimit):
    """It limits loops, and also notes each line once it has run, up to MOST_LINES of them."""

    def __init__(
        self,
        search_file: str | None,
        max_turns: int,
        probes: Sized,
        output: io.StringIO,
        numbers: Numbers,
    ) -> None:
        super().__init__(search_file, max_turns)
        self.lines: list[LineRun] = []
        self.last: LineRun | None = None  # where the search returned, raised or was cut off
        self._numbers = numbers
        self._probes = probes
        self._output = output
        self._calls: list[_Call] = []
        self._sources: dict[str, Source] = {}
        self._raised: tuple[BaseException, LineRun] | None = None

    @property
    def running(self) -> SourceLine | None:
        """The line that is running now."""
        if not self._calls:
            return None
        call = self._calls[-1]
        text = call.source.line(call.number).strip()
        return SourceLine(call.number, text, call.frame.f_code.co_name)

    def note(self, frame: FrameType, event: str, arg: Any, loops_back: bool) -> None:
        if event == "call":
            self._begin(frame)
            return
        if not self._calls or self._calls[-1].frame is not frame:
            return
        call = self._calls[-1]
        if event == "exception":
            call.is_raising = True
            if self._raised is None or self._raised[0] is not arg[1]:  # this is where it came from
                self._raised = arg[1], self._line_run("stopped")
        elif event == "return":
            if not call.is_raising:
                result = parts_of("", arg, self._numbers)
                self.last = replace(self._line_run("returned"), result=result)
                self._keep(self.last)
            self._calls.pop()
        else:
            self._reach_line(call, frame.f_lineno or call.number, loops_back)

    def stop(self, error: BaseException) -> None:
        """Note the line at which this error ended the search."""
        if self._calls:  # the tracer raised it, and Python has told it nothing since
            self.last = self._line_run("stopped")
        elif self._raised:
            self.last = self._raised[1]
        if self.last and self.last.kind == "stopped":
            self._keep(self.last)

    def _begin(self, frame: FrameType) -> None:
        code = frame.f_code
        if self._calls and code.co_name.startswith("<"):
            return  # a lambda or a comprehension is a part of the line that uses it
        if self._calls and self._has_room:
            self._keep(self._line_run("called"))
        if code.co_filename not in self._sources:
            self._sources[code.co_filename] = read_source(code.co_filename)
        source = self._sources[code.co_filename]
        number = frame.f_lineno
        while source.line(number).lstrip().startswith("@"):
            number += 1
        self._calls.append(_Call(frame, source, source.span(number)[0]))
        is_resumed = code.co_flags & inspect.CO_GENERATOR and frame.f_lineno != code.co_firstlineno
        if self._has_room and not is_resumed:
            self._keep(self._line_run("began"))

    def _reach_line(self, call: _Call, number: int, loops_back: bool) -> None:
        first = call.source.span(number)[0]
        # From Python 3.12 a comprehension loops within its line, but that line runs only once.
        runs_again = loops_back and call.source.may_repeat(number)
        if call.has_run and (first != call.number or runs_again) and self._has_room:
            self._keep(replace(self._line_run("ran"), next_number=first))
        call.number = first
        call.has_run = True
        call.is_raising = False

    @property
    def _has_room(self) -> bool:
        return len(self.lines) < MOST_LINES

    def _keep(self, line: LineRun) -> None:
        if self._has_room:
            self.lines.append(line)

    def _line_run(self, kind: Kind) -> LineRun:
        # A caller's variables stay in view, unless a function that it has called uses their names.
        variables: dict[Variable, Value] = {}
        hidden: set[str] = set()
        seen: set[CodeType] = set()
        for call in reversed(self._calls):
            code = call.frame.f_code
            if code not in seen:
                seen.add(code)
                variables |= variables_of(call.frame, hidden, self._numbers)
                hidden |= names_in(code)

        printed = self._output.getvalue()[:_LONGEST_PRINT]
        self._output.seek(0)
        self._output.truncate()
        call = self._calls[-1]
        where = call.frame.f_code, call.source, call.number, len(self._calls)
        return LineRun(kind, *where, variables, len(self._probes), printed)
