"""Several searches of one function, side by side on a common clock."""

import bisect
import math
from collections.abc import Sequence
from dataclasses import dataclass

from ..search.digits import plural
from ..search.record import Run
from . import graph
from .film import Dial, Film, Frame, Sketches
from .shapes import Block, Dot, Line, Text
from .sketch import LEFT, RIGHT, Sketch, Window, probe_dot, shortened
from .style import GOLD, INK, KEPT, PAPER, SPENT, TALL, WIDTH

MOST_LANES = 6
_MOST_TICKS = 120
# The course's three main lanes look the same in every race.
_DOTS = {
    "golden": Dot("s", GOLD, 11),
    "trisection": Dot("^", INK, 12),
    "golden, no reuse": Dot("v", SPENT, 12),
}
_OTHER_DOTS = [Dot(marker, (INK, SPENT)[i % 2], 12) for i, marker in enumerate("PXp<>h")]


@dataclass(frozen=True)
class _Lane:
    run: Run
    dot: Dot
    # The clock's reading at the start, and at the end of each step.
    times: list[int]

    def done(self, time: int) -> int:
        return bisect.bisect(self.times, time) - 1

    def width(self, steps: int) -> float:
        a, b = self.run.intervals[steps]
        return b - a

    def paid(self, steps: int) -> int:
        return self.run.steps[steps - 1].evaluations if steps else 0


