"""The panel beside the code: the curve, the probes so far, the count, and the variables as tags.

A place is a tag under the axis, and a reading is a tag over its probe. A tag's id is its name, so
the player slides it from where it was to where it is.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...drawing.panel import Label, Panel, Scale, around, clamp, spread
from ...drawing.shapes import Line, Position, Rectangle, Text
from ...drawing.style import ALARM, INK, KEPT, NEW, PAPER, REUSED, SPENT, TALL, TARGET, WIDTH
from ...pictures import graph as symbols
from ...pictures.graph import axis_numbers, sample, true_minus, value_range, write_key
from ...run import Probe, same_place
from ...search.formatting import format_distinct, plural
from ...search.inputs import Function, real
from ..recording import Recording
from .moments import Moment, Turn

# Values of y in the panel. The highest probe leaves room for two tags.
_LOWEST_PROBE, _HIGHEST_PROBE = 122, 206
_CEILING = 266
_HEADING = 285
# The whole function is drawn small, in the top right corner.
_INSET_LEFT, _INSET_RIGHT = WIDTH - 84, WIDTH - 8
_INSET_BOTTOM, _INSET_TOP = 272, 297

_MAX_LARGE_PROBES = 5
_MAX_SMALL_PROBES = 40
_ROOM_FOR_NUMBERS = 22  # probes must be this far apart to hold their numbers

AXIS = 82
_NUMBERS = AXIS - 14
_ROWS = (AXIS - 35, AXIS - 57)  # a tag takes the second when another is at its place
_HALF_HEIGHT = 10
_TAGS_OVER_A_PROBE = (26, 48)
_VALUE_UNDER_A_PROBE = 22
_LONGEST_NAME = 12
_LONGEST_VALUE = 9
_GAP = 3
_TICK = Line(((0, 0), (0, -6)))


@dataclass(frozen=True)
class _Background:
    panel: Panel
    scale: Scale


class Picture:
    """Draws each moment of one recording. In fog, f is None."""

    def __init__(
        self, recording: Recording, f: Function | None, maximize: bool, x_star: float | None
    ):
        self._recording = recording
        self._f = f
        self._maximize = maximize
        self._x_star = x_star
        self._whole_curve = sample(f, *recording.start, gaps=40)
        self._backgrounds: dict[object, _Background] = {}

    def panel(self, moment: Moment, expected: tuple[int, float] | None) -> tuple[Panel, list[str]]:
        """The panel, and the names of the tags that it had no room for.

        `expected` is the number of a probe, and the place to mark as the one where it belongs.
        """
        background = self._background(moment.turn)
        panel, scale = background.panel.copy(), background.scale
        count = plural(moment.line.evaluations, "evaluation")
        size = 16 if moment.line.evaluations < 1000 else 14
        heading = Text(count, NEW if moment.new else INK, size, bold=True, align="left")
        panel.pin(heading, (8, _HEADING), id="count")
        interval = _interval(scale, moment)
        if interval:
            symbols.interval_bar(panel, *interval, AXIS)
        large = self._draw_probes(panel, scale, moment)
        if moment.line is self._recording.last:
            self._mark_answer(panel, scale)
        left_out = draw_places(panel, scale, moment) + draw_readings(panel, scale, moment, large)
        self._label_probes_paid_again(panel, scale, moment, large)
        if expected and scale.shows(expected[1]):
            self._mark_expected(panel, scale, *expected)
        if self._x_star is not None and scale.shows(self._x_star):
            symbols.mark_x_star(panel, (scale.x(self._x_star), AXIS))
        if interval:  # the tint goes on last, so that the labels' backings don't show as boxes
            panel.add(Rectangle(*interval, AXIS, _CEILING, KEPT, opacity=0.08))
        return panel, left_out

    def _background(self, turn: Turn) -> _Background:
        a, b = turn.view
        in_view = tuple(probe for probe in turn.probes if a <= probe.x <= b)
        key = turn.view, in_view
        if key not in self._backgrounds:
            through = [probe.x for probe in in_view[:_MAX_LARGE_PROBES]]
            curve = sample(
                self._f, a, b, through + ([] if self._x_star is None else [self._x_star])
            )
            values = value_range(curve, [probe.value for probe in in_view], self._maximize, 0.7)
            scale = Scale(a, b, *values, bottom=_LOWEST_PROBE, top=_HIGHEST_PROBE)
            panel = Panel(TALL, scale=scale)
            if not scale.pieces(curve, AXIS, _CEILING):
                symbols.fog(panel, AXIS, _CEILING)
            panel.curve(scale, curve, between=(AXIS, _CEILING))
            symbols.x_axis(panel, AXIS)
            self._draw_inset(panel, turn)
            self._backgrounds[key] = _Background(panel, scale)
        return self._backgrounds[key]

    def _draw_inset(self, panel: Panel, turn: Turn) -> None:
        """The whole function, with the part that is in view marked on it."""
        a, b = self._recording.start
        values = value_range(self._whole_curve, [], self._maximize)
        scale = Scale(a, b, *values, _INSET_BOTTOM + 3, _INSET_TOP - 3, _INSET_LEFT, _INSET_RIGHT)
        left, right = (scale.x(clamp(x, a, b)) for x in turn.view)
        frame = Rectangle(_INSET_LEFT, _INSET_RIGHT, _INSET_BOTTOM, _INSET_TOP, SPENT, 0.08)
        panel.pin(frame)
        shade = 0.22 if right - left > 6 else 0.9  # a sliver must be darker, to be found
        panel.pin(Rectangle(left - 0.7, right + 0.7, _INSET_BOTTOM, _INSET_TOP, SPENT, shade))
        for piece in scale.pieces(self._whole_curve, _INSET_BOTTOM, _INSET_TOP):
            panel.pin(Line(tuple(piece), INK, width=1.2))

        zoom = (b - a) / (turn.view[1] - turn.view[0])
        if not 0.95 < zoom < 1.05:
            words = f"zoom {symbols.times(zoom)}" if zoom > 1 else f"out {symbols.times(1 / zoom)}"
            text = Text(words, SPENT, size=12, align="right")
            panel.label(text, (_INSET_LEFT - 5, _HEADING), id="zoom")

    def _draw_probes(self, panel: Panel, scale: Scale, moment: Moment) -> list[Probe]:
        """Returns those drawn large: any with a tag on it, and this turn's that never get one."""
        paid = self._recording.probes[: moment.line.evaluations]
        in_turn = [
            probe
            for probe in paid[moment.turn.paid_before :][-_MAX_LARGE_PROBES:]
            if probe in moment.new or probe.number not in moment.uses.held
        ]
        held = moment.tags.readings.values()
        large = list(dict.fromkeys([*held, *reversed(in_turn)]))[:_MAX_LARGE_PROBES]
        for probe in paid[-_MAX_SMALL_PROBES:]:
            if probe not in large and scale.shows(probe.x):
                y = scale.y(probe.value)
                if AXIS < y < _CEILING:
                    panel.pin(symbols.OLD_PROBE, (scale.x(probe.x), y), f"probe {probe.number}")

        # Where one place was paid for twice, the later probe covers the earlier.
        on_top = {
            scale.x(p.x): p for p in sorted(large, key=lambda p: p.number) if scale.shows(p.x)
        }
        xs = sorted(on_top)
        has_room = all(right - left >= _ROOM_FOR_NUMBERS for left, right in pairwise(xs))
        for probe in on_top.values():
            x, y = place_of(probe, scale)
            panel.pin(Line(((0, 0), (0, AXIS - y)), SPENT), (x, y), f"probe {probe.number} stem")
        _draw_comparison(panel, scale, moment)
        for probe in on_top.values():
            is_new = not moment.is_reused(probe)
            marker = symbols.probe_marker(new=is_new, size=23 if has_room else 11)
            at, id = place_of(probe, scale), f"probe {probe.number}"
            if has_room:
                symbols.named_marker(panel, marker, at, str(probe.number), id)
            else:
                panel.marker(marker, at, id)
        return [probe for probe in large if probe in held or probe in on_top.values()]

    def _label_probes_paid_again(
        self, panel: Panel, scale: Scale, moment: Moment, large: list[Probe]
    ) -> None:
        for probe in large:
            if probe in moment.new and scale.shows(probe.x) and repeated(self._recording, probe):
                text = Text("paid again", ALARM, bold=True)
                x, y = place_of(probe, scale)
                panel.label(text, *around((x, y), text, 15), (x, y + 46), backed=True)

    def _mark_expected(self, panel: Panel, scale: Scale, number: int, x: float) -> None:
        left = scale.x(x)
        panel.pin(Line(((left, AXIS), (left, _CEILING - 18)), TARGET, width=2, dashed=True))
        text = Text(f"probe {number} belongs here", TARGET, bold=True)
        panel.label(text, *[(left, y) for y in range(_CEILING - 9, AXIS, -16)], backed=True)
        panel.keep_clear((left, (AXIS + _CEILING) / 2), 4, _CEILING - AXIS)

    def _mark_answer(self, panel: Panel, scale: Scale) -> None:
        x = real(self._recording.answer)
        if x is not None and scale.shows(x):
            symbols.mark_answer(panel, (scale.x(x), AXIS))


