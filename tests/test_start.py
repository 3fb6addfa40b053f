"""start.py: its Pythons, and what it says when real pip fails in each way that we can arrange."""

import os
import re
import shutil
import socket
import subprocess
import sys
import zipfile

import pytest
from packaging.requirements import Requirement

import start
from tests.course import ROOT

PYTHONS = [f"3.{minor}" for minor in range(start.OLDEST_PYTHON[1], start.NEWEST_PYTHON[1] + 1)]


def test_start_says_plainly_that_python_is_too_old():
    program = "import sys, start; sys.version_info = (3, 9, 1); start.main([])"
    result = subprocess.run(
        [sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True
    )
    assert result.stderr == "This course needs Python 3.11 or newer, and this is Python 3.9.\n"


def test_the_readme_claims_the_same_pythons():
    assert f"Python {PYTHONS[0]} to {PYTHONS[-1]}" in (ROOT / "README.md").read_text("utf-8")


@pytest.mark.release
@pytest.mark.parametrize("python", PYTHONS)
def test_every_pin_is_ready_built_for_every_python(python, tmp_path):
    text = (ROOT / "requirements.txt").read_text() + (ROOT / "requirements-dev.txt").read_text()
    pins = []
    for line in re.findall(r"^\w.*", text, re.MULTILINE):
        pin = Requirement(line)
        if pin.marker is None or pin.marker.evaluate({"python_version": python}):
            pins.append(f"{pin.name}{pin.specifier}")
    assert sum(pin.startswith(("numpy", "scipy")) for pin in pins) == 2
    download = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:"]
    result = subprocess.run(
        [*download, "--python-version", python, *pins], cwd=tmp_path, capture_output=True, text=True
    )
    shutil.rmtree(tmp_path)
    assert result.returncode == 0, result.stderr


@pytest.fixture
def wheels(tmp_path, monkeypatch):
    """The only packages that pip can see. Version 2 is built for a Python that nobody has."""
    for name in [name for name in os.environ if name.startswith("PIP_") or "proxy" in name.lower()]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    for version, tag in (("1", "py3-none-any"), ("2", "cp25-cp25-any"), ("3", "py3-none-any")):
        with zipfile.ZipFile(tmp_path / f"demo-{version}-{tag}.whl", "w") as wheel:
            folder = f"demo-{version}.dist-info"
            wheel.writestr(
                f"{folder}/METADATA", f"Metadata-Version: 2.1\nName: demo\nVersion: {version}\n"
            )
            wheel.writestr(f"{folder}/WHEEL", f"Wheel-Version: 1.0\nTag: {tag}\n")


def verdict(*arguments):
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--dry-run"]
    with pytest.raises(SystemExit) as stop:
        start.attempt([*pip, *arguments], "It failed.")
    printed, said = stop.value.code.split("It failed.")
    assert "ERROR" in printed
    return said


@pytest.mark.slow
@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["demo==2"], "no demo==2 built for this Python"),
        (['demo==2; python_version > "3"'], "no demo==2 built for this Python"),
        (["demo==1", "demo==3"], "versions named above conflict"),
        (["-r", "nowhere.txt"], "not one that this script knows"),
    ],
)
def test_a_failure_that_is_not_the_network_is_not_blamed_on_it(wheels, arguments, words):
    said = verdict(*arguments)
    assert words in said and "connection" not in said


@pytest.mark.slow
def test_an_index_that_does_not_answer_is_named(wheels, monkeypatch):
    monkeypatch.delenv("PIP_NO_INDEX")
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        index = f"http://127.0.0.1:{deaf.getsockname()[1]}/"
        assert "Check your connection" in verdict("--retries=1", "--index-url", index, "absent")


@pytest.mark.parametrize(("code", "words"), [("ENOSPC", "disk is full"), ("EACCES", "be written")])
def test_a_fault_of_the_disk_is_named(code, words):
    program = f"import errno, os; raise OSError(errno.{code}, os.strerror(errno.{code}))"
    with pytest.raises(SystemExit, match=words):
        start.attempt([sys.executable, "-c", program], "It failed.")


def test_a_venv_whose_python_has_gone_is_named(tmp_path, monkeypatch):
    (tmp_path / "python").symlink_to(tmp_path / "gone")
    monkeypatch.setattr(start, "PYTHON", str(tmp_path / "python"))
    with pytest.raises(SystemExit, match="has moved or gone"):
        start.set_up("requirements.txt")
