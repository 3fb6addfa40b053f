import math
import random
import re

import numpy as np
import pytest

import goldenviz as gv
from tests import cases
from tests.sweeps import sweep

FORMULAS = cases.load("formulas")
XS = [0.3, 0.9, 1.7]
MORE = {
    "sin x cos x": "sin(x) * cos(x)",
    "-x^2": "-(x**2)",
    "2^3^x": "2 ** (3**x)",
    "e^-x": "exp(-x)",
    "sin^2 x": "sin(x) ** 2",
    "x²⁰ − ½x": "x**20 - x / 2",
    "f(t) = t^2 + 1": "x**2 + 1",
    r"\sqrt[3]{x} + \log_2 x": "x ** (1 / 3) + log2(x)",
    "||x| - 1|": "abs(abs(x) - 1)",
    "max(1,2x)": "max(1, 2 * x)",
}


@pytest.mark.parametrize(
    ("text", "means"), [*((c["text"], c["means"]) for c in FORMULAS if c["means"]), *MORE.items()]
)
def test_spellings(text, means):
    f = gv.formula(text)
    expected = pytest.approx([cases.python(means)(x) for x in XS])
    assert [f(x) for x in XS] == expected
    assert list(f(np.array(XS))) == expected
    assert [gv.formula(str(f))(x) for x in XS] == expected


REFUSALS = {
    "1/2x": ["(1/2)*x", "1/(2*x)"],
    "e^2x": ["e^(2)*x", "e^(2*x)"],
    "sin^-1(x)": ["asin(x)", "1/sin(x)"],
    "4x − 1.8x2 + 1.2x3": ["Character 10", "x^2"],
    "1,000x": ["1.000", "1000"],
    "|x^2 - c|": ["Character 8", "'c' has no value"],
    "x^2 = 4": ["an equation"],
    "(x-1^2": ["Character 1", "never closed"],
    "": ["empty"],
    "x^1/2": ["x^(1)/2", "x^(1/2)"],
    "x +* 2": ["Character 4"],
    "sin(x) + foo(x)": ["'foo' is not a known name"],
    "__import__('os')": ["Character 1"],
    "x+" * 501: ["limit is 1,000"],
    "(" * 26 + "x" + ")" * 26: ["25 levels"],
    "sin " * 200 + "x": ["25 levels"],
    "x^" * 400 + "x": ["25 levels"],
    "-" * 900 + "x": ["25 levels"],
}


def test_every_refused_case_is_listed():
    assert {case["text"] for case in FORMULAS if not case["means"]} <= REFUSALS.keys()


@pytest.mark.parametrize("text", REFUSALS, ids=lambda text: text[:20])
def test_refusals(text):
    with pytest.raises(gv.FormulaError) as caught:
        gv.formula(text)
    assert all(words in str(caught.value) for words in REFUSALS[text]), caught.value


def test_the_limits_themselves_are_allowed():
    assert gv.formula("(" * 25 + "x" + ")" * 25)(2) == 2
    assert gv.formula("ln " + "e" * 700 + "x")(1) == pytest.approx(700)
    assert gv.formula("x+" * 499 + "x")(2) == 1000
    assert gv.formula("9^9^9")(0) == math.inf


def test_an_end_may_be_typed_as_a_constant():
    for text, number in (("pi/2", math.pi / 2), ("0,5", 0.5), ("−1e-3", -0.001)):
        assert repr(gv.playground("x^2", text, 2)) == repr(gv.playground("x^2", number, 2))
    with pytest.raises(gv.FormulaError, match="not a number"):
        gv.playground("x^2", "2x", 2)


EDGES = [0.0, 1e-320, 0.3, 0.5, 1.0, 2.0, 2.5, 3.0, 711.0, 1e308, math.inf]
EDGES += [-x for x in EDGES] + [math.nan]


