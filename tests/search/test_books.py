"""Other books' conventions: steps, ratio, ties and gap."""

import csv
import io
import math
import random
from fractions import Fraction

import pytest

import goldenviz as gv
from tests import cases
from tests.cases import METHODS, Counted, parabola
from tests.search import by_hand

EVERY_METHOD = [gv.section, *METHODS.values()]


def kinds(run):
    return [caution.kind for caution in run.cautions]


@pytest.mark.parametrize("case", cases.load("books"), ids=cases.name)
def test_a_books_example(case):
    method = getattr(gv, case["method"])
    run = method(cases.python(case["formula"]), case["a"], case["b"], **case["options"])
    a, b = run.intervals[-1]
    found = {
        "steps": len(run.steps),
        "evaluations": run.evaluations,
        "probes": [probe.x for probe in run.probes[: len(case.get("probes", []))]],
        "best": run.best.x,
        "width": b - a,
        "last": [a, b],
    }
    for fact in found.keys() & case.keys():
        assert found[fact] == pytest.approx(case[fact], abs=case["atol"]), fact
    assert set(case.get("headings", [])) <= set(repr(run).splitlines()[0].split())


def random_problem(rng, method):
    """A valley or a hill in fractions, often with a flat floor so that probes tie."""
    a = Fraction(rng.randint(-500, 500), 10)
    width = Fraction(rng.randint(1, 200), 10)
    centre = a + width * Fraction(rng.randint(1, 10**6), 10**6 + 3)
    flat = width * rng.choice([0, 0, Fraction(1, 97), Fraction(3, 11)])
    options = {
        "steps": rng.randint(1, 12),
        "maximize": rng.random() < 0.5,
        "ties": rng.choice(["left", "right"]),
    }
    sign, steepness = -1 if options["maximize"] else 1, Fraction(rng.randint(1, 999), 101)

    def f(x):
        return sign * max(0, centre - flat - x, steepness * (x - centre - flat))

    if method == "golden":
        ratio = rng.choice([None, "0.618", "0.382", "0.62", "0.38", "0.61803", "0.381966"])
        options |= {"ratio": ratio and Fraction(ratio), "reuse": rng.random() < 0.7}
        options["steps"] = rng.randint(1, 25)
    elif method == "section":
        options["ratio"] = Fraction(rng.randint(51, 95), 100)
    elif method != "trisection":
        options["gap"] = rng.choice([None, width / 400, width / 10**5])
    return f, a, a + width, options


@pytest.mark.slow
@pytest.mark.parametrize("method", ["golden", "trisection", "section", "dichotomous", "fibonacci"])
def test_every_mix_of_conventions_agrees_with_exact_arithmetic(method):
    rng, ties_seen, crossings = random.Random(method), 0, 0
    for _ in range(300):
        f, a, b, options = random_problem(rng, method)
        rows, last = by_hand.rows(method, f, a, b, **options)
        counted = Counted(f)
        notation = rng.choice(["ours", "x1x2", "bazaraa", "chapra", "p q r s"])
        run = getattr(gv, method)(counted, a, b, notation=notation, **options)

        _, *table = csv.reader(io.StringIO(run.to_csv()))
        places = [float(cell) for row in table for cell in row[1:5]]
        assert places == pytest.approx([x for row in rows for x in row], abs=1e-10, rel=0)
        assert run.intervals[-1] == pytest.approx(last, abs=1e-10, rel=0)
        reuses = method == "fibonacci" or (method == "golden" and options["reuse"])
        assert len(counted.calls) == run.evaluations == (len(rows) + 1 if reuses else 2 * len(rows))

        crossed = len(rows) < options["steps"]
        assert ("crossed" in kinds(run)) == ("cross" in run.reason) == crossed
        assert "floating" not in run.reason

        sign = -1 if options["maximize"] else 1
        probes = sorted((x for row in rows for x in row[1:3]), reverse=options["ties"] == "right")
        best = min(probes, key=lambda x, f=f, sign=sign: sign * f(x))
        assert run.best.x == pytest.approx(best, abs=1e-10, rel=0)
        answer = best if notation == "chapra" else sum(last) / 2
        assert (run.x, run.fx) == pytest.approx((answer, f(answer)), abs=1e-9, rel=0)

        tied = [f(c) == f(d) for _, c, d, _ in rows]
        lines = repr(run).splitlines()[1 : len(rows) + 1]
        assert [line.endswith("  tie") for line in lines] == tied
        ties_seen += any(tied)
        crossings += crossed
    assert ties_seen > 30 and (crossings > 10) == (method == "golden")


@pytest.mark.parametrize("method", EVERY_METHOD)
def test_a_tie_can_keep_the_left_part(method):
    run = method(lambda x: 0, 0, 1, tol=0.1, ties="left")
    a, b = run.intervals[-1]
    assert a == 0 and b < 0.2 and run.best.x == min(probe.x for probe in run.probes)


@pytest.mark.parametrize("method", [method for method in EVERY_METHOD if method is not gv.grid])
def test_steps_alone_switch_off_the_default_tol_and_with_other_rules_the_first_wins(method):
    assert len(method("|x - 4.1|", 3, 5, steps=25).steps) == 25
    assert method(parabola, 3, 5, steps=25, tol=0.1) == method(parabola, 3, 5, tol=0.1)
    assert method(parabola, 3, 5, steps=25, budget=6) == method(parabola, 3, 5, budget=6)
    assert len(method(parabola, 3, 5, steps=2, tol=0.01, budget=50).steps) == 2


