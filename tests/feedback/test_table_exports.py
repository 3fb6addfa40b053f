"""Every table that the package prints passes, and no longer passes once a probe is moved."""

import csv
import random

import pytest

import goldenviz as gv
from tests.commands import goldenviz
from tests.feedback.exported import EXPORTS, as_copied
from tests.feedback.students import SHAPES

# Each is a search, its options, and the method that its table should be read as.
SEARCHES = [
    (gv.golden, {}, "golden"),
    (gv.golden, {"reuse": False}, "golden"),
    (gv.golden, {"ratio": 0.618}, "golden"),
    (gv.golden, {"ratio": 0.62}, "golden"),
    (gv.trisection, {}, "trisection"),
    (gv.dichotomous, {}, "dichotomous"),
    (gv.dichotomous, {"gap": 1e-3}, "dichotomous"),
    (gv.fibonacci, {}, "Fibonacci"),
    (gv.fibonacci, {"gap": 1e-4}, "Fibonacci"),
]
STARTS = [(0, 1), (3, 2), (-1, 2), (0, 100), (1e6, 5), (0, 1e-7), (-3e9, 8e9), (1e-12, 3e-12)]


def random_run(rng, search, options, steps):
    a, width = rng.choice(STARTS)
    floor = a + width * rng.choice([0.5, rng.random(), rng.random()])  # the middle gives ties
    maximize = rng.random() < 0.3
    shape, size = rng.choice(SHAPES), rng.choice([1, 1e-9, 1e12]) * (-1 if maximize else 1)
    if "gap" in options:
        options = {"gap": options["gap"] * width}
    return search(
        lambda x: size * shape((x - floor) / width),
        a,
        a + width,
        steps=steps,
        maximize=maximize,
        ties=rng.choice(["left", "right"]),
        notation=rng.choice(
            ["ours", "x1x2", "bazaraa", "lo, p, q, hi"] + ["chapra"] * (not options)
        ),
        **options,
    )


def check(text, run):
    return gv.check_table(text, run.f, *run.intervals[0], run.maximize, steps=len(run.steps))


@pytest.mark.sample(15)
@pytest.mark.parametrize("export", EXPORTS)
@pytest.mark.parametrize(("search", "options", "method"), SEARCHES)
def test_each_method_in_each_form(search, options, method, export):
    rng = random.Random(f"{method} {options} {export}")
    run = random_run(rng, search, options, rng.choice([2, 3, 5, 9]))
    result = check(EXPORTS[export](run), run)
    assert (result.passed, result.method) == (True, method), result
    assert ("not golden-section" in repr(result)) == (method != "golden")


@pytest.mark.slow
@pytest.mark.parametrize("export", ["csv", "markdown", "latex"])
def test_a_long_table(export):
    """In LaTeX it is cut both across and down."""
    run = gv.golden("abs(x - 4.1)", 3, 5, steps=65, notation="chapra")
    assert check(EXPORTS[export](run), run).passed


def test_rows_that_the_screen_leaves_out_are_asked_for():
    run = gv.golden("(x - 4.1)^2 + 1", 3, 5, steps=65)
    with pytest.raises(gv.SearchError, match="left out"):
        check(repr(run), run)


@pytest.mark.sample(10)
@pytest.mark.parametrize("seed", range(30))
def test_a_moved_probe_is_not_taken_for_another_method(seed):
    rng = random.Random(seed)
    run = gv.golden(lambda x: (x - 0.3) ** 2, 0, 1, steps=rng.choice([1, 2, 3, 14]))
    head, *rows = csv.reader(run.to_csv().splitlines())
    a, b = run.steps[-1].before
    share = rng.choice([1 / 3, 0.375, 0.4, 0.495])  # where another method would put it
    role, x = rng.choice([("c", a + share * (b - a)), ("d", b - share * (b - a))])
    rows[-1][head.index(role)] = f"{x:.12f}"
    rows[-1][head.index(f"f({role})")] = repr(run.f(x))
    result = check([head, *rows], run)
    assert (result.row, result.method) == (len(rows), "golden"), result


