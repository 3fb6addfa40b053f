"""The known mistakes: what to say of each, and the programs that make it.

A program's update is a few assignments, and a slip leaves one out, moves it or changes it. Each
update here keeps the left subinterval. To keep the right one, a `Program` runs it in a mirror.
To teach the checker another mistake, add its `Cause` and its updates to `_SLIPS_IN_AN_UPDATE`.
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
# By `maximize`, the tests for keeping the left subinterval. A tie may go either way.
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
Update = list[Assignment]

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


def _evaluate(target: str, point: str) -> Assignment:
    """Return `target = f(point)`."""
    return target, lambda s: s.f(getattr(s, point))


def _place_at(start: str, share: float, end: str, origin: str) -> Assignment:
    """Return `c = start + share * (end - origin)`."""
    return "c", lambda s: getattr(s, start) + share * (getattr(s, end) - getattr(s, origin))


END, SURVIVOR, VALUE = _copy("b", "d"), _copy("d", "c"), _copy("fd", "fc")
PLACE: Assignment = "c", lambda s: s.place(s)
EVALUATE = _evaluate("fc", "c")
MOVE = [END, SURVIVOR, VALUE]

RIGHT_UPDATE = [*MOVE, PLACE, EVALUATE]
VALUE_LEFT_BEHIND = [END, SURVIVOR, PLACE, EVALUATE]
END_NOT_MOVED = [SURVIVOR, VALUE, PLACE, EVALUATE]
EVALUATES_BOTH = [END, SURVIVOR, PLACE, _evaluate("fd", "d"), EVALUATE]
# Any ratio can do this.
_PLACES_BOTH: Update = [
    END,
    ("c", PLACES["from the ends"]),
    ("d", lambda s: s.a + s.r * (s.b - s.a)),
    EVALUATE,
    _evaluate("fd", "d"),
]


class Program(NamedTuple):
    """A golden-section search in parts. It is right unless a part is replaced."""

    left: Update = RIGHT_UPDATE
    right: Update = RIGHT_UPDATE
    keeps_left: Callable[[float, float], bool] = operator.lt  # it is given fc and fd
    place: Expression = PLACES["from the survivor"]
    r: float = R
    # As shares of the way along: where c and d begin, and where f is evaluated for them.
    first_places: tuple[float, ...] = ()
    first_evaluated: tuple[float, ...] = ()
    faulty_side: str = ""  # "left" or "right", if only the update that keeps that side has a slip

    def search(self, f: Function, a: float, b: float, tol: float) -> float:
        """Run it, and return the last midpoint."""
        for s in self.states(f, a, b):
            if s.b - s.a <= tol:
                break
        return (s.a + s.b) / 2

    def states(self, f: Function, a: float, b: float) -> Iterator[State]:
        """Yield its variables before the first update, and after each one."""
        width = b - a
        c, d = (a + share * width for share in self.first_places or (1 - self.r, self.r))
        fc, fd = map(f, [a + share * width for share in self.first_evaluated] or [c, d])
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


WRONG_SIDE = Cause(
    "wrong-side", "it keeps the wrong subinterval", "Which probe should become an end?"
)
ROUNDED_RATIO = Cause(
    "rounded-ratio",
    "the ratio is rounded",
    "The survivor is then not where the next iteration needs it. Let Python compute the ratio.",
)
NO_REUSE = Cause(
    "no-reuse",
    "it evaluates f at the survivor again",
    "Every call of f counts, even one to print. Which value could the next iteration reuse?",
)
_SAME_SIDE = Cause(
    "wrong-side",
    "it keeps the same side every time",
    "What does your test compare? It should depend on both values of f.",
)
_WRONG_RATIO = Cause(
    "wrong-ratio",
    "the ratio is wrong",
    "With that spacing, is the survivor where the next iteration needs a probe?",
)
_CROSSED = Cause(
    "misplaced",
    "the two probes are in the wrong order",
    "Work out your first two probes by hand. Is your left probe really on the left?",
)
_FIRST_MISPLACED = Cause(
    "misplaced", "a first probe is misplaced", "Check the two formulas before your loop."
)
_FIRST_VALUE_WRONG = Cause(
    "probe-not-read",
    "a first probe does not get its own value",
    "Before your loop, is f evaluated at each probe, and is each value stored in its own variable?",
)

# A point, plus a share of the distance between two points.
_WRONG_PLACES = [
    _place_at(start, share, end, origin)
    for start, share, (end, origin) in product("abd", (R, 1 - R, 0.5, 1), permutations("abd", 2))
    if share != 1 or start != origin  # that is no formula, but just the point `end`
]
_WRONG_VALUES = [_copy("fc", "fc"), _copy("fc", "c"), *(_evaluate("fc", point) for point in "abd")]

_SLIPS_IN_AN_UPDATE: dict[Cause, list[Update]] = {
    Cause(
        "stale-value",
        "it compares an old value",
        "When the survivor is copied to another variable, what else must be copied?",
    ): [VALUE_LEFT_BEHIND],
    Cause(
        "stale-value",
        "a value is assigned to the wrong probe",
        "Which value belongs to the survivor, and which to the new probe? Check the lines' order.",
    ): [[*RIGHT_UPDATE, VALUE], [END, SURVIVOR, PLACE, _evaluate("fd", "c")]],
    Cause(
        "stale-value",
        "the survivor's x is lost",
        "Its value is copied to another variable. Is its x copied too, before it is overwritten?",
    ): [[END, VALUE, PLACE, EVALUATE], [END, VALUE, PLACE, EVALUATE, SURVIVOR]],
    Cause(
        "end-not-moved",
        "an end does not move",
        "After a subinterval is discarded, which point is the new end?",
    ): [END_NOT_MOVED],
    Cause(
        "end-not-moved",
        "an end moves to the wrong probe",
        "Which probe should become the end? Is it still in its variable when you move the end?",
    ): [[SURVIVOR, *RIGHT_UPDATE]],
    Cause(
        "end-not-moved",
        "the wrong end moves",
        "Which end belongs to the subinterval that is discarded?",
    ): [[_copy("a", "d"), *END_NOT_MOVED]],
    Cause(
        "end-not-moved",
        "a stored width does not shrink",
        "If you store the width, does it change in every iteration?",
    ): [[("width", lambda s: s.width / s.r), *RIGHT_UPDATE]],
    Cause(
        "probe-not-read",
        "f is not evaluated at a new probe",
        "Once the new probe is placed, is f called at that point, and is the value stored?",
    ): [[*MOVE, PLACE, value] for value in _WRONG_VALUES],
    Cause(
        "misplaced",
        "a new probe is misplaced",
        "It and the survivor should be symmetric in the new interval. Check your formula for it.",
    ): [
        [*MOVE, EVALUATE],
        [("spare", PLACE[1]), *MOVE, _copy("c", "spare"), EVALUATE],  # it is placed too soon
        *([*MOVE, place, EVALUATE] for place in _WRONG_PLACES),
    ],
}


def generate_slips(c: float, d: float, maximize: bool) -> Iterator[tuple[Cause, Program]]:
    """Yield every known mistake in every style, for a search that starts with these two probes.

    c and d are shares of the way from a to b, the lesser first.
    """
    is_golden = max(abs(c - (1 - R)), abs(d - R)) <= NEAR
    ratio, first = (_CROSSED, _CROSSED) if is_golden else (_WRONG_RATIO, _FIRST_MISPLACED)
    tests = zip(_COMPARISONS[maximize], _COMPARISONS[not maximize], strict=True)
    for place, (test, wrong_test) in product(PLACES.values(), tests):
        program = partial(Program, keeps_left=test, place=place)
        # Golden first probes can be wrong only by having each other's names.
        for shares in [(d, 1 - d)] if is_golden else [(c, d), (d, c)]:
            yield ratio, program(r=shares[1])
            yield ratio, program(_PLACES_BOTH, _PLACES_BOTH, r=shares[1])
            yield first, program(first_places=shares)
            yield _FIRST_VALUE_WRONG, program(first_evaluated=shares)
        if not is_golden:
            continue

        program = partial(program, r=d)
        yield ROUNDED_RATIO, program()
        yield WRONG_SIDE, program(keeps_left=wrong_test)
        yield _SAME_SIDE, program(keeps_left=lambda fc, fd: True)
        yield _SAME_SIDE, program(keeps_left=lambda fc, fd: False)
        for cause, updates in _SLIPS_IN_AN_UPDATE.items():
            for update in updates:
                yield cause, program(left=update, faulty_side="left")
                yield cause, program(right=update, faulty_side="right")
                yield cause, program(update, update)
