"""A student brings a textbook and a homework table to the playground."""

import re

from playwright.sync_api import expect

import goldenviz as gv
from tests import sites
from tests.browser import lab, live, views
from tests.cases import HOSTILE

TALL = {"viewport": {"width": 1200, "height": 2400}}
CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}
HILL = "2 sin x - x^2/10"
RIGHT = """i\txl\tx2\tx1\txu\tf(x2)\tf(x1)
1\t0.0000\t1.5279\t2.4721\t4.0000\t1.7647\t0.6300
2\t0.0000\t0.9443\t1.5279\t2.4721\t1.5310\t1.7647
3\t0.9443\t1.5279\t1.8885\t2.4721\t1.7647\t1.5432
4\t0.9443\t1.3050\t1.5279\t1.8885\t1.7595\t1.7647
"""
WRONG = RIGHT.replace("1.5432", "1.4532")
OURS = "iteration a c d b f(c) f(d)"
CHAPRAS = "iteration xl x2 x1 xu f(x2) f(x1)"
FIRST_ROW = "1 0 1.5279 2.4721 4 -1.7647 -0.6300"
CHANGED = "Changed since the last check"
CELLS = """jupyterapp.shell.currentWidget.content.model.toJSON().cells
    .map((cell) => [cell.cell_type, cell.source, cell.execution_count])"""


class Box:
    """The playground's box for a table."""

    def __init__(self, page):
        self.page = page
        self.whole = page.locator(".gv-own")
        self.text = page.get_by_label("Paste your table")
        self.button = self.whole.get_by_role("button", name="Check", exact=True)
        self.result = self.whole.get_by_role("status")
        self.verdict = page.locator(".gv-verdict")
        self.view = self.whole.locator(".gv-view")

    def paste(self, text):
        self.page.evaluate("(text) => navigator.clipboard.writeText(text)", text)
        self.text.press("Control+a")
        self.text.press("Control+v")

    def expect_text(self, text):
        """The box holds this, however it is spaced."""
        words = map(re.escape, text.split())
        expect(self.text).to_have_value(re.compile(r"^\s*" + r"\s+".join(words) + r"\s*$"))

    def expect(self, outcome):
        expect(self.verdict).to_be_visible()
        expect(self.verdict).to_have_attribute("data-outcome", outcome)
        assert (CHANGED in self.result.inner_text()) == (outcome == "old")


def with_wrong_table(page):
    """Enters the homework's problem, and has the wrong table checked."""
    page.get_by_label("f(x) =").fill(HILL)
    page.get_by_label("Find the").select_option("maximum")
    box = Box(page)
    box.paste(WRONG)
    box.button.click()
    box.expect("wrong")
    return box


def test_chapras_example_in_his_notation_and_his_eight_steps(open_live):
    page = live.with_python(open_live("playground", **TALL))
    page.get_by_label("tol", exact=True).fill("0.5")  # this alone would stop at 5 iterations
    stepper, race = page.locator(".gv-view").all()
    table, tol = page.locator(".gv-table"), page.get_by_label("tol", exact=True)
    views.type_in(page, "or iterations", "8.5")
    expect(page.locator(".gv-reply")).to_contain_text("steps must be a whole number")
    page.get_by_label("f(x) =").fill(HILL)
    views.type_in(page, "or iterations", "8")
    page.get_by_label("Find the").select_option("maximum")
    page.get_by_label("using").select_option(label="xₗ, x₂, x₁, xᵤ (Chapra)")

    expect(table).to_contain_text("best probe 1.4427")
    expect(table.locator("tbody tr")).to_have_count(8)
    assert {"xl", "x2", "x1", "xu", "ea (%)"} <= set(table.locator("th").all_inner_texts())
    expect(tol).to_have_css("text-decoration-line", "line-through")
    stepper.locator(".gv-picture").press("ArrowRight")
    expect(stepper.locator(".gv-caption")).to_contain_text("x₁")
    expect(stepper.locator(".gv-picture")).to_contain_text("x2")
    race.locator(".gv-picture").press("End")
    expect(race.locator(".gv-caption")).to_contain_text("width 0.085")  # 4 × 0.618⁸

    views.type_in(page, "or iterations", "")
    expect(table.locator("tbody tr")).to_have_count(5)
    expect(tol).to_have_css("text-decoration-line", "none")


