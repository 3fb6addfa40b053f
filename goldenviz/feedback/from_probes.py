"""What any list of probes proves: the optimum lies between the best one's two neighbours.

A search that pays for both of a step's probes places pair after pair, each in the middle of the
part that the last pair left. One that reuses places a single probe, opposite the survivor.
"""

import bisect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ..run import Caution, Probe, Run, Step, best_of, same_place
from ..search.cautions import find_cautions
from ..search.inputs import Function, Interval

# How far off centre two probes may be, as a share of their distance apart. It allows for a rounded
# ratio. Two successive probes of a search that reuses are off by four times this, or more.
_OFF_CENTRE = 0.05


def run_from_probes(
    name: str, f: Function, start: Interval, probes: tuple[Probe, ...], maximize: bool, reason: str
) -> Run:
    """The Run whose cuts are those that these probes prove, in the order that they were made."""
    steps = _steps(start, probes, maximize)
    intervals = (start, *(step.after for step in steps))
    cautions = find_cautions(f, intervals, steps, probes, maximize)
    a, b = start
    outside = [probe for probe in probes if not a <= probe.x <= b]
    if outside:
        sentence = (
            f"Probe {outside[0].number}, at x = {outside[0].x:.6g}, is outside "
            f"[{a:.12g}, {b:.12g}]. This search does not keep to its ends."
        )
        cautions += (Caution("outside", sentence),)
    return Run(name, f, maximize, intervals, tuple(steps), probes, reason, cautions, watched=True)


def _steps(start: Interval, probes: tuple[Probe, ...], maximize: bool) -> list[Step]:
    """A step sets its new probes against the best so far, unless the search pays for both."""
    turns = turns_paying_twice(start, probes)
    turn_ending_at = {turn.last_number: turn for turn in turns}
    own_cut_at = {turn.last_number: following.interval for turn, following in pairwise(turns)}
    last_in_a_turn = max(turn_ending_at, default=0)
    reuses = not turns or turns[-1].reuses  # in any steps after the turns

    interval = start
    steps: list[Step] = []
    survivors: list[Probe] = []  # the best probe at the end of the last step, if it is reused
    new: list[Probe] = []
    for probe, best, after, is_comparison in _proofs(start, probes, maximize):
        new.append(probe)
        turn = turn_ending_at.get(probe.number)
        if turn:
            survivors = [each for each in (turn.c, turn.d) if each not in new]
        elif probe.number < last_in_a_turn:
            continue
        if turns:
            after = _as_last_read(after, [*interval, *(each.x for each in survivors + new)])
            # Old probes may prove more than this search knows. Until its last turn, show its cuts.
            own_cut = own_cut_at.get(probe.number, after)
            if _holds(interval, own_cut) and _holds(own_cut, after):
                after = own_cut

        # A probe outside is no sign of reuse. A runaway's hundreds must not all fall in one step.
        is_outside = not start[0] <= probe.x <= start[1]
        if is_outside:
            survivors = []
        is_running_away = is_outside and len(new) >= 4
        if turn or after != interval or is_comparison or is_running_away or probe is probes[-1]:
            compared = sorted(survivors + new, key=lambda each: each.x)
            steps.append(Step(len(steps) + 1, interval, after, tuple(compared), tuple(new)))
            interval = after
            survivors = [best] if best and reuses else []
            new = []
    return steps


class _Proof(NamedTuple):
    """What is known once `probe` has been read."""

    probe: Probe
    best: Probe | None
    interval: Interval
    is_comparison: bool  # a fresh place, set against a best probe inside the interval


def _proofs(start: Interval, probes: tuple[Probe, ...], maximize: bool) -> Iterator[_Proof]:
    a, b = start
    places = [a, b]  # the ends, and every place probed between them, in order
    interval = start
    best: Probe | None = None
    for probe in probes:
        i = bisect.bisect(places, probe.x)
        is_repeat = any(same_place(x, probe.x, interval) for x in places[max(i - 1, 0) : i + 1])
        is_comparison = best is not None and best.x not in (a, b) and not is_repeat

        is_inside = a < probe.x < b and not is_repeat
        if is_inside:
            places.insert(i, probe.x)
        if is_inside or probe.x in (a, b):
            best = best_of([best or probe, probe], maximize)
            interval = _neighbours(places, best.x)
        yield _Proof(probe, best, interval, is_comparison)


def _as_last_read(interval: Interval, places: list[float]) -> Interval:
    """The interval, with each end moved to one of `places` if only rounding tells them apart."""
    a, b = interval
    for x in places:
        if same_place(x, interval[0], interval):
            a = x
        if same_place(x, interval[1], interval):
            b = x
    return a, b


def _holds(outer: Interval, inner: Interval) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]


def _neighbours(places: list[float], x: float) -> Interval:
    """The places on either side of x. An end is its own neighbour."""
    i = bisect.bisect_left(places, x)
    return places[max(i - 1, 0)], places[min(i + 1, len(places) - 1)]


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
