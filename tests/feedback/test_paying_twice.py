"""The reuse that a watched search is credited with, against its own account."""

import re
from itertools import product

import pytest
from scipy.optimize import minimize_scalar

import goldenviz as gv
from tests.feedback.accounted import R, Section, by_slope, dichotomous, halving, valleys
from tests.films import stepper_film
from tests.sweeps import sweep

RATIOS = [R, 0.618, 0.618034, 0.62, 0.6, 2 / 3, 0.51, 0.7, 0.75, 0.9]
ASIDES = ["", "answer", "ends first", "ends", "middle", "both again"]


def watched(search, count=10):
    for f, a, b, x_star in valleys(sweep(1 + count // 20, count)):
        yield gv.watch(search, f, a, b, tol=(b - a) / 2000), x_star


def credited(run):
    """The evaluations that the stepper says were saved by reuse."""
    last = stepper_film(run, fog=True, panels=1).frames[-1]
    return int(re.search(r"saved by reuse: (\d+)", last.counter)[1])


@pytest.mark.sample(2)
@pytest.mark.slow
@pytest.mark.parametrize("aside", ASIDES)
def test_a_search_that_reads_both_probes_is_credited_with_nothing(aside):
    for ratio, d_first, sign in product(RATIOS, [False, True], [1, -1]):
        if (ratio, aside) == (0.75, "middle"):  # it begins just as interval halving does
            continue
        search = Section(ratio, d_first=d_first, aside=aside, sign=sign)
        for run, x_star in watched(search, 3):
            assert credited(run) == search.reused == 0, search
            assert run.lost_at(x_star) is None


@pytest.mark.slow
@pytest.mark.parametrize("ratio", [R, 0.618, 0.618034])
def test_nor_is_one_that_keeps_the_survivors_place_but_reads_it_again(ratio):
    for d_first, aside in product([False, True], ASIDES):
        search = Section(ratio, carries=True, d_first=d_first, aside=aside)
        assert not any(credited(run) for run, _ in watched(search)), search


@pytest.mark.parametrize("search", [dichotomous, by_slope])
def test_nor_is_one_with_two_close_probes(search):
    assert not any(credited(run) for run, _ in watched(search, 30))


@pytest.mark.parametrize("ratio", [R, 0.618, 0.618034])
def test_a_search_that_reuses_keeps_all_of_its_credit(ratio):
    for d_first in (False, True):
        search = Section(ratio, reuses="<>", d_first=d_first)
        for run, _ in watched(search, 40):
            assert credited(run) == search.reused > 10


@pytest.mark.parametrize("reuses", "<>")
def test_one_that_reuses_after_one_kind_of_cut_is_credited_with_those(reuses):
    for d_first in (False, True):
        search = Section(reuses=reuses, d_first=d_first)
        for run, _ in watched(search, 40):
            # A last reading of the best probe may be only for the answer, so it may go either way.
            assert abs(credited(run) - search.reused) <= 1


def test_other_methods_that_reuse_are_not_taken_to_pay_twice():
    def brent(f, a, b, tol):
        return minimize_scalar(f, bounds=(a, b), options={"xatol": tol})

    def fibonacci(f, a, b, tol):
        return gv.fibonacci(f, a, b, tol=tol).x

    for search in (brent, fibonacci, halving):
        for run, _ in watched(search, 40):
            assert all(len(step.probes) > len(step.new) for step in run.steps[1:])


def test_the_steps_are_the_searchs_own_and_the_last_interval_is_all_that_is_proved():
    for ratio, d_first in product(RATIOS, [False, True]):
        search = Section(ratio, d_first=d_first)
        for run, _ in watched(search):
            assert [step.before for step in run.steps] == search.intervals[:-1]
            assert all(len(step.new) == 2 for step in run.steps)
            a, b = run.intervals[-1]
            margin = (b - a) / 1e6
            inside = [probe.x for probe in run.probes if a + margin < probe.x < b - margin]
            assert inside == pytest.approx([run.best.x] * len(inside), abs=margin)


def test_a_probe_that_an_older_one_beats_is_not_said_to_survive():
    survivors = 0
    for run, _ in watched(Section(2 / 3, aside="answer"), 30):
        cuts = stepper_film(run, fog=True, panels=2).frames[2::2]
        for step, cut in zip(run.steps, cuts, strict=True):
            said = [text.id for text in cut.panels[1].shapes if text.words == "survives"]
            at_an_end = [f"probe {probe.number} " for probe in step.probes if probe.x in step.after]
            assert not [id for id in said if id.startswith(tuple(at_an_end))]
            survivors += len(said)
    assert survivors > 0


@pytest.mark.parametrize(
    ("search", "ours"),
    [
        (Section(2 / 3), gv.trisection),
        (Section(), lambda *p, tol: gv.golden(*p, tol=tol, reuse=False)),
    ],
)
def test_the_stepper_counts_as_it_does_for_our_own_method(search, ours):
    problem = "(x - 4.1)^2", 3, 5
    films = [
        stepper_film(run) for run in (gv.watch(search, *problem, tol=0.1), ours(*problem, tol=0.1))
    ]
    counters = [[frame.counter for frame in film.frames[:-1]] for film in films]
    assert counters[0] == counters[1] and "saved by reuse: 0" in films[0].frames[-1].counter
