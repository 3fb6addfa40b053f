"""The calling rules, and the wrapper that is shown for a search that they can't call."""

import math
from functools import partial, wraps
from itertools import permutations, product
from textwrap import dedent

import pytest
from scipy import optimize

import goldenviz as gv
from goldenviz.feedback.calling import CannotCall
from goldenviz.feedback.wrappers import advice_for
from tests.feedback.accounted import Section

GIVEN = {"f": abs, "a": -1.0, "b": 2.0, "tol": 0.25}


def received(signature, tol=0.25):
    """What a function with these parameters is given, by name. Our f stands for what watches it."""
    given = {}
    search = eval(f"lambda {signature}: keep(locals())", {"keep": given.update})
    gv.watch(search, abs, -1.0, 2.0, tol=tol)

    def plain(value):
        if isinstance(value, tuple):
            return tuple(map(plain, value))
        return abs if callable(value) and value is not print else value

    return {name: plain(value) for name, value in given.items()}


@pytest.mark.parametrize(
    "names",
    [
        "f a b tol",
        "func lo hi eps",
        "fun left right epsilon",
        "objective xl xu precision",
        "cost_function x_min x_max xtol",
        "objFunc lowerBound upperBound errorTolerance",
        "fn l r e",
        "function start end accuracy",
        "F A B EPS",
        "target_func left_border right_border delta",
    ],
)
def test_plain_names_may_come_in_any_order(names):
    expected = dict(zip(names.split(), GIVEN.values(), strict=True))
    f, a, b, tol = expected
    for order in permutations([f, f"{a}, {b}", tol]):
        assert received(", ".join(order)) == expected
        assert received("*, " + ", ".join(order)) == expected
    assert received(f"{f}, {b}, {a}, {tol}") == expected


def test_any_other_names_go_by_place():
    fs = ["f", "g", "h", "u", "L", "E", "phi", "error", "eval_func", "profit", "ziel"]
    ends = ["a, b", "x1, x2", "p, q", "b, c", "a, c", "s, e", "Xs, Xf", "x_0, x_f", "von, bis"]
    tols = ["tol", "t", "d", "w", "width", "min_width", "l", "genauigkeit", "t=1e-5", "t=None"]
    for f, pair, tol in product(fs, ends, tols):
        got = received(f"{f}, {pair}, {tol}")
        names = [f, *pair.split(", "), tol.split("=")[0]]
        assert [got[name] for name in names] == list(GIVEN.values())


NOT_TOL = (
    "n=20 N=20 max_iter=100 maxit=1e4 itemax=50 n_iterations=9 num_steps=None verbose=False "
    "loud=True r=0.618 phi=1.618 ratio=0.6 mode='min' args=() callback=None report=print "
    "digits=4 precision=6 ftol=1e-9 sign=1 maximize=False budget=None tries=5"
)


@pytest.mark.parametrize("other", NOT_TOL.split())
def test_tol_never_goes_to_a_parameter_that_is_plainly_something_else(other):
    name, default = other.split("=")
    assert received(f"f, a, b, {other}")[name] == eval(default)
    assert gv.check(eval(f"lambda f, a, b, {other}: f(a)")).mistake == "signature"
    got = received(f"f, a, b, {other}, eps=1e-9")
    assert (got[name], got["eps"]) == (eval(default), 0.25)


