"""The panel beside the code: the curve, the probes so far, the count, and the variables as tags.

Tags at one x make a stack. Points hang under the axis, and values stand over their probe.
A tag's id is its name, so the player slides it from where it was to where it is.
"""

from itertools import pairwise

from ...drawing.panel import around, clamp, fitted, spread
from ...drawing.shapes import Line, Position, Rectangle, Text, true_minus
from ...drawing.style import ALARM, INK, KEPT, NEW, PAPER, REUSED, SPENT, TARGET, WIDTH
from ...pictures.graph import (
    F_AXIS,
    Graph,
    Levels,
    probe_marker,
    sample,
    times,
    value_range,
)
from ...run import Probe, height
from ...search.formatting import format_distinct, plural
from ...search.inputs import Function, real
from ..recording import Recording
from .moments import Tag, TraceMoment, Turn, find_earlier_probe

# The highest probe leaves room for two tags, and one at the left end for the numbers of f.
_LEVELS = Levels(numbers=68, axis=82, lowest=120, highest=200, ceiling=258, left=F_AXIS + 8)
_HEADING = 287

_MAX_LARGE_PROBES = 5
_MAX_OLD_PROBES = 40
_MARKER = 23  # the size of one that holds its number
_MAX_STACK = 2
_LONGEST_NAME = 73  # in points, so that four tags always fit in a row
_LONGEST_VALUE = 9  # in characters
_PADDING, _GAP = 6, 3  # inside a tag, and between two
_UP, _DOWN = 1, -1


def draw_background(
    recording: Recording, turn: Turn, f: Function | None, x_star: float | None
) -> Graph:
    """Draw what holds still during a turn: the curve, and how far it is zoomed from the start."""
    a, b = turn.view
    probes = [probe for probe in turn.probes if a <= probe.x <= b]
    through = [probe.x for probe in probes[:_MAX_LARGE_PROBES]]
    curve = sample(f, a, b, [*through, a if x_star is None else x_star])
    values = value_range(curve, [probe.value for probe in probes], recording.maximize, share=0.7)
    graph = Graph(turn.view, values, _LEVELS)
    graph.draw_y_axis("f(x)")
    graph.draw_curve(curve)
    zoom = (recording.start[1] - recording.start[0]) / (b - a)
    if not 0.95 < zoom < 1.05:
        words = f"zoomed {times(zoom)}" if zoom > 1 else f"zoomed out {times(1 / zoom)}"
        graph.label(Text(words, SPENT, align="right"), (WIDTH - 8, _HEADING), id="zoom")
    return graph


def draw_moment(
    graph: Graph, recording: Recording, moment: TraceMoment, x_star: float | None
) -> list[Tag]:
    """Draw one moment over its turn's background, and return the tags that had room."""
    count = plural(moment.line.evaluations, "evaluation")
    heading = Text(count, NEW if moment.new else INK, size=16, bold=True, align="left")
    graph.pin(heading, (8, _HEADING), id="count")
    if interval := moment.interval:
        graph.mark_interval(interval)
    probes = _draw_probes(graph, recording, moment)
    if moment.line is recording.last and (answer := real(recording.answer)) is not None:
        graph.mark_answer(answer)

    points, values = {}, {}
    for tag in moment.tags:
        x = clamp(graph.scale.x(tag.x), 0, WIDTH)  # at the edge, if it is out of view
        if tag.probe:
            values[tag] = x, graph.at(tag.probe)[1] + 10
        else:
            points[tag] = x, _LEVELS.numbers - 6
    drawn = _draw_tags(graph, points, _DOWN)
    graph.write_numbers(tag.x for tag in drawn)
    drawn += _draw_tags(graph, values, _UP)
    for tag, (x, y) in values.items():
        if tag.left_behind:
            _raise_alarm(graph, "not updated", (x, y + 16))

    numbers = format_distinct([probe.value for probe in probes], 3)
    for probe, value in zip(probes, numbers, strict=True):
        x, y = graph.at(probe)
        if probe in moment.new and find_earlier_probe(recording, moment, probe):
            _raise_alarm(graph, "evaluated again", (x, y))
        if len(value) <= _LONGEST_VALUE:  # the caption has a longer one
            under = [(x + aside, y - 22) for aside in (0, 15, -15, 30, -30)]
            text = Text(true_minus(value), size=12)
            graph.label(text, *under, id=f"probe {probe.number} value", backed=True)
    if moment.expected:
        _mark_expected(graph, *moment.expected)
    graph.mark_x_star(x_star)
    if interval:
        graph.tint(interval)
    return drawn


