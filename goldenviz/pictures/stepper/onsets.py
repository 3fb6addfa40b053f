"""When each of a run's cautions appears: at the cut of the step that causes it, not before."""

import bisect
from typing import NamedTuple

from ...run import Caution, Run
from ...search.cautions import find_cautions

# The kinds of caution that the readings give rise to as they come in.
_FROM_READINGS = ("not-unimodal", "precision", "ties")
# Those that only the last step settles. Until then, an end that has not moved may yet move.
_FROM_THE_ENDING = ("boundary", "crossed")


class Onset(NamedTuple):
    """The step that causes a caution, or 0 if none does, and what could be said of it then."""

    step: int
    then: Caution
    in_the_end: Caution


def onsets_of(run: Run) -> list[Onset]:
    return [_onset(run, caution) for caution in run.cautions]


def cautions_after(run: Run, onsets: list[Onset], cuts_made: int) -> list[str]:
    """A caution's last words may tell of later probes, so they wait for the last step."""
    sentences = []
    for step, then, in_the_end in onsets:
        if step == 0 or cuts_made == len(run.steps):
            sentences.append(f"Caution: {in_the_end}")
        elif step <= cuts_made:
            sentences.append(f"Caution at step {step}: {then}")
    return sentences


def _onset(run: Run, caution: Caution) -> Onset:
    last = len(run.steps)
    if caution.kind in _FROM_THE_ENDING:
        return Onset(last, caution, caution)
    if caution.kind == "outside":
        a, b = run.intervals[0]
        strays = (step for step in run.steps if any(not a <= new.x <= b for new in step.new))
        return Onset(next((step.number for step in strays), last), caution, caution)
    if caution.kind not in _FROM_READINGS:  # it is about the program, or how it was called
        return Onset(0, caution, caution)

    def as_seen_after(steps: int) -> Caution | None:
        if steps == last:
            return caution
        probes = run.probes[: run.steps[steps - 1].evaluations]
        intervals = run.intervals[: steps + 1]
        found = find_cautions(run.f, intervals, run.steps[:steps], probes, run.maximize)
        return next((each for each in found if each.kind == caution.kind), None)

    # Bisection finds a step with the caution that follows one without, and reads few of them.
    steps = range(last + 1)
    step = bisect.bisect_left(steps, True, lo=min(1, last), key=lambda n: bool(as_seen_after(n)))
    return Onset(step, as_seen_after(step) or caution, caution)
