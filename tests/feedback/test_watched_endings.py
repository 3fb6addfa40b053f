"""How a watched search ends: with an answer that its probes may rule out, or by running away."""

import math
import random
import sys
from collections import namedtuple
from dataclasses import dataclass
from itertools import product

import numpy as np
import pytest
from scipy import optimize

import goldenviz as gv
from tests.feedback import styles
from tests.feedback.accounted import R, Section, by_slope, dichotomous, halving, valleys

Result = namedtuple("Result", "steps x fx")


@dataclass
class Found:
    x_min: float
    evaluations: int


def kinds(run):
    return {caution.kind for caution in run.cautions}


def grid(f, a, b, tol):
    return min(np.linspace(a, b, 101), key=f)


def finer_grids(f, a, b, tol):
    while b - a > tol:
        xs = np.linspace(a, b, 7)
        i = np.argmin(f(xs))
        a, b = xs[max(i - 1, 0)], xs[min(i + 1, 6)]
    return a, b


def at_random(f, a, b, tol):
    rng = random.Random(1)
    return min((rng.uniform(a, b) for _ in range(30)), key=f)


def averaging(f, a, b, tol):
    return Section()(lambda x: sum(f(x) for _ in range(5)) / 5, a, b, tol)


def last_interval(search):
    def answering(f, a, b, tol):
        search(f, a, b, tol)
        return search.intervals[-1]

    return answering


def own_tolerance(search):
    """With no tol to go by, watch must tell from the probes how exact the answer should be."""
    return lambda f, a, b: search(f, a, b, (b - a) / 3000)


SECTIONS = [Section(reuses="<>"), Section(0.618, reuses="<>")]
SECTIONS += [Section(ratio) for ratio in (R, 0.618, 0.51, 2 / 3, 0.9)]
RIGHT = [*SECTIONS, dichotomous, by_slope, halving, grid, finer_grids, at_random, averaging]
RIGHT += [
    lambda f, a, b, tol: optimize.minimize_scalar(f, bounds=(a, b), options={"xatol": tol}),
    lambda f, a, b, tol: optimize.fminbound(f, a, b, xtol=tol, full_output=True),
    lambda f, a, b, tol: optimize.golden(f, brack=(a, b), tol=1e-4),
    lambda f, a, b, tol: optimize.brent(f, brack=(a, b), full_output=True),
    lambda f, a, b, tol: gv.fibonacci(f, a, b, tol=tol).x,
]
# Ways to return a last interval [a, b], all of them right.
SHAPES = [
    lambda f, a, b: a,
    lambda f, a, b: b,
    lambda f, a, b: (b, a),
    lambda f, a, b: round((a + b) / 2, 1),
    lambda f, a, b: (f(a), a),
    lambda f, a, b: (a, f(a), 1e-4, 17),
    lambda f, a, b: (17, 18, a),
    lambda f, a, b: ((a, b), [1.5] * 30),
    lambda f, a, b: np.array([a, b]),
    lambda f, a, b: {"x": a, "a": a, "b": b, "fun": f(a)},
    lambda f, a, b: Result(17, a, f(a)),
    lambda f, a, b: Found(b, 17),
]


@pytest.mark.slow
@pytest.mark.parametrize("search", RIGHT)
def test_a_right_search_is_never_said_to_contradict_its_probes(search):
    for seed, (f, a, b, _) in enumerate(valleys(6)):
        size = f(a) + f(b)
        noisy = [gv.noisy(f, size * share, seed=seed) for share in (1e-6, 0.1)]
        for meter in (f, *noisy, gv.rounded(f, size / 100), lambda x, f=f: 1e12 + f(x)):
            assert "answer" not in kinds(gv.watch(own_tolerance(search), meter, a, b))


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_nor_is_any_way_of_giving_a_right_answer(shape):
    for section, (f, a, b, _) in product(SECTIONS, valleys(6, seed=2)):

        def search(f, a, b, section=section):
            return shape(f, *own_tolerance(last_interval(section))(f, a, b))

        assert "answer" not in kinds(gv.watch(search, f, a, b))


@pytest.mark.parametrize("search", [*SECTIONS, dichotomous, halving, grid])
@pytest.mark.parametrize(
    "shape", [float, lambda x: (x, x + 1e-6), lambda x: {"x": x}, lambda x: (x, 17), np.atleast_1d]
)
def test_an_answer_far_from_the_best_probe_gets_a_caution(search, shape):
    for f, a, b, x_star in valleys(5, seed=3):
        wrong = x_star + (b - a) / 3

        def astray(f, a, b, wrong=wrong):
            own_tolerance(search)(f, a, b)
            return shape(wrong)

        assert "answer" in kinds(gv.watch(astray, f, a, b))


