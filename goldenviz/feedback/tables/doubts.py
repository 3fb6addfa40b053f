"""When a table can be read, but not surely enough for a verdict. Each doubt is a SearchError."""

from collections.abc import Sequence
from itertools import product

from ...errors import SearchError
from ...search.inputs import Interval
from .columns import USUAL_NAMES, Layout, looks_like_a_value
from .given import EndsNeeded
from .grids import Grid, plain_name
from .judge import JudgedRow, Kind, Slip
from .number import Number, between
from .rows import PLACES, Row, is_coarse, shortened

_SURE_STEPS = 10
_MORE_DIGITS = (
    "Give more decimals (in MATLAB, with format short g). "
    "If your numbers are exact, write 3 as 3.00."
)


def first_unsure(judged: Sequence[JudgedRow]) -> Row | None:
    """The first row with too few digits to tell right work from wrong."""
    for each in judged:
        row = each.row
        # A last row of just the ends is made of numbers from the row above.
        is_bare = each is judged[-1] and each.came_from and not row[each.came_from.new].text
        if not is_bare and is_coarse(row.numbers):
            return row
    return None


def refuse_few_digits(judged: Sequence[JudgedRow]) -> None:
    """For work in which no slip was found. Only a long search may use up its digits."""
    row = first_unsure(judged)
    if row and row.step - judged[0].row.step < _SURE_STEPS:
        start = f"From step {row.position} on, there" if row.position > 1 else "There"
        raise SearchError(
            f"We found no slip, but we can't tell that this is right. {start} are too few "
            f"digits to tell a right probe from a wrong one. {_MORE_DIGITS}"
        )


def refuse_last_reading(judged: Sequence[JudgedRow], first: Slip) -> None:
    """For a record of every call of f. A right search may end by reading f at its answer."""
    row = judged[-1].row
    if (
        first.position == row.position > 1
        and first.role in ("c", "d")
        and not is_coarse(row.numbers)
    ):
        # A loop may stop before the cut that its last probe would allow.
        middles = [between(each.row["a"], each.row["b"], Number(0.5)) for each in judged[-2:]]
        if any(row[x].text and row[x].agrees(middle) for x, middle in product("cd", middles)):
            raise SearchError(
                "We found no slip before the last probe, which is at the midpoint of its interval. "
                "If that is only f at your answer, leave it out: it is no step of the search."
            )


def refuse_doubtful_commas(grid: Grid, layout: Layout, first: Slip, start: Interval | None) -> None:
    """The given ends, or a right first row of values, would show how large the numbers are."""
    ends_agree = start and first.kind is not Kind.START
    values_agree = first.position > 1 and "fc" in layout
    if grid.doubtful and not ends_agree and not values_agree:
        raise EndsNeeded(
            f"We can't tell whether the comma in {grid.doubtful} marks decimals or thousands. "
            "Give a and b, or write decimals with a point and thousands with no mark."
        )


def refuse_guessed_columns(grid: Grid, layout: Layout, first: JudgedRow) -> None:
    """If row 1 has very few digits, or fits nothing, only headings show which column is which."""
    names = [plain_name(grid.headings[layout[role]]) for role in PLACES if role in layout]
    if len(USUAL_NAMES.intersection(names)) == len(PLACES):
        return
    if is_coarse(first.row.numbers):
        raise SearchError(f"There are too few digits to tell which column is which. {_MORE_DIGITS}")
    kinds = [slip.kind for slip in first.slips]
    if kinds.count(Kind.START) == 2 and Kind.PROBE in kinds:
        raise SearchError(
            "We can't tell which column is which: row 1 fits neither the given ends nor golden "
            "probes. Give the columns headings, such as a, c, d, b, f(c), f(d)."
        )


def refuse_rival_probes(grid: Grid, layout: Layout, unknown: Sequence[int]) -> None:
    """With no headings, a column of better probes could stand in for one that holds a slip."""
    for i, role in product(unknown, sorted(layout.keys() & {"c", "d"})):
        is_alike = any(row[i].digits and row[i] == row[layout[role]] for row in grid.rows)
        if is_alike and not grid.headings[i]:
            raise SearchError(
                f"We can't tell whether column {i + 1} or column {layout[role] + 1} holds a probe. "
                "Give the columns headings, such as a, c, d, b, f(c), f(d)."
            )


def refuse_unread_places(grid: Grid, unknown: Sequence[int]) -> None:
    """A table may only seem to leave out its ends or its probes, if they are far from right."""
    for i in unknown:
        name = plain_name(grid.headings[i])
        if not name or name in USUAL_NAMES or name.endswith("end"):
            raise SearchError(
                f"We can't tell what is in {shortened(grid.headings[i]) or f'column {i + 1}'}. "
                "Head the ends and the probes a, c, d and b, from left to right, and leave out "
                "the columns that are not part of the search."
            )


def refuse_unsure_start(first_row: Row, first: Slip | None) -> None:
    """For ends that were worked out from row 1. A slip in its probes would show only in row 2."""
    a, b = first_row["a"], first_row["b"]
    is_early = first and first.position <= 2 and first.role in PLACES
    if is_early or a.error > (b.value - a.value) / 100:
        raise EndsNeeded(
            "This table doesn't show its first interval, and we can't be sure of it from the "
            "probes. Give its ends too, such as a=0, b=4."
        )


def refuse_missing_readings(judged: Sequence[JudgedRow], layout: Layout) -> None:
    rows = [each.row for each in judged]
    lacking = [row for row in rows for x in "cd" if row[x].text and not row["f" + x].text]
    if lacking or not {"fc", "fd"} <= layout.keys():
        raise SearchError(
            "f is a mystery or an instrument, which we don't read, so we can check the cuts only "
            "by your values. Give one for every probe, under headings such as f(c) and f(d)."
        )


def refuse_unknown_values(grid: Grid, layout: Layout, unknown: Sequence[int]) -> None:
    """A table gets no verdict while columns that may be its values of f go unchecked."""
    if {"fc", "fd"} <= layout.keys():
        return
    suspects = [i for i in unknown if looks_like_a_value(grid.headings[i]) or not grid.headings[i]]
    if len(unknown) >= 2:  # they may be headed in words that we don't know
        suspects = suspects or [i for i in unknown if any(c.unit < 1 for c in grid.column(i))]
    if suspects:
        columns = ", ".join(shortened(grid.headings[i]) or f"column {i + 1}" for i in suspects)
        raise SearchError(
            f"We can't tell what is in {columns}: those numbers are not f at your probes. If they "
            "should be, check that f is the table's function, and give them headings that name "
            "their probes, such as f(c) and f(d). If not, leave them out."
        )
