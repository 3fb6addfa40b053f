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

from ..run import Probe
from ..search import inputs
from ..search.inputs import Function, Interval
from ..search.true_curve import take_probe
from .loop_limit import CutOff as CutOff
from .loop_limit import LoopLimit
from .source import Global, file_of, globals_read_by
from .tracer import LineRun, LineTracer, Numbers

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
    handed: list[float | None]  # for each probe, the very float that stands for what f was given
    probe_lines: list[str]  # for each probe, the student's line that called f
    lines: list[LineRun]
    last: LineRun | None  # where the search returned, raised or was cut off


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

    The ends keep their types, since a search may fail only on whole numbers.
    The search makes progress while it probes new places, to within a fifth of `tol`.
    With `follow`, each line is noted too, and what the search prints goes to that line's note.
    """
    # Each float is a new object, which no variable holds until it is given it.
    given = [1.0 * end if isinstance(end, float) else end for end in (a, b)]
    a, b = start = inputs.interval(*given)
    probes: list[Probe] = []
    handed, probe_lines, failures = [], [], []
    output, numbers = io.StringIO(), Numbers()
    tracer = LineTracer(file_of(search), max_turns, probes, output, numbers)
    limit = tracer if follow else LoopLimit(file_of(search), max_turns)
    resolution = (tol or (b - a) * 1e-8) / 5 + sys.float_info.min
    visited = set()
    one_at_a_time = threading.Lock()  # a search may probe from several threads

    def read(x: Any) -> float:
        if len(probes) == max_probes:
            raise CutOff(f"it was still going after {max_probes:,} evaluations")
        number = numbers.convert(x)
        place = inputs.finite_number("The x passed to f", x if number is None else number)
        probe = take_probe(f, place, len(probes) + 1)
        probes.append(probe)
        handed.append(number)
        probe_lines.append(tracer.running)
        cell = min(max(place, a), b) // resolution
        limit.note_probe(probe.seconds, is_progress=cell not in visited)
        visited.add(cell)
        return probe.value

    def recording_f(x: Any) -> Any:
        with _tracing(None), one_at_a_time:  # f may loop for as long as it likes
            try:
                if getattr(x, "size", 1) > 1 and hasattr(x, "astype"):  # a numpy array of places
                    values = x.astype(float)
                    values.flat = [read(each) for each in x.flat]
                    return values
                return read(x)
            except (Exception, CutOff) as failure:
                failures.append(failure)
                raise

    answer, error = None, None
    try:
        with (
            redirect_stdout(output) if follow else nullcontext(),
            _without_sleeping(search, limit.on_call),
            _tracing(limit.on_call),
        ):
            answer = call(recording_f, *given)
    except (Exception, CutOff, SystemExit) as raised:
        error = raised
        tracer.stop(raised)

    if failures and isinstance(failures[-1], CutOff):  # even if a bare `except:` swallowed it
        error = failures[-1]
    elif isinstance(error, RecursionError) and _is_in_search(error):
        error = CutOff("it kept calling itself")
    f_failed = isinstance(error, Exception) and error in failures
    return Recording(
        start,
        tuple(probes),
        answer,
        error,
        f_failed,
        handed,
        probe_lines,
        tracer.lines,
        tracer.last,
    )


def _is_in_search(error: RecursionError) -> bool:
    """Whether most of the calls that piled up were the search's, rather than f's own."""
    modules = [frame.f_globals for frame, _ in traceback.walk_tb(error.__traceback__)]
    in_f = [i for i, names in enumerate(modules) if names is vars(inputs)]
    return not in_f or in_f[0] > len(modules) / 2