def _draw_probes(graph: Graph, recording: Recording, moment: TraceMoment) -> list[Probe]:
    """Draw the probes so far, and return the large ones: those that are held, or are new."""
    made, held = recording.probes[: moment.line.evaluations], moment.held.values()
    # A search that keeps no value compares those of this turn.
    latest = moment.new if held else made[moment.turn.count_before :]
    wanted = {*held, *latest[-_MAX_LARGE_PROBES:]}
    # Where f was evaluated twice at one point, the later probe covers the earlier.
    in_view = [probe for probe in wanted if graph.scale.shows(probe.x)]
    large = {graph.scale.x(p.x): p for p in sorted(in_view, key=lambda probe: probe.number)}

    graph.draw_old_probes(probe for probe in made[-_MAX_OLD_PROBES:] if probe not in wanted)
    graph.draw_stems(large.values())
    compared = [probe for probe in moment.compared.values() if probe in in_view]
    if len(compared) == 2:
        graph.draw_comparison(
            *sorted(compared, key=lambda probe: height(probe.value, recording.maximize))
        )
    is_crowded = any(right - left < _MARKER for left, right in pairwise(sorted(large)))
    size = 11 if is_crowded else _MARKER
    reused = [tag.probe for tag in moment.tags if tag.reused]
    for probe in large.values():
        graph.draw_probe(probe, probe_marker(new=probe not in reused, size=size))
    return list(large.values())


def _raise_alarm(graph: Graph, words: str, at: Position) -> None:
    """Write a warning beside a position, or else over the tags there."""
    text, (x, y) = Text(words, ALARM, bold=True), at
    graph.label(text, *around(at, text, 14), (x, y + 46), backed=True)


def _mark_expected(graph: Graph, number: int, x: float) -> None:
    """Mark where a probe belongs."""
    left, axis, ceiling = graph.scale.x(x), _LEVELS.axis, _LEVELS.ceiling
    graph.pin(Line(((left, axis), (left, ceiling - 18)), TARGET, width=2, dashed=True))
    text = Text(f"probe {number} should be here", TARGET, bold=True)
    graph.label(text, *[(left, ceiling - 9 - 16 * row) for row in range(11)], backed=True)


def _draw_tags(graph: Graph, anchors: dict[Tag, Position], way: int) -> list[Tag]:
    """Stack tags up or down from their anchors, and return those that had room."""
    stacks: dict[float, list[Tag]] = {}
    widths: dict[float, float] = {}
    for tag in reversed(anchors):  # if there is no room for all, those set last are kept
        x, _ = anchors[tag]
        while len(stacks.get(x, ())) == _MAX_STACK:  # start another beside it
            x -= 0.01
        stack = [tag, *stacks.get(x, ())]
        width = max(_write_name(graph, each).width for each in stack) + 2 * _PADDING + _GAP
        if sum((widths | {x: width}).values()) < WIDTH:
            stacks[x], widths[x] = stack, width

    xs = sorted(stacks)
    drawn = []
    # Over the axis, the numbers of the scale for f are in the way.
    wanted = [max(x, F_AXIS + widths[x] / 2) if way == _UP else x for x in xs]
    for x, centre in zip(xs, spread(wanted, [widths[x] for x in xs], gap=0), strict=True):
        _, y = anchors[stacks[x][0]]
        graph.pin(Line(((x, y), (centre, y + 6 * way)), SPENT))
        for level, tag in enumerate(stacks[x]):
            _draw_tag(graph, tag, (round(centre, 1), round(y + (16 + 22 * level) * way, 1)))
            drawn.append(tag)
    return drawn


def _write_name(graph: Graph, tag: Tag, colour: str = INK) -> Text:
    """Write a tag's name, with an arrow if it is out of view."""
    words = "←" * (tag.x < graph.scale.x0) + tag.name + "→" * (tag.x > graph.scale.x1)
    size = 15 if len(words) <= 4 else 12
    return fitted(Text(words, colour, size, bold=True, code=True), _LONGEST_NAME)


def _choose_colour(tag: Tag) -> str:
    if not tag.probe:
        return KEPT if tag.is_end else INK
    if tag.left_behind:
        return ALARM
    if tag.moved_on and not tag.changed:
        return SPENT
    return REUSED if tag.reused else NEW


def _draw_tag(graph: Graph, tag: Tag, at: Position) -> None:
    colour, is_filled = _choose_colour(tag), tag.changed or tag.left_behind
    text = _write_name(graph, tag, PAPER if is_filled else colour)
    half, id = text.width / 2 + _PADDING, f"tag {tag.name}"
    graph.pin(Rectangle(-half, half, -10, 10, colour, rounding=7), at, f"{id} edge")
    if not is_filled:
        inside = Rectangle(1.5 - half, half - 1.5, -8.5, 8.5, PAPER, rounding=5.5)
        graph.pin(inside, at, f"{id} inside")
    graph.pin(text, at, id)
    graph.keep_clear(at, 2 * half, 20)
