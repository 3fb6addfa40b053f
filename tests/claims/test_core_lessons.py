"""What lessons 0 to 4 and the lecture claim, worked out without the package's searches."""

import ast
import math
import re
from fractions import Fraction

import numpy as np
import pytest
from bs4 import BeautifulSoup
from matplotlib.figure import Figure

import goldenviz as gv
from tests.course import LECTURE, OURS, answer, cells, defined_by, exercise_keys, names, prose
from tests.films import film_of

R = (5**0.5 - 1) / 2


def steps_to(shrinking, kept):
    """The steps that narrow an interval so many times, counted and not computed."""
    width, steps = shrinking, 0
    while width > 1:
        width, steps = width * kept, steps + 1
    return steps


def calls_of(search, f, *problem):
    places = []
    search(lambda x: places.append(x) or f(x), *problem)
    return places


def possible_bottoms(readings, a, b):
    """The least and greatest x* that leave the readings falling before it and rising after it."""
    possible = []
    for bottom in np.linspace(a, b, 2001) + 1e-9:
        before = [y for x, y in sorted(readings.items()) if x < bottom]
        after = [y for x, y in sorted(readings.items()) if x > bottom]
        if all(np.diff(before) < 0) and all(np.diff(after) > 0):
            possible.append(bottom)
    return pytest.approx((min(possible), max(possible)), abs=0.006)


def test_00_the_valley_has_no_near_tie_and_twenty_steps_cost_what_the_key_says():
    run = names(0)["run"]
    for step in run.steps:
        rise = np.ptp(run.f(np.linspace(*step.before)))
        assert abs(step.probes[0].value - step.probes[1].value) > 0.1 * rise
    calls = calls_of(lambda f: gv.golden(f, 0, 3, steps=20), run.f)
    assert len(calls) == answer("0b")


def test_00_the_iterations_by_hand_and_the_counts():
    def f(x):
        return 1 - x * math.exp(-x * x)

    a, b, said = 0, 3, prose(OURS[0])
    for _ in range(3):
        c, d = round(b - 0.618 * (b - a), 3), round(a + 0.618 * (b - a), 3)
        sign, a, b = ("<", a, d) if f(c) < f(d) else (">", c, b)
        assert f"$f(c) = {f(c):.3f} {sign} f(d) = {f(d):.3f}$, so keep $[{a}, {b}]$" in said
    assert round(a + 0.618 * (b - a), 3) == answer("0c")
    run = names(0)["run"]
    assert run.probes[4].x == pytest.approx(answer("0c"), abs=exercise_keys()["0c"]["within"])
    assert f"{3 * R ** len(run.steps):.4f} / 2 = {3 * R ** len(run.steps) / 2:.2f}" in said
    assert (steps_to(3 / 0.01, R), steps_to(2 / 0.05, R)) == (12, answer("0d"))


def test_01_the_grids_table_is_its_pictures_readings_and_has_no_tie():
    row = re.search(r"\| \$f\(x\)\$ \|(.*)\|", prose(OURS[1]))[1]
    readings = [float(cell) for cell in row.split("|")]
    assert [probe.value for probe in names(1)["grid"].probes] == pytest.approx(readings)
    assert len(set(readings)) == 11
    assert possible_bottoms(dict(enumerate(readings)), 0, 10) == (5, 7)
    assert answer("1a") == "x* is between 5 and 7"


@pytest.mark.parametrize(
    ("name", "readings", "ends", "kept", "words"),
    [
        ("0a", {3: 9, 7: 5}, (0, 10), (3, 10), "left of the left probe"),
        ("1b", {4: 3}, (0, 10), (0, 10), "none"),
        ("1c", {4.0: 0.01, 4.2: 0.01}, (3, 5), (4.0, 4.2), "[4.0, 4.2]"),
        ("3f", {3.82: -7, 6.18: -4}, (0, 10), (0, 6.18), "[0, 6.18]"),
        ("L1", {3: 4, 7: 5}, (0, 10), (0, 7), "right of 7"),
        ("L3", {3.82: -7, 6.18: -4}, (0, 10), (0, 6.18), "[0, 6.18]"),
    ],
)
def test_what_the_readings_rule_out(name, readings, ends, kept, words):
    assert possible_bottoms(readings, *ends) == kept and answer(name) == words


