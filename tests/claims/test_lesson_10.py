"""Lesson 10's questions and examples, by other routes, and that its pictures cut nothing off."""

import math

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import optimize

from tests.claims.changed import change_example, draw_frame, is_in_view
from tests.course import answer, cells, lesson, names


def multiplier(stake):
    """What a typical round multiplies wealth by."""
    return (1 - stake) ** 0.45 * (1 + stake) ** 0.45 * (1 + 3 * stake) ** 0.1


def test_the_best_stake_and_the_ruinous_ones():
    best = max(range(101), key=lambda percent: multiplier(percent / 100))
    assert answer("10a") == f"{best}%"
    assert (round(multiplier(0.1), 3), round(multiplier(0.2), 3)) == (1.022, 1.029)
    assert multiplier(0.4) > 1 > multiplier(0.41)
    assert names(10)["chances"] @ names(10)["gains"] == pytest.approx(0.3)


def test_the_best_line_halves_the_income_and_not_the_households():
    income, food = names(10)["income"], names(10)["food"]
    order = np.argsort(food / income)
    middle = np.searchsorted(np.cumsum(income[order]), income.sum() / 2)
    share = (food / income)[order][middle]
    assert names(10)["share"] == pytest.approx(share, abs=1e-7)
    above = food / income > share
    assert above.sum() == 133 and income[above].mean() < income[~above].mean()
    film = next(
        cell for cell in cells(lesson("10_applications")) if "gv.film(draw_share" in cell.source
    )
    best = min(
        film.outputs[0].data["text/plain"].splitlines(), key=lambda line: line.split("misfit")[1]
    )
    assert f"{above.sum()} of 235" in best  # the frame that a student finds, as the question says
    assert answer("10b") == "richer households have more influence"


def test_on_the_years_that_were_fitted_any_penalty_scores_worse_than_none():
    X, jobs = names(10)["X"], names(10)["jobs"]
    least = np.linalg.lstsq(X, jobs, rcond=None)[1][0]
    for log_penalty in range(-5, 3):
        assert np.sum((jobs - X @ names(10)["solver"](X, log_penalty) @ jobs) ** 2) > least
    assert answer("10c") == "no penalty"


def test_the_gutters_areas_are_those_of_a_rectangle_and_two_triangles():
    def area(degrees):
        out, up = 2 * math.cos(math.radians(degrees)), 2 * math.sin(math.radians(degrees))
        return 2 * up + out * up

    assert answer("10d") == f"{max(range(91), key=area)}°"
    assert [round(area(degrees), 2) for degrees in (30, 45, 60, 90)] == [3.73, 4.83, 5.2, 4]


@pytest.mark.parametrize(
    ("draw", "value"), [("draw_penalty", -5), ("draw_penalty", -1), ("draw_stake", 0.5)]
)
def test_the_extreme_frames_cut_nothing_off(draw, value):
    panels = Figure().subplots(1, 2)
    names(10)[draw](*panels, value)
    for ax in panels:
        bottom, top = ax.get_ylim()
        assert bottom <= ax.dataLim.y0 and ax.dataLim.y1 <= top


def test_the_stake_and_the_gutter_match_their_closed_forms():
    # 0.45/(1 + s) + 0.3/(1 + 3s) = 0.45/(1 - s) at s = 1/5.
    assert (names(10)["stake"], names(10)["angle"]) == (
        pytest.approx(0.2, abs=1e-6),
        pytest.approx(60, abs=1e-3),
    )


def test_engels_share_matches_a_linear_program():
    income, food = names(10)["income"], names(10)["food"]
    equations = np.column_stack([income, np.eye(235), -np.eye(235)])
    share = optimize.linprog([0] + [1] * 470, A_eq=equations, b_eq=food).x[0]
    assert names(10)["share"] == pytest.approx(share, abs=1e-7)
    assert share == pytest.approx(0.64643, abs=5e-6)


def test_longleys_penalty_matches_scipy_on_a_singular_value_decomposition():
    X, y = names(10)["X"][:, 1:], names(10)["jobs"]
    U, s, _ = np.linalg.svd(X, full_matrices=False)

    def score(log_penalty):
        hat = 1 / 16 + U * (s**2 / (s**2 + 10**log_penalty)) @ U.T
        return np.sum(((y - hat @ y) / (1 - np.diag(hat))) ** 2)

    best = optimize.minimize_scalar(score, bounds=(-5, -1)).x
    assert names(10)["run"].x == pytest.approx(best, abs=1e-3)
    assert best == pytest.approx(-2.55, abs=0.005)


def test_the_pictures_follow_other_examples():
    changed = change_example(
        "10_applications",
        ("[0.45, 0.45, 0.10]", "[0.2, 0.8, 0]"),
        ("unpack=True)", "unpack=True)[:, :100] * [[10], [5]]"),
        ("base, side = 2, 2", "base, side = 1, 7"),
    )
    assert 0.6 in changed["stakes"]  # Kelly's 2p - 1
    income, food = changed["income"], changed["food"]
    best = min(food / income, key=changed["misfit"])
    assert min(changed["shares"], key=changed["misfit"]) == pytest.approx(best, abs=1e-4)
    for draw, value in [("draw_stake", 0.99), ("draw_gutter", 90), ("draw_share", best)]:
        caption, *panels = draw_frame(changed[draw], value, panels=2)
        for ax in panels:
            assert all(is_in_view(ax, *point) for point in ax.lines[0].get_xydata()[1:-1])
    assert "of 100 households" in caption
