"""The facts of a trial, as sentences."""

import reprlib
import textwrap

from ...search.digits import format_distinct, plural
from ...search.inputs import real
from ...search.wording import cut_short
from ..source import SourceLine
from .path import Departure
from .trials import Trial


def score(trials: list[Trial]) -> str:
    right = sum(trial.is_right for trial in trials)
    how_many = {0: "none of the", len(trials): "all"}.get(right, f"{right} of the")
    return f"Its answer is right, to within tol, on {how_many} {len(trials)} problems."


def outcome(trial: Trial) -> str:
    """How the run ended, and what it cost."""
    error, problem = trial.recording.error, trial.problem
    if trial.was_cut_off:
        return f"We cut it off, because {error}."
    if error is not None:
        return f"It stopped with an error after {plural(len(trial.probes), 'evaluation')}."
    link = "and" if trial.is_right else "but"
    return (
        f"It returned {_answer(trial)}, {link} x* is {problem.x_star:g}. "
        f"It made {plural(len(trial.probes), 'evaluation')}, where golden section needs "
        f"{problem.needed}."
    )


def _answer(trial: Trial) -> str:
    answer, places = trial.recording.answer, trial.places
    if answer is None:
        return "nothing"
    if not places:
        return textwrap.shorten(reprlib.repr(answer), 80, placeholder=" …")
    if real(answer) is not None:
        return f"{places[0]:.7g}"
    parts = [f"x = {places[0]:.7g}"] if len(places) != 2 else []
    if len(places) > 1:
        parts.append(f"the interval [{places[-2]:.7g}, {places[-1]:.7g}]")
    return " in ".join(parts)


def _line(source: SourceLine) -> str:
    """Such as "line 9 (fc = f(c))". Code that was typed at a prompt has a number but no text."""
    text = cut_short(source.text, 70)
    return f"line {source.number} ({text})" if text else f"line {source.number}"


def _read_at(trial: Trial, number: int) -> str:
    source = trial.recording.line_of(number)
    return f", read at {_line(source)}," if source else ""


def probe(trial: Trial, number: int) -> str:
    """Such as "Probe 5, read at line 9 (fc = f(c)), is at 0.652"."""
    return f"Probe {number}{_read_at(trial, number)} is at {trial.probes[number - 1].x:.6g}"


def last_line(trial: Trial, verb: str) -> str:
    """Such as "It returned at line 14 (return x)."; or nothing, if none of its own lines ran."""
    source = trial.recording.last_line
    return f"It {verb} at {_line(source)}." if source else ""


def departure(trial: Trial, where: Departure) -> str:
    if where.probe is None:
        (expected,) = format_distinct([where.expected])
        missing = f"Probe {where.number} should be at {expected}. Yours is never made."
        return f"{missing} {last_line(trial, 'returned')}".strip()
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
    return f"{name} {last_line(trial, 'stopped')}"
