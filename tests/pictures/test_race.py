import re
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import goldenviz as gv
from tests.cases import METHODS, parabola
from tests.feedback.versions import RIGHT
from tests.films import film_of, films_of


def test_the_race_counts_iterations_and_evaluations():
    steps, evaluations = films_of(gv.race(parabola, 3, 5, tol=1e-3))
    assert "golden finished in 16 iterations; trisection finished in 19" in steps.frames[-1].caption
    assert (
        "golden finished in 17 evaluations; trisection finished in 38"
        in evaluations.frames[-1].caption
    )


def test_a_lane_can_be_a_name_a_method_a_search_or_a_run():
    lanes = ["FIBONACCI", gv.grid, lambda f, a, b: f(4), gv.section(parabola, 3, 5, budget=4)]
    summary = repr(gv.race(parabola, 3, 5, lanes, budget=9)).splitlines()[:4]
    assert [re.search(r"(\d+) evaluation", line)[1] for line in summary] == ["9", "9", "1", "4"]
    with pytest.raises(gv.SearchError, match="no method 'newton'. Choose from 'golden'"):
        gv.race(parabola, 3, 5, ["newton"])


def in_threads(f, a, b):
    with ThreadPoolExecutor(4) as pool:
        return min(pool.map(f, [a + (b - a) * i / 20 for i in range(21)]))


# Each lane, and the rules that it has no way to keep.
BEYOND_TOL = {"rtol", "ftol", "resolution"}
LANES = {
    "golden": (gv.golden, set()),
    "trisection": (gv.trisection, set()),
    "partial": (partial(gv.section, ratio=0.7), set()),
    "wrapped": (lambda f, a, b: gv.trisection(f, a, b, tol=0.05), {"tol", *BEYOND_TOL}),
    "student": (RIGHT["from the survivor"], BEYOND_TOL),
    "threads": (in_threads, {"tol", *BEYOND_TOL}),
    "guess": (lambda f, a, b: f(4), {"tol", *BEYOND_TOL}),
    "idle": (lambda f, a, b: 4.1, set()),
    "Fibonacci": (gv.fibonacci, set()),
    "grid": (gv.grid, set()),
}
RULES = [{"budget": budget} for budget in (3, 4, 11, 12, 19)]
RULES += [{"budget": budget, "tol": 0.3} for budget in (4, 5, 6, 9, 10, 15)]
RULES += [{"tol": 0.2}, {"tol": 0.02, "rtol": 0.1}, {"budget": 14, "rtol": 0.05}]
RULES += [{"budget": 14, "ftol": 0.05}, {"budget": 14, "ftol": 9}, {"tol": 0.1, "resolution": 0.1}]


def last_words(film):
    frame = film.frames[-1]
    return frame.caption, " ".join(frame.panels[0].words)


@pytest.mark.slow
@pytest.mark.parametrize("name", LANES)
def test_only_a_lane_that_reaches_the_tolerance_finishes_and_every_rule_binds_or_is_named(name):
    lane, cannot_keep = LANES[name]
    for rules in RULES:
        asked = []

        def f(x, asked=asked):
            asked.append(x)
            return round(abs(x - 4.13), 14)

        view = gv.race(f, 3, 5, {name: lane}, fog=True, **rules)
        assert len(asked) <= rules.get("budget", 1000)

        if name in ("golden", "trisection", "partial", "Fibonacci", "grid"):
            a, b = lane(f, 3, 5, **rules).intervals[-1]
        elif name == "wrapped" and len(asked) == 20:
            a, b = lane(f, 3, 5).intervals[-1]
        else:  # the neighbours of the best probe
            fence = sorted({3, 5, *asked})
            best = fence.index(min(asked.copy(), key=f)) if asked else 1
            a, b = fence[best - 1], fence[min(best + 1, len(fence) - 1)]
        reached = b - a <= max(rules.get("tol", 0), rules.get("rtol", 0) * (a + b) / 2) + 1e-12

        for film in films_of(view):
            caption, labels = last_words(film)
            assert ("finished" in caption) == ("✓" in labels) == reached, rules
            assert not any("finished" in frame.caption for frame in film.frames[:-1])
            assert reached or f"{b - a:.2g}." in caption or "never called f" in caption
            assert reached or f"{b - a:.3g}," in repr(view) or "never called f" in repr(view)
        named = set(re.findall(r"(\w+) = ", "".join(n for n in film.notes if "to follow" in n)))
        assert named - {"tol"} == (cannot_keep - {"tol"}) & rules.keys(), rules
        if "tol" in rules and "tol" in cannot_keep and not reached:
            assert "tol" in named


