"""Each shape is drawn twice, by its own SVG and by matplotlib. The two must look alike."""

import io

import numpy as np
import pytest
from PIL import Image, ImageFilter

from goldenviz.drawing import shapes
from goldenviz.drawing.film import Film, Frame
from goldenviz.drawing.panel import Panel
from goldenviz.drawing.shapes import Line, Marker, Rectangle, Text
from goldenviz.drawing.style import ALARM, KEPT, NEW, WIDTH
from goldenviz.player.view import View

HEIGHT = 150
ZIGZAG = ((-90, -40), (-10, 50), (80, -20))
SHAPES = [
    Line(ZIGZAG, KEPT, width=4),
    Line(ZIGZAG, width=3, dashed=True),
    Rectangle(-70, 30, -10, 45, ALARM),
    Rectangle(-20, 90, -45, 10, KEPT, opacity=0.4),
    Rectangle(-80, 80, -50, 50, NEW, rounding=40),
    Text("fd = fc", size=40, bold=True, code=True),
    Marker("circle", NEW, size=90, hollow=True),
    *(Marker(kind, NEW, size=90) for kind in shapes._CORNERS),
    Text("<r² & φ>", KEPT, size=40, align="left"),
    Text("step 12", size=40, bold=True),
    Text("−0.618", ALARM, size=40, align="right"),
]


def view_of(shape):
    panel = Panel(HEIGHT)
    panel.pin(shape, (170, 70))
    return View([Film([Frame([panel], "")], [], "")])


def pixels(png):
    """Blurred a little, since the two renderers smooth an edge in their own ways."""
    image = Image.open(io.BytesIO(png)).convert("RGB").filter(ImageFilter.BoxBlur(2))
    return np.asarray(image, dtype=int)[: 2 * HEIGHT, : 2 * WIDTH]


@pytest.fixture
def pixels_apart(new_page, tmp_path):
    """How many pixels clearly differ between the browser's drawing and matplotlib's."""
    page = new_page()
    pinned = f"position:fixed;left:0;top:0;width:{2 * WIDTH}px;background:white"

    def count(in_browser, in_matplotlib):
        page.goto(view_of(in_browser).save(tmp_path / "a.html", overwrite=True).as_uri())
        page.add_style_tag(content=f".gv-panel{{{pinned}}} :focus{{outline:none!important}}")
        ours = pixels(page.locator(".gv-panel > svg").screenshot())
        theirs = pixels(
            view_of(in_matplotlib).save(tmp_path / "a.png", overwrite=True).read_bytes()
        )
        assert (theirs < 230).any()
        return int((abs(ours - theirs).max(axis=2) > 70).sum())

    return count


def test_the_two_drawings_of_each_shape_agree(pixels_apart):
    apart = {shape: pixels_apart(shape, shape) for shape in SHAPES}
    # The two round the places of letters differently, which moves a few pixels of text.
    assert {shape: count for shape, count in apart.items() if count > 200} == {}


def test_drawings_that_differ_a_little_are_told_apart(pixels_apart):
    assert pixels_apart(Marker("circle", NEW, 84), Marker("circle", NEW, 90)) > 800
    assert pixels_apart(Text("step 12", size=40), Text("step 12", size=42)) > 800
    assert pixels_apart(Line(ZIGZAG, width=3), Line(ZIGZAG, width=3, dashed=True)) > 800
