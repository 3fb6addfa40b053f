"""Tell from its probes alone where a search pays for both of a step's probes.

Such a search places pair after pair, each in the middle of the part that the last pair left.
One that reuses places a single probe, as the mirror image of the survivor.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from ..search.inputs import Interval
from ..search.record import Probe, same_place

# How far off centre two probes may be, as a share of their distance apart. It allows for a rounded
# ratio. Two successive probes of a search that reuses are off by four times this, or more.
_OFF_CENTRE = 0.05


@dataclass(frozen=True)
class Turn:
    """One turn of a search's loop: its interval, and the two probes that it compares."""

    interval: Interval
    c: Probe
    d: Probe
    reuses: bool

    @property
    def last_number(self) -> int:
        return max(self.c.number, self.d.number)

    @property
    def outcomes(self) -> list[Interval]:
        """What either cut would leave. The search may be after a minimum or a maximum."""
        a, b = self.interval
        return [(a, self.d.x), (self.c.x, b)]

    @property
    def rarer_outcomes(self) -> list[Interval]:
        """What is left by a search that cuts both sides on a tie, or cuts between its probes."""
        a, b = self.interval
        middle = (self.c.x + self.d.x) / 2
        return [(self.c.x, self.d.x), (a, middle), (middle, b)]


def turns_paying_twice(start: Interval, probes: Sequence[Probe]) -> list[Turn]:
    """Its turns, as far as they can be made out. There are none if it pays twice only at first."""
    turns: list[Turn] = []
    i = 0
    while i + 1 < len(probes):
        if turns:
            turn = _next_turn(turns, probes[i], probes[i + 1], len(probes))
        else:
            turn = _first_turn(start, probes[i], probes[i + 1])
        if turn:
            turns.append(turn)
            i = turn.last_number
        elif _is_aside(probes[i], turns[-1] if turns else None, start):
            i += 1
        else:
            break
    # A pair or two may be centred by chance, in a search that then goes some other way.
    is_all_explained = i + 1 >= len(probes)
    return turns if _later_pairs(turns) >= (1 if is_all_explained else 3) else []


def _later_pairs(turns: list[Turn]) -> int:
    return sum(not turn.reuses for turn in turns[1:])


def _first_turn(start: Interval, one: Probe, two: Probe) -> Turn | None:
    a, b = start
    is_central = same_place(one.x, (a + b) / 2, start)
    # Interval halving goes on from the middle to a quarter, and does reuse the middle.
    is_halving = same_place(abs(two.x - one.x), (b - a) / 4, start)
    if is_central and not is_halving:
        return None
    return _turn(start, one, two, reuses=False)


def _next_turn(turns: list[Turn], one: Probe, two: Probe, last_number: int) -> Turn | None:
    """The turn that begins with probe `one`: it is paired with `two`, or with a survivor."""
    last, centre = turns[-1], _centre_of(turns[0])
    mirrored = None
    for interval, survivor in zip(last.outcomes, (last.c, last.d), strict=True):
        mirrored = mirrored or _centred(_turn(interval, one, survivor, reuses=True), centre)
    # A search that always reuses may end by reading its best probe again, or just beside it.
    if mirrored and two.number >= last_number - 1 and not _later_pairs(turns):
        return mirrored
    for interval in last.outcomes if mirrored else last.outcomes + last.rarer_outcomes:
        if paired := _centred(_turn(interval, one, two, reuses=False), centre):
            return paired
    return mirrored


def _turn(interval: Interval, one: Probe, two: Probe, reuses: bool) -> Turn | None:
    """These two probes as a turn, if they are at two places inside the interval."""
    c, d = sorted((one, two), key=lambda probe: probe.x)
    a, b = interval
    for left, right in ((a, c.x), (c.x, d.x), (d.x, b)):
        if left > right or same_place(left, right, interval):
            return None
    return Turn(interval, c, d, reuses)


def _centre_of(turn: Turn) -> float:
    """The point midway between its probes, as a share of its interval. It is nearly always 0.5."""
    a, b = turn.interval
    return ((turn.c.x - a) + (turn.d.x - a)) / 2 / (b - a)


def _centred(turn: Turn | None, centre: float) -> Turn | None:
    """The turn, if its probes stand either side of this share of its interval."""
    if turn is None:
        return None
    a, b = turn.interval
    apart = (turn.d.x - turn.c.x) / (b - a)
    return turn if abs(_centre_of(turn) - centre) <= _OFF_CENTRE * apart else None


def _is_aside(probe: Probe, last: Turn | None, start: Interval) -> bool:
    """Whether it is read only to be printed or compared again: at an end, a probe or a middle."""
    for a, b in last.outcomes + last.rarer_outcomes[:1] if last else [start]:
        if any(abs(probe.x - x) <= (b - a) / 50 for x in (a, (a + b) / 2, b)):
            return True
    return False