def test_01_a_change_that_keeps_the_order_keeps_the_cuts():
    for bottom in np.random.default_rng(1).uniform(0, 1, 30):
        changes = [lambda y: y, lambda y: y * y, lambda y: y + 100, math.exp]
        runs = [
            gv.golden(lambda x, g=g, m=bottom: g(1 + (x - m) ** 2), 0, 1, steps=10) for g in changes
        ]
        assert len({tuple(run.intervals) for run in runs}) == 1


def test_02_the_best_place_for_a_pair_and_the_ratios_that_reuse_a_probe():
    lefts = np.linspace(0, 0.5, 501)
    assert lefts[np.argmin(np.maximum(lefts + 0.5, 1 - lefts))] == pytest.approx(answer("2a"))
    second_step = gv.section("x^2", 0, 1, ratio=0.6, steps=2).steps[1]
    assert second_step.probes[1].x == pytest.approx(answer("2b"))
    assert sorted(np.roots([1, 1, -1])) == pytest.approx([-1.618, 0.618], abs=5e-4)
    assert list(np.roots([1, -2, 1])) == pytest.approx([1, 1])  # 1 − r = r(1 − r)


def test_03_the_steps_by_hand_are_right_to_the_digits_printed():
    def f(x):
        return x * x + 16 / x

    a, b, said = Fraction(1), Fraction(4), prose(OURS[3])
    reach = round(Fraction("0.618") * (b - a), 3)
    c, d = b - reach, a + reach
    for _ in range(3):
        assert f"f(c) = {float(f(c)):.2f}" in said and f"f(d) = {float(f(d)):.2f}" in said
        if f(c) < f(d):
            b, d = d, c
            c = b - round(Fraction("0.618") * (b - a), 3)
        else:
            a, c = c, d
            d = a + round(Fraction("0.618") * (b - a), 3)
        assert f"we keep $[{float(a):g}, {float(b):g}]$" in said
    assert float(c) == answer("3a")


def test_03_the_listing_is_plain_and_pays_for_one_spare_probe():
    lesson = names(3)
    listing = calls_of(lesson["golden_section"], lesson["f"], 1, 4, 1)
    ours = [probe.x for probe in gv.golden(lesson["f"], 1, 4, tol=1).probes]
    assert (len(listing), len(ours)) == (5, 4) and listing[:4] == pytest.approx(ours)
    for path in (OURS[3], LECTURE):
        (code,) = (cell.source for cell in cells(path) if "def golden_section(f" in cell.source)
        assert not re.search(r"None|^ +\w+, \w+.* = ", code, re.MULTILINE)
        assert gv.check(defined_by(path)["golden_section"]).passed


def test_03_the_counts_and_the_error():
    assert (steps_to(3 / 0.01, R), steps_to(5 / 0.001, R)) == (12, answer("3d"))
    errors, bounds = names(3)["errors"], names(3)["bounds"]
    assert max(np.diff(errors)) > 0 and all(np.array(errors) <= bounds)
    assert steps_to(10.0**100, R) / 100 == pytest.approx(4.8, abs=0.05)
    verdict = gv.check_table(names(3)["my_table"], names(3)["f"])
    assert (verdict.passed, verdict.row) == (False, 3)


@pytest.mark.parametrize(
    ("body", "ends", "x_star"),
    [("x**2 + 16 / x", "1, 4", 2), ("abs(x - 3.3)", "1, 4", 3.3), ("(x + 70) ** 2", "-90, 9", -70)],
)
def test_03_the_error_plot_follows_the_function(body, ends, x_star):
    defined = {}
    for cell in cells(OURS[3]):
        if cell.cell_type == "code" and re.match(r"import g|def f|run =|x_star", cell.source):
            exec(cell.source.replace("x**2 + 16 / x", body).replace("1, 4", ends), defined)
    errors = [abs((a + b) / 2 - x_star) for a, b in defined["run"].intervals]
    assert defined["errors"] == pytest.approx(errors, abs=1e-5)
    ax = Figure().subplots()
    defined["draw_error"](ax, len(errors) - 1)
    low, high = ax.get_ylim()
    assert low < min(defined["bounds"]) and max(defined["bounds"]) < high


