"""Editing and running cells, in an instructor's own live site, and when things go wrong."""

import json
import shutil

import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests.browser import live, views
from tests.commands import goldenviz
from tests.needs import need
from tests.notebooks import code, put, text, write

HALVE = "def halve(x):\n    return x / 2"
CELLS = [
    text("# Week 1\nThe [prices](prices.csv)."),
    code("%matplotlib inline\nimport goldenviz as gv"),
    code("secret = 'the answer is 41'", tags=["notebook-only"]),
    code(HALVE),
    code("print(halve(8))"),
    code("gv.stepper(gv.golden('x^2', -1, halve(8), steps=3))"),
    code("open('prices.csv').read()"),
    code("len(open('key.csv').read())"),
    code("len(secret)"),
    code("from scipy.special import gamma\nsix = gamma(4)\nseven = 7"),
    code("print(six)"),
    code("print(seven)"),
]


@pytest.fixture(scope="module")
def own_site(tmp_path_factory):
    need(shutil.which("npm"), "npm on the PATH")
    home = tmp_path_factory.mktemp("own")
    put(home / "lessons/prices.csv", "3,5")
    put(home / "lessons/key.csv", "the key is 43")
    write(home / "lessons/week.ipynb", *CELLS)
    # The same lesson, after its author has put in one cell and changed another.
    changed = [code("print(halve(10))") if cell is CELLS[4] else cell for cell in CELLS]
    write(home / "lessons/revised.ipynb", changed[0], code("first = 1"), *changed[1:])
    assert goldenviz("site", home / "site", "--lessons", home / "lessons", "--live") == 0
    return home / "site"


@pytest.fixture
def page(open_live_at, own_site):
    return open_live_at(own_site.as_uri(), "week")


def test_each_cell_runs_or_says_what_it_needs(page, own_site):
    needs = [words.split(",")[0] for words in page.locator(".needs-python").all_text_contents()]
    assert [words.removeprefix("This cell ") for words in needs] == [
        "needs Jupyter",
        "uses the file key.csv",
        "needs code that is not published",
        "needs SciPy",
        "needs SciPy",
    ]
    assert live.run(live.cell(page, "print(seven)")) == "7"
    assert live.run(live.cell(page, "open('prices")) == "'3,5'"
    own = live.own_cell(page)
    assert "needs SciPy" in live.run(own, "six + 1")
    assert live.run(own, "import os; os.listdir()") == "['prices.csv']"
    assert "the answer is" not in (own_site / "week.html").read_text()


def test_an_error_points_at_the_students_line(page):
    halve, call = live.cell(page, "def halve"), live.cell(page, "print(halve")
    live.editor(halve).fill("def halve(x):\n    y = 0\n    return x / y")
    assert live.run(call).split("\n\n")[0] == "ZeroDivisionError: division by zero"
    expect(halve.locator(".at-fault")).to_have_text("    return x / y")
    call.get_by_role("button", name="line 3 of another cell").click()
    page.keyboard.press("Backspace")
    page.keyboard.type("4")
    assert live.run(call) == "2.0"

    # The old function's result must not pass for the new code's.
    live.editor(halve).fill("def halve(x)\n    return x / 8")
    assert live.run(call).startswith("NameError")
    expect(live.results(halve)).to_contain_text("SyntaxError: expected ':'")
    expect(live.note(call)).to_contain_text("A cell above did not finish")
    live.run(halve, HALVE)
    expect(live.note(call)).not_to_contain_text("did not finish")
    live.run(live.own_cell(page), "1")  # on the way, the cell that failed has another try
    expect(live.results(call)).to_have_text("4.0")


