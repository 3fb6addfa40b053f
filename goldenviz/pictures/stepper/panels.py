"""The stepper's panels: the whole function, a close-up of the interval, and the ladder.

Start at `Panels.draw`. The first two panels are `Graph`s. When they are tall, `_draw_step` draws
the same things on both, and they differ in their range of x. With three panels the whole function
is a short overview, and under it the ladder shows the latest intervals, one under another.

Every word in the picture is here, but for a probe's role and fate (../roles.py) and the words
that all graphs share, such as "answer" and "discarded" (../graph.py).
"""

import math
import re
from functools import cache
from itertools import pairwise
from types import FunctionType

from ...drawing.panel import Label, Panel, Scale, around, fitted, spread
from ...drawing.shapes import Line, Marker, Text, true_minus
from ...drawing.style import ALARM, CENTRE, INK, KEPT, RIGHT, SHORT, SPENT, TALL
from ...run import Probe
from ...search.cautions import find_witnesses
from ...search.formatting import describe_function, format_distinct, format_ends
from ...search.inputs import Function, Interval, Point, is_formula, value_or_nan
from ...search.true_curve import true_function
from ..graph import (
    DISCARDED,
    F_AXIS,
    SUPERSCRIPTS,
    Graph,
    Levels,
    sample,
    times,
    value_range,
)
from ..roles import FEW_PROBES, Moment, StepProbe
from ..rows import draw_row

# Heights and widths, in points. A tall graph has two rows over the ceiling, and none is free:
# to make another, lower `ceiling` and `highest` alike.
TALL_GRAPH = Levels(numbers=26, axis=62, lowest=88, highest=196, ceiling=264, left=F_AXIS)
# web/games/form.css places the playground's handles by this axis and ceiling.
_SHORT_GRAPH = Levels(numbers=10, axis=24, lowest=36, highest=108, ceiling=115, left=F_AXIS)
_LETTERS = 45
_ROOM_FOR_NUMBERS = 150  # an interval this wide has a number under each letter
_ROOM_FOR_MARKERS = 28  # probes this far apart are drawn large
_ROOM_FOR_LABELS = 60  # and these have labels at their own heights
_TOP_ROW, _BOTTOM_ROW = 104, 14  # of the ladder

_LADDER_ROWS = 4
_LONGEST_VALUE = 9  # in characters. A longer one is left to the caption


