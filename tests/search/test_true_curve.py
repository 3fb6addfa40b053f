"""When a picture may call f: never to show a Run, never at length, and never for a reading."""

import asyncio
import functools
import math
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

import goldenviz as gv
from tests.cases import Counted
from tests.feedback.exported import EXPORTS
from tests.feedback.versions import LOOP
from tests.films import film_of
from tests.loops import result_of


def valley(x):
    return 100 + (x - 37) ** 2 / 9


def slow(x):
    time.sleep(0.03)  # a curve takes at least 75 calls
    return valley(x)


METERS = {
    "mystery": lambda: gv.mystery(7, budget=30),
    "noisy": lambda: gv.noisy(valley, 3, seed=1),
    "rounded": lambda: gv.rounded(valley, 7),
}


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


def forgiving_all(g):
    def f(x):
        try:
            return g(x)
        except BaseException:
            return math.inf

    return f


WRAPPERS = [functools.cache, in_a_dict, by_a_helper, in_a_default, best_so_far, when_missing]
WRAPPERS += [forgiving, forgiving_all, in_a_pool, in_a_thread, in_an_object, awaited]
WRAPPERS += [averaged, weighted, lambda g: lambda x: -g(x)]
TABLE = gv.golden(valley, 0, 100, steps=4).to_markdown()


def search(f, a, b, tol):
    variables = {}
    exec(LOOP, variables)
    return variables["search"](f, a, b, tol)


VIEWS = {
    "stepper": lambda f, **fog: gv.stepper(gv.golden(f, 0, 100, steps=4), **fog),
    "race": lambda f, **fog: gv.race(f, 0, 100, steps=4, **fog),
    "trace": lambda f, **fog: gv.trace(search, f, 0, 100, tol=20, **fog),
    "bracket": lambda f, **fog: gv.stepper(gv.bracket(f, 0, 10), **fog),
    "table": lambda f, **fog: gv.check_table(TABLE, f, **fog),
}


def has_curve(view):
    shapes = [shape for panel in film_of(view).frames[-1].panels for shape in panel.shapes]
    return any(shape.colour == "ink" and len(shape.points) > 20 for shape in shapes)


def offers_the_curve(view):
    return any("fog=False" in note for note in film_of(view).notes)


@pytest.mark.parametrize("export", EXPORTS.values(), ids=EXPORTS)
def test_showing_a_run_calls_no_python_function_and_gives_the_best_value(export):
    f = Counted(valley)
    run = gv.golden(f, 0, 100, steps=4)
    assert export(run) and len(f.calls) == run.evaluations
    assert f"{run.best.value:.4f}" in repr(run).splitlines()[-1]


@pytest.mark.parametrize("make", VIEWS.values(), ids=VIEWS)
def test_a_slow_function_is_drawn_by_its_probes_at_no_further_cost(make):
    by_default, in_fog = Counted(slow), Counted(slow)
    view = make(by_default)
    make(in_fog, fog=True)
    assert by_default.calls == in_fog.calls
    assert offers_the_curve(view) and not has_curve(view)


@pytest.mark.parametrize("make", VIEWS.values(), ids=VIEWS)
def test_a_quick_function_has_its_curve_unless_it_is_in_fog(make):
    assert has_curve(make(valley)) and not offers_the_curve(make(valley))
    assert not has_curve(make(valley, fog=True))


@pytest.mark.parametrize("make", VIEWS.values(), ids=VIEWS)
def test_fog_false_draws_a_slow_function(make):
    def slow_for_the_search(x):
        return slow(x) if len(f.calls) < 30 else valley(x)

    f = Counted(slow_for_the_search)
    assert has_curve(make(f, fog=False))


def test_the_playground_leaves_out_a_slow_curve_too():
    by_default, in_fog = Counted(slow), Counted(slow)
    gv.playground(by_default, 0, 100, 10)
    gv.playground(in_fog, 0, 100, 10, fog=True)
    assert by_default.calls == in_fog.calls
    quick = Counted(valley)
    gv.playground(quick, 0, 100, 10)
    assert len(quick.calls) > 10 * len(in_fog.calls)


