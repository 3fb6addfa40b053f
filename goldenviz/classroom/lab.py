"""Give a student their own copy of the lessons, and open it."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from ..search.digits import plural
from ..search.files import write_whole
from . import course
from .folders import prepare_folder


def copy_lessons(folder: Path) -> str:
    """Copy whatever the folder lacks. A file that is there may be a student's work, so it stays."""
    prepare_folder(folder)
    sources = [*course.paths(), *course.data(course.folder())]
    copied = 0
    for source in sources:
        target = folder / source.relative_to(course.folder())
        if not os.path.lexists(target):
            target.parent.mkdir(exist_ok=True)
            write_whole({target: source.read_bytes()})
            copied += 1
    kept = len(sources) - copied
    return f"Lessons in '{folder}': {plural(copied, 'file')} copied, {kept} left as found."


def launch(folder: Path, arguments: list[str]) -> int:
    first = f"--LabApp.default_url=/lab/tree/{course.paths()[0].name}"
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", first, *arguments], cwd=folder)
    # Ctrl+C reaches JupyterLab too, which asks before it stops.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    return server.wait()
