"""The course's front page, and getting about its pages, from file://."""

import re
from urllib.parse import unquote

import nbformat
import pytest
from playwright.sync_api import expect

from tests import sites
from tests.browser import views
from tests.browser.test_site import PHONE, visit
from tests.course import (
    FIRST,
    LECTURE,
    OURS,
    PLAYGROUND,
    cells,
    exercise_keys,
    exercises,
    lesson,
    published_cells,
)
from tests.notebooks import text
from tests.sites import read_page


def written(site, name):
    return read_page(site / f"{name}.html")


def test_each_of_our_lessons_has_a_whole_card(site):
    front = written(site, "index")
    for path in OURS:
        (card,) = front.select(f".lessons > li:has(a[href='{path.stem}.html'])")
        assert card.select(".cover svg path, .cover svg text, .cover img"), path.stem
        assert "?" in card.select_one(".opening").get_text() or path in (LECTURE, PLAYGROUND)
        assert (card.select(".time") and card.select(".progress")) or path == PLAYGROUND


@pytest.mark.parametrize("options", [{}, PHONE], ids=["desk", "dark phone"])
def test_the_first_screen_has_the_three_routes_and_the_game(new_page, site, options):
    page = visit(new_page, site, "index", **options)
    routes = page.locator(".routes > li")
    expect(routes).to_contain_text(["25 minutes", "2 hours", "playground"])
    for part in [*routes.all(), page.locator(".gv-fog .gv-picture")]:
        expect(part).to_be_in_viewport(ratio=1)
    for route in routes.all()[:2]:
        route.get_by_role("link", name="as slides").click()
        expect(page.get_by_role("navigation", name="Slides")).to_be_visible()
        page.go_back()


def test_a_long_opening_does_not_stretch_its_card(new_page, tmp_path):
    site = sites.build(tmp_path, a=[text("# One\n\n" + "minimum " * 200)])
    card = visit(new_page, site.folder, "index").locator(".lessons > li")
    assert card.bounding_box()["height"] < 300


def test_the_front_page_says_where_the_code_runs(site, live_site):
    for folder in {site, live_site}:
        about = written(folder, "index").select_one(".about").get_text()
        assert ("Python runs in the page" in about) == (folder == live_site)
        assert ("needs Jupyter" in about) == (folder != live_site)


def test_next_and_previous_go_through_the_course_in_the_order_of_its_cards(site):
    order = [link["href"] for link in written(site, "index").select(".lessons a")]
    ours = [f"{path.stem}.html" for path in [*OURS[:12], PLAYGROUND, LECTURE]]
    assert [name for name in order if name in ours] == ours
    for place, name in enumerate(order):
        footer = written(site, unquote(name).removesuffix(".html")).select(".site-foot nav a")
        neighbours = order[max(place - 1, 0) : place] + order[place + 1 : place + 2]
        assert [link["href"] for link in footer] == neighbours


@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_every_heading_and_question_has_an_anchor_of_its_own(site, path):
    page = written(site, path.stem)
    ids = [part["id"] for part in page.select("[id]")]
    assert len(ids) == len(set(ids))
    assert {f"question-{name}" for name, _ in exercises(path)} <= set(ids)
    for part in page.select("main :is(h2, h3, [data-question])"):
        assert unquote(part.select_one(".anchor")["href"]) == f"#{part['id']}"


def test_the_code_that_a_student_reads_or_edits_is_not_folded(site):
    for path in OURS[:7]:
        for folded in written(site, path.stem).select(".gv-cell details pre.code"):
            source = folded.get_text()
            assert source == "import goldenviz as gv\n" or "def draw_error" in source, path.stem
    assert "def draw_error" in written(site, "03_probe_reuse").select(".set-up")[-1].get_text()


def test_the_data_is_published_and_linked(site):
    names = [link["href"] for link in written(site, "data/README").select("main a")]
    assert names == ["engel.csv", "longley.csv"]
    for name in names:
        assert (site / "data" / name).read_bytes() == (FIRST.parent / "data" / name).read_bytes()