def test_a_race_on_a_budget_is_about_width():
    for film in films_of(gv.race(parabola, 3, 5, budget=11)):
        assert film.frames[0].caption.endswith("will end with the narrowest interval?")
        assert (
            f"golden stopped at width {2 * 0.618034**10:.2g}; "
            f"trisection stopped at width {2 * (2 / 3) ** 5:.2g}. "
            "So golden wins by ending 16.2 times narrower."
        ) in film.frames[-1].caption


def test_a_lane_that_runs_out_of_floats_has_not_finished():
    runs = [method("|x - 4.1|", 4, 4.2, tol=1e-30) for method in (gv.golden, gv.dichotomous)]
    for film in films_of(gv.race("|x - 4.1|", 4, 4.2, runs, tol=1e-30)):
        assert film.frames[-1].caption.count("stopped at width") == 2


def test_runs_that_share_a_tol_are_judged_by_it():
    runs = [method(parabola, 3, 5, tol=0.1234567) for method in METHODS.values()][:6]
    for film in films_of(gv.race(parabola, 3, 5, runs)):
        assert film.frames[-1].caption.count("finished in") == len(runs)
        assert not film.notes


@pytest.mark.parametrize(
    ("lane", "rules", "words"),
    [
        (gv.golden(parabola, 3, 5, tol=0.5), {}, "did not have to follow tol = 0.002"),
        (gv.golden(parabola, 3, 5), {"budget": 5}, "did not have to follow budget = 5"),
        (gv.golden(parabola, 4, 5), {}, "different intervals"),
        (gv.golden(parabola, 3, 5, maximize=True), {}, "looked for a maximum instead"),
        (lambda f, a, b: gv.golden(f, a, b), {"maximize": True}, "looked for a minimum instead"),
        (
            lambda f, a, b, tol: gv.golden(f, a, b).x,
            {"tol": 0.5},
            "did not have to follow tol = 0.5",
        ),
        (RIGHT["from the survivor"], {"maximize": True}, "If this search looks for a minimum"),
    ],
)
def test_a_lane_that_runs_another_race_is_named(lane, rules, words):
    f = "-(x - 4.1)^2" if rules.get("maximize") else parabola
    assert words in repr(gv.race(f, 3, 5, {"ours": "golden", "other": lane}, **rules))


def test_maximize_reaches_every_lane_that_takes_it():
    lanes = [
        partial(gv.section, ratio=0.7),
        lambda f, a, b, tol, maximize: gv.golden(f, a, b, tol=tol, maximize=maximize).x,
    ]
    film = film_of(gv.race("-(x - 4.1)^2", 3, 5, lanes, maximize=True, tol=0.1))
    assert film.frames[-1].caption.count("finished") == 2 and not film.notes


@pytest.mark.parametrize("tol", [None, 0.1])
def test_a_right_search_that_is_given_the_tolerance_finishes_without_a_note(tol):
    film = films_of(gv.race(parabola, 3, 5, ["golden", RIGHT["a spare last probe"]], tol=tol))[1]
    assert film.frames[-1].caption.count("finished") == 2 and not film.notes


def test_a_bad_rule_is_named_whatever_the_lanes_are():
    with pytest.raises(gv.SearchError, match="budget must be a whole number"):
        gv.race(parabola, 3, 5, [lambda f, a, b: f(4)], budget=1.5)
