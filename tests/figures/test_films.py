import json

import matplotlib
import numpy as np
import pytest

import goldenviz as gv
from goldenviz.figures.film import pack
from goldenviz.figures.gallery import EXHIBITS
from goldenviz.figures.ratio import ratio_film
from goldenviz.figures.two_probes import _reading, _valley, two_probes_film
from tests.cases import parabola


def test_the_gap_closes_at_one_ratio_which_no_other_frame_names():
    frames = ratio_film().frames
    found = [frame for frame in frames if "Found it" in frame.caption]
    assert len(found) == 1 and "0.618034" in found[0].caption
    texts = [
        str([m.shape for s in f.picture.sketches for m in s.marks if hasattr(m.shape, "words")])
        for f in frames
    ]
    assert sum("0.618" in text for text in texts) == 1


def test_two_probes_show_every_case():
    captions = " ".join(frame.caption for frame in two_probes_film().frames)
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


@pytest.mark.parametrize("exhibit", EXHIBITS, ids=lambda exhibit: exhibit.name)
def test_the_gallerys_verdicts_are_true(exhibit):
    slopes = np.sign(np.diff([exhibit.f(x) for x in np.linspace(exhibit.a, exhibit.b, 1000)]))
    strictly = bool(np.all(np.diff(slopes) >= 0) and np.sum(slopes == 0) <= 1)
    assert strictly == (not isinstance(exhibit.key, tuple))


def test_the_race_has_two_clocks():
    steps, evaluations = gv.race(parabola, 3, 5, tol=1e-3)._films
    assert "golden finished at 16; trisection finished at 19" in steps.frames[-1].caption
    assert "golden finished at 17; trisection finished at 38" in evaluations.frames[-1].caption


def test_a_lane_can_be_a_name_a_method_a_search_or_a_run():
    lanes = ["FIBONACCI", gv.grid, lambda f, a, b: f(4), gv.section(parabola, 3, 5, budget=4)]
    summary = repr(gv.race(parabola, 3, 5, lanes, budget=9)).splitlines()
    assert [line.split(", ")[-1].split()[0] for line in summary] == ["9", "9", "1", "4"]
    with pytest.raises(gv.SearchError, match="no method 'newton'. Choose from 'golden'"):
        gv.race(parabola, 3, 5, ["newton"])


def test_a_film_of_ones_own_leaves_matplotlib_as_it_was():
    before = dict(matplotlib.rcParams)

    def draw(left, right, k):
        left.imshow(np.eye(k))
        right.bar([1], [k], hatch="//")
        right.set_title("$x^2$")
        return f"size {k}"

    view = gv.film(draw, [2, 3], "k", panels=2)
    assert repr(view) == "k = 2. size 2\nk = 3. size 3"
    assert any("<image" in fragment for fragment in json.loads(pack(view._films))["fragments"])
    assert dict(matplotlib.rcParams) == before


def test_a_film_names_the_frame_that_failed_and_refuses_too_many():
    with pytest.raises(ZeroDivisionError, match="frame for k = 0"):
        gv.film(lambda ax, k: 1 / k, [1, 0], "k")
    with pytest.raises(ValueError, match=r"values\[::10\]"):
        gv.film(lambda ax, k: None, range(10**9))
