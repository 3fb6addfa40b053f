"""Which search a table shows. It is golden section, unless it is plainly something else."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ...errors import SearchError
from .cells import number_in
from .grids import Grid
from .judge import Problem, judge, slips_in
from .placing import Method, golden_methods, other_methods
from .rows import PLACES, Row

_OUR_HEADING = "width after"  # a table that has it was printed by a Run


def method_of(rows: list[Row], problem: Problem, grid: Grid, text: str) -> Method:
    """`text` is all that was pasted. Beside a Run's table, it may name the method."""

    def count_slips(method: Method) -> int:
        return len(slips_in(judge(rows, method, problem)))

    first = rows[0]
    probes = [first[role] for role in "cd" if role in first.numbers]
    golden = min(golden_methods(probes, first["a"], first["b"]), key=count_slips)
    judged = judge(rows, golden, problem)
    is_ours = _OUR_HEADING in grid.headings
    if not slips_in(judged) and (not is_ours or re.search("golden[:,]", text)):
        return golden

    # One slip can look like another method, and so can a wrong ratio. So a student's own table
    # needs two rows with no golden probe, and only a Run's table may have any ratio.
    text = re.sub(r"(?<!, )ratio 0", "section", text)  # that is how gv.section names itself
    any_ratio = is_ours and bool(slips_in(judged) or "section." in text)
    others = other_methods(rows, any_ratio)
    named = [other for other in others if is_ours and re.search(rf"{other.name}[:.,]", text)]
    unlike = [each for each in judged if not golden.places_a_probe_of(each.row)]
    if len(unlike) < (1 if is_ours else 2):
        others = []
    others = [other for other in named or others if other.places_a_probe_of(judged[0].row)]
    best = min(others, key=count_slips, default=golden)
    slips = count_slips(best)
    return best if slips == 0 or 2 * slips < len(slips_in(judged)) else golden


def refuse_steps_without_probes(grid: Grid) -> None:
    for position, row in enumerate(grid.rows, 1):
        if any(re.fullmatch(r"([\d,]+ )?probes?", cell.text) for cell in row):
            raise SearchError(
                f"Row {position} counts its probes but doesn't list them, as in a grid's table. "
                "We can check only a table that shows two probes in each row."
            )


def shows_only_proved_cuts(rows: Sequence[Row], grid: Grid) -> bool:
    """With `resolution`, a Run's ends stay put after a close call, while its probes go on."""
    if _OUR_HEADING not in grid.headings:
        return False
    for row, below in zip(rows, [*rows[1:], rows[-1]], strict=True):
        cell = row.cells[grid.headings.index(_OUR_HEADING)]
        after = number_in(cell, row.cells)
        if after and set(PLACES) <= row.numbers.keys() & below.numbers.keys():
            uncut = row["b"] - row["a"]
            cuts = row["d"] - row["a"], row["b"] - row["c"]
            is_uncut = after.agrees(uncut) and not any(map(after.agrees, cuts))
            if is_uncut and all(below[end].agrees(row[end]) for end in "ab"):
                return True
    return False


def without_later_ends(rows: Sequence[Row]) -> list[Row]:
    changed = []
    for row in rows:
        kept = {role: x for role, x in row.numbers.items() if role not in ("a", "b")}
        changed.append(replace(row, numbers=kept) if row.follows_on else row)
    return changed
