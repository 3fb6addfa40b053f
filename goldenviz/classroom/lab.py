"""Give a student their own copy of the lessons, and open it."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

from ..search.digits import plural
from . import lessons
from .folders import claim


def copy_lessons(folder: Path) -> str:
    """Copy whatever the folder lacks. A file that is there may be a student's work, so it stays."""
    claim(folder)
    sources = [*lessons.paths(), *lessons.data(lessons.folder())]
    targets = {source: folder / source.relative_to(lessons.folder()) for source in sources}
    missing = {source: target for source, target in targets.items() if not os.path.lexists(target)}
    for source, target in missing.items():
        target.parent.mkdir(exist_ok=True)
        shutil.copyfile(source, target)
    kept = len(sources) - len(missing)
    return f"Lessons in '{folder}': {plural(len(missing), 'file')} copied, {kept} left as found."


def launch(folder: Path, arguments: list[str]) -> int:
    first = f"--LabApp.default_url=/lab/tree/{lessons.paths()[0].name}"
    server = subprocess.Popen([sys.executable, "-m", "jupyterlab", first, *arguments], cwd=folder)
    # Ctrl+C reaches JupyterLab too, which asks before it stops.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: server.terminate())
    return server.wait()