def test_a_slip_in_another_methods_table_is_judged_by_that_method():
    run = gv.trisection("(x - 4.1)^2", 3, 5, steps=4)
    result = check(repr(run).replace("4.5556", "4.5656", 1), run)
    assert (result.row, result.method) == (2, "trisection"), result


@pytest.mark.parametrize("export", EXPORTS)
@pytest.mark.parametrize(("f", "budget"), [("(x - 4.1)^2", 11), ("x", 8), ("(x - 4.1)^2", 1200)])
def test_a_grid_is_checked_as_far_as_its_row_goes(f, budget, export):
    run = gv.grid(f, 3, 5, budget=budget)
    result = check(EXPORTS[export](run), run)
    assert (result.passed, result.method) == (True, "grid"), result


def test_a_grid_with_other_ends_or_another_width():
    run = gv.grid("(x - 4.1)^2", 3, 5, budget=11)
    assert gv.check_table(run.to_csv(), run.f, 3, 6).row == 1
    assert not check(repr(run).replace(" 11", " 15"), run).passed


@pytest.mark.parametrize("export", ["repr", "csv", "html table"])
@pytest.mark.parametrize("decimals", [2, 3, 4, 6])
def test_a_run_that_worked_to_some_decimals(decimals, export):
    run = gv.golden("x^2/10 - 2 sin x", 0, 4, ratio=0.618, decimals=decimals, steps=3 * decimals)
    result = check(EXPORTS[export](run), run)
    assert (result.passed, result.method) == (True, "golden"), result


@pytest.mark.slow
@pytest.mark.parametrize("notation", ["ours", "bazaraa", "chapra"])
def test_each_problem_of_a_key(notation, tmp_path):
    goldenviz(
        "sheet", tmp_path, "--seed=0", "-n", "4", "--notation", notation, "--mysteries", "ann", "7"
    )
    page = as_copied((tmp_path / "key.html").read_text("utf-8"))
    with (tmp_path / "key.csv").open(encoding="utf-8-sig") as file:
        firsts = [row for row in csv.DictReader(file) if row["step"] == "1"]
    assert len(firsts) == 4
    for number, row in enumerate(firsts, 1):
        for key in (tmp_path / "key.csv", page):
            result = gv.check_table(key, row["f(x)"], maximize=row["goal"] == "maximize")
            assert result.passed and f"number {number} " in repr(result)
    with pytest.raises(gv.SearchError, match="holds 4 tables, and none"):
        gv.check_table(page, "sin(x)")


@pytest.mark.parametrize("steps", [2, 8])
def test_a_table_for_the_other_goal_is_told_so_before_any_number_is_blamed(steps):
    run = gv.golden("2 sin x - x^2/10", 0, 4, maximize=True, steps=steps, notation="chapra")
    result = gv.check_table(repr(run), run.f, 0, 4)
    assert not result.passed and "right for a maximum" in repr(result).splitlines()[0]


def test_a_table_from_an_earlier_release_with_its_summary_wrapped():
    run = gv.golden("(x - 4.1)^2", 3, 5, tol=1e-6)
    tables, _ = run.to_latex().replace("iteration &", "step &").split("golden: ")
    summary = (
        "golden: 31 steps, 32 evaluations. The minimum is placed in [4.09999964, 4.10000031], "
        "midpoint 4.09999998, where f = 6.09e-16 (one more call, not counted). "
        "Stopped because the width is within tol =\n1e-06."
    )
    assert check(tables + summary, run).passed
    assert not check(tables + summary.replace("4.09999998", "4.0999"), run).passed


@pytest.mark.parametrize("tol", [1e-4, pytest.param(1e-8, id="with a caution")])
def test_a_latex_table_that_is_split_by_rows_and_by_columns(tol):
    run = gv.golden("x^2/10 - 2 sin x", 0, 4, tol=tol)
    assert run.to_latex().count(r"\begin{tabular}") >= 4 and bool(run.cautions) == (tol < 1e-7)
    assert check(run.to_latex(), run).passed
