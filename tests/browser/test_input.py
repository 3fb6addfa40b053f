"""Clicks, keys and typed answers are taken as the student meant them."""

import math
import random
from decimal import ROUND_HALF_UP, Decimal

import psutil
import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests import sites
from tests.benchmark import proxy
from tests.browser import lab, views
from tests.cases import HOSTILE, parabola
from tests.course import exercise_keys
from tests.notebooks import put
from tests.sweeps import sweep

QUIZ = 'gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, budget=8), predict=True)'
PROBE = "Or type a probe, then Enter:"
TALL = {"viewport": {"width": 1200, "height": 2600}}
R = (math.sqrt(5) - 1) / 2
# Each exercise's exact answer, and the decimals that its question asks for.
ROUNDED = {
    "2.1": (20 - 10 * R, 2),
    "2.2": (R, 3),
    "3.1": (10 * R**3, 2),
    "3.3": (1, 2),
    "5.2": (100 * R**11, 2),
    "5.3": (1 / R, 3),
    "6.3": (10946 * R**19, 2),
    "8.3": (1.2019, 2),
    "9.1": (5 / 14, 3),
}
OWN_KEYS = f"""
[bare]
answer = 0.3
[near]
answer = 0.3
within = 3e-10
[odd]
answer = 1
label = '''{HOSTILE}'''
why = '''{HOSTILE}'''
"""
BOXES = [*ROUNDED, "1.1", "3.2", "8.2", "bare", "near", "odd"]
CHECK_EACH = """(box, texts) => texts.map((text) => {
    box.querySelector('input').value = text;
    box.querySelector('form').requestSubmit();
    return box.querySelector('[role=status]').textContent;
})"""


@pytest.fixture
def quiz(saved):
    """A stepper, at its first question."""
    page = saved(gv.stepper(gv.golden(parabola, 3, 5, budget=8), predict=True))
    page.keyboard.press("ArrowRight")
    return page.locator(".gv-view")


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    home = tmp_path_factory.mktemp("boxes")
    put(home / "lessons/exercises.toml", OWN_KEYS)
    cells = sites.showing(*(f"gv.exercise({name!r})" for name in BOXES))
    return sites.build(home, a=cells).address()


@pytest.fixture
def boxes(new_page, address):
    """Opens a page of exercises, and gives those that are named."""

    def show(*names):
        page = new_page()
        page.goto(address)
        return [page.locator(".gv-exercise").nth(BOXES.index(name)) for name in names]

    return show


def test_a_double_click_or_a_held_key_answers_one_question(quiz):
    close_up = quiz.locator(".gv-panel").nth(1)
    quiz.page.keyboard.down("1")
    quiz.page.keyboard.down("1")  # a key that is already down repeats
    quiz.page.keyboard.up("1")
    assert views.frame(quiz) == 2
    for frame in range(3, 7):
        quiz.locator(".gv-question:not(.gv-sizer) button").nth(frame % 2).dblclick()
        assert views.frame(quiz) == frame
    for x in range(60, 300, 15):  # some of these are over a choice of the next question
        quiz.page.evaluate("localStorage.clear()")
        quiz.page.reload()
        quiz.page.keyboard.press("ArrowRight")
        close_up.dblclick(position=views.place(close_up, x))
        assert views.frame(quiz) == 2, x


def test_a_double_click_or_a_held_key_never_skips_a_question(quiz):
    forward = quiz.get_by_role("button", name="Next", exact=True)
    forward.dblclick()
    views.expect_frame(quiz, 1)
    forward.click()  # this one is meant, since the reminder is on show
    views.expect_frame(quiz, 2)
    for _ in range(5):
        quiz.page.keyboard.down("ArrowRight")
    views.expect_frame(quiz, 2)


def test_a_double_click_or_a_held_key_spends_one_reading(new_page, tmp_path):
    page = new_page()
    page.goto(sites.build(tmp_path, a=sites.showing("gv.fog_game()")).address())
    game, read = page.locator(".gv-fog"), page.get_by_role("button", name="Read at")
    read.dblclick()
    expect(game).to_contain_text("5 readings left")
    for control, left in ((read, 4), (game.get_by_role("slider"), 3)):
        control.focus()
        for _ in range(4):
            page.keyboard.down("Enter")
        page.keyboard.up("Enter")
        expect(game).to_contain_text(f"{left} readings left")
    for _ in range(3):
        read.dblclick(position={"x": 5, "y": 5})
    expect(game).to_contain_text("no readings left")  # golden section has not begun


def test_the_reply_to_a_prediction_stands_before_the_next_question(quiz):
    quiz.page.keyboard.press("2")
    reply = quiz.locator(".gv-caption")
    expect(reply).to_contain_text("Last question: ✗ “between c and d” is wrong.")
    above, below = reply.bounding_box(), quiz.locator(".gv-question").last.bounding_box()
    assert above["y"] + above["height"] <= below["y"]


