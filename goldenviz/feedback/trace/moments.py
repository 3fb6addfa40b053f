"""What each frame of a trace shows: a line, what it changed, and the stretch of x to zoom to."""

import ast
import math
from dataclasses import dataclass
from functools import cached_property

from ...search.inputs import Interval
from ...search.record import Probe
from ..recording import Recording
from ..tracer import LineRun
from .tags import Tagger, Tags, find_partners

# A tag this many widths beyond those that move is still kept in view.
_REACH = 1.5
# Places closer than this share of the view are drawn as one.
_SAME_PLACE = 0.004
_WIDEST_VIEW = 1e300


@dataclass(frozen=True, eq=False)
class Turn:
    """One turn of a loop, or one call of a recursion. The scale holds still throughout it."""

    view: Interval
    paid_before: int
    probes: tuple[Probe, ...]  # those that it pays for, or whose readings it holds

    def same_place(self, x: float, y: float) -> bool:
        return abs(x - y) <= _SAME_PLACE * (self.view[1] - self.view[0])


@dataclass(frozen=True)
class Moment:
    line: LineRun
    tags: Tags
    before: Tags  # as they were when the line began
    paid_before: int  # likewise. A function that the line called may have paid for more
    new: tuple[Probe, ...]  # paid for since the last frame
    turn: Turn
    ends: tuple[str | None, str | None]
    partners: dict[str, str]
    ages: dict[str, int]  # for each tag, how many frames it has been where it is

    @cached_property
    def moved(self) -> list[str]:
        """The places that this line set."""
        return [name for name, x in self.tags.places.items() if self.before.places.get(name) != x]

    @cached_property
    def taken(self) -> list[str]:
        """The readings that this line set."""
        before = self.before.readings
        return [name for name, probe in self.tags.readings.items() if before.get(name) != probe]

    @property
    def reused(self) -> list[str]:
        """The readings that this line set from probes that were paid for earlier."""
        return [name for name in self.taken if self.tags.readings[name].number <= self.paid_before]

    @cached_property
    def test(self) -> ast.expr | None:
        """The condition, if this line is an `if` or a `while`."""
        statement = self.line.source.statement(self.line.number)
        if self.line.kind in ("ran", "returned") and isinstance(statement, ast.If | ast.While):
            return statement.test
        return None

    @cached_property
    def tested(self) -> list[str]:
        """The variables in the condition."""
        names = []
        for node in ast.walk(self.test) if self.test else ():
            if isinstance(node, ast.Name | ast.Subscript | ast.Attribute):
                names.append(ast.unparse(node))
        known = {**self.tags.places, **self.tags.readings, **self.tags.others}
        return [name for name in dict.fromkeys(names) if name in known]

    def is_out_of_date(self, reading: str) -> bool:
        """Whether the place that this reading goes with has moved off its probe."""
        x = self.tags.places.get(self.partners.get(reading, ""))
        return x is not None and not self.turn.same_place(x, self.tags.readings[reading].x)

    @cached_property
    def left_behind(self) -> list[str]:
        """The readings that this line compares with another, though they are out of date."""
        compared = [name for name in self.tested if name in self.tags.readings]
        if len(compared) < 2 or self.moved or self.taken:
            return []
        return [name for name in compared if self.is_out_of_date(name)]


def moments_of(recording: Recording, expected: tuple[int, float] | None) -> list[Moment]:
    """`expected` is a probe's number, and a place that must be in view when that probe is made."""
    tagger = Tagger(recording)
    lines = list(recording.lines)
    all_tags = [tagger.tags(line) for line in lines]
    partners = find_partners(lines, all_tags)
    moving_ends = [name for name in tagger.ends if name and tagger.moves(name)]

    moments: list[Moment] = []
    view = recording.start
    latest_at: dict[int, tuple[Tags, int]] = {0: (Tags({}, {}, {}), 0)}  # by the depth of the call
    for turn_range in _turns(lines):
        start = turn_range.start
        paid = lines[start - 1].evaluations if start else 0
        new = recording.probes[paid : lines[turn_range[-1]].evaluations]
        tags_in_turn = all_tags[max(start - 1, 0) : turn_range.stop]
        wanted = [probe.x for probe in new] + ([] if start else list(recording.start))
        if expected and any(probe.number == expected[0] for probe in new):
            wanted.append(expected[1])
        if lines[start].kind != "ran":  # a new call has variables of its own
            tags_in_turn = all_tags[start : turn_range.stop]
        view = _view(tags_in_turn, wanted, moving_ends, view)
        held = [probe for tags in tags_in_turn for probe in tags.readings.values()]
        turn = Turn(view, paid, tuple(dict.fromkeys([*held, *new])))

        for index in turn_range:
            line, tags = lines[index], all_tags[index]
            before = latest_at.get(line.depth - 1 if line.kind == "began" else line.depth)
            new = recording.probes[paid : line.evaluations]
            assert before is not None
            ages = _ages(tags, moments[-1] if moments else None)
            moments.append(Moment(line, tags, *before, new, turn, tagger.ends, partners, ages))
            latest_at[line.depth] = tags, line.evaluations
            paid = line.evaluations
    return moments


def _ages(tags: Tags, last: Moment | None) -> dict[str, int]:
    ages = {}
    was = {**last.tags.places, **last.tags.readings} if last else {}
    for name, at in {**tags.places, **tags.readings}.items():
        ages[name] = last.ages[name] + 1 if last and was.get(name) == at else 0
    return ages


def _turns(lines: list[LineRun]) -> list[range]:
    """A turn begins at the top of a loop, and wherever a recursion goes in or comes out."""
    starts = [0]
    for index in range(1, len(lines)):
        last, this = lines[index - 1], lines[index]
        loops = last.next_number is not None and last.next_number <= last.number
        if loops or (this.code is last.code and this.depth != last.depth):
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
    if not 1000 * math.ulp(max(abs(low), abs(high))) < high - low:  # there is nothing to zoom to
        low, high = min(low, last[0]), max(high, last[1])
    return (low, high) if high - low < _WIDEST_VIEW else last
