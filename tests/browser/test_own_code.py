"""A student brings their own search: wrong at first, then mended."""

import inspect

import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests.browser import lab, views
from tests.feedback import styles

VALLEY = "x^2/10 - 2 sin x", 0, 4, 0.1
STALE = "import math\nR = (math.sqrt(5) - 1) / 2\n" + inspect.getsource(styles.stale)
STALE = STALE.replace("stale", "search").replace("b - a > tol", "math.fabs(b - a) > tol")
MENDED = STALE.replace("b, d = d, c", "b, d, fd = d, c, fc").replace(
    "a, c = c, d", "a, c, fc = c, d, fd"
)


def tag_x(view, name):
    """Where a tag's middle is on the screen, once it has stopped sliding."""
    view.page.wait_for_function("document.getAnimations().length === 0")
    box = view.locator(f"[data-id='tag {name} edge']").bounding_box()
    return pytest.approx(box["x"] + box["width"] / 2, abs=1)


def same_x(view, first, second):
    return tag_x(view, first).expected == tag_x(view, second)


def marked_line(view):
    return view.locator("[data-id^='code'] text[style*='bold']")


def rewrite(page, index, source):
    """Types over a cell, and runs the notebook again."""
    page.locator(".jp-CodeCell .cm-content").nth(index).click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(source)
    lab.run_all(page)


def test_a_stale_value_is_found_mended_and_seen_to_be_reused_with_no_kernel(notebook):
    page = notebook(STALE, "gv.check(search)", f"gv.trace(search, *{VALLEY})")
    feedback, trace = page.locator(".gv-view").all()
    title = feedback.locator(".gv-title")
    expect(title).to_contain_text("old value")
    # The picture stands at the line and the probe that the words name.
    line = feedback.locator(".gv-readout > :not(.gv-sizer)").inner_text()
    probe = feedback.locator(".gv-caption").inner_text().split(" is evaluated")[0]
    assert line in title.inner_text() and probe in title.inner_text()
    expect(feedback.get_by_text(f"{probe.lower()} should be here")).to_be_visible()

    for _ in range(2):
        trace.get_by_role("button", name="next evaluation").click()
    expect(trace.locator("[data-id=count]")).to_have_text("3 evaluations")
    for _ in range(2):
        trace.get_by_role("button", name="Next", exact=True).click()
    expect(trace.locator(".gv-caption")).to_contain_text("fd was not updated")
    assert same_x(trace, "fd", "b") and not same_x(trace, "fd", "d")

    rewrite(page, 1, MENDED)
    expect(title).to_contain_text("✓")
    expect(page.locator(".gv-note")).to_have_count(0)
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    trace.locator(".gv-picture").press("Shift+ArrowRight")
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    expect(marked_line(trace)).to_contain_text("b, d, fd = d, c, fc")
    expect(trace.locator("[data-id=count]")).to_have_text("2 evaluations")
    assert same_x(trace, "fd", "c") and same_x(trace, "d", "c")
    page.keyboard.press("ArrowLeft")
    assert same_x(trace, "fd", "d") and not same_x(trace, "d", "c")
    page.keyboard.press("Shift+ArrowLeft")
    expect(marked_line(trace)).to_contain_text("fc, fd = f(c), f(d)")
    # ipywidgets logs that it has no kernel to tell about its slider.
    page.errors[:] = [e for e in page.errors if not e.startswith("Could not send widget sync")]


def test_searches_that_hang_exit_or_run_away_leave_the_notebook_working(notebook):
    page = notebook(
        "def hangs(f, a, b, tol):\n    while True: pass\ngv.check(hangs)",
        "def exits(f, a, b, tol):\n    import sys, scipy.stats\n    sys.exit()\ngv.check(exits)",
        "def no_f(a, b, tol):\n    return a\ngv.check(no_f)",
        f"R = 1.618\n{inspect.getsource(styles.paying_twice)}gv.trace(paying_twice, *{VALLEY})",
        f"gv.stepper(gv.watch(paying_twice, *{VALLEY[:3]}))",
    )
    outputs = page.locator(".jp-OutputArea-output")
    for index, words in enumerate(
        ["does not stop", "SystemExit", "def ", "first_frame", "Caution"]
    ):
        expect(outputs.nth(index)).to_contain_text(words)
    assert lab.in_kernel(page, "__import__('sys').gettrace()") == "None"


def test_a_tag_slides_to_its_new_probe(saved):
    page = saved(gv.trace(styles.plain, *VALLEY))
    view = page.locator(".gv-view")
    view.locator(".gv-picture").focus()
    while marked_line(view).inner_html().strip() != "b = d":
        page.keyboard.press("ArrowRight")
    start, end = tag_x(view, "d").expected, tag_x(view, "c").expected
    page.wait_for_timeout(200)  # a quicker press would be taken for a held key
    half_way = view.evaluate("""(view) => {
        view.querySelector('.gv-player').gvPlayer.step(1);
        for (const each of document.getAnimations()) each.currentTime = 225;
        const box = view.querySelector("[data-id='tag d edge']").getBoundingClientRect();
        return box.x + box.width / 2;
    }""")
    assert end + 10 < half_way < start - 10
    assert tag_x(view, "d") == end


SEARCHES = [search for search, *_ in styles.STYLES.values()]


@pytest.mark.sample(3)
@pytest.mark.parametrize(
    "search", [*SEARCHES, styles.stale, styles.paying_twice, styles.runaway, gv.golden]
)
def test_no_label_of_a_trace_overlaps_or_is_clipped(saved, search):
    for problem, width in ((VALLEY, 375), (("|x - 1e6 - 0.9|", 1e6, 1e6 + 1, 1e-3), 1000)):
        page = saved(gv.trace(search, *problem), viewport={"width": width, "height": 800})
        assert page.locator(".gv-view").evaluate(views.SURVEY) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_trace_is_accessible_and_the_students_text_stays_text(saved, axe):
    def search(f, a, b):
        found = {'"><img src=x onerror=alert(1)>': a, "$x$": b}  # </script><script>alert(2)
        print("<img src=x onerror=alert(3)>", [f(x) for x in found.values()])
        raise ValueError("<img src=x onerror=alert(4)>")

    page = saved(gv.trace(search, abs, 0, 1))
    assert page.locator(".gv-view").evaluate(views.SURVEY) == []
    page.locator(".gv-picture").press("End")
    expect(page.locator(".gv-caption")).to_contain_text("<img src=x onerror=alert(4)>")
    expect(page.locator("img")).to_have_count(0)
    assert axe(page) == []
