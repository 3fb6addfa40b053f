"""Each way to install the course, in an environment of its own. These need a network."""

import os
import re
import shutil
import subprocess
import sys
import tomllib

import pytest
from playwright.sync_api import expect

from tests import notebooks
from tests.browser import lab, views
from tests.course import FIRST, LESSONS, ROOT

pytestmark = pytest.mark.slow


def run(*command, cwd):
    result = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout[-4000:] + result.stderr[-4000:]
    return result.stdout


@pytest.fixture
def clone(tmp_path):
    """A fresh git repository of the working tree, in a folder with a space in its name."""
    folder = tmp_path / "the course"
    names = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in filter(lambda name: (ROOT / name).is_file(), names.split("\0")):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, folder / name)
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "-m", "test", cwd=folder)
    yield folder
    shutil.rmtree(tmp_path, ignore_errors=True)  # each environment is hundreds of megabytes


def environment(folder, *requirements, cwd):
    run(sys.executable, "-m", "venv", folder, cwd=cwd)
    scripts = folder / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "python", "-m", "pip", "install", *requirements, cwd=cwd)
    return scripts


def opens_lesson_00(page, server):
    page.goto(server.url())
    lab.wait_for_kernel(page)
    assert page.evaluate("jupyterapp.shell.currentWidget.context.path") == LESSONS[0].name
    server.open(page, FIRST.name)
    lab.run_all(page)
    expect(page.locator(".gv-view")).to_have_count(4)  # the game, and three steppers
    assert views.move_every_control(page.locator(".gv-view").last) == 1
    for _ in range(2):  # the second save is of widgets that came from the file
        server.save(page)
        page.goto("about:blank")
        server.end_kernels()
        server.open(page, FIRST.name)
        expect(page.locator(".gv-picture")).to_have_count(4)
    page.goto("about:blank")


def test_start_opens_lesson_00_from_a_fresh_clone_and_installs_only_once(clone, tmp_path, new_page):
    with lab.Server(tmp_path, clone, [sys.executable, "start.py"]) as server:
        opens_lesson_00(new_page(), server)
    assert "Setting up" in server.log.read_text()
    assert "Setting up" not in run(sys.executable, "start.py", "--version", cwd=clone)


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_install_outside_the_checkout_opens_the_lessons(source, clone, tmp_path, new_page):
    requirement = f"git+{clone.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "build", "--outdir", tmp_path, cwd=clone)
        (requirement,) = tmp_path.glob("*.whl")
    scripts = environment(
        tmp_path / "env", "-c", ROOT / "requirements.txt", requirement, cwd=tmp_path
    )
    shutil.rmtree(clone, ignore_errors=True)
    with lab.Server(tmp_path, tmp_path, [scripts / "goldenviz", "lab", "mine", "--"]) as server:
        opens_lesson_00(new_page(), server)
    assert (tmp_path / "mine/data/longley.csv").exists()
    assert (tmp_path / "env/share/jupyter/lab/settings/overrides.d/goldenviz.json").exists()

    # An instructor adds a lesson of their own, with no clone.
    notebooks.put(tmp_path / "own/exercises.toml", '["11.1"]\nanswer = 7\nwhy = "Mine."')
    cell = notebooks.code("import goldenviz as gv\ngv.exercise('11.1')")
    notebooks.write(tmp_path / "own/week 1.ipynb", notebooks.text("# $r^2$"), cell)
    assert "Done" in run(scripts / "goldenviz", "site", "out", "--lessons", "own", cwd=tmp_path)
    page = new_page()
    page.goto((tmp_path / "out/week 1.html").as_uri())
    assert views.answer(page.locator(".gv-exercise"), "7") == "✓ Right. Mine."


def test_binder(clone, tmp_path, new_page):
    python = (clone / "binder/runtime.txt").read_text().strip().removeprefix("python-")
    tool = environment(tmp_path / "tool", "jupyter-repo2docker", cwd=tmp_path)
    dockerfile = run(tool / "python", "-m", "repo2docker", "--no-build", ".", cwd=clone)
    # It spells the name of that Python's lock file in escapes: py-3.11 is py-2d3-2e11.
    assert f"py-2d{python.replace('.', '-2e')}-" in dockerfile
    assert dockerfile.index("src/ ${REPO_DIR}/") < dockerfile.index('-r "binder/requirements.txt"')
    assert sys.version.startswith(f"{python}."), f"Run this test with Binder's Python, {python}."
    # Binder's base image has this notebook, which our JupyterLab conflicts with.
    scripts = environment(tmp_path / "env", "notebook==7.4.7", cwd=clone)
    run(scripts / "python", "-m", "pip", "install", "-r", "binder/requirements.txt", cwd=clone)
    run(scripts / "python", "-m", "pip", "check", cwd=clone)
    assert "passed" in run(scripts / "pytest", f"notebooks/{FIRST.name}", cwd=clone)
    command = [scripts / "jupyter-lab", f"--LabApp.default_url=/lab/tree/{LESSONS[0].name}"]
    with lab.Server(tmp_path, clone / "notebooks", command) as server:
        opens_lesson_00(new_page(), server)


def test_the_oldest_versions_that_we_declare(clone, tmp_path):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    oldest = [re.sub(">=", "==", requirement) for requirement in declared]
    scripts = environment(tmp_path / "env", *oldest, "nbval", "pypdf", ".", cwd=clone)
    assert "passed" in run(
        scripts / "pytest",
        "--all",
        "--ignore=tests/browser",
        "--ignore=tests/test_start.py",
        # These long sweeps are of our own arithmetic, which uses the standard library.
        *(f"--ignore=tests/{layer}" for layer in ("search", "pictures", "feedback")),
        "--disable-warnings",
        cwd=clone,
    )