def repeated(recording: Recording, probe: Probe) -> Probe | None:
    """The first probe that read this one's place before it did."""
    earlier = recording.probes[: probe.number - 1]
    if not earlier:
        return None
    # What counts as the same place shrinks with the gaps between the latest probes.
    near = [each.x for each in [*earlier[-4:], probe]]
    scale = min(near), max(near)
    return next((each for each in earlier if same_place(each.x, probe.x, scale)), None)


def _interval(scale: Scale, moment: Moment) -> tuple[float, float] | None:
    """Where the interval is drawn: between the two variables that keep the ends."""
    ends = sorted(moment.tags.places[name] for name in moment.ends if name in moment.tags.places)
    if len(ends) < 2 or ends[0] > scale.x1 or ends[1] < scale.x0:
        return None
    return scale.x(max(ends[0], scale.x0)), scale.x(min(ends[1], scale.x1))


def _draw_comparison(panel: Panel, scale: Scale, moment: Moment) -> None:
    """While two readings are compared, a level line shows which is the lower."""
    readings = moment.tags.readings
    compared = [place_of(readings[name], scale) for name in moment.compared]
    if len(compared) == 2:
        (left, left_y), (right, right_y) = compared
        level = min(left_y, right_y)
        panel.pin(Line(((left, level), (right, level)), SPENT, dashed=True))


