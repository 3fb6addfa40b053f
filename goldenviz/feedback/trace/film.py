"""The trace's film: one frame for each line that ran."""

from ...drawing.film import Film
from ...pictures.stepper.film import stepper_film
from ...search.inputs import Function
from ..from_probes import run_from_probes
from ..recording import Recording


def trace_film(
    recording: Recording,
    f: Function,
    maximize: bool,
    *,
    x_star: float | None = None,
    at_probe: int | None = None,
    expected: float | None = None,
    at_end: bool = False,
) -> Film:
    run = run_from_probes("search", f, recording.start, recording.probes[:40], maximize, "it ends")
    return stepper_film(run, x_star=x_star)
