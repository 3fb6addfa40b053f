"""What each number of an iteration should be, given the student's numbers before it."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from ...run import Probe
from ...search.inputs import Function
from ...search.true_curve import Instrument, NoCurve, take_probe, true_function, without_a_reading
from .cells import Cell, Number, combine
from .headings import EVALUATIONS, STEPS
from .methods import GOLDEN, Method

# The part that a cut keeps, by the names of its ends. A tie allows the middle too.
LEFT, RIGHT, MIDDLE = "ad", "cb", "cd"
Entry = tuple[str, int, Cell]  # a quantity, its column and its cell. A row has them in order

# How the other quantities follow from the ends, the probes and the cut.
_FORMULAS: dict[str, tuple[str, str, Callable[[float, float], float]]] = {
    "width": ("a", "b", lambda a, b: b - a),
    "half width": ("a", "b", lambda a, b: (b - a) / 2),
    "midpoint": ("a", "b", lambda a, b: (a + b) / 2),
    "ratio": ("distance", "width", lambda distance, width: distance / width),
    "gap": ("c", "d", lambda c, d: d - c),
    "ea": ("short distance", "best", lambda reach, x: 100 * reach / abs(x)),
    "ea as a fraction": ("short distance", "best", lambda reach, x: reach / abs(x)),
}


class Curve:
    """f, asked once for each place. It is not known if it would take an instrument's reading."""

    def __init__(self, f: Function | None) -> None:
        self.f = None if isinstance(f, Instrument) else true_function(f)
        self.probes: dict[float, Probe] = {}

    def value(self, x: float) -> float:
        """Return f(x), or NaN where there is none."""
        if self.f and x not in self.probes:
            try:
                self.probes[x] = take_probe(partial(without_a_reading, self.f), x, number=0)
            except NoCurve:
                self.f = None
            except Exception:
                return math.nan
        return self.probes[x].value if x in self.probes else math.nan

    def at(self, x: Number) -> Number:
        """Return f at x. Its error covers each place that x may be rounded or cut short from."""
        value = self.value(x.value)
        changes = [abs(self.value(x.value + side * x.error) - value) for side in (-2, 2)]
        return Number(value, max(1e-12 * abs(value), *changes))


@dataclass(frozen=True)
class Problem:
    curve: Curve
    start: Sequence[Number]  # the two ends, or none while they are not known
    maximize: bool
    method: Method = GOLDEN
    sign: int = 1  # of the values as they are written: -1 if they are those of -f
    probes_may_swap: bool = False  # they have no headings to say which is which


