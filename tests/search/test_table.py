import csv
import functools
import io
import itertools
import math
from dataclasses import replace

import mistune
import pytest
from bs4 import BeautifulSoup

import goldenviz as gv
from tests.cases import HOSTILE, parabola

RUN = gv.golden(parabola, 3, 5, tol=0.1)


def probing(*places):
    return lambda f, a, b: [f(x) for x in places]


def test_the_first_row_is_the_one_worked_by_hand():
    row = " ".join(repr(RUN).splitlines()[1].split())
    assert row == "1 3.0000 3.7639 4.2361 5.0000 0.1129 0.0185 c, d [c, b] 1.2361 2"


@pytest.mark.parametrize(
    "run",
    [
        gv.golden("|x|", -1, 2, tol=1e-20),
        gv.golden("|x - 1e12 - 0.3|", 1e12, 1e12 + 1),
        gv.watch(probing(1e-20, 2e-20), abs, 0, 1),
    ],
)
def test_different_numbers_never_look_alike(run):
    rows = [line.strip("| ").split(" | ") for line in run.to_markdown().splitlines()[2:]]
    for row, step in zip(rows, run.steps, strict=False):
        assert len(set(row[1:5])) == 4
        assert (row[5] == row[6]) == (step.probes[0].value == step.probes[1].value)


def test_numbers_of_any_sizes_are_written_apart():
    sizes = [0.0, 1e-300, 1e-20, 1.01e-20, 2e-20, 1.0, 1 + 1e-12, 1e3, 1e20, math.inf]
    for low, high in itertools.combinations(sizes, 2):
        run = gv.golden(lambda x, low=low, high=high: low if x < 0.5 else high, 0, 1, steps=1)
        fc, fd = repr(run).splitlines()[1].split()[5:7]
        assert float(fc) < float(fd)


def test_a_small_value_is_not_written_as_zero():
    row = repr(gv.trisection("(x - 4.112)^2", 3, 5, budget=4)).splitlines()[2]
    assert row.split()[5:7] == ["7.9e-07", "0.1967"]


@pytest.mark.parametrize("method", [gv.golden, gv.fibonacci, gv.trisection])
def test_a_number_is_shaded_if_it_is_a_probe_or_a_value_from_the_row_above(method):
    table = BeautifulSoup(method(parabola, 3, 5, steps=4)._repr_html_(), "html.parser")
    above = []
    for row in table.tbody.find_all("tr"):
        cells = [row.find_all("td")[i] for i in (2, 3, 5, 6)]
        numbers = [pytest.approx(float(cell.text), abs=1e-4) for cell in cells]
        assert [cell.has_attr("style") for cell in cells] == [x in above for x in numbers]
        above = [float(cell.text) for cell in cells]
    assert ("shaded" in table.text) == (method is not gv.trisection)


def test_decimal_points_line_up_when_later_rows_need_more_digits():
    rows = repr(gv.golden("x^2 - 2x", 0, 3, notation="chapra")).splitlines()[1:12]
    assert len({tuple(i for i, x in enumerate(row) if x == ".") for row in rows}) == 1


def test_csv_keeps_every_digit(tmp_path):
    with RUN.save(tmp_path / "run.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    assert [float(row["f(d)"]) for row in rows] == [step.probes[1].value for step in RUN.steps]


def test_cautions_go_with_every_table():
    run = gv.golden("x", 0, 1)
    assert all(
        "never moved" in t
        for t in (repr(run), run._repr_html_(), run.to_markdown(), run.to_latex())
    )
    assert "boundary" in run.to_csv()


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@SUM(1)", "\t=1", "＝1"])
def test_a_name_is_no_formula_in_a_spreadsheet(name):
    row = next(csv.DictReader(io.StringIO(replace(RUN, method=name).to_csv())))
    assert row["method"] == "'" + name


def test_a_name_stays_text_in_html_markdown_and_latex():
    run = replace(RUN, method=HOSTILE)
    for html in (run._repr_html_(), mistune.html(run.to_markdown())):
        assert "&lt;b&gt;$5 &amp; up$&lt;/b&gt;" in html
        assert "<img" not in html and "<em>" not in html
    assert r"\textless{}b\textgreater{}\$5 \& up\$" in run.to_latex()
    assert r"\_a\_ \textbackslash{}x" in run.to_latex()


def test_saving_replaces_nothing_unless_told_to(tmp_path):
    path = tmp_path / "run.tex"
    path.write_text("mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        RUN.save(path)
    assert path.read_text() == "mine"
    assert RUN.save(path, overwrite=True).read_text().count(" \\\\\n") == len(RUN.steps) + 1


def negated(f):
    @functools.wraps(f)
    def wrapper(x):
        return -f(x)

    return wrapper


def shifted(f):
    def wrapper(x):
        return f(x - 1)

    return wrapper


@negated
def profit(x):
    return parabola(x)


@pytest.mark.parametrize(
    ("f", "words"),
    [
        ("x² - 2x", "f(x) = x^2 - 2*x"),
        (parabola, "f(x) = parabola(x)"),
        (math.cos, "f(x) = cos(x)"),
        (profit, "f(x) = profit(x)"),
        (gv.noisy(gv.rounded("x^2")), "f(x) = x^2 (with rounded or noisy values)"),
        (lambda x: x, "f(x)"),
        (negated(parabola), "f(x)"),
        (shifted(parabola), "f(x)"),
        (functools.partial(pow, 2), "f(x)"),
        (gv.mystery("Ada"), "f(x)"),
        (gv.mystery("Ada").__call__, "f(x)"),
    ],
)
@pytest.mark.parametrize("goal", ["minimum", "maximum"])
def test_a_handout_says_what_was_searched_and_nothing_false(f, words, goal):
    run = gv.golden(f, 3, 5, budget=2, maximize=goal == "maximum")
    problem = f"Find the {goal} of {words} on [3, 5]."
    assert f"<p>{problem}</p>" in mistune.html(run.to_markdown())
    assert problem.replace("^", r"\textasciicircum{}") in run.to_latex()
    assert "Find" not in repr(run) + run._repr_html_() + run.to_csv()


@pytest.mark.parametrize("ends", [(-0.0, math.pi), (1e12, 1e12 + 0.5), (-1e-300, 1e300)])
def test_a_handout_gives_the_ends_exactly(ends):
    written = gv.golden(abs, *ends, budget=2).to_latex().split(" on [")[1].split("]")[0]
    assert tuple(map(float, written.split(", "))) == ends


def test_runs_of_different_problems_each_get_their_own(tmp_path):
    def page_of(*lanes):
        path = gv.race(parabola, 3, 5, lanes).save(tmp_path / "race.html", overwrite=True)
        return path.read_text("utf-8")

    alike = page_of(RUN, gv.trisection(parabola, 3, 5))
    assert alike.count("Find the minimum") == alike.count("parabola(x) on [3, 5].") == 1
    both = page_of(RUN, gv.trisection(abs, -1, 2))
    assert "on [3, 5]. trisection: Find the minimum of f(x) = abs(x) on [−1, 2]." in both
