"""The race's two films: one counts steps, and one counts evaluations."""

from collections.abc import Sequence

from ...drawing.film import Film, Frame, Slider
from ...run import Run
from ...search.formatting import optimum_name, plural
from ...search.inputs import Function
from ...search.rules import Rules
from ...search.table import describe_cost, describe_problem, describe_problems
from ...search.true_curve import with_true_curve
from .backdrop import Backdrop
from .captions import caption
from .endings import Ending, ending_of
from .intervals import intervals_panel
from .lane import Race, race_of
from .progress import ProgressPanel
from .verdict import verdict_of

# A long race shows each of this many first times, and then as many more at ever longer strides.
_EVERY_TIME_UNTIL = 60


def race_films(
    rules: Rules, runs: Sequence[Run], maximize: bool, fog: bool | None, notes: Sequence[str] = ()
) -> list[Film]:
    """A race in which every run is judged by these rules, whatever its own were."""
    endings = [ending_of(run, rules, maximize) for run in runs]
    summary = "\n".join(_summary(run, ending) for run, ending in zip(runs, endings, strict=True))

    def draw(true_f: Function | None, about_curve: list[str]) -> list[Film]:
        films, backdrop = [], Backdrop(runs, true_f)
        for clock in ("step", "evaluation"):
            race = race_of(runs, endings, rules, clock)
            times = _times_shown(race)
            film = Film(
                _frames(race, backdrop, times),
                sliders=[Slider(f"{clock}s", [plural(time, clock) for time in times])],
                summary=summary,
                name=f"Count {clock}s",
                notes=[*notes, *_notes(runs), *about_curve],
                problem=describe_problem(runs[0], hide_f=True) if fog else describe_problems(runs),
                still=len(times) - 1,
                tour=[times.index(time) for time in _times_toured(race)],
            )
            films.append(film)
        return films

    calls = 50 * sum(min(len(run.steps), _EVERY_TIME_UNTIL) for run in runs)
    return with_true_curve(draw, runs[0].f, runs[0].probes, fog, calls)


def _frames(race: Race, backdrop: Backdrop, times: list[int]) -> list[Frame]:
    progress = ProgressPanel(race)
    frames = []
    for time in times:
        verdict = verdict_of(race) if time == race.end_time else None
        panels = [intervals_panel(race, backdrop, time), progress.at(time, verdict)]
        frames.append(Frame(panels, caption(race, time, verdict)))
    return frames


def _times_shown(race: Race) -> list[int]:
    end, early = race.end_time, _EVERY_TIME_UNTIL
    if end <= 2 * early:
        return list(range(end + 1))
    later = [round(early * (end / early) ** (i / early)) for i in range(early + 1)]
    return sorted({*range(early), *later, *(lane.end_time for lane in race.lanes)})


def _times_toured(race: Race) -> list[int]:
    """The start, two steps of two probes each, the first lane's finish, and the end."""
    first_steps = [2, 4] if race.counts_evaluations else [1, 2]
    finishes = [lane.end_time for lane in race.lanes if lane.ending is Ending.FINISHED]
    times = {0, *first_steps, min(finishes, default=race.end_time), race.end_time}
    return sorted(time for time in times if time <= race.end_time)


def _summary(run: Run, ending: Ending) -> str:
    if ending is Ending.FINISHED:
        return describe_cost(run)
    if ending is Ending.IDLE:
        return f"{describe_cost(run)}. It never called f."
    if ending is Ending.WRONG_WAY:
        return f"{describe_cost(run)}. It looked for a {optimum_name(run.maximize)} instead."
    a, b = run.intervals[-1]
    return f"{describe_cost(run)}. Stopped at width {b - a:.3g}, because {run.reason}."


def _notes(runs: Sequence[Run]) -> list[str]:
    notes = []
    for run in runs:
        notes += [f"Caution ({run.method}): {caution}" for caution in run.cautions]
    if len({run.intervals[0] for run in runs}) > 1:
        notes.append("The lanes start from different intervals, so this race is not a fair one.")
    return notes
