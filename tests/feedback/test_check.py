import sys

import pytest

import goldenviz as gv
from goldenviz.feedback.mistakes import HEADLINES
from goldenviz.lessons.suspects import SUSPECTS
from tests.feedback.versions import RIGHT, WRONG


@pytest.mark.parametrize("name", RIGHT)
def test_every_right_style_passes(name):
    feedback = gv.check(RIGHT[name])
    assert feedback.passed, feedback


@pytest.mark.parametrize("name", WRONG)
def test_every_mistake_is_named_without_giving_the_code_away(name):
    kind, search = WRONG[name]
    feedback = gv.check(search)
    assert (feedback.passed, feedback.mistake) == (False, kind), feedback
    assert HEADLINES[kind] in feedback._repr_mimebundle_()["text/html"]
    assert "sqrt" not in repr(feedback) and "r * (" not in repr(feedback)


def test_every_kind_of_mistake_has_an_example():
    assert {kind for kind, _ in WRONG.values()} == set(HEADLINES)


def test_the_stepper_opens_on_the_evidence():
    film = gv.check(WRONG["wrong side"][1])._films[0]
    assert film.frames[film.start].caption.startswith("Probe 3 is at 0.236068, outside")


@pytest.mark.parametrize(
    ("letter", "fault"), [("A", "no-reuse"), ("B", "stale-value"), ("C", "wrong-side")]
)
def test_each_suspect_has_the_fault_that_the_lesson_says(letter, fault):
    assert gv.check(SUSPECTS[letter]).mistake == fault


def test_an_error_is_traced_to_the_students_line_however_tol_is_passed():
    def search(f, a, b, *, tol):
        return f(a) / 0

    assert repr(gv.check(search)).endswith("return f(a) / 0")


def test_checking_leaves_no_tracer_behind():
    before = sys.gettrace()
    gv.check(WRONG["an empty loop"][1])
    assert sys.gettrace() is before


@pytest.mark.parametrize("search", [4.1, None, lambda f, a, b: 0])
def test_what_is_not_a_search_is_refused(search):
    with pytest.raises(gv.SearchError, match="four arguments"):
        gv.check(search)
