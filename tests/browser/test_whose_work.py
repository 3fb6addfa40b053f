"""A student's work reaches their own notebook and no other, whatever else is open or installed."""

import json
import shutil
import subprocess
import sys
from contextlib import contextmanager

import nbformat
import pytest
from playwright.sync_api import expect

from tests import sites
from tests.browser import lab, live, views
from tests.browser.test_stored import RECORDS, RELEASED, with_records
from tests.course import FIRST
from tests.needs import need
from tests.notebooks import STATE_MIME, WIDGET_MIME, code, put, text, write

TALL = {"viewport": {"width": 1200, "height": 3000}}
QUESTION = sites.showing("gv.exercise('3.2')")
JUPYTEXT = ["jupytext==1.19.8", "markdown-it-py==4.4.0", "mdit-py-plugins==0.8.0", "mdurl==0.1.2"]


def add_lesson(folder, cells=QUESTION, name="a.ipynb", **metadata):
    write(folder / name, *cells, **nbformat.read(FIRST, 4).metadata, **metadata)


def answers_in(path):
    record = nbformat.read(path, 4).metadata.get("goldenviz", {"answers": {}})
    return {name: answer.get("text") for name, answer in record["answers"].items()}


def visit(server, page, name="a.ipynb"):
    page.goto("about:blank")
    server.end_kernels()
    server.open(page, name)
    lab.run_all(page)


def test_two_folders_on_one_port_in_one_browser_keep_their_own_answers(new_page, tmp_path):
    page, port = new_page(), lab.free_port()
    field = page.locator(".gv-exercise input")

    @contextmanager
    def lesson_of(student, day):
        with lab.Server(tmp_path / day, tmp_path / student, port=port) as server:
            visit(server, page)
            yield server
            page.goto("about:blank")

    add_lesson(tmp_path / "alice")
    add_lesson(tmp_path / "bob")
    with lesson_of("alice", "monday") as server:
        views.answer(page.locator(".gv-exercise"), "15")
        server.save(page)
        views.answer(page.locator(".gv-exercise"), "16")  # only the browser has this one
    # Bob has first a fresh copy, and then a copy of the very file that Alice saved.
    with lesson_of("bob", "tuesday") as server:
        expect(field).to_have_value("")
        server.save(page)
        assert answers_in(tmp_path / "bob/a.ipynb") == {}
        shutil.copy(tmp_path / "alice/a.ipynb", tmp_path / "bob")
        visit(server, page)
        expect(field).to_have_value("15")
        page.get_by_role("button", name="Start afresh").click()
        page.get_by_role("button", name="Forget all").click()
        server.save(page)
    with lesson_of("alice", "wednesday") as server:
        expect(field).to_have_value("16")
        server.save(page)
        assert answers_in(tmp_path / "alice/a.ipynb") == {"exercise 3.2": "16"}
        add_lesson(tmp_path / "alice")  # the next student at this desk gets a fresh copy
        visit(server, page)
        expect(field).to_have_value("")


@pytest.mark.release
def test_two_users_of_a_hub_keep_their_own_answers(new_page, tmp_path):
    """Each has the same folder in a container of their own, and an address under the hub's."""
    page, port = new_page(), lab.free_port()
    add_lesson(tmp_path / "home")
    for user in ("alice", "bob"):
        with lab.Server(tmp_path / user, tmp_path / "home", port=port, base=f"user/{user}/") as hub:
            visit(hub, page)
            expect(page.locator(".gv-exercise input")).to_have_value("")
            views.answer(page.locator(".gv-exercise"), "16")
            page.goto("about:blank")


@pytest.mark.sample(1)
@pytest.mark.parametrize("variable", ["__vsc_ipynb_file__", "__session__"])
def test_in_another_editor_each_notebook_has_its_own_answers(new_page, tmp_path, variable):
    """Such an editor, like VS Code, shows every notebook's widgets at one address."""
    page = new_page()
    put(tmp_path / "editor.html", "<div></div>")

    def open_notebook(name):
        program = f"""{variable} = {name!r}
import goldenviz as gv, ipywidgets, json
made = []
ipywidgets.Widget.on_widget_constructed(made.append)
gv.exercise("3.2")._repr_mimebundle_()
print(json.dumps(next(each for each in made if hasattr(each, "_esm")).get_state()))"""
        state = json.loads(subprocess.check_output([sys.executable, "-c", program]))
        page.goto((tmp_path / "editor.html").as_uri())
        page.evaluate(
            """async (state) => {
                const address = `data:text/javascript,${encodeURIComponent(state._esm)}`;
                const model = { get: (name) => state[name] };
                (await import(address)).default.render({ model, el: document.body });
            }""",
            state,
        )
        return page.locator(".gv-exercise")

    views.answer(open_notebook("/alice/a.ipynb"), "16")
    expect(open_notebook("/bob/a.ipynb").locator("input")).to_have_value("")
    expect(open_notebook("/alice/a.ipynb").locator("input")).to_have_value("16")


