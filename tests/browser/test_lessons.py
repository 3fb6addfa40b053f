"""The notebooks in JupyterLab, as notebooks and as slides. test_site.py works every control too."""

import pytest
from playwright.sync_api import expect

from tests.browser import lab, slides, views
from tests.course import (
    FIRST,
    LESSONS,
    OURS,
    PLAYGROUND,
    cells,
    exercise_keys,
    exercises,
    lesson,
    solutions,
)


def answer_every_question(page, path):
    keys, stated = exercise_keys(), dict(solutions(path))
    names = [name for name, _ in exercises(path)]
    for box, name in zip(page.locator(".gv-exercise").all(), names, strict=True):
        key = keys[name]
        box.scroll_into_view_if_needed()
        expect(box.locator(".gv-explanation")).to_be_empty()
        if "answer" in key:
            for text in stated.get(name, [str(key["answer"])]):
                assert views.answer(box, text).startswith("✓"), name
                views.start_afresh(box)
            views.answer(box, str(key["answer"]))
        else:
            box.get_by_role("textbox").fill("My own words.")
            box.get_by_role("button", name="Compare with our answer").click()
        if "explanation" in key:
            expect(box).to_contain_text(key["explanation"].strip().split("\n\n")[-1])
    for tally in page.locator(".gv-tally").all():
        marked = sum("answer" in keys[name] for name in names)
        expect(tally).to_contain_text(f"{marked} of {len(names)} right after starting afresh")
        expect(tally).to_contain_text("You have answered all")


def lesson_0_and_before_a_release(paths):
    return [
        pytest.param(path, marks=[] if path == FIRST else pytest.mark.release, id=path.stem)
        for path in paths
    ]


@pytest.mark.parametrize("path", lesson_0_and_before_a_release(LESSONS))
def test_every_control_of_a_lesson_works(notebook, path):
    page = notebook(lesson=path)
    expect(page.locator(".gv-exercise")).to_have_count(len(exercises(path)))
    stills = sum("gv-still" in str(cell.get("outputs")) for cell in cells(path))
    if stills:  # JupyterLab draws the cells that are off the screen one by one, when it is idle
        expect(page.locator(".gv-view").nth(stills - 1)).to_be_attached()
    shown = page.locator(".gv-view").all()
    controls = sum(views.move_every_control(view) for view in shown)
    assert (stills > 0 and controls > 0) or path not in OURS
    answer_every_question(page, path)
    expect(page.locator("[data-mime-type='application/vnd.jupyter.stderr']")).to_have_count(0)
    assert page.locator(".jp-CodeCell").count() == sum(c.cell_type == "code" for c in cells(path))
    assert lab.in_kernel(page, "hasattr(__import__('sys'), 'last_value')") == "False"


def test_lesson_3s_interact_cell_redraws_its_plot(notebook):
    code = [cell.source for cell in cells(lesson("03_probe_reuse")) if cell.cell_type == "code"]
    last = next(index for index, source in enumerate(code) if "@interact" in source)
    page = notebook(*code[: last + 1])
    plot = page.locator(".widget-interact img")
    before = plot.get_attribute("src")
    page.locator(".widget-interact [role=slider]").press("ArrowRight")
    expect(plot).not_to_have_attribute("src", before)
    expect(page.locator(".widget-interact .widget-readout")).to_have_text("3")


def has_slides(path):
    return any(c.metadata.get("slideshow", {}).get("slide_type") == "slide" for c in cells(path))


# The lecture has a stricter test of its own.
DECKS = [
    path
    for path in LESSONS
    if path not in (PLAYGROUND, lesson("lecture")) and (has_slides(path) or path in OURS)
]


@pytest.mark.parametrize("path", lesson_0_and_before_a_release(DECKS))
def test_one_clicker_button_shows_every_slide_whole(notebook, path):
    page = notebook(lesson=path, reduced_motion="reduce")
    slides.select(page, 0)  # Run All leaves the last cell selected
    slides.start(page)
    screens = slides.walk(page)
    assert {index for seen in screens for index in seen["cells"]} == slides.cells_for_the_room(path)
    assert slides.misfits(screens) == {}
    stepped = len(screens) - len({tuple(seen["cells"]) for seen in screens})
    assert stepped > 5 or path not in OURS
