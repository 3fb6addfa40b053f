"""Fetching the live site's Python, with stand-ins for npm and pip, and once with the real ones."""

import hashlib
import os
import shlex
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from goldenviz_classroom.live import runtime
from goldenviz_classroom.live.runtime import NUMPY, PYODIDE
from tests.needs import need

pytestmark = pytest.mark.slow
PINS = {"npm": PYODIDE, "pip": NUMPY}
CLIENT = """
import os, sys, time
from pathlib import Path

calls, file, content = Path({calls!r}), Path({name!r}), {content!r}
with calls.open("a") as log:
    print({client!r}, *sys.argv[1:], file=log)
{then}
"""
SAVE = "file.write_bytes(content)"
for_each_client = pytest.mark.parametrize("client", PINS)


def content(client):
    return f"the whole file, from {client}".encode()


class Clients:
    """An npm on the PATH, and a pip on Python's, that do what a test tells them to."""

    def __init__(self, folder):
        self.folder, self.log = folder, folder / "calls.txt"
        folder.mkdir()
        self.log.touch()
        self.npm = folder / ("npm.cmd" if os.name == "nt" else "npm")
        start = f'"{sys.executable}" -S "{folder / "npm.py"}"'
        self.npm.write_text(f"@{start} %*" if os.name == "nt" else f'#!/bin/sh\nexec {start} "$@"')
        self.npm.chmod(0o755)
        for client in PINS:
            self.tell(client, SAVE)

    def tell(self, client, then):
        facts = {"calls": str(self.log), "name": PINS[client].name, "content": content(client)}
        (self.folder / f"{client}.py").write_text(CLIENT.format(client=client, then=then, **facts))

    def calls(self):
        return [line.split()[0] for line in self.log.read_text().splitlines()]


@pytest.fixture
def cache(tmp_path, monkeypatch):
    folder = tmp_path / "a user's cache" / "ours"
    monkeypatch.setattr(runtime, "CACHE", folder)
    return folder


@pytest.fixture
def clients(cache, tmp_path, monkeypatch):
    clients = Clients(tmp_path / "the clients")
    monkeypatch.setenv("PATH", str(clients.folder))
    monkeypatch.setenv("PYTHONPATH", str(clients.folder))
    monkeypatch.setenv("PYTHONDONTWRITEBYTECODE", "1")
    for name, pin in {"PYODIDE": PYODIDE, "NUMPY": NUMPY}.items():
        sha256 = hashlib.sha256(content(pin.command.split()[0])).hexdigest()
        monkeypatch.setattr(runtime, name, pin._replace(sha256=sha256))
    return clients


def fetch():
    return [runtime.fetch(runtime.PYODIDE), runtime.fetch(runtime.NUMPY)]


def assert_whole(found, cache):
    assert found == [content("npm"), content("pip")]
    assert {path.name for path in cache.iterdir()} == {PYODIDE.name, NUMPY.name}


def refusal():
    with pytest.raises(OSError) as caught:
        fetch()
    return str(caught.value)


def test_each_file_is_fetched_once_and_the_user_is_told(clients, cache, capsys):
    assert_whole(fetch(), cache)
    first, second = capsys.readouterr().out.splitlines()
    assert PYODIDE.name in first and NUMPY.name in second
    assert_whole(fetch(), cache)
    assert (clients.calls(), capsys.readouterr().out) == (["npm", "pip"], "")


@for_each_client
@pytest.mark.parametrize(
    "damage", [lambda b: b"", lambda b: b[:9], lambda b: b + b"\n", bytes.upper]
)
def test_a_damaged_file_is_fetched_again(client, damage, clients, cache, capsys):
    cache.mkdir(parents=True)
    for each, pin in PINS.items():
        (cache / pin.name).write_bytes(damage(content(each)) if each == client else content(each))
    assert_whole(fetch(), cache)
    assert clients.calls() == [client]
    assert f"Fetching {PINS[client].name}" in capsys.readouterr().out


def test_a_damaged_file_is_not_used_even_when_there_is_no_other(clients, cache):
    fetch()
    (cache / PYODIDE.name).write_bytes(b"half")
    clients.npm.unlink()
    assert f"Can't fetch {PYODIDE.name}" in refusal()


@for_each_client
@pytest.mark.parametrize(
    ("then", "words"),
    [
        ("file.write_bytes(content[:9]); sys.exit('No route.')", "No route."),
        ("sys.exit(1)", "exit status 1"),
        ("input('Password: ')", "EOFError"),
        ("file.write_bytes(b'<p>Log in</p>')", "did not save the tested file"),
        ("pass", "did not save the tested file"),
    ],
)
def test_a_client_that_fails_leaves_nothing_and_can_be_tried_again(
    client, then, words, clients, cache, capfd
):
    clients.tell(client, then)
    message = refusal()
    assert message.startswith(f"Can't fetch {PINS[client].name}: ")
    assert words in message + capfd.readouterr().err  # the client speaks for itself
    assert str(cache) in message and len(message.splitlines()) < 30
    assert [path.name for path in cache.iterdir()] == ([PYODIDE.name] if client == "pip" else [])
    clients.tell(client, SAVE)
    assert_whole(fetch(), cache)


def test_a_client_that_hangs_is_given_up_on(clients, cache, monkeypatch):
    monkeypatch.setattr(runtime, "SECONDS_TO_WAIT", 0.5)
    clients.tell("npm", f"time.sleep(30); {SAVE}")
    assert "timed out" in refusal()
    assert not (cache / PYODIDE.name).exists()


@pytest.mark.skipif(os.name == "nt", reason="Windows reads no first line")
def test_an_npm_that_cannot_start(clients):
    clients.npm.write_text("#!/a/node/that/was/removed\n")
    assert str(clients.npm) in refusal()


def test_with_no_npm_the_message_is_enough_to_bring_the_files_by_hand(clients, cache, tmp_path):
    clients.npm.unlink()
    message = refusal()
    assert "Node.js with npm" in message
    *commands, first, second, folder = [
        line.strip() for line in message.splitlines() if line.startswith(" ")
    ]
    for command in commands:
        client, *arguments = shlex.split(command)
        program = [sys.executable, clients.folder / f"{client}.py"]
        subprocess.run([*program, *arguments], cwd=tmp_path, check=True)
    Path(folder).mkdir(parents=True, exist_ok=True)
    for name in (first, second):
        shutil.copy(tmp_path / name, folder)
    assert_whole(fetch(), cache)
    assert clients.log.read_text().splitlines() == commands  # and the build called neither


def test_a_cache_that_cannot_be_written_is_named_before_anything_is_fetched(clients, cache):
    cache.parent.write_text("a file, where a folder should be")
    assert str(cache) in refusal().splitlines()[0]
    assert clients.calls() == []


def test_two_builds_at_once(clients, cache):
    # Each npm stops half way through its file, until the other has begun.
    wait = "while calls.read_text().count('npm') < 2: time.sleep(0.01)"
    clients.tell("npm", f"file.write_bytes(content[:9])\n{wait}\n{SAVE}")
    with ThreadPoolExecutor() as pool:
        builds = [pool.submit(fetch), pool.submit(fetch)]
    for build in builds:
        assert_whole(build.result(), cache)


def test_the_real_clients_bring_the_pinned_files(cache):
    need(shutil.which("npm"), "npm")
    for pin in (PYODIDE, NUMPY):
        assert hashlib.sha256(runtime.fetch(pin)).hexdigest() == pin.sha256
        assert (cache / pin.name).exists()
