"""Seeded valleys whose x* is known exactly, and which floats compute well or badly."""

import math
import random
import re

import numpy as np
from scipy.optimize import minimize_scalar

import goldenviz as gv
from tests.cases import METHODS
from tests.feedback.versions import RIGHT


def expanded(m, degree):
    """(x − m)^degree, multiplied out. m has few bits, so the coefficients are exact."""
    terms = [(math.comb(degree, k) * (-m) ** k, degree - k) for k in range(degree + 1)]

    def f(x):
        total = 0.0
        for coefficient, power in terms:
            total += coefficient * x**power
        return total

    return f


def horner(m, degree):
    coefficients = [math.comb(degree, k) * (-m) ** k for k in range(degree + 1)]

    def f(x):
        total = 0.0
        for coefficient in coefficients:
            total = total * x + coefficient
        return total

    return f


def in_float32(m):
    def f(x):
        x = np.float32(x)
        return x * x - np.float32(2 * m) * x + np.float32(m * m)

    return f


# Each takes x*, and gives f.
CANCELLING = {
    "quadratic": lambda m: expanded(m, 2),
    "quartic": lambda m: expanded(m, 4),
    "Horner, degree 6": lambda m: horner(m, 6),
    "1 - cos": lambda m: lambda x: 1 - math.cos((x - m) / 4),
    "cosh - 1": lambda m: lambda x: math.cosh(x - m) - 1,
    "exp - x - 1": lambda m: lambda x: math.exp(x - m) - (x - m) - 1,
    "exp - 1 - x": lambda m: lambda x: math.exp(x - m) - 1 - (x - m),
    "large offset": lambda m: lambda x: 1e6 + (x - m) ** 2,
    "quadratic + 0.1": lambda m: lambda x: expanded(m, 2)(x) + 0.1,
    "quadratic / 3": lambda m: lambda x: expanded(m, 2)(x) / 3,
    "quartic / 3": lambda m: lambda x: expanded(m, 4)(x) / 3,
    "quadratic / 3 + 1": lambda m: lambda x: expanded(m, 2)(x) / 3 + 1,
    "quadratic, times a curve": lambda m: lambda x: expanded(m, 2)(x) * (2 + math.tanh(x / 9)),
    "float32": in_float32,
}
ACCURATE = {
    "kink": lambda m: lambda x: abs(x - m),
    "kink + 5": lambda m: lambda x: abs(x - m) + 5,
    "square": lambda m: lambda x: (x - m) ** 2,
    "square / 3": lambda m: lambda x: (x - m) ** 2 / 3,
    "fourth power": lambda m: lambda x: (x - m) ** 4,
    "cusp": lambda m: lambda x: abs(x - m) ** 0.5,
    "square and kink": lambda m: lambda x: (x - m) ** 2 + abs(x - m) / 100,
    "two half parabolas": lambda m: lambda x: (x - m) ** 2 * (3 if x > m else 1),
    "expm1 squared": lambda m: lambda x: math.expm1(x - m) ** 2,
}
STEPPED = {
    "whole numbers": lambda m: lambda x: round(1000 * (x - m) ** 2),
    "six decimals": lambda m: lambda x: round((x - m) ** 2, 6),
    "rounded to 0.01": lambda m: gv.rounded(lambda x: (x - m) ** 2, 0.01),
    "rounded to 1/4096": lambda m: gv.rounded(lambda x: (x - m) ** 2, 1 / 4096),
}


def brent(f, a, b, tol):
    return minimize_scalar(f, bounds=(a, b), method="bounded", options={"xatol": tol}).x


def search(name, f, a, b, tol, maximize):
    if name in METHODS:
        return METHODS[name](f, a, b, tol=tol, maximize=maximize)
    if name == "section":
        return gv.section(f, a, b, tol=tol, maximize=maximize)
    theirs = brent if name == "watched Brent" else RIGHT["from the survivor"]
    sign = -1 if maximize else 1

    def watched(f, a, b):
        return theirs(lambda x: sign * f(x), a, b, tol)

    return gv.watch(watched, f, a, b, maximize=maximize)


def runs(family, count, seed=0, tols=(-11, -1)):
    """Pairs of a Run and its x*, over every method. `tols` are powers of ten."""
    rng = random.Random(seed)
    names = [*METHODS, "section", "watched golden", "watched Brent"]
    for number in range(count):
        name = names[number % len(names)]
        x_star = rng.choice([0, rng.randint(1, 12), rng.randint(-160, 160) / 8])
        tol = 10 ** rng.uniform(*tols)
        left, right = rng.choice([(1, 1), (3, 5), (rng.uniform(0.1, 5), rng.uniform(0.1, 5))])
        if name == "grid":  # it can reach a small tolerance only from a small interval
            left, right = (side * min(1, 20 * tol) for side in (left, right))
        f, maximize = family(x_star), rng.random() < 0.3
        if maximize and not hasattr(f, "readings"):
            f = upside_down(f)
        else:
            maximize = False
        yield search(name, f, x_star - left, x_star + right, tol, maximize), x_star


def upside_down(f):
    return lambda x: -f(x)


def kinds(run):
    return {caution.kind for caution in run.cautions}


def printed_intervals(run):
    """The intervals that the cautions say are proved, as a reader sees them."""
    found = re.findall(r"(?:only|more than) \[(\S+), (\S+)\]", " ".join(map(str, run.cautions)))
    return [(float(a), float(b)) for a, b in found]
