"""Fit the names of a notation, a function and its variable into a picture. They may be long."""

from dataclasses import replace

from ...drawing.panel import Panel, Scale, shortened
from ...drawing.shapes import Text
from ...drawing.style import RIGHT, SPENT, WIDTH
from .moments import ShownRun

_SMALLEST_SIZE = 12
_MARGIN = 6
_GAP = 12


def titled_panel(shown: ShownRun, height: int, scale: Scale) -> Panel:
    """A panel for the whole function. A long equation takes the place of its title."""
    title = "The readings so far" if shown.fog else "The whole function"
    if not shown.equation:
        return Panel(height, title, scale)
    equation = Text(shown.equation, align="left")
    start = _MARGIN + Text(title, bold=True).width + _GAP
    if start + equation.width > WIDTH - _MARGIN:
        title, start = "", _MARGIN
        equation = shortened(replace(equation, size=_SMALLEST_SIZE), WIDTH - 2 * _MARGIN)
    panel = Panel(height, title, scale)
    panel.label(equation, (start, height - 11), id="equation")
    return panel


def write_variable(panel: Panel, shown: ShownRun, axis: float) -> None:
    """At the right end of the axis. A name that is too long for that is only in the equation."""
    name = Text(shown.variable, SPENT, size=14, align="left")
    if shown.equation and RIGHT + _MARGIN + name.width < WIDTH - 2:
        panel.label(name, (RIGHT + _MARGIN, axis + 2), id="variable")


def fitted(name: Text, room: float) -> Text:
    """The name in smaller type if it needs that, and then without its middle.

    Its two ends are kept, since names such as lower_x and upper_x, or point_1 and point_2,
    differ there.
    """
    while name.width > room and name.size > _SMALLEST_SIZE:
        name = replace(name, size=name.size - 1)
    words = name.words
    kept = len(words) - 1
    while name.width > room:
        kept -= 1
        start, end = words[: (kept + 1) // 2], words[len(words) - kept // 2 :]
        name = replace(name, words=f"{start}…{end}")
    return name