class Panels:
    """Draws the panels of one film. With no `true_f` the curve is hidden.

    If `named`, the panels say what f is. The whole function is drawn over the run's first interval.
    Given a `home`, it is drawn over that and a margin, so that its axes hold still while the first
    interval is dragged about.
    """

    def __init__(
        self,
        steps: list[Moment],
        true_f: Function | None,
        x_star: float | None,
        count: int,
        named: bool,
        home: Interval | None = None,
    ) -> None:
        self._steps, self._x_star, self._count = steps, x_star, count
        self._run = run = steps[0].run
        self._start = a, b = run.intervals[0]
        self.lost_at = None if x_star is None else run.lost_at(x_star)

        # A watched search may probe outside its interval. The picture holds that too, unless the
        # probe is so far away that the interval would be a dot.
        near = [probe for probe in run.probes if abs(probe.x - a) <= 10 * (b - a)]
        extent = low, high = _span(a, b, *(probe.x for probe in near), *(home or ()))
        if home:
            margin = min(_width(home) / 3, 1e300)  # any more could overflow
            extent = _span(low, high, home[0] - margin, home[1] + margin)
        # A user's code is called only where they chose, so only a formula is drawn in the margin.
        sampled = extent if true_f and is_formula(true_f) else (low, high)
        # Any kink is likely to be at the answer, so the curve goes exactly through it.
        curve = sample(true_f, *sampled, through=[run.x, a, b], gaps=200)
        if all(math.isnan(y) for _, y in curve):
            true_f, curve = None, []
        self._f = true_f
        # Three points of the curve that show that f is not unimodal, or none.
        self.witnesses = find_witnesses([(x, y) for x, y in curve if a <= x <= b], run.maximize)

        self._variable, self._equation = "x", ""
        if named and true_f:
            self._variable, self._equation = _name_function(run.f, run.notation.names)
        self.star = f"{self._variable}*"

        # Frames start from copies of these graphs, so that each curve is drawn only once.
        probed = [probe.value for probe in near]
        # A pole or a steep side in the margin must not flatten the rest.
        values = value_range([(x, y) for x, y in curve if low <= x <= high], probed, run.maximize)
        self._whole = self._make_whole(extent, values, curve, probed)
        self._close_up = cache(self._make_close_up)

    def draw(self, moment: Moment) -> list[Panel]:
        """Draw one frame's panels."""
        whole = self._whole.copy()
        panels: list[Panel] = [whole]
        if self._count >= 2:
            close_up = self._close_up(moment.step.number).copy()
            self._draw_step(close_up, moment, moment.step.before)
            self._finish(close_up, moment)
            panels.append(close_up)
        if self._count == 3:
            panels.append(_draw_ladder(self._steps, moment, whole))
            self._draw_overview(whole, moment)
        else:
            self._draw_step(whole, moment, self._start)
        for x, y in self.witnesses:
            whole.marker(Marker("circle", ALARM, size=13, hollow=True), whole.scale.at(x, y))
        is_lost = self.lost_at is not None and moment.cuts_made >= self.lost_at
        self._finish(whole, moment, f" lost in iteration {self.lost_at}" if is_lost else "")
        return panels

    # The whole function

    def _make_whole(
        self, extent: Interval, values: Interval, curve: list[Point], probed: list[float]
    ) -> Graph:
        height, levels = (SHORT, _SHORT_GRAPH) if self._count == 3 else (TALL, TALL_GRAPH)
        # The curve fills the panel, if that leaves every probe room for its labels.
        filling = Scale(*extent, *values, levels.lowest, levels.ceiling - 7)
        if all(filling.y(value) <= levels.highest for value in probed):
            levels = levels._replace(highest=filling.top)

        title = "The whole function" if curve else "The function values so far"
        equation = Text(self._equation, align="left")
        if equation.width > 195:  # too wide to stand beside the title, it takes the title's place
            title = self._equation
        graph = Graph(extent, values, levels, title, height)
        if "=" in self._equation:  # the axis already says f(x)
            graph.label(equation, (162, height - 11))
        graph.draw_y_axis(f"f({self._variable})")
        graph.draw_curve(curve)
        return graph

    def _draw_overview(self, graph: Graph, moment: Moment) -> None:
        """Draw an iteration on the short graph, which has no room for the probes' labels."""
        graph.mark_interval(moment.interval, fade=True)
        graph.draw_old_probes(moment.earlier)
        size = 11 if len(moment.probes) <= FEW_PROBES else 7
        for probe in moment.probes:
            graph.draw_probe(probe, probe.marker(size, moment.after_cut))
        left, right = graph.sides(moment.interval)
        if right - left < 12:  # too narrow to find without a pointer
            graph.pin(Marker("triangle up", KEPT, size=9), (round((left + right) / 2), 18))
        for number, x in zip(format_ends(*self._start), graph.sides(self._start), strict=True):
            position = x, graph.levels.numbers
            graph.label(Text(true_minus(number)), position, backed=True)  # the guides cross it
            graph.keep_clear(position, 60, 13)  # or the label of x* might run into it

    # The close-up

    def _make_close_up(self, number: int) -> Graph:
        """Draw the axis and the curve for an iteration. The start shares the first one's."""
        run, moment = self._run, self._steps[min(number, len(self._steps) - 1)]
        places = [probe.x for probe in moment.probes]
        a, b = _span(*moment.step.before, *moment.step.after, *places)
        probes: list[Probe] = [*moment.in_row]
        if not self._f:  # with no curve to see, the earlier probes must show its shape
            probes += [probe for probe in moment.earlier if a <= probe.x <= b]
        curve = sample(self._f, a, b, [run.x, *places[:FEW_PROBES]])
        values = value_range(curve, [p.value for p in probes], run.maximize, share=0.7)
        graph = Graph((a, b), values, TALL_GRAPH, _zoomed("This interval", self._start, (a, b)))
        graph.draw_y_axis(f"f({self._variable})")
        if curve:
            graph.draw_curve(curve)
        return graph

    # What the graphs share

    def _finish(self, graph: Graph, moment: Moment, lost: str = "") -> None:
        """Add what comes last on every graph: the last few labels, and then the green tint."""
        run = self._run
        if self._equation and len(self._variable) <= 2:  # a longer name is only in the equation
            name = Text(self._variable, SPENT, size=14, align="left")
            graph.label(name, (RIGHT + 6, graph.levels.axis + 2))
        graph.mark_x_star(self._x_star, self.star + lost)
        if graph.height == TALL:
            if moment.after_cut and moment.step is run.steps[-1] and not run.watched:
                graph.mark_answer(run.x)
            (start, end), (a, b) = self._start, moment.interval
            for left, right in graph.sides((start, a)), graph.sides((b, end)):
                if right - left > DISCARDED.width:
                    graph.label(DISCARDED, ((left + right) / 2, TALL_GRAPH.axis + 12))
        graph.tint(moment.interval)

    def _draw_step(self, graph: Graph, moment: Moment, ends: Interval) -> None:
        """Draw the interval, the probes and the axis on a tall graph. `ends` always get numbers."""
        graph.mark_interval(moment.interval, fade=True)
        wasted = None if moment.after_cut else moment.wasted
        graph.draw_old_probes(p for p in moment.earlier if not wasted or p.number != wasted.number)
        if wasted:
            graph.draw_probe(wasted, Marker("circle", SPENT, size=21))

        labelled = probes = [probe for probe in moment.probes if graph.scale.shows(probe.x)]
        gap = min((graph.at(d)[0] - graph.at(c)[0] for c, d in pairwise(probes)), default=math.inf)
        size = 25 if gap >= _ROOM_FOR_MARKERS else 12
        if len(probes) > FEW_PROBES:
            size, labelled = 7, [probe for probe in probes if moment.after_cut and probe.survives]
        graph.draw_stems(labelled)
        if len(labelled) == 2:
            run = self._run
            graph.draw_comparison(*sorted(labelled, key=lambda p: p.score(run.maximize, run.ties)))
        for probe in labelled:
            self._mark_measurement_error(graph, probe)
        for probe in probes:
            graph.draw_probe(probe, probe.marker(size, moment.after_cut))
        self._label_probes(graph, moment, labelled, gap)

        if wasted:  # late, so that it gives way to the probes' labels
            (x, y), text = graph.at(wasted), Text("wasted", ALARM, bold=True)
            graph.label(text, (x, y - 20), *around((x, y), text, distance=12), backed=True)
        self._label_axis(graph, moment, ends)
        if not self._f and not moment.probes:
            graph.label(Text("the curve is hidden", SPENT, size=15), (CENTRE, 170))

    def _label_probes(
        self, graph: Graph, moment: Moment, probes: list[StepProbe], gap: float
    ) -> None:
        """Stack each probe's value, and its role or fate, over it. The closest are `gap` apart."""
        values = format_distinct([probe.compared_value for probe in probes], 3)
        stacks = []
        for probe, value in zip(probes, values, strict=True):
            word: str = probe.fate if moment.after_cut else probe.role
            if len(moment.probes) > FEW_PROBES:
                word = "best"
            colour = SPENT if moment.after_cut and not probe.survives else probe.colour
            stack = [Text(word, colour, size=14, bold=True)]
            if max(map(len, values)) <= _LONGEST_VALUE:
                stack.insert(0, Text(true_minus(value)))
            stacks.append(stack)

        widths = [max(text.width for text in stack) for stack in stacks]
        xs = spread([graph.at(probe)[0] for probe in probes], widths, gap=8)
        for probe, stack, x in zip(probes, stacks, xs, strict=True):
            under = probes if gap < _ROOM_FOR_LABELS else [probe]
            y = 26 + max(graph.at(each)[1] for each in under)
            for row, text in enumerate(stack):
                id = f"probe {probe.number} label {row}"
                graph.label(text, (x, y + 17 * row), id=id, backed=bool(self._f))

    def _mark_measurement_error(self, graph: Graph, probe: Probe) -> None:
        """Where an instrument's value is well off the curve, tie it to the true value."""
        if self._f and probe.is_reading:
            x, y = graph.at(probe)
            true_y = graph.scale.y(value_or_nan(self._f, probe.x))
            if TALL_GRAPH.axis < true_y < TALL_GRAPH.ceiling and abs(true_y - y) > 14:
                graph.add(Line(((x, y), (x, true_y)), ALARM, width=1.5, dashed=True))

    def _label_axis(self, graph: Graph, moment: Moment, ends: Interval) -> None:
        """Write the letters a, c, d and b, and their numbers while there is room for those.

        At a cut, an end's letter slides to the probe that replaces it.
        """
        a, b = moment.interval
        places = [(self._run.notation.a, a, INK, "left end")]
        for probe in moment.probes:
            if probe.letter and (probe.survives or not moment.after_cut):
                places.append((probe.letter, probe.x, probe.colour, f"letter {probe.x}"))
        places.append((self._run.notation.b, b, INK, "right end"))
        letters = []
        for letter, x, colour, id in places:
            text = fitted(Text(letter, colour, size=17, bold=True), room=70)
            letters.append(Label(text, graph.scale.x(x), id))
        graph.row(_LETTERS, letters)

        numbered = list(ends)
        a, b = moment.step.before
        if graph.scale.x(b) - graph.scale.x(a) >= _ROOM_FOR_NUMBERS:
            numbered += [a, b, *moment.interval]
            if len(moment.probes) <= FEW_PROBES:
                numbered += [probe.x for probe in moment.probes]
        graph.write_numbers(numbered, self._variable)


