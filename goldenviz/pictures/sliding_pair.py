"""Lesson 2's pair of probes to slide: where is the worst case smallest?"""

from ..drawing.film import Film, Frame, Slider
from ..drawing.panel import Label, Panel
from ..drawing.shapes import Line, Rectangle, Text
from ..drawing.style import ALARM, INK, KEPT, LEFT, NEW, RIGHT, SPENT, TALL
from ..player.view import View
from ..search.notation import Notation, NotationLike, notation_of
from . import graph as symbols
from .letters import letter
from .two_steps import UNIT

_APART = 0.2
_PLACES = [i / 20 for i in range(1, 16)]  # of the left probe
_TOUR = [0.1, 0.65, 0.3, 0.4]

# Values of y in the panel, from the bottom up.
_RIGHT_PART = 52
_LEFT_PART = 138
_INTERVAL = 212
_PLACE_NAMES = 235
_LETTERS = 256
# A part's bar is twice this thick, and its two lines of words are this far from its middle.
_HALF_BAR = 7
_BESIDE_BAR = 21


def sliding_pair(*, notation: NotationLike = None) -> View:
    """Two probes that slide together, and the two parts that their cut may keep.

    >>> gv.sliding_pair()
    Two probes, 0.2 apart, to slide along [0, 1]
    """
    names = notation_of(notation)
    frames = [_frame(c, names) for c in _PLACES]
    slider = Slider("probes", [f"probes at {c:.2f} and {c + _APART:.2f}" for c in _PLACES])
    tour = [_PLACES.index(c) for c in _TOUR]
    film = Film(
        frames,
        [slider],
        summary=f"Two probes, {_APART} apart, to slide along [0, 1]",
        start=tour[0],
        still=tour[0],
        drag_stops=[UNIT.x(c + _APART / 2) for c in _PLACES],
        tour=tour,
    )
    return View([film])


def _frame(c: float, names: Notation) -> Frame:
    d = c + _APART
    # Rounded, so that two equal lengths compare as equal.
    left_length, right_length = round(d, 2), round(1 - c, 2)
    worst = max(left_length, right_length)
    left_part, right_part = f"[{names.a}, {names.d}]", f"[{names.c}, {names.b}]"

    panel = _interval(c, d, names)
    for x, y in ((d, _LEFT_PART), (c, _RIGHT_PART)):
        panel.add(Line(((UNIT.x(x), _INTERVAL - 9), (UNIT.x(x), y)), SPENT, dashed=True))
    _add_part(panel, 0, d, _LEFT_PART, f"either we keep {left_part}", left_length == worst)
    _add_part(panel, c, 1, _RIGHT_PART, f"or we keep {right_part}", right_length == worst)

    if left_length == right_length:
        caption = (
            f"This is the best place: both parts are {worst:.2f} long. Slide either way and one of "
            "them grows. The probes are symmetric: each is as far from its end as the other."
        )
    else:
        longer = left_part if left_length > right_length else right_part
        caption = (
            f"We can't know which part will be kept. With bad luck it is the longer one, {longer}, "
            f"and {worst:.2f} of the interval is left. Can you make this worst case smaller?"
        )
    return Frame([panel], caption)


def _interval(c: float, d: float, names: Notation) -> Panel:
    panel = Panel(TALL, "The two parts that a cut may keep")
    symbols.old_interval_bar(panel, LEFT, RIGHT, _INTERVAL)
    for role, x in (("c", c), ("d", d)):
        marker = symbols.probe_marker(new=True, size=17)
        panel.marker(marker, (UNIT.x(x), _INTERVAL), id=f"probe {role}")

    places, letters = [], []
    for role, name, x in zip("acdb", names.names, (0, c, d, 1), strict=True):
        is_probe = role in "cd"
        place = Text(f"{x:.2f}" if is_probe else str(x), size=15)
        places.append(Label(place, UNIT.x(x), f"place {role}"))
        letters.append(Label(letter(name, NEW if is_probe else INK), UNIT.x(x), f"letter {role}"))
    panel.row(_PLACE_NAMES, places)
    panel.row(_LETTERS, letters)
    return panel


def _add_part(panel: Panel, start: float, end: float, y: float, name: str, worst: bool) -> None:
    left, right = UNIT.x(start), UNIT.x(end)
    middle = (left + right) / 2
    panel.add(Rectangle(left, right, y - _HALF_BAR, y + _HALF_BAR, KEPT))
    panel.label(Text(name, size=15), (middle, y + _BESIDE_BAR), id=f"name {y}", backed=True)
    length = Text(f"{end - start:.2f} long", KEPT, size=15, bold=True)
    if worst:
        length = Text(f"{length.words}: worst case", ALARM, size=15, bold=True)
    panel.label(length, (middle, y - _BESIDE_BAR), id=f"length {y}", backed=True)
