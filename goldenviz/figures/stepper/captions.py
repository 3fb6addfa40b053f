"""What happened in each frame, in words and numbers."""

from ...search.digits import middle, plural, span, spell
from ...search.instruments import readings_per_probe
from ...search.record import Step
from .scene import Part, Scene


def start(scene: Scene) -> str:
    run = scene.run
    sentence = f"We want the {scene.optimum} of f in {span(*run.intervals[0])}."
    if not run.steps:
        return f"{sentence} No step was taken, because {run.reason}."
    return f"{sentence} Each reading of f costs one evaluation. Step forward to begin."


def comparison(c: Part, d: Part) -> str:
    at_c, at_d = spell((c.probe.value, d.probe.value), 3)
    if c.probe.value == d.probe.value:
        return f"f(c) and f(d) are both {at_c}"
    return f"f(c) = {at_c} is {'below' if c.probe.value < d.probe.value else 'above'} f(d) = {at_d}"


def compare(scene: Scene, step: Step, asking: bool) -> str:
    parts = scene.parts(step)
    question = "" if asking else " Which part can go?"
    a, b = step.before
    if stray := next((p.probe for p in parts if not a <= p.probe.x <= b), None):
        return f"Probe {stray.number} is at {stray.x:.6g}, outside the interval {span(a, b)}."
    if len(parts) != 2:
        return f"Step {step.number} pays for {plural(len(step.new), 'probe')}.{question}"
    c, d = parts
    if c.role == d.role == "new":
        news = "Both probes are new."
        if wasted := scene.wasted(step):
            news = f"Probe {wasted.number} survived, but this method has no use for it. {news}"
    else:
        news = " ".join(_introduce(scene, step, p) for p in sorted(parts, key=lambda p: p.paid))
    at_c, at_d = spell((c.probe.value, d.probe.value), 3)
    return f"{news} f(c) = {at_c} and f(d) = {at_d}.{question}"


def _introduce(scene: Scene, step: Step, part: Part) -> str:
    if part.role == "new":
        return f"Only {part.letter} is new."
    if part.role == "paid again":
        return f"f({part.letter}) was already known, but is paid for again."
    previous = scene.previous(step)
    before = [p.letter for p in scene.parts(previous) if p.probe == part.probe] if previous else []
    was = f"was {before[0]} and " if before and before[0] not in ("", part.letter) else ""
    return f"Probe {part.probe.number} {was}is reused as {part.letter}."


def side_cut(scene: Scene, step: Step) -> str | None:
    """The part that a plain two-probe step discards."""
    parts, (a, b) = scene.parts(step), step.before
    if len(parts) != 2 or step.after == step.before:
        return None
    c, d = (part.probe.x for part in parts)
    return {(a, d): "right of d", (c, b): "left of c"}.get(step.after)


def cut(scene: Scene, step: Step) -> str:
    parts, run, left = scene.parts(step), scene.run, span(*step.after)
    if side := side_cut(scene, step):
        tie = (
            ". On a tie we keep the right," if parts[0].probe.value == parts[1].probe.value else ","
        )
        verb = "is ruled out" if run.watched else "goes"
        sentence = f"{comparison(*parts)}{tie} so the part {side} {verb}. That leaves {left}."
    elif step.after == step.before:
        sentence = f"These readings rule out nothing more. The interval is still {left}."
    else:
        best = next(part.probe for part in parts if part.wins)
        sentence = (
            f"The best reading is {best.value:.6g}, by probe {best.number}. "
            f"The probes on either side of it leave {left}."
        )
    if step.number == scene.lost_at:
        sentence += " This cut throws x* away!"
    if step is run.steps[-1] and run.watched:
        sentence += f" It ends here, as {run.reason}."
    elif step is run.steps[-1]:
        sentence += f" We stop, as {run.reason}. The answer is the midpoint, {middle(*step.after)}."
    return sentence


def counter(scene: Scene, step: Step | None, cut: bool) -> str:
    paid = step.evaluations if step else 0
    saved = scene.saved[step.number] if step else 0
    a, b = scene.interval(step, cut)
    each = readings_per_probe(scene.run.f)
    readings = f" ({paid * each:,} readings)" if each > 1 else ""
    return f"Evaluations paid: {paid}{readings} · saved by reuse: {saved} · width: {b - a:.3g}"


def hindsight(scene: Scene) -> list[str]:
    if scene.verdict:
        return []
    return [f"Seen by drawing the curve, which the search itself can't see. {scene.verdict}"]
