"""The player by itself, in files that `view.save` wrote."""

import json
from itertools import pairwise

import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests import cases
from tests.browser import views
from tests.cases import HOSTILE, parabola
from tests.films import film_of

RUN = gv.golden(parabola, 3, 5, tol=1e-3)
PHONE = {"viewport": {"width": 380, "height": 760}, "has_touch": True, "is_mobile": True}
OTHERS = [
    {"name": "near 1e12", "formula": "abs(x - 1e12 - 0.3)", "a": 1e12, "b": 1e12 + 1, "tol": 1e-3},
    {"name": "tiny", "formula": "(x + 3e-9)**2", "a": -1e-8, "b": 1e-8, "tol": 1e-13},
    *(
        {"name": method, "method": method, "formula": "abs(x - 4.1)", "a": 3, "b": 5, "tol": 0.01}
        for method in ("dichotomous", "fibonacci", "grid")
    ),
]


@pytest.mark.sample(3)
@pytest.mark.parametrize(
    "case", cases.RUNNABLE + [c | {"maximize": False} for c in OTHERS], ids=cases.name
)
def test_no_label_overlaps_or_is_clipped_in_any_frame(saved, case):
    run = cases.run(case)
    lanes = [run, "golden, no reuse", "dichotomous"]
    for view in (
        gv.stepper(run, x_star=case.get("x_star")),
        gv.stepper(run, fog=True, predict=True),
        gv.race(run.f, case["a"], case["b"], lanes, maximize=case["maximize"]),
    ):
        assert saved(view).locator(".gv-view").evaluate(views.SURVEY) == []


@pytest.mark.parametrize("method", [gv.golden, gv.dichotomous])
def test_no_label_overlaps_on_the_whole_function_alone(saved, method):
    view = gv.stepper(method(parabola, 3, 5, steps=8), x_star=4.1, panels=1)
    assert saved(view).locator(".gv-view").evaluate(views.SURVEY) == []


def test_the_survey_can_fail(saved):
    def draw(ax, k):
        ax.text(0.5, 0.5, "one"), ax.text(0.52, 0.5, "two"), ax.text(1.05, 0.5, "far out")

    faults = saved(gv.film(draw, [1])).locator(".gv-view").evaluate(views.SURVEY)
    assert faults == ['frame 0: "two" overlaps "one"', 'frame 0: "far out" is clipped']


@pytest.mark.parametrize("step", [1, 2, 15])
def test_the_reused_probe_stays_on_its_curve_while_the_camera_moves(saved, step):
    page = saved(gv.stepper(RUN))
    survivor = next(p for p in RUN.steps[step].probes if p not in RUN.steps[step].new)
    page.evaluate("(i) => document.querySelector('.gv-player').gvPlayer.moveTo(0, i)", 2 * step)
    page.wait_for_timeout(200)
    track = page.evaluate(
        """(id) => {
            document.querySelector('.gv-player').gvPlayer.step(1);
            const panel = document.querySelectorAll('.gv-panel')[1];
            const probe = panel.querySelector(`[data-id="${id}"]`);
            const curves = [...panel.querySelectorAll('.gv-stretching path')].filter(
                (path) => path.getAttribute('d').length > 80);
            return [0, 0.25, 0.5, 0.75, 0.99].map((share) => {
                for (const animation of document.getAnimations()) {
                    animation.pause();
                    animation.currentTime = 560 * share;
                }
                const at = new DOMPoint().matrixTransform(probe.getScreenCTM());
                const gaps = curves.map((curve) => Math.min(...[...Array(2001)].map((_, i) => {
                    const p = curve.getPointAtLength(curve.getTotalLength() * i / 2000)
                        .matrixTransform(curve.getScreenCTM());
                    return Math.hypot(p.x - at.x, p.y - at.y);
                })));
                return { x: at.x, gaps };
            });
        }""",
        f"probe {survivor.number}",
    )
    assert len({round(moment["x"]) for moment in track}) == 5
    assert all(len(moment["gaps"]) == 2 and max(moment["gaps"]) < 1 for moment in track)


