import math
import random
import re
from itertools import pairwise

import numpy as np
import pytest

import goldenviz as gv
from goldenviz.methods import Driver, Rules
from tests import cases
from tests.cases import Counted, parabola
from tests.feedback.versions import RIGHT
from tests.sweeps import sweep

R = (5**0.5 - 1) / 2
METHODS = [gv.section, *cases.METHODS.values()]


def random_valley(rng):
    width = 10 ** rng.uniform(-3, 3)
    a = rng.uniform(-100, 100) * width
    x_star = a + width * rng.random()
    sides = [(10 ** rng.uniform(-2, 2), rng.uniform(0.3, 4)) for _ in "lr"]

    def f(x):
        scale, power = sides[x > x_star]
        return scale * abs((x - x_star) / width) ** power

    return f, a, a + width, x_star


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("sign", [1, -1])
def test_on_random_unimodal_functions(method, sign):
    rng = random.Random(1)
    for _ in range(sweep(40, 150)):
        f, a, b, x_star = random_valley(rng)
        counted = Counted(lambda x, f=f: sign * f(x))
        tol = (b - a) * 10 ** rng.uniform(-2 if method is gv.grid else -9, -0.5)
        run = method(counted, a, b, tol=tol, maximize=sign < 0)
        assert [probe.x for probe in run.probes] == counted.calls
        assert run.evaluations == len(counted.calls)
        assert all(a <= x <= b for x in counted.calls)
        assert all(p <= x_star <= q for p, q in run.intervals)
        assert run.intervals[-1][1] - run.intervals[-1][0] <= tol * 1.001
        assert {caution.kind for caution in run.cautions} <= {"boundary"}
        if method is not gv.grid:
            for step in run.steps:
                places = [step.before[0], *(probe.x for probe in step.probes), step.before[1]]
                assert len(places) >= 4 and all(p < q for p, q in pairwise(places))


def test_these_tests_know_every_method_that_a_race_offers():
    with pytest.raises(gv.SearchError) as refusal:
        gv.race(parabola, 3, 5, ["newton"])
    assert set(re.findall(r"'(.+?)'", str(refusal.value))) == {"newton", *cases.METHODS}


def test_golden_pays_for_one_probe_a_step_and_the_survivor_keeps_its_number():
    run = gv.golden(parabola, 3, 5, tol=1e-3)
    assert [len(step.new) for step in run.steps] == [2] + [1] * 15
    assert [[p.number for p in step.probes] for step in run.steps[:3]] == [[1, 2], [2, 3], [4, 2]]
    assert [b - a for a, b in run.intervals] == pytest.approx([2 * R**k for k in range(17)])


def test_golden_is_the_loop_that_a_student_would_write():
    rng, student = random.Random(7), RIGHT["from the survivor"]
    for _ in range(sweep(300, 2000)):
        f, a, b, _ = random_valley(rng)
        tol = (b - a) * 10 ** rng.uniform(-9, -0.5)
        theirs = Counted(f)
        x = student(theirs, a, b, tol)
        run = gv.golden(f, a, b, tol=tol)
        # The student's loop pays for one last probe that it never compares.
        assert [probe.x for probe in run.probes] == theirs.calls[:-1]
        assert run.x == pytest.approx(x, rel=1e-15)


@pytest.mark.parametrize(("reuse", "evaluations"), [(True, 17), (False, 32)])
def test_a_section_at_the_golden_ratio_is_golden(reuse, evaluations):
    run = gv.section(parabola, 3, 5, ratio=R, reuse=reuse, tol=1e-3)
    assert run == gv.golden(parabola, 3, 5, reuse=reuse, tol=1e-3)
    assert run.evaluations == evaluations


def test_a_grid_does_not_pay_again_for_the_ends_that_ftol_read():
    assert gv.grid(parabola, 3, 5, budget=11, ftol=1e-9).evaluations == 11


def test_the_three_lanes_of_the_race():
    runs = [gv.golden(parabola, 3, 5, tol=1e-3, reuse=reuse) for reuse in (True, False)]
    runs.append(gv.trisection(parabola, 3, 5, tol=1e-3))
    assert [run.evaluations for run in runs] == [17, 32, 38]


@pytest.mark.parametrize(("n", "fibonacci"), [(2, 2), (3, 3), (5, 8), (10, 89), (20, 10946)])
def test_fibonacci_comes_within_a_percent_of_its_bound(n, fibonacci):
    run = gv.fibonacci(parabola, 3, 5, budget=n)
    a, b = run.intervals[-1]
    assert run.evaluations == n
    assert 0.999999 <= (b - a) / (2 / fibonacci) <= 1.010001


def test_a_tie_keeps_the_right_part():
    assert gv.golden(lambda x: 0, 0, 1, budget=2).intervals[-1] == pytest.approx((1 - R, 1))


@pytest.mark.parametrize("method", METHODS)
def test_every_method_keeps_the_right_part_on_a_tie(method):
    a, b = method(lambda x: 0, 0, 1, tol=0.1).intervals[-1]
    assert a > 0.8 and b == 1


def test_values_keep_their_sign_when_maximizing():
    run = gv.golden("3 - x^2", -1, 2, maximize=True)
    assert (run.best.value, run.fx) == pytest.approx((3, 3), abs=1e-4)


def test_fx_is_one_call_outside_the_count():
    f = Counted(parabola)
    run = gv.golden(f, 3, 5)
    assert run.fx == run.fx == parabola(run.x)
    assert len(f.calls) == run.evaluations + 1


