"""Lesson 8's questions, against closed forms and the readings themselves."""

import math
from statistics import NormalDist

import numpy as np
import pytest
from scipy import optimize, stats

import goldenviz as gv
from tests.cases import parabola
from tests.claims.changed import change_example, draw_frame, find_star, is_in_view
from tests.course import answer, names

R = (5**0.5 - 1) / 2


def test_every_example_gives_the_same_widths():
    for f in names(8)["examples"].values():
        widths = [b - a for a, b in gv.golden(f, 0, 10, tol=0.01).intervals]
        assert widths == pytest.approx(10 * R ** np.arange(16))
    assert answer("8a") == "it is just as straight"


def test_the_first_comparison_discards_the_global_minimizer():
    two_minima, c, d = names(8)["two_minima"], 10 * (1 - R), 10 * R
    assert two_minima(c) > two_minima(d) > two_minima(1.2) and c > 1.2
    assert answer("8b") == 1


def test_the_walk_starts_as_its_table_does_and_stops_at_the_first_rise():
    places = np.cumsum([0, *R ** -np.arange(5.0)])
    readings = (places - 12) ** 2
    assert [probe.x for probe in names(8)["bracketing"].probes] == pytest.approx(places)
    assert list(places[:4].round(3)) == [0, 1, 2.618, 5.236]
    assert list(readings[:4].round(1)) == [144, 121, 88.0, 45.8]
    assert list(np.diff(readings) > 0) == [False] * 4 + [True]
    assert answer("8c") == "a larger value"


def test_on_a_rising_function_the_left_end_never_moves():
    assert {a for a, _ in gv.golden("x^2", 1, 100, tol=0.1).intervals} == {1}
    assert answer("8d") == "one end never moves"


def test_wells_in_all_three_parts_give_the_same_first_readings():
    c, d = 10 * (1 - R), 10 * R
    assert 2 < c < 5 < d < 8
    assert {min(abs(x - well), 0.8) for x in (c, d) for well in (2, 5, 8)} == {0.8}
    assert answer("8e") == "no subinterval is safe"


def test_the_lucky_reading_wins_every_comparison_that_it_is_in():
    run = gv.golden(gv.noisy("(x - 4.1)^2", 0.02, seed=12), 3, 5, tol=0.05)
    winners = [min(step.probes, key=lambda probe: probe.value) for step in run.steps]
    won = [number for number, probe in enumerate(winners, 1) if round(probe.x, 3) == 3.944]
    assert won == [4, 5, 6, 7, 8] and len(won) == answer("8f")
    assert (round(winners[-1].value, 3), round((winners[-1].x - 4.1) ** 2, 3)) == (-0.022, 0.024)


def test_a_mean_of_cauchy_readings_is_as_noisy_as_one():
    means = np.random.default_rng(0).standard_cauchy((4000, 256)).mean(axis=1)
    assert stats.iqr(means) == pytest.approx(2, abs=0.2)  # one reading's quartiles are at ±1
    for m in (1, 256):
        assert names(8)["chance_lost"](m, "cauchy", "mean") == pytest.approx(0.5, abs=0.1)
    assert answer("8g") == "about half"


def test_half_the_width_is_as_sure_with_sixteen_times_the_readings():
    def chance_of_a_wrong_cut(w, m):
        gap = (R * w) ** 2 - ((1 - R) * w) ** 2
        assert gap == pytest.approx(0.236 * w**2, rel=1e-3)
        return stats.norm.sf(gap, scale=0.2 * np.sqrt(2 / m))

    times = int(answer("8h"))
    assert chance_of_a_wrong_cut(0.5, 4 * times) == pytest.approx(chance_of_a_wrong_cut(1, 4))


def test_the_global_minimizer_is_where_scipy_finds_it_and_golden_does_not():
    two_minima = names(8)["two_minima"]
    assert optimize.brute(two_minima, [(0, 10)], Ns=200)[0] == pytest.approx(1.2, abs=0.01)
    assert (names(8)["run"].x, names(8)["run"].lost_at(1.2)) == (pytest.approx(6.5, abs=0.01), 1)


