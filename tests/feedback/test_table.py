"""The table checker's verdicts, and the picture under them."""

import math

import pytest
from bs4 import BeautifulSoup

import goldenviz as gv
from tests.cases import HOSTILE, Counted, load, name, python
from tests.films import film_of

CASES = {case["name"]: case for case in load("tables") + load("homework")}
F = "2x + 11/x"
RIGHT = """step,a,c,d,b,f(c),f(d)
1,1.0000,1.7640,2.2360,3.0000,9.7638,9.3915
2,1.7640,2.2360,2.5278,3.0000,9.3915,9.4072
3,1.7640,2.0558,2.2360,2.5278,9.4623,9.3915
"""


def check_case(case):
    f = python(case["formula"])
    return gv.check_table(case["table"], f, case.get("a"), case.get("b"), case["maximize"])


def headline(result):
    return repr(result).splitlines()[0]


def as_shown(result):
    """The table that a notebook shows with the verdict."""
    bundle = result._repr_mimebundle_()
    html = (bundle[0] if isinstance(bundle, tuple) else bundle)["text/html"]
    return BeautifulSoup(html, "html.parser").table


def as_typed(run):
    """A run's numbers, with nothing to say where they came from."""
    lines = ["a c d b f(c) f(d)"]
    for step in run.steps:
        (a, b), (c, d) = step.before, step.probes
        lines.append(" ".join(f"{x:.4f}" for x in (a, c.x, d.x, b, c.value, d.value)))
    return "\n".join(lines)


def with_column(heading, cells):
    return "\n".join(map(",".join, zip(RIGHT.splitlines(), [heading, *cells], strict=True)))


@pytest.mark.parametrize("case", CASES.values(), ids=name)
def test_tables_as_students_bring_them(case):
    try:
        result = check_case(case)
    except gv.SearchError:
        assert case.get("or_refused")
        return
    assert (result.passed, result.row) == (case.get("passed", not case["row"]), case["row"]), result
    assert case.get("names", "") in headline(result)
    assert ("✓" in repr(result)) == result.passed


def test_the_verdict_gives_the_heading_and_the_cell_as_they_were_typed():
    result = check_case(CASES["spreadsheet_wrong_side"])
    assert all(word in headline(result) for word in ("xl", "0.9443", "1,5279"))
    assert "other subinterval" in repr(result)


def test_the_table_is_shown_as_it_was_read():
    table = as_shown(check_case(CASES["slip_in_an_ends_value"]))
    headings, meanings, *rows = ([cell.text for cell in row] for row in table.find_all("tr"))
    meaning = dict(zip(headings, meanings, strict=True))
    assert "right probe" in meaning["x1"] and "distance" in meaning["d"]
    assert [(i, j) for i, row in enumerate(rows) for j, x in enumerate(row) if "✗" in x] == [
        (0, headings.index("f(xu)"))
    ]


def test_a_whole_column_of_wrong_numbers_is_judged_by_its_heading():
    result = gv.check_table(with_column("width", ["7.1000", "7.2000", "7.3000"]), F)
    assert result.row == 1 and "width" in headline(result) and "2.0000" in headline(result)


def test_a_column_that_nothing_accounts_for_gets_no_tick_until_it_is_ignored():
    table = with_column("seconds", ["17.5", "8.75", "5.83"])
    result = gv.check_table(table, F)
    assert (result.passed, result.row) == (False, None)
    assert "seconds" in repr(result).split("\n\n")[0] and "✓" not in repr(result)
    assert gv.check_table(table, F, columns=["step", *"acdb", "f(c)", "f(d)", None]).passed


def test_the_part_cut_off_is_right_only_under_a_heading_that_says_so():
    parts = ["[1.0000, 1.7640]", "[2.5278, 3.0000]", "[1.7640, 2.0558]"]
    assert gv.check_table(with_column("Discarded", parts), F, 1, 3).passed
    assert not gv.check_table(with_column("Kept", parts), F, 1, 3).passed


def test_columns_overrides_the_headings_and_the_numbers():
    table = RIGHT.replace("step,a,c,d,b", "step,width,xu,xl,mid")
    assert gv.check_table(table, F, 1, 3, columns=["step", *"acdb", "f(c)", "f(d)"]).passed
    assert gv.check_table(RIGHT, F, 1, 3, columns=["step", *"acdb", "f(d)", "f(c)"]).row == 1


@pytest.mark.parametrize("columns", [["a", "b"], "acdb", [*"acdb", "x", None, None], [None] * 7])
def test_columns_that_cannot_be_meant(columns):
    with pytest.raises(gv.SearchError, match="columns"):
        gv.check_table(RIGHT, F, columns=columns)


