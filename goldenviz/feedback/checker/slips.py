"""The known mistakes: what to say of each, and the programs that make it.

A program's cut is a few assignments, and a slip leaves one out, moves it or changes it. Each cut
here keeps the left part. To keep the right part, a `Program` runs it in a mirror.
To teach the checker another mistake, add its `Cause` and its cuts to `_SLIPS_IN_A_CUT`.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import permutations, product
from typing import NamedTuple

from ...methods import R
from ...search.inputs import Function
from .trials import NEAR

_MAX_STEPS = 60
# By `maximize`, the tests for keeping the left part. A tie may go either way.
_COMPARISONS = {False: (operator.lt, operator.le), True: (operator.gt, operator.ge)}


@dataclass
class State:
    """A search's variables. Some searches keep `width`, and work from it instead of b − a."""

    a: float
    c: float
    d: float
    b: float
    fc: float
    fd: float
    width: float
    r: float
    f: Function
    place: "Expression"
    spare: float = 0

    def mirror(self) -> None:
        """Swap left and right."""
        self.a, self.c, self.d, self.b = self.b, self.d, self.c, self.a
        self.fc, self.fd, self.width = self.fd, self.fc, -self.width


Expression = Callable[[State], float]
Assignment = tuple[str, Expression]  # a variable of the State, and its new value
Cut = list[Assignment]

# The ways to place a new c. They agree until something else goes wrong.
PLACES: dict[str, Expression] = {
    "from the ends": lambda s: s.b - s.r * (s.b - s.a),
    "from the survivor": lambda s: s.a + s.r * (s.d - s.a),
    "opposite the survivor": lambda s: s.a + s.b - s.d,
    "by the width": lambda s: s.b - s.r * s.width,
    # In the mirror the width is negative, and the left end is b.
    "by the width, from the left": lambda s: (
        s.a + (1 - s.r) * s.width if s.width > 0 else s.b - s.r * s.width
    ),
}


def _copy(target: str, source: str) -> Assignment:
    """Return `target = source`."""
    return target, operator.attrgetter(source)


def _read(target: str, point: str) -> Assignment:
    """Return `target = f(point)`."""
    return target, lambda s: s.f(getattr(s, point))


def _place_at(start: str, share: float, end: str, origin: str) -> Assignment:
    """Return `c = start + share * (end - origin)`."""
    return "c", lambda s: getattr(s, start) + share * (getattr(s, end) - getattr(s, origin))


END, SURVIVOR, VALUE = _copy("b", "d"), _copy("d", "c"), _copy("fd", "fc")
PLACE: Assignment = "c", lambda s: s.place(s)
READ = _read("fc", "c")
MOVE = [END, SURVIVOR, VALUE]

RIGHT_CUT = [*MOVE, PLACE, READ]
VALUE_LEFT_BEHIND = [END, SURVIVOR, PLACE, READ]
END_NOT_MOVED = [SURVIVOR, VALUE, PLACE, READ]
READS_BOTH = [END, SURVIVOR, PLACE, _read("fd", "d"), READ]
# Any ratio can do this.
_PLACES_BOTH: Cut = [
    END,
    ("c", PLACES["from the ends"]),
    ("d", lambda s: s.a + s.r * (s.b - s.a)),
    READ,
    _read("fd", "d"),
]


class Program(NamedTuple):
    """A golden-section search in parts. It is right unless a part is replaced."""

    left: Cut = RIGHT_CUT
    right: Cut = RIGHT_CUT
    keeps_left: Callable[[float, float], bool] = operator.lt  # it is given fc and fd
    place: Expression = PLACES["from the survivor"]
    r: float = R
    # As shares of the way along: where c and d begin, and where f is read for them.
    first_places: tuple[float, ...] = ()
    first_readings: tuple[float, ...] = ()
    faulty_part: str = ""  # "left" or "right", if only the cut that keeps that part has a slip

    def search(self, f: Function, a: float, b: float, tol: float) -> float:
        """Run it, and return the last midpoint."""
        for s in self.states(f, a, b):
            if s.b - s.a <= tol:
                break
        return (s.a + s.b) / 2

    def states(self, f: Function, a: float, b: float) -> Iterator[State]:
        """Yield its variables before the first cut, and after each one."""
        width = b - a
        c, d = (a + share * width for share in self.first_places or (1 - self.r, self.r))
        fc, fd = map(f, [a + share * width for share in self.first_readings] or [c, d])
        s = State(a, c, d, b, fc, fd, width, self.r, f, self.place)
        for _ in range(_MAX_STEPS):
            yield s
            s.width *= s.r
            keeps_left = self.keeps_left(s.fc, s.fd)
            if not keeps_left:
                s.mirror()
            for name, expression in self.left if keeps_left else self.right:
                setattr(s, name, expression(s))
            if not keeps_left:
                s.mirror()


class Cause(NamedTuple):
    """A mistake. `kind` is a value of `Feedback.mistake`."""

    kind: str
    headline: str
    hint: str


