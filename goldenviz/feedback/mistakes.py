"""Try a student's search on a few problems, and name its mistake from the probes it made."""

import contextlib
import inspect
import io
import math
import traceback
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from ..search.inputs import Function, real
from ..search.methods import R, golden
from ..search.record import Probe, Step
from .recording import CutOff, Recording, Search, record


@dataclass(frozen=True)
class Problem:
    name: str
    f: Function
    a: float
    b: float
    tol: float
    x_star: float

    def __str__(self) -> str:
        return f"{self.name} on [{self.a:g}, {self.b:g}] with tol = {self.tol:g}"


# No minimum value is near its x*, so that f(x) can't pass for x.
PROBLEMS = [
    Problem("(x − 0.7)² + 5", lambda x: (x - 0.7) ** 2 + 5, 0, 1, 0.01, 0.7),
    Problem("(x − 3.6)² − 2", lambda x: (x - 3.6) ** 2 - 2, 3, 5, 0.001, 3.6),
    Problem("|x + 7.3| + 1", lambda x: abs(x + 7.3) + 1, -12, -2, 0.0005, -7.3),
    Problem("√|x − 231| + 9", lambda x: math.sqrt(abs(x - 231)) + 9, 100, 260, 0.2, 231),
    Problem("eˣ", math.exp, 1, 2, 0.003, 1),
]
# Its first comparison is a tie, where either part may be kept. Only its outcome is judged.
TIE = Problem("|x| + 3", lambda x: abs(x) + 3, -1, 1, 0.01, 0)

# Each mistake and its headline. One that causes others comes before them.
HEADLINES = {
    "raises": "It raised an error",
    "no-probes": "It never calls f",
    "zero-only": "A probe formula only works around zero",
    "outside": "It leaves [a, b]",
    "wrong-ratio": "The ratio is wrong",
    "rounded-ratio": "The ratio is rounded",
    "wrong-side": "It keeps the wrong side",
    "never-stops": "It never stops",
    "stale-value": "It compares a stale value",
    "misplaced": "A new probe is misplaced",
    "no-reuse": "It evaluates both probes at each step",
    "early": "It stops too early",
    "late": "It goes on after reaching tol",
    "returns-nothing": "It returns nothing",
    "returns-value": "It returns f(x), not x",
    "wrong-answer": "It finds the minimum, then returns something else",
}


@dataclass(frozen=True)
class Finding:
    """A mistake of a kind in HEADLINES. `at` is the number of the probe that shows it."""

    kind: str
    words: str
    at: int | None = None


@dataclass(frozen=True)
class Trial:
    problem: Problem
    probes: tuple[Probe, ...]
    finding: Finding | None


def trials(search: Search) -> list[Trial]:
    done = []
    for problem in (*PROBLEMS, TIE):
        seen = _attempt(search, problem)
        done.append(Trial(problem, seen.probes, _diagnose(search, problem, seen)))
    return done


def _attempt(search: Search, problem: Problem, shift: float = 0) -> Recording:
    def call(f: Function) -> Any:
        return search(f, float(problem.a + shift), float(problem.b + shift), problem.tol)

    with contextlib.redirect_stdout(io.StringIO()):  # an endless loop may print at every turn
        return record(call, lambda x: problem.f(x - shift), most_probes=300, most_turns=20_000)


def _diagnose(search: Search, problem: Problem, seen: Recording) -> Finding | None:
    placing = None if problem is TIE else _placing(problem, seen.probes)
    placing_kind = placing.kind if placing else None
    if placing_kind not in (None, "late") and (at := _depends_on_zero(search, problem, seen)):
        return Finding(
            "zero-only",
            f"Slide the same problem along the axis, and probe {at} does not slide with it. "
            "A place is an end plus or minus a length. Does each of your formulas have both?",
            at,
        )

    if isinstance(seen.error, CutOff | RecursionError):
        # An endless loop explains these three. Any other wrong placing explains the endless loop.
        if placing_kind in (None, "late", "misplaced", "stale-value"):
            why = seen.error if isinstance(seen.error, CutOff) else "it kept calling itself"
            return Finding(
                "never-stops",
                f"We cut it off because {why}. Does every turn move an end, even on a tie? "
                "Does the stopping test look at the new ends?",
            )
    elif seen.error is not None and placing_kind != "outside":
        return Finding("raises", _described(seen.error, search))

    if not seen.probes and seen.answer is not None:
        return Finding("no-probes", "Read the function through the argument f, and no other.")
    if seen.probes and problem is not TIE:
        return placing or _effort(problem, seen.probes) or _answer(problem, seen.answer)
    return _answer(problem, seen.answer)


def _described(error: BaseException, search: Search) -> str:
    """The error, and the last line of the student's own file that it passed through."""
    words = f"{type(error).__name__}: {str(error).rstrip('.')}."
    code = getattr(inspect.unwrap(search), "__code__", None)
    for line in reversed(traceback.extract_tb(error.__traceback__)):
        if code and line.filename == code.co_filename:
            return f"{words} It came from line {line.lineno}: {line.line}"
    return words


def _depends_on_zero(search: Search, problem: Problem, seen: Recording) -> int | None:
    """The first probe that changes when the whole problem is moved along the axis."""
    width = problem.b - problem.a
    moved = _attempt(search, problem, shift=width).probes
    for probe, twin in zip(seen.probes[:12], moved, strict=False):
        if abs(twin.x - width - probe.x) > 1e-6 * width:
            return probe.number
    return None