def test_python_outlives_what_students_try(page):
    own = live.own_cell(page)
    for source, words in {
        "def f(x): return f(x)\nf(1)": "RecursionError",
        "import sys; sys.exit(3)": "SystemExit: 3",
        "input('x?')": "input() can't be used",
        "import pandas": "This page has goldenviz, numpy",
        "gv.golden('x^2', 3, 3)": "SearchError",
        "print('<b>bold</b> é')": "<b>bold</b> é",
        "help(gv.golden)": gv.golden.__doc__.splitlines()[0],
        "gv.stepper(gv.golden('|x - 1000|', 999, 1001, tol=1e-9))._repr_page_()[:4]": "<div",
        "big = []\nwhile True: big.append(bytearray(10**8))": "MemoryError",
        "len(bytearray(10**8))": "100000000",
        "import os; os._exit(1)": "",
        "import numpy as np\nnp.linalg.solve([[2]], [halve(6)])": "array([1.5])",
    }.items():
        assert words in live.run(own, source), source
        if "_exit" in source:
            expect(live.note(own)).to_contain_text("Python broke down")
    page.errors.clear()  # Pyodide logs its own end


def test_a_file_that_a_cell_writes_can_be_downloaded(page, tmp_path):
    own = live.own_cell(page)
    live.run(own, "gv.stepper(gv.golden('x^2', -1, 2)).save('mine.html')")
    with page.expect_download() as download:
        own.get_by_role("link", name="download mine.html").click()
    expected = gv.stepper(gv.golden("x^2", -1, 2)).save(tmp_path / "native.html")
    assert download.value.path().read_bytes() == expected.read_bytes()


def test_a_reset_brings_back_the_code_and_its_picture_and_can_be_undone(page):
    box = live.cell(page, "gv.stepper")
    original = live.editor(box).input_value()
    assert live.run(box, "6 * 7") == "42"
    live.press(box, "Reset")
    expect(live.editor(box)).to_have_value(original)
    assert views.move_every_control(box.locator(".gv-view"))
    live.editor(box).fill("a slip of the hand")
    live.reload(page)
    live.press(box, "Undo reset")
    live.reload(page)
    expect(live.editor(box)).to_have_value("6 * 7")
    expect(live.results(box)).to_be_empty()
    live.press(box, "Reset")
    live.reload(page)
    expect(live.editor(box)).to_have_value(original)
    expect(live.note(box)).to_be_empty()


def test_the_editor_indents_undoes_and_lets_the_keyboard_leave(page):
    own, keys = live.own_cell(page), page.keyboard
    editor = live.editor(own)
    editor.focus()
    keys.press("Tab")  # someone who is passing through is not held up
    expect(own.get_by_role("button", name="Run")).to_be_focused()
    editor.click()
    keys.type("if 1:  # a: b\nx = ':'\ny = 2\n")
    keys.press("Backspace")
    keys.type("z = 3")
    written = "if 1:  # a: b\n    x = ':'\n    y = 2\nz = 3"
    expect(editor).to_have_value(written)
    keys.press("Control+a")
    keys.press("Tab")
    expect(editor).to_have_value("    " + written.replace("\n", "\n    "))
    keys.press("Control+z")
    expect(editor).to_have_value(written)
    assert own.locator(".line").all_text_contents() == written.split("\n")
    keys.press("Escape")
    keys.press("Tab")
    expect(editor).not_to_be_focused()

    # The caret lands beside the coloured letter that is clicked, however far along its line.
    editor.fill("a = 1\n" + "b = 'long' + " * 20 + "None")
    last = own.locator(".line").last.locator(".k")
    last.scroll_into_view_if_needed()
    place = last.bounding_box()
    page.mouse.click(place["x"] + 1, place["y"] + place["height"] / 2)
    assert editor.evaluate("(e) => e.value.slice(e.selectionStart)") == "None"


def test_two_tabs_keep_each_others_edits(browser, own_site):
    context = browser.new_context()
    tabs = [context.new_page(), context.new_page()]
    for tab in tabs:
        tab.goto((own_site / "week.html").as_uri())
        live.wait_until_live(tab)
    live.editor(live.cells(tabs[0]).first).fill("one = 1")
    expect(live.editor(live.cells(tabs[1]).first)).to_have_value("one = 1")
    live.editor(live.own_cell(tabs[1])).fill("two = 2")
    expect(live.editor(live.own_cell(tabs[0]))).to_have_value("two = 2")
    live.reload(tabs[0])
    assert tabs[0].locator(".live-edited .line").all_inner_texts() == ["one = 1", "two = 2"]
    context.close()


