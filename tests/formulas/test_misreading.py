"""What can be read in two ways is refused with its cause, and its plain neighbours still work."""

import itertools
import math
import re

import pytest

import goldenviz as gv
from tests import cases

XS = [0.3, 0.9, 1.7]


def reads_as(text, means):
    expected = pytest.approx([cases.python(means)(x) for x in XS])
    return [gv.formula(text)(x) for x in XS] == expected


def refusal(text):
    """The message, or "" if the text is read."""
    try:
        gv.formula(text)
    except gv.FormulaError as error:
        return str(error)
    return ""


def offered(text):
    """The two readings in the refusal of this text."""
    return re.search(r"could mean (.*) or (.*)\. Type", refusal(text)).groups()


# What the message must say, for each case of misread.json that is refused.
CAUSES = {
    "sin 2(x+1)": "sin(2)*(x + 1) or sin(2*(x + 1))",
    "sin pi*x": "sin(pi)*x or sin(pi*x)",
    "sin x e^x": "sin(x)*e^x or sin(x*e^x)",
    "np.exp2(x)": "'exp2' is not a known function",
    "Log[2,x]": "ln(x)/ln(2) or ln(2)/ln(x)",
    "f(E)=E^2-2E": "call the variable something else",
    "x²−1·5x": "1.5 or 1*5",
    r"\sin 2\sqrt{x}": "sin(2)*sqrt(x) or sin(2*sqrt(x))",
    r"2\frac{1}{2}x": "(2 + 1/2) or 2*1/2",
    "e^-x^2/2": "e^(-x^2)/2 or e^(-x^2/2)",
    "x^2-2x [0,3]": "Character 8: '[0,3]' looks like an interval",
    "x^2 - 2x    (3.1)": "'(3.1)' looks like an interval, a condition, a label",
    "R/(R+r)^2": "'r' has no value. The variable is R",
}


@pytest.mark.parametrize("case", cases.load("misread"), ids=lambda case: case["text"])
def test_the_misread_cases(case):
    if case["text"] in CAUSES:
        assert case.get("or_refused") or not case["means"]
        assert CAUSES[case["text"]] in refusal(case["text"])
    else:
        assert reads_as(case["text"], case["means"])


BODIES = ["x^2-2x", "x² − 2", "t e^(-t)", "|x-1|", "x + sin x", r"\frac{1}{x}", "f(x) = x + pi"]


def test_no_pasted_interval_is_read_as_a_factor():
    ends = itertools.product(["0", "-1", "0.5", "1/2", "pi/4"], ["3", "25", "2π", "1e3", "2√2"])
    brackets = ["[{}]", "({})", "({}]", r"\left[{}\right]", "[{}]."]
    for (a, b), comma, bracket in itertools.product(ends, [",", ", ", ";"], brackets):
        interval = bracket.format(a + comma + b)
        for body, gap in zip(BODIES, ["", " ", ", ", "\t", " on ", r"\quad", " x∈"], strict=True):
            assert "interval" in refusal(body + gap + interval), body + gap + interval
        with pytest.raises(gv.FormulaError, match="interval"):
            gv.playground("x^2", interval, 9)


def test_no_label_is_read_as_a_factor():
    for body, label in itertools.product(BODIES, ["(1)", "(3.1)", "(2-14)", "(e)", "[12]"]):
        for gap in [" ", "\t", "\n", "\u2003", r"\qquad", " ---- ", ".  "]:
            assert "label" in refusal(body + gap + label), body + gap + label
        assert "label" in refusal(f"{label} {body}")


def test_a_trailing_condition_is_named():
    conditions = [", x > 0", " (0 < x ≤ 3)", " for all x", " where x is real", " 0<=x<=3"]
    for body, condition in itertools.product(BODIES, conditions):
        assert "condition" in refusal(body + condition)


def test_both_readings_of_missing_brackets_can_be_typed_and_differ():
    for name, number in itertools.product(["sin", "cos", "ln", "sqrt"], ["2", "0.5", "pi"]):
        value = getattr(math, name.replace("ln", "log"))
        n = cases.python(number)(0)
        rests = {"(x+1)": 1.7, "*x": 0.7, "/x": 1 / 0.7, "√x": 0.7**0.5, "|x|": 0.7}
        for rest, factor in rests.items():
            short, long = offered(f"{name} {number}{rest}")
            assert gv.formula(short)(0.7) == pytest.approx(value(n) * factor)
            assert gv.formula(long)(0.7) == pytest.approx(value(n * factor))


