"""The playground under the hand: its ends, ratio and tolerance, by mouse, finger and keyboard."""

import math
import re
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from tests.browser import hands, lab, live, views
from tests.browser.test_live_forms import fields_in

R = (math.sqrt(5) - 1) / 2
PHONE = {"viewport": {"width": 390, "height": 720}, "has_touch": True, "is_mobile": True}
THIRD_CUT = 6  # a frame
TABLE_HAS_WIDTHS = """(widths) => {
    const cells = document.querySelectorAll('.gv-table tbody td:nth-last-child(2)');
    const agrees = (w, i) => Math.abs(cells[i].textContent - w) < Math.min(1e-4, w / 20);
    return cells.length === widths.length && widths.every(agrees);
}"""


def f(x):
    return x**2 / 10 - 2 * math.sin(x)


def by_hand(a=0, b=4, r=R, tol=0.01):
    """The intervals of the playground's first problem, and the evaluations that they cost."""
    intervals = [(a, b)]
    while b - a > tol:
        c, d = b - r * (b - a), a + r * (b - a)
        a, b = (a, d) if f(c) < f(d) else (c, b)
        intervals.append((a, b))
    steps = len(intervals) - 1
    return intervals, steps + 1 if r == R else 2 * steps


class Playground:
    def __init__(self, page):
        self.page = page
        self.stepper, self.race = page.locator(".gv-form > .gv-view").all()
        self.picture, self.table = self.stepper.locator(".gv-picture"), page.locator(".gv-table")
        self.a, self.b, self.ratio, self.tol = (
            page.get_by_role("slider", name=name)
            for name in ("Left end", "Right end", "Ratio kept", "Tolerance")
        )
        self.race.locator(".gv-picture").press("End")
        for _ in range(THIRD_CUT):
            self.picture.press("ArrowRight")
        page.locator(".gv-sliders").evaluate(
            "(box) => { box.style.scrollMarginTop = '90px';"
            "box.scrollIntoView({ behavior: 'instant' }) }"
        )

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def at(self, x):
        return hands.on_the_graph(self.page, x)

    def expect_picture(self, step=3, **problem):
        intervals, cost = by_hand(**problem)
        low, high = intervals[step]
        expect(self.stepper).to_contain_text(f"{len(intervals) - 1} iterations, {cost} evaluations")
        counter = self.stepper.locator(".gv-counter")
        expect(counter.locator("p").last).to_contain_text(f"width: {high - low:.3g}")
        expect(self.stepper.locator(".gv-readout > span").last).to_have_text(
            f"iteration {step}: discard"
        )
        drawn = self.stepper.locator(".gv-panel").nth(1).locator("text").all_text_contents()
        numbers = [float(n.replace("−", "-")) for n in drawn if re.fullmatch(r"−?[\d.]+", n)]
        assert pytest.approx(low, abs=0.006) in numbers
        assert pytest.approx(high, abs=0.006) in numbers

    def expect_all(self, step=3, **problem):
        """The picture, and also the table and the race."""
        intervals, _ = by_hand(**problem)
        self.page.wait_for_function(TABLE_HAS_WIDTHS, arg=[b - a for a, b in intervals[1:]])
        expect(self.page.locator(".gv-previewing")).to_have_count(0)
        verdict = self.race.locator(".gv-caption")
        expect(verdict).to_contain_text(f"finished in {len(intervals) - 1}")
        self.expect_picture(step, **problem)
        views.expect_frame(self.stepper, 2 * step)


def work_every_slider(playground, hand):
    """It ends on [-0.5, 3], with the ratio 0.7 and tol = 0.001."""
    at, ratio, tol = playground.at, playground.ratio, playground.tol
    place, table = at(1), playground.table.inner_text()
    hand.press(at(4))
    for b in (4.5, 3):
        hand.move(at(b))
        playground.expect_picture(b=b)
        expect(playground.field("b")).to_have_value(str(b))
    assert playground.table.inner_text() == table
    hand.release()
    playground.expect_all(b=3)

    hand.press(at(0))
    hand.move(at(4.5))
    assert 2.8 < float(playground.field("a").input_value()) < 3
    hand.move(at(-0.5))
    hand.release()
    problem = {"a": -0.5, "b": 3}
    playground.expect_all(**problem)

    hand.press(hands.thumb_of(ratio))
    for stop, r, method in ((67, 2 / 3, "trisection"), (62, R, "golden"), (70, 0.7, "–")):
        hand.move(hands.along(ratio, (stop - 51) / 24))
        playground.expect_picture(**problem, r=r)
        expect(playground.field("by").locator(":checked")).to_have_text(method)
    hand.release()
    problem["r"] = 0.7
    playground.expect_all(**problem)
    expect(playground.race).to_contain_text("ratio 0.7")

    # This search has fewer steps than the student had reached, and the next has enough again.
    hand.press(hands.thumb_of(tol))
    hand.move(hands.along(tol, 1))
    playground.expect_picture(2, **problem, tol=2)
    hand.move(hands.along(tol, 8 / 18))
    playground.expect_picture(**problem, tol=0.001)
    hand.release()
    playground.expect_all(**problem, tol=0.001)
    assert at(1) == pytest.approx(place, abs=1)  # neither the axis nor the page has moved


