"""The student's table as a Run, playing in the stepper. The captions tell what the table does."""

import math
from collections.abc import Sequence
from dataclasses import replace

from ...drawing.film import Film, Slider
from ...pictures.stepper.film import stepper_film
from ...search.inputs import Interval
from ...search.record import Probe, Step
from ...search.run import Run
from .judge import JudgedRow, Kind
from .marking import Marking
from .words import comparison, correction, interval, shown

_MOST_ROWS_SHOWN = 40


def table_film(marking: Marking) -> Film:
    """It opens at the row of the first slip."""
    wrong_row = marking.slip.position if marking.slip else 0
    rows = _rows_to_show(marking.judged, wrong_row)
    run = _run(marking, rows)
    film = stepper_film(run)
    frames, labels = [film.frames[0]], ["start"]
    unit = "row" if marking.grid else "step"
    for i, each in enumerate(rows):
        compare, cut = film.frames[2 * i + 1 : 2 * i + 3]
        frames.append(replace(compare, caption=_compare_caption(marking, each)))
        frames.append(replace(cut, caption=_cut_caption(marking, each)))
        labels += [f"{unit} {each.row.position}: {moment}" for moment in ("compare", "cut")]

    reached = [i for i, each in enumerate(rows) if each.row.position <= wrong_row]
    start = 0
    if reached:  # a row that can't be drawn is seen in the cut that leads to it
        start = 2 * reached[-1] + (1 if rows[reached[-1]].row.position == wrong_row else 2)
    notes = []
    if rows and len(rows) < sum(map(_has_probes, marking.judged)):
        notes = [f"This shows {unit}s {rows[0].row.position} to {rows[-1].row.position}."]
    sliders = [Slider("step", labels)]
    still = start or film.still
    return replace(
        film, frames=frames, sliders=sliders, summary="", notes=notes, start=start, still=still
    )


def _has_probes(each: JudgedRow) -> bool:
    row = each.row
    return bool(row.position == 1 or row[each.came_from.new].text if each.came_from else True)


def _can_draw(each: JudgedRow) -> bool:
    a, c, d, b = (each.row[role].value for role in "acdb")
    is_read = all(not math.isnan(each.row[role].value) for role in ("fc", "fd"))
    return _has_probes(each) and a < b and c != d and is_read and math.isfinite(b - a + d - c)


def _rows_to_show(judged: Sequence[JudgedRow], wrong_row: int) -> list[JudgedRow]:
    """Rows that follow one another and can be drawn, up to the wrong one and beyond."""
    rows: list[JudgedRow] = []
    for each in judged[max(wrong_row - _MOST_ROWS_SHOWN // 2, 0) :]:
        is_joined = not rows or rows[-1].row.position + 1 == each.row.position and each.came_from
        if not _can_draw(each):
            continue
        if not is_joined and each.row.position <= wrong_row:
            rows = []
        elif not is_joined or len(rows) == _MOST_ROWS_SHOWN:
            break
        rows.append(each)
    return rows


def _below(marking: Marking, each: JudgedRow) -> JudgedRow | None:
    following = marking.judged[each.row.position :]
    return following[0] if following and following[0].came_from else None


def _kept(marking: Marking, each: JudgedRow) -> Interval:
    """The interval that the next row has, or that it would have."""
    below = _below(marking, each)
    if below and below.row["a"].value < below.row["b"].value:
        return below.row["a"].value, below.row["b"].value
    left, right = sorted(each.row[each.may_keep[0].ends[end]].value for end in "ab")
    return left, right


def _run(marking: Marking, rows: Sequence[JudgedRow]) -> Run:
    steps: list[Step] = []
    probes: list[Probe] = []
    pair: dict[str, Probe] = {}
    for each in rows:
        row, side, paid = each.row, each.came_from, len(probes)
        above, pair = pair, {}
        for role in "cd":
            x, value = row[role].value, row["f" + role].value
            is_reused = above and side and marking.method.reuses and role == side.becomes
            if side and is_reused and row[role].agrees(rows[len(steps) - 1].row[side.survivor]):
                pair[role] = Probe(above[side.survivor].number, x, value)
            else:
                pair[role] = Probe(len(probes) + 1, x, value)
                probes.append(pair[role])
        compared = tuple(sorted(pair.values(), key=lambda probe: probe.x))
        before = row["a"].value, row["b"].value
        steps.append(
            Step(len(steps) + 1, before, _kept(marking, each), compared, tuple(probes[paid:]))
        )

    first = (rows[0] if rows else marking.judged[0]).row
    start = min(first["a"].value, first["b"].value), max(first["a"].value, first["b"].value)
    intervals = (start, *(step.after for step in steps))
    f, maximize = marking.problem.curve.f, marking.problem.maximize
    reason = "the table has no row that can be drawn"
    return Run(
        "your table", f, maximize, intervals, tuple(steps), tuple(probes), reason, (), watched=True
    )


def _compare_caption(marking: Marking, each: JudgedRow) -> str:
    row = each.row
    places = " and ".join(f"{marking.name(role)} = {shown(marking, row[role])}" for role in "cd")
    who = f"Your row {row.position} has" if marking.grid else f"Step {row.position} has"
    caption = f"{who} {places} in {interval(marking, row['a'], row['b'])}."
    if not (row["fc"].text or row["fd"].text):
        caption += " The values of f are ours."
    for slip in (marking.slip, marking.next_slip):
        if slip and slip.position == row.position:
            caption += f" ✗ {correction(marking, slip)}"
    return caption


def _cut_caption(marking: Marking, each: JudgedRow) -> str:
    below = _below(marking, each)
    caption = f"{comparison(marking, each)}."
    if below is None:
        side = each.may_keep[0]
        kept = interval(marking, *(each.row[side.ends[end]] for end in "ab"))
        return f"{caption} Keeping the {side.name} part would leave {kept}."
    caption += f" You go on with {interval(marking, below.row['a'], below.row['b'])}."
    kinds = {slip.kind for slip in below.slips}
    if Kind.PART in kinds:
        return f"{caption} ✗ That is the wrong part."
    if Kind.END in kinds:
        return f"{caption} ✗ That is not what the cut leaves."
    return caption
