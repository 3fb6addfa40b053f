"""What each frame of a trace shows: a line, and what it did to the tags.

The trace zooms as the stepper does: once for each turn of the loop, to where the action is.
"""

import ast
import math
from dataclasses import dataclass, field
from functools import cached_property

from ...run import Probe
from ...search.inputs import Interval
from ..recording import Recording
from ..tracer import LineRun
from .tags import Tagger, Tags, find_partners

# A tag this many widths beyond those that move is still kept in view.
_REACH = 1.5
# Places closer than this share of the view are drawn as one.
_SAME_PLACE = 0.004
_WIDEST_VIEW = 1e300

_VARIABLE = ast.Name | ast.Subscript | ast.Attribute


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


def _split(lines: list[LineRun]) -> list[range]:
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


@dataclass
class Uses:
    """What becomes of the probes in the whole run. Each is known by its number."""

    held: set[int] = field(default_factory=set)  # a variable takes its reading
    compared: set[int] = field(default_factory=set)
    first_comparison: dict[frozenset[Probe], int] = field(default_factory=dict)  # as below
    first_reuse: dict[int, int] = field(default_factory=dict)  # the index of that moment

    def note(self, moment: "Moment") -> None:
        """A probe is reused when its reading is handed on or compared, after it has served once."""
        readings = moment.tags.readings
        self.held.update(probe.number for probe in readings.values())
        for name in moment.taken:
            number = readings[name].number
            # A fresh reading may pass through a spare variable on its way, which is no reuse.
            is_older = number < moment.paid_before and moment.line.kind != "began"
            if number in self.compared or is_older:
                self.first_reuse.setdefault(number, moment.index)
        for name in moment.compared:
            number = readings[name].number
            has_served = number in self.compared and number < moment.turn.paid_before
            if has_served and name not in moment.left_behind:
                self.first_reuse.setdefault(number, moment.index)
        if len(moment.compared) > 1:
            probes = frozenset(readings[name] for name in moment.compared)
            self.first_comparison.setdefault(probes, moment.index)
        self.compared.update(readings[name].number for name in moment.compared)


@dataclass(frozen=True)
class Moment:
    index: int
    line: LineRun
    tags: Tags
    before: Tags  # as they were when the line began
    paid_before: int  # likewise. A function that the line called may have paid for more
    new: tuple[Probe, ...]  # paid for since the last frame
    turn: Turn
    ends: list[str]
    partners: dict[str, str]
    uses: Uses
    ages: dict[str, int]  # for each tag, how many frames it has been where it is

    @cached_property
    def places(self) -> dict[str, float]:
        """Those that are drawn."""
        return {name: x for name, x in self.tags.places.items() if name not in self.tags.covered}

    @cached_property
    def readings(self) -> dict[str, Probe]:
        """Those that are drawn."""
        readings = self.tags.readings
        return {name: probe for name, probe in readings.items() if name not in self.tags.covered}

    @cached_property
    def moved(self) -> list[str]:
        """The places that this line set."""
        return [name for name, x in self.places.items() if self.before.places.get(name) != x]

    @cached_property
    def taken(self) -> list[str]:
        """The readings that this line set."""
        before = self.before.readings
        return [name for name, probe in self.readings.items() if before.get(name) != probe]

    def is_reused(self, probe: Probe) -> bool:
        return self.uses.first_reuse.get(probe.number, math.inf) <= self.index

    @property
    def reused(self) -> list[str]:
        """The readings that this line set from probes that had served once already."""
        old = [name for name in self.taken if self.tags.readings[name].number <= self.paid_before]
        return [name for name in old if self.is_reused(self.tags.readings[name])]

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
        nodes = ast.walk(self.test) if self.test else ()
        variables = [each for each in nodes if isinstance(each, _VARIABLE)]
        variables.sort(key=lambda node: (node.lineno, node.col_offset))
        names = [ast.unparse(node) for node in variables]
        known = {**self.tags.places, **self.tags.readings, **self.tags.others}
        return [name for name in dict.fromkeys(names) if name in known]

    @cached_property
    def compared(self) -> list[str]:
        """The readings in the condition."""
        return [name for name in self.tested if name in self.tags.readings]

    def is_out_of_date(self, reading: str) -> bool:
        """Whether the place that this reading goes with has moved off its probe."""
        x = self.tags.places.get(self.partners.get(reading, ""))
        return x is not None and not self.turn.same_place(x, self.tags.readings[reading].x)

    @cached_property
    def left_behind(self) -> list[str]:
        """The readings that this line compares with another, though they are out of date."""
        if len(self.compared) < 2 or self.moved or self.taken:
            return []
        # A second test of the same two readings still means what the first did.
        probes = frozenset(self.tags.readings[name] for name in self.compared)
        if self.uses.first_comparison.get(probes, self.index) < self.index:
            return []
        # A reading at one of the first ends may be kept on purpose.
        stale = [name for name in self.compared if self.is_out_of_date(name)]
        return [name for name in stale if self.partners[name] not in self.ends]


def moments_of(recording: Recording, expected: dict[int, float]) -> list[Moment]:
    """`expected` may hold, for a probe's number, the place where that probe belongs."""
    tagger = Tagger(recording)
    lines = recording.lines
    all_tags = [tagger.tags(line) for line in lines]
    partners = find_partners(lines, all_tags)

    moments: list[Moment] = []
    uses = Uses()
    paid = 0
    latest_at = {0: (Tags.none(), 0)}  # the tags and the count, by the depth of the call
    for turn in turns_of(recording, all_tags, tagger.moving_ends, expected):
        for index in turn.indices:
            line, tags = lines[index], all_tags[index]
            depth = line.depth - 1 if line.kind == "began" else line.depth
            before, paid_before = latest_at.get(depth, latest_at[0])
            if moments and moments[-1].line.depth > line.depth:
                before = _after_a_call(before, moments[-1].tags, tags)
            moment = Moment(
                index=index,
                line=line,
                tags=tags,
                before=before,
                paid_before=paid_before,
                new=recording.probes[paid : line.evaluations],
                turn=turn,
                ends=tagger.ends,
                partners=partners,
                uses=uses,
                ages=_ages(tags, moments[-1] if moments else None),
            )
            moments.append(moment)
            uses.note(moment)
            latest_at[line.depth] = tags, line.evaluations
            paid = line.evaluations
    return moments


def _after_a_call(before: Tags, in_call: Tags, now: Tags) -> Tags:
    """What a line starts from, less any changes that the function it called was seen to make."""
    return Tags(
        before.places | dict(in_call.places.items() & now.places.items()),
        before.readings | dict(in_call.readings.items() & now.readings.items()),
        before.others | dict(in_call.others.items() & now.others.items()),
        set(),
    )


def _ages(tags: Tags, last: Moment | None) -> dict[str, int]:
    ages = {}
    was = {**last.tags.places, **last.tags.readings} if last else {}
    for name, at in {**tags.places, **tags.readings}.items():
        ages[name] = last.ages[name] + 1 if last and was.get(name) == at else 0
    return ages
