"""Draw the variables: a place as a tag under the axis, and a reading as a tag over its probe.

A tag's id is its name, so the player slides it from where it was to where it is.
"""

from typing import NamedTuple

from ...drawing.panel import Label, Panel, spread
from ...drawing.scale import Scale, clamp
from ...drawing.shapes import Line, Position, Rectangle, Text
from ...drawing.style import ALARM, INK, KEPT, NEW, PAPER, REUSED, SPENT, WIDTH
from ...pictures.axis import axis_numbers, true_minus, write_key
from ...search.digits import format_distinct
from ...search.record import Probe
from .moments import Moment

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
