"""The stepper's film: the start, and then two frames for each iteration, compare and discard."""

from dataclasses import replace
from itertools import islice

from ...drawing.film import MAX_FRAMES, Film, Frame, Slider
from ...run import Run
from ...search.cautions import describe_witnesses
from ...search.formatting import describe_problem, format_cautions, summarize
from ...search.inputs import Function, Interval, finite_number, whole_number
from ...search.true_curve import with_true_curve
from ..graph import Graph
from ..roles import follow_steps
from . import captions
from .panels import Panels

MAX_STEPS_SHOWN = MAX_FRAMES // 2


def stepper_film(
    run: Run,
    fog: bool | None = None,
    predict: bool = False,
    x_star: float | None = None,
    first_step: int = 1,
    panels: int = 3,
    *,
    home: Interval | None = None,
    only: int | None = None,
) -> Film:
    """Draw every frame of a stepper. The first keywords are those of `gv.stepper`.

    The other two serve a drag. The whole function's axes are fitted to the interval `home`, with
    room to drag an end outwards. `only` is the one frame to draw, or the last if there are fewer.
    """
    first = whole_number("first_step", first_step, least=1, most=max(1, len(run.steps)))
    last = min(len(run.steps), first - 1 + MAX_STEPS_SHOWN)
    if x_star is not None:
        x_star = finite_number("x_star", x_star)
    count = whole_number("panels", panels, least=1, most=3)

    needed = last if only is None else min(last, only // 2 + 1)
    steps = list(islice(follow_steps(run), needed + 1))  # the start, and then iteration n at n
    moments = {"start": steps[0]} if first == 1 else {}  # each under its label on the slider
    for number in range(first, needed + 1):
        moments[f"iteration {number}: compare"] = steps[number]
        moments[f"iteration {number}: discard"] = replace(steps[number], after_cut=True)
    if only is not None:
        moments = dict(list(moments.items())[: only + 1][-1:])
    if predict:
        from . import questions  # only a quiz needs them
    onsets = [captions.find_onset(run, caution) for caution in run.cautions]

    def draw(true_f: Function | None, notes: list[str]) -> Film:
        # The function's formula would answer a quiz's questions.
        picture = Panels(steps, true_f, x_star, count, named=not predict, home=home)
        frames = []
        for moment in moments.values():
            drawn = picture.draw(moment)
            graphs = [panel for panel in drawn if isinstance(panel, Graph)]
            number, question = moment.step.number, None
            is_comparing = bool(moment.probes) and not moment.after_cut
            if is_comparing:
                caption = captions.describe_comparison(moment, steps[number - 1], predict)
                if predict:
                    question = questions.ask_which_part(moment, graphs)
            elif moment.after_cut:
                caption = captions.describe_cut(moment, picture.star, picture.lost_at)
                if predict and number < last:  # a question needs a next frame to answer it
                    question = questions.ask_where_next(steps[number + 1], graphs, x_star)
            else:
                caption = captions.describe_start(run)
            counter = captions.format_counter(moment)
            cautions = captions.list_cautions(moment, onsets)
            frames.append(Frame(drawn, caption, counter, question, is_comparing, cautions=cautions))

        if picture.witnesses:
            notes.append(
                f"{describe_witnesses(picture.witnesses)} "
                "The curve shows this, but the search sees only its probes."
            )
        if last < len(run.steps):
            notes.append(
                f"This shows iterations {first} to {last} of {len(run.steps)}. For the next "
                f"ones, call gv.stepper(run, first_step={last + 1})."
            )
        # Frame 3 is the first to show a reused probe. A quiz stops at its first question.
        still = int("start" in moments) if predict else 3
        return Film(
            frames,
            sliders=[Slider("iteration", list(moments))],
            summary="\n".join([summarize(run, with_value=False), *format_cautions(run)]),
            notes=notes,
            still=min(still, len(frames) - 1),
            problem=describe_problem(run, hide_f=bool(fog)),  # a formula would give f away
        )

    return with_true_curve(draw, run.f, run.probes, fog, calls=200 + 75 * (last - first + 1))
