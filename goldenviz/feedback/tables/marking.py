"""Mark a table: choose its method, find its first slip, and see whether the rest follows."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ...search.inputs import Function, Interval
from ...search.wording import exactly
from .columns import Layout, has_ends_after, numeric_columns, place_columns, with_values
from .curve import Curve, misreadings
from .doubts import (
    refuse_doubtful_commas,
    refuse_guessed_columns,
    refuse_missing_readings,
    refuse_rival_probes,
    refuse_unknown_values,
    refuse_unread_places,
    refuse_unsure_start,
)
from .extras import KEPT_ENDS, judge_extras
from .grids import Grid
from .judge import JudgedRow, Kind, Problem, Slip, judge, slips_in
from .method import (
    method_of,
    shows_only_proved_cuts,
    without_later_ends,
    without_padding,
)
from .number import Number
from .placing import Method
from .rows import PLACES, VALUES, Row, rows_of, shortened


@dataclass(frozen=True)
class Marking:
    """All that was found. The words and the picture both come from it."""

    problem: Problem
    method: Method
    rows: Sequence[Row]  # as they were written
    judged: Sequence[JudgedRow]
    slip: Slip | None  # the first
    next_slip: Slip | None  # the first that does not follow from it
    grid: Grid | None = None  # None for a list of probes
    layout: Layout = field(default_factory=dict)
    unchecked: Sequence[int] = ()  # columns
    ends_after: bool = False  # if so, each row's ends were written in the row above it
    probes: dict[int, Number] = field(default_factory=dict)  # a list's, by their numbers
    probe_numbers: dict[tuple[int, str], int] = field(default_factory=dict)  # by row and role

    def name(self, role: str) -> str:
        """The student's heading for "a", "fc" and so on, or else ours."""
        if self.grid and role in self.layout and self.grid.headings[self.layout[role]]:
            return shortened(self.grid.headings[self.layout[role]])
        return role if role in PLACES else f"f({self.name(role[1])})"

    def number_of(self, slip: Slip) -> int:
        """The number of its row, or in a list of probes, of its probe."""
        if self.ends_after and slip.role in ("a", "b"):
            return max(slip.position - 1, 1)
        return self.probe_numbers.get((slip.position, slip.role), slip.position)


def mark_table(
    grid: Grid, text: str, f: Function, start: Interval | None, maximize: bool
) -> Marking:
    """`text` is all that was pasted."""
    places = place_columns(grid)
    curve = curve_for(grid, places, f)
    layout = with_values(grid, places, [curve, *misreadings(curve).values()])
    rows = without_padding(rows_of(grid, layout), grid, text)
    left, right = start or (rows[0]["a"].value, rows[0]["b"].value)
    for role in {"c", "d"} & rows[0].numbers.keys():
        if left < rows[0][role].value < right:
            curve.insist_on(rows[0][role].value)
    understood = {*layout.values(), *grid.counters()}
    others = [i for i in numeric_columns(grid) if i not in understood]
    if shows_only_proved_cuts(rows, grid):
        rows, others = without_later_ends(rows), []
        understood -= {layout["a"], layout["b"]}
        grid = grid.with_remark("Its ends follow only some cuts, as they do with a resolution.")

    problem = Problem(curve, maximize, start, unseen_rounding(rows[0], curve))
    method = method_of(rows, problem, grid, text)
    ends_after = has_ends_after(grid, layout)
    lacks_start = "a" not in layout or (ends_after and "c" in rows[0].numbers)
    if start and _starts_after_a_cut(rows[0], start, method, problem):
        problem = replace(problem, start=None)
        grid = grid.with_remark("The table starts after the first cut.")
    elif start and lacks_start:
        for role, end in zip("ab", start, strict=True):
            rows[0] = rows[0].changed(role, Number(end, 0.0, exactly(end)))
        method = method_of(rows, problem, grid, text)
    judged, first, later, checked = _first_slips(rows, others, method, problem)
    if lacks_start and not start:
        refuse_unsure_start(rows[0], first)
        grid = grid.with_remark("We worked out the first interval from the first two probes.")

    if not curve.is_known:
        refuse_missing_readings(judged, layout)
        understood -= {layout["fc"], layout["fd"]}
    unknown = [i for i in others if i not in checked]
    refuse_unknown_values(grid, layout, unknown)
    refuse_rival_probes(grid, layout, unknown)
    if lacks_start or "c" not in layout:
        starts_wrong = first and first.position == 1 and first.role not in VALUES
        # If the intervals come after their cuts, the other columns may well hold the probes.
        is_late = "c" not in layout and problem.start != start and len(others) > 1
        refuse_unread_places(grid, others if starts_wrong or is_late else unknown)
    if first:
        refuse_doubtful_commas(grid, layout, first, start)
        refuse_guessed_columns(grid, layout, judged[0])
    unchecked = [i for i in numeric_columns(grid) if i not in understood | checked]
    unchecked = [i for i in unchecked if not (grid.is_ours and grid.headings[i] == "evaluations")]
    return Marking(problem, method, rows, judged, first, later, grid, layout, unchecked, ends_after)


