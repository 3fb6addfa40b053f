"""Run someone's search with an f that notes every call, and cut it off if it would never stop."""

import io
import sys
import threading
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext, redirect_stdout
from dataclasses import dataclass
from typing import Any

from ..search import inputs
from ..search.inputs import Function, Interval
from ..search.record import Probe
from ..search.true_curve import take_probe
from .loop_limit import CutOff, LoopLimit
from .source import SourceLine, file_of
from .tracer import LineRun, LineTracer

__all__ = ["CutOff", "Recording", "Search", "record"]

Search = Callable[..., Any]


@dataclass(frozen=True)
class Recording:
    """The probes of someone's search, and what it returned or what ended it."""

    start: Interval
    probes: tuple[Probe, ...]
    answer: Any
    error: BaseException | None  # an Exception, a SystemExit or a CutOff
    f_failed: bool  # whether the error came from a call of f
    # The rest is for the trace, and needs `follow`.
    handed: tuple[Any, ...]  # for each probe, the very object that was handed to f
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

    def __init__(self, f: Function, most_probes: int) -> None:
        self._f = f
        self._most_probes = most_probes
        self._one_at_a_time = threading.Lock()  # a search may probe from several threads
        self.probes: list[Probe] = []
        self.handed: list[Any] = []
        self.failure: BaseException | None = None

    def read(self, x: Any) -> float:
        with self._one_at_a_time:
            try:
                if len(self.probes) == self._most_probes:
                    raise CutOff(f"it was still going after {self._most_probes:,} evaluations")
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


def record(
    search: Search,
    call: Callable[[Function, float, float], Any],
    f: Function,
    a: float,
    b: float,
    *,
    most_probes: int,
    most_turns: int,
    follow: bool = False,
) -> Recording:
    """Run `call(f, a, b)`, which runs `search`, with an f that notes each probe.

    With `follow`, each line is noted too, and what the search prints goes to that line's note.
    """
    meter = _Meter(f, most_probes)
    output = io.StringIO()
    tracer = LineTracer(file_of(search), most_turns, meter.probes, output) if follow else None
    limit = tracer or LoopLimit(file_of(search), most_turns)
    probe_lines: list[SourceLine | None] = []

    def recording_f(x: Any) -> Any:
        with _tracing(None):  # f may loop for as long as it likes
            if getattr(x, "size", 1) > 1 and hasattr(x, "astype"):  # a numpy array of places
                values = x.astype(float)
                values.flat = [recording_f(each) for each in x.flat]
                return values
            value = meter.read(x)
            probe_lines.append(tracer.running if tracer else None)
            limit.turns = 0
            return value

    start = 1.0 * a, 1.0 * b  # new objects, which no variable holds until it is given them
    answer, error = None, None
    try:
        with redirect_stdout(output) if follow else nullcontext(), _tracing(limit.on_call):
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
