"""The stepper's film: a first frame, and then two frames for each step, compare and cut."""

from ...drawing.film import MAX_FRAMES, Film, Frame, Slider
from ...run import Run
from ...search.inputs import Function, finite_number, whole_number
from ...search.table import describe_problem, format_cautions, summarize
from ...search.true_curve import with_true_curve
from . import captions, questions
from .moments import Moment, ShownRun
from .onsets import cautions_after
from .panels import panels_at

MAX_STEPS_SHOWN = MAX_FRAMES // 2


def stepper_film(
    run: Run,
    fog: bool | None = None,
    predict: bool = False,
    x_star: float | None = None,
    first_step: int = 1,
    panels: int = 3,
) -> Film:
    """The keywords are those of `gv.stepper`.

    A frame has up to three panels: the whole function, a close-up of the interval, and a ladder of
    the latest intervals. Each panel has a file in this folder, as do the captions and questions.
    """
    first = whole_number("first_step", first_step, least=1, most=max(1, len(run.steps)))
    steps = run.steps[first - 1 :][:MAX_STEPS_SHOWN]
    if x_star is not None:
        x_star = finite_number("x_star", x_star)
    count = whole_number("panels", panels, least=1, most=3)

    def draw(true_f: Function | None, about_curve: list[str]) -> Film:
        # The run, with its curve and each probe's role. A formula would answer a quiz's questions.
        shown = ShownRun(run, true_f, x_star, named=not predict)
        frames, labels = [], []
        if first == 1:
            caption, counter = captions.start(shown), captions.counter(shown, None)
            cautions = cautions_after(run, shown.onsets, cuts_made=0)
            frames.append(Frame(panels_at(shown, None, count), caption, counter, cautions=cautions))
            labels.append("start")
        for step in steps:
            frames.append(_frame(shown, Moment(step, after_cut=False), count, predict))
            labels.append(f"step {step.number}: compare")
            has_next = step is not steps[-1]  # a question needs a next frame to answer it
            frames.append(_frame(shown, Moment(step, after_cut=True), count, predict and has_next))
            labels.append(f"step {step.number}: cut")

        notes = captions.seen_by_drawing(shown)
        if steps and steps[-1] is not run.steps[-1]:
            last = steps[-1].number
            notes.append(
                f"This shows steps {first} to {last} of {len(run.steps)}. For the next "
                f"ones, call gv.stepper(run, first_step={last + 1})."
            )
        # Frame 3 is the first to show a reused probe, but it would give a quiz's answers away.
        still = labels.index(f"step {first}: compare") if predict and steps else 3
        return Film(
            frames,
            sliders=[Slider("step", labels)],
            summary=summarize(run, with_value=False),
            name=run.method,
            notes=notes + about_curve,
            cautions=format_cautions(run),
            captioned=questions.nearest_panel(frames[0].panels),
            still=min(still, len(frames) - 1),
            problem=describe_problem(run, hide_f=bool(fog)),  # a formula would give f away
        )

    return with_true_curve(draw, run.f, run.probes, fog, calls=200 + 75 * len(steps))


def _frame(shown: ShownRun, moment: Moment, count: int, asks: bool) -> Frame:
    step = moment.step
    panels = panels_at(shown, moment, count)
    if moment.after_cut:
        caption = captions.cut(shown, step)
        question = questions.where_next(shown, step, panels) if asks else None
    else:
        caption = captions.compare(shown, step, asks)
        question = questions.which_part(shown, step, panels) if asks else None
    counter = captions.counter(shown, moment)
    cautions = cautions_after(shown.run, shown.onsets, moment.cuts_made)
    return Frame(
        panels, caption, counter, question, mid_step=not moment.after_cut, cautions=cautions
    )
