import numpy as np
import pytest

import goldenviz as gv
from tests import cases


@pytest.mark.parametrize("case", cases.PUBLISHED, ids=cases.name)
def test_published(case):
    run = cases.run(case)
    if "intervals" in case:
        assert np.array(run.intervals) == pytest.approx(
            np.array(case["intervals"]), abs=case["atol"]
        )
    if "steps" in case:
        assert len(run.steps) == case["steps"]
    if "x" in case:
        assert (float(f"{run.x:.7g}"), float(f"{run.fx:.7g}")) == (case["x"], case["fx"])
    assert run.lost_at(case["x_star"]) is None


@pytest.mark.parametrize("case", cases.AWKWARD, ids=cases.name)
def test_awkward(case):
    if case.get("error"):
        with pytest.raises(ValueError, match=r"x = -0\.854|0\.49999.*0\.49833"):
            cases.run(case)
        return
    run = cases.run(case)
    kinds = {caution.kind for caution in run.cautions}
    assert kinds >= set(case["cautions"]) if case["cautions"] else not kinds
    assert all(case["a"] < probe.x < case["b"] for probe in run.probes)
    assert all(s.before[0] < s.probes[0].x < s.probes[1].x < s.before[1] for s in run.steps)
    if "x_star" in case:
        assert run.lost_at(case["x_star"]) is None


def test_a_one_element_array_gives_plain_floats():
    run = gv.golden(lambda x: np.array([(x - 2) ** 2]), 0, 5)
    assert {type(run.x), type(run.fx), type(run.best.value)} == {float}


def test_the_rounding_floor_claims_only_what_it_has():
    run = gv.golden("1 + (x - 1)^2", 0, 3, tol=1e-12)
    claimed = float(str(run.cautions[0]).split("about ")[1].rstrip("."))
    assert 1e-9 < abs(run.x - 1) <= claimed < 1e-6
