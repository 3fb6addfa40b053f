"""What the race shows and says at its end, against counts and widths worked out here."""

import itertools
import math
import random
import re

import pytest
from scipy.optimize import minimize_scalar

import goldenviz as gv
from tests.cases import METHODS, parabola
from tests.feedback.versions import RIGHT
from tests.films import films_of, still_caption

R = (math.sqrt(5) - 1) / 2
# The share of the width that a step keeps, and what each step after the first pays for.
STEADY = {
    "golden": (R, 1),
    "golden, no reuse": (R, 2),
    "trisection": (2 / 3, 2),
    "dichotomous": (0.505, 2),
}


def labels(frame):
    return [words for panel in frame.panels for words in panel.words]


def right_panel(frame, kind, colour):
    return [shape for shape in frame.panels[1].of_kind(kind) if shape.colour == colour]


def quoted(name):
    return f"“{name}”" if "," in name else name


def problems():
    """Every pair of steady methods, on a valley or a hill of its own."""
    rng = random.Random(4)
    for pair in itertools.permutations(STEADY, 2):
        a, width = rng.uniform(-50, 50), 10 ** rng.uniform(-1, 2)
        x_star, sign = a + width * rng.uniform(0.1, 0.9), rng.choice([1, -1])
        f = f"{sign} * |x - ({x_star})|"
        yield pytest.param(pair, (f, a, a + width), sign < 0, rng.random(), id=" v ".join(pair))


@pytest.mark.parametrize(("pair", "problem", "maximize", "share"), list(problems()))
def test_the_first_to_the_line_wins_by_the_margin_that_the_formula_gives(
    pair, problem, maximize, share
):
    _, a, b = problem
    shrink = 10 ** -(1 + 2 * share)
    films = films_of(gv.race(*problem, pair, tol=shrink * (b - a), maximize=maximize))
    steps = {name: math.ceil(math.log(shrink, STEADY[name][0])) for name in pair}
    paid = {name: 2 + STEADY[name][1] * (steps[name] - 1) for name in pair}

    for film, costs, unit in zip(films, (steps, paid), ("iteration", "evaluation"), strict=True):
        last = film.frames[-1]
        winner, loser = sorted(pair, key=costs.get)
        margin = costs[loser] - costs[winner]
        if margin:
            assert f"So {quoted(winner)} wins by {margin} {unit}" in last.caption
            assert any(f"wins by {margin} {unit}" in words for words in labels(last))
        else:
            assert last.caption.endswith(" tie.")
            assert "A tie" in labels(last)
        for name in pair if margin else ():
            kept, cost = STEADY[name]
            claim = f"{quoted(name)} keeps {kept:.3f} of the width"
            if unit == "evaluation":
                claim += f" and needs {cost} evaluation"
            assert claim in last.caption
        is_by_reuse = margin > 0 and unit == "evaluation" and "golden" in pair
        assert last.caption.count("reuses its survivor") == is_by_reuse
        assert not any(re.search("wins|tie", frame.caption) for frame in film.frames[:-1])

    wasted = {name: (STEADY[name][1] - 1) * (steps[name] - 1) for name in pair}
    last = films[1].frames[-1]
    for name in pair:
        count = f"{paid[name]} evaluations, {wasted[name]} wasted"
        assert count.removesuffix(", 0 wasted") in labels(last)
    crosses = right_panel(last, "marker", "alarm")
    assert len(crosses) == sum(wasted.values())


