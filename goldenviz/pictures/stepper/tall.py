"""What the stepper's tall panels share: their levels, and the letters under the axis."""

from typing import NamedTuple

from ...drawing.panel import Label, Panel, Scale
from ...drawing.shapes import Line, Text
from ...drawing.style import CENTRE, INK, NEW, REUSED, SPENT
from .. import graph as symbols
from .moments import Moment, ShownRun
from .names import fitted

# Values of y in the panel, from the bottom up. The highest probe leaves room for its labels.
NUMBERS = 26
_LETTERS = 45
AXIS = 62
LOWEST_PROBE = 92
_MIDDLE = 170
HIGHEST_PROBE = 206
CEILING = 274

TINT = 0.08  # the opacity of the interval's green
_TICK = Line(((0, 0), (0, -6)))
_ROOM_FOR_A_NAME = 78  # four of these fit under the axis
_SPARE_WIDTH = 13  # a part that is ruled out says so only if the words fit with this to spare


class AxisPlace(NamedTuple):
    letter: str
    x: float
    colour: str = INK


def axis_places(shown: ShownRun, moment: Moment | None) -> list[AxisPlace]:
    """The ends and the probes, from left to right. With no moment, the search has not begun."""
    a, b = moment.step.before if moment else shown.run.intervals[0]
    places = [AxisPlace(shown.run.notation.a, a)]
    for each in shown.probes(moment.step) if moment else []:
        if each.letter:
            places.append(AxisPlace(each.letter, each.probe.x, NEW if each.paid else REUSED))
    return [*places, AxisPlace(shown.run.notation.b, b)]


def write_letters(panel: Panel, scale: Scale, places: list[AxisPlace]) -> None:
    """A tick and a letter for each place. Their ids name the place, so they follow it."""
    letters = []
    for letter, x, colour in places:
        panel.pin(_TICK, (scale.x(x), AXIS), id=f"tick {x}")
        text = fitted(Text(letter, colour, size=17, bold=True), _ROOM_FOR_A_NAME)
        letters.append(Label(text, scale.x(x), f"letter {x}"))
    panel.row(_LETTERS, letters)


def write_ruled_out(panel: Panel, parts: list[tuple[float, float]], y: float) -> None:
    for start, end in parts:
        if end - start > symbols.RULED_OUT.width + _SPARE_WIDTH:
            panel.label(symbols.RULED_OUT, ((start + end) / 2, y))


def write_no_readings(panel: Panel, shown: ShownRun) -> None:
    if shown.fog:
        panel.label(Text("fog: no readings yet", SPENT, size=15), (CENTRE, _MIDDLE))


def mark_answer_at_the_end(panel: Panel, scale: Scale, shown: ShownRun, moment: Moment) -> None:
    is_over = moment.cuts_made == len(shown.run.steps) and not shown.run.watched
    if is_over and scale.shows(shown.run.x):  # with noise, the best probe may have been cut away
        symbols.mark_answer(panel, (scale.x(shown.run.x), AXIS))
