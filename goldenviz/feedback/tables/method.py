"""Which search a table shows. It is golden section, unless it is plainly something else."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal

from .cells import number_in
from .grids import Grid
from .judge import Problem, judge, slips_in
from .placing import Method, golden_methods, other_methods
from .rows import PLACES, Row, is_coarse

_NAMES_GOLDEN = re.compile("golden[:,]")


def method_of(rows: list[Row], problem: Problem, grid: Grid, text: str) -> Method:
    """`text` is all that was pasted. Beside a Run's table, it may name the method."""

    def count_slips(method: Method) -> int:
        return len(slips_in(judge(rows, method, problem)))

    first = rows[0]
    probes = [first[role] for role in "cd" if role in first.numbers]
    golden = min(golden_methods(probes, first["a"], first["b"]), key=count_slips)
    judged = judge(rows, golden, problem)
    is_ours = grid.is_ours
    if not slips_in(judged) and (not is_ours or _NAMES_GOLDEN.search(text)):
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


def without_padding(rows: list[Row], grid: Grid, text: str) -> list[Row]:
    """A golden Run that worked to two decimals prints 1.53 as 1.5300."""
    is_golden = _NAMES_GOLDEN.search(text)
    names_its_method = "method" in grid.headings or "Stopped because" in text
    if not grid.is_ours or (names_its_method and not is_golden):
        return rows
    probes = [row[role].value for row in rows for role in "cd" if role in row.numbers]
    last_digit = min((Decimal(repr(x)).normalize().as_tuple().exponent for x in probes), default=0)
    error = 0.99 * float(f"1e{last_digit}")
    changed = []
    for row in rows:
        for role in row.numbers.keys() & PLACES:
            row = row.changed(role, replace(row[role], error=max(row[role].error, error)))
        changed.append(row)
    first = changed[0]
    if is_golden or not first.numbers.keys() >= set(PLACES):
        return changed
    golden = golden_methods([], first["a"], first["b"])[0]
    return changed if golden.places_a_probe_of(first) and not is_coarse(first.numbers) else rows


def shows_only_proved_cuts(rows: Sequence[Row], grid: Grid) -> bool:
    """With `resolution`, a Run's ends stay put after a close call, while its probes go on."""
    full = [[row[x].value for x in PLACES] for row in rows if set(PLACES) <= row.numbers.keys()]
    # A watched search's ends stay put too, once its probes have strayed outside them.
    if not grid.is_ours or any(places != sorted(places) for places in full):
        return False
    for row, below in zip(rows, [*rows[1:], rows[-1]], strict=True):
        cell = row.cells[grid.headings.index("width after")]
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
