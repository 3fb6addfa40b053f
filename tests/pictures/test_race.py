import pytest

import goldenviz as gv
from tests.cases import parabola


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
