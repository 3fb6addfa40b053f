"""The licences that the live site carries."""

import io
import json
import re
import shutil
import subprocess
import tarfile
import zipfile
from importlib import metadata

import pytest

from goldenviz_classroom.live.runtime import NUMPY, PYODIDE, fetch, read_licences
from tests.course import ROOT
from tests.needs import need

VERSIONS = """
const { loadPyodide } = await import("./package/pyodide.mjs");
const pyodide = await loadPyodide();
const text = (name) => pyodide._module.UTF8ToString(pyodide._module[name]());
const fromPython = pyodide.runPython(`
import compression.zstd, decimal, platform, pyexpat, sqlite3, sys, zlib
{
    "Python": platform.python_version(),
    "Emscripten": ".".join(map(str, sys._emscripten_info.emscripten_version)),
    "Expat": pyexpat.EXPAT_VERSION.removeprefix("expat_"),
    "libmpdec": decimal.__libmpdec_version__,
    "SQLite": sqlite3.sqlite_version,
    "zlib": zlib.ZLIB_RUNTIME_VERSION,
    "Zstandard": compression.zstd.zstd_version,
}`);
console.log(JSON.stringify({
  ...fromPython.toJs({ dict_converter: Object.fromEntries }),
  Pyodide: pyodide.version,
  bzip2: text("_BZ2_bzlibVersion").split(",")[0],
  liblzma: text("_lzma_version_string"),
}));
"""


def test_our_copy_of_larks_licence_is_the_installed_ones():
    lark = metadata.distribution("lark")
    text = lark.read_text("licenses/LICENSE") or lark.read_text("LICENSE")  # the older place
    assert text == (ROOT / "goldenviz_classroom/live/licences/lark.txt").read_text("utf-8")


@pytest.mark.release
def test_the_index_gives_the_versions_that_the_real_files_report(tmp_path):
    need(shutil.which("node") and shutil.which("npm"), "Node.js and npm")
    with tarfile.open(fileobj=io.BytesIO(fetch(PYODIDE))) as archive:
        archive.extractall(tmp_path, filter="data")
    (tmp_path / "versions.mjs").write_text(VERSIONS)
    versions = json.loads(subprocess.check_output(["node", "versions.mjs"], cwd=tmp_path))
    versions["NumPy"] = NUMPY.name.split("-")[1]
    files = read_licences(fetch(NUMPY))
    assert len(versions) == 11
    for part, version in versions.items():
        assert re.search(rf"{part} {re.escape(version)}\b", files["README.txt"].decode())
    with zipfile.ZipFile(io.BytesIO(fetch(NUMPY))) as wheel:
        names = [name for name in wheel.namelist() if re.search("LICENSE|COPYING", name)]
        assert len(names) > 10 and {wheel.read(name) for name in names} <= set(files.values())
