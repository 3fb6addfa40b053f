"""Run someone's search with an f that notes every call, and cut it off if it would never stop."""

import inspect
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import wraps
from types import FrameType
from typing import Any

from ..search import inputs
from ..search.inputs import Function
from ..search.record import Probe

Search = Callable[..., Any]


class CutOff(BaseException):
    """Ends a search that would never stop. `except Exception` in its code can't swallow this."""


@dataclass(frozen=True)
class Recording:
    """The probes of someone's search, and what it returned or what ended it."""

    probes: tuple[Probe, ...]
    answer: Any
    error: BaseException | None


class _LoopLimit:
    """Counts the loop turns since the last probe, to catch a loop that never calls f."""

    def __init__(self, most_turns: int) -> None:
        self.most_turns = most_turns
        self.turns = 0

    def on_call(self, frame: FrameType, event: str, arg: Any) -> Any:
        """Python calls this as each function starts, and then calls the result at each line."""
        last_instruction = -1

        def on_line(frame: FrameType, event: str, arg: Any) -> Any:
            nonlocal last_instruction
            if event == "line":
                # Count only a jump back: the top of a loop is outside any `try` in its body.
                if frame.f_lasti <= last_instruction:
                    self.turns += 1
                    if self.turns > self.most_turns:
                        raise CutOff(f"it looped {self.most_turns:,} times without calling f")
                last_instruction = frame.f_lasti
            return on_line

        return on_line


@contextmanager
def _tracing(on_call: Any) -> Iterator[None]:
    previous = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(previous)


def record(
    call: Callable[[Function], Any], f: Function, most_probes: int, most_turns: int
) -> Recording:
    """Hand `call` a recording f, and cut it off if it goes on too long."""
    probes: list[Probe] = []
    limit = _LoopLimit(most_turns)
    one_at_a_time = threading.Lock()  # a search may probe from several threads

    def recording_f(x: float) -> float:
        with _tracing(None), one_at_a_time:  # f may loop for as long as it likes
            if len(probes) == most_probes:
                raise CutOff(f"it was still going after {most_probes:,} evaluations")
            x = inputs.finite_number("The x passed to f", x)
            probes.append(Probe(len(probes) + 1, x, inputs.evaluate(f, x)))
            limit.turns = 0
            return probes[-1].value

    try:
        with _tracing(limit.on_call):
            answer = call(recording_f)
    except (Exception, CutOff) as error:
        return Recording(tuple(probes), None, error)
    return Recording(tuple(probes), answer, None)


def accepts(search: Search, *arguments: Any, **keywords: Any) -> bool:
    """Whether `search` could be called with these. It is not called."""
    try:
        inspect.signature(search).bind(*arguments, **keywords)
    except TypeError:
        return False
    except ValueError:  # a built-in with no signature to read
        return True
    return True


def parameter_names(search: Search) -> list[str]:
    """In order, the names of the parameters of `search`, other than *args and **kwargs."""
    try:
        parameters = inspect.signature(search).parameters.values()
    except (TypeError, ValueError):  # it is not a function, or has no signature to read
        return []
    return [p.name for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]


def taking_tol(search: Search) -> Search | None:
    """`search` as a function of (f, a, b, tol), if it takes a tolerance by place or by name."""
    names = parameter_names(search)
    fourth = names[3] if len(names) > 3 else None
    is_for_something_else = fourth in ("maximize", "budget") or "tol" in names[4:]
    if accepts(search, "f", "a", "b", "tol") and not is_for_something_else:
        return search
    if not accepts(search, "f", "a", "b", tol="tol"):
        return None

    @wraps(search)
    def by_name(f: Function, a: float, b: float, tol: float) -> Any:
        return search(f, a, b, tol=tol)

    return by_name
