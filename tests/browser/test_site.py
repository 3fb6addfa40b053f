"""The offline course and the problem sheets, from file://."""

import io
import re
import shutil
from pathlib import Path
from urllib.parse import quote, urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests import notebooks
from tests.browser import views
from tests.commands import goldenviz
from tests.course import LESSONS, OURS, cells, exercise_keys, exercises, is_note, lesson
from tests.notebooks import pasted, picture, put, write
from tests.sweeps import in_turn

PAGES = ["index", "data/README", *(path.stem for path in LESSONS)]
OUR_PAGES = ["index", "data/README", *(path.stem for path in OURS)]
PHONE = {"viewport": {"width": 380, "height": 760}, "is_mobile": True, "color_scheme": "dark"}
DEVICES = {"desk": {}, "dark phone": PHONE}


def visit(new_page, site, name, **options):
    page = new_page(reduced_motion="reduce", **options)
    page.add_init_script("delete window.Worker")  # a live page is then the plain one
    page.requests = []
    page.on("request", lambda request: page.requests.append(request.url))
    page.goto((site / f"{name}.html").as_uri())
    return page


@pytest.mark.parametrize(("name", "device"), in_turn(PAGES, DEVICES))
def test_a_page_works_by_itself(new_page, site, axe, name, device):
    page = visit(new_page, site, name, **DEVICES[device])
    page.evaluate("document.querySelectorAll('details').forEach((d) => { d.open = true })")
    for link in page.evaluate("[...document.links].map((a) => a.href)"):
        if link.startswith("blob:"):  # the page's notebook
            continue
        if link.startswith("file:") or name in OUR_PAGES:  # ours link to nothing outside
            assert link.startswith("file:") and Path(url2pathname(urlsplit(link).path)).is_file()
    prose = page.evaluate(
        """() => { const copy = document.body.cloneNode(true);
        copy.querySelectorAll('pre, code, script').forEach((e) => e.remove());
        return copy.textContent }"""
    )
    assert "Run All Cells before you start" not in prose
    assert not re.findall(r"\$|\\[a-z]+|\*\*", prose)
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert axe(page) == []
    for view in page.locator(".gv-view").all():
        assert view.evaluate(views.SURVEY) == []
        views.move_every_control(view)
    assert all(url.startswith((site.as_uri(), "data:")) for url in page.requests)


def boxes_of(new_page, site, path):
    """A lesson's answer boxes, by name."""
    boxes = visit(new_page, site, path.stem).locator(".gv-exercise").all()
    return dict(zip((name for name, _ in exercises(path)), boxes, strict=True))


@pytest.mark.sample(3)
@pytest.mark.parametrize(
    "path", [path for path in LESSONS if exercises(path)], ids=lambda path: path.stem
)
def test_every_exercise_checks_right_wrong_and_unreadable_answers(new_page, site, path):
    keys = exercise_keys()
    for name, box in boxes_of(new_page, site, path).items():
        key = keys[name]
        if "answer" not in key:
            continue
        for value, reply, *_ in key.get("wrong") or key.get("choices", []):
            if value == key["answer"]:
                continue
            is_final = "choices" in key and "explanation" in key
            opening = "✗ Not quite." if is_final else "✗ Not yet."
            assert views.answer(box, str(value)) == " ".join([opening, *reply.split()]), name
            if is_final:
                views.start_afresh(box)
        if "hint" in key:
            assert views.answer(box, "-77") == f"✗ Not yet. {key['hint']}"
        assert views.answer(box, str(key["answer"])).startswith("✓"), name


def test_numbers_are_read_as_people_type_them(new_page, site):
    def verdict(number, name, text):
        return views.answer(boxes_of(new_page, site, OURS[number])[name], text)

    box = boxes_of(new_page, site, OURS[2])["2.2"]
    for text in ("", "r", "1/0", "<b>1</b>", "0.6.1"):
        assert "Type one number" in views.answer(box, text), text
    for text in ("0.618", " 0,618 ", ".62", "61.8%", "55/89", "6.18e-1", "6.18×10^-1"):
        assert views.answer(box, text).startswith("✓"), text
        views.start_afresh(box)
    # A comma before three digits may be a decimal comma, or may group thousands.
    assert verdict(5, "5.3", "1,618").startswith("✓")
    assert verdict(1, "1.3", "2,001").startswith("✓")


