"""The lecture, with a clicker: from its title to its recap, and back."""

from itertools import pairwise

from playwright.sync_api import expect

from tests.browser import slides, views
from tests.course import cells, exercise_keys, exercises, lesson

LECTURE = lesson("lecture")
MOST_PRESSES = 150


def plain(text):
    return " ".join(text.split())


def rehearse(page):
    """Answer every question in the notebook, which must give nothing away on a slide."""
    keys = exercise_keys()
    expect(page.locator(".gv-exercise")).to_have_count(len(exercises(LECTURE)))
    for box, (name, _) in zip(page.locator(".gv-exercise").all(), exercises(LECTURE), strict=True):
        if "answer" in keys[name]:
            views.answer(box, str(keys[name]["answer"]))
    page.evaluate(
        """() => { for (const { gvPlayer: player } of document.querySelectorAll('.gv-player')) {
            player.film.frames.forEach(({ question }, index) => {
                if (question) player.quiz.guess(index, question.choices[0]);
            });
        } }"""
    )


def check_questions(screens):
    """Each box first shows its choices alone. The screen with its explanation is a later one."""
    sources = [cell.source.strip() for cell in cells(LECTURE)]
    for name, _ in exercises(LECTURE):
        key, index = exercise_keys()[name], sources.index(f'gv.exercise("{name}")')
        opening = plain(key["explanation"])[:60]
        asked = next(i for i, seen in enumerate(screens) if index in seen["cells"])
        told = next(i for i, seen in enumerate(screens) if opening in plain(seen["words"]))
        assert told > asked, name
        for seen in screens[asked:told]:
            assert index not in seen["judged"], name
            for choice, *_ in key.get("choices", []):
                assert plain(choice) in plain(seen["words"]) and choice not in seen["pressed"]
        assert screens[told]["cells"] == screens[told - 1]["cells"], name


def test_the_lecture_asks_before_it_tells_and_page_up_undoes_each_press(notebook):
    page = notebook(lesson=LECTURE, reduced_motion="reduce")
    rehearse(page)
    slides.select(page, len(cells(LECTURE)) - 1)  # where Run All leaves it
    slides.start(page)
    screens = slides.walk(page)  # it stops at the first press that changes nothing

    for_the_room = slides.cells_for_the_room(LECTURE)
    assert screens[0]["cells"][0] == min(for_the_room)
    assert "recap" in screens[-1]["words"].lower()
    assert {index for seen in screens for index in seen["cells"]} == for_the_room
    assert len(screens) - 1 <= MOST_PRESSES
    assert slides.misfits(screens) == {}

    assert exercises(LECTURE)
    check_questions(screens)
    for before, seen in pairwise(screens):
        if seen["cells"][0] != before["cells"][0]:
            assert seen["verdicts"] == 0, seen["words"]
        if "Last question" in seen["words"]:
            assert before["isAsking"] or "Last question" in before["words"], seen["words"]

    for before in reversed(screens[:-1]):
        assert slides.press(page, "PageUp") == before
