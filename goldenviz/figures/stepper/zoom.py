"""The close-up of the current interval, as readable at step 30 as at step 1."""

import math

from ...search.digits import spell
from ...search.record import Probe, Step
from .. import graph
from ..shapes import Block, Dot, Line, Text
from ..sketch import LEFT, OLD_PROBE, RIGHT, Sketch, Window, around, probe_dot, spread
from ..style import ALARM, INK, KEPT, NEW, PAPER, REUSED, SPENT, TALL, TARGET, WIDTH
from .scene import FEW, Part, Scene

AXIS, CEILING = 62, 274
# Probes stay between these heights, which leaves room above them for their labels.
_LOWEST, _HIGHEST = 92, 206
_TINT = 0.08


def _backdrop(
    scene: Scene,
    a: float,
    b: float,
    probes: list[Probe],
    known: list[Probe],
) -> tuple[Sketch, Window]:
    curve = scene.curve(a, b, probes)
    readings = [p.value for p in probes + (known if scene.fog else [])]
    levels = graph.levels(curve, readings, scene.run.maximize, share=0.7)
    window = Window(a, b, *levels, _LOWEST, _HIGHEST)
    first = scene.run.intervals[0]
    times = (first[1] - first[0]) / (b - a)
    power = (
        f"{times:,.0f}"
        if 10 <= times < 1e6
        else f"{times:.2g}".replace("e+0", "e").replace("e+", "e")
    )
    sketch = Sketch(TALL, "This interval" + (f", zoomed ×{power}" if times > 1.05 else ""), window)
    if scene.fog:
        graph.fog(sketch, AXIS, CEILING)
    sketch.curve(window, curve, (AXIS, CEILING))
    sketch.pin(Line((LEFT, RIGHT), (AXIS, AXIS), SPENT))
    return sketch, window


def _axis(sketch: Sketch, window: Window, named: list[tuple[str, float, str]]) -> None:
    """Write a letter and a number under each (letter, x, colour)."""
    numbers, key = graph.axis_numbers([x for _, x, _ in named])
    for _, x, _ in named:
        sketch.pin(Line((0, 0), (-6, 0)), (window.x(x), AXIS), _gid("t", x))
    letters = [
        (Text(name, colour, 17, True), window.x(x), _gid("l", x)) for name, x, colour in named
    ]
    sketch.row(45, letters)
    # Places too close for these digits to tell apart share one number.
    places = {n: x for n, (_, x, _) in zip(numbers, named, strict=True)}
    shared = [(Text("≈" * (numbers.count(n) > 1) + n), x) for n, x in places.items()]
    sketch.row(26, [(text, window.x(x), _gid("n", x)) for text, x in shared])
    if key:
        sketch.label(Text(key, SPENT, 12), (WIDTH / 2, 9))


def _gid(kind: str, x: float) -> str:
    return f"{kind}{hash(x) % 46649:x}"


def zoom_at_start(scene: Scene) -> Sketch:
    a, b = scene.run.intervals[0]
    probes = [part.probe for step in scene.run.steps[:1] for part in scene.parts(step)]
    sketch, window = _backdrop(scene, a, b, probes, [])
    sketch.add(Block(LEFT, RIGHT, AXIS, CEILING, KEPT, _TINT))
    sketch.bar(LEFT, RIGHT, AXIS)
    _axis(sketch, window, [("a", a, INK), ("b", b, INK)])
    if scene.fog:
        sketch.label(Text("fog: no readings yet", SPENT, 15), (WIDTH / 2, 170))
    return sketch


