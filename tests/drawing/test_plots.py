import io
import re

import matplotlib
import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader

import goldenviz as gv
from tests.drawing import crowded
from tests.films import film_of, films_of


def test_a_film_of_ones_own_leaves_matplotlib_as_it_was():
    before = dict(matplotlib.rcParams)

    def draw(left, right, k):
        left.imshow(np.eye(k))
        right.bar([1], [k], hatch="//")
        right.set_title("$x^2$")
        return f"size {k}"

    view = gv.film(draw, [2, 3], "k", panels=2)
    assert repr(view) == "k = 2. size 2\nk = 3. size 3"
    assert any("<image" in shape.svg for shape in film_of(view).frames[0].panels[0].shapes)
    assert dict(matplotlib.rcParams) == before


def test_a_film_names_the_frame_that_failed_and_refuses_too_many():
    with pytest.raises(ZeroDivisionError, match="frame for k = 0"):
        gv.film(lambda ax, k: 1 / k, [1, 0], "k")
    with pytest.raises(ValueError, match=r"values\[::10\]"):
        gv.film(lambda ax, k: None, range(10**9))


@pytest.mark.slow
@pytest.mark.parametrize("draw", crowded.CROWDED)
def test_no_ink_of_a_crowded_still_reaches_the_edge_of_its_panel(draw, tmp_path):
    film = gv.film(lambda left, right, k: (draw(left, k), draw(right, k)), [4], panels=2)
    image = Image.open(film.save(tmp_path / "still.png")).convert("L")
    left, right = np.hsplit(np.asarray(image, dtype=int)[:600], 2)
    edges = np.concatenate([left[0], left[-1], left[:, 0], left[:, -1]])
    assert edges.min() == 255 and left.min() == 0
    assert (abs(left - right) > 128).mean() < 0.001  # each panel has all of its own parts


def clip_boxes(view):
    """The box of the axes in each frame, which the lines are clipped to."""
    (film,) = films_of(view)
    drawings = ["".join(each.svg for each in f.panels[0].shapes) for f in film.frames]
    return [re.search(r"viewBox='(.*?)'", drawing)[1] for drawing in drawings]


def test_the_axes_hold_still_when_a_later_frame_needs_more_room():
    (narrow,), (wide,) = (clip_boxes(gv.film(crowded.twin_x, [k])) for k in (4, 1))
    assert narrow != wide
    assert clip_boxes(gv.film(crowded.twin_x, [1, 4, 1])) == [narrow] * 3


def test_the_axes_give_no_room_to_what_it_would_not_help():
    calls = []

    def draw(ax, k):
        calls.append(k)
        ax.plot([0, 1], label="wide " * 20)
        if k == 1:
            ax.text(3, 3, "far outside the limits")
        if k == 2:
            ax.legend(loc="center")
        if k == 3:
            ax.legend(["a rather long legend entry, as people write"], loc="upper left")

    assert clip_boxes(gv.film(draw, [0, 1, 2, 3])) == ["64 26 278 232"] * 4
    assert calls == [0, 1, 2, 3]


def test_a_pdf_has_a_second_axis_and_a_colour_bar_on_the_page(tmp_path):
    def draw(left, right, k):
        crowded.colour_bar(left, k)
        crowded.twin_x(right, k)

    pdf = gv.film(draw, [4], panels=2).save(tmp_path / "film.pdf").read_bytes()
    (page,) = PdfReader(io.BytesIO(pdf)).pages
    lefts = {}
    page.extract_text(visitor_text=lambda words, cm, tm, *_: lefts.update({words.strip(): cm[4]}))
    assert 180 < lefts["height"] < 360 and 540 < lefts["second"] < 720