def test_checking_a_table_takes_a_few_calls_for_each_probe():
    run, f = gv.golden(valley, 0, 100), Counted(valley)
    assert gv.check_table(run.to_markdown(), f, fog=True).passed
    assert len(f.calls) <= 4 * run.evaluations


def test_a_walk_with_a_slow_function_makes_only_the_calls_that_it_counts():
    f = Counted(lambda x: slow(x) + slow(x) + slow(x))
    assert gv.bracket(f, 0, 10).evaluations == len(f.calls)


@pytest.mark.slow
def test_a_full_cache_does_not_make_a_slow_function_pass_for_a_quick_one():
    counted = Counted(slow)
    f = functools.cache(counted)
    gv.golden(f, 0, 100)
    assert offers_the_curve(gv.stepper(gv.golden(f, 0, 100)))
    assert len(counted.calls) < 250  # two seconds' worth. The whole curve takes 1,300


def afterwards(f, meter, run):
    """All that a student could go on to see."""
    readings = [run.fx, f(0.0), f(50.0), f(100.0)]
    return readings, getattr(meter, "readings", None), getattr(meter, "remaining", None)


@pytest.mark.parametrize("make", METERS.values(), ids=METERS)
@pytest.mark.parametrize("wrap", WRAPPERS)
def test_an_instrument_behind_other_code_is_not_drawn_or_disturbed(wrap, make):
    seen = []
    for is_drawn in (True, False):
        meter = make()
        f = wrap(meter)
        run = gv.golden(f, 0, 100, budget=2)
        if is_drawn:
            for view in (gv.stepper(run, fog=False), gv.race(f, 0, 100, [run])):
                assert film_of(view).notes and not has_curve(view)
            repr(run)
        seen.append(afterwards(f, meter, run))
    assert seen[0] == seen[1]


@pytest.mark.parametrize(
    "wrap", [functools.cache, in_a_dict, lambda g: functools.cache(in_a_pool(g))]
)
def test_no_reading_is_spent_when_a_full_cache_has_hidden_the_mystery(wrap):
    mystery = gv.mystery(7)
    f = wrap(mystery)
    gv.golden(f, 0, 100, budget=4)
    assert not has_curve(gv.stepper(gv.golden(f, 0, 100, budget=4)))
    assert mystery.remaining == 8


@pytest.mark.parametrize("wrap", [lambda g: g, functools.cache, forgiving_all, in_a_pool, awaited])
def test_checking_a_table_spends_no_reading(wrap):
    table = gv.golden(gv.mystery(7), 0, 100, steps=4).to_csv()
    mystery = gv.mystery(7)
    assert gv.check_table(table, wrap(mystery)).passed and mystery.remaining == 12


def test_an_instrument_has_its_true_curve_and_a_mystery_has_its_own_once_revealed():
    meter = gv.rounded(gv.noisy(valley, 3), 7)
    run = gv.golden(meter, 0, 100, steps=3)
    assert has_curve(gv.stepper(run)) and meter.readings == run.evaluations
    mystery = gv.mystery(7)
    run = gv.golden(gv.noisy(mystery), 0, 100, steps=3)
    assert not has_curve(gv.stepper(run, fog=False)) and mystery.remaining == 8
    mystery.reveal()
    assert has_curve(gv.stepper(run))


@pytest.mark.parametrize("wrap", [functools.cache, in_a_dict, averaged])
def test_a_wrapper_with_no_instrument_behind_it_keeps_its_curve(wrap):
    assert has_curve(gv.stepper(gv.golden(wrap(valley), 0, 100, steps=2)))


def test_a_check_that_a_mystery_cannot_pay_for_spends_nothing():
    mystery = gv.mystery(7)
    for f in (mystery, lambda x: -mystery(x), functools.cache(mystery), gv.noisy(mystery)):
        with pytest.raises(gv.SearchError, match="None was made"):
            gv.looks_unimodal(f, 0, 100, samples=13)
    assert mystery.remaining == 12
    assert gv.looks_unimodal(mystery, 0, 100, samples=12) and mystery.remaining == 0
