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
IN_A_CLASS = """
class Golden:
    r = (5**0.5 - 1) / 2

    def read(self, x):
        self.history.append((x, self.f(x)))
        return self.history[-1][1]

    def __call__(self, f, a, b, tol):
        self.f, self.a, self.b, self.history = f, a, b, []
        self.c, self.d = b - self.r * (b - a), a + self.r * (b - a)
        self.fc, self.fd = self.read(self.c), self.read(self.d)
        while self.b - self.a > tol:
            self.step()
        self.x = (self.a + self.b) / 2
        return self

    def step(self):
        if self.fc < self.fd:
            self.b, self.d, self.fd = self.d, self.c, self.fc
            self.c = self.b - self.r * (self.b - self.a)
            self.fc = self.read(self.c)
        else:
            self.a, self.c, self.fc = self.c, self.d, self.fd
            self.d = self.a + self.r * (self.b - self.a)
            self.fd = self.read(self.d)

search = Golden()
"""
FIRST_READINGS, RATIO_LINE = "    fc, fd = f(c), f(d)", "    r ="
NO_SPARE = [(f"  f{x} = f({x})\n", f"  f{x} = f({x}) if b - a > tol else None\n") for x in "cd"]
MIRRORED = [(NEW_C, "    c = a + b - d\n"), (NEW_D, "    d = a + b - c\n")]


