"""Fetch Python for the browser, and pack it so that a page can load it even from a disk.

Such a page may not fetch a file, but it may load a script. So each file is compressed, written in
base64, and cut into scripts. They are small enough for the page to show its progress by them.
"""

import base64
import gzip
import hashlib
import io
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path
from typing import Any, NamedTuple

import lark
import platformdirs

import goldenviz
from goldenviz.player import assets

Files = dict[str, bytes]


class Pin(NamedTuple):
    """One exact file, and the command that saves it in the current folder."""

    name: str
    sha256: str
    command: str


# With a new Pyodide, check the parts that licences/README.txt lists.
PYODIDE = Pin(
    "pyodide-314.0.8.tgz",
    "9a52704e0ae5b07aaacb8e4fed9f1658e8024694a078695ea45ac79dee4cefcb",
    "npm pack --loglevel=error pyodide@314.0.8",
)
NUMPY = Pin(
    "numpy-2.6.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl",
    "25d2d483a1f15de63ea4a840f2ba0995bcf6e752a51394d67d3460632022a7fc",
    "pip download --quiet --no-deps --only-binary :all: --python-version 3.14 "
    "--platform pyemscripten_2026_0_wasm32 numpy==2.6.0",
)
CACHE = platformdirs.user_cache_path("golden-section-notebooks", appauthor=False)
SECONDS_TO_WAIT = 300

FOLDER = "course-python"
_HERE = Path(__file__).parent
_PIECE = 600_000  # characters
_LIBRARY = "python_stdlib.zip"
_PYODIDE = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", _LIBRARY]
# These parts of the standard library need sockets or processes, which a page does not have.
_OF_NO_USE = ("multiprocessing/", "wsgiref/", "xmlrpc/", "ftplib", "imaplib", "poplib", "smtplib")
# Caches, hidden files, the lessons, and all bundles but the pair that goes into a saved view.
_NOT_FOR_THE_PAGE = re.compile(r"__pycache__|/\.|/static/(?!page\.)|/notebooks/")


def fetch(pin: Pin) -> bytes:
    """Read a file from the user's cache. One that is missing or damaged is fetched first."""
    path = CACHE / pin.name
    if not _is_intact(pin, path):
        print(f"Fetching {pin.name}. Later builds will reuse it.", flush=True)
        try:
            _download(pin)
        except (OSError, subprocess.SubprocessError) as error:
            raise OSError(
                f"Can't fetch {pin.name}: {error}\n"
                "That takes Node.js with npm, pip and a network. Or, on a computer that has them, "
                f"run:\n    {PYODIDE.command}\n    {NUMPY.command}\n"
                f"That saves:\n    {PYODIDE.name}\n    {NUMPY.name}\n"
                f"Copy both, still packed, into this folder (make it if need be):\n    {CACHE}\n"
                "Then build again. A site without --live needs none of this."
            ) from None
    return path.read_bytes()


def _is_intact(pin: Pin, path: Path) -> bool:
    return path.is_file() and hashlib.sha256(path.read_bytes()).hexdigest() == pin.sha256


def _download(pin: Pin) -> None:
    """Fetch through npm or pip, so that the user's own proxy, mirror and certificates apply."""
    client, *arguments = pin.command.split()
    # On Windows npm is npm.cmd, which subprocess alone would not find.
    program = [sys.executable, "-m", "pip"] if client == "pip" else [shutil.which("npm") or "npm"]
    CACHE.mkdir(parents=True, exist_ok=True)
    # The file takes its place only once it is checked, so two builds can do this at once.
    with tempfile.TemporaryDirectory(dir=CACHE, ignore_cleanup_errors=True) as drafts:
        subprocess.run(program + arguments, cwd=drafts, check=True, timeout=SECONDS_TO_WAIT)
        draft = Path(drafts, pin.name)
        if not _is_intact(pin, draft):
            raise OSError(f"{client} did not save the tested file, whose SHA-256 is {pin.sha256}.")
        draft.replace(CACHE / pin.name)


