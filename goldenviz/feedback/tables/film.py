"""Play a table in the stepper, as far as it is right."""

from dataclasses import replace
from statistics import median

from ...drawing.film import Film
from ...pictures.stepper.film import stepper_film
from ...search.inputs import Function
from ...search.notation import OURS, Notation
from ...search.record import Probe, Step
from ...search.run import Run
from .iterations import LEFT, MIDDLE, Iteration
from .marking import Marking
from .verdict import MAX_ROWS_SHOWN

_MAX_NAME_LENGTH = 6  # a longer heading would not fit under its probe


def table_film(marking: Marking, f: Function, fog: bool | None) -> Film:
    """Return the film. It opens at the row of the slip, which is drawn as it should be."""
    layout, slip = marking.layout, marking.slip
    rows, reason = list(marking.iterations), "the table does"
    if slip:
        mended = Iteration(layout, slip.iteration.row, [], slip.iteration.above)
        rows[mended.row - 1 :] = [mended.keep(mended.parts_allowed()[0])]
        reason = "the table needs mending"

    seconds = median([probe.seconds for probe in layout.curve.probes.values()] or [0])
    steps: list[Step] = []
    probes: list[Probe] = []
    intervals = [(rows[0].known("a").value, rows[0].known("b").value)]
    for row in rows:
        c, d, fc, fd = (row.known(q).value for q in ("c", "d", "f(c)", "f(d)"))
        a, b = intervals[-1]
        better = rows[0].kept if fc == fd else row.parts_allowed()[0]
        is_plain = a < c < d < b and abs(fc - fd) >= 0 and row.kept == better != MIDDLE
        if not is_plain or row.row > MAX_ROWS_SHOWN:
            reason = "the later rows are not drawn"
            break
        pair = {}
        if steps and row.survivor:
            pair[row.survivor] = steps[-1].probes[row.survivor == "c"]
        paid = len(probes)
        for name, x, value in (("c", c, fc), ("d", d, fd)):
            if name not in pair:
                pair[name] = Probe(len(probes) + 1, x, layout.sign * value, seconds)
                probes.append(pair[name])
        left, right = pair["c"], pair["d"]
        intervals.append((a, right.x) if row.kept == LEFT else (left.x, b))
        steps.append(Step(row.row, (a, b), intervals[-1], (left, right), tuple(probes[paid:])))

    headings = {quantity: layout.table.headings[i] for i, quantity in layout.meanings.items()}
    names = [headings.get(name) or name for name in "acdb"]
    fits = len(set(names)) == 4 and max(map(len, names)) <= _MAX_NAME_LENGTH
    run = Run(
        "your table",
        f,
        layout.maximize,
        tuple(intervals),
        tuple(steps),
        tuple(probes),
        reason,
        cautions=(),
        watched=True,
        ties="left" if rows[0].kept == LEFT else "right",
        notation=Notation(names[0], names[1], names[2], names[3]) if fits else OURS,
    )
    film = stepper_film(run, fog if layout.curve.f else True, panels=2)
    if not slip or len(steps) != slip.iteration.row:
        return film
    frame = 2 * len(steps) - 1 - (slip.quantity in ("a", "b"))  # a wrong end is a wrong cut
    note = f"Step {len(steps)} is drawn as it should be."
    return replace(film, start=frame, still=frame, notes=[note, *film.notes])
