"""Play a table's probes in the stepper, as far as the table is right."""

from dataclasses import replace

from ...drawing.film import Film
from ...pictures.stepper.film import stepper_film
from ...run import Probe
from ...search.inputs import Function
from ...search.options import Notation
from ..from_probes import run_from_probes
from .iterations import LEFT, RIGHT, Iteration
from .marking import Marking
from .verdict import MAX_ROWS_SHOWN

_MAX_NAME_LENGTH = 6  # a longer heading would not fit under its probe


def table_film(marking: Marking, f: Function, fog: bool | None) -> Film:
    """Return the film. It opens at the row of the slip, which is drawn as it should be."""
    layout, slip = marking.layout, marking.slip
    rows = list(marking.iterations)
    if slip:
        wrong = slip.iteration
        sound = wrong.entries[: wrong.entries.index(slip[1:])]
        mended = Iteration(layout, wrong.row, sound, wrong.above)
        rows[wrong.row - 1 :] = [mended.keep(mended.parts_allowed()[0])]

    probes: list[Probe] = []
    for row in rows[:MAX_ROWS_SHOWN]:
        c, d = pair = [_probe(row, name) for name in "cd"]
        is_left = c.value > d.value if layout.maximize else c.value < d.value
        if not c.x < d.x or row.kept != (LEFT if is_left else RIGHT):
            break  # the picture would settle this close call in the other way
        for name, probe in zip("cd", pair, strict=True):
            if name != row.survivor or not probes:
                probes.append(replace(probe, number=len(probes) + 1))

    start = rows[0].known("a").value, rows[0].known("b").value
    reason = "no more of the table is drawn"
    run = run_from_probes("your table", f, start, tuple(probes), layout.maximize, reason)
    headings = {q or "": layout.table.headings[i] for i, q in layout.meanings.items()}
    names = {q: x for q, x in headings.items() if q in [*"abcd"] and 0 < len(x) <= _MAX_NAME_LENGTH}
    if len(set((notation := Notation(**names)).names)) == 4:  # type: ignore[arg-type]
        run = replace(run, notation=notation)
    film = replace(stepper_film(run, fog if layout.curve.f else True, panels=2), problem="")
    if not slip or len(run.steps) != wrong.row:
        return film
    frame = 2 * wrong.row - 1 - (slip.quantity in ("a", "b"))  # a wrong end is a wrong cut
    note = "The slip is put right in this picture."
    return replace(film, start=frame, still=frame, notes=[note, *film.notes])


def _probe(row: Iteration, name: str) -> Probe:
    """Return the student's place with f's value, or with their own if f is not known."""
    x, value = row.known(name).value, row.known(f"f({name})").value
    return row.problem.curve.probes.get(x) or Probe(0, x, value)