def _zip(files: Files) -> bytes:
    """Make an archive with no dates. It is not compressed, as the whole compresses better."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content)
    return buffer.getvalue()


def _unzip(content: bytes) -> Files:
    archive = zipfile.ZipFile(io.BytesIO(content))
    return {name: archive.read(name) for name in archive.namelist()}


def read_pyodide() -> Files:
    """Read the files that start Pyodide, as its makers publish them."""
    with tarfile.open(fileobj=io.BytesIO(fetch(PYODIDE))) as archive:
        # None of them is a folder, so each can be read.
        return {name: archive.extractfile(f"package/{name}").read() for name in _PYODIDE}  # type: ignore[union-attr]


def _read_packages() -> Files:
    """Read the very goldenviz and lark that are running this build, and the session."""
    ours = ("live/__init__.py", "live/session.py")  # the folder above is then a namespace package
    files = {f"goldenviz_classroom/{name}": (_HERE.parent / name).read_bytes() for name in ours}
    for package in (goldenviz, lark):
        folder = Path(package.__path__[0])
        for path in folder.rglob("*"):
            name = path.relative_to(folder.parent).as_posix()
            if path.is_file() and not _NOT_FOR_THE_PAGE.search(name):
                files[name] = path.read_bytes()
    return files


def compile_modules(files: Files) -> Files:
    """Compile, once, the modules that every reader's browser would compile at each start.

    Compiled code suits only the Python that made it. So Pyodide does the work, under Node.js.
    """
    print("Preparing Python for the browser", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        command = ["node", shutil.copy(_HERE / "compiling.mjs", folder)]
        try:
            subprocess.run(
                command, cwd=folder, capture_output=True, check=True, timeout=SECONDS_TO_WAIT
            )
        except (OSError, subprocess.SubprocessError):
            print(
                "Node.js could not run Pyodide, so the site's Python is not compiled. It will "
                "work, but start more slowly. To mend that, install Node.js 20 or later."
            )
            return {}
        return _unzip(Path(folder, "compiled.zip").read_bytes())


def cut_into_scripts(files: Files, site: Files) -> dict[str, list[str]]:
    """Add these files to a site, as scripts. Return the addresses of each file's scripts."""
    addresses: dict[str, list[str]] = {}
    for name, content in files.items():
        text = base64.b64encode(gzip.compress(content, mtime=0))
        # With this in its address, no browser can mix a new site's pieces with an old one's.
        version = hashlib.sha256(content).hexdigest()[:10]
        for number, start in enumerate(range(0, len(text), _PIECE), 1):
            script = f"{FOLDER}/{name.replace('.', '-')}-{number}.js"
            site[script] = b'document.currentScript.gvPiece="%s";\n' % text[start : start + _PIECE]
            addresses.setdefault(name, []).append(f"{script}?{version}")
    return addresses


def read_licences(numpy: bytes) -> Files:
    """Read the licences of all that the site hands on. README.txt is their index."""
    files = {path.name: path.read_bytes() for path in _HERE.glob("licences/*.txt")}
    for name, content in _unzip(numpy).items():
        licence = name.partition(".dist-info/licenses/")[2]
        if licence and content:
            # One flat folder: some hosts hide folders such as _core, and Windows limits a path.
            flat = licence.removeprefix("numpy/").replace("/", "-").lstrip("_")
            files[f"numpy/{Path(flat).stem}.txt"] = content
    return files


def build_runtime() -> tuple[Files, dict[str, Any]]:
    """Make the files of the site's Python, and the data by which a page finds them."""
    python, numpy, packages = read_pyodide(), fetch(NUMPY), _read_packages()
    library = _unzip(python[_LIBRARY])
    for name, content in compile_modules(python | {"packages.zip": _zip(packages)}).items():
        if "__pycache__" in name:
            packages[name] = content
        else:  # in a zip file, a compiled module stands in the place of its source
            library[name] = content
            del library[name.removesuffix("c")]
    library = {name: code for name, code in library.items() if not name.startswith(_OF_NO_USE)}
    python |= {_LIBRARY: _zip(library), "packages.zip": _zip(packages)}

    site = {f"{FOLDER}/licences/{name}": text for name, text in read_licences(numpy).items()}
    return site, {
        "addresses": {
            "python": cut_into_scripts(python, site),
            "numpy": cut_into_scripts({"numpy.whl": numpy}, site),
        },
        "worker": assets.script("live_worker"),
        "licences": f"{FOLDER}/licences/README.txt",
    }
