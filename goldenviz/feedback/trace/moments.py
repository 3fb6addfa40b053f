"""Work out what each line did: which variables hold points and values, and what became of them.

Variables are told apart by what they hold, and never by their names. Equal values are not enough:
on [0, 1] the ratio r equals the point d, and the width equals b. So a variable is a tag if it holds
the very object that went to f, or that came back. Values are compared only where the object is
lost: in an array, say, or after a change of sign.
"""

import ast
import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ...run import Probe, same_place
from ...search.inputs import Interval, real
from ..recording import Recording
from ..tracer import LineRun, Value, Variable

_REACH = 1.5  # a tag this many widths beyond those that move is still kept in view
_SAME_POINT = 0.004  # points closer than this share of the view are drawn as one
_WIDEST_VIEW = 1e300


@dataclass(eq=False)
class Tag:
    """A variable, just after one line. Only a point or a value has an `x`, and is drawn."""

    name: str
    value: Value
    x: float = math.nan
    probe: Probe | None = None  # if it is a value
    is_end: bool = False  # it keeps one end of the interval
    changed: bool = False  # this line set it
    reused: bool = False  # its probe has served once, and then been handed on or compared again
    moved_on: "Tag | None" = None  # the point that f was evaluated at, if that is now elsewhere
    left_behind: bool = False  # its point has moved on, and this line compares it all the same


class Turn(NamedTuple):
    """One pass of a loop, or one call of a recursion. The scale holds still during it."""

    view: Interval = (0, 1)
    count_before: int = 0
    probes: tuple[Probe, ...] = ()  # those whose values it holds, and those that it evaluates


@dataclass
class TraceMoment:
    """The state just after one line has run."""

    line: LineRun
    new: tuple[Probe, ...]  # evaluated since the line before
    variables: dict[str, Tag]
    tags: list[Tag]  # the variables to draw. The one that was set last comes last
    turn: Turn = Turn()
    expected: tuple[int, float] | None = None  # a new probe's number, and where it belongs

    @property
    def held(self) -> dict[Tag, Probe]:
        """The tags that hold values, and the probe of each."""
        return {tag: tag.probe for tag in self.tags if tag.probe}

    @property
    def interval(self) -> Interval | None:
        """The interval between the two variables that keep the ends, if both are in view."""
        ends = [tag.x for tag in self.tags if tag.is_end]
        return (min(ends), max(ends)) if len(ends) == 2 else None

    @property
    def handed_on(self) -> Probe | None:
        """A probe that has served once already, and whose value this line gives to a variable."""
        return next((tag.probe for tag in self.tags if tag.changed and tag.reused), None)

    @property
    def condition(self) -> ast.If | ast.While | None:
        """The `if` or `while` that this line has just tested."""
        statement = self.line.source.statements.get(self.line.number)
        has_run = self.line.kind in ("ran", "returned")
        return statement if has_run and isinstance(statement, ast.If | ast.While) else None

    @property
    def tested(self) -> list[Tag]:
        """The variables in the condition."""
        parts = _list_parts(self.condition.test) if self.condition else ()
        return [tag for name, tag in self.variables.items() if name in parts]

    @property
    def compared(self) -> dict[Tag, Probe]:
        """The values in the condition, and the probe of each."""
        return {tag: tag.probe for tag in self.tested if tag.probe}


@lru_cache(maxsize=100)
def _list_parts(expression: ast.expr) -> list[str]:
    """List the text of every part of an expression. Its variables, such as x[0], are among them."""
    return [ast.unparse(node) for node in ast.walk(expression)]


