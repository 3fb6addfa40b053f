"""A run either holds x*, or says that it may not. Exact x* is the oracle."""

import math
import random
import re

import pytest

import goldenviz as gv
from tests.search.rounded_problems import (
    ACCURATE,
    CANCELLING,
    STEPPED,
    kinds,
    printed_intervals,
    runs,
)

# Where the readings may show no trace of rounding. The first two leave no steps, and only a
# parabola seen from further out shows their scatter. The steps of the third can pass for those
# of Fibonacci's evenly spaced places.
UNTRACEABLE = {
    "exp - 1 - x": {"grid", "watched"},
    "quadratic, times a curve": {"grid", "watched"},
    "quartic / 3": {"Fibonacci"},
}


def test_an_expanded_square_is_not_trusted_beyond_its_rounding():
    run = gv.golden("x^2-14x+49", 0, 8, tol=1e-7)
    ((a, b),) = printed_intervals(run)
    assert kinds(run) == {"precision"}
    assert run.lost_at(7) and a < 7 < b < a + 1e-5


@pytest.mark.parametrize("name", CANCELLING)
def test_rounding_never_loses_x_star_in_silence(name):
    misses = 0
    for run, x_star in runs(CANCELLING[name], 63):
        if run.method in UNTRACEABLE.get(name, ()):
            continue
        assert "not-unimodal" not in kinds(run)
        assert all(a <= x_star <= b for a, b in printed_intervals(run))
        if run.lost_at(x_star) is not None:
            misses += 1
            a, b = re.search(r"interval [a-z ]*\[(.+?), (.+?)\]", repr(run)).groups()
            assert float(a) <= x_star <= float(b)
            is_level = len({probe.value for probe in run.probes}) == 1  # as a constant would be
            assert ("ties" if is_level else "precision") in kinds(run)
    assert misses >= 5


@pytest.mark.parametrize("name", ACCURATE)
def test_an_accurate_function_raises_no_alarm(name):
    for run, x_star in runs(ACCURATE[name], 45, tols=(-12, -1)):
        assert kinds(run) <= {"boundary"} and run.lost_at(x_star) is None


@pytest.mark.parametrize("name", ["quadratic", "quadratic / 3", "1 - cos", "exp - 1 - x"])
def test_an_ordinary_tolerance_raises_no_alarm(name):
    assert not any(kinds(run) for run, _ in runs(CANCELLING[name], 90, tols=(-4, -1)))


@pytest.mark.parametrize("name", STEPPED)
def test_steps_that_somebody_chose_are_not_blamed_on_floats(name):
    for run, x_star in runs(STEPPED[name], 45, tols=(-6, -1)):
        assert kinds(run) <= {"ties", "boundary"}
        assert all(a <= x_star <= b for a, b in printed_intervals(run))


def test_one_tie_of_an_instrument_is_a_caution_and_one_of_an_exact_f_is_not():
    run = gv.dichotomous(gv.rounded("(x - 0.3)^2", 0.1), 0, 1, budget=2)
    assert run.lost_at(0.3) == 1 and printed_intervals(run) == [(0, 1)]
    assert not gv.golden("1 + x^2", -1, 1, budget=2).cautions


@pytest.mark.parametrize("method", [gv.grid, gv.fibonacci])
@pytest.mark.parametrize("f", ["(x - 7)^2", "|x - 7|", "(x - 7)^2/3", "|x - 7|/1024"])
def test_round_places_give_round_readings_and_no_alarm(method, f):
    for budget in (5, 9, 17, 33):
        assert not kinds(method(f, 6, 8, budget=budget))


@pytest.mark.parametrize(
    "name", ["quadratic", "quartic", "quadratic / 3", "exp - x - 1", "float32"]
)
def test_rounding_disproves_no_valley(name):
    rng = random.Random(3)
    for _ in range(40):
        x_star, reach = rng.randint(1, 160) / 8, 10 ** rng.uniform(-8, -2)
        f, a, b = CANCELLING[name](x_star), x_star - reach * rng.random(), x_star + reach
        assert gv.looks_unimodal(f, a, b)


@pytest.mark.parametrize("scale", [1e-20, 1e-6, 1, 1e9])
def test_a_real_hump_is_still_seen_at_any_scale(scale):
    rng = random.Random(4)
    for samples in (5, 9, 17, 101):
        assert not gv.looks_unimodal(lambda x: scale * (x**4 - 2 * x**2), -2, 2, samples=samples)
        a = rng.uniform(0, 1)
        assert not gv.looks_unimodal(lambda x: scale * math.sin(x), a, a + 5, samples=samples)
