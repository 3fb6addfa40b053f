"""The meanings that are read into what a search returns."""

from collections import namedtuple
from dataclasses import dataclass
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import OptimizeResult

import goldenviz as gv
from goldenviz.feedback.answers import Claim, claims_in


@dataclass(slots=True)
class Slotted:
    x_opt: float
    f_opt: float


@pytest.mark.parametrize(
    ("answer", "claim"),
    [
        (np.float32(1.5), Claim(1.5)),
        (Fraction(3, 2), Claim(1.5)),
        (np.array([1.5]), Claim(1.5)),
        ([1.5], Claim(1.5)),
        ((1.5, 17), Claim(1.5)),
        ((1.5, [1.0, 2.0], "converged"), Claim(1.5)),
        ({"xMin": 1.5, "f(x)": 7.0, 3: 4}, Claim(1.5, value=7.0)),
        ({"interval": (2, 1), "steps": 9}, Claim(interval=(1, 2))),
        (OptimizeResult(x=np.array([1.5]), fun=7.0, nfev=9), Claim(1.5, value=7.0)),
        (namedtuple("Result", "fx x")(7.0, 1.5), Claim(1.5, value=7.0)),
        (SimpleNamespace(x=1.5, lo=1, hi=2), Claim(1.5, (1, 2))),
        (Slotted(1.5, 7.0), Claim(1.5, value=7.0)),
    ],
)
def test_an_answer_with_one_meaning(answer, claim):
    assert claims_in(answer) == [claim]


@pytest.mark.parametrize("answer", [(1.0, 2.0), [1, 2], np.array([1, 2.0]), ((1.0, 2.0), 17)])
def test_a_pair_may_be_an_interval_or_a_point_either_way_round(answer):
    assert claims_in(answer) == [Claim(1, value=2), Claim(interval=(1, 2)), Claim(2, value=1)]


def test_a_run_means_its_last_interval():
    run = gv.golden("x^2", -1, 2)
    assert claims_in(run) == [Claim(run.x, run.intervals[-1])]


@pytest.mark.parametrize(
    "answer", [None, True, "1.5", 1j, (), {}, {"steps": 9}, [1.5] * 30, (None, 3), abs, np.eye(30)]
)
def test_anything_else_means_nothing(answer):
    assert claims_in(answer) == []