@pytest.mark.parametrize(("pair", "problem", "maximize", "share"), list(problems()))
def test_on_a_budget_the_narrower_interval_wins(pair, problem, maximize, share):
    budget = 5 + int(10 * share)
    kept = {name: STEADY[name][0] ** (1 + (budget - 2) // STEADY[name][1]) for name in pair}
    winner, loser = sorted(pair, key=kept.get)
    for film in films_of(gv.race(*problem, pair, budget=budget, maximize=maximize)):
        caption = film.frames[-1].caption
        assert f"So {quoted(winner)} wins" in caption
        factor = float(re.search(r"by ending ([\d.]+) times narrower", caption)[1])
        assert factor == pytest.approx(kept[loser] / kept[winner], rel=0.05)


def test_a_races_still_is_its_end():
    view = gv.race(parabola, 3, 5)
    assert still_caption(view) == films_of(view)[-1].frames[-1].caption


def test_equal_widths_are_a_tie():
    for film in films_of(gv.race(parabola, 3, 5, ["golden", "golden, no reuse"], steps=7)):
        assert film.frames[-1].caption.endswith("So golden and “golden, no reuse” tie.")


@pytest.mark.parametrize("rules", [{"tol": 0.01}, {"budget": 14}, {"steps": 6}])
def test_the_race_by_iterations_never_tells_the_evaluations(rules):
    by_steps, _ = films_of(gv.race(parabola, 3, 5, list(METHODS)[:6], **rules))
    for frame in by_steps.frames:
        words = " ".join([frame.caption, *labels(frame)])
        assert not re.search(r"evaluation|wasted|budget \d", words)
        assert not right_panel(frame, "area", "new")


def test_the_first_frame_is_the_same_whatever_the_lanes_will_cost():
    def start(first, second, clock):
        view = gv.race(parabola, 3, 5, {"one": first, "two": second}, tol=0.01)
        frame = films_of(view)[clock].frames[0]
        return frame.caption, labels(frame), len(frame.panels[1].shapes)

    for clock in (0, 1):
        assert start("golden", "trisection", clock) == start("grid", "Fibonacci", clock)


def test_a_lane_crosses_the_finish_line_when_it_finishes_and_is_never_said_to_stand_on_it():
    for film in films_of(gv.race(parabola, 3, 5, tol=0.01)):  # 11 golden steps leave 0.01005
        for frame in film.frames:
            (line,) = right_panel(frame, "line", "kept")
            (golden,) = [each for each in frame.panels[1].shapes if each.id == "lane 0"]
            is_over = golden.y < line.points[0][1]
            assert is_over == ("golden finished" in frame.caption)
            assert not re.search(r"has width 0\.01[;.]", frame.caption)


def brent(f, a, b, tol):
    return minimize_scalar(f, bounds=(a, b), method="bounded", options={"xatol": tol}).x


@pytest.mark.sample(10)
@pytest.mark.parametrize("search", [brent, *RIGHT.values()], ids=["Brent", *RIGHT])
def test_a_watched_search_that_never_reads_a_place_twice_wastes_nothing(search):
    places = []

    def f(x):
        places.append(x)
        return abs(x - 4.13) ** 1.5

    run = gv.watch(search, f, 3, 5, tol=0.05)
    places = sorted(places[: run.evaluations])
    repeats = sum(right - left < 1e-8 for left, right in itertools.pairwise(places))
    last = films_of(gv.race(f, 3, 5, [run], tol=0.05))[1].frames[-1]
    assert repeats or not any("wasted" in words for words in labels(last))


@pytest.mark.parametrize("name", ["golden, no reuse", "trisection"])
def test_a_watched_search_wastes_what_the_same_search_of_ours_does(name):
    lanes = [name, lambda f, a, b, tol: METHODS[name](f, a, b, tol=tol).x]
    last = films_of(gv.race("|x - 4.13|", 3, 5, lanes, tol=0.05))[1].frames[-1]
    ours, watched = [words for words in labels(last) if words.endswith(" wasted")]
    assert ours == watched


@pytest.mark.parametrize(
    ("lanes", "rules", "words"),
    [
        (
            ["golden", "trisection"],
            {"ftol": 1e-3},
            "No method reached the tolerance, so there is no winner",
        ),
        (
            ["golden", "trisection"],
            {"tol": 1e-30},
            "No method reached the tolerance, so there is no winner",
        ),
        (["golden", gv.golden(parabola, 4, 5)], {}, "intervals differ, so there is no winner"),
        (["golden", "trisection"], {"tol": 0.1, "budget": 9}, "golden wins by reaching"),
        (["trisection", gv.golden(parabola, 3, 5)], {"budget": 6}, "does not count golden,"),
        (["trisection", gv.golden(parabola, 3, 5, tol=1e-6)], {"tol": 0.1}, "but did not stop"),
    ],
)
def test_an_unusual_ending_is_explained(lanes, rules, words):
    assert words in films_of(gv.race("|x - 4.1|", 3, 5, lanes, **rules))[1].frames[-1].caption


def test_a_clicker_visits_the_start_two_steps_the_winners_finish_and_the_end():
    by_steps, by_evaluations = films_of(gv.race(parabola, 3, 5, tol=0.01))
    assert by_steps.tour == [0, 1, 2, 12, 14] and by_evaluations.tour == [0, 2, 4, 13, 28]
    for film in films_of(gv.race(parabola, 3, 5, ["trisection", "grid"], tol=1e-3)):
        assert film.tour[0] == 0 and film.tour[-1] == len(film.frames) - 1 and len(film.tour) <= 5


def test_a_lane_that_paid_nothing_has_no_pile():
    def piles(*lanes):
        last = films_of(gv.race(parabola, 3, 5, lanes, tol=0.01))[1].frames[-1]
        return len(right_panel(last, "area", "new"))

    assert piles("grid", lambda f, a, b, tol: a) == piles("grid") == 1


def test_long_names_that_differ_at_their_ends_are_told_apart():
    lanes = {f"golden section as written by the students of group {n}": "golden" for n in (1, 2)}
    frame = films_of(gv.race(parabola, 3, 5, lanes, tol=0.1))[1].frames[-1]
    assert [words[-1] for words in labels(frame) if "…" in words] == ["1", "2", "1", "2"]
