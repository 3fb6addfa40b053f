"""The explorer: the whole search for each ratio and tolerance, beside each ratio's evaluations.

There is one search for each ratio. A looser tolerance only stops it sooner.
"""

from dataclasses import replace

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Panel, Scale
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import CENTRE, GOLD, INK, NEW, SPENT, TALL
from ..errors import SearchError
from ..methods import R, section
from ..player.view import View
from ..run import Run
from ..search import inputs
from ..search.cautions import describe_witnesses, find_witnesses
from ..search.formatting import describe_problem, exponent_of, format_interval, plural
from ..search.inputs import Function, Point
from ..search.options import NotationLike
from ..search.true_curve import true_function, with_true_curve
from . import graph
from .graph import Graph, Levels
from .roles import Moment, follow_steps
from .rows import draw_row

_NAMES = {R: "golden", 2 / 3: "trisection"}
_RATIOS = sorted([i / 100 for i in range(51, 71)] + list(_NAMES))
# In units of the first width's power of ten.
_TOLERANCES = 0.1, 0.05, 0.01, 0.005, 0.001
_USUAL = 2  # the index of the one that is shown first


def explore(
    f: Function | str, a: float, b: float, maximize: bool = False, *, notation: NotationLike = None
) -> View:
    """Slide the ratio and the tolerance, and see the whole search and its number of evaluations.

    Every search is run in advance, which takes about 800 calls of f. So the view needs no kernel.

    Parameters
    ----------
    f, a, b, maximize, notation
        As in `golden`. An instrument is searched by its true curve, and is never called.

    Returns
    -------
    View

    Examples
    --------
    >>> gv.explore("x^2/10 - 2 sin x", 0, 4)
    Evaluations to reach tol = 0.01: 18 at r = 0.51, 14 at the golden ratio, 30 by trisection.
    """
    f, (a, b) = inputs.function(f), inputs.interval(a, b)
    tols = [float(f"{tol}e{exponent_of(b - a)}") for tol in _TOLERANCES]

    def draw(true_f: Function | None, _notes: list[str]) -> Film:
        if true_f is None:
            raise SearchError(
                "explore runs many searches, which would use up the evaluations of an instrument "
                "or a mystery function. Give it a plain function, or a formula."
            )
        runs = [
            section(true_f, a, b, ratio=r, tol=tols[-1], maximize=maximize, notation=notation)
            for r in _RATIOS
        ]
        problem = describe_problem(replace(runs[0], f=true_function(f) or f))
        return _draw_film(runs, tols, graph.sample(true_f, a, b, through=[runs[0].x]), problem)

    return View([with_true_curve(draw, f, (), fog=False, calls=0)])


def _draw_film(runs: list[Run], tols: list[float], curve: list[Point], problem: str) -> Film:
    """Draw a frame for each run, which are in the order of _RATIOS, and each tolerance."""
    searches = [list(follow_steps(run))[1:] for run in runs]
    counts = [[_count(_stop(search, tol)) for search in searches] for tol in tols]
    background = Panel()
    values = graph.value_range(curve, [], runs[0].maximize)
    scale = Scale(*runs[0].intervals[0], *values, bottom=240, top=276)
    background.curve(scale, curve, between=(236, 280))
    background.row(TALL - 11, graph.KEY)
    charts = [_draw_axes(tol, most=max(2, *counts[-1])) for tol in tols]

    frames = []
    for index, run in enumerate(runs):
        for tol, axes, at_this_tol in zip(tols, charts, counts, strict=True):
            steps = _stop(searches[index], tol)
            search = _draw_search(background.copy(), scale, steps)
            title = Text(f"Ratio r = {_RATIOS[index]:.3g}", bold=True, align="left")
            search.pin(title, (6, TALL - 11))
            chart = _draw_bars(axes.copy(), at_this_tol, index)
            kept = format_interval(*run.intervals[len(steps)])
            frames.append(Frame([search, chart], _describe(index, steps), f"Last interval: {kept}"))

    labels = [f"r = {r:.3f}, {_NAMES[r]}" if r in _NAMES else f"r = {r:.2f}" for r in _RATIOS]
    tour = [_RATIOS.index(r) * len(tols) + _USUAL for r in (2 / 3, 0.51, 0.6, R)]
    count = dict(zip(_RATIOS, counts[_USUAL], strict=True))
    witnesses = find_witnesses(curve, runs[0].maximize)
    return Film(
        frames,
        [Slider("ratio", labels), Slider("tolerance", [f"tol = {tol:g}" for tol in tols])],
        f"Evaluations to reach tol = {tols[_USUAL]:g}: {count[0.51]} at r = 0.51, "
        f"{count[R]} at the golden ratio, {count[2 / 3]} by trisection.",
        notes=[describe_witnesses(witnesses)] if witnesses else [],
        start=tour[0],
        still=tour[-1],
        tour=tour,
        problem=problem,
    )


