"""Lesson 9's questions and its example by hand, against the closed forms of a quadratic."""

import numpy as np
import pytest
from scipy import sparse
from scipy.optimize import minimize_scalar

from tests.claims.changed import change_example, draw_frame, find_star, is_in_view
from tests.course import answer, names


def bowl(x):
    return x[0] ** 2 / 2 + 4 * x[1] ** 2 - x[0] - 8 * x[1]


def test_the_bowl_in_the_text_is_the_one_in_the_code():
    for x in np.random.default_rng(0).uniform(-4, 4, (20, 2)):
        assert names(9)["f"](x) == pytest.approx(bowl(x))


def test_the_line_search_by_hand():
    best = minimize_scalar(lambda alpha: bowl([alpha - 3, 2]))
    assert (bowl([-3, 2]), best.x, best.fun) == pytest.approx((7.5, 4, -0.5))


def test_every_slice_bends_upwards():
    assert min(np.linalg.eigvalsh(names(9)["A"])) > 0
    assert answer("9a") == "in none"


def test_a_tighter_line_search_saves_no_steps_of_descent():
    x, curvatures, steps = np.array([-3.0, 2.0]), np.array([1, 8]), 0
    while np.linalg.norm(gradient := curvatures * (x - 1)) > 0.001:
        x -= gradient @ gradient / (gradient**2 @ curvatures) * gradient
        steps += 1
    assert answer("9b") == f"about {steps}"
    for tol, cost in [(1e-3, 400), (1e-8, 1000)]:
        path, evaluations = names(9)["descents"][tol]
        assert (len(path) - 1, evaluations) == (steps, cost)


def test_no_tolerance_on_offer_matches_the_closed_form():
    left = [names(9)["with_golden"](tol)[0][6] for tol in (1e-6, 1e-10, 1e-14)]
    assert names(9)["exact"][6] < 1e-10 < min(left)
    assert answer("9c") == "none"


def test_a_tiny_step_fails_only_the_curvature_condition():
    start, p, alpha = np.array([-3.0, 2.0]), np.array([4.0, -8.0]), 1e-4

    def slope(t):
        return p @ ([1, 8] * (start + t * p - 1))

    holds = {
        "sufficient decrease": bowl(start + alpha * p) <= bowl(start) + 0.2 * alpha * slope(0),
        "curvature": slope(alpha) >= 0.6 * slope(0),
    }
    assert [name for name in holds if not holds[name]] == [answer("9d")]


def test_conjugate_gradients_finish_in_n_steps_only_with_the_closed_form():
    lesson, residuals = names(9), []
    A, b = lesson["A6"], lesson["b6"]
    sparse.linalg.cg(
        A, b, rtol=0, maxiter=5, callback=lambda x: residuals.append(np.linalg.norm(A @ x - b))
    )
    assert list(lesson["exact"][1:6]) == pytest.approx(residuals)
    assert lesson["exact"][6] < 1e-10
    assert min(lesson["with_golden"](10.0**-k)[0][6] for k in range(2, 16)) > 1e-7


def test_exact_searches_cost_steepest_descent_more_and_gain_nothing():
    lesson = names(9)
    A, b, x, steps = lesson["A"], lesson["b"], lesson["start"], 0
    while np.linalg.norm(g := A @ x - b) > 0.001:
        x, steps = x - g @ g / (g @ A @ g) * g, steps + 1
    (_, cheap), (path, dear) = lesson["descents"][0.1], lesson["descents"][1e-8]
    assert len(path) - 1 == steps and dear > 5 * cheap


def test_the_wolfe_verdicts_match_the_closed_form():
    from matplotlib.figure import Figure

    p = np.array([4.0, -8.0])
    best = p @ p / (p @ names(9)["A"] @ p)
    for alpha in np.arange(0.02, 0.32, 0.04):
        said = names(9)["draw_wolfe"](Figure().add_subplot(), alpha)
        assert ("decrease holds" in said, "curvature holds" in said) == (
            alpha <= 1.6 * best,
            alpha >= 0.4 * best,
        )


def test_the_pictures_follow_another_quadratic():
    changed = change_example(
        "09_line_search",
        (
            "np.diag([1.0, 8.0]), np.array([1.0, 8.0])",
            "np.array([[30, 10], [10, 20]]), [-150, 200]",
        ),
    )
    _, contours, slice_ = draw_frame(changed["draw_slice"], changed["angles"][5], panels=2)
    assert find_star(contours) == pytest.approx((-10, 15))
    assert is_in_view(contours, -10, 15) and is_in_view(contours, -3, 2)
    assert is_in_view(slice_, np.hypot(7, 13), changed["f"](np.array([-10, 15])))
    path, evaluations = changed["descents"][1e-8]
    _, contours, counts = draw_frame(changed["draw_descent"], 1e-8, panels=2)
    assert all(is_in_view(contours, *x) for x in path) and is_in_view(counts, 1e-8, evaluations)
    verdicts = [draw_frame(changed["draw_wolfe"], alpha)[0] for alpha in changed["step_lengths"]]
    assert "curvature fails" in verdicts[0] and "decrease fails" in verdicts[-1]
