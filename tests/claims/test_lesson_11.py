"""What lesson 11 claims, against NumPy's fitting and SciPy's own report."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from tests.claims.changed import change_example, draw_frame, is_in_view
from tests.course import defined_by, exercise_keys, lesson

R = (5**0.5 - 1) / 2


@pytest.fixture(scope="module")
def names():
    return defined_by(lesson("11_beyond_golden"))


def fit(xs, ys):
    """The leading coefficient and the vertex of NumPy's parabola."""
    bend, slope, _ = np.polyfit(xs, ys, 2)
    return bend, -slope / (2 * bend)


def scipy_report(f, capsys):
    """SciPy's probes on [0, 2], and what it calls each of them."""
    places = []

    def noted(x):
        places.append(x)
        return f(x)

    minimize_scalar(noted, bounds=(0, 2), method="bounded", options={"xatol": 1e-5, "disp": 3})
    report = capsys.readouterr().out.replace("initial", "golden")
    return places, re.findall("golden|parabolic", report)


def test_the_parabola_is_numpys_in_whatever_order_the_probes_come(names):
    for xs, ys in np.random.default_rng(0).uniform(-5, 5, (200, 2, 3)):
        p, vertex = names["parabola"](xs, ys)
        assert p(xs) == pytest.approx(ys)
        assert vertex == pytest.approx(fit(xs, ys)[1], rel=1e-6)


def test_six_parabolic_steps_go_from_the_one_by_hand_to_five_decimals(names):
    assert fit([0, 1, 2], [0, -5, -4]) == pytest.approx((3, 4 / 3))
    places = np.array([0.0, 1, 2])
    for _ in range(6):
        three = places[np.argsort(places**3 - 6 * places)[:3]]
        places = np.append(places, fit(three, three**3 - 6 * three)[1])
    assert names["points"] == pytest.approx(places)
    errors = abs(places[3:] - math.sqrt(2))
    assert round(errors[0], 3) == 0.081 and round(errors[0] * R**5, 3) == 0.007
    assert 0 < errors[-1] < 1e-5 and exercise_keys()["11a"]["answer"] == "below 0.00001"


def test_each_trial_fails_in_the_way_that_the_lesson_says(names):
    fits = {name: fit(xs, [f(x) for x in xs]) for name, (f, xs) in names["trials"].items()}
    assert fits["near x*"][1] == pytest.approx(math.sqrt(0.5), abs=0.03)
    assert fits["concave"][0] < 0
    assert fits["nearly straight"][0] > 0 > fits["nearly straight"][1]
    assert 1.4 < fits["flat minimum"][1] < 1.6  # from 1.6, towards 0.7
    f, xs = names["trials"]["straight"]
    assert math.isnan(names["parabola"](xs, [f(x) for x in xs])[1])
    assert exercise_keys()["11b"]["answer"] == "nowhere"


@pytest.mark.parametrize(("name", "drawn", "in_all"), [("smooth", 8, 10), ("kink", 26, 28)])
def test_every_probe_drawn_has_scipys_place_and_scipys_label(names, capsys, name, drawn, in_all):
    places, kinds = scipy_report(names[name], capsys)
    log = names["brent_log"](names[name], 0, 2, drawn)
    assert [x for x, *_ in log] == pytest.approx(places[:drawn], abs=1e-9)
    assert [kind for _, kind, *_ in log] == kinds[:drawn]
    assert len(places) == in_all
    assert kinds.index("parabolic") + 1 == exercise_keys()["11c"]["answer"]


def test_the_listing_follows_scipy_on_other_functions_until_the_probes_crowd(names, capsys):
    for x_star, power, tilt in np.random.default_rng(1).uniform([0, 1, 1], [2, 6, 20], (200, 3)):

        def f(x, x_star=x_star, power=power, tilt=tilt):
            return max(x_star - x, tilt * (x - x_star)) ** power

        places, kinds = scipy_report(f, capsys)
        apart = 3
        while apart < len(places) and min(np.diff(sorted([0, 2, *places[: apart + 1]]))) > 1e-4:
            apart += 1
        log = names["brent_log"](f, 0, 2, apart)
        assert [x for x, *_ in log] == pytest.approx(places[:apart], abs=1e-7)
        assert [kind for _, kind, *_ in log] == kinds[:apart]


def test_golden_section_needs_27_evaluations():
    assert math.ceil(math.log(1e-5 / 2, R)) + 1 == 27
    assert exercise_keys()["11d"]["answer"] == "about 27"


def test_scipy_leaves_its_bracket_and_stops_at_a_relative_width(names):
    assert names["outside"].x == pytest.approx(4.1)
    assert 0.01 < abs(names["far"].x - 1004.1) < 2
    places = []

    def noted(x):
        places.append(x)
        return (x - 1004.1) ** 2

    best = minimize_scalar(noted, bracket=(990, 1020), method="golden", tol=0.001).x
    width = min(x for x in places if x > best) - max(x for x in places if x < best)
    assert R**2 * 2 < width < 2.01


def test_the_pictures_follow_other_examples():
    changed = change_example(
        "11_beyond_golden",
        ("x**3 - 6 * x", "100 + np.exp(x) - 3 * x"),
        ("0.5 - x exp(-x^2)", "40 + cosh(x - 1.6)"),
        ("max(0.7 - x, 20 * (x - 0.7))", "9 + max(1.5 - x, 3 * (x - 1.5))"),
    )
    x_star = math.log(3)
    caption, ax = draw_frame(changed["draw_guess"], 1)
    assert f"{x_star:.2f}." in caption and is_in_view(ax, x_star, 103 - 3 * x_star)
    caption, _, _ = draw_frame(changed["draw_iteration"], 1, panels=2)
    assert f"{abs(changed['points'][3] - x_star):.7f}"[:6] in caption
    for draw, minimum in [("draw_smooth", (1.6, 41)), ("draw_kink", (1.5, 9))]:
        _, curve, errors = draw_frame(changed[draw], 4, panels=2)
        assert is_in_view(curve, *minimum)
        assert errors.lines[0].get_ydata()[0] == pytest.approx(minimum[0] - 2 * (1 - R))
