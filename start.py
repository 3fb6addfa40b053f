"""python start.py opens the course, and python start.py test runs its tests.

Both set up .venv first, if need be. Further arguments go to JupyterLab or to pytest.
After test, --slow runs what CI does, and --all runs every test.
"""

import hashlib
import os
import re
import signal
import subprocess
import sys
from pathlib import Path

OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON = (3, 15)  # a newer one is tried too, but the pinned packages may not be built for it
ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = str(VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))
# Building these from source needs compilers, and fails slowly with a message that hides the cause.
READY_BUILT = "matplotlib,numpy,pillow,scipy"
# conftest.py puts the tests into groups, and the groups in order.
ON_EVERY_CORE = ["-n", "auto", "--maxprocesses=4", "--dist=loadgroup", "--no-loadscope-reorder"]

# What a failed command may print, and what that means. The first that matches is the cause.
CAUSES = [
    (r"No space left on device|Disk quota exceeded", "The disk is full. Free about 1 GB."),
    (
        r"Permission denied|Read-only file system|Access is denied",
        "A file could not be written. Copy the course to a folder of your own.",
    ),
    (
        r"ensurepip is not",
        "This Python lacks its venv module. On Debian or Ubuntu, install python3-venv.",
    ),
    (
        r"satisfies the requirement (?P<package>[^\s;]+).*\(from versions: \d",
        "pip found other versions of that package, but no {package} built for this Python and "
        f"this computer. The course is tested on Python 3.{OLDEST_PYTHON[1]} to "
        f"3.{NEWEST_PYTHON[1]}. To use another Python, delete .venv first.",
    ),
    (
        r"ResolutionImpossible",
        "The versions named above conflict. Undo any change to the requirements files, "
        "or to pip's constraints.",
    ),
    (
        r"CERTIFICATE_VERIFY_FAILED",
        "pip does not trust the server's certificate. If your network inspects its traffic, "
        "set PIP_CERT to its certificate file.",
    ),
    (
        r"connection broken by|ConnectionError|ProxyError|timed out",
        "pip could not reach its package index. Check your connection, and any proxy.",
    ),
]


def explain_failure(output: str) -> str:
    """Find the cause of a failure in what the command printed."""
    for pattern, meaning in CAUSES:
        match = re.search(pattern, output)
        if match:
            return meaning.format(**match.groupdict())
    return "The cause is not one that this script knows. The lines above should name it."


def attempt(command: "list[str]", failure: str) -> None:
    """Run a command. If it fails, show what it printed, and exit with the cause."""
    result = subprocess.run(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace"
    )
    if result.returncode != 0:
        sys.exit(f"{result.stdout}\n{failure} {explain_failure(result.stdout)}")


def fingerprint(requirements: str) -> str:
    """Hash the course's folder and what it needs, so that a change to either is noticed."""
    digest = hashlib.sha256(bytes(ROOT))
    for name in ("pyproject.toml", "requirements.txt", requirements):
        digest.update((ROOT / name).read_bytes())
    return digest.hexdigest()


def set_up(requirements: str) -> None:
    """Install, unless the last install was of these same files, in this same place."""
    python = Path(PYTHON)
    if python.is_symlink() and not python.exists():
        sys.exit("The Python that made .venv has moved or gone. Delete .venv, and run this again.")
    stamp = VENV / f"{requirements}.installed"
    if python.exists() and stamp.exists() and stamp.read_text() == fingerprint(requirements):
        return

    print("Setting up .venv. The first time, this takes a few minutes.", flush=True)
    has_pip = any(python.parent.glob("pip*"))
    if not python.exists() or not has_pip:
        attempt([sys.executable, "-m", "venv", str(VENV)], "Could not make .venv.")
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    packages = ["--only-binary", READY_BUILT, "-r", requirements, "-e", "."]
    attempt(pip + packages, "The install failed.")
    stamp.write_text(fingerprint(requirements))


def main(arguments: "list[str]") -> int:
    """Set up .venv, and run JupyterLab or the tests in it. Return their exit status."""
    if sys.version_info < OLDEST_PYTHON:
        found = f"Python {sys.version_info[0]}.{sys.version_info[1]}"
        sys.exit(f"This course needs Python 3.{OLDEST_PYTHON[1]} or newer, and this is {found}.")
    if arguments[:1] == ["test"]:
        set_up("requirements-dev.txt")
        command = [PYTHON, "-m", "pytest", *ON_EVERY_CORE, *arguments[1:]]
    else:
        set_up("requirements.txt")
        command = [PYTHON, "-m", "goldenviz", "lab", "notebooks", "--", *arguments]
    child = subprocess.Popen(command, cwd=str(ROOT))
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the child's to answer
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    return child.wait()


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
