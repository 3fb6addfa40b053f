"""Searches as students write them. Each is LOOP or RECURSION with a few lines changed."""

import goldenviz as gv

LOOP = """
def search(f, a, b, tol):
    r = (5**0.5 - 1) / 2
    c, d = b - r * (b - a), a + r * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, d, fd = d, c, fc
            c = b - r * (b - a)
            fc = f(c)
        else:
            a, c, fc = c, d, fd
            d = a + r * (b - a)
            fd = f(d)
    return (a + b) / 2
"""
RECURSION = """
def search(f, a, b, tol, c=None, fc=None, d=None, fd=None):
    r = 2 / (1 + 5**0.5)
    if b - a <= tol:
        return (a + b) / 2
    if c is None:
        c = a + (1 - r) * (b - a)
        fc = f(c)
    if d is None:
        d = a + r * (b - a)
        fd = f(d)
    if fc < fd:
        return search(f, a, d, tol, d=c, fd=fc)
    return search(f, c, b, tol, c=d, fc=fd)
"""
OTHER_NAMES = """
def search(f, lo, hi, eps):
    k = (5**0.5 - 1) / 2
    x1, x2 = lo + k * (hi - lo), hi - k * (hi - lo)
    f1, f2 = f(x1), f(x2)
    while abs(hi - lo) >= eps:
        if f1 < f2:
            lo, x2, f2 = x2, x1, f1
            x1 = lo + k * (hi - lo)
            f1 = f(x1)
        else:
            hi, x1, f1 = x1, x2, f2
            x2 = hi - k * (hi - lo)
            f2 = f(x2)
    return x1 if f1 < f2 else x2
"""
NEW_C, NEW_D = "    c = b - r * (b - a)\n", "    d = a + r * (b - a)\n"
ANSWER, RATIO, TEST = "return (a + b) / 2", "(5**0.5 - 1) / 2", "while b - a > tol:"
KEEP_MIDDLE = """if fc == fd:
            a, b = c, d
            c, d = b - r * (b - a), a + r * (b - a)
            fc, fd = f(c), f(d)
        elif fc < fd:"""


def version(source, *edits):
    for old, new in edits:
        assert old in source
        source = source.replace(old, new)
    names = {}
    exec(source, names)
    return names["search"]


RIGHT = {
    "a spare last probe": version(LOOP),
    "recursion": version(RECURSION),
    "other names, best probe": version(OTHER_NAMES),
    "ties go left": version(LOOP, ("fc < fd", "fc <= fd")),
    "ties keep the middle": version(LOOP, ("if fc < fd:", KEEP_MIDDLE)),
    "ends first": version(LOOP, ("    fc, fd = f(c)", "    f(a), f(b)\n    fc, fd = f(c)")),
    "x and f(x)": version(LOOP, (ANSWER, "return (a + b) / 2, f((a + b) / 2)")),
    "the interval": version(LOOP, (ANSWER, "return [a, b]")),
    "an array": version(LOOP, (ANSWER, "import numpy; return numpy.array([a, b])")),
    "mirrored": version(LOOP, (NEW_C, "    c = a + b - d\n"), (NEW_D, "    d = a + b - c\n")),
    "from the survivor": version(
        LOOP, (NEW_C, "    c = a + r * (d - a)\n"), (NEW_D, "    d = b - r * (b - c)\n")
    ),
    "counted steps": version(
        LOOP, (TEST, "import math\n    for _ in range(math.ceil(math.log(tol / (b - a), r))):")
    ),
    "ten digits": version(LOOP, (RATIO, "0.6180339887")),
    "remembering": version(
        LOOP,
        ("    r =", "    import functools; f = functools.cache(f)\n    r ="),
        ("fc < fd", "f(c) < f(d)"),
    ),
    "tol by name only": version(LOOP, ("b, tol)", "b, *, tol=1e-9)")),
    "our own": gv.golden,
    "printing": version(LOOP, ("        if fc", "        print(a, b)\n        if fc")),
}
WRONG = {
    "both probes": ("no-reuse", version(LOOP, ("fc < fd", "f(c) < f(d)"))),
    "both placed again": (
        "no-reuse",
        version(RECURSION, (", d=c, fd=fc", ""), (", c=d, fc=fd", "")),
    ),
    "wrong side": ("wrong-side", version(LOOP, ("fc < fd", "fc > fd"))),
    "probes compared": ("wrong-side", version(LOOP, ("fc < fd", "c < d"))),
    "stale on the left": ("stale-value", version(LOOP, ("b, d, fd = d, c, fc", "b, d = d, c"))),
    "stale on the right": ("stale-value", version(LOOP, ("a, c, fc = c, d, fd", "a, c = c, d"))),
    "thirds": ("wrong-ratio", version(LOOP, (RATIO, "2 / 3"))),
    "a half": ("wrong-ratio", version(LOOP, (RATIO, "0.5"))),
    "0.618": ("rounded-ratio", version(LOOP, (RATIO, "0.618"))),
    "0.61803": ("rounded-ratio", version(LOOP, (RATIO, "0.61803"))),
    "no a in the loop": ("zero-only", version(LOOP, (NEW_D, "    d = r * (b - a)\n"))),
    "shares of b": (
        "zero-only",
        version(LOOP, ("b - r * (b - a)", "(1 - r) * b"), ("a + r * (b - a)", "r * b")),
    ),
    "phi for r": ("outside", version(LOOP, (RATIO, "(5**0.5 + 1) / 2"))),
    "a sign": ("outside", version(LOOP, (NEW_D, "    d = b + r * (b - a)\n"))),
    "c for d": ("misplaced", version(LOOP, (NEW_C, "    c = (a + d) / 2\n"))),
    "the probes' gap": ("early", version(LOOP, ("b - a > tol", "d - c > tol"))),
    "if for while": ("early", version(LOOP, ("while", "if"))),
    "the test backwards": ("early", version(LOOP, ("b - a > tol", "b - a < tol"))),
    "no tol": ("late", version(LOOP, (TEST, "for _ in range(40):"))),
    "the value": ("returns-value", version(LOOP, (ANSWER, "return min(fc, fd)"))),
    "half the width": ("wrong-answer", version(LOOP, (ANSWER, "return (b - a) / 2"))),
    "no return": ("returns-nothing", version(LOOP, (ANSWER, "print((a + b) / 2)"))),
    "a stub": ("returns-nothing", lambda f, a, b, tol: None),
    "a guess": ("no-probes", lambda f, a, b, tol: (a + b) / 2),
    "a typo": ("raises", version(LOOP, ("fd = f(d)\n    return", "fd = g(d)\n    return"))),
    "while True": ("never-stops", version(LOOP, (TEST, "while True:"))),
    "no branch for a tie": ("never-stops", version(LOOP, ("else:", "elif fc > fd:"))),
    "an empty loop": (
        "never-stops",
        version(LOOP, (TEST, "while b - a > tol: pass\n    while 0:")),
    ),
    "no base case": ("never-stops", version(RECURSION, ("b - a <= tol", "False"))),
}
