"""Find the playground's sliders on the screen, and move them as a student would."""

# Where the whole function's panel draws x, level with the middle of its curve.
ON_THE_GRAPH = """(panel, x) => {
    const [low, high, left, right] = panel.closest('.gv-player').gvPlayer.panels[0].shown.scale.x;
    const box = panel.getBoundingClientRect();
    const points = left + ((x - low) / (high - low)) * (right - left);
    return { x: box.left + (points / 360) * box.width, y: box.top + box.height / 2 };
}"""
THUMB = 16  # pixels, in Chromium


def on_the_graph(page, x):
    return page.locator(".gv-form .gv-panel").first.evaluate(ON_THE_GRAPH, x)


def along(slider, share):
    box = slider.bounding_box()
    x = box["x"] + THUMB / 2 + share * (box["width"] - THUMB)
    return {"x": x, "y": box["y"] + box["height"] / 2}


def thumb_of(slider):
    return along(slider, slider.evaluate("(s) => (s.value - s.min) / (s.max - s.min)"))


class Mouse:
    def __init__(self, page):
        self.mouse = page.mouse

    def press(self, place):
        self.mouse.move(**place)
        self.mouse.down()

    def move(self, place, steps=4):
        self.mouse.move(**place, steps=steps)

    def release(self):
        self.mouse.up()


class Finger:
    def __init__(self, page):
        self.devtools = page.context.new_cdp_session(page)

    def _touch(self, kind, *places):
        self.devtools.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": places})

    def press(self, place):
        self.place = place
        self._touch("touchStart", place)

    def move(self, place, steps=4):
        start, self.place = self.place, place
        for i in range(1, steps + 1):
            self._touch(
                "touchMove", {k: start[k] + (place[k] - start[k]) * i / steps for k in "xy"}
            )

    def release(self):
        self._touch("touchEnd")
