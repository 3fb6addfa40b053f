"""A student's work outlives a re-run, a reload, a save, a new kernel and a new browser."""

import nbformat
import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests.browser import lab, views

QUIZ = 'gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, budget=6), predict=True)'
CELLS = [QUIZ, "gv.exercise('3.2')", "gv.exercise('1.1')", "gv.playground()", "gv.opponent()"]
PROBE = "Or type a probe, then Enter:"
TALL = {"viewport": {"width": 1200, "height": 3600}}
# JupyterLab looks for a model ten times a second, for two seconds. This makes its first pause last
# until the models have loaded and the time is up.
JUST_TOO_LATE = """{
    const plain = window.setTimeout;
    window.setTimeout = (action, delay, ...rest) => {
        if (delay !== 100 || !new Error().stack.includes('get_model')) {
            return plain(action, delay, ...rest);
        }
        const now = Date.now;
        const poll = setInterval(() => {
            if (!document.querySelector('style[id^=goldenviz]')) return;
            clearInterval(poll);
            plain(() => { Date.now = () => now() + 2000; action(); }, 300);
        }, 20);
    };
}"""


def name_of(page):
    return page.evaluate("jupyterapp.shell.currentWidget.context.path")


def leave(page, server):
    page.goto("about:blank")
    server.end_kernels()


def reopen(server, new_page, name):
    """On a new kernel, in a browser profile that has never seen the notebook."""
    page = new_page(**TALL)
    server.open(page, name)
    return page


def predict(page, *keys):
    for key in ("Home", "ArrowRight", *keys):
        page.locator(".gv-picture").first.press(key)


def expect_number(page, text, verdict):
    box = page.locator(".gv-exercise").first
    expect(box.locator("input")).to_have_value(text)
    expect(box.get_by_role("status")).to_contain_text(verdict)


def test_everything_is_there_tomorrow_and_the_file_does_not_grow(notebook, server, new_page):
    def expect_first_days_work(page):
        expect(page.locator(".gv-picture")).to_have_count(4)
        expect(page.locator(".gv-view").first).to_contain_text("Predictions: 1 of 2 right")
        expect_number(page, "16", "✓ Right.")
        expect(page.get_by_label("f(x) =")).to_have_value("|x - 3|")
        expect(page.locator(".gv-table")).to_contain_text("outwards, is [2.99")
        expect(page.locator(".gv-view").last).to_contain_text("f(37.5) = 60")

    def expect_all_work(page):
        expect_first_days_work(page)
        expect(page.get_by_role("button", name="[3, 6]", pressed=True)).to_be_visible()
        expect(page.locator(".gv-exercise").last).to_contain_text("✗ Not yet. f might go on")

    page = notebook(*CELLS, **TALL)
    name = name_of(page)
    predict(page, "2", "3")
    views.answer(page.locator(".gv-exercise").first, "16")
    views.type_in(page, "f(x) =", "|x - 3|")
    views.type_in(page, PROBE, "37.5")
    expect_first_days_work(page)
    sizes = [server.save(page)]
    lab.run_all(page)
    expect_first_days_work(page)
    sizes.append(server.save(page))
    leave(page, server)

    # No cell is run on the second day, so every widget comes from the file.
    server.open(page, name)
    expect_first_days_work(page)
    views.answer(page.locator(".gv-exercise").last, "[3, 6]")
    sizes += [server.save(page), server.save(page)]
    leave(page, server)

    page = reopen(server, new_page, name)
    expect_all_work(page)
    assert views.move_every_control(page.locator(".gv-view").first) == 1
    for form in page.locator(".gv-form").all():
        expect(form.get_by_role("alert")).to_contain_text("Run the cell")
        expect(form.locator("input[type=text]").first).to_be_disabled()
    lab.run_all(page)
    expect(page.get_by_label(PROBE)).to_be_enabled()
    expect_all_work(page)
    sizes.append(server.save(page))
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
    views.type_in(page, PROBE, "50")
    expect(page.locator(".gv-form").last.get_by_role("alert")).to_contain_text("Run the cell")
    sizes.append(server.save(page))
    leave(page, server)

    expect_all_work(reopen(server, new_page, name))
    assert max(sizes) < 1.01 * min(sizes)


def test_answers_outlive_a_reload_with_no_save_and_go_only_when_asked(notebook, server):
    page = notebook(QUIZ, "gv.exercise('3.2')", "gv.opponent()", **TALL)
    predict(page, "1")
    views.answer(page.locator(".gv-exercise"), "15")
    views.type_in(page, PROBE, "20")
    expect(page.locator(".gv-form")).to_contain_text("Probes left: 4")

    def come_back():
        name = name_of(page)
        leave(page, server)
        server.open(page, name)
        lab.run_all(page)

    come_back()
    expect_number(page, "15", "That is the number of iterations")
    expect(page.locator(".gv-view").first).to_contain_text("Predictions: 1 of 1 right")
    expect(page.locator(".gv-form")).to_contain_text("Probes left: 4")
    server.save(page)
    page.get_by_role("button", name="Start afresh").last.click()
    page.get_by_role("button", name="Forget all in this lesson").click()
    for look_again in (lambda: None, come_back):  # the file still has the old answers
        look_again()
        expect(page.locator(".gv-form")).to_contain_text("Probes left: 5")
        expect(page.locator(".gv-exercise input")).to_have_value("")
        assert "Predictions" not in page.locator(".gv-view").first.inner_text()