def returning(answer, *edits):
    return version(LOOP, (ANSWER, answer), *edits)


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
    "mirrored": version(LOOP, *MIRRORED),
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
    "no spare probe": version(LOOP, *NO_SPARE),
    "the right probe first": version(LOOP, (FIRST_READINGS, "    fd, fc = f(d), f(c)")),
    "all four in order": version(LOOP, (FIRST_READINGS, "    _, fc, fd, _ = map(f, (a, c, d, b))")),
    "both at once": version(
        LOOP, (FIRST_READINGS, "    import numpy; fc, fd = f(numpy.array([c, d]))")
    ),
    "numpy floats": version(LOOP, (RATIO, "(__import__('numpy').sqrt(5) - 1) / 2")),
    "six digits": version(LOOP, (RATIO, "0.618034")),
    "six digits, cut short": version(LOOP, (RATIO, "0.618033")),
    "half the width": version(LOOP, (TEST, "while (b - a) / 2 > tol:")),
    "half the width, no spare": version(LOOP, *NO_SPARE, ("b - a > tol", "b - a > 2 * tol")),
    "half of tol": version(LOOP, (TEST, "while b - a >= tol / 2:")),
    "twenty steps at most": version(
        LOOP,
        ("b, tol)", "b, tol=1e-5, max_iter=20)"),
        (TEST, "for _ in range(max_iter):\n        if b - a < tol: break"),
    ),
    "a width called rtol": version(LOOP, ("tol", "rtol")),
    "a history in a global": version(
        "history = []" + LOOP, ("        if fc", "        history.append((a, b))\n        if fc")
    ),
    "a class": version(IN_A_CLASS),
    "the left end": returning("return a"),
    "the right end": returning("return b", *NO_SPARE),
    "between an end and a probe": returning("return (a + c) / 2", *NO_SPARE),
    "rounded to 9 places": returning("return round((a + b) / 2, 9)", *NO_SPARE),
    "the best of a last three": returning("return min(a, (a + b) / 2, b, key=f)"),
    "the ends backwards": returning("return b, a"),
    "x and a count": returning("return (a + b) / 2, 12"),
    "x and its error": returning("return (a + b) / 2, (b - a) / 2"),
    "x and both ends": returning("return (a + b) / 2, a, b"),
    "x and the interval": returning("return c, (a, b)"),
    "both ends and then x": returning("return a, b, (a + b) / 2"),
    "x and a short history in an array": returning(
        "return c, __import__('numpy').ones(5) * first", (RATIO_LINE, "    first = a\n    r =")
    ),
    "x and a history": returning("return (a + b) / 2, [(a, b)] * 20"),
    "f(x) and then x": returning("return fc, c"),
    "a dict": returning("return {'x_min': (a + b) / 2, 'interval': (a, b), 'f_min': fc}"),
    "a dict that repeats the problem": returning(
        "return asked | {'x': c}", (RATIO_LINE, "    asked = {'a': a, 'b': b}\n    r =")
    ),
    "x and its best reading": returning("return (a + b) / 2, min(fc, fd)"),
    "x, f(x), an error in percent and a count": returning("return c, fc, abs(100 * tol / c), 12"),
    "an array with a count": returning("return __import__('numpy').array([c, fc, 15])"),
    "both ends and both values": returning("return a, b, fc, fd"),
    "names that say nothing": returning("return {'n': 12, 'value': fc, 'found': c}"),
    "x called value, and the ends": returning("return {'value': c, 'lo': a, 'hi': b}"),
    "a named tuple": returning(
        "return __import__('collections').namedtuple('Result', 'steps fx x')(9, fc, c)"
    ),
}
WRONG = {
    "the end stays": ("end-not-moved", version(LOOP, ("b, d, fd = d, c, fc", "d, fd = c, fc"))),
    "an end stays in a class": (
        "end-not-moved",
        version(IN_A_CLASS, ("= self.d, self.c, self.fc", "= self.b, self.c, self.fc")),
    ),
    "f left out": ("probe-not-read", version(LOOP, ("  fc = f(c)", "  fc = c"))),
    "neither probe read": (
        "probe-not-read",
        version(LOOP, ("  fc = f(c)", "  pass"), ("  fd = f(d)", "  pass")),
    ),
    "stale, with 0.618": (
        "stale-value",
        version(LOOP, (RATIO, "0.618"), ("b, d, fd = d, c, fc", "b, d = d, c")),
    ),
    "0.618, mirrored": ("rounded-ratio", version(LOOP, (RATIO, "0.618"), *MIRRORED)),
    "a grid": (
        "unexplained",
        lambda f, a, b, tol: min((a + k * tol for k in range(int((b - a) / tol))), key=f),
    ),
    "one place for ever": (
        "never-stops",
        version(LOOP, (RATIO_LINE, "    while 1: f(a)\n    r =")),
    ),
    "0.382 for r": ("misplaced", version(LOOP, (RATIO, "(3 - 5**0.5) / 2"))),
    "sizes compared": ("unexplained", version(LOOP, ("fc < fd", "abs(fc) < abs(fd)"))),
    "a plot first": (
        "extra-readings",
        version(LOOP, (RATIO_LINE, "    [f(a + (b - a) * k / 999) for k in range(1000)]\n    r =")),
    ),
    "the ends printed": (
        "extra-readings",
        version(LOOP, ("        if fc", "        print(f(a), f(b))\n        if fc")),
    ),
    "no parameter for tol": ("signature", version(LOOP, ("b, tol)", "b)"), ("> tol", "> 1e-3"))),
    "a relative tol": (
        "signature",
        version(LOOP, ("tol", "rtol"), ("> rtol", "> rtol * (abs(c) + abs(d))")),
    ),
    "one cut short": ("early", version(LOOP, ("b - a > tol", "d - a > tol"))),
    "half the width, as an interval": (
        "early",
        returning("return a, b", (TEST, "while (b - a) / 2 > tol:")),
    ),
    "the probes as an interval": ("wrong-answer", returning("return c, d")),
    "part of the interval": ("wrong-answer", returning("return a, d")),
    "a dict with a wide interval": (
        "wrong-answer",
        returning("return {'x': c, 'interval': (a, b + 0.05)}"),
    ),
    "x and a wide interval": ("wrong-answer", returning("return c, (a, b + 0.05)")),
    "x, f(x) and wide ends": ("wrong-answer", returning("return c, fc, a, b + 0.05")),
    "part of the interval, and a count": ("wrong-answer", returning("return a, c, 7")),
    "rounded to 6 places": ("wrong-answer", returning("return round((a + b) / 2, 6)")),
    "a whole number and f": ("wrong-answer", returning("return round(c), fc")),
    "x and NaN": ("wrong-answer", returning("return c, float('nan')")),
    "x and a value never set": ("wrong-answer", returning("return c, 0.0")),
    "x and the other probe's value": ("wrong-answer", returning("return c, fd")),
    "a negated value, first": ("wrong-answer", returning("return -fc, c, 12")),
    "a negated value under any name": ("wrong-answer", returning("return {'x': c, 'cost': -fc}")),
    "ends, and a wrong x under any name": (
        "wrong-answer",
        returning("return {'a': a, 'b': b, 'found': c - 3 * tol}"),
    ),
    "sizes of the ends": ("early", version(LOOP, ("b - a > tol", "abs(abs(b) - abs(a)) > tol"))),
    "a curve at every step": (
        "extra-readings",
        version(LOOP, ("if fc", "f(__import__('numpy').linspace(a, b, 1000))\n        if fc")),
    ),
    "stale, with a curve at every step": (
        "stale-value",
        version(
            LOOP,
            ("if fc", "f(__import__('numpy').linspace(a, b, 20))\n        if fc"),
            ("b, d, fd = d, c, fc", "b, d = d, c"),
        ),
    ),
    "x and the first interval": (
        "wrong-answer",
        returning("return c, first", (RATIO_LINE, "    first = a, b\n    r =")),
    ),
    "a sentence": ("wrong-answer", returning("return f'about {a}'")),
    "not a number": ("wrong-answer", returning("return float('nan')")),
    "an exit": ("raises", returning("import sys; sys.exit()")),
    "one endless line": ("never-stops", returning("while True: pass")),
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
    "far past tol, as an interval": ("late", returning("return a, b", ("> tol", "> tol / 100"))),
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