def test_the_front_page_opens_on_lesson_0s_own_game(new_page, site):
    page = visit(new_page, site, "index", **PHONE)
    picture = page.locator(".gv-fog .gv-picture")
    expect(picture).to_be_in_viewport(ratio=1)
    picture.click()
    page.locator(".routes").get_by_role("link").first.click()
    expect(page.locator("h1")).to_have_text("0. The whole method")
    expect(page.get_by_text("5 readings left")).to_be_visible()
    picture.click()
    page.go_back()
    expect(page.get_by_text("4 readings left")).to_be_visible()


def test_progress_follows_the_answers_and_outlives_a_reload(new_page, site, axe):
    page = visit(new_page, site, "index")
    first, second = page.locator(".progress").all()[:2]
    keys = [exercise_keys()[name] for name, _ in exercises(FIRST)]
    expect(first).to_have_text(f"{len(keys)} questions")
    page.locator(".lessons").get_by_role("link").first.click()
    boxes = page.locator(".gv-exercise").all()
    boxes[0].get_by_role("button", name="Skip").click()
    views.answer(page.locator(".gv-exercise:has(input)").last, "777")
    page.go_back()
    expect(first).to_have_text(f"1 of {len(keys)} answered")
    page.go_forward()
    views.start_afresh(boxes[0])
    for box, key in zip(boxes, keys, strict=True):
        views.answer(box, str(key["answer"]))
    page.get_by_role("link", name="All lessons").click()
    expect(first).to_have_text(f"{len(keys)} of {len(keys)} answered")
    page.reload()
    expect(first).to_have_text(f"{len(keys)} of {len(keys)} answered")
    expect(second).to_have_text(re.compile(r"^\d+ questions$"))
    assert axe(page) == []


@pytest.mark.sample(1)
@pytest.mark.parametrize("options", [{}, PHONE], ids=["desk", "dark phone"])
def test_the_contents_lead_to_a_question_whose_link_can_be_sent(new_page, site, axe, options):
    page = visit(new_page, site, "04_golden_vs_trisection", **options)
    contents = page.get_by_role("navigation", name="Contents")
    expect(contents).to_be_hidden()
    page.get_by_role("button", name="Contents").press("Enter")
    expect(contents.locator("[aria-current]")).to_have_text(["The start", "4. The race"])
    assert axe(page, "#site-contents") == []
    contents.get_by_role("link", name="4c", exact=True).click()
    expect(contents).to_be_hidden()
    page.locator(":target").get_by_role("link", name="Link to this question").click()
    expect(page.locator(".site-notice")).to_contain_text(re.compile("copied|address bar"))

    # The pictures above it are drawn after the page opens, and must not push it out of sight.
    classmate = new_page(**options)
    classmate.goto(page.url)
    question = classmate.locator(":target")
    expect(question).to_contain_text("Question 4c.")
    expect(question).to_be_in_viewport(ratio=1)
    assert question.bounding_box()["y"] > classmate.locator(".site-bar").bounding_box()["height"]


def test_the_keyboard_reaches_the_bar_without_losing_the_place(new_page, site):
    page = visit(new_page, site, "00_start_here")
    page.evaluate("scrollTo(0, 2000)")
    page.get_by_role("button", name="Contents").focus()
    assert page.evaluate("scrollY") == 2000


@pytest.mark.parametrize("name", ["00_start_here", "lecture"])
def test_a_page_downloads_as_its_notebook_without_the_private_cells(new_page, site, name):
    page = visit(new_page, site, name)
    with page.expect_download() as download:
        page.get_by_role("link", name="Notebook", exact=True).click()
    assert download.value.suggested_filename == f"{name}.ipynb"
    notebook = nbformat.read(download.value.path(), 4)
    nbformat.validate(notebook)
    public = [cell.source for cell in published_cells(lesson(name))]
    keys, *rest = notebook.cells
    assert [cell.source for cell in rest] == public and keys.metadata.jupyter.source_hidden
    assert len(public) < len(cells(lesson(name))) or name != "lecture"


def test_maths_is_set_in_the_sites_own_font(new_page, site):
    page = visit(new_page, site, "02_golden_ratio")
    fonts = "document.fonts.ready.then((all) => [...all].map((font) => [font.family, font.status]))"
    assert page.evaluate(fonts) == [["Course Maths", "loaded"]]
