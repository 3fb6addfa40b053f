"""Tell which variables hold places and which hold readings, by their values and never their names.

Equal values are not enough. On [0, 1] the ratio r equals the place d, and the width equals b. So
the first test is whether a variable holds the very object that went to f, or that came back.
Values are compared only where that fails: in an array, say, or after a change of sign.
"""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass
from itertools import product

from ...run import Probe
from ..recording import Recording
from ..tracer import LineRun, Value, Variable


@dataclass(frozen=True)
class Tags:
    """The variables after one line, by name."""

    places: dict[str, float]
    readings: dict[str, Probe]
    others: dict[str, Value]
    # A caller's variables that hold the same as one of the running function's. They aren't drawn.
    covered: set[str]

    @classmethod
    def none(cls) -> "Tags":
        return cls({}, {}, {}, set())


class Tagger:
    """It looks through the whole recording once, and can then sort any line's variables."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        # For each variable, the ids of the floats that it holds, and their values. With each
        # value goes the count of evaluations when it appeared.
        self._ids: dict[Variable, set[int]] = defaultdict(set)
        self._values: dict[Variable, dict[float, int]] = defaultdict(dict)
        paid_by_id: dict[int, int] = {}
        for line in recording.lines:
            for variable, value in line.variables.items():
                if isinstance(value, float) and math.isfinite(value):
                    self._ids[variable].add(id(value))
                    paid = paid_by_id.setdefault(id(value), line.evaluations)
                    self._values[variable].setdefault(value, paid)

        self._probes_by_size: dict[float, list[Probe]] = defaultdict(list)
        for probe in recording.probes:
            self._probes_by_size[abs(probe.value)].append(probe)  # a maximizer may negate f
        self._in_long_lists = _parts_of_long_lists(recording.lines)
        self._places = self._find_places()
        self._probe_by_id = self._find_readings()
        self._add_whole_ends()

        a, b = recording.start
        keepers = [self._keeper_of(a, b), self._keeper_of(b, a)]
        self.ends = [keeper.name for keeper in keepers if keeper]
        self.moving_ends = [each.name for each in keepers if each and len(self._values[each]) > 1]
        # An end that is only copied, and never moves, would clutter the axis.
        for variable, values in self._values.items():
            if variable.name not in self.ends and set(values) in ({a}, {b}):
                self._places.discard(variable)

    def tags(self, line: LineRun) -> Tags:
        tags = Tags.none()
        for variable, value in line.variables.items():
            if variable in self._in_long_lists:
                continue
            if id(value) in self._probe_by_id:
                tags.readings[variable.name] = self._probe_by_id[id(value)]
            elif variable in self._places and not isinstance(value, str) and math.isfinite(value):
                tags.places[variable.name] = float(value)
            else:
                tags.others[variable.name] = value

        at = {**tags.places, **tags.readings}
        own = {each.name for each in line.variables if each.function == line.code.co_name}
        taken = {at[name] for name in own & at.keys()}
        tags.covered.update(name for name in at.keys() - own if at[name] in taken)
        return tags

    def _find_places(self) -> set[Variable]:
        recording = self._recording
        a, b = recording.start
        known = [a, b, *recording.handed]
        answer = recording.answer
        if (
            isinstance(answer, float)
            and a <= answer <= b
            and abs(answer) not in self._probes_by_size
        ):
            known.append(answer)
        known_ids = {id(x) for x in known}
        places = {variable for variable, ids in self._ids.items() if ids & known_ids}

        # A place that is kept in an array, or worked out twice, is another object at each use.
        held_ids = set().union(*self._ids.values())
        unheld = {}
        for probe, handed in zip(recording.probes, recording.handed, strict=True):
            if id(handed) not in held_ids:
                unheld[probe.x] = probe.number
        for variable, values in self._values.items():
            is_probed = any(paid < unheld.get(x, 0) for x, paid in values.items())
            is_given = any(x in (a, b) and paid == 0 for x, paid in values.items())
            stays_on_probes = all(x in unheld or x in (a, b) for x in list(values)[:-1])
            is_in_array = "[" in variable.name and (is_probed or is_given)
            if stays_on_probes and (is_in_array or (is_probed and len(values) > 2)):
                places.add(variable)
        return places

    def _add_whole_ends(self) -> None:
        """Equal ints are one object, so an int end is told by value. A count takes others too."""
        wholes: dict[Variable, set[float]] = defaultdict(set)
        for line in self._recording.lines:
            for variable, value in line.variables.items():
                if isinstance(value, int) and (variable in wholes or not line.evaluations):
                    wholes[variable].add(value)
        for (variable, held), end in product(wholes.items(), self._recording.start):
            holders = {each.name for each in self._places if end in self._values[each]}
            is_first = variable not in self._values and holders <= {variable.name}
            if held == {end} and (variable in self._places or is_first):
                self._places.add(variable)
                self._values[variable] = {end: 0} | self._values[variable]

    def _find_readings(self) -> dict[int, Probe]:
        """The probe that each object is a reading of, by its id, wherever that can be told."""
        found = {id(probe.value): probe for probe in self._recording.probes}
        holders = {each for each in self._values.keys() - self._places if self._reads(each)}
        judged = set(found)
        last: dict[Variable, Value] = {}
        paid = 0
        for line in self._recording.lines:
            for variable in holders & line.variables.keys():
                value = line.variables[variable]
                if isinstance(value, float) and id(value) not in judged:
                    judged.add(id(value))
                    if value == last.get(variable) and line.evaluations == paid:
                        probe = found.get(id(last[variable]))
                    else:
                        probe = self._only_probe_reading(value, paid, line.evaluations)
                    if probe:
                        found[id(value)] = probe
                last[variable] = value
            paid = line.evaluations
        return found

    def _reads(self, variable: Variable) -> bool:
        """Whether all its values are readings. It may start as something else, such as 1e9."""
        values = self._values[variable]
        read = []
        for value, paid in values.items():
            alike = self._probes_by_size.get(abs(value))
            if alike and alike[0].number <= paid:
                read.append(value)
        # One whole number, such as 0, is too likely to be there by chance.
        is_sure = len(read) >= 2 or any(not value.is_integer() for value in read)
        return is_sure and set(list(values)[1:]) <= set(read)

    def _only_probe_reading(self, value: float, paid_before: int, paid: int) -> Probe | None:
        """Of the probes just paid for, or else of all so far. None if two places read the same."""
        alike = [each for each in self._probes_by_size.get(abs(value), []) if each.number <= paid]
        alike = [each for each in alike if each.number > paid_before] or alike
        return alike[-1] if len({each.x for each in alike}) == 1 else None

    def _keeper_of(self, end: float, other_end: float) -> Variable | None:
        """The variable that keeps this end. It starts there, and then moves one way."""
        keeper, best_score = None, (False, 0)
        for variable, held in self._values.items():
            values = list(held)
            is_candidate = variable in self._places and variable not in self._in_long_lists
            if is_candidate and values[0] == end and other_end not in values:
                one_way = values in (sorted(values), sorted(values, reverse=True))
                # Of `a` and `low = a`, if neither moves, the copy is the one that was meant to.
                if (one_way, len(values)) >= best_score:
                    keeper, best_score = variable, (one_way, len(values))
        return keeper


def _parts_of_long_lists(lines: list[LineRun]) -> set[Variable]:
    """Such as history[0]. It would be a tag for the first few steps, and then vanish."""
    last = {variable: value for line in lines for variable, value in line.variables.items()}
    return {
        variable
        for variable in last
        if "[" in variable.name and Variable(variable.function, variable.name.split("[")[0]) in last
    }


def find_partners(lines: list[LineRun], all_tags: list[Tags]) -> dict[str, str]:
    """For a name of a reading, such as fc, the name of the place that it is read at, such as c."""
    seen: Counter[tuple[str, str]] = Counter()
    paid = 0
    for line, tags in zip(lines, all_tags, strict=True):
        for reading, probe in tags.readings.items():
            if probe.number > paid:
                seen.update((reading, name) for name, x in tags.places.items() if x == probe.x)
        paid = line.evaluations

    partners: dict[str, str] = {}
    for (reading, place), _ in seen.most_common():
        if reading not in partners and place not in partners.values():
            partners[reading] = place
    return partners