def test_a_table_is_typed_under_headings_that_follow_the_notation(open_live):
    page = open_live("playground", viewport={"width": 390, "height": 720}, **CLIPBOARD)
    box, notation = Box(page), page.get_by_label("using")
    box.expect_text(OURS)
    assert box.text.bounding_box()["y"] < page.locator(".gv-picture").first.bounding_box()["y"]
    box.button.click()
    expect(box.text).to_be_focused()
    expect(box.verdict).to_be_hidden()
    assert not live.has_loaded(page, "")

    notation.select_option("chapra")
    box.expect_text(CHAPRAS)
    assert box.text.evaluate("(box) => box.scrollWidth <= box.clientWidth")
    live.settle(page.locator(".gv-form"))
    assert "f(x2)" not in page.evaluate("JSON.stringify(localStorage)")

    box.text.press_sequentially(FIRST_ROW)
    for name in ("bazaraa", "x1x2", "chapra", "ours"):
        notation.select_option(name)
        box.button.click()
        box.expect("right")
    notation.select_option("chapra")
    live.settle(page.locator(".gv-form"))
    live.reload(page)
    box.expect_text(f"{CHAPRAS} {FIRST_ROW}")

    own = f"k a c d b f(c) f(d)\n{FIRST_ROW}"
    box.text.fill(own)
    notation.select_option("bazaraa")
    expect(box.text).to_have_value(own)

    for pasted, expected in ((own, own), (FIRST_ROW, f"{OURS} {FIRST_ROW}")):
        notation.select_option("ours")
        box.text.fill("")
        box.button.click()  # which brings the headings back
        page.evaluate("(text) => navigator.clipboard.writeText(text)", pasted)
        page.keyboard.press("Control+v")
        box.expect_text(expected)


def test_a_wrong_table_is_mended_and_is_there_tomorrow(notebook, server, new_page):
    page = notebook("gv.playground()", **TALL, **CLIPBOARD)
    Box(page).expect_text(OURS)
    page.get_by_label("using").select_option("chapra")
    Box(page).expect_text(CHAPRAS)
    box = with_wrong_table(page)
    expect(box.text).to_have_value(WRONG)
    expect(box.verdict).to_contain_text("row 3", ignore_case=True)
    expect(box.verdict).to_contain_text("1.543")
    expect(box.result).to_contain_text("f(x) = 2*sin(x) - x^2/10")
    assert views.move_every_control(box.view) == 1

    place = WRONG.index("1.4532")
    box.text.evaluate("(box, at) => box.setSelectionRange(at, at + 6)", place)
    box.text.press_sequentially("1.5432")
    box.expect("old")
    expect(box.verdict).to_contain_text("1.543")  # it can still be read while mending
    box.button.click()
    box.expect("right")

    lab.run_all(page)
    box.expect("right")
    name = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    server.save(page)
    page.goto("about:blank")
    server.end_kernels()

    box = Box(new_page(**TALL))  # another browser, with no cell run
    server.open(box.page, name)
    box.expect("right")
    expect(box.text).to_have_value(RIGHT)
    expect(box.button).to_be_disabled()
    views.changes(box.view, lambda: box.view.locator(".gv-picture").press("End"))
    lab.run_all(box.page)
    expect(box.button).to_be_enabled()
    box.expect("right")
    expect(box.text).to_have_value(RIGHT)


def test_a_verdict_is_marked_as_old_once_what_it_judged_has_changed(open_live):
    page = live.with_python(open_live("playground", **TALL, **CLIPBOARD))
    box = with_wrong_table(page)
    views.type_in(page, "tol", "0.1")
    expect(page.locator(".gv-table")).to_contain_text("tol = 0.1")
    box.expect("wrong")
    for goal, outcome in (("minimum", "old"), ("maximum", "wrong")):
        page.get_by_label("Find the").select_option(goal)
        box.expect(outcome)
    page.get_by_label("f(x) =").fill("-(x - 1.5)^2")  # with no Enter
    box.expect("old")
    box.button.click()
    expect(box.result).to_contain_text("f(x) = -(x - 1.5)^2")
    expect(page.locator(".gv-reply")).to_contain_text("-(x - 1.5)^2")

    page.get_by_role("button", name="Start again").click()
    for look_again in (lambda: None, lambda: live.reload(page)):
        look_again()
        expect(page.locator(".gv-reply")).to_contain_text("x^2/10 - 2*sin(x)")
        box.expect("old")
        expect(box.text).to_have_value(WRONG)


def test_a_bad_table_gets_its_reason_and_nothing_is_lost(notebook, server):
    page = notebook("gv.playground()", "gv.exercise('3.2')", **TALL, **CLIPBOARD)
    box = with_wrong_table(page)
    pictures = page.locator(".gv-picture")
    before = pictures.evaluate_all("(all) => all.map((one) => one.innerHTML)")
    box.paste(HOSTILE)
    box.button.click()
    box.expect("unread")
    expect(box.text).to_have_value(HOSTILE)
    expect(box.view).to_be_hidden()  # it was of another table
    assert pictures.evaluate_all("(all) => all.map((one) => one.innerHTML)") == before

    for bad in (WRONG.replace("1.4532", HOSTILE), WRONG.replace("xl", HOSTILE)):
        box.paste(bad)
        box.expect("old")
        box.button.click()
        expect(box.result).not_to_contain_text(CHANGED)
        expect(box.whole.locator("b, img")).to_have_count(0)

    box.paste(RIGHT)  # and never checked
    box.paste(RIGHT * 300)
    expect(box.result).to_contain_text("too long")
    expect(box.text).to_have_value(RIGHT * 300)
    name = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    page.goto("about:blank")  # with no save
    server.end_kernels()
    server.open(page, name)
    lab.run_all(page)
    expect(box.text).to_have_value(RIGHT)
    expect(box.result).to_have_text("")

    views.answer(page.locator(".gv-exercise"), "16")
    page.get_by_role("button", name="Start afresh").click()
    page.get_by_role("button", name="Forget all in this lesson").click()
    box.expect_text(OURS)
    lab.run_all(page)
    box.expect_text(OURS)


