"""The forms in which a search may return its answer, and the types of its numbers."""

from collections import namedtuple
from dataclasses import dataclass
from types import SimpleNamespace

import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy.optimize import OptimizeResult

import goldenviz as gv
from tests.data.searches import middle
from tests.feedback.versions import LOOP, RATIO, version
from tests.films import film_of


@dataclass(slots=True)
class Slotted:
    x_opt: float
    f_opt: float


class Dotted(dict):
    __getattr__ = dict.__getitem__


FORMS = [
    lambda x, y: Dotted(xmin=x, fun=y),
    lambda x, y: (x, y, Figure()),
    lambda x, y: [x, y],
    lambda x, y: np.array([y, x]),
    lambda x, y: (17, x, y, [1.0, 2.0, 3.0], "converged", True),
    lambda x, y: ((x, y), [(1.0, 2.0)]),
    lambda x, y: {"xMin": x, "f(x)": y, 3: 4},
    lambda x, y: ({"punkt": x, "wert": y}, {"left": []}),
    lambda x, y: OptimizeResult(x=np.array([x]), fun=y, nfev=9),
    lambda x, y: namedtuple("Result", "fx x")(y, x),
    lambda x, y: SimpleNamespace(x=x, best=y, seconds=2.5),
    Slotted,
]


@pytest.mark.parametrize("form", FORMS)
def test_both_x_and_its_value_are_checked_in_any_form(form):
    def mistake(shift=0, sign=1):
        def search(f, a, b, tol):
            x = middle(f, a, b, tol)
            return form(x + shift * tol, sign * f(x))

        return gv.check(search).mistake

    assert (mistake(), mistake(shift=3), mistake(sign=-1)) == (None, "wrong-answer", "wrong-answer")


@pytest.mark.parametrize("answer", [True, "1.5", 1j, (), {}, [1.5] * 30, abs, np.eye(30)])
def test_an_answer_with_no_number_is_not_called_right_or_wrong(answer):
    feedback = gv.check(lambda f, a, b, tol: (middle(f, a, b, tol), answer)[1])
    assert not feedback.passed and "can't find x" in repr(feedback)
    assert "problems" not in repr(feedback)


def in_numbers(imports, ratio, kind):
    converted = ("    c, d = b", f"    a, b = {kind}(a), {kind}(b)\n    c, d = b")
    return version(imports + LOOP, (RATIO, ratio), converted)


def tags_of(search):
    film = film_of(gv.trace(search, "(x - 0.3)^2", -1, 2, 0.5))
    return {shape.id for shape in film.frames[-1].panels[1].shapes if "tag" in shape.id}


@pytest.mark.parametrize(
    ("imports", "ratio", "kind"),
    [
        ("from decimal import Decimal", "(Decimal(5).sqrt() - 1) / 2", "Decimal"),
        ("from fractions import Fraction", "Fraction(5**0.5 - 1) / 2", "Fraction"),
        ("import numpy", "numpy.float32(5**0.5 - 1) / 2", "numpy.float32"),
        ("import mpmath", "(mpmath.sqrt(5) - 1) / 2", "mpmath.mpf"),
        ("import sympy", "(sympy.sqrt(5).evalf() - 1) / 2; x = sympy.Symbol('x')", "sympy.Float"),
    ],
)
def test_numbers_of_any_type_are_checked_and_traced(imports, ratio, kind):
    search = in_numbers(imports, ratio, kind)
    assert gv.check(search).passed
    assert tags_of(search) == tags_of(version(LOOP)) != set()


def test_exact_sympy_numbers_are_traced():
    search = in_numbers("import sympy", "(sympy.sqrt(5) - 1) / 2", "sympy.Rational")
    assert tags_of(search) == tags_of(version(LOOP))
