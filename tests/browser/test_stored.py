"""What users stored with a release opens whole. tests/released/README.md lists the files."""

import json
import shutil
import tomllib

import nbformat
import pytest
from playwright.sync_api import expect

from tests import sites
from tests.browser import lab, live, views
from tests.course import ROOT
from tests.needs import need

RELEASED = ROOT / "tests/released"
RECORDS = json.loads((RELEASED / "browser_records.json").read_text("utf-8"))
KEYS = tomllib.loads((RELEASED / "exercises.toml").read_text("utf-8"))
TALL = {"viewport": {"width": 1200, "height": 5000}}
STORE = "(record) => localStorage.setItem(`goldenviz ${location.pathname}`, JSON.stringify(record))"


def expect_the_work(page, choice="[3, 6]"):
    """What the student did, in every one of the stored forms."""
    expect(page.locator(".gv-view").first).to_contain_text("1 of 2 right")
    number, choices = page.locator(".gv-exercise").first, page.locator(".gv-exercise").last
    expect(number.locator("input")).to_have_value("16")
    expect(number.get_by_role("status")).to_contain_text("✓")
    expect(page.locator(".gv-tally li", has_text="3.2")).to_contain_text("later")
    expect(choices.get_by_role("button", pressed=True)).to_have_text(choice)
    expect(page.locator(".gv-fog")).to_contain_text("4 readings left")
    expect(page.locator(".gv-form").first).to_contain_text("f(37.5) = 60", timeout=live.PATIENCE)
    expect(page.get_by_label("f(x) =")).to_have_value("2 sin x - x^2/10")
    expect(page.locator(".gv-table")).to_contain_text("1.5279")
    assert "0.9443\t1.3050" in page.locator(".gv-own textarea").input_value()
    expect(page.locator(".gv-verdict")).to_have_attribute("data-outcome", "right")


def with_records(page, records):
    """The browser holds these when the page first opens."""
    script = f"for (const [key, text] of {json.dumps(list(records.items()))})"
    page.add_init_script(f"if (location.port) {script} localStorage[key] ??= text")
    return page


def test_a_notebook_with_films_of_version_1_works_and_outlives_a_save(server, new_page, tmp_path):
    server.copy_in(shutil.copy(RELEASED / "saved_films_1.ipynb", tmp_path / "twice.ipynb"))
    for _ in range(2):
        page = new_page(**TALL)
        server.open(page, "twice.ipynb")
        expect(page.locator(".gv-picture")).to_be_visible()
        assert views.move_every_control(page.locator(".gv-view")) == 1
        assert views.answer(page.locator(".gv-exercise"), "16").startswith("✓")
        server.save(page)
        page.goto("about:blank")
        server.end_kernels()


def test_a_damaged_one_shows_its_stills(server, new_page, tmp_path):
    damaged = nbformat.read(RELEASED / "saved_films_1.ipynb", 4)
    for saved in damaged.metadata.widgets.values():
        saved.state = {}
    nbformat.write(damaged, tmp_path / "damaged.ipynb")
    server.copy_in(tmp_path / "damaged.ipynb")
    page = new_page()
    server.open(page, "damaged.ipynb")
    expect(page.locator(".gv-still img")).to_be_visible()
    expect(page.get_by_text("Run the cell to have it checked")).to_be_visible()


def test_a_notebook_with_films_of_version_2_has_its_work_before_and_after_a_run(server, new_page):
    server.copy_in(RELEASED / "saved_films_2.ipynb")
    page = new_page(**TALL)
    server.open(page, "saved_films_2.ipynb")
    expect_the_work(page)
    assert views.move_every_control(page.locator(".gv-view").first) == 1
    lab.run_all(page)
    expect_the_work(page)


def test_an_answer_that_only_the_browser_kept_reaches_its_notebook(server, new_page):
    server.copy_in(RELEASED / "saved_films_2.ipynb")
    page = with_records(new_page(**TALL), RECORDS["jupyterlab"])
    server.open(page, "saved_films_2.ipynb")
    lab.run_all(page)
    expect_the_work(page, choice="[3, 10]")


def test_a_notebook_from_the_live_site_has_its_work_and_code(server, notebook):
    server.copy_in(RELEASED / "downloaded.ipynb")
    page = notebook(lesson=RELEASED / "downloaded.ipynb", **TALL)
    expect_the_work(page)
    expect(page.locator(".jp-OutputArea-output").last).to_have_text("42")


def test_a_new_build_of_a_site_has_the_work_and_code_that_the_browser_kept(new_page, tmp_path):
    need(shutil.which("npm"), "npm on the PATH")
    cells = nbformat.read(RELEASED / "saved_films_2.ipynb", 4).cells
    built = sites.build(tmp_path, "--live", saved_films_2=cells)
    page = with_records(new_page(**TALL), RECORDS["site"])
    with live.serving(built.folder) as root:
        page.goto(f"{root}/saved_films_2.html")
        live.wait_until_live(page)
        expect_the_work(page)
        assert live.run(live.own_cell(page)) == "42"
        assert page.locator(".live-own").count() == 1  # no edit has lost its cell
        stepper = live.cell(page, "gv.stepper")
        live.press(stepper, "Undo reset")
        expect(live.editor(stepper)).to_have_value("put_aside = 1")


def test_a_site_takes_back_a_released_download(open_live_at, tmp_path):
    need(shutil.which("npm"), "npm on the PATH")
    cells = nbformat.read(RELEASED / "saved_films_2.ipynb", 4).cells
    built = sites.build(tmp_path, "--live", saved_films_2=cells)
    page = open_live_at(built.folder.as_uri(), "saved_films_2", **TALL)
    page.locator("input[type=file]").set_input_files(RELEASED / "downloaded.ipynb")
    expect_the_work(page)
    assert live.run(live.own_cell(page)) == "42"


def released_answers(key):
    """What a student may have kept for a question, each with whether it was right."""
    wrong = [str(value) for value, _ in key.get("choices") or key.get("wrong", [])]
    return dict.fromkeys(wrong, False) | {str(key["answer"]): True}


@pytest.mark.parametrize("keys", ["the course's", "an instructor's copy"])
def test_each_released_question_judges_a_kept_answer_as_it_did(keys, new_page, tmp_path):
    if keys == "an instructor's copy":
        (tmp_path / "lessons").mkdir()
        shutil.copy(RELEASED / "exercises.toml", tmp_path / "lessons")
    show_all = f"for name in {list(KEYS)}: display(gv.exercise(name))"
    page = new_page()
    page.goto(sites.build(tmp_path, a=sites.showing(show_all)).address())
    judged = {name: released_answers(key) for name, key in KEYS.items() if "answer" in key}
    for turn in range(max(map(len, judged.values()))):
        kept = {name: list(texts)[turn % len(texts)] for name, texts in judged.items()}
        answers = {f"exercise {name}": {"text": kept[name], "checked": True} for name in kept}
        page.evaluate(STORE, {"version": 1, "author": "a", "edits": 1, "answers": answers})
        page.reload()
        said = page.locator(".gv-exercise [role=status]").all_text_contents()
        marks = {name: words[:1] for name, words in zip(KEYS, said, strict=True) if name in kept}
        assert marks == {name: "✓" if judged[name][kept[name]] else "✗" for name in kept}