def _span(*xs: float) -> Interval:
    return min(xs), max(xs)


def _width(interval: Interval) -> float:
    return interval[1] - interval[0]


def _zoomed(title: str, whole: Interval, part: Interval) -> str:
    zoom = _width(whole) / _width(part)
    return title if zoom <= 1.05 else f"{title}, zoomed {times(zoom)}"


def _name_function(f: Function, taken: tuple[str, ...]) -> tuple[str, str]:
    """Return f's variable, and an equation such as "f(t) = t² − 2·t" or "f(r) = cost(r)"."""
    f = true_function(f) or f  # the picture draws the true curve, so it names the true function
    variable = "x"
    if is_formula(f):
        variable = f.variable
    elif isinstance(f, FunctionType) and f.__code__.co_argcount:
        variable = f.__code__.co_varnames[0]
    variable = {"alpha": "α", "theta": "θ"}.get(variable, variable)
    if variable in taken or variable.startswith("_") or len(variable) > 12:
        variable = "x"  # d, say, can't be both a probe and the axis

    words = describe_function(f)
    words = re.sub(r"\^(\d+)(?![\w.])", lambda power: power[1].translate(SUPERSCRIPTS), words)
    # An x is the variable unless it is part of a name, as in exp or max.
    words = re.sub(r"(?<!\w)x(?![a-zA-Z0-9_(])", variable, words)
    return variable, words.replace("-", "−").replace("*", "·")


