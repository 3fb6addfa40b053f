"""The one row that gv.grid prints. It counts its probes, and doesn't list them."""

import re

from ...errors import SearchError
from ...search.inputs import Function, Interval
from .curve import Curve
from .grids import Grid
from .judge import Problem, judge, slips_in
from .marking import Marking
from .number import Number
from .placing import Method
from .rows import rows_of

_COUNT = re.compile(r"([\d,]+ )?probes?")


def counts_its_probes(grid: Grid) -> bool:
    return any(_COUNT.fullmatch(cell.text) for row in grid.rows for cell in row)


def mark_grid(grid: Grid, f: Function, start: Interval | None, maximize: bool) -> Marking:
    """A grid keeps the gap on each side of its best probe, so one gap if that probe is an end."""
    cells = grid.rows[0]
    # The row reads: its number, a, b, so many probes, the width after, and the evaluations.
    filled = [i for i, cell in enumerate(cells) if cell.value is not None]
    after_count = [i for i in filled if any(_COUNT.fullmatch(cell.text) for cell in cells[:i])]
    if len(grid.rows) > 1 or len(after_count) < 2 or len(filled) < 5:
        raise _cannot_check()
    width, count = (cells[i] for i in after_count[:2])
    layout = {"a": filled[1], "b": filled[2]}
    (row,) = rows_of(grid, layout)
    a, b = row["a"], row["b"]
    if width.value is None or count.value is None or count.value < 3:
        raise _cannot_check()
    gap = (b - a) / Number(count.value - 1)
    kept = Number(width.value, width.value / 1000)  # it is printed to four digits
    left = Number(a.value)  # far from zero, floats are coarse
    if not any((left + kept).agrees(left + x) for x in (gap, gap + gap)):
        raise _cannot_check()

    problem = Problem(Curve(f, (a.value + b.value) / 2), maximize, start)
    method = Method("grid", lambda row: Number(0.5), reuses=False)
    judged = judge([row], method, problem)
    grid = grid.with_remark(
        f"It shows no probe or value, so all that we could check is that {count.text} probes, "
        f"evenly spaced, can leave a width of {width.text}."
    )
    return Marking(
        problem, method, [row], judged, next(iter(slips_in(judged)), None), None, grid, layout
    )


def _cannot_check() -> SearchError:
    return SearchError(
        "A row of this table counts its probes but doesn't list them, so we can't check it. "
        "To check a search that you wrote, use gv.check."
    )
