"""The panel that shows the current interval, as readable at step 30 as at step 1."""

from functools import lru_cache

from ...drawing.panel import Label, Panel, Scale
from ...drawing.shapes import Rectangle, Text
from ...drawing.style import KEPT, LEFT, PAPER, RIGHT, TALL
from ...run import Probe
from ...search.inputs import Interval
from .. import graph as symbols
from ..graph import axis_numbers, value_range, write_key
from . import tall
from .moments import Moment, ShownRun
from .names import write_variable
from .probes import draw_probes
from .roles import earlier_probes
from .tall import AXIS, CEILING, HIGHEST_PROBE, LOWEST_PROBE

_JUST_ABOVE_AXIS = AXIS + 12


def _at_start(shown: ShownRun) -> Panel:
    run = shown.run
    # The scale makes room for the first step's probes, so that it holds still when they come.
    probes = [each.probe for each in shown.probes(run.steps[0])] if run.steps else []
    background, scale = _background(shown, run.intervals[0], tuple(probes), ())
    panel = background.copy()
    panel.add(Rectangle(LEFT, RIGHT, AXIS, CEILING, KEPT, tall.TINT))
    symbols.interval_bar(panel, LEFT, RIGHT, AXIS)
    _label_axis(panel, scale, shown, None)
    tall.write_no_readings(panel, shown)
    return panel


def close_up(shown: ShownRun, moment: Moment | None) -> Panel:
    if moment is None:
        return _at_start(shown)
    step = moment.step
    probes = [each.probe for each in shown.probes(step)]
    a, b = shown.span(step)
    earlier = [p for p in earlier_probes(shown.run, step) if a <= p.x <= b and p not in step.probes]
    background, scale = _background(shown, (a, b), tuple(probes), tuple(earlier))
    panel = background.copy()

    left, right = map(scale.x, moment.interval)
    ruled_out: list[tuple[float, float]] = []
    if moment.after_cut:
        ruled_out = [(start, end) for start, end in ((LEFT, left), (right, RIGHT)) if end > start]
    for start, end in ruled_out:
        panel.add(Rectangle(start, end, AXIS + 1, CEILING + 1, PAPER, opacity=0.75))
    symbols.interval_bar(panel, left, right, AXIS)

    draw_probes(panel, scale, shown, moment, earlier)
    _label_axis(panel, scale, shown, moment)
    if shown.x_star is not None and scale.shows(shown.x_star):
        symbols.mark_x_star(panel, (scale.x(shown.x_star), AXIS), shown.star)
    tall.mark_answer_at_the_end(panel, scale, shown, moment)
    if not shown.doubt_about(step):
        tall.write_ruled_out(panel, ruled_out, _JUST_ABOVE_AXIS)
    # The tint goes on last, so that the labels' backings don't show as white boxes.
    panel.add(Rectangle(left, right, AXIS, CEILING, KEPT, tall.TINT))
    return panel


@lru_cache(maxsize=1)  # a step's two frames start from copies of this
def _background(
    shown: ShownRun, interval: Interval, probes: tuple[Probe, ...], earlier: tuple[Probe, ...]
) -> tuple[Panel, Scale]:
    """The title, the curve and the axis, at a scale that suits these probes."""
    curve = shown.curve(*interval, probes)
    readings = [probe.value for probe in probes]
    if shown.fog:  # with no curve to see, the earlier probes must show the valley
        readings += [probe.value for probe in earlier]
    values = value_range(curve, readings, shown.run.maximize, share=0.7)
    scale = Scale(*interval, *values, bottom=LOWEST_PROBE, top=HIGHEST_PROBE)
    panel = Panel(TALL, symbols.zoomed("This interval", shown.run.intervals[0], interval), scale)
    panel.curve(scale, curve, between=(AXIS, CEILING))
    symbols.x_axis(panel, AXIS)
    write_variable(panel, shown, AXIS)
    return panel, scale


def _label_axis(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment | None) -> None:
    places = tall.axis_places(shown, moment)
    tall.write_letters(panel, scale, places)

    xs = [place.x for place in places]
    numbers, key = axis_numbers(xs, shown.variable)
    # Places too close for these digits to tell apart share one label.
    labels = {}
    for number, x in zip(numbers, xs, strict=True):
        words = f"≈{number}" if numbers.count(number) > 1 else number
        labels[number] = Label(Text(words), scale.x(x), f"number {x}")
    panel.row(tall.NUMBERS, labels.values())
    write_key(panel, key)