FUNCTIONS = "sin cos tan sec csc cot asin acos atan sinh cosh tanh exp ln log10 log2 sqrt cbrt"
FUNCTIONS += " abs sign floor ceil"
OPERATIONS = [f"{name}(x)" for name in FUNCTIONS.split()] + ["-x"]
OPERATIONS += [f"x {sign} ({{}})" for sign in "+-*/^"] + ["pow(x, {})", "min(x, {})", "max(x, {})"]
OPERATIONS += [f"1 if x {sign} ({{}}) else x" for sign in ("<", "<=", ">", ">=")]
IN_NUMPY = vars(np) | {"ln": np.log, "min": np.minimum, "max": np.maximum}
IN_NUMPY |= {"sec": lambda x: 1 / np.cos(x), "csc": lambda x: 1 / np.sin(x)}
IN_NUMPY |= {"cot": lambda x: 1 / np.tan(x)}
SPELT = {"inf": "9^999", "-inf": "-9^999", "nan": "0/0"}


@pytest.mark.parametrize("operation", OPERATIONS)
def test_an_operation_gives_a_float_what_numpy_gives_an_array(operation):
    code = re.sub(r"1 if (.*) else x", r"where(\1, 1, x)", operation.format("y")).replace("^", "**")
    for other in EDGES:
        f = gv.formula(text := operation.format(SPELT.get(str(other), other)))
        # The other operand is an array too, because numpy takes short cuts for a constant.
        with np.errstate(all="ignore"):
            expected = eval(code, IN_NUMPY, {"x": np.array(EDGES), "y": np.full(len(EDGES), other)})
        np.testing.assert_allclose(list(map(f, EDGES)), expected, 1e-14, 1e-322, err_msg=text)


def test_a_formula_takes_any_kind_of_number_and_keeps_an_arrays_shape():
    f = gv.formula("x^2")
    values = [f(x) for x in (3, 3.0, np.float32(3), np.int64(3), np.array(3.0))]
    assert values == [9] * 5 and {type(value) for value in values} == {float}
    assert gv.formula("2")(np.zeros((2, 3))).tolist() == [[2] * 3] * 2


def generate(rng, depth):
    """A formula in a mixture of spellings, and the same thing in Python."""
    if not depth:
        return rng.choice([("x", "x"), ("2", "2"), ("0.5", "0.5"), ("π", "pi"), ("3x", "(3*x)")])
    (s, p), (t, q) = generate(rng, depth - 1), generate(rng, rng.randrange(depth))
    spellings, meaning = rng.choice(
        [
            (["{s} + {t}", "{s}+({t})"], "({p} + {q})"),
            (["{s} - ({t})", "{s} − [{t}]"], "({p} - {q})"),
            (["({s})({t})", "({s})*({t})", "({s}).*({t})", r"({s}) \cdot ({t})"], "({p} * {q})"),
            (["({s})/(3 + ({t})²)", r"\frac{{{s}}}{{3 + ({t})^2}}"], "({p} / (3 + {q}**2))"),
            (["({s})^2", "({s})**2", "({s}).^2", "({s})²", "pow({s}, 2)"], "({p}**2)"),
            (["sin({s})", "np.sin({s})", r"\sin\left({s}\right)"], "sin({p})"),
            (["abs({s})", "|({s})|"], "abs({p})"),
            (["e^(cos({s}))", "exp(cos({s}))", r"e^{{\cos({s})}}"], "exp(cos({p}))"),
        ]
    )
    return rng.choice(spellings).format(s=s, t=t), meaning.format(p=p, q=q)


def test_generated_formulas_mean_what_they_were_built_to():
    rng = random.Random(3)
    for _ in range(sweep(200, 1500)):
        text, means = generate(rng, rng.randint(1, 4))
        assert gv.formula(text)(0.7) == pytest.approx(cases.python(means)(0.7), abs=1e-9), text


def test_junk_gives_a_function_or_a_formula_error_and_nothing_else():
    rng = random.Random(4)
    pieces = [
        *"x2 ()[]{}|+-*/^,.=<\\²⁻√½πe$_;'\0İ①ß",
        "sin",
        "log",
        "max",
        r"\frac",
        " if ",
        " else ",
        "1e9",
        "₂",
        "ᵗ",
        "E",
        "\n",
    ]
    read = 0
    for _ in range(sweep(3000, 20_000)):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        try:
            f = gv.formula(text)
        except gv.FormulaError as error:
            assert error.position is None or 0 <= error.position <= len(text), text
        else:
            read += 1
            assert gv.formula(str(f))(0.7) == pytest.approx(f(0.7), nan_ok=True), text
    assert read > sweep(75, 500)
