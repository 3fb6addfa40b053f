"""The checker's own problems and model slips, which no verdict shows whole."""

import pytest

import goldenviz as gv
from goldenviz.feedback.checker import slips
from goldenviz.feedback.checker.trials import PROBLEMS
from tests.feedback.versions import WRONG


@pytest.mark.parametrize("place", slips.PLACES)
def test_the_catalogues_programs_are_right_until_a_part_is_replaced(place):
    assert gv.check(slips.Program(place=slips.PLACES[place]).search).passed


def test_each_problem_is_what_its_name_says():
    for problem in [*PROBLEMS[False], *PROBLEMS[True]]:
        named = gv.formula(problem.name.replace("√|x − 53π|", "sqrt(|x − 53π|)"))
        run = gv.golden(named, problem.a, problem.b, tol=problem.tol, maximize=problem.maximize)
        assert named(run.x) == pytest.approx(problem.f(run.x))
        assert run.x == pytest.approx(problem.x_star, abs=problem.tol)
        assert run.evaluations == problem.needed


def test_two_mistakes_that_cannot_be_told_apart_are_both_named():
    # A program from the package shows none of its variables, so only its probes can be compared.
    hidden = slips.Program(left=slips.END_NOT_MOVED, place=slips.PLACES["by the width"])
    feedback = gv.check(lambda f, a, b, tol: hidden.search(f, a, b, tol))
    assert repr(feedback).startswith("✗ An end does not move, or the wrong end moves.")
    assert repr(gv.check(WRONG["the end stays"][1])).startswith("✗ An end does not move.\n")
