"""The stepper's sentences, against the probes that they describe."""

import random
import re

import pytest

import goldenviz as gv
from tests.cases import parabola
from tests.films import stepper_film
from tests.pictures.test_stepper import words
from tests.search.rounded_problems import CANCELLING, runs
from tests.sweeps import sweep


def cuts(run):
    frames = stepper_film(run, fog=True, panels=1).frames[2::2]
    return [(step, frame.caption) for step, frame in zip(run.steps, frames, strict=True)]


def untidy_runs():
    rng = random.Random(8)
    for seed in range(sweep(40, 150)):
        f = gv.noisy(parabola, rng.choice([0, 0.3]), seed=seed)
        places = [3, 5, 6, *(rng.uniform(3, 5) for _ in range(5))]
        xs = rng.choices(places, k=rng.randint(1, 8))
        yield gv.watch(lambda f, a, b, xs=xs: [f(x) for x in xs], f, 3, 5)
        resolution = rng.choice([None, 0.05])
        yield gv.grid(f, 3, rng.uniform(3.5, 9), budget=rng.randint(3, 9), resolution=resolution)
        yield gv.trisection(f, 3, 5, budget=12, resolution=resolution)


def test_a_cut_is_put_down_only_to_probes_that_were_made():
    checked = 0
    for run in untidy_runs():
        for step, caption in cuts(run):
            if "clearly worse" in caption:
                checked += 1
                seen = run.probes[: step.evaluations]
                for end in set(step.after) - set(step.before):
                    worst = max(probe.value for probe in seen if probe.x == end)
                    assert worst > min(probe.value for probe in seen)
            assert not re.search(
                r"smaller than f\(d\).*left of|larger than f\(d\).*right of", caption
            )
    assert checked > 20


@pytest.mark.slow
def test_the_cut_that_rounding_got_wrong_is_not_called_proved():
    lost = 0
    for run, x_star in runs(CANCELLING["quadratic"], 45, tols=(-9, -6)):
        if (number := run.lost_at(x_star)) is not None:
            lost += 1
            _, caption = cuts(run)[number - 1]
            assert "may have decided" in caption or "do not prove" in caption
    assert lost >= 10


def test_only_a_doubtful_cut_is_doubted():
    run = gv.golden("x^2-14x+49", 0, 8, tol=1e-7)
    frames = stepper_film(run).frames
    assert "may have decided" in frames[2 * run.lost_at(7)].caption
    assert all("discarded" in words(cut) and "may" not in cut.caption for cut in frames[2:50:2])


def test_the_notes_say_only_what_was_seen():
    narrow = gv.golden("x^2-14x+49", 7 - 1e-7, 7 + 2e-7)
    assert "nimodal" not in " ".join(stepper_film(narrow).notes)
    notes = " ".join(stepper_film(gv.grid("cos 3x", 0, 4, budget=9)).notes)
    assert "The curve shows" in notes


def test_the_counter_has_every_evaluation_and_measurement():
    assert "Evaluations: 2" in stepper_film(gv.golden("x^4 - x", 0, 1, ftol=1)).frames[0].counter
    averaged = gv.golden(gv.noisy(parabola, readings=4), 3, 5, budget=2)
    assert "2 (8 measurements)" in stepper_film(averaged).frames[1].counter
