"""The quick run's pass in the browser. Every other file here is slow."""

import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests import cases
from tests.browser import views

STEPPER = 'gv.stepper(gv.golden("0.5 - x exp(-x^2)", 0, 2, budget=14))'


def test_every_control_of_a_saved_race_moves_its_picture(saved):
    view = saved(gv.race(cases.parabola, 3, 5), reduced_motion="reduce").locator(".gv-view")
    assert views.move_every_control(view) == 2  # its slider, and the tab of the other clock


def test_heaths_example_steps_as_printed_after_the_kernel_is_gone(notebook):
    page = notebook(STEPPER, "gv.exercise('3.2')")
    page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
    view = page.locator(".gv-view")
    view.get_by_role("button", name="whole iterations").click()
    for printed in cases.PUBLISHED[0]["intervals"][1:]:
        page.keyboard.press("ArrowRight")
        left = view.locator(".gv-caption").inner_text().split("leaves [")[1].split("]")[0]
        assert [float(end) for end in left.split(",")] == pytest.approx(printed, abs=1.1e-4)
    expect(view.get_by_role("slider")).to_have_attribute("aria-valuenow", "26.0")
    views.slide(view.locator(".gv-slider"), 0)
    views.expect_frame(view, 0)
    assert views.answer(page.locator(".gv-exercise"), "16").startswith("✓")
    # ipywidgets logs that it has no kernel to tell about its slider.
    page.errors[:] = [e for e in page.errors if not e.startswith("Could not send widget sync")]
