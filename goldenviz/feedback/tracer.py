"""Note each line of a student's code as Python runs it, with the variables just after it.

The variables are copied without calling any of the student's code.
"""

import inspect
import io
import math
from collections.abc import Sized
from contextlib import suppress
from dataclasses import dataclass, replace
from numbers import Number
from types import CodeType, FrameType, ModuleType
from typing import Any, Literal, NamedTuple

from ..search.formatting import plural
from ..search.inputs import real
from .loop_limit import LoopLimit
from .source import Source, global_names_in, read_source

# A float is kept as the very object that the search held. What is not a number becomes a few words.
Value = float | str

_MAX_ITEMS = 4
_MAX_FIELDS = 12
_DEEPEST = 2  # as in self.x[0]
_LONGEST_TEXT = 20

MAX_LINES = 20_000
_LONGEST_PRINT = 200

# What a line did: it began its function, ran, called another function of the student's,
# returned, or was where the search ended with an error or was cut off.
Kind = Literal["began", "ran", "called", "returned", "stopped"]


class Variable(NamedTuple):
    """A name such as `c`, or a part of one, such as `x[1]` or `self.a`."""

    function: str
    name: str


class Numbers:
    """Turns numbers of any type into floats.

    The trace tells variables apart by identity, so one object always gives the very same float.
    """

    def __init__(self) -> None:
        self._known: dict[int, tuple[Any, float | None]] = {}  # it keeps each object, and so its id

    def convert(self, value: Any) -> float | None:
        """Return the float for this value, or None if it is not a real number."""
        if isinstance(value, float):
            return value
        # SymPy's exact numbers, such as sqrt(5), are expressions.
        if not isinstance(value, Number) and not type(value).__module__.startswith("sympy."):
            return None
        if id(value) not in self._known:
            self._known[id(value)] = value, self._evaluate(value)
        return self._known[id(value)][1]

    def _evaluate(self, value: Any) -> float | None:
        if not (getattr(value, "is_Add", False) or getattr(value, "is_Mul", False)):
            return real(value)
        # An exact SymPy probe is made of earlier ones. float() would work them all out again.
        terms = [number for number in map(self.convert, value.args) if number is not None]
        if len(terms) < len(value.args):
            return None
        return sum(terms) if value.is_Add else math.prod(terms)


def variables_of(frame: FrameType, hidden: set[str], numbers: Numbers) -> dict[Variable, Value]:
    """The frame's own variables and the global numbers that it uses, except any named in hidden."""
    code = frame.f_code
    named = dict(frame.f_locals)
    for name in global_names_in(code):
        if numbers.convert(frame.f_globals.get(name)) is not None:
            named[name] = frame.f_globals[name]
    found: dict[str, Value] = {}
    for name, value in named.items():
        if name not in hidden and not name.startswith("__"):
            with suppress(Exception):  # an object that is half built must not end the trace
                found |= parts_of(name, value, numbers)
    return {Variable(code.co_name, name): value for name, value in found.items()}


def names_in(code: CodeType) -> set[str]:
    """Every name that may be a variable of this function."""
    return {*code.co_varnames, *code.co_cellvars, *code.co_freevars, *global_names_in(code)}


def parts_of(name: str, value: Any, numbers: Numbers, depth: int = 0) -> dict[str, Value]:
    """The value under its name or, if it is a short list or a small record, each part of it."""
    if value is None or isinstance(value, bool):
        return {name: str(value)}
    if isinstance(value, int) and abs(value) < 10**15:
        return {name: value}
    if isinstance(value, str):
        return {name: repr(value[:_LONGEST_TEXT])}
    if (number := numbers.convert(value)) is not None:
        return {name: number}
    if isinstance(value, ModuleType | type) or (callable(value) and name != "self"):
        return {}

    inside = _inside(value) if depth < _DEEPEST else None
    if not inside:
        is_sized = isinstance(value, list | tuple | dict | set) or _is_row(value)
        return {name: plural(len(value), "item") if is_sized else f"({type(value).__name__})"}
    parts: dict[str, Value] = {}
    for suffix, part in inside.items():
        parts |= parts_of(name + suffix, part, numbers, depth + 1)
    return parts


def _is_row(value: Any) -> bool:
    """Whether it is a numpy array with something to count."""
    return type(value).__name__ == "ndarray" and value.ndim > 0


def _inside(value: Any) -> dict[str, Any] | None:
    """Its parts, each under what follows the name to reach it. None if there are too many."""
    if hasattr(type(value), "_asdict"):
        return {f".{field}": part for field, part in value._asdict().items()}
    if isinstance(value, list | tuple) or _is_row(value):
        if len(value) > _MAX_ITEMS:
            return None
        return {f"[{index}]": part for index, part in enumerate(value)}
    if isinstance(value, dict):
        if len(value) > _MAX_FIELDS or not all(isinstance(key, str) for key in value):
            return None
        return {f"[{key!r}]": part for key, part in value.items()}
    fields = vars(value) if type(value).__dictoffset__ else {}
    if len(fields) > _MAX_FIELDS:
        return None
    return {f".{field}": part for field, part in fields.items() if field[:1] != "_"}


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


@dataclass
class _Call:
    """A function of the student's that has started, and has not yet returned."""

    frame: FrameType
    source: Source
    number: int  # the line that is running
    has_run: bool = False  # false until its first line
    is_raising: bool = False


class LineTracer(LoopLimit):
    """It limits loops, and also notes each line once it has run, up to MAX_LINES of them."""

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
    def running(self) -> str:
        """The line that is running now, or "" if none of the student's is."""
        return self._calls[-1].source.cite(self._calls[-1].number) if self._calls else ""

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
        return len(self.lines) < MAX_LINES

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
