"""Run anyone's search with a recording f, and work out what its probes prove."""

import bisect
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import wraps
from types import FrameType
from typing import Any

from . import inputs
from .cautions import cautions
from .inputs import Function, Interval, SearchError
from .ledger import MOST_STEPS
from .record import Caution, Probe, Run, Step, best_of, same_place

Search = Callable[..., Any]


class CutOff(BaseException):
    """Ends a search that would never stop. `except Exception` in its code can't swallow this."""


@dataclass(frozen=True)
class Recording:
    """The probes of someone's search, and what it returned or what ended it."""

    probes: tuple[Probe, ...]
    answer: Any
    error: BaseException | None


class _Fuse:
    """Counts the loop turns since the last probe, to catch a loop that never calls f."""

    def __init__(self, most_turns: int) -> None:
        self.most_turns = most_turns
        self.turns = 0

    def trace(self, frame: FrameType, event: str, arg: Any) -> Any:
        reached = -1

        def on_line(frame: FrameType, event: str, arg: Any) -> Any:
            nonlocal reached
            if event == "line":
                # Blow only on a jump back: the top of a loop is outside any `try` in its body.
                if frame.f_lasti <= reached:
                    self.turns += 1
                    if self.turns > self.most_turns:
                        raise CutOff(f"it looped {self.most_turns:,} times without calling f")
                reached = frame.f_lasti
            return on_line

        return on_line


@contextmanager
def _tracing(trace: Any) -> Iterator[None]:
    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(previous)


def record(
    call: Callable[[Function], Any], f: Function, most_probes: int, most_turns: int
) -> Recording:
    """Hand `call` a recording f, and cut it off if it goes on too long."""
    probes: list[Probe] = []
    fuse = _Fuse(most_turns)

    def recording(x: float) -> float:
        if len(probes) == most_probes:
            raise CutOff(f"it was still going after {most_probes:,} evaluations")
        with _tracing(None):  # f may loop for as long as it likes
            x = inputs.finite("The x passed to f", x)
            probes.append(Probe(len(probes) + 1, x, inputs.evaluate(f, x)))
        fuse.turns = 0
        return probes[-1].value

    answer, error = None, None
    try:
        with _tracing(fuse.trace):
            answer = call(recording)
    except (Exception, CutOff) as caught:
        error = caught
    return Recording(tuple(probes), answer, error)


def proved(
    name: str, f: Function, start: Interval, probes: tuple[Probe, ...], maximize: bool, reason: str
) -> Run:
    """The run whose intervals lie between the best probe's neighbours, cut by cut."""
    intervals, steps = [start], list[Step]()
    fence = list(start)
    best: Probe | None = None
    carried: list[Probe] = []
    new: list[Probe] = []
    for probe in probes:
        new.append(probe)
        now = after = intervals[-1]
        i = bisect.bisect(fence, probe.x)
        repeat = any(same_place(x, probe.x, now) for x in fence[max(i - 1, 0) : i + 1])
        rival = best is not None and not repeat and best.x not in start
        if start[0] <= probe.x <= start[1] and (not repeat or probe.x in start):
            if probe.x not in start:
                fence.insert(i, probe.x)
            best = best_of((best or probe, probe), maximize)
            at = bisect.bisect_left(fence, best.x)
            after = fence[max(at - 1, 0)], fence[min(at + 1, len(fence) - 1)]
        if after != now or rival or probe is probes[-1]:
            compared = tuple(sorted(carried + new, key=lambda p: p.x))
            steps.append(Step(len(steps) + 1, now, after, compared, tuple(new)))
            intervals.append(after)
            carried, new = [best] if best else [], []
    doubts = cautions(intervals, steps, probes, maximize)
    if stray := next((p for p in probes if not start[0] <= p.x <= start[1]), None):
        sentence = (
            f"Probe {stray.number}, at x = {stray.x:.6g}, is outside "
            f"[{start[0]:.12g}, {start[1]:.12g}]. This search does not keep to its ends."
        )
        doubts += (Caution("outside", sentence),)
    return Run(
        name, f, maximize, tuple(intervals), tuple(steps), probes, reason, doubts, watched=True
    )


def _accepts(search: Search, *arguments: Any, **keywords: Any) -> bool:
    try:
        inspect.signature(search).bind(*arguments, **keywords)
    except TypeError:
        return False
    except ValueError:  # a built-in with no signature to read
        return True
    return True


def taking_tol(search: Search) -> Search | None:
    """`search` as a function of (f, a, b, tol), if it takes a tolerance by place or by name."""
    if _accepts(search, abs, 0, 1, 0.1):
        return search
    if _accepts(search, abs, 0, 1, tol=0.1):
        return wraps(search)(lambda f, a, b, tol: search(f, a, b, tol=tol))
    return None


def watch(
    search: Search,
    f: Function | str,
    a: float,
    b: float,
    *,
    tol: float | None = None,
    maximize: bool = False,
    name: str | None = None,
) -> Run:
    """Run `search(f, a, b)` and return the Run that its probes prove.

    A search that takes a tolerance is given `tol`; if it needs one and none is given,
    a thousandth of the width. Say `maximize=True` if the search looks for a maximum.
    """
    f, start = inputs.function(f), inputs.interval(a, b)
    width = (start[1] - start[0]) / 1000 if tol is None else inputs.positive("tol", tol)
    plain, with_tol = _accepts(search, f, *start), taking_tol(search)
    if not plain and not with_tol:
        raise SearchError(f"search must be a function search(f, a, b), not {search!r}.")

    def call(g: Function) -> Any:
        if with_tol and (tol is not None or not plain):
            return with_tol(g, *start, width)
        return search(g, *start)

    seen = record(call, f, MOST_STEPS, 1_000_000)
    if isinstance(seen.error, Exception):
        raise seen.error
    if isinstance(seen.answer, Run) and seen.answer.probes == seen.probes:
        return replace(seen.answer, f=f, method=str(name or seen.answer.method))
    name = str(name or getattr(search, "__name__", "search").replace("<lambda>", "search"))
    if seen.error is None:
        x = inputs.real(seen.answer)
        reason = "the search returned" + ("" if x is None else f" {x:.7g}")
        return proved(name, f, start, seen.probes, maximize, reason)
    run = proved(name, f, start, seen.probes, maximize, "it was cut off")
    endless = Caution("cut-off", f"The search was cut off: {seen.error}. Check how its loop ends.")
    return replace(run, cautions=(endless, *run.cautions))
