import random
from itertools import pairwise

import numpy as np
import pytest

import goldenviz as gv
from goldenviz.drawing.shapes import Text
from goldenviz.lessons.adversary import Adversary
from goldenviz.lessons.mystery import Valley

FIBONACCI = [0, 1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144, 233]
R = (5**0.5 - 1) / 2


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


def test_a_student_number_keeps_its_leading_zero():
    assert len({gv.mystery(seed)(50) for seed in ("0123", "123", "00123")}) == 3


def words_in(panel):
    return [placed.shape.words for placed in panel.shapes if isinstance(placed.shape, Text)]


def last_frame_of_a_game(allowed, places):
    game = gv.opponent(allowed)
    for _ in game.answer({"kind": "resume", "state": places}):
        pass
    assert game.state == (places or None)
    return game.film.frames[0]


def golden_play(decimals):
    """Each probe is worked out from the ends with 0.618, and typed to so many decimals."""

    def choose(game):
        a, b = game.kept
        best = min(game.probes, key=lambda probe: probe.value, default=None)
        goes_left = best is None or best.x > (a + b) / 2
        return round(b - 0.618 * (b - a) if goes_left else a + 0.618 * (b - a), decimals)

    return choose


@pytest.mark.parametrize("n", range(2, 13))
def test_golden_section_by_hand_ties_and_only_a_better_plan_beats_it(n):
    def caption(choose):
        return last_frame_of_a_game(n, [probe.x for probe in play(n, choose).probes]).caption

    for decimals in (1, 2, 3) if n <= 7 else (2, 3):
        assert "That ties with golden" in caption(golden_play(decimals))
    assert "That beats golden" in caption(near_best_play(random.Random(n), n, 1e-5))
    assert "That loses to golden" in caption(lambda game: len(game.probes) + 1)


@pytest.mark.parametrize("n", range(2, 13))
def test_fibonaccis_score_is_hidden_until_the_last_probe(n):
    for placed in range(n):
        frame = last_frame_of_a_game(n, list(range(1, placed + 1)))
        assert "Fibonacci" not in " ".join([frame.caption, *words_in(frame.panels[1])])
    scores = words_in(last_frame_of_a_game(n, list(range(1, n + 1))).panels[1])
    assert f"Fibonacci's bound: {100 / FIBONACCI[n + 1]:.4g}" in scores


@pytest.mark.parametrize("seed", range(10))
def test_the_reveal_tells_a_tie_from_a_win_and_a_loss(seed):
    def outcome(search, **keywords):
        valley = gv.mystery(seed)
        search(lambda x: valley(round(x, 3)), 0, 100, **keywords)
        return valley.reveal()._films[0].frames[0].caption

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
        listed = words_in(valley._view()._films[0].frames[0].panels[1])[4:]
        assert list(map(float, listed)) == pytest.approx(expected, abs=1e-4)
        valley.reveal()


def test_the_suspects_stills_do_not_tell_them_apart():
    films = [gv.suspect(letter)._films[0] for letter in "ABC"]
    assert len({film.frames[film.still].caption for film in films}) == 1


def test_each_fibonacci_length_is_asked_for_before_it_is_drawn():
    frames = gv.fibonacci_lengths()._films[0].frames
    asked = [(frame, following) for frame, following in pairwise(frames) if frame.question]
    for n, (frame, following) in zip((4, 5), asked, strict=True):
        (right,) = (choice.label for choice in frame.question.choices if choice.right)
        assert right == str(FIBONACCI[n + 1])
        assert right not in words_in(frame.panels[0]) and right in words_in(following.panels[0])
