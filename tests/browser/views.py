"""Work a view as a student would, and inspect what it drew."""

from playwright.sync_api import expect

# Every frame of every tab: the labels that overlap or are clipped, and the view's heights.
SURVEY = """(view) => {
    const player = view.querySelector('.gv-player')?.gvPlayer, faults = new Set(), heights = [];
    const look = (index) => {
        for (const svg of view.querySelectorAll('.gv-panel > svg')) {
            const panel = svg.getBoundingClientRect();
            const labels = [...svg.querySelectorAll('text')].map((text) => {
                const { left, right, top, bottom } = text.getBoundingClientRect();
                // A line of type has some empty room above and below its letters.
                const air = text.hasAttribute('transform') ? 0 : (bottom - top) * 0.12;
                const words = text.textContent;
                return { words, left, right, top: top + air, bottom: bottom - air };
            });
            labels.forEach((p, i) => {
                if (p.left < panel.left - 1 || p.right > panel.right + 1 ||
                    p.top < panel.top - 1 || p.bottom > panel.bottom + 1) {
                    faults.add(`frame ${index}: "${p.words}" is clipped`);
                }
                for (const q of labels.slice(0, i)) {
                    if (p.left < q.right - 1 && q.left < p.right - 1 &&
                        p.top < q.bottom - 1 && q.top < p.bottom - 1) {
                        faults.add(`frame ${index}: "${p.words}" overlaps "${q.words}"`);
                    }
                }
            });
        }
        heights.at(-1).add(Math.round(view.getBoundingClientRect().height));
    };
    if (!player) {  // the fog game, from where it stands to its end, and back
        heights.push(new Set());
        let presses = 0;
        for (look(0); view.gvSteps.forward(); ) look(++presses);
        while (presses--) view.gvSteps.back();
    }
    player?.data.films.forEach((_, tab) => {
        player.choose(tab);
        heights.push(new Set());
        for (let i = 0; i < (player.sizes[0] ?? 1); i++) {
            for (let j = 0; j < (player.sizes[1] ?? 1); j++) {
                player.moveTo(0, i, false);
                player.moveTo(1, j, false);
                look(player.index);
            }
        }
    });
    player?.choose(0);
    for (const seen of heights) if (seen.size > 1) faults.add(`its height varies: ${[...seen]}`);
    return [...faults];
}"""


def frame(view):
    return int(view.locator(".gv-picture").get_attribute("data-frame"))


def expect_frame(view, index):
    expect(view.locator(".gv-picture")).to_have_attribute("data-frame", str(index))


def changes(view, action):
    """Do something, and require that the picture's drawing changes."""
    picture = view.locator(".gv-picture")
    before = picture.element_handle().inner_html()
    action()
    view.page.wait_for_function(
        "([view, before]) => view.querySelector('.gv-picture').innerHTML !== before",
        arg=[view.element_handle(), before],
        timeout=20_000,
    )


def slide(slider, share):
    expect(slider.locator(".noUi-state-tap")).to_have_count(0)  # it ignores a click while gliding
    box = slider.bounding_box()
    slider.click(position={"x": 14 + share * (box["width"] - 28), "y": box["height"] / 2})


def place(panel, x, y=150):
    """A point of a panel, given in the panel's own units, for a click or a tap."""
    scale = panel.bounding_box()["width"] / 360
    return {"x": x * scale, "y": y * scale}


def play_fog_game(view):
    """From its opening to the next valley. Returns how many controls that took."""
    changes(view, view.locator(".gv-picture").click)
    for name in ["Read at"] * 5 + ["Golden section's turn", "Back", "Golden section's turn"]:
        view.get_by_role("button", name=name).click()
    for name in ["Its next reading"] * 5 + ["Lift the fog", "Play again"]:
        changes(view, view.get_by_role("button", name=name).click)
    return 5


def swipe(page, start, across, down):
    touch = page.context.new_cdp_session(page)
    for i in range(11):
        point = {"x": start["x"] + across * i / 10, "y": start["y"] + down * i / 10}
        kind = "touchMove" if i else "touchStart"
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def move_every_control(view):
    """Returns how many controls the view has."""
    view.scroll_into_view_if_needed()
    if "gv-fog" in view.get_attribute("class"):
        return play_fog_game(view)
    sliders = view.locator(".gv-slider:visible").all()
    for slider in sliders:
        changes(view, lambda slider=slider: slide(slider, 1))
        changes(view, lambda slider=slider: slide(slider, 0))
    if view.get_by_role("button", name="Next", exact=True).count():

        def forward():
            start = frame(view)
            view.get_by_role("button", name="Next", exact=True).click()
            if frame(view) == start:  # a question holds the first click back
                view.get_by_role("button", name="Next", exact=True).click()

        changes(view, forward)
        changes(view, view.get_by_role("button", name="Back").click)
        changes(view, lambda: view.locator(".gv-picture").press("End"))
        changes(view, view.get_by_role("button", name="Play").click)
        view.locator(".gv-picture").press("End")
    tabs = view.locator(".gv-tabs button").all()[1:]
    for tab in tabs:
        changes(view, tab.click)
    return len(sliders) + len(tabs)


def answer(box, text):
    """Answer an exercise, and return the verdict."""
    if box.locator("input").count():
        box.locator("input").fill(text)
        box.locator("input").press("Enter")
    else:
        box.get_by_role("button", name=text, exact=True).click()
    return box.get_by_role("status").inner_text()


def start_afresh(box):
    box.get_by_role("button", name="Start afresh").click()
    box.get_by_role("button", name="Forget this answer").click()


def type_in(page, label, text):
    page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Enter")