class _Tag(NamedTuple):
    name: str
    x: float  # in the panel
    text: Text
    colour: str
    filled: bool  # this line has just set it

    @property
    def width(self) -> float:
        return max(self.text.width + 10, 2 * _HALF_HEIGHT + 2)


def _tag(name: str, x: float, scale: Scale, colour: str, filled: bool) -> _Tag:
    words = name if len(name) <= _LONGEST_NAME else "…" + name[1 - _LONGEST_NAME :]
    if x < scale.x0:
        words = f"←{words}"
    elif x > scale.x1:
        words = f"{words}→"
    size = 15 if len(words) <= 4 else 12
    text = Text(words, PAPER if filled else colour, size, bold=True, code=True)
    return _Tag(name, position_of(x, scale), text, colour, filled)


def position_of(x: float, scale: Scale) -> float:
    """Where x is drawn: at the panel's edge, if it is out of view."""
    if scale.shows(x):
        return scale.x(x)
    return 0 if x < scale.x0 else WIDTH


def _draw(panel: Panel, tag: _Tag, x: float, y: float) -> None:
    half, id, at = tag.width / 2, f"tag {tag.name}", (round(x, 1), round(y, 1))
    edge = Rectangle(-half, half, -_HALF_HEIGHT, _HALF_HEIGHT, tag.colour, rounding=7)
    panel.pin(edge, at, f"{id} edge")
    if not tag.filled:
        inside = Rectangle(
            1.5 - half, half - 1.5, 1.5 - _HALF_HEIGHT, _HALF_HEIGHT - 1.5, PAPER, 1, 5.5
        )
        panel.pin(inside, at, f"{id} inside")
    panel.pin(tag.text, at, id)
    panel.keep_clear(at, tag.width, 2 * _HALF_HEIGHT)


def _fits(widths: list[float]) -> bool:
    return sum(widths) + _GAP * len(widths) < WIDTH - 4


def draw_places(panel: Panel, scale: Scale, moment: Moment) -> list[str]:
    """Returns the names that there was no room for."""
    places = moment.places
    rows: tuple[list[_Tag], list[_Tag]] = [], []
    left_out = []
    # A tag that has just come stands under one that was there before it.
    for name in sorted(places, key=lambda name: -moment.ages[name]):
        colour = KEPT if name in moment.ends else INK
        tag = _tag(name, places[name], scale, colour, filled=name in moment.moved)
        is_taken = any(abs(other.x - tag.x) < (other.width + tag.width) / 4 for other in rows[0])
        for row in rows[::-1] if is_taken else rows:
            if _fits([each.width for each in [*row, tag]]):
                row.append(tag)
                break
        else:
            left_out.append(name)

    _write_numbers(panel, scale, sorted({x for x in places.values() if scale.shows(x)}))
    for row, y in zip(rows[::-1], _ROWS[::-1], strict=True):  # the upper row hides the strings
        row.sort(key=lambda tag: (tag.x, places[tag.name]))
        xs = spread([tag.x for tag in row], [tag.width for tag in row], _GAP)
        for tag, x in zip(row, xs, strict=True):
            if scale.shows(places[tag.name]) and abs(x - tag.x) > tag.width / 2:  # pushed aside
                panel.pin(Line(((tag.x, _NUMBERS - 7), (x, y + _HALF_HEIGHT)), SPENT))
            _draw(panel, tag, x, y)
    return left_out


