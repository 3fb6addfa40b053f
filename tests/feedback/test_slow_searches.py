"""Searches that sleep or plot at every pass. A made-up clock stands in for the time they take."""

import time

import pytest

import goldenviz as gv
from tests.feedback.versions import LOOP, TEST, version

ENDLESS = (TEST, "while True:")
WITHOUT_F = ("if fc < fd:", "if True: continue\n        if fc < fd:")


def at_each_pass(line, *edits, imports="import time"):
    return version(imports + LOOP, (TEST, f"{TEST}\n        {line}"), *edits)


@pytest.fixture
def clock(monkeypatch):
    """The seconds that each pass has taken so far."""
    passes = []
    monkeypatch.setattr("goldenviz.feedback.recording.perf_counter", lambda: sum(passes))
    return passes


def plotting(clock, seconds, *edits):
    search = at_each_pass(f"clock.append({seconds})", *edits)
    search.__globals__["clock"] = clock
    return search


@pytest.mark.parametrize("edits", [[ENDLESS], [WITHOUT_F]])
@pytest.mark.parametrize(
    "run",
    [gv.check, lambda s: gv.trace(s, abs, -1, 2, 0.1), lambda s: gv.watch(s, abs, -1, 2, tol=0.1)],
)
def test_a_slow_endless_loop_is_cut_off_in_seconds(clock, edits, run):
    assert "we stopped" in repr(run(plotting(clock, 0.2, *edits))).lower()
    assert sum(clock) < 10


@pytest.mark.parametrize("seconds", [0.2, 30])
def test_a_slow_search_that_makes_progress_is_not_cut_off(clock, seconds):
    assert gv.check(plotting(clock, seconds)).passed
    assert gv.check(plotting(clock, seconds, ("fc < fd", "fc > fd"))).mistake == "wrong-side"


@pytest.mark.parametrize(
    ("imports", "call"), [("import time", "time.sleep"), ("from time import sleep", "sleep")]
)
def test_the_searchs_own_sleeps_are_skipped(imports, call):
    sleep = time.sleep
    search = at_each_pass(f"{call}(-1)", imports=imports)  # a real sleep would refuse this
    assert gv.check(search).passed
    assert time.sleep is sleep and eval(call, search.__globals__) is sleep
    with pytest.raises(ValueError, match="non-negative"):
        gv.watch(search, lambda x: time.sleep(-1), 0, 1)


def test_nothing_that_an_import_runs_counts_as_the_search(tmp_path, monkeypatch):
    (tmp_path / "slow_to_load.py").write_text(
        "def load():\n    for _ in range(200_000): pass\nload()"
    )
    monkeypatch.syspath_prepend(tmp_path)
    assert gv.check(at_each_pass("import slow_to_load")).passed
    assert gv.check(at_each_pass("import slow_to_load", WITHOUT_F)).mistake == "never-stops"
