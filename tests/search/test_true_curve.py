"""Drawing takes no reading, and leaves no trace: a twin that is never drawn behaves the same."""

import asyncio
import functools
import math
import threading
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

import goldenviz as gv
from goldenviz.lessons.mystery import Valley
from goldenviz.pictures.curves import sample
from tests.films import stepper_film
from tests.loops import result_of

VALLEY = Valley.from_seed(7)
METERS = {
    "mystery": lambda: gv.mystery(7, budget=30),
    "noisy": lambda: gv.noisy(VALLEY, 3, seed=1),
    "rounded": lambda: gv.rounded(VALLEY, 7),
}
NOTE = "Only the probes are drawn"


def in_a_dict(g):
    known = {}

    def f(x):
        if x not in known:
            known[x] = g(x)
        return known[x]

    return f


def by_a_helper(g):
    known = {}

    def remember(table, x):
        return table.get(x) or table.setdefault(x, g(x))

    return lambda x: remember(known, round(x))


def in_a_default(g):
    def f(x, known={}):  # noqa: B006
        if x not in known:
            known |= {x: g(x)}
        return known[x]

    return f


def best_so_far(g):
    best = math.inf

    def f(x):
        nonlocal best
        best = min(best, g(x))
        return best

    return f


def when_missing(g):
    class Table(dict):
        def __missing__(self, x):
            self[x] = g(x)
            return self[x]

    table = Table()
    return lambda x: table[x]


def forgiving(g):
    @functools.lru_cache(maxsize=1000)
    def f(x):
        try:
            return g(x)
        except Exception:
            return math.inf

    return f


def in_a_pool(g):
    def f(x):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(g, x + 0.0).result()

    return f


def in_a_thread(g):
    class Worker(threading.Thread):
        def run(self):
            self.value = g(self.x)

    def f(x):
        worker = Worker()
        worker.x = x
        worker.start()
        worker.join()
        return worker.value

    return f


def in_an_object(g):
    class Bench:
        def __init__(self):
            self.parts = SimpleNamespace(meters=[g])

        def __call__(self, x):
            with ThreadPoolExecutor(1) as pool:
                return pool.submit(self.parts.meters[0], x).result()

    return Bench()


def awaited(g):
    return lambda x: result_of(asyncio.to_thread(g, x))


def averaged(g):
    def f(x):
        total = 0
        for _ in range(2):
            total += g(x)
        return total / 2

    return f


def weighted(g):
    weights, slope = {"g": [np.float64(2)]}, gv.formula("x / 9")
    return lambda x: weights["g"][0] * g(x) + slope(x)


UNSAFE = [functools.cache, in_a_dict, by_a_helper, in_a_default, best_so_far, when_missing]
UNSAFE += [forgiving, in_a_pool, in_a_thread, in_an_object, awaited]
PLAIN = [
    lambda g: g,
    lambda g: lambda x: -g(x),
    lambda g: lambda x: max(0, math.log(g(100 - x))),
    lambda g: lambda x: float(np.mean([g(x) for _ in range(2)])),
    lambda g: functools.partial(lambda h, x, shift: h(x) + shift, g, shift=1),
    averaged,
    weighted,
]


def afterwards(f, meter, run):
    """All that a student could go on to see."""
    readings = [run.fx, f(0.0), f(50.0), f(100.0)]
    verdict = gv.looks_unimodal(f, 0, 100, samples=5)
    return readings, verdict.samples, getattr(meter, "readings", None)


@pytest.mark.parametrize("make", METERS.values(), ids=METERS)
@pytest.mark.parametrize("wrap", UNSAFE + PLAIN)
def test_a_function_that_was_drawn_goes_on_like_one_that_was_not(wrap, make):
    seen = []
    for draws in (2, 0):
        meter = make()
        f = wrap(meter)
        run = gv.golden(f, 0, 100, budget=2)
        for _ in range(draws):
            for view in (gv.stepper(run), gv.race(f, 0, 100, [run])):
                assert (NOTE in repr(view)) == (wrap in UNSAFE)
        seen.append((afterwards(f, meter, run), getattr(meter, "remaining", None)))
    assert seen[0] == seen[1]


