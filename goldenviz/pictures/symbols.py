"""How a probe, an interval, a cut, the fog and x* look. They are the same in every picture."""

from functools import cache

from ..drawing.panel import Panel, around
from ..drawing.shapes import Line, Marker, Position, Rectangle, Text
from ..drawing.style import KEPT, LEFT, NEW, PAPER, REUSED, RIGHT, SPENT, TARGET
from ..search.inputs import Interval

OLD_PROBE = Marker("circle", SPENT, size=7)
X_STAR = Marker("star", TARGET, size=17)
RULED_OUT = Text("ruled out", SPENT, bold=True)


@cache
def probe_marker(*, new: bool, size: float, spent: bool = False) -> Marker:
    """A new probe is an orange diamond and a reused one a blue disc. A spent one is grey."""
    if new:  # a diamond looks larger than a disc of the same size
        return Marker("diamond", SPENT if spent else NEW, 0.92 * size)
    return Marker("circle", SPENT if spent else REUSED, size)


def named_marker(panel: Panel, marker: Marker, at: Position, name: str, id: str = "") -> None:
    """A marker with a number or a letter written in it."""
    panel.marker(marker, at, id)
    size = 13 if len(name) < 3 else 27 / len(name)
    panel.pin(Text(name, PAPER, size, bold=True), at, f"{id} name" if id else "")


def x_axis(panel: Panel, y: float) -> None:
    panel.pin(Line(((LEFT, y), (RIGHT, y)), SPENT))


def interval_bar(panel: Panel, left: float, right: float, y: float) -> None:
    """The interval that is kept. It is never too narrow to see."""
    extra = max(0.0, 1 - (right - left) / 2)
    panel.add(Rectangle(left - extra, right + extra, y - 2.5, y + 2.5, KEPT))


def old_interval_bar(panel: Panel, left: float, right: float, y: float) -> None:
    """An interval as it was before its cut."""
    panel.add(Rectangle(left, right, y - 1, y + 1, SPENT, opacity=0.6))


def spotlight(panel: Panel, left: float, right: float, axis: float, top: float) -> None:
    """The axis and the interval that is kept, with all that lies outside it faded."""
    for start, end in ((LEFT - 1, left), (right, RIGHT + 1)):  # one more covers the curve's ends
        if end - start > 1:
            panel.add(Rectangle(start, end, axis, top + 1, PAPER, opacity=0.65))
    panel.add(Rectangle(left, right, axis, top, KEPT, opacity=0.12))
    x_axis(panel, axis)
    interval_bar(panel, left, right, axis)


def fog(panel: Panel, bottom: float, top: float) -> None:
    panel.pin(Rectangle(LEFT, RIGHT, bottom, top, SPENT, opacity=0.13))


def mark_x_star(panel: Panel, at: Position, name: str = "x*") -> None:
    panel.marker(X_STAR, at, "x*")
    text = Text(name, TARGET, bold=True)
    x, y = at
    higher_up = (x, y + 42), (x, y + 60)
    panel.label(text, *around(at, text, distance=10), *higher_up, id="x* name", backed=True)


def mark_answer(panel: Panel, on_axis: Position) -> None:
    x, y = on_axis
    panel.marker(Marker("triangle down", TARGET, size=11), (x, y + 8))
    beside = [(x + aside, y + 12) for aside in (-34, 34, -52, 52)]
    panel.label(Text("answer", TARGET, bold=True), *beside, backed=True)


def zoomed(title: str, whole: Interval, part: Interval) -> str:
    """The title of a panel that shows this part of the whole."""
    zoom = (whole[1] - whole[0]) / (part[1] - part[0])
    return title if zoom <= 1.05 else f"{title}, zoomed {times(zoom)}"


def zoom_guide(panel: Panel, start: Position, end: Position) -> None:
    """A line that joins one place as two scales draw it."""
    panel.pin(Line((start, end), SPENT, width=1.2, dashed=True))


def times(zoom: float) -> str:
    """Such as ×2.6, ×1,364 or ×1.3e7."""
    if 10 <= zoom < 1e6:
        return f"×{zoom:,.0f}"
    return f"×{zoom:.2g}".replace("e+0", "e").replace("e+", "e")
