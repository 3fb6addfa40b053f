import csv
import re
from itertools import groupby

import nbformat
import pytest

import goldenviz as gv
from tests import sites
from tests.cases import HOSTILE
from tests.commands import goldenviz
from tests.course import LESSONS
from tests.notebooks import text
from tests.sweeps import sweep


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_lab_copies_what_is_missing_and_never_a_students_work(tmp_path):
    assert goldenviz("lab", "mine", "--copy-only") == 0
    edited, lost = (tmp_path / "mine" / path.name for path in LESSONS[:2])
    edited.write_text("my work")
    lost.unlink()
    assert goldenviz("lab", "mine", "--copy-only") == 0
    assert (edited.read_text(), lost.read_bytes()) == ("my work", LESSONS[1].read_bytes())
    assert (tmp_path / "mine/data/engel.csv").exists()


def test_lab_copies_the_keys_and_a_changed_key_is_the_one_that_marks(tmp_path, monkeypatch):
    goldenviz("lab", "mine", "--copy-only")
    keys = tmp_path / "mine/exercises.toml"
    keys.write_text(keys.read_text("utf-8").replace("answer = 21\n", "answer = 31\n"), "utf-8")
    goldenviz("lab", "mine", "--copy-only")
    for folder, answer in [(tmp_path / "mine", 31), (tmp_path, 21)]:  # beside the keys, and alone
        monkeypatch.chdir(folder)
        assert f"Answer: {answer}<" in gv.exercise("0b")._repr_mimebundle_()["text/html"]


@pytest.mark.parametrize(
    ("arguments", "specification"),
    [
        (["https://github.com/OWNER/NAME"], "gh/OWNER/NAME/HEAD"),
        (["git@github.com:OWNER/NAME.git"], "gh/OWNER/NAME/HEAD"),
        (
            ["https://github.com/OWNER/NAME/tree/term/1/", "--ref", "term/1"],
            "gh/OWNER/NAME/term%2F1",
        ),
        (["https://gitlab.com/A/B/NAME", "--ref", "v1"], "gl/A%2FB%2FNAME/v1"),
        (["https://example.org/NAME.git"], "git/https%3A%2F%2Fexample.org%2FNAME.git/HEAD"),
    ],
)
def test_links(arguments, specification, capsys):
    assert goldenviz("links", *arguments) == 0
    badge, _, *links = capsys.readouterr().out.splitlines()
    assert "badge_logo.svg" in badge
    for link, path in zip(links, LESSONS, strict=True):
        assert link.endswith(f"/v2/{specification}?urlpath=lab%2Ftree%2Fnotebooks%2F{path.name})")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "required"),
        (["teach"], "invalid choice"),
        (["site"], "required: folder"),
        (["site", "file"], "'file' is a file"),
        (["site", "file/below"], "file"),
        (["site", "."], "'index.html' exists"),
        (["site", "out", "--lessons", "nowhere"], "no notebooks to publish in 'nowhere'"),
        (["site", "out", "--lessons", "."], "'bad.ipynb' is not a notebook"),
        (["site", "out", "--fast"], "unrecognized arguments: --fast"),
        (["lab", "file"], "'file' is a file"),
        (["lab", "--port", "9999"], "unrecognized arguments: --port"),
        (["sheet"], "'key.html' exists"),
        (["sheet", "out", "-n", "0"], "--count must be a whole number from 1 to 300"),
        (["sheet", "out", "-n", "many"], "invalid int"),
        (["sheet", "out", "--steps", "40"], "--steps must be"),
        (["sheet", "out", "--seed", " "], "--seed is empty"),
        (["links", "NAME"], "not a repository's address"),
        (["links", "https://github.com/OWNER"], "not of the form"),
        (["links", "https://me:secret@example.org/NAME"], "no user name or password"),
    ],
)
def test_a_bad_command_gets_one_line_and_changes_nothing(arguments, words, tmp_path, capsys):
    mine = ["bad.ipynb", "file", "index.html", "key.html"]
    for name in mine:
        (tmp_path / name).write_text("mine")
    status = goldenviz(*arguments)
    error = capsys.readouterr().err
    *usage, line = error.splitlines()
    assert status and words in line and "secret" not in error
    assert usage[0].startswith("usage: goldenviz") if status == 2 else not usage
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == dict.fromkeys(
        mine, "mine"
    )


@pytest.mark.slow
def test_a_lesson_that_fails_leaves_the_old_site_whole(tmp_path, capsys):
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 / 0")]), "a.ipynb")
    (tmp_path / "index.html").write_text("old")
    assert goldenviz("site", ".", "--lessons", ".", "--overwrite") == 1
    assert "cell 1, which starts '1 / 0', failed with ZeroDivisionError" in capsys.readouterr().err
    assert (tmp_path / "index.html").read_text() == "old"