class _Tagger:
    """Sorts the variables of a whole recording into points, values and the rest."""

    def __init__(self, recording: Recording) -> None:
        a, b = recording.start
        point_ids = set(map(id, [a, b, *recording.handed]))
        self._answer = real(recording.answer)
        self._points: set[Variable] = set()
        summarized = set()  # the variables that are ever too long to show in parts
        # The numbers that each variable holds, with the count of evaluations when each was made.
        self._history: dict[Variable, dict[float, int]] = defaultdict(dict)
        made: dict[int, int] = {}
        for line in recording.lines:
            for variable, value in line.variables.items():
                if isinstance(value, str):
                    summarized.add(variable)
                elif math.isfinite(value):
                    count = made.setdefault(id(value), line.evaluations)
                    self._history[variable].setdefault(value, count)
                if id(value) in point_ids:
                    self._points.add(variable)
        # An item such as history[0] would be a tag at first, and vanish as its list grew.
        self._in_long_lists = {
            Variable(function, name)
            for function, name in self._history
            if "[" in name and (function, name.split("[")[0]) in summarized
        }

        self._by_id = {id(probe.value): probe for probe in recording.probes}
        self._by_size: dict[float, list[Probe]] = defaultdict(list)  # a maximizer may negate f
        # The points whose objects are lost, each with the number of the probe there.
        self._lost = {a: 1, b: 1}
        for probe, handed in zip(recording.probes, recording.handed, strict=True):
            self._by_size[abs(probe.value)].append(probe)
            if id(handed) not in made:
                self._lost[probe.x] = probe.number
        self._points.update(filter(self._takes_lost_points, self._history))
        self._value_holders = set(filter(self._takes_values, self._history)) - self._points

        # Equal ints are one object, so an end that is an int is known only as the first argument
        # that has its value.
        arguments = recording.lines[0].variables
        for end in a, b:
            self._points.update([each for each in arguments if arguments[each] == end][:1])
        self._points -= self._in_long_lists
        keepers = self._find_keeper(a, b) + self._find_keeper(b, a)
        self._ends = [keeper.name for keeper in keepers]
        self.moving_ends = [keeper.name for keeper in keepers if len(self._history[keeper]) > 1]
        # Any other copy of an end that never moves would clutter the axis.
        for variable, history in self._history.items():
            if variable.name not in self._ends and list(history) in ([a], [b]):
                self._points.discard(variable)

    def _takes_lost_points(self, variable: Variable) -> bool:
        """Tell whether it takes points before they are probed. Its last may never be."""
        history = self._history[variable]
        xs = [x for x in history if isinstance(x, float)]
        is_ahead = any(history[x] < self._lost.get(x, 0) for x in xs)
        is_sure = len(xs) > 2 or "[" in variable.name
        return is_ahead and is_sure and set(xs[:-1]) <= self._lost.keys()

    def _takes_values(self, variable: Variable) -> bool:
        """Tell whether it takes values after f gives them. Its first may be a start, like 1e9."""
        history = self._history[variable]
        read = [y for y in history if isinstance(y, float) and self._find_probes(y, history[y])]
        # One whole number, such as 0, is too likely to be there by chance.
        is_sure = len(read) > 1 or any(y % 1 for y in read)
        return is_sure and set(list(history)[1:]) <= set(read)

    def _find_probes(self, value: float, count: int) -> list[Probe]:
        """List the probes so far that have this value, or its negative."""
        return [probe for probe in self._by_size[abs(value)] if probe.number <= count]

    def _find_keeper(self, end: float, other_end: float) -> list[Variable]:
        """Find the variable, if any, that starts at this end and then moves one way."""
        scores = {}
        for variable, history in self._history.items():
            xs = list(history)
            if variable in self._points and xs[0] == end and other_end not in xs:
                scores[variable] = sorted(xs) in (xs, xs[::-1]), len(xs)
        # Of `a` and `low = a`, if neither moves, the later is the one that was meant to.
        return sorted(scores, key=lambda variable: scores[variable])[-1:]

    def tag(self, variable: Variable, value: Value, count_before: int, count: int) -> Tag:
        """Say what a variable holds after a line that took the count from `count_before`."""
        tag = Tag(variable.name, value)
        if isinstance(value, str) or variable in self._in_long_lists:
            return tag
        if variable in self._value_holders and isinstance(value, float):
            alike = self._find_probes(value, count)
            alike = [probe for probe in alike if probe.number > count_before] or alike
            if len({probe.x for probe in alike}) == 1:  # two points may have one value
                self._by_id.setdefault(id(value), alike[-1])
        if probe := self._by_id.get(id(value)):
            tag.x, tag.probe = probe.x, probe
        elif variable in self._points or value is self._answer:
            tag.x, tag.is_end = float(value), tag.name in self._ends
        return tag


def find_moments(
    recording: Recording, number: int | None, expected: float | None
) -> list[TraceMoment]:
    """Build a moment for each line. `expected` is where the probe with this `number` belongs."""
    tagger = _Tagger(recording)
    moments = _read_lines(recording, tagger)
    view, count = recording.start, 0
    wanted = list(view)
    for part in _split_into_turns(moments):
        tags = [tag for moment in part for tag in moment.tags]
        new = recording.probes[count : part[-1].line.evaluations]
        wanted += [tag.x for tag in tags if tag.changed or tag.name in tagger.moving_ends]
        for moment in part:
            for probe in moment.new:
                wanted.append(probe.x)
                if probe.number == number and expected is not None:
                    moment.expected = number, expected
                    wanted.append(expected)
        view = _choose_view(wanted, tags, view)
        turn = Turn(view, count, tuple({*new, *(tag.probe for tag in tags if tag.probe)}))
        for moment in part:
            moment.turn = turn
        wanted, count = [], count + len(new)
    _follow_values(moments)
    return moments


def find_earlier_probe(recording: Recording, moment: TraceMoment, probe: Probe) -> Probe | None:
    """Find the first probe that was at this one's point before it."""
    earlier = recording.probes[: probe.number - 1]
    return next((each for each in earlier if same_place(each.x, probe.x, moment.turn.view)), None)


