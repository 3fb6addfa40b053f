"""Python for the browser, as files that a page can load even when it is opened from a disk.

Such a page may not fetch a file, but it may load a script. So each file is compressed, written in
base64, and cut into scripts. They are small enough for the page to show its progress by them.
"""

import base64
import gzip
import hashlib
import io
import tarfile
import zipfile
from pathlib import Path
from typing import Any

import lark

import goldenviz

from .compiling import compiled_modules
from .downloads import Downloads

FOLDER = "course-python"
_PIECE = 600_000  # characters
_OF_PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json")
_STANDARD_LIBRARY = "python_stdlib.zip"
_PACKAGES = "packages.zip"
# These parts of the standard library need sockets or processes, which a page does not have.
_OF_NO_USE = ("multiprocessing/", "wsgiref/", "xmlrpc/", "ftplib", "imaplib", "poplib", "smtplib")
_CLASSROOM = Path(__file__).parents[1]
_OF_CLASSROOM = (
    "__init__.py",
    "live/__init__.py",
    "live/session.py",
    "live/outputs.py",
    "live/blame.py",
)


def _zipped(files: dict[str, bytes]) -> bytes:
    """It is not compressed, as the whole compresses better than its parts. It has no dates."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content)
    return buffer.getvalue()


def _unzipped(content: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _files_of(package: Path) -> dict[str, Path]:
    """A package's files, by their names within it."""
    paths = {path.relative_to(package).as_posix(): path for path in package.rglob("*")}
    return {
        name: path
        for name, path in paths.items()
        if path.is_file() and "__pycache__" not in name and not path.name.startswith(".")
    }


def _packages() -> dict[str, bytes]:
    """The very goldenviz and lark that are running this build."""
    files = {}
    for package in (goldenviz, lark):
        for name, path in _files_of(Path(package.__path__[0])).items():
            files[f"{package.__name__}/{name}"] = path.read_bytes()
    for name, path in _files_of(_CLASSROOM).items():
        if name.startswith(_OF_CLASSROOM):
            files[f"{_CLASSROOM.name}/{name}"] = path.read_bytes()
    return files


def pyodide_files(downloads: Downloads) -> dict[str, bytes]:
    """Pyodide, as its makers publish it."""
    files = {}
    with tarfile.open(downloads.pyodide) as archive:
        for member in archive:
            name = member.name.removeprefix("package/")
            if name in (*_OF_PYODIDE, _STANDARD_LIBRARY) and (file := archive.extractfile(member)):
                files[name] = file.read()
    return files


def _python(downloads: Downloads) -> dict[str, bytes]:
    files = pyodide_files(downloads)
    packages = _packages()
    library = _unzipped(files[_STANDARD_LIBRARY])
    library = {name: text for name, text in library.items() if not name.startswith(_OF_NO_USE)}
    for name, content in compiled_modules(files | {_PACKAGES: _zipped(packages)}).items():
        if "__pycache__" in name:
            packages[name] = content
        else:  # in a zip file, a compiled module stands in the place of its source
            library[name] = content
            del library[name.removesuffix("c")]
    return files | {_STANDARD_LIBRARY: _zipped(library), _PACKAGES: _zipped(packages)}


def as_scripts(files: dict[str, bytes]) -> tuple[dict[str, str], dict[str, list[str]]]:
    """The scripts by their names in the site, and for each file the addresses of its scripts."""
    scripts = {}
    addresses: dict[str, list[str]] = {name: [] for name in files}
    for name, content in files.items():
        text = base64.b64encode(gzip.compress(content, mtime=0)).decode()
        # With this in its address, no browser can mix a new site's pieces with an old one's.
        version = hashlib.sha256(content).hexdigest()[:10]
        for number, start in enumerate(range(0, len(text), _PIECE), 1):
            script = f"{FOLDER}/{name.replace('.', '-')}-{number}.js"
            scripts[script] = f'document.currentScript.gvPiece="{text[start : start + _PIECE]}";\n'
            addresses[name].append(f"{script}?{version}")
    return scripts, addresses


def runtime(downloads: Downloads) -> tuple[dict[str, str], dict[str, Any]]:
    """The site's scripts, and what a page must load to get "python" and then "numpy"."""
    python_scripts, python = as_scripts(_python(downloads))
    numpy_scripts, numpy = as_scripts({"numpy.whl": downloads.numpy.read_bytes()})
    return python_scripts | numpy_scripts, {"python": python, "numpy": numpy}
