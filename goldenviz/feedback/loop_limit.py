"""End a loop in a student's code that never would.

Python calls a tracer as each function starts. If it returns a function, Python calls that one at
each of the function's lines, when it raises, and when it returns. See `sys.settrace`.
"""

import dis
from functools import lru_cache
from time import perf_counter
from types import CodeType, FrameType
from typing import Any

from .source import is_library

# A search may go this long without progress, and a little longer for each step that it has made,
# since it may replay those in a plot.
_PATIENCE_SECONDS = 3.0
_SECONDS_PER_STEP, _MAX_STEPS_COUNTED = 0.15, 20
# No one turn counts for more than this. A slow import or a first plot is no sign of a loop.
_MAX_SECONDS_PER_TURN = 1.0


class CutOff(BaseException):
    """Ends a search that would never stop. `except Exception` in its code can't swallow this."""


class TimedOut(CutOff):
    """Ends a slow search that has stopped making progress."""


class LoopLimit:
    """Catches an endless loop: a quick one by its turns between probes, a slow one by the clock.

    It needs no thread and no signal, since Python in a browser has neither.
    """

    def __init__(self, search_file: str | None, max_turns: int) -> None:
        self._search_file = search_file
        self._max_turns = max_turns
        self._imports = 0
        self._turns = 0
        self._steps = 0
        self._seconds_left = _PATIENCE_SECONDS
        self._last_tick = perf_counter()

    def note_probe(self, seconds: float, is_progress: bool) -> None:
        """Note a call of f. The time that f took is not held against the search."""
        self._turns = 0
        self._last_tick += seconds
        if is_progress:
            self._steps = min(self._steps + 1, _MAX_STEPS_COUNTED)
            self._seconds_left = _PATIENCE_SECONDS + _SECONDS_PER_STEP * self._steps

    def on_call(self, frame: FrameType, event: str, arg: Any) -> Any:
        code = frame.f_code
        if code.co_name == "<module>":
            self._imports += 1
            return self._in_import
        is_own = code.co_filename == self._search_file or not is_library(code.co_filename)
        if self._imports or not is_own:
            return None
        empty_loops = _empty_loops(code)
        frame.f_trace_opcodes = bool(empty_loops)
        last_instruction = -1

        def on_event(frame: FrameType, event: str, arg: Any) -> Any:
            nonlocal last_instruction
            loops_back = False
            if event == "opcode":
                if frame.f_lasti not in empty_loops:
                    return on_event
                event = "line"
            if event == "line":
                loops_back = frame.f_lasti <= last_instruction
                last_instruction = frame.f_lasti
            self.note(frame, event, arg, loops_back)
            if loops_back or event == "call":  # a function may call itself without end, too
                self._count_turn()
            if event == "line" and (self._turns > self._max_turns or self._seconds_left < 0):
                self._cut_off(frame)
            return on_event

        return on_event(frame, event, arg)

    def note(self, frame: FrameType, event: str, arg: Any, loops_back: bool) -> None:
        """`LineTracer` writes the event down. A limit alone has no need to."""

    def _in_import(self, frame: FrameType, event: str, arg: Any) -> Any:
        frame.f_trace_lines = False
        if event == "return":
            self._imports -= 1
        return self._in_import

    def _count_turn(self) -> None:
        now = perf_counter()
        self._turns += 1
        self._seconds_left -= min(now - self._last_tick, _MAX_SECONDS_PER_TURN)
        self._last_tick = now

    def _cut_off(self, frame: FrameType) -> None:
        # A bare `except:` would swallow this, and Python would then stop tracing. So it waits a
        # while for a line that is outside every `try`.
        may_wait = self._turns <= self._max_turns + 100 and self._seconds_left > -2
        if may_wait and _is_in_try(frame.f_code, frame.f_lasti):
            return
        if self._turns > self._max_turns:
            raise CutOff(f"it looped {self._max_turns:,} times without calling f")
        raise TimedOut("it went on for several seconds without getting any further")


@lru_cache(maxsize=100)
def _empty_loops(code: CodeType) -> list[int]:
    """Jumps to themselves, as in `while True: pass`. Python 3.11 reports no line for these."""
    jumps = [each for each in dis.get_instructions(code) if "JUMP" in each.opname]
    return [jump.offset for jump in jumps if jump.argval == jump.offset]


@lru_cache(maxsize=100)
def _is_in_try(code: CodeType, offset: int) -> bool:
    handlers = getattr(dis.Bytecode(code), "exception_entries", [])
    return any(handler.start <= offset < handler.end for handler in handlers)
