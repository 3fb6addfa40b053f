"""The front page's cards, the way from page to page, anchors and folded code."""

import json
from urllib.parse import quote

import pytest
from nbformat.v4 import new_notebook

from tests import sites
from tests.commands import goldenviz
from tests.notebooks import code, pasted, put, text, write

SKIP = {"slide_type": "skip"}


@pytest.fixture
def make(tmp_path):
    return lambda **lessons: sites.build(tmp_path, **lessons)


def showing(thing, **metadata):
    return code(f"import goldenviz as gv\n{thing}", **metadata)


def stepper(**metadata):
    return showing('gv.stepper(gv.golden("x^2", -1, 2, steps=2))', **metadata)


def select(site, name, selector):
    return site.page(name).select(selector)


def words(site, name, selector):
    return [part.get_text() for part in select(site, name, selector)]


def links(site, name, selector):
    return [link["href"] for link in select(site, name, selector)]


@pytest.mark.parametrize(
    ("sentence", "time"),
    [
        ("In 20 minutes you will see.", ["20 min"]),
        ("In about 5 minutes, and 9 more for the exercises, you can.", ["5 min + 9 for exercises"]),
        ("This is a 50-minute class.", ["50 min"]),
        ("In 20 minutes the tank is empty.", []),
        ("## Later\nIn 20 minutes you will see.", []),
    ],
)
def test_a_card_has_the_lessons_title_question_and_minutes(make, sentence, time):
    site = make(a=[text(f"# One\n\nIs [it](b.ipynb) *so*?\n\n{sentence}")], b=[text("Untitled")])
    assert words(site, "index", ".lessons a") == ["One", "b"]  # no link within a card's link
    assert words(site, "index", ".opening") == ["Is it so?"]
    assert words(site, "index", ".time") == time


def test_an_instructors_words_stay_text(make):
    site = make(a=[text("# `<b>` &amp; co", site={"group": '<b>"A"</b>'})], b=[text("b")])
    assert words(site, "index", ".group") == ['<b>"A"</b>', "Other lessons"]
    assert words(site, "b", "[rel=prev]") == ["Previous <b> & co"]
    assert select(site, "b", ".site-place a")[0]["title"] == "<b> & co"
    assert not any(select(site, name, "b") for name in ("index", "a", "b"))


@pytest.mark.slow
def test_a_cover_is_the_chosen_frame_or_else_the_first_picture_that_is_not_folded(make):
    site = make(
        a=[stepper()],
        b=[stepper(), stepper(site={"picture": {"frame": 2}})],
        c=[stepper(), stepper(site={"picture": {"frame": 2}}, tags=["notebook-only"])],
        d=[pasted("<details><img src='attachment:key.png'></details>", "key.png", 5)],
        e=[pasted("![](attachment:a.png)", "a.png", 5)],
    )
    first, chosen, private, folded, image = (
        card.select_one(".cover > *") for card in select(site, "index", ".lessons > li")
    )
    assert first.select("path") and not first.select("text")
    assert chosen.name == "svg" and chosen != first
    assert private == first and folded is None
    assert image["src"].startswith("data:image/png")
    assert "Done" in site.printed


@pytest.mark.slow
def test_a_cover_that_is_not_drawn_gets_a_warning_and_the_first_picture(make):
    pictures = [{"frame": 99}, {"panel": 9}, {"frame": "2"}, "first", 3, []]
    site = make(a=[stepper(site={"picture": picture}) for picture in pictures])
    assert site.printed.count("no such frame or panel") == len(pictures)
    assert select(site, "index", ".cover svg")


@pytest.mark.slow
def test_odd_metadata_is_passed_over(make):
    odds = [None, "words", 3, ["group"], {"group": None}, {"group": ""}]
    cells = [cell("# One", site=odd, slideshow=odd) for odd in odds for cell in (text, code)]
    site = make(a=cells)
    assert words(site, "index", "h2") == ["One"]
    assert words(site, "a", "main > .gv-cell > pre.code") == ["# One\n"] * len(odds)


@pytest.mark.parametrize(
    ("tags", "shown"), [(None, ["One"]), (3, ["One"]), ("a, notebook-only", [])]
)
def test_tags_that_are_not_a_list_are_still_read(make, tmp_path, tags, shown):
    notebook = new_notebook(cells=[text("One")])
    notebook.cells[0].metadata["tags"] = tags
    put(tmp_path / "lessons/a.ipynb", json.dumps(notebook))
    assert words(make(), "a", "main p") == shown


def test_an_empty_notebook_has_a_card_and_a_page(make):
    site = make(a=[])
    assert words(site, "index", ".lessons a") == ["a"]
    assert links(site, "a", ".site-foot nav a") == []


def test_every_list_of_the_lessons_follows_their_own_next_links(make):
    site = make(
        a=[text("**Next:** [there](c.ipynb#top)")],
        b=[text("**Next:** [round again](a.ipynb)")],
        c=[text("The end")],
    )
    order = ["a.html", "c.html", "b.html"]
    assert links(site, "index", ".lessons a") == order
    assert links(site, "c", ".site-place a") == order
    assert links(site, "c", "#site-contents > :last-child a") == order
    assert links(site, "c", "[aria-current]") == ["c.html", "c.html"]
    assert [links(site, name, "[rel=prev]") for name in "acb"] == [[], ["a.html"], ["c.html"]]
    assert [links(site, name, "[rel=next]") for name in "acb"] == [["c.html"], ["b.html"], []]


