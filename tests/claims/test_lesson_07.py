"""Lesson 7's questions and tables, against closed forms and exact arithmetic."""

import math
from decimal import Decimal
from fractions import Fraction

import pytest
from scipy.optimize import minimize_scalar

import goldenviz as gv
from tests.claims.changed import change_example, draw_frame
from tests.course import answer, cells, lesson, names

R = (5**0.5 - 1) / 2
PROBLEMS = [
    (lambda x: (x + 2.5) / (4 - x**2), -1.9, 1.9),
    (lambda x: -2 * math.sin(x) + math.sin(2 * x) - 2 / 3 * math.sin(3 * x), 1, 3),
    (lambda x: math.exp(x) / x**2, 0.5, 3),
    (lambda x: x**2, -1, 2),
]


def test_an_interval_around_zero_has_a_relative_width_of_two():
    a, b = Fraction("-0.0001"), Fraction("0.0003")
    assert 2 * (b - a) / (abs(a) + abs(b)) == answer("7a")


def test_the_table_of_steps_is_what_the_closed_form_and_the_search_give():
    (table,) = (c.source for c in cells(lesson("07_when_to_stop")) if "| `rtol` |" in c.source)
    for row, (f, a, b) in zip(table.splitlines()[-4:], PROBLEMS, strict=True):
        _, _, place, *steps = (entry.strip(" $") for entry in row.strip("|").split("|"))
        x_star = float(place)
        assert minimize_scalar(f, bounds=(a, b)).x == pytest.approx(x_star, abs=5e-4)
        absolute = math.ceil(math.log(0.001 / (b - a), R))
        relative = math.ceil(math.log(0.001 * abs(x_star) / (b - a), R)) if x_star else math.inf
        stated = [math.inf if entry == "never" else int(entry) for entry in steps]
        assert stated == [absolute, relative, min(absolute, relative)]
        assert len(gv.golden(f, a, b, tol=0.001, rtol=0.001).steps) == stated[2]


def test_the_value_rule_buys_one_decimal_on_a_fourth_power():
    a, b = gv.golden(lambda x: (x - 0.37) ** 4, 0, 1, ftol=1e-4).intervals[-1]
    assert round(b - a, 2) == 0.09
    assert float(answer("7b")) == pytest.approx(1e-4 ** (1 / 4))


def test_the_altimeter_first_ties_at_step_5_and_the_next_cut_loses_the_minimum():
    a, b, ties, held = 3, 5, [], []
    for _ in range(6):
        c, d = b - R * (b - a), a + R * (b - a)
        fc, fd = round((c - 4.1) ** 2, 2), round((d - 4.1) ** 2, 2)
        a, b = (a, d) if fc < fd else (c, b)
        ties.append(fc == fd)
        held.append(a <= 4.1 <= b)
    assert (ties.index(True) + 1, held.index(False) + 1) == (answer("7c"), 6)


def test_floats_lose_a_parabola_at_the_eighth_decimal():
    lost = [decimal for decimal in range(1, 17) if 1 + (10.0**-decimal) ** 2 == 1]
    assert lost[0] == int(answer("7d"))


def test_mirroring_multiplies_the_error_by_the_square_of_the_golden_ratio():
    errors = [abs(d - R) for _, d in names(7)["positions"]]
    assert round(errors[0], 5) == 0.00003
    assert [errors[i + 1] / errors[i] for i in range(5)] == pytest.approx([R**-2] * 5, abs=0.02)
    assert answer("7e") == "it grows"


def test_a_rounded_ratio_loses_as_many_minima_in_exact_arithmetic():
    ratio, lost = Fraction("0.618"), 0
    for i in range(1, 1000):
        x_star, a, b, c, d = Fraction(i, 1000), 0, 1, 1 - ratio, ratio
        while b - a > Fraction(1, 10**6) and a <= x_star <= b:
            if abs(c - x_star) < abs(d - x_star):
                b, d, c = d, c, d - ratio * (d - a)
            else:
                a, c, d = c, d, c + ratio * (b - c)
        lost += not a <= x_star <= b
    assert lost == pytest.approx(629, abs=2)  # floats may break an exact tie the other way
    assert (names(7)["count_lost"](0.618, "ends"), answer("7f")) == (629, "over half")


def test_the_full_ratio_or_placing_from_the_survivor_loses_none():
    count_lost = names(7)["count_lost"]
    assert count_lost(R, "ends") == 0
    assert {count_lost(ratio, "survivor") for ratio in (R, 0.61803, 0.618, 0.62)} == {0}


@pytest.mark.parametrize(("tol", "frames"), [(1e-3, 15), (1e-6, 29), (1e-12, 58)])
def test_recursion_holds_as_many_frames_as_there_are_steps(tol, frames):
    held = names(7)["frames_held"]
    assert held(1, tol) - held(1, 1) == math.ceil(math.log(tol, R)) == frames


@pytest.mark.parametrize("x_star", [100, 1, 0.01])
def test_the_relative_rule_takes_the_steps_that_the_closed_form_gives(x_star):
    run = gv.golden(lambda x: abs(x - x_star), -100, 200, rtol=0.001)
    assert len(run.steps) == math.ceil(math.log(0.001 * x_star / 300, R))


def test_the_relative_rule_never_holds_around_zero():
    assert "budget" in gv.golden(abs, -100, 200, rtol=0.001, budget=500).reason


@pytest.mark.parametrize("p", [1, 1.5, 2, 3, 4, 6, 8])
def test_the_value_rule_stops_near_the_pth_root(p):
    a, b = gv.golden(lambda x: abs(x - 0.37) ** p, 0, 1, ftol=1e-4).intervals[-1]
    assert 0.5 < (b - a) / 1e-4 ** (1 / p) < 4


@pytest.mark.parametrize("p", [2, 4])
def test_floats_lose_the_minimum_where_the_rise_is_half_a_unit_in_the_last_place(p):
    run = gv.golden(lambda x: 1 + (x - 1) ** p, 0, 3, tol=1e-12)
    assert run.x - 1 == pytest.approx((2.0**-53) ** (1 / p), rel=0.01)


def test_a_rounding_altimeter_ends_at_the_edge_of_its_flat_bottom():
    assert gv.golden(names(7)["altimeter"], 3, 5, tol=1e-6).x == pytest.approx(4.1 + 0.005**0.5)


def test_mirrored_probes_cross_at_step_10_in_exact_arithmetic_too():
    c, d, crossed = Decimal("0.382"), Decimal("0.618"), []
    for _ in range(11):
        crossed.append(c > d)
        c, d = d - c, c
    assert [c > d for c, d in names(7)["positions"]] == crossed == [False] * 10 + [True]


def test_the_pictures_follow_other_examples():
    changed = change_example(
        "07_when_to_stop",
        ("abs(x - 0.37) ** p", "1e-3 * abs(x - 0.8)"),
        ('"(x - 4.1)^2"', '"|x - 3.3|"'),
        ("constant = 1, 1", "constant = 2, 1e6"),
    )
    assert changed["x_star"] == pytest.approx(3.3)
    _, ax = draw_frame(changed["draw_flat"], 1)
    (band,) = ax.patches
    assert band.get_x() < 0.8 < band.get_x() + band.get_width()
    # Floats near a million are 1e-10 apart, so they can't show a difference of 25e-12.
    assert draw_frame(changed["draw_floats"], 6)[0].endswith(" 1.")
