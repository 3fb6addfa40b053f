"""What each probe does in a step. The values of `Role` and `Fate` are its labels in the picture."""

from dataclasses import dataclass
from enum import StrEnum

from ...run import Probe, Run, Step, best_of, same_place

# A step of more probes than this, such as a fine grid, shows only about half this many.
_MAX_PROBES_SHOWN = 150
_EARLIER_PROBES_SHOWN = 12


class Role(StrEnum):
    """How a probe comes to be in a step."""

    NEW = "new"
    REUSED = "reused"
    PAID_AGAIN = "paid again"


class Fate(StrEnum):
    """What the cut does with it."""

    SURVIVES = "survives"
    BECOMES_AN_END = "new end"
    NO_HELP = "no help"
    OUTSIDE = "outside"


@dataclass(frozen=True)
class ShownProbe:
    """A probe as one step shows it. Only one of a pair has a letter, which is its name."""

    probe: Probe
    letter: str
    role: Role
    fate: Fate

    @property
    def survives(self) -> bool:
        return self.fate is Fate.SURVIVES

    @property
    def paid(self) -> bool:
        return self.role is not Role.REUSED


def earlier_probes(run: Run, step: Step) -> tuple[Probe, ...]:
    """Of the probes before this step, the first few and the last few. The rest would overlap."""
    few, count = _EARLIER_PROBES_SHOWN, _paid_before(step)
    if count <= 2 * few:
        return run.probes[:count]
    return run.probes[:few] + run.probes[count - few : count]


def assign_roles(run: Run, step: Step) -> list[ShownProbe]:
    """The probes to show for this step, from left to right."""
    probes = list(step.probes)
    if len(probes) > _MAX_PROBES_SHOWN:
        stride = len(probes) // (_MAX_PROBES_SHOWN // 2)
        chosen = {*probes[::stride], best_of(probes, run.maximize, run.ties)}
        probes = sorted(chosen, key=lambda probe: probe.x)
    known = [*earlier_probes(run, step), *probes]

    # Where one place was probed twice, the later probe stands for both.
    shown = []
    for probe in probes:
        if not any(_repeats(other, probe, step) for other in probes):
            shown.append(probe)

    a, b = step.before
    is_pair = len(shown) == 2 and all(a <= probe.x <= b for probe in shown)
    letters = [run.notation.c, run.notation.d] if is_pair else [""] * len(shown)
    left, right = step.after
    still_inside = [probe for probe in shown if left <= probe.x <= right]
    best = best_of(still_inside or shown, run.maximize, run.ties)
    # A watched search that pays twice may have its best probe in an earlier step.
    is_beaten = run.watched and not left < best.x < right and best.x not in run.intervals[0]
    survivor = None if is_beaten else best
    return [
        ShownProbe(probe, letter, _role(probe, step, known), _fate(probe, step, survivor))
        for probe, letter in zip(shown, letters, strict=True)
    ]


def _paid_before(step: Step) -> int:
    return step.evaluations - len(step.new)


def _repeats(probe: Probe, original: Probe, step: Step) -> bool:
    return probe.number > original.number and same_place(original.x, probe.x, step.before)


def _role(probe: Probe, step: Step, known: list[Probe]) -> Role:
    if probe.number <= _paid_before(step):
        return Role.REUSED
    if any(_repeats(probe, other, step) for other in known):
        return Role.PAID_AGAIN
    return Role.NEW


def _fate(probe: Probe, step: Step, survivor: Probe | None) -> Fate:
    if probe is survivor:
        return Fate.SURVIVES
    a, b = step.before
    new_a, new_b = step.after
    was_an_end = probe.x == a or probe.x == b
    is_an_end = probe.x == new_a or probe.x == new_b
    if is_an_end and not was_an_end:
        return Fate.BECOMES_AN_END
    return Fate.NO_HELP if a <= probe.x <= b else Fate.OUTSIDE
