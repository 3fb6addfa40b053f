"""On a phone, a stepper's close-up, buttons, caption and question are in view together."""

from tests.browser import views
from tests.commands import goldenviz
from tests.notebooks import code, write

PHONE = {
    "viewport": {"width": 390, "height": 720},
    "has_touch": True,
    "is_mobile": True,
    "reduced_motion": "reduce",
}
CELLS = [
    'gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, tol=0.1))',
    'gv.stepper(gv.golden("(x - 4.1)^2", 3, 5, tol=0.1), fog=True, predict=True, panels=1)',
    'gv.stepper(gv.trisection("|x^2 - 2|", 0, 3, budget=8), fog=True, predict=True, panels=2)',
    'gv.stepper(gv.golden("sin x", 0, 3, maximize=True, steps=5, notation="chapra"), predict=True)',
    # The longest captions: many digits, a doubtful cut, a lost x* and the answer.
    'gv.stepper(gv.golden("1 + (x - 1)^2", 0, 3, tol=1e-9), predict=True, x_star=1, first_step=33)',
]

# Plays the view, with a reminder at each question and then the choice with the longest reply.
# Returns how many frames it saw, and each thing that could not be seen whole.
PLAY = """(view) => {
    const player = view.querySelector('.gv-player').gvPlayer, hidden = [];
    const parts = '.gv-captioned, .gv-buttons, .gv-caption, .gv-question:not(.gv-sizer) > *';
    const look = () => {
        for (const part of view.querySelectorAll(parts)) {
            const { left, right, top, bottom } = part.getBoundingClientRect();
            const isSeen = (y) => part.contains(document.elementFromPoint((left + right) / 2, y));
            if (!isSeen(top + 2) || !isSeen(bottom - 2) || left < 0 || right > innerWidth) {
                hidden.push(`frame ${player.index}: ${part.textContent.slice(0, 30)}`);
            }
        }
    };
    let seen = 1;
    for (look(); !player.atEnd; seen++, look()) {
        const question = player.quiz.open(player.index);
        player.step(1);
        if (!question) continue;
        look();
        player.answer(question.choices.toSorted((p, q) => q.reason.length - p.reason.length)[0]);
    }
    return [seen, hidden];
}"""


def check_every_view(page):
    found = page.locator(".gv-view:has(.gv-captioned)").all()
    assert len(found) == len(CELLS)
    for view in found:
        view.scroll_into_view_if_needed()
        view.locator(".gv-captioned").evaluate("(panel) => panel.scrollIntoView()")
        seen, hidden = view.evaluate(PLAY)
        assert seen > 8 and hidden == []
        assert view.evaluate(views.SURVEY) == []


def scroll_from_a_sliders_track(view):
    view.scroll_into_view_if_needed()
    start, track = views.frame(view), view.locator(".gv-slider").first.bounding_box()
    finger = {"x": track["x"] + track["width"] - 20, "y": track["y"] + track["height"] / 2}
    views.swipe(view.page, finger, 0, -60)
    assert views.frame(view) == start
    assert view.locator(".gv-slider").first.bounding_box()["y"] < track["y"] - 20
    view.page.wait_for_timeout(1000)  # the page glides on for a while


def test_in_jupyterlab(notebook):
    page = notebook("gv.two_probes()", *CELLS, **PHONE)
    scroll_from_a_sliders_track(page.locator(".gv-view").first)
    check_every_view(page)


def test_on_the_static_site(new_page, tmp_path):
    write(tmp_path / "mine" / "steppers.ipynb", *map(code, ["import goldenviz as gv", *CELLS]))
    goldenviz("site", tmp_path / "site", "--lessons", tmp_path / "mine")
    page = new_page(**PHONE)
    page.goto((tmp_path / "site" / "steppers.html").as_uri())
    check_every_view(page)
