"""The searches as books state them, in exact fractions. It owes nothing to the package."""

from fractions import Fraction
from math import isqrt

GOLDEN = (Fraction(isqrt(5 * 10**80), 10**40) - 1) / 2


def fibonacci_number(n):
    this, following = 1, 1
    for _ in range(n):
        this, following = following, this + following
    return this


def rows(method, f, a, b, *, steps, maximize, ties, ratio=None, reuse=True, gap=None):
    """Each step's a, c, d and b, until they are out of order. Then the last interval."""
    found, survivor = [], None
    for left_to_do in range(steps, 0, -1):
        if method == "fibonacci":
            r = Fraction(fibonacci_number(left_to_do), fibonacci_number(left_to_do + 1))
        elif method == "dichotomous":
            r = (1 + (gap / (b - a) if gap else Fraction(1, 100))) / 2
        elif method == "trisection":
            r = Fraction(2, 3)
        else:
            r = max(ratio, 1 - ratio) if ratio else GOLDEN
        c, d = b - r * (b - a), a + r * (b - a)
        if method == "golden" and reuse and survivor:
            c, d = (c, survivor[1]) if survivor[0] == "d" else (survivor[1], d)
        if method == "fibonacci" and left_to_do == 1:
            beside = gap or (b - a) / 200
            c, d = (c, d + beside) if survivor and survivor[0] == "c" else (c - beside, d)
        if not a < c < d < b:
            break
        found.append((a, c, d, b))
        lead = f(c) - f(d) if maximize else f(d) - f(c)
        keeps_left = lead > 0 if lead else ties == "left"
        a, b, survivor = (a, d, ("d", c)) if keeps_left else (c, b, ("c", d))
    return found, (a, b)
