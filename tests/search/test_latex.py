"""The LaTeX table, as pdflatex sets it in an article with no packages."""

import itertools
import math
import random
import re
import shutil
import subprocess
from collections import defaultdict
from dataclasses import replace

import pytest
from pypdf import PdfReader

import goldenviz as gv
from tests.cases import AWKWARD_NAMES, HOSTILE, METHODS, parabola
from tests.needs import need

RUN = gv.golden(parabola, 3, 5, budget=3)


@pytest.fixture
def typeset(tmp_path):
    """Gives the text of each page, once it has seen that nothing ran off a page or went missing."""
    need(shutil.which("pdflatex"), "pdflatex on the PATH")

    def pages_of(runs, size="10pt", preamble=""):
        body = ""
        for i, run in enumerate(runs):
            body += rf"\input{{{run.save(tmp_path / f'{i}.tex').name}}}" + "\n"
        start = rf"\documentclass[{size}]{{article}}{preamble}\pagestyle{{empty}}"
        (tmp_path / "all.tex").write_text(rf"{start}\begin{{document}}{body}\end{{document}}")
        command = ["pdflatex", "-interaction=batchmode", "-no-shell-escape", "all.tex"]
        status = subprocess.run(command, cwd=tmp_path, capture_output=True).returncode
        log = (tmp_path / "all.log").read_text("latin-1")
        assert re.findall(r"^(?:!|Overfull|Missing character).*", log, re.MULTILINE) == []
        assert status == 0
        return [page.extract_text() for page in PdfReader(tmp_path / "all.pdf").pages]

    return pages_of


def generated_runs(seed, count, **options):
    choose = random.Random(seed)
    for method in itertools.islice(itertools.cycle(METHODS.values()), count):
        size, height = (10.0 ** choose.choice([0, 0, 0, 3, 14, -4, 150, -150]) for _ in range(2))
        x_star, floor = size * choose.uniform(-9, 9), choose.choice([0, 1, -7])
        a, b = x_star - size * choose.random(), x_star + size * choose.random()
        wall = choose.choice([b, x_star + size / 100])

        def f(x, x_star=x_star, size=size, height=height, floor=floor, wall=wall):
            return math.inf if x > wall else height * (floor + abs(x - x_star) / size)

        digits = choose.choice([1, 2, 3, 4, 5, 6, 8, 12, 20])
        rule = {"budget": 1000} if method is gv.grid else {"tol": size * 10.0**-digits}
        yield method(f, a, b, **rule, **options)


@pytest.mark.slow
@pytest.mark.parametrize("size", [10, 11, 12])
def test_any_run_fits_the_page(typeset, size):
    no_steps = gv.golden(parabola, 3, 5, tol=9)
    long_formula = gv.golden("*".join(["1.0001"] * 100) + "*x^2", -1, 2)
    runs = [*generated_runs(size, 30), no_steps, long_formula]
    assert "".join(typeset(runs, f"{size}pt")).count("Find the minimum") == len(runs)


@pytest.mark.slow
def test_any_notation_fits_the_page_and_is_named_on_it(typeset):
    runs = []
    for seed, names in enumerate(["chapra", "bazaraa", "MW Wm mW WM", *AWKWARD_NAMES]):
        runs += generated_runs(seed, 8, notation=names)
        runs.append(gv.golden(abs, -1, 1, notation=names))
    printed = "".join("".join(typeset(runs, "12pt")).split())
    assert printed.count("Findtheminimum") == len(runs)
    for words in ("f(x2)", "f(λ)", "f(Wm)", "f(=1+1)", "a,c,dandbstandforWWW"):
        assert words in printed


def test_a_long_run_prints_every_number_and_different_ones_differ(typeset):
    run = gv.golden(lambda x: 1e200 * abs(x + 1.2e-150), -1e-140, 2e-140, tol=1e-200)
    pages = typeset([run])
    printed, headings = defaultdict(dict), []
    for line in "\n".join(pages).replace("c, d", "both").splitlines():
        cells = line.split()
        if cells[0] == "iteration":  # a heading of two lines is read after those of one
            headings = [cell for cell in cells[1:] if cell in ("a", "c", "d", "b", "f(c)", "f(d)")]
        elif cells[0].isdigit():
            printed[int(cells[0])].update(zip(headings, map(float, cells[1:]), strict=False))
    assert len(pages) > 2 and len(printed) == len(run.steps)
    for step in run.steps:
        (a, b), (c, d), row = step.before, step.probes, printed[step.number]
        assert row["a"] < row["c"] < row["d"] < row["b"]
        places = [row[name] for name in "acdb"]
        assert places == pytest.approx([a, c.x, d.x, b], rel=0, abs=(b - a) / 10)
        assert (row["f(c)"] == row["f(d)"]) == (c.value == d.value)


def test_a_run_at_the_default_tolerance_is_one_tabular():
    assert gv.golden("x^2 - 2x", 0, 3).to_latex().count(r"\begin{tabular}") == 1


@pytest.mark.slow
@pytest.mark.parametrize("preamble", ["", r"\usepackage[T1]{fontenc}"])
def test_any_name_compiles(typeset, preamble):
    codes = [*range(0x500), *range(0x1E00, 0x2300), *random.Random(0).sample(range(0x110000), 500)]
    characters = "".join(map(chr, codes))
    names = [characters[i : i + 200] for i in range(0, len(characters), 200)]
    names += [HOSTILE, "W" * 25, "—" * 25, "W" * 500, "\n\n[x]", "^^M \\end{document}", "\ud800"]
    pages = typeset([replace(RUN, method=name) for name in names], preamble=preamble)
    assert "".join(pages).count("stopped") == len(names)


def test_a_name_is_printed_as_itself_or_by_its_code(typeset):
    run = gv.watch(gv.golden, parabola, 3, 5, tol=1, name="φ² ≤ λ − 1 – Ж")
    assert "φ2≤λ−1–[U+0416]:" in "".join(typeset([run])[0].split())


def test_a_letter_with_an_accent_is_set_as_itself(typeset):
    assert "U+" not in typeset([replace(RUN, method="Größe, čas, Łódź")])[0]


def test_a_document_that_has_a_letter_prints_it(typeset):
    preamble = r"\usepackage[T1]{fontenc}\DeclareUnicodeCharacter{0416}{Zh}"
    assert "Zh[U+0417]:" in typeset([replace(RUN, method="ЖЗ")], preamble=preamble)[0]
