import json
import re
import subprocess
import sys

import pytest
from bs4 import BeautifulSoup

import goldenviz as gv
from tests.course import ROOT, exercise_keys
from tests.films import data_in

GOOD = """# Week 5
["11.1"]
label = "Width:"
answer = 2.5
within = 0.05
decimals = 1
why = "Half of 5."
wrong = [[5, "That is the whole."]]
hint = "Halve it."
explanation = "A step halves it."

[which]
answer = "yes"
choices = [["yes", "It is."], ["no", "Look again."]]
"""
LINES = GOOD.splitlines()


@pytest.fixture
def keys(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return tmp_path / "exercises.toml"


def answers(name):
    return [
        each["shown"] for each in json.loads(data_in(gv.exercise(name)._repr_page_()))["answers"]
    ]


def test_keys_beside_the_notebook_come_first_and_an_edit_needs_no_restart(keys):
    with pytest.raises(ValueError, match=r"no exercise 'which'.*exercises.toml.*1\.1, 1\.2"):
        gv.exercise("which")
    assert answers("11.1")[0] == 1.75  # the course has an exercise of this name too
    keys.write_text(GOOD)
    assert (answers("11.1"), answers("which"), answers("3.2")[0]) == ([2.5, 5], ["yes", "no"], 16)
    keys.write_text(GOOD.replace("2.5", "2.6") + '["3.2"]\nanswer = 7\n')
    assert (answers("11.1"), answers("3.2")) == ([2.6, 5], [7])


def test_a_notebooks_own_key_beats_a_copy_of_the_courses_but_not_a_changed_one(keys):
    program = "import goldenviz as gv; gv.add_exercises({'0b': {'answer': 5, 'label': 'Brought'}})"
    program += "; print(gv.exercise('0b'))"
    course = (ROOT / "notebooks/exercises.toml").read_text("utf-8")
    for text, label in [(course, "Brought"), (course.replace("Evaluations:", "Mine"), "Mine")]:
        keys.write_text(text, "utf-8")
        assert subprocess.check_output([sys.executable, "-c", program], text=True).startswith(label)


def test_a_file_from_notepad_is_read(keys):
    keys.write_bytes(GOOD.replace("Width", "φ").replace("\n", "\r\n").encode("utf-8-sig"))
    assert repr(gv.exercise("11.1")) == "φ: ____"


def test_every_key_of_the_course_is_sound(keys):
    for name, key in exercise_keys().items():
        assert key["answer"] in answers(name) if "answer" in key else answers(name) == []


def slips():
    """Each field of GOOD, with a value of each wrong kind, a misspelt name, or broken syntax."""
    for number, line in enumerate(LINES, 1):
        if " = " in line:
            field = line.split(" = ")[0]
            for bad in ("true", "nan", "[1]", '[["a"]]', "{}", "2026-01-01", '"open', "1,5", ""):
                yield number, f"{field} = {bad}"
            yield number, line.replace(field, field + "s", 1)
    yield from [(4, 'answer = "2.5"'), (5, "within = -1"), (6, "decimals = 1.5")]
    yield from [(8, 'wrong = [[2.52, "No."]]'), (8, 'wrong = [["5", "No."]]')]
    yield from [(13, 'answer = "Yes"'), (14, 'choices = [["yes", ""], ["yes", ""]]')]
    yield from [(2, "[11.1]"), (3, 'label = "café"'), (7, r'why = "\phi"')]
    yield 10, 'explanation = " "'
    yield from [(14, 'choices = [["yes", "", "no"], ["no", ""]]'), (8, 'wrong = [[5, "", "6"]]')]
    yield from [(14, 'choices = [["yes", "", 1]]'), (14, 'choices = [["yes", "", "a", "b"]]')]


@pytest.mark.parametrize(("number", "line"), list(slips()))
def test_a_bad_key_names_its_line(keys, number, line):
    keys.write_bytes("\n".join([*LINES[: number - 1], line, *LINES[number:]]).encode("latin-1"))
    with pytest.raises(ValueError, match=re.escape(str(keys)) + rf".*line {number}\b"):
        gv.exercise("11.1" if number < 12 else "which")


def test_one_bad_key_leaves_the_others_working(keys):
    keys.write_text(GOOD.replace("answer = 2.5\n", ""))
    with pytest.raises(ValueError, match="line 2, exercise '11.1': it has no answer"):
        gv.exercise("11.1")
    assert answers("which") == ["yes", "no"]


def test_a_still_folds_the_answer_away_and_the_text_has_none_of_it(keys):
    keys.write_text(
        GOOD + 'explanation = """a < b,\nso yes.\n\nTruly."""\n[own]\nexplanation = "So."'
    )
    for name, told in [("which", "Answer: yes|a < b, so yes.|Truly."), ("own", "So.")]:
        shown = gv.exercise(name)._repr_mimebundle_()
        still = BeautifulSoup(shown["text/html"], "html.parser")
        assert still.details.extract().get_text("|") == f"Show the answer|{told}"
        assert told.split("|")[-1] not in still.get_text() + shown["text/plain"]


def test_the_tally_has_each_question_once_in_the_order_of_asking():
    program = "import goldenviz as gv; print(gv.tally())\n"
    program += "for name in ('3.2', '1.1', '3.2'): gv.exercise(name)\nprint(gv.tally())"
    before, after = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    assert "No question has been run" in before
    assert re.findall(r"\d\.\d", after) == ["3.2", "1.1"]
