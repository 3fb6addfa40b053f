"""What happened in each frame, in words and numbers."""

import math
from enum import Enum

from ...run import Run, Step, best_of, same_place
from ...search.formatting import format_distinct, format_interval, optimum_name, plural
from ...search.instruments import readings_per_probe
from ...search.notation import Notation
from ...search.table import format_answer
from .moments import Moment, ShownRun
from .roles import Role, ShownProbe


class Part(Enum):
    """The three parts that c and d divide an interval into."""

    LEFT = "left of {c}"
    MIDDLE = "between {c} and {d}"
    RIGHT = "right of {d}"

    def words(self, notation: Notation) -> str:
        return self.value.format(c=notation.c, d=notation.d)


def part_cut(shown: ShownRun, step: Step) -> Part | None:
    """The part that a plain two-probe step discards. Any other step has none."""
    probes = shown.probes(step)
    if len(probes) != 2 or step.after == step.before:
        return None
    a, b = step.before
    c, d = probes
    best = best_of([c.probe, d.probe], shown.run.maximize, shown.run.ties)
    if step.after == (a, d.probe.x) and best is c.probe:
        return Part.RIGHT
    if step.after == (c.probe.x, b) and best is d.probe:
        return Part.LEFT
    return None


def start(shown: ShownRun) -> str:
    run = shown.run
    interval = format_interval(*run.intervals[0])
    sentence = f"We want the {optimum_name(run.maximize)} of f in {interval}."
    if not run.steps:
        return f"{sentence} No step was taken, because {run.reason}."
    each = readings_per_probe(run.f)
    cost = "Each reading of f costs one evaluation."
    if each > 1:
        cost = f"Each probe costs one evaluation, of {each:,} readings."
    return f"{sentence} {cost} Step forward to begin."


def compare(shown: ShownRun, step: Step, quiz_asks: bool) -> str:
    """The caption before a cut. It ends with a question, unless the quiz is asking one."""
    probes = shown.probes(step)
    question = "" if quiz_asks else " Which part can go?"
    a, b = step.before
    for each in probes:
        if not a <= each.probe.x <= b:
            place = f"{each.probe.x:.6g}"
            if a <= float(place) <= b:  # it takes more digits to see that it is outside
                place, _, _ = format_distinct((each.probe.x, a, b))
            return (
                f"Probe {each.probe.number} is at {place}, "
                f"outside the interval {format_interval(a, b)}."
            )
    if len(probes) != 2:
        return f"Step {step.number} pays for {plural(len(step.new), 'probe')}.{question}"

    c, d = probes
    if c.role is Role.NEW and d.role is Role.NEW:
        news = "Both probes are new."
        if wasted := shown.wasted(step):
            news = f"Probe {wasted.number} survived, but this method has no use for it. {news}"
    else:
        first, second = (d, c) if c.paid and not d.paid else (c, d)  # the reused one comes first
        news = f"{_introduce(shown, step, first)} {_introduce(shown, step, second)}"
    fc, fd = format_distinct((c.probe.compared_value, d.probe.compared_value), 3)
    return f"{news} f({c.letter}) = {fc} and f({d.letter}) = {fd}.{question}"


def _introduce(shown: ShownRun, step: Step, this: ShownProbe) -> str:
    if this.role is Role.NEW:
        return f"Only {this.letter} is new."
    if this.role is Role.PAID_AGAIN:
        return f"f({this.letter}) was already known, but is paid for again."
    if previous := shown.previous(step):
        for then in shown.probes(previous):
            if then.probe == this.probe and then.letter not in ("", this.letter):
                return (
                    f"Probe {this.probe.number} was {then.letter} and is reused as {this.letter}."
                )
    return f"Probe {this.probe.number} is reused as {this.letter}."


