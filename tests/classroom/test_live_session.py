"""The live site's worker, run here in an ordinary Python. IPython says what a cell should show."""

import contextlib
import io
import itertools
import json
import random
import sys

import pytest
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from goldenviz_classroom.live.session import MAX_CHARACTERS, MAX_LINES, Session

STATEMENTS = [
    "x = x + 1",
    "x",
    "x;",
    "'é'; x",
    "'é' * x  # a comment;",
    "'é' * x ;",
    "print(x, end='!')",
    "None",
    "(x,\n x)",
    "if x:\n    x",
    "def f():\n    '''Words.'''\n    return x",
    "f.__doc__",
    "# a comment",
    "",
    "__name__",
]


class Page:
    def __init__(self):
        self.messages = []
        self.session = Session(lambda text: self.messages.append(json.loads(text)))

    def ask(self, **request):
        self.messages = []
        self.session.handle(json.dumps(request))
        return self.messages

    def run(self, source, cell="a", quiet=False, lacking=None):
        return self.ask(kind="run", cell=cell, source=source, quiet=quiet, lacking=lacking or {})

    def printed(self, source, cell):
        return "".join(each["text"] for each in self.run(source, cell) if each["kind"] == "text")


@pytest.fixture
def page(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("builtins.display", None, raising=False)  # each run sets it
    return Page()


def test_a_cell_shows_what_ipython_would(page, monkeypatch):
    monkeypatch.setattr(InteractiveShell, "init_sys_modules", lambda self: None)
    shell = InteractiveShell(config=Config({"HistoryManager": {"enabled": False}}))
    shell.displayhook.write_output_prompt = lambda: None
    pairs = itertools.product(STATEMENTS, repeat=2)
    for source in ["x = 1\ndef f(): pass", *("\n".join(pair) for pair in pairs)]:
        with contextlib.redirect_stdout(io.StringIO()) as expected:
            shell.run_cell(source, store_history=True).raise_error()
        assert page.printed(source, cell=source) == expected.getvalue(), source


@pytest.mark.parametrize("seed", range(20))
def test_an_error_names_the_lines_that_led_to_it_in_the_code_that_ran(page, seed):
    dice = random.Random(seed)
    body = dice.choice(["1 / 0", "undefined", "gv.golden('x', 1, 1)", "json.loads('{')"])
    page.run("import json, goldenviz as gv")
    expected = []
    for depth in range(dice.randint(1, 4)):
        blanks = dice.randint(0, 5)
        page.run("\n" * blanks + f"def f{depth}():\n    {body}", cell=str(depth))
        page.run(f"f{depth}  # the cell has since been changed", cell=str(depth))
        expected.insert(0, (str(depth), blanks + 2, f"    {body}", f"f{depth}"))
        body = f"f{depth}()"
    (error,) = page.run(f"y = 1\n{body}", cell="last", quiet=seed % 2 == 0)
    places = [tuple(place.values()) for place in error["places"]]
    assert places == [("last", 2, body, ""), *expected]
    assert "/" not in error["text"] and "goldenviz.errors" not in error["text"]


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ("x = 1\nif x\n    pass", 2, "SyntaxError: expected ':'"),
        ("def f():\nreturn 1", 2, "IndentationError"),
        ("x = 1\nreturn x", 2, "'return' outside function"),
        ("x = (1,\n2", 1, "never closed"),
        ("x = 1\nx = 2 − 1", 2, "invalid character '−'"),
        ("def f():\n    f()\nf()", 2, "RecursionError"),
        ("x = 1\nraise KeyboardInterrupt", 2, "KeyboardInterrupt"),
    ],
)
def test_a_slip_is_reported_at_its_line(page, source, line, words):
    (error,) = page.run(source)
    assert words in error["text"]
    assert error["places"][-1]["line"] == line and len(error["places"]) <= 2


@pytest.mark.parametrize("text", ["'a'", "'a' * 999", "'a' * 10**6", "'a\\n' * 10**4"])
@pytest.mark.parametrize("end", ["\\n", ""])
def test_printing_is_cut_off_and_the_cell_goes_on(page, text, end):
    source = f"t = {text}\nfor i in range(60000): print(t, end='{end}')\ni"
    *printed, notice, result = page.run(source)
    whole = "".join(each["text"] for each in printed)
    assert len(whole) == MAX_CHARACTERS or whole.count("\n") == MAX_LINES
    assert "cut off" in notice["text"]
    assert result == {"kind": "text", "text": "59999\n"}


@pytest.mark.parametrize(
    ("now", "left"),
    [
        ("def g(): pass", "alias g x"),
        ("def f(:", "alias x"),
        ("f()", "alias f x"),
        ("1 / 0\ndef f(): f()", "alias x"),
    ],
)
def test_a_cells_old_function_goes_unless_the_cell_still_calls_it(page, now, left):
    page.run("def f(): pass\nx = 1")
    page.run("alias = f", cell="b")
    page.run(now)
    assert page.printed("print(*[n for n in dir() if n[0] != '_'])", cell="c") == f"{left}\n"


def test_a_quiet_run_makes_variables_and_forms_and_shows_nothing(page):
    assert page.run("import goldenviz as gv\nprint(1)\ngv.opponent(3)", quiet=True) == []
    parts = page.ask(kind="event", cell="a", form=0, event={"kind": "click", "x": 40})
    assert [part["name"] for part in parts] == ["picture", "reply"]
    assert json.loads(parts[1]["content"])["state"] == [40]


def test_only_files_that_a_run_wrote_are_offered(page):
    page.run("from pathlib import Path")
    for text, content in (("1", "MQ=="), ("1,2", "MSwy")):
        offered = page.run(f"Path('a.csv').write_text('{text}');")
        assert offered == [{"kind": "file", "name": "a.csv", "content": content}]
    assert page.run("Path('a.csv').read_text();") == []


def test_displays_and_files_are_cut_off_and_the_last_value_is_still_shown(page):
    *shown, notice, last = page.run("for i in range(99): display(i)\n'end'")
    assert [each["text"] for each in shown] == [f"{i}\n" for i in range(50)]
    assert "cut off" in notice["text"] and last["text"] == "'end'\n"
    *files, notice = page.run("for i in range(99): open(str(i), 'w').close()")
    assert [each["kind"] for each in files] == ["file"] * 50 and "cut off" in notice["text"]


def test_a_film_needs_matplotlib_even_before_numpy_is_loaded(page, monkeypatch):
    monkeypatch.delitem(sys.modules, "goldenviz.drawing.plots", raising=False)
    monkeypatch.setitem(sys.modules, "numpy", None)
    lack = page.run("import goldenviz as gv\ngv.film(lambda ax, value: None, [1])")
    assert lack == [{"kind": "lack", "needs": "matplotlib"}]
