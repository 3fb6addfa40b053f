"""The course as a whole: its notebooks' form, its solutions, and that its checks can fail."""

import re
import shutil
import subprocess
import sys
import tomllib
from itertools import pairwise, takewhile

import pytest

import goldenviz as gv
from tests.course import (
    FIRST,
    LECTURE,
    LESSONS,
    OURS,
    PLAYGROUND,
    ROOT,
    WITH_EXERCISES,
    cells,
    choices,
    exercise_keys,
    exercises,
    lesson,
    prose,
    solutions,
)

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)


@each_lesson
def test_a_notebook_is_stored_executed_with_stills(path):
    assert "vnd.jupyter.widget" not in path.read_text("utf-8")
    assert "<img src=" in path.read_text("utf-8") or path not in OURS
    counts = [cell.execution_count for cell in cells(path) if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))


@pytest.mark.parametrize(
    "path", [*LESSONS, ROOT / "README.md", *ROOT.glob("docs/*.md")], ids=lambda p: p.stem
)
def test_no_link_is_dead(path):
    links = re.findall(r"\]\((?!https?:|#)([\w./-]+)[#)]", path.read_text("utf-8"))
    assert not [link for link in links if not (path.parent / link).exists()]


def test_every_key_is_used_by_a_lesson_and_the_course_has_its_exercises():
    used = {name for path in LESSONS for name, _ in exercises(path)}
    # Students' copies of the released lessons still ask for these.
    released = tomllib.loads((ROOT / "tests/released/exercises.toml").read_text("utf-8"))
    assert used | released.keys() == exercise_keys().keys()
    assert all(len(dict(solutions(lesson(name)))) >= 2 for name in WITH_EXERCISES)


@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_a_page_says_once_to_run_all_and_says_it_first(path):
    opening = takewhile(lambda cell: cell.cell_type == "markdown", cells(path))
    assert any("Run All" in cell.source for cell in opening)
    assert path.read_text("utf-8").count("Run All") == 1
    assert not any("★" in cell.source for cell in cells(path))


def test_lesson_0_is_short_and_has_the_whole_method():
    # A formula counts as one word for each of its symbols that has a space beside it.
    assert len(prose(FIRST).split()) <= 1500
    assert {"0a", "0b"} <= dict(exercises(FIRST)).keys() and len(exercises(FIRST)) in (4, 5)
    code = " ".join(cell.source for cell in cells(FIRST) if cell.cell_type == "code")
    assert {"fog_game", "derivation", "stepper", "explore", "race"} <= set(re.findall(r"\w+", code))


@pytest.mark.parametrize("path", OURS[1:5], ids=lambda path: path.stem)
def test_the_asides_come_after_the_recap(path):
    headings = re.findall(r"(?m)^## (.*)", prose(path))
    assert headings[-4:] == ["Recap", "Exercises", "Going deeper", "Your tally"]


GAME_WORDS = re.compile(
    r"\b(fog|valleys?|hills?|readings?|heights?|lowest point|bottom|bills?|price|pa(ys?|id)|cuts?"
    r"|lanes?|clock|ruled? out|steps?(?! through|=|\)))\b",
    re.IGNORECASE,
)


@pytest.mark.parametrize("path", [*OURS[:5], LECTURE, PLAYGROUND], ids=lambda path: path.stem)
def test_the_games_words_stay_in_the_game(path):
    """Later lessons have instruments with readings, and line searches with steps."""
    sources = [cell.source for cell in cells(path)]
    start = sources.index("gv.fog_game()") + 2 if "gv.fog_game()" in sources else 0
    said = [cell.source for cell in cells(path)[start:] if cell.cell_type == "markdown"]
    for cell in cells(path)[start:]:
        said += [output.get("data", {}).get("text/plain", "") for output in cell.get("outputs", [])]
    for name, _ in exercises(path):
        key = exercise_keys()[name]
        said.append(str({**key, "choices": [choice[:2] for choice in key.get("choices", [])]}))
    assert [found[0] for found in GAME_WORDS.finditer(" ".join(said))] == []


@pytest.mark.parametrize("path", [FIRST, *map(lesson, WITH_EXERCISES)], ids=lambda path: path.stem)
def test_each_question_has_its_box_and_the_tally_comes_after_them_all(path):
    sources = [cell.source for cell in cells(path)]
    for source, following in pairwise(sources):
        for name in re.findall(r"\*\*Question (\w+)\.", source):
            assert following == f'gv.exercise("{name}")'
            assert "explanation" in exercise_keys()[name]
    boxes = [index for index, source in enumerate(sources) if source.startswith("gv.exercise")]
    assert boxes[-1] < sources.index("gv.tally()")


@pytest.mark.parametrize(
    "path", [path for path in LESSONS if exercises(path)], ids=lambda path: path.stem
)
def test_every_solution_is_right_by_its_key(path):
    found = dict(solutions(path))
    for name, answers in found.items():
        key = exercise_keys()[name]
        if "choices" in key:
            assert answers == [key["answer"]] and key["answer"] in choices(key)
            continue
        within = key.get("within", 0)
        assert len(answers) == 2 or path not in OURS, name  # it is stated, and computed
        rounded = round(key["answer"], key.get("decimals", 15))
        for answer in map(float, answers):
            assert abs(answer - key["answer"]) <= within or answer == rounded, name
        assert all(abs(wrong - key["answer"]) > 2 * within for wrong, _ in key.get("wrong", []))


def test_the_loop_that_lesson_5_folds_away_passes_the_checker():
    (stuck,) = (
        cell.source
        for cell in cells(lesson("05_write_your_own"))
        if cell.source.startswith("## Stuck")
    )
    defined = {}
    exec(re.search(r"```python\n(.*?)```", stuck, re.S)[1], defined)
    assert gv.check(defined["my_search"]).passed


@pytest.mark.slow
def test_nbval_fails_when_the_ratio_changes(tmp_path):
    shutil.copytree(ROOT / "goldenviz", tmp_path / "goldenviz")
    shutil.copy(FIRST, tmp_path)
    shutil.copy(FIRST.with_name("exercises.toml"), tmp_path)
    options = ["--nbval", "--nbval-current-env", "--nbval-sanitize-with", ROOT / "tests/nbval.cfg"]

    def nbval():  # the kernel starts in the notebook's folder, so it imports the copy
        return subprocess.run(
            [sys.executable, "-m", "pytest", *options, FIRST.name],
            cwd=tmp_path,
            capture_output=True,
            text=True,
        )

    assert nbval().returncode == 0
    source = tmp_path / "goldenviz/methods.py"
    source.write_text(source.read_text("utf-8").replace("(math.sqrt(5) - 1) / 2", "0.62"), "utf-8")
    assert "Cell outputs differ" in nbval().stdout
