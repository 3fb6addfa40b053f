"""Views in JupyterLab: under its sliders and keys, side by side, and in its themes."""

import pytest
from playwright.sync_api import expect

from tests.browser import lab, views
from tests.course import FIRST, ROOT

STEPPER = 'gv.stepper(gv.golden("0.5 - x exp(-x^2)", 0, 2, budget=14))'


def test_a_fast_drag_ends_on_the_right_frame_and_stays_there(notebook):
    page = notebook(STEPPER)
    view = page.locator(".gv-view")
    track = view.locator(".noUi-base").bounding_box()
    y = track["y"] + track["height"] / 2
    page.mouse.move(track["x"], y)
    page.mouse.down()
    for share in (1, 0.1, 0.9, 0.5):
        page.mouse.move(track["x"] + share * track["width"], y, steps=15)
    page.mouse.up()
    assert views.frame(view) == 13
    lab.in_kernel(page, "0")  # by now the kernel has echoed every move
    assert views.frame(view) == 13


def test_views_never_disturb_each_other_even_when_cells_run_again(notebook):
    page = notebook(f"view = {STEPPER}\nview", "view", 'gv.race("|x|", -1, 2)')
    first, second, race = page.locator(".gv-view").all()
    first.locator(".gv-picture").press("End")
    assert [views.frame(view) for view in (first, second, race)] == [26, 0, 0]
    for index in (3, 0, 2):
        page.evaluate(
            "(i) => { jupyterapp.shell.currentWidget.content.activeCellIndex = i }", index
        )
        lab.command(page, "notebook:run-cell")
    expect(page.locator(".gv-picture")).to_have_count(3)
    assert views.frame(first) == 26
    assert all(views.move_every_control(view) for view in (second, race))
    views.changes(first, lambda: first.locator(".gv-picture").press("ArrowLeft"))


@pytest.mark.release
def test_keys_in_a_view_never_edit_the_notebook(notebook):
    page = notebook(STEPPER)
    page.locator(".gv-picture").click()
    for key in ("1", "m", "x", "d", "d", "a", "Enter", "ArrowRight"):
        page.keyboard.press(key)
    views.expect_frame(page.locator(".gv-view"), 1)
    expect(page.locator(".jp-Cell")).to_have_count(2)
    expect(page.locator(".jp-CodeCell")).to_have_count(2)


def test_a_lesson_reads_well_before_it_is_run(server, new_page):
    page = new_page()
    server.open(page, FIRST.name)
    stills = page.get_by_role("img", name="Picture.")
    expect(stills).to_have_count(6)
    widths = stills.evaluate_all("(all) => all.map((img) => img.naturalWidth)")
    assert min(widths) > 400 and widths[-1] > 700  # one panel, and two side by side


@pytest.mark.release
def test_a_notebook_that_the_release_saved_opens_whole_and_works_beside_new_views(server, new_page):
    server.copy_in(ROOT / "tests/released/saved_films_1.ipynb")
    page = new_page()
    server.open(page, "saved_films_1.ipynb")
    old = page.locator(".gv-view").first
    expect(old.locator(".gv-picture")).to_be_visible()
    assert views.move_every_control(old) == 1
    assert views.answer(page.locator(".gv-exercise"), "16").startswith("✓")

    # The old script is now the one that listens for keys, and it must serve a new view too.
    page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 2")
    lab.command(page, "notebook:insert-cell-below")
    lab.command(page, "notebook:replace-selection", text=f"import goldenviz as gv\n{STEPPER}")
    lab.command(page, "notebook:run-cell")
    expect(page.locator(".gv-picture")).to_have_count(2)
    assert views.move_every_control(page.locator(".gv-view").last) == 1
    views.changes(old, lambda: old.locator(".gv-picture").press("Home"))


@pytest.mark.release
def test_a_students_code_from_mistake_to_mystery(notebook):
    from tests.feedback.versions import LOOP

    page = notebook(
        LOOP.replace("fc < fd", "fc > fd") + "gv.check(search)",
        LOOP + "gv.check(search)",
        "valley = gv.mystery(5)\nsearch(valley, 0, 100, 0.9)\nvalley",
        "valley.reveal()",
    )
    wrong, right, hidden, revealed = page.locator(".gv-view").all()
    expect(wrong).to_contain_text("It keeps the wrong subinterval")
    expect(wrong.locator(".gv-caption")).to_contain_text("Probe 3 is evaluated: f(0.236)")
    expect(right).to_contain_text("passed all 6 problems")
    assert views.move_every_control(right) == 1
    expect(hidden).to_contain_text("After 12 evaluations of 12")
    assert "In fact" not in hidden.inner_text()
    expect(revealed).to_contain_text("you: 0.5025")


@pytest.mark.parametrize(
    "theme", [pytest.param("JupyterLab Light", marks=pytest.mark.release), "JupyterLab Dark"]
)
def test_views_follow_the_theme_and_axe_finds_nothing_serious(notebook, axe, theme):
    cells = [STEPPER, "gv.two_probes()", "gv.gallery()", "gv.playground()", "gv.opponent()"]
    page = notebook(
        *cells, "gv.exercise('1.1')", "gv.exercise('1.2')", viewport={"width": 1200, "height": 4200}
    )
    try:
        lab.command(page, "apputils:change-theme", theme=theme)
        ink = "rgb(240, 240, 240)" if "Dark" in theme else "rgb(0, 0, 0)"
        expect(page.locator(".gv-panel text").first).to_have_css("fill", ink)
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)
        assert axe(page, ".gv-view, .gv-form, .gv-exercise") == []
    finally:
        lab.command(page, "apputils:change-theme", theme="JupyterLab Light")
        expect(page.locator("body")).to_have_attribute("data-jp-theme-light", "true")