@pytest.mark.slow
def test_the_site_takes_its_films_from_the_views(tmp_path):
    sources = [
        "import goldenviz as gv\nfrom IPython.display import display",
        "display(gv.stepper(gv.golden(abs, -1, 2)), gv.race(abs, -1, 2))",
        "gv.mystery(1)",
        "gv.exercise('3.2')",
        "gv.check(lambda f, a, b, tol: None)",
        "gv.opponent()",
    ]
    cells = [nbformat.v4.new_code_cell(source) for source in sources]
    nbformat.write(nbformat.v4.new_notebook(cells=cells), "a.ipynb")
    assert goldenviz("site", "out", "--lessons", ".") == 0
    page = (tmp_path / "out/a.html").read_text("utf-8")
    kinds = re.findall(r'class="gv-(view|exercise|still)', page)
    assert kinds == ["view", "view", "view", "exercise", "view", "still"]
    assert "It returns nothing" in page and page.count("This part needs Python") == 1


def test_maths_is_typeset_but_not_in_code(tmp_path):
    cell = text("| a |\n|---|\n| $|x|_1 < y_2$ |\n\n`$5 or $6`")
    html = str(sites.build(tmp_path, a=[cell]).page().main)
    assert html.count("<math") == html.count("<td") == 1
    assert "<code>$5 or $6</code>" in html


def by_hand(f, a, b, maximize, steps, place):
    """The cuts that a student makes with four decimals, who places each new probe this way."""
    sign = -1 if maximize else 1
    c, d = round(b - 0.618 * (b - a), 4), round(a + 0.618 * (b - a), 4)
    for _ in range(steps):
        yield (left := sign * round(f(c), 4) < sign * round(f(d), 4))
        a, b = (a, d) if left else (c, b)
        c, d = (round(place(a, b, c), 4), c) if left else (d, round(place(b, a, d), 4))


@pytest.mark.parametrize("steps", [2, 4, 6])
def test_problems_differ_are_unimodal_and_have_no_close_call(steps, tmp_path):
    count = sweep(25, 300)
    assert goldenviz("sheet", f"-n={count}", "--seed=1", f"--steps={steps}") == 0
    key = csv.DictReader((tmp_path / "key.csv").read_text("utf-8-sig").splitlines())
    made = [list(rows) for _, rows in groupby(key, lambda row: row["problem"])]
    assert len({(first["f(x)"], first["a"], first["b"]) for first, *_ in made}) == count
    placings = [
        lambda near, far, survivor: far + 0.618 * (near - far),
        lambda near, far, survivor: near + 0.618 * (survivor - near),
        lambda near, far, survivor: near + far - survivor,
    ]
    for rows in made:
        f, a, b = gv.formula(rows[0]["f(x)"]), float(rows[0]["a"]), float(rows[0]["b"])
        maximize = rows[0]["goal"] == "maximize"
        assert gv.looks_unimodal(f, a, b, maximize=maximize)
        exact = gv.golden(f, a, b, maximize=maximize, budget=steps + 1)
        cuts = [step.after[0] == step.before[0] for step in exact.steps]
        assert [row["kept from"] == row["a"] for row in rows] == cuts
        assert all(list(by_hand(f, a, b, maximize, steps, place)) == cuts for place in placings)
        assert abs(float(rows[0]["midpoint"]) - exact.x) < 0.002


def test_a_sheet_is_seeded_and_only_its_key_has_answers(tmp_path):
    for name, seed in (("a", "1"), ("b", "1"), ("c", "2")):
        goldenviz(
            "sheet",
            name,
            "-n",
            "3",
            "--seed",
            seed,
            "--title",
            HOSTILE,
            "--mysteries",
            "1",
            "<i>",
        )
    a, b, c = ((tmp_path / name / "problems.html").read_text("utf-8") for name in "abc")
    key = (tmp_path / "a/key.html").read_text("utf-8")
    assert a == b and re.findall("f\\(x\\) = .*? on", a) != re.findall("f\\(x\\) = .*? on", c)
    assert a.count("<td></td>") == 3 * 4 * 7 and "<td></td>" not in key
    assert "40.9379" in key and "40.9379" not in a
    assert all(
        "&lt;b&gt;$5 &amp; up" in page and "<img" not in page and "<i>" not in page
        for page in (a, key)
    )


@pytest.mark.parametrize("name", ["00_start_here.ipynb", "data/engel.csv"])
@pytest.mark.parametrize("length", [0, 1000])
def test_lab_names_a_file_that_was_cut_off_and_leaves_it_alone(tmp_path, capsys, name, length):
    goldenviz("lab", tmp_path, "--copy-only")
    goldenviz("lab", tmp_path, "--copy-only")
    assert "cut off" not in capsys.readouterr().out
    stump = (tmp_path / name).read_bytes()[:length]
    (tmp_path / name).write_bytes(stump)
    goldenviz("lab", tmp_path, "--copy-only")
    assert f"'{tmp_path / name}' is cut off" in capsys.readouterr().out
    assert (tmp_path / name).read_bytes() == stump
