import random
from itertools import pairwise

import numpy as np
import pytest

import goldenviz as gv
from goldenviz.lessons.adversary import Adversary
from goldenviz.lessons.mystery import Valley

FIBONACCI = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]


def play(n, choose):
    game = Adversary(n)
    while not game.over:
        try:
            game.answer(choose(game))
        except gv.SearchError:  # a repeated place
            continue
    return game


def near_best_play(rng, n, wobble):
    """Fibonacci search with every probe a little off, which is where a bound would break."""

    def choose(game):
        if not game.probes:
            return 100 * FIBONACCI[n] / FIBONACCI[n + 1] + rng.gauss(0, wobble)
        best = min(game.probes, key=lambda probe: probe.value)
        return sum(game.kept) - best.x + rng.gauss(0, wobble)

    return choose


@pytest.mark.parametrize("n", range(2, 13))
def test_no_play_beats_the_fibonacci_bound_and_the_valley_fits(n):
    rng, bound = random.Random(n), 100 / FIBONACCI[n + 1]
    styles = [lambda g: rng.uniform(0, 100), lambda g: rng.uniform(*g.kept)]
    styles += [near_best_play(rng, n, wobble) for wobble in (3, 0.1, 1e-4)]
    games = [play(n, style) for style in styles for _ in range(150)]
    assert bound - 1e-9 <= min(b - a for a, b in (game.kept for game in games)) < bound * 1.01
    for game in games:
        xs, heights = zip(*game.valley(), strict=True)
        slopes = [q > p for p, q in pairwise(heights) if p != q]
        assert len(slopes) == len(xs) - 1 and slopes == sorted(slopes)
        assert all(np.interp(probe.x, xs, heights) == probe.value for probe in game.probes)
        assert game.kept[0] < xs[np.argmin(heights)] < game.kept[1]


def test_a_bad_probe_costs_nothing():
    game = Adversary(2)
    game.answer(40)
    for x, words in ((40, "already"), (100, "between 0 and 100"), (float("nan"), "finite")):
        with pytest.raises(gv.SearchError, match=words):
            game.answer(x)
    assert len(game.probes) == 1


def test_a_seed_gives_the_same_valley_for_ever():
    # Marked homework depends on these values. Never update them.
    assert [gv.mystery(seed)(50) for seed in (1, "1", 20261234, "Ada")] == [
        335.52943968789924,
        335.52943968789924,
        317.6183083086714,
        543.8293963324275,
    ]


def test_every_mystery_is_one_valley_and_they_differ():
    valleys = [Valley.from_seed(seed) for seed in range(200)]
    assert len({valley.x_star for valley in valleys}) == 200
    for valley in valleys:
        run = gv.golden(valley, 0, 100, budget=12)
        assert gv.looks_unimodal(valley, 0, 100) and run.lost_at(valley.x_star) is None


def test_the_budget_is_kept_and_drawing_neither_spends_nor_reveals():
    valley = gv.mystery(7, budget=5)
    run = gv.golden(valley, valley.a, valley.b, budget=4)
    assert (
        gv.stepper(run)._films[0].frames[0].panels[0].shapes[0].shape.words == "The readings so far"
    )
    gv.race(valley, 0, 100, [run])
    valley._repr_mimebundle_()
    with pytest.raises(gv.SearchError, match="outside"):
        valley(101)
    assert valley.remaining == 1
    valley(50)
    with pytest.raises(gv.SearchError, match="All 5 readings are spent"):
        valley(51)
    assert f"x* = {Valley.from_seed(7).x_star:.4f}" in repr(valley.reveal())
    assert "which is 14.6 wide" in repr(valley.reveal())


@pytest.mark.parametrize("seed", [None, 1.5, "", [1]])
def test_a_bad_seed_is_named(seed):
    with pytest.raises(gv.SearchError, match="whole number or a name"):
        gv.mystery(seed)
