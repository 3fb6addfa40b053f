"""A file is written whole or not at all, even when the disk is full."""

import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from goldenviz.search.files import write_whole
from tests.commands import goldenviz
from tests.course import LESSONS, ROOT

resource = pytest.importorskip("resource", reason="These tests need Unix's limits and links.")


def on_a_full_disk(room, *arguments):
    """Runs Python where no file may grow beyond `room` bytes, and gives its error output."""

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    command = [sys.executable, "-B", *map(str, arguments)]
    result = subprocess.run(command, preexec_fn=limit, capture_output=True, text=True)
    assert result.returncode == 1
    return result.stderr


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in files}


def test_a_sheet_that_does_not_fit_leaves_the_old_sheet_and_keys(tmp_path):
    goldenviz("sheet", tmp_path, "--seed", "1")
    old = contents(tmp_path)
    room = len(old[Path("problems.html")]) + 500  # enough for the problems, but not for their key
    error = on_a_full_disk(room, "-m", "goldenviz", "sheet", tmp_path, "--overwrite")
    assert error == f"goldenviz: [Errno 27] File too large: '{tmp_path / 'key.html'}'\n"
    assert contents(tmp_path) == old


@pytest.mark.slow
def test_lab_leaves_no_cut_off_lesson_and_its_retry_finishes(tmp_path):
    sources = [*LESSONS, *ROOT.glob("notebooks/data/*"), ROOT / "notebooks/exercises.toml"]
    whole = {path.relative_to(ROOT / "notebooks"): path.read_bytes() for path in sources}
    largest = max(whole, key=lambda name: len(whole[name]))
    room = len(whole[largest]) - 1
    error = on_a_full_disk(room, "-m", "goldenviz", "lab", tmp_path, "--copy-only")
    assert error == f"goldenviz: [Errno 27] File too large: '{tmp_path / largest}'\n"
    assert contents(tmp_path).items() < whole.items()
    assert goldenviz("lab", tmp_path, "--copy-only") == 0
    assert contents(tmp_path) == whole


@pytest.mark.slow
@pytest.mark.parametrize(
    ("saved", "name"),
    [("run", f"a.{kind}") for kind in ("csv", "md", "tex")]
    + [("gv.stepper(run)", f"a.{kind}") for kind in ("html", "pdf")],
)
def test_a_save_that_does_not_fit_leaves_the_old_file(saved, name, tmp_path):
    path = tmp_path / name
    path.write_text("mine")
    program = (
        "import sys, goldenviz as gv; run = gv.golden(abs, -1, 2, budget=2); "
        f"{saved}.save(sys.argv[1], overwrite=True)"
    )
    assert on_a_full_disk(100, "-c", program, path).endswith(f"File too large: '{path}'\n")
    assert contents(tmp_path) == {Path(name): b"mine"}


def test_a_link_stays_a_link_and_a_private_file_stays_private(tmp_path, monkeypatch):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    modes = []
    monkeypatch.setattr(os, "fsync", lambda draft: modes.append(os.fstat(draft).st_mode & 0o777))
    write_whole({link: "new"})
    assert link.is_symlink() and real.read_text() == "new"
    assert modes == [real.stat().st_mode & 0o777] == [0o600]


@pytest.mark.parametrize(
    ("make", "text", "words"),
    [
        (Path.mkdir, "new", "Is a directory"),
        (os.mkfifo, "new", "Not an ordinary file"),
        (lambda path: path.symlink_to("first"), "new", "are one file"),
        (Path.touch, "\udcff", "not a valid character"),
    ],
)
def test_a_second_file_that_cant_be_written_spares_the_first(make, text, words, tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    first.write_text("old")
    make(second)
    with pytest.raises((OSError, ValueError), match=words) as raised:
        write_whole({first: "new", second: text})
    assert f"'{second}'" in str(raised.value)
    assert first.read_text() == "old" and sorted(tmp_path.iterdir()) == [first, second]


def test_a_failed_renaming_names_the_file_and_leaves_no_draft(tmp_path, monkeypatch):
    def refuse(draft, target):
        raise OSError(errno.EPERM, "Operation not permitted", str(draft))

    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(PermissionError) as raised:
        write_whole({tmp_path / "a": "new"})
    assert raised.value.filename == str(tmp_path / "a") and not contents(tmp_path)
