"""A caution appears at the step that causes it."""

import math

import pytest

import goldenviz as gv
from tests.cases import parabola
from tests.films import stepper_film
from tests.sweeps import sweep

ALTIMETER = gv.golden(gv.rounded(parabola), 3, 5, tol=1e-3)


def first_cautioned(film):
    labels = film.sliders[0].labels
    return next(label for label, frame in zip(labels, film.frames, strict=True) if frame.cautions)


def troubled_functions():
    """Each makes its f anew, since a noisy one never reads the same twice."""
    for seed in range(0, 25, sweep(6, 1)):
        yield lambda seed=seed: gv.noisy(parabola, 0.02, seed=seed)
        yield lambda seed=seed: gv.rounded(parabola, 0.3 * 0.7**seed)
        yield lambda seed=seed: lambda x: 10**seed + parabola(x)
        yield lambda seed=seed: lambda x: math.cos(3 * seed * x)


def test_a_search_that_stops_at_the_onset_has_the_caution_and_one_step_sooner_has_not():
    seen = set()
    for make in troubled_functions():
        run = gv.golden(make(), 3, 5, steps=30)
        cuts = stepper_film(run, fog=True, panels=1).frames[2::2]
        # Each kind that the whole run ends with. A boundary is told only at the end.
        kinds = {caution.kind for caution in run.cautions} - {"boundary"}
        earlier = set()
        for step, cut in enumerate(cuts, 1):
            shorter = gv.golden(make(), 3, 5, steps=step).cautions
            new = [each for each in shorter if each.kind in kinds - earlier]
            assert all(str(caution) in " ".join(cut.cautions).replace("−", "-") for caution in new)
            earlier |= {caution.kind for caution in new}
            assert len(cut.cautions) == len(earlier) or cut is cuts[-1]
        seen |= earlier
    assert seen == {"not-unimodal", "precision", "ties"}


def test_the_caution_comes_with_the_first_tie_and_ends_as_the_runs_own():
    film = stepper_film(ALTIMETER)
    tie = next(step for step in ALTIMETER.steps if len({p.value for p in step.probes}) == 1)
    assert first_cautioned(film) == f"iteration {tie.number}: discard" and not film.notes
    assert all(frame.cautions for frame in film.frames[2 * tie.number :])
    assert film.frames[-1].cautions == [f"Caution: {ALTIMETER.cautions[0]}"]
    assert repr(gv.stepper(ALTIMETER)).endswith(f"\nCaution: {ALTIMETER.cautions[0]}")


def test_an_end_that_never_moved_is_told_last():
    run = gv.golden("x^2", 1, 100, tol=0.1)
    assert first_cautioned(stepper_film(run)) == f"iteration {len(run.steps)}: discard"


def test_a_probe_outside_is_told_when_it_is_made():
    run = gv.watch(lambda f, a, b: [f(x) for x in (3.5, 4.5, 4, 6, 4.2)], parabola, 3, 5)
    (stray,) = [step for step in run.steps if 6 in [probe.x for probe in step.new]]
    frames = stepper_film(run).frames
    assert "Probe 4 is at 6.0000, outside" in frames[2 * stray.number - 1].caption
    assert "outside" in frames[-1].cautions[0]


def test_a_caution_that_no_step_causes_is_under_every_frame():
    run = gv.section(parabola, 3, 5, ratio=0.618, steps=3)
    assert all("not exactly" in frame.cautions[0] for frame in stepper_film(run).frames)


@pytest.mark.parametrize(("frame", "is_told"), [(9, False), (10, True)])
def test_a_saved_frame_has_only_its_own_cautions(tmp_path, frame, is_told):
    svg = gv.stepper(ALTIMETER).save(tmp_path / "a.svg", frame=frame).read_text("utf-8")
    assert ("Caution" in svg) == is_told


def test_the_still_in_a_notebook_keeps_a_later_caution_back():
    assert "Caution" not in gv.stepper(ALTIMETER)._repr_mimebundle_()["text/html"]