def test_an_answer_is_read_as_it_would_be_written(boxes):
    ratio, place, readings = boxes("2.2", "3.1", "8.2")
    spellings = ["0.618…", "0.618...", "r ≈ 0,618", "(sqrt(5)-1)/2", "(√5 − 1)/2", "1/φ", "phi - 1"]
    spellings += ["2/(1 + 5^0.5)", "6.18 x 10^-1", "6.18·10⁻¹", "61.8 %", "0.62", "0.618."]
    for text in spellings:
        assert views.answer(ratio, text).startswith("✓"), text
    for text in ("x = 2.36", "2.3607", "6.18 - 3.82 = 2.36", "10 (math.sqrt(5) - 2)"):
        assert views.answer(place, text).startswith("✓"), text
    for text in ("100 000", "100,000", "100.000", "10 x 10000", "1e5", "10^5", "10⁵", "10**5"):
        assert views.answer(readings, text).startswith("✓"), text
    unclear = ["1/2pi", "1 1/2", "2 3", "(1", "1e", "sqrt(-1)", "constructor", "1+", HOSTILE]
    unclear += ["c = 2.36, d = 3.82", "2.36 and d = 3.82", "x != 2.36", "x <= 2.36", "2·36"]
    for text in unclear:
        assert views.answer(place, text).startswith("Type one number"), text


def test_arithmetic_agrees_with_python(boxes):
    rng = random.Random(10)

    def expression(depth):
        if depth == 0:
            return rng.choice([str(rng.randint(1, 99)), f"{rng.uniform(0, 9):.3f}", "pi", "2e-1"])
        left, right = expression(depth - 1), expression(rng.randrange(depth))
        forms = ["{} + {}", "{} - {}", "{}*{}", "{}/{}", "({})", "-{}", "sqrt({})", "({})**2"]
        return rng.choice([*forms, "2**-({}/99)"]).format(left, right).replace("--", "-")

    expected = {}
    while len(expected) < sweep(100, 2000):
        text = expression(rng.randint(1, 4))
        try:
            expected[text] = eval(text, {"sqrt": math.sqrt, "pi": math.pi})
        except (ValueError, ArithmeticError):
            continue
    # The answer is 0.3, so each expression is typed over its own value, times 0.3.
    typed = [
        f"0.3*({text})/({value!r})" for text, value in expected.items() if 1e-6 < abs(value) < 1e9
    ]
    typed = [text for text in typed if len(text) <= 200]
    (box,) = boxes("near")
    verdicts = box.evaluate(CHECK_EACH, [*typed, "0.3000001"])
    assert len(typed) > len(expected) / 2
    assert [text for text, said in zip(typed, verdicts, strict=False) if "✓" not in said] == []
    assert "✓" not in verdicts[-1]


def test_a_right_rounding_is_right_and_a_last_digit_that_is_out_is_not(boxes):
    for box, (exact, asked) in zip(boxes(*ROUNDED), ROUNDED.values(), strict=True):
        for decimals in (asked, asked + 1, 8):
            assert views.answer(box, f"{exact:.{decimals}f}").startswith("✓"), (exact, decimals)
        unit = Decimal(1).scaleb(-asked)
        right = Decimal(exact).quantize(unit, ROUND_HALF_UP)
        for wrong in (right - unit, right + unit):
            assert views.answer(box, str(wrong)).startswith("✗"), wrong


def test_too_few_digits_are_not_called_a_wrong_method(boxes):
    (box,) = boxes("3.1")
    for text in ("2.4", "2.3"):
        assert views.answer(box, text) == "That agrees as far as it goes. Give more digits."
    assert "It is close" in views.answer(box, "2.35")
    for text in ("2.5", "2"):
        assert views.answer(box, text) == f"✗ Not yet. {exercise_keys()['3.1']['hint']}"


def test_an_edit_takes_the_verdict_away_and_a_reload_keeps_both(boxes):
    number, choice = boxes("3.2", "1.1")
    views.answer(number, "16")
    views.answer(choice, "[3, 10]")
    number.page.reload()
    for box in (number, choice):
        expect(box.get_by_role("status")).to_contain_text("✓ Right.")
    number.locator("input").press("End")
    number.locator("input").press("1")
    expect(number.get_by_role("status")).to_have_text("")
    number.page.reload()
    expect(number.locator("input")).to_have_value("161")
    expect(number.get_by_role("status")).to_have_text("")
    number.get_by_role("button", name="Start afresh").click()
    number.get_by_role("button", name="Forget this answer").click()
    number.page.reload()
    expect(number.locator("input")).to_have_value("")
    expect(choice.get_by_role("status")).to_contain_text("✓ Right.")


def test_a_key_needs_only_its_answer_and_its_words_stay_text(boxes):
    bare, odd = boxes("bare", "odd")
    assert [views.answer(bare, text) for text in ("0.1 + 0.2", "7")] == ["✓ Right.", "✗ Not yet."]
    assert views.answer(odd, "1") == f"✓ Right. {HOSTILE}"
    expect(odd.locator("b, img")).to_have_count(0)


