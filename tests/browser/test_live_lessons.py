"""Our lessons on the live site, from a file and from a server."""

import gzip
import re
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import nbformat
import pytest
from playwright.sync_api import expect

import goldenviz as gv
from tests import course
from tests.browser import live, views
from tests.course import OURS, lesson
from tests.notebooks import files_in
from tests.sweeps import in_turn

WRITE = "05_write_your_own"
PHONE = {"viewport": {"width": 380, "height": 760}, "is_mobile": True, "has_touch": True}
# All the words of a cell's results: those on the page, and those of every frame of its pictures.
WORDS = """(results) => {
    const players = [...results.querySelectorAll('.gv-player')].map((host) => host.gvPlayer);
    const films = players.flatMap((player) => player.data.films);
    const captions = films.flatMap((film) => film.frames.map((frame) => frame.caption));
    return [results.textContent, ...captions].join('\\n').trim();
}"""
NUMBER = re.compile(r"\d+\.\d+(?:e[-+]?\d+)?|\d+e[-+]?\d+")


def assert_alike(words, stored):
    """The browser's arithmetic may differ in its last digits."""
    assert NUMBER.sub("#", words) == NUMBER.sub("#", stored)
    numbers, expected = ([float(n) for n in NUMBER.findall(text)] for text in (words, stored))
    assert numbers == pytest.approx(expected, rel=1e-6, abs=1e-7)


def without_rounding_error(words):
    """As in tests/nbval.cfg."""
    return re.sub(r"gradient of \de-(0[3-9]|1\d)", "gradient of SMALL", words)


@pytest.mark.parametrize(("path", "way"), in_turn(OURS, ["file", "http"]))
def test_every_live_cell_gives_what_the_notebook_gave(open_live, addresses, path, way):
    page = open_live(path.stem, addresses[way])
    assert not live.has_loaded(page, "")
    ran = []
    for box in live.cells(page).all():
        source = live.editor(box).input_value()
        if not source:
            continue
        stored = live.results(box).evaluate(WORDS)
        live.results(box).evaluate("(all) => [...all.children].forEach((c) => c.id = 'stored')")
        live.run(box)
        assert box.get_attribute("data-state") == "idle", live.results(box).inner_text()
        assert page.locator(".live-error").count() == box.locator("#stored").count() == 0
        words = live.results(box).evaluate(WORDS)
        assert_alike(without_rounding_error(words), without_rounding_error(stored))
        ran.append(source)

    sources = [cell.source for cell in course.published_cells(path) if cell.cell_type == "code"]
    left = [s for s in sources if s not in ran and not s.startswith(("gv.exercise", "gv.tally"))]
    assert page.locator(".needs-python").count() == len(left)
    if path.stem[:2] not in ("10", "11"):  # these two also use SciPy
        assert all("gv.film(" in source or "gv.plot" in source for source in left)
    assert live.has_loaded(page, "numpy") == any("import numpy" in source for source in sources)


@pytest.mark.sample(1)
def test_a_search_is_written_checked_mended_and_kept(open_live, either_way):
    page = open_live(WRITE, either_way)
    search, check = live.cell(page, "def my_search"), live.cell(page, "gv.check")
    trace = live.cell(page, "# gv.trace")
    live.editor(search).fill(live.STALE_SEARCH)
    expect(live.note(check)).to_contain_text("does not show your work above")
    live.start(check)  # the search's own cell has not been run
    expect(page.locator(".live-status")).to_contain_text("Python")
    live.finish(check)
    names = {}
    exec(live.STALE_SEARCH, names)
    headline = repr(gv.check(names["my_search"])).splitlines()[0]
    assert live.results(check).inner_text().startswith(headline) and "old value" in headline
    expect(live.results(check)).to_contain_text("line 9 (fc = f(c))")
    views.changes(check, check.get_by_role("button", name="Back").click)

    live.editor(search).fill(live.RIGHT_SEARCH)
    assert live.run(check).startswith("✓")
    live.editor(trace).press("Control+/")
    live.editor(trace).press("Shift+Enter")
    live.finish(trace)
    expect(live.results(trace)).to_contain_text("b, d, fd = d, c, fc")
    assert views.move_every_control(trace.locator(".gv-view"))

    live.reload(page)
    expect(live.editor(search)).to_have_value(live.RIGHT_SEARCH)
    expect(live.results(check)).to_be_empty()  # the site's own verdict was on other code
    expect(live.note(check)).to_contain_text("Press Run")
    assert live.run(check).startswith("✓")
    expect(live.note(check)).to_be_empty()


