"""Read the lessons' cells, and run their code in this process."""

import contextlib
import io
import re
from functools import cache
from pathlib import Path

import nbformat

ROOT = Path(__file__).parent.parent
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def cells(path):
    return nbformat.read(path, 4).cells


def printed(code, names):
    with contextlib.chdir(ROOT / "notebooks"), contextlib.redirect_stdout(io.StringIO()) as out:
        exec(code, names)
    return out.getvalue()


@cache
def names(number):
    """The names that a lesson defines. Its films are not drawn."""
    (path,) = (path for path in LESSONS if path.name.startswith(f"{number:02}"))
    defined = {}
    for cell in cells(path):
        if cell.cell_type == "code" and not cell.source.startswith("gv."):
            printed(cell.source, defined)
    return defined


def solutions(path):
    """Each checked exercise's name, with what its solution states and what its code prints."""
    lesson = cells(path)
    for cell, following in zip(lesson, lesson[1:], strict=False):
        if match := re.fullmatch(r'gv\.exercise\("(\d+)\.(\d)"\)', cell.source):
            stated = re.search(r"</summary>\s+\*\*(.+?)\*\*", following.source)[1]
            code = re.findall(r"```python\n(.*?)```", following.source, re.S)
            computed = [printed(block, dict(names(int(match[1])))).strip() for block in code]
            yield f"{match[1]}.{match[2]}", [stated, *computed]