def test_the_box_works_by_keyboard_and_no_key_reaches_the_notebook(notebook):
    page = notebook(f"gv.playground('-({HILL})')", "1", **TALL, **CLIPBOARD)
    page.locator(".jp-CodeCell .cm-content").nth(1).click()
    page.keyboard.type("  ")  # an edit of the cell's code, for a stray undo to take back
    before, box = page.evaluate(CELLS), Box(page)
    page.get_by_role("button", name="Start again").focus()
    page.keyboard.press("Tab")
    expect(box.text).to_be_focused()
    page.keyboard.press("Control+a")
    page.keyboard.type("1 m\ndd x\nab")
    expect(box.text).to_have_value("1 m\ndd x\nab")
    expect(box.result).to_have_text("")
    for key in ("ArrowUp", "ArrowUp", "ArrowUp", "Shift+End", "Control+x", "Delete"):
        page.keyboard.press(key)
    expect(box.text).to_have_value("dd x\nab")
    for key in ("Control+Shift+ArrowDown", "Control+Shift+Minus", "Control+/", "Shift+M"):
        page.keyboard.press(key)

    for keys in ("Shift+Enter", "Control+Enter", "Alt+Enter"):
        box.paste(keys)
        page.keyboard.press(keys)
        box.expect("unread")
        expect(box.text).to_have_value(keys)
    box.paste(RIGHT)
    page.keyboard.press("Control+z")
    expect(box.text).to_have_value("Alt+Enter")
    page.keyboard.press("Control+Shift+z")
    expect(box.text).to_have_value(RIGHT)
    page.keyboard.press("Tab")
    expect(box.button).to_be_focused()
    page.keyboard.press("Enter")
    box.expect("right")
    for key in ("Shift+Enter", "Control+Enter", "Control+v", "Control+z"):  # beside the box
        page.keyboard.press(key)
    box.verdict.click()
    page.wait_for_timeout(100)
    for key in (*"mxdd", "Control+v", "Control+z"):
        page.keyboard.press(key)
    lab.in_kernel(page, "0")
    assert page.evaluate(CELLS) == before


def test_the_box_fits_a_phone_and_axe_finds_nothing_serious(open_live, axe):
    phone = {"width": 390, "height": 3000}
    page = live.with_python(open_live("playground", viewport=phone, **CLIPBOARD))
    box = with_wrong_table(page)
    assert axe(page, ".gv-form") == []
    views.type_in(page, "or iterations", "8")
    box.text.press("9")
    box.expect("old")
    assert axe(page, ".gv-form") == []
    assert page.locator(".gv-form").evaluate("(form) => form.scrollWidth <= form.clientWidth")


def test_a_verdict_stands_over_its_picture(saved):
    verdicts = [gv.check_table(table, HILL, maximize=True) for table in (WRONG, RIGHT)]
    wrong, right = (saved(verdict).locator(".gv-view") for verdict in verdicts)
    expect(wrong.locator(".gv-title")).to_contain_text("row 3", ignore_case=True)
    expect(wrong.locator(".gv-title")).to_contain_text("1.543")
    expect(right.locator(".gv-title")).to_contain_text("right")
    assert [views.move_every_control(view) for view in (wrong, right)] == [1, 1]


def test_a_notation_in_a_cell(new_page, tmp_path):
    run = "run = gv.golden('x^2 + 2x', -3, 5, steps=8, notation='bazaraa')\nrun"
    page = new_page(**TALL)
    page.goto(sites.build(tmp_path, a=sites.showing(run, "gv.stepper(run)")).address())
    table, view = page.locator(".gv-table"), page.locator(".gv-view")
    assert table.locator("th").all_inner_texts()[1:7] == ["a", "λ", "μ", "b", "f(λ)", "f(μ)"]
    expect(table.locator("tbody tr")).to_have_count(8)
    view.locator(".gv-picture").press("ArrowRight")
    for part in (".gv-picture", ".gv-caption"):
        expect(view.locator(part)).to_contain_text("λ")
