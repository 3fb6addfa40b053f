"""The student's table as a Run, playing in the stepper. The captions tell what the table does."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ...drawing.film import Film, Frame, Slider
from ...pictures.stepper.moments import Moment, ShownRun
from ...pictures.stepper.panels import panels_at
from ...pictures.stepper.roles import Fate, ShownProbe
from ...search.inputs import Function, Interval
from ...search.notation import Notation
from ...search.record import Probe, Step, optimum_name
from ...search.run import Run, problem_of
from ...search.true_curve import with_true_curve
from .judge import JudgedRow, Kind
from .marking import Marking
from .rows import PLACES
from .words import comparison, correction, interval, shown

_MOST_ROWS_SHOWN = 40
_LONGEST_NAME = 6  # a longer heading would not fit under its probe


class _ShownTable(ShownRun):
    """In a search the better probe survives. In a table it is whichever the student kept."""

    def probes(self, step: Step) -> list[ShownProbe]:
        probes = super().probes(step)
        left, right = step.after
        inside = [each for each in probes if left < each.probe.x < right]
        if len(inside) != 1 or inside[0].survives:
            return probes
        changed = []
        for each in probes:
            fate = Fate.BECOMES_AN_END if each.probe.x in step.after else Fate.NO_HELP
            changed.append(replace(each, fate=Fate.SURVIVES if each in inside else fate))
        return changed


def table_film(marking: Marking, fog: bool | None) -> Film:
    """It opens at the row of the first slip."""
    rows = [each for each in marking.judged if _can_draw(each, marking)]
    run = _run(marking, rows)
    calls = 200 + 75 * min(len(rows), _MOST_ROWS_SHOWN)
    draw = partial(_film, marking, rows, run)
    return with_true_curve(draw, run.f, marking.problem.curve.probes, fog, calls)


def _film(
    marking: Marking, rows: Sequence[JudgedRow], run: Run, true_f: Function | None, notes: list[str]
) -> Film:
    table = _ShownTable(run, true_f, x_star=None)
    first_row = marking.judged[0].row
    caption = (
        f"We want the {optimum_name(run.maximize)} of f in "
        f"{interval(marking, first_row['a'], first_row['b'])}. "
    ) + ("Step forward to see your numbers." if rows else "The table has no step to play.")
    frames = [Frame(panels_at(table, None), caption)]
    labels = ["start"]

    wrong_row = marking.slip.position if marking.slip else 0
    reached = sum(each.row.position <= wrong_row for each in rows)
    skipped = max(reached - _MOST_ROWS_SHOWN // 2, 0)
    in_view = list(zip(rows, run.steps, strict=True))[skipped:][:_MOST_ROWS_SHOWN]
    unit = "row" if marking.grid else "step"
    start = 0
    for each, step in in_view:
        position = each.row.position
        if position <= wrong_row:  # a row that can't be drawn is seen in the cut that leads to it
            start = len(frames) + (position < wrong_row)
        frames.append(_frame(table, Moment(step, after_cut=False), _compare_caption(marking, each)))
        frames.append(_frame(table, Moment(step, after_cut=True), _cut_caption(marking, each)))
        labels += [f"{unit} {position}: compare", f"{unit} {position}: cut"]

    if len(in_view) < len(rows):
        notes.append(f"This shows {unit}s {rows[skipped].row.position} to {position}.")
    return Film(
        frames,
        sliders=[Slider("step", labels)],
        summary="",
        name=run.method,
        notes=notes,
        captioned=1,  # the close-up
        start=start,
        still=start or min(3, len(frames) - 1),
        problem=problem_of(run, hide_f=true_f is None),
    )


def _frame(table: ShownRun, moment: Moment, caption: str) -> Frame:
    panels = panels_at(table, moment)
    a, b = moment.interval
    return Frame(panels, caption, f"Width: {b - a:.3g}", mid_step=not moment.after_cut)


def _can_draw(each: JudgedRow, marking: Marking) -> bool:
    """A last row with only the ends is no step. Nor is one whose digits have run out."""
    row = each.row
    a, c, d, b = (row[role].value for role in PLACES)
    is_a_step = each.came_from is None or row[each.came_from.new].text or _below(marking, each)
    is_read = not math.isnan(row["fc"].value) and not math.isnan(row["fd"].value)
    return bool(is_a_step) and is_read and a < b and c != d and math.isfinite(b - a + d - c)


def _below(marking: Marking, each: JudgedRow) -> JudgedRow | None:
    """The row that goes on from this one."""
    following = marking.judged[each.row.position :]
    return following[0] if following and following[0].came_from else None


def _kept(marking: Marking, each: JudgedRow) -> Interval:
    """The interval that the next row has, or that it would have."""
    below = _below(marking, each)
    side = below.came_from if below and below.came_from else each.may_keep[0]
    ends = []
    for end, source in side.ends.items():
        is_carried = below is None or below.row[end].agrees(each.row[source])
        ends.append(below.row[end] if below and not is_carried else each.row[source])
    left, right = sorted(end.value for end in ends)
    return (left, right) if left < right else (each.row["a"].value, each.row["b"].value)


def _run(marking: Marking, rows: Sequence[JudgedRow]) -> Run:
    steps: list[Step] = []
    probes: list[Probe] = []
    pair: dict[str, Probe] = {}
    for above, each in zip([None, *rows], rows, strict=False):
        row, side, paid = each.row, each.came_from, len(probes)
        pair_above, pair = pair, {}
        if above and side and marking.method.reuses:
            x, value = above.row[side.survivor], above.row["f" + side.survivor]
            if row[side.becomes].agrees(x) and row["f" + side.becomes].agrees(value):
                pair[side.becomes] = pair_above[side.survivor]
        new = [role for role in "cd" if role not in pair]
        new.sort(key=lambda role: marking.probe_numbers.get((row.position, role), 0))
        for role in new:
            pair[role] = Probe(len(probes) + 1, row[role].value, row["f" + role].value)
            probes.append(pair[role])
        compared = tuple(sorted(pair.values(), key=lambda probe: probe.x))
        before, after = (row["a"].value, row["b"].value), _kept(marking, each)
        steps.append(Step(len(steps) + 1, before, after, compared, tuple(probes[paid:])))

    first = marking.judged[0].row
    a, b = sorted((first["a"].value, first["b"].value))
    names = [marking.name(role) for role in PLACES]
    fits = all(len(name) <= _LONGEST_NAME for name in names)
    return Run(
        "your table",
        marking.problem.curve.f,
        marking.problem.maximize,
        intervals=((a, b), *(step.after for step in steps)),
        steps=tuple(steps),
        probes=tuple(probes),
        reason="the table ends",
        cautions=(),
        watched=True,
        notation=Notation(a=names[0], c=names[1], d=names[2], b=names[3]) if fits else Notation(),
    )


def _compare_caption(marking: Marking, each: JudgedRow) -> str:
    row = each.row
    places = " and ".join(f"{marking.name(role)} = {shown(marking, row[role])}" for role in "cd")
    who = f"Your row {row.position} has" if marking.grid else f"Step {row.position} has"
    caption = f"{who} {places} in {interval(marking, row['a'], row['b'])}."
    if marking.grid and "c" not in marking.layout:
        caption += " The probes and their values are ours."
    elif not (row["fc"].text or row["fd"].text):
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