def test_previous_and_next_follow_the_front_pages_groups(make):
    def member(group):
        return [text("Words", site={"group": group})]

    site = make(a=member("Core"), b=member("More"), c=[text("None")], d=member("Core"))
    order = links(site, "index", ".lessons a")
    assert order == ["a.html", "d.html", "b.html", "c.html"]
    assert [links(site, name, "[rel=next]") for name in "adbc"] == [*([n] for n in order[1:]), []]
    assert [links(site, name, "[rel=prev]") for name in "adbc"] == [[], *([n] for n in order[:-1])]


def test_a_copy_of_the_course_keeps_its_title_and_the_routes_that_it_still_has(make, tmp_path):
    goldenviz("lab", tmp_path / "lessons", "--copy-only")
    for path in (tmp_path / "lessons").glob("*.ipynb"):  # without code, a lesson needs no kernel
        write(path, text(f"# {path.stem}"))
    site = make(**{"12_mine": [text("# Mine")]})
    assert (
        words(site, "index", "h1") == words(site, "12_mine", ".home") == ["Golden-section search"]
    )
    routes = links(site, "index", ".routes a")
    assert {"00_start_here.html?slides", "lecture.html?slides"} < set(routes)
    assert "12_mine.html" in links(site, "index", ".lessons a")

    (tmp_path / "lessons/00_start_here.ipynb").unlink()
    site = make()
    assert words(site, "index", "h1") == ["Golden-section search"]
    assert links(site, "index", ".routes a") == [link for link in routes if "00_" not in link]


@pytest.mark.slow
def test_the_way_in_is_the_first_lesson_wherever_the_game_is(make):
    site = make(a=[text("# One")], b=[showing("gv.fog_game()")])
    assert links(site, "index", ".way-in a") == ["a.html"]
    assert select(site, "index", ".front-game")[0]["data-lesson"] == "b.html"


@pytest.mark.slow
def test_a_card_counts_a_question_once(make):
    site = make(a=[showing('gv.exercise("2.2")'), showing('gv.exercise("2.2")')])
    (key,) = json.loads(select(site, "index", ".site-keys")[0].string)
    assert key["name"] == "2.2"


def test_anchors_are_unique_and_jupyterlabs_own_still_work(make):
    headings = ["## A hint", "## A hint", "## A hint 2", "### A hint", "## 100% sure?"]
    site = make(a=[*map(text, headings), text("**Question 1a.** x\n\n**Question 1a.** y")])
    ids = [part["id"] for part in select(site, "a", "main [id]")]
    assert ids[:5] == ["A-hint", "A-hint-3", "A-hint-2", "A-hint-4", "100%-sure?"]
    assert ids[5:] == ["question-1a", "question-1a-2"]
    assert links(site, "a", ".anchor") == ["#" + quote(id) for id in ids]


@pytest.mark.slow
def test_an_anchor_outlives_changes_around_it(make):
    def anchors(*cells):
        return links(make(a=cells), "a", ".anchor")

    box = showing('gv.exercise("2.2")')
    before = anchors(text("## Cut"), text("**2.1 By hand.** Where?"), text("How much?"), box)
    assert before == ["#Cut", "#question-2.1", "#question-2.2"]
    after = anchors(text("## New"), text("## Cut"), box, text("**2.1 Recall.** Which?"))
    assert set(after) == {"#New", *before}


def test_the_contents_list_sections_and_questions_but_nothing_folded(make):
    solution = "<details><summary>Solution</summary>\n\n## It is 3\n\n</details>"
    site = make(a=[text("## Cut\n\n**Question 1a.** Where?"), text(solution), text("## Recap")])
    assert links(site, "a", ".sections a") == ["#", "#Cut", "#question-1a", "#Recap"]


FOLDED = [
    (code("import math\n\nfrom os import path", slideshow=SKIP), ["Set-up code"]),
    (code("r = 0.618", tags=["set-up"]), ["Set-up code"]),
    (code("def draw(ax, r):\n    pass", slideshow=SKIP), ["Plotting code"]),
    (code("plt.plot(xs)", slideshow=SKIP), ["Plotting code"]),
    (code("r = 0.618", jupyter={"source_hidden": True}), ["Code"]),
    (code("plt.plot(xs)"), []),
    (code("plt.plot(xs)", slideshow=SKIP, tags=["needs-python"]), []),
    (code("import math\nr = math.sqrt(5)", slideshow=SKIP), []),
    (code("def search(f):\n    return max(f)", slideshow=SKIP), []),
]


@pytest.mark.slow
def test_only_set_up_and_plotting_code_is_folded(make):
    unseen = code("from unittest.mock import Mock\nplt = xs = Mock()", tags=["notebook-only"])
    shown = select(make(a=[unseen, *(cell for cell, _ in FOLDED)]), "a", ".gv-cell")
    summaries = [[summary.get_text() for summary in cell.select("summary")] for cell in shown]
    assert summaries == [summary for _, summary in FOLDED]
