"""What any list of probes proves: the optimum lies between the best one's two neighbours."""

import bisect

from ..search.cautions import find_cautions
from ..search.inputs import Function, Interval
from ..search.record import Caution, Probe, Step, best_of, same_place
from ..search.run import Run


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
    a, b = start
    places = [a, b]  # the ends, and every place probed between them, in order
    interval = start
    best: Probe | None = None
    steps: list[Step] = []
    survivors: list[Probe] = []  # the best probe at the end of the last step, once there is one
    new: list[Probe] = []

    for probe in probes:
        new.append(probe)
        i = bisect.bisect(places, probe.x)
        is_repeat = any(same_place(x, probe.x, interval) for x in places[max(i - 1, 0) : i + 1])
        # A fresh place, set against a best probe inside the interval, is a step even with no cut.
        is_comparison = best is not None and best.x not in (a, b) and not is_repeat

        after = interval
        is_inside = a < probe.x < b and not is_repeat
        if is_inside:
            places.insert(i, probe.x)
        if is_inside or probe.x in (a, b):
            best = best_of([best or probe, probe], maximize)
            after = _neighbours(places, best.x)

        if after != interval or is_comparison or probe is probes[-1]:
            compared = sorted(survivors + new, key=lambda each: each.x)
            steps.append(Step(len(steps) + 1, interval, after, tuple(compared), tuple(new)))
            interval = after
            survivors = [best] if best else []
            new = []
    return steps


def _neighbours(places: list[float], x: float) -> Interval:
    """The places on either side of x. An end is its own neighbour."""
    i = bisect.bisect_left(places, x)
    return places[max(i - 1, 0)], places[min(i + 1, len(places) - 1)]
