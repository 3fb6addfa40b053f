"""What the stepper's axes say: the scale for f, the letters, and the minus signs."""

import random
import re
import unicodedata
from decimal import Decimal

import pytest

import goldenviz as gv
from tests.cases import METHODS
from tests.films import film_of, stepper_film
from tests.sweeps import sweep


def read_scale(panel):
    """Each number beside the f-axis, as a reader would take it with its key, and its height."""
    base, unit = Decimal(0), Decimal(1)
    for words in panel.words:
        words = unicodedata.normalize("NFKC", words).replace("−", "-")
        if key := re.fullmatch(r"f = (?:(\S+) \+ )?label(?: × 10(\S+))?", words):
            base, unit = Decimal(key[1] or 0), Decimal(10) ** int(key[2] or 0)
    beside = [text for text in panel.of_kind("text") if text.x < panel.scale.x[2]]
    numbers = [text for text in beside if "anchor:end" in text.svg]
    return [(base + unit * Decimal(text.words.replace("−", "-")), text.y) for text in numbers]


@pytest.mark.parametrize("seed", sorted({*range(sweep(12, 200)), 102}))
def test_a_probes_value_can_be_read_off_the_scale(seed):
    rng = random.Random(seed)
    size = rng.choice([1, -1]) * 10 ** rng.uniform(-9, 9)
    level, x_star = size * rng.choice([0, 1, -7.3, 1e4]), rng.uniform(-1, 2)
    run = gv.golden(lambda x: level + size * (x - x_star) ** 2, -1, 2, steps=16, maximize=size < 0)
    film = stepper_film(run, panels=2 + seed % 2, fog=seed % 3 == 0)
    for step, frame in zip(run.steps, film.frames[1::2], strict=True):
        for panel in frame.panels[:2]:
            (low, bottom), *_, (high, top) = read_scale(panel)
            heights = {shape.id: shape.y for shape in panel.shapes}
            for probe in step.probes:
                share = float((Decimal(probe.value) - low) / (high - low))
                expected = bottom + share * (top - bottom)
                assert heights[f"probe {probe.number}"] == pytest.approx(expected, abs=0.6)


def test_a_hill_does_not_run_into_the_x_axis():
    run = gv.golden("2 sin x - x^2/10", 0, 4, maximize=True, steps=8)
    for frame in stepper_film(run).frames:
        close_up = frame.panels[1]
        curve = max((line.points for line in close_up.curves), key=len)
        (axis,) = {tick.y for tick in close_up.shapes if tick.id.startswith("tick")}
        assert min(y for _, y in curve) > axis + 20


@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_after_a_cut_the_letters_mark_the_interval_that_is_left(method):
    run = method("(x - 1.3)^2", 0, 4, budget=8)
    for step, cut in zip(run.steps, stepper_film(run).frames[2::2], strict=True):
        close_up = cut.panels[1]
        letters = {text.words: text.x for text in close_up.of_kind("text")}
        ends = [close_up.x_of(end) for end in step.after]
        # A letter makes room for a probe that is right beside it.
        assert [letters["a"], letters["b"]] == pytest.approx(ends, abs=10)
        assert len(letters.keys() & {"c", "d"}) == (len(step.probes) == 2)


def test_captions_have_minus_signs_but_a_users_own_are_left_alone():
    run = gv.golden("(x + 2)^2 - 5", -3, -1.5, tol=1e-6)
    for frame in stepper_film(run).frames:
        assert "−" in frame.caption and "-" not in frame.caption + frame.counter
    assert film_of(gv.film(lambda ax, k: "run -5", [1])).frames[0].caption == "run -5"