def test_a_handed_in_notebook_shows_its_own_answers_and_not_the_markers(notebook, server, new_page):
    student = notebook("gv.exercise('3.2')", "gv.exercise('1.2')")
    name = name_of(student)
    views.answer(student.locator(".gv-exercise").first, "15")
    server.save(student)
    leave(student, server)
    marker = reopen(server, new_page, name)
    expect(marker.locator(".gv-exercise")).to_have_count(2)
    for box, text in zip(marker.locator(".gv-exercise").all(), ("16", "4"), strict=True):
        views.answer(box, text)
    leave(marker, server)
    student = reopen(server, new_page, name)
    expect_number(student, "15", "Not yet")
    views.answer(student.locator(".gv-exercise").first, "14")
    server.save(student)
    leave(student, server)
    # A file from another machine is not signed, so it shows stills until it is run.
    handed_in = nbformat.read(server.folder / name, 4)
    handed_in.cells[0].source += "  # so that its signature no longer fits"
    nbformat.write(handed_in, server.folder / name)

    server.open(marker, name)
    expect(marker.locator(".gv-unrun-box")).to_have_count(2)
    lab.run_all(marker)
    expect_number(marker, "14", "Round k up")
    expect(marker.locator(".gv-exercise input").last).to_have_value("")


@pytest.mark.sample(1)
@pytest.mark.parametrize("marker_types", [False, True])
def test_one_students_answers_never_fill_anothers_notebook(server, new_page, marker_types):
    name = server.write("gv.exercise('3.2')", "gv.opponent()")
    empty = (server.folder / name).read_bytes()
    student = reopen(server, new_page, name)
    lab.run_all(student)
    views.answer(student.locator(".gv-exercise"), "16")
    views.type_in(student, PROBE, "40")
    expect(student.locator(".gv-form")).to_contain_text("Probes left: 4")
    server.save(student)
    leave(student, server)

    marker = reopen(server, new_page, name)
    lab.run_all(marker)
    expect(marker.locator(".gv-form")).to_contain_text("Probes left: 4")
    if marker_types:
        views.type_in(marker, PROBE, "60")
        expect(marker.locator(".gv-form")).to_contain_text("Probes left: 3")
    leave(marker, server)
    (server.folder / name).write_bytes(empty)
    server.open(marker, name)
    lab.run_all(marker)
    expect(marker.locator(".gv-exercise input")).to_have_value("")
    server.save(marker)
    assert "goldenviz" not in nbformat.read(server.folder / name, 4).metadata


def test_an_older_copy_that_is_put_back_loses_nothing(notebook, server):
    page = notebook("gv.exercise('3.2')", "gv.exercise('1.2')")
    name = name_of(page)
    views.answer(page.locator(".gv-exercise").first, "16")
    server.save(page)
    backup = (server.folder / name).read_bytes()
    page.get_by_role("button", name="Start afresh").click()
    page.get_by_role("button", name="Forget all in this lesson").click()
    views.answer(page.locator(".gv-exercise").last, "4")
    server.save(page)
    leave(page, server)
    (server.folder / name).write_bytes(backup)
    server.open(page, name)
    expect(page.get_by_text("✓ Right.")).to_have_count(2)


def test_widgets_that_load_just_as_jupyterlab_gives_up_are_still_shown(notebook, server, new_page):
    page = notebook(QUIZ, "gv.exercise('3.2')")
    name = name_of(page)
    server.save(page)
    leave(page, server)
    page = new_page()
    page.add_init_script(JUST_TOO_LATE)
    server.open(page, name)
    expect(page.locator(".gv-picture")).to_have_count(1)
    expect(page.locator(".gv-exercise")).to_have_count(1)
    assert [error.split("\n")[0] for error in page.errors] == ["Error: widget model not found"] * 2


def test_a_page_keeps_predictions_over_a_reload_until_they_are_forgotten(saved):
    run = gv.golden("(x - 4.1)^2", 3, 5, budget=6)
    page = saved(gv.stepper(run, predict=True))
    predict(page, "2", "3")
    page.reload()
    expect(page.locator(".gv-counter")).to_contain_text("Predictions: 1 of 2 right")
    for choice, is_kept in (("Cancel", True), ("Forget these predictions", False)):
        page.get_by_role("button", name="Start afresh").click()
        page.get_by_role("button", name=choice).click()
        assert ("Predictions" in page.locator(".gv-view").inner_text()) == is_kept
        page.reload()
        assert ("Predictions" in page.locator(".gv-view").inner_text()) == is_kept


def test_predictions_belong_to_their_question(saved, tmp_path):
    def visit(f, budget):
        view = gv.stepper(gv.golden(f, 3, 5, budget=budget), predict=True)
        page.goto(view.save(tmp_path / "view.html", overwrite=True).as_uri())
        return page.locator(".gv-view").inner_text()

    page = saved(gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, budget=6), predict=True))
    predict(page, "1")
    assert "Predictions" not in visit("(x - 4.11)^2", 6)
    assert "Predictions: 1 of 1 right" in visit("(x - 4.1)^2", 9)


@pytest.mark.parametrize("junk", ["{", "null", "[1]", '{"version": 1}', '{"version": 99}'])
def test_junk_in_the_browsers_storage_does_no_harm(saved, junk):
    page = saved(gv.gallery())
    page.evaluate("(junk) => localStorage.setItem(`goldenviz ${location.pathname}`, junk)", junk)
    page.reload()
    page.keyboard.press("1")
    page.reload()
    expect(page.locator(".gv-counter")).to_contain_text("of 1 right")


def test_a_browser_that_stores_nothing_still_plays_and_says_so(saved):
    page = saved(gv.gallery())
    page.evaluate("() => { Storage.prototype.setItem = () => { throw new Error('full'); }; }")
    page.keyboard.press("1")
    expect(page.locator(".gv-counter")).to_contain_text("of 1 right")
    expect(page.get_by_text("This browser won't keep your answers.")).to_be_visible()
