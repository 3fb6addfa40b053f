import random
from functools import partial

import pytest

import goldenviz as gv
from tests.cases import METHODS
from tests.feedback.versions import RIGHT

OURS = [*METHODS.values(), gv.section, partial(gv.section, ratio=0.7), partial(gv.grid, budget=9)]


def thirds(f, a, b, tol=1e-3, sign=1):
    while b - a > tol:
        c, d = a + (b - a) / 3, b - (b - a) / 3
        a, b = (a, d) if sign * f(c) < sign * f(d) else (c, b)
    return (a + b) / 2


def problems(count):
    """Where the peak is, a hill with that peak, and the same hill as a valley."""
    rng = random.Random(3)
    for _ in range(count):
        peak, power = rng.uniform(0.02, 0.98), rng.choice([0.5, 1, 2])

        def valley(x, peak=peak, power=power):
            return abs(x - peak) ** power

        yield peak, lambda x, valley=valley: -valley(x), valley


def kinds(run):
    return {caution.kind for caution in run.cautions}


@pytest.mark.parametrize("tol", [None, 0.01])
@pytest.mark.parametrize("method", OURS)
def test_watching_one_of_ours_is_the_same_as_calling_it(method, tol):
    for _, hill, _ in problems(2):
        called = method(hill, 0, 1, tol=tol, maximize=True)
        assert gv.watch(method, hill, 0, 1, tol=tol, maximize=True) == called


def test_a_partial_that_maximizes_still_does():
    run = gv.watch(partial(gv.golden, maximize=True), "-x^2", -1, 2)
    assert run == gv.golden("-x^2", -1, 2, maximize=True)


@pytest.mark.parametrize("tol", [None, 0.001])
@pytest.mark.parametrize(
    "search",
    [
        lambda f, a, b, maximize: thirds(f, a, b, sign=-1 if maximize else 1),
        lambda f, a, b, maximize=False: thirds(f, a, b, sign=-1 if maximize else 1),
        lambda f, a, b, eps, maximize=False: thirds(f, a, b, eps, -1 if maximize else 1),
        lambda f, a, b, maximize=False, tol=0.001: thirds(f, a, b, tol, -1 if maximize else 1),
        lambda f, a, b, *, tol, maximize: thirds(f, a, b, tol, -1 if maximize else 1),
    ],
)
def test_a_search_that_takes_maximize_goes_the_way_that_it_is_asked(search, tol):
    for peak, hill, valley in problems(3):
        for f, maximize in ((hill, True), (valley, False)):
            run = gv.watch(search, f, 0, 1, tol=tol, maximize=maximize)
            assert run.maximize == maximize and not run.cautions
            assert run.lost_at(peak) is None and abs(run.x - peak) < 0.001


@pytest.mark.parametrize("search", [thirds, RIGHT["from the survivor"]])
def test_a_search_gets_a_caution_exactly_when_it_goes_the_other_way(search):
    def upwards(f, a, b, tol):
        return search(lambda x: -f(x), a, b, tol)

    for peak, hill, valley in problems(20):
        for f, maximize in ((hill, True), (valley, False)):
            for method in (search, upwards):
                run = gv.watch(method, f, 0, 1, maximize=maximize, tol=0.001)
                assert run.lost_at(peak) is None
                assert ("direction" in kinds(run)) == ((method is upwards) != maximize)


def test_a_sweep_that_ends_at_its_worst_reading_gets_no_such_caution():
    def sweep(f, a, b):
        return min((i / 50 for i in range(51)), key=f)

    assert not gv.watch(sweep, "(x - 0.2)^2", 0, 1).cautions


def test_a_wrapper_that_does_not_pass_maximize_on_is_told_so():
    run = gv.watch(lambda f, a, b: gv.golden(f, a, b), "-x^2", -1, 2, maximize=True)
    assert "direction" in kinds(run) and "estimate of the minimizer" in repr(run)
