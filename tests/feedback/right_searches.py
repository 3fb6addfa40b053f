"""Right searches in several styles, from which `one_edit.py` makes wrong ones.

Each line's comment says what the line is for: the part that it keeps, if it is in a branch,
and then a job for each thing that it assigns. The jobs are model-labelled.
"""

PLAIN = """
def search(f, a, b, tol):
    r = (5**0.5 - 1) / 2  # ratio
    c = b - r * (b - a)  # first-place
    d = a + r * (b - a)  # first-place
    fc = f(c)  # first-read
    fd = f(d)  # first-read
    while b - a > tol:  # stop
        if fc < fd:  # test
            b = d  # left: end
            d = c  # left: survivor
            fd = fc  # left: value
            c = b - r * (b - a)  # left: place
            fc = f(c)  # left: read
        else:
            a = c  # right: end
            c = d  # right: survivor
            fc = fd  # right: value
            d = a + r * (b - a)  # right: place
            fd = f(d)  # right: read
    return (a + b) / 2  # answer
"""

# Four points in a row, each new one a weighted mean of two others. It returns the interval.
WEIGHTS = """
def search(f, x0, x3, tol):
    r = 2 / (1 + 5**0.5)  # ratio
    x1, x2 = r * x0 + (1 - r) * x3, r * x3 + (1 - r) * x0  # first-place first-place
    f1, f2 = f(x1), f(x2)  # first-read first-read
    while abs(x3 - x0) >= tol:  # stop
        if f2 < f1:  # test
            x0, x1, f1 = x1, x2, f2  # right: end survivor value
            x2 = r * x1 + (1 - r) * x3  # right: place
            f2 = f(x2)  # right: read
        else:
            x3, x2, f2 = x2, x1, f1  # left: end survivor value
            x1 = r * x2 + (1 - r) * x0  # left: place
            f1 = f(x1)  # left: read
    return x0, x3  # answer
"""

# It keeps the width h, and works out its number of steps in advance.
WIDTH = """
def search(f, a, b, tol):
    r = (5**0.5 - 1) / 2  # ratio
    h = b - a  # first-place
    n = math.ceil(math.log(tol / h) / math.log(r))  # stop
    c = a + (1 - r) * h  # first-place
    d = a + r * h  # first-place
    yc = f(c)  # first-read
    yd = f(d)  # first-read
    for _ in range(n):  # stop
        if yc < yd:  # test
            b = d  # left: end
            d = c  # left: survivor
            yd = yc  # left: value
            h = r * h  # left: width
            c = a + (1 - r) * h  # left: place
            yc = f(c)  # left: read
        else:
            a = c  # right: end
            c = d  # right: survivor
            yc = yd  # right: value
            h = r * h  # right: width
            d = a + r * h  # right: place
            yd = f(d)  # right: read
    return a, b  # answer
"""

# Chapra's names: x1 is the right probe, d is a distance, and the best probe is the answer.
CHAPRA = """
def search(f, xl, xu, tol):
    r = (5**0.5 - 1) / 2  # ratio
    d = r * (xu - xl)  # first-place
    x1 = xl + d  # first-place
    x2 = xu - d  # first-place
    f1 = f(x1)  # first-read
    f2 = f(x2)  # first-read
    while xu - xl > tol:  # stop
        d = r * d  # width
        if f1 < f2:  # test
            xl = x2  # right: end
            x2 = x1  # right: survivor
            x1 = xl + d  # right: place
            f2 = f1  # right: value
            f1 = f(x1)  # right: read
        else:
            xu = x1  # left: end
            x1 = x2  # left: survivor
            x2 = xu - d  # left: place
            f1 = f2  # left: value
            f2 = f(x2)  # left: read
    return x1 if f1 < f2 else x2  # answer
"""

# The styles below are not in the checker's catalogue.

RECURSIVE = """
def search(f, a, b, tol, c=None, fc=None, d=None, fd=None):
    r = (5**0.5 - 1) / 2  # ratio
    if b - a <= tol:  # stop
        return (a + b) / 2  # answer
    if c is None:  # place
        c = b - r * (b - a)  # first-place+place
        fc = f(c)  # first-read+read
    if d is None:  # place
        d = a + r * (b - a)  # first-place+place
        fd = f(d)  # first-read+read
    if fc < fd:  # test
        return search(f, a, d, tol, None, None, c, fc)  # left: read end end stop - - survivor value
    return search(f, c, b, tol, d, fd)  # right: read end end stop survivor value
"""

LISTS = """
def search(f, a, b, tol):
    r = (3 - 5**0.5) / 2  # ratio
    xs = [a, a + r * (b - a), b - r * (b - a), b]  # end first-place first-place end
    ys = [f(xs[1]), f(xs[2])]  # first-read first-read
    while xs[3] - xs[0] > tol:  # stop
        if ys[0] <= ys[1]:  # test
            x = xs[0] + r * (xs[2] - xs[0])  # left: place
            xs = [xs[0], x, xs[1], xs[2]]  # left: end place survivor end
            ys = [f(x), ys[0]]  # left: read value
        else:
            x = xs[3] - r * (xs[3] - xs[1])  # right: place
            xs = [xs[1], xs[2], x, xs[3]]  # right: end survivor place end
            ys = [ys[1], f(x)]  # right: value read
    return (xs[0] + xs[3]) / 2  # answer
"""

STYLES = {
    "plain": PLAIN,
    "weights": WEIGHTS,
    "width": WIDTH,
    "chapra": CHAPRA,
    "recursive": RECURSIVE,
    "lists": LISTS,
}
