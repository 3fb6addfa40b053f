"""`gv.check` against every one-edit slip of several right searches, judged by an oracle."""

import random

import pytest

import goldenviz as gv
from tests.feedback import oracle
from tests.feedback.one_edit import slips
from tests.feedback.right_searches import STYLES


def share_explained(some_slips):
    """Check each verdict. Of the wrong ones that raise no error, what share get a cause?"""
    explained = []
    for slip in some_slips:
        feedback = gv.check(oracle.compiled(slip.source))
        assert feedback.passed == oracle.is_right(slip.source), (slip.edit, feedback)
        assert oracle.is_true(repr(feedback), slip), (slip.edit, feedback)
        if feedback.mistake not in (None, "raises"):
            explained.append(bool(oracle.causes_in(repr(feedback).split("\n")[0])))
    return sum(explained) / len(explained)


@pytest.mark.parametrize("style", STYLES)
def test_each_style_is_right_as_it_stands(style):
    assert oracle.is_right(STYLES[style])
    assert gv.check(oracle.compiled(STYLES[style])).passed


def test_the_oracle_knows_a_false_cause():
    slip = next(slip for slip in slips(STYLES["plain"]) if slip.edit.endswith("- fd = fc  + pass"))
    assert not oracle.is_right(slip.source)
    assert oracle.is_true("It compares an old value.\nLook at the left subinterval.", slip)
    assert not oracle.is_true("It compares an old value.\nLook at the right subinterval.", slip)
    assert not oracle.is_true("It keeps the wrong subinterval.", slip)
    assert not oracle.is_true("It stops too early.", slip)


@pytest.mark.slow
def test_a_sample_of_slips():
    rng = random.Random(5)
    styles = [STYLES[name] for name in ("plain", "chapra", "recursive")]
    assert share_explained(slip for s in styles for slip in rng.sample(list(slips(s)), 8)) >= 0.5


@pytest.mark.release
def test_every_slip(monkeypatch):
    # Hundreds of these never stop. None that does stop needs this many probes or turns.
    monkeypatch.setattr("goldenviz.feedback.checker.trials.MAX_PROBES", 100)
    monkeypatch.setattr("goldenviz.feedback.checker.trials.MAX_TURNS", 200)
    assert share_explained(slip for style in STYLES.values() for slip in slips(style)) >= 0.5