@pytest.mark.parametrize("maximize", [False, True])
def test_returning_the_height_is_pointed_out(maximize):
    def search(f, a, b, tol):
        return f(Section(reuses="<>", sign=-1 if maximize else 1)(f, a, b, tol))

    f = "7 - (x - 4.1)^2" if maximize else "7 + (x - 4.1)^2"
    (caution,) = gv.watch(search, f, 3, 5, maximize=maximize).cautions
    assert caution.kind == "answer" and "one of its values" in str(caution)
    assert f"place the {'maximum' if maximize else 'minimum'} in [4.09" in str(caution)


def test_an_answer_that_is_not_a_number_gets_a_caution():
    assert "answer" in kinds(gv.watch(lambda f, a, b: f(4) * math.nan, "x^2", 3, 5))


def growing(f, a, b):
    while True:
        f(a), f(b)
        a, b = a - (b - a), b + (b - a)


def overflowing(f, a, b):
    while True:
        f(b)
        b = b**8.0


def to_nowhere(f, a, b):
    return f(4) + f(math.inf - math.inf)


def walking_left(f, a, b):
    while True:
        f(b)
        b -= 0.7


def recursing(f, a, b):
    f((a + b) / 2)
    return recursing(f, a, b)


def spinning(f, a, b):
    f(4)
    while a < b: pass  # fmt: skip  # noqa: E701


def exiting(f, a, b):
    f(4), f(4.5)
    sys.exit("no <b>luck</b>")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("search", "f", "words"),
    [
        (growing, abs, "ended at x = -1"),
        (growing, "(x - 4.1)^3", "left its interval"),
        (growing, math.cosh, "OverflowError"),
        (overflowing, math.atan, "OverflowError"),
        (to_nowhere, abs, "ended at x = nan"),
        (walking_left, math.log, "ended at x = -0.6"),
        (walking_left, "sqrt(x)", "ended at x = -0.6"),
        (recursing, abs, "kept calling itself"),
        (spinning, abs, "looped"),
        (exiting, abs, "SystemExit: no <b>luck</b>"),
        (lambda f, a, b: f(-1), math.log, "ended at x = -1"),
    ],
)
def test_a_search_that_runs_away_is_shown_up_to_that_point(search, f, words, tmp_path):
    run = gv.watch(search, f, 3, 5)
    assert run.cautions[0].kind == "cut-off" and words in str(run.cautions[0])
    assert all(len(step.probes) == len(step.new) for step in run.steps)  # none of these reuses
    assert "<b>" not in run._repr_html_()
    for i, view in enumerate([gv.stepper(run), gv.race(f, 3, 5, ["golden", run])]):
        assert words in repr(view)
        view.save(tmp_path / f"{i}.html")
        assert "nan," not in view.save(tmp_path / f"{i}.svg", frame=-1).read_text()


@pytest.mark.parametrize(
    ("search", "f", "error"),
    [
        (lambda f, a, b: f(4), lambda x: 1 / (x - 4), ZeroDivisionError),
        (lambda f, a, b: f(4), lambda x: math.nan, gv.SearchError),
        (lambda f, a, b: f(None), abs, gv.SearchError),
        (lambda f, a, b: f(9) / 0, abs, ZeroDivisionError),
        (lambda f, a, b: f(4) ** 1e9, abs, OverflowError),
    ],
)
def test_an_ordinary_error_is_still_raised(search, f, error):
    with pytest.raises(error):
        gv.watch(search, f, 3, 5)


@pytest.mark.parametrize(("f", "b"), [("x^2/10 - 2 sin x", 4), ("|x^2 - 2|", 3)])
def test_a_search_that_closes_in_on_the_wrong_place_is_contradicted(f, b):
    assert "answer" in [each.kind for each in gv.watch(styles.stale, f, 0, b, tol=0.01).cautions]


def test_sampling_the_curve_afterwards_is_no_reason_for_a_caution():
    def search(f, a, b, tol):
        x = styles.plain(f, a, b, tol)
        for k in range(50):
            f(a + (b - a) * k / 49)
        return x

    assert gv.watch(search, "x^2/10 - 2 sin x", 0, 4).cautions == ()
