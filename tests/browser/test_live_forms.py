"""The playground and the opponent on the live site."""

import json
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests.browser import live, views

GAME = "06_beat_the_golden_ratio"
TABLE = """a      c      d      b      f(c)   f(d)
1      2.146  2.854  4      12.06  13.75
1      1.708  2.146  2.854  12.28  12.06
1.708  2.146  2.461  2.854  12.06  12.56"""


def after(*probes):
    """What the opponent says of these probes, in this Python."""
    game = gv.opponent(probes=5)
    list(game.answer({"kind": "resume", "state": probes}))
    return repr(game)


def probe(form, x):
    form.get_by_label("Or type a probe").fill(str(x))
    form.get_by_label("Or type a probe").press("Enter")
    live.settle(form)


def fields_in(address):
    return dict(parse_qsl(urlsplit(address).query))


@pytest.mark.sample(1)
def test_a_game_goes_on_through_a_stop_and_a_reload(open_live, either_way):
    page = open_live(GAME, either_way)
    form = page.locator(".gv-form").first
    assert not live.has_loaded(page, "")
    panel = form.locator(".gv-panel").first
    for _ in range(2):  # the second click comes while Python is starting
        panel.click(position=views.place(panel, 189))
    live.settle(form)
    expect(form).to_contain_text("Probes left: 4")
    first = json.loads(page.evaluate("localStorage[`goldenviz ${location.pathname}`]"))
    (x,) = first["answers"]["opponent 5"]
    assert x == pytest.approx(50, abs=0.5)
    probe(form, 62)
    expect(form).to_contain_text(after(x, 62))

    live.start(live.own_cell(page), "print('in')\nwhile True: pass")
    expect(live.results(live.own_cell(page))).to_have_text("in")
    live.stop(page)
    probe(form, 25)
    expect(form).to_contain_text(after(x, 62, 25))
    live.reload(page)
    live.settle(form)
    expect(form).to_contain_text(after(x, 62, 25))
    probe(form, 40)
    probe(form, "forty")
    expect(form.get_by_role("alert")).to_contain_text("not one plain number")
    probe(form, 13)
    expect(form).to_contain_text(after(x, 62, 25, 40, 13))
    expect(page.locator(".gv-form").last).to_contain_text("Probes left: 2")


def test_a_forms_cell_can_be_changed_and_reset(open_live):
    page = open_live(GAME)
    box = live.cell(page, "gv.opponent(probes=5)")
    form = box.locator(".gv-form")
    live.editor(box).fill("gv.opponent(probes=3)")
    probe(form, 40)  # the game on the screen is still the one with five
    expect(form).to_contain_text("Probes left: 4")
    live.run(box)
    probe(form, 30)
    expect(form).to_contain_text("Probes left: 2")
    live.press(box, "Reset")
    live.settle(form)
    probe(form, 60)
    expect(form).to_contain_text(after(40, 60))


@pytest.mark.sample(1)
def test_the_playground_searches_checks_a_table_and_is_sent_as_a_link(open_live, either_way, axe):
    page = open_live("playground", either_way, permissions=["clipboard-read", "clipboard-write"])
    form = page.locator(".gv-form")
    assert not live.has_loaded(page, "")
    for label, text in {"a": "1", "b": "4", "or iterations": "3"}.items():
        page.get_by_label(label, exact=True).fill(text)
    views.type_in(page, "f(x) =", "x^2 + 16/x")
    page.get_by_label("hide the curve").check()
    page.get_by_role("checkbox", name="fibonacci").check()
    page.get_by_label("using").select_option("chapra")
    live.settle(form)
    run = gv.golden("x^2 + 16/x", 1, 4, steps=3, notation="chapra")
    expect(form.locator(".gv-table")).to_contain_text(f"{run.intervals[2][0]:.4g}")

    page.get_by_label("Paste your table").fill(TABLE)
    page.get_by_role("button", name="Check", exact=True).click()
    verdict = repr(gv.check_table(TABLE, "x^2 + 16/x")).splitlines()[0]
    expect(form.locator(".gv-verdict")).to_contain_text(verdict)
    assert axe(page) == []
    page.get_by_role("button", name="Copy a link").click()
    link = page.evaluate("navigator.clipboard.readText()")
    assert link == page.url
    assert fields_in(link) == {
        **{"f": "x^2 + 16/x", "a": "1", "b": "4", "tol": "0.01", "steps": "3"},
        **{"notation": "chapra", "fog": "yes", "race-fibonacci": "yes"},
    }

    student = open_live("playground", either_way, f"?{urlsplit(link).query}")
    live.settle(student.locator(".gv-form"))
    for part in (".gv-reply", ".gv-table", ".gv-form > .gv-view"):
        assert student.locator(part).all_inner_texts() == page.locator(part).all_inner_texts()
    bar, field = student.locator(".site-bar"), student.get_by_label("f(x) =")
    assert bar.bounding_box()["height"] < field.bounding_box()["y"] < 200
    student.get_by_role("button", name="Start again").click()
    live.settle(student.locator(".gv-form"))
    assert fields_in(student.url) == {}

    live.reload(page)
    expect(form.locator(".gv-verdict")).to_contain_text(verdict, timeout=live.PATIENCE)


def expect_problem(page, formula):
    expect(page.locator(".gv-reply")).to_contain_text(f"= {formula} on", timeout=live.PATIENCE)


