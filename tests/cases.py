"""The cases in data/, with their formulas as plain Python that owes nothing to our parser."""

import json
import math
from functools import partial
from pathlib import Path

import goldenviz as gv


def load(name):
    return json.loads((Path(__file__).parent / "data" / f"{name}.json").read_text("utf-8"))


def python(formula):
    return eval(f"lambda x: {formula}", dict(vars(math)))  # our own data, never a user's text


def run(case, **options):
    if "tol" in case:
        options = {rule: case[rule] for rule in ("tol", "rtol") if rule in case} | options
    else:
        steps = len(case["intervals"]) - 1
        options = {"budget": steps + 1 if case["method"] == "golden" else 2 * steps} | options
    method = getattr(gv, case.get("method", "golden"))
    return method(
        python(case["formula"]), case["a"], case["b"], maximize=case["maximize"], **options
    )


def name(case):
    return case["name"]


# Each method, under the name that a race knows it by. Add a new one here, to have it tested.
METHODS = {
    "golden": gv.golden,
    "trisection": gv.trisection,
    "golden, no reuse": partial(gv.golden, reuse=False),
    "Fibonacci": gv.fibonacci,
    "dichotomous": gv.dichotomous,
    "grid": gv.grid,
}
PUBLISHED, AWKWARD = load("published"), load("awkward")
RUNNABLE = [case for case in PUBLISHED + AWKWARD if not case.get("error")]
HOSTILE = "<b>$5 & up$</b> </script><img src=x onerror=alert(1)> _a_ \\x"
AWKWARD_NAMES = [
    ("<img src=x onerror=alert(1)>", "=1+1", "$a|b$ & _c_", "\\end{tabular} %"),
    tuple(f"the_point_that_we_call_number_{n}" for n in range(4)),
    ("W" * 40, "-" + "M" * 39, "@Ж" * 20, "[x](y)"),
    ("x_lower", "x_left", "x_right", "x_upper"),
]


class Counted:
    def __init__(self, f):
        self.f, self.calls = f, []

    def __call__(self, x):
        self.calls.append(x)
        return self.f(x)


def parabola(x):
    return (x - 4.1) ** 2
