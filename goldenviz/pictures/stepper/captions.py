"""The words under the stepper's picture: a frame's caption, its counter and its cautions."""

import bisect
import math

from ...run import Caution, Run, best_of
from ...search.cautions import find_cautions
from ...search.formatting import (
    format_answer,
    format_distinct,
    format_interval,
    optimum_name,
    plural,
)
from ...search.true_curve import readings_per_probe
from ..roles import Moment, Role, StepProbe, find_doubt


def describe_start(run: Run) -> str:
    """Write the first caption."""
    goal = f"We want the {optimum_name(run.maximize)} of f in {format_interval(*run.intervals[0])}."
    if not run.steps:
        return f"{goal} The search made no iteration, because {run.reason}."
    return f"{goal} Each new probe needs one evaluation of f. Step forward to begin."


def describe_comparison(moment: Moment, previous: Moment, quiz_asks: bool) -> str:
    """Write the caption before a cut. It ends with a question, unless the quiz is asking one."""
    step, (a, b) = moment.step, moment.interval
    for probe in moment.probes:
        if not a <= probe.x <= b:
            x, _, _ = format_distinct((probe.x, a, b))
            return f"Probe {probe.number} is at {x}, outside the interval {format_interval(a, b)}."
    question = "" if quiz_asks else " Which subinterval can be discarded?"
    if len(moment.probes) != 2:
        return f"This iteration evaluates f at {plural(len(step.new), 'point')}.{question}"

    c, d = moment.probes
    if c.role is d.role is Role.NEW:
        news = "Both probes are new."
    else:
        reused_first = sorted(moment.probes, key=lambda probe: probe.is_evaluated)
        news = " ".join(_introduce(probe, moment, previous) for probe in reused_first)
    if moment.wasted:
        news = f"Probe {moment.wasted.number} survived, but this method does not reuse it. {news}"
    fc, fd = format_distinct((c.compared_value, d.compared_value), 3)
    return f"{news} f({c.letter}) = {fc} and f({d.letter}) = {fd}.{question}"


def _introduce(probe: StepProbe, moment: Moment, previous: Moment) -> str:
    if probe.role is Role.NEW:
        return f"Only {probe.letter} is new."
    if probe.role is Role.REPEATED:
        point = "the surviving point" if moment.repeats_survivor else probe.letter
        return f"This method evaluates f at {point} again, although it already knows that value."
    for then in previous.probes:
        if then.number == probe.number and then.letter not in ("", probe.letter):
            return f"Probe {probe.number} was {then.letter} and is reused as {probe.letter}."
    return f"Probe {probe.number} is reused as {probe.letter}."


def name_part_cut(moment: Moment) -> str:
    """Say what a plain two-probe iteration discards, such as "left of c". Others give ""."""
    step = moment.step
    if moment.probes[0].letter and step.after != step.before:
        (a, b), (c, d) = step.before, moment.probes
        best = best_of(moment.probes, moment.run.maximize, moment.run.ties)
        if step.after == (a, d.x) and best is c:
            return f"right of {d.letter}"
        if step.after == (c.x, b) and best is d:
            return f"left of {c.letter}"
    return ""


def describe_cut(moment: Moment, star: str, lost_at: int | None) -> str:
    """Write the caption after a cut. The optimum, called `star`, is lost in iteration `lost_at`."""
    run, step = moment.run, moment.step
    kept = format_interval(*step.after)
    doubt = find_doubt(run, step.before, step.after)
    verb = "can discard" if run.watched and not doubt else "discard"
    if part := name_part_cut(moment):
        (c, d), names = moment.probes, run.notation
        probe, end = (d.letter, names.b) if d.x == step.after[1] else (c.letter, names.a)
        caption = (
            f"{_compare_values(moment)}, so we {verb} the subinterval {part}. "
            f"The old {probe} is the new {end}, which leaves {kept}."
        )
    elif step.after == step.before:
        caption = f"These values do not let us discard anything more. The interval is still {kept}."
    else:
        caption = f"We {verb} what lies beyond a clearly worse probe. That leaves {kept}."

    if doubt and doubt.kind == "precision":
        caption += " Rounding error may have decided this."
    elif doubt:
        caption += " Equal values do not prove this."
    if step.number == lost_at:
        caption += f" This iteration discards {star}!"
    if step is not run.steps[-1]:
        return caption
    if run.watched:
        return f"{caption} The search ends here, because {run.reason}."
    point = "best probe" if run.answering_probe else "midpoint"
    answer = f"The answer is the {point}, {format_answer(run)}."
    return f"{caption} We stop, because {run.reason}. {answer}"


def _compare_values(moment: Moment) -> str:
    c, d = moment.probes
    fc, fd = format_distinct((c.compared_value, d.compared_value), 3)
    if c.compared_value == d.compared_value:
        return (
            f"f({c.letter}) and f({d.letter}) are both {fc}. "
            f"On a tie we keep the {moment.run.ties} side"
        )
    relation = "smaller" if c.compared_value < d.compared_value else "larger"
    return f"f({c.letter}) = {fc} is {relation} than f({d.letter}) = {fd}"


def format_counter(moment: Moment) -> str:
    """Write the cost so far, and the interval's width."""
    run, (a, b) = moment.run, moment.interval
    count = 0 if run.steps else run.evaluations  # ftol evaluates the ends, and may stop there
    if moment.probes:
        count = moment.step.evaluations
    each = readings_per_probe(run.f)
    measured = f" ({count * each:,} measurements)" if each > 1 else ""
    width = _format_width(b - a, run)
    return f"Evaluations: {count}{measured} · saved by reuse: {moment.saved} · width: {width}"


def _format_width(width: float, run: Run) -> str:
    """Write three digits, or as many more as it takes to show on which side of tol the width is."""
    tol = run.rules.tol
    if run.watched:  # it doesn't record its tol, so we take the nearest round number
        rounded = float(f"{width:.1g}")
        tol = None if math.isclose(rounded, width) else rounded
    digits = 3
    while tol and (float(f"{width:.{digits}g}") <= tol) != (width <= tol):
        digits += 1
    return f"{width:.{digits}g}"


# The iteration that causes a caution, or 0 if none does, and what could be said of it then.
Onset = tuple[int, Caution]


def find_onset(run: Run, caution: Caution) -> Onset:
    """Find the iteration at whose cut a caution appears."""
    last = len(run.steps)
    if caution.kind in ("boundary", "crossed", "outside"):  # these are about the search as a whole
        return last, caution
    if caution.kind not in ("not-unimodal", "precision", "ties"):
        return 0, caution  # it is about the program, or how it was called

    def as_seen_after(n: int) -> Caution | None:
        probes = run.probes[: run.steps[n - 1].evaluations]
        found = find_cautions(run.f, run.steps[:n], probes, run.maximize)
        return next((each for each in found if each.kind == caution.kind), None)

    # Bisection finds an iteration with the caution that follows one without, in a few tries.
    n = bisect.bisect_left(range(last), True, min(1, last), key=lambda n: bool(as_seen_after(n)))
    then = as_seen_after(n) if n < last else None
    return n, then or caution


def list_cautions(moment: Moment, onsets: list[Onset]) -> list[str]:
    """List the cautions so far. Their final words may tell of later probes, so those come last."""
    sentences = []
    for (step, then), in_the_end in zip(onsets, moment.run.cautions, strict=True):
        if step == 0 or moment.cuts_made == len(moment.run.steps):
            sentences.append(f"Caution: {in_the_end}")
        elif step <= moment.cuts_made:
            sentences.append(f"Caution in iteration {step}: {then}")
    return sentences