def _stop(search: list[Moment], tol: float) -> list[Moment]:
    """Return the iterations that a search makes with a looser tolerance."""
    return [moment for moment in search if moment.interval[1] - moment.interval[0] > tol]


def _count(steps: list[Moment]) -> int:
    return sum(len(moment.step.new) for moment in steps)


def _describe(index: int, steps: list[Moment]) -> str:
    cost = f"{plural(len(steps), 'iteration')} need {_count(steps)} evaluations"
    if _RATIOS[index] == R:
        return (
            f"Each row is one iteration. At the golden ratio every survivor is reused, so {cost}."
        )
    return f"Each row is one iteration. No survivor is reused, so {cost}. Which r needs the fewest?"


def _draw_search(panel: Panel, scale: Scale, steps: list[Moment]) -> Panel:
    """Draw a row for each iteration under the curve, and at the foot a tally of its two probes."""
    for moment in reversed(steps):  # so that a row's probes cover the lines from the row below
        step = moment.step
        # Rows close up as they narrow, so that the first few can be large.
        room = 0.82 ** (step.number - 1)
        y, above = round(62 + 148 * room, 1), round(62 + 148 * room / 0.82, 1)
        a, b = map(scale.x, step.before)
        if step.number == 1:
            xs = a, *(scale.x(probe.x) for probe in step.probes), b
            graph.write_names(panel, y + 18, moment.run.notation.names, xs)
        for row, probe in enumerate(sorted(moment.probes, key=lambda probe: -probe.number)):
            panel.pin(probe.marker(11), (12 * step.number + 4, 11 + 14 * row))
        if b - a <= 25:  # the probes would hide each other
            moment = replace(moment, probes=[], wasted=None)
        draw_row(panel, scale, moment, step.after, y, above)
    total = f"{plural(len(steps), 'iteration')}, {_count(steps)} evaluations"
    panel.label(Text(total, bold=True, align="left"), (9, 44))
    return panel


def _draw_axes(tol: float, most: int) -> Graph:
    """Draw what the chart has at every ratio. Its x is a ratio's index."""
    levels = Levels(numbers=44, axis=56, lowest=56, highest=232, ceiling=264, left=graph.F_AXIS)
    chart = Graph((-1, len(_RATIOS)), (0, most), levels, f"Evaluations to reach tol = {tol:g}")
    chart.draw_y_axis("evaluations")
    for i, r in enumerate(_RATIOS):
        x = chart.scale.x(i)
        if r in (0.51, 0.55, R, 2 / 3, 0.7):
            chart.label(Text("2/3" if r == 2 / 3 else f"{r:.3g}"), (x, levels.numbers))
        if r in _NAMES:
            chart.label(Text(_NAMES[r], GOLD if r == R else INK, bold=True), (x, 28))
    chart.label(Text("r, the fraction that an iteration keeps", SPENT, size=12), (CENTRE, 9))
    return chart


def _draw_bars(chart: Graph, counts: list[int], index: int) -> Graph:
    """Draw a bar for each ratio, and point to the one at `index`."""
    axis = chart.levels.axis
    for i, r in enumerate(_RATIOS):
        x, top = chart.scale.at(i, counts[i])
        opacity = 1 if i == index or r == R else 0.35
        chart.pin(Rectangle(-5, 5, 0, top - axis, GOLD if r == R else NEW, opacity), (x, axis))

    x, top = chart.scale.at(index, counts[index])
    clear = chart.scale.y(max(counts[: index + 2])) + 10  # of the bars beside it
    chart.pin(Line(((x, top), (x, clear)), width=1.5))
    chart.label(Text(str(counts[index]), size=22, bold=True), (x, clear + 12), id="count")
    return chart
