"""Whether a search is right, and whether a diagnosis is true of an edit.

It has problems and a golden-section search of its own, and uses nothing of the package's.
"""

import ast
import math
import random
import re

PHI = (1 + math.sqrt(5)) / 2


def valleys():
    """(f, a, b, tol, x*), lopsided, at many scales. Some have x* at an end."""
    rng = random.Random(11)
    for share in [*(rng.random() for _ in range(30)), 0, 1]:
        width = 10 ** rng.uniform(-1, 2)
        a = rng.uniform(-3, 2) * width
        x_star, steep, floor = a + share * width, rng.uniform(0.3, 3), rng.uniform(-50, 50)

        def f(x, x_star=x_star, steep=steep, floor=floor):
            return floor + max(x - x_star, steep * (x_star - x))

        yield f, a, a + width, width * 10 ** rng.uniform(-5.5, -2), x_star


def ideal_probes(f, a, b, tol):
    """Golden section's probes, and the midpoint of its last interval that is wider than tol."""
    places = []
    while b - a > tol:
        c, d = b - (b - a) / PHI, a + (b - a) / PHI
        places += [x for x in (c, d) if all(abs(x - old) > tol / 100 for old in places)]
        too_soon = (a + b) / 2
        a, b = (a, d) if f(c) < f(d) else (c, b)
    return places, too_soon


def compiled(source, **names):
    names["math"] = math
    exec(compile(source, "<student>", "exec"), names)
    return names["search"]


def with_fuel(source):
    """The search, made to raise once its loops have taken 500 turns."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.While | ast.For | ast.FunctionDef):
            node.body.insert(0, ast.parse("next(fuel)").body[0])
    text = ast.unparse(tree)
    return lambda *problem: compiled(text, fuel=iter(range(500)))(*problem)


def first(answer):
    return answer[0] if isinstance(answer, tuple) else answer


def is_an_interval(source):
    """Whether it returns two places. A place beside a value or a length is x, with an extra."""
    last = ast.parse(source).body[0].body[-1]
    pair = last.value.elts if isinstance(getattr(last, "value", None), ast.Tuple) else []
    return bool(pair) and all(re.fullmatch(r"[abcd]|x\d", ast.unparse(each)) for each in pair)


def is_right(source):
    """Right answers, golden section's probes, nothing outside, and five evaluations to spare."""
    search = with_fuel(source)
    returns_an_interval = is_an_interval(source)
    tie = (lambda x: x * x, -2.0, 2.0, 0.001, 0.0)
    for problem in [*valleys(), tie]:
        f, a, b, tol, x_star = problem
        made = []
        try:
            answer = search(lambda x, f=f, made=made: made.append(x) or f(x), a, b, tol)
            low, high = sorted(answer) if returns_an_interval else (first(answer),) * 2
            if not (abs(low - x_star) <= tol and abs(high - x_star) <= tol):
                return False
        except Exception:
            return False
        if low != high and not (low - tol / 1e6 <= x_star <= high + tol / 1e6 <= low + 1.001 * tol):
            return False
        if not all(a - tol / 1e6 <= x <= b + tol / 1e6 for x in made):
            return False
        ideal, too_soon = ideal_probes(f, a, b, tol)
        is_golden = all(any(abs(x - place) < tol / 100 for x in made) for place in ideal)
        is_in_time = len(made) <= len(ideal) + 5 and abs(low - too_soon) > tol / 1e4
        if problem is not tie and not (is_golden and is_in_time):
            return False
    return True


PLACING = {"ratio", "first-place", "first-read", "end", "survivor", "width", "place", "read"}
# What the checker may say, and the jobs of which an edit must touch one for that to be true.
CAUSES = {
    "it keeps the wrong side": {"test"},
    "it keeps the same side every time": {"test"},
    "the ratio is wrong": {"ratio"},
    "the ratio is rounded": {"ratio"},
    "the two probes are the wrong way round": {"ratio", "first-place"},
    "a first probe is misplaced": {"first-place"},
    "a first probe does not get its own value": {"first-read"},
    "a probe depends on where zero is": PLACING,
    "it compares a stale value": {"value"},
    "a value ends up with the wrong probe": {"value", "read"},
    "the survivor's place is lost": {"survivor"},
    "an end does not move": {"end"},
    "an end moves to the wrong probe": {"end"},
    "the wrong end moves": {"end"},
    "a stored width does not shrink": {"width"},
    "a new probe is not read": {"read"},
    "a new probe is misplaced": {"place", "width"},
    "it pays again for the survivor": {"value", "survivor"},
    "it stops too early": {"stop"},
    "it goes on after reaching tol": {"stop"},
    "its probes are right, and place": {"answer"},
    "it returns nothing": {"answer"},
    "it returns f(x), not x": {"answer"},
}


def causes_in(words):
    return [cause for cause in CAUSES if cause in words.lower()]


def is_true(words, slip):
    """Whether every cause that is named fits the edit. Of "this, or that", one must."""
    headline, _, rest = words.partition("\n")
    either = [CAUSES[cause] & slip.jobs for cause in causes_in(headline)]
    also = [CAUSES[cause] & slip.jobs for cause in causes_in(rest)]
    parts = set(re.findall(r"keep the (left|right) part", words))
    is_in_that_part = not parts or parts & slip.parts or "" in slip.parts
    return (any(either) or not either) and all(also) and bool(is_in_that_part)
