"""What each probe does in a step: which one survives the cut, and whether it is then wasted."""

from ..run import Probe, Run, Step, best_of


def find_survivor(run: Run, step: Step) -> Probe | None:
    """Return the best probe that a step's cut leaves inside the interval, if there is one."""
    a, b = step.after
    # A probe at an end has been beaten, unless that end has never moved.
    unmoved = {a, b}.intersection(run.intervals[0])
    inside = [probe for probe in step.probes if a < probe.x < b or probe.x in unmoved]
    return best_of(inside, run.maximize, run.ties) if inside else None


def find_wasted(run: Run) -> dict[int, Probe]:
    """Find the probes that survive a cut and are never compared again.

    Each is given under the number of the next step, which is the first to pass it over.
    """
    last_compared = {probe: step for step in run.steps for probe in step.probes}
    wasted = {}
    for step in run.steps[:-1]:
        survivor = find_survivor(run, step)
        if survivor and last_compared[survivor] is step:
            wasted[step.number + 1] = survivor
    return wasted