def test_edits_outlive_a_new_edition_of_the_lesson(open_live_at, own_site, tmp_path):
    site = shutil.copytree(own_site, tmp_path / "site")
    page = open_live_at(site.as_uri(), "week")
    live.editor(live.cell(page, "def halve")).fill("def halve(x): return x // 2")
    live.editor(live.cell(page, "print(halve")).fill("halve(9)")
    shutil.copy(site / "revised.html", site / "week.html")
    live.reload(page)
    assert live.run(live.cell(page, "print(halve(10))")) == "5"
    expect(page.locator(".live-own").last).to_contain_text("since been changed or removed")
    assert live.run(live.own_cell(page)) == "4"


def keep(page, record):
    page.evaluate("(r) => localStorage[`goldenviz code ${location.pathname}`] = r", record)


@pytest.mark.parametrize("fault", ["a later format", "a full store"])
def test_a_student_is_told_when_their_code_is_not_kept(page, fault):
    later = json.dumps({"version": 2, "cells": {}})
    if fault == "a later format":
        keep(page, later)
    else:
        page.evaluate("Storage.prototype.setItem = () => { throw new Error('full') }; 0")
    own = live.own_cell(page)
    assert live.run(own, "1 + 1") == "2"
    expect(live.note(own)).to_contain_text("This browser won't keep your code")
    kept = page.evaluate("localStorage[`goldenviz code ${location.pathname}`]")
    assert kept == (later if fault == "a later format" else None)


def test_a_missing_or_damaged_file_is_reported_and_can_be_mended(open_live_at, own_site, tmp_path):
    site = shutil.copytree(own_site, tmp_path / "site")
    name = "course-python/pyodide-asm-wasm-2.js"
    (site / name).unlink()
    page = open_live_at(site.as_uri(), "week")
    call = live.cell(page, "print(halve")
    assert live.run(call, "halve(2)") == "4.0"  # the stored result stays
    expect(live.note(call)).to_contain_text(f"{name} did not arrive")
    page.errors.clear()
    shutil.copy(own_site / name, site / name)
    assert live.run(call) == "1.0"

    shutil.copy(site / name.replace("-2", "-3"), site / name)
    live.reload(page)
    live.run(call)
    expect(live.note(call)).to_contain_text("Python could not start")
    page.errors.clear()


def test_an_impatient_second_press_does_not_stop_the_run(page):
    call = live.cell(page, "print(halve")
    live.editor(call).fill("halve(3)")
    call.locator(".live-run").evaluate("(button) => { button.click(); button.click() }")
    live.finish(call)
    expect(live.results(call)).to_have_text("1.5")


def test_stop_works_while_python_is_still_starting(page):
    call = live.cell(page, "print(halve")
    live.start(call, "halve(3)")
    live.stop(page)
    expect(live.note(call)).to_contain_text("Stopped.")
    assert live.run(call) == "1.5"


class NoWorkers(live.Handler):
    def end_headers(self):
        self.send_header("Content-Security-Policy", "worker-src 'self'")
        super().end_headers()


@pytest.mark.parametrize("cause", ["an old browser", "a host's policy"])
def test_where_python_cannot_run_there_is_the_plain_site_and_a_sentence(new_page, live_site, cause):
    page = new_page()
    if cause == "an old browser":
        page.add_init_script("delete window.Worker")
    with live.serving(live_site, live.Handler if cause == "an old browser" else NoWorkers) as root:
        page.goto(f"{root}/06_beat_the_golden_ratio.html")
        expect(page.locator("h1 + p")).to_contain_text("can't run Python in the page")
        expect(page.locator(".gv-still img").first).to_be_visible()
        assert page.locator(".live-editor").count() == 0
        assert views.move_every_control(page.locator(".gv-view").last)
    page.errors[:] = [error for error in page.errors if "Content Security Policy" not in error]
