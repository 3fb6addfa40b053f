"""Questions that have an explanation, and the tally."""

import json
import random

import pytest
from playwright.sync_api import expect

from tests import sites
from tests.browser import lab, views
from tests.notebooks import put

KEYS = """
[pick]
answer = "The second, which is a whole sentence and is far too long for one line of a phone."
choices = [
    ["The first.", "A reply."],
    ["The second, which is a whole sentence and is far too long for one line of a phone.", ""],
]
explanation = "The <b>rationale</b>."
[number]
answer = 2.5
explanation = "The <b>rationale</b>."
[words]
explanation = "The <b>rationale</b>."
[plain]
answer = 2.5
"""
NAMES = ["pick", "number", "words", "plain"]
NO_EFFECT = {"pick": {"typing"}, "number": set(), "words": set(), "plain": {"skip"}}
# Does something in a box, as far as the box allows, and returns what the page then says.
ACT = """([index, action]) => {
    const boxes = [...document.querySelectorAll('.gv-exercise')], box = boxes[index];
    const field = box.querySelector('input, textarea');
    const click = (start) => [...box.querySelectorAll('button')].find(
        (button) => button.textContent.match(start) && button.checkVisibility())?.click();
    if (action === 'afresh') { click('^Start afresh'); click('^Forget this'); }
    else if (action === 'skip') click('^Skip|^Compare');
    else if (!field) click({ right: '^The second', wrong: '^The first', typing: '^$' }[action]);
    else if (!field.readOnly) {
        field.value = action === 'wrong' ? '7' : '2.5';
        field.dispatchEvent(new Event('input'));
        if (action !== 'typing') click('^Check');
    }
    return [boxes.map((each) => each.outerHTML.includes('rationale')),
        [...document.querySelectorAll('.gv-tally li')].map((row) => row.textContent)];
}"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    home = tmp_path_factory.mktemp("questions")
    put(home / "lessons/exercises.toml", KEYS)
    questions = sites.showing(*(f"gv.exercise({name!r})" for name in NAMES), "gv.tally()")
    return sites.build(home, questions=questions, empty=sites.showing("gv.tally()"))


@pytest.fixture
def lesson(new_page, built):
    """Opens a page of the four questions and their tally."""

    def open_page(name="questions", **options):
        page = new_page(**options)
        page.goto(built.address(name))
        return page

    return open_page


def expected(name, actions, is_restarted):
    """Whether the explanation shows after these actions, and the tally's words for them."""
    if name == "words":
        untouched = "skipped" if actions else "not yet tried"
        return "skip" in actions, "written" if set(actions) - {"skip"} else untouched
    endings = {"pick": ("right", "wrong", "skip"), "number": ("right", "skip"), "plain": ()}[name]
    last = next((i for i, action in enumerate(actions) if action in endings), None)
    is_open = last is not None
    counted = actions[: last + 1] if is_open else actions
    tries = [action for action in counted if action in ("right", "wrong")]
    if "right" in tries:
        if is_restarted:
            return is_open, "right after starting afresh"
        return is_open, "right at the first try" if tries[0] == "right" else "right at a later try"
    if tries:
        return is_open, "wrong"
    return is_open, "skipped" if is_open else "not yet tried"


def test_the_explanations_and_the_tally_follow_whatever_a_reader_does(lesson):
    page, chance = lesson(), random.Random(1)
    done = {name: [] for name in NAMES}
    seen, restarted = set(), set()
    for turn in range(160):
        if turn % 40 == 39:
            page.reload()
        if turn % 40 == 19:  # as another student would begin
            page.evaluate("localStorage.clear()")
            page.reload()
            done, restarted = {name: [] for name in NAMES}, set()
        name = chance.choice(NAMES)
        action = chance.choice(["right", "wrong", "wrong", "typing", "skip", "afresh"])
        if action == "afresh" and set(done[name]) - NO_EFFECT[name]:
            restarted.add(name)
        done[name] = [] if action == "afresh" else [*done[name], action]
        shown, rows = page.evaluate(ACT, [NAMES.index(name), action])
        for each, is_shown in zip(NAMES, shown, strict=True):
            is_open, words = expected(each, done[each], each in restarted)
            (row,) = [row for row in rows if each in row.split(": ")[1].split(", ")]
            assert (is_shown, words in row) == (is_open, True), (each, done[each], row)
            assert f"{row.count(',') + 1} {'not yet' if 'not yet' in row else 'of 4'}" in row
            seen.add(words)
    assert len(seen) == 7