def test_a_frame_ends_up_the_same_however_it_is_reached(saved):
    page = saved(gv.stepper(RUN))
    picture = page.locator(".gv-picture")
    for key in ("ArrowRight",) * 6 + ("ArrowLeft",):
        page.wait_for_timeout(150)  # each motion cuts the last one short
        page.keyboard.press(key)
    page.wait_for_function("document.getAnimations().length === 0")
    drawn = picture.inner_html()
    assert drawn == saved(gv.stepper(RUN, start=5)).locator(".gv-picture").inner_html()


def test_a_click_counts_though_its_shape_is_redrawn_before_the_release(saved):
    page = saved(gv.stepper(RUN, predict=True, start=2))
    close_up = page.locator(".gv-panel").nth(1)
    close_up.hover(position=views.place(close_up, 120))
    page.wait_for_timeout(150)
    page.evaluate("document.querySelector('.gv-player').gvPlayer.moveTo(0, 3)")
    page.mouse.down()
    page.wait_for_function("document.getAnimations().length === 0")
    page.wait_for_timeout(50)
    page.mouse.up()
    expect(page.locator(".gv-view")).to_contain_text("of 1 right")


def test_reduced_motion_is_respected(saved):
    step = "document.querySelector('.gv-player').gvPlayer.step(1), document.getAnimations().length"
    counts = []
    for preference in ("reduce", "no-preference"):
        page = saved(gv.stepper(RUN), reduced_motion=preference)
        page.wait_for_timeout(200)
        counts.append(page.evaluate(step))
    assert counts[0] == 0 < counts[1]


def test_play_runs_to_the_end_and_pause_holds(saved):
    view = saved(gv.stepper(gv.golden(parabola, 3, 5, budget=3))).locator(".gv-view")
    view.get_by_role("button", name="Play").click()
    view.get_by_role("button", name="Pause").click()
    held = views.frame(view)
    view.page.wait_for_timeout(1500)
    assert views.frame(view) == held < 4
    view.locator(".gv-picture").press(" ")
    views.expect_frame(view, 4)
    expect(view.get_by_role("button", name="Play")).to_be_visible()


def test_predicting_by_keyboard_mouse_and_touch(saved):
    page = saved(gv.stepper(RUN, predict=True), **PHONE)
    view, caption = page.locator(".gv-view"), page.locator(".gv-caption")
    zoom = view.locator(".gv-panel").nth(1)
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    expect(view).to_contain_text("Answer first")
    page.keyboard.press("2")
    expect(caption).to_contain_text("✗ “between c and d” is wrong. The answer is “left of c”.")
    expect(caption).to_contain_text("The minimum could be between the probes")
    expect(zoom).to_contain_text("your guess")
    view.get_by_role("button", name="✚ 4.528", exact=True).click()
    expect(caption).to_contain_text("✓ “✚ 4.528” is right. It is symmetric to the survivor")
    zoom.tap(position=views.place(zoom, 300))
    expect(caption).to_contain_text("✓ “right of d” is right")
    expect(view).to_contain_text("Predictions: 2 of 3 right")
    for key in ("Home", "ArrowRight", "1"):  # a second try at the first question does not count
        view.locator(".gv-picture").press(key)
    expect(view).to_contain_text("Predictions: 2 of 3 right")


def test_the_other_tab_of_a_race_starts_from_its_beginning(saved):
    view = saved(gv.race(parabola, 3, 5, tol=0.1)).locator(".gv-view")
    picture = view.locator(".gv-picture")
    picture.press("End")
    view.get_by_role("button", name="by evaluations").click()
    expect(view.locator(".gv-readout > span").last).to_have_text("0 evaluations")
    picture.press("End")
    picture.press("t")
    expect(view.locator(".gv-readout > span").last).to_have_text("0 iterations")


def test_two_probes_move_by_dragging_and_by_keys(saved):
    page = saved(gv.two_probes())
    panel = page.locator(".gv-panel").first
    panel.drag_to(
        panel, source_position=views.place(panel, 120), target_position=views.place(panel, 90)
    )
    expect(page.locator(".gv-caption")).to_contain_text("a tie")
    page.locator(".gv-picture").press("Shift+ArrowLeft")
    expect(page.locator(".gv-caption")).to_contain_text("subinterval left of c")


