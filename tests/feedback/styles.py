"""Right searches in many styles, for the trace. Each names its places, readings and neither."""

import math
from dataclasses import dataclass

import numpy as np

R = (math.sqrt(5) - 1) / 2
STYLES = {}


def style(places, readings, others):
    def register(search):
        STYLES[search.__name__] = search, places.split(), readings.split(), others.split()
        return search

    return register


@style("a b c d", "fc fd", "r tol")
def plain(f, a, b, tol):
    r = (5**0.5 - 1) / 2
    c = b - r * (b - a)
    d = a + r * (b - a)
    fc = f(c)
    fd = f(d)
    while b - a > tol:
        if fc < fd:
            b = d
            d = c
            fd = fc  # the value comes with it
            c = b - r * (b - a)
            fc = f(c)
        else:
            a = c
            c = d
            fc = fd
            d = a + r * (b - a)
            fd = f(d)
    return (a + b) / 2


@style("fc fd tol r", "a b", "c d R")
def misleading_names(f, start, end, c):
    fc, fd = start, end
    tol, r = fd - R * (fd - fc), fc + R * (fd - fc)
    a, b = f(tol), f(r)
    d = 0
    while fd - fc > c:
        d += 1
        if a < b:
            fd, r, b = r, tol, a
            tol = fd - R * (fd - fc)
            a = f(tol)
        else:
            fc, tol, a = tol, r, b
            r = fc + R * (fd - fc)
            b = f(r)
    return (fc + fd) / 2


@style("xl xu x1 x2", "f1 f2", "d width i es R")
def by_distance(f, xl, xu, es):
    """x1 is on the right, and d is a distance."""
    width = xu - xl
    d = R * width
    x1, x2 = xl + d, xu - d
    f1, f2 = f(x1), f(x2)
    for i in range(100):  # noqa: B007
        width = R * width
        d = R * d
        if f1 < f2:
            xl, x2, f2 = x2, x1, f1
            x1 = xl + d
            f1 = f(x1)
        else:
            xu, x1, f1 = x1, x2, f2
            x2 = xu - d
            f2 = f(x2)
        if width <= es:
            break
    return x1 if f1 < f2 else x2


@style("a b c d", "fc fd", "tol R")
def recursive(f, a, b, tol, c=None, fc=None, d=None, fd=None):
    if b - a <= tol:
        return (a + b) / 2
    if c is None:
        c = b - R * (b - a)
        fc = f(c)
    if d is None:
        d = a + R * (b - a)
        fd = f(d)
    if fc < fd:
        return recursive(f, a, d, tol, d=c, fd=fc)
    return recursive(f, c, b, tol, c=d, fc=fd)


def probe(f, start, towards):
    x = start + R * (towards - start)
    return x, f(x)


@style("a b lower_end upper_end left[0] right[0] x", "left[1] right[1]", "tol R")
def with_a_helper(f, a, b, tol):
    lower_end, upper_end, history = a, b, []
    left, right = probe(f, upper_end, lower_end), probe(f, lower_end, upper_end)
    while upper_end - lower_end > tol:
        history.append(upper_end)
        if left[1] < right[1]:
            upper_end, right = right[0], left
            left = probe(f, upper_end, lower_end)
        else:
            lower_end, left = left[0], right
            right = probe(f, lower_end, upper_end)
    return {"x": (lower_end + upper_end) / 2, "history": history}


@style("x[0] x[1] x[2] x[3]", "y[0] y[1]", "tol R")
def in_arrays(f, a, b, tol):
    x = np.array([a, b - R * (b - a), a + R * (b - a), b])
    y = np.array([f(x[1]), f(x[2])])
    while x[3] - x[0] > tol:
        if y[0] < y[1]:
            x[2:], y[1] = x[1:3].copy(), y[0]
            x[1] = x[3] - R * (x[3] - x[0])
            y[0] = f(x[1])
        else:
            x[:2], y[0] = x[1:3].copy(), y[1]
            x[2] = x[0] + R * (x[3] - x[0])
            y[1] = f(x[2])
    return x[0], x[3]


@dataclass
class State:
    a: float
    b: float

    def start(self, f):
        self.c = self.b - R * (self.b - self.a)
        self.d = self.a + R * (self.b - self.a)
        self.fc, self.fd = f(self.c), f(self.d)

    def shrink(self, f, tol):
        while self.b - self.a > tol:
            if self.fc < self.fd:
                self.b, self.d, self.fd = self.d, self.c, self.fc
                self.c = self.b - R * (self.b - self.a)
                self.fc = f(self.c)
            else:
                self.a, self.c, self.fc = self.c, self.d, self.fd
                self.d = self.a + R * (self.b - self.a)
                self.fd = f(self.d)


@style("self.a self.b self.c self.d", "self.fc self.fd", "tol R")
def in_an_object(f, a, b, tol):
    state = State(a, b)
    state.start(f)
    state.shrink(f, tol)
    return state.a, state.b


@style("a b c d new", "fc fd value best", "sign tol R")
def signed(f, a, b, tol, maximize=False):
    sign = -1 if maximize else 1
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = sign * f(c), sign * f(d)
    best = fc
    while b - a > tol:
        best = min(best, fc, fd)
        if fc < fd:
            b, d, fd = d, c, fc
            new = b - R * (b - a)
            value = sign * f(new)
            c, fc = new, value
        else:
            a, c, fc = c, d, fd
            new = a + R * (b - a)
            value = sign * f(new)
            d, fd = new, value
        if fc < best or fd < best:
            print("better:", min(fc, fd))
    return (a + b) / 2


# The rest are wrong.


def stale(f, a, b, tol):
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, d = d, c
            c = b - R * (b - a)
            fc = f(c)
        else:
            a, c = c, d
            d = a + R * (b - a)
            fd = f(d)
    return (a + b) / 2


def paying_twice(f, a, b, tol, r=R):
    while b - a > tol:
        c, d = b - r * (b - a), a + r * (b - a)
        if f(c) < f(d):
            b = d
        else:
            a = c
    return (a + b) / 2


def runaway(f, a, b, tol):
    return paying_twice(f, a, b, tol, r=1 / R)
