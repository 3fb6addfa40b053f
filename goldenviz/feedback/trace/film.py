"""The trace's film: one frame for each line that ran, with the code beside the picture."""

from dataclasses import replace

from ...drawing.film import MAX_FRAMES, Film, Frame, Slider
from ...pictures.stepper.film import stepper_film
from ...search.formatting import plural
from ...search.inputs import Function, whole_number
from ...search.table import describe_problem
from ...search.true_curve import with_true_curve
from ..from_probes import run_from_probes
from ..recording import CutOff, Recording
from ..tracer import MAX_LINES
from . import captions
from .listing import Listing
from .moments import Moment, moments_of
from .picture import Picture

_REPEATS = "Every variable in view is as it was at an earlier run of this line."


def trace_film(
    recording: Recording,
    f: Function,
    maximize: bool,
    fog: bool | None,
    *,
    x_star: float | None = None,
    at_probe: int | None = None,
    expected: float | None = None,
    at_end: bool = False,
    first_frame: int | None = None,
) -> Film:
    """It opens at the line that makes probe number `at_probe`, or at the end, or else at its start.

    `expected` is where that probe belongs. The film holds MAX_FRAMES lines, from `first_frame`.
    """
    # The Run of its first probes can name the problem, and can stand in if there are no lines.
    probes = () if recording.lines else recording.probes[:40]
    run = run_from_probes("search", f, recording.start, probes, maximize, "we show no more")
    if not recording.lines:
        note = (
            "No line of this search is Python that can be followed, so only its probes are shown."
        )
        film = stepper_film(run, fog, x_star=x_star)
        return replace(film, notes=[note, *film.notes])

    belongs = (at_probe, expected) if at_probe and expected is not None else None
    moments = moments_of(recording, dict([belongs] if belongs else []))
    repeats_at = _first_repeat(moments) if isinstance(recording.error, CutOff) else None
    if repeats_at is not None:
        repeats_at = max(repeats_at, _opening(moments, at_probe, at_end=False))
        moments = moments[: repeats_at + 1]
    opening = _opening(moments, at_probe, at_end)
    if first_frame is None:
        first = 0 if opening < MAX_FRAMES else max(opening + 20, MAX_FRAMES) - MAX_FRAMES
        first = min(first, max(len(moments) - MAX_FRAMES, 0))
    else:
        first = whole_number("first_frame", first_frame, least=0, most=len(moments) - 1)
    shown = moments[first : first + MAX_FRAMES]
    start = max(opening - first, 0)

    listings = {}
    for source in dict.fromkeys(moment.line.source for moment in shown):
        listings[source] = Listing(source, [m.line for m in moments if m.line.source is source])

    def draw(true_f: Function | None, about_curve: list[str]) -> Film:
        picture = Picture(recording, true_f, maximize, x_star)
        frames = []
        for index, moment in enumerate(shown):
            drawn, left_out = picture.panel(moment, belongs if index == start else None)
            caption = captions.caption(recording, moment, maximize)
            if first + index == repeats_at:
                caption += f" {_REPEATS}"
            panels = [listings[moment.line.source].panel(moment), drawn]
            frames.append(
                Frame(panels, caption, captions.counter(moment, left_out), mid_step=not moment.new)
            )

        # The first reuse is the frame that says most about a search.
        reuse = next((i for i, moment in enumerate(shown) if moment.reused), len(shown) - 1)
        name = recording.lines[0].code.co_name
        return Film(
            frames,
            sliders=[Slider("line", [f"line {moment.line.number}" for moment in shown])],
            summary=f"{name}: {plural(len(recording.probes), 'evaluation')}. {_outcome(recording)}",
            name=name,
            notes=[*_notes(recording, first, len(moments)), *about_curve],
            start=start,
            still=start if at_probe or at_end else reuse,
            skip="next evaluation",
            problem=describe_problem(run),
        )

    calls = 75 * (1 + shown[-1].line.evaluations - shown[0].line.evaluations)
    return with_true_curve(draw, f, recording.probes, fog, calls)


def _opening(moments: list[Moment], at_probe: int | None, at_end: bool) -> int:
    if at_probe is None:
        return len(moments) - 1 if at_end else 0
    paid = (i for i, moment in enumerate(moments) if moment.line.evaluations >= at_probe)
    return next(paid, len(moments) - 1)


def _first_repeat(moments: list[Moment]) -> int | None:
    """Where a search that never stops has begun to go round in a circle, if that can be seen."""
    states = [(moment.line.number, repr(moment.line.variables)) for moment in moments]
    first_seen: dict[tuple[int, str], int] = {}
    for index, state in enumerate(states):
        earlier = first_seen.setdefault(state, index)
        period = index - earlier
        # It must go on repeating for as long as it was followed, the line that it stopped at apart.
        if period and index + period < len(states) - 1:
            if all(states[i] == states[i - period] for i in range(index, len(states) - 1)):
                return index
            first_seen[state] = index
    return None


def _outcome(recording: Recording) -> str:
    where = f"At line {recording.last.number}, " if recording.last else "In the end, "
    return f"{where}{captions.ending(recording)}."


def _notes(recording: Recording, first: int, count: int) -> list[str]:
    notes = [] if recording.error is None else [_outcome(recording)]
    last = min(first + MAX_FRAMES, count) - 1
    if first > 0 or last < count - 1:
        notes.append(f"This shows frames {first:,} to {last:,}, of 0 to {count - 1:,}.")
        if last < count - 1:
            notes[-1] += f" For the next ones, call gv.trace with first_frame={last + 1}."
        if last < count - MAX_FRAMES:
            notes[-1] += f" For the last ones, give first_frame={count - MAX_FRAMES}."
    if count == MAX_LINES:
        notes.append(f"Only the first {MAX_LINES:,} lines that ran were followed.")
    sources = {line.code: line.source for line in recording.lines}
    if any(source.is_outdated(code) for code, source in sources.items()):
        notes.append(
            "The file has changed since Python loaded it, so this text may not be what ran. "
            "Restart the kernel, or reload the module."
        )
    return notes
