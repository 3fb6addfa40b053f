"""Find what each column of a table means, and which method the table follows."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from itertools import chain, pairwise, permutations

from ...errors import SearchError
from ...methods import R
from .cells import Number
from .headings import POINTS, QUANTITIES, STEPS, Heading, look_up, simplify
from .iterations import Curve, Iteration, Problem, walk
from .methods import other_methods
from .reading import Table

_ANYTHING = Heading(
    (), (*STEPS, *POINTS, "f(c)", "f(d)", *(q for q in QUANTITIES if "cut" not in q))
)
_LENGTHS = (*STEPS, "c", "d", "width", "midpoint", "distance", "next width", "next midpoint")
# The pairs from which the rest follows, and whether the table's ends are those after the cut.
_PAIRS = [("a", "b", False), ("next a", "next b", True), ("c", "d", False), ("c", "d", True)]


@dataclass(frozen=True, kw_only=True)
class Layout(Problem):
    """A problem, with its table and one way to read that."""

    table: Table
    meanings: dict[int, str | None]  # the quantity in each column. None says to ignore it
    steps: int = 0  # so many rows are required
    is_list: bool = False  # of probes
    skips_first: bool = False  # the table starts after the first cut
    ends_after: bool = False  # under headings such as a and b are the ends after the row's cut

    def walk(self, follow: bool = True) -> list[Iteration]:
        """Return an iteration for each row."""
        named = [(q, i) for q in QUANTITIES for i in self.meanings if self.meanings[i] == q]
        rows = [[(q, i, row[i]) for q, i in named] for row in self.table.rows]
        return walk(self, [[]] * self.skips_first + rows, 1 - self.skips_first, follow)

    def score(self) -> float:
        """Count the cells that follow from those before them, and the headings that agree."""
        score = -0.5 * self.skips_first - 0.2 * self.ends_after
        for row in self.walk():
            misses = row.count_misses(row.cells)
            weight = 1.5 if row.row == 1 else 1  # a wrong reading tends to fail at once
            score += weight * (len(row.cells) - misses)
            if self.method.name != "golden":  # another method has to fit closely
                score -= misses
        for i in self.table.numeric_columns():
            if likely := self._allowed(i, {}).likely:
                score += 0.6 if self.meanings.get(i) in likely else -0.6
                score -= 2 * (i not in self.meanings and likely[0] in POINTS)
        return score

    def name_lengths(self) -> "Layout":
        """Name the columns that can be judged without f."""
        ends = POINTS[4:] if self.ends_after else POINTS[:2]
        return self.name_columns(_LENGTHS + (POINTS if "a" in self.meanings.values() else ends))

    def name_columns(self, among: Collection[str] = QUANTITIES) -> "Layout":
        """Give each unnamed column the quantity that it equals in most rows.

        A known heading has its way, however much of its column is wrong.
        """
        rows, meanings = self.walk(), dict(self.meanings)
        unnamed = [i for i in self.table.numeric_columns() if i not in meanings]
        for i in sorted(unnamed, key=lambda i: not self._allowed(i, {}).likely):
            likely, possible = self._allowed(i, meanings)
            column = list(zip(rows, self.table.column(i), strict=True))
            cells = [(row, x) for row, x in column if x.is_number]
            blanks = [row for row, x in column[:-1] if not x.is_number]
            ranks = []
            for quantity in (each for each in likely + possible if each in among):
                is_free = quantity in STEPS or quantity not in meanings.values()
                share = sum(row.accepts(quantity, x) for row, x in cells) / len(cells)
                is_most = share > 0.5 or share == 0.5 and len(cells) == 2
                if is_free and (quantity in likely or is_most) or share == 1 and not likely:
                    # One wrong cell must not change the reading, so a likely one has a lead.
                    lead = min(1.2 / len(cells), 0.9) * (quantity in likely)
                    miss = sum(row.distance(quantity, x) / row.row for row, x in cells)
                    missing = sum(not row.carries(quantity) for row in blanks) / len(rows)
                    ranks.append((share + lead - missing, is_free, -miss, quantity))
                if is_free and share == 1:
                    break  # to look further would only cost calls of f
            if ranks:
                meanings[i] = max(ranks)[-1]
        return replace(self, meanings=meanings)

    def with_start(self) -> "Layout":
        """Take the first interval from row 1's ends, or else from its probes."""
        first = {q: self.table.rows[0][i].number for i, q in self.meanings.items()}
        a, b, c, d = (first.get(name, Number(math.nan)) for name in "abcd")
        if math.isnan(a.value + b.value):
            reach = (d.value - c.value) / R
            error = 4.3 * max(c.error, d.error) + 4e-4 * abs(reach)  # if r was 0.618
            a, b = Number(c.value - reach, error), Number(d.value + reach, error)
        return replace(self, start=self.start or sorted([a, b]))

    def propose(self) -> Iterator["Layout"]:
        """Yield a layout for each pair of columns that may be the ends or the probes."""
        ends = self._stated_ends()
        for i, j in permutations(self.table.numeric_columns()[:10], 2):
            is_in_order = any(row[i].value < row[j].value for row in self.table.rows)
            for left, right, after in _PAIRS:
                layout = replace(self, ends_after=after, meanings=ends | self.meanings)
                first, second = (layout._allowed(k, layout.meanings) for k in (i, j))
                is_named = (first.likely, second.likely) == ((left,), (right,))
                may_be = is_in_order and left in chain(*first) and right in chain(*second)
                if is_named or may_be and left not in ends.values():
                    layout = replace(
                        layout,
                        meanings=layout.meanings | {i: left, j: right},
                        probes_may_swap=left == "c" and not first.likely + second.likely,
                    ).with_start()
                    if layout.start[0].value < layout.start[1].value:
                        yield layout
                    if self.start and not after and not ends:
                        yield replace(layout, skips_first=True)

    def _stated_ends(self) -> dict[int, str | None]:
        """Return the two columns that start with the given ends, under headings that say so."""
        ends: dict[int, str | None] = {
            i: name
            for name, end in zip("ab", self.start, strict=False)
            for i, cell in enumerate(self.table.rows[0])
            if cell.value == end.value and self._allowed(i, {}).likely == (name,)
        }
        return ends if list(ends.values()) == ["a", "b"] else {}

    def _allowed(self, column: int, meanings: dict[int, str | None]) -> Heading:
        """Return the quantities that a column may be, given what others are."""
        if column in meanings:
            return Heading((meanings[column] or "",))
        headings = self.table.headings
        for i, quantity in meanings.items():  # f(x1) and f1 are f at whichever point x1 is
            x = simplify(headings[i])
            spellings = (f"f({x})", f"g({x})", f"f{x}", f"f{x.removeprefix('x')}")
            if x and simplify(headings[column]) in spellings and f"f({quantity})" in QUANTITIES:
                return Heading((f"f({quantity})",))
        rises = [below.value - x.value for x, below in pairwise(self.table.column(column))]
        unknown = Heading(STEPS) if 2 * rises.count(1) > len(rises) else _ANYTHING
        likely, possible = look_up(headings[column]) or unknown
        if self.ends_after and likely in (("a",), ("b",)):
            likely = (f"next {likely[0]}",)
        return Heading(likely, possible)


