"""What was written against the release, or stored by it, still works. See README.md here."""

import ast
import os
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import nbformat
import pytest

from goldenviz.classroom import course
from goldenviz.feedback.exercise_keys import find_key

HERE = Path(__file__).parent


def read(name):
    return (HERE / name).read_text("utf-8")


def without_additions(text):
    """Its words. A table's summary now gives f at the answer too, which moves some line breaks."""
    call = r", where (the true )?f = \S+ \(one more call, not counted\)"
    return re.sub(rf"{call}| \(the best probe read \S+\)", "", " ".join(text.split())).split()


def test_a_released_program_prints_what_it_printed(tmp_path):
    result = subprocess.run(
        [sys.executable, HERE / "program.py"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0, result.stderr
    assert without_additions(result.stdout) == read("program.txt").split()


def test_the_program_uses_all_that_the_released_reference_names():
    reference, program = read("reference.txt"), read("program.py")
    nodes = list(ast.walk(ast.parse(program)))
    attributes = {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    keywords = {node.arg for node in nodes if isinstance(node, ast.keyword)}
    keywords |= {node.value for node in nodes if isinstance(node, ast.Constant)}
    members = reference.split("| member |")[1].split("| caution |")[0]

    assert set(re.findall(r"gv\.(\w+)", reference)) <= attributes
    assert set(re.findall(r"`(\w+)[`(]", members)) - {"x_star", "None"} <= attributes
    assert set(re.findall(r"(\w+)=", reference)) <= keywords
    for word in re.findall(r"(?<=`goldenviz )\w+|(?<=\[)--?[a-z-]+", reference):
        assert re.search(rf'goldenviz\(f?"(.* )?{word}[ "]', program), word


def test_released_exercises_keep_their_answers():
    for name, released in tomllib.loads(read("exercises.toml")).items():
        today = find_key(name)
        assert today["answer"] == released["answer"], name
        assert dict(today.get("choices", [])).keys() == dict(released.get("choices", [])).keys()


def text_of(cell):
    texts = [output.get("text") or output.data["text/plain"] for output in cell.outputs]
    # These sizes in lesson 09 are rounding error, as in nbval.cfg.
    return re.sub(r"gradient of \de-(0[3-9]|1\d)", "gradient of SMALL", "\n".join(texts))


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(HERE.glob("lessons/*.ipynb")), ids=lambda path: path.stem)
def test_a_released_lesson_runs_and_says_what_it_said(path):
    stored, fresh = nbformat.read(path, 4), course.execute(path)
    for then, now in zip(stored.cells, fresh.cells, strict=True):
        if then.cell_type == "code":
            assert without_additions(text_of(now)) == text_of(then).split(), then.source
