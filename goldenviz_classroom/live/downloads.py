"""Fetch Python and numpy for the browser, once, and check them at every build.

They come through npm and pip, so that the user's own proxy, mirror and certificates apply.
"""

import hashlib
import importlib.util
import shutil
import subprocess
import sys
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

import platformdirs

MINUTES_TO_WAIT = 5


@dataclass(frozen=True)
class Pin:
    """One exact file, and the command that saves it in the current folder."""

    name: str
    sha256: str
    client: str
    arguments: str


# With a new Pyodide, check the parts that licences/README.txt lists.
PYODIDE = Pin(
    name="pyodide-314.0.8.tgz",
    sha256="9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    client="npm",
    arguments="pack pyodide@314.0.8",
)
NUMPY = Pin(
    name="numpy-2.6.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    sha256="25d2d483a1f15de63ea4a840f2ba0995bcf6e752a51394d67d3460632022a7fc",
    client="pip",
    arguments="download --no-deps --only-binary :all: --python-version 3.14 "
    "--platform pyemscripten_2026_0_wasm32 numpy==2.6.0",
)


@dataclass(frozen=True)
class Downloads:
    pyodide: Path
    numpy: Path


class _NotFetched(Exception):
    """Its text gives the cause, and what to do about it."""


def cache_folder() -> Path:
    return platformdirs.user_cache_path("golden-section-notebooks", appauthor=False)


def fetch() -> Downloads:
    """The two files, in the user's cache. One that is missing or damaged is fetched first."""
    folder = cache_folder()
    for pin in (PYODIDE, NUMPY):
        if _is_intact(pin, folder):
            continue
        if (folder / pin.name).exists():
            print(f"'{folder / pin.name}' is damaged, so it will not be used.", flush=True)
        try:
            _download(pin, folder)
        except _NotFetched as cause:
            raise OSError(f"Can't fetch {pin.name}: {cause}\n\n{_by_hand(folder)}") from None
        except OSError as error:
            raise OSError(
                f"Can't keep {pin.name} in '{folder}': {error.strerror}. That must be a folder "
                "that you can write to, with 20 MB free. On Linux, XDG_CACHE_HOME moves it."
            ) from None
    return Downloads(pyodide=folder / PYODIDE.name, numpy=folder / NUMPY.name)


def _is_intact(pin: Pin, folder: Path) -> bool:
    try:
        return hashlib.sha256((folder / pin.name).read_bytes()).hexdigest() == pin.sha256
    except OSError:
        return False


def _download(pin: Pin, folder: Path) -> None:
    """The file takes its place only once it is checked, so two builds can do this at once."""
    program = _find(pin.client)
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, ignore_cleanup_errors=True) as name:
        drafts = Path(name)
        print(f"Fetching {pin.name} with {pin.client}. Later builds will reuse it.", flush=True)
        _run(program, pin, drafts)
        if not (drafts / pin.name).exists():
            raise _NotFetched(
                f"{pin.client} finished, but saved no file of that name. "
                "Check that its settings don't send downloads to another folder."
            )
        if not _is_intact(pin, drafts):
            raise _NotFetched(
                f"what {pin.client} saved is not the file that was tested, whose SHA-256 is "
                f"{pin.sha256}. It was thrown away. Try again, without any mirror or proxy."
            )
        # Another build may have got there first, and Windows can't replace a file that is open.
        if not _is_intact(pin, folder):
            (drafts / pin.name).replace(folder / pin.name)


def _find(client: str) -> list[str]:
    """The words that start npm or pip."""
    if client == "pip":
        if importlib.util.find_spec("pip") is None:
            raise _NotFetched(
                "this Python has no pip. Add it with 'python -m ensurepip', or with "
                "'uv pip install pip' if uv made the environment, and try again."
            )
        return [sys.executable, "-m", "pip"]
    npm = shutil.which("npm")  # on Windows it is npm.cmd, which subprocess alone would not find
    if npm is None:
        raise _NotFetched("npm is not on the PATH. Install Node.js with npm, and try again.")
    return [npm]


def _run(program: list[str], pin: Pin, folder: Path) -> None:
    # A file, and not a pipe, which a hung client's own children could keep open.
    log = folder / "output.txt"
    with log.open("wb") as output:
        try:
            result = subprocess.run(
                [*program, *pin.arguments.split()],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                timeout=60 * MINUTES_TO_WAIT,
            )
        except subprocess.TimeoutExpired:
            failure = f"had not finished after {MINUTES_TO_WAIT} minutes"
        except OSError as error:
            raise _NotFetched(
                f"'{program[0]}' would not start: {error.strerror}. Install it again."
            ) from None
        else:
            if result.returncode == 0:
                return
            failure = "failed"
    message = f"{pin.client} {failure}. Check your connection, and any proxy, and try again."
    if last_lines := log.read_text("utf-8", errors="replace").strip().splitlines()[-12:]:
        message += " It said:\n" + textwrap.indent("\n".join(last_lines), "    ")
    raise _NotFetched(message)


def _by_hand(folder: Path) -> str:
    missing = [pin for pin in (PYODIDE, NUMPY) if not _is_intact(pin, folder)]
    lines = ["Or, on any computer that has npm, pip and a network, run:"]
    lines += [f"    {pin.client} {pin.arguments}" for pin in missing]
    lines += ["That saves:"]
    lines += [f"    {pin.name}" for pin in missing]
    lines += ["Copy what it saves, still packed, into this folder (make it if need be):"]
    lines += [f"    {folder}"]
    lines += ["Then build again. A site without --live needs none of this."]
    return "\n".join(lines)
