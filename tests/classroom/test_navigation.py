"""The front page's cards, the way from page to page, anchors and folded code."""

import json

import pytest
from nbformat.v4 import new_notebook, new_output

import goldenviz as gv
from goldenviz.classroom import course
from goldenviz.classroom.page_formatter import PAGE_MIME
from goldenviz.classroom.pages import Site
from goldenviz.classroom.prose import parse
from tests.notebooks import code, pasted, put, text, write

SKIP = {"slide_type": "skip"}


@pytest.fixture
def make(tmp_path, monkeypatch):
    """Makes a site of these lessons. They keep their stored outputs, since a kernel is slow."""
    monkeypatch.setattr(course, "execute", course.read)

    def site_of(is_our_course=False, is_live=False, **lessons):
        for name, cells in lessons.items():
            write(tmp_path / f"{name}.ipynb", *cells)
        site = Site(tmp_path, course.paths(tmp_path))
        site.make(is_our_course, is_live)
        assert site.faults == []
        return site

    return site_of


def showing(thing, **metadata):
    cell = code("thing", **metadata)
    cell.outputs = [new_output("display_data", {PAGE_MIME: thing._repr_page_()})]
    return cell


def stepper(**metadata):
    return showing(gv.stepper(gv.golden("x^2", -1, 2, steps=2)), **metadata)


def select(site, name, selector):
    return parse(site.files[f"{name}.html"]).select(selector)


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


def test_a_long_opening_is_cut_between_words(make):
    (opening,) = words(make(a=[text("# One\n\n" + "valley " * 99)]), "index", ".opening")
    assert opening.endswith(" valley …") and len(opening) < 300


def test_an_instructors_words_stay_text(make):
    site = make(a=[text("# `<b>` &amp; co", site={"group": '<b>"A"</b>'})], b=[text("b")])
    assert words(site, "index", ".group") == ['<b>"A"</b>', "Other lessons"]
    assert words(site, "b", "[rel=prev]") == ["Previous <b> & co"]
    assert select(site, "b", ".site-place a")[0]["title"] == "<b> & co"
    assert not any(select(site, name, "b") for name in ("index", "a", "b"))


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
    assert site.warnings == []


@pytest.mark.parametrize("picture", [{"frame": 99}, {"panel": 9}, {"frame": "2"}, "first", 3, []])
def test_a_cover_that_is_not_drawn_gets_a_warning_and_the_first_picture(make, picture):
    site = make(a=[stepper(site={"picture": picture})])
    (warning,) = site.warnings
    assert "no such frame or panel" in warning and select(site, "index", ".cover svg")


@pytest.mark.parametrize("odd", [None, "words", 3, ["group"], {"group": None}, {"group": ""}])
def test_odd_metadata_is_passed_over(make, odd):
    site = make(a=[text("# One", site=odd, slideshow=odd), code("1", site=odd, slideshow=odd)])
    assert words(site, "index", "h2") == ["One"]
    assert words(site, "a", "main > .gv-cell > pre.code") == ["1\n"]


@pytest.mark.parametrize(
    ("tags", "shown"), [(None, ["One"]), (3, ["One"]), ("a, notebook-only", [])]
)
def test_tags_that_are_not_a_list_are_still_read(make, tmp_path, tags, shown):
    notebook = new_notebook(cells=[text("One")])
    notebook.cells[0].metadata["tags"] = tags
    put(tmp_path / "a.ipynb", json.dumps(notebook))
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


def test_the_way_in_is_the_first_lesson_wherever_the_game_is(make):
    site = make(a=[text("# One")], b=[showing(gv.fog_game())])
    assert links(site, "index", ".way-in a") == ["a.html"]
    assert select(site, "index", ".front-game")[0]["data-lesson"] == "b.html"


@pytest.mark.parametrize("is_live", [False, True])
def test_the_front_page_says_where_the_code_runs(make, is_live):
    (about,) = words(make(is_our_course=True, is_live=is_live, a=[]), "index", ".about")
    assert ("Python runs in the page" in about) == is_live
    assert ("download" in about) != is_live


def test_a_card_holds_a_questions_answers_but_not_its_replies(make):
    site = make(a=[showing(gv.exercise("2.2")), showing(gv.exercise("2.2"))])
    (key,) = json.loads(select(site, "index", ".site-keys")[0].string)
    assert {name for answer in key["answers"] for name in answer} == {"value", "right"}


def test_anchors_are_unique_and_jupyterlabs_own_still_work(make):
    headings = ["## A hint", "## A hint", "## A hint 2", "### A hint", "## 100% sure?"]
    site = make(a=[*map(text, headings), text("**Question 1a.** x\n\n**Question 1a.** y")])
    ids = [part["id"] for part in select(site, "a", "main [id]")]
    assert ids[:5] == ["A-hint", "A-hint-3", "A-hint-2", "A-hint-4", "100%-sure?"]
    assert ids[5:] == ["question-1a", "question-1a-2"]
    assert links(site, "a", ".anchor") == ["#" + id.replace("%", "%25") for id in ids]


def test_an_anchor_outlives_changes_around_it(make):
    def anchors(*cells):
        return links(make(a=cells), "a", ".anchor")

    box = showing(gv.exercise("2.2"))
    before = anchors(text("## Cut"), text("**2.1 By hand.** Where?"), text("How much?"), box)
    assert before == ["#Cut", "#question-2.1", "#question-2.2"]
    after = anchors(text("## New"), text("## Cut"), box, text("**2.1 Recall.** Which?"))
    assert set(after) == {"#New", *before}


def test_the_contents_list_sections_and_questions_but_nothing_folded(make):
    solution = "<details><summary>Solution</summary>\n\n## It is 3\n\n</details>"
    site = make(a=[text("## Cut\n\n**Question 1a.** Where?"), text(solution), text("## Recap")])
    assert links(site, "a", ".sections a") == ["#", "#Cut", "#question-1a", "#Recap"]


@pytest.mark.parametrize(
    ("cell", "summary"),
    [
        (code("import math\n\nfrom os import path", slideshow=SKIP), ["Set-up code"]),
        (code("r = 0.618", tags=["set-up"]), ["Set-up code"]),
        (code("def draw(ax, r):\n    pass", slideshow=SKIP), ["Plotting code"]),
        (code("plt.plot(xs)", slideshow=SKIP), ["Plotting code"]),
        (code("r = 0.618", jupyter={"source_hidden": True}), ["Code"]),
        (code("plt.plot(xs)"), []),
        (code("plt.plot(xs)", slideshow=SKIP, tags=["needs-python"]), []),
        (code("import math\nr = math.sqrt(5)", slideshow=SKIP), []),
        (code("def search(f):\n    return max(f)", slideshow=SKIP), []),
    ],
)
def test_only_set_up_and_plotting_code_is_folded(make, cell, summary):
    assert words(make(a=[cell]), "a", ".gv-cell summary") == summary