def zoom(scene: Scene, step: Step, cut: bool) -> Sketch:
    parts = scene.parts(step)
    probes = [part.probe for part in parts]
    places = [*step.before, *step.after, *(p.x for p in probes)]
    a, b = min(places), max(places)
    known = [p for p in scene.earlier(step) if a <= p.x <= b and p not in step.probes]
    kept = step.after if cut else step.before
    sketch, window = _backdrop(scene, a, b, probes, known)
    left, right = window.x(kept[0]), window.x(kept[1])
    gone = [(p, q) for p, q in ((LEFT, left), (right, RIGHT)) if q > p and cut]
    for p, q in gone:
        sketch.add(Block(p, q, AXIS + 1, CEILING + 1, PAPER, 0.75))
    sketch.bar(left, right, AXIS)

    wasted = None if cut else scene.wasted(step)
    if wasted and not _LOWEST - 1 <= window.y(wasted.value) <= _HIGHEST:
        wasted = None  # it is out of view, and the ladder shows it
    for probe in known:
        if AXIS < window.y(probe.value) < CEILING and probe is not wasted:
            sketch.pin(OLD_PROBE, (window.x(probe.x), window.y(probe.value)), f"p{probe.number}")
    if wasted:
        spot = window.at(wasted.x, wasted.value)
        sketch.numbered(Dot("o", SPENT, 21), spot, str(wasted.number), f"p{wasted.number}")
    if len(parts) > FEW:
        _many(sketch, window, parts, cut)
    else:
        _misreadings(sketch, window, probes, dict(scene.curve(a, b, probes)))
        _few(sketch, window, parts, cut, scene.fog)
    if wasted:
        x, y = window.at(wasted.x, wasted.value)
        sketch.label(Text("wasted", ALARM, bold=True), (x, y - 20), (x, y + 20), backed=True)

    named = [(p.letter, p.probe.x, NEW if p.paid else REUSED) for p in parts if p.letter]
    _axis(sketch, window, [("a", step.before[0], INK), *named, ("b", step.before[1], INK)])
    if scene.x_star is not None and a <= scene.x_star <= b:
        graph.star(sketch, (window.x(scene.x_star), AXIS))
    if cut and step is scene.run.steps[-1] and not scene.run.watched:
        spot, text = (window.x(scene.run.x), AXIS + 8), Text("answer", TARGET, bold=True)
        sketch.dot(Dot("v", TARGET, 11), spot)
        sketch.label(text, *((spot[0] + dx, AXIS + 12) for dx in (-34, 34, -52, 52)), backed=True)
    for p, q in gone:
        if q - p > 80:
            sketch.label(Text("ruled out", SPENT, bold=True), ((p + q) / 2, AXIS + 12))
    # The tint goes on last, so that the labels' backings don't show as white boxes.
    sketch.add(Block(left, right, AXIS, CEILING, KEPT, _TINT))
    return sketch


def _misreadings(
    sketch: Sketch, window: Window, probes: list[Probe], truth: dict[float, float]
) -> None:
    """Where an instrument read off the curve, tie the reading to a tick at the true value."""
    for probe in probes:
        if math.isfinite(truth.get(probe.x, math.nan)):
            (x, y), true_y = window.at(probe.x, probe.value), window.y(truth[probe.x])
            if abs(true_y - y) > 14 and AXIS < true_y < CEILING:
                sketch.dashes((x, y), (x, true_y), ALARM, 1.5)
                sketch.add(Line((x - 5, x + 5), (true_y, true_y), ALARM, 2.5))


def _few(sketch: Sketch, window: Window, parts: list[Part], cut: bool, fog: bool) -> None:
    spots = [window.at(part.probe.x, part.probe.value) for part in parts]
    gap = min((q[0] - p[0] for p, q in zip(spots, spots[1:], strict=False)), default=WIDTH)
    for x, y in spots:
        sketch.pin(Line((x, x), (AXIS, y), SPENT))
    if len(spots) == 2:  # a level line from the better probe shows how the two compare
        level = spots[parts[1].wins][1]
        sketch.pin(Line((spots[0][0], spots[1][0]), (level, level), SPENT, dashed=True))
    columns = []
    values = spell((part.probe.value for part in parts), 3)
    for part, spot, value in zip(parts, spots, values, strict=True):
        dot = probe_dot(part.paid, 25 if gap >= 28 else 12, spent=cut and not part.wins)
        gid = f"p{part.probe.number}"
        if gap >= 28:
            sketch.numbered(dot, spot, str(part.probe.number), gid)
        else:
            sketch.dot(dot, spot, gid)
        role = part.fate if cut else part.role
        lines = [Text(role, ALARM if role == "paid again" else dot.colour, 14, bold=True)]
        if max(map(len, values)) <= 9:
            lines.insert(0, Text(graph.minus(value)))
        columns.append(lines)
    xs = spread([x for x, _ in spots], [max(text.width for text in lines) for lines in columns], 3)
    for part, lines, x, (_, y) in zip(parts, columns, xs, spots, strict=True):
        floor = y if gap >= 60 else max(y for _, y in spots)
        for row, text in enumerate(lines):
            spot = x, floor + 26 + 17 * row
            sketch.label(text, spot, gid=f"r{part.probe.number}.{row}", backed=not fog)


def _many(sketch: Sketch, window: Window, parts: list[Part], cut: bool) -> None:
    for part in parts:
        spot = window.at(part.probe.x, part.probe.value)
        size = 12 if len(parts) < 30 or part.wins else 6
        sketch.dot(probe_dot(part.paid, size, spent=cut and not part.wins), spot)
    if cut:
        best = next(part.probe for part in parts if part.wins)
        text = Text("best", NEW, 14, bold=True)
        sketch.label(text, *around(window.at(best.x, best.value), text, 18), backed=True)