def test_no_click_in_a_view_lets_keys_through_to_the_notebook(notebook):
    page = notebook(QUIZ, "gv.exercise('3.2')", "gv.exercise('1.1')", "gv.opponent()", **TALL)
    cells = "jupyterapp.shell.currentWidget.content.model.toJSON().cells"
    cells += ".map((c) => [c.cell_type, c.source, c.execution_count])"
    before = page.evaluate(cells)
    view = page.locator(".gv-view").first
    view.locator(".gv-picture").press("ArrowRight")
    view.locator(".gv-picture").press("1")
    number, choice = page.locator(".gv-exercise").all()
    views.answer(choice, "[3, 10]")
    places = [
        view.locator(".gv-question:not(.gv-sizer) strong"),
        view.locator(".gv-caption"),
        view.locator(".noUi-base"),
        choice.get_by_role("status"),
        number,
        page.locator(".gv-form .gv-counter"),
        page.locator(".gv-fields"),
        page.get_by_role("button", name="Start again"),
        view.get_by_role("button", name="left of c"),  # disabled, once it has been answered
    ]
    for place in places:
        if place is places[-1]:
            view.locator(".gv-picture").press("Home")
            view.locator(".gv-picture").press("ArrowRight")
        page.locator(".jp-InputPrompt").first.click()
        place.click(force=True)
        page.wait_for_timeout(100)
        for key in ("ArrowUp", *"mxd", "ArrowDown", *"dab9"):
            page.keyboard.press(key)
        assert page.evaluate(cells) == before, place
    # Each of these goes, or is hidden, when it is pressed.
    for box, name in ((view, "Forget these"), (choice, "Forget this"), (view, "Forget all")):
        view.locator(".gv-picture").press("Home")
        view.locator(".gv-picture").press("ArrowRight")
        page.keyboard.press("1")
        box.get_by_role("button", name="Start afresh").press("Enter")
        box.get_by_role("button", name=name).press("Enter")
        page.keyboard.press("1")
        assert page.evaluate(cells) == before, name
    views.slide(view.locator(".gv-slider"), 1)
    page.wait_for_timeout(100)
    views.changes(view, lambda: page.keyboard.press("Home"))

    for keys, text, verdict in (("Shift+Enter", "16", "✓"), ("Control+Enter", "15", "✗")):
        number.locator("input").fill(text)
        page.keyboard.press(keys)
        expect(number.get_by_role("status")).to_contain_text(verdict)
    page.keyboard.type("7")
    page.keyboard.press("Control+z")
    expect(number.locator("input")).to_have_value("15")
    lab.in_kernel(page, "0")
    assert page.evaluate(cells) == before


def test_forms_take_just_what_was_entered_from_a_distant_server(server, new_page):
    page = new_page(**TALL)
    with proxy.delayed(server.port, 0.25) as port:
        cells = ["game = gv.opponent(probes=5)\ngame", "gv.playground(lambda x: abs(x - 1))"]
        server.open(page, server.write(*cells), port)
        lab.run_all(page)
        game, playground = page.locator(".gv-form").all()
        expect(playground.locator(".gv-reply")).to_contain_text("your Python function on [0, 4]")

        page.get_by_label(PROBE).fill("12")
        page.get_by_label(
            "tol", exact=True
        ).click()  # the field loses the focus, which is not Enter
        page.get_by_label(PROBE).fill("")
        page.keyboard.type("62.5\n37.5\n75\n5", delay=90)
        expect(game).to_contain_text("Probes left: 2")
        assert lab.in_kernel(page, "game.state") == "[62.5, 37.5, 75.0]"
        expect(page.get_by_label(PROBE)).to_have_value("5")
        board = game.locator(".gv-panel").first
        board.dblclick(position=views.place(board, 189))
        expect(game).to_contain_text("Probes left: 1")
        lab.in_kernel(page, "0")
        expect(game.get_by_role("alert")).to_have_count(0)

        page.get_by_label("Find the").press("ArrowDown")
        expect(playground).to_contain_text("estimate of the maximizer")
        page.get_by_label("f(x) =").fill("")
        page.keyboard.type("(x - 2)^2\n + 10x", delay=90)
        expect(playground.locator(".gv-reply")).to_contain_text("f(x) = (x - 2)^2 on")
        expect(page.get_by_label("f(x) =")).to_have_value("(x - 2)^2 + 10x")
        page.goto("about:blank")


def test_a_form_says_so_while_python_is_busy_and_then_answers(notebook):
    page = notebook("gv.opponent()")
    kernel = psutil.Process(int(lab.in_kernel(page, "__import__('os').getpid()")))
    kernel.suspend()  # as a long computation would hold it up
    try:
        views.type_in(page, PROBE, "40")
        expect(page.locator(".gv-form")).to_contain_text("Python has not answered yet")
    finally:
        kernel.resume()
    expect(page.locator(".gv-form")).to_contain_text("Probes left: 4")
    expect(page.locator(".gv-form").get_by_role("alert")).to_have_count(0)
