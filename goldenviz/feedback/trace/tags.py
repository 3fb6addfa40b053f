"""Tell which variables hold places and which hold readings, by their values and never their names.

Equal values are not enough. On [0, 1] the ratio r equals the place d, and the width equals b. So a
variable is a place if it ever holds the very object that was given as an end, or handed to f.
"""

import math
from collections import Counter, defaultdict
from dataclasses import dataclass

from ...search.record import Probe
from ..recording import Recording
from ..tracer import LineRun
from ..variables import Value, Variable


@dataclass(frozen=True)
class Tags:
    """The variables after one line, by name."""

    places: dict[str, float]
    readings: dict[str, Probe]
    others: dict[str, Value]


class Tagger:
    """It looks through the whole recording once, and can then sort any line's variables."""

    def __init__(self, recording: Recording) -> None:
        self._recording = recording
        self._held: dict[Variable, dict[int, float]] = defaultdict(dict)  # each float, by its id
        for line in recording.lines:
            for variable, value in line.variables.items():
                if isinstance(value, float):
                    self._held[variable][id(value)] = value

        self._probe_by_id = {id(probe.value): probe for probe in recording.probes}
        self._probes_by_size: dict[float, list[Probe]] = defaultdict(list)
        for probe in recording.probes:
            self._probes_by_size[abs(probe.value)].append(probe)  # a maximizer may negate f
        self._in_long_lists = _parts_of_long_lists(recording.lines)
        self._places = self._find_places()
        self._readings = self._find_readings()
        a, b = recording.start
        self.ends = self._busiest_holder_of(a), self._busiest_holder_of(b)

    def tags(self, line: LineRun) -> Tags:
        tags = Tags({}, {}, {})
        for variable, value in line.variables.items():
            if variable in self._in_long_lists:
                continue
            if isinstance(value, str):
                tags.others[variable.name] = value
            elif probe := self._probe_read(variable, value, line):
                tags.readings[variable.name] = probe
            elif variable in self._places and math.isfinite(value):
                tags.places[variable.name] = float(value)
            else:
                tags.others[variable.name] = value
        return tags

    def _probe_read(self, variable: Variable, value: float, line: LineRun) -> Probe | None:
        if id(value) in self._probe_by_id:
            return self._probe_by_id[id(value)]
        if variable not in self._readings:
            return None
        # Where equal readings can't be told apart by object, go by when this object appeared.
        paid = self._readings[variable].get(id(value), line.evaluations)
        alike = [each for each in self._probes_by_size.get(abs(value), []) if each.number <= paid]
        return alike[-1] if alike else None

    def _find_places(self) -> set[Variable]:
        recording = self._recording
        known = [x for x in (*recording.start, *recording.handed) if isinstance(x, float)]
        known_ids = {id(x) for x in known}
        places = {variable for variable, held in self._held.items() if known_ids & held.keys()}

        # A place that is kept in an array, or worked out twice, is another object at each use.
        held_ids = {each for held in self._held.values() for each in held}
        unheld = {float(x) for x in known if id(x) not in held_ids}
        for variable, held in self._held.items():
            if len(unheld.intersection(held.values())) >= 2:
                places.add(variable)
        if isinstance(recording.answer, float):
            a, b = recording.start
            is_reading = abs(recording.answer) in self._probes_by_size
            if a <= recording.answer <= b and not is_reading:
                places |= {each for each, held in self._held.items() if id(recording.answer) in held}
        return places

    def _find_readings(self) -> dict[Variable, dict[int, int]]:
        """For each variable of readings, the evaluations paid when each of its objects appeared."""
        paid_when: dict[int, int] = {}
        for line in self._recording.lines:
            for value in line.variables.values():
                paid_when.setdefault(id(value), line.evaluations)

        readings = {}
        for variable, held in self._held.items():
            read = set()
            for value in held.values():
                alike = self._probes_by_size.get(abs(value), [])
                if alike and alike[0].number <= paid_when[id(value)]:
                    read.add(value)
            # One whole number, such as 0, is too likely to be there by chance.
            is_sure = len(read) >= 2 or any(not value.is_integer() for value in read)
            if is_sure and variable not in self._places:
                readings[variable] = paid_when
        return readings

    def _busiest_holder_of(self, end: float) -> str | None:
        """The name that keeps this end: of those that were given it, the one that moves most."""
        moves: Counter[str] = Counter()
        first_holders = set()
        for line in self._recording.lines:
            if line.evaluations > 0 and first_holders:
                break
            # A helper's x may be handed an end too, but it is gone by the time of the first probe.
            holders = {each for each, value in line.variables.items() if value is end}
            first_holders = holders or first_holders
        for variable in sorted(first_holders):
            moves[variable.name] = len(set(self._held[variable].values()))
        return moves.most_common(1)[0][0] if moves else None

    def moves(self, name: str) -> bool:
        """Whether a variable of this name ever takes a second value."""
        held = [held for variable, held in self._held.items() if variable.name == name]
        return any(len(set(each.values())) > 1 for each in held)


def _parts_of_long_lists(lines: tuple[LineRun, ...]) -> set[Variable]:
    """Such as history[0]. It would be a tag for the first few steps, and then vanish."""
    variables = {variable: value for line in lines for variable, value in line.variables.items()}
    lists = {
        variable
        for variable, value in variables.items()
        if isinstance(value, str) and value.endswith(" items")
    }
    parts = set()
    for variable in variables:
        name, bracket, _ = variable.name.partition("[")
        if bracket and Variable(variable.function, name) in lists:
            parts.add(variable)
    return parts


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