def test_the_lecture_is_published_without_its_speakers_notes(new_page, site):
    page = visit(new_page, site, "index")
    page.locator("a[href='lecture.html']").click()
    expect(page.locator(".gv-exercise").first).to_be_visible()
    published = " ".join(page.locator("main").text_content().split())
    notes = [" ".join(cell.source.split()) for cell in cells(lesson("lecture")) if is_note(cell)]
    phrases = [phrase for note in notes for phrase in re.findall(r"[\w ,]{50,}", note)]
    assert phrases and not [phrase for phrase in phrases if phrase in published]


@pytest.mark.parametrize("name", ["06_beat_the_golden_ratio", "playground"])
def test_what_needs_python_shows_a_still_and_says_so(new_page, site, name):
    page = visit(new_page, site, name)
    expect(page.locator(".gv-still img").first).to_be_visible()
    expect(page.get_by_text("This part needs Python").first).to_be_visible()


def test_an_instructors_pages_and_pictures_open_whatever_their_names(new_page, tmp_path):
    own, out = tmp_path / "own", tmp_path / "out"
    names = ["C# 1", "why?", "100%", "a%20b", "a b", "A B", "a:b", "é&'\"", "v1.2", "course"]
    for width, name in enumerate(names, 1):
        put(own / name / f"{name}.png", picture(width))
        image = quote(f"{name}/{name}.png")
        back = quote(names[width - 2])
        write(
            own / f"{name}.ipynb",
            pasted(f"# No {width}\n![](attachment:a%20b.png)", "a b.png", width),
            notebooks.text(f'![]({image}) <img src="{image}"> [Back]({back}.ipynb#The-end)'),
            notebooks.text("## The end"),
        )
    assert goldenviz("site", out, "--lessons", own) == 0
    shutil.rmtree(own)
    assert len({path.name.lower() for path in out.glob("*.html")}) == len(names) + 1
    page = visit(new_page, out, "index")
    page.get_by_role("link", name="No 10", exact=True).click()
    for width in range(len(names), 0, -1):
        expect(page.locator("h1")).to_have_text(f"No {width}")
        page.wait_for_load_state()
        assert page.evaluate("[...document.images].map((i) => i.naturalWidth)") == [width] * 3
        page.get_by_role("link", name="Back").click()
        expect(page.locator(":target")).to_have_text("The end")


def test_an_instructors_outputs_and_maths_are_drawn_on_a_phone(new_page, tmp_path):
    own, out = tmp_path / "own", tmp_path / "out"
    put(own / "a.jpg", picture(11, "jpeg"))
    put(own / "a.gif", picture(12, "gif"))
    put(own / "a.svg", '<svg xmlns="http://www.w3.org/2000/svg" width="13" height="9"/>')
    write(
        own / "a.ipynb",
        notebooks.code("from IPython.display import *"),
        notebooks.code("display(Image('a.jpg'), Image('a.gif'), SVG('a.svg'), Image(url='a.jpg'))"),
        notebooks.text(r"$\log r$ $$" + "x + " * 60 + "1$$"),
    )
    assert goldenviz("site", out, "--lessons", own) == 0
    page = visit(new_page, out, "a", **PHONE)
    assert page.evaluate("[...document.images].map((i) => i.naturalWidth)") == [11, 12, 13, 11]
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    log, r = (
        page.locator("math")
        .first.get_by_text(symbol, exact=True)
        .evaluate(
            """(e) => { const range = document.createRange(); range.selectNodeContents(e);
            return range.getBoundingClientRect().toJSON() }"""
        )
        for symbol in ("log", "r")
    )
    assert r["left"] - log["right"] > 2
    assert all(url.startswith((out.as_uri(), "data:")) for url in page.requests)


def test_sheets_print_with_no_problem_split_between_pages(new_page, axe, tmp_path):
    goldenviz("sheet", tmp_path, "--seed=0", "-n", "7", "--mysteries", "1", "2")
    for name in ("problems", "key"):
        page = visit(new_page, tmp_path, name)
        printed = [sheet.extract_text() for sheet in PdfReader(io.BytesIO(page.pdf())).pages]
        counts = [(text.count("Problem "), text.count("Midpoint of")) for text in printed]
        assert sum(first for first, _ in counts) == 7 and all(p == q for p, q in counts)
        assert axe(page) == []
