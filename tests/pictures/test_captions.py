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
    checked = set()
    for run in untidy_runs():
        a, b = run.intervals[0]
        for step, caption in cuts(run):
            seen = [p for p in run.probes[: step.evaluations] if a <= p.x <= b]
            if named := re.search(r"taken at (\S+)\. (The \w+)?", caption):
                there = [p for p in seen if abs(p.x - float(named[1])) <= 0.005]
                best = min(there, key=lambda p: p.value)
                assert best.value == min(p.value for p in seen)
                before = [p.x for p in seen if p.x < best.x]
                after = [p.x for p in seen if p.x > best.x]
                if named[2]:
                    assert step.after == (max(before, default=a), min(after, default=b))
                    assert before and after
                checked.add(named[2])
            assert not re.search(r"is below f\(d\).*part left|is above f\(d\).*part right", caption)
    assert checked == {"The probes", None}


@pytest.mark.slow
def test_the_cut_that_rounding_got_wrong_is_not_called_proved():
    lost = 0
    for run, x_star in runs(CANCELLING["quadratic"], 45, tols=(-9, -6)):
        if (number := run.lost_at(x_star)) is not None:
            lost += 1
            _, caption = cuts(run)[number - 1]
            assert "may have decided" in caption or "don't prove" in caption
            assert "ruled out" not in caption
    assert lost >= 10


def test_only_a_doubtful_cut_loses_its_label():
    run = gv.golden("x^2-14x+49", 0, 8, tol=1e-7)
    frames = stepper_film(run).frames
    assert "ruled out" not in words(frames[2 * run.lost_at(7)])
    assert all("ruled out" in words(cut) and "may" not in cut.caption for cut in frames[2:50:2])


def test_the_notes_say_only_what_was_seen():
    narrow = gv.golden("x^2-14x+49", 7 - 1e-7, 7 + 2e-7)
    assert "nimodal" not in " ".join(stepper_film(narrow).notes)
    notes = " ".join(stepper_film(gv.grid("cos 3x", 0, 4, budget=9)).notes)
    assert "Seen by drawing" in notes and "can't see" not in notes


def test_costs_are_told_as_they_were_paid():
    assert "paid: 2" in stepper_film(gv.golden("x^4 - x", 0, 1, ftol=1)).frames[0].counter
    averaged = gv.golden(gv.noisy(parabola, readings=4), 3, 5, budget=2)
    assert "one evaluation, of 4 readings" in stepper_film(averaged).frames[0].caption
