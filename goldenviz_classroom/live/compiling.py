"""Compile, once, the modules that every reader's browser would otherwise compile at each start.

Compiled code suits only the Python that made it. So Pyodide does the work, under Node.js.
"""

import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path

_SCRIPT = Path(__file__).with_name("compiling.mjs")
_SECONDS_TO_WAIT = 300


def compiled_modules(files: dict[str, bytes]) -> dict[str, bytes]:
    """Each .pyc file by its name in the standard library or the packages. There may be none."""
    print("Preparing Python for the browser", flush=True)
    node = shutil.which("node")
    if node is None:
        return _do_without("Node.js is not on the PATH")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for file, content in files.items():
            (folder / file).write_bytes(content)
        script = shutil.copy(_SCRIPT, folder)
        try:
            subprocess.run(
                [node, script],
                cwd=folder,
                capture_output=True,
                check=True,
                timeout=_SECONDS_TO_WAIT,
            )
        except (subprocess.SubprocessError, OSError):
            return _do_without(f"'{node}' could not run Pyodide")
        with zipfile.ZipFile(folder / "compiled.zip") as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def _do_without(cause: str) -> dict[str, bytes]:
    print(
        f"{cause}, so the site's Python is not compiled. It will work, but start more slowly. "
        "To mend that, install Node.js 20 or later and build again."
    )
    return {}