@pytest.mark.parametrize("table", [RIGHT, RIGHT + "4,2.0558,,,2.5278,,", "1.764 2.236 2.528 2.056"])
def test_steps_requires_so_many_rows(table):
    assert gv.check_table(table, F, 1, 3, steps=3).passed
    result = gv.check_table(table, F, 1, 3, steps=4)
    assert not result.passed and "4" in headline(result)


@pytest.mark.parametrize(
    ("line", "is_right"),
    [
        ("Final interval: [2.0558, 2.5278]", True),
        ("Final interval: [2.0558, 2.2360]", False),
        ("Final interval: [1, 3]", False),
        ("x* = (2.0558 + 2.5278)/2 = 2.2918", True),
        ("x* = (2.0558 + 2.5278)/2 = 2.3918", False),
        ("The minimum is near x = 2.24, where f = 9.39.", True),
        ("The minimum is near x = 2.24, where f = 9.93.", False),
        ("x* = 9.3915", False),
        ("x* = 2.2360, f(x*) = 9.3915", True),
        ("x* = 2.2360\nf(x*) = 9.4623", False),
        ("x* = 2.2918, f(x*) = 9.3915", False),
        ("The minimum point is (2.2360, 9.3915)", True),
        ("The minimum point is (2.2360, 9.4623)", False),
        ("It lies between 2.0558 and 2.5278.", True),
        ("It lies between 2.0558 and 2.2360.", False),
        ("2.0558 < x* < 2.5278", True),
        ("Final interval,2.0558,2.5278", True),
        ("Final interval,2.0558,2.2360", False),
        ("Final length = 0.4720", True),
        ("Final length = 0.2360", False),
        ("3 iterations, 4 function evaluations", True),
        ("4 iterations, 3 function evaluations", False),
        ("Answer: 2.5278", False),
        ("Evaluations of f: 4", True),
        ("Evaluations of f: 5", False),
        ("Stopped after 3 steps, as the width 0.472 is below tol = 0.5", True),
    ],
)
def test_a_line_under_the_table(line, is_right):
    result = gv.check_table(RIGHT + line, F, 1, 3)
    assert (result.passed, result.row) == (is_right, None), result


@pytest.mark.parametrize("decimals", range(1, 9))
def test_right_work_passes_at_any_number_of_decimals_and_says_how_many(decimals):
    rows = [["a", "c", "d", "b", "f(c)", "f(d)"]]
    for step in gv.golden(F, 1, 3, steps=12).steps:
        (a, b), (c, d) = step.before, step.probes
        rows.append([f"{x:.{decimals}f}" for x in (a, c.x, d.x, b, c.value, d.value)])
    result = gv.check_table(rows, F, 1, 3)
    assert (result.passed, result.method) == (True, "golden"), result
    assert f"{decimals} decimal" in repr(result)


@pytest.mark.parametrize(
    ("run", "f", "row", "words"),
    [
        (gv.golden(F, 1, 3, steps=4, maximize=True), F, 2, "right for a maximum"),
        (gv.section(F, 1, 3, steps=4, ratio=0.681), F, 1, "0.618"),
        (gv.section(F, 1, 3, steps=4, ratio=0.6), F, 1, "0.618"),
        (gv.golden("cos(pi x/180)", 2, 4, steps=4), math.cos, 1, "radians"),
        (gv.golden("-(2x + 11/x)", 1, 3, steps=4), F, 1, "f(c) should be 9.76"),
    ],
    ids=range(5),
)
def test_one_misunderstanding_behind_a_whole_table(run, f, row, words):
    result = gv.check_table(as_typed(run), f)
    assert result.row == row and words in repr(result), result


@pytest.mark.parametrize("method", [gv.trisection, gv.dichotomous, gv.fibonacci])
def test_a_students_table_of_another_method_says_which(method):
    run = method(F, 1, 3, steps=4)
    result = gv.check_table(as_typed(run), F)
    assert result.passed and result.method == run.method and run.method in headline(result), result


def test_the_given_ends_are_part_of_the_problem():
    assert gv.check_table(RIGHT, F, 1, 3).passed
    result = gv.check_table(RIGHT, F, 1, 4)
    assert result.row == 1 and "b should be 4.0000" in headline(result)


def test_a_table_may_start_after_the_first_cut():
    head, _, *rows = RIGHT.splitlines()
    result = gv.check_table("\n".join([head, *rows]), F, 1, 3)
    assert result.passed and "after the first iteration" in repr(result)


