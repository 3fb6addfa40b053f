"""Searches that gv.check once misjudged, model-labelled: one of each kind, with true verdicts.

CASES holds (search, verdicts). In `verdicts`, None is a pass and any other is a `mistake`.
"""

import math

R = (math.sqrt(5) - 1) / 2
CASES = []


def verdicts(*allowed):
    def register(search):
        CASES.append((search, allowed))
        return search

    return register


def narrow(f, a, b, tol, r=R, each_step=lambda a, b: None):
    """A right search, for the cases to vary. It returns the last interval."""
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
        each_step(a, b)
    return a, b


def middle(f, a, b, tol, **options):
    return sum(narrow(f, a, b, tol, **options)) / 2


def paying_twice(f, a, b, tol, r=R):
    while b - a > tol:
        c, d = b - r * (b - a), a + r * (b - a)
        a, b = (a, d) if f(c) < f(d) else (c, b)
    return (a + b) / 2


# Right searches that were failed or refused.


@verdicts(None)
def imports_a_library(f, a, b, tol):
    import scipy.stats  # noqa: F401  (its loops were counted as the student's)

    return middle(f, a, b, tol)


@verdicts(None)
def tol_comes_fifth(f, a, b, maximize=False, tol=1e-6):
    return middle((lambda x: -f(x)) if maximize else f, a, b, tol)


@verdicts(None)
def function_comes_last(a, b, tol, f):
    return middle(f, a, b, tol)


@verdicts(None)
def returns_a_dict(f, a, b, tol):
    return {"x": middle(f, a, b, tol)}


@verdicts(None)
def six_digits_of_the_ratio(f, a, b, tol):
    return middle(f, a, b, tol, r=0.618034)


# Searches that work, blamed for a mistake that they don't make.


@verdicts("extra-readings")
def reports_progress(f, a, b, tol):
    return middle(f, a, b, tol, each_step=lambda a, b: print(f((a + b) / 2)))


@verdicts("extra-readings")
def samples_a_curve_afterwards(f, a, b, tol):
    x = middle(f, a, b, tol)
    print([f(a + (b - a) * k / 400) for k in range(401)])
    return x


@verdicts("no-reuse")
def six_digits_and_no_reuse(f, a, b, tol):
    return paying_twice(f, a, b, tol, r=0.618034)


@verdicts("wrong-side")  # and says how to check a maximizer; with maximize=True it passes
def finds_the_peak(f, a, b, tol):
    return middle(lambda x: -f(x), a, b, tol)


def cost(x):
    return math.cosh(x)


@verdicts(None)  # the checker puts its own problem in the place of `cost`, and then puts it back
def reads_a_global(a, b, tol):
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = cost(c), cost(d)
    while b - a > tol:
        if fc < fd:
            b, d, fd = d, c, fc
            c = b - R * (b - a)
            fc = cost(c)
        else:
            a, c, fc = c, d, fd
            d = a + R * (b - a)
            fd = cost(d)
    return (a + b) / 2


@verdicts(None)  # beside a tolerance, a count is only a cap
def needs_a_cap(f, x_l, x_u, epsilon, N):
    return middle(f, x_l, x_u, max(epsilon, (x_u - x_l) * R**N))


@verdicts(None)
def returns_a_record_and_a_history(function, bounds, epsilon=1e-5):
    x = middle(function, *bounds, epsilon)
    return {"point": x, "f_value": function(x)}, {"left": []}


@verdicts(
    "no-reuse", "returns-nothing"
)  # what it returns can't be read, which is no reason to blame a probe
def pays_twice_and_returns_a_report(f, a, b, tol):
    return f"The minimum is near {paying_twice(f, a, b, tol)}"


# Wrong answers that passed, or hid behind a lesser remark.


@verdicts("wrong-answer")
def returns_the_first_right_end(f, a, b, tol):
    return narrow(f, a, b, tol)[0], b


@verdicts("wrong-answer")
def rounds_its_answer(f, a, b, tol):
    return round(middle(f, a, b, tol), 2)


@verdicts("wrong-answer")
def forgets_to_negate_the_value(f, a, b, tol):
    x = middle(f, a, b, tol)
    return x, -f(x)


@verdicts("early")
def stops_one_cut_short(f, a, b, tol):
    return middle(f, a, b, tol / R)


@verdicts("returns-value")
def pays_twice_and_returns_the_height(f, a, b, tol):
    return f(paying_twice(f, a, b, tol))


@verdicts("early")
def rounded_and_stops_far_too_soon(f, a, b, tol):
    return middle(f, a, b, math.sqrt(tol * (b - a)), r=0.618)


@verdicts("raises")
def exits(f, a, b, tol):
    raise SystemExit("no root in the interval")


# One-line slips that were given the wrong cause.


def with_a_slip(skip):
    def search(f, a, b, tol):
        c, d = b - R * (b - a), a + R * (b - a)
        fc, fd = f(c), f(d)
        while b - a > tol:
            if fc < fd:
                b = b if skip == "b = d" else d
                d, fd = c, fc
                c = b - R * (b - a)
                fc = fc if skip == "fc = f(c)" else f(c)
            else:
                a, c, fc = c, d, fd
                d = a + R * (b - a)
                fd = f(d)
        return (a + b) / 2

    return search


CASES += [
    (with_a_slip("b = d"), ("end-not-moved",)),
    (with_a_slip("fc = f(c)"), ("probe-not-read",)),
]