def test_a_linked_problem_outlives_a_run_a_later_visit_and_a_download(open_live):
    page = open_live("playground", query="?f=x%2B16/x&a=1&b=7&steps=4")
    (early,) = live.download(page).metadata.goldenviz.answers.values()  # Python is still loading
    assert (early.f, early.b) == ("x+16/x", "7")
    live.run(live.cell(page, "gv.playground"))
    expect_problem(page, "x + 16/x")
    page.goto(page.url.split("?")[0])
    expect_problem(page, "x + 16/x")
    page.locator(".gv-own textarea").fill(gv.golden("x+16/x", 1, 7, steps=4).to_markdown())
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page.locator(".gv-verdict")).to_have_attribute("data-outcome", "right")
    expect(page.get_by_role("button", name="earlier problem")).to_be_hidden()


def test_a_link_does_not_lose_the_problem_that_a_student_had(open_live):
    page = open_live("playground")
    bare = page.url
    views.type_in(page, "f(x) =", "(x - 3)^2")
    live.settle(page.locator(".gv-form"))
    for query in ("f=x^4", "f=cos%20x+1&method=GRID"):
        page.goto(f"{bare}?{query}")
        live.wait_until_live(page)
    live.reload(page)
    expect_problem(page, "cos(x) + 1")
    for earlier in ("x^4", "(x - 3)^2"):
        page.get_by_role("button", name="earlier problem").click()
        expect_problem(page, earlier)


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", ["f", "a", "steps"])
def test_what_comes_from_an_address_is_never_run(open_live, name):
    text = "open('ran', 'w') <img src=x onerror=alert(1)>"
    query = urlencode({name: text, "method": "<b>eval</b>", "code": "ran = 1"}, quote_via=quote)
    page = open_live("playground", query=f"?{query}")
    form = page.locator(".gv-form")
    live.settle(form)
    expect(form.get_by_role("alert")).to_contain_text(f"In {name.replace('steps', 'iterations')}")
    expect(form.locator(".live-link")).to_contain_text("The link's method was left out")
    assert text in form.locator("input").evaluate_all("(all) => all.map((each) => each.value)")
    assert page.locator("main img, main b").count() == 0
    assert live.run(live.own_cell(page), "import os; os.listdir(), 'ran' in dir()") == "([], False)"


def test_each_field_of_the_playground_changes_the_search_or_says_what_is_wrong(open_live):
    page = live.with_python(open_live("playground"))
    stepper, race = page.locator(".gv-view").all()
    views.changes(stepper, lambda: views.type_in(page, "f(x) =", "4 sin x (1 + cos x)"))
    views.type_in(page, "a", "0,5")
    views.type_in(page, "b", "pi/2")
    page.get_by_label("Find the").select_option("maximum")
    expect(page.locator(".gv-reply")).to_contain_text("4*sin(x)*(1 + cos(x)) on [0.5, 1.570796327]")
    expect(page.locator(".gv-table")).to_contain_text("outwards, is [1.04")
    views.changes(stepper, page.get_by_label("hide the curve").click)
    page.get_by_label("Fibonacci", exact=True).check()
    expect(race).to_contain_text("Fibonacci")
    page.get_by_label("by", exact=True).select_option("trisection")
    expect(page.locator(".gv-table")).to_contain_text("trisection:")
    good = stepper.locator(".gv-picture").inner_html()
    for label, bad, words in [
        ("tol", "0", "tol must be positive"),
        ("b", "x", "In b: 'x' is not a number"),
        ("f(x) =", "1/2x", "(1/2)*x or 1/(2*x)"),
        ("f(x) =", "x + <img src=x>", "In f(x): Character"),
    ]:
        views.type_in(page, label, bad)
        expect(page.get_by_role("alert").filter(has_text="last valid")).to_contain_text(words)
        assert stepper.locator(".gv-picture").inner_html() == good
    assert views.move_every_control(stepper) == 1


def test_the_opponent_by_click_and_by_typing(open_live):
    page = live.with_python(open_live(GAME))
    form = page.locator(".gv-form").first
    view, field = form.locator(".gv-view"), "Or type a probe, then Enter:"
    board = view.locator(".gv-panel").first
    board.click(position=views.place(board, 48 + 2.82 * 20))
    expect(view.locator(".gv-caption")).to_contain_text(") = 60")
    assert float(view.locator(".gv-caption").inner_text()[2:].split(")")[0]) == pytest.approx(
        20, abs=0.4
    )
    form.get_by_role("button", name="Start again").click()
    expect(view).to_contain_text("You have 5 probes")
    for bad, words in (("200", "between 0 and 100"), ("left", "not one plain number")):
        probe(form, bad)
        expect(form.get_by_role("alert")).to_contain_text(words)
        expect(form.get_by_label(field)).to_have_value("")
    for left, x in zip((4, 3, 2, 1, 0), ("62,5", "37.5", "75", "50", "62.6"), strict=True):
        probe(form, x)
        expect(view.locator(".gv-counter")).to_contain_text(f"Probes left: {left}")
        expect(form.get_by_label(field)).to_have_value("")
    expect(view).to_contain_text("A unimodal f with these values")
    expect(view.locator(".gv-caption")).to_contain_text("That beats golden section")
    board.click(position=views.place(board, 100))
    # All of it is inside the view, which is what full screen shows.
    expect(view.get_by_role("alert")).to_contain_text("all your probes")
    expect(view.get_by_role("button", name="Start again")).to_be_visible()
