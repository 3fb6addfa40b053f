"""The words under the stepper's picture: a frame's caption, its counter and its cautions."""

import bisect
import math
from collections.abc import Sequence

from ...run import Caution, Run, best_of
from ...search.cautions import describe_witnesses, find_cautions
from ...search.formatting import (
    format_answer,
    format_distinct,
    format_interval,
    optimum_name,
    plural,
)
from ...search.inputs import Point
from ...search.true_curve import readings_per_probe
from ..roles import Moment, Role, StepProbe, find_doubt


def describe_start(run: Run) -> str:
    """Write the first caption."""
    goal = f"We want the {optimum_name(run.maximize)} of f in {format_interval(*run.intervals[0])}."
    if not run.steps:
        return f"{goal} No step was taken, because {run.reason}."
    cost = "Each reading of f costs one evaluation."
    if (each := readings_per_probe(run.f)) > 1:
        cost = f"Each probe costs one evaluation, of {each:,} readings."
    return f"{goal} {cost} Step forward to begin."


def describe_comparison(moment: Moment, previous: Moment, quiz_asks: bool) -> str:
    """Write the caption before a cut. It ends with a question, unless the quiz is asking one."""
    step, (a, b) = moment.step, moment.interval
    for probe in moment.probes:
        if not a <= probe.x <= b:
            place, _, _ = format_distinct((probe.x, a, b))
            return (
                f"Probe {probe.number} is at {place}, outside the interval {format_interval(a, b)}."
            )
    question = "" if quiz_asks else " Which part can go?"
    if len(moment.probes) != 2:
        return f"Step {step.number} pays for {plural(len(step.new), 'probe')}.{question}"

    c, d = moment.probes
    if c.role is d.role is Role.NEW:
        news = "Both probes are new."
    else:
        reused_first = sorted(moment.probes, key=lambda probe: probe.paid)
        news = " ".join(_introduce(probe, previous) for probe in reused_first)
    if moment.wasted:
        news = f"Probe {moment.wasted.number} survived, but this method has no use for it. {news}"
    fc, fd = format_distinct((c.compared_value, d.compared_value), 3)
    return f"{news} f({c.letter}) = {fc} and f({d.letter}) = {fd}.{question}"


def _introduce(probe: StepProbe, previous: Moment) -> str:
    if probe.role is Role.NEW:
        return f"Only {probe.letter} is new."
    if probe.role is Role.PAID_AGAIN:
        return f"f({probe.letter}) was already known, but is paid for again."
    for then in previous.probes:
        if then.number == probe.number and then.letter not in ("", probe.letter):
            return f"Probe {probe.number} was {then.letter} and is reused as {probe.letter}."
    return f"Probe {probe.number} is reused as {probe.letter}."


def name_part_cut(moment: Moment) -> str:
    """Name the part that a plain two-probe step discards, such as "left of c". Others give ""."""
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
    """Write the caption after a cut. The optimum, called `star`, is lost at step `lost_at`."""
    run, step = moment.run, moment.step
    kept = format_interval(*step.after)
    doubt = find_doubt(run, step.before, step.after)
    if part := name_part_cut(moment):
        verb = "is ruled out" if run.watched and not doubt else "goes"
        (c, d), names = moment.probes, run.notation
        probe, end = (d.letter, names.b) if d.x == step.after[1] else (c.letter, names.a)
        caption = (
            f"{_compare_values(moment)}, so the part {part} {verb}. "
            f"The old {probe} is the new {end}, which leaves {kept}."
        )
    elif step.after == step.before:
        caption = f"These readings rule out nothing more. The interval is still {kept}."
    else:
        caption = f"{_explain_other_cut(moment)} {kept}."

    if doubt and doubt.kind == "precision":
        caption += " Rounding error may have decided this cut."
    elif doubt:
        caption += " Equal readings don't prove this cut."
    if step.number == lost_at:
        caption += f" This cut throws {star} away!"
    if step is not run.steps[-1]:
        return caption
    if run.watched:
        return f"{caption} It ends here, as {run.reason}."
    point = "best probe" if run.answering_probe else "midpoint"
    return f"{caption} We stop, as {run.reason}. The answer is the {point}, {format_answer(run)}."


def _compare_values(moment: Moment) -> str:
    c, d = moment.probes
    fc, fd = format_distinct((c.compared_value, d.compared_value), 3)
    if c.compared_value == d.compared_value:
        both = f"f({c.letter}) and f({d.letter}) are both {fc}."
        return f"{both} On a tie we keep the {moment.run.ties}"
    relation = "below" if c.compared_value < d.compared_value else "above"
    return f"f({c.letter}) = {fc} is {relation} f({d.letter}) = {fd}"


def _explain_other_cut(moment: Moment) -> str:
    """Explain a cut that is not a plain two-probe one, in words that lead up to the interval."""
    run, (left, right) = moment.run, moment.interval
    seen = run.probes[: moment.step.evaluations]
    best, reading = best_of(seen, run.maximize, run.ties), ""
    if left <= best.x <= right:  # noise, or a probe outside, can put it elsewhere
        place, _, _ = format_distinct((best.x, left, right), 2)
        reading = f"The best reading is {best.value:.6g}, taken at {place}. "
    if sorted({probe.x for probe in seen if left <= probe.x <= right}) == [left, best.x, right]:
        return f"{reading}The probes on either side of it leave"
    if run.rules.resolution:
        return f"{reading}Cutting only at probes that read clearly worse leaves"
    return f"{reading}That leaves" if reading else "The readings so far leave"


def format_counter(moment: Moment) -> str:
    """Write the cost so far, and the interval's width."""
    run, (a, b) = moment.run, moment.interval
    paid = 0 if run.steps else run.evaluations  # ftol reads the ends, and may stop there
    if moment.probes:
        paid = moment.step.evaluations
    each = readings_per_probe(run.f)
    readings = f" ({paid * each:,} readings)" if each > 1 else ""
    width = _format_width(b - a, run)
    return f"Evaluations paid: {paid}{readings} · saved by reuse: {moment.saved} · width: {width}"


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


# The step that causes a caution, or 0 if none does, and what could be said of it then.
Onset = tuple[int, Caution]


def find_onset(run: Run, caution: Caution) -> Onset:
    """Find the step at whose cut a caution appears."""
    last = len(run.steps)
    if caution.kind in ("boundary", "crossed"):  # until the last step, an end may yet move
        return last, caution
    if caution.kind == "outside":
        a, b = run.intervals[0]
        strays = (step.number for step in run.steps if any(not a <= p.x <= b for p in step.new))
        return next(strays, last), caution
    if caution.kind not in ("not-unimodal", "precision", "ties"):
        return 0, caution  # it is about the program, or how it was called

    def as_seen_after(n: int) -> Caution | None:
        probes = run.probes[: run.steps[n - 1].evaluations]
        found = find_cautions(run.f, run.intervals[: n + 1], run.steps[:n], probes, run.maximize)
        return next((each for each in found if each.kind == caution.kind), None)

    # Bisection finds a step with the caution that follows one without, and reads few of them.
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
            sentences.append(f"Caution at step {step}: {then}")
    return sentences


def describe_hump(run: Run, witnesses: Sequence[Point]) -> str:
    """Say that f is not unimodal, and that this comes from the curve and not from the probes."""
    search_saw_it = any(caution.kind == "not-unimodal" for caution in run.cautions)
    unseen = "" if search_saw_it else ", which the search itself can't see"
    return f"Seen by drawing the curve{unseen}. {describe_witnesses(witnesses)}"
