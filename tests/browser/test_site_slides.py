"""The site's pages as slides, and on paper. test_deck.py has the clicker in JupyterLab."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests import sites
from tests.browser import live, slides, views
from tests.browser.test_deck import DECK, KEYS, VOTE
from tests.course import FIRST, LECTURE, OURS, cells, is_note, published_cells
from tests.notebooks import code, put, text

PROSE = "A sentence that fills some of a slide. " * 9


def slide_number(page):
    return page.locator(".site-remote .count").inner_text()


def shown_by(screens):
    return {index for seen in screens for index in seen["cells"]}


def page_as_it_is(page):
    return page.evaluate(
        """() => ({
            address: location.href, scroll: scrollY, stored: { ...localStorage },
            words: document.body.innerText,
            frames: [...document.querySelectorAll('.gv-picture')].map((e) => e.dataset.frame),
            places: [...document.querySelector('main').children].map((e) => e.offsetTop),
        })"""
    )


@pytest.fixture(scope="module")
def own_site(tmp_path_factory):
    home = tmp_path_factory.mktemp("slides")
    put(home / "lessons/exercises.toml", KEYS)
    deck = [
        (text if source.startswith("#") else code)(source, slideshow={"slide_type": kind})
        for kind, source in DECK
    ]
    plain = [text(f"# One\n\nShort.\n\n## Two\n\n{PROSE}"), *(text(PROSE) for _ in range(6))]
    plain += [text("Left out", slideshow={"slide_type": "skip"}), text("## Three")]
    tall = [text(f"{PROSE}\n\n" * 9 + "The last line", slideshow={"slide_type": "slide"})]
    tall += [text("Private", slideshow={"slide_type": "slide"}, tags=["notebook-only"])]
    tall += [text("The end", slideshow={"slide_type": "slide"})]
    paper = [text("Before"), *(text(words, tags=["own-page"]) for words in ("Summary", "Rule"))]
    paper += [text("After"), text("Last", tags=["own-page"])]
    return sites.build(home, deck=deck, plain=plain, tall=tall, paper=paper)


@pytest.fixture
def open_own(own_site, new_page):
    def open_page(name, query=""):
        page = new_page(reduced_motion="reduce")
        page.goto(own_site.address(name) + query)
        return page

    return open_page


@pytest.mark.parametrize(
    "path",
    [
        pytest.param(path, marks=[] if path in (FIRST, LECTURE) else pytest.mark.release)
        for path in OURS
    ],
    ids=lambda path: path.stem,
)
def test_page_down_alone_shows_every_slide_whole(new_page, addresses, path):
    page, requests = new_page(reduced_motion="reduce"), []
    page.context.on("request", lambda request: requests.append(request.url))
    page.goto(f"{addresses['http' if path == LECTURE else 'file']}/{path.stem}.html?slides")
    screens = slides.walk(page)

    public_cells = published_cells(path)
    public = {index for index, cell in enumerate(cells(path)) if cell in public_cells}
    assert shown_by(screens) == slides.cells_for_the_room(path) & public
    assert slides.misfits(screens) == {}
    here, count = slide_number(page).split(" / ")
    assert here == count == str(len({seen["cells"][0] for seen in screens}))

    source = " ".join(page.content().split())
    notes = [" ".join(cell.source.split()) for cell in cells(path) if is_note(cell)]
    phrases = [phrase for note in notes for phrase in re.findall(r"[\w ,]{50,}", note)]
    assert (phrases or path != LECTURE) and not [each for each in phrases if each in source]

    for before in reversed(screens[:-1]):
        assert slides.press(page, "PageUp") == before
    assert not page.workers and not [each for each in requests if "/course-python/" in each]


@pytest.mark.release
@pytest.mark.parametrize("size", [(1024, 768), (1920, 1080)], ids=str)
@pytest.mark.parametrize("path", [FIRST, LECTURE], ids=lambda path: path.stem)
def test_the_slides_fit_other_screens(new_page, site, path, size):
    page = new_page(reduced_motion="reduce", viewport={"width": size[0], "height": size[1]})
    page.goto(f"{site.as_uri()}/{path.stem}.html?slides")
    for seen in slides.walk(page):
        assert seen["top"] >= 0 and seen["bottom"] <= seen["floor"] and not seen["cropped"]


def test_the_button_keeps_a_students_work_and_leaving_gives_the_page_back(open_own, axe):
    page = open_own("deck")
    views.answer(page.locator(".gv-exercise").first, "Everything to the right of d can go.")
    page.locator(".gv-picture").first.press("ArrowRight")
    page.evaluate("scrollTo(0, 0)")
    before = page_as_it_is(page)

    page.get_by_role("button", name="Present").click()
    asked = slides.press(page, " ")
    assert (asked["cells"], asked["pressed"], asked["verdicts"]) == ([VOTE, VOTE + 1], [], 0)
    assert slides.press(page, "1")["pressed"] == ["The minimizer must be at c itself."]
    page.get_by_role("button", name="Go on").click()
    assert "only the best so far" in slides.screen(page)["words"]
    assert axe(page) == []
    # Each fragment waits for a press, with the cells after it that have no Slide Type.
    assert [seen["cells"][-1] for seen in slides.walk(page)[:5]] == [4, 9, 9, 10, 10]
    page.get_by_role("button", name="Go back").click()
    place = slide_number(page)

    for leave in ("Escape", "Shift+Escape", "Leave"):
        if leave == "Leave":
            page.get_by_role("button", name=leave).click()
        else:
            page.keyboard.press(leave)
        assert page_as_it_is(page) == before
        page.get_by_role("button", name="Present").click()
        assert slide_number(page) == place


def test_an_address_names_a_slide_and_a_reload_returns_to_it(open_own):
    page = open_own("deck", "?f=x+1&slides")
    slides.press(page, "ArrowDown", "ArrowDown")
    page.reload()
    assert slide_number(page) == "3 / 6" and "Predict" in slides.screen(page)["words"]
    page.keyboard.press("Escape")
    assert page.url.endswith("deck.html?f=x+1")
    for query, number in [("=99", 6), ("=two", 1), ("=-1", 1), ("#A-tour", 4), ("#100%", 1)]:
        assert slide_number(open_own("deck", f"?slides{query}")) == f"{number} / 6"

    page.locator("#A-tour").evaluate("(heading) => heading.scrollIntoView()")
    page.get_by_role("button", name="Present").click()
    assert "A tour" in slides.screen(page)["words"]


def test_with_no_slide_types_a_heading_starts_a_slide_and_so_does_what_would_not_fit(open_own):
    screens = slides.walk(open_own("plain", "?slides"))
    assert [seen["words"].split()[0] for seen in screens] == ["One", "Two", "A", "Three"]
    words = " ".join(seen["words"] for seen in screens)
    assert words.count(PROSE.strip()) == 7 and "Left out" not in words
    assert slides.misfits(screens) == {}


def test_a_clicker_scrolls_through_a_slide_that_is_too_tall(open_own):
    page = open_own("tall", "?slides")
    screens = slides.walk(page)
    assert screens[0]["bottom"] > screens[0]["floor"] >= screens[-2]["bottom"]
    assert screens[-1]["words"] == "The end" and slide_number(page) == "2 / 2"


def test_a_live_page_keeps_its_editors_off_the_slides_and_runs_afterwards(open_live):
    page = open_live(FIRST.stem)
    page.get_by_role("button", name="Present").click()
    readers_parts = page.locator(":is(.live-run, .live-spare, .anchor, .site-bar):visible")
    for _ in range(int(slide_number(page).split()[-1])):
        assert readers_parts.count() == 0
        assert slides.misfits([slides.press(page, "ArrowDown")]) == {}
    assert not live.has_loaded(page, "")

    page.reload()  # it now opens as slides
    page.keyboard.press("Escape")
    live.wait_until_live(page)
    assert live.run(live.own_cell(page), "gv.explore('x^2', -1, 2)")
    assert views.move_every_control(live.own_cell(page).locator(".gv-view"))


def test_the_lectures_slides_follow_an_edit_in_the_browser_even_after_a_reload(open_live):
    page = open_live(LECTURE.stem)
    set_up = live.editor(live.cells(page).first)
    set_up.fill(set_up.input_value().replace('"ours"', '"chapra"'))
    page.get_by_role("heading", name="The algorithm").evaluate("(e) => e.scrollIntoView()")
    page.get_by_role("button", name="Present").click()
    for _ in range(2):
        slide = page.locator(".on-slide .output")
        expect(slide).to_contain_text("The answer is the best probe", timeout=live.PATIENCE)
        expect(page.locator("[data-state=running]")).to_have_count(0, timeout=live.PATIENCE)
        screens = [slides.press(page, key) for key in ("ArrowDown", "PageDown", "ArrowUp")]
        assert "x₂" in screens[1]["words"] and screens[0] != screens[1]
        assert slides.misfits(screens) == {}
        page.reload()


def printed_pages(page, paper="A4"):
    margin = dict.fromkeys(["top", "right", "bottom", "left"], "12mm")
    pdf = PdfReader(io.BytesIO(page.pdf(format=paper, margin=margin)))
    return [" ".join(sheet.extract_text().split()) for sheet in pdf.pages]


def test_cells_tagged_own_page_print_on_a_page_of_their_own(open_own):
    assert printed_pages(open_own("paper")) == ["Before", "Summary Rule", "After", "Last"]


def test_lesson_0s_summary_fits_one_page(new_page, site):
    page = new_page()
    page.goto(f"{site.as_uri()}/{FIRST.stem}.html")
    page.evaluate(
        """document.querySelectorAll('main > :not(.page-start ~ :has(~ .page-end))')
            .forEach((other) => other.remove())"""
    )
    for paper in ("A4", "Letter"):
        (words,) = printed_pages(page, paper)
        assert "0.618" in words
