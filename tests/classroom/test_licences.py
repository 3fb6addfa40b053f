"""The licences that the live site carries."""

import json
import re
import shutil
import subprocess
import tarfile
import zipfile

import pytest

from goldenviz_classroom.live import downloads
from goldenviz_classroom.live.licences import licence_files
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


@pytest.fixture
def stand_in(tmp_path):
    with zipfile.ZipFile(tmp_path / "numpy.whl", "w") as wheel:
        wheel.writestr("numpy/__init__.py", "")
        wheel.writestr("numpy-9.dist-info/licenses/LICENSE.txt", "the whole")
    return downloads.Downloads(pyodide=tmp_path / "pyodide.tgz", numpy=tmp_path / "numpy.whl")


def test_a_lark_with_no_licence_is_not_handed_on(stand_in, tmp_path, monkeypatch):
    (tmp_path / "lark-1.0.dist-info").mkdir()
    (tmp_path / "lark-1.0.dist-info/METADATA").write_text("Name: lark\nVersion: 1.0\n")
    monkeypatch.syspath_prepend(tmp_path)
    with pytest.raises(OSError, match="--force-reinstall lark"):
        licence_files(stand_in)


@pytest.mark.release
def test_the_index_gives_the_versions_that_the_real_files_report(tmp_path):
    need(shutil.which("node") and shutil.which("npm"), "Node.js and npm")
    fetched = downloads.fetch()
    with tarfile.open(fetched.pyodide) as archive:
        archive.extractall(tmp_path, filter="data")
    (tmp_path / "versions.mjs").write_text(VERSIONS)
    versions = json.loads(subprocess.check_output(["node", "versions.mjs"], cwd=tmp_path))
    versions["NumPy"] = fetched.numpy.name.split("-")[1]
    files = licence_files(fetched)
    assert len(versions) == 11
    for part, version in versions.items():
        assert re.search(rf"{part} {re.escape(version)}\b", files["README.txt"].decode())
    with zipfile.ZipFile(fetched.numpy) as wheel:
        names = [name for name in wheel.namelist() if re.search("LICENSE|COPYING", name)]
        assert len(names) > 10 and {wheel.read(name) for name in names} <= set(files.values())
