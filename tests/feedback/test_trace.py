import importlib
import itertools
import math
import random
import re
import sys

import numpy as np
import pytest
from PIL import Image

import goldenviz as gv
from tests import films
from tests.feedback import styles
from tests.feedback.styles import STYLES
from tests.sweeps import sweep

AXIS = 82  # its height in the panel
VALLEY = "x^2/10 - 2 sin x", 0, 4, 0.1


def problems():
    """On [0, 1] and with these f, lengths, places and readings are often the same number."""
    yield from [(abs, -1, 1), (lambda x: x * x, 0, 1), (lambda x: x, 0, 1), (lambda x: -x, 0, 1)]
    yield lambda x: 1.0, 0, 1
    chance = random.Random(11)
    for _ in range(sweep(2, 12)):
        a = chance.uniform(-5, 5) * 10 ** chance.randint(-3, 6)
        width = abs(a) * 10 ** chance.uniform(-4, 1)
        x_star, power = a + width * chance.random(), chance.uniform(0.5, 3)
        yield lambda x, x_star=x_star, power=power: abs(x - x_star) ** power, a, a + width


def film_of(*arguments, **keywords):
    return films.film_of(gv.trace(*arguments, **keywords))


def drawn(frame, panel=1):
    """Where each text is, by its words."""
    return {text.words: (text.x, text.y) for text in frame.panels[panel].of_kind("text")}


def marked(frame):
    code = [each for each in frame.panels[0].shapes if each.id.startswith("code")]
    return " ".join(each.words.strip() for each in code if "font-weight:bold" in each.svg)


def tags_in(frame):
    """Where each variable's tag is: those under the axis, and those over a probe."""
    texts = frame.panels[1].of_kind("text")
    tags = {text.id.removeprefix("tag "): text for text in texts if text.id.startswith("tag ")}
    places = {name: tag.x for name, tag in tags.items() if tag.y < AXIS}
    return places, {name: tag.x for name, tag in tags.items() if tag.y > AXIS}


@pytest.mark.slow
@pytest.mark.parametrize("name", STYLES)
def test_variables_are_sorted_by_what_they_hold_and_not_by_their_names(name):
    search, places, readings, others = STYLES[name]
    for f, a, b in problems():
        seen_places, seen_readings = set(), set()
        for frame in film_of(search, f, a, b, (b - a) / 100).frames:
            under_the_axis, over_a_probe = tags_in(frame)
            seen_places.update(under_the_axis)
            seen_readings.update(over_a_probe)
            assert "not updated" not in drawn(frame)
        assert not {*readings, *others} & seen_places, (a, b)
        assert not {*places, *others} & seen_readings, (a, b)
        if f(a) not in (f(b), a, -a):  # on the awkward ones, a variable may be left in the list
            assert set(readings) <= seen_readings and set(places) - {"a", "b"} <= seen_places


@pytest.mark.slow
@pytest.mark.parametrize("name", STYLES)
def test_every_probe_is_in_view_as_it_is_made_and_the_view_closes_in(name):
    for f, a, b in itertools.islice(problems(), 5, None):
        frames = film_of(STYLES[name][0], f, a, b, (b - a) / 100).frames
        paid = 0
        for frame in frames:
            (count,) = [each for each in frame.panels[1].shapes if each.id == "count"]
            before, paid = paid, int(count.words.split()[0])
            in_view = {marker.id for marker in frame.panels[1].of_kind("marker")}
            assert {f"probe {number + 1}" for number in range(before, paid)} <= in_view
        views = [frame.panels[1].scale.x for frame in frames]
        assert min(high - low for low, high, _, _ in views) < (b - a) / 20


def test_equal_readings_stay_on_their_own_probes():
    frames = film_of(styles.plain, lambda x: 1.0, 0, 1, 0.01).frames
    comparing = [tags_in(frame) for frame in frames if marked(frame) == "if fc < fd:"]
    assert len(comparing) == 10
    for places, readings in comparing:
        assert [readings["fc"], readings["fd"]] == [places["c"], places["d"]]


def test_the_frames_are_the_lines_that_python_ran():
    ran = []

    def tracer(frame, event, arg):
        if frame.f_code is styles.plain.__code__:
            if event in ("call", "line"):
                ran.append(frame.f_lineno)
            return tracer
        return None

    before = sys.gettrace()
    sys.settrace(tracer)
    styles.plain(gv.formula(VALLEY[0]), *VALLEY[1:])
    sys.settrace(before)
    labels = film_of(styles.plain, *VALLEY).sliders[0].labels
    assert labels[1:] == [f"line {number}" for number in ran[1:]]


