"""On a phone, a view's main panel, controls, caption and question are in view together."""

import goldenviz as gv
from tests.browser import views
from tests.commands import goldenviz
from tests.feedback.versions import LOOP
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
    # Six lanes and a verdict.
    """gv.race("(x - 4.1)^2", 3, 5, tol=0.1, methods=[
        "golden", "trisection", "fibonacci", "dichotomous", "golden, no reuse", "grid"])""",
    'gv.trace(search, "(x - 1234.5678)^2", 1233.1, 1236.7, tol=1)',
    "gv.derivation()",
    "gv.two_probes()",
    'gv.explore("(x - 4.1)^2", 3, 5)',
]

# Plays each tab, with a reminder at each question and then the choice with the longest reply.
# Returns how many frames it saw, and each thing that could not be seen whole.
PLAY = """(view) => {
    const player = view.querySelector('.gv-player').gvPlayer, hidden = [];
    const controls = '.gv-tabs, .gv-buttons, .gv-extras, .gv-readout, .gv-slider';
    const words = '.gv-caption, .gv-question:not(.gv-sizer) > *';
    // A stepper's close-up, a race's widths, a trace's graph, or the derivation's algebra.
    const main = () => [...view.querySelectorAll('.gv-panel')].slice(0, 2).at(-1);
    const look = () => {
        for (const part of [main(), ...view.querySelectorAll(`${controls}, ${words}`)]) {
            const { left, right, top, bottom } = part.getBoundingClientRect();
            const isSeen = (y) => part.contains(document.elementFromPoint((left + right) / 2, y));
            if (!isSeen(top + 2) || !isSeen(bottom - 2) || left < 0 || right > innerWidth) {
                hidden.push(`frame ${player.index}: ${part.className} ${part.textContent}`);
            }
        }
    };
    let seen = 0;
    player.data.films.forEach((_, tab) => {
        player.choose(tab, 0);
        main().scrollIntoView();
        scrollBy(0, -(document.querySelector('.site-bar')?.offsetHeight ?? 0));
        for (look(); !player.atEnd; seen++, look()) {
            const question = player.quiz.open(player.index);
            player.step(1);
            if (!question) continue;
            look();
            const { choices } = question;
            player.answer(choices.toSorted((p, q) => q.reason.length - p.reason.length)[0]);
        }
    });
    return [seen, hidden];
}"""


def check_every_view(page, count=None):
    found = page.locator(".gv-view").all()
    assert len(found) == (count or len(CELLS))
    for view in found:
        view.scroll_into_view_if_needed()
        seen, hidden = view.evaluate(PLAY)
        assert seen > 5 and hidden == []
        check_each_slider_is_beside_its_readout(view)
        assert view.evaluate(views.SURVEY) == []


def check_each_slider_is_beside_its_readout(view):
    readouts, sliders = (view.locator(part).all() for part in (".gv-readout", ".gv-slider"))
    for readout, slider in zip(readouts, sliders, strict=True):
        words, track = readout.bounding_box(), slider.bounding_box()
        assert track["y"] < words["y"] + words["height"] / 2 < track["y"] + track["height"]
        assert 0 < track["x"] - words["x"] - words["width"] < 20
        assert track["width"] > 80


def scroll_from_a_sliders_track(view):
    view.locator(".gv-slider").first.evaluate("(it) => it.scrollIntoView({ block: 'end' })")
    start, track = views.frame(view), view.locator(".gv-slider").first.bounding_box()
    finger = {"x": track["x"] + track["width"] - 20, "y": track["y"] + track["height"] / 2}
    views.swipe(view.page, finger, 0, -60)
    assert views.frame(view) == start
    assert view.locator(".gv-slider").first.bounding_box()["y"] < track["y"] - 20
    view.page.wait_for_timeout(1000)  # the page glides on for a while


def test_in_jupyterlab(notebook):
    page = notebook(LOOP, *CELLS, **PHONE)
    scroll_from_a_sliders_track(page.locator(".gv-view:has(.gv-draggable)").first)
    check_every_view(page)


def test_on_the_static_site(new_page, tmp_path):
    write(tmp_path / "mine" / "views.ipynb", *map(code, ["import goldenviz as gv", LOOP, *CELLS]))
    goldenviz("site", tmp_path / "site", "--lessons", tmp_path / "mine")
    page = new_page(**PHONE)
    page.goto((tmp_path / "site" / "views.html").as_uri())
    check_every_view(page)


def test_in_a_saved_page(saved):
    race = gv.race("(x - 4.1)^2", 3, 5, tol=0.1, title="Which is faster?")
    for view in race, gv.derivation(), gv.two_probes():
        check_every_view(saved(view, **PHONE), count=1)


def test_each_of_two_sliders_is_beside_its_readout_at_any_width(saved):
    for view in gv.two_probes(), gv.explore("(x - 4.1)^2", 3, 5):
        page = saved(view)
        for width in range(320, 900, 40):
            page.set_viewport_size({"width": width, "height": 720})
            check_each_slider_is_beside_its_readout(page.locator(".gv-view"))