@pytest.mark.parametrize("places", ["0.00 0.24 0.38 0.62", "0.38 0.62 0.76 1.00"])
def test_values_that_print_alike_allow_either_part(places):
    table = f"a c d b fc fd\n0.00 0.38 0.62 1.00 0.00 0.00\n{places} 0.00 0.00"
    assert gv.check_table(table, "(x - 0.45)^2 / 100").passed


def test_only_a_tie_allows_the_middle_part():
    table = "a c d b\n0.000 1.528 2.472 4.000\n1.528 1.889 2.111 2.472"
    assert gv.check_table(table, "(x - 2)^2").passed
    assert gv.check_table(table, "(x - 1.9)^2").row == 2


def test_with_no_values_shown_only_a_close_call_allows_either_part():
    table = "a c d b\n0.000 0.382 0.618 1.000\n0.382 0.618 0.764 1.000"
    assert gv.check_table(table, "(x - 0.4995)^2").passed
    assert gv.check_table(table, "(x - 0.45)^2").row == 2
    assert gv.check_table(table, "(x - 0.45)^2 / 10^6").row == 2


def test_where_f_has_no_value_there_is_no_verdict():
    with pytest.raises(ZeroDivisionError):
        gv.check_table("a c d b\n0.000 0.382 0.618 1.000", lambda x: 1 / 0)


@pytest.mark.parametrize("reuse", [True, False])
def test_a_list_of_probes(reuse):
    probes = [round(probe.x, 4) for probe in gv.golden(F, 1, 3, steps=6, reuse=reuse).probes]
    assert gv.check_table(probes, F, 1, 3).passed
    assert gv.check_table(str(probes), F, 1, 3).passed
    for i in range(len(probes)):
        moved = [*probes[:i], probes[i] + 0.0163, *probes[i + 1 :]]
        assert gv.check_table(moved, F, 1, 3).row == i + 1


def test_a_probe_in_the_wrong_part():
    result = gv.check_table([1.7639, 2.2361, 1.4721, 1.9443], F, 1, 3)
    assert result.row == 3 and "other subinterval" in repr(result)


def test_f_is_called_about_three_times_for_each_probe():
    f = Counted(python("2*x + 11/x"))
    assert gv.check_table(RIGHT, f, 1, 3, fog=True).passed
    assert len(f.calls) <= 3 * 4


def test_a_mystery_is_not_read_and_its_values_are_not_vouched_for():
    valley = gv.mystery(3)
    table = as_typed(gv.golden(valley, 0, 100, budget=6))
    result = gv.check_table(table, valley)
    assert result.passed and "your own values" in headline(result)
    assert gv.check_table(table, valley, maximize=True).row == 2
    with pytest.raises(gv.SearchError, match="or an instrument"):
        gv.check_table([38.2, 61.8, 23.6], valley, 0, 100)
    assert valley.remaining == 6
    valley.reveal()
    assert "your own values" not in headline(gv.check_table(table, valley))


def test_an_instrument_is_not_read_even_through_a_wrapper():
    meter = gv.noisy(F, scale=0.05)
    table = as_typed(gv.golden(lambda x: -meter(x), 1, 3, steps=5, maximize=True))
    result = gv.check_table(table, lambda x: -meter(x), maximize=True)
    assert result.passed and "your own values" in headline(result)
    with pytest.raises(gv.SearchError, match="or an instrument"):
        gv.check_table([1.764, 2.236, 2.528], lambda x: -meter(x), 1, 3)
    assert meter.readings == 6


def test_the_film_opens_at_the_cut_that_went_wrong_and_shows_the_right_one():
    film = film_of(check_case(CASES["spreadsheet_wrong_side"]))
    assert film.sliders[0].labels[film.start] == "iteration 3: discard"
    assert "[0.9443, 1.8885]" in film.frames[film.start].caption


def test_a_students_text_stays_text(tmp_path):
    table = RIGHT.replace(",", "\t").replace("f(d)", "f(<i>)").replace("\td\t", "\t<i>\t")
    table = table.replace("step", HOSTILE).replace("9.4072", "9.5072<u>")
    result = gv.check_table(table, F)
    assert "f(<i>)" in headline(result)
    assert {tag.name for tag in as_shown(result).find_all()} == {"tr", "th", "td"}
    page = result.save(tmp_path / "table.html").read_text("utf-8")
    assert "<i>" not in page and "<img" not in page