def commented(
    f,
    # the ends
    a,
    b,
):
    # a comment, and then a gap

    for x in (a, b):
        # another
        f(x)


def test_comments_under_a_colon_are_not_marked_with_it():
    first, loop, *_ = film_of(commented, abs, 0, 1).frames
    assert marked(first).split() == ["def", "commented(", "f,", "a,", "b,", "):"]
    assert marked(loop) == "for x in (a, b):"


def test_a_probe_is_seen_to_be_reused_while_the_count_stands_still():
    frames = film_of(styles.plain, *VALLEY).frames
    start = [marked(frame) for frame in frames].index("b = d")
    cut, place, value, _, paid = frames[start : start + 5]
    assert [marked(place), marked(value), marked(paid)] == ["d = c", "fd = fc", "fc = f(c)"]
    c, old_d = drawn(cut)["c"][0], drawn(cut)["d"][0]
    assert (drawn(place)["d"][0], drawn(place)["fd"][0]) == (c, old_d)
    assert drawn(value)["fd"][0] == c
    assert all("2 evaluations" in drawn(frame) for frame in (cut, place, value))
    assert "3 evaluations" in drawn(paid)
    assert value.caption.endswith(
        "probe 1 is reused: f is not called, so the number of evaluations stays at 2."
    )


def test_a_stale_value_is_left_behind_on_the_wrong_probe():
    frames = film_of(styles.stale, *VALLEY).frames
    frame = next(frame for frame in frames if "not updated" in drawn(frame))
    assert marked(frame) == "if fc < fd:"
    assert drawn(frame)["fd"][0] == drawn(frame)["b"][0] != drawn(frame)["d"][0]
    assert frame.caption.endswith("it is the value of f at 2.472, and d is now at 1.528.")


def test_a_place_that_is_read_twice_is_paid_again():
    def paid_again(search):
        return sum("evaluated again" in drawn(frame) for frame in film_of(search, *VALLEY).frames)

    assert (paid_again(styles.plain), paid_again(styles.paying_twice)) == (0, 7)


def test_helpers_and_recursion_are_followed_and_libraries_are_not():
    def titles(search):
        return {next(iter(drawn(frame, 0))) for frame in film_of(search, *VALLEY).frames}

    def with_libraries(f, a, b, tol):
        from scipy.optimize import minimize_scalar

        return minimize_scalar(lambda x: f(x), bounds=(a, b), method="bounded").x

    assert titles(styles.with_a_helper) == {"with_a_helper", "probe, 2 calls deep"}
    assert "recursive, 9 calls deep" in titles(styles.recursive)
    assert titles(with_libraries) == {"with_libraries"}


def test_it_is_run_once_and_what_it_prints_goes_to_the_caption(capsys):
    runs = []

    def search(f, a, b):
        runs.append(1)
        print("<b>hello</b>", f(a))

    assert "It prints: <b>hello</b> 0.0" in film_of(search, abs, 0, 1).frames[-1].caption
    assert (runs, capsys.readouterr().out) == ([1], "")


def raises(f, a, b):
    f(a)
    return 1 / 0


def exits(f, a, b):
    f(a)
    sys.exit("no root")


def empty_loop(f, a, b):
    f(a)
    while True: pass  # fmt: skip  # noqa: E701


def swallows_everything(f, a, b):
    while True:
        try: f(a)  # fmt: skip  # noqa: E701, SIM105
        except: pass  # fmt: skip  # noqa: E701, E722


def no_base_case(f, a, b):
    return no_base_case(f, a, b)


def off_the_edge(f, a, b):
    return f(a - 9)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("search", "line", "words"),
    [
        (raises, "return 1 / 0", "raised ZeroDivisionError"),
        (exits, 'sys.exit("no root")', "raised SystemExit: no root"),
        (empty_loop, "while True: pass", "looped 100,000 times without calling f"),
        (off_the_edge, "return f(a - 9)", "the call of f raised ValueError"),
    ],
)
def test_a_search_that_ends_badly_is_shown_up_to_that_point(search, line, words):
    tracer = sys.gettrace()
    film = film_of(search, math.sqrt, 0, 1)
    assert marked(film.frames[-1]) == line
    assert len(film.frames) < 8
    assert words in film.notes[0]
    assert sys.gettrace() is tracer


