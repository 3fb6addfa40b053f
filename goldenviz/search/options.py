"""The options that every search takes: its stopping rules, and its notation."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..errors import SearchError
from .inputs import positive_number, whole_number

_LONGEST_NAME = 40
# The headings that a table may have, whatever its notation.
_TAKEN = {"iteration", "new", "keep", "width after", "evaluations", "ea", "note"}
_TAKEN |= {"step", "method", "cautions"}  # in a CSV file

# Unicode has subscripts for only some letters. These are the ones that books give their points.
SUBSCRIPTS = dict(zip("₀₁₂₃₄₅₆₇₈₉ₐₖₗₘₙᵣᵤ", "0123456789aklmnru", strict=True))
_LOWERED = str.maketrans({letter: subscript for subscript, letter in SUBSCRIPTS.items()})
_HAS_SUBSCRIPT = re.compile(r"([^\W\d_])_?([0-9]+|(?<=[x_])[klmnru])")


@dataclass(frozen=True)
class Notation:
    """The names of a < c < d < b. They may be a user's text, so whatever shows one escapes it."""

    a: str = "a"
    c: str = "c"
    d: str = "d"
    b: str = "b"
    # If so, the best probe takes the midpoint's place, and the table gives its error as `ea`.
    answer_is_best: bool = False
    _typed: "Notation | None" = field(default=None, compare=False, repr=False)

    @property
    def names(self) -> tuple[str, str, str, str]:
        return self.a, self.c, self.d, self.b

    @property
    def headings(self) -> list[str]:
        """The headings of an iteration's four points and two values."""
        return [*self.names, f"f({self.c})", f"f({self.d})"]

    @property
    def error(self) -> str:
        """The name of Chapra's error, which has a subscript if the points' names do."""
        return "eₐ" if self._typed else "ea"

    @property
    def typed(self) -> "Notation":
        """The names as they were typed, for a CSV file or for whatever else a program reads."""
        return self._typed or self

    def with_subscripts(self) -> "Notation":
        """Return the notation as it is printed: x1, xl and a_k become x₁, xₗ and aₖ."""
        a, c, d, b = (
            found[1] + found[2].translate(_LOWERED)
            if (found := _HAS_SUBSCRIPT.fullmatch(name))
            else name
            for name in self.names
        )
        return Notation(a, c, d, b, self.answer_is_best, self) if len({a, c, d, b}) == 4 else self


OURS = Notation()
NOTATIONS = {
    "ours": OURS,
    "x1x2": Notation("a", "x1", "x2", "b").with_subscripts(),
    "bazaraa": Notation("a", "λ", "μ", "b"),
    "chapra": Notation("xl", "x2", "x1", "xu", answer_is_best=True).with_subscripts(),
}

NotationLike = Notation | str | Sequence[str] | None


def notation_of(given: NotationLike) -> Notation:
    """Look up a preset, or read four names from a list or from a text such as "a, p, q, b"."""
    if given is None or isinstance(given, Notation):
        return given or OURS
    names = given
    if isinstance(given, str):
        if preset := NOTATIONS.get(given.strip().lower()):
            return preset
        names = given.split(",") if "," in given else given.split()
    is_four = isinstance(names, list | tuple) and len(names) == 4
    if not is_four or not all(isinstance(name, str) for name in names):
        raise SearchError(
            f"notation must be one of {', '.join(map(repr, NOTATIONS))}, or four names from left "
            f"to right, such as 'a, p, q, b'. It can't be {given!r}."
        )
    a, c, d, b = [" ".join(name.split()) for name in names]
    notation = Notation(a, c, d, b)
    for name in notation.names:
        if not 1 <= len(name) <= _LONGEST_NAME or not name.isprintable():
            raise SearchError(
                f"A name in a notation needs from 1 to {_LONGEST_NAME} printable characters. "
                f"Choose another for {name!r}."
            )
        if name in _TAKEN or notation.headings.count(name) > 1:
            raise SearchError(f"With this notation the table has {name!r} twice. Rename a point.")
    return notation.with_subscripts()


MAX_STEPS = 10_000

_CHECKS: dict[str, Any] = {
    "resolution": partial(positive_number, or_zero=True),
    "budget": partial(whole_number, least=2),
    "steps": partial(whole_number, least=1, most=MAX_STEPS),
}


@dataclass(frozen=True)
class Rules:
    """A rule that is None does not apply. `golden` says what each of them means."""

    tol: float | None = None
    rtol: float | None = None
    ftol: float | None = None
    budget: int | None = None
    steps: int | None = None
    resolution: float | None = None

    def checked(self, width: float, gap: float | None = None) -> "Rules":
        """Return these rules as plain numbers, or the default for an interval of this width."""
        given = {
            name: _CHECKS.get(name, positive_number)(name, value)
            for name, value in vars(self).items()
            if value is not None
        }
        # Probes a fixed gap apart can always reach three gaps, but never one.
        return Rules(**given) if given else Rules(tol=max(width / 1000, 3 * (gap or 0.0)))
