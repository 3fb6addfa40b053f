"""The right panel: the chart of widths and the piles under it, along one axis of time."""

from dataclasses import replace

from ...drawing.panel import Panel, Scale, shortened
from ...drawing.shapes import Text
from ...drawing.style import TALL, WIDTH
from .lane import Race
from .piles import Piles
from .verdict import Verdict
from .widths import WidthChart

_LEFT, _RIGHT = 46, WIDTH - 14
_HEADLINE_X, _HEADLINE_Y = 6, TALL - 11
_ROOM_FOR_HEADLINE = WIDTH - 2 * _HEADLINE_X


class ProgressPanel:
    def __init__(self, race: Race) -> None:
        self._race = race
        self._parts: dict[int, tuple[WidthChart, Piles]] = {}  # for each length of the axis

    def at(self, time: int, verdict: Verdict | None) -> Panel:
        end = _end_of_axis(self._race, time)
        if end not in self._parts:
            axis = Scale(0, end, left=_LEFT, right=_RIGHT)
            piles = Piles(self._race, axis)
            self._parts[end] = WidthChart(self._race, axis, floor=piles.top), piles
        chart, piles = self._parts[end]

        panel = Panel(TALL)
        if verdict:
            _write_headline(panel, verdict)
        else:
            title = Text(f"Widths shrink as {self._race.clock}s pile up", bold=True, align="left")
            panel.label(title, (_HEADLINE_X, _HEADLINE_Y))
        chart.draw(panel, time)
        piles.draw(panel, time)
        return panel


def _end_of_axis(race: Race, time: int) -> int:
    """The axis grows when the clock reaches its end, so its length foretells nothing."""
    end = 30 if race.counts_evaluations else 15
    while end < time:
        end = {15: 30, 30: 50}.get(end, 2 * end)
    limit = race.time_limit
    return limit if limit and time <= limit < end else end


def _write_headline(panel: Panel, verdict: Verdict) -> None:
    x: float = _HEADLINE_X
    words = Text(verdict.headline, size=15, bold=True, align="left")
    if len(verdict.winners) == 1:
        (winner,) = verdict.winners
        name = Text(winner.run.method, winner.marker.colour, size=15, bold=True, align="left")
        if name.width + words.width > _ROOM_FOR_HEADLINE - 5:
            name, words = replace(name, size=12), replace(words, size=12)
        name = shortened(name, _ROOM_FOR_HEADLINE - 5 - words.width)
        panel.label(name, (x, _HEADLINE_Y))
        x += name.width + 5
    panel.label(words, (x, _HEADLINE_Y))