def cut(shown: ShownRun, step: Step) -> str:
    """The caption after a cut."""
    run = shown.run
    kept = format_interval(*step.after)
    doubt = shown.doubt_about(step)
    if part := part_cut(shown, step):
        c, d = shown.probes(step)
        verb = "is ruled out" if run.watched and not doubt else "goes"
        reason = _comparison(c, d, run.ties)
        sentence = f"{reason}, so the part {part.words(run.notation)} {verb}. That leaves {kept}."
    elif step.after == step.before:
        sentence = f"These readings rule out nothing more. The interval is still {kept}."
    else:
        sentence = f"{_around_the_best(shown, step)} {kept}."

    if doubt and doubt.kind == "precision":
        sentence += " Rounding error may have decided this cut."
    elif doubt:
        sentence += " Equal readings don't prove this cut."
    if step.number == shown.lost_at:
        sentence += f" This cut throws {shown.star} away!"
    if step is run.steps[-1]:
        if run.watched:
            sentence += f" It ends here, as {run.reason}."
        else:
            point = "best probe" if run.answering_probe else "midpoint"
            sentence += f" We stop, as {run.reason}."
            sentence += f" The answer is the {point}, {format_answer(run)}."
    return sentence


def _around_the_best(shown: ShownRun, step: Step) -> str:
    """Where the ends of any other cut come from. The words lead up to the interval."""
    run = shown.run
    a, b = run.intervals[0]
    left, right = step.after
    seen = [probe for probe in run.probes[: step.evaluations] if a <= probe.x <= b]
    best = best_of(seen, run.maximize, run.ties)
    others = {probe.x for probe in seen if not same_place(probe.x, best.x, step.before)}
    to_left = max((x for x in others if x < best.x), default=None)
    to_right = min((x for x in others if x > best.x), default=None)

    place, _, _ = format_distinct((best.x, left, right), 2)
    reading = f"The best reading is {best.value:.6g}, taken at {place}."
    if (to_left, to_right) == (left, right):
        return f"{reading} The probes on either side of it leave"
    if (to_left, to_right) == (None, right) and left == a:
        return f"{reading} The left end and the next probe to the right leave"
    if (to_left, to_right) == (left, None) and right == b:
        return f"{reading} The right end and the next probe to the left leave"
    if run.watched:  # it has probed some place twice, and only the first reading counts
        return "The first reading at each place leaves"
    return f"{reading} Cutting only at probes that read clearly worse leaves"


def _comparison(c: ShownProbe, d: ShownProbe, ties: str) -> str:
    fc, fd = format_distinct((c.probe.compared_value, d.probe.compared_value), 3)
    if c.probe.compared_value == d.probe.compared_value:
        return f"f({c.letter}) and f({d.letter}) are both {fc}. On a tie we keep the {ties}"
    relation = "below" if c.probe.compared_value < d.probe.compared_value else "above"
    return f"f({c.letter}) = {fc} is {relation} f({d.letter}) = {fd}"


def counter(shown: ShownRun, moment: Moment | None) -> str:
    paid = (
        0 if shown.run.steps else shown.run.evaluations
    )  # ftol reads the ends, and may stop there
    saved = 0
    if moment:
        paid, saved = moment.step.evaluations, shown.saved(moment.step)
    a, b = shown.interval(moment)
    each = readings_per_probe(shown.run.f)
    readings = f" ({paid * each:,} readings)" if each > 1 else ""
    width = _format_width(b - a, _tol_near(shown.run, b - a))
    return f"Evaluations paid: {paid}{readings} · saved by reuse: {saved} · width: {width}"


def _tol_near(run: Run, width: float) -> float | None:
    """The run's tol. A watched run doesn't record it, so we take the nearest round number."""
    if not run.watched:
        return run.rules.tol
    rounded = float(f"{width:.1g}")
    return None if math.isclose(rounded, width) else rounded


def _format_width(width: float, tol: float | None) -> str:
    """Three digits, or as many more as it takes to show on which side of tol the width is."""
    for digits in range(3, 17):
        text = f"{width:.{digits}g}"
        if tol is None or (float(text) <= tol) == (width <= tol):
            return text
    return repr(width)


def seen_by_drawing(shown: ShownRun) -> list[str]:
    """A note, if the curve shows that f is not unimodal."""
    if shown.verdict:
        return []
    if any(caution.kind == "not-unimodal" for caution in shown.run.cautions):
        return [f"Seen by drawing the curve. {shown.verdict}"]
    return [f"Seen by drawing the curve, which the search itself can't see. {shown.verdict}"]