def test_a_released_record_does_not_fill_someone_elses_released_notebook(
    server, new_page, tmp_path
):
    """Not even through the scripts that the notebook holds, before any cell is run."""
    unanswered = nbformat.read(RELEASED / "saved_films_2.ipynb", 4)
    del unanswered.metadata["goldenviz"]
    nbformat.write(unanswered, tmp_path / "saved_films_2.ipynb")
    server.copy_in(tmp_path / "saved_films_2.ipynb")
    page = with_records(new_page(**TALL), RECORDS["jupyterlab"])
    server.open(page, "saved_films_2.ipynb")
    expect(page.locator(".gv-exercise input")).to_have_value("")
    lab.run_all(page)
    expect(page.locator(".gv-exercise input")).to_have_value("")
    server.save(page)
    assert answers_in(server.folder / "saved_films_2.ipynb") == {}


@pytest.fixture
def two_tabs(browser):
    context = browser.new_context(**TALL)
    yield context.new_page(), context.new_page()
    context.close()


def write_in_both(older, newer):
    newer.locator(".gv-exercise textarea").fill("A long answer")
    expect(older.locator(".gv-exercise textarea")).to_have_value("A long answer")
    older.locator(".gv-exercise textarea").press("End")
    older.keyboard.press("!")
    expect(newer.locator(".gv-exercise textarea")).to_have_value("A long answer!")


OWN_WORDS = 'gv.add_exercises({"why": {"explanation": "Because."}})', "gv.exercise('why')"


def test_two_tabs_of_a_page_keep_each_others_work(two_tabs, tmp_path):
    older, newer = two_tabs
    built = sites.build(tmp_path, a=sites.showing(*OWN_WORDS, "gv.fog_game()", "gv.gallery()"))
    with live.serving(built.folder) as root:
        for tab in two_tabs:
            tab.goto(f"{root}/a.html")
    write_in_both(older, newer)
    for tab, other, left in ((newer, older, 5), (older, newer, 4)):
        tab.get_by_role("button", name="Read at").click()
        expect(other.locator(".gv-fog")).to_contain_text(f"{left} readings left")
    newer.locator(".gv-picture").last.press("1")
    expect(older.locator(".gv-counter")).to_contain_text("of 1 right")


def test_two_tabs_of_a_notebook_keep_each_others_work(two_tabs, server):
    older, newer = two_tabs
    name = server.write(*OWN_WORDS, "gv.opponent()", "gv.playground()")
    for tab in two_tabs:
        server.open(tab, name)
        lab.run_all(tab)
    write_in_both(older, newer)
    for tab, other, left in ((newer, older, 4), (older, newer, 3)):
        views.type_in(tab, "Or type a probe, then Enter:", str(10 * left))
        expect(other.locator(".gv-form").first).to_contain_text(f"Probes left: {left}")
    newer.locator(".gv-own textarea").fill("0 1.5 2.5 4")
    expect(older.locator(".gv-own textarea")).to_have_value("0 1.5 2.5 4")


def test_the_tally_counts_the_questions_whose_cells_have_not_run(server, new_page):
    name = server.write("gv.exercise('3.2')", "gv.exercise('1.1')", "gv.tally()")
    page = new_page(**TALL)
    server.open(page, name)
    for index in (0, 1, 3):
        page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {index}")
        lab.command(page, "notebook:run-cell")
    views.answer(page.locator(".gv-exercise"), "16")
    expect(page.locator(".gv-tally")).to_contain_text("1 of 2 right")
    expect(page.locator(".gv-tally")).to_contain_text("1 not yet tried: 1.1")


