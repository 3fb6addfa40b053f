"""Lesson 6's numbers, against a search of every plan and games against the opponent."""

from fractions import Fraction
from functools import cache

import pytest

import goldenviz as gv
from tests.course import cells, exercise_keys, lesson
from tests.games.opponent import played

R = (5**0.5 - 1) / 2
F = [round((R**-n - (-R) ** n) / 5**0.5) for n in range(42)]  # Binet's formula
KEYS = exercise_keys()


def table_in(heading):
    """The rows of the table under this heading, without their names."""
    lesson_6 = cells(lesson("06_beat_the_golden_ratio"))
    (source,) = (cell.source for cell in lesson_6 if cell.source.startswith(heading))
    rows = [line for line in source.splitlines() if line.startswith("| ")]
    return [[cell.strip() for cell in row.split("|")[2:-1]] for row in rows]


def width_left(places):
    a, b = played(len(places), places).kept
    return b - a


@cache
def can_finish(left, right, probes):
    """Whether some plan on whole numbers gets down to 1, from a survivor with this room each side.

    The last probe goes just beside the survivor, which leaves one side or the other.
    """
    if max(left, right) <= 1:
        return probes >= 1
    return probes > 1 and any(
        can_finish(near, step, probes - 1) and can_finish(step, far - step, probes - 1)
        for near, far in ((left, right), (right, left))
        for step in range(1, far)
    )


@pytest.mark.parametrize("n", range(2, 8))
def test_the_best_of_all_plans_manages_a_fibonacci_number(n):
    managed = [
        length
        for length in range(2, 30)
        if any(can_finish(first, length - first, n - 1) for first in range(1, length))
    ]
    assert max(managed) == F[n + 1]


def test_the_lengths_in_the_text():
    assert KEYS["6c"]["answer"] == F[8]
    counts, lengths = table_in("## A famous sequence")
    assert lengths == [f"$F_{int(n) + 1} = {F[int(n) + 1]}$" for n in counts]


def test_the_best_pair_of_probes():
    pairs = {pair: map(float, pair.split(" and ")) for pair, *_ in KEYS["6b"]["choices"]}
    widths = {pair: width_left(list(places)) for pair, places in pairs.items()}
    assert list(widths.values()) == pytest.approx([67, 51, 61.8, 90])
    assert min(widths, key=widths.get) == KEYS["6b"]["answer"]


def test_the_search_by_hand_and_its_last_probe():
    run = gv.fibonacci("|x - 41|", 0, 100, budget=4)
    assert [probe.x for probe in run.probes[:3]] == pytest.approx([40, 60, 20])
    assert run.intervals[2] == pytest.approx((20, 60))
    widths = [width_left([40, 60, 20, last]) for last in (30, 20.1, 39.9, 40.1)]
    assert widths == pytest.approx([30, 39.9, 20.1, 20.1])


def test_the_plan_for_five_probes():
    first = gv.fibonacci("x", 0, 100, budget=5).probes[:2]
    assert [probe.x for probe in first] == pytest.approx([37.5, KEYS["6e"]["answer"]])
    assert width_left([62.5, 37.5, 75, 50, 62.6]) == pytest.approx(12.6)
    run = gv.fibonacci("(x - 3.4)^2", 0, 8, budget=5)
    assert [b - a for a, b in run.intervals[:4]] == pytest.approx([8, 5, 3, 2])


def test_the_fractions():
    for n, fraction, decimal in zip(*table_in("## More and more"), strict=True):
        assert Fraction(fraction) == Fraction(F[int(n)], F[int(n) + 1])
        assert decimal == f"{float(Fraction(fraction)):.4f}"


def test_the_widths_and_what_one_more_probe_buys():
    for n, bound, golden in zip(*table_in("## Careful"), strict=True):
        a, b = gv.golden("x^2", 0, 100, budget=int(n)).intervals[-1]
        assert (bound, golden) == (f"{100 / F[int(n) + 1]:.1f}", f"{b - a:.1f}")
    for n in range(2, 40):
        assert R ** (n - 1 + KEYS["6f"]["answer"]) < 1 / F[n + 1] < R ** (n - 1)


@pytest.mark.parametrize("n", [5, 6, 7, 10, 20])
def test_golden_section_ends_about_17_percent_wider(n):
    times_the_bound = R ** (n - 1) * F[n + 1]
    assert round(times_the_bound, 2) == 1.17
    runs = [gv.fibonacci(f"|x - {k / 10}|", 0, 1, budget=n) for k in range(1, 10)]
    worst = max(b - a for a, b in (run.intervals[-1] for run in runs))
    assert 1.15 < R ** (n - 1) / worst < times_the_bound - 0.005
