"""The latest intervals, one under another. A line carries each survivor down to its new role."""

from ...search.record import Step
from ..shapes import Dot, Text
from ..sketch import RIGHT, Sketch, Window, probe_dot
from ..style import ALARM, NEW, REUSED, SHORT, SPENT
from .scene import FEW, Scene

_ROWS = 4
_LEFT = 72


def _window(rows: list[Step]) -> Window:
    ends = [x for step in rows for x in (*step.before, *step.after)]
    first = rows[0].number
    return Window(min(ends), max(ends), first + _ROWS - 1, first, 14, 104, _LEFT, RIGHT + 16)


def ladder(scene: Scene, step: Step | None, cut: bool) -> Sketch:
    title = "The latest intervals"
    if step is None:
        sketch = Sketch(SHORT, title)
        sketch.bar(_LEFT, RIGHT + 16, 104)
        sketch.label(Text("start", SPENT, 12, align="left"), (6, 104))
        return sketch
    rows = list(scene.run.steps[max(0, step.number - _ROWS) : step.number])
    # A method that shrinks fast gets fewer rows, so that the newest is still wide enough to read.
    while len(rows) > 1 and (w := _window(rows)).x(step.before[1]) - w.x(step.before[0]) < 30:
        del rows[0]
    window = _window(rows)
    sketch = Sketch(SHORT, title, window, scrolls=True)
    for row in rows:
        y, kept = window.y(row.number), row.after if cut or row is not step else row.before
        sketch.trace(window.x(row.before[0]), window.x(row.before[1]), y)
        sketch.bar(window.x(kept[0]), window.x(kept[1]), y)
        for part in scene.parts(row):
            if not part.paid and row is not rows[0]:
                x = window.x(part.probe.x)
                sketch.line((x, y), (x, window.y(row.number - 1)), REUSED, 2.5)
        if row is not rows[0] and (wasted := scene.wasted(row)):
            x = window.x(wasted.x)
            sketch.dashes((x, y), (x, window.y(row.number - 1)), ALARM, 1.5)
            sketch.pin(Dot("X", ALARM, 10), (x, y), f"{row.number}x")
    for row in rows:
        y, parts = window.y(row.number), scene.parts(row)
        name = f"step {row.number}" if row.number < 1000 else str(row.number)
        sketch.label(Text(name, SPENT, 12, align="left"), (6, y), gid=f"s{row.number}")
        for part in parts:
            if window.x0 <= part.probe.x <= window.x1:
                dot = probe_dot(part.paid, 10 if len(parts) <= FEW else 6)
                sketch.dot(dot, (window.x(part.probe.x), y), f"{row.number}.{part.probe.number}")
        for part, side in zip(parts, (-10, 10), strict=False):
            if part.letter and window.x0 <= part.probe.x <= window.x1:
                text = Text(part.letter, NEW if part.paid else REUSED, bold=True)
                spot = window.x(part.probe.x) + side, y + 13
                sketch.label(text, spot, gid=f"{row.number}{part.letter}")
    return sketch