def find_layout(given: Layout) -> Layout:
    """Return the reading that explains the most numbers. `given` has what the user has said.

    The trials look at lengths alone, so that f is called only where the student called it.
    """
    table = given.table
    sample = replace(given, table=table._replace(rows=table.rows[:5]), curve=Curve(None))
    ranked = sorted(sample.propose(), key=lambda trial: -trial.name_lengths().score())
    if not ranked:
        raise SearchError(
            "We can't tell which columns hold the ends or the probes. Give them headings such as "
            "a, c, d and b, or name them with columns=."
        )
    finalists = [replace(trial, table=table._replace(rows=table.rows[:40])) for trial in ranked[:5]]
    best = max(map(Layout.name_lengths, finalists), key=Layout.score)
    if any(row.count_misses(POINTS) for row in best.walk()):
        others = [
            replace(trial, method=method).name_lengths()
            for trial in finalists
            for method in other_methods(table, trial.start)
        ]
        fitting = [other for other in others if not other.walk()[0].count_misses(POINTS)]
        best = max([best, *fitting], key=Layout.score)

    # A large slip can turn the later rows inside out, so row 1 says which probe is which.
    points = {i: q for i, q in best.meanings.items() if q in POINTS}
    swapped = {i: {"c": "d", "d": "c"}.get(q, q) for i, q in points.items()}
    ways = [replace(best, meanings=way | given.meanings) for way in (points, swapped)]
    best = min(ways, key=lambda way: way.walk()[0].count_misses("cd"))

    best = replace(best, table=table, curve=given.curve, start=given.start).with_start()
    plain, negated = (replace(best, sign=sign).name_columns() for sign in (1, -1))
    first = negated.walk()[0]  # values of -f are right only if the cuts allow for the sign
    is_negated = negated.score() > plain.score() + 2 and first.kept in first.parts_allowed()
    return negated if is_negated else plain
