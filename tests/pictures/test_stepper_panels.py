"""The stepper's panels: how many there are, their scales, their names, and what they hold back."""

import math
import random
import re
from dataclasses import replace

import pytest

import goldenviz as gv
from tests.cases import parabola
from tests.films import film_of, stepper_film, still_caption
from tests.pictures.test_stepper import markers, words
from tests.sweeps import sweep

TALL, SHORT = 300, 150  # the heights of panels
RUN = gv.golden(parabola, 3, 5, steps=8)


@pytest.mark.parametrize(
    ("count", "heights"), [(1, [TALL]), (2, [TALL, TALL]), (3, [SHORT, TALL, SHORT])]
)
def test_any_number_of_panels_tells_the_same_story(count, heights):
    film, usual = stepper_film(RUN, predict=True, panels=count), stepper_film(RUN, predict=True)
    assert all([panel.height for panel in frame.panels] == heights for frame in film.frames)
    assert [frame.caption for frame in film.frames] == [frame.caption for frame in usual.frames]
    assert repr(gv.stepper(RUN, panels=count)) == repr(gv.stepper(RUN))
    for frame, same in zip(film.frames[:5], usual.frames, strict=False):
        assert (frame.question and frame.question.id) == (same.question and same.question.id)


@pytest.mark.parametrize("count", [0, 4, 1.5, "2"])
def test_another_number_of_panels_is_refused(count):
    with pytest.raises(gv.SearchError, match="panels"):
        gv.stepper(RUN, panels=count)


@pytest.mark.parametrize("fog", [False, True])
@pytest.mark.parametrize("run", [RUN, gv.golden("2 sin x - x^2/10", 0, 4, maximize=True, steps=8)])
def test_the_whole_function_alone_holds_still_and_labels_every_step(run, fog):
    frames = stepper_film(run, fog=fog, panels=1).frames
    assert all(frame.panels[0].scale == frames[0].panels[0].scale for frame in frames)
    for compare, cut in zip(frames[3::2], frames[4::2], strict=True):
        assert {"new", "reused", *"acdb"} <= set(words(compare, 0))
        assert "survives" not in words(compare, 0)
        assert {"discarded", "survives"} <= set(words(cut, 0))
    assert "answer" in words(frames[-1], 0)


def guides(frame, panel):
    lines = frame.panels[panel].of_kind("line")
    return [line.points for line in lines if "--w:1.2;stroke-dasharray" in line.svg]


@pytest.mark.parametrize(
    "run",
    [
        RUN,
        gv.dichotomous(parabola, 3, 5, steps=6),
        gv.watch(lambda f, a, b: [f(x) for x in (4, 6, 3.5, 4.2, 4.1, 4.05, 4.12)], parabola, 3, 5),
    ],
)
def test_the_ladder_is_under_the_same_places_or_is_marked_as_zoomed(run):
    seen = set()
    for frame in stepper_film(run).frames[1:]:
        above, below = frame.panels[0], frame.panels[2]
        first, last, left, right = below.scale.x
        is_aligned = all(above.x_of(x) == below.x_of(x) for x in (first, last))
        seen.add(is_aligned)
        if is_aligned:
            assert not guides(frame, 0) + guides(frame, 2)
            continue
        ends = [(above.x_of(first), left), (above.x_of(last), right)]
        assert [(top[0], foot[0]) for top, foot in guides(frame, 0)] == ends
        assert [top for top, _ in guides(frame, 2)] == [(left, SHORT), (right, SHORT)]
        assert any("zoomed ×" in label for label in words(frame, 2))
    assert seen == {True, False}


def cost(radius):
    return (radius - 1) ** 2


@pytest.mark.parametrize(
    ("f", "equation"),
    [
        ("x^2 - 2x", "f(x) = x² − 2·x"),
        ("t exp(t) + max(t, 1)^2.5", "f(t) = t·exp(t) + max(t, 1)^2.5"),
        (r"\theta^2", "f(θ) = θ²"),
        (gv.rounded("t^2", 1e-6), "f(t) = t²"),
        ("d^2", "f(x) = x²"),  # d is a probe
        (cost, "f(radius) = cost(radius)"),
        (lambda t: t * t, "f(t)"),
    ],
)
def test_the_function_is_named_except_in_fog_and_in_a_quiz(f, equation):
    run = gv.golden(f, 0, 3, steps=2)
    for count in (1, 3):
        assert all(equation in words(frame, 0) for frame in stepper_film(run, panels=count).frames)
    for film in (stepper_film(run, fog=True), stepper_film(run, predict=True)):
        labels = {label for frame in film.frames for label in words(frame, 0) if "f(" in label}
        assert labels == {"f(x)"}  # the axis's name