def test_the_default_tolerance_is_a_thousandth_of_the_width():
    assert gv.golden(abs, -7, 3).intervals == gv.golden(abs, -7, 3, tol=0.01).intervals


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("budget", [3, 4, 7, 12])
def test_a_budget_is_never_exceeded(method, budget):
    # A grid can spend any budget. Another method may stop short by less than a step's cost,
    # and after the first step, a reused probe is no part of that.
    cost = 1 if method is gv.grid else len(method(parabola, 3, 5, tol=0.1).steps[1].new)
    assert budget - cost < method(parabola, 3, 5, budget=budget).evaluations <= budget


def test_ftol_counts_its_end_values_and_can_be_fooled():
    run = gv.golden("x^4 - x", 0, 1, ftol=1e-9)
    assert (len(run.steps), run.evaluations, run.x) == (0, 2, 0.5)


def test_resolution_stops_on_an_interval_that_still_holds_the_minimum():
    rng = random.Random(2)
    for _ in range(300):
        f, a, b, x_star = random_valley(rng)
        step = 10 ** rng.uniform(-5, -1)
        assert gv.golden(gv.rounded(f, step), a, b, resolution=step).lost_at(x_star) is None


def test_one_tie_is_no_stall():
    run = gv.golden("|x|", -1, 1, resolution=1e-6)
    assert run.intervals[-1][1] - run.intervals[-1][0] < 1e-4


def test_two_valleys_are_noticed_when_the_probes_show_them():
    run = gv.golden(gv.noisy(parabola, 0.02, seed=12), 3, 5, tol=0.05)
    assert [caution.kind for caution in run.cautions] == ["not-unimodal"]


def test_floats_that_run_out_end_the_search():
    run = gv.golden("|x - 1e12 - 0.3|", 1e12, 1e12 + 1, tol=1e-9)
    assert "precision" in {caution.kind for caution in run.cautions}
    assert abs(run.x - 1e12 - 0.3) < 1e-3


def test_infinity_is_a_value():
    run = gv.golden(lambda x: math.inf if x < 1.3 else (x - 2) ** 2, 0, 3)
    assert run.x == pytest.approx(2, abs=3e-3)


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        ((abs, 5, 3), {}, "Did you mean a=3, b=5"),
        ((abs, 1, 1), {}, "Both ends are 1"),
        ((abs, 0, math.inf), {}, "right end b must be a finite number"),
        ((abs, "0", 1), {}, "left end a must be a finite number"),
        ((abs, 0, 1), {"tol": 0}, "tol must be positive"),
        ((abs, 0, 1), {"rtol": -1}, "rtol must be positive"),
        ((abs, 0, 1), {"tol": math.nan}, "tol must be a finite"),
        ((abs, 0, 1), {"budget": 1.5}, "budget must be a whole number"),
        ((3.0, 0, 1), {}, r"f, not f\(x\)"),
        ((lambda x: math.nan, 0, 1), {}, "x = 0.38.*NaN"),
        ((lambda x: (-x) ** 0.5, 0, 1), {}, "x = 0.38.*complex"),
        ((lambda x: np.complex128(1j), 0, 1), {}, "complex"),
        ((lambda x: None, 0, 1), {}, "return statement"),
        ((lambda x: np.array([x, x]), 0, 1), {}, "several values"),
    ],
)
def test_bad_input_names_its_cause(arguments, options, words):
    with pytest.raises(gv.SearchError, match=words):
        gv.golden(*arguments, **options)


def test_a_search_that_would_not_end_is_refused():
    with pytest.raises(gv.SearchError, match="10,000 iterations"):
        gv.section(abs, -1, 2, ratio=0.9999)
    with pytest.raises(gv.SearchError, match="limit is 200,001"):
        gv.grid(abs, 0, 1, tol=1e-9)


def test_a_misspelt_option_and_an_inverted_ratio_are_named():
    with pytest.raises(TypeError, match="'maximise'"):
        gv.golden(abs, 0, 1, maximise=True)
    with pytest.raises(gv.SearchError, match="above 0.5 and below 1"):
        gv.section(abs, 0, 1, ratio=0.382)


def test_an_exception_in_f_keeps_its_type_and_gains_the_x():
    with pytest.raises(ZeroDivisionError, match="x = 0.38"):
        gv.golden(lambda x: 1 / 0, 0, 1)


def halving(f, a, b, **options):
    """A method as a contributor adds one. It has three probes, and skips d if c has won."""

    def loop(f, a, b):
        m, fm = (a + b) / 2, None
        while True:
            c, d = (a + m) / 2, (m + b) / 2
            yield a, c, m, d, b
            fm = fm or f(m)
            if (fc := f(c)) < fm:
                b, m, fm = m, c, fc
            elif (fd := f(d)) < fm:
                a, m, fm = m, d, fd
            else:
                a, b = c, d

    driver = Driver(f, a, b, Rules(**options), maximize=False, ties="right", notation=None)
    return driver.run("halving", loop(driver.evaluate, a, b), reuse=True)


def test_a_new_loop_may_leave_a_probe_unevaluated():
    run = halving(lambda x: abs(x - 0.1), 0, 4, steps=2)
    assert [[probe.x for probe in step.probes] for step in run.steps] == [[1, 2], [0.5, 1]]


def test_a_new_loop_of_three_probes_keeps_the_rule_for_a_tie():
    run = halving("(x - 0.35)^2", 0.1, 0.5, steps=1)
    assert run.intervals[-1] == pytest.approx((0.3, 0.5))
