"""The course as a whole: its notebooks' form, its layers, and that its checks can fail."""

import ast
import re
import shutil
import subprocess
import sys

import pytest

import goldenviz as gv
from goldenviz.feedback.exercises import exercise_keys
from tests.course import LESSONS, ROOT, cells, names, solutions

LAYERS = ["search", "figures", "widgets", "practice", "classroom"]
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@each_lesson
def test_a_notebook_is_stored_executed_with_stills(path):
    assert "vnd.jupyter.widget" not in path.read_text("utf-8")
    assert "<img src=" in path.read_text("utf-8")
    counts = [cell.execution_count for cell in cells(path) if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))


@pytest.mark.parametrize(
    "path", [*LESSONS, ROOT / "README.md", *ROOT.glob("docs/*.md")], ids=lambda p: p.stem
)
def test_no_link_is_dead(path):
    links = re.findall(r"\]\((?!https?:|#)([\w./-]+)[#)]", path.read_text("utf-8"))
    assert not [link for link in links if not (path.parent / link).exists()]


@pytest.mark.parametrize("path", LESSONS[1:-1], ids=lambda path: path.stem)
def test_every_solution_is_right_by_its_key(path):
    found = dict(solutions(path))
    assert 3 <= len(found) <= 5
    for name, answers in found.items():
        key = exercise_keys()[name]
        if "choices" in key:
            assert answers == [key["answer"]] and key["answer"] in dict(key["choices"])
            continue
        within = key.get("within", 0)
        assert [abs(float(answer) - key["answer"]) <= within for answer in answers] == [
            True,
            True,
        ], name
        assert all(abs(wrong - key["answer"]) > 2 * within for wrong, _ in key["wrong"])


def test_the_loop_that_lesson_5_folds_away_passes_the_checker():
    (stuck,) = (cell.source for cell in cells(LESSONS[5]) if cell.source.startswith("## Stuck"))
    defined = {}
    exec(re.search(r"```python\n(.*?)```", stuck, re.S)[1], defined)
    assert gv.check(defined["my_search"]).passed
    assert gv.check(names(3)["golden_section"]).passed


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_one_way(layer):
    forbidden = set(LAYERS[LAYERS.index(layer) + 1 :])
    forbidden |= {
        "search": {"matplotlib", "ipywidgets", "anywidget"},
        "figures": {"ipywidgets", "anywidget"},
    }.get(layer, set())
    forbidden |= {"pyplot"}
    for path in (ROOT / "goldenviz" / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                dotted = [getattr(node, "module", "") or "", *(alias.name for alias in node.names)]
                assert not forbidden & set(".".join(dotted).split(".")), path
            assert not (isinstance(node, ast.Name) and node.id in ("eval", "exec")), path


def test_a_search_loads_nothing_that_draws():
    program = (
        "import sys, goldenviz as gv; print(gv.golden('x^2', -1, 2));"
        "print({'matplotlib', 'ipywidgets', 'anywidget'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).endswith("set()\n")


def test_the_reference_has_every_public_name():
    reference = (ROOT / "docs" / "reference.md").read_text("utf-8")
    assert [
        name for name in gv.__all__ if getattr(gv, name) and f"gv.{name}" not in reference
    ] == []


def test_nbval_fails_when_the_ratio_changes(tmp_path):
    shutil.copytree(ROOT / "goldenviz", tmp_path / "goldenviz")
    shutil.copy(LESSONS[0], tmp_path)
    options = ["--nbval", "--nbval-current-env", "--nbval-sanitize-with", ROOT / "tests/nbval.cfg"]

    def nbval():  # the kernel starts in the notebook's folder, so it imports the copy
        return subprocess.run(
            [sys.executable, "-m", "pytest", *options, LESSONS[0].name],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )

    assert nbval().returncode == 0
    source = tmp_path / "goldenviz/search/methods.py"
    source.write_text(source.read_text("utf-8").replace("(math.sqrt(5) - 1) / 2", "0.62"), "utf-8")
    assert "Cell outputs differ" in nbval().stdout


def test_start_says_plainly_that_python_is_too_old():
    program = "import sys, start; sys.version_info = (3, 9, 1); start.main([])"
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert result.stderr == "This course needs Python 3.11 or newer, and this is Python 3.9.\n"