REFUSED = {
    "[0,3] x^2": "interval",
    "x^2 [0 pi]": "interval",
    "x^2 [0-3]": "interval",
    "x^2 {0,3}": "interval",
    "1. x^2 - 2x": "label",
    "(1) -x^2": "label",
    "m^2 - 2m m": "unit",
    "s^2 - 3s (s)": "unit",
    "t^2 - 3t s": "unit",
    "(x+1)\n(x+2)": "new line",
    "ln x(x+1)": "ln(x)*(x + 1) or ln(x*(x + 1))",
    "sin x*pi": "sin(x)*pi or sin(x*pi)",
    r"\sin\frac{\pi}{2}x": "sin(pi/2)*x or sin(pi/2*x)",
    r"\sqrt2x": "sqrt(2)*x or sqrt(2*x)",
    "e^-x/2": "e^(-x)/2 or e^(-x/2)",
    "e^-(x-1)^2/2": "or e^(-(x - 1)^2/2)",
    "e^-2*x": "e^(-2)*x or e^(-2*x)",
    "e^-1/x": "e^(-1)/x or e^(-1/x)",
    "x^-1/2": "x^(-1)/2 or x^(-1/2)",
    "x².⁵": "exponent",
    "x³^2": "exponent",
    "eˣ²": "exponent",
    "2³√x": "root",
    "|x-1|2": "superscript was lost",
    "x½": "superscript was lost",
    "sin(30º)": "'º' has no meaning",
    "x₁²": "subscript",
    "log_2.5 x": "subscript",
    "log3(x)": "log_3(x)",
    "log 10 x": "like log_3(x)",
    "sin2 x": "sin(x)^2",
    "atan2(1,2x)": "'atan2' is not",
    "log(2, x)": "ln(x)/ln(2) or ln(2)/ln(x)",
    "sine x": "'sine' is not",
    "loge(x)": "'loge' is not",
    "sech(h)": "'sech' is not",
    "np.log1p(p)": "'log1p' is not",
    r"\ell^2": r"'\ell' is not",
    "E^2 - 2E + 1": "E could mean",
    "x^2/E": "E could mean",
    "E^x + e": "E could mean",
    "lambda e: e**2": "call the variable something else",
    "f(R) = r^2": "'r' has no value",
    r"\Theta + \theta": "'theta' has no value",
    "max(x, 0,5)": "0.5 or 0, 5",
    "1,000.5x": "both a comma and a point",
    "log2x": "'log2x' is not",
    "1.000x + 0,5": "or 1000",
    "ln(x) = x - 2": "equation",
    "y = y^2": "equation",
    "x<-1": "equation",
    "=EXP(-x^2)": "-(a^b) or (-a)^b",
    "=-(x-1)^2": "-(a^b) or (-a)^b",
    "=3*-SIN(x)^2": "-(a^b) or (-a)^b",
    r"x + 12\,\tfrac{1}{2}": "(12 + 1/2) or 12*1/2",
    "=2^x^2": "a^(b^c) or (a^b)^c",
    "=LOG(x)": "ln or log10",
    "x^2...": "'.' has no meaning",
}


@pytest.mark.parametrize("text", REFUSED)
def test_relatives_are_refused_with_their_cause(text):
    assert REFUSED[text] in refusal(text)


READ = {
    "x(3.1)": "3.1*x",
    "x (1 - 0,5x)": "x*(1 - 0.5*x)",
    "x + 3(1,05)^x": "x + 3*1.05**x",
    "(0,5)^x": "0.5**x",
    "(0.5) x^2": "0.5*x**2",
    "x sin (3)": "x*sin(3)",
    "x sin² (3)": "x*sin(3)**2",
    r"\frac{x} {2}": "x/2",
    "x^2 - (3)": "x**2 - 3",
    "m^2 - 2 m": "x**2 - 2*x",
    "x^2\n - 2x": "x**2 - 2*x",
    "2. * x": "2*x",
    "ln 2 sin x": "log(2)*sin(x)",
    "ln x (ln x - 2)": "log(x)*(log(x) - 2)",
    "ln|x|(x + 1)": "log(x)*(x + 1)",
    "ln x/x": "log(x)/x",
    "sin 2πx": "sin(2*pi*x)",
    "sin2x": "sin(2*x)",
    "sin ½x": "sin(x/2)",
    "lne^x": "x",
    r"\sqrt xe^x": "sqrt(x)*exp(x)",
    "e^x/2": "exp(x)/2",
    "e**-x/2": "exp(-x)/2",
    "e^-x/x": "exp(-x)/x",
    "10^-3*x": "x/1000",
    "2·10³x^2": "2000*x**2",
    "1.5·2·x": "3*x",
    "x^2·2^x": "x**2 * 2**x",
    "x²√x": "x**2.5",
    "log₂(x) + log₁₀ x": "log2(x) + log10(x)",
    "f₁(x) = x²": "x**2",
    "E^X": "exp(x)",
    "1E-3X": "x/1000",
    "V = v^2": "x**2",
    "cost(t) = t^2": "x**2",
    "max(1,2.5x)": "max(1, 2.5*x)",
    "max(0,1-x) + max(0, x-1)": "abs(x - 1)",
    r"x^2\frac{1}{2}": "x**2/2",
    "=-(x^2)+2^(x^2)-x^2": "2**(x**2) - 2*x**2",
    "max(x,0,1)": "max(x, 1)",
    "=x^2*EXP(-x)-LOG10(x)": "x**2*exp(-x) - log10(x)",
    "ﬂoor(x)": "floor(x)",
}


@pytest.mark.parametrize("text", READ)
def test_their_plain_neighbours_are_read(text):
    assert reads_as(text, READ[text])
