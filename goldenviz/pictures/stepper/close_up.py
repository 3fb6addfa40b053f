"""The panel that shows the current interval, as readable at step 30 as at step 1."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...drawing.panel import Label, Panel, around, spread
from ...drawing.scale import Scale
from ...drawing.shapes import Line, Marker, Position, Rectangle, Text
from ...drawing.style import (
    ALARM,
    CENTRE,
    INK,
    KEPT,
    LEFT,
    NEW,
    PAPER,
    REUSED,
    RIGHT,
    SPENT,
    TALL,
    WIDTH,
)
from ...search.digits import format_distinct
from ...search.inputs import Interval
from ...search.record import Probe
from .. import symbols
from ..axis import axis_numbers, true_minus, write_key
from ..curves import value_range
from .moments import FEW_PROBES, Moment, ShownRun
from .names import fitted
from .roles import Role, earlier_probes

# Values of y in the panel, from the bottom up. The highest probe leaves room for its labels.
_NUMBERS = 26
_LETTERS = 45
AXIS = 62
_JUST_ABOVE_AXIS = 74
_LOWEST_PROBE = 92
_MIDDLE = 170
_HIGHEST_PROBE = 206
CEILING = 274

_TICK = Line(((0, 0), (0, -6)))
_TINT = 0.08  # the opacity of the interval's green
_CROWD = 30  # this many probes get small markers

# Probes must be this far apart to hold their numbers, and to have labels at their own heights.
_ROOM_FOR_NUMBERS = 28
_ROOM_FOR_LABELS = 60
_FIRST_LABEL_UP, _LABEL_SPACING = 26, 17
_SPARE_WIDTH = 13  # a part that is ruled out says so only if the words fit with this to spare
_ROOM_FOR_A_NAME = 78  # four of these fit under the axis
_LONGEST_VALUE = 9  # a longer one is left to the caption


class _AxisPlace(NamedTuple):
    letter: str
    x: float
    colour: str = INK


def close_up_at_start(shown: ShownRun) -> Panel:
    run = shown.run
    a, b = run.intervals[0]
    # The scale makes room for the first step's probes, so that it holds still when they come.
    probes = [each.probe for each in shown.probes(run.steps[0])] if run.steps else []
    background, scale = _background(shown, (a, b), tuple(probes), ())
    panel = background.copy()
    panel.add(Rectangle(LEFT, RIGHT, AXIS, CEILING, KEPT, _TINT))
    symbols.interval_bar(panel, LEFT, RIGHT, AXIS)
    _label_axis(panel, scale, [_AxisPlace(run.notation.a, a), _AxisPlace(run.notation.b, b)])
    if shown.fog:
        panel.label(Text("fog: no readings yet", SPENT, size=15), (CENTRE, _MIDDLE))
    return panel


def close_up(shown: ShownRun, moment: Moment) -> Panel:
    step = moment.step
    probes = [each.probe for each in shown.probes(step)]
    places = [*step.before, *step.after, *(probe.x for probe in probes)]
    a, b = min(places), max(places)
    earlier = [p for p in earlier_probes(shown.run, step) if a <= p.x <= b and p not in step.probes]
    background, scale = _background(shown, (a, b), tuple(probes), tuple(earlier))
    panel = background.copy()

    left, right = scale.x(moment.interval[0]), scale.x(moment.interval[1])
    ruled_out: list[tuple[float, float]] = []
    if moment.after_cut:
        ruled_out = [(start, end) for start, end in ((LEFT, left), (right, RIGHT)) if end > start]
    for start, end in ruled_out:
        panel.add(Rectangle(start, end, AXIS + 1, CEILING + 1, PAPER, opacity=0.75))
    symbols.interval_bar(panel, left, right, AXIS)

    _draw_probes(panel, scale, shown, moment, earlier)
    _label_axis(panel, scale, _axis_places(shown, moment))
    if shown.x_star is not None and scale.shows(shown.x_star):
        symbols.mark_x_star(panel, (scale.x(shown.x_star), AXIS))
    is_over = moment.cuts_made == len(shown.run.steps) and not shown.run.watched
    if is_over and scale.shows(shown.run.x):  # with noise, the best probe may have been cut away
        symbols.mark_answer(panel, (scale.x(shown.run.x), AXIS))
    for start, end in ruled_out:
        fits = end - start > symbols.RULED_OUT.width + _SPARE_WIDTH
        if fits and not shown.doubt_about(step):
            panel.label(symbols.RULED_OUT, ((start + end) / 2, _JUST_ABOVE_AXIS))
    # The tint goes on last, so that the labels' backings don't show as white boxes.
    panel.add(Rectangle(left, right, AXIS, CEILING, KEPT, _TINT))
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
    scale = Scale(*interval, *values, bottom=_LOWEST_PROBE, top=_HIGHEST_PROBE)
    panel = Panel(TALL, _title(shown.run.intervals[0], interval), scale)
    if shown.fog:
        symbols.fog(panel, AXIS, CEILING)
    panel.curve(scale, curve, between=(AXIS, CEILING))
    symbols.x_axis(panel, AXIS)
    return panel, scale


def _title(first: Interval, now: Interval) -> str:
    title = "This interval"
    zoom = (first[1] - first[0]) / (now[1] - now[0])
    if zoom <= 1.05:
        return title
    return f"{title}, zoomed {symbols.times(zoom)}"


def _axis_places(shown: ShownRun, moment: Moment) -> list[_AxisPlace]:
    a, b = moment.step.before
    places = [_AxisPlace(shown.run.notation.a, a)]
    for each in shown.probes(moment.step):
        if each.letter:
            places.append(_AxisPlace(each.letter, each.probe.x, NEW if each.paid else REUSED))
    return [*places, _AxisPlace(shown.run.notation.b, b)]


def _label_axis(panel: Panel, scale: Scale, places: list[_AxisPlace]) -> None:
    """A tick, a letter and a number for each place. Their ids name the place, so they follow it."""
    letters = []
    for letter, x, colour in places:
        panel.pin(_TICK, (scale.x(x), AXIS), id=f"tick {x}")
        text = fitted(Text(letter, colour, size=17, bold=True), _ROOM_FOR_A_NAME)
        letters.append(Label(text, scale.x(x), f"letter {x}"))
    panel.row(_LETTERS, letters)

    xs = [place.x for place in places]
    numbers, key = axis_numbers(xs)
    # Places too close for these digits to tell apart share one label.
    labels = {}
    for number, x in zip(numbers, xs, strict=True):
        words = f"≈{number}" if numbers.count(number) > 1 else number
        labels[number] = Label(Text(words), scale.x(x), f"number {x}")
    panel.row(_NUMBERS, labels.values())
    write_key(panel, key)


def _id_of(probe: Probe) -> str:
    """It is the same in every frame, so the player slides a survivor to its new position."""
    return f"probe {probe.number}"


def _draw_probes(
    panel: Panel, scale: Scale, shown: ShownRun, moment: Moment, earlier: list[Probe]
) -> None:
    wasted = None if moment.after_cut else shown.wasted(moment.step)
    if wasted and not _LOWEST_PROBE - 1 <= scale.y(wasted.value) <= _HIGHEST_PROBE:
        wasted = None  # it is out of view, and the ladder shows it
    for probe in earlier:
        x, y = scale.x(probe.x), scale.y(probe.value)
        if AXIS < y < CEILING and probe is not wasted:
            panel.pin(symbols.OLD_PROBE, (x, y), _id_of(probe))
    if wasted:
        marker, position = Marker("circle", SPENT, size=21), scale.at(wasted.x, wasted.value)
        symbols.named_marker(panel, marker, position, str(wasted.number), _id_of(wasted))

    if len(shown.probes(moment.step)) > FEW_PROBES:
        _draw_many(panel, scale, shown, moment)
    else:
        _mark_misreadings(panel, scale, shown, moment)
        _draw_few(panel, scale, shown, moment)

    if wasted:  # last, so that it gives way to the other labels
        x, y = scale.at(wasted.x, wasted.value)
        panel.label(Text("wasted", ALARM, bold=True), (x, y - 20), (x, y + 20), backed=True)


def _mark_misreadings(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment) -> None:
    """Where an instrument read well off the curve, tie the reading to a tick at the true value."""
    probes = [each.probe for each in shown.probes(moment.step)]
    true_value_at = dict(shown.curve(scale.x0, scale.x1, probes))
    for probe in probes:
        true_value = true_value_at.get(probe.x, math.nan)
        if not math.isfinite(true_value):
            continue
        x, y = scale.at(probe.x, probe.value)
        true_y = scale.y(true_value)
        hidden_by_marker = abs(true_y - y) <= 14
        if AXIS < true_y < CEILING and not hidden_by_marker:
            panel.add(Line(((x, y), (x, true_y)), ALARM, width=1.5, dashed=True))
            panel.add(Line(((x - 5, true_y), (x + 5, true_y)), ALARM, width=2.5))


def _draw_few(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment) -> None:
    """Large markers, each under its value and its role or fate."""
    probes = shown.probes(moment.step)
    positions = [scale.at(each.probe.x, each.probe.value) for each in probes]
    for x, y in positions:
        panel.pin(Line(((x, AXIS), (x, y)), SPENT))
    if len(probes) == 2:  # a level line from the better probe shows how the two compare
        (left, left_y), (right, right_y) = positions
        level = right_y if probes[1].probe is shown.survivor(moment.step) else left_y
        panel.pin(Line(((left, level), (right, level)), SPENT, dashed=True))

    has_room = _least_gap(positions) >= _ROOM_FOR_NUMBERS
    values = format_distinct([each.probe.value for each in probes], 3)
    values_fit = all(len(value) <= _LONGEST_VALUE for value in values)
    labels = []
    for each, position, value in zip(probes, positions, values, strict=True):
        size = 25 if has_room else 12
        marker = symbols.probe_marker(new=each.paid, size=size, spent=moment.is_spent(each))
        if has_room:
            symbols.named_marker(
                panel, marker, position, str(each.probe.number), _id_of(each.probe)
            )
        else:
            panel.marker(marker, position, _id_of(each.probe))
        word = each.fate if moment.after_cut else each.role
        colour = ALARM if word is Role.PAID_AGAIN else marker.colour
        role = Text(word, colour, size=14, bold=True)
        labels.append([Text(true_minus(value)), role] if values_fit else [role])

    for each, stack, (x, y) in zip(probes, labels, _feet_of(labels, positions), strict=True):
        for row, text in enumerate(stack):
            position = x, y + _FIRST_LABEL_UP + _LABEL_SPACING * row
            panel.label(
                text, position, id=f"{_id_of(each.probe)} label {row}", backed=not shown.fog
            )


def _least_gap(positions: list[Position]) -> float:
    return min((right[0] - left[0] for left, right in pairwise(positions)), default=WIDTH)


def _feet_of(stacks: list[list[Text]], positions: list[Position]) -> list[Position]:
    """Where each stack of labels stands: on its probe, unless the probes are close together."""
    widths = [max(text.width for text in stack) for stack in stacks]
    xs = spread([x for x, _ in positions], widths, gap=3)
    ys = [y for _, y in positions]
    if _least_gap(positions) < _ROOM_FOR_LABELS:
        ys = [max(ys)] * len(ys)
    return list(zip(xs, ys, strict=True))


def _draw_many(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment) -> None:
    """Small markers, of which only the best is labelled."""
    probes = shown.probes(moment.step)
    for each in probes:
        size = 12 if len(probes) < _CROWD or each.survives else 6
        marker = symbols.probe_marker(new=each.paid, size=size, spent=moment.is_spent(each))
        panel.marker(marker, scale.at(each.probe.x, each.probe.value))
    if moment.after_cut:
        best = shown.survivor(moment.step)
        text = Text("best", NEW, size=14, bold=True)
        panel.label(text, *around(scale.at(best.x, best.value), text, distance=18), backed=True)