def test_the_variable_is_on_the_axis_and_in_the_optimums_name():
    frame = stepper_film(gv.golden("(t - 1)^2", 0, 3, steps=2), x_star=1).frames[1]
    assert {"t", "t*"} <= set(words(frame, 0)) & set(words(frame, 1))


def printed_widths(run):
    counters = [cut.counter for cut in stepper_film(run, fog=True, panels=1).frames[2::2]]
    return [float(re.search(r"width: (\S+)", counter)[1].replace("−", "-")) for counter in counters]


@pytest.mark.parametrize("method", [gv.golden, gv.trisection, gv.fibonacci, gv.dichotomous])
def test_a_printed_width_meets_tol_only_when_the_search_stops(method):
    rng = random.Random(3)
    shrink = 2 / 3 if method is gv.trisection else (math.sqrt(5) - 1) / 2
    for _ in range(sweep(15, 150)):
        # The first width is such that some step leaves very nearly tol.
        tol = rng.choice([1, 0.25, 0.01, 0.012355, 1e-6])
        nearly = 1 + rng.choice([-1, 1]) * 10 ** rng.uniform(-14, -2)
        b = tol * nearly / shrink ** rng.randint(2, 12)
        *going_on, last = printed_widths(method(lambda x, b=b: abs(x - b / 3), 0, b, tol=tol))
        assert all(width > tol for width in going_on) and last <= tol


def test_a_watched_search_does_not_go_on_at_a_round_width():
    def search(f, a, b):
        return gv.golden(f, a, b, tol=0.01).x

    run = gv.watch(search, "|x - 0.5|", 0, 1.2303)  # ten steps leave 0.010003
    assert run.watched and printed_widths(run)[9] == 0.010003


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_places_to_predict_are_shapes_and_are_kept_under_their_old_letters(count):
    frame = stepper_film(RUN, predict=True, panels=count).frames[2]
    choices = frame.question.choices
    assert [choice.kept_as for choice in choices] == list("ABCD")
    assert not any(choice.label.isalnum() for choice in choices)
    for graph in range(min(count, 2)):
        places = [mark for mark in markers(frame, graph) if mark.colour == "target"]
        assert len({mark.outline for mark in places}) == 4
        (right,) = [mark for mark, choice in zip(places, choices, strict=True) if choice.right]
        new = RUN.steps[1].new[0]
        assert right.x == pytest.approx(frame.panels[graph].x_of(new.x), abs=0.11)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_frame_that_asks_which_part_goes_does_not_know(count):
    """It is the same if the step is made to keep the other part."""
    run = gv.golden("x", 0, 1, steps=10)  # it ends with a caution that its left end never moved
    film = stepper_film(run, predict=True, panels=count)
    for step in run.steps:
        other = replace(step, after=(step.probes[0].x, step.before[1]))
        steps = (*run.steps[: step.number - 1], other)
        intervals = (*run.intervals[: step.number], other.after)
        changed = replace(run, steps=steps, intervals=intervals, cautions=())
        twin = stepper_film(changed, predict=True, panels=count, first_step=step.number).frames[-2]
        frame = film.frames[2 * step.number - 1]
        assert (frame.caption, frame.counter, frame.cautions) == (twin.caption, twin.counter, [])
        for panel in range(count):
            assert words(frame, panel) == words(twin, panel)
            assert markers(frame, panel) == markers(twin, panel)


@pytest.mark.parametrize("first_step", [1, 4])
def test_a_quizs_still_is_its_first_question(first_step):
    view = gv.stepper(RUN, predict=True, first_step=first_step)
    first = next(frame for frame in film_of(view).frames if frame.question)
    assert still_caption(view) == first.caption


@pytest.mark.parametrize("f", ["(x - 1)^2", "exp(4x) - 9x", gv.noisy("(x - 1)^2", 0.05)])
@pytest.mark.parametrize("method", [gv.trisection, gv.dichotomous])
def test_the_close_up_has_each_wasted_probe_that_the_caption_names(method, f):
    frames = stepper_film(method(f, 0, 3, steps=8)).frames
    named = [(re.match(r"Probe (\d+) survived", frame.caption), frame) for frame in frames]
    assert sum(bool(found) for found, _ in named) == 7
    assert all(found[1] in words(frame, 1) for found, frame in named if found)
