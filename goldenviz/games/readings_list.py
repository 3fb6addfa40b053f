"""A panel that lists every reading, with its place and its value."""

from collections.abc import Sequence

from ..drawing.panel import Panel
from ..drawing.shapes import Rectangle, Text
from ..drawing.style import CENTRE, INK, KEPT, SPENT, TALL, WIDTH
from ..run import Probe, best_of
from ..search.formatting import format_distinct
from ..search.inputs import Interval

_HEADINGS = "no.", "x", "f(x)"
_ABOVE_THE_ROWS, _ROW_HEIGHT = 56, 20
_SIZE, _GAP = 14, 22


def readings_list(probes: Sequence[Probe], kept: Interval) -> Panel:
    """In order of place, so that the lowest stands between the two that are the ends of `kept`."""
    height = max(TALL, _ABOVE_THE_ROWS + _ROW_HEIGHT * len(probes))
    panel = Panel(height, "From left to right, the lowest in bold")
    if not probes:
        panel.label(Text("Your readings will be listed here.", SPENT), (CENTRE, TALL / 2))
        return panel

    in_order = sorted(probes, key=lambda probe: probe.x)
    numbers = [str(probe.number) for probe in in_order]
    places = format_distinct(probe.x for probe in in_order)
    values = format_distinct(probe.value for probe in in_order)
    rows = list(zip(numbers, places, values, strict=True))
    size, edges = _columns([_HEADINGS, *rows])

    def write(row: Sequence[str], y: float, colour: str, bold: bool = False) -> None:
        for words, edge in zip(row, edges, strict=True):
            panel.pin(Text(words, colour, size, bold, align="right"), (edge, y))

    y = height - _ABOVE_THE_ROWS + _ROW_HEIGHT
    write(_HEADINGS, y, SPENT)
    best = best_of(probes, maximize=False)
    for probe, row in zip(in_order, rows, strict=True):
        y -= _ROW_HEIGHT
        if kept[0] <= probe.x <= kept[1]:
            bottom, top = y - _ROW_HEIGHT / 2, y + _ROW_HEIGHT / 2
            panel.pin(Rectangle(6, edges[-1] + 8, bottom, top, KEPT, opacity=0.12))
        write(row, y, INK, bold=probe is best)
    return panel


def _columns(rows: Sequence[Sequence[str]]) -> tuple[float, list[float]]:
    """A size of type at which the rows fit the panel, and the right edge of each column."""
    edges, edge = [], 0.0
    for column in zip(*rows, strict=True):
        edge += _GAP + max(Text(words, size=_SIZE, bold=True).width for words in column)
        edges.append(edge)
    shrink = min(1, (WIDTH - 12) / edge)
    return _SIZE * shrink, [shrink * edge for edge in edges]