def _fresh(problem: Problem, probes: tuple[Probe, ...]) -> list[Probe]:
    """The probes at places not read before, other than the two ends."""
    places, fresh = [problem.a, problem.b], []
    for probe in probes:
        if all(abs(probe.x - x) > problem.tol / 1000 for x in places):
            places.append(probe.x)
            fresh.append(probe)
    return fresh


def _placing(problem: Problem, probes: tuple[Probe, ...]) -> Finding | None:
    """Follow the probes beside a true golden-section search, up to the first that differs."""
    fresh = _fresh(problem, probes)
    outside = _outside(problem, probes)
    if len(fresh) < 2:
        return outside
    if ratio := _ratio(problem, fresh[0], fresh[1]):
        return outside if outside and ratio.kind == "wrong-ratio" else ratio

    needed = golden(problem.f, problem.a, problem.b, tol=problem.tol).evaluations
    true_steps = golden(problem.f, problem.a, problem.b, budget=needed + 4).steps
    # The third probe follows the first cut, the fourth follows the second, and so on.
    for probe, (step, following) in zip(fresh[2:], pairwise(true_steps), strict=False):
        if _is_at(probe, following.new[0].x, step):
            continue
        if probe is fresh[-1] and not outside:
            return None  # one last reading, at the answer say, need not be a golden probe
        if step.number >= needed:
            break  # the search should have ended by now
        departure = _departure(probe, step)
        return outside if outside and departure.kind == "misplaced" else departure

    if len(fresh) > needed + 3:
        words = f"It read {len(fresh)} places where {needed} reach tol. What ends your loop?"
        return Finding("late", words)
    return outside


def _outside(problem: Problem, probes: tuple[Probe, ...]) -> Finding | None:
    slack = problem.tol / 1000
    for probe in probes[:60]:
        if not problem.a - slack <= probe.x <= problem.b + slack:
            words = (
                f"Probe {probe.number} is at {probe.x:.6g}, where f need not even exist. "
                "Check its formula's signs and ratio."
            )
            return Finding("outside", words, probe.number)
    return None


def _ratio(problem: Problem, first: Probe, second: Probe) -> Finding | None:
    width = problem.b - problem.a
    c, d = sorted([(first.x - problem.a) / width, (second.x - problem.a) / width])
    error = max(abs(c - (1 - R)), abs(d - R))
    if error > 5e-3:
        words = (
            f"The first probes are {c:.3f} and {d:.3f} of the way along. With that spacing, "
            "does a survivor land where the next step needs it?"
        )
        return Finding("wrong-ratio", words, second.number)
    if error > 1e-8:
        words = (
            f"The first probes are {c:.7g} and {d:.7g} of the way along. The small error grows "
            "at every reuse, until the probes cross. Let Python compute the ratio."
        )
        return Finding("rounded-ratio", words, second.number)
    return None


def _is_at(probe: Probe, x: float, step: Step) -> bool:
    a, b = step.before
    return abs(probe.x - x) <= (b - a) / 1000


def _departure(probe: Probe, step: Step) -> Finding:
    """Why the probe after this step's cut is not where it belongs."""
    a, b = step.before
    c, d = step.probes
    if_left_kept, if_right_kept = a + R * (c.x - a), b - R * (b - d.x)
    if not _is_at(probe, if_left_kept, step) and not _is_at(probe, if_right_kept, step):
        words = (
            f"Probe {probe.number}, at {probe.x:.6g}, is not the survivor's mirror image. "
            "After the cut, which point is the new end, and which is the survivor?"
        )
        return Finding("misplaced", words, probe.number)
    words = f"Probe {probe.number} lies in the part that step {step.number} ruled out."
    if step.number == 1:
        return Finding("wrong-side", f"{words} Which probe should become an end?", probe.number)
    words += " The first cut was right. When a probe changes its name, what must go with it?"
    return Finding("stale-value", words, probe.number)


def _effort(problem: Problem, probes: tuple[Probe, ...]) -> Finding | None:
    fresh = _fresh(problem, probes)
    needed = golden(problem.f, problem.a, problem.b, tol=problem.tol).evaluations
    repeats = [p for p in probes if p not in fresh and p.x not in (problem.a, problem.b)]
    if len(repeats) > 3 or len(probes) > needed + 8:
        words = (
            f"It made {len(probes)} evaluations where {needed} would do, by reading places that "
            "it had already read. What could it remember from one step to the next?"
        )
        return Finding("no-reuse", words, repeats[0].number if repeats else None)
    if len(fresh) < needed:
        words = (
            f"It read {len(fresh)} places, and it takes {needed} to bring b − a down to tol. "
            "Which width does your loop test? Is every new probe evaluated?"
        )
        return Finding("early", words, probes[-1].number)
    return None


def _place_in(answer: Any) -> float | None:
    """An answer is x itself, a result with an x, or a sequence that starts with x or with a."""
    first = getattr(answer, "x", answer)
    while _is_sequence(first) and len(first) > 0:
        first = first[0]
    return real(first)


def _is_sequence(value: Any) -> bool:
    is_array = getattr(value, "shape", ()) != ()
    return is_array or isinstance(value, list | tuple)


def _answer(problem: Problem, answer: Any) -> Finding | None:
    if answer is None:
        return Finding("returns-nothing", "It should end by returning its estimate of x*.")
    x = _place_in(answer)
    if x is not None and abs(x - problem.x_star) <= problem.tol * 1.001:
        return None
    said = f"It returned {answer!r:.60}"
    worst = max(problem.f(problem.x_star + side * problem.tol) for side in (-1, 1))
    if x is not None and problem.f(problem.x_star) <= x <= worst:
        return Finding("returns-value", f"{said}, the valley's depth. We want its place.")
    return Finding("wrong-answer", f"{said}, but x* is {problem.x_star:g}.")
