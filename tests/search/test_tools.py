"""What stands around a search: watching, the shape check, bracketing and instruments."""

import math
import random
import statistics

import pytest
from matplotlib.figure import Figure
from scipy.optimize import minimize_scalar

import goldenviz as gv
from tests.cases import parabola
from tests.feedback.versions import RIGHT
from tests.sweeps import sweep


def test_watching_a_right_search_proves_the_golden_intervals():
    seen = gv.watch(RIGHT["from the survivor"], parabola, 3, 5, tol=0.01)
    true = gv.golden(parabola, 3, 5, tol=0.01)
    assert seen.intervals[: len(true.intervals)] == true.intervals


def test_a_tolerance_reaches_a_search_that_takes_it_by_name():
    assert gv.watch(gv.golden, parabola, 3, 5, tol=0.1) == gv.golden(parabola, 3, 5, tol=0.1)


def test_watching_brent_counts_as_scipy_does():
    results = []

    def brent(f, a, b):
        results.append(minimize_scalar(f, bounds=(a, b), method="bounded"))

    run = gv.watch(brent, "0.5 - x exp(-x^2)", 0, 2)
    assert run.evaluations == results[0].nfev
    assert run.best.x == results[0].x
    assert run.lost_at(0.5**0.5) is None


def test_any_probes_prove_the_best_ones_neighbours():
    rng = random.Random(5)
    for _ in range(100):
        xs = [rng.uniform(3, 5) for _ in range(rng.randint(1, 12))]
        run = gv.watch(lambda f, a, b, xs=xs: [f(x) for x in xs], parabola, 3, 5)
        fence = [3, *sorted(xs), 5]
        best = fence.index(min(xs, key=parabola))
        assert run.intervals[-1] == (fence[best - 1], fence[best + 1])


def test_a_search_that_strays_or_never_ends_is_flagged():
    def endless(f, a, b):
        f(b + 1)
        while True:
            pass

    assert {c.kind for c in gv.watch(endless, parabola, 3, 5).cautions} == {"outside", "cut-off"}


def test_a_watched_search_keeps_its_own_error():
    with pytest.raises(ZeroDivisionError):
        gv.watch(lambda f, a, b: 1 / 0, parabola, 3, 5)
    with pytest.raises(gv.SearchError, match=r"search\(f, a, b\)"):
        gv.watch(4.1, parabola, 3, 5)


@pytest.mark.parametrize("f", ["(x - 1)^2", "|x^2 - 2|", "sqrt|x - 1|", "e^x", "1e9 + x^2/1e9"])
def test_one_valley_is_not_disproved(f):
    assert gv.looks_unimodal(f, 0, 3)


def test_a_disproof_names_and_draws_its_samples():
    verdict = gv.looks_unimodal("x^4 - 2x^2", -2, 2)
    assert not verdict
    assert [x for x, _ in verdict.witnesses] == pytest.approx([-1, 0, 1])
    assert "f(0.000) = 0.000 is above both f(-1.000)" in str(verdict)
    ax = Figure().add_subplot()
    verdict.draw(ax)
    assert list(ax.lines[-1].get_xdata()) == pytest.approx([-1, 0, 1])


def test_a_hill_is_unimodal_only_when_maximizing():
    assert gv.looks_unimodal("-x^2", -1, 1, maximize=True)
    assert not gv.looks_unimodal("-x^2", -1, 1)


def test_a_bracket_holds_the_optimum():
    rng = random.Random(6)
    for _ in range(sweep(20, 200)):
        top, step = rng.uniform(-1e3, 1e3), rng.choice([-1, 1]) * 10 ** rng.uniform(-3, 3)
        a, b = gv.bracket(lambda x, top=top: -abs(x - top), 0, step, maximize=True)
        assert a < top < b


@pytest.mark.parametrize("f", ["-x", "e^-x", "0"])
def test_a_bracket_that_never_rises_is_an_error(f):
    with pytest.raises(gv.SearchError, match="kept decreasing"):
        gv.bracket(f)


def test_rounding():
    meter = gv.rounded(parabola, 0.25)
    assert ([meter(x) for x in (3, 4, 5)], meter.readings) == ([1.25, 0, 0.75], 3)


@pytest.mark.parametrize(
    ("noise", "combine", "quartile"),
    [
        ("gaussian", "mean", 0.6745 / 5),
        ("cauchy", "mean", 1.0),
        ("cauchy", "median", 0.6745 * math.pi / 2 / 5),
    ],
)
def test_noise_has_the_spread_that_theory_gives(noise, combine, quartile):
    meter = gv.noisy("0", 1, noise=noise, readings=25, combine=combine)
    # The margin, 8%, is over three standard errors of a median of 4,000.
    assert statistics.median(abs(meter(0)) for _ in range(4000)) == pytest.approx(
        quartile, rel=0.08
    )
    assert meter.readings == 100_000


def test_drawing_disturbs_neither_the_noise_nor_its_count():
    drawn, plain = (gv.noisy(parabola, 0.1, seed=7, readings=3) for _ in "ab")
    gv.stepper(gv.golden(lambda x: drawn(x), 3, 5))
    gv.golden(plain, 3, 5)
    assert (drawn(4), drawn.readings) == (plain(4), plain.readings)


def test_a_bad_instrument_is_named():
    with pytest.raises(gv.SearchError, match="'gaussian' or 'cauchy'"):
        gv.noisy(parabola, noise="pink")
    with pytest.raises(gv.SearchError, match="step must be positive"):
        gv.rounded(parabola, 0)