def _write_numbers(panel: Panel, scale: Scale, xs: list[float]) -> None:
    # The ends of the view set the digits, so that a number keeps them throughout a turn.
    numbers, key = axis_numbers([*xs, scale.x0, scale.x1])
    labels: dict[str, Label] = {}
    for x, number in zip(xs, numbers, strict=False):
        panel.pin(_TICK, (scale.x(x), AXIS), id=f"tick {x}")
        label = Label(Text(number, size=12), scale.x(x), f"number {x}")
        if _fits([each.text.width + 4 for each in [*labels.values(), label]]):
            labels.setdefault(number, label)
    panel.row(_NUMBERS, labels.values())
    write_key(panel, key)


def draw_readings(panel: Panel, scale: Scale, moment: Moment, shown: list[Probe]) -> list[str]:
    """The tags over these probes, and each one's value under it. Returns the names left out."""
    stacks: dict[Probe, list[_Tag]] = {probe: [] for probe in sorted(shown, key=lambda p: p.x)}
    left_out = []
    # Where there is no room for all, those that came last are the ones to see.
    for name in sorted(moment.readings, key=lambda name: moment.ages[name]):
        probe = moment.readings[name]
        tag = _tag(name, probe.x, scale, _colour(name, moment), _is_filled(name, moment))
        others = [_width_of(stack) for each, stack in stacks.items() if each is not probe]
        is_full = probe not in stacks or len(stacks[probe]) == len(_TAGS_OVER_A_PROBE)
        if is_full or not _fits([*others, _width_of([*stacks[probe], tag])]):
            left_out.append(name)
        else:
            stacks[probe].insert(0, tag)

    tagged = {probe: stack for probe, stack in stacks.items() if stack}
    centres = [stack[0].x for stack in tagged.values()]
    xs = spread(centres, [_width_of(stack) for stack in tagged.values()], _GAP)
    for (probe, stack), x in zip(tagged.items(), xs, strict=True):
        probe_x, y = place_of(probe, scale)
        if scale.shows(probe.x):
            string = Line(((probe_x, y + 10), (x, y + _TAGS_OVER_A_PROBE[0] - 9)), SPENT, 1.5)
            panel.pin(string)
        for tag, up in zip(stack, _TAGS_OVER_A_PROBE, strict=False):
            _draw(panel, tag, x, y + up)
    for (probe, stack), x in zip(tagged.items(), xs, strict=True):
        if any(tag.name in moment.left_behind for tag in stack):
            y = place_of(probe, scale)[1] + _TAGS_OVER_A_PROBE[len(stack) - 1]
            text = Text("left behind", ALARM, bold=True)
            aside = _width_of(stack) / 2 + text.width / 2 + 4
            panel.label(text, (x, y + 19), (x + aside, y), (x - aside, y), backed=True)
    _write_values(panel, scale, [probe for probe in stacks if scale.shows(probe.x)], moment)
    return left_out


def place_of(probe: Probe, scale: Scale) -> Position:
    return position_of(probe.x, scale), clamp(scale.y(probe.value), scale.bottom, scale.top)


def _width_of(stack: list[_Tag]) -> float:
    return max((tag.width for tag in stack), default=0)


def _colour(name: str, moment: Moment) -> str:
    if name in moment.left_behind:
        return ALARM
    if moment.is_out_of_date(name) and name not in moment.taken:
        return SPENT
    return REUSED if moment.is_reused(moment.tags.readings[name]) else NEW


def _is_filled(name: str, moment: Moment) -> bool:
    return name in moment.taken or name in moment.left_behind


def _write_values(panel: Panel, scale: Scale, probes: list[Probe], moment: Moment) -> None:
    values = format_distinct([probe.value for probe in probes], 3)
    if any(len(value) > _LONGEST_VALUE for value in values):
        return  # the caption has them
    texts = [Text(true_minus(value), size=12) for value in values]
    xs = spread([scale.x(probe.x) for probe in probes], [text.width for text in texts], _GAP)
    for probe, text, x in zip(probes, texts, xs, strict=True):
        y = place_of(probe, scale)[1] - _VALUE_UNDER_A_PROBE
        panel.label(text, (x, y), id=f"probe {probe.number} value", backed=True)
