"""Searches about which it is easy to say something false."""

import pytest

import goldenviz as gv
from tests.data.searches import middle
from tests.feedback.versions import LOOP, RATIO_LINE, TEST, WRONG, returning, version
from tests.films import film_of


def test_ends_keep_their_types():
    given = []
    for run in (gv.watch, gv.trace):
        run(lambda f, a, b: given.append((type(a), type(b))), abs, -1, 2.0)
    assert given == [(int, float)] * 2


def test_a_search_that_fails_only_on_int_ends_fails():
    feedback = gv.check(lambda f, a, b, tol: type(a)(middle(f, a, b, tol)))
    assert feedback.mistake == "wrong-answer"


@pytest.mark.parametrize("f", ["(x - 0.3)^2", "x", "-x"])
def test_int_ends_are_tagged_as_float_ends_are(f):
    def tags(a, b):
        frames = film_of(gv.trace(version(LOOP), f, a, b, 0.2)).frames
        return [{s.id for s in frame.panels[1].shapes if "tag" in s.id} for frame in frames]

    assert tags(0, 1) == tags(0.0, 1.0)


def test_an_int_end_is_an_answer_and_not_a_count():
    run = gv.watch(lambda f, a, b, tol: (middle(f, a, b, tol), (a, f(a)))[1], "x + 50", 0, 1)
    assert "answer" not in [caution.kind for caution in run.cautions]


@pytest.mark.parametrize("value", ["f(a + b) / 2", "0", "10**6", "f(first)"])
def test_a_right_x_beside_a_wrong_value_is_not_called_wrong(value):
    first = (RATIO_LINE, "    first = (a + b) / 2\n    r =")
    feedback = gv.check(returning(f"return (a + b) / 2, {value}", first))
    assert feedback.mistake == "wrong-answer" and "x is right" in repr(feedback)
    assert "interval" not in repr(feedback) and "0 of" not in repr(feedback)


@pytest.mark.parametrize("answer", ["a + b / 2, a, b", "a, b, a + b / 2", "c, fc, a + b / 2"])
def test_a_wrong_place_is_not_read_as_an_end(answer):
    feedback = gv.check(returning(f"return {answer}"))
    assert feedback.mistake == "wrong-answer" and "interval" not in repr(feedback)


def test_a_large_count_that_varies_is_a_count():
    assert gv.check(returning("return c, int(1 / tol) + 1000")).passed


def test_a_right_minimizer_is_not_blamed_for_a_slip_on_hills():
    words = repr(gv.check(version(LOOP, ("tol)", "tol, mode='min')")), maximize=True))
    assert "minimum" in words.split("\n")[0] and "wrapper" in words
    assert "subinterval" not in words and "mistake" not in words


def test_values_kept_between_calls_are_not_blamed_on_a_tie():
    def search(f, a, b, tol):
        return middle(lambda x: memo[x] if x in memo else memo.setdefault(x, f(x)), a, b, tol)

    memo = {}
    feedback = gv.check(search)
    assert feedback.mistake == "unexplained" and "again" in repr(feedback)
    assert "tie" not in repr(feedback)


def test_a_relative_tolerance_is_named_as_the_obstacle():
    feedback = gv.check(WRONG["a relative tol"][1])
    assert feedback.mistake == "signature" and "rtol" in repr(feedback)


def test_stopping_early_is_not_said_beside_a_full_count():
    feedback = gv.check(version(LOOP, (TEST, "for _ in range(15):\n        if b - a < tol: break")))
    assert feedback.mistake == "early" and "needs" not in repr(feedback)


def test_twenty_steps_whatever_tol_is_do_not_pass():
    assert gv.check(version(LOOP, (TEST, "for _ in range(20):"))).mistake == "late"


def test_x_is_not_passed_off_as_all_that_was_returned():
    assert "returned 0.7" not in repr(gv.check(returning("return [a] * 9, (a + b) / 2")))


def test_both_ends_have_exponents_of_one_style():
    assert "e-4" not in repr(gv.check(WRONG["rounded to 6 places"][1]))


def test_a_count_kept_by_the_function_that_we_replace_is_not_read_as_a_value():
    counting = "n = 0\ndef f(x):\n    global n\n    n += 1\n    return x * x\n"
    edits = ("(f, a, b", "(a, b"), ("return (a + b) / 2", "return (a + b) / 2, n")
    assert gv.check(version(counting + LOOP, *edits)).passed


def test_int_ends_are_not_blamed_for_another_slip():
    assert "ints" not in repr(gv.check(WRONG["sizes compared"][1]))


def test_an_x_that_is_sometimes_none_is_shown_and_counted():
    def search(f, a, b, tol):
        x = middle(f, a, b, tol)
        return (x, f(x)) if a == 3 else (None, 0)

    said = repr(gv.check(search))
    assert "(None, 0)" in said and "1 of the 6" in said


def test_a_search_that_returns_on_some_paths_is_not_said_to_return_nothing():
    feedback = gv.check(lambda f, a, b, tol: [None, middle(f, a, b, tol)][a == 3])
    assert feedback.mistake == "returns-nothing" and "sometimes" in repr(feedback)


def leftover(x):
    return (x - 2) ** 2


def test_readings_of_a_leftover_global_are_not_called_misplaced_probes():
    def search(func, a, b, tol):
        return middle(lambda x: func(x) if x < (a + b) / 2 else leftover(x), a, b, tol)

    feedback = gv.check(search)
    assert feedback.mistake == "no-probes" and "global leftover" in repr(feedback)
    assert leftover(5) == 9
