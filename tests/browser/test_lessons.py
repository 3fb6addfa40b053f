"""Every lesson, in JupyterLab: as a notebook, and as slides."""

import shutil

import pytest
from playwright.sync_api import expect

from tests.browser import lab, views
from tests.course import FIRST, LESSONS, OURS, PLAYGROUND, cells, solutions

SLIDE = """() => {
    const all = [...document.querySelectorAll('.jp-Deck .jp-Cell')];
    const shown = all.filter((cell) => cell.matches('.jp-deck-mod-onscreen'));
    const parts = shown.flatMap((cell) => [cell, ...cell.querySelectorAll(
        '.cm-scroller, pre, table, .jp-RenderedHTMLCommon, .jp-OutputArea-output, .gv-view')]);
    const type = (e) => parseFloat(getComputedStyle(e).fontSize);
    return {
        first: all.indexOf(shown[0]),
        top: shown[0].getBoundingClientRect().top,
        bottom: shown.at(-1).getBoundingClientRect().bottom,
        cropped: parts.filter((e) => e.scrollWidth > e.clientWidth + 2).map((e) => e.className),
        type: Math.min(20, ...shown.flatMap((cell) => [...cell.querySelectorAll('p')].map(type))),
        picture: Math.min(400, ...shown.flatMap(
            (cell) => [...cell.querySelectorAll('.gv-panel')].map((e) => e.clientWidth))),
    };
}"""
# Whether the slide on screen still has a frame, a tab or a folded answer to show.
MORE = """() => {
    const player = document.querySelector('.jp-deck-mod-onscreen .gv-player')?.gvPlayer;
    return Boolean(document.querySelector('.jp-deck-mod-onscreen details:not([open])') ||
        player && (player.positions[0] < player.sizes[0] - 1 || player.data.films[player.tab + 1]));
}"""


@pytest.mark.slow
@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_every_control_of_a_lesson_works(notebook, path):
    page = notebook(lesson=path)
    shown = page.locator(".gv-view").all()
    stills = sum("gv-still" in str(cell.get("outputs")) for cell in cells(path))
    controls = sum(views.move_every_control(view) for view in shown)
    assert len(shown) >= stills
    assert (stills > 0 and controls > 0) or path not in OURS
    boxes = page.locator(".gv-exercise").all()
    for box, (name, answers) in zip(boxes, solutions(path), strict=True):
        box.scroll_into_view_if_needed()
        assert all(views.answer(box, text).startswith("✓") for text in answers), name
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    assert page.locator(".jp-CodeCell").count() == sum(c.cell_type == "code" for c in cells(path))
    assert lab.in_kernel(page, "hasattr(__import__('sys'), 'last_value')") == "False"


@pytest.fixture
def present(notebook, server):
    def start(path):
        page = notebook(lesson=path, reduced_motion="reduce")
        page.evaluate("jupyterapp.shell.currentWidget.content.activeCellIndex = 0")
        page.get_by_role("button", name="Toggle Deck").click()
        expect(page.locator(".jp-Deck-Remote")).to_be_visible()
        return page

    yield start
    # The deck remembers that it was presenting, and would start so in the next test.
    shutil.rmtree(server.settings / "@deathbeds", ignore_errors=True)


def settled(page, first):
    """The slide that starts at this cell, once it is on screen and fitted."""
    page.wait_for_function(f"() => ({SLIDE})().first === {first}")
    page.evaluate(
        "async () => { for (const _ of 'abcd') await new Promise(requestAnimationFrame) }"
    )
    return page.evaluate(SLIDE)


def starts(path):
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type") for cell in cells(path)]
    return [index for index, kind in enumerate(kinds) if kind == "slide"]


DECKS = [path for path in LESSONS if path != PLAYGROUND and (starts(path) or path in OURS)]


@pytest.mark.slow
@pytest.mark.parametrize("path", DECKS, ids=lambda path: path.stem)
def test_one_clicker_button_shows_every_slide_whole(present, path):
    page = present(path)
    faults, stepped = [], 0
    for first in starts(path):
        settled(page, first)
        while page.evaluate(MORE):
            page.keyboard.press("PageDown")
            stepped += 1
        slide = settled(page, first)
        fits = slide["top"] >= 0 and slide["bottom"] <= 720 and not slide["cropped"]
        if not fits or slide["type"] < 17 or slide["picture"] < 380:
            faults.append(slide)
        page.keyboard.press("PageDown")
    assert faults == []
    assert stepped > 5 or path not in OURS


@pytest.mark.slow
def test_on_a_slide_the_slider_works_and_stray_keys_do_no_harm(present):
    page = present(FIRST)
    title, fog, *_ = starts(FIRST)
    page.keyboard.press("ArrowDown")
    settled(page, fog)
    view = page.locator(".jp-deck-mod-onscreen .gv-view")
    views.changes(view, lambda: views.slide(view.locator(".gv-slider"), 0.5))
    for key in ("b", "x", "d", "d", "Home", "ArrowRight"):
        page.keyboard.press(key)
    views.expect_frame(view, 1)
    page.keyboard.press("PageUp")
    page.keyboard.press("PageUp")
    settled(page, title)
    page.keyboard.press("Shift+Escape")
    expect(page.locator(".jp-Deck")).to_have_count(0)
    expect(page.locator(".jp-Cell")).to_have_count(len(cells(FIRST)))