def test_no_tie_rule_can_tell_three_wells_apart():
    runs = [gv.golden(lambda x, w=w: min(abs(x - w), 0.8), 0, 10) for w in (2, 5, 8)]
    assert {probe.value for run in runs for probe in run.probes[:2]} == {0.8}
    assert [run.lost_at(w) for run, w in zip(runs, (2, 5, 8), strict=True)] == [1, 2, None]


def test_a_lucky_reading_survives_to_the_end():
    run = gv.golden(gv.noisy(parabola, 0.02, seed=12), 3, 5, tol=0.05)
    assert run.best.value < parabola(run.best.x) - 2 * 0.02
    assert sum(run.best in step.probes for step in run.steps) == 5


def simulated_loss(draw, trials=4000):
    """A second golden-section search, with numpy's noise, on all trials at once."""
    a, b = np.full(trials, 3.0), np.full(trials, 5.0)
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = parabola(c) + draw(trials), parabola(d) + draw(trials)
    for _ in range(5):
        left = fc < fd
        a, b = np.where(left, a, c), np.where(left, d, b)
        c, d = b - R * (b - a), a + R * (b - a)
        new = parabola(np.where(left, c, d)) + draw(trials)
        fc, fd = np.where(left, new, fd), np.where(left, fc, new)
    return np.mean((a > 4.1) | (b < 4.1))


@pytest.mark.parametrize("m", [1, 16, 256])
@pytest.mark.parametrize(
    ("noise", "combine"), [("gaussian", "mean"), ("cauchy", "mean"), ("cauchy", "median")]
)
def test_the_chance_of_losing_the_minimum(m, noise, combine):
    rng = np.random.default_rng(m)
    source = rng.standard_normal if noise == "gaussian" else rng.standard_cauchy
    expected = simulated_loss(lambda n: 0.02 * getattr(np, combine)(source((n, m)), axis=1))
    # The lesson runs 100 trials, so the margin is three standard errors of that many.
    margin = 3 * math.sqrt(max(expected * (1 - expected), 0.01) / 100)
    assert names(8)["chance_lost"](m, noise, combine) == pytest.approx(expected, abs=margin)


@pytest.mark.parametrize(("w", "m"), [(1, 4), (0.5, 64), (0.25, 1024)])
def test_half_the_width_takes_sixteen_times_the_readings(w, m):
    meter = gv.noisy("x^2", 0.2, readings=m)
    wrong = np.mean([gv.golden(meter, 0, w, budget=2).intervals[-1][0] > 0 for _ in range(1000)])
    # The margin is three standard errors of 1,000 trials.
    assert wrong == pytest.approx(NormalDist().cdf(-(2 * R - 1) * 2**0.5 / 0.2), abs=0.021)


def test_the_pictures_follow_other_examples():
    changed = change_example(
        "08_when_it_fails",
        ("- 1.6 * np.exp(-(((x - deep)", "- 50 * np.exp(-(((x - deep - 0.3333)"),
        ("abs(x - centre)", "abs(x - centre + 1.7777)"),
        ('"(x - 4.1)^2"', '"|x - 3.3|"'),
        ('square = "x^2"', 'square = "x^2 / 10"'),
    )
    assert (changed["x_star"], changed["true_x"]) == pytest.approx((1.5333, 3.3), abs=1e-3)
    caption, ax = draw_frame(changed["draw_two_minima"], 1)
    assert find_star(ax) == pytest.approx((1.3333, -50), rel=1e-3)
    assert is_in_view(ax, *find_star(ax)) and "misses" in caption
    assert "finds" in draw_frame(changed["draw_plateau"], 8)[0]
    needed = 2 * (stats.norm.isf(0.05) * 0.2 / ((2 * R - 1) / 10)) ** 2
    assert f" {needed:.0f}." in draw_frame(changed["draw_readings"], 1)[0]
