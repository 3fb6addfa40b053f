import math

import pytest

import goldenviz as gv
from tests import cases
from tests.cases import Counted, parabola
from tests.films import data_in, film_of, films_of, stepper_film

HEATH = cases.run(cases.PUBLISHED[0])


def markers(frame, panel=1):
    return frame.panels[panel].of_kind("marker")


def words(frame, panel=1):
    return frame.panels[panel].words


def test_a_step_has_two_beats_and_only_the_second_gives_the_answer():
    start, compare, cut = stepper_film(HEATH).frames[:3]
    assert "we discard" not in start.caption + compare.caption
    assert cut.caption.startswith(
        "f(c) = 0.074 is smaller than f(d) = 0.232, so we discard the subinterval right of d."
    )


def test_a_part_is_labelled_once_it_is_cut_and_if_the_words_fit():
    _, compare, cut = stepper_film(HEATH).frames[:3]
    assert "discarded" in words(cut) and "discarded" not in words(compare)
    thin_cut = stepper_film(gv.section(parabola, 3, 5, ratio=0.9, budget=2)).frames[2]
    assert "discarded" not in words(thin_cut)


def test_a_probe_keeps_its_identity_and_changes_its_shape_when_reused():
    frames = stepper_film(HEATH).frames
    first, second = ({m.id: m.outline for m in markers(frames[i])} for i in (1, 3))
    assert first["probe 1"] == second["probe 3"] != second["probe 1"]
    assert {"new", "reused"} <= set(words(frames[3]))


@pytest.mark.parametrize(
    ("run", "counted", "label"),
    [
        (gv.golden(parabola, 3, 5, tol=1e-3), "Evaluations: 17 · saved by reuse: 15", "reused"),
        (
            gv.golden(parabola, 3, 5, tol=1e-3, reuse=False),
            "Evaluations: 32 · saved by reuse: 0",
            "evaluated again",
        ),
        (gv.trisection(parabola, 3, 5, tol=1e-3), "Evaluations: 38 · saved by reuse: 0", "wasted"),
    ],
)
def test_what_each_method_does_with_its_survivor(run, counted, label):
    frames = stepper_film(run).frames
    assert counted in frames[-1].counter
    assert all(label in words(frame) for frame in frames[3::2])


def test_a_survivor_that_is_evaluated_again_has_one_label_and_a_plain_sentence():
    run = gv.golden(parabola, 3, 5, steps=4, reuse=False)
    in_race = films_of(gv.race(parabola, 3, 5, [run], steps=4))[1].frames[4]
    for frame, panel in (stepper_film(run).frames[3], 1), (in_race, 0):
        assert "evaluates f at the surviving point again" in frame.caption
        labels = words(frame, panel)
        assert [labels.count(label) for label in ("new", "evaluated again", "wasted")] == [1, 1, 0]


def test_a_watched_search_that_evaluates_again_saves_nothing():
    assert "saved by reuse: 0" in film_of(gv.suspect("A")).frames[-1].counter


def test_fog_never_calls_f_and_keeps_a_second_valley_secret():
    f = Counted(lambda x: math.cos(3 * x) + x / 9)
    run = gv.golden(f, 0, 4)
    assert not stepper_film(run, fog=True).notes
    assert len(f.calls) == run.evaluations
    assert "search sees only its probes" in stepper_film(run).notes[0]


def test_the_step_that_loses_x_star_is_marked():
    run = gv.golden(gv.rounded(parabola), 3, 5)
    frames = stepper_film(run, x_star=4.1).frames
    assert [i for i, frame in enumerate(frames) if "discards x*" in frame.caption] == [12]
    assert "x* lost in iteration 6" in words(frames[-1], 0)


def test_predictions_have_the_right_answers():
    run = gv.golden(parabola, 3, 5)
    frames = stepper_film(run, predict=True).frames
    for step, following in zip(run.steps, run.steps[1:], strict=False):
        compare, cut = frames[2 * step.number - 1 : 2 * step.number + 1]
        (side,), (place,) = ([o for o in f.question.choices if o.right] for f in (compare, cut))
        assert side.label == ("right of d" if step.after[0] == step.before[0] else "left of c")
        left, right = place.clickable
        assert left < cut.panels[1].x_of(following.new[0].x) < right


@pytest.mark.slow
def test_a_long_run_is_shown_in_parts_and_says_how():
    run = gv.golden("|x|", -1, 2, tol=1e-60)
    assert len(stepper_film(run).frames) == 401
    assert "first_step=201" in stepper_film(run).notes[-1]
    assert stepper_film(run, first_step=201).sliders[0].labels[0] == "iteration 201: compare"


@pytest.mark.parametrize(
    "run",
    [
        gv.golden(lambda x: math.inf if x < 1.3 else x, 0, 3),
        gv.golden(lambda x: math.inf, 0, 3),
        gv.golden("1e308 x", -1, 1),
        gv.golden("|x|", -1e300, 2e300),
        gv.golden("|x|", -1e-320, 2e-320),
        gv.golden("1/|x - 1|", 0, 3, maximize=True),
        gv.golden("sqrt(x - 0.2)", 0, 1, budget=2),
        gv.golden("x^4 - x", 0, 1, ftol=1),
        gv.golden(parabola, 3, 5, ftol=1e-3),
        gv.golden(parabola, 3, 5, tol=9),
        gv.grid(parabola, 3, 5, tol=1e-3),
        gv.dichotomous("|x - 1e12 - 0.3|", 1e12, 1e12 + 1, tol=1e-9),
        gv.watch(lambda f, a, b: [f(a), f(b), f(b + 5), f(a)], parabola, 3, 5),
    ],
    ids=range(13),
)
def test_any_run_can_be_stepped_and_raced(run):
    films = [stepper_film(run, predict=True), *films_of(gv.race(run.f, 0, 1, [run]))]
    assert len(films[0].frames) == 2 * len(run.steps) + 1
    panels = [panel for film in films for frame in film.frames for panel in frame.panels]
    outlines = {shape.outline for panel in panels for shape in panel.shapes}
    assert not [outline for outline in outlines if "nan" in outline or "inf" in outline]


def test_a_sixteen_step_stepper_travels_in_under_300_kb():
    view = gv.stepper(gv.golden(parabola, 3, 5, tol=1e-3))
    assert (
        len(data_in(view._repr_page_()).encode()) + len(view._repr_mimebundle_()["text/html"])
        < 250_000
    )


def test_a_survivor_that_is_compared_again_later_is_not_wasted():
    # Probe 1 survives step 1, sits out the step of the stray probe at 6, and then comes back.
    run = gv.watch(lambda f, a, b: [f(x) for x in (4, 4.5, 6, 3.5)], parabola, 3, 5)
    assert [run.probes[0] in step.probes for step in run.steps] == [True, False, True]
    assert not any("wasted" in words(frame) for frame in stepper_film(run).frames)
