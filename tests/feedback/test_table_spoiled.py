"""Spoil each cell of a spreadsheet in turn: the verdict names it. The clean sheet passes."""

import math
import random

import pytest

import goldenviz as gv

# The columns of each notation, as quantity=heading.
NOTATIONS = {
    "ours": "k=step a=a c=c d=d b=b fc=f(c) fd=f(d)",
    "x1x2": "k=k a=a b=b c=x1 d=x2 fc=f(x1) fd=f(x2) width=b-a",
    "bazaraa": "k=k a=a_k b=b_k c=λ_k d=μ_k fc=θ(λ_k) fd=θ(μ_k)",
    "chapra": "k=i a=xl fa=f(xl) c=x2 fc=f(x2) d=x1 fd=f(x1) b=xu fb=f(xu) far=d best=xopt ea=ea",
    "after the cut": "k=n c=x1 d=x2 fc=f1 fd=f2 next_a=a next_b=b",
}


def f(x):
    return math.exp(x) - 5.3 * x


def spreadsheet(count, spoiled=None, change=0.0, flows=False):
    """Work `count` rows on [0.5, 3]. A slip that flows is used by the formulas after it."""
    rows, now = [], {"next_a": 0.5, "next_b": 3.0}
    for k in range(1, count + 1):
        row = {}

        def put(name, value, k=k, row=row):
            row[name] = value + change * (spoiled == (k, name))
            now[name] = row[name] if flows else value
            return now[name]

        put("k", k)
        a, b = put("a", now["next_a"]), put("b", now["next_b"])
        put("fa", f(a)), put("fb", f(b)), put("width", b - a)
        far = put("far", (math.sqrt(5) - 1) / 2 * (b - a))
        c, d = put("c", b - far), put("d", a + far)
        is_left = put("fc", f(c)) < put("fd", f(d))
        best = put("best", c if is_left else d)
        put("next_a", a if is_left else c), put("next_b", d if is_left else b)
        put("ea", 38.1966 * (b - a) / abs(best))
        rows.append(row)
    return rows


def check(rows, columns, decimals):
    cells = [[f"{row[q]:.{0 if q == 'k' else decimals}f}" for q in columns] for row in rows]
    return gv.check_table([list(columns.values()), *cells], f, 0.5, 3, fog=True)


@pytest.mark.sample(3)
@pytest.mark.parametrize("flows", [False, True])
@pytest.mark.parametrize("count", range(2, 9))
@pytest.mark.parametrize("notation", NOTATIONS)
def test_each_cell_in_turn(notation, count, flows):
    rng = random.Random(f"{notation} {count} {flows}")
    columns = dict(column.split("=") for column in NOTATIONS[notation].split())
    decimals = rng.choice([3, 4, 6])
    result = check(spreadsheet(count), columns, decimals)
    assert (result.passed, result.method) == (True, "golden"), result

    for k in range(1, count + 1):
        for quantity, heading in columns.items():
            change = rng.choice([-1, 1]) * rng.choice([0.04, 0.1, 1, 9])
            change = {"k": 3, "ea": 10 * change}.get(quantity, change)
            result = check(spreadsheet(count, (k, quantity), change, flows), columns, decimals)
            assert (result.passed, result.row) == (False, k), result
            assert f" {heading} should be" in repr(result).splitlines()[0], result