@pytest.mark.parametrize("panel", [0, 1, 2])
def test_a_click_on_any_panel_makes_the_cut_and_picks_a_place(saved, panel):
    page = saved(gv.stepper(RUN, predict=True), reduced_motion="reduce")
    view = page.locator(".gv-view")
    target = view.locator(".gv-panel").nth(panel)

    def click_at(value):
        x0, x1, left, right = target.evaluate(
            "(box, i) => box.closest('.gv-player').gvPlayer.panels[i].shown.scale.x", panel
        )
        x = left + (value - x0) / (x1 - x0) * (right - left)
        target.click(position=views.place(target, x, 80))

    page.keyboard.press("ArrowRight")
    for step, following in pairwise(RUN.steps[:4]):
        (a, b), (left, right) = step.before, step.after
        click_at((a + left) / 2 if left > a else (right + b) / 2)
        click_at(following.new[0].x)
    expect(view).to_contain_text("Predictions: 6 of 6 right")


def test_a_click_on_an_interval_too_narrow_to_aim_at_is_no_answer(saved):
    page = saved(gv.stepper(RUN, predict=True, first_step=9))
    whole = page.locator(".gv-panel").first
    whole.click(position=views.place(whole, 30 + 300 * (sum(RUN.steps[8].before) / 2 - 3) / 2, 80))
    views.expect_frame(page.locator(".gv-view"), 0)
    expect(page.locator(".gv-clickable")).to_have_count(2)


def test_a_place_that_was_kept_as_a_letter_still_counts(saved):
    view = gv.stepper(RUN, predict=True)
    page = saved(view)
    record = {"version": 1, "answers": {film_of(view).frames[2].question.id: "C"}}
    page.evaluate(
        "(text) => localStorage[`goldenviz ${location.pathname}`] = text", json.dumps(record)
    )
    page.reload()
    expect(page.locator(".gv-view")).to_contain_text("Predictions: 1 of 1 right")


def test_a_caution_comes_and_goes_with_its_step_and_the_view_keeps_its_height(saved):
    page = saved(gv.stepper(gv.golden(gv.rounded(parabola), 3, 5, tol=0.01)))
    cautions = page.locator(".gv-note:visible")
    expect(cautions).to_have_count(0)
    page.keyboard.press("End")
    expect(cautions).to_contain_text("gave the same value")
    page.keyboard.press("Home")
    expect(cautions).to_have_count(0)
    assert page.locator(".gv-view").evaluate(views.SURVEY) == []


def test_a_finger_moves_a_probe_by_a_tap_or_sideways_but_never_by_scrolling(saved):
    page = saved(gv.two_probes(), **PHONE)
    view, panel = page.locator(".gv-view"), page.locator(".gv-panel").first
    start, finger = views.frame(view), {"x": 70, "y": panel.bounding_box()["y"] + 200}
    views.swipe(page, finger, 0, 100)  # the page is at its top, and has nowhere to go
    assert views.frame(view) == start
    views.changes(view, lambda: views.swipe(page, finger, 30, 4))
    views.changes(view, lambda: panel.tap(position=views.place(panel, 320)))

    moved = views.frame(view)
    page.evaluate("document.body.style.height = '3000px'")
    views.swipe(page, {**finger, "x": 200}, 20, -150)
    page.wait_for_function("scrollY > 50")
    assert views.frame(view) == moved


def test_full_screen_fits_and_steps_with_a_clicker(saved):
    page = saved(gv.stepper(RUN, predict=True))
    page.get_by_role("button", name="Full screen").click()
    page.wait_for_function("document.fullscreenElement")
    for key in ("End", "PageUp", "PageUp", "PageUp"):
        page.keyboard.press(key)
    views.expect_frame(page.locator(".gv-view"), 29)
    assert page.locator(".gv-view").evaluate("(v) => v.scrollHeight - v.clientHeight") == 0
    assert page.locator(".gv-picture").bounding_box()["width"] > 1000


def test_a_users_words_stay_text(saved):
    def draw(ax, value):
        ax.set_title(value, parse_math=False)
        return value

    for view in (
        gv.race(parabola, 3, 5, {HOSTILE: "golden"}, title=HOSTILE),
        gv.film(draw, ["=1+1", HOSTILE], HOSTILE),
    ):
        page = saved(view)
        page.keyboard.press("End")
        expect(page.locator(".gv-caption")).to_contain_text(HOSTILE)
        expect(page.locator(".gv-picture")).to_contain_text("<b>$5 & up")
        expect(page.locator("b, img")).to_have_count(0)
