"""Each lane's pile: a block for every step, made of a tile for every tick of the clock."""

from functools import lru_cache
from itertools import pairwise

from ...drawing.panel import Panel, Scale, shortened
from ...drawing.shapes import Marker, Rectangle, Text
from ...drawing.style import ALARM, INK, NEW, PAPER, SPENT, WIDTH
from ...search.formatting import plural
from .lane import Lane, Race

_KEY_Y = 9
_FLOOR = 19
_ROOM_FOR_WORDS = 17
_TALLEST_TILE = 18
_MAX_TILES = 50  # on a longer axis they would be too thin to see, so a pile is one bar
_GAP_BETWEEN_STEPS = 3
_RIM = 1  # around a wasted tile
_WASTED_MEANS = Text("wasted: a survivor not reused", ALARM, size=12, align="right")


@lru_cache(maxsize=100)  # a pile repeats a few blocks many times
def _block(width: float, half_height: float, colour: str) -> Rectangle:
    return Rectangle(0, width, -half_height, half_height, colour)


class Piles:
    """The piles lie along the chart's axis, so each step's block ends under its cut."""

    def __init__(self, race: Race, axis: Scale) -> None:
        self._race = race
        self._axis = axis
        self._colour = NEW if race.counts_evaluations else SPENT
        self._half_height = min(_TALLEST_TILE, 44 // len(race.lanes) + 1) / 2
        self._row_height = _ROOM_FOR_WORDS + 3 * self._half_height - 2
        self.top = _FLOOR + self._row_height * len(race.lanes)
        self._has_tiles = axis.x1 <= _MAX_TILES
        tick = axis.x(1) - axis.x(0) if self._has_tiles else WIDTH
        self._cross = Marker("cross", ALARM, size=min(11, 0.68 * tick, 1.7 * self._half_height))

    def draw(self, panel: Panel, time: int) -> None:
        race = self._race
        any_wasted = False
        for row, lane in enumerate(race.lanes):
            words_y = self.top - self._row_height * row - 7
            y = words_y - 9 - self._half_height
            used = min(time, lane.end_time)
            wasted = lane.wasted_by(time) if race.counts_evaluations else []
            if self._has_tiles:
                self._draw_steps(panel, lane, used, [probe.number for probe in wasted], y)
            elif used:
                self._draw_bar(panel, used, len(wasted), y)
            self._write_score(panel, lane, time, len(wasted), words_y)
            any_wasted = any_wasted or bool(wasted)
        self._draw_key(panel, any_wasted)

    def _draw_steps(self, panel: Panel, lane: Lane, used: int, wasted: list[int], y: float) -> None:
        """A step's wasted tile comes last in its block, so that like steps look alike."""
        for start, end in pairwise([*lane.times, lane.end_time]):
            if start >= used:
                break
            left = self._axis.x(start) + _GAP_BETWEEN_STEPS / 2
            tile = (self._axis.x(end) - _GAP_BETWEEN_STEPS / 2 - left) / (end - start)
            edges = [round(left + i * tile, 1) for i in range(min(end, used) - start + 1)]
            self._fill(panel, edges[0], edges[-1], y, self._colour)
            useful = len(edges) - 1 - sum(start < number <= end for number in wasted)
            for x in edges[1:useful]:
                self._fill(panel, x - 0.3, x + 0.3, y, PAPER, inset=_RIM)
            for tile_left, tile_right in pairwise(edges[useful:]):
                self._mark_wasted(panel, tile_left, tile_right, y)

    def _draw_bar(self, panel: Panel, used: int, wasted: int, y: float) -> None:
        """The wasted evaluations are gathered at its end."""
        left, middle, right = (self._axis.x(time) for time in (0, used - wasted, used))
        self._fill(panel, left, max(right, left + 1), y, self._colour)
        if right - middle > 2 * _RIM:
            self._mark_wasted(panel, middle, right, y)

    def _mark_wasted(self, panel: Panel, left: float, right: float, y: float) -> None:
        self._fill(panel, left, right - _RIM, y, PAPER, inset=_RIM)
        if right - left > 0.7 * self._cross.size:
            panel.pin(self._cross, (round((left + right - _RIM) / 2, 1), y))

    def _fill(
        self, panel: Panel, left: float, right: float, y: float, colour: str, inset: float = 0
    ) -> None:
        panel.pin(_block(round(right - left, 1), self._half_height - inset, colour), (left, y))

    def _write_score(self, panel: Panel, lane: Lane, time: int, wasted: int, y: float) -> None:
        used = min(time, lane.end_time)
        words = f"{used:,} paid" if self._race.counts_evaluations else plural(used, "step")
        if wasted:
            words += f" ({wasted:,} wasted)"
        score = Text(words, INK, bold=lane.has_finished(time), align="right")
        name = Text(lane.run.method, lane.marker.colour, bold=True, align="left")
        left, right = self._axis.left, self._axis.right
        panel.pin(lane.marker, (left - 10, y))
        panel.label(shortened(name, right - left - score.width - 8), (left + 1, y))
        panel.label(score, (right, y))

    def _draw_key(self, panel: Panel, any_wasted: bool) -> None:
        left, right = self._axis.left, self._axis.right
        if self._has_tiles:
            panel.pin(Rectangle(-3.5, 3.5, -6, 6, self._colour), (left - 10, _KEY_Y))
            words = Text(f"1 {self._race.clock}", SPENT, size=12, align="left")
            panel.label(words, (left + 1, _KEY_Y))
        if any_wasted:
            panel.label(_WASTED_MEANS, (right, _KEY_Y))
            panel.pin(Marker("cross", ALARM, size=10), (right - _WASTED_MEANS.width - 10, _KEY_Y))
