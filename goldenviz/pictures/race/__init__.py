"""The race: several searches of one function, side by side.

It is two films, one by iterations and one by evaluations. This file puts their frames and
captions together. lanes.py times the runs and names the winner, and panels.py draws them.
"""

from collections.abc import Sequence
from functools import cache, partial

from ...drawing.film import Film, Frame, Slider
from ...run import Run
from ...search.formatting import describe_cost, describe_problem, describe_problems, plural
from ...search.inputs import Function
from ...search.options import Rules
from ...search.true_curve import with_true_curve
from .lanes import Lane, Race, judge
from .panels import DrawGraph, draw_graph, draw_intervals, draw_progress

# A long race shows each of this many first times, and then as many more at ever longer strides.
_EARLY_TIMES = 60


def race_films(
    rules: Rules, runs: Sequence[Run], maximize: bool, fog: bool | None, notes: Sequence[str] = ()
) -> list[Film]:
    """Build the two films. Every run is judged by these rules, whatever its own were."""
    notes = [*notes, *(f"Caution ({run.method}): {each}" for run in runs for each in run.cautions)]
    if len({run.intervals[0] for run in runs}) > 1:
        notes.append("The methods start from different intervals, so this race is not fair.")
    problem = describe_problem(runs[0], hide_f=True) if fog else describe_problems(runs)

    def draw(true_f: Function | None, curve_notes: list[str]) -> list[Film]:
        # The two films pass through much the same intervals, so each curve is drawn only once.
        graphs = cache(partial(draw_graph, runs, true_f))
        films = []
        for unit in ("iteration", "evaluation"):
            lanes = [Lane(row, run, rules, maximize, unit) for row, run in enumerate(runs)]
            race = Race(lanes, rules, unit)
            times = _choose_times([lane.end for lane in lanes])
            # A clicker visits the start, two iterations, the first finish, and the end.
            start = [0, 2, 4] if race.counts_evaluations else [0, 1, 2]
            finish = min((lane.end for lane in lanes if lane.finished), default=0)
            film = Film(
                [_draw_frame(race, graphs, time, time == times[-1]) for time in times],
                [Slider(f"{unit}s", [plural(time, unit) for time in times])],
                summary="\n".join(map(_summarize, lanes)),
                name=f"by {unit}s",
                notes=[*notes, *curve_notes],
                problem=problem,
                still=len(times) - 1,
                tour=[i for i, time in enumerate(times) if time in (*start, finish, times[-1])],
            )
            films.append(film)
        return films

    calls = 50 * sum(min(len(run.steps), _EARLY_TIMES) for run in runs)
    return with_true_curve(draw, runs[0].f, runs[0].probes, fog, calls)


def _choose_times(ends: list[int]) -> list[int]:
    """Choose the times that get a frame, when the lanes stop at these."""
    end, early = max(1, *ends), _EARLY_TIMES
    if end <= 2 * early:
        return list(range(end + 1))
    later = [round(early * (end / early) ** (i / early)) for i in range(early)]
    return sorted({*range(early), *later, *ends})


def _draw_frame(race: Race, graphs: DrawGraph, time: int, is_last: bool) -> Frame:
    standings = "; ".join(f"{lane.name} {_describe(race, lane, time)}" for lane in race.lanes)
    caption = f"After {plural(time, race.unit)}: {standings}." if time else _ask(race)
    headline = ""
    if is_last and len(race.lanes) > 1:
        headline, verdict = judge(race)
        caption = f"At the end, {standings}. {verdict}"
    for lane in race.lanes:
        if time < lane.end and lane.moment_at(time).repeats_survivor:
            caption += (
                f" The method {lane.name} evaluates f at the surviving point again, "
                "although it already knows that value."
            )
            break  # to say it once is enough
    return Frame([draw_intervals(race, graphs, time), draw_progress(race, time, headline)], caption)


def _ask(race: Race) -> str:
    """Return the first frame's caption, which asks for a prediction."""
    if len(race.lanes) == 1:
        return "Where will it stop?"
    if race.rules.tol or race.rules.rtol:
        return f"Which method will reach the tolerance in the fewest {race.unit}s?"
    return "Which method will end with the narrowest interval?"


def _describe(race: Race, lane: Lane, time: int) -> str:
    """Say how far a method has come, in words that follow its name."""
    width = race.format_width(lane, time)
    if time < lane.end:
        return f"has {width}"
    if lane.finished:
        return f"finished in {plural(lane.end, race.unit)}"
    return lane.fault or f"stopped at {width}"


def _summarize(lane: Lane) -> str:
    cost = describe_cost(lane.run)
    if lane.finished:
        return cost
    if lane.fault:
        return f"{cost}. It {lane.fault}."
    return f"{cost}. Stopped at width {lane.widths[-1]:.3g}, because {lane.run.reason}."
