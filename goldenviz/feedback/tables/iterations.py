"""What each number of a row should be, given a layout and the student's numbers before it."""

import math
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

from ...methods import R
from ...run import Probe, height
from ...search.inputs import Function
from ...search.true_curve import Instrument, NoCurve, take_probe, true_function, without_a_reading
from .cells import COUNTS, EVALUATIONS, QUANTITIES, STEPS, VALUES, Number
from .reading import Table

# A cut says which of the row's points each of these quantities is. A tie allows MIDDLE too.
Cut = dict[str, str]
LEFT = {"next a": "a", "next b": "d", "cut from": "d", "cut to": "b", "best": "c"}
RIGHT = {"next a": "c", "next b": "b", "cut from": "a", "cut to": "c", "best": "d"}
MIDDLE = RIGHT | {"next b": "d", "best": "c"}
_SHOW_THE_CUT = (*LEFT, "next width", "next midpoint", "ea")

# How the other quantities follow from the ends, the probes and the cut.
_FORMULAS: dict[str, tuple[str, str, Callable[[float, float], float]]] = {
    "width": ("a", "b", lambda a, b: b - a),
    "half width": ("a", "b", lambda a, b: (b - a) / 2),
    "midpoint": ("a", "b", lambda a, b: (a + b) / 2),
    "gap": ("c", "d", lambda c, d: d - c),
    "ratio": ("distance", "width", lambda distance, width: distance / (width or math.nan)),
    "ea": ("short distance", "best", lambda reach, x: 100 * reach / abs(x or math.nan)),
    "ea as a fraction": ("short distance", "best", lambda reach, x: reach / abs(x or math.nan)),
}
_OF_THE_ENDS = {*STEPS, "a", "b", "f(a)", "f(b)", "width", "half width", "midpoint", "f(midpoint)"}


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
                pass
        return self.probes[x].value if x in self.probes else math.nan


class Method(NamedTuple):
    """`ratios` takes a step, from 0, and its width. It returns each right (d - a) / (b - a)."""

    name: str
    ratios: Callable[[int, float], Sequence[Number]]
    reuses: bool = False


_GOLDEN_RATIOS = list(map(Number, (R, 0.618, 0.6181, 0.61803, 1 / 1.618)))
GOLDEN = Method("golden", lambda step, width: _GOLDEN_RATIOS, reuses=True)


@dataclass(frozen=True)
class Layout:
    """A problem, its table, and one way to read that."""

    curve: Curve
    maximize: bool
    given: Mapping[str, Number]  # what is known of the first step, such as a and b
    table: Table
    meanings: Mapping[int, str]  # the quantity in each column. A blank says to ignore it
    method: Method = GOLDEN
    sign: int = 1  # of the values as they are written: -1 if they are those of -f
    first_row: int = 1  # 0 if the table leaves out the first step
    ends_after: bool = False  # under headings such as a and b are the ends after the row's cut
    probes_may_swap: bool = False  # they have no headings to say which is which
    is_list: bool = False  # of probes

    @cached_property
    def start(self) -> dict[str, Number]:
        """What is given, with the ends from row 1 if need be, or else from its probes."""
        first = {quantity: self.table.rows[0][i] for i, quantity in self.meanings.items()}
        a, b, c, d = (first.get(name, Number()) for name in "abcd")
        if a.is_blank or b.is_blank:
            reach = (d.value - c.value) / R
            error = 4.3 * max(c.error, d.error) + 4e-4 * abs(reach)  # if r was 0.618
            a, b = Number(c.value - reach, error), Number(d.value + reach, error)
        return {"a": min(a, b), "b": max(a, b), **self.given}

    @cached_property
    def unknown_columns(self) -> list[int]:
        return [i for i in self.table.numeric_columns() if i not in self.meanings]

    def walk(self, follow: bool = True) -> list["Iteration"]:
        """Work through the rows, each from the one before.

        Each cut is the one that the student's numbers go on with. Unless `follow` is true, it must
        be one that the values allow.
        """
        named = [(q, i) for q in QUANTITIES for i in self.meanings if self.meanings[i] == q]
        rows = [[Entry(q, i, cells[i]) for q, i in named] for cells in self.table.rows]
        first, *rest = rows if self.first_row else [[], *rows]
        current, done = _fit_row(self, self.first_row, first, [None]), []
        for entries in [*rest, []]:  # a row's cut is settled together with the row below
            cuts = current.allow_cuts()
            cuts += [cut for cut in (LEFT, RIGHT) if follow and cut not in cuts]
            current = _fit_row(self, current.row + 1, entries, list(map(current.with_cut, cuts)))
            done.append(current.above)
        return [each for each in done if each and each.row]


