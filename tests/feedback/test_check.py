import re
import sys

import pytest

import goldenviz as gv
from tests.data import searches
from tests.feedback.versions import LOOP, NO_SPARE, RIGHT, WRONG, returning, version
from tests.films import film_of, still_caption

RELEASED = """raises no-probes zero-only outside wrong-ratio rounded-ratio wrong-side never-stops
stale-value misplaced no-reuse early late returns-nothing returns-value wrong-answer"""
ADDED = "end-not-moved probe-not-read extra-readings signature unexplained"


def as_maximizer(search):
    return lambda f, a, b, tol: search(lambda x: -f(x), a, b, tol)


@pytest.mark.parametrize("name", RIGHT)
def test_every_right_style_passes(name):
    feedback = gv.check(RIGHT[name])
    assert (feedback.passed, feedback.mistake) == (True, None), feedback


@pytest.mark.slow
@pytest.mark.parametrize("name", WRONG)
def test_every_mistake_is_named_without_giving_the_code_away(name):
    kind, search = WRONG[name]
    feedback = gv.check(search)
    assert (feedback.passed, feedback.mistake) == (False, kind), feedback
    assert "sqrt" not in repr(feedback) and "r * (" not in repr(feedback)


def test_every_kind_of_mistake_has_an_example():
    assert {kind for kind, _ in WRONG.values()} == {*RELEASED.split(), *ADDED.split()}


@pytest.mark.parametrize(("search", "verdicts"), searches.CASES)
def test_searches_that_were_once_misjudged(search, verdicts):
    assert gv.check(search).mistake in verdicts


def test_a_maximizer_is_told_how_to_be_checked_and_then_passes():
    assert "gv.check(search, maximize=True)" in repr(gv.check(searches.finds_the_peak))
    for search in (searches.finds_the_peak, searches.tol_comes_fifth, gv.golden):
        assert gv.check(search, maximize=True).passed
    minimizer = gv.check(searches.middle, maximize=True)
    assert minimizer.mistake == "wrong-side" and "leave out maximize=True" in repr(minimizer)


@pytest.mark.parametrize(
    "name", ["stale on the left", "the end stays", "both probes", "the value", "one cut short"]
)
def test_a_maximizers_mistake_is_named_on_hills(name):
    kind, search = WRONG[name]
    assert gv.check(as_maximizer(search), maximize=True).mistake == kind


@pytest.mark.parametrize(
    ("name", "note"),
    [
        ("six digits", "a rounded ratio"),
        ("mirrored", "a + b − x"),
        ("half the width", "half the width"),
        ("a spare last probe", "extra evaluations"),
        ("x and its error", "did not check"),
    ],
)
def test_a_harmless_imperfection_gets_a_note(name, note):
    assert re.search(f"\nNote: .*{re.escape(note)}", repr(gv.check(RIGHT[name])))


def test_a_perfect_search_gets_no_note():
    assert "Note" not in repr(gv.check(version(LOOP, *NO_SPARE)))


def test_a_wrong_answer_comes_before_a_lesser_fault():
    for search, first in [
        (as_maximizer(searches.paying_twice), "wrong-side"),
        (searches.pays_twice_and_returns_the_height, "returns-value"),
    ]:
        feedback = gv.check(search)
        assert feedback.mistake == first
        assert "on 0 of the 6 problems" in repr(feedback).split("\n")[1]


def test_a_slip_that_is_shown_only_without_reuse_says_so():
    words = repr(gv.check(as_maximizer(searches.paying_twice)))
    assert "\nAlso: it evaluates f at the survivor again" in words


def test_an_unknown_mistake_gets_the_facts_and_no_guess():
    words = repr(gv.check(WRONG["sizes compared"][1]))
    assert "(x − √13)² − 2 on [3, 5]" in words
    assert "Probe 3 should be at 3.4721. Yours, evaluated at line 14, is at 4.5279." in words
    assert "can't name the cause" in words and "add a constant to f" in words


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        *("wrong side", "stale on the right", "a sign", "0.382 for r", "an end stays in a class"),
        *("both probes", "the ends printed", "no tol", "sizes compared"),
        *("the value", "one cut short", "a typo", "neither probe read"),
    ],
)
def test_the_trace_opens_at_the_line_and_probe_that_the_words_name(name):
    feedback = gv.check(WRONG[name][1])
    film, words = film_of(feedback), repr(feedback)
    assert still_caption(feedback) == film.frames[film.start].caption
    assert film.sliders[0].labels[film.start] == re.search(r"line \d+", words)[0]
    if probe := re.search(r"(Probe \d+)( should be at \S+ Yours)?, evaluated at", words):
        assert f"{probe[1]} " in film.frames[film.start].caption
    else:
        assert film.start == len(film.frames) - 1