def _read_lines(recording: Recording, tagger: _Tagger) -> list[TraceMoment]:
    """Note what each variable holds after each line, and which of them the line set."""
    moments = []
    # What the variables held after the latest line at each depth of call, and at 0, of any depth.
    held: dict[int, dict[str, object]] = defaultdict(dict)
    set_at: dict[str, int] = {}
    count = 0
    for index, line in enumerate(recording.lines):
        variables = {}
        now: dict[str, object] = {}
        own = set()
        # Back from a call, a line has set neither what it held before nor what the call did.
        previous, before = held[0], held[0 if line.kind == "began" else line.depth]
        for variable, value in line.variables.items():
            name = variable.name
            tag = tagger.tag(variable, value, count, line.evaluations)
            now[name] = content = value, tag.x, tag.probe
            tag.changed = content not in (previous.get(name), before.get(name))
            if tag.changed:
                set_at[name] = index
            # The running function's variables come first. A caller's that repeats one is left out.
            if variable.function == line.code.co_name:
                own.add(content)
            elif content in own and math.isfinite(tag.x):
                continue
            variables[name] = tag
        tags = [tag for tag in variables.values() if math.isfinite(tag.x)]
        tags.sort(key=lambda tag: set_at[tag.name])
        moments.append(
            TraceMoment(line, recording.probes[count : line.evaluations], variables, tags)
        )
        held[0] = held[line.depth] = now
        count = line.evaluations
    return moments


def _split_into_turns(moments: list[TraceMoment]) -> list[list[TraceMoment]]:
    """Start a turn at the top of a loop, and wherever a recursion has gone in or come out."""
    turns = [moments[:1]]
    caller = None  # the function that the latest call was made from
    for previous, moment in pairwise(moments):
        last, line = previous.line, moment.line
        loops = (last.next_number or math.inf) <= last.number
        # The zoom waits until the arguments have been seen to slide to their new names.
        went_in = last.kind == "began" and last.code is caller
        came_out = line.depth < last.depth and line.code is last.code
        caller = last.code
        if loops or went_in or came_out:
            turns.append([])
        turns[-1].append(moment)
    return turns


def _choose_view(wanted: list[float], tags: list[Tag], last: Interval) -> Interval:
    """Choose the xs in view: all that are wanted, and any tags that are near them."""
    low, high = min(wanted or last), max(wanted or last)
    reach = _REACH * (high - low)
    xs = [low, high, *(tag.x for tag in tags if low - reach <= tag.x <= high + reach)]
    if max(xs) - min(xs) <= 8 * math.ulp(high):  # there is nothing to zoom to
        xs += last
    return (min(xs), max(xs)) if max(xs) - min(xs) < _WIDEST_VIEW else last


def _find_partners(moments: list[TraceMoment]) -> dict[str, str]:
    """Pair each value, such as fc, with the point that it is most often computed at, such as c."""
    seen: Counter[tuple[str, str]] = Counter()
    for moment in moments:
        for value in moment.tags:
            if value.probe in moment.new:
                points = [tag for tag in moment.tags if tag.x == value.x and not tag.probe]
                seen.update((value.name, point.name) for point in points)
    partners: dict[str, str] = {}
    for (name, point), _ in seen.most_common():
        if point not in partners.values():
            partners.setdefault(name, point)
    return partners


def _follow_values(moments: list[TraceMoment]) -> None:
    """Fill in which values are out of date, left behind, or reused."""
    partners = _find_partners(moments)
    comparisons: set[frozenset[Probe]] = set()
    served: set[Probe] = set()  # they have been compared, or were in hand when an end moved
    reused: set[Probe] = set()
    for previous, moment in pairwise(moments):
        if previous.interval and moment.interval not in (None, previous.interval):
            served.update(previous.held.values())
        compared = moment.compared
        probes = frozenset(compared.values())
        # A second test of the same values still means what the first did.
        is_decisive = len(compared) > 1 and probes not in comparisons
        is_decisive &= not any(tag.changed for tag in moment.tags)
        low, high = moment.turn.view
        for tag, probe in moment.held.items():
            point = moment.variables.get(partners.get(tag.name, ""), tag)
            if abs(point.x - tag.x) > _SAME_POINT * (high - low):
                tag.moved_on = point
                # A value at one of the first ends may be kept on purpose.
                tag.left_behind = is_decisive and tag in compared and not point.is_end
            # A later turn compares it again. The latest value may be on its first real test.
            is_compared_again = tag in compared and probe.number < moment.turn.count_before
            if probe in served and (tag.changed or is_compared_again) and not tag.left_behind:
                reused.add(probe)
        for tag in moment.tags:
            tag.reused = tag.probe in reused
        comparisons.add(probes)
        served |= probes
