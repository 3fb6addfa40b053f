"""The race's two films: one counts steps, and one counts evaluations."""

from collections.abc import Sequence

from ...drawing.film import Film, Frame, Slider
from ...search.digits import plural
from ...search.run import Run, costs_of
from .intervals import intervals_panel
from .lane import Lane, lanes_of
from .widths import WidthChart

# A long race shows each of this many first times, and then as many more at ever longer strides.
_EVERY_TIME_UNTIL = 60


def race_films(runs: Sequence[Run]) -> list[Film]:
    return [_film(runs, "step"), _film(runs, "evaluation")]


def _film(runs: Sequence[Run], clock: str) -> Film:
    lanes = lanes_of(runs, clock)
    times = _times_shown([lane.finish_time for lane in lanes])
    chart = WidthChart(lanes, f"{clock}s", end=times[-1])
    frames = []
    for time in times:
        panels = [intervals_panel(lanes, time), chart.panel(time)]
        frames.append(Frame(panels, _caption(lanes, time, clock)))

    notes = []
    for run in runs:
        notes += [f"Caution ({run.method}): {caution}" for caution in run.cautions]
    slider = Slider(f"{clock}s", [plural(time, clock) for time in times])
    summary = "\n".join(costs_of(run) for run in runs)
    return Film(frames, [slider], summary, f"Count {clock}s", notes, still=len(frames) // 3)


def _times_shown(finish_times: list[int]) -> list[int]:
    end, early = max(1, *finish_times), _EVERY_TIME_UNTIL
    if end <= 2 * early:
        return list(range(end + 1))
    later = [round(early * (end / early) ** (i / early)) for i in range(early + 1)]
    return sorted({*range(early), *later, *finish_times})


def _caption(lanes: list[Lane], time: int, clock: str) -> str:
    if time == 0:
        return f"Every lane starts at width {lanes[0].width(0):.3g}. Which will finish first?"
    standings = []
    for lane in lanes:
        if lane.finish_time <= time:
            standings.append(f"{lane.run.method} finished at {lane.finish_time:,}")
        else:
            standings.append(
                f"{lane.run.method} is at width {lane.width(lane.steps_done(time)):.2g}"
            )
    return f"After {plural(time, clock)}: {'; '.join(standings)}."
