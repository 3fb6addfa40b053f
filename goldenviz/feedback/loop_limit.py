"""End a loop in a student's code that never would.

Python calls a tracer as each function starts. If it returns a function, Python calls that one at
each of the function's lines, when it raises, and when it returns. See `sys.settrace`.
"""

import dis
from functools import lru_cache
from types import CodeType, FrameType
from typing import Any

from .source import is_library


class CutOff(BaseException):
    """Ends a search that would never stop. `except Exception` in its code can't swallow this."""


class LoopLimit:
    """Counts the turns that the student's code takes between probes, to catch an endless loop."""

    def __init__(self, search_file: str | None, most_turns: int) -> None:
        self._search_file = search_file
        self._most_turns = most_turns
        self._imports = 0
        self.turns = 0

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
                self.turns += 1
            if self.turns > self._most_turns and event == "line":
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

    def _cut_off(self, frame: FrameType) -> None:
        # A bare `except:` would swallow this, and Python would then stop tracing. So it waits a
        # while for a line that is outside every `try`.
        if not _is_in_try(frame.f_code, frame.f_lasti) or self.turns > self._most_turns + 100:
            raise CutOff(f"it looped {self._most_turns:,} times without calling f")


@lru_cache(maxsize=100)
def _empty_loops(code: CodeType) -> list[int]:
    """Jumps to themselves, as in `while True: pass`. Python 3.11 reports no line for these."""
    jumps = [each for each in dis.get_instructions(code) if "JUMP" in each.opname]
    return [jump.offset for jump in jumps if jump.argval == jump.offset]


def _is_in_try(code: CodeType, offset: int) -> bool:
    handlers = getattr(dis.Bytecode(code), "exception_entries", [])
    return any(handler.start <= offset < handler.end for handler in handlers)
