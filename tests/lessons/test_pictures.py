import numpy as np
import pytest

import goldenviz as gv
from goldenviz.lessons.gallery import EXAMPLES
from goldenviz.lessons.two_probes import _reading, _valley


def test_the_gap_closes_at_one_ratio_which_no_other_frame_names():
    frames = gv.ratio_slider()._films[0].frames
    found = [frame for frame in frames if "Found it" in frame.caption]
    assert len(found) == 1 and "0.618034" in found[0].caption
    texts = [
        str([m.shape for s in f.panels for m in s.shapes if hasattr(m.shape, "words")])
        for f in frames
    ]
    assert sum("0.618" in text for text in texts) == 1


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
