"""The table checker's verdicts, their causes, and the film under them."""

import math

import pytest

import goldenviz as gv
from tests.cases import HOSTILE, load, name, python
from tests.films import film_of

CASES = {case["name"]: case for case in load("tables")}
F = "2x + 11/x"
RIGHT = """step,a,c,d,b,f(c),f(d)
1,1.0000,1.7640,2.2360,3.0000,9.7638,9.3915
2,1.7640,2.2360,2.5278,3.0000,9.3915,9.4072
3,1.7640,2.0558,2.2360,2.5278,9.4623,9.3915
"""


def check_case(case):
    f = python(case["formula"])
    return gv.check_table(case["table"], f, case.get("a"), case.get("b"), case["maximize"])


def as_typed(run):
    """A run's numbers, with nothing to say where they came from."""
    lines = ["a c d b f(c) f(d)"]
    for step in run.steps:
        (a, b), (c, d) = step.before, step.probes
        lines.append(" ".join(f"{x:.4f}" for x in (a, c.x, d.x, b, c.value, d.value)))
    return "\n".join(lines)


@pytest.mark.parametrize("case", CASES.values(), ids=name)
def test_tables_as_students_bring_them(case):
    result = check_case(case)
    assert (result.passed, result.row) == (case["row"] is None, case["row"]), result


def test_the_verdict_gives_the_heading_and_the_cell_as_they_were_typed():
    headline, words = repr(check_case(CASES["spreadsheet_wrong_side"])).split("\n")
    assert headline == "✗ Row 4: xl should be 0,9443, not 1,5279."
    assert "f(x2) = 1,7647 is above f(x1) = 1,5433" in words and "other part" in words


@pytest.mark.parametrize(
    ("right", "wrong", "row", "words"),
    [
        ("2.5278,3.0000,9.3915", "2.5278,3.0000,9.7638", 2, "Yours is the f(c) of row 1."),
        ("9.4623", "-9.4623", 3, "with the opposite sign"),
        ("2.2360,2.5278,3", "2.2360,3.0000,3", 2, "the width of row 1"),
        ("2.0558", "0.2918", 3, "without that end added"),
        ("2,1.7640,2.2360", "2,1.7640,1.7640", 2, "That probe survives"),
    ],
)
def test_a_cause_is_named_where_it_gives_the_number(right, wrong, row, words):
    result = gv.check_table(RIGHT.replace(right, wrong), F)
    assert result.row == row and words in repr(result), result


def test_no_cause_is_named_for_a_number_that_none_gives():
    assert "Yours" not in repr(check_case(CASES["wrong_value"]))


def test_a_second_slip_is_pointed_to():
    result = gv.check_table(RIGHT.replace("9.7638", "9.8638").replace("9.4623", "9.5623"), F)
    assert result.row == 1 and "next slip is in row 3" in repr(result)


@pytest.mark.parametrize(
    ("run", "f", "row", "words"),
    [
        (gv.golden(F, 1, 3, steps=4, maximize=True), F, 2, "right for a maximum"),
        (gv.section(F, 1, 3, steps=4, ratio=0.681), F, 1, "a ratio of 0.681"),
        (gv.golden("x - 3 log10(x)", 1, 4, steps=4), "x - 3 ln(x)", 1, "log10 for ln"),
        (gv.golden("x^2 - sin(pi x/180)", 0, 2, steps=4), "x^2 - sin(x)", 1, "in degrees"),
        (gv.golden("cos(pi x/180)", 2, 4, steps=4), math.cos, 1, "in degrees"),
        (gv.golden(F, 1, 3, steps=4), "x^2", 1, "None of your values"),
    ],
    ids=range(6),
)
def test_one_misunderstanding_behind_a_whole_table(run, f, row, words):
    result = gv.check_table(as_typed(run), f)
    assert result.row == row and words in repr(result), result


@pytest.mark.parametrize("method", [gv.trisection, gv.dichotomous, gv.fibonacci])
def test_a_students_table_of_another_method_says_which(method):
    run = method(F, 1, 3, steps=4)
    result = gv.check_table(as_typed(run), F)
    assert result.passed and result.method == run.method and run.method in repr(result)


def test_the_given_ends_are_checked():
    assert gv.check_table(RIGHT, F, 1, 3).passed
    assert "Row 1: b should be 4.0000, not 3.0000" in repr(gv.check_table(RIGHT, F, 1, 4))