def test_on_a_phone_a_reader_commits_and_then_gets_the_reason(lesson):
    page = lesson(viewport={"width": 390, "height": 720})
    pick, number, words, plain = page.locator(".gv-exercise").all()
    assert "rationale" not in page.locator("main").inner_html()
    assert views.answer(pick, "The first.") == "✗ Not quite. A reply."
    expect(pick).to_contain_text("of a phone. The <b>rationale</b>.")
    number.get_by_role("button", name="Skip and show the answer").click()
    expect(number).to_contain_text("Answer: 2.5. The")
    words.get_by_role("textbox").press_sequentially("One\nTwo")
    expect(plain.get_by_role("button", name="Skip")).to_have_count(0)
    page.reload()
    expect(words.get_by_role("textbox")).to_have_value("One\nTwo")
    expect(page.locator(".gv-tally")).to_contain_text("Worth going back to: pick, number.")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390

    pick.get_by_role("button", name="Start afresh").click()
    pick.get_by_role("button", name="Forget all").click()
    assert "rationale" not in page.locator("main").inner_html()
    expect(page.locator(".gv-tally")).to_contain_text("4 not yet tried")
    page.reload()
    pick.get_by_role("button", name="The second").click()
    views.answer(plain, "2.5")
    expect(page.locator(".gv-tally")).to_contain_text("right after starting afresh: pick")
    expect(page.locator(".gv-tally")).to_contain_text("right at the first try: plain")


def test_answers_kept_without_their_tries_are_never_called_a_first_try(lesson):
    page = lesson()
    answers = {
        "exercise pick": {"text": "The first.", "checked": True},
        "exercise number": {"text": "2.5", "checked": True},
        "exercise plain": {"text": "7", "checked": True},
    }
    record = json.dumps({"version": 1, "author": "x", "edits": 3, "from": "", "answers": answers})
    page.evaluate("(kept) => localStorage.setItem(`goldenviz ${location.pathname}`, kept)", record)
    page.reload()
    tally = page.locator(".gv-tally")
    expect(tally).to_contain_text("right, with the tries not recorded: number")
    expect(tally).to_contain_text("2 of 4 wrong: pick, plain")
    views.answer(page.locator(".gv-exercise").last, "2.5")
    expect(tally).to_contain_text("right at a later try: plain")


def test_a_tally_of_nothing_says_so(lesson):
    expect(lesson("empty").locator(".gv-tally")).to_contain_text("no question")


def test_a_notebooks_tally_outlives_run_all_and_travels_in_its_file(
    notebook, server, new_page, axe
):
    (server.folder / "exercises.toml").write_text(KEYS)
    page = notebook(*(f"gv.exercise({name!r})" for name in ("number", "words")), "gv.tally()")
    number, words = page.locator(".gv-exercise").all()
    for text in ("7", "2.5"):
        views.answer(number, text)
    for key in ("x", "Enter", "d", "d", "Shift+Enter", "ArrowUp", "1"):
        words.get_by_role("textbox").press(key)
    words.get_by_role("button", name="Compare with our answer").click()
    lab.run_all(page)
    (server.folder / "exercises.toml").unlink()
    server.save(page)
    elsewhere = new_page()
    server.open(elsewhere, page.evaluate("jupyterapp.shell.currentWidget.context.path"))
    for each in (page, elsewhere):
        expect(each.locator(".gv-tally")).to_contain_text("1 of 2 right at a later try: number")
        expect(each.locator(".gv-exercise textarea")).to_have_value("x\n1dd\n")
    assert axe(page, ".gv-exercise, .gv-tally") == []
