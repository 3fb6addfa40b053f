"""What any list of probes proves: the optimum lies between the best one's two neighbours."""

import bisect
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ..search.cautions import find_cautions
from ..search.inputs import Function, Interval
from ..search.record import Caution, Probe, Step, best_of, same_place
from ..search.run import Run
from .pairs import turns_paying_twice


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
