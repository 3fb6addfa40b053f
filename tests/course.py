"""Read the lessons' cells, and run their code in this process."""

import contextlib
import io
import re
import tomllib
from functools import cache
from itertools import pairwise
from pathlib import Path

import nbformat

ROOT = Path(__file__).parent.parent
LESSONS = sorted((ROOT / "notebooks").glob("*.ipynb"))


def lesson(name):
    return ROOT / "notebooks" / f"{name}.ipynb"


# An instructor may add lessons. So a test takes one of ours by its name, never by its place,
# and asks only of ours that they have pictures, slides and exercises.
WITH_EXERCISES = [
    "01_unimodality",
    "02_golden_ratio",
    "03_probe_reuse",
    "04_golden_vs_trisection",
    "05_write_your_own",
    "06_beat_the_golden_ratio",
    "07_when_to_stop",
    "08_when_it_fails",
    "09_line_search",
    "10_applications",
    "11_beyond_golden",
]
FIRST, LECTURE, PLAYGROUND = lesson("00_start_here"), lesson("lecture"), lesson("playground")
OURS = [FIRST, *map(lesson, WITH_EXERCISES), LECTURE, PLAYGROUND]


@cache
def exercise_keys():
    """The course's keys, and those of any lessons that an instructor has added."""
    return tomllib.loads((ROOT / "notebooks/exercises.toml").read_text("utf-8-sig"))


def answer(name):
    return exercise_keys()[name]["answer"]


def choices(key):
    return [choice[0] for choice in key["choices"]]


def cells(path):
    return nbformat.read(path, 4).cells


def prose(path):
    return "\n\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")


def is_note(cell):
    return cell.metadata.get("slideshow", {}).get("slide_type") == "notes"


def published_cells(path):
    """Those of one of our lessons that belong on the site."""
    shown = (cell for cell in cells(path) if "notebook-only" not in cell.metadata.get("tags", []))
    return [cell for cell in shown if not is_note(cell)]


def printed(code, names):
    with contextlib.chdir(ROOT / "notebooks"), contextlib.redirect_stdout(io.StringIO()) as out:
        exec(code, names)
    return out.getvalue()


def names(number):
    """The names that one of our lessons defines."""
    return defined_by(OURS[number])


@cache
def defined_by(path):
    """The names that a lesson defines. Its films are not drawn."""
    defined = {}
    for cell in cells(path):
        if cell.cell_type == "code" and not cell.source.startswith("gv."):
            without_magics = re.sub(r"^[%!].*", "", cell.source, flags=re.MULTILINE)
            printed(without_magics, defined)
    return defined


def exercises(path):
    """Each checked exercise's name, with the text of the cell that follows it."""
    found = []
    for cell, following in pairwise([*cells(path), nbformat.v4.new_markdown_cell()]):
        if match := re.fullmatch(r"""gv\.exercise\(["'](.+)["']\)\s*""", cell.source):
            found.append((match[1], following.source))
    return found


def solutions(path):
    """Each exercise that has a folded solution, with what that states and what its code prints."""
    keys = exercise_keys()
    for name, solution in exercises(path):
        if "explanation" in keys[name]:  # its box gives the answer
            continue
        stated = re.search(r"</summary>\s+\*\*(.+?)\*\*", solution)
        assert stated, f"Follow exercise {name} with a folded solution that starts in bold."
        code = re.findall(r"```python\n(.*?)```", solution, re.S)
        computed = [printed(block, dict(defined_by(path))).strip() for block in code]
        yield name, [stated[1], *computed]