def _first_slips(
    rows: Sequence[Row], other_columns: Sequence[int], method: Method, problem: Problem
) -> tuple[list[JudgedRow], Slip | None, Slip | None, set[int]]:
    """The rows, the first slip, the next of its own, and the other columns that were checked."""

    def marked(rows: Sequence[Row]) -> tuple[list[JudgedRow], list[Slip], set[int]]:
        judged = judge(rows, method, problem)
        extras = judge_extras(other_columns, judged, method, problem.curve)
        slips = slips_in(judged) + [slip for found in extras.values() for slip in found]
        return judged, sorted(slips, key=lambda slip: slip.position), set(extras)

    judged, slips, checked = marked(rows)
    if not slips:
        return judged, None, None, checked
    first = slips[0]
    later = [slip for slip in slips[1:] if not _repeats(slip, first)]
    if first.kind not in (Kind.PART, Kind.EXTRA, Kind.INSIDE):
        # A number may be copied wrongly, while the work goes on from the right one.
        _, slips, also_checked = marked(_corrected(judged, rows, first))
        checked |= also_checked
        later = max(later, slips, key=_start_of)
    return judged, first, later[0] if later else None, checked


def curve_for(grid: Grid, places: Layout, f: Function) -> Curve:
    def first_in(role: str) -> float:
        return next(cell.value for cell in grid.column(places[role]) if cell.value is not None)

    return Curve(f, first_in("c") if "c" in places else (first_in("a") + first_in("b")) / 2)


def unseen_rounding(first: Row, curve: Curve) -> float:
    """By hand, f gets as many decimals as x does, unless that would leave it too few digits."""
    places = [first[role] for role in PLACES if role in first.numbers]
    values = [curve.at(x).value for x in places]
    unit = min(x.error for x in places)
    return unit if unit < (max(values) - min(values)) / 20 else 0.0


def _starts_after_a_cut(first: Row, start: Interval, method: Method, problem: Problem) -> bool:
    """A loop that prints at its foot never shows the first interval."""
    unseen = Row(0, first.step - 1, {"a": Number(start[0]), "b": Number(start[1])}, False)
    _, second = judge([unseen, replace(first, follows_on=True)], method, problem)
    return second.came_from is not None and all(slip.role in VALUES for slip in second.slips)


def _repeats(slip: Slip, first: Slip) -> bool:
    """A wrong part may be written down as kept, and then again as the next row's ends."""
    if first.role not in KEPT_ENDS:
        return False
    if slip.position == first.position:
        return slip.role in KEPT_ENDS
    return slip.position == first.position + 1 and slip.kind is Kind.PART


def _corrected(judged: Sequence[JudgedRow], rows: Sequence[Row], slip: Slip) -> list[Row]:
    error = slip.written.error + slip.expected.error
    if slip.role in PLACES:  # the right ways to place a probe differ a little, when r is 0.618
        row = judged[slip.position - 1].row
        error += abs(row["b"].value - row["a"].value) / 500
    number = Number(slip.expected.value, error, slip.written.text)
    corrected = list(rows)
    corrected[slip.position - 1] = rows[slip.position - 1].changed(slip.role, number)
    return corrected


def _start_of(slips: Sequence[Slip]) -> float:
    return slips[0].position if slips else float("inf")
