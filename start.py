"""python start.py opens the course, and python start.py test runs its tests.

Both set up .venv first, if need be. Further arguments go to JupyterLab or to pytest.
"""

import hashlib
import os
import signal
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def attempt(command: "list[str]", advice: str) -> None:
    if subprocess.call(command, cwd=str(ROOT)):
        sys.exit(advice)


def set_up(requirements: str) -> None:
    """Install, unless the last install was of these same files, in this same place."""
    sources = [ROOT / name for name in ("pyproject.toml", "requirements.txt", requirements)]
    digest = hashlib.sha256(b"".join([bytes(ROOT), *map(Path.read_bytes, sources)])).hexdigest()
    stamp = VENV / (requirements + ".installed")
    if Path(PYTHON).exists() and stamp.exists() and stamp.read_text() == digest:
        return
    print("Setting up .venv. The first time, this takes a few minutes.", flush=True)
    if not Path(PYTHON).exists() or not list(Path(PYTHON).parent.glob("pip*")):
        attempt(
            [sys.executable, "-m", "venv", str(VENV)],
            "Could not make .venv. On Debian or Ubuntu, install the python3-venv package.",
        )
    attempt(
        [
            PYTHON,
            "-m",
            "pip",
            "install",
            "-q",
            "--disable-pip-version-check",
            "-r",
            requirements,
            "-e",
            ".",
        ],
        "The install failed, for the reason above. Check your connection, and run this again.",
    )
    stamp.write_text(digest)


def main(arguments: "list[str]") -> int:
    if sys.version_info < OLDEST_PYTHON:
        needed, found = (".".join(map(str, v[:2])) for v in (OLDEST_PYTHON, sys.version_info))
        sys.exit(f"This course needs Python {needed} or newer, and this is Python {found}.")
    if arguments[:1] == ["test"]:
        set_up("requirements-dev.txt")
        command = [PYTHON, "-m", "pytest", *arguments[1:]]
    else:
        set_up("requirements.txt")
        command = [PYTHON, "-m", "goldenviz", "lab", "notebooks", "--", *arguments]
    child = subprocess.Popen(command, cwd=str(ROOT))
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the child's to answer
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
