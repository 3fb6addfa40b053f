"""The probes of a tall panel, each with its number, its value and what it is doing."""

import math
from itertools import pairwise

from ...drawing.panel import Panel, Scale, around, spread
from ...drawing.shapes import Line, Marker, Position, Text
from ...drawing.style import ALARM, NEW, SPENT, WIDTH
from ...run import Probe
from ...search.formatting import format_distinct
from .. import graph as symbols
from ..graph import true_minus
from .moments import FEW_PROBES, Moment, ShownRun
from .roles import Role, ShownProbe
from .tall import AXIS, CEILING, HIGHEST_PROBE, LOWEST_PROBE

_CROWD = 30  # this many probes get small markers
# Probes must be this far apart to hold their numbers, and to have labels at their own heights.
_ROOM_FOR_NUMBERS = 28
_ROOM_FOR_LABELS = 60
_FIRST_LABEL_UP, _LABEL_SPACING = 26, 17
_HIGHEST_UNDER_THREE_LABELS = 186
_LONGEST_VALUE = 9  # a longer one is left to the caption


def _id_of(probe: Probe) -> str:
    """It is the same in every frame, so the player slides a survivor to its new position."""
    return f"probe {probe.number}"


def draw_probes(
    panel: Panel, scale: Scale, shown: ShownRun, moment: Moment, earlier: list[Probe]
) -> None:
    wasted = None if moment.after_cut else shown.wasted(moment.step)
    if wasted and not LOWEST_PROBE - 1 <= scale.y(wasted.value) <= HIGHEST_PROBE:
        wasted = None  # it is out of view
    for probe in earlier:
        x, y = scale.x(probe.x), scale.y(probe.value)
        if AXIS < y < CEILING and probe is not wasted:
            panel.pin(symbols.OLD_PROBE, (x, y), _id_of(probe))
    if wasted:
        marker, position = Marker("circle", SPENT, size=21), scale.at(wasted.x, wasted.value)
        symbols.named_marker(panel, marker, position, str(wasted.number), _id_of(wasted))

    in_view = [each for each in shown.probes(moment.step) if scale.shows(each.probe.x)]
    if len(in_view) > FEW_PROBES:
        _draw_many(panel, scale, shown, moment, in_view)
    else:
        _mark_misreadings(panel, scale, shown, moment)
        _draw_few(panel, scale, shown, moment, in_view)

    if wasted:  # last, so that it gives way to the other labels
        x, y = scale.at(wasted.x, wasted.value)
        panel.label(Text("wasted", ALARM, bold=True), (x, y - 20), (x, y + 20), backed=True)


def _mark_misreadings(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment) -> None:
    """Where an instrument read well off the curve, tie the reading to a tick at the true value."""
    probes = [each.probe for each in shown.probes(moment.step)]
    true_value_at = dict(shown.curve(*shown.span(moment.step), probes))
    for probe in probes:
        true_value = true_value_at.get(probe.x, math.nan)
        if not math.isfinite(true_value) or not scale.shows(probe.x):
            continue
        x, y = scale.at(probe.x, probe.value)
        true_y = scale.y(true_value)
        hidden_by_marker = abs(true_y - y) <= 14
        if AXIS < true_y < CEILING and not hidden_by_marker:
            panel.add(Line(((x, y), (x, true_y)), ALARM, width=1.5, dashed=True))
            panel.add(Line(((x - 5, true_y), (x + 5, true_y)), ALARM, width=2.5))


def _draw_few(
    panel: Panel, scale: Scale, shown: ShownRun, moment: Moment, probes: list[ShownProbe]
) -> None:
    """Large markers, each under its value and its role or fate."""
    positions = [scale.at(each.probe.x, each.probe.value) for each in probes]
    for x, y in positions:
        panel.pin(Line(((x, AXIS), (x, y)), SPENT))
    if len(probes) == 2:  # a level line from the better probe shows how the two compare
        (left, left_y), (right, right_y) = positions
        level = right_y if probes[1].probe is shown.survivor(moment.step) else left_y
        panel.pin(Line(((left, level), (right, level)), SPENT, dashed=True))

    has_room = _least_gap(positions) >= _ROOM_FOR_NUMBERS
    values = format_distinct([each.probe.compared_value for each in probes], 3)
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
        stack = [Text(true_minus(value)), role] if values_fit else [role]
        if not has_room and max(y for _, y in positions) < _HIGHEST_UNDER_THREE_LABELS:
            stack.append(Text(f"probe {each.probe.number}", marker.colour, size=12))
        labels.append(stack)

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
    xs = spread([x for x, _ in positions], widths, gap=8)
    ys = [y for _, y in positions]
    if _least_gap(positions) < _ROOM_FOR_LABELS:
        ys = [max(ys)] * len(ys)
    return list(zip(xs, ys, strict=True))


def _draw_many(
    panel: Panel, scale: Scale, shown: ShownRun, moment: Moment, probes: list[ShownProbe]
) -> None:
    """Small markers, of which only the best is labelled."""
    for each in probes:
        size = 12 if len(probes) < _CROWD or each.survives else 6
        marker = symbols.probe_marker(new=each.paid, size=size, spent=moment.is_spent(each))
        panel.marker(marker, scale.at(each.probe.x, each.probe.value))
    if moment.after_cut:
        best = shown.survivor(moment.step)
        text = Text("best", NEW, size=14, bold=True)
        panel.label(text, *around(scale.at(best.x, best.value), text, distance=18), backed=True)
