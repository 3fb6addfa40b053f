"""Present a notebook, or a page of the site, with a clicker, and see what the room sees."""

from playwright.sync_api import expect

from tests.browser import lab
from tests.course import cells

SCREEN = """async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    const CELL = '.jp-Deck .jp-Cell, .slide-box';
    const all = [...document.querySelectorAll(CELL)];
    const shown = all.filter((cell) => cell.matches(
        '.jp-deck-mod-onscreen.jp-deck-mod-visible, .on-slide.shown'));
    const within = (selector) => shown.flatMap((cell) => [...cell.querySelectorAll(selector)]);
    const parts = [...shown, ...within(
        '.cm-scroller, pre, table, .jp-RenderedHTMLCommon, .jp-OutputArea-output, .gv-view, '
        + '.wide, .output, .formula, .live-editor, .gv-table')];
    const isSeen = (e) => e.checkVisibility({ visibilityProperty: true });
    const type = (e) => parseFloat(getComputedStyle(e).fontSize);
    return {
        cells: shown.map((cell) => all.indexOf(cell)),
        words: shown.map((cell) => cell.innerText).join('\\n'),
        frames: within('.gv-picture').map((e) => Number(e.dataset.frame)),
        drawing: within('.gv-view svg > *, .gv-stepped svg > *').map((e) => e.outerHTML).sort(),
        pressed: within('[aria-pressed=true]').map((e) => e.textContent),
        verdicts: within('.gv-right, .gv-wrong').filter(isSeen).length,
        isAsking: within('.gv-words .gv-question:not(.gv-sizer) button').length > 0,
        judged: within('.gv-exercise :is(.gv-right, .gv-wrong, .gv-explanation > *)')
            .filter(isSeen).map((e) => all.indexOf(e.closest(CELL))),
        top: shown[0].getBoundingClientRect().top,
        bottom: shown.at(-1).getBoundingClientRect().bottom,
        floor: document.querySelector('.site-remote')?.offsetTop ?? innerHeight,
        cropped: parts.filter((e) => e.scrollWidth > e.clientWidth + 2).map((e) => e.className),
        type: Math.min(20, ...within('p').filter(isSeen).map(type)),
        picture: Math.min(400, ...within('.gv-panel').map((e) => e.clientWidth).filter(Boolean)),
    };
}"""


def start(page):
    page.get_by_role("button", name="Toggle Deck").click()
    expect(page.locator(".jp-Deck .jp-deck-mod-visible").first).to_be_visible()
    page.wait_for_timeout(1100)  # a second after it starts, the deck lays out the page again
    return screen(page)


def stop(page):
    page.keyboard.press("Shift+Escape")
    expect(page.locator(".jp-Deck")).to_have_count(0)


def select(page, index):
    page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {index}")
    lab.command(page, "notebook:enter-command-mode")


def screen(page):
    return page.evaluate(SCREEN)


def press(page, *keys):
    for key in keys:
        page.keyboard.press(key)
    return screen(page)


def walk(page):
    """Each screen, from this one on, until a press changes nothing."""
    screens = [screen(page)]
    while (following := press(page, "PageDown")) != screens[-1]:
        screens.append(following)
        assert len(screens) < 1000, "The deck goes round in a circle."
    return screens


def misfits(screens):
    """The screens that don't fit, or fit only by being too small to read."""
    found = {}
    for seen in screens:
        fits = seen["top"] >= 0 and seen["bottom"] <= seen["floor"] and not seen["cropped"]
        if not fits or seen["type"] < 17 or seen["picture"] < 380:
            sizes = {name: seen[name] for name in ("bottom", "cropped", "type", "picture")}
            found[seen["words"].strip().split("\n")[0]] = sizes
    return found


def cells_for_the_room(path):
    kinds = [cell.metadata.get("slideshow", {}).get("slide_type") for cell in cells(path)]
    return {index for index, kind in enumerate(kinds) if kind not in ("skip", "notes")}