# The ladder


def _draw_ladder(steps: list[Moment], moment: Moment, whole: Graph) -> Panel:
    """Draw the latest intervals. They start on the scale of `whole`, just above, and then zoom."""
    number, widest = moment.step.number, 10 * _width(moment.step.before)
    # A fast method gets fewer rows, so that the newest is wide enough to read.
    latest = [*steps[max(1, number + 1 - _LADDER_ROWS) : number], moment]
    rows = [row for row in latest if _width(row.step.before) <= widest]
    first, extent = rows[0].step.number, (whole.scale.x0, whole.scale.x1)
    ends = list(extent) if first == 1 else []
    for row in rows:
        ends += [*row.step.before, *row.step.after]
    view = _span(*ends)

    # Its y is the number of the iteration, which grows downwards.
    scale = Scale(*view, first + _LADDER_ROWS - 1, first, _BOTTOM_ROW, _TOP_ROW, F_AXIS)
    panel = Panel(SHORT, scale=scale, scrolls=True)
    if view != extent:  # two guides run from the axis above to the ends of the top row
        for x, side in zip(whole.sides(view), (F_AXIS, RIGHT), strict=True):
            whole.pin(Line(((x, whole.levels.axis), (side, 0)), SPENT, width=1.2, dashed=True))
            panel.pin(Line(((side, SHORT), (side, _TOP_ROW)), SPENT, width=1.2, dashed=True))
    title = Text(_zoomed("The latest iterations", extent, view), bold=True, align="left")
    panel.label(title, (F_AXIS + 7, SHORT - 11), id="title")

    # From the bottom up, so that a row's probes cover the lines that come from the row below.
    for row in reversed(rows):
        _draw_rung(panel, scale, row, moment.interval if row is moment else row.step.after)
    return panel


def _draw_rung(panel: Panel, scale: Scale, row: Moment, kept: Interval) -> None:
    """Draw one iteration, with its number and its letters."""
    number = row.step.number
    y, id = scale.y(number), f"row {number}"
    draw_row(panel, scale, row, kept, y, above=min(scale.y(number - 1), _TOP_ROW), id=id)
    name = Text(str(number), SPENT, size=12 if number < 100 else 9, align="right")
    panel.pin(name, (F_AXIS - 14, y), id)

    letters = []
    for probe, side in zip(row.probes, (-1, 1), strict=False):  # c goes left, and d right
        if probe.letter:
            text = fitted(Text(probe.letter, probe.colour, bold=True), room=60)
            x = scale.x(probe.x) + side * (6 + text.width / 2)
            letters.append(Label(text, x, f"{id} {probe.letter}"))
    panel.row(y + 13, letters)
