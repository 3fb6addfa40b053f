"""The stepper: two frames a step, compare and cut, each with three panels and a caption."""

from ...search.inputs import finite, whole
from ...search.record import Run
from ...search.table import summary, warnings
from ..film import MOST_FRAMES, Dial, Film, Frame, Sketches
from . import captions, questions
from .ladder import ladder
from .overview import overview
from .scene import Scene
from .zoom import zoom, zoom_at_start

MOST_STEPS_SHOWN = MOST_FRAMES // 2


def stepper_film(
    run: Run,
    fog: bool = False,
    predict: bool = False,
    x_star: float | None = None,
    first_step: int = 1,
) -> Film:
    first = whole("first_step", first_step, 1, max(1, len(run.steps)))
    steps = run.steps[first - 1 : first - 1 + MOST_STEPS_SHOWN]
    scene = Scene(run, fog, None if x_star is None else finite("x_star", x_star))
    frames, labels = [], []
    if first == 1:
        picture = Sketches(
            overview(scene, None, False), zoom_at_start(scene), ladder(scene, None, False)
        )
        frames.append(Frame(picture, captions.start(scene), captions.counter(scene, None, False)))
        labels.append("start")
    for step in steps:
        for cut in (False, True):
            close_up = zoom(scene, step, cut)
            ask = (questions.where if cut else questions.which) if predict else None
            last = step is steps[-1] and cut
            frames.append(
                Frame(
                    Sketches(overview(scene, step, cut), close_up, ladder(scene, step, cut)),
                    captions.cut(scene, step) if cut else captions.compare(scene, step, predict),
                    captions.counter(scene, step, cut),
                    ask(scene, step, close_up) if ask and not last else None,
                    whole=cut,
                )
            )
            labels.append(f"step {step.number}: {'cut' if cut else 'compare'}")
    notes = [*warnings(run), *captions.hindsight(scene)]
    if steps and steps[-1] is not run.steps[-1]:
        notes.append(
            f"This shows steps {first} to {steps[-1].number} of {len(run.steps)}. For the next "
            f"ones, call gv.stepper(run, first_step={steps[-1].number + 1})."
        )
    # Step 2 is the first to show a reused probe. A quiz must not give its answers away.
    still = min(1 if predict else 3, len(frames) - 1)
    return Film(frames, [Dial("step", labels)], summary(run), run.method, notes, still=still)
