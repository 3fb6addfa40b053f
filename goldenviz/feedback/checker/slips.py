"""Golden-section search in parts, and the known ways to get a part wrong.

Each cut below keeps the left part. To keep the right part, a `Program` runs it in a mirror.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...methods import R
from ...search.inputs import Function

_MAX_STEPS = 60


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

    def mirrored(self) -> "State":
        return State(self.b, self.d, self.c, self.a, self.fd, self.fc, -self.width, self.r)


Place = Callable[[State], float]
Cut = Callable[[State, Function, Place], None]

# The ways to place a new c. They agree until something else goes wrong.
PLACES: dict[str, Place] = {
    "from the ends": lambda s: s.b - s.r * (s.b - s.a),
    "from the survivor": lambda s: s.a + s.r * (s.d - s.a),
    "opposite the survivor": lambda s: s.a + s.b - s.d,
    "by the width": lambda s: s.b - s.r * s.width,
    # In the mirror the width is negative, and the left end is b.
    "by the width, from the left": lambda s: (
        s.a + (1 - s.r) * s.width if s.width > 0 else s.b - s.r * s.width
    ),
}


def right_cut(s: State, f: Function, place: Place) -> None:
    s.b, s.d, s.fd = s.d, s.c, s.fc
    s.c = place(s)
    s.fc = f(s.c)


def no_reuse(s: State, f: Function, place: Place) -> None:
    s.b, s.d = s.d, s.c
    s.c = place(s)
    s.fd, s.fc = f(s.d), f(s.c)  # f(d) was already known


def both_placed_afresh(s: State, f: Function, place: Place) -> None:
    s.b = s.d
    s.c, s.d = s.b - s.r * (s.b - s.a), s.a + s.r * (s.b - s.a)  # any ratio can do this
    s.fc, s.fd = f(s.c), f(s.d)


def value_left_behind(s: State, f: Function, place: Place) -> None:
    s.b, s.d = s.d, s.c  # fd should become fc
    s.c = place(s)
    s.fc = f(s.c)


def value_overwritten(s: State, f: Function, place: Place) -> None:
    right_cut(s, f, place)
    s.fd = s.fc  # too late: fc is now the new probe's value


def values_swapped(s: State, f: Function, place: Place) -> None:
    right_cut(s, f, place)
    s.fc, s.fd = s.fd, s.fc


def survivor_left_behind(s: State, f: Function, place: Place) -> None:
    s.b, s.fd = s.d, s.fc  # d should become c
    s.c = place(s)
    s.fc = f(s.c)


def survivor_overwritten(s: State, f: Function, place: Place) -> None:
    survivor_left_behind(s, f, place)
    s.d = s.c  # too late: c is now the new probe


def end_not_moved(s: State, f: Function, place: Place) -> None:
    s.d, s.fd = s.c, s.fc  # b should become d
    s.c = place(s)
    s.fc = f(s.c)


def end_moved_to_survivor(s: State, f: Function, place: Place) -> None:
    s.d = s.c  # too soon: b needs the old d
    right_cut(s, f, place)


def other_end_moved(s: State, f: Function, place: Place) -> None:
    s.a = s.d  # it is b that should move
    end_not_moved(s, f, place)


def width_not_shrunk(s: State, f: Function, place: Place) -> None:
    s.width /= s.r  # back to what it was before this cut
    right_cut(s, f, place)


def placed_before_the_cut(s: State, f: Function, place: Place) -> None:
    too_soon = place(s)
    right_cut(s, f, lambda s: too_soon)


def probe_not_moved(s: State, f: Function, place: Place) -> None:
    right_cut(s, f, lambda s: s.c)


def probe_not_read(s: State, f: Function, place: Place) -> None:
    s.b, s.d, s.fd = s.d, s.c, s.fc
    s.c = place(s)  # fc should become f(c)


def f_left_out(s: State, f: Function, place: Place) -> None:
    probe_not_read(s, f, place)
    s.fc = s.c


def reading_at(name: str) -> Cut:
    """The cut that reads f at "a", "b" or "d", and takes that for the new probe's value."""

    def cut(s: State, f: Function, place: Place) -> None:
        probe_not_read(s, f, place)
        s.fc = f(getattr(s, name))

    return cut


def placing_at(start: str, share: float, end: str, origin: str) -> Cut:
    """The cut whose new probe is at start + share * (end − origin). Each is "a", "b" or "d"."""

    def formula(s: State) -> float:
        return float(getattr(s, start) + share * (getattr(s, end) - getattr(s, origin)))

    return lambda s, f, place: right_cut(s, f, formula)


@dataclass(frozen=True)
class Program:
    """A search to call as search(f, a, b, tol). It is right unless a part is replaced."""

    left: Cut = right_cut
    right: Cut = right_cut
    keeps_left: Callable[[float, float], bool] = operator.lt  # it is given fc and fd
    place: Place = PLACES["from the survivor"]
    r: float = R
    # As shares of the way along: where c and d begin, and where f is read for them.
    first_places: tuple[float, float] | None = None
    first_readings: tuple[float, float] | None = None

    def __call__(self, f: Function, a: float, b: float, tol: float) -> float:
        for s in self.states(f, a, b):
            if s.b - s.a <= tol:
                break
        return (s.a + s.b) / 2

    def states(self, f: Function, a: float, b: float) -> Iterator[State]:
        """Its variables before the first cut, and after each one."""
        c, d = b - self.r * (b - a), a + self.r * (b - a)
        if self.first_places:
            c, d = (a + share * (b - a) for share in self.first_places)
        read_at = [a + share * (b - a) for share in self.first_readings or ()] or [c, d]
        s = State(a, c, d, b, f(read_at[0]), f(read_at[1]), b - a, self.r)
        for _ in range(_MAX_STEPS):
            yield s
            s.width *= s.r
            if self.keeps_left(s.fc, s.fd):
                self.left(s, f, self.place)
            else:
                s = s.mirrored()
                self.right(s, f, self.place)
                s = s.mirrored()