def test_with_jupytext_pictures_and_answers_outlive_a_second_save(new_page, tmp_path):
    """It goes in a folder of its own, so that the other tests run without it."""
    added = tmp_path / "jupytext"
    pip = [sys.executable, "-m", "pip", "install", "--no-deps", "--target", added]
    subprocess.run([*pip, *JUPYTEXT], check=True, capture_output=True)
    shutil.copytree(added / "etc/jupyter", tmp_path / "home/config")
    cells = [*QUESTION, code("gv.stepper(gv.golden('x^2', -1, 2, steps=2))")]
    add_lesson(tmp_path / "lessons", cells, jupytext={"formats": "ipynb,py:percent"})
    with lab.Server(tmp_path / "home", tmp_path / "lessons", PYTHONPATH=str(added)) as server:
        page = new_page(**TALL)
        visit(server, page)
        views.answer(page.locator(".gv-exercise"), "16")
        for _ in range(2):
            server.save(page)
            page.goto("about:blank")
            server.end_kernels()
            page = new_page(**TALL)
            server.open(page, "a.ipynb")
            expect(page.locator(".gv-picture")).to_be_visible()
            expect(page.locator(".gv-exercise input")).to_have_value("16")
        page.goto("about:blank")
    assert (tmp_path / "lessons/a.py").exists()  # Jupytext was at work
    saved = nbformat.read(tmp_path / "lessons/a.ipynb", 4)
    shown = {cell.outputs[0].data[WIDGET_MIME].model_id for cell in saved.cells[1:]}
    assert shown <= saved.metadata.widgets[STATE_MIME].state.keys()


def take_back(page, notebook, path):
    put(path, notebook if isinstance(notebook, str) else nbformat.writes(notebook))
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Open a downloaded notebook").click()
    chooser.value.set_files(path)
    return page.locator(".site-keeping [role=status]")


def test_a_site_takes_back_its_download_and_replaces_nothing_unasked(new_page, tmp_path):
    built = sites.build(tmp_path, a=[text("# A"), *QUESTION], b=[text("# B"), *QUESTION[:1]])
    first, later = new_page(), new_page()
    first.goto(built.address())
    views.answer(first.locator(".gv-exercise"), "16")
    notebook = live.download(first)

    later.goto(built.address("b"))
    expect(take_back(later, notebook, tmp_path / "a.ipynb")).to_contain_text("not this lesson")
    later.goto(built.address())
    expect(take_back(later, "{", tmp_path / "a.ipynb")).to_contain_text("can be read")
    views.answer(later.locator(".gv-exercise"), "15")
    expect(take_back(later, notebook, tmp_path / "mine.ipynb")).to_contain_text("Nothing was")
    expect(later.locator(".gv-exercise input")).to_have_value("15")
    later.on("dialog", lambda dialog: dialog.accept())
    expect(take_back(later, notebook, tmp_path / "mine.ipynb")).to_contain_text("are back")
    expect(later.locator(".gv-exercise input")).to_have_value("16")


@pytest.mark.release
def test_a_live_site_runs_an_instructors_question_and_takes_back_code(open_live_at, tmp_path):
    need(shutil.which("npm"), "npm on the PATH")
    put(tmp_path / "lessons/exercises.toml", "[mine]\nanswer = 3\n[later]\nanswer = 3")
    cells = [text("# A"), *sites.showing("n = 1", "m = 2\ngv.exercise('mine')")]
    root = sites.build(tmp_path, "--live", a=cells).folder.as_uri()
    first = open_live_at(root, "a")
    live.run(live.cell(first, "m = 2"))
    assert views.answer(first.locator(".gv-exercise"), "3").startswith("✓")
    live.editor(live.cell(first, "n = 1")).fill("n = 6")
    live.editor(live.own_cell(first)).fill("k = n * 7")
    notebook = live.download(first)
    notebook.cells.append(code("k + m"))  # as if in Jupyter

    # Meanwhile the instructor puts in a cell, and corrects one that the student had left alone.
    cells[1:2] = [code("first = 0"), code("import goldenviz as gv  # corrected")]
    sites.build(tmp_path, "--live", a=cells)
    later = open_live_at(root, "a")
    for _ in range(2):
        expect(take_back(later, notebook, tmp_path / "a (1).ipynb")).to_contain_text("are back")
        live.reload(later)
    expect(later.locator(".gv-exercise input")).to_have_value("3")
    assert later.locator(".live-edited").count() == 3
    assert live.cells(later).count() == 6 and live.run(live.own_cell(later)) == "44"
