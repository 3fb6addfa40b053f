"""What the lessons claim, from the lessons' own code, against something independent."""

import math
from decimal import Decimal
from statistics import NormalDist

import numpy as np
import pytest
from scipy import optimize, sparse

import goldenviz as gv
from tests.cases import parabola
from tests.course import names

R = (5**0.5 - 1) / 2


@pytest.mark.parametrize("x_star", [100, 1, 0.01])
def test_07_the_relative_rule_takes_the_steps_that_the_closed_form_gives(x_star):
    run = gv.golden(lambda x: abs(x - x_star), -100, 200, rtol=0.001)
    assert len(run.steps) == math.ceil(math.log(0.001 * x_star / 300, R))


def test_07_the_relative_rule_never_holds_around_zero():
    assert "budget" in gv.golden(abs, -100, 200, rtol=0.001, budget=500).reason


@pytest.mark.parametrize("p", [1, 1.5, 2, 3, 4, 6, 8])
def test_07_the_value_rule_stops_near_the_pth_root(p):
    a, b = gv.golden(lambda x: abs(x - 0.37) ** p, 0, 1, ftol=1e-4).intervals[-1]
    assert 0.5 < (b - a) / 1e-4 ** (1 / p) < 4


@pytest.mark.parametrize("p", [2, 4])
def test_07_floats_lose_the_minimum_where_the_rise_is_half_a_unit_in_the_last_place(p):
    run = gv.golden(lambda x: 1 + (x - 1) ** p, 0, 3, tol=1e-12)
    assert run.x - 1 == pytest.approx((2.0**-53) ** (1 / p), rel=0.01)


def test_07_a_rounding_altimeter_ends_at_the_edge_of_its_flat_bottom():
    assert gv.golden(names(7)["altimeter"], 3, 5, tol=1e-6).x == pytest.approx(4.1 + 0.005**0.5)


def test_07_mirrored_probes_cross_at_step_10_in_exact_arithmetic_too():
    c, d, crossed = Decimal("0.382"), Decimal("0.618"), []
    for _ in range(11):
        crossed.append(c > d)
        c, d = d - c, c
    assert [c > d for c, d in names(7)["places"]] == crossed == [False] * 10 + [True]


def test_07_recursion_holds_a_frame_for_each_step():
    held = names(7)["frames_held"]
    assert held(1, 1e-6) - held(1, 1) == math.ceil(math.log(1e-6, 0.618))


def test_08_the_deep_valley_is_where_scipy_finds_it_and_golden_does_not():
    valleys = names(8)["valleys"]
    assert optimize.brute(valleys, [(0, 10)], Ns=200)[0] == pytest.approx(1.2, abs=0.01)
    assert (names(8)["run"].x, names(8)["run"].lost_at(1.2)) == (pytest.approx(6.5, abs=0.01), 1)


def test_08_no_tie_rule_can_tell_three_wells_apart():
    runs = [gv.golden(lambda x, w=w: min(abs(x - w), 0.8), 0, 10) for w in (2, 5, 8)]
    assert {probe.value for run in runs for probe in run.probes[:2]} == {0.8}
    assert [run.lost_at(w) for run, w in zip(runs, (2, 5, 8), strict=True)] == [1, 2, None]


def test_08_a_lucky_reading_survives_to_the_end():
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
def test_08_the_chance_of_losing_the_minimum(m, noise, combine):
    rng = np.random.default_rng(m)
    source = rng.standard_normal if noise == "gaussian" else rng.standard_cauchy
    expected = simulated_loss(lambda n: 0.02 * getattr(np, combine)(source((n, m)), axis=1))
    # The lesson runs 100 trials, so the margin is three standard errors of that many.
    margin = 3 * math.sqrt(max(expected * (1 - expected), 0.01) / 100)
    assert names(8)["chance_lost"](m, noise, combine) == pytest.approx(expected, abs=margin)


@pytest.mark.parametrize(("w", "m"), [(1, 4), (0.5, 64), (0.25, 1024)])
def test_08_half_the_width_takes_sixteen_times_the_readings(w, m):
    meter = gv.noisy("x^2", 0.2, readings=m)
    wrong = np.mean([gv.golden(meter, 0, w, budget=2).intervals[-1][0] > 0 for _ in range(1000)])
    # The margin is three standard errors of 1,000 trials.
    assert wrong == pytest.approx(NormalDist().cdf(-(2 * R - 1) * 2**0.5 / 0.2), abs=0.021)


def test_09_conjugate_gradients_finish_in_n_steps_only_with_the_closed_form():
    lesson, residuals = names(9), []
    A, b = lesson["A6"], lesson["b6"]
    sparse.linalg.cg(
        A, b, rtol=0, maxiter=5, callback=lambda x: residuals.append(np.linalg.norm(A @ x - b))
    )
    assert list(lesson["exact"][1:6]) == pytest.approx(residuals)
    assert lesson["exact"][6] < 1e-10
    assert min(lesson["with_golden"](10.0**-k)[0][6] for k in range(2, 16)) > 1e-7


def test_09_exact_searches_cost_steepest_descent_more_and_gain_nothing():
    lesson = names(9)
    A, b, x, steps = lesson["A"], lesson["b"], lesson["start"], 0
    while np.linalg.norm(g := A @ x - b) > 0.001:
        x, steps = x - g @ g / (g @ A @ g) * g, steps + 1
    (_, cheap), (path, dear) = lesson["descents"][0.1], lesson["descents"][1e-8]
    assert len(path) - 1 == steps and dear > 5 * cheap


def test_09_the_wolfe_verdicts_match_the_closed_form():
    from matplotlib.figure import Figure

    p = np.array([4.0, -8.0])
    best = p @ p / (p @ names(9)["A"] @ p)
    for alpha in np.arange(0.02, 0.32, 0.04):
        said = names(9)["draw_wolfe"](Figure().add_subplot(), alpha)
        assert ("decrease holds" in said, "curvature holds" in said) == (
            alpha <= 1.6 * best,
            alpha >= 0.4 * best,
        )


def test_10_the_stake_and_the_gutter_match_their_closed_forms():
    # 0.45/(1 + s) + 0.3/(1 + 3s) = 0.45/(1 - s) at s = 1/5.
    assert (names(10)["stake"], names(10)["angle"]) == (
        pytest.approx(0.2, abs=1e-6),
        pytest.approx(60, abs=1e-3),
    )


def test_10_engels_share_matches_a_linear_program():
    income, food = names(10)["income"], names(10)["food"]
    equations = np.column_stack([income, np.eye(235), -np.eye(235)])
    share = optimize.linprog([0] + [1] * 470, A_eq=equations, b_eq=food).x[0]
    assert names(10)["share"] == pytest.approx(share, abs=1e-7)
    assert share == pytest.approx(0.64643, abs=5e-6)


def test_10_longleys_penalty_matches_scipy_on_a_singular_value_decomposition():
    X, y = names(10)["X"][:, 1:], names(10)["jobs"]
    U, s, _ = np.linalg.svd(X, full_matrices=False)

    def score(log_penalty):
        hat = 1 / 16 + U * (s**2 / (s**2 + 10**log_penalty)) @ U.T
        return np.sum(((y - hat @ y) / (1 - np.diag(hat))) ** 2)

    best = optimize.minimize_scalar(score, bounds=(-5, -1)).x
    assert names(10)["run"].x == pytest.approx(best, abs=1e-3)
    assert best == pytest.approx(-2.55, abs=0.005)
