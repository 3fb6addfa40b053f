"""The fog game, played on a static page and in a notebook."""

import json
import math
import random
import re
from itertools import pairwise

import numpy as np
import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests import sites
from tests.browser import lab, views
from tests.films import data_in

PHONE = {"viewport": {"width": 390, "height": 720}, "has_touch": True, "is_mobile": True}
GAME = json.loads(data_in(gv.fog_game()._repr_page_()))
HEIGHTS = [valley["heights"] for valley in GAME["valleys"]]
# What the game shows. The bar's ends are read from where it is drawn, against its track.
SEEN = """(view) => {
    const [, track] = [...view.querySelectorAll('.gv-track')].map((e) => e.getBoundingClientRect());
    const ends = (shape) => ['left', 'right'].map(
        (side) => 100 * (shape.getBoundingClientRect()[side] - track.left) / track.width);
    return {
        caption: view.querySelector('.gv-caption').textContent,
        words: [...view.querySelectorAll('.gv-marks text')].map((e) => e.textContent).join(' | '),
        green: [...view.querySelectorAll('.gv-possible')].flatMap(ends),
        height: view.clientHeight,
    };
}"""


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    return sites.build(tmp_path_factory.mktemp("fog"), a=sites.showing("gv.fog_game()")).address()


@pytest.fixture
def game(new_page, address):
    def start(**options):
        page = new_page(**options)
        page.goto(address)
        page.locator(".gv-fog").scroll_into_view_if_needed()
        return page.locator(".gv-fog")

    return start


def spot(view, place):
    """The point in the fog over this place on the axis."""
    axis = view.locator(".gv-track").first.evaluate("(e) => e.getBoundingClientRect().toJSON()")
    return {"x": axis["x"] + axis["width"] * place / 100, "y": axis["y"] - 60}


def read(view, *places):
    for place in places:
        view.page.mouse.click(**spot(view, place))


def press(view, method, times=1):
    return [view.evaluate(f"(view) => view.gvSteps.{method}()") for _ in range(times)]


def possible(heights, places):
    """Try the lowest point in every gap: the readings must fall towards it from both sides."""
    fits = []
    for lowest in np.arange(0.5, 100):
        left = [heights[x] for x in sorted(set(places)) if x < lowest]
        right = [heights[x] for x in sorted(set(places), reverse=True) if x > lowest]
        if all(p > q for side in (left, right) for p, q in pairwise(side)):
            fits.append(lowest)
    return math.floor(fits[0]), math.ceil(fits[-1])


def choose(chance, heights, places):
    """Mostly a sensible place, and often an awkward one: an end, a repeat, or a level reading."""
    low, high = possible(heights, places)
    read_heights = [heights[x] for x in places]
    level = [x for x in range(101) if x not in places and heights[x] in read_heights]
    sensible = range(low, high + 1)
    return chance.choice(
        chance.choice([sensible, sensible, range(101), [0, 100, *places], level]) or sensible
    )


def test_what_it_calls_proved_is_proved(game):
    view, chance = game(**PHONE), random.Random(1)
    captions, sizes = [], set()
    for number in range(16):
        heights, places = HEIGHTS[number % len(HEIGHTS)], []
        for _ in range(6):
            before = possible(heights, places)
            places.append(choose(chance, heights, places))
            read(view, places[-1])
            low, high = possible(heights, places)
            seen = view.evaluate(SEEN)
            assert seen["green"] == pytest.approx([low, high], abs=0.2), places
            assert f"You: {high - low} long, {low} to {high}" in seen["words"]
            assert ("nothing" in seen["caption"]) == ((low, high) == before)
            if cut := re.search(r"so (left|right) of (\d+)", seen["caption"]):
                assert int(cut[2]) == (low if cut[1] == "left" else high)
            captions.append(seen["caption"])
            sizes.add(seen["height"])
        assert view.evaluate(views.SURVEY) == []
        press(view, "forward", 7)
        assert f"the lowest point, at {np.argmin(heights)}" in view.evaluate(SEEN)["words"]
        view.get_by_role("button", name="Play again").click()
    cases = ["already read", "already ruled", "lowest so far", "no ground beyond", "equally high"]
    assert [case for case in cases if case not in " ".join(captions)] == []
    assert len(sizes) == 1 and max(sizes) < 720
    assert not re.search(r"\b[bcdfx]\b|[=*\[]", " ".join(captions))


