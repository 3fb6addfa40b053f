"""The live site in Firefox and in WebKit: a short pass, and before a release two long ones."""

import pytest

from tests.browser import engines, hands, live

SHIFT, ENTER, DOWN = "\ue008", "\ue007", "\ue015"  # as WebDriver names these keys


@pytest.fixture(scope="module", params=[engines.firefox, engines.webkit])
def window(request, tmp_path_factory):
    with request.param(tmp_path_factory.mktemp("engine")) as window:
        yield window


def write(window, box, *keys):
    paste(window, box, "")
    editor = window.find("textarea", within=box)
    window.click(editor)
    for part in keys:
        editor.send_keys(part)


def paste(window, box, source):
    window.run(
        """const editor = arguments[0].querySelector('textarea');
        editor.value = arguments[1];
        editor.dispatchEvent(new Event('input'));""",
        box,
        source,
    )


def test_a_picture_steps_and_a_cell_runs(window, live_site):
    window.open(f"{live_site.as_uri()}/00_start_here.html")
    own = window.find(".live-spare")
    paste(window, own, "gv.stepper(gv.golden('(x - 4.1)^2', 3, 5))")
    window.press("Run", own)
    window.press("Next", own)
    window.find(".gv-picture[data-frame='1']", "3.764", own)
    assert window.errors() == []


def test_a_page_presents_and_a_reload_returns_to_the_slide(window, live_site):
    window.open(f"{live_site.as_uri()}/lecture.html")
    window.press("Present", window.find(".site-bar"))
    window.find(".on-slide.shown").send_keys(DOWN)
    window.find(".site-remote .count", "2 /")
    assert window.errors() == []
    window.reload()
    window.find(".site-remote .count", "2 /")
    window.press("Leave", window.find(".site-remote"))
    window.find(".live-spare")
    assert window.errors() == []


@pytest.mark.release
def test_a_search_is_written_mended_stopped_and_reloaded(window, either_way):
    window.open(f"{either_way}/05_write_your_own.html")
    search = window.find("[data-state]", "def my_search")
    check = window.find("[data-state]", "gv.check(my_search)")
    paste(window, search, live.STALE_SEARCH)
    window.press("Run", check)
    window.find(".gv-view", "old value", check)
    paste(window, search, live.RIGHT_SEARCH)
    window.press("Run", check)
    window.find(".gv-outputs", "✓", check)

    own = window.find(".live-spare")
    write(window, own, f"while True:{ENTER}print(my_search(abs, -1, 2, 9))", SHIFT + ENTER)
    window.find(".live-notice", "cut off", own)
    window.press("Stop", own)
    window.find(".live-note", "Stopped", own)
    assert window.errors() == []

    window.reload()
    own = window.find(".live-spare", "    print(my_search(abs, -1, 2, 9))")
    write(window, own, f"import numpy{ENTER}numpy.round(my_search(abs, -1, 2, 1e-6), 3) + 7")
    window.press("Run", own)
    window.find(".gv-outputs", "np.float64(7.0)", own)
    assert window.errors() == []


@pytest.mark.release
def test_the_opponent_is_played_and_the_playground_follows_a_link(window, either_way):
    window.open(f"{either_way}/06_beat_the_golden_ratio.html")
    for x, left in ((40, 4), (60, 3)):
        form = window.find(".gv-form")
        window.find("input[type=text]", within=form).send_keys(f"{x}{ENTER}")
        window.find(".gv-view", f"Probes left: {left}", form)
        assert window.errors() == []
        window.reload()
        window.find(".gv-form .gv-view", f"Probes left: {left}")

    window.open(f"{either_way}/playground.html?f=cos%20x&b=5")
    window.find(".gv-reply", "cos(x) on [0, 5]")
    assert "tol=0.01" in window.run("return location.search")
    for start, end, ends in ((0, 1, "[1, 5]"), (5, 5.5, "[1, 5.5]")):
        place = f"return ({hands.ON_THE_GRAPH})(...arguments)"
        window.drag(*(window.run(place, window.find(".gv-panel"), x) for x in (start, end)))
        window.find(".gv-reply", f"cos(x) on {ends}")
    assert window.errors() == []
