"""Tables from simulated students: a right one passes, and one planted slip gives its row."""

import random

import pytest

import goldenviz as gv
from tests.feedback.students import PARTIAL, Student
from tests.sweeps import sweep


def check(student, text):
    ends = (student.a, student.b) if student.gives_ends else ()
    return gv.check_table(text, student.f, *ends, maximize=student.maximize)


@pytest.mark.sample(15)
@pytest.mark.parametrize("seed", range(80))
def test_a_right_table_passes(seed):
    student = Student(random.Random(seed))
    text = student.write(student.work())
    result = check(student, text)
    assert result.passed and result.row is None and result.method == "golden", (text, result)


@pytest.mark.sample(25)
@pytest.mark.parametrize("seed", range(1000, 1120))
def test_one_slip_gives_its_row(seed):
    student = Student(random.Random(seed))
    slip = student.choose_slip()
    text = student.write(student.work(slip))
    result = check(student, text)
    assert (result.passed, result.row) == (False, slip.row), (slip, text, result)


@pytest.mark.parametrize("partial", PARTIAL)
def test_tables_that_leave_something_out(partial):
    """A slip may spoil the pattern by which the columns are known. That gets no verdict."""
    refused = 0
    for seed in range(sweep(5, 50)):
        student = Student(random.Random(seed), partial)
        student.gives_ends = True
        text = student.write(student.work())
        result = check(student, text)
        assert result.passed, (text, result)

        slip = student.choose_slip()
        text = student.write(student.work(slip))
        try:
            assert check(student, text).row == student.row_of(slip), (slip, text)
        except gv.SearchError:
            refused += 1
    assert refused <= sweep(1, 4)
