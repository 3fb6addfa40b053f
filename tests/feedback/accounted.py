"""Searches in many styles, each of which keeps its own account of what it paid for."""

import math
import random
from dataclasses import dataclass, field

R = (math.sqrt(5) - 1) / 2


@dataclass
class Section:
    """A two-probe search. After a call, `reused` and `intervals` say what it really did."""

    ratio: float = R
    reuses: str = ""  # "<" and ">" for the cuts after which it keeps the survivor's reading
    carries: bool = False  # whether it keeps the survivor's place, even when it reads it again
    d_first: bool = False
    aside: str = ""  # other readings that it takes: see __call__
    sign: int = 1
    reused: int = 0
    intervals: list = field(default_factory=list)

    def __call__(self, f, a, b, tol):
        self.reused, self.intervals = 0, [(a, b)]
        if self.aside == "ends first":
            f(a), f(b)
        known = {}
        c, d = b - self.ratio * (b - a), a + self.ratio * (b - a)
        while b - a > tol:
            if self.aside == "middle":
                f((a + b) / 2)
            self.reused += len(known)
            for x in (d, c) if self.d_first else (c, d):
                known[x] = known[x] if x in known else f(x)
            if self.aside == "both again":
                f(c), f(d)
            cut = "<" if self.sign * known[c] < self.sign * known[d] else ">"
            a, b, survivor = (a, d, c) if cut == "<" else (c, b, d)
            known = {survivor: known[survivor]} if cut in self.reuses else {}
            c, d = b - self.ratio * (b - a), a + self.ratio * (b - a)
            if known or self.carries:
                c, d = (c, survivor) if cut == "<" else (survivor, d)
            self.intervals.append((a, b))
            if self.aside == "ends":
                f(a), f(b)
        return ((a + b) / 2, f((a + b) / 2)) if self.aside == "answer" else (a + b) / 2


def dichotomous(f, a, b, tol):
    while b - a > tol:
        c, d = (a + b) / 2 - tol / 4, (a + b) / 2 + tol / 4
        a, b = (a, d) if f(c) < f(d) else (c, b)
    return (a + b) / 2


def by_slope(f, a, b, tol):
    while b - a > tol:
        middle = (a + b) / 2
        a, b = (a, middle) if f(middle - tol / 10) < f(middle + tol / 10) else (middle, b)
    return a


def halving(f, a, b, tol):
    middle = (a + b) / 2
    best = f(middle)
    while b - a > tol:
        c, d = (a + middle) / 2, (middle + b) / 2
        fc, fd = f(c), f(d)
        if fc < best:
            b, middle, best = middle, c, fc
        elif fd < best:
            a, middle, best = middle, d, fd
        else:
            a, b = c, d
    return middle


def valleys(count, seed=1):
    """(f, a, b, x*), of many shapes, widths and places. Every fifth has x* at an end."""
    rng = random.Random(seed)
    for i in range(count):
        width = 10 ** rng.uniform(-1, 3)
        a = width * rng.uniform(-3, 3)
        x_star = a + width * (rng.random() if i % 5 else rng.choice([0, 1]))
        power, lean = rng.choice([0.5, 1, 2, 4]), rng.choice([0.2, 1, 5])

        def f(x, x_star=x_star, power=power, lean=lean):
            return abs(x - x_star) ** power * (lean if x > x_star else 1)

        yield f, a, a + width, x_star