@pytest.mark.slow
@pytest.mark.parametrize(
    ("search", "words"),
    [(swallows_everything, "after 10,000 evaluations"), (no_base_case, "kept calling itself")],
)
def test_nothing_escapes_being_cut_off(search, words):
    assert words in repr(gv.trace(search, abs, 0, 1))


@pytest.mark.slow
def test_a_loop_that_repeats_itself_is_shown_as_far_as_the_probe_that_the_checker_names():
    def stuck(f, a, b, tol):
        f(b - styles.R * (b - a))
        while True:
            f(a + styles.R * (b - a))

    feedback = gv.check(stuck)
    film, number = films.film_of(feedback), re.search(r"Probe (\d+)", repr(feedback))[1]
    assert f"{number} evaluations" in drawn(film.frames[film.start])


@pytest.mark.slow
def test_a_long_trace_says_how_to_see_the_rest():
    def counts(f, a, b):
        for k in range(300):
            f(a + k / 300)

    first, rest = film_of(counts, abs, 0, 1), film_of(counts, abs, 0, 1, first_frame=401)
    assert len(first.frames) == 401 and "0 to 400" in first.notes[0]
    assert "first_frame" in first.notes[0]
    assert "200 evaluations" in drawn(first.frames[-1]) and "200 evaluations" in drawn(
        rest.frames[0]
    )
    assert "300 evaluations" in drawn(rest.frames[-1])
    with pytest.raises(gv.SearchError, match="from 0 to 601"):
        gv.trace(counts, abs, 0, 1, first_frame=602)


@pytest.mark.slow
def test_a_runaway_is_drawn_to_its_last_frame():
    note = film_of(styles.runaway, *VALLEY).notes[-1]
    last = int(re.search(r"of 0 to (\d+)", note)[1])
    assert "raised" in film_of(styles.runaway, *VALLEY, first_frame=last).frames[-1].caption


def test_an_array_handed_to_f_is_one_probe_for_each_place():
    def grid(f, a, b):
        xs = np.linspace(a, b, 11)
        return xs[np.argmin(f(xs))]

    assert repr(gv.trace(grid, "(x - 3)^2", 0, 10)).startswith("grid: 11 evaluations")


def test_a_mystery_pays_only_for_the_probes_and_stays_hidden():
    mystery = gv.mystery(7, budget=12)
    film = film_of(styles.plain, mystery, 0, 100, 5)
    assert mystery.remaining == 12 - 9
    lines = [line for frame in film.frames for line in frame.panels[1].curves]
    assert max(len(line.points) for line in lines) == 2


def test_code_with_no_text_still_has_its_tags():
    names = {}
    exec("def search(f, a, b):\n    x = (a + b) / 2\n    y = f(x)\n    return x", names)
    frame = film_of(names["search"], "(x - 3)^2", 0, 10).frames[-1]
    assert {"x", "y"} <= drawn(frame).keys()
    assert "(Python has not kept this code's text)" in drawn(frame, 0)


def test_a_file_that_is_edited_says_so_until_it_is_loaded_again(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    path = tmp_path / "homework_three.py"
    path.write_text("def search(f, a, b):\n    return f(a)\n")
    module = importlib.import_module("homework_three")
    assert film_of(module.search, abs, 0, 1).notes == []
    path.write_text("def search(f, a, b):\n    return f(a + b)\n")
    assert "has changed" in film_of(module.search, abs, 0, 1).notes[0]
    film = film_of(importlib.reload(module).search, abs, 0, 1)
    assert (film.notes, marked(film.frames[-1])) == ([], "return f(a + b)")


def test_no_code_of_the_students_runs_but_the_search():
    class Loud:
        def __repr__(self):
            raise AssertionError

        __str__ = __len__ = __float__ = __eq__ = __repr__

    def search(f, a, b):
        thing, things = Loud(), {1: Loud()}  # noqa: F841
        return f(a)

    assert "thing = (Loud)" in film_of(search, abs, 0, 1).frames[-1].counter


@pytest.mark.slow
def test_it_saves_like_any_view_and_the_same_twice(tmp_path):
    view = gv.trace(styles.plain, *VALLEY[:3], tol=2)
    for kind in ("html", "png", "svg", "pdf", "gif"):
        assert view.save(tmp_path / f"trace.{kind}").stat().st_size > 5000
    assert Image.open(tmp_path / "trace.gif").n_frames == len(films.film_of(view).frames)
    again = gv.trace(styles.plain, *VALLEY[:3], tol=2).save(tmp_path / "again.html")
    assert again.read_text("utf-8") == (tmp_path / "trace.html").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((4.1, abs, 0, 1), "function"),
        ((raises, abs, 1, 0), "Did you mean"),
        ((raises, abs, 0, 1, -1), "tol"),
    ],
)
def test_bad_input_is_refused(arguments, words):
    with pytest.raises(gv.SearchError, match=words):
        gv.trace(*arguments)