def test_04_the_methods_cost_what_the_lesson_says():
    golden, thirds = steps_to(2 / 0.008, R), steps_to(2 / 0.008, 2 / 3)
    assert (golden, thirds, golden + 1, 2 * golden) == (12, 14, 13, 24)
    assert (answer("4b"), answer("4d")) == (f"about {2 * thirds}", str(2 * golden))
    assert answer("4c") ** 2 == pytest.approx(1 / 2, abs=1e-3)
    widths = [
        np.ptp(method(names(4)["f"], 3, 5, budget=10).intervals[-1])
        for method in (gv.golden, gv.trisection)
    ]
    assert widths == pytest.approx([0.026, 0.263], abs=5e-4)
    assert round(widths[1] / widths[0]) == 10
    golden, thirds = steps_to(10.0**300, R), steps_to(10.0**300, 2 / 3)
    assert (thirds / 300, 2 * thirds / golden) == pytest.approx((5.7, 2.4), abs=0.05)
    assert thirds / golden == pytest.approx(1.19, abs=0.005)


def test_the_lectures_race_costs_what_its_questions_say():
    golden, thirds = steps_to(100, R), steps_to(100, 2 / 3)
    assert (golden, thirds) == (10, 12)
    assert (answer("L4"), answer("L5")) == (str(golden + 1), str(2 * thirds))
    assert answer("L6") == str(2 * golden)


def test_the_lectures_notes_run_from_the_start_to_the_fiftieth_minute():
    minutes = [int(minute) for minute in re.findall(r"\*Notes, 0:(\d\d)\.\*", prose(LECTURE))]
    slides = sum(
        cell.metadata.get("slideshow") == {"slide_type": "slide"} for cell in cells(LECTURE)
    )
    assert len(minutes) == slides
    assert minutes == sorted(set(minutes)) and (minutes[0], minutes[-1]) == (0, 49)


@pytest.mark.parametrize(
    ("problem", "notation", "formula", "is_midpoint"),
    [
        ('"t^2 + 16/t", 1, 4', "chapra", "x₁ = xₗ + r (xᵤ − xₗ)", False),
        ("abs, -700, 2000", "bazaraa", "λ = b − r (b − a)", True),
        ('"x^2", -1, 2', "a, <p>, q, b", "<p> = b − r (b − a)", True),
    ],
)
def test_the_lectures_slides_follow_its_first_cell(problem, notation, formula, is_midpoint):
    set_up, *calls = (cell.source for cell in cells(LECTURE) if cell.cell_type == "code")
    set_up = re.sub(r"(?m)^f, a, b = .*", f"f, a, b = {problem}", set_up)
    defined = {}
    exec(set_up.replace('"ours"', repr(notation)), defined)
    pictures = 0
    for call in calls:
        *statements, last = ast.parse(call).body
        exec(ast.unparse(statements), defined)
        shown = eval(ast.unparse(last), defined)
        if "gv.race" in call:
            assert re.findall(r"(\d+) evaluations", repr(shown)) == [answer("L4"), answer("L5")]
        elif "<ol>" in call:
            algorithm = BeautifulSoup(shown._repr_html_(), "html.parser").get_text()
            assert formula in algorithm and ("midpoint" in algorithm) == is_midpoint
        elif re.search(r"gv.stepper|notation=", call):
            captions = " ".join(frame.caption for frame in film_of(shown).frames)
            assert formula.split()[0] in captions and not re.search(r"\b[cd]\b", captions), call
            pictures += 1
    assert pictures == 6 and (defined["run"].x == defined["run"].best.x) != is_midpoint
