"""How a search is called, whatever its parameters."""

import math
from contextlib import suppress
from functools import partial, wraps
from itertools import permutations, product

import pytest
from scipy import optimize

import goldenviz as gv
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
    ends += ["m, n"]
    tols = [
        "tol",
        "t",
        "d",
        "w",
        "width",
        "min_width",
        "l",
        "genauigkeit",
        "gap",
        "t=1e-5",
        "t=None",
    ]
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
        ("a, b, f, t", {"a": -1, "f": abs, "t": 0.25}),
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
    assert "counted: 6 iterations, 7 evaluations" in summary and "to follow" not in summary


def cell(source):
    """The names after this code has run in a notebook where `golden` is a right search."""
    names = {"golden": golden, "math": math, "gv": gv}
    exec(source, names)
    return names


CAPPED = "return golden(f, a, b, max(tol, (b - a) * 0.6181**n))"
# Each reads a global function, whose name comes first.
GLOBAL_F = [
    ("f", "def mine(a, b, tol): return golden(f, a, b, tol)"),
    ("g", "def mine(x1, x2, eps): return golden(g, x1, x2, eps)\ng = math.cos"),
    ("area", "def mine(bounds, e): return golden(area, *bounds, e)\ndef area(x): return x"),
    ("h", "def mine(a, b, tol): return run(a, b, tol)\ndef run(*p): return golden(h, *p)\nh = abs"),
    ("h", f"h = gv.formula('x^2')\ndef mine(a, b, tol, n):\n    f = lambda x: h(x)\n    {CAPPED}"),
    (
        "height",
        """from math import sqrt
def height(x): return side(x) ** 2 + sqrt(x)
def side(x): return x - 1
def show(x): print(x)
def pair(x): return show(x), height(x)
def mine(a, b, tol): return golden(lambda x: pair(x)[1], a, b, tol * sqrt(1))""",
    ),
    (
        "height",
        """def height(x): return x * x
class Solver:
    def read(self, x): return height(x)
    def solve(self, a, b, tol): return golden(self.read, a, b, tol)
mine = Solver().solve""",
    ),
]


@pytest.mark.parametrize(("name", "source"), GLOBAL_F)
def test_a_global_function_is_replaced_and_put_back(name, source):
    names = cell(source)
    before = dict(names)
    feedback = gv.check(names["mine"])
    assert feedback.passed and f" {name}(x)" in repr(feedback).split("\n")[1]
    assert gv.watch(names["mine"], "(x - 4.1)^2", 3, 5, tol=1e-4).x == pytest.approx(4.1, abs=1e-4)
    assert names == before


@pytest.mark.parametrize("error", ["ValueError", "KeyboardInterrupt"])
def test_a_global_function_is_put_back_after_an_error(error):
    names = cell(f"def g(x): return x\ndef mine(a, b, tol): g(a); raise {error}")
    before = dict(names)
    with suppress(KeyboardInterrupt):
        assert gv.check(names["mine"]).mistake == "raises"
    assert names == before


def test_a_maximizer_that_negates_its_global_function_is_checked_on_that_function():
    search = cell(
        "def gain(x): return x\ndef flipped(x): return -gain(x)\n"
        "def mine(a, b, tol): x = golden(flipped, a, b, tol); return x, gain(x)"
    )["mine"]
    assert gv.check(search, maximize=True).passed


def test_a_trace_may_be_of_the_global_function_itself():
    names = cell("def g(x): return x * x\ndef mine(a, b, tol): return golden(g, a, b, tol)")
    assert "returned" in repr(gv.trace(names["mine"], lambda x: names["g"](x) + 1, -1, 2, 0.1))


def test_finding_the_global_function_spends_no_reading():
    names = cell(
        "valley = gv.mystery('1', budget=12)\ndef show(x): pass\n"
        "def mine(a, b, tol): show(a); return golden(valley, a, b, tol)"
    )
    assert gv.check(names["mine"]).passed and names["valley"].remaining == 12


@pytest.mark.parametrize(
    "rest", ["tol, n", "n, tol", "tol, *, n", "tol=0.1, n=5", "tol, n, verbose"]
)
def test_an_iteration_cap_is_set_out_of_the_way(rest):
    feedback = gv.check(cell(f"def mine(f, a, b, {rest}): {CAPPED}")["mine"])
    assert feedback.passed and "n=" in repr(feedback)


@pytest.mark.parametrize("other", ["max_iter=100", "iteration=1", "min_iter=3", "n_digits=9"])
def test_other_defaults_are_left_alone(other):
    name, default = other.split("=")
    body = f"assert {name} == {default}; return golden(f, a, b, tol)"
    assert gv.check(cell(f"def mine(f, a, b, tol, {other}): {body}")["mine"]).passed


@pytest.mark.parametrize(
    "source",
    [
        "def mine(): pass",
        "def mine(x): return x**2",
        "def mine(f, a, b, n): pass",
        "def mine(f, scale, a, b, tol): pass",
        "def mine(f, a, b, c, tau=1e-5): pass",
        "def mine(ax, bx, cx, f, tol=1): pass",
        "from math import cosh\ndef mine(a, b, tol): return golden(cosh, a, b, tol)",
    ],
)
def test_any_other_search_gets_the_one_message(source):
    search = cell(source)["mine"]
    assert repr(gv.check(search)) == repr(gv.check(lambda: 0))
    with pytest.raises(gv.SearchError, match="def wrapped"):
        gv.watch(search, abs, -1, 2)


def test_a_class_that_searches_only_when_asked_is_not_blamed():
    source = "class mine:\n    def __init__(self, f, a, b, tol): pass\n    def run(self): pass"
    assert gv.check(cell(source)["mine"]).mistake == "signature"
