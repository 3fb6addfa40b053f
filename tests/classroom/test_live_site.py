"""What `goldenviz site --live` works out and writes. tests/browser/ has the pages at work."""

import json
import random
import shutil
from pathlib import Path

import pytest

from goldenviz_classroom.contents import Contents
from goldenviz_classroom.live import runtime
from goldenviz_classroom.live.needs import Needs
from tests.commands import goldenviz
from tests.needs import need
from tests.notebooks import code, files_in, put, text, write
from tests.sites import read_page

FORMS = [
    "{new} = {old} + 1",
    "{new} = [{old} for {other} in range(2)][0]",
    "{new} = (lambda {old}: {old})(1)",
    "{new} = (lambda: {old})()",
    "{new}, {other} = {old}, 2",
    "for {new} in [{old}]:\n    pass",
    "from math import pi as {new}",
    "from absent import thing as {new}",
    "import absent.part as {new}",
]


def fails(source, variables):
    try:
        exec(source, variables)
    except (ImportError, NameError):
        return True
    return False


@pytest.mark.parametrize("seed", range(30))
def test_a_cell_is_held_back_just_if_running_it_would_fail(seed, tmp_path):
    dice, needs = random.Random(seed), Needs(Contents(tmp_path, []))
    names, variables = ["start"], {"start": 0}
    for number in range(8):
        lines = []
        for line in range(dice.randint(1, 3)):
            new = f"v{number}_{line}"
            lines.append(dice.choice(FORMS).format(new=new, old=dice.choice(names), other="spare"))
            names.append(new)
        verdict = needs.judge("\n".join(lines))
        expected = dict(variables)
        failures = [fails(line, expected) for line in lines]
        assert bool(verdict["needs"]) == any(failures), lines
        assert not fails(verdict["replay"], variables)
        assert variables == expected | {"__builtins__": variables["__builtins__"]}


@pytest.mark.parametrize(
    ("source", "needed", "replay"),
    [
        ("gv.gallery()", "", ""),
        ("gv.golden(valley, 0, 100)", "", "gv.golden(valley, 0, 100)"),  # it spends readings
        ("x = 1\ngv.film(draw, [1])", "matplotlib", "x = 1"),
        ("x = 1\ngv.plot_intervals(run)", "matplotlib", "x = 1"),
        ("from goldenviz import film", "matplotlib", ""),
        ("%time x = 1", "Jupyter", ""),
        ("await asyncio.sleep(0)", "Jupyter", ""),
        ("import helpers", "the file helpers.py", ""),
        ("x = (", "", "x = ("),
        ("return 1", "", "return 1"),
        ("nonlocal x", "", "nonlocal x"),
        ("x = 'a' * 3 + '\\0" + "b" * 5000 + "'", "", None),
    ],
)
def test_odd_cells_are_judged(source, needed, replay, tmp_path):
    put(tmp_path / "helpers.py", "")
    verdict = Needs(Contents(tmp_path, [])).judge(source)
    assert verdict == {"needs": needed, "replay": source if replay is None else replay}


@pytest.fixture
def build(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    write(Path("own/a.ipynb"), text("# A"), code("1"), code("1"))
    write(Path("own/prose.ipynb"), text("# Words"))

    def run(*options):
        return goldenviz("site", "out", "--lessons", "own", *options), "".join(capsys.readouterr())

    return run


@pytest.mark.slow
def test_the_plain_site_fetches_nothing(build, monkeypatch):
    monkeypatch.delattr(runtime, "fetch")
    assert build()[0] == 0
    assert not [name for name in files_in(Path("out")) if "python" in name]


@pytest.mark.slow
def test_a_failed_fetch_says_what_to_do_before_any_lesson_is_run(build, monkeypatch, tmp_path):
    assert build()[0] == 0
    before = files_in(Path("out"))
    monkeypatch.setattr(runtime, "CACHE", tmp_path / "empty")
    monkeypatch.setenv("PATH", "")
    status, printed = build("--live", "--overwrite")
    assert status == 1 and "Node.js with npm" in printed and "Running" not in printed
    assert files_in(Path("out")) == before


@pytest.mark.slow
def test_a_second_build_needs_no_npm_and_one_without_node_says_so(build, monkeypatch):
    need(shutil.which("npm"), "npm on the PATH")
    runtime.fetch(runtime.PYODIDE)
    runtime.fetch(runtime.NUMPY)
    monkeypatch.setenv("PATH", "")
    status, printed = build("--live")
    assert status == 0 and "install Node.js" in printed and "Fetching" not in printed
    first = files_in(Path("out"))
    assert "course-python/licences/MPL-2.0.txt" in first and b"site-live" not in first["prose.html"]
    data = json.loads(read_page(Path("out/a.html")).select_one(".site-live").string)
    assert [cell["key"] for cell in data["cells"]] == ["6b86b273ff34 1", "6b86b273ff34 2"]

    assert "exists" in build("--live")[1]
    assert build("--live", "--overwrite")[0] == 0
    assert files_in(Path("out")) == first
    assert "not part of this site: course-python/" in build("--overwrite")[1]


def test_a_node_that_cannot_run_pyodide_is_done_without(capsys):
    need(shutil.which("node"), "Node.js on the PATH")
    assert runtime.compile_modules({"pyodide.mjs": b"throw 1"}) == {}
    assert "could not run Pyodide" in capsys.readouterr().out
