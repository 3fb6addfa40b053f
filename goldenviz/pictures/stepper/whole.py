"""The whole function in a tall panel, which tells the story without a close-up or a ladder."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

from ...drawing.panel import Panel, Scale
from ...drawing.shapes import Line, Rectangle, Text
from ...drawing.style import LEFT, RIGHT, SPENT, TALL
from .. import graph as symbols
from ..graph import axis_numbers
from . import tall
from .moments import Moment, ShownRun
from .overview import end_labels, mark_what_is_known, whole_graph
from .probes import draw_probes
from .roles import earlier_probes
from .tall import AXIS, CEILING, HIGHEST_PROBE, LOWEST_PROBE

_GOES = Text("goes", SPENT, size=14, bold=True)
_HIGHEST_VALUE = CEILING - 8
_WORDS = CEILING - 28  # clear of a guess, which is marked on the axis or under the ceiling


def whole(shown: ShownRun, moment: Moment | None) -> Panel:
    curve, scale = _whole_curve(shown)
    panel = curve.copy()
    left, right = map(scale.x, shown.interval(moment))
    symbols.spotlight(panel, left, right, AXIS, CEILING)
    if moment is None:
        _label_axis(panel, scale, shown, None)
        mark_what_is_known(panel, scale, shown, None, AXIS)
        tall.write_no_readings(panel, shown)
        return panel

    step = moment.step
    a, b = map(scale.x, step.before)
    going = [(start, end) for start, end in ((a, left), (right, b)) if end > start]
    for start, end in going:
        panel.add(Rectangle(start, end, AXIS, CEILING, SPENT, opacity=0.1))
        outline = (start, AXIS), (start, CEILING), (end, CEILING), (end, AXIS)
        panel.add(Line(outline, SPENT, dashed=True))

    earlier = earlier_probes(shown.run, step)
    in_view = [probe for probe in earlier if scale.shows(probe.x) and probe not in step.probes]
    draw_probes(panel, scale, shown, moment, in_view)
    _label_axis(panel, scale, shown, moment)
    tall.mark_answer_at_the_end(panel, scale, shown, moment)
    mark_what_is_known(panel, scale, shown, moment, AXIS)

    for start, end in going:
        middle = (start + end) / 2
        panel.label(_GOES, (middle, LOWEST_PROBE), (middle, _WORDS), backed=True)
    # One cut that the readings don't prove leaves all the later ones in doubt.
    if not shown.doubt_about(replace(step, before=shown.run.intervals[0], after=step.before)):
        tall.write_ruled_out(panel, [(LEFT, a), (b, RIGHT)], _WORDS)
    return panel


@lru_cache(maxsize=1)  # every frame starts from a copy of this
def _whole_curve(shown: ShownRun) -> tuple[Panel, Scale]:
    # The curve may rise to the ceiling, so long as every probe leaves room for its labels.
    scale = Scale(*shown.extent, *shown.value_range, LOWEST_PROBE, _HIGHEST_VALUE)
    highest = max((scale.at(scale.x0, y)[1] for y in shown.readings), default=LOWEST_PROBE)
    if highest > HIGHEST_PROBE:
        squeeze = (HIGHEST_PROBE - LOWEST_PROBE) / (highest - LOWEST_PROBE)
        scale = replace(scale, top=round(LOWEST_PROBE + squeeze * (scale.top - LOWEST_PROBE)))
    return whole_graph(shown, TALL, scale, AXIS, CEILING), scale


def _label_axis(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment | None) -> None:
    """The letters have their numbers while there is room for all of them."""
    places = tall.axis_places(shown, moment)
    tall.write_letters(panel, scale, places)
    numbered = {place.x for place in places}
    if moment:
        numbered.update(moment.interval)  # a grid's cut leaves ends that have no letter
    numbers, key = axis_numbers(sorted(numbered))
    texts = [Text(number) for number in numbers]
    xs = [scale.x(x) for x in sorted(numbered)]
    room = min(right - left for left, right in pairwise(xs))
    if not key and room > max(text.width for text in texts) + 3:
        for text, x in zip(texts, xs, strict=True):
            panel.label(text, (x, tall.NUMBERS))
    for label in end_labels(shown, scale):  # each is left out if another number is already there
        panel.label(label.text, (label.x, tall.NUMBERS))
