"""A bracket claims an optimum only where there is one."""

import math
import random
from itertools import groupby

import pytest

import goldenviz as gv
from tests.films import stepper_film
from tests.search.rounded_problems import ACCURATE, CANCELLING, upside_down
from tests.sweeps import sweep


def walks(f, count):
    """What seeded walks print, with each Bracket, or with None after an error."""
    rng = random.Random(0)
    for number in range(count):
        start, step = rng.uniform(-10, 10), rng.choice([-1, 1]) * 10 ** rng.uniform(-1.5, 0.5)
        maximize = number % 2 == 1
        try:
            walk = gv.bracket(upside_down(f) if maximize else f, start, step, maximize=maximize)
        except gv.SearchError as error:
            yield str(error), None
        else:
            yield repr(walk), walk


def last_caption(walk):
    return stepper_film(walk, fog=True).frames[-1].caption


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("2pi x^2+2000/x", 20), "decreases without limit near x = 0.*smaller step"),
        (("ln|x - 3|",), "decreases without limit near x = 3"),
        (("sqrt(x^2+1)-x",), "rounding error can explain"),
        (("x - ln x", 9), "left f's domain"),
    ],
)
def test_a_false_rise_is_named(arguments, words):
    with pytest.raises(gv.SearchError, match=words):
        gv.bracket(*arguments)


@pytest.mark.parametrize(
    "text",
    [
        "1/(x - 3)",
        "-1/x^2",
        "tan x",
        "1000000 + ln|x|",
        "sqrt(x^2 + 1) - x",
        "(sqrt(x^2 + 1) - x)/3",
        "x/sqrt(1 + x^2)",
        "-(1 + 1/(1 + |x|))^(1 + |x|)",
        "ln(1 + exp(x)) - 2x",
        "x if x > 0 else 1 - x",
        "exp(x - 760)",
    ],
)
def test_a_function_with_no_optimum_is_never_said_to_have_one(text):
    for said, walk in walks(gv.formula(text), sweep(4, 20)):
        assert "contains a local" not in said
        assert walk is None or "may not contain" in last_caption(walk)


@pytest.mark.parametrize("name", [*ACCURATE, "quadratic", "quartic / 3", "exp - 1 - x", "float32"])
def test_a_true_valley_is_not_doubted(name):
    for said, walk in walks((ACCURATE | CANCELLING)[name](2.625), sweep(4, 30)):
        assert "contains a local" in said and walk.a < 2.625 < walk.b


@pytest.mark.parametrize(
    ("f", "start", "words"),
    [
        ("exp(x)", -800, "is constant"),
        (lambda x: math.inf if x < 1.3 else x, 5, "near x = 1.3, where f jumps"),
        (gv.noisy("(x - 40)^2/1000", 1, seed=1), 0, "Noise or rounding"),
    ],
)
def test_a_doubtful_bracket_still_unpacks_and_says_why(f, start, words):
    a, b = walk = gv.bracket(f, start)
    assert a < b and words in repr(walk) and words in last_caption(walk)


def test_the_closer_look_spends_no_readings():
    meter, valley = gv.noisy("(x - 12)^2"), gv.mystery(1, budget=30)
    assert gv.bracket(meter).evaluations == meter.readings
    assert gv.bracket(valley, 10).evaluations == 30 - valley.remaining


def test_the_last_caption_names_the_probe_in_the_middle():
    assert "Probe 5 is inside" in last_caption(gv.bracket("(x - 12)^2"))
    assert "Probe 1 is inside" in last_caption(gv.bracket("x^2"))
    assert "neither end is better" in last_caption(gv.bracket("x^2", -0.5))


@pytest.mark.parametrize("fog", [False, True])
@pytest.mark.parametrize(("bottom", "frames_on_each_scale"), [(12, [6]), (2000, [7, 7, 3])])
def test_the_walks_scale_holds_still_for_seven_probes(fog, bottom, frames_on_each_scale):
    frames = stepper_film(gv.bracket(f"(x - {bottom})^2"), fog=fog).frames
    scales = [frame.panels[0].scale for frame in frames]
    assert [len(list(same)) for _, same in groupby(scales)] == frames_on_each_scale


def test_a_pole_is_no_minimum_even_if_the_check_lands_right_on_it():
    rng = random.Random(1)
    for _ in range(600):
        pole, start = round(rng.uniform(-9, 9), 2), rng.uniform(-5, 5)
        try:
            walk = gv.bracket(lambda x, pole=pole: math.log(abs(x - pole)), start)
        except gv.SearchError:
            continue
        assert "may not contain" in repr(walk)
