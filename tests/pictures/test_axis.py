import random

import pytest
from matplotlib.ticker import MaxNLocator

from goldenviz.pictures.graph import round_ticks


def test_ticks_are_those_that_matplotlib_would_choose():
    rng = random.Random(9)
    for _ in range(500):
        width = 10 ** rng.uniform(-9, 9)
        low = width * rng.uniform(-50, 50)
        ticks = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(low, low + width)
        expected = [x for x in ticks if low <= x <= low + width]
        assert round_ticks(low, low + width) == pytest.approx(expected, abs=1e-9 * width)


def test_ticks_reach_both_ends():
    assert round_ticks(0, 100) == [0, 20, 40, 60, 80, 100]
    assert round_ticks(0.1, 0.5) == [0.1, 0.2, 0.3, 0.4, 0.5]