def _lanes(lanes: list[_Lane], time: int) -> Sketch:
    # Frame the intervals that the latest cuts started from, so that the cuts are in view.
    ends = [x for lane in lanes for x in lane.run.intervals[max(lane.done(time) - 1, 0)]]
    ends += [x for lane in lanes for x in lane.run.intervals[lane.done(time)]]
    a, b, run = min(ends), max(ends), lanes[0].run
    pitch = min(62, 216 // len(lanes))
    floor = 40 + pitch * len(lanes)
    curve = graph.sample(run.f, a, b, [run.x], 50)
    window = Window(a, b, *graph.levels(curve, [], run.maximize), floor + 4, TALL - 26)
    sketch = Sketch(TALL, "The intervals, on one axis", window)
    sketch.curve(window, curve, (floor, TALL - 22))
    for row, lane in enumerate(lanes):
        done, top = lane.done(time), floor - pitch * row
        y, left, right = top - min(36, pitch - 9), *map(window.x, lane.run.intervals[done])
        sketch.add(Block(left, right, y, TALL - 22, KEPT, 0.07))
        if done:
            p, q = lane.run.intervals[done - 1]
            sketch.trace(window.x(p), window.x(q), y)
        sketch.bar(left, right, y)
        step = lane.run.steps[done - 1] if done else None
        if step and len(step.probes) < 12 and right - left > 16:
            for probe in step.probes:
                if a <= probe.x <= b:
                    dot = probe_dot(probe in step.new, 11)
                    sketch.dot(dot, (window.x(probe.x), y), f"{row}.{probe.number}")
        y += 17 if pitch < 45 else 20
        finished = " ✓" if done == len(lane.run.steps) else ""
        score = Text(f"{plural(done, 'step')}, {lane.paid(done):,} paid{finished}", align="right")
        name = Text(lane.run.method, lane.dot.colour, 14, bold=True, align="left")
        sketch.pin(lane.dot, (12, y))
        sketch.label(shortened(name, WIDTH - 40 - score.width), (23, y))
        sketch.label(score, (WIDTH - 8, y))
    numbers, key = graph.axis_numbers([a, b])
    sketch.pin(Line((LEFT, LEFT, RIGHT, RIGHT), (34, 40, 40, 34), SPENT))
    sketch.row(25, [(Text(numbers[0]), LEFT, ""), (Text(numbers[1]), RIGHT, "")])
    if key:
        sketch.label(Text(key, SPENT, 12), (WIDTH / 2, 9))
    return sketch


class _Widths:
    """Width against the clock, on a log scale. The lines are drawn once, behind a curtain."""

    def __init__(self, lanes: list[_Lane], clock: str, end: int) -> None:
        self.lanes, self.clock = lanes, clock
        logs = [[math.log10(lane.width(k)) for k in range(len(lane.times))] for lane in lanes]
        self.low = math.floor(min(map(min, logs)) - 0.05)
        self.high = math.ceil(max(map(max, logs)))
        self.window = w = Window(0, end, self.low, self.high, 44, TALL - 32, 52, WIDTH - 22)
        self.spots = [
            [w.at(t, y) for t, y in zip(lane.times, ys, strict=True)]
            for lane, ys in zip(lanes, logs, strict=True)
        ]
        self.lines = []
        for lane, spots in zip(lanes, self.spots, strict=True):
            # A width holds until the next cut, so the line is a staircase.
            xs, ys = (
                [value for value in column for _ in "ab"] for column in zip(*spots, strict=True)
            )
            self.lines.append(Line(tuple(xs[1:]), tuple(ys[:-1]), lane.dot.colour, 2))

    def at(self, time: int) -> Sketch:
        sketch, w = Sketch(TALL, "Width (log scale)"), self.window
        for line in self.lines:
            sketch.pin(line)
        sketch.pin(Block(w.x(time) + 1.2, WIDTH, w.bottom - 2, w.top + 2, PAPER), gid="curtain")
        for power in range(self.high, self.low - 1, -math.ceil((self.high - self.low) / 7)):
            sketch.pin(Block(w.left, w.right, -0.4, 0.4, SPENT, 0.35), (0, w.y(power)))
            level = f"{10.0**power:g}" if -4 < power < 4 else graph.power_of_ten(power)
            sketch.label(Text(level, align="right"), (w.left - 5, w.y(power)))
        sketch.pin(Line((w.left, w.left, w.right), (w.top, w.bottom, w.bottom), SPENT))
        stride = next(s * 10**p for p in range(9) for s in (1, 2, 5) if w.x1 / (s * 10**p) <= 5)
        for tick in range(0, int(w.x1) + 1, stride):
            sketch.label(Text(str(tick)), (w.x(tick), w.bottom - 12))
        sketch.label(Text(self.clock, bold=True), ((w.left + w.right) / 2, 11))
        # The lanes often finish side by side, so a key is clearer than a label on each.
        names = [
            shortened(Text(lane.run.method, lane.dot.colour, 13, True, "left"), 130)
            for lane in self.lanes
        ]
        left = w.right - max(name.width for name in names)
        for row, (lane, name) in enumerate(zip(self.lanes, names, strict=True)):
            sketch.label(name, (left, w.top - 9 - 17 * row), backed=True)
            sketch.pin(lane.dot, (left - 10, w.top - 9 - 17 * row))
        heads = [
            (w.x(min(time, lane.times[-1])), spots[lane.done(time)][1])
            for lane, spots in zip(self.lanes, self.spots, strict=True)
        ]
        for row, (lane, head) in enumerate(zip(self.lanes, heads, strict=True)):
            sketch.dot(lane.dot, head, f"head{row}")
        return sketch


def _caption(lanes: list[_Lane], time: int, clock: str) -> str:
    if time == 0:
        return f"Every lane starts at width {lanes[0].width(0):.3g}. Which will finish first?"
    standings = [
        f"{lane.run.method} finished at {lane.times[-1]:,}"
        if lane.times[-1] <= time
        else f"{lane.run.method} is at width {lane.width(lane.done(time)):.2g}"
        for lane in lanes
    ]
    return f"After {plural(time, clock[:-1])}: {'; '.join(standings)}."


def race_film(runs: Sequence[Run], clock: str) -> Film:
    """`clock` is "steps" or "evaluations"."""
    lanes = []
    spare = iter(_OTHER_DOTS)
    for run in runs:
        times = [step.number if clock == "steps" else step.evaluations for step in run.steps]
        lanes.append(_Lane(run, _DOTS.get(run.method) or next(spare), [0, *times]))
    end = max(1, *(lane.times[-1] for lane in lanes))
    ticks = list(range(end + 1))
    if end > _MOST_TICKS:  # every tick early on, then ever longer strides
        strides = (round(60 * (end / 60) ** (i / 60)) for i in range(61))
        ticks = sorted({*range(60), *strides, *(lane.times[-1] for lane in lanes)})
    widths = _Widths(lanes, clock, end)
    frames = [
        Frame(Sketches(_lanes(lanes, time), widths.at(time)), _caption(lanes, time, clock))
        for time in ticks
    ]
    summary = "\n".join(
        f"{run.method}: {plural(len(run.steps), 'step')}, {plural(run.evaluations, 'evaluation')}"
        for run in runs
    )
    notes = [f"Caution ({run.method}): {caution}" for run in runs for caution in run.cautions]
    dial = Dial(clock, [plural(time, clock[:-1]) for time in ticks])
    return Film(frames, [dial], summary, f"Count {clock}", notes, still=len(frames) // 3)
