"""What was written against the release, or stored by it, still works. See README.md here."""

import ast
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests import sites
from tests.needs import need

HERE = Path(__file__).parent


def read(name):
    return (HERE / name).read_text("utf-8")


@pytest.mark.slow
def test_a_released_program_prints_what_it_printed(tmp_path):
    need(shutil.which("npm"), "npm on the PATH")
    result = subprocess.run(
        [sys.executable, HERE / "program.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0, result.stderr
    assert result.stdout.splitlines() == read("program.txt").splitlines()


def test_the_program_uses_all_that_the_released_manual_names():
    manual, program = read("manual.txt"), read("program.py")
    nodes = list(ast.walk(ast.parse(program)))
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}
    keywords |= {node.value for node in nodes if isinstance(node, ast.Constant)}
    members = manual.split("| member |")[1].split("| caution |")[0]

    assert set(re.findall(r"(?:gv|feedback)\.(\w+)", manual)) <= attributes
    assert set(re.findall(r"`(\w+)[`(]", members)) - {"x_star", "None"} <= attributes
    assert set(re.findall(r"(\w+)=", manual)) <= keywords
    for word in re.findall(r"(?<=`goldenviz )\w+|(?<=\[)--?[a-z-]+", manual):
        assert re.search(rf'"(.* )?{word}[ "]', program.split("def commands")[1]), word


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(HERE.glob("lessons/*.ipynb")), ids=lambda path: path.stem)
def test_the_code_of_a_released_lesson_runs(path, tmp_path):
    """The site's build runs every cell in a kernel, and draws whatever the cell shows."""
    shutil.copytree(HERE / "lessons/data", tmp_path / "lessons/data")
    shutil.copy(path, tmp_path / "lessons")
    page = sites.build(tmp_path).page(path.stem)
    assert page.select(".gv-view, .gv-still")
    assert page.select(".output.alarm") == []  # an error, or a warning