def test_a_table_may_start_after_the_first_cut():
    head, _, *rows = RIGHT.splitlines()
    result = gv.check_table("\n".join([head, *rows]), F, 1, 3)
    assert result.passed and "after the first cut" in repr(result)


@pytest.mark.parametrize("places", ["0.00 0.24 0.38 0.62", "0.38 0.62 0.76 1.00"])
def test_values_that_print_alike_allow_either_part(places):
    table = f"a c d b fc fd\n0.00 0.38 0.62 1.00 0.00 0.00\n{places} 0.00 0.00"
    assert gv.check_table(table, "(x - 0.45)^2 / 100").passed


def test_with_no_values_shown_only_a_close_call_allows_either_part():
    table = "a c d b\n0.000 0.382 0.618 1.000\n0.382 0.618 0.764 1.000"
    assert gv.check_table(table, "(x - 0.4995)^2").passed
    assert gv.check_table(table, "(x - 0.45)^2").row == 2
    assert gv.check_table(table, "(x - 0.45)^2 / 10^6").row == 2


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
    assert result.row == 3 and "other part" in repr(result) and "only slip" in repr(result)


def test_a_mystery_is_not_read_and_its_values_are_not_vouched_for():
    valley = gv.mystery(3)
    table = as_typed(gv.golden(valley, 0, 100, budget=6))
    result = gv.check_table(table, valley)
    assert result.passed and "Not checked: f(c), f(d)." in repr(result)
    assert gv.check_table(table, valley, maximize=True).row == 2
    with pytest.raises(gv.SearchError, match="mystery or an instrument"):
        gv.check_table([38.2, 61.8, 23.6], valley, 0, 100)
    assert valley.remaining == 6
    valley.reveal()
    assert "Not checked" not in repr(gv.check_table(table, valley))


def test_an_instrument_is_not_read_even_through_a_wrapper():
    meter = gv.noisy(F, scale=0.05)
    table = as_typed(gv.golden(lambda x: -meter(x), 1, 3, steps=5, maximize=True))
    result = gv.check_table(table, lambda x: -meter(x), maximize=True)
    assert result.passed and "your own values" in repr(result) and meter.readings == 6


def test_the_film_opens_at_the_wrong_row_and_plays_the_students_cut():
    film = film_of(check_case(CASES["spreadsheet_wrong_side"]))
    assert film.sliders[0].labels[film.start] == "row 4: compare"
    cut = film.frames[film.start - 1]
    assert "You go on with [1,5279; 2,4721]. ✗ That is the wrong part." in cut.caption
    place = {text.words: text.x for text in cut.panels[1].of_kind("text")}
    assert place["survives"] == pytest.approx(place["x1"], abs=5)  # though x2 reads better


def test_a_heading_stays_text(tmp_path):
    table = RIGHT.replace(",", "\t").replace("f(d)", "f(<i>)").replace("\td\t", "\t<i>\t")
    table = table.replace("step", HOSTILE).replace("9.4072", "9.5072")
    result = gv.check_table(table, F)
    assert "f(<i>) should be" in repr(result)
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


def test_a_first_interval_that_is_left_out_comes_from_the_probes():
    for table, rows in ((PROBES_ONLY, 3), (ENDS_AFTER, 2)):
        words = repr(gv.check_table(table, F))
        assert f"We checked {rows} rows" in words and "in [1, 3]" in words, words
        assert "We worked out the first interval" in words


def test_an_early_slip_is_not_blamed_on_ends_that_were_worked_out():
    table = PROBES_ONLY.replace("1.7640 9.7638", "1.7500 9.7857")
    with pytest.raises(gv.SearchError, match="Give its ends"):
        gv.check_table(table, F)
    assert "Row 1: x1 should be 1.7640" in repr(gv.check_table(table, F, 1, 3))


def test_a_wrong_interval_is_blamed_in_the_row_that_has_it():
    result = gv.check_table(ENDS_AFTER.replace("2.5278]", "2.5728]"), F, 1, 3)
    assert "Row 2: new interval (right end) should be 2.5278" in repr(result) and result.row == 2


@pytest.mark.parametrize("line", ["{} {}", "[{}, {}]", "({}, {})", "a = {}, b = {}"])
def test_a_loop_that_prints_its_intervals(line):
    intervals = gv.golden(F, 1, 3, steps=5).intervals
    table = "\n".join(line.format(*ends) for ends in intervals)
    assert gv.check_table(table, F).passed
    assert gv.check_table(table, F, maximize=True).row == 2
    assert gv.check_table(table.split("\n", 1)[1], F, 1, 3).passed
