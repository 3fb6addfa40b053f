import random
import re
from itertools import pairwise

import numpy as np
import pytest

import goldenviz as gv
from tests.films import data_in, film_of, films_in, still_caption
from tests.games.opponent import Game, play, played
from tests.sweeps import sweep

FIBONACCI = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]
R = (5**0.5 - 1) / 2


def near_best_play(rng, n, wobble):
    """Fibonacci search with every probe a little off, which is where a bound would break."""

    def choose(game):
        a, b = game.kept
        k = n + 1 - max(len(game.places), 1)  # the interval is F(k + 1) units wide
        share = FIBONACCI[k] / FIBONACCI[k + 1]
        if game.places and game.best > (a + b) / 2:
            share = 1 - share
        return a + share * (b - a) + rng.gauss(0, wobble)

    return choose


@pytest.mark.parametrize("n", range(2, 13))
def test_no_play_beats_the_fibonacci_bound_and_the_valley_fits(n):
    rng, bound = random.Random(n), 100 / FIBONACCI[n + 1]
    styles = [lambda g: rng.uniform(0, 100), lambda g: rng.uniform(*g.kept)]
    styles += [near_best_play(rng, n, wobble) for wobble in (3, 0.1, 3e-4)]
    games = [play(n, style) for style in styles for _ in range(sweep(2, 30))]
    assert bound - 1e-9 <= min(b - a for a, b in (game.kept for game in games)) < bound * 1.01
    for game in games:
        board = game.frame.panels[0]
        curve = max((line.points for line in board.curves), key=len)
        xs, heights = np.transpose(curve)
        slopes = [q > p for p, q in pairwise(heights) if p != q]
        assert slopes == sorted(slopes) and len(set(slopes)) == 2
        probes = [mark for mark in board.of_kind("marker") if mark.id.startswith("probe")]
        assert len(probes) == n and {(probe.x, round(probe.y, 1)) for probe in probes} <= set(curve)
        assert board.x_of(game.kept[0]) <= xs[np.argmin(heights)] <= board.x_of(game.kept[1])


def test_a_bad_probe_costs_nothing():
    game = played(2, [40])
    for x, words in ((40, "already"), (100, "between 0 and 100"), ("0/0", "finite")):
        assert words in game.probe(x)
    assert game.probe(60) == "" and game.places == [40, 60]


def test_a_seed_gives_the_same_valley_for_ever():
    # Marked homework depends on these values. Never update them.
    assert [gv.mystery(seed)(50) for seed in (1, "1", 20261234, "Ada")] == [
        335.52943968789924,
        335.52943968789924,
        317.6183083086714,
        543.8293963324275,
    ]


def revealed_minimizer(valley):
    return float(re.search(r"x\* = ([\d.]+)\.", repr(valley.reveal()))[1])


def test_every_mystery_is_one_valley_and_they_differ():
    minimizers = []
    for seed in range(sweep(40, 200)):
        valley = gv.mystery(seed, budget=60)
        assert gv.looks_unimodal(valley, 0, 100, samples=48)
        run = gv.golden(valley, 0, 100, budget=12)
        minimizers.append(revealed_minimizer(valley))
        assert run.lost_at(minimizers[-1]) is None
    assert len(set(minimizers)) == len(minimizers)


def test_the_budget_is_kept_and_drawing_neither_spends_nor_reveals():
    valley = gv.mystery(7, budget=5)
    run = gv.golden(valley, valley.a, valley.b, budget=4)
    assert film_of(gv.stepper(run)).frames[0].panels[0].words[0] == "The function values so far"
    gv.race(valley, 0, 100, [run])
    valley._repr_mimebundle_()
    with pytest.raises(gv.SearchError, match="outside"):
        valley(101)
    assert valley.remaining == 1
    valley(50)
    with pytest.raises(gv.SearchError, match="All 5 evaluations are used"):
        valley(51)
    found = gv.golden(gv.mystery(7, budget=60), 0, 100, tol=1e-6).x
    assert revealed_minimizer(valley) == pytest.approx(found, abs=1e-4)
    assert "which is 14.6 wide" in repr(valley.reveal())


@pytest.mark.parametrize("seed", [None, 1.5, "", [1]])
def test_a_bad_seed_is_named(seed):
    with pytest.raises(gv.SearchError, match="whole number or a name"):
        gv.mystery(seed)


def test_a_student_number_keeps_its_leading_zero():
    assert len({gv.mystery(seed)(50) for seed in ("0123", "123", "00123")}) == 3


def golden_play(decimals):
    """Each probe is worked out from the ends with 0.618, and typed to so many decimals."""

    def choose(game):
        a, b = game.kept
        goes_left = game.best is None or game.best > (a + b) / 2
        return round(b - 0.618 * (b - a) if goes_left else a + 0.618 * (b - a), decimals)

    return choose


@pytest.mark.parametrize("n", range(2, 13))
def test_golden_section_by_hand_ties_and_only_a_better_plan_beats_it(n):
    def caption(choose):
        return play(n, choose).frame.caption

    for decimals in (1, 2, 3) if n <= 7 else (2, 3):
        assert "That ties with golden" in caption(golden_play(decimals))
    assert "That beats golden" in caption(near_best_play(random.Random(n), n, 3e-4))
    assert "That loses to golden" in caption(lambda game: len(game.places) + 1)


@pytest.mark.parametrize("n", range(2, 13))
def test_fibonaccis_score_is_hidden_until_the_last_probe(n):
    game = Game(n)
    for x in range(1, n + 1):
        assert "Fibonacci" not in " ".join([game.frame.caption, *game.frame.panels[1].words])
        game.probe(x)
    scores = game.frame.panels[1].words
    assert f"Fibonacci's bound: {100 / FIBONACCI[n + 1]:.4g}" in scores


@pytest.mark.parametrize("seed", range(10))
def test_the_reveal_tells_a_tie_from_a_win_and_a_loss(seed):
    def outcome(search, **keywords):
        valley = gv.mystery(seed)
        search(lambda x: valley(round(x, 3)), 0, 100, **keywords)
        return film_of(valley.reveal()).frames[0].caption

    assert "ties with golden" in outcome(gv.golden, budget=12, ratio=0.618)
    assert "beats golden" in outcome(gv.fibonacci, budget=12)
    assert "loses to golden" in outcome(gv.golden, budget=11)


@pytest.mark.parametrize("count", [1, 2, 12, 13, 60])
def test_a_mystery_lists_every_reading_from_left_to_right(count):
    rng, valley = random.Random(count), gv.mystery(count, budget=60)
    places = [rng.uniform(0, 100) for _ in range(count)]
    readings = sorted((x, valley(x), number) for number, x in enumerate(places, 1))
    expected = [cell for x, value, number in readings for cell in (number, x, value)]
    for _ in ("hidden", "revealed"):
        listed = films_in(data_in(valley._repr_page_()))[0].frames[0].panels[1].words[4:]
        assert list(map(float, listed)) == pytest.approx(expected, abs=1e-4)
        valley.reveal()


def test_the_suspects_stills_do_not_tell_them_apart():
    assert len({still_caption(gv.suspect(letter)) for letter in "ABC"}) == 1


def test_each_fibonacci_length_is_asked_for_before_it_is_drawn():
    frames = film_of(gv.fibonacci_lengths()).frames
    asked = [(frame, following) for frame, following in pairwise(frames) if frame.question]
    for n, (frame, following) in zip((4, 5), asked, strict=True):
        (right,) = (choice.label for choice in frame.question.choices if choice.right)
        assert right == str(FIBONACCI[n + 1])
        assert right not in frame.panels[0].words and right in following.panels[0].words