def test_a_grid_given_only_steps_pays_what_golden_would():
    assert [gv.grid(parabola, 3, 5, steps=n).evaluations for n in (1, 2, 8)] == [3, 3, 9]
    assert gv.grid(parabola, 3, 5, steps=2, tol=0.1) == gv.grid(parabola, 3, 5, tol=0.1)


@pytest.mark.parametrize("ratio", [by_hand.GOLDEN, (3 - 5**0.5) / 2])
def test_the_exact_ratio_is_the_default(ratio):
    assert gv.golden(parabola, 3, 5, ratio=ratio) == gv.golden(parabola, 3, 5)


def test_floats_are_still_blamed_when_they_run_out_first():
    run = gv.golden("|x - 1e12 - 0.3|", 1e12, 1e12 + 1, ratio=0.618034, tol=1e-9)
    assert "floating-point" in run.reason and "crossed" not in kinds(run)


def test_a_section_at_a_rounded_golden_ratio_points_to_golden():
    run = gv.section(parabola, 3, 5, ratio=0.618)
    assert run.probes == gv.golden(parabola, 3, 5, ratio=0.618, reuse=False).probes
    assert "gv.golden(f, a, b, ratio=0.618)" in repr(run)
    assert not gv.section(parabola, 3, 5, ratio=0.618, reuse=False).cautions
    assert not gv.section(parabola, 3, 5).cautions
    with pytest.raises(gv.SearchError, match="not 0.382.*gv.golden"):
        gv.section(parabola, 3, 5, ratio=0.382)


@pytest.mark.parametrize("method", [gv.dichotomous, gv.fibonacci])
def test_any_gap_is_refused_or_ends_the_search_within_its_rule(method):
    rng, refused = random.Random(3), 0
    for _ in range(400):
        x_star, gap = rng.random(), 10 ** rng.uniform(-10, 0.3)
        tol = gap * 10 ** rng.uniform(-0.3, 2)
        rule = rng.choice([{}, {"tol": tol}, {"tol": tol}, {"steps": rng.randint(1, 70)}])
        try:
            run = method(lambda x, x_star=x_star: abs(x - x_star), 0, 1, gap=gap, **rule)
        except gv.SearchError as error:
            assert "gap" in str(error)
            # A gap of a third of tol always has room.
            assert gap < 2e-9 or gap >= 0.5 or "steps" in rule or (rule and tol < 3 * gap)
            refused += 1
            continue
        a, b = run.intervals[-1]
        assert run.lost_at(x_star) is None and "floating" not in run.reason
        assert "steps" in rule or b - a <= rule.get("tol", max(0.001, 3 * gap))
        if run.steps and (method is gv.dichotomous or "planned" in run.reason):
            c, d = run.steps[-1].probes
            assert d.x - c.x == pytest.approx(gap, rel=1e-4)
    assert 20 < refused < 200


@pytest.mark.parametrize("rule", [{"rtol": 1e-9}, {"ftol": 1e-30}, {"steps": 10_000}])
def test_a_rule_that_the_gap_puts_out_of_reach_does_not_keep_the_search_going(rule):
    run = gv.dichotomous(math.exp, 0, 1, gap=0.001, **rule)
    assert len(run.steps) < 70 and "gap = 0.001" in run.reason


@pytest.mark.parametrize(
    ("method", "options", "words"),
    [
        (gv.golden, {"steps": 0}, "steps must be a whole number from 1"),
        (gv.grid, {"steps": 2.5}, "steps must be a whole number"),
        (gv.golden, {"ties": "Left"}, "'left' or 'right'"),
        (gv.trisection, {"ties": None}, "'left' or 'right'"),
        (gv.golden, {"ratio": 0.6}, "gv.section"),
        (gv.golden, {"ratio": 0.25}, "gv.section"),
        (gv.golden, {"ratio": 1.618}, "1.618, give 0.618"),
        (gv.golden, {"ratio": -0.618}, "such as 0.618 or 0.382"),
        (gv.golden, {"ratio": "0.618"}, "ratio must be a finite number"),
        (gv.dichotomous, {"gap": 0}, "gap must be positive"),
        (gv.dichotomous, {"gap": 2}, "doesn't fit in a width of 2"),
        (gv.dichotomous, {"gap": 0.1, "tol": 0.1}, "can't shrink to tol = 0.1"),
        (gv.dichotomous, {"gap": 1e-20}, "at least [1-9]e-09"),
        (gv.fibonacci, {"gap": 0.1, "tol": 0.05}, "can't shrink to tol = 0.05"),
        (gv.fibonacci, {"gap": 0.25, "steps": 4}, "4 iterations, and leaves only 0.25"),
        (gv.fibonacci, {"gap": 0.01, "steps": 10_000}, "Give a smaller gap"),
    ],
)
def test_a_bad_convention_is_named_before_f_is_called(method, options, words):
    f = Counted(parabola)
    with pytest.raises(gv.SearchError, match=words):
        method(f, 3, 5, **options)
    assert not f.calls


@pytest.mark.parametrize("reuse", [True, False])
@pytest.mark.parametrize("ratio", [None, 0.618])
@pytest.mark.parametrize("decimals", [0, 2, 4])
def test_work_on_paper_keeps_to_its_decimals_and_says_when_they_run_out(decimals, ratio, reuse):
    run = gv.golden("|x - 41.3|", 0, 100, ratio=ratio, decimals=decimals, reuse=reuse, tol=1e-9)
    assert all(x == round(x, decimals) for x in [run.x, *(probe.x for probe in run.probes)])
    assert run.evaluations == (len(run.steps) + 1 if reuse else 2 * len(run.steps))
    assert run.lost_at(41.3) is None
    assert "would meet, when rounded" in run.reason or "would cross" in run.reason
