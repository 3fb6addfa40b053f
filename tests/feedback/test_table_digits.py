"""With few digits, right work is never blamed, and wrong work is never called right."""

import random
from contextlib import suppress
from itertools import pairwise

import pytest

import goldenviz as gv
from tests.feedback.students import Student
from tests.sweeps import sweep

F = "x^2/10 - 2 sin x"


def coarse_student(seed, decimals):
    student = Student(random.Random(seed))
    student.decimals, student.steps = decimals, student.rng.randint(2, 6)
    student.new_probe, student.style, student.decimal_comma = "carried", "tab", False
    student.leaves_blanks = student.closes_with_ends = student.drops_zeros = False
    student.columns = student.rng.choice(["a c d b", "a c d b fc fd"]).split()
    student.has_headings = True
    f = student.f
    student.f = lambda x: 1000 * f(x)  # or its values would round to ties that no list shows
    return student


def probes_of(rows):
    later = [row["c" if row["a"] == above["a"] else "d"] for above, row in pairwise(rows)]
    return [rows[0]["c"], rows[0]["d"], *later]


def outcome(student, work):
    try:
        result = gv.check_table(work, student.f, student.a, student.b, student.maximize)
    except gv.SearchError:
        return "can't tell"
    return "right" if result.passed else "wrong"


def outcomes(seed, decimals):
    """Of a table and of its probes: as they were worked, and with one probe put anywhere."""
    student = coarse_student(seed, decimals)
    rng, rows = student.rng, student.work()
    probes = probes_of(rows)
    right = [student.write(rows), list(map(student.cell, probes))]
    index = rng.randrange(len(rows))
    row = rows[index]
    role = "c" if row["c"] == probes[index + 1] else "d"
    x = rng.uniform(row["a"], row["b"])
    is_far = min(abs(x - row[p]) for p in "cd") > 0.15 * (row["b"] - row["a"])
    row[role] = probes[index + 1] = x
    wrong = [student.write(rows), list(map(student.cell, probes))] if is_far else []
    return [outcome(student, work) for work in right], [outcome(student, work) for work in wrong]


@pytest.mark.parametrize("decimals", [0, 1, 2])
def test_no_false_verdict(decimals):
    for seed in range(sweep(6, 40)):
        of_right_work, of_wrong_work = outcomes(seed, decimals)
        assert "wrong" not in of_right_work and "right" not in of_wrong_work, seed


def test_a_number_that_is_wrong_however_its_digits_are_read():
    assert "Probe 3 should be 1, not 3." in repr(gv.check_table("1 2 3", F, 0, 4))
    assert gv.check_table("a c d b\n0 2 3 5\n0 1 2 9", F).row == 2


@pytest.mark.parametrize("work", ["2 2 1", "1.5 2.5 0.9 1.9 1.3", "a c d b\n0 1 2 4"])
def test_digits_too_few_to_tell(work):
    with pytest.raises(gv.SearchError, match="too few digits"):
        gv.check_table(work, F, 0, 4)


def test_no_blame_from_columns_that_were_guessed_from_too_few_digits():
    with pytest.raises(gv.SearchError, match="which column is which"):
        gv.check_table("0 2 3 5\n0 1 2 3\n0 1 1 9", F, 0, 5)


def test_wrong_probes_are_not_taken_for_other_columns():
    table = "k lower v u upper\n0 0.0 1.0 1.5 4.0\n1 0.0 0.1 0.9 2.5"
    with suppress(gv.SearchError):
        assert not gv.check_table(table, F, 0, 4).passed


def test_a_long_search_may_use_up_its_digits():
    probes = [f"{probe.x:.4f}" for probe in gv.golden(F, 0, 4, steps=20).probes]
    result = gv.check_table(probes, F, 0, 4)
    assert result.passed and "From step 17 on" in repr(result)