@pytest.mark.parametrize(
    ("signature", "expected"),
    [
        ("f, interval, eps", {"interval": [-1, 2], "eps": 0.25}),
        ("bounds, func, tol=1", {"bounds": [-1, 2], "func": abs, "tol": 0.25}),
        ("f, x0, x1, t=0.1, a=5, b=6", {"x0": -1, "x1": 2, "t": 0.25, "a": 5}),
        ("f, a=0, b=1, eps=20", {"a": -1, "b": 2, "eps": 0.25}),
        ("f, a, b, eps=0.1, tol=0.1", {"eps": 0.1, "tol": 0.25}),
        ("f, a, b, delta=0.1, epsilon=0.1", {"delta": 0.25, "epsilon": 0.1}),
        ("f, a, b, n=7, tol=1, /", {"n": 7, "tol": 0.25}),
        ("f, a, b, c, verbose=False", {"b": 2, "c": 0.25}),
        ("f, a, b, l, eps=0.01", {"l": 0.25, "eps": 0.01}),
        ("f, x0, xmax, min_width", {"x0": -1, "xmax": 2, "min_width": 0.25}),
        ("*args", {"args": (abs, -1, 2, 0.25)}),
        ("f, *rest", {"rest": (-1, 2, 0.25)}),
        ("f, a, b, *rest, tol=1", {"rest": (), "tol": 0.25}),
        ("f, a, b, n=7, *rest", {"n": 7, "rest": ()}),
        ("f, a, b, **options", {"options": {"tol": 0.25}}),
    ],
)
def test_other_signatures(signature, expected):
    assert expected.items() <= received(signature).items()


def test_with_no_tol_a_search_keeps_its_default_or_gets_a_thousandth_of_the_width():
    assert received("f, a, b, eps=0.5", tol=None)["eps"] == 0.5
    assert received("f, a, b, *, eps", tol=None)["eps"] == 0.003
    assert received("*args, **kwargs", tol=None) == {"args": (abs, -1, 2), "kwargs": {}}


@pytest.mark.parametrize("maximize", [False, True])
def test_the_direction_goes_to_a_flag_for_either_one(maximize):
    def given_to(flag):
        given = set()
        search = eval(
            f"lambda f, a, b, tol, {flag}: keep({flag.split('=')[0]})", {"keep": given.add}
        )
        gv.check(search, maximize=maximize)
        return given

    for flag in ("maximize", "maximise=True", "find_max=False", "isMax=False", "max=False"):
        assert given_to(flag) == {maximize}
    for flag in ("minimize", "minimize=True", "find_min=True", "minimum=True"):
        assert given_to(flag) == {not maximize}


def golden(f, a, b, tol):
    return Section(reuses="<>")(f, a, b, tol)


def passing_on(search):
    def only_by_place(*args):
        return search(*args)

    return only_by_place


class Solver:
    def search(self, g, p, q, t):
        return golden(g, p, q, t)


class SearchesAtOnce:
    def __init__(self, f, a, b, tol):
        self.x = self.search(f, a, b, tol)

    def search(self, *problem):
        return golden(*problem)


@pytest.mark.parametrize(
    "search",
    [
        Section(reuses="<>"),
        Solver().search,
        SearchesAtOnce,
        passing_on(golden),
        wraps(golden)(passing_on(golden)),
        partial(lambda name, f, a, b, tol: golden(f, a, b, tol), "mine"),
        partial(lambda f, a, b, n, tol: golden(f, a, b, tol), n=3),
        lambda f, a, b, es: golden(f, a, b, es),
    ],
)
def test_any_kind_of_callable_is_watched_alike(search):
    problem = "(x - 4.1)^2", 3, 5
    assert gv.watch(search, *problem, tol=0.01).steps == gv.watch(golden, *problem, tol=0.01).steps


@pytest.mark.parametrize("search", [optimize.fminbound, optimize.golden, optimize.brent])
def test_scipys_searches_need_no_wrapper(search):
    assert gv.watch(search, "(x - 4.1)^2", 3, 5, tol=1e-4).best.x == pytest.approx(4.1, abs=1e-3)


def test_a_race_gives_steps_to_a_search_that_names_it():
    def counted(f, a, b, steps):
        return golden(f, a, b, (b - a) * 0.62**steps)

    summary = repr(gv.race("(x - 4.1)^2", 3, 5, ["golden", counted], steps=6))
    assert "counted: 6 steps, 7 evaluations" in summary and "not held" not in summary


