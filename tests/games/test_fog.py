"""The fog game's valleys, and the promises in its verdict. The browser's tests play it."""

import json
import re
from functools import cache

import numpy as np
import pytest

import goldenviz as gv
from tests.films import data_in

VALLEYS = json.loads(data_in(gv.fog_game()._repr_page_()))["valleys"]


@pytest.mark.parametrize("valley", VALLEYS)
def test_a_valley_is_lopsided_with_one_dip_and_no_near_tie(valley):
    heights = np.array(valley["heights"])
    lowest = heights.argmin()
    assert np.all(np.diff(heights[: lowest + 1]) < 0) and np.all(np.diff(heights[lowest:]) > 0)
    assert abs(lowest - 50) > 10
    read = [reading["height"] for reading in valley["golden"]]
    assert all(abs(read[i] - min(read[:i])) > 3 for i in range(1, 6))


@pytest.mark.parametrize("valley", VALLEYS)
def test_golden_section_reads_the_ground_that_the_student_does(valley):
    run = gv.golden(lambda x: np.interp(x, range(101), valley["heights"]), 0, 100, budget=6)
    assert [r["place"] for r in valley["golden"]] == [probe.x for probe in run.probes]
    heights = [r["height"] for r in valley["golden"]]
    assert heights == pytest.approx([p.value for p in run.probes], abs=0.15)  # each has one decimal


def test_no_student_can_be_sure_of_a_win():
    @cache
    def sure_of(left, right, readings):
        """The shortest stretch that can be forced, given the room on each side of the best."""
        outcomes = [left + right]
        if readings:
            for near, far in ((left, right), (right, left)):
                for step in range(1, far):
                    higher = sure_of(near, step, readings - 1)
                    lower = sure_of(step, far - step, readings - 1)
                    outcomes.append(max(higher, lower))
        return min(outcomes)

    # A win needs 8 or less.
    assert min(sure_of(first, 100 - first, 5) for first in range(51)) == 9


def test_the_still_gives_no_place_away():
    data = gv.fog_game()._repr_mimebundle_()
    html = (data[0] if isinstance(data, tuple) else data)["text/html"]
    assert "data:image/png" in html
    assert set(re.findall(r"\d+", repr(gv.fog_game()))) == {"100", "6"}
