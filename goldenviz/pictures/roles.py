"""What each probe does in an iteration: how it came to be there, and what becomes of it.

This is worked out here once. The stepper, the race and the explorer only read a `Moment`.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from ..drawing.shapes import Marker
from ..drawing.style import ALARM, NEW, REUSED
from ..run import Caution, Probe, Run, Step, best_of, same_place
from ..search.inputs import Interval
from .graph import probe_marker

FEW_PROBES = 4  # an iteration of more probes, such as a grid, labels only its best
_ENOUGH_PROBES = 60  # a fine grid is thinned to between this many and twice as many
_EARLIER_PROBES = 12  # so many of the first are drawn, and of the latest. The rest would overlap


class Role(StrEnum):
    """How a probe comes to be in an iteration. Each value is its label while it is compared."""

    NEW = "new"
    REUSED = "reused"
    REPEATED = "evaluated again"
    WASTED = "wasted"  # it survived the last iteration, and no later one compares it


class Fate(StrEnum):
    """What becomes of a probe. Each value is its label once a subinterval is discarded."""

    SURVIVES = "survives"
    BECOMES_AN_END = "new end"
    NO_HELP = "no help"
    OUTSIDE = "outside"


@dataclass(frozen=True, kw_only=True)
class StepProbe(Probe):
    """A probe as one iteration sees it. Only the two of a pair have a `letter`, such as c or d."""

    role: Role
    letter: str = ""
    fate: Fate = Fate.NO_HELP

    @property
    def is_evaluated(self) -> bool:
        return self.role in (Role.NEW, Role.REPEATED)

    @property
    def survives(self) -> bool:
        return self.fate is Fate.SURVIVES

    def marker(self, size: float, after_cut: bool = False) -> Marker:
        """Choose its marker. After the cut, all but the survivor are grey."""
        if self.role is Role.WASTED:
            return Marker("cross", ALARM, size)
        return probe_marker(new=self.is_evaluated, size=size, spent=after_cut and not self.survives)

    @property
    def colour(self) -> str:
        """The colour of its letter and its role."""
        return {Role.NEW: NEW, Role.REUSED: REUSED}.get(self.role, ALARM)


@dataclass(frozen=True)
class Moment:
    """An iteration, as its probes are compared or after its cut, which discards a subinterval."""

    run: Run
    step: Step
    probes: list[StepProbe]  # from left to right
    earlier: list[Probe]  # those of earlier iterations that this one does not use
    wasted: StepProbe | None = None
    saved: int = 0  # the evaluations that reuse has saved so far
    repeats_survivor: bool = False  # whether it evaluates f again at the last survivor
    after_cut: bool = False

    @property
    def interval(self) -> Interval:
        return self.step.after if self.after_cut else self.step.before

    @property
    def in_row(self) -> list[StepProbe]:
        """Its probes, after any wasted one."""
        return [self.wasted, *self.probes] if self.wasted else self.probes

    @property
    def cuts_made(self) -> int:
        return self.step.number if self.after_cut else self.step.number - 1


def follow_steps(run: Run) -> Iterator[Moment]:
    """Yield the start, and then each iteration before its cut.

    The start is an ordinary moment: it is iteration 1 with no probes yet.
    """
    start = run.intervals[0]
    yield Moment(run, Step(1, start, start, (), ()), [], [])
    all_wasted, saved = find_wasted(run), 0
    for step in run.steps:
        known = run.probes[: step.evaluations - len(step.new)]
        known = known[:_EARLIER_PROBES] + known[_EARLIER_PROBES:][-_EARLIER_PROBES:]
        probes = _assign_roles(run, step, known)
        saved += sum(not probe.is_evaluated for probe in probes)
        wasted = all_wasted.get(step.number)
        repeats = any(wasted and _repeats(probe, wasted, step) for probe in probes)
        earlier = [probe for probe in known if probe not in step.probes]
        # A repeat stands on the wasted probe, so it is the only one of the two that is drawn.
        yield Moment(run, step, probes, earlier, None if repeats else wasted, saved, repeats)


def _assign_roles(run: Run, step: Step, known: tuple[Probe, ...]) -> list[StepProbe]:
    """Choose the probes to show for an iteration, and give each its letter, role and fate."""
    survivor = find_survivor(run, step)
    stride = max(1, len(step.probes) // _ENOUGH_PROBES)
    probes = [probe for i, probe in enumerate(step.probes) if i % stride == 0 or probe is survivor]
    # Where one point was probed twice, the later probe stands for both.
    shown = [probe for probe in probes if not any(_repeats(other, probe, step) for other in probes)]
    a, b = step.before
    is_pair = len(shown) == 2 and a <= shown[0].x and shown[1].x <= b
    letters = iter([run.notation.c, run.notation.d] if is_pair else [])

    assigned = []
    for probe in shown:
        if probe.number <= step.evaluations - len(step.new):
            role = Role.REUSED
        elif any(_repeats(probe, other, step) for other in (*known, *probes)):
            role = Role.REPEATED
        else:
            role = Role.NEW

        if survivor and same_place(probe.x, survivor.x, step.before):
            fate = Fate.SURVIVES
        elif probe.x in step.after and probe.x not in step.before:
            fate = Fate.BECOMES_AN_END
        else:
            fate = Fate.NO_HELP if a <= probe.x <= b else Fate.OUTSIDE
        assigned.append(StepProbe(**vars(probe), letter=next(letters, ""), role=role, fate=fate))
    return assigned


def _repeats(probe: Probe, original: Probe, step: Step) -> bool:
    return probe.number > original.number and same_place(original.x, probe.x, step.before)


def find_survivor(run: Run, step: Step) -> Probe | None:
    """Return the best probe that an iteration leaves inside the interval, if there is one."""
    a, b = step.after
    # A probe at an end has been beaten, unless that end has never moved.
    unmoved = {a, b}.intersection(run.intervals[0])
    inside = [probe for probe in step.probes if a < probe.x < b or probe.x in unmoved]
    return best_of(inside, run.maximize, run.ties) if inside else None


def find_wasted(run: Run) -> dict[int, StepProbe]:
    """Find the probes that survive a cut and are never compared again.

    Each is given under the number of the next iteration, which is the first to pass it over.
    """
    last_compared = {probe: step for step in run.steps for probe in step.probes}
    wasted = {}
    for step in run.steps[:-1]:
        survivor = find_survivor(run, step)
        if survivor and last_compared[survivor] is step:
            wasted[step.number + 1] = StepProbe(**vars(survivor), role=Role.WASTED)
    return wasted


def find_doubt(run: Run, before: Interval, after: Interval) -> Caution | None:
    """Return the caution, if any, by which what this cut discards may hold the optimum."""
    for caution in run.cautions:
        if caution.proved:
            low, high = caution.proved
            if after[0] > max(before[0], low) or after[1] < min(before[1], high):
                return caution
    return None
