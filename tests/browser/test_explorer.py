"""Sliders that change a search: the explorer's, and those of `interact` around our pictures."""

import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests.browser import views


def expect_count(view, count):
    expect(view.locator("[data-id=count]").last).to_have_text(str(count))
    expect(view.locator(".gv-caption")).to_contain_text(f" {count} evaluations")


def drag(page, handle, to):
    """Take hold of a slider at one point, and move it along to this x without letting go."""
    page.mouse.move(*handle)
    page.mouse.down()
    page.mouse.move(to, handle[1], steps=8)


def test_a_saved_explorer_follows_a_drag_and_the_keys(saved):
    page = saved(gv.explore("x^2/10 - 2 sin x", 0, 4))
    view = page.locator(".gv-view")
    expect_count(view, 30)
    track = view.get_by_role("slider", name="ratio").bounding_box()
    middle = track["y"] + track["height"] / 2
    drag(page, (track["x"] + 0.8 * track["width"], middle), to=track["x"])
    expect_count(view, 18)
    page.mouse.up()
    for presses, count in (9, 24), (2, 14), (1, 26):  # to 0.6, to the golden ratio, and to 0.62
        for _ in range(presses):
            page.keyboard.press("ArrowRight")
        expect_count(view, count)
    view.get_by_role("slider", name="tolerance").press("End")
    expect_count(view, 36)


@pytest.mark.parametrize(
    "view",
    [
        lambda: gv.explore("x^2/10 - 2 sin x", 0, 9.9, notation="chapra"),
        lambda: gv.stepper(gv.golden("(x - 1.3)^2", 0, 4, notation="chapra"), predict=True),
        lambda: gv.explore(
            "-|x - 1e12|", 1e12 - 1, 1e12 + 0.1, True, notation=["W" * n for n in range(9, 13)]
        ),
    ],
)
def test_no_label_overlaps_or_is_clipped(saved, view):
    assert saved(view()).locator(".gv-view").evaluate(views.SURVEY) == []


def test_in_a_notebook_sliders_change_the_search(notebook):
    page = notebook(
        "import ipywidgets\nf = 'x^2/10 - 2 sin x'",
        "gv.explore(f, 0, 4)",
        "@ipywidgets.interact(b=(3, 5))\n"
        "def _(b=4):\n"
        "    return gv.stepper(gv.golden(f, 0, b, steps=3), start=4)",
        "@ipywidgets.interact(step=(1, 8))\n"
        "def _(step=1):\n"
        "    print(gv.plot(gv.golden(f, 0, 4), step).get_title())",
    )
    explorer, stepper, plot = (page.locator(".jp-CodeCell").nth(i) for i in (-3, -2, -1))
    views.slide(explorer.locator(".gv-slider.gv-slider0"), 0)
    expect_count(explorer, 18)
    views.slide(explorer.locator(".gv-slider.gv-slider1"), 0)
    expect_count(explorer, 12)

    expect(stepper.locator(".gv-caption")).to_contain_text("[0.9442, 2.4722]")
    stepper.get_by_role("slider").first.press("ArrowRight")
    expect(stepper.locator(".gv-caption")).to_contain_text("[0, 1.9099]")

    picture = plot.locator(".jp-RenderedImage img")
    before = picture.get_attribute("src")
    plot.get_by_role("slider").press("ArrowRight")
    expect(plot.locator(".jp-OutputArea").last).to_contain_text("Iteration 2")
    expect(picture).to_have_count(1)
    expect(picture).not_to_have_attribute("src", before)