class Iteration:
    """One row. `row` counts from 1, and is 0 for a first step that the table leaves out."""

    def __init__(
        self, problem: Problem, row: int, entries: list[Entry], above: "Iteration | None"
    ) -> None:
        self.problem, self.row, self.entries, self.above = problem, row, entries, above
        self.index: int = above.index + 1 if above else 0
        self.cells = {quantity: cell for quantity, _, cell in reversed(entries) if cell.is_number}
        self.kept = LEFT
        self.survivor = None  # the name that the probe from the row above has here
        if above and problem.method.reuses:
            self.survivor = {LEFT: "d", RIGHT: "c"}.get(above.kept)
        self._before_cut: dict[str, list[Number]] = {}
        self.width = abs(self.known("b").value - self.known("a").value)

    def keep(self, part: str) -> "Iteration":
        self.kept = part
        return self

    def carries(self, quantity: str) -> bool:
        """Whether the quantity comes down from the row above, so that it need not be written."""
        return quantity in ("a", "b", "f(a)", "f(b)", self.survivor, f"f({self.survivor})")

    def known(self, quantity: str) -> Number:
        """Return the student's number, or else what it should be."""
        first, *others = self.options(quantity)
        if cell := self.cells.get(quantity):
            is_copy = cell.value == first.value and quantity in ("a", "b")
            return first if is_copy else cell.number
        # Right ways to place a probe differ a little. They differ a lot only after a slip.
        spreads = [min(abs(x.value - first.value), self.width / 100) for x in others]
        return Number(first.value, first.error + max([0, *spreads]))

    def options(self, quantity: str) -> list[Number]:
        """Return each number that would be right, the plainest first."""
        options = self._before_cut.get(quantity) or list(self._work_out(quantity))
        if quantity in ("a", "b", "c", "d", "f(c)", "f(d)"):
            self._before_cut[quantity] = options
        return options

    def accepts(self, quantity: str, cell: Cell) -> bool:
        """Allow for rounding, and for a slip in the last place while that is small."""
        if quantity in STEPS + EVALUATIONS:
            return self.distance(quantity, cell) < 1e-9
        grace = cell.unit
        if not quantity.startswith(("f(", "ea", "ratio")):
            grace = min(grace, self.width / 400) + 1e-7 * self.width
        return any(
            abs(cell.value - x.value) <= max(cell.unit, cell.error + x.error) + grace
            for x in self.options(quantity)
        )

    def distance(self, quantity: str, cell: Cell) -> float:
        return abs(cell.value - self.options(quantity)[0].value)

    def count_misses(self, quantities: Iterable[str]) -> int:
        return sum(not self.accepts(q, self.cells[q]) for q in quantities if q in self.cells)

    def parts_allowed(self) -> list[str]:
        """Return the parts that the values allow, the better first."""
        if self.problem.method.grid:
            return [MIDDLE]
        fc, fd = self.known("f(c)"), self.known("f(d)")
        lead = self.problem.sign * (fd.value - fc.value) * (-1 if self.problem.maximize else 1)
        # Two values that are written down settle it. Others may be too close to call.
        is_written = any(quantity == "f(c)" for quantity, _, _ in self.entries)
        doubt = 1e-14 * abs(fc.value) if is_written else fc.error + fd.error
        parts = [RIGHT, LEFT, MIDDLE] if lead < 0 else [LEFT, RIGHT, MIDDLE]
        return parts[:1] if abs(lead) > doubt else parts

    def _work_out(self, quantity: str) -> Iterator[Number]:
        problem, above = self.problem, self.above
        old_name = "c" if self.survivor == "d" else "d"
        if quantity in ("a", "b"):
            yield above.known(f"next {quantity}") if above else problem.start[quantity == "b"]
        elif quantity in ("next a", "next b"):
            yield self.known(self.kept[quantity == "next b"])
        elif quantity in ("cut from", "cut to"):
            yield self.known(("db" if self.kept == LEFT else "ac")[quantity == "cut to"])
        elif "best" in quantity:
            yield self.known(quantity.replace("best", "d" if self.kept == RIGHT else "c"))
        elif quantity in STEPS:
            yield Number((self.row, self.row - 1, self.row + 1)[STEPS.index(quantity)])
        elif quantity in problem.method.grid:
            yield Number(problem.method.grid[quantity])
        elif quantity in EVALUATIONS:
            yield Number(2 + self.index * (1 if quantity == "evaluations" else 2))
        elif (name := quantity.removeprefix("next ")) in _FORMULAS:
            prefix = quantity.removesuffix(name)
            x, y, formula = _FORMULAS[name]
            yield combine(formula, self.known(prefix + x), self.known(prefix + y))
        else:
            if above and quantity in (self.survivor, f"f({self.survivor})"):
                yield above.known(old_name if len(quantity) == 1 else f"f({old_name})")
            if quantity.startswith("f("):
                value, error = problem.curve.at(self.known(quantity[2:-1]))
                yield Number(problem.sign * value, error)
            else:
                yield from self._place(quantity)

    def _place(self, quantity: str) -> Iterator[Number]:
        """Place a probe, or its distance from the left end: by the ratio, or as a mirror image."""
        a, b, method = self.known("a"), self.known("b"), self.problem.method
        origin, error = a.value, max(a.error, b.error)
        if "distance" in quantity:
            origin, error = 0, 1.3 * error
        for ratio in method.ratios(self.index, self.width):
            share = ratio.value if quantity in ("d", "distance") else 1 - ratio.value
            yield Number(origin + share * self.width, error + ratio.error * self.width)
        if self.survivor and {quantity, self.survivor} == {"c", "d"} and method.name == "golden":
            yield Number(a.value + b.value - self.known(self.survivor).value, error)


def walk(
    problem: Problem, rows: Sequence[list[Entry]], first: int, follow: bool
) -> list[Iteration]:
    """Work through the rows, each from the one before. They are numbered from `first`.

    Each cut keeps the part that the student's numbers go on with. Unless `follow` is true, it must
    be one that the values allow.
    """
    iterations = [_begin(problem, first, rows[0], None)]
    for below in [*rows[1:], []]:
        current = iterations[-1]
        trials = []
        for part in dict.fromkeys(current.parts_allowed() + [LEFT, RIGHT] * follow):
            following = _begin(problem, current.row + 1, below, current.keep(part))
            misses = current.count_misses(
                ("best", "cut to", "next a", "next b", "next width", "next midpoint", "ea")
            )
            trials.append((misses + following.count_misses("abcd"), part, following))
        _, current.kept, following = min(trials, key=lambda trial: trial[0])
        iterations.append(following)
    return iterations[1 - first : -1]


def _begin(problem: Problem, row: int, entries: list[Entry], above: Iteration | None) -> Iteration:
    """Start a row. Its ends may come in either order, and so may probes that have no headings."""
    iteration = Iteration(problem, row, entries, above)
    for left, right in [("a", "b"), ("c", "d")][: 1 + problem.probes_may_swap]:
        other = {left: right, right: left, f"f({left})": f"f({right})", f"f({right})": f"f({left})"}
        written = {q: cell for q, cell in iteration.cells.items() if q in (left, right)}
        straight = sum(iteration.distance(q, cell) for q, cell in written.items())
        crosswise = sum(iteration.distance(other[q], cell) for q, cell in written.items())
        is_lone = left == "c" and len(written) == 1 and iteration.survivor  # so it is the new one
        if iteration.survivor in written if is_lone else crosswise < 0.99 * straight:
            entries = [(other.get(q, q), column, cell) for q, column, cell in entries]
            iteration = Iteration(problem, row, entries, above)
    return iteration
