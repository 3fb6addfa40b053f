"""The explorer's counts and pictures, against the formula for the number of iterations."""

import math
import random
import re

import pytest

import goldenviz as gv
from tests.cases import Counted, parabola
from tests.films import film_of

R = (math.sqrt(5) - 1) / 2


def settings(film):
    """Each frame, under its ratio and tolerance."""
    ratios = [
        R if "golden" in label else 2 / 3 if "trisection" in label else float(label[4:])
        for label in film.sliders[0].labels
    ]
    tols = [float(label[6:]) for label in film.sliders[1].labels]
    return dict(zip([(r, tol) for r in ratios for tol in tols], film.frames, strict=True))


def count_in(frame):
    (count,) = [shape.words for shape in frame.panels[1].shapes if shape.id == "count"]
    return int(count)


def test_the_count_drops_at_the_golden_ratio_and_nowhere_else():
    frames = settings(film_of(gv.explore("x^2/10 - 2 sin x", 0, 4)))
    counts = {r: count_in(frame) for (r, tol), frame in frames.items() if tol == 0.01}
    assert [counts[r] for r in (0.51, 0.6, R, 0.62, 2 / 3)] == [18, 24, 14, 26, 30]
    del counts[R]
    assert list(counts.values()) == sorted(counts.values())


@pytest.mark.parametrize("seed", range(4))
def test_every_frame_shows_what_its_search_costs_and_keeps(seed):
    rng = random.Random(seed)
    width = 10 ** rng.uniform(-4, 4)
    a, sign = width * rng.uniform(-3, 3), (-1) ** seed
    x_star = a + width * rng.random()
    view = gv.explore(lambda x: sign * abs(x - x_star), a, a + width, maximize=sign < 0)
    for (r, tol), frame in settings(film_of(view)).items():
        iterations = math.ceil(math.log(tol / width) / math.log(r))
        count = iterations + 1 if r == R else 2 * iterations
        assert count_in(frame) == count and f" {count} evaluations" in frame.caption
        ends = re.search(r"\[(.*), (.*)\]", frame.counter.replace("−", "-")).groups()
        assert float(ends[0]) <= x_star <= float(ends[1])

        search = frame.panels[0]
        tally = [marker.colour for marker in search.of_kind("marker") if marker.y < 40]
        assert (tally.count("new"), len(tally)) == (count, 2 * iterations)
        joins = {line.colour for line in search.of_kind("line")} - {"ink"}
        assert joins == {"reused" if r == R else "alarm"}


def test_it_opens_on_trisection_and_its_still_is_golden():
    film = film_of(gv.explore(parabola, 0, 5))
    keys = list(settings(film))
    assert (keys[film.start], keys[film.still]) == ((2 / 3, 0.01), (R, 0.01))


def test_it_stays_inside_the_interval_and_spends_no_reading():
    f, meter, mystery = Counted(parabola), gv.noisy(parabola), gv.mystery(1)
    assert repr(gv.explore(meter, 3, 5)) == repr(gv.explore(f, 3, 5))
    assert all(3 <= x <= 5 for x in f.calls) and len(f.calls) < 1000
    for hidden in mystery, lambda x: -meter(x):
        with pytest.raises(gv.SearchError, match="use up"):
            gv.explore(hidden, 3, 5)
    assert (meter.readings, mystery.remaining) == (0, 12)


def test_it_says_when_f_is_not_unimodal():
    assert "unimodal" in repr(gv.explore("cos 3x", 0, 6))
    assert "unimodal" not in repr(gv.explore("cos x", 0, 6))
