"""The clicker, on a deck that has one of everything."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from playwright.sync_api import expect

import goldenviz as gv
from tests.browser import lab, slides, views
from tests.course import ROOT
from tests.films import film_of

KEYS = """
[vote]
answer = "Everything to the right of d can go."
choices = [
    ["The minimizer must be at c itself.", "It is only the best so far."],
    ["Everything to the right of d can go.", "Just so."],
]
explanation = "One valley cannot turn twice."
"""
DECK = [
    ("skip", "import goldenviz as gv"),
    ("slide", "# Title"),
    ("notes", "#### A note"),
    ("slide", "## Vote"),
    (None, "gv.exercise('vote')"),
    ("notes", "#### A note"),
    ("skip", "#### Long prose"),
    ("fragment", "#### First fragment"),
    (None, "#### Its second cell"),
    (None, "#### Its third cell\n<details><summary>Why?</summary>Because.</details>"),
    ("fragment", "gv.exercise('3.2')"),
    ("slide", "## Predict"),
    (None, "gv.stepper(gv.golden('(x - 4.1)^2', 3, 5, budget=3), predict=True)"),
    ("subslide", "## A tour"),
    (None, "gv.two_probes()"),
    ("slide", "## Two clocks"),
    ("fragment", "gv.race('x^2', -1, 2, ['golden', 'trisection'], budget=4)"),
    ("slide", "## Recap"),
    ("notes", "#### A note"),
]
TITLE, VOTE, PREDICT, TOUR = 1, 3, 11, 13
STOPS = film_of(gv.two_probes()).tour


@pytest.fixture
def deck(server):
    cells = []
    for kind, source in DECK:
        cells.append((new_markdown_cell if source.startswith("#") else new_code_cell)(source))
        cells[-1].metadata["slideshow"] = {"slide_type": kind} if kind else {}
    path = server.folder / server.write()
    notebook = nbformat.read(path, 4)
    notebook.cells = cells
    nbformat.write(notebook, path)
    (server.folder / "exercises.toml").write_text(KEYS)
    yield path
    (server.folder / "exercises.toml").unlink()


def test_page_up_undoes_each_press_however_quick(deck, present):
    page = present(deck)
    screens = slides.walk(page)
    assert screens[0]["cells"] == [TITLE]
    assert [seen["cells"][-1] for seen in screens[1:7]] == [4, 4, 9, 9, 10, 10]
    assert [seen["frames"] for seen in screens if TOUR in seen["cells"]] == [
        [stop] for stop in STOPS
    ]
    assert len({tuple(seen["pressed"]) for seen in screens if 16 in seen["cells"]}) == 2
    assert {i for seen in screens for i in seen["cells"]} == slides.cells_for_the_room(deck)
    for before in reversed(screens[:-1]):
        assert slides.press(page, "PageUp") == before
    assert slides.press(page, "PageUp") == screens[0]

    keys = ["PageDown", "PageDown", "PageUp"] * (len(screens) - 2)
    page.evaluate(
        """(keys) => keys.forEach((key) => document.activeElement.dispatchEvent(
            new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true })))""",
        keys,
    )
    lab.in_kernel(page, "None")  # by now the kernel has answered each move of a slider
    assert slides.screen(page) == screens[-2]
    assert slides.press(page, *["ArrowUp"] * 5, "PageDown") == screens[1]
    page.locator(".jp-deck-mod-direction-forward").click()
    assert slides.screen(page) == screens[2]

    lab.command(page, "apputils:notify", message="News!", options={"autoClose": False})
    expect(page.locator(".Toastify").get_by_text("News!")).to_be_attached()
    expect(page.locator(".Toastify").get_by_text("News!")).to_be_hidden()
    lab.run_all(page)
    expect(page.get_by_role("heading", name="Title")).to_be_visible()


def test_a_room_votes_after_a_rehearsal_and_the_lecturer_may_wander(deck, notebook):
    page = notebook(lesson=deck, reduced_motion="reduce")
    box = page.locator(".gv-exercise").first
    views.answer(box, "Everything to the right of d can go.")
    for key in ("ArrowRight", "1"):
        page.locator(".gv-picture").first.press(key)
    expect(page.locator(".gv-counter").first).to_contain_text("1 of 1 right")
    stored = page.evaluate("({ ...localStorage })")

    slides.select(page, TOUR + 1)
    assert slides.start(page)["cells"] == [TOUR, TOUR + 1]
    slides.stop(page)
    slides.select(page, VOTE + 2)  # a note
    asked = slides.start(page)
    assert (asked["cells"], asked["pressed"], asked["verdicts"]) == ([VOTE, VOTE + 1], [], 0)
    voted = slides.press(page, "2", "1")
    assert voted == asked | {"pressed": ["The minimizer must be at c itself."]}
    assert "turn twice" not in box.inner_html()
    words = slides.press(page, "PageDown")["words"]
    assert "only the best so far" in words and "Answer: choice 2. One valley" in words
    assert slides.press(page, "PageUp") == voted

    asked = slides.press(page, "ArrowDown", "PageDown")
    assert (asked["cells"][0], asked["pressed"], asked["verdicts"]) == (PREDICT, [], 0)
    choices = page.locator(".jp-deck-mod-visible .gv-question:not(.gv-sizer) button")
    choices.nth(1).click()
    middle = choices.nth(1).inner_text()
    voted = slides.screen(page)
    assert voted == asked | {"pressed": [middle]}
    words = slides.press(page, "PageDown")["words"]
    assert f"✗ “{middle}” is wrong. The answer is “left of c”." in words and "✓" not in words
    expect(page.locator(".jp-deck-mod-visible .gv-caption .gv-wrong")).to_be_visible()
    expect(page.locator(".jp-deck-mod-visible .gv-caption .gv-right")).to_have_count(0)
    assert slides.press(page, "PageUp") == voted

    slides.press(page, "ArrowDown")
    panel = page.locator(".jp-deck-mod-visible .gv-panel").first
    panel.click(position=views.place(panel, 340))
    dragged = slides.screen(page)
    assert dragged["frames"][0] > max(STOPS)  # so it has passed none of them
    assert slides.press(page, "PageDown")["frames"] == [STOPS[1]]
    assert slides.press(page, "PageUp") == dragged
    assert slides.press(page, "PageUp")["frames"] == [STOPS[0]]

    assert slides.press(page, "b", "x", "d", "d", "Home")["frames"][0] < STOPS[0]

    slides.stop(page)
    expect(page.locator(".jp-Cell")).to_have_count(len(DECK))
    assert page.evaluate("({ ...localStorage })") == stored
    expect(box.get_by_role("status")).to_contain_text("Just so.")


def test_a_released_notebook_presents_once_it_has_been_run_again(deck, server, new_page, tmp_path):
    """The script that it was saved with has the keys by then."""
    saved = nbformat.read(ROOT / "tests/released/saved_films_2.ipynb", 4)
    del saved.cells[2:]
    saved.cells += nbformat.read(deck, 4).cells
    for cell in saved.cells[:2]:
        cell.metadata["slideshow"] = {"slide_type": "skip"}
    nbformat.write(saved, tmp_path / "old.ipynb")
    server.copy_in(tmp_path / "old.ipynb")
    page = new_page(reduced_motion="reduce")
    server.open(page, "old.ipynb")
    expect(page.locator(".gv-picture")).to_be_visible()
    lab.run_all(page)
    slides.start(page)
    assert "turn twice" not in slides.press(page, "PageDown")["words"]
    assert "turn twice" in slides.press(page, "PageDown")["words"]
    assert slides.press(page, "ArrowDown", "PageDown", "PageDown")["frames"] == [2]
