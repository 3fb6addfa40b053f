"""Call someone's search with an f that notes every call, and cut it off if it would never stop.

Loops are counted through `sys.settrace`. That needs no thread or signal, which Pyodide lacks.
"""

import dis
import sys
import threading
import time
import traceback
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, contextmanager, redirect_stdout
from functools import lru_cache
from inspect import Parameter
from time import perf_counter
from types import CodeType, FrameType
from typing import Any, NamedTuple

from ..run import Probe
from ..search import inputs
from ..search.formatting import cut_short
from ..search.inputs import Function, Interval
from ..search.true_curve import take_probe
from .source import Global, is_library, list_functions, list_globals_read
from .tracer import LineRun, LineTracer
from .values import format_answer

Search = Callable[..., Any]

MAX_TURNS = 100_000  # of its loops, between one probe and the next


class CutOff(BaseException):
    """Ends a search that would never stop. `except Exception` in its code can't swallow this."""


class TimedOut(CutOff):
    """Ends a slow search that has stopped making progress."""


class Recording(NamedTuple):
    """The probes of someone's search, and what it returned or what ended it."""

    f: Function
    start: Interval
    maximize: bool
    probes: tuple[Probe, ...]
    answer: Any
    answer_text: str  # written at once, since the next run may change the very object
    error: BaseException | None  # an Exception, a SystemExit or a CutOff
    f_failed: bool  # whether the error came from a call of f
    last_x: float | None  # what f was last given. If f failed, no probe says that
    # The rest is for the trace, and needs `follow`.
    handed: list[float | None]  # for each probe, the very float that stands for what f was given
    lines: list[LineRun]
    last: LineRun | None  # where the search returned, raised or was cut off

    @property
    def ending(self) -> str:
        """How the search ended, as a clause."""
        error = self.error
        if error is None:
            return f"the search returned {self.answer_text}"
        if isinstance(error, CutOff):
            return f"we stopped the search, because {error}"
        raiser = "the call of f" if self.f_failed else "the search"
        said = cut_short(" ".join(str(error).split()), 200)
        return f"{raiser} raised {type(error).__name__}: {said}".rstrip(".: ")


