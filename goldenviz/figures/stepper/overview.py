"""The whole function, with the discarded parts veiled."""

from functools import lru_cache

from ...search.record import Step
from .. import graph
from ..shapes import Block, Dot, Line, Text
from ..sketch import LEFT, OLD_PROBE, RIGHT, Mark, Sketch, Window, probe_dot
from ..style import ALARM, KEPT, PAPER, SHORT, SPENT
from .scene import Scene

_AXIS, _CEILING = 24, 128


@lru_cache(maxsize=1)
def _curve(scene: Scene, window: Window) -> list[Mark]:
    """The curve is the same in every frame, so trace it once."""
    sketch = Sketch(SHORT)
    sketch.curve(window, scene.whole_curve, (_AXIS, _CEILING))
    return sketch.marks


def overview(scene: Scene, step: Step | None, cut: bool) -> Sketch:
    window = Window(*scene.extent, *scene.levels, _AXIS + 14, _CEILING - 7)
    sketch = Sketch(SHORT, "The readings so far" if scene.fog else "The whole function")
    a, b = scene.interval(step, cut)
    left, right = window.x(a), window.x(b)
    if scene.fog:
        graph.fog(sketch, _AXIS, _CEILING)
    sketch.marks += _curve(scene, window)
    for p, q in ((LEFT - 1, left), (right, RIGHT + 1)):
        if q - p > 1:
            sketch.add(Block(p, q, _AXIS, _CEILING + 1, PAPER, 0.65))
    sketch.add(Block(left, right, _AXIS, _CEILING, KEPT, 0.12))
    sketch.pin(Line((LEFT, RIGHT), (_AXIS, _AXIS), SPENT))
    sketch.bar(left, right, _AXIS)

    if step:
        for spot in {window.at(p.x, p.value): None for p in scene.earlier(step)}:
            sketch.pin(OLD_PROBE, spot)
        parts = scene.parts(step)
        for part in parts:
            dot = probe_dot(part.paid, 11 if len(parts) < 30 else 5, spent=cut and not part.wins)
            sketch.dot(dot, window.at(part.probe.x, part.probe.value))
    for x, y in scene.verdict.witnesses:
        sketch.dot(Dot("o", ALARM, 13, hollow=True), window.at(x, y))
    ends = scene.run.intervals[0]
    names = [f"{x:.6g}" for x in ends]
    names = [f"{x:.16g}" for x in ends] if names[0] == names[1] else names
    sketch.row(
        10, [(Text(graph.minus(n)), window.x(x), "") for n, x in zip(names, ends, strict=True)]
    )
    if scene.x_star is not None and scene.extent[0] <= scene.x_star <= scene.extent[1]:
        lost = step and scene.lost_at is not None and step.number - (not cut) >= scene.lost_at
        name = f"x* lost at step {scene.lost_at}" if lost else "x*"
        graph.star(sketch, (window.x(scene.x_star), _AXIS), name)
    if right - left < 12:
        sketch.pin(Dot("^", KEPT, 9), (round((left + right) / 2), _AXIS - 6))
    return sketch