@pytest.mark.parametrize("inner", UNSAFE)
@pytest.mark.parametrize("outer", [*UNSAFE, *PLAIN, gv.rounded])
def test_wrappers_may_be_stacked(outer, inner):
    meter = METERS["noisy"]()
    curve = sample(outer(inner(meter)), 0, 100, gaps=3)
    assert meter.readings == 0 and all(math.isnan(y) for _, y in curve)


@pytest.mark.parametrize("wrap", PLAIN)
def test_a_plain_wrapper_has_its_true_curve_unless_that_is_a_secret(wrap):
    true = [(x, wrap(VALLEY)(x)) for x in (0, 25, 50, 75, 100)]
    hidden = gv.mystery(7)
    assert sample(wrap(gv.rounded(gv.noisy(VALLEY, 3), 7)), 0, 100, gaps=4) == true
    for f in (wrap(hidden), wrap(gv.noisy(hidden))):
        assert all(math.isnan(y) for _, y in sample(f, 0, 100))
    hidden.reveal()
    assert sample(wrap(hidden), 0, 100, gaps=4) == true


@pytest.mark.parametrize("wrap", [functools.cache, in_a_dict, in_a_pool, in_an_object, awaited])
def test_a_cache_or_thread_with_no_instrument_behind_it_keeps_its_curve(wrap):
    true = [(x, VALLEY(x)) for x in (0, 50, 100)]
    assert sample(wrap(VALLEY), 0, 100, gaps=2) == true
    assert sample(gv.noisy(wrap(VALLEY)), 0, 100, gaps=2) == true


@pytest.mark.parametrize("make", METERS.values(), ids=METERS)
def test_an_instrument_that_reading_the_code_misses_still_leaves_a_cache_alone(make):
    bench, name = SimpleNamespace(meter=make()), "meter"
    f = functools.cache(lambda x: getattr(bench, name)(x))
    assert NOTE in repr(gv.stepper(gv.golden(f, 0, 100, budget=3)))
    assert f.cache_info().currsize == 3


def test_the_walk_of_a_bracket_says_why_it_has_no_curve_and_fog_need_not():
    f = functools.cache(gv.rounded("(x - 12)^2"))
    walk = gv.bracket(f)
    assert NOTE in repr(gv.stepper(walk))
    assert NOTE not in repr(gv.stepper(walk, fog=True))
    assert f.cache_info().currsize == walk.evaluations


def test_the_note_is_in_the_film_itself_and_only_once():
    run = gv.golden(functools.cache(gv.rounded(VALLEY)), 0, 100, steps=2)
    assert NOTE in stepper_film(run).notes[-1] and repr(gv.stepper(run)).count(NOTE) == 1
    assert not stepper_film(run, fog=True).notes


def test_a_search_in_another_thread_is_not_disturbed_in_the_middle_of_a_drawing():
    runs = []

    def curve(x):
        if x == 0 and not runs:  # only a drawing asks for an end
            with ThreadPoolExecutor(1) as pool:
                runs.append(pool.submit(search).result())
        return VALLEY(x)

    bench = SimpleNamespace(meter=gv.noisy(curve, 3))
    search = functools.partial(lambda name: gv.golden(getattr(bench, name), 0, 100), "meter")
    assert sample(bench.meter, 0, 100, gaps=2) == [(x, VALLEY(x)) for x in (0, 50, 100)]
    assert runs == [gv.golden(gv.noisy(VALLEY, 3), 0, 100)]
    assert bench.meter.readings == runs[0].evaluations


def test_a_check_that_a_mystery_cannot_pay_for_spends_nothing():
    valley = gv.mystery(7)
    for f in (valley, lambda x: -valley(x), functools.cache(valley)):
        with pytest.raises(gv.SearchError, match="None was spent"):
            gv.looks_unimodal(f, 0, 100, samples=13)
    assert valley.remaining == 12
    assert gv.looks_unimodal(valley, 0, 100, samples=12) and valley.remaining == 0