class Entry(NamedTuple):
    quantity: str
    column: int
    cell: Number


@dataclass
class Iteration:
    """One row. Its entries are in the order in which a student works them out."""

    layout: Layout
    row: int  # from 1, or 0 for a first step that the table leaves out
    entries: list[Entry]
    above: "Iteration | None"
    cut: Cut = field(default_factory=LEFT.copy)  # until it is known

    def __post_init__(self) -> None:
        self.cells = {q: cell for q, _, cell in reversed(self.entries) if not cell.is_blank}
        self.survivor = None  # the name that the probe from the row above has here
        if self.above and self.layout.method.reuses and self.above.cut != MIDDLE:
            self.survivor = "d" if self.above.cut == LEFT else "c"
        self._before_cut: dict[str, list[Number]] = {}
        self.width = abs(self.known("b").value - self.known("a").value)

    def with_cut(self, cut: Cut) -> "Iteration":
        other = copy(self)
        other.cut = cut
        return other

    def allow_cuts(self) -> list[Cut]:
        """Return the cuts that the values allow, the better first."""
        layout = self.layout
        if "c" in layout.given:  # a grid's c and d are the neighbours of its best probe
            return [MIDDLE]
        fc, fd = self.known("f(c)"), self.known("f(d)")
        lead = height(layout.sign * (fd.value - fc.value), layout.maximize)
        # Two values that are written down settle it. Others may be too close to call.
        is_written = self.row and "f(c)" in layout.meanings.values()
        doubt = 1e-14 * abs(fc.value) if is_written else fc.error + fd.error
        cuts = [RIGHT, LEFT, MIDDLE] if lead < 0 else [LEFT, RIGHT, MIDDLE]
        return cuts[:1] if abs(lead) > doubt else cuts

    @property
    def is_closing(self) -> bool:
        """Whether it is a last row with only the ends, under fuller rows. That is no step."""
        if self.row < len(self.layout.table.rows) or not self.above:
            return False
        is_fuller = not set(self.layout.meanings.values()) <= {"", *_OF_THE_ENDS}
        return is_fuller and {"a", "b"} <= self.cells.keys() <= _OF_THE_ENDS

    def find_slips(self, among: Container[str] = QUANTITIES) -> list[Entry]:
        """Return the entries that are wrong. If f is not known, any value will do."""
        return [
            Entry(quantity, column, cell)
            for quantity, column, cell in self.entries
            if quantity in among and not self.accepts(quantity, cell)
            if self.layout.curve.f or quantity not in VALUES or cell.is_blank
        ]

    def accepts(self, quantity: str, cell: Number) -> bool:
        """Allow for rounding, and for a slip in the last place while that is small."""
        if cell.is_blank:
            return self._may_be_blank(quantity)
        if quantity in COUNTS:
            return cell.value == self.options(quantity)[0].value
        grace = cell.unit
        if not quantity.startswith(("f(", "ea", "ratio")):
            grace = min(grace, self.width / 400) + 1e-7 * self.width
        return any(
            abs(cell.value - x.value) <= max(cell.unit, cell.error + x.error) + grace
            for x in self.options(quantity)
        )

    def _may_be_blank(self, quantity: str) -> bool:
        """Tell whether it is carried down, or is a last cut, which need not be made."""
        is_optional = (
            quantity in ("a", "b", "f(a)", "f(b)", self.survivor, f"f({self.survivor})")
            or (quantity.startswith("next") and self.row == len(self.layout.table.rows))
            or (quantity.startswith("ea") and self.row == 1)
        )
        has_work = any(each not in STEPS for each in self.cells)
        return is_optional and has_work or quantity in STEPS or self.is_closing

    def known(self, quantity: str) -> Number:
        """Return the student's number, or else what it should be."""
        first, *others = self.options(quantity)
        if cell := self.cells.get(quantity):
            is_copy = cell.value == first.value and quantity in ("a", "b")  # so no less exact
            return first if is_copy else cell
        # Right ways to place a probe differ a little. They differ a lot only after a slip.
        spreads = (min(abs(x.value - first.value), self.width / 100) for x in others)
        return Number(first.value, first.error + max(spreads, default=0))

    def options(self, quantity: str) -> list[Number]:
        """Return each number that would be right, the plainest first."""
        options = self._before_cut.get(quantity) or list(self._work_out(quantity))
        if quantity in ("a", "b", "c", "d", "f(c)", "f(d)"):
            self._before_cut[quantity] = options
        return options

    def _work_out(self, quantity: str) -> Iterator[Number]:
        layout, above, cut = self.layout, self.above, self.cut
        step = self.row - layout.first_row
        name = quantity.removeprefix("next ")
        if not above and quantity in layout.start:
            yield layout.start[quantity]
        elif above and quantity in ("a", "b"):
            yield above.known(f"next {quantity}")
        elif quantity in cut:
            yield self.known(cut[quantity])
        elif quantity == "f(best)":
            yield self.known(f"f({cut['best']})")
        elif quantity in STEPS:
            yield Number(self.row + (0, -1, 1)[STEPS.index(quantity)])
        elif quantity in EVALUATIONS:
            yield Number(2 + step * (1 if quantity == "evaluations" else 2))
        elif name in _FORMULAS:
            *names, formula = _FORMULAS[name]
            x, y = (self.known(quantity.replace(name, each)) for each in names)
            value = formula(x.value, y.value)
            moved = formula(x.value + x.error, y.value), formula(x.value, y.value - y.error)
            yield Number(value, sum(abs(each - value) for each in moved))
        else:
            if above and quantity in (self.survivor, f"f({self.survivor})"):
                yield above.known(quantity.translate(str.maketrans("cd", "dc")))
            yield from (
                self._evaluate(quantity) if quantity in VALUES else self._place(quantity, step)
            )

    def _evaluate(self, quantity: str) -> Iterator[Number]:
        """Find f at a point, and allow for each place that it may be rounded or cut short from."""
        x = self.known(quantity[2:-1])
        value, *near = (self.layout.curve.value(x.value + side * x.error) for side in (0, -2, 2))
        error = max(1e-12 * abs(value), *(abs(each - value) for each in near))
        yield Number(self.layout.sign * value, error)

    def _place(self, quantity: str, step: int) -> Iterator[Number]:
        """Place a probe, or its distance from the left end: by the ratio, or as a mirror image."""
        a, b, method = self.known("a"), self.known("b"), self.layout.method
        origin, error = a.value, max(a.error, b.error)
        if "distance" in quantity:
            origin, error = 0, 1.3 * error
        for ratio in method.ratios(step, self.width):
            share = ratio.value if quantity in ("d", "distance") else 1 - ratio.value
            yield Number(origin + share * self.width, error + ratio.error * self.width)
        if self.survivor and {quantity, self.survivor} == {"c", "d"} and method.name == "golden":
            yield Number(a.value + b.value - self.known(self.survivor).value, error)


def _fit_row(
    layout: Layout, row: int, entries: list[Entry], aboves: Sequence[Iteration | None]
) -> Iteration:
    """Return the row under the cut that fits it best. Its ends may come in either order."""
    ways, cells = [entries], {quantity: cell for quantity, _, cell in entries}
    if cells.get("a", Number()) > cells.get("b", Number()):
        ways.append(_swap(entries, "a", "b"))
    if layout.probes_may_swap:
        ways.append(_swap(entries, "c", "d"))
    trials = (Iteration(layout, row, way, above) for way in ways for above in aboves)
    return min(trials, key=_count_misfits)


def _count_misfits(row: Iteration) -> int:
    """Count the slips that depend on the cut above. A missing probe is worse than a wrong one."""
    slips = row.find_slips(("a", "b", "c", "d"))
    slips += row.above.find_slips(_SHOW_THE_CUT) if row.above else []
    return sum(1 + slip.cell.is_blank for slip in slips)


def _swap(entries: list[Entry], x: str, y: str) -> list[Entry]:
    other = {x: y, y: x, f"f({x})": f"f({y})", f"f({y})": f"f({x})"}
    return [Entry(other.get(q, q), column, cell) for q, column, cell in entries]