class Caller(NamedTuple):
    """A search, and how to call it."""

    search: Search
    parameters: dict[str, Parameter]
    # The parameter's name for each role that has one: "f", "a" and "b" or else "interval", "tol",
    # "maximize" and "minimize".
    roles: dict[str, str]
    extras: dict[str, Any]  # the values of other parameters, such as an iteration cap
    takes_width: bool  # whether it has a tolerance, and not a relative one
    global_f: Global | None = None  # the function that it searches, if no parameter takes one

    def needs(self, role: str) -> bool:
        """Tell whether it has a parameter for this role, with no default."""
        return role in self.roles and is_required(self.parameters[self.roles[role]])

    def _call(
        self, f: Function, a: float, b: float, tol: float | None, maximize: bool | None
    ) -> Any:
        """Give each parameter its value, and return the search's answer."""
        by_role = {"f": f, "a": a, "b": b, "interval": [a, b]}  # a search may change the list
        if tol or self.needs("tol"):
            by_role["tol"] = tol or (b - a) / 1000
        if maximize is not None or self.needs("maximize") or self.needs("minimize"):
            by_role |= {"maximize": bool(maximize), "minimize": not maximize}
        keywords = {name: by_role[role] for role, name in self.roles.items() if role in by_role}
        keywords |= self.extras

        # By position for as long as possible, since a decorator may pass on nothing but *args.
        arguments = []
        for name, p in self.parameters.items():
            if p.kind is p.KEYWORD_ONLY or (name not in keywords and p.kind != p.POSITIONAL_ONLY):
                break
            arguments.append(keywords.pop(name, p.default))

        return _exhaust(self.search(*arguments, **keywords))

    def record(
        self,
        f: Function,
        a: float,
        b: float,
        tol: float | None,
        maximize: bool | None,
        max_probes: int,
        max_turns: int = MAX_TURNS,
        follow: bool = True,
    ) -> Recording:
        """Run the search with an f that notes each probe.

        None leaves `tol` or `maximize` at the search's own default. With no default, it is given a
        thousandth of the width, and is told to minimize.
        With `follow`, each line is noted too, and what the search prints goes to that line's note.
        """
        # The ends keep their types, since a search may fail only on ints. Each float is a new
        # object, which no variable holds until it is given it.
        left, right = (1.0 * end if isinstance(end, float) else end for end in (a, b))
        a, b = inputs.interval(left, right)
        probes: list[Probe] = []
        handed, failures, last_x = [], [], None
        tracer = LineTracer()
        limit = _LoopLimit(self.search, max_turns, tracer if follow else None)
        # A probe is progress if it is at a new point, to within a fifth of tol.
        resolution = (tol or (b - a) * 1e-8) / 5 + sys.float_info.min
        one_at_a_time = threading.Lock()  # a search may probe from several threads

        def evaluate(x: Any) -> Any:
            nonlocal last_x
            if getattr(x, "size", 1) > 1:  # a numpy array of points
                values = x.astype(float)
                values.flat = list(map(evaluate, x.flat))
                return values
            if len(probes) == max_probes:
                raise CutOff(f"it was still running after {max_probes:,} evaluations")
            number = tracer.copier.to_float(x)
            last_x = number or inputs.real(x)
            point = inputs.finite_number("The x passed to f", number or x)
            probe = take_probe(f, point, len(probes) + 1)
            probes.append(probe)
            handed.append(number)
            tracer.evaluations += 1
            limit.note_probe(min(max(point, a), b) // resolution, probe.seconds)
            return probe.value

        def recording_f(x: Any) -> Any:
            with _tracing(None), one_at_a_time:  # f may loop for as long as it likes
                try:
                    return evaluate(x)
                except BaseException as failure:
                    failures.append(failure)
                    raise

        def sleep_unless_traced(seconds: float, sleep: Any = time.sleep) -> None:
            """Skip the search's pauses, which nobody sees. f and other threads still sleep."""
            if sys.gettrace() != limit.on_call:
                sleep(seconds)

        answer, error = None, None
        with ExitStack() as stack:
            for name in [*list_globals_read(self.search), Global(vars(time), "sleep")]:
                if name.value is time.sleep:
                    stack.enter_context(name.bound_to(sleep_unless_traced))
            if global_f := self.global_f:
                stack.enter_context(global_f.bound_to(_make_stand_in(global_f, recording_f)))
            if follow:
                stack.enter_context(redirect_stdout(tracer.output))
            try:
                with _tracing(limit.on_call):
                    answer = self._call(recording_f, left, right, tol, maximize)
            except (Exception, CutOff, SystemExit) as raised:
                error = raised
                tracer.stop()

        if failures and isinstance(failures[-1], CutOff):  # even if a bare `except:` swallowed it
            error = failures[-1]
        elif isinstance(error, RecursionError) and _is_in_search(error):
            error = CutOff("it kept calling itself")
        f_failed = isinstance(error, Exception) and error in failures
        return Recording(
            f,
            (a, b),
            bool(maximize),
            tuple(probes),
            answer,
            format_answer(answer),
            error,
            f_failed,
            last_x,
            handed,
            tracer.lines,
            tracer.last,
        )


def is_required(parameter: Parameter) -> bool:
    return parameter.default is parameter.empty


def _make_stand_in(global_f: Global, f: Function) -> Function:
    """Wrap f to take a global function's place. f may be written in terms of that function."""
    original = global_f.value

    def stand_in(x: Any) -> Any:
        with global_f.bound_to(original):
            return f(x)

    return stand_in


def _exhaust(result: Any) -> Any:
    """Run a generator to its end. Its answer is what it returns, or else its last item."""
    last = None
    while isinstance(result, Generator):
        try:
            last = next(result)
        except StopIteration as end:
            return last if end.value is None else end.value
    return result


def _is_in_search(error: RecursionError) -> bool:
    """Tell whether the calls that piled up were the search's, rather than f's own."""
    codes = [frame.f_code for frame, _ in traceback.walk_tb(error.__traceback__)]
    return inputs.evaluate.__code__ not in codes[: len(codes) // 2]


@contextmanager
def _tracing(on_call: Any) -> Iterator[None]:
    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(previous)


class _LoopLimit:
    """Ends an endless loop: a quick one by its turns between probes, a slow one by the clock."""

    def __init__(self, search: Search, max_turns: int, tracer: LineTracer | None) -> None:
        # The search's own file is followed, even if it is a library's.
        functions = list_functions(search, in_libraries=True)
        self._files = [function.__code__.co_filename for function in functions[:1]]
        self._max_turns = max_turns
        self._tracer = tracer
        self._imports = 0  # that are under way. Nothing that an import runs is followed
        self._turns = 0
        self._points: set[float] = set()
        self._seconds = 0.0  # since the last progress
        self._last_tick = perf_counter()

    def note_probe(self, point: float, seconds: float) -> None:
        """Note a call of f. The time that f took is not held against the search."""
        self._turns = 0
        self._last_tick += seconds
        if point not in self._points:
            self._points.add(point)
            self._seconds = 0

    def on_call(self, frame: FrameType, event: str, arg: Any) -> Any:
        """Return what Python should call at each event of a function that is starting, if any."""
        code = frame.f_code
        if code.co_name == "<module>":
            self._imports += 1
            return self._on_import_event
        # Python writes some functions itself, such as a dataclass's, and calls them "<string>".
        is_foreign = code.co_filename == "<string>" or is_library(code.co_filename)
        if self._imports or (is_foreign and code.co_filename not in self._files):
            return None
        empty_loops = _find_empty_loops(code)
        frame.f_trace_opcodes = bool(empty_loops)
        last_instruction = -1

        def on_event(frame: FrameType, event: str, arg: Any) -> Any:
            nonlocal last_instruction
            if event == "opcode":
                if frame.f_lasti not in empty_loops:
                    return on_event
                event = "line"
            loops_back = event == "line" and frame.f_lasti <= last_instruction
            if self._tracer:
                self._tracer.note(frame, event, arg, loops_back)
            if loops_back or event == "call":  # a function may call itself without end, too
                self._count_turn()
            if event == "line":
                last_instruction = frame.f_lasti
                self._check(frame)
            return on_event

        return on_event(frame, event, arg)

    def _on_import_event(self, frame: FrameType, event: str, arg: Any) -> Any:
        frame.f_trace_lines = False
        if event == "return":
            self._imports -= 1
        return self._on_import_event

    def _count_turn(self) -> None:
        now = perf_counter()
        self._turns += 1
        # A turn counts for a second at most. A slow import or a first plot is no sign of a loop.
        self._seconds += min(now - self._last_tick, 1)
        self._last_tick = now

    def _check(self, frame: FrameType) -> None:
        """Raise CutOff if the search has used up its turns or its time."""
        turns_over = self._turns - self._max_turns
        # It gets 3 seconds, and up to 3 more as it makes probes, since a plot may replay them.
        seconds_over = self._seconds - 3 - min(0.15 * len(self._points), 3)
        if turns_over <= 0 and seconds_over <= 0:
            return
        # A bare `except:` would swallow this, and Python would then stop tracing. So it waits a
        # while for a line that is outside every `try`.
        if turns_over <= 100 and seconds_over < 2 and _is_in_try(frame):
            return
        if turns_over > 0:
            raise CutOff(f"it looped {self._max_turns:,} times without calling f")
        raise TimedOut("it ran for several seconds without making progress")


@lru_cache(maxsize=100)
def _find_empty_loops(code: CodeType) -> list[int]:
    """Find jumps to themselves, as in `while True: pass`. Python 3.11 reports no line for these."""
    instructions = dis.get_instructions(code)
    return [it.offset for it in instructions if "JUMP" in it.opname and it.argval == it.offset]


def _is_in_try(frame: FrameType) -> bool:
    handlers = getattr(dis.Bytecode(frame.f_code), "exception_entries", [])
    return any(handler.start <= frame.f_lasti < handler.end for handler in handlers)
