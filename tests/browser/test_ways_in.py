"""Each way to install the course, in an environment of its own. These need a network."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest
from playwright.sync_api import expect

from tests import notebooks
from tests.browser import lab, views
from tests.course import FIRST, LESSONS, ROOT
from tests.sweeps import sweep

NAME = "golden-section-notebooks"


@pytest.fixture(autouse=True)
def quick_installs(monkeypatch):
    """Compiling every module takes half of pip's time, and few of them are ever imported."""
    monkeypatch.setenv("PIP_COMPILE", "0")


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


def opens_lesson_00(page, server, saves=0):
    page.goto(server.url())
    lab.wait_for_kernel(page)
    assert page.evaluate("jupyterapp.shell.currentWidget.context.path") == LESSONS[0].name
    if LESSONS[0] != FIRST:
        server.open(page, FIRST.name)
    lab.run_all(page)
    expect(page.locator(".gv-view")).to_have_count(6)
    assert views.move_every_control(page.locator(".gv-view").last) == 2  # the race has two tabs
    for _ in range(saves):  # only the second is of widgets that came from the file
        server.save(page)
        page.goto("about:blank")
        server.end_kernels()
        server.open(page, FIRST.name)
        expect(page.locator(".gv-picture")).to_have_count(6)
    page.goto("about:blank")


@pytest.mark.release
def test_start_opens_lesson_00_from_a_fresh_clone_and_installs_only_once(clone, tmp_path, new_page):
    with lab.Server(tmp_path, clone, [sys.executable, "start.py"]) as server:
        opens_lesson_00(new_page(), server)
    assert "Setting up" in server.log.read_text()
    assert "Setting up" not in run(sys.executable, "start.py", "--version", cwd=clone)


def installed_files(scripts):
    listing = run(scripts / "python", "-m", "pip", "show", "--files", NAME, cwd=scripts)
    return sorted(listing.partition("Files:")[2].split("\n"))


def test_a_wheel_and_a_git_address_install_the_whole_course(clone, tmp_path, new_page):
    run(sys.executable, "-m", "build", "--outdir", tmp_path, cwd=clone)
    (wheel,) = tmp_path.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        packed = {archive.read(name) for name in archive.namelist()}
    sources = [*clone.glob("goldenviz*/**/*"), *clone.glob("notebooks/**/*")]
    assert [path for path in sources if path.is_file() and path.read_bytes() not in packed] == []

    address = f"git+{clone.as_uri()}"
    scripts = environment(tmp_path / "env", "-c", ROOT / "requirements.txt", address, cwd=tmp_path)
    from_git = installed_files(scripts)
    pip = [scripts / "python", "-m", "pip", "install"]
    run(*pip, "--force-reinstall", "--no-deps", wheel, cwd=tmp_path)
    assert installed_files(scripts) == from_git
    shutil.rmtree(clone, ignore_errors=True)
    with lab.Server(tmp_path, tmp_path, [scripts / "goldenviz", "lab", "mine", "--"]) as server:
        opens_lesson_00(new_page(), server, saves=2)
    assert (tmp_path / "mine/data/longley.csv").exists()
    alone = "import goldenviz as gv; print(gv.exercise('0b'))"  # with no keys beside it
    assert "Evaluations" in run(scripts / "python", "-c", alone, cwd=tmp_path)
    assert (tmp_path / "env/share/jupyter/lab/settings/overrides.d/goldenviz.json").exists()

    # An instructor adds a lesson of their own, with no clone.
    notebooks.put(tmp_path / "own/exercises.toml", '["11.1"]\nanswer = 7\nwhy = "Mine."')
    cell = notebooks.code("import goldenviz as gv\ngv.exercise('11.1')")
    notebooks.write(tmp_path / "own/week 1.ipynb", notebooks.text("# $r^2$"), cell)
    assert "Done" in run(scripts / "goldenviz", "site", "out", "--lessons", "own", cwd=tmp_path)
    page = new_page()
    page.goto((tmp_path / "out/week 1.html").as_uri())
    assert views.answer(page.locator(".gv-exercise"), "7") == "✓ Right. Mine."


@pytest.mark.release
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
        opens_lesson_00(new_page(), server, saves=sweep(0, 2))


@pytest.mark.release
def test_the_oldest_versions_that_we_declare(clone, tmp_path):
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]
    oldest = [re.sub(">=", "==", requirement.split(",")[0]) for requirement in declared]
    scripts = environment(tmp_path / "env", *oldest, "nbval", "psutil", "pypdf", ".", cwd=clone)
    assert "passed" in run(
        scripts / "pytest",
        "--slow",
        "--ignore=tests/browser",
        "--ignore=tests/test_start.py",
        # These long sweeps are of our own arithmetic, which uses the standard library.
        *(f"--ignore=tests/{layer}" for layer in ("search", "pictures", "feedback")),
        "--disable-warnings",
        cwd=clone,
    )
