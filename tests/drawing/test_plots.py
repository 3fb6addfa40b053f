import json

import matplotlib
import numpy as np
import pytest

import goldenviz as gv
from goldenviz.player.pack import pack


def test_a_film_of_ones_own_leaves_matplotlib_as_it_was():
    before = dict(matplotlib.rcParams)

    def draw(left, right, k):
        left.imshow(np.eye(k))
        right.bar([1], [k], hatch="//")
        right.set_title("$x^2$")
        return f"size {k}"

    view = gv.film(draw, [2, 3], "k", panels=2)
    assert repr(view) == "k = 2. size 2\nk = 3. size 3"
    assert any("<image" in fragment for fragment in json.loads(pack(view._films))["shapes"])
    assert dict(matplotlib.rcParams) == before


def test_a_film_names_the_frame_that_failed_and_refuses_too_many():
    with pytest.raises(ZeroDivisionError, match="frame for k = 0"):
        gv.film(lambda ax, k: 1 / k, [1, 0], "k")
    with pytest.raises(ValueError, match=r"values\[::10\]"):
        gv.film(lambda ax, k: None, range(10**9))