PROBES_ONLY = """x1 f1 x2 f2
1.7640 9.7638 2.2360 9.3915
2.2360 9.3915 2.5278 9.4072
2.0558 9.4623 2.2360 9.3915
"""
ENDS_AFTER = """k,a_k,b_k,f(a_k),f(b_k),new interval
1,1.7640,2.2360,9.7638,9.3915,"[1.7640, 3.0000]"
2,2.2360,2.5278,9.3915,9.4072,"[1.7640, 2.5278]"
"""


@pytest.mark.parametrize("table", [PROBES_ONLY, ENDS_AFTER])
def test_a_first_interval_that_is_left_out_comes_from_the_probes(table):
    result = gv.check_table(table, F)
    assert result.passed and "[1, 3]" in repr(result), result


def test_an_early_slip_is_not_blamed_on_ends_that_were_worked_out():
    table = PROBES_ONLY.replace("1.7640 9.7638", "1.7500 9.7857")
    with pytest.raises(gv.SearchError, match="a and b"):
        gv.check_table(table, F)
    assert "Row 1: x1 should be 1.76" in headline(gv.check_table(table, F, 1, 3))


def test_a_wrong_interval_is_blamed_in_the_row_that_has_it():
    result = gv.check_table(ENDS_AFTER.replace("2.5278]", "2.5728]"), F, 1, 3)
    assert result.row == 2 and "2.5278" in headline(result), result


@pytest.mark.parametrize(
    "line", ["{} {}", "[{}, {}]", "({}, {})", "a = {}, b = {}", "[a, b] = [{}, {}]"]
)
def test_a_loop_that_prints_its_intervals(line):
    intervals = gv.golden(F, 1, 3, steps=5).intervals
    table = "\n".join(line.format(*ends) for ends in intervals)
    assert gv.check_table(table, F).passed
    assert gv.check_table(table, F, maximize=True).row == 2
    assert gv.check_table(table.split("\n", 1)[1], F, 1, 3).passed


NEGATED = """a b x1 x2 −f(x1) −f(x2)
0.000 3.000 1.146 1.854 −1.985 −1.560
0.000 1.854 0.708 1.146 −1.929 −1.985
0.708 1.854 1.146 1.416 −1.985 −1.885
"""


@pytest.mark.parametrize(
    ("answer", "is_right"),
    [("max f = 1.985", True), ("min −f = −1.985", True), ("max f = −1.985", False)],
)
def test_a_maximum_under_values_of_minus_f_has_its_sign_back(answer, is_right):
    result = gv.check_table(NEGATED + answer, "sqrt(x)(3 - x)", 0, 3, maximize=True)
    assert result.passed == is_right, result
    assert is_right or "where f = 1.985" in repr(result)


def test_rows_numbered_from_2_may_start_on_the_given_interval():
    table = RIGHT.replace("\n3,", "\n4,").replace("\n2,", "\n3,").replace("\n1,", "\n2,")
    assert gv.check_table(table, F, 1, 3).passed


def test_the_number_that_nothing_accounts_for_is_named():
    result = gv.check_table(RIGHT + "x = 2.236, which is 59.7 inches", F)
    assert not result.passed and headline(result).count("59.7") == 2


def test_a_slip_among_bare_intervals_is_not_blamed_on_the_given_start():
    table = "a b mid L\n0 4 2 4\n0 2.47 1.23 2.47\n0 1.37 0.76 1.52\n0.58 1.52 1.05 0.94"
    assert gv.check_table(table, "(x - 1)^2", 0, 4).row == 3


@pytest.mark.parametrize(
    ("answer", "is_right"), [("[0, 1.854]", True), ("[1.146, 3]", True), ("[0, 1.146]", False)]
)
def test_after_a_tie_in_the_last_row_the_answer_may_make_either_cut(answer, is_right):
    table = f"a c d b f(c) f(d)\n0 1.146 1.854 3 0.13 0.13\nFinal interval: {answer}"
    result = gv.check_table(table, "(x - 1.501)^2", 0, 3)
    assert result.passed == is_right, result
    assert not is_right or "points to 3 decimals" in repr(result)


def test_a_small_value_with_one_digit_keeps_its_decimals_beside_exponents():
    table = "a c d b fc fd\n0 0.3820 0.6180 1 0.0003 0.0475\n0 0.2361 0.3820 0.6180 0.0269 3.24e-04"
    assert gv.check_table(table, "(x - 0.4)^2", 0, 1).passed


def test_an_end_that_rises_by_one_is_not_taken_for_the_step():
    table = "-3.000 -2.000 -1.000 0.000\n-2.000 -1.333 -0.667 0.000"
    result = gv.check_table(table, "(x + 0.9)^2", -3, 0)
    assert (result.passed, result.method) == (True, "trisection"), result
