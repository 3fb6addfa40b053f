"""Run someone's search with an f that notes every call, and cut it off if it would never stop."""

import io
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext, redirect_stdout
from dataclasses import dataclass
from typing import Any

from ..search import inputs
from ..search.inputs import Function, Interval
from ..search.record import Probe
from ..search.true_curve import take_probe
from .global_names import Global, globals_read_by
from .loop_limit import CutOff, LoopLimit
from .source import SourceLine, file_of
from .tracer import LineRun, LineTracer
from .variables import Numbers

__all__ = ["CutOff", "Recording", "Search", "record"]

Search = Callable[..., Any]

MAX_TURNS = 100_000  # of its loops, between one probe and the next


@dataclass(frozen=True)
class Recording:
    """The probes of someone's search, and what it returned or what ended it."""

    start: Interval
    probes: tuple[Probe, ...]
    answer: Any
    error: BaseException | None  # an Exception, a SystemExit or a CutOff
    f_failed: bool  # whether the error came from a call of f
    # The rest is for the trace, and needs `follow`.
    handed: tuple[Any, ...]  # for each probe, the very float that stands for what f was given
    probe_lines: tuple[SourceLine | None, ...]
    lines: tuple[LineRun, ...]
    last: LineRun | None

    def line_of(self, probe_number: int) -> SourceLine | None:
        """The student's line that called f for this probe."""
        return self.probe_lines[probe_number - 1]

    @property
    def last_line(self) -> SourceLine | None:
        """Where the search returned, raised or was cut off."""
        return self.last.source_line if self.last else None


class _Meter:
    """Stands between a search and f."""

    def __init__(self, f: Function, max_probes: int) -> None:
        self._f = f
        self._max_probes = max_probes
        self._one_at_a_time = threading.Lock()  # a search may probe from several threads
        self.probes: list[Probe] = []
        self.handed: list[Any] = []
        self.failure: BaseException | None = None

    def read(self, x: Any) -> float:
        with self._one_at_a_time:
            try:
                if len(self.probes) == self._max_probes:
                    raise CutOff(f"it was still going after {self._max_probes:,} evaluations")
                place = inputs.finite_number("The x passed to f", x)
                probe = take_probe(self._f, place, len(self.probes) + 1)
            except (Exception, CutOff) as error:
                self.failure = error
                raise
            self.probes.append(probe)
            self.handed.append(x)
            return probe.value


@contextmanager
def _tracing(on_call: Any) -> Iterator[None]:
    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(previous)


@contextmanager
def _without_sleeping(search: Search, on_call: Any) -> Iterator[None]:
    """Skip the search's pauses, which nobody sees. f and other threads still sleep."""
    sleep = time.sleep

    def sleep_unless_traced(seconds: float) -> None:
        if sys.gettrace() != on_call:
            sleep(seconds)

    with ExitStack() as stack:
        for each in [Global(vars(time), "sleep"), *globals_read_by(search)]:
            if each.value is sleep:
                stack.enter_context(each.bound_to(sleep_unless_traced))
        yield


def record(
    search: Search,
    call: Callable[[Function, float, float], Any],
    f: Function,
    a: float,
    b: float,
    tol: float | None,
    *,
    max_probes: int,
    max_turns: int = MAX_TURNS,
    follow: bool = False,
) -> Recording:
    """Run `call(f, a, b)`, which runs `search`, with an f that notes each probe.

    The search makes progress while it probes new places, to within a fifth of `tol`.
    With `follow`, each line is noted too, and what the search prints goes to that line's note.
    """
    meter = _Meter(f, max_probes)
    output, numbers = io.StringIO(), Numbers()
    tracer = (
        LineTracer(file_of(search), max_turns, meter.probes, output, numbers) if follow else None
    )
    limit = tracer or LoopLimit(file_of(search), max_turns)
    probe_lines: list[SourceLine | None] = []
    resolution = max((tol or (b - a) * 1e-8) / 5, sys.float_info.min)
    visited: set[float] = set()

    def recording_f(x: Any) -> Any:
        with _tracing(None):  # f may loop for as long as it likes
            if getattr(x, "size", 1) > 1 and hasattr(x, "astype"):  # a numpy array of places
                values = x.astype(float)
                values.flat = [recording_f(each) for each in x.flat]
                return values
            number = numbers.convert(x)
            value = meter.read(x if number is None else number)
            probe_lines.append(tracer.running if tracer else None)
            probe = meter.probes[-1]
            cell = min(max(probe.x, a), b) // resolution
            limit.note_probe(probe.seconds, is_progress=cell not in visited)
            visited.add(cell)
            return value

    start = 1.0 * a, 1.0 * b  # new objects, which no variable holds until it is given them
    answer, error = None, None
    try:
        with (
            redirect_stdout(output) if follow else nullcontext(),
            _without_sleeping(search, limit.on_call),
            _tracing(limit.on_call),
        ):
            answer = call(recording_f, *start)
    except (Exception, CutOff, SystemExit) as raised:
        error = raised
        if tracer:
            tracer.stop(raised)

    ended_by: BaseException | None = error
    if isinstance(meter.failure, CutOff):  # even if a bare `except:` swallowed it
        ended_by = meter.failure
    elif isinstance(error, RecursionError) and _is_in_search(error):
        ended_by = CutOff("it kept calling itself")
    return Recording(
        start=start,
        probes=tuple(meter.probes),
        answer=answer,
        error=ended_by,
        f_failed=isinstance(ended_by, Exception) and ended_by is meter.failure,
        handed=tuple(meter.handed),
        probe_lines=tuple(probe_lines),
        lines=tuple(tracer.lines) if tracer else (),
        last=tracer.last if tracer else None,
    )


def _is_in_search(error: RecursionError) -> bool:
    """Whether most of the calls that piled up were the search's, rather than f's own."""
    modules = [frame.f_globals for frame, _ in traceback.walk_tb(error.__traceback__)]
    in_f = [i for i, names in enumerate(modules) if names is vars(inputs)]
    return not in_f or in_f[0] > len(modules) / 2