def test_by_mouse_and_keyboard_in_jupyterlab(notebook):
    page = notebook("gv.playground()")
    playground = Playground(page)
    work_every_slider(playground, hands.Mouse(page))

    playground.b.focus()
    for key in ("ArrowRight", "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowDown", "ArrowRight"):
        page.keyboard.press(key)
    playground.expect_all(a=-0.5, b=3.1, r=0.7, tol=0.001)
    expect(playground.b).to_be_focused()
    page.keyboard.press("Control+s")
    page.wait_for_function("!jupyterapp.shell.currentWidget.context.model.dirty")
    playground.ratio.focus()
    for _ in range(8):
        page.keyboard.down("ArrowDown")  # it is held, and repeats
    playground.expect_picture(a=-0.5, b=3.1, tol=0.001)
    expect(playground.table).to_contain_text("ratio 0.7")
    page.keyboard.up("ArrowDown")
    playground.expect_all(a=-0.5, b=3.1, tol=0.001)

    # While Python is held up, only one move goes to it, and then only the release.
    kernel = psutil.Process(int(lab.in_kernel(page, "__import__('os').getpid()")))
    page.evaluate(
        """() => { window.kinds = [];
        jupyterapp.shell.currentWidget.sessionContext.session.kernel.anyMessage.connect(
            (_, { msg, direction }) =>
                direction === 'send' && kinds.push(msg.content.data?.content?.kind)) }"""
    )
    mouse = hands.Mouse(page)
    kernel.suspend()
    try:
        for start, end in ((3.1, 4), (4, 2.5)):
            mouse.press(playground.at(start))
            mouse.move(playground.at(end), steps=10)
            mouse.release()
    finally:
        kernel.resume()
    playground.expect_all(a=-0.5, b=2.5, tol=0.001)
    assert [kind for kind in page.evaluate("kinds") if kind] == ["drag", "submit"]
    lab.run_all(page)
    expect(page.locator(".gv-reply")).to_contain_text("[-0.5, 2.5]")


def test_by_finger_on_a_phone_and_then_as_a_link(open_live):
    page = open_live("playground", **PHONE)
    playground = Playground(page)
    for part in (playground.ratio, playground.tol, *playground.picture.locator("> *").all()):
        expect(part).to_be_in_viewport(ratio=0.7)
    work_every_slider(playground, hands.Finger(page))

    for x in (3, 1):  # on an end, and between them
        before = page.evaluate("scrollY")
        views.swipe(page, playground.at(x), 0, -60)
        page.wait_for_function(f"scrollY > {before} + 20")
    assert fields_in(page.url) == {
        **{"f": "x^2/10 - 2 sin x", "a": "-0.5", "b": "3"},
        **{"tol": "0.001", "ratio": "0.7"},
    }

    student = open_live("playground", query=f"?{urlsplit(page.url).query}")
    live.settle(student.locator(".gv-form"))
    linked = Playground(student)
    linked.expect_all(a=-0.5, b=3, r=0.7, tol=0.001)
    expect(linked.ratio).to_have_value("70")


def test_the_sliders_and_the_fields_agree_and_a_failure_keeps_the_picture(open_live):
    page = open_live("playground", query="?ratio=0.618&steps=5")
    live.settle(page.locator(".gv-form"))
    playground, mouse = Playground(page), hands.Mouse(page)
    expect(playground.table).to_contain_text("golden, ratio 0.618: 5 iterations, 6 evaluations")
    expect(playground.tol).to_have_attribute("aria-valuetext", "unused")
    playground.field("by").select_option("Fibonacci")
    expect(playground.table).to_contain_text("Fibonacci: 5 iterations")
    expect(playground.field("or ratio")).to_have_value("")
    expect(playground.ratio).to_have_attribute("aria-valuetext", "unused")
    playground.field("by").select_option("trisection")
    expect(playground.ratio).to_have_value("67")
    playground.tol.press("End")
    expect(playground.table).to_contain_text("trisection: 2 iterations")
    expect(playground.field("or iterations")).to_have_value("")

    playground.field("tol").fill("0.01")
    views.type_in(page, "f(x) =", "sqrt(x)")
    live.settle(page.locator(".gv-form"))
    playground.picture.press("ArrowRight")
    good, place = playground.picture.inner_html(), playground.at(0)
    mouse.press(place)
    mouse.move(playground.at(-1), steps=1)
    expect(playground.stepper).to_contain_text("Choose an interval on which f is")
    assert playground.picture.inner_html() == good
    views.changes(playground.stepper, lambda: mouse.move(playground.at(1)))
    mouse.move(playground.at(-1))
    mouse.release()
    expect(page.get_by_role("alert")).to_contain_text("last valid")
    assert playground.picture.inner_html() == good
    assert playground.at(0) == pytest.approx(place, abs=1)
    assert fields_in(page.url)["a"] == "0"
