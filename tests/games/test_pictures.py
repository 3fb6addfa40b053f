import re
from itertools import product

import numpy as np
import pytest

import goldenviz as gv
from tests.films import film_of, films_of, still_caption

WITH_LETTERS = [gv.two_probes, gv.sliding_pair, gv.ratio_slider, gv.derivation]


def words(frame):
    return " | ".join([frame.caption, *(text for panel in frame.panels for text in panel.words)])


def toured(view):
    (film,) = films_of(view)
    assert film.tour[0] == film.start and still_caption(view) == film.frames[film.start].caption
    return [words(film.frames[index]) for index in film.tour]


def test_the_gap_closes_at_one_ratio_which_no_other_frame_names():
    frames = film_of(gv.ratio_slider()).frames
    found = [frame for frame in frames if "Found it" in frame.caption]
    assert len(found) == 1 and "0.618034" in found[0].caption
    assert "r = 0.618034…" in found[0].panels[1].words
    assert sum("0.618" in words(frame) for frame in frames) == 1


def test_the_ratios_tour_misses_on_both_sides_before_it_hits():
    small, large, closer, right = toured(gv.ratio_slider())
    gaps = [re.search(r"gap ([+−])([.\d]+)", text).groups() for text in (small, large, closer)]
    assert [sign for sign, _ in gaps] == ["+", "−", "+"]
    assert gaps[2][1] < min(gaps[0][1], gaps[1][1]) and "Found it" in right


def test_the_tribonacci_mark_shows_only_with_its_caption_which_is_true():
    frames = film_of(gv.ratio_slider()).frames
    (frame,) = [frame for frame in frames if "Tribonacci" in words(frame)]
    assert "r + r² + r³ = 1" in frame.caption and "three iterations later" in frame.caption
    r = max(np.roots([1, 1, 1, -1]).real)
    reused = []
    for keeps_right in product([False, True], repeat=2):
        a, width = 0, r
        for right in keeps_right:
            a, width = a + right * (1 - r) * width, r * width
        reused.append(np.isclose([a + (1 - r) * width, a + r * width], 1 - r).any())
    assert any(reused) and not all(reused)


def test_the_derivation_asks_for_each_line_before_it_shows_it():
    (film,) = films_of(gv.derivation())
    assert film.start == 0 and still_caption(gv.derivation()) == film.frames[-1].caption
    texts = [words(frame) for frame in film.frames]
    for index, line in enumerate(
        ["r · r", "r · r = 1 − r", "r² + r − 1", "√5", "0.618", "[c, b] gives"], 1
    ):
        assert [line in text for text in texts].index(True) == index
        assert film.frames[index - 1].caption.endswith("?")


def test_the_gallery_has_no_verdict_before_a_guess():
    (film,) = films_of(gv.gallery())
    assert still_caption(gv.gallery()) in [frame.caption for frame in film.frames if frame.question]
    for frame in film.frames:
        assert ("unimodal" in words(frame)) == (frame.question is None)


def test_the_gallery_does_not_zoom_from_one_function_to_the_next():
    assert not any(frame.panels[0].scale for frame in film_of(gv.gallery()).frames)


def test_the_sliding_pair_marks_the_longer_part_and_praises_only_the_best_place():
    (film,) = films_of(gv.sliding_pair())
    worst = []
    for frame, label in zip(film.frames, film.sliders[0].labels, strict=True):
        c, d = map(float, re.findall(r"0\.\d+", label))
        worst.append(max(d, 1 - c))
        assert set(re.findall(r"width (\S+): worst", words(frame))) == {f"{worst[-1]:.2f}"}
    telling = [i for i, f in enumerate(film.frames) if re.search("best|symmetr", words(f))]
    assert telling == [np.argmin(worst)] == [film.tour[-1]] != [film.start]


@pytest.mark.parametrize("make", WITH_LETTERS)
def test_a_notation_replaces_every_letter(make):
    text = " ".join(words(frame) for frame in film_of(make(notation="L, {p}, <q>, U")).frames)
    assert all(f"| {name} " in text for name in ("L", "{p}", "<q>", "U"))
    assert not re.search(r"\b[bcd]\b|\[a,|\| a \|", text)
    with pytest.raises(gv.SearchError, match="four names"):
        make(notation="p, q")


def test_two_probes_tour_the_three_cuts():
    right, left, tie = toured(gv.two_probes())
    assert "right of d." in right and "left of c." in left and "a tie" in tie


def test_two_probes_show_every_case():
    captions = " ".join(frame.caption for frame in film_of(gv.two_probes()).frames)
    assert all(
        case in captions for case in ("right of d.", "left of c.", "a tie", "only one value")
    )


def test_each_curve_that_is_said_to_fit_two_probes_is_a_valley_through_both():
    drawn = 0
    for frame in film_of(gv.two_probes()).frames:
        panel = frame.panels[0]
        probes = [shape for shape in panel.shapes if shape.id in ("probe 1", "probe 2")]
        for curve in [line.points for line in panel.of_kind("line") if len(line.points) > 2]:
            xs, ys = np.transpose(curve)
            slopes = np.sign(np.diff(ys))
            assert np.all(np.diff(slopes[slopes != 0]) >= 0)
            assert probes and all(abs(np.interp(p.x, xs, ys) - p.y) < 0.5 for p in probes)
            drawn += 1
    assert drawn > 50


def test_the_gallerys_verdicts_are_true():
    asking = [frame for frame in film_of(gv.gallery()).frames if frame.question]
    assert len(asking) >= 7
    for frame in asking:
        text, a, b = re.search(r"= (.*) on \[(.*), (.*)\]", frame.caption).groups()
        xs = np.linspace(float(a.replace("−", "-")), float(b), 1000)
        slopes = np.sign(np.diff(gv.formula(text)(xs)))
        strictly = np.all(np.diff(slopes) >= 0) and np.sum(slopes == 0) <= 1
        (right,) = [choice.label for choice in frame.question.choices if choice.right]
        assert right == ("yes" if strictly else "no"), text


def test_a_long_name_does_not_cut_a_line_of_the_derivation_short():
    view = gv.derivation(notation="a, the_left_inner_point, the_right_inner_point, b")
    assert film_of(view).frames[1].panels[1].words[2].endswith("is at r · r")
