"""The known mistakes: what to say of each, and the programs that make it."""

import operator
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import permutations, product

from ...methods import R
from . import slips
from .path import NEAR
from .slips import PLACES, Cut, Program


@dataclass(frozen=True)
class Cause:
    """`kind` is a value of `Feedback.mistake`. `part` is "left" or "right" if only one is hit."""

    kind: str
    headline: str
    hint: str
    part: str = ""


WRONG_SIDE = Cause("wrong-side", "It keeps the wrong side", "Which probe should become an end?")
SAME_SIDE = Cause(
    "wrong-side",
    "It keeps the same side every time",
    "What does your test compare? It should depend on both values of f.",
)
WRONG_RATIO = Cause(
    "wrong-ratio",
    "The ratio is wrong",
    "With that spacing, does the survivor land where the next step needs it?",
)
ROUNDED_RATIO = Cause(
    "rounded-ratio",
    "The ratio is rounded",
    "A survivor then misses the place where the next step needs it. Let Python compute the ratio.",
)
NO_REUSE = Cause(
    "no-reuse",
    "It pays again for the survivor",
    "Every call of f counts, even one to print. What could it remember from step to step?",
)
CROSSED = Cause(
    "misplaced",
    "The two probes are the wrong way round",
    "Work out your first two probes by hand. Is your left probe really on the left?",
)
FIRST_MISPLACED = Cause(
    "misplaced", "A first probe is misplaced", "Check the two formulas before your loop."
)
FIRST_MISREAD = Cause(
    "probe-not-read",
    "A first probe does not get its own value",
    "Before your loop, is f read at each probe, and is the value kept under that probe's name?",
)
ZERO_ONLY = Cause(
    "zero-only",
    "A probe depends on where zero is",
    "A place is an end plus or minus a length. Is each of yours? Is each length a difference?",
)


def _wrong_formulas() -> Iterator[Cut]:
    """A point, plus a share of the distance between two points."""
    for start, share, (end, origin) in product("abd", (R, 1 - R, 0.5, 1), permutations("abd", 2)):
        if not (share == 1 and start == origin):  # that is no formula, but just the point `end`
            yield slips.placing_at(start, share, end, origin)


_IN_A_CUT: dict[Cause, list[Cut]] = {
    Cause(
        "stale-value",
        "It compares a stale value",
        "When the survivor changes its name, what must go with it?",
    ): [slips.value_left_behind],
    Cause(
        "stale-value",
        "A value ends up with the wrong probe",
        "Which value belongs to the survivor, and which to the new probe? Check the lines' order.",
    ): [slips.value_overwritten, slips.values_swapped],
    Cause(
        "stale-value",
        "The survivor's place is lost",
        "Its value gets a new name. Does its place get one too, before the new probe is placed?",
    ): [slips.survivor_left_behind, slips.survivor_overwritten],
    Cause("end-not-moved", "An end does not move", "After the cut, which point is the new end?"): [
        slips.end_not_moved
    ],
    Cause(
        "end-not-moved",
        "An end moves to the wrong probe",
        "Which probe should become the end? Does it still have its name when you move the end?",
    ): [slips.end_moved_to_survivor],
    Cause(
        "end-not-moved", "The wrong end moves", "Which end lies in the part that is thrown away?"
    ): [slips.other_end_moved],
    Cause(
        "end-not-moved",
        "A stored width does not shrink",
        "If you keep the width in a variable, does it change at every cut?",
    ): [slips.width_not_shrunk],
    Cause(
        "probe-not-read",
        "A new probe is not read",
        "Once the new probe is placed, is f called at that very place, and its value kept?",
    ): [slips.probe_not_read, slips.f_left_out, *map(slips.reading_at, "abd")],
    Cause(
        "misplaced",
        "A new probe is misplaced",
        "It should be the survivor's mirror image in the new interval. Check how you work it out.",
    ): [slips.probe_not_moved, slips.placed_before_the_cut, *_wrong_formulas()],
}


def candidates(first: tuple[float, float], maximize: bool) -> Iterator[tuple[Cause, Program]]:
    """Every known mistake in every style, for a search whose first two probes are at these shares.

    The shares are of the way from a to b, the lesser first.
    """
    valley, hill = (operator.lt, operator.le), (operator.gt, operator.ge)
    right_tests, wrong_tests = (hill, valley) if maximize else (valley, hill)
    tests = list(zip(right_tests, wrong_tests, strict=True))  # a tie may go either way
    for place, (test, wrong_test) in product(PLACES.values(), tests):
        right = Program(keeps_left=test, place=place)
        if abs(first[0] - (1 - R)) <= NEAR and abs(first[1] - R) <= NEAR:
            right = replace(right, r=first[1])
            yield WRONG_SIDE, replace(right, keeps_left=wrong_test)
            yield from _after_golden_probes(right)
        else:
            yield from _with_other_probes(right, first)


def _after_golden_probes(right: Program) -> Iterator[tuple[Cause, Program]]:
    c, d = 1 - right.r, right.r
    yield ROUNDED_RATIO, right
    yield SAME_SIDE, replace(right, keeps_left=lambda fc, fd: True)
    yield SAME_SIDE, replace(right, keeps_left=lambda fc, fd: False)
    yield CROSSED, replace(right, r=c)
    yield CROSSED, replace(right, first_places=(d, c))
    yield FIRST_MISREAD, replace(right, first_readings=(d, c))
    afresh = slips.both_placed_afresh
    yield CROSSED, replace(right, r=c, left=afresh, right=afresh)
    for cause, cuts in _IN_A_CUT.items():
        on_left, on_right = replace(cause, part="left"), replace(cause, part="right")
        for cut in cuts:
            yield on_left, replace(right, left=cut)
            yield on_right, replace(right, right=cut)
            yield cause, replace(right, left=cut, right=cut)


def _with_other_probes(
    right: Program, first: tuple[float, float]
) -> Iterator[tuple[Cause, Program]]:
    afresh = slips.both_placed_afresh
    for shares in (first, (first[1], first[0])):
        yield WRONG_RATIO, replace(right, r=shares[1])
        yield WRONG_RATIO, replace(right, r=shares[1], left=afresh, right=afresh)
        yield FIRST_MISPLACED, replace(right, first_places=shares)
        yield FIRST_MISREAD, replace(right, first_readings=shares)