def test_an_error_is_traced_to_the_students_line_however_tol_is_passed():
    def search(f, a, b, *, tol):
        return f(a) / 0

    assert "ZeroDivisionError" in repr(gv.check(search))
    assert "(return f(a) / 0)." in repr(gv.check(search))


def test_a_search_that_cannot_be_called_is_shown_a_wrapper_to_fill_in():
    def counted(f, a, b, n):
        return searches.middle(f, a, b, 1.0001 * (b - a) * searches.R**n)

    feedback = gv.check(counted)
    assert feedback.mistake == "signature"
    wrapper = re.search(r"(?s)def wrapped.*", repr(feedback))[0]
    names = {"my_search": searches.middle}
    exec(wrapper.replace("...", "f, a, b, tol"), names)
    assert gv.check(names["wrapped"]).passed


@pytest.mark.parametrize(
    "answer", ["return (a + b) / 2", "return c if fc < fd else d", "return ''"]
)
@pytest.mark.parametrize(
    ("test", "is_named"),
    [("abs(c - d) > tol", True), ("b - a > 4 * tol", False), ("b - a > 5 * tol", False)],
)
def test_stopping_on_the_gap_between_the_probes_is_named(answer, test, is_named):
    assert ("gap" in repr(gv.check(returning(answer, ("b - a > tol", test))))) == is_named


@pytest.mark.parametrize("answer", ["return str(f((a + d) / 2))", "print(f((a + b) / 2))"])
def test_an_answer_that_cannot_be_read_is_no_reason_to_blame_a_probe(answer):
    feedback = gv.check(returning(answer, ("> tol", "> 20 * tol")))
    assert not feedback.passed and "probe" not in repr(feedback).lower()


@pytest.mark.parametrize(
    "slip", [("b, d, fd = d, c, fc", "b, d = d, c"), ("fc > fd", "f(c) > f(d)")]
)
def test_maximize_is_not_advised_to_a_search_that_would_fail_with_it(slip):
    assert "maximize=True" not in repr(gv.check(version(LOOP, ("fc < fd", "fc > fd"), slip)))


def test_a_students_words_stay_text(tmp_path):
    def search(f, a="<img src=x>"):
        pass

    assert "<img" not in gv.check(search)._repr_page_()
    feedback = gv.check(returning("raise ValueError('</script><img src=x>')"))
    assert "<img src=x>" in repr(feedback)
    assert "<img src=x>" not in feedback.save(tmp_path / "a.html").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["wrong side", "a stub", "no parameter for tol"])
@pytest.mark.parametrize("kind", ["html", "png"])
def test_any_feedback_saves_and_saves_again(name, kind, tmp_path):
    feedback, path = gv.check(WRONG[name][1]), tmp_path / f"feedback.{kind}"
    first = feedback.save(path).read_bytes()
    assert feedback.save(path, overwrite=True).read_bytes() == first != b""


@pytest.mark.slow
def test_checking_twice_says_the_same_prints_nothing_and_leaves_no_tracer_behind(capsys):
    before = sys.gettrace()
    for search in (WRONG["an empty loop"][1], RIGHT["printing"], RIGHT["a class"]):
        assert repr(gv.check(search)) == repr(gv.check(search))
    assert sys.gettrace() is before and capsys.readouterr().out == ""


@pytest.mark.parametrize("search", [4.1, None, "search"])
def test_what_is_not_a_function_is_refused(search):
    with pytest.raises(gv.SearchError, match="without calling it"):
        gv.check(search)


@pytest.mark.parametrize(
    "answer",
    ["return {'minimo': (a + b) / 2, 'valor': fc}", "return [[a, b]] * 9, c", "yield a, b"],
)
def test_x_is_found_under_any_key_after_a_history_or_in_a_last_step(answer):
    assert gv.check(version(LOOP, ("return (a + b) / 2", answer))).passed


def test_giving_up_on_a_tie_is_wrong():
    gives_up = version(
        LOOP, ("        if fc < fd:", "        if fc == fd: break\n        if fc < fd:")
    )
    assert "equal values" in repr(gv.check(gives_up))


def test_a_search_that_sets_its_own_ends_gets_that_clue():
    search = version(LOOP, ("    r =", "    a, b = 0, 4\n    r ="))
    assert "Does it set a and b itself?" in repr(gv.check(search))


def test_a_probe_that_is_nearly_golden_by_chance_is_not_put_down_to_rounding():
    assert "rounded" not in repr(gv.check(version(LOOP, ("fc, fd = f(c),", "fc, fd = c,"))))
