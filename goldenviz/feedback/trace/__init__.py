"""The trace: one frame for each line of a student's search that ran.

`moments` works out what each line did. From one moment, `listing` draws the code, `picture` draws
the variables on the curve, and `captions` writes the words.
"""

from ...drawing.film import MAX_FRAMES, Film, Frame, Slider
from ...errors import SearchError
from ...player.view import View
from ...search import inputs
from ...search.formatting import describe_problem, plural
from ...search.inputs import Function
from ...search.options import MAX_STEPS
from ...search.true_curve import with_true_curve
from ..calling import caller_for
from ..from_probes import run_from_probes
from ..recording import CutOff, Recording, Search
from ..tracer import MAX_LINES, LineRun
from .captions import describe_ending, list_variables, write_caption
from .listing import Listing
from .moments import find_moments
from .picture import draw_background, draw_moment


def trace(
    search: Search,
    f: Function | str,
    a: float,
    b: float,
    tol: float | None = None,
    maximize: bool = False,
    *,
    first_frame: int = 0,
    fog: bool | None = None,
) -> View:
    """Step through your own search a line at a time, with its variables drawn on the curve.

    A search that raises or never stops is shown up to that point. Only its first 20,000 lines
    are followed. The parts of a small object, or of a list of up to four, count as variables.
    Code that Python has kept no text of is shown by its line numbers.

    Parameters
    ----------
    search : callable
        Usually ``search(f, a, b, tol)``. It is called once, as `watch` calls it.
    f : callable or str
        A function of one number, or a formula as text.
    a, b : float
        The ends of the interval, with a < b.
    tol : float, optional
        If the search needs a tolerance and none is given, it gets a thousandth of the width.
    maximize : bool, default False
        Whether the search looks for the maximum.
    first_frame : int, default 0
        The frame to start from. A view holds 401 frames, one for each line that ran.
    fog : bool, optional
        As in `stepper`.

    Returns
    -------
    View

    Examples
    --------
    >>> def three_guesses(f, a, b):
    ...     return min([2, 5, 7], key=f)
    >>> gv.trace(three_guesses, "(x - 4.1)^2", 0, 10)
    three_guesses: 3 evaluations. At line 2, the search returned 5.
    """
    caller = caller_for(search)
    f = inputs.function(f)
    if tol is not None:
        tol = inputs.positive_number("tol", tol)
    first_frame = inputs.whole_number("first_frame", first_frame, least=0)
    recording = caller.record(f, a, b, tol, bool(maximize), max_probes=MAX_STEPS)
    if not recording.lines:
        raise recording.error or SearchError(
            "This search has no lines of Python to follow. To see its probes, use gv.watch."
        )
    return View([trace_film(recording, fog, first_frame=first_frame)])


def trace_film(
    recording: Recording,
    fog: bool | None,
    x_star: float | None = None,
    at_probe: int = 0,
    expected: float | None = None,
    first_frame: int = 0,
) -> Film:
    """Build the film, which opens once `at_probe` probes are made, or else at its end.

    `expected` is where that probe belongs. The film holds MAX_FRAMES lines: those from
    `first_frame`, or by default those that lead up to its opening.
    """
    lines = recording.lines
    count = _count_lines_to_show(lines) if isinstance(recording.error, CutOff) else len(lines)
    opening = next((i for i, line in enumerate(lines) if line.evaluations >= at_probe), count - 1)
    count = max(count, opening + 1)
    first = first_frame or max(min(opening + 20, count) - MAX_FRAMES, 0)
    inputs.whole_number("first_frame", first, least=0, most=count - 1)
    start = max(opening - first, 0)
    run = run_from_probes("search", recording.f, recording.start, (), recording.maximize, "")

    moments = find_moments(recording, at_probe, expected)[first:count][:MAX_FRAMES]
    listings = {source: Listing(source, lines) for source in {line.source for line in lines}}
    # The first reuse is the frame that says most about a search.
    reuse = next((i for i, moment in enumerate(moments) if moment.handed_on), len(moments) - 1)
    name = lines[0].code.co_name
    turns = {moment.turn for moment in moments}

    def draw(true_f: Function | None, about_curve: list[str]) -> Film:
        backgrounds = {turn: draw_background(recording, turn, true_f, x_star) for turn in turns}
        frames = []
        for index, moment in enumerate(moments, first):
            graph = backgrounds[moment.turn].copy()
            drawn = draw_moment(graph, recording, moment, x_star)
            if index:
                caption = write_caption(recording, moment, lines[index - 1])
            else:
                caption = (
                    f"{describe_problem(run, hide_f=True)} Step forward: each frame shows the "
                    "variables just after the marked line has run."
                )
            if index + 1 == count < len(lines):
                caption += " After this line, the search only repeats itself."
            panels = [listings[moment.line.source].draw(moment), graph]
            counter = list_variables(moment, drawn)
            frames.append(Frame(panels, caption, counter, mid_step=not moment.new))
        evaluations = plural(len(recording.probes), "evaluation")
        return Film(
            frames,
            sliders=[Slider("line", [f"line {moment.line.number}" for moment in moments])],
            summary=f"{name}: {evaluations}. {describe_ending(recording)}",
            name=name,
            notes=[*_write_notes(recording, first, count), *about_curve],
            start=start,
            still=start if at_probe else reuse,
            skip="next evaluation",
            problem=describe_problem(run, hide_f=bool(fog)),
        )

    return with_true_curve(draw, recording.f, recording.probes, fog, calls=75 * len(turns))


def _count_lines_to_show(lines: list[LineRun]) -> int:
    """Count the lines of an endless search, up to the one from which it only repeats itself."""
    first_seen: dict[tuple[int, str], int] = {}
    for index, line in enumerate(lines[:-1]):  # the last line may have been cut off half way
        first_seen.setdefault((line.number, repr(line.variables)), index)
    return min(max(first_seen.values(), default=0) + 2, len(lines))


def _write_notes(recording: Recording, first: int, count: int) -> list[str]:
    """Write the warnings that stand under every frame."""
    notes = [] if recording.error is None else [describe_ending(recording)]
    end = min(first + MAX_FRAMES, count)
    if end - first < count:
        notes.append(
            f"This shows frames {first} to {end - 1}, of 0 to {count - 1}. To start from another "
            "frame, give its number to gv.trace as first_frame."
        )
    if count == MAX_LINES:
        notes.append(f"Only the first {MAX_LINES:,} lines that ran were followed.")
    sources = {line.code: line.source for line in recording.lines}
    if any(source.is_outdated(code) for code, source in sources.items()):
        notes.append(
            "The file has changed since Python loaded it, so this text may not be what ran. "
            "Restart the kernel, or reload the module."
        )
    return notes
