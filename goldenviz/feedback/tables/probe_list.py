"""Mark a list of probes. It is read as a table whose other cells are all blank."""

from collections.abc import Sequence
from dataclasses import replace

from ...errors import SearchError
from ...search.inputs import Function, Interval
from ...search.wording import exactly
from .cells import decimal_mark_of, number_in, read_cell
from .curve import Curve
from .given import EndsNeeded
from .judge import JudgedRow, Kind, Problem, Slip, judge_row, slips_in
from .marking import Marking, unseen_rounding
from .number import Number
from .placing import LEFT, RIGHT, Method, golden_methods
from .rows import LARGEST_PLACE, Row, shortened


def mark_probes(
    texts: Sequence[str], f: Function, start: Interval | None, maximize: bool
) -> Marking:
    probes = _numbers(texts)
    if start is None:
        raise EndsNeeded(
            "A list of probes doesn't show its interval. Give its ends too, such as a=0, b=4."
        )
    a, b = (Number(end, 0.0, exactly(end)) for end in start)
    # Some programs read f at the ends first.
    while probes and any(next(iter(probes.values())).agrees(end) for end in (a, b)):
        del probes[min(probes)]
    if len(probes) < 2:
        raise SearchError("A search starts with two probes inside its interval. Give at least two.")
    curve = Curve(f, (a.value + b.value) / 2)
    if not curve.is_known:
        raise SearchError(
            "f is a mystery or an instrument, which we don't read, so the probes alone don't show "
            "which part to keep. Give a table with your values: a, c, d, b, f(c), f(d)."
        )
    one, other, *_ = probes.values()
    ends = {"a": replace(a, error=one.error), "b": replace(b, error=one.error)}
    first = Row(1, 1, ends | {"c": one, "d": other}, follows_on=False)
    problem = Problem(curve, maximize, start, unseen_rounding(first, curve))
    methods = golden_methods([one, other], a, b)
    markings = [mark_in_turn(probes, a, b, method, problem) for method in methods]
    marking = min(markings, key=lambda each: len(slips_in(each.judged)))
    method = marking.method
    for role in "cd":
        curve.insist_on(method.place(marking.rows[0], role).value)
    if marking.slip and marking.next_slip:  # the slip may have been only in copying
        right = replace(marking.slip.written, value=marking.slip.expected.value)
        corrected = mark_in_turn(
            probes | {marking.number_of(marking.slip): right}, a, b, method, problem
        )
        if corrected.slip is None:
            return replace(marking, next_slip=None)
    return marking


def _numbers(texts: Sequence[str]) -> dict[int, Number]:
    mark = decimal_mark_of(texts)
    cells = [read_cell(text, mark) for text in texts]
    numbers = {}
    for count, cell in enumerate(cells, 1):
        number = number_in(cell, cells[max(count - 4, 0) : count + 3])
        if number is None or abs(number.value) > LARGEST_PLACE:
            raise SearchError(
                f"Probe {count} is {shortened(cell.text)!r}. It must be a number, such as 1.5279."
            )
        numbers[count] = number
    return numbers


def mark_in_turn(
    probes: dict[int, Number], a: Number, b: Number, method: Method, problem: Problem
) -> Marking:
    first, second, *later = probes
    starts = []
    for c, d in ((first, second), (second, first)):
        row = Row(1, 1, {"a": a, "c": probes[c], "d": probes[d], "b": b}, follows_on=False)
        judged_row = judge_row(row, None, method, problem)
        starts.append((len(judged_row.slips), probes[c].value, c, d, judged_row))
    _, _, c, d, judged_row = min(starts, key=lambda start: start[:2])
    judged = [judged_row]
    numbers = {(1, "c"): c, (1, "d"): d}

    for count in later:
        below = _next_row(probes[count], judged[-1], method, problem)
        # A search that pays for both probes lists its survivor again, before or after the new one.
        near = [judged[-1]] if below.came_from not in judged[-1].may_keep else [judged[-1], below]
        if below.slips and any(_is_survivor(probes[count], each, method) for each in near):
            continue
        judged.append(below)
        for either in "cd":
            numbers[below.row.position, either] = count

    slips = sorted(slips_in(judged), key=lambda slip: numbers[slip.position, slip.role])
    slip, next_slip = [*slips, None, None][:2]
    rows = [each.row for each in judged]
    return Marking(
        problem, method, rows, judged, slip, next_slip, probes=probes, probe_numbers=numbers
    )


def _is_survivor(probe: Number, each: JudgedRow, method: Method) -> bool:
    if each.came_from is None:
        return False
    role = each.came_from.becomes
    # It was copied, or else placed afresh from the ends as they are written.
    ends = {end: Number(each.row[end].value) for end in "ab"}
    afresh = method.place(replace(each.row, numbers=ends), role)
    return probe.agrees(Number(each.row[role].value)) or probe.agrees(afresh)


def _next_row(probe: Number, above: JudgedRow, method: Method, problem: Problem) -> JudgedRow:
    """The row in which this probe is the new one."""
    position = above.row.position + 1
    tries = {}
    for side in (LEFT, RIGHT):
        row = Row(position, position, {side.new: probe}, follows_on=True)
        tries[side.name] = judge_row(row, replace(above, may_keep=[side]), method, problem)
    right = min(above.may_keep, key=lambda side: len(tries[side.name].slips))
    other = LEFT if right is RIGHT else RIGHT
    slips = tries[right.name].slips
    if slips and not tries[other.name].slips:
        slip = Slip(Kind.PART, position, other.new, probe, slips[0].expected)
        return replace(tries[other.name], slips=[slip])
    return tries[right.name]
