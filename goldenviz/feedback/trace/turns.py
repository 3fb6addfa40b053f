"""The trace zooms as the stepper does: once for each turn of the loop, to where the action is."""

import math
from dataclasses import dataclass

from ...search.inputs import Interval
from ...search.record import Probe
from ..recording import Recording
from ..tracer import LineRun
from .tags import Tags

# A tag this many widths beyond those that move is still kept in view.
_REACH = 1.5
# Places closer than this share of the view are drawn as one.
_SAME_PLACE = 0.004
_WIDEST_VIEW = 1e300


@dataclass(frozen=True, eq=False)
class Turn:
    """One turn of a loop, or one call of a recursion. The scale holds still throughout it."""

    indices: range  # of its lines in the recording
    view: Interval
    paid_before: int
    probes: tuple[Probe, ...]  # those whose readings it holds, and those that it pays for

    def same_place(self, x: float, y: float) -> bool:
        return abs(x - y) <= _SAME_PLACE * (self.view[1] - self.view[0])


def turns_of(
    recording: Recording, all_tags: list[Tags], ends: list[str], expected: dict[int, float]
) -> list[Turn]:
    """The `ends` stay in view. So does a place that is `expected` for a probe, as that is made."""
    lines = recording.lines
    turns = []
    view = recording.start
    a, b = recording.start
    parts = _split(lines)
    if len(parts[0]) > 1 and not all(a <= probe.x <= b for probe in recording.probes[:2]):
        parts[:1] = parts[0][:1], parts[0][1:]  # show the problem, and only then zoom out
    for indices in parts:
        first = indices.start
        paid = lines[first - 1].evaluations if first else 0
        new = recording.probes[paid : lines[indices[-1]].evaluations]
        # The turn starts from the tags that the last one left, unless it is back in its caller.
        goes_on = first > 0 and lines[first].depth >= lines[first - 1].depth
        tags_in_turn = all_tags[first - 1 if goes_on else first : indices.stop]

        wanted = [probe.x for probe in new]
        wanted += [expected[probe.number] for probe in new if probe.number in expected]
        if first == 0:
            wanted += recording.start
        view = _view(tags_in_turn, wanted, ends, view)
        held = [probe for tags in tags_in_turn for probe in tags.readings.values()]
        turns.append(Turn(indices, view, paid, tuple(dict.fromkeys([*held, *new]))))
    return turns


def _split(lines: tuple[LineRun, ...]) -> list[range]:
    """A turn begins at the top of a loop, and wherever a recursion goes in or comes out."""
    starts = [0]
    for index in range(1, len(lines)):
        last, this = lines[index - 1], lines[index]
        loops = last.next_number is not None and last.next_number <= last.number
        # The zoom waits until the arguments have been seen to slide to their new names.
        went_in = last.kind == "began" and index > 1 and lines[index - 2].code is last.code
        came_out = this.depth < last.depth and this.code is last.code
        if loops or went_in or came_out:
            starts.append(index)
    return [range(start, end) for start, end in zip(starts, [*starts[1:], len(lines)], strict=True)]


def _view(all_tags: list[Tags], wanted: list[float], ends: list[str], last: Interval) -> Interval:
    """It holds the ends, the new probes and every tag that moves, and other tags that are near."""
    first = all_tags[0].places
    near = []
    for tags in all_tags:
        for name, x in tags.places.items():
            if name in ends or first.get(name) != x:
                wanted.append(x)
            near.append(x)
        near += [probe.x for probe in tags.readings.values()]
    if not wanted:
        return last

    low, high = min(wanted), max(wanted)
    reach = _REACH * (high - low)
    wanted += [x for x in near if low - reach <= x <= high + reach]
    low, high = min(wanted), max(wanted)
    if not 8 * math.ulp(max(abs(low), abs(high))) < high - low:  # there is nothing to zoom to
        low, high = min(low, last[0]), max(high, last[1])
    return (low, high) if high - low < _WIDEST_VIEW else last
