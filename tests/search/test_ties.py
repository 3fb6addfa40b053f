"""Values that differ only by rounding are a tie, and a printed interval holds what it claims."""

import functools
import math
import random
import re

import pytest

import goldenviz as gv
from tests.feedback.exported import EXPORTS
from tests.films import stepper_film
from tests.sweeps import sweep

METHODS = {
    "golden": gv.golden,
    "no reuse": functools.partial(gv.golden, reuse=False),
    "by hand": functools.partial(gv.golden, ratio=0.618, decimals=4),
    "trisection": gv.trisection,
    "dichotomous": gv.dichotomous,
    "Fibonacci": gv.fibonacci,
}


def symmetric_problems(count):
    """Textbook problems whose interval is centred on the minimum, and that centre."""
    rng = random.Random(5)
    for _ in range(count):
        m, k = rng.choice([0, 0.5, 1, 2, 2.5, 3, 4.1, 7, 10, -3]), rng.choice([0, 1, 15, -4])
        half = rng.choice([0.5, 1, 2, 3, 5])
        spellings = [f"x^2 - ({2 * m})x + ({m * m + k:g})", f"(x - ({m}))^2 + ({k})"]
        spellings += [f"|x - ({m})| + ({k})", f"cosh(x - ({m}))"]
        yield rng.choice(spellings), round(m - half, 9), round(m + half, 9), m


def test_a_textbooks_tie_keeps_the_part_that_was_asked_for():
    options = {"steps": 1, "ratio": 0.618, "decimals": 4}
    for f in ("x^2-2x", lambda x: x**2 - 2 * x):
        assert gv.golden(f, -1, 3, ties="left", **options).intervals[-1] == (-1, 1.472)
        assert gv.golden(f, -1, 3, ties="right", **options).intervals[-1] == (0.528, 3)


@pytest.mark.parametrize("ties", ["left", "right"])
@pytest.mark.parametrize("method", METHODS.values(), ids=METHODS)
def test_probes_that_mirror_each_other_tie(method, ties):
    broken_by_rounding = 0
    for f, a, b, centre in symmetric_problems(sweep(100, 2000)):
        run = method(f, a, b, steps=7, ties=ties)
        assert run.lost_at(centre) is None and not run.cautions
        for step, row in zip(run.steps, repr(run).splitlines()[1:], strict=False):
            c, d = step.probes
            is_mirrored = math.isclose(centre - c.x, d.x - centre)
            assert row.endswith("tie") == is_mirrored
            if is_mirrored:
                assert (step.after[0] == step.before[0]) == (ties == "left")
                assert (c.value, d.value) == (run.f(c.x), run.f(d.x))
                broken_by_rounding += c.value != d.value
    assert broken_by_rounding > 5


@pytest.mark.parametrize("ties", ["left", "right"])
def test_the_answer_the_picture_and_the_table_checker_follow_a_tie(ties):
    for f, a, b, _ in symmetric_problems(sweep(12, 200)):
        run = gv.golden(f, a, b, steps=1, ties=ties, notation="chapra")
        assert run.x == run.probes[ties == "right"].x
        assert f"tie we keep the {ties}" in stepper_film(run).frames[-1].caption
        run = gv.golden(f, a, b, steps=5, ties=ties)
        for name in ("csv", "markdown"):
            assert gv.check_table(EXPORTS[name](run), f).passed, (name, f, a, b)


@pytest.mark.parametrize("ties", ["left", "right"])
@pytest.mark.parametrize(
    ("f", "a", "b", "within"),
    [
        (lambda x: 1 + (x - 1) ** 2, 0, 4, 3e-8),
        (lambda x: 1 + (x - 1) ** 2, 0.99999, 1.00002, 3e-8),
        (lambda x: 1e12 + (x - 1) ** 2, 0, 4, 0.03),
        (lambda x: 1 + (x - 1) ** 4, 0, 4, 3e-4),
        (lambda x: 1e20 if x > 1 else 2 - x, 0, 1.5, 1e-12),
    ],
)
def test_a_small_difference_that_is_real_still_decides(f, a, b, within, ties):
    assert gv.golden(f, a, b, tol=1e-13, ties=ties).x == pytest.approx(1, abs=within)


@pytest.mark.parametrize(
    ("f", "a", "b"),
    [("1 - exp(-x^2)", -2, 18), ("(1 - exp(-x))^2", -1, 85), ("tanh(x)^2", -5, 50)],
)
def test_a_plateau_is_no_tie_while_its_values_are_in_order(f, a, b):
    assert gv.golden(f, a, b).lost_at(0) is None
    assert gv.golden(lambda x: gv.formula(f)(x), a, b).lost_at(0) is None


def placed_in(run):
    return map(
        float,
        re.search(r"interval [a-z ,]*\[(.+?), (.+?)\]", repr(run)).groups(),
    )


def test_a_tie_that_was_not_one_is_not_passed_off_as_proof():
    run = gv.golden(lambda x: 1e15 + abs(x - 1000), 999, 1005)
    a, b = placed_in(run)
    assert run.lost_at(1000) == 1 and a <= 1000 <= b
    assert "precision" in [caution.kind for caution in run.cautions]


def test_a_printed_interval_holds_the_minimum_at_its_end():
    a, _ = placed_in(gv.golden("x^2", 2 / 3, 2))
    assert 0.666 < a <= 2 / 3


def test_a_printed_interval_holds_the_true_one_and_little_more():
    rng = random.Random(2)
    for _ in range(sweep(300, 5000)):
        scale = 10 ** rng.uniform(-12, 18)
        start, width = scale * rng.uniform(-2, 1), scale * 10 ** rng.uniform(-6, 0)
        x_star = start + width * rng.random()
        run = gv.golden(
            lambda x, m=x_star: abs(x - m), start, start + width, steps=rng.randint(1, 20)
        )
        (a, b), (left, right) = run.intervals[-1], placed_in(run)
        assert left <= a and b <= right and right - left < 1.3 * (b - a)
