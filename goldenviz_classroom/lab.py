"""Give a student their own copy of the lessons, and open it."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

from goldenviz.feedback.exercises import FILE_NAME
from goldenviz.search.files import write_whole
from goldenviz.search.formatting import plural

from . import course
from .folders import prepare_folder


def copy_lessons(folder: Path) -> str:
    """Copy whatever the folder lacks. A file that is there may be a student's work, so it stays."""
    prepare_folder(folder)
    sources = [*course.paths(), *course.data(course.folder()), *course.folder().glob(FILE_NAME)]
    copied = 0
    warnings = []
    for source in sources:
        target = folder / source.relative_to(course.folder())
        if not os.path.lexists(target):
            target.parent.mkdir(exist_ok=True)
            write_whole({target: source.read_bytes()})
            copied += 1
        elif target.is_file() and _is_damaged(target, source):
            warnings.append(
                f"'{target}' is cut off or damaged. For a new copy, rename it and run this again."
            )
    kept = len(sources) - copied
    summary = f"Lessons in '{folder}': {plural(copied, 'file')} copied, {kept} left as found."
    return "\n".join([summary, *warnings])


def _is_damaged(copy: Path, source: Path) -> bool:
    found, whole = copy.read_bytes(), source.read_bytes()
    if copy.suffix != ".ipynb":
        return len(found) < len(whole.rstrip()) and whole.startswith(found)
    try:
        json.loads(found)
    except ValueError:
        return True
    return False


def launch(folder: Path, arguments: list[str]) -> int:
    first = f"--LabApp.default_url=/lab/tree/{course.paths()[0].name}"
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", first, *arguments], cwd=folder)
    # Ctrl+C reaches JupyterLab too, which asks before it stops.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    return server.wait()