WRONG_SIDE = Cause("wrong-side", "it keeps the wrong side", "Which probe should become an end?")
ROUNDED_RATIO = Cause(
    "rounded-ratio",
    "the ratio is rounded",
    "A survivor then misses the place where the next step needs it. Let Python compute the ratio.",
)
NO_REUSE = Cause(
    "no-reuse",
    "it pays again for the survivor",
    "Every call of f counts, even one to print. What could it remember from step to step?",
)
_SAME_SIDE = Cause(
    "wrong-side",
    "it keeps the same side every time",
    "What does your test compare? It should depend on both values of f.",
)
_WRONG_RATIO = Cause(
    "wrong-ratio",
    "the ratio is wrong",
    "With that spacing, does the survivor land where the next step needs it?",
)
_CROSSED = Cause(
    "misplaced",
    "the two probes are the wrong way round",
    "Work out your first two probes by hand. Is your left probe really on the left?",
)
_FIRST_MISPLACED = Cause(
    "misplaced", "a first probe is misplaced", "Check the two formulas before your loop."
)
_FIRST_MISREAD = Cause(
    "probe-not-read",
    "a first probe does not get its own value",
    "Before your loop, is f read at each probe, and is the value kept under that probe's name?",
)

# A point, plus a share of the distance between two points.
_WRONG_PLACES = [
    _place_at(start, share, end, origin)
    for start, share, (end, origin) in product("abd", (R, 1 - R, 0.5, 1), permutations("abd", 2))
    if share != 1 or start != origin  # that is no formula, but just the point `end`
]
_WRONG_READINGS = [_copy("fc", "fc"), _copy("fc", "c"), *(_read("fc", point) for point in "abd")]

_SLIPS_IN_A_CUT: dict[Cause, list[Cut]] = {
    Cause(
        "stale-value",
        "it compares a stale value",
        "When the survivor changes its name, what must go with it?",
    ): [VALUE_LEFT_BEHIND],
    Cause(
        "stale-value",
        "a value ends up with the wrong probe",
        "Which value belongs to the survivor, and which to the new probe? Check the lines' order.",
    ): [[*RIGHT_CUT, VALUE], [END, SURVIVOR, PLACE, _read("fd", "c")]],
    Cause(
        "stale-value",
        "the survivor's place is lost",
        "Its value gets a new name. Does its place get one too, before the new probe is placed?",
    ): [[END, VALUE, PLACE, READ], [END, VALUE, PLACE, READ, SURVIVOR]],
    Cause("end-not-moved", "an end does not move", "After the cut, which point is the new end?"): [
        END_NOT_MOVED
    ],
    Cause(
        "end-not-moved",
        "an end moves to the wrong probe",
        "Which probe should become the end? Does it still have its name when you move the end?",
    ): [[SURVIVOR, *RIGHT_CUT]],
    Cause(
        "end-not-moved", "the wrong end moves", "Which end lies in the part that is thrown away?"
    ): [[_copy("a", "d"), *END_NOT_MOVED]],
    Cause(
        "end-not-moved",
        "a stored width does not shrink",
        "If you keep the width in a variable, does it change at every cut?",
    ): [[("width", lambda s: s.width / s.r), *RIGHT_CUT]],
    Cause(
        "probe-not-read",
        "a new probe is not read",
        "Once the new probe is placed, is f called at that very place, and its value kept?",
    ): [[*MOVE, PLACE, reading] for reading in _WRONG_READINGS],
    Cause(
        "misplaced",
        "a new probe is misplaced",
        "It should be the survivor's mirror image in the new interval. Check how you work it out.",
    ): [
        [*MOVE, READ],
        [("spare", PLACE[1]), *MOVE, _copy("c", "spare"), READ],  # it is placed before the cut
        *([*MOVE, place, READ] for place in _WRONG_PLACES),
    ],
}


def generate_slips(c: float, d: float, maximize: bool) -> Iterator[tuple[Cause, Program]]:
    """Yield every known mistake in every style, for a search that starts with these two probes.

    c and d are shares of the way from a to b, the lesser first.
    """
    tests = zip(_COMPARISONS[maximize], _COMPARISONS[not maximize], strict=True)
    for place, (test, wrong_test) in product(PLACES.values(), tests):
        program = partial(Program, keeps_left=test, place=place)
        if max(abs(c - (1 - R)), abs(d - R)) > NEAR:
            for shares in (c, d), (d, c):
                yield _WRONG_RATIO, program(r=shares[1])
                yield _WRONG_RATIO, program(_PLACES_BOTH, _PLACES_BOTH, r=shares[1])
                yield _FIRST_MISPLACED, program(first_places=shares)
                yield _FIRST_MISREAD, program(first_readings=shares)
            continue

        program = partial(program, r=d)
        yield ROUNDED_RATIO, program()
        yield WRONG_SIDE, program(keeps_left=wrong_test)
        yield _SAME_SIDE, program(keeps_left=lambda fc, fd: True)
        yield _SAME_SIDE, program(keeps_left=lambda fc, fd: False)
        yield _CROSSED, program(r=1 - d)
        yield _CROSSED, program(_PLACES_BOTH, _PLACES_BOTH, r=1 - d)
        yield _CROSSED, program(first_places=(d, 1 - d))
        yield _FIRST_MISREAD, program(first_readings=(d, 1 - d))
        for cause, cuts in _SLIPS_IN_A_CUT.items():
            for cut in cuts:
                yield cause, program(left=cut, faulty_part="left")
                yield cause, program(right=cut, faulty_part="right")
                yield cause, program(cut, cut)
