"""A table in a book's notation, and what it says of ties and of f at the answer."""

import csv
import functools
import io
import math
import re
import unicodedata
from html import unescape

import mistune
import pytest

import goldenviz as gv
from tests.cases import AWKWARD_NAMES, Counted, parabola

NAMES = {
    "ours": ("a", "c", "d", "b"),
    "x1x2": ("a", "x1", "x2", "b"),
    "Bazaraa": ("a", "λ", "μ", "b"),
    "chapra": ("xl", "x2", "x1", "xu"),
    "a b c d": ("a", "b", "c", "d"),
    "low end, p, q, high end": ("low end", "p", "q", "high end"),
} | {names: names for names in AWKWARD_NAMES}


def cells_of(html):
    """The text of each row's cells, with no subscripts. Any other tag would hide its cell."""
    html = re.sub(r"<sub>(?:<i>)?(\w)(?:</i>)?</sub>", r"\1", unicodedata.normalize("NFKC", html))
    rows = re.findall(r"<tr>(.*?)</tr>", html, flags=re.S)
    return [list(map(unescape, re.findall(r"<t[hd][^>]*>([^<]*)</t[hd]>", row))) for row in rows]


def every_table(run):
    return [repr(run), run._repr_html_(), run.to_markdown(), run.to_latex()]


@pytest.mark.parametrize("notation", NAMES, ids=range(len(NAMES)))
def test_every_table_has_the_names_as_text_over_the_same_numbers(notation):
    a, c, d, b = NAMES[notation]
    run = gv.golden(parabola, 3, 5, steps=3, notation=notation)
    ours = cells_of(gv.golden(parabola, 3, 5, steps=3)._repr_html_())
    headings, new = [a, c, d, b, f"f({c})", f"f({d})", "new"], [d, c]
    for html in (run._repr_html_(), mistune.html(run.to_markdown())):
        head, *rows = cells_of(html)
        assert head[:9] == ["iteration", *headings, "keep"]
        assert [row[7] for row in rows] == [f"{c}, {d}", *new]
        assert [row[8] for row in rows] == [f"[{c}, {b}]", f"[{a}, {d}]", f"[{a}, {d}]"]
        assert [row[:7] for row in rows] == [row[:7] for row in ours[1:]]

    head, *rows = csv.reader(io.StringIO(run.to_csv()))
    words = head[:8] + [row[7] for row in rows]
    assert [word.removeprefix("'") for word in words] == ["step", *headings, f"{c} and {d}", *new]
    assert not any(word.startswith(("=", "+", "-", "@")) for word in words)


def test_a_table_for_people_has_subscripts_and_one_for_a_terminal_or_a_program_has_none():
    run = gv.golden(parabola, 3, 5, steps=3, notation="chapra")
    assert "f(x<sub>2</sub>)" in run._repr_html_() and "| xₗ | x₂ | x₁ | xᵤ |" in run.to_markdown()
    assert "$x_{l}$ & $x_{2}$ & $x_{1}$ & $x_{u}$ & $f(x_{2})$" in run.to_latex()
    for table in every_table(run)[1:]:
        assert not re.search(r"\b(x[12lu]|ea)\b", table)
    assert repr(run).isascii() and run.to_csv().startswith("step,xl,x2,x1,xu,f(x2),f(x1)")


@pytest.mark.parametrize(
    ("notation", "words"),
    [
        ("chapre", "one of 'ours', 'x1x2', 'bazaraa', 'chapra', or four names"),
        ("a, b, c", "four names"),
        ({"a", "b", "c", "d"}, "four names"),
        ([1, 2, 3, 4], "four names"),
        (7, "four names"),
        ("a, x, x, b", "'x' twice"),
        ("a, , q, b", "from 1 to 40 printable"),
        (["a", "p" * 41, "q", "b"], "from 1 to 40 printable"),
        (["a", "p\0", "q", "b"], "from 1 to 40 printable"),
        ("a, old, new, b", "'new' twice"),
        ("f(p), p, q, b", "twice"),
    ],
)
def test_a_bad_notation_is_named(notation, words):
    for call in (gv.golden, gv.grid, functools.partial(gv.race, methods=[lambda f, a, b: f(4)])):
        with pytest.raises(gv.SearchError, match=words):
            call(parabola, 3, 5, notation=notation)


@pytest.mark.parametrize(
    ("method", "options", "r"),
    [
        (gv.golden, {}, (5**0.5 - 1) / 2),
        (gv.golden, {"ratio": 0.382}, 0.618),
        (gv.trisection, {}, 2 / 3),
    ],
)
def test_ea_is_chapras_formula_on_the_rows_own_numbers(method, options, r):
    run = method("(x + 1.3)^2", -4, 1, steps=12, notation="chapra", **options)
    rows = list(csv.DictReader(io.StringIO(run.to_csv())))
    assert len(rows) == 12
    for row in rows:
        xl, x2, x1, xu, f2, f1, ea = (
            float(row[name]) for name in ("xl", "x2", "x1", "xu", "f(x2)", "f(x1)", "ea")
        )
        assert ea == pytest.approx(100 * (1 - r) * abs((xu - xl) / (x2 if f2 < f1 else x1)))


def test_chapras_answer_is_a_probe_and_needs_no_call():
    f = Counted(abs)
    run = gv.trisection(f, -1, 2, steps=1, notation="chapra")
    assert (run.x, run.fx) == (0, 0) and "best probe 0.0000, where f = 0.0000." in repr(run)
    assert len(f.calls) == 2 and repr(run).splitlines()[1].endswith("inf")
    assert gv.golden(abs, 1, 2, tol=9, notation="chapra").x == 1.5  # there is no probe


def test_a_tie_is_marked_for_a_reader_and_left_as_equal_numbers_for_a_program():
    run = gv.golden(abs, -1, 1, steps=2, ties="left")
    assert all("the left subinterval is kept" in table for table in every_table(run))
    assert [row[-1] for row in cells_of(run._repr_html_())] == ["note", "tie", ""]
    first, _ = csv.DictReader(io.StringIO(run.to_csv()))
    assert float(first["f(c)"]) == float(first["f(d)"]) and "note" not in first
    assert "tie" not in repr(gv.golden(parabola, 3, 5))


def test_the_summary_gives_a_formula_at_the_answer():
    f = "3 + (x - 4.1)^2"
    run = gv.golden(f, 3, 5, steps=3)
    assert all("midpoint 4.0000, where f = 3.0100" in table for table in every_table(run))
    assert (run.fx, run.evaluations) == (pytest.approx(3.01), 4)


def test_a_table_never_calls_an_f_that_counts_its_calls():
    f = Counted(lambda x: 3 + parabola(x))
    run = gv.golden(f, 3, 5, steps=3)
    run.to_csv()
    gv.stepper(run, fog=True)._repr_mimebundle_()
    assert all("4.0000 (the best probe gave 3.0020)" in table for table in every_table(run))
    assert len(f.calls) == 4


@pytest.mark.parametrize("failure", [lambda: 1 / 0, lambda: math.nan, lambda: None])
def test_a_table_does_without_a_value_that_f_cannot_give(failure):
    run = gv.golden(lambda x: failure() if abs(x - 4) < 1e-9 else parabola(x), 3, 5, steps=3)
    assert all("midpoint 4.0000 (the best probe gave" in table for table in every_table(run))
    with pytest.raises((ZeroDivisionError, gv.SearchError)):
        print(run.fx)
