"""The facts of a trial, as sentences."""

import reprlib
import textwrap

from ...search.formatting import cut_short, format_distinct, plural
from ..answers import format_answer
from ..calling import Caller
from .path import Departure
from .trials import Trial


def score(trials: list[Trial]) -> str:
    right = sum(trial.is_right for trial in trials)
    how_many = {0: "none of the", len(trials): "all"}.get(right, f"{right} of the")
    return f"Its answer is right, to within tol, on {how_many} {len(trials)} problems."


def how_called(caller: Caller) -> list[str]:
    """Say what the search was given, other than through its parameters for the problem."""
    lines = []
    if caller.global_f:
        name = caller.global_f.name
        lines.append(f"It has no parameter for f, so we tried our problems in place of {name}(x).")
    if caller.extras:
        given = " and ".join(f"{name}={value}" for name, value in caller.extras.items())
        lines.append(f"We called it with {given}.")
    return lines


def outcome(trial: Trial, with_cost: bool = True) -> str:
    """How the run ended, and what it cost."""
    error, problem = trial.recording.error, trial.problem
    if trial.was_cut_off:
        return f"We cut it off, because {error}."
    if error is not None:
        return f"It stopped with an error after {plural(len(trial.probes), 'evaluation')}."
    link = "and" if trial.is_right or trial.is_unreadable else "but"
    said = f"It returned {_answer(trial)}, {link} x* is {problem.x_star:.7g}."
    if with_cost:
        made = plural(len(trial.probes), "evaluation")
        said += f" It made {made}, where golden section needs {problem.needed}."
    return said


def _answer(trial: Trial) -> str:
    answer = trial.recording.answer
    if answer is None:
        return "nothing"
    items = answer.values() if isinstance(answer, dict) else answer
    has_none = isinstance(answer, tuple | list | dict) and any(item is None for item in items)
    if trial.is_unreadable or has_none:
        return textwrap.shorten(reprlib.repr(answer), 80, placeholder=" …")
    return format_answer(answer, trial.answer.parts)


def _read_at(trial: Trial, number: int) -> str:
    line = trial.recording.probe_lines[number - 1]
    return f", read at {line}," if line else ""


def probe(trial: Trial, number: int) -> str:
    """Such as "Probe 5, read at line 9 (fc = f(c)), is at 0.652"."""
    return f"Probe {number}{_read_at(trial, number)} is at {trial.probes[number - 1].x:.6g}"


def last_line(trial: Trial) -> str:
    """Such as "It returned at line 14 (return x)."; or nothing, if none of its own lines ran."""
    last = trial.recording.last
    return f"It {last.kind} at {last.source.cite(last.number)}." if last else ""


def departure(trial: Trial, where: Departure) -> str:
    if where.probe is None:
        (expected,) = format_distinct([where.expected])
        missing = f"The next probe belongs at {expected}, but it is never made."
        return f"{missing} {last_line(trial)}".strip()
    expected, found = format_distinct([where.expected, where.probe.x])
    read_at = _read_at(trial, where.number)
    said = f"Probe {where.number} should be at {expected}. Yours{read_at} is at {found}."
    if len(trial.path.golden) < 2 and where.number <= 2:
        share = (where.probe.x - trial.problem.a) / trial.problem.width
        said += f" That is {share:.3g} of the way from a to b."
    return said


def error(trial: Trial) -> str:
    raised = trial.recording.error
    message = cut_short(str(raised).rstrip("."), 200)
    name = f"{type(raised).__name__}: {message}." if message else f"{type(raised).__name__}."
    return f"{name} {last_line(trial)}"
