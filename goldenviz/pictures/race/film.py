"""The race's two films: one counts steps, and one counts evaluations."""

from collections.abc import Sequence

from ...drawing.film import Film, Frame, Slider
from ...search.digits import plural
from ...search.record import optimum_name
from ...search.rules import Rules
from ...search.run import Run, costs_of, problem_of_all
from ...search.true_curve import why_no_curve
from .endings import Ending, ending_of, has_goal
from .intervals import intervals_panel
from .lane import Lane, lanes_of
from .widths import WidthChart

# A long race shows each of this many first times, and then as many more at ever longer strides.
_EVERY_TIME_UNTIL = 60


def race_films(
    rules: Rules, runs: Sequence[Run], maximize: bool, notes: Sequence[str] = ()
) -> list[Film]:
    """A race in which every run is judged by these rules, whatever its own were."""
    endings = [ending_of(run, rules, maximize) for run in runs]
    lines = [_summary(run, ending) for run, ending in zip(runs, endings, strict=True)]
    notes = [*notes, *_notes(runs)]
    question = "Which will finish first?" if has_goal(rules) else "Which will end narrowest?"

    films = []
    for clock in ("step", "evaluation"):
        lanes = lanes_of(runs, endings, clock)
        times = _times_shown([lane.end_time for lane in lanes])
        chart = WidthChart(lanes, f"{clock}s", end=times[-1])
        frames = []
        for time in times:
            panels = [intervals_panel(lanes, time), chart.panel(time)]
            caption = _caption(lanes, time, clock) if time else f"{_start(lanes)} {question}"
            frames.append(Frame(panels, caption))
        slider = Slider(f"{clock}s", [plural(time, clock) for time in times])
        name, still = f"Count {clock}s", len(frames) // 3
        summary, problem = "\n".join(lines), problem_of_all(runs)
        films.append(Film(frames, [slider], summary, name, notes, still=still, problem=problem))
    return films


def _times_shown(end_times: list[int]) -> list[int]:
    end, early = max(1, *end_times), _EVERY_TIME_UNTIL
    if end <= 2 * early:
        return list(range(end + 1))
    later = [round(early * (end / early) ** (i / early)) for i in range(early + 1)]
    return sorted({*range(early), *later, *end_times})


def _summary(run: Run, ending: Ending) -> str:
    if ending is Ending.FINISHED:
        return costs_of(run)
    if ending is Ending.IDLE:
        return f"{costs_of(run)}. It never called f."
    if ending is Ending.WRONG_WAY:
        return f"{costs_of(run)}. It looked for a {optimum_name(run.maximize)} instead."
    a, b = run.intervals[-1]
    return f"{costs_of(run)}. Stopped at width {b - a:.3g}, because {run.reason}."


def _notes(runs: Sequence[Run]) -> list[str]:
    notes = []
    for run in runs:
        notes += [f"Caution ({run.method}): {caution}" for caution in run.cautions]
    if len({run.intervals[0] for run in runs}) > 1:
        notes.append("The lanes start from different intervals, so this race is not a fair one.")
    return notes + why_no_curve(runs[0].f, *runs[0].intervals[0])


def _start(lanes: list[Lane]) -> str:
    widths = [f"{lane.width(0):.3g}" for lane in lanes]
    if len(set(widths)) == 1:
        return f"Every lane starts at width {widths[0]}."
    return f"The lanes start at widths {', '.join(widths)}."


def _caption(lanes: list[Lane], time: int, clock: str) -> str:
    standings = [f"{lane.run.method} {_standing(lane, time)}" for lane in lanes]
    return f"After {plural(time, clock)}: {'; '.join(standings)}."


def _standing(lane: Lane, time: int) -> str:
    width = f"width {lane.width(lane.steps_done(time)):.2g}"
    if time < lane.end_time:
        return f"is at {width}"
    match lane.ending:
        case Ending.FINISHED:
            return f"finished at {lane.end_time:,}"
        case Ending.IDLE:
            return "never called f"
        case Ending.WRONG_WAY:
            return f"looked for a {optimum_name(lane.run.maximize)} instead"
        case Ending.OUT_OF_BUDGET:
            return f"ran out of budget at {width}"
        case Ending.CUT_OFF:
            return f"was cut off at {width}"
        case Ending.STOPPED:
            return f"stopped at {width}"
