import re
from itertools import product

import numpy as np
import pytest

import goldenviz as gv
from goldenviz.lessons.gallery import EXAMPLES
from goldenviz.lessons.two_probes import _reading, _valley

WITH_LETTERS = [gv.two_probes, gv.sliding_pair, gv.ratio_slider, gv.derivation]


def words(frame):
    shapes = [placed.shape for panel in frame.panels for placed in panel.shapes]
    return " | ".join([frame.caption, *(s.words for s in shapes if hasattr(s, "words"))])


def toured(view):
    (film,) = view._films
    assert film.tour[0] == film.start == film.still
    return [words(film.frames[index]) for index in film.tour]


def test_the_gap_closes_at_one_ratio_which_no_other_frame_names():
    frames = gv.ratio_slider()._films[0].frames
    found = [frame for frame in frames if "Found it" in frame.caption]
    assert len(found) == 1 and "0.618034" in found[0].caption
    assert sum("0.618" in words(frame) for frame in frames) == 1


def test_the_ratios_tour_misses_on_both_sides_before_it_hits():
    small, large, closer, right = toured(gv.ratio_slider())
    gaps = [re.search(r"gap ([+−])([.\d]+)", text).groups() for text in (small, large, closer)]
    assert [sign for sign, _ in gaps] == ["+", "−", "+"]
    assert gaps[2][1] < min(gaps[0][1], gaps[1][1]) and "Found it" in right


def test_the_tribonacci_mark_shows_only_with_its_caption_which_is_true():
    frames = gv.ratio_slider()._films[0].frames
    (frame,) = [frame for frame in frames if "Tribonacci" in words(frame)]
    assert "r + r² + r³ = 1" in frame.caption and "three steps later" in frame.caption
    r = max(np.roots([1, 1, 1, -1]).real)
    reused = []
    for keeps_right in product([False, True], repeat=2):
        a, width = 0, r
        for right in keeps_right:
            a, width = a + right * (1 - r) * width, r * width
        reused.append(np.isclose([a + (1 - r) * width, a + r * width], 1 - r).any())
    assert any(reused) and not all(reused)


def test_the_derivation_asks_for_each_line_before_it_shows_it():
    (film,) = gv.derivation()._films
    assert film.still == film.start == 0
    texts = [words(frame) for frame in film.frames]
    for index, line in enumerate(
        ["r · r", "r · r = 1 − r", "r² + r − 1", "√5", "0.618", "other cut"], 1
    ):
        assert [line in text for text in texts].index(True) == index
        assert film.frames[index - 1].caption.endswith("?")


def test_the_gallery_has_no_verdict_before_a_guess():
    (film,) = gv.gallery()._films
    assert film.frames[film.still].question
    for frame in film.frames:
        assert ("unimodal" in words(frame)) == (frame.question is None)


def test_the_sliding_pair_marks_the_longer_part_and_praises_only_the_best_place():
    (film,) = gv.sliding_pair()._films
    worst = []
    for frame, label in zip(film.frames, film.sliders[0].labels, strict=True):
        c, d = map(float, re.findall(r"0\.\d+", label))
        worst.append(max(d, 1 - c))
        assert set(re.findall(r"(\S+) long: worst", words(frame))) == {f"{worst[-1]:.2f}"}
    telling = [i for i, f in enumerate(film.frames) if re.search("best|symmetr", words(f))]
    assert telling == [np.argmin(worst)] == [film.tour[-1]] != [film.start]


@pytest.mark.parametrize("make", WITH_LETTERS)
def test_a_notation_replaces_every_letter(make):
    text = " ".join(words(frame) for frame in make(notation="L, {p}, <q>, U")._films[0].frames)
    assert all(f"| {name} " in text for name in ("L", "{p}", "<q>", "U"))
    assert not re.search(r"\b[bcd]\b|\[a,|\| a \|", text)
    with pytest.raises(gv.SearchError, match="four names"):
        make(notation="p, q")


def test_two_probes_tour_the_three_cuts():
    right, left, tie = toured(gv.two_probes())
    assert "right of d goes" in right and "left of c goes" in left and "A tie" in tie


def test_two_probes_show_every_case():
    captions = " ".join(frame.caption for frame in gv.two_probes()._films[0].frames)
    assert all(
        case in captions for case in ("right of d goes", "left of c goes", "A tie", "One reading")
    )


@pytest.mark.parametrize(
    ("places", "bottom"), [((3, 7), 1.5), ((3, 7), 5.8), ((2, 7), 3.5), ((1, 2), 7.6)]
)
def test_the_valleys_that_fit_do_fit(places, bottom):
    f = _valley([(x, _reading(x)) for x in places], bottom, 1.0)
    assert [f(x) for x in places] == pytest.approx([_reading(x) for x in places])
    assert gv.looks_unimodal(f, 0, 10)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_the_gallerys_verdicts_are_true(example):
    slopes = np.sign(np.diff([example.f(x) for x in np.linspace(*example.interval, 1000)]))
    strictly = bool(np.all(np.diff(slopes) >= 0) and np.sum(slopes == 0) <= 1)
    assert strictly == (example.flaw is None) == (example.x_star is not None)