# Each of these is run as a cell, in which `golden` is a right search.
NEED_A_WRAPPER = [
    "def mine(a, b, tol): return golden(f, a, b, tol)",
    "def mine(x1, x2, eps): return golden(func, x1, x2, eps)\nfunc = math.cos",
    "def mine(bounds, e): return golden(area, *bounds, e)\ndef area(x): return x",
    "def mine(a, b, tol): return helper(a, b, tol)\ndef helper(*p, n=1, m=2): return golden(f, *p)",
    "def mine(f, a, b, n): return golden(f, a, b, (b - a) * 0.6181**n)",
    "def mine(f, a, b, evals, /): return golden(f, a, b, (b - a) * 0.6181**(evals - 1))",
    "def mine(k, lo, hi): return golden(f, lo, hi, (hi - lo) * 0.6181**k)",
    "def mine(f, a, b, max_iter, tol=1): assert max_iter > 99; return golden(f, a, b, tol)",
    "def mine(f, a, b, tol, verbose): assert not verbose; return golden(f, a, b, tol)",
    "def mine(f, a, b, tol, *, scale): return golden(lambda x: scale * f(x), a, b, tol)",
    "def mine(f, scale, a, b, tol): return golden(lambda x: scale * f(x), a, b, tol)",
    "def mine(f, a, b, c, tau): assert a < b < c; return golden(f, a, c, tau)",
    "def mine(ax, bx, cx, f, tol=1): assert ax < bx < cx; return golden(f, ax, cx, tol)",
    "def mine(f, scale, x1, x2, x3, t): assert x1 < x2 < x3; return golden(f, x1, x3, t)",
    "mine = lambda f, a, b, n, eps: golden(f, a, b, eps)",
    """class mine:
        def __init__(self, func, eps=0.1): self.func, self.eps = func, eps
        def plot(self): pass
        def minimize(self, a, b): return golden(self.func, a, b, self.eps)""",
    """class mine:
        def __init__(self, f, a, b, tol): self.problem = f, a, b, tol
        def run(self): return golden(*self.problem)""",
    """class mine:
        def __call__(self, f, a, b, tol): return golden(f, a, b, tol)""",
    """class mine:
        @staticmethod
        def find_min(f, a, b, n): return golden(f, a, b, (b - a) * 0.6181**n)""",
]


def advice_and_code(search):
    with pytest.raises(CannotCall) as raised:
        gv.watch(search, abs, -1, 2)
    advice = str(raised.value)
    return advice, dedent(advice.split("\n\n")[1])


@pytest.mark.slow
@pytest.mark.parametrize("cell", NEED_A_WRAPPER)
def test_the_wrapper_that_is_shown_works(cell):
    names = {"golden": golden, "math": math}
    exec(cell, names)
    advice, code = advice_and_code(names["mine"])
    assert ("Where it says ..." in advice) == ("scale" in cell)
    names["my_search"] = names["mine"]
    exec(code.replace("...", "2"), names)
    before = dict(names)

    run = gv.watch(names["wrapped"], "(x - 4.1)^2", 3, 5, tol=1e-4)
    assert abs(run.x - 4.1) < 1e-4 and not run.cautions
    assert gv.check(names["wrapped"]).passed
    assert names == before


def test_a_search_with_its_function_written_inside_is_shown_a_new_first_line():
    body = "\n    return golden({}, a, b, tol)"
    names = {"golden": golden, "math": math}
    exec("def mine(a, b, tol: float = 0.1):" + body.format("math.cosh"), names)
    _, first_line = advice_and_code(names["mine"])
    exec(first_line + body.format("f"), names)
    assert gv.check(names["mine"]).passed


@pytest.mark.parametrize("search", [lambda: 0, lambda x: x**2, lambda f, tol: 0])
def test_one_that_takes_no_interval_is_told_so(search):
    assert "ends of the interval" in advice_and_code(search)[0]


def test_one_that_can_be_watched_but_takes_no_tolerance_is_shown_how_to():
    names = {"golden": golden}
    exec("def mine(f, a, b, n=3): return golden(f, a, b, (b - a) * 0.6181**n)", names)
    exec(dedent(advice_for(names["mine"]).split("\n\n")[1]), names)
    assert gv.check(names["wrapped"]).passed
    assert advice_for(lambda f, a, b: 0).endswith("def my_search(f, a, b, tol=0.001):")
    assert "must be given tol too" in advice_for(lambda f, a, b, mode: 0)