def test_a_clicker_plays_golden_sections_own_run_and_undoes_each_press(game):
    view = game()
    run = gv.golden(lambda x: np.interp(x, range(101), HEIGHTS[0]), 0, 100, budget=6)
    for places in ([], [50, 20]):
        read(view, *places)
        shown = [view.evaluate(SEEN)]
        while press(view, "forward") == [True]:
            shown.append(view.evaluate(SEEN))
        assert len(shown) == 8 and not any("point, at" in s["words"] for s in shown[:-1])
        for seen, interval in zip(shown[1:7], run.intervals, strict=True):
            assert seen["green"] == pytest.approx(interval, abs=0.1)
        assert ("no fair contest" in shown[-1]["caption"]) == bool(places)
        read(view, 70)  # it is too late for that
        for earlier in reversed(shown[:-1]):
            assert press(view, "back") == [True] and view.evaluate(SEEN) == earlier
        assert press(view, "back") == [False]
        press(view, "forward", 3)
        press(view, "rewind")
        assert view.evaluate(SEEN) == shown[0]


@pytest.mark.parametrize(
    ("left", "verdict"),
    [(64, "You win, 8 against 9.0"), (63, "A tie"), (62, "Golden section wins")],
)
def test_the_verdict_is_honest(game, left, verdict):
    view = game()
    read(view, 10, 20, 90, left, 68, 72, 67)  # the purse has nothing for the last
    press(view, "forward", 7)
    assert view.evaluate(SEEN)["caption"].startswith(verdict)
    assert "guaranteed in every valley" in view.evaluate(SEEN)["caption"]


def test_it_can_be_played_by_keys_alone_and_by_every_control(game):
    view = game()
    view.page.locator("pre.code").last.focus()  # the cell's code, which stands just above it
    for key in ["Tab", "ArrowLeft", "Enter", "End"] + ["Enter"] * 5:
        view.page.keyboard.press(key)
    expect(view).to_contain_text("You: 100 long")
    expect(view.get_by_role("button", name="Golden section's turn")).to_be_focused()
    for _ in range(9):  # two too many must not sweep the verdict away
        view.page.keyboard.press("Enter")
    expect(view).to_contain_text("Golden section wins")
    view.get_by_role("button", name="Play again").press("Enter")
    expect(view.get_by_role("slider")).to_be_focused()
    assert views.move_every_control(view) > 0


def test_a_tap_takes_a_reading_and_a_scroll_or_a_double_click_takes_no_more(game):
    view = game(**PHONE)
    view.page.evaluate("document.body.style.height = '2000px'")
    view.page.touchscreen.tap(**spot(view, 30))
    expect(view).to_contain_text("At 30,")
    view.page.mouse.dblclick(**spot(view, 60))
    views.swipe(view.page, spot(view, 80), 0, -120)
    view.page.wait_for_function("scrollY > 0")
    expect(view).to_contain_text("4 readings left")


def test_a_game_outlives_a_reload_until_it_is_forgotten(game):
    view = game()
    read(view, 50, 20)
    press(view, "forward", 2)
    played = view.evaluate(SEEN)
    for _ in range(2):
        view.page.reload()
        assert view.evaluate(SEEN) == played
    view.get_by_role("button", name="Start afresh").click()
    view.get_by_role("button", name="Forget this game").click()
    view.page.reload()
    expect(view).to_contain_text("Click or tap in the fog")


def test_a_kept_game_that_cannot_be_played_starts_anew(game):
    view = game()
    read(view, 50)
    view.page.evaluate(
        "() => { const key = localStorage.key(0);"
        "localStorage[key] = localStorage[key].replace('[50]', '[500]') }"
    )
    view.page.reload()
    expect(view).to_contain_text("6 readings left")


@pytest.mark.sample(1)
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_it_is_accessible(game, axe, theme):
    view = game(color_scheme=theme)
    assert axe(view.page) == []
    read(view, 50, 20)
    assert axe(view.page) == []
    press(view, "forward", 7)
    assert axe(view.page) == []


def test_in_a_notebook_it_outlives_run_all_its_kernel_and_a_new_browser(notebook, server, new_page):
    page = notebook("gv.fog_game()")
    view = page.locator(".gv-fog")
    read(view, 50, 20)
    lab.run_all(page)
    expect(view).to_contain_text("You: 80 long")
    view.get_by_role("slider").press("End")
    view.get_by_role("slider").press("Enter")
    expect(view).to_contain_text("3 readings left")
    server.save(page)
    name = page.evaluate("jupyterapp.shell.currentWidget.context.path")
    page.goto("about:blank")
    server.end_kernels()

    page = new_page()
    server.open(page, name)
    view = page.locator(".gv-fog")
    expect(view).to_contain_text("3 readings left")
    server.end_kernels()
    read(view, 90)
    expect(view).to_contain_text("You: 70 long, 20 to 90")
