"""Whether a search is right, and whether a diagnosis is true of an edit.

It has problems and a golden-section search of its own, and uses nothing of the package's.
"""

import ast
import math
import random
import re
from contextlib import suppress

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
    exec(source, names)
    return names["search"]


def with_fuel(source):
    """The search, made to raise once its loops have taken 500 turns."""
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.While | ast.For | ast.FunctionDef):
            node.body.insert(0, ast.parse("next(fuel)").body[0])
    code = compile(ast.unparse(tree), "<student>", "exec")
    return lambda *problem: compiled(code, fuel=iter(range(500)))(*problem)


def run(search, problem):
    f, a, b, tol, _ = problem
    made = []
    return problem, made, search(lambda x: made.append(x) or f(x), a, b, tol)


def places_in(done):
    """Each answer's places. A pair is an interval, (x, extra), (f(x), x) or (count, x)."""
    answers = [answer for _, _, answer in done]
    if not all(isinstance(answer, tuple) for answer in answers):
        return [[answer] for answer in answers]

    def is_a_place(i):
        return sum(a <= answer[i] <= b for (_, a, b, _, _), _, answer in done) > 0.7 * len(done)

    if is_a_place(0):
        return [list(pair) if is_a_place(1) else [pair[0]] for pair in answers]
    is_labelled = all(
        type(answer[0]) is int or answer[0] in map(problem[0], made)
        for problem, made, answer in done
    )
    return [[pair[1] if is_labelled else pair[0]] for pair in answers]


def has_wrong_value(problem, made, answer, places):
    """Whether the number beside x is neither f there, nor a count, nor a small error bound."""
    if not isinstance(answer, tuple) or len(places) == 2:
        return False
    f, (x,) = problem[0], places
    extra = answer[1] if answer[0] == x else answer[0]
    if type(extra) is int or extra == f(x) or abs(extra - x) <= problem[3]:
        return False
    if extra in map(f, made):
        return x in made  # a midpoint may go with the best reading
    return not 0 < extra < max(1, problem[3])


def is_right(source):
    """Right answers, golden section's probes, nothing outside, and five evaluations to spare."""
    search, tie = with_fuel(source), (lambda x: x * x, -2.0, 2.0, 0.001, 0.0)
    try:
        done = [run(search, problem) for problem in [*valleys(), tie]]
        places = places_in(done)
        if not all(is_solved(*one[:2], each) for one, each in zip(done, places, strict=True)):
            return False
        if any(has_wrong_value(*one, each) for one, each in zip(done, places, strict=True)):
            return False
    except Exception:
        return False
    return is_golden(done[:-1]) and not stops_short(source)


def is_solved(problem, made, places):
    _, a, b, tol, x_star = problem
    low, high, slack = min(places), max(places), tol / 1e6
    holds_it = low - slack <= x_star <= high + slack and high - low <= tol
    is_near = abs(low - x_star) <= tol
    is_inside = all(a - slack <= x <= b + slack for x in made)
    return is_inside and (holds_it if len(places) == 2 else is_near)


def is_golden(done):
    for (f, a, b, tol, _), made, _ in done:
        ideal, _ = ideal_probes(f, a, b, tol)
        has_all = all(any(abs(x - place) < tol / 100 for x in made) for place in ideal)
        if not has_all or len(made) > len(ideal) + 5:
            return False
    return True


def stops_short(source):
    """Whether it ever makes too few probes, or answers from an interval wider than tol."""
    search, one_cut_short = with_fuel(source), []
    for problem in valleys():
        ideal, too_soon = ideal_probes(*problem[:4])
        one_cut_short.append(False)
        with suppress(Exception):
            _, made, answer = run(search, problem)
            is_interval = isinstance(answer, tuple) and {*answer} <= {*made, *problem[1:3]}
            is_wide = is_interval and answer[1] - answer[0] > problem[3]
            if len(made) < len(ideal) or is_wide:
                return True
            one_cut_short[-1] = abs(answer - too_soon) < problem[3] / 1e4
    return all(one_cut_short)


PLACING = {"ratio", "first-place", "first-read", "end", "survivor", "width", "place", "read"}
# What the checker may say, and the jobs of which an edit must touch one for that to be true.
CAUSES = {
    "it keeps the wrong subinterval": {"test"},
    "it keeps the same side every time": {"test"},
    "the ratio is wrong": {"ratio"},
    "the ratio is rounded": {"ratio"},
    "the two probes are in the wrong order": {"ratio", "first-place"},
    "a first probe is misplaced": {"first-place"},
    "a first probe does not get its own value": {"first-read"},
    "a probe depends on where zero is": PLACING,
    "it compares an old value": {"value"},
    "a value is assigned to the wrong probe": {"value", "read"},
    "the survivor's x is lost": {"survivor"},
    "an end does not move": {"end"},
    "an end moves to the wrong probe": {"end"},
    "the wrong end moves": {"end"},
    "a stored width does not shrink": {"width"},
    "f is not evaluated at a new probe": {"read"},
    "a new probe is misplaced": {"place", "width"},
    "it evaluates f at the survivor again": {"value", "survivor"},
    "it stops too early": {"stop"},
    "it continues after reaching tol": {"stop"},
    "it returns nothing": {"answer"},
    "it returns f(x), not x": {"answer"},
}


def causes_in(words):
    return [cause for cause in CAUSES if cause in words.lower()]


def is_true(words, slip):
    """Whether every cause that is named fits the edit. Of "this, or that", one must."""

    def fits(cause):
        # Stopping early is a fact about a run, so another line than the loop's may be to blame.
        is_seen = cause == "it stops too early" and stops_short(slip.source)
        return is_seen or bool(CAUSES[cause] & slip.jobs)

    headline, _, rest = words.partition("\n")
    either, also = causes_in(headline), causes_in(rest)
    parts = set(re.findall(r"the (left|right) subinterval", words))
    is_in_that_part = not parts or bool(parts & slip.parts) or "" in slip.parts
    return (not either or any(map(fits, either))) and all(map(fits, also)) and is_in_that_part