@pytest.mark.sample(1)
def test_an_endless_loop_is_stopped_and_nothing_is_lost(open_live, either_way):
    page = open_live(WRITE, either_way)
    search, check = live.cell(page, "def my_search"), live.cell(page, "gv.check")
    endless = live.RIGHT_SEARCH + "\nwhile True:\n    print('again')"
    live.start(search, endless)
    expect(search.locator(".live-notice")).to_contain_text("cut off", timeout=live.PATIENCE)
    assert live.results(search).locator("pre").inner_text() == "again\n" * 1000
    first = page.locator(".gv-view").first  # the page is alive meanwhile
    views.changes(first, first.get_by_role("button", name="Next", exact=True).click)
    live.stop(page)
    expect(live.note(search)).to_contain_text("Stopped. Your code is safe.")
    expect(page.locator(".live-status")).to_be_hidden()

    # The loop is not entered again on the way to another cell, and that cell says what is amiss.
    assert "NameError" in live.run(check)
    expect(live.note(check)).to_contain_text("A cell above did not finish")
    live.reload(page)
    expect(live.editor(search)).to_have_value(endless)
    live.start(check)
    expect(search.locator(".live-notice")).to_be_visible(timeout=live.PATIENCE)
    live.stop(page)
    check.get_by_role("button", name="Go to that cell").click()
    expect(live.note(search)).to_be_in_viewport()
    live.editor(search).fill(live.RIGHT_SEARCH)
    assert live.run(check).startswith("✓")


def test_a_search_that_is_renamed_is_not_checked_as_it_used_to_be(open_live):
    page = open_live(WRITE)
    search, check = live.cell(page, "def my_search"), live.cell(page, "gv.check")
    live.editor(search).fill(live.RIGHT_SEARCH)
    assert live.run(check).startswith("✓")
    live.editor(search).fill(live.STALE_SEARCH.replace("my_search", "golden"))
    assert live.run(check).startswith("NameError: name 'my_search' is not defined")


def test_a_cell_that_an_edit_above_made_endless_is_passed_over_once_stopped(open_live):
    page = open_live("03_probe_reuse")
    listing, call = live.cell(page, "r = (5"), live.cell(page, "import math")
    right = live.editor(listing).input_value()
    endless = "    if f.__name__ == 'upside_down':\n        print('in')\n        while True: pass\n"
    live.editor(listing).fill(right.replace("    c = b", f"{endless}    c = b", 1))
    live.start(live.own_cell(page), "2 + 2")
    expect(live.results(call)).to_have_text("in", timeout=live.PATIENCE)
    live.stop(page)
    expect(live.note(call)).to_contain_text("code that you have changed above")
    assert live.run(live.own_cell(page)) == "4"
    live.editor(listing).fill(right)
    assert live.run(live.own_cell(page), "upside_down(0)") == "0.0"


def test_only_the_student_spends_a_reading_or_reveals_the_valley(open_live):
    page = open_live(WRITE)
    probes, reveal = live.cell(page, "# mystery(40)"), live.cell(page, "# mystery.reveal")
    seed, look = live.cell(page, "mystery = "), live.cells(page).nth(-3)
    live.run(probes)
    expect(live.note(probes)).to_contain_text("Every line here starts with #")
    live.run(probes, "mystery(40)")
    live.editor(probes).fill("mystery(3)")
    live.editor(reveal).fill("mystery.reveal()")
    assert "After 1 evaluation of 12" in live.run(look)
    assert live.run(live.own_cell(page), "mystery(5); mystery.remaining") == "10"
    for changer in (probes, seed):
        expect(live.note(look)).to_be_empty()
        live.run(changer)
        expect(live.note(look)).to_contain_text("may be out of date")
        words = live.run(look)
    assert "After 0 evaluations of 12" in words


def test_the_mystery_counts_its_readings_from_cell_to_cell(open_live):
    page = open_live(WRITE)
    probes, picture = live.cell(page, "# mystery(40)"), live.cell(page, "# mystery.reveal")
    mystery = gv.mystery("1")
    for x in (40, 60.5):
        assert live.run(probes, f"mystery({x})") == repr(mystery(x))
    assert "101 is outside" in live.run(probes, "mystery(101)")
    assert repr(mystery.reveal()) in live.run(picture, "mystery.reveal()")