def compares_twice(f, a, b, tol):
    fa, fb = f(a), f(b)
    c, d = b - styles.R * (b - a), a + styles.R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, c, d = d, a + styles.R * (c - a), c
        else:
            a, c, d = c, d, b - styles.R * (b - d)
        if fc < fd:
            fc, fd = f(c), fc
        else:
            fc, fd = fd, f(d)
    if fa < fc or fb < fd:
        print("An end is lower.")


def test_a_reading_that_is_kept_on_purpose_is_not_left_behind():
    assert not any(
        "not updated" in each.caption for each in film_of(compares_twice, *VALLEY).frames
    )


def test_what_a_helper_changed_is_told_once():
    frames = film_of(styles.in_an_object, *VALLEY).frames
    calling = [frame for frame in frames if marked(frame) == "state.shrink(f, tol)"]
    assert [frame.caption for frame in calling] == [
        "This line calls a function, and waits for it.",
        "shrink is done, and so is this line.",
    ]


def test_a_generator_is_followed_to_its_end():
    def halves(f, a, b):
        for _ in range(3):
            b = (a + b) / 2
            yield b, f(b)

    film = film_of(halves, abs, 0, 8)
    assert repr(gv.trace(halves, abs, 0, 8)).startswith("halves: 3 evaluations")
    assert sum("yields" in frame.caption for frame in film.frames) == 3


def test_every_reuse_is_seen_even_if_no_condition_names_the_readings():
    def with_a_flag(f, a, b, tol):
        c, d = b - styles.R * (b - a), a + styles.R * (b - a)
        fc, fd = f(c), f(d)
        while b - a > tol:
            go_left = fc < fd
            if go_left:
                b, d, fd = d, c, fc
                c = b - styles.R * (b - a)
                fc = f(c)
            else:
                a, c, fc = c, d, fd
                d = a + styles.R * (b - a)
                fd = f(d)

    frames = film_of(with_a_flag, *VALLEY).frames
    cuts = [frame for frame in frames if marked(frame).startswith(("b, d, fd", "a, c, fc"))]
    assert len(cuts) == 8 and all("f is not called" in frame.caption for frame in cuts)


def test_three_variables_at_one_place_are_all_drawn():
    def search(f, a, b):
        c = d = b = (a + b) / 2
        return f(c), f(d)

    assert tags_in(film_of(search, abs, 0, 1).frames[-1])[0].keys() == {"a", "b", "c", "d"}


def test_a_place_that_is_only_returned_is_a_tag():
    def search(f, a, b):
        x = (a + b) / 2
        f(a)
        return x

    assert "x" in tags_in(film_of(search, abs, 0, 1).frames[-1])[0]


def test_no_probe_is_reused_before_the_first_cut():
    for frame in film_of(styles.in_an_object, "(x - 0.3)^2", 0.0, 1.0, 0.2).frames:
        if marked(frame).startswith("self.b, self.d"):
            break
        assert "reused" not in {shape.colour for shape in frame.panels[1].shapes}


def test_a_history_does_not_crowd_out_the_other_variables():
    def search(f, a, b):
        rows = []
        for count in range(4):
            rows.append((count, f(a)))

    assert "count = 3" in film_of(search, abs, 0, 1).frames[-1].counter


def test_a_saved_trace_in_fog_does_not_name_its_function(tmp_path):
    for fog in (True, False):
        page = gv.trace(styles.plain, *VALLEY, fog=fog).save(tmp_path / f"{fog}.html")
        assert ("sin(x)" not in page.read_text("utf-8")) == fog


def test_a_search_with_no_lines_of_python_is_sent_to_watch():
    with pytest.raises(gv.SearchError, match="gv.watch"):
        gv.trace(slice, abs, 0, 1)
    assert gv.check("{}".format)._repr_page_()