def test_a_cell_that_needs_matplotlib_keeps_its_picture_and_offers_the_notebook(open_live):
    page = open_live("03_probe_reuse")
    film = page.locator(".gv-cell", has_text="gv.film(draw_error")
    expect(film.locator(".needs-python")).to_contain_text("needs matplotlib")
    assert live.editor(film).count() == 0
    assert "needs matplotlib" in live.run(live.own_cell(page), "gv.film(draw_error, range(3))")
    assert views.move_every_control(film.locator(".gv-view"))
    expect(live.note(film)).to_be_hidden()
    live.editor(live.cell(page, "run = gv.golden(f")).fill("run = gv.golden(f, 1, 3)")
    expect(live.note(film)).to_be_visible()
    with page.expect_download() as download:
        film.get_by_role("link", name="the notebook").click()
    assert download.value.suggested_filename == "03_probe_reuse.ipynb"


def test_the_downloaded_notebook_has_the_students_code_and_answers(open_live, tmp_path):
    page = open_live("03_probe_reuse")
    own = {
        "def f(x)": "def f(x):\n    return x**2 + 2 / x  # </script> é\na, b = 1, 4",
        "import math": "mine = f(1)",
    }
    for opening, source in own.items():
        live.editor(live.cell(page, opening)).fill(source)
    live.editor(live.own_cell(page)).fill("print(mine)")
    views.answer(page.locator(".gv-exercise:has(input)").first, "12345")
    with page.expect_download() as download:
        page.locator(".site-bar .gv-notebook").click()
    download.value.save_as(tmp_path / "mine.ipynb")

    notebook = nbformat.read(tmp_path / "mine.ipynb", 4)
    nbformat.validate(notebook)
    sources = [cell.source for cell in notebook.cells[1:]]  # the first has the keys
    before = [cell.source for cell in course.cells(lesson("03_probe_reuse"))]
    assert [s for s in sources if s not in before] == [*own.values(), "print(mine)"]
    assert "Code.**" in sources[sources.index("mine = f(1)") - 1]
    assert "12345" in str(notebook.metadata.goldenviz.answers)
    names = {}
    code = [cell.source for cell in notebook.cells if cell.cell_type == "code"]
    printed = [course.printed(source, names) for source in code if not source.startswith("gv.")]
    assert printed[-1] == "3.0\n"


@pytest.mark.sample(3)
@pytest.mark.parametrize("path", OURS, ids=lambda path: path.stem)
def test_a_live_page_is_accessible_and_fits(open_live, axe, path):
    """The pages take the two themes in turn."""
    scheme = "dark" if OURS.index(path) % 2 else "light"
    page = open_live(path.stem, color_scheme=scheme, **PHONE)
    page.evaluate("document.querySelectorAll('details').forEach((d) => { d.open = true })")
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]
    assert axe(page) == []
    assert "This part needs Python" not in page.locator("main").inner_text()
    licences = page.get_by_role("link", name="Licences").evaluate("(a) => a.href")
    assert "Pyodide" in Path(url2pathname(urlsplit(licences).path)).read_text()


@pytest.mark.sample(1)
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_errors_notes_and_progress_are_accessible(open_live, axe, scheme):
    page = open_live(WRITE, color_scheme=scheme, **PHONE)
    live.run(live.cell(page, "def my_search"), "def my_search():\n    1 / 0  # 'a'\nmy_search()")
    live.start(live.own_cell(page), "while True: print('a' * 200)")
    expect(page.locator(".live-notice")).to_be_visible()
    expect(page.locator(".live-status")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 380
    assert axe(page) == []


def test_the_index_of_licences_names_every_text_and_no_other(live_site):
    files = files_in(live_site / "course-python/licences")
    index = files.pop("README.txt").decode()
    parts_of_numpy = {name for name in files if name.startswith("numpy/")} - {"numpy/LICENSE.txt"}
    assert len(parts_of_numpy) > 10
    assert set(re.findall(r"\S+\.txt", index)) == set(files) - parts_of_numpy
    assert b"Erez Shinan" in files["lark.txt"]
    assert files["goldenviz.txt"] == (course.ROOT / "LICENSE").read_bytes()


def test_all_lessons_share_one_download_of_under_eight_megabytes(open_live, live_site):
    loaded = []
    for name in ("00_start_here", "06_beat_the_golden_ratio"):
        page = open_live(name)
        assert live.run(live.own_cell(page), "1 + 1") == "2"
        loaded.append({address for address in page.requests if "/course-python/" in address})
    assert loaded[0] == loaded[1]
    paths = {url2pathname(urlsplit(a).path) for a in page.requests if a.startswith("file:")}
    assert sum(len(gzip.compress(Path(path).read_bytes(), 6)) for path in paths) < 8e6
